//! Sums of money in pounds, shillings and pence: `£7 . 4 . 8`, `£3 4s. 6d.`, `13s. 10¾d.`

use std::sync::LazyLock;

use regex::Regex;

use super::{Span, pattern};

/// The spans count from the start of the sum.
pub struct Sterling {
    pub length: usize,
    pub pounds: Option<Span>,
    pub shillings: Span,
    pub pence: Option<Span>,
}

static FORMS: LazyLock<[Regex; 2]> = LazyLock::new(|| {
    let pounds = r"(?:£|\\pounds) ?([0-9][0-9,]*)";
    let pence = "([0-9]{1,2}[¼½¾]?)";
    let gap = r"(?:[ ~]|\\[;, ])*";
    let unit = |name: char| {
        format!(r"(?:_{name}\._|\*{name}\.\*|\\text\{{ ?{name}\. ?\}}|{name}(?:\.|(?-u:\b)))")
    };
    let (s, d) = (unit('s'), unit('d'));
    [
        format!(r"^{pounds} \. ([0-9]{{1,2}})(?: \. {pence})?"),
        format!(r"^(?:{pounds}{gap})??([0-9]{{1,2}}){s}(?:{gap}{pence}{d})?"),
    ]
    .map(|form| pattern(&form))
});

/// The sum that opens `rest`. It has two parts at least, since `4s.` alone may be algebra.
pub fn sterling(rest: &str) -> Option<Sterling> {
    let after_figures = rest.trim_start_matches(|c: char| c.is_ascii_digit());
    let has_shillings = ["s", "_s.", "*s.", "\\text"]
        .iter()
        .any(|it| after_figures.starts_with(it));
    if !has_shillings && !rest.starts_with('£') && !rest.starts_with("\\pounds") {
        return None;
    }
    let found = FORMS.iter().find_map(|form| form.captures(rest))?;
    let part = |at: usize| found.get(at).map(|it| Span::new(it.start(), it.end()));
    let sum = Sterling {
        length: part(0)?.end,
        pounds: part(1),
        shillings: part(2)?,
        pence: part(3),
    };
    // With no stop and no sign of pounds, `4s 6d` is a product of letters.
    let is_marked = sum.pounds.is_some() || rest[..sum.length].contains('.');
    let is_whole = is_marked
        && !rest[sum.length..].starts_with(char::is_numeric)
        && sum.pounds.is_none_or(|it| it.end != sum.shillings.start);
    (is_whole && sum.pounds.or(sum.pence).is_some()).then_some(sum)
}
