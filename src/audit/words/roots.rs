//! Counts, places and lists of roots, against the certified roots.

use super::{Answer, Scene};
use crate::audit::case::Ruling;
use crate::audit::figure::{self, Closeness};
use crate::audit::finding::Verdict;
use crate::audit::ledger::Equation;
use crate::audit::tracked::Slot;
use crate::math::{Number, Rat, Real};
use crate::notation::Value;
use crate::plural::counted;
use crate::prose::assertions::{Assertion, Claim, Count, Listing, Quality, Quantity};

/// One way to take words that authors use loosely.
#[derive(Clone, Copy, Default)]
struct Reading {
    /// "Less than 1" is said of the size of a root, real or not.
    by_size: bool,
    /// A root at a limit lies within it.
    inclusive: bool,
    /// A repeated root counts once.
    distinct: bool,
}

pub fn judge(scene: &Scene, assertion: &Assertion) -> Option<Ruling> {
    let mut kind: &'static str = "root-count";
    let mut settled: bool = false;
    let mut figures: usize = 0;
    if let Claim::Roots(listing) = &assertion.claim {
        // One fault is one finding, and a value that is a statement may have had its own.
        let verdict = |value: &Quantity| scene.judged(value.span).map(|found| found.1.verdict);
        let faulty =
            |value: &Quantity| matches!(verdict(value), Some(Verdict::Differs | Verdict::Carried));
        if listing.values.iter().any(faulty) {
            return None;
        }
        settled = listing.values.iter().all(|value| verdict(value).is_some());
        kind = "root";
        figures = listing
            .values
            .iter()
            .map(|value| value.places as usize)
            .max()?;
    }
    scene
        .ask(assertion, (kind, "solving"), |equation, slot| {
            let mut roots: Vec<Number> = roots_of(equation, slot, figures)?;
            if assertion.subject.reciprocal {
                roots = roots
                    .iter()
                    .filter_map(|root| Number::from(Rat::one()).over(root))
                    .collect();
            }
            match &assertion.claim {
                Claim::Count(count, qualities) => Some(count_of(&roots, *count, qualities)),
                Claim::Every(kind, qualities) => Some(every(&roots, kind, qualities)),
                Claim::Roots(listing) => list(&roots, listing),
                _ => None,
            }
        })
        .filter(|ruling| !settled || ruling.is_sound())
}

pub fn roots_of(equation: &Equation, slot: Slot, figures: usize) -> Option<Vec<Number>> {
    let roots = equation
        .roots(figures)
        .into_iter()
        .map(|root| root.get(slot).finite().cloned());
    roots
        .collect::<Option<Vec<Number>>>()
        .filter(|roots| !roots.is_empty())
}

fn readings() -> impl Iterator<Item = Reading> {
    (0..8).map(|bits: u8| Reading {
        by_size: bits & 1 != 0,
        inclusive: bits & 2 != 0,
        distinct: bits & 4 != 0,
    })
}

fn select<'a>(roots: &'a [Number], qualities: &[Quality], reading: Reading) -> Vec<&'a Number> {
    let mut chosen: Vec<&Number> = roots
        .iter()
        .filter(|root| {
            qualities
                .iter()
                .all(|quality| has(root, quality, qualities, roots, reading))
        })
        .collect();
    if reading.distinct && !qualities.contains(&Quality::Equal) {
        chosen.dedup();
    }
    chosen
}

fn has(
    root: &Number,
    quality: &Quality,
    all: &[Quality],
    roots: &[Number],
    reading: Reading,
) -> bool {
    let real: bool = root.im.sign() == Some(0);
    let is = |wanted: fn(&Quality) -> bool| all.iter().any(wanted);
    // Roots that are set against their reciprocals go by their size, and by the sign of their real part.
    let signed: bool = real
        || is(|quality| matches!(quality, Quality::AboveReciprocal | Quality::BelowReciprocal));
    let interval: bool = is(|quality| matches!(quality, Quality::Above(_)))
        && is(|quality| matches!(quality, Quality::Below(_)));
    let beyond = |bound: &Value, side: i32| {
        bound.finite().and_then(Number::real).is_some_and(|bound| {
            let by_size: bool = reading.by_size && !interval && bound.sign() == Some(1);
            let excess: Real = if by_size {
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
        Quality::Real => real,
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

fn count_of(roots: &[Number], count: Count, qualities: &[Quality]) -> Answer {
    let mut counts: Vec<usize> = readings()
        .map(|reading| select(roots, qualities, reading).len())
        .collect();
    if qualities.contains(&Quality::Equal) {
        // "Two equal roots" may be one pair of several.
        let equal: Vec<&Number> = select(roots, qualities, Reading::default());
        counts.extend(
            equal
                .chunk_by(|one, other| one == other)
                .map(<[&Number]>::len),
        );
    }
    let fits = |found: &&usize| match count {
        Count::Exactly(stated) | Count::Some(stated) => **found == stated,
        Count::AtLeast(stated) => **found >= stated,
        Count::AtMost(stated) => **found <= stated,
    };
    let fitting: Option<&usize> = counts.iter().find(fits);
    // Beecroft's rule of signs counts only the roots on one side of zero.
    let one_side = |stated: usize| {
        let side =
            |side: Quality| select(roots, &[qualities, &[side]].concat(), Reading::default()).len();
        qualities
            .iter()
            .any(|quality| matches!(quality, Quality::AboveReciprocal | Quality::BelowReciprocal))
            && [Quality::Positive, Quality::Negative]
                .map(side)
                .contains(&stated)
    };
    let open: bool = fitting.is_none()
        && match count {
            Count::Some(stated) => counts.iter().any(|found| *found > stated),
            Count::Exactly(stated) => stated > 0 && one_side(stated),
            _ => false,
        };
    Answer {
        holds: (!open).then_some(fitting.is_some()),
        fact: described(*fitting.unwrap_or(&counts[0]), qualities),
    }
}

fn every(roots: &[Number], kind: &[Quality], qualities: &[Quality]) -> Answer {
    let both: Vec<Quality> = [kind, qualities].concat();
    // Only real roots lie anywhere.
    let placed: bool = qualities
        .iter()
        .any(|quality| matches!(quality, Quality::Above(_) | Quality::Below(_)));
    let kind: Vec<Quality> = kind
        .iter()
        .cloned()
        .chain(placed.then_some(Quality::Real))
        .collect();
    let reading: Reading = Reading {
        inclusive: true,
        ..Reading::default()
    };
    let (among, found): (usize, usize) = (
        select(roots, &kind, reading).len(),
        select(roots, &both, reading).len(),
    );
    Answer {
        holds: (among > 0).then_some(among == found),
        fact: format!("{} out of {among}", described(found, &both)),
    }
}

fn list(roots: &[Number], listing: &Listing) -> Option<Answer> {
    let fitting: Vec<&Number> = select(roots, &listing.qualities, Reading::default());
    let mut left: Vec<&Number> = fitting.clone();
    let mut holds: Option<bool> = Some(true);
    for quantity in &listing.values {
        for value in &quantity.values {
            let value: &Number = value.finite()?;
            let unit: Rat = Rat::pow10(-(quantity.places as i32));
            let near = |root: &&Number| {
                figure::within(&value.re.middle(), &unit, &root.re)
                    && figure::within(&value.im.middle(), &unit, &root.im)
            };
            let part = |printed: &Real, part: &Real| {
                figure::compare_decimal(&printed.middle(), quantity.places, part)
                    != Closeness::Differs
            };
            let same = |root: &&Number| {
                root.same(value)
                    || (quantity.places > 0
                        && part(&value.re, &root.re)
                        && part(&value.im, &root.im))
            };
            match left
                .iter()
                .position(same)
                .or_else(|| left.iter().position(near).filter(|_| listing.nearly))
            {
                Some(at) => _ = left.remove(at),
                // A whole number may be the first figure of a root, and a short decimal a first approach.
                None if listing.nearly
                    || quantity.places > 0
                    || left.iter().any(|root| root.exact().is_none() && near(root))
                        && listing.values.len() == 1 =>
                {
                    holds = holds.filter(|holds| !holds);
                }
                None => holds = Some(false),
            }
        }
    }
    let unlisted = |root: &&Number| {
        root.im.sign() == Some(0)
            && left.iter().filter(|other| *other == root).count()
                == fitting.iter().filter(|other| *other == root).count()
    };
    if listing.only && holds == Some(true) && left.iter().any(unlisted) {
        holds = Some(false);
    }
    let shown: Vec<String> = roots.iter().map(Number::to_string).collect();
    Some(Answer {
        holds,
        fact: format!(
            "the root{} {}",
            if shown.len() == 1 { "" } else { "s" },
            shown.join(", ")
        ),
    })
}

/// "2 negative roots above -1 and below 0".
fn described(count: usize, qualities: &[Quality]) -> String {
    let mut noun: String = String::new();
    let mut places: Vec<String> = Vec::new();
    let own: &str = if count == 1 {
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
            adjective => noun += &format!("{adjective:?} ").to_lowercase(),
        }
    }
    counted(count, &format!("{noun}root")) + &places.join(" and")
}
