//! What one line of masked text is, where markdown would get it wrong.

use std::sync::LazyLock;

use regex::Regex;

use super::marks::FILLER;
use super::{Span, is_space, pattern, tokens};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    /// Nothing but a rule.
    Rule,
    /// Cells between tabs.
    Tabbed,
    /// Cells between pipes.
    Piped,
    /// Nothing but figures and signs, or a row of signs with its caption.
    Figures,
    /// Opens with an ordinal of this length.
    Item(usize),
    /// Prose that opens with a bullet.
    Bullet,
    Prose,
}

/// `before` is the prose that the line would continue, if there is any.
pub fn classify(line: &str, before: Option<&str>) -> LineKind {
    let content = line.trim();
    if is_rule(content) {
        return LineKind::Rule;
    }
    if content.len() > 1 && content.starts_with('|') && content.ends_with('|') {
        return LineKind::Piped;
    }
    if before.is_some_and(tokens::ends_in_long_decimal)
        && content.bytes().take_while(u8::is_ascii_digit).count() > 3
    {
        return LineKind::Prose;
    }
    // A formula that is wrapped after a sign goes on, though its next line look like an item or a row.
    let is_wrapped = before
        .and_then(|it| it.strip_suffix(['=', '+', '-', '−', '×', '÷']))
        .is_some_and(|it| it.ends_with(' '));
    if is_wrapped
        && content.starts_with(|c: char| c.is_ascii_digit())
        && !content.contains("  ")
        && !line.contains('\t')
    {
        return LineKind::Prose;
    }
    let ordinal = ordinal(line, before);
    let body = line[ordinal.unwrap_or(0)..].trim();
    if body.contains('\t') || (line.starts_with('\t') && ordinal.is_none() && !has_words(content)) {
        return LineKind::Tabbed;
    }
    // "5) 4349" is a division, "(8)" a label, and "1, 2, 3." the end of a sentence.
    let is_list = before.is_some() && content.contains(", ");
    if (is_figures(content) && !is_list && !LABEL.is_match(content))
        || is_row_of_signs(content)
        || HEADED_ROW.is_match(content)
    {
        return LineKind::Figures;
    }
    match ordinal {
        Some(length) => LineKind::Item(length),
        None if content.starts_with(['-', '+', '*'])
            && is_bulleted(content)
            && !before.is_some_and(ends_in_term) =>
        {
            LineKind::Bullet
        }
        None => LineKind::Prose,
    }
}

/// The lines of a span, without their line ends.
pub fn split(text: &str, span: Span) -> Vec<Span> {
    cut(text, span, |_, c| c == b'\n' || c == b'\r')
}

pub fn tabbed_cells(text: &str, line: Span) -> Vec<Span> {
    cut(text, line, |_, c| c == b'\t')
}

/// `line` is trimmed. The pipes at its ends divide no cells.
pub fn piped_cells(text: &str, line: Span) -> Vec<Span> {
    let mut cells = cut(text, line, |before, c| {
        c == b'|' && !before.ends_with(b"\\")
    });
    if cells.first().is_some_and(|cell| cell.is_empty()) {
        cells.remove(0);
    }
    cells
}

/// The line under the head of a pipe table.
pub fn is_table_rule(content: &str) -> bool {
    content.contains('|') && content.contains("--") && content.chars().all(|c| "|-: ".contains(c))
}

static ORDINAL: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?x)^\s*(?:[-*]\s)?\*{0,2}
          (?: [0-9]{1,3}(?:°|º|st|nd|rd|th|d)?\. | [0-9]{1,3}[)°º] | [IVX]{1,6}\.
            | \((?:[0-9]{1,3}|[a-z]|[ivx]{1,5})\.?\)\.? )
          \*{0,2}\s",
    )
});
static LABEL: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[.\s]*[(\[][0-9]{1,3}\.?[)\]][.,;]?$"));
static SIGNS: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?:^|\s)(?:[-+−–±∓]\s+[-+−–±∓]\s+[-+−–±∓0]|[-+−–±∓]\s+0\s+[-+−–±∓]\s+[-+−–±∓])(?:$|[\s,.;])",
    )
});
/// A letter and its value, and then three columns of figures or more: `m = 2    1    14    49`.
static HEADED_ROW: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^[a-zA-Z] ?= ?[-−]?[0-9.]+ (?: +[-+−]?[0-9][0-9.]*){3,}$"));
static DECORATION: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"</?(?:u|b|s|del|hr|br) ?/?>|&c\.?|etc\.?|&nbsp;"));

fn ordinal(line: &str, before: Option<&str>) -> Option<usize> {
    let found = ORDINAL.find(line)?;
    let rest = line[found.end()..].trim();
    // A number in brackets just after a formula is its label.
    let is_label = found.as_str().contains('(')
        && (rest.is_empty() || before.is_some_and(|b| b.trim_end().ends_with(FILLER)));
    (!is_label && !rest.starts_with('=')).then_some(found.end())
}

/// Whether the line has two ordinary words, as no line of working has.
fn has_words(line: &str) -> bool {
    line.split(|c: char| is_space(c) || c == ',' || c == '.')
        .filter(|word| tokens::is_word(word))
        .nth(1)
        .is_some()
}

/// Spaced minus signs are not a rule: they are a row of signs.
fn is_rule(content: &str) -> bool {
    let drawn = content.chars().count() >= 3
        && (content.chars().all(|c| "-=—―─".contains(c))
            || content.chars().all(|c| "*_\\ ".contains(c)));
    drawn || is_table_rule(content) || matches!(content, "<hr>" | "<hr/>" | "<hr />")
}

fn is_figures(content: &str) -> bool {
    let is_figure = |c: char| -> bool { c.is_ascii_digit() || "+-−–±∓".contains(c) };
    let is_other = |c: char| -> bool { c.is_whitespace() || ".,·…()[]|_—*\\".contains(c) };
    DECORATION
        .split(content)
        .all(|piece| piece.chars().all(|c| is_figure(c) || is_other(c)))
        && content.contains(is_figure)
}

/// Three signs or more, each standing alone, outside any sentence: `x = 0  - - + +  1 variation`.
fn is_row_of_signs(content: &str) -> bool {
    SIGNS.is_match(content) && !has_words(content)
}

/// A sign and a space before words, or before a whole equation, is a bullet and not a term.
fn is_bulleted(content: &str) -> bool {
    content.chars().nth(1).is_some_and(is_space) && (has_words(content) || content.contains('='))
}

/// Whether prose that is no item of a list breaks off in plain mathematics, as a wrapped line does.
fn ends_in_term(prose: &str) -> bool {
    let last = prose.split_whitespace().next_back().unwrap_or_default();
    !prose.starts_with(['-', '+', '*'])
        && (last.ends_with("...") || !last.ends_with(['.', ':', ',', ';', '?', '*', FILLER]))
        && !tokens::is_word(last)
}

/// Cuts at each ASCII character for which `divides` holds, given the text before it.
fn cut(text: &str, span: Span, divides: impl Fn(&[u8], u8) -> bool) -> Vec<Span> {
    let piece = span.of(text).as_bytes();
    let mut pieces: Vec<Span> = Vec::new();
    let mut start = span.start;
    for (at, &c) in piece.iter().enumerate() {
        if divides(&piece[..at], c) {
            pieces.push(Span::new(start, span.start + at));
            start = span.start + at + 1;
        }
    }
    pieces.push(Span::new(start, span.end));
    pieces
}
