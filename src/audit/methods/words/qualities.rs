//! Which roots have the qualities that the words name.

use crate::math::{Number, Rat, Real};
use crate::notation::Value;
use crate::prose::assertions::Quality;

/// One way to take words that authors use loosely.
#[derive(Clone, Copy)]
pub struct Interpretation {
    /// "Less than 1" is said of the size of a root, real or not.
    by_size: bool,
    /// A root at a limit lies within it.
    inclusive: bool,
    /// A repeated root counts once.
    distinct: bool,
}

impl Interpretation {
    pub const STRICT: Interpretation = Interpretation {
        by_size: false,
        inclusive: false,
        distinct: false,
    };
    pub const INCLUSIVE: Interpretation = Interpretation {
        inclusive: true,
        ..Interpretation::STRICT
    };

    pub const BY_SIZE: Interpretation = Interpretation {
        by_size: true,
        ..Interpretation::STRICT
    };

    /// Every one, the strict first.
    pub fn all() -> impl Iterator<Item = Interpretation> {
        (0..8).map(|bits: u8| Interpretation {
            by_size: bits & 1 != 0,
            inclusive: bits & 2 != 0,
            distinct: bits & 4 != 0,
        })
    }
}

pub fn select<'a>(
    roots: &'a [Number],
    qualities: &[Quality],
    reading: Interpretation,
) -> Vec<&'a Number> {
    let mut chosen: Vec<&Number> = roots
        .iter()
        .filter(|root| {
            qualities
                .iter()
                .all(|quality| has(root, quality, qualities, roots, reading))
        })
        .collect();
    for quality in qualities {
        if let Quality::Extreme(end) = quality {
            let key = |root: &&Number| {
                if reading.by_size {
                    root.norm()
                } else {
                    root.re.clone()
                }
                .middle()
            };
            chosen.sort_by_key(key);
            let extreme = if end.is_gt() {
                chosen.last()
            } else {
                chosen.first()
            }
            .copied();
            chosen.retain(|root| Some(*root) == extreme);
        }
    }
    if reading.distinct && !qualities.contains(&Quality::Equal) {
        chosen.dedup();
    }
    chosen
}

/// "2 negative roots above -1 and below 0".
pub fn described(count: usize, qualities: &[Quality]) -> String {
    format!("{count} {}", named(count, qualities))
}

/// The same without its number.
pub fn named(count: usize, qualities: &[Quality]) -> String {
    let mut noun = String::new();
    let mut places: Vec<String> = Vec::new();
    let own = if count == 1 {
        "its reciprocal"
    } else {
        "their reciprocals"
    };
    for quality in qualities {
        match quality {
            Quality::AboveReciprocal => places.push(format!(" greater than {own}")),
            Quality::BelowReciprocal => places.push(format!(" less than {own}")),
            Quality::Above(bound) => places.push(format!(" above {bound}")),
            Quality::Below(bound) => places.push(format!(" below {bound}")),
            Quality::Extreme(end) => {
                noun.insert_str(0, if end.is_gt() { "greatest " } else { "least " })
            }
            adjective => noun += &format!("{adjective:?} ").to_lowercase(),
        }
    }
    format!(
        "{noun}root{}{}",
        if count == 1 { "" } else { "s" },
        places.join(" and")
    )
}

fn has(
    root: &Number,
    quality: &Quality,
    all: &[Quality],
    roots: &[Number],
    reading: Interpretation,
) -> bool {
    let real = root.im.sign() == Some(0);
    let is = |wanted: fn(&Quality) -> bool| all.iter().any(wanted);
    // Roots that are set against their reciprocals go by their size, and by the sign of their real part.
    let signed = real || is(Quality::is_against_reciprocal);
    let interval = is(|quality| matches!(quality, Quality::Above(_)))
        && is(|quality| matches!(quality, Quality::Below(_)));
    let beyond = |bound: &Value, side: i32| {
        bound.finite().and_then(Number::real).is_some_and(|bound| {
            let by_size = reading.by_size && !interval && bound.sign() == Some(1);
            let excess = if by_size {
                &root.norm() - &(bound * bound)
            } else {
                &root.re - bound
            };
            (real || by_size)
                && excess
                    .sign()
                    .filter(|sign| *sign != 0)
                    .map_or(reading.inclusive, |sign| sign == side)
        })
    };
    let against_unity = || (&root.norm() - &Real::from(1)).sign();
    let repeated = || roots.iter().filter(|other| *other == root).count() > 1;
    match quality {
        Quality::Real | Quality::Extreme(_) => real,
        Quality::Imaginary => !real,
        Quality::Positive => signed && root.re.sign() == Some(1),
        Quality::Negative => signed && root.re.sign() == Some(-1),
        Quality::Equal => repeated(),
        Quality::Unequal => reading.distinct || !repeated(),
        Quality::Commensurable => root.exact().is_some(),
        Quality::Incommensurable => real && root.exact().is_none(),
        Quality::Integral => root.exact().is_some_and(Rat::is_integer),
        Quality::AboveReciprocal => against_unity() == Some(1),
        Quality::BelowReciprocal => against_unity() == Some(-1),
        Quality::Above(bound) => beyond(bound, 1),
        Quality::Below(bound) => beyond(bound, -1),
    }
}
