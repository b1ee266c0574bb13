//! Finds the working that plain text lays out with spaces, and that must keep its columns:
//!
//! ```text
//! 2     0      1
//!      40    801
//!           ----
//! ```

use crate::report::correction::parts;
use crate::source::{Document, Span};

/// A line with so many words of several letters, and no gap between columns, is prose.
const PROSE_WORDS: usize = 4;

/// The runs of lines that are such working, in reading order.
pub fn stanzas(document: &Document) -> Vec<Span> {
    let text = &document.text;
    let lines = (1..=document.line(text.len())).map(|line| document.line_span(line));
    let lines = Vec::from_iter(lines);
    let divides = |line: &Span| {
        let own = line.of(text).trim();
        own.is_empty() || own.starts_with("```") || own.starts_with("~~~")
    };
    let stanzas = lines
        .split(divides)
        .filter(|lines| is_spaced(document, lines));
    stanzas.filter_map(extent).collect()
}

fn extent(lines: &[Span]) -> Option<Span> {
    Some(lines.first()?.to(*lines.last()?))
}

fn is_spaced(document: &Document, lines: &[Span]) -> bool {
    let whole = extent(lines).unwrap_or_default();
    let lines = Vec::from_iter(lines.iter().map(|line| line.of(&document.text).trim_end()));
    let is_prose = |line: &&&str| {
        let is_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
        let words = line.split([' ', ',', '.']).filter(is_word);
        words.count() >= PROSE_WORDS && !line.trim_start().contains("   ")
    };
    let is_table = |line: &&str| {
        let is_rule =
            line.starts_with(['|', '-', ':']) && line.contains('|') && line.contains("--");
        is_rule || line.starts_with('#') || ["\t", "<t", "</t"].iter().any(|it| line.contains(it))
    };
    let is_piped = |line: &&str| line.starts_with('|') && line.ends_with('|');
    let has_gap = |line: &&str| line.trim_start().contains("  ");
    let is_indented = |line: &&str| line.starts_with("  ");
    (lines.iter().any(has_gap) || (lines.len() > 1 && lines.iter().any(is_indented)))
        && 3 * lines.iter().filter(is_prose).count() < lines.len()
        && whole
            .of(&document.text)
            .contains(|c: char| c.is_numeric() || "=_".contains(c))
        && !lines.iter().any(is_table)
        && !lines.iter().all(is_piped)
        && !parts(document, whole).any(|part| part.kind.is_latex())
}
