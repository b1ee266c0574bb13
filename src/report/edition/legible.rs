//! The text that is typeset. It is the tidy text, in which `<msup><mi>x</mi><mn>2</mn></msup>` is
//! already `x^{2}`, with what a reader needs put back: the marks of footnotes, rules and words.

use std::sync::LazyLock;

use regex::Regex;

use crate::report::correction::parts;
use crate::source::marks::{BAR, BLANK, REMAINDER, TAIL, TIMES};
use crate::source::{Document, Part, PartKind, Span, pattern};

static STAND_IN: LazyLock<Regex> = LazyLock::new(|| {
    let form = format!("[{BAR}{REMAINDER}{TIMES}]{TAIL}*|{BLANK}+");
    pattern(&form)
});

/// The same document, with spans that mean the same, but with that text.
pub fn of(original: &Document) -> Document {
    let mut document = original.clone();
    let restored = STAND_IN.replace_all(&original.tidy, |found: &regex::Captures| {
        let span = Span::new(found.get_match().start(), found.get_match().end());
        let own = span.of(&original.text);
        let is_escape = own == "\\" && original.text[span.end..].starts_with(['*', '_']);
        let is_footnote = own.starts_with('[') || own.starts_with("<sup>");
        let is_prose = || !parts(original, span).any(|part| part.kind.is_latex());
        let is_wanted = !found[0].starts_with(BLANK) || ((is_escape || is_footnote) && is_prose());
        if is_wanted && own.len() == span.len() {
            own
        } else {
            &found[0]
        }
        .to_owned()
    });
    document.text = restored.into_owned();
    // A mark after the last formula of a block was in no part.
    for block in &mut document.blocks {
        let end = block
            .parts
            .last()
            .map_or(block.span.end, |part| part.span.end);
        if let Some(at) = Span::new(end, block.span.end).of(&document.text).find("[^") {
            let (kind, span) = (PartKind::Words, Span::new(end + at, block.span.end));
            block.parts.push(Part { kind, span });
        }
    }
    document
}
