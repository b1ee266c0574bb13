//! Sums that are false by our usage and true by an older one: `3 + 4 × 5 = 35`, where a bar over the sum
//! is lost or understood, and `2 : 5 :: 8 : 11`, which is a proportion of differences.

use std::sync::LazyLock;

use regex::Regex;

use crate::audit::claim::Link;
use crate::math::{Number, Rat};
use crate::source::{Span, pattern};

/// A number, with the sign before it.
type SignedNumber = (char, Rat);
/// A way to work them.
type Reckoning = fn(&[SignedNumber]) -> Option<Rat>;

const RADICALS: [&str; 2] = ["√", r"\surd"];

/// `1.250.000`, which the grammar takes for a product.
static DOTTED_THOUSANDS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"\b[0-9]{1,3}(?:\.[0-9]{3}){2,}\b"));

/// Whether the sides may be equal by some usage.
pub fn may_hold(link: &Link, source: &str) -> bool {
    if DOTTED_THOUSANDS.is_match(link.span().of(source)) {
        return true;
    }
    let usages: [Reckoning; 4] = [
        in_order,
        sums_first,
        |all| in_order(&with_colon(all, '-')),
        // The inverse rule of three.
        |all| in_order(&with_colon(all, '×')),
    ];
    let [Some(left), Some(right)] = link.sides.map(|side| operands(link, side, source)) else {
        return false;
    };
    usages.iter().any(|usage| {
        let [left, right] = [&left, &right].map(|(is_rooted, all)| {
            let value = Number::from(usage(all)?);
            if *is_rooted {
                value.nth_root(2)?
            } else {
                value
            }
            .exact()
            .cloned()
        });
        left.is_some() && left == right
    })
}

/// `None` unless the side is only numbers with a sign between each two. With whether a radical sign,
/// which has no bar, opens them.
fn operands(link: &Link, side: Span, source: &str) -> Option<(bool, Vec<SignedNumber>)> {
    let leaves = link
        .program()
        .leaves
        .iter()
        .filter(|it| side.contains(it.span));
    let (mut all, mut end, mut is_rooted) = (Vec::new(), side.start, false);
    for (span, numeral) in leaves.filter_map(|it| Some((it.span, it.numeral()?))) {
        let gap = source.get(end..span.start)?.trim();
        is_rooted |= all.is_empty() && RADICALS.contains(&gap);
        let sign = match gap {
            _ if all.is_empty() && (gap.is_empty() || is_rooted) => '+',
            "+" => '+',
            "-" | "−" => '-',
            "×" | r"\times" => '×',
            "÷" | r"\div" => '÷',
            ":" => ':',
            _ => return None,
        };
        all.push((sign, numeral.value.clone()));
        end = span.end;
    }
    (end == side.end).then_some((is_rooted, all))
}

/// From left to right.
fn in_order(all: &[SignedNumber]) -> Option<Rat> {
    all.iter()
        .try_fold(Rat::zero(), |total, (sign, value)| match sign {
            '+' => Some(&total + value),
            '-' => Some(&total - value),
            '×' => Some(total * value),
            _ => total.over(value),
        })
}

fn sums_first(all: &[SignedNumber]) -> Option<Rat> {
    let sum = |terms: &[SignedNumber]| {
        let first = [('+', terms[0].1.clone())];
        Some((terms[0].0, in_order(&[&first, &terms[1..]].concat())?))
    };
    let sums = all.chunk_by(|_, next| matches!(next.0, '+' | '-')).map(sum);
    in_order(&sums.collect::<Option<Vec<_>>>()?)
}

fn with_colon(all: &[SignedNumber], sign: char) -> Vec<SignedNumber> {
    let put = |(own, value): &SignedNumber| (if *own == ':' { sign } else { *own }, value.clone());
    all.iter().map(put).collect()
}
