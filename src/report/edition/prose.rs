//! The characters of running text, and the few kinds of markup that are obeyed in it.

use std::collections::HashMap;

use crate::source::{Part, PartKind, Span};

/// The elements that text may stand in, outermost first.
pub const FACES: [&str; 4] = ["b", "i", "sup", "sub"];
const BOLD: usize = 0;
const ITALIC: usize = 1;

#[derive(Clone, Copy)]
pub enum Atom {
    Char(char),
    Break,
    /// Turns one of the `FACES` on or off.
    Face(usize, bool),
}

/// The emphasis marks of one block that have a partner, by offset, each with its length.
pub struct Emphasis(HashMap<usize, (usize, Atom)>);

impl Emphasis {
    pub fn of(text: &str, parts: &[Part]) -> Emphasis {
        let mut paired: HashMap<usize, (usize, Atom)> = HashMap::new();
        let mut open: [Option<usize>; 2] = [None; 2];
        let is_prose = |part: &&Part| matches!(part.kind, PartKind::Words | PartKind::Bare);
        for part in parts.iter().filter(is_prose) {
            let mut next: usize = 0;
            for (offset, mark) in part.span.of(text).match_indices(['*', '_']) {
                let at: usize = part.span.start + offset;
                if at < next || text[..at].ends_with('\\') {
                    continue;
                }
                let is_double: bool = text[at + 1..].starts_with(mark);
                let (face, length): (usize, usize) =
                    if is_double { (BOLD, 2) } else { (ITALIC, 1) };
                next = at + length;
                let before: char = text[..at].chars().next_back().unwrap_or(' ');
                let after: char = text[next..].chars().next().unwrap_or(' ');
                let closes: bool = !before.is_whitespace() && !after.is_alphanumeric();
                if let Some(start) = open[face].take_if(|start| closes && *start + length < at) {
                    paired.insert(start, (length, Atom::Face(face, true)));
                    paired.insert(at, (length, Atom::Face(face, false)));
                } else if !(after.is_whitespace()
                    || before.is_alphabetic()
                    || (before.is_numeric() && after.is_numeric()))
                {
                    open[face] = Some(at);
                }
            }
        }
        Emphasis(paired)
    }

    /// What opens the span, and its length. Markup that is not known is so many characters.
    pub fn atom(&self, text: &str, span: Span) -> Option<(usize, Atom)> {
        let rest: &str = span.of(text);
        let first: char = rest.chars().next()?;
        let special: Option<(usize, Atom)> = match first {
            '*' | '_' => self.0.get(&span.start).copied(),
            '<' => tag(rest),
            '&' => entity(rest),
            '\\' => (rest[1..].chars().next())
                .filter(char::is_ascii_punctuation)
                .map(|c| (2, Atom::Char(c))),
            ' ' if rest.starts_with("  \n") || rest.starts_with("  \r") => Some((3, Atom::Break)),
            _ => None,
        };
        special.or(Some((first.len_utf8(), Atom::Char(first))))
    }
}

/// No tag or entity that is obeyed is longer.
const MARKUP_LENGTH: usize = 10;

fn tag(rest: &str) -> Option<(usize, Atom)> {
    let end: usize = rest.bytes().take(MARKUP_LENGTH).position(|b| b == b'>')?;
    let name: String = rest[1..end].trim_matches(['/', ' ']).to_ascii_lowercase();
    let face: usize = match name.as_str() {
        "br" => return Some((end + 1, Atom::Break)),
        "strong" => BOLD,
        "em" => ITALIC,
        name => FACES.iter().position(|&face| face == name)?,
    };
    Some((end + 1, Atom::Face(face, !rest.starts_with("</"))))
}

fn entity(rest: &str) -> Option<(usize, Atom)> {
    let end: usize = rest.bytes().take(MARKUP_LENGTH).position(|b| b == b';')?;
    let character: char = match &rest[1..end] {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "nbsp" => '\u{a0}',
        "minus" => '−',
        "times" => '×',
        "middot" => '·',
        "plusmn" => '±',
        "deg" => '°',
        "ndash" => '–',
        "mdash" => '—',
        name => {
            let number: &str = name.strip_prefix('#')?;
            char::from_u32(match number.strip_prefix(['x', 'X']) {
                Some(hexadecimal) => u32::from_str_radix(hexadecimal, 16).ok()?,
                None => number.parse().ok()?,
            })?
        }
    };
    Some((end + 1, Atom::Char(character)))
}
