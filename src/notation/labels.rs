//! The number of an equation, before or after it: `II) x + y = 15`, `x - y = 7 \dots (12).`

use super::commands::{ETC, OPERATORS, RELATIONS, ROW, WIDE};
use super::plain::Plain;

/// A label at the end of a statement.
pub struct Trailing {
    /// Without its brackets.
    pub text: String,
    /// The offset of its opening bracket.
    pub start: usize,
    /// It may be a factor instead, as in `y = 3 (2)`.
    pub may_multiply: bool,
}

/// `(2)`, `(a)`, `1.)`, `II)` or `II.`
pub fn is_label(text: &str) -> bool {
    let unstopped = text.trim_end_matches(['.', ':']);
    match unstopped.strip_suffix(')') {
        Some(inner) => is_name(
            inner
                .strip_prefix('(')
                .unwrap_or(inner)
                .trim_end_matches('.'),
        ),
        None => unstopped != text && is_roman(unstopped),
    }
}

fn is_name(text: &str) -> bool {
    is_number(text) || is_roman(text) || (text.len() == 1 && text.contains(char::is_alphabetic))
}

fn is_number(text: &str) -> bool {
    (1..=3).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn is_roman(text: &str) -> bool {
    let is_of = |letters: &str| text.chars().all(|c| letters.contains(c));
    (1..=5).contains(&text.len()) && (is_of("IVX") || (is_of("ivx") && text.contains('i')))
}

/// The label that opens at `at` and stands before a relation, and its length.
pub fn leading(plain: &Plain, at: usize, source: &str) -> Option<(String, usize)> {
    let text = &plain.text[at..];
    let inner = text.strip_prefix('(').unwrap_or(text);
    let mark = inner.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let name = &inner[..inner.len() - mark.len()];
    let closed = mark.strip_prefix(".)").or_else(|| mark.strip_prefix(')'));
    let is_open = inner.len() == text.len();
    let rest = match closed {
        Some(rest) => rest.strip_prefix('.').unwrap_or(rest),
        None => mark.strip_prefix('.').filter(|_| is_open)?,
    };
    let length = text.len() - rest.len();
    let next = rest.trim_start_matches(WIDE);
    let gap = plain.gap(at + length, source);
    let is_wide = next.len() < rest.len() || gap.contains(['\\', '~']) || gap.contains("  ");
    let is_spaced = !gap.is_empty() && plain.touches(at + 1);
    let is_apart = match closed {
        Some(_) if is_open => true,
        Some(_) => is_wide || (is_spaced && !next.starts_with(OPERATORS) && !next.starts_with('(')),
        None if is_roman(name) => is_wide || is_spaced,
        None => is_number(name) && is_wide,
    };
    let is_before_relation = || {
        let row = next.split(ROW).next().unwrap_or(next);
        !row.starts_with(RELATIONS) && !row.starts_with(['^', '×']) && row.contains(RELATIONS)
    };
    (is_name(name) && is_apart && is_before_relation()).then(|| (name.into(), length))
}

pub fn trailing(plain: &Plain, source: &str) -> Option<Trailing> {
    let closed = plain.text.trim_end_matches('.').strip_suffix(')')?;
    let (body, label) = closed.rsplit_once('(')?;
    let label = label.trim_end_matches('.');
    let is_mark = |c: char| c.is_alphanumeric() || matches!(c, '\'' | '_' | '{' | '}');
    let is_short = (1..=3).contains(&label.chars().filter(|c| c.is_alphanumeric()).count());
    let is_set_off =
        body.is_empty() || body.ends_with(ETC) || body.trim_end_matches('.').ends_with("=0");
    let gap = plain.gap(body.len(), source);
    let name = body.trim_end_matches(|c: char| c.is_ascii_lowercase());
    let is_spaced = is_number(label)
        && !gap.trim_start_matches("\\left").is_empty()
        && plain.touches(body.len() + 1)
        && body.contains(RELATIONS)
        && body.ends_with(|c: char| c.is_alphanumeric() || ")}.".contains(c))
        && !body.ends_with(['f', 'F'])
        && !name.ends_with('@');
    let is_wide = gap.contains("\\;") || gap.contains("\\ ") || gap.contains("  ");
    (is_short && (is_set_off || is_spaced) && label.chars().all(is_mark)).then(|| Trailing {
        text: label.into(),
        start: body.len(),
        may_multiply: !is_set_off && !is_wide,
    })
}
