//! From the bytes of a file to its text, and back to the same bytes.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a text was saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Saved {
    encoding: &'static Encoding,
    /// UTF-16 with a byte order mark. That of UTF-8 stays in the text, so that spans fit the file.
    marked: bool,
}

#[derive(Debug)]
pub struct Decoded {
    pub text: String,
    pub saved: Saved,
    /// What had to be guessed, as a clause.
    pub warning: Option<String>,
}

/// The encoding that a label such as `latin1` or `utf-16le` names.
pub fn encoding_named(label: &str) -> Result<&'static Encoding, String> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        "no such encoding; try utf-8, utf-16le, utf-16be, windows-1252 or macintosh".into()
    })
}

/// `None` if the bytes are not text.
pub fn decode(bytes: &[u8], chosen: Option<&'static Encoding>) -> Option<Decoded> {
    let mark = Encoding::for_bom(bytes).map(|found| found.0);
    // "utf-16" names either order, and a mark tells which.
    let encoding = match (chosen, mark) {
        (Some(chosen), Some(mark)) if is_wide(chosen) && is_wide(mark) => mark,
        _ => chosen.or(mark).unwrap_or_else(|| guess(bytes)),
    };
    let marked = is_wide(encoding) && mark == Some(encoding);
    let (text, damaged) =
        encoding.decode_without_bom_handling(&bytes[if marked { 2 } else { 0 }..]);
    let is_control = |byte: &u8| byte.is_ascii_control() && !byte.is_ascii_whitespace();
    if text.contains('\0') || text.bytes().filter(is_control).count() > 2 + text.len() / 50 {
        return None;
    }
    let warning: Option<String> = if damaged {
        let line = text
            .split('\u{fffd}')
            .next()
            .unwrap_or_default()
            .split('\n')
            .count();
        Some(format!(
            "some bytes, the first on line {line}, are not {} and could not be read",
            encoding.name()
        ))
    } else {
        (chosen.is_none() && encoding == WINDOWS_1252).then(|| {
            "it is not UTF-8 and was read as Windows-1252; name another with --encoding".into()
        })
    };
    Some(Decoded {
        text: text.into_owned(),
        saved: Saved { encoding, marked },
        warning,
    })
}

impl Saved {
    /// `None` if the encoding lacks one of the characters.
    pub fn encode(self, text: &str) -> Option<Vec<u8>> {
        if !is_wide(self.encoding) {
            let (bytes, _, lacking) = self.encoding.encode(text);
            return (!lacking).then(|| bytes.into_owned());
        }
        let order: fn(u16) -> [u8; 2] = if self.encoding == UTF_16LE {
            u16::to_le_bytes
        } else {
            u16::to_be_bytes
        };
        let units = self
            .marked
            .then_some(0xfeff)
            .into_iter()
            .chain(text.encode_utf16());
        Some(units.flat_map(order).collect())
    }
}

fn is_wide(encoding: &'static Encoding) -> bool {
    encoding == UTF_16LE || encoding == UTF_16BE
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    // In UTF-16, text in Latin letters has a zero in most of its even or most of its odd bytes.
    let zeros = |first: usize| {
        bytes
            .iter()
            .skip(first)
            .step_by(2)
            .take(2_000)
            .filter(|byte| **byte == 0)
            .count()
    };
    let most = bytes.len().min(4_000) / 4;
    if zeros(1) > most {
        return UTF_16LE;
    }
    if zeros(0) > most {
        return UTF_16BE;
    }
    // A few stray bytes do not make a file of UTF-8 into another encoding.
    let (mut sound, mut stray): (usize, usize) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|byte| *byte >= 0xc0).count();
        stray += usize::from(!chunk.invalid().is_empty());
    }
    if stray > sound { WINDOWS_1252 } else { UTF_8 }
}
