//! The markup of running text: what is hidden, what stands for something else, and which face each
//! character has. `2_x_⁴ + <u>x^2</u>[^1]` is 2*x*⁴, an underlined *x*², and a footnote's mark.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use regex::{Captures, Regex};

use crate::source::front;
use crate::source::marks::{BLANK, LEVEL, LOWER, OVER, RAISE, TAIL};
use crate::source::{Part, PartKind, Span, pattern};

/// The elements that text may stand in, outermost first.
pub const FACES: [&str; 6] = ["u", "s", "b", "i", "sup", "sub"];
const STRUCK: usize = 1;
const BOLD: usize = 2;
const ITALIC: usize = 3;
const RAISED: usize = 4;
const LOWERED: usize = 5;

/// Which of the `FACES` are on.
pub type Faces = [bool; FACES.len()];

/// Tags that are dropped, while what they hold is kept. Any that is not known is shown as text.
const DROPPED: &str = "a abbr big blockquote caption center cite code col colgroup div figcaption \
    figure h1 h2 h3 h4 h5 h6 li mark ol p pre small tt ul";

/// The control characters are those of the tidy text.
static MARKUP: LazyLock<Regex> = LazyLock::new(|| {
    let form = r#"(?x)
          (?<padded> [^\x01\x02] )\x02+
        | (?<control> [\x03-\x06] )
        | (?<hidden> [\x01\x02]+ | <!--(?s:.{0,2000}?)--> | \{%[^%]{0,200}%\} )
        | \{\{\s*[a-z]+\.(?<field>[\w.-]+)[^{}]*\}\}
        | </?(?<tag>[a-zA-Z][a-zA-Z0-9]*)(?:\s+[\w:-]+=(?:"[^"<>]*"|'[^'<>]*'|[^\s"'<>]+))*\s*/?>
        | \\(?<escaped>[[:punct:]])
        | \[\^(?<footnote>[\w-]{1,20})\]:?
        | (?<bracket> !?\[ )
        | (?<target> \]\([^\s()]*(?:\#|://|\.[a-z]{2}|[a-z]{3}/)[^\s()]*(?:\ "[^"]*")?\) )
        | (?<newline> (?:\ \ |\\)(?:\r\n?|\n) )
        | (?<emphasis> \*+ | _+ | ~~ | `+ | \^ )"#;
    pattern(form)
});
/// What follows `^` or `_`.
static SCRIPT: LazyLock<Regex> = LazyLock::new(|| {
    let form = r"^(?:\{([^{}]{1,40})\}|\(([^()]{1,40})\)|([-−]?[0-9]+|\p{L}))";
    pattern(form)
});

#[derive(Clone)]
pub enum Rendering {
    Text(String),
    /// The tag of a break or a rule.
    Element(&'static str),
}

/// The markup of one block.
pub struct Prose<'a> {
    text: &'a str,
    origin: usize,
    /// For each byte from `origin`.
    faces: Vec<Faces>,
    /// The markup at each offset: where it ends, and what is shown for it.
    swaps: HashMap<usize, (usize, Rendering)>,
    /// For each face, the emphasis mark that may open it, and the end of the tag that has.
    marks: [Option<Span>; FACES.len()],
    tags: [Option<usize>; FACES.len()],
    /// What may open a link or an image.
    bracket: Option<Span>,
}

impl<'a> Prose<'a> {
    pub fn of(text: &'a str, parts: &[Part]) -> Prose<'a> {
        let extent = |parts: &[Part]| parts.iter().map(|it| it.span).reduce(Span::to);
        let whole = extent(parts).unwrap_or_default();
        let mut prose = Prose {
            text,
            origin: whole.start,
            faces: vec![Faces::default(); whole.len()],
            swaps: HashMap::new(),
            marks: Default::default(),
            tags: Default::default(),
            bracket: None,
        };
        let runs = parts.split(|part| !matches!(part.kind, PartKind::Words | PartKind::Bare));
        for run in runs.filter_map(extent) {
            for found in MARKUP.captures_iter(run.of(text)) {
                let start = run.start + found.get_match().start();
                prose.read(Span::new(start, start + found[0].len()), &found);
            }
        }
        (0..FACES.len()).for_each(|face| prose.end_tag(face, whole.end));
        let bare = parts.iter().filter(|part| part.kind == PartKind::Bare);
        bare.for_each(|part| prose.slant_letters(part.span));
        prose
    }

    pub fn faces(&self, at: usize) -> Faces {
        let faces = at
            .checked_sub(self.origin)
            .and_then(|at| self.faces.get(at));
        faces.copied().unwrap_or_default()
    }

    /// If markup starts here, where it ends and what is shown for it.
    pub fn swap(&self, at: usize) -> Option<&(usize, Rendering)> {
        self.swaps.get(&at)
    }

    fn read(&mut self, span: Span, found: &Captures) {
        let group = |name: &str| found.name(name).map(|it| it.as_str());
        if group("hidden").is_some() {
            self.show(span, "");
        } else if let Some(character) = group("padded").or(group("escaped")) {
            self.show(span, character);
        } else if let Some(control) = group("control") {
            self.show(span, if control.starts_with(OVER) { "/" } else { "" });
            for (face, opening) in [(RAISED, RAISE), (LOWERED, LOWER)] {
                if control.starts_with(opening) {
                    self.tags[face] = Some(span.end);
                } else if control.starts_with(LEVEL) {
                    self.end_tag(face, span.start);
                }
            }
        } else if let Some(name) = group("field") {
            self.show(span, &front::words(self.text, name).unwrap_or_default());
        } else if let Some(name) = group("tag") {
            self.tag(span, &name.to_ascii_lowercase());
        } else if let Some(label) = group("footnote") {
            // In brackets, or it would pass for an exponent.
            self.show(span, &format!("[{label}]"));
            self.fill(span.range(), RAISED);
        } else if group("bracket").is_some() {
            self.bracket = Some(span);
        } else if let Some(open) = self.bracket.take_if(|_| group("target").is_some()) {
            let is_image = open.len() > 1;
            self.show(open, if is_image { "[image: " } else { "" });
            self.show(span, if is_image { "]" } else { "" });
        } else if group("newline").is_some() {
            self.swaps
                .insert(span.start, (span.end, Rendering::Element("<br>")));
        } else if group("emphasis").is_some() && self.swap(span.start).is_none() {
            self.emphasis(span);
        }
    }

    fn tag(&mut self, span: Span, name: &str) {
        let own = span.of(self.text);
        let name = match name {
            "strong" => "b",
            "em" => "i",
            "del" | "strike" => "s",
            "ins" => "u",
            name => name,
        };
        if let Some(face) = FACES.iter().position(|&face| face == name) {
            self.show(span, "");
            self.end_tag(face, span.start);
            self.tags[face] = (!own.starts_with("</")).then_some(span.end);
        } else if name == "br" || name == "hr" {
            let rule = r#"<span class="rule"></span>"#;
            let element = if name == "br" { "<br>" } else { rule };
            self.swaps
                .insert(span.start, (span.end, Rendering::Element(element)));
        } else if name == "img" {
            let alt = own
                .split_once("alt=\"")
                .and_then(|it| it.1.split('"').next());
            self.show(
                span,
                &alt.map_or("[image]".into(), |alt| format!("[image: {alt}]")),
            );
        } else if DROPPED.split(' ').any(|known| known == name) {
            self.show(span, "");
        }
    }

    fn end_tag(&mut self, face: usize, end: usize) {
        if let Some(start) = self.tags[face].take() {
            self.fill(start..end, face);
        }
    }

    fn emphasis(&mut self, span: Span) {
        let (own, after) = (
            span.of(self.text),
            self.text[span.end..].trim_start_matches(BLANK),
        );
        let last = self.text[..span.start]
            .trim_end_matches([BLANK, TAIL])
            .chars()
            .next_back()
            .unwrap_or(' ');
        let next = after.chars().next().unwrap_or(' ');
        // Plain text has `2_x_`, `6*l.*` and `_n_th`, but `2*3*4` is a product.
        let is_symbol = next.is_alphabetic()
            && after[next.len_utf8()..]
                .trim_start_matches('.')
                .starts_with(own);
        let is_slanted = self.marks[ITALIC].is_some_and(|it| it.of(self.text) == "_");
        let opens = !next.is_whitespace()
            && !last.is_alphabetic()
            && (!last.is_numeric() || is_symbol || (own == "_" && next.is_alphabetic()));
        let closes = !last.is_whitespace() && (own == "_" || !next.is_ascii_alphanumeric());
        let is_index = !is_slanted && !last.is_whitespace() && (!opens || next.is_ascii_digit());
        let faces: &[usize] = match own {
            "^" if !last.is_whitespace() => return self.script(span, RAISED),
            "_" if is_index => return self.script(span, LOWERED),
            "__" if is_slanted => return self.show(span, ""),
            "*" | "_" => &[ITALIC],
            "**" | "__" => &[BOLD],
            "***" => &[BOLD, ITALIC],
            "~~" => &[STRUCK],
            "`" => return self.show(span, ""),
            _ => &[],
        };
        for &face in faces {
            let is_partner = |open: &mut Span| closes && open.of(self.text)[..1] == own[..1];
            if let Some(open) = self.marks[face].take_if(is_partner) {
                self.fill(open.end..span.start, face);
                self.show(open, "");
                self.show(span, "");
            } else if opens {
                self.marks[face] = Some(span);
            }
        }
    }

    fn script(&mut self, sign: Span, face: usize) {
        let after = &self.text[sign.end..];
        let Some(found) = SCRIPT.captures(after) else {
            return;
        };
        let whole = found[0].len();
        let inner = found
            .iter()
            .skip(1)
            .flatten()
            .next()
            .map_or(0..0, |it| it.range());
        let is_within_word = inner.end == whole
            && after.starts_with(char::is_alphabetic)
            && after[whole..].starts_with(char::is_alphabetic);
        if !(is_within_word && face == LOWERED) {
            let (start, end) = (sign.end + inner.start, sign.end + inner.end);
            self.show(Span::new(sign.start, start), "");
            self.show(Span::new(end, sign.end + whole), "");
            self.fill(start..end, face);
        }
    }

    /// In mathematics a letter or two are quantities, and more are the name of a function.
    fn slant_letters(&mut self, span: Span) {
        let characters = Vec::from_iter(span.of(self.text).char_indices());
        for run in
            characters.chunk_by(|a, b| a.1.is_ascii_alphabetic() && b.1.is_ascii_alphabetic())
        {
            let start = span.start + run[0].0;
            if run.len() <= 2 && run[0].1.is_ascii_alphabetic() {
                self.fill(start..start + run.len(), ITALIC);
            }
        }
    }

    fn show(&mut self, span: Span, text: &str) {
        if !span.is_empty() {
            self.swaps
                .insert(span.start, (span.end, Rendering::Text(text.to_owned())));
        }
    }

    fn fill(&mut self, range: Range<usize>, face: usize) {
        let own = self.faces.iter_mut().take(range.end - self.origin);
        own.skip(range.start - self.origin)
            .for_each(|faces| faces[face] = true);
    }
}
