//! Sums that are false by our usage and true by an older one: `3 + 4 × 5 = 35`, worked in the order in
//! which it is printed, and the arithmetical proportion `2 : 5 :: 8 : 11`.

use crate::audit::claim::Link;
use crate::math::Rat;
use crate::source::Span;

/// Whether the sides are equal when each is worked from left to right.
pub fn holds_in_order(link: &Link, source: &str) -> bool {
    let [left, right] = link.sides.map(|side| in_order(link, side, source));
    left.is_some() && left == right
}

/// `None` unless the side is only numbers with a sign between each two. A colon gives the difference.
fn in_order(link: &Link, side: Span, source: &str) -> Option<Rat> {
    let leaves = link
        .program()
        .leaves
        .iter()
        .filter(|it| side.contains(it.span));
    let mut numbers = leaves.filter_map(|it| Some((it.span, &it.numeral()?.value)));
    let (first, value) = numbers.next().filter(|it| it.0.start == side.start)?;
    let (end, total) =
        numbers.try_fold((first.end, value.clone()), |(end, total), (span, value)| {
            let total = match source.get(end..span.start)?.trim() {
                "+" => &total + value,
                "-" | "−" | ":" => &total - value,
                "×" | r"\times" => total * value,
                "÷" | r"\div" => total.over(value)?,
                _ => return None,
            };
            Some((span.end, total))
        })?;
    (end == side.end).then_some(total)
}
