//! Counts, places and lists of roots, against the certified roots.

use super::Scene;
use super::qualities::{Reading, described, select};
use super::question::Answer;
use crate::audit::finding::Finding;
use crate::audit::methods::case::Ruling;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::tracked::Slot;
use crate::math::{Number, Rat, Real};
use crate::prose::assertions::{Assertion, Count, Listing, Quality, Quantity};

pub fn count(
    scene: &Scene,
    assertion: &Assertion,
    count: Count,
    qualities: &[Quality],
) -> Option<Ruling> {
    ask(scene, assertion, "root-count", 0, |roots| {
        Some(answer_count(roots, count, qualities))
    })
}

pub fn every(
    scene: &Scene,
    assertion: &Assertion,
    kind: &[Quality],
    qualities: &[Quality],
) -> Option<Ruling> {
    ask(scene, assertion, "root-count", 0, |roots| {
        Some(answer_every(roots, kind, qualities))
    })
}

/// A value that is a formula may have its finding already, and one fault has only one.
pub fn list(scene: &Scene, assertion: &Assertion, listing: &Listing) -> Option<Ruling> {
    let judged = |value: &Quantity| Some(scene.judged(value.span)?.1);
    let findings: Vec<&Finding> = listing.values.iter().filter_map(judged).collect();
    let settled: bool = findings.len() == listing.values.len();
    if findings.iter().any(|finding| !finding.verdict.is_sound()) {
        return None;
    }
    let places: u32 = listing.values.iter().map(|value| value.places).max()?;
    ask(scene, assertion, "root", places as usize, |roots| {
        answer_list(roots, listing)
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

fn ask(
    scene: &Scene,
    assertion: &Assertion,
    kind: &'static str,
    figures: usize,
    question: impl Fn(&[Number]) -> Option<Answer>,
) -> Option<Ruling> {
    scene.ask(assertion, (kind, "solving"), |equation, slot| {
        let mut roots: Vec<Number> = roots_of(equation, slot, figures)?;
        if assertion.subject.reciprocal {
            let one: Number = Rat::one().into();
            roots = roots.iter().filter_map(|root| one.over(root)).collect();
        }
        question(&roots)
    })
}

fn answer_count(roots: &[Number], count: Count, qualities: &[Quality]) -> Answer {
    let fits = |found: &&usize| match count {
        Count::Exactly(stated) | Count::Open(stated) => **found == stated,
        Count::AtLeast(stated) => **found >= stated,
        Count::AtMost(stated) => **found <= stated,
    };
    let mut counts: Vec<usize> = Vec::new();
    for reading in Reading::all() {
        counts.push(select(roots, qualities, reading).len());
        if counts.last().as_ref().is_some_and(fits) {
            break;
        }
    }
    if qualities.contains(&Quality::Equal) {
        // "Two equal roots" may be one pair of several.
        let equal: Vec<&Number> = select(roots, qualities, Reading::STRICT);
        counts.extend(
            equal
                .chunk_by(|one, other| one == other)
                .map(<[&Number]>::len),
        );
    }
    let fitting: Option<&usize> = counts.iter().find(fits);
    // Beecroft's rule of signs counts only the roots on one side of zero.
    let one_side = |stated: usize| {
        let side =
            |side: Quality| select(roots, &[qualities, &[side]].concat(), Reading::STRICT).len();
        qualities.iter().any(Quality::is_against_reciprocal)
            && [Quality::Positive, Quality::Negative]
                .map(side)
                .contains(&stated)
    };
    let open: bool = fitting.is_none()
        && match count {
            Count::Open(stated) => counts.iter().any(|found| *found > stated),
            Count::Exactly(stated) => stated > 0 && one_side(stated),
            _ => false,
        };
    Answer {
        holds: (!open).then_some(fitting.is_some()),
        fact: described(*fitting.unwrap_or(&counts[0]), qualities),
    }
}

fn answer_every(roots: &[Number], kind: &[Quality], qualities: &[Quality]) -> Answer {
    let both: Vec<Quality> = [kind, qualities].concat();
    // Only real roots lie anywhere.
    let placed: bool = qualities.iter().any(Quality::is_bound);
    let kind: Vec<Quality> = kind
        .iter()
        .cloned()
        .chain(placed.then_some(Quality::Real))
        .collect();
    let (among, found): (usize, usize) = (
        select(roots, &kind, Reading::INCLUSIVE).len(),
        select(roots, &both, Reading::INCLUSIVE).len(),
    );
    Answer {
        holds: (among > 0).then_some(among == found),
        fact: format!("{} out of {among}", described(found, &both)),
    }
}

fn answer_list(roots: &[Number], listing: &Listing) -> Option<Answer> {
    let fitting: Vec<&Number> = select(roots, &listing.qualities, Reading::STRICT);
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
