//! Finds a number printed again. If 373 stands close by, a suspect 378 is likelier to be its miscopy.

use crate::source::Span;

/// How many bytes on either side are searched for the same number.
const ECHO_BYTES: usize = 700;

/// Where a number of two figures or more is printed near `own`, and outside it.
pub fn echo(source: &str, own: Span, number: &str) -> Option<Span> {
    let start = source.floor_char_boundary(own.start.saturating_sub(ECHO_BYTES));
    let end = source.floor_char_boundary(own.end + ECHO_BYTES);
    let is_whole = |span: &Span| {
        let (before, after) = (&source[..span.start], &source[span.end..]);
        let before = before.strip_suffix('.').unwrap_or(before);
        let after = after.strip_prefix('.').unwrap_or(after);
        !before.ends_with(|c: char| c.is_ascii_digit())
            && !after.starts_with(|c: char| c.is_ascii_digit())
    };
    let found = source[start..end]
        .match_indices(number)
        .filter(|_| number.len() > 1);
    found
        .map(|(at, _)| Span::new(start + at, start + at + number.len()))
        .find(|span| !span.overlaps(own) && is_whole(span))
}
