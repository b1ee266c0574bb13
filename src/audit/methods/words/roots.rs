//! Counts, places and lists of roots, against the certified roots.

use std::cmp::Ordering;

use super::qualities::{Interpretation, described, named, select};
use super::question::Reply;
use super::{Setting, agrees, arithmetic};
use crate::audit::finding::{Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::tracked::Slot;
use crate::math::{Number, Rat, Real};
use crate::prose::assertions::{Assertion, Count, Pointer, Quality, Quantity, RootList};

pub fn count(
    setting: &Setting,
    assertion: &Assertion,
    count: Count,
    qualities: &[Quality],
) -> Option<Opinion> {
    if assertion.subject.pointer == Pointer::Any {
        let degree = assertion.subject.degree.filter(|it| it % 2 == 1)?;
        let step = arithmetic(format!(
            "pairing the imaginary roots of any real equation of degree {degree}"
        ));
        let is_due = count == Count::AtLeast(1) && qualities == [Quality::Real];
        return is_due.then(|| agrees(assertion, step, "a real root left over".into()));
    }
    ask(setting, assertion, StepKind::RootCount, 0, |roots| {
        Some(answer_count(roots, count, qualities))
    })
}

pub fn every(
    setting: &Setting,
    assertion: &Assertion,
    kind: &[Quality],
    qualities: &[Quality],
) -> Option<Opinion> {
    ask(setting, assertion, StepKind::RootCount, 0, |roots| {
        Some(answer_every(roots, kind, qualities))
    })
}

/// A value that is a formula may have its finding already, and one fault has only one.
pub fn list(setting: &Setting, assertion: &Assertion, listing: &RootList) -> Option<Opinion> {
    let judged = |value: &Quantity| Some(setting.judged(value.span)?.1);
    let findings: Vec<&Finding> = listing.values.iter().filter_map(judged).collect();
    let settled = findings.len() == listing.values.len();
    if findings.iter().any(|finding| !finding.verdict.is_sound()) {
        return None;
    }
    // A formula agrees if it is any root, but the words may say which.
    let is_named = listing.values.len() == 1 && !listing.qualities.is_empty();
    let places = listing.values.iter().map(|value| value.places).max()?;
    ask(
        setting,
        assertion,
        StepKind::Root,
        places as usize,
        |roots| answer_list(roots, listing),
    )
    .filter(|opinion| {
        !settled || opinion.is_sound() || is_named && opinion.verdict() == Some(Verdict::Differs)
    })
    .map(
        |opinion| match (listing.values.as_slice(), opinion.verdict()) {
            ([value], Some(Verdict::Differs)) => Opinion {
                overrules: setting.judged(value.span).map(|it| it.0),
                ..opinion
            },
            _ => opinion,
        },
    )
}

/// On which side of its nearest real root a number lies.
pub fn beside(
    setting: &Setting,
    assertion: &Assertion,
    value: &Quantity,
    side: Ordering,
) -> Option<Opinion> {
    let value = value.value()?.finite()?.real()?;
    // The simple equation that is left when the higher powers are neglected has the value for its root.
    ask(setting, assertion, StepKind::Root, 0, |roots| {
        let real = roots
            .iter()
            .filter(|_| roots.len() > 1)
            .filter_map(Number::real);
        let nearest = real.min_by_key(|root| (value - *root).abs().middle())?;
        Some(Reply {
            holds: Some((value - nearest).sign() == Some(side as i32)),
            fact: format!("the root {}", Number::from(nearest.clone())),
        })
    })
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
    setting: &Setting,
    assertion: &Assertion,
    kind: StepKind,
    figures: usize,
    question: impl Fn(&[Number]) -> Option<Reply>,
) -> Option<Opinion> {
    setting.ask(assertion, (kind, "solving"), |equation, slot| {
        let mut roots = roots_of(equation, slot, figures)?;
        if assertion.subject.reciprocal {
            let one: Number = Rat::one().into();
            roots = roots.iter().filter_map(|root| one.over(root)).collect();
        }
        question(&roots)
    })
}

fn answer_count(roots: &[Number], count: Count, qualities: &[Quality]) -> Reply {
    let fits = |found: &&usize| match count {
        Count::Exactly(stated) | Count::Open(stated) => **found == stated,
        Count::AtLeast(stated) => **found >= stated,
        Count::AtMost(stated) => **found <= stated,
        Count::Either(one, other) => [one, other].contains(found),
    };
    let mut counts: Vec<usize> = Vec::new();
    for reading in Interpretation::all() {
        counts.push(select(roots, qualities, reading).len());
        if counts.last().as_ref().is_some_and(fits) {
            break;
        }
    }
    if qualities.contains(&Quality::Equal) {
        // "Two equal roots" may be one pair of several.
        let equal = select(roots, qualities, Interpretation::STRICT);
        counts.extend(
            equal
                .chunk_by(|one, other| one == other)
                .map(<[&Number]>::len),
        );
    }
    let fitting = counts.iter().find(fits);
    // A count against the reciprocals that is made by a rule of signs sees only one side of zero.
    let one_side = |stated: usize| {
        let side = |side: Quality| {
            select(
                roots,
                &[qualities, &[side]].concat(),
                Interpretation::STRICT,
            )
            .len()
        };
        qualities.iter().any(Quality::is_against_reciprocal)
            && [Quality::Positive, Quality::Negative]
                .map(side)
                .contains(&stated)
    };
    let open = fitting.is_none()
        && match count {
            Count::Open(stated) => counts.iter().any(|found| *found > stated),
            Count::Exactly(stated) => stated > 0 && one_side(stated),
            _ => false,
        };
    Reply {
        holds: (!open).then_some(fitting.is_some()),
        fact: described(*fitting.unwrap_or(&counts[0]), qualities),
    }
}

fn answer_every(roots: &[Number], kind: &[Quality], qualities: &[Quality]) -> Reply {
    let both = [kind, qualities].concat();
    // Only real roots lie anywhere.
    let placed = qualities.iter().any(Quality::is_bound);
    let kind: Vec<Quality> = kind
        .iter()
        .cloned()
        .chain(placed.then_some(Quality::Real))
        .collect();
    let (among, found) = (
        select(roots, &kind, Interpretation::INCLUSIVE).len(),
        select(roots, &both, Interpretation::INCLUSIVE).len(),
    );
    Reply {
        holds: (among > 0).then_some(among == found),
        fact: format!("{} out of {among}", described(found, &both)),
    }
}

fn answer_list(roots: &[Number], listing: &RootList) -> Option<Reply> {
    let mut fitting = select(roots, &listing.qualities, Interpretation::STRICT);
    // Of -7 and 4, either may be called the greater root.
    let by_size = select(roots, &listing.qualities, Interpretation::BY_SIZE);
    let is_ranked = listing
        .qualities
        .iter()
        .any(|it| matches!(it, Quality::Extreme(_)));
    fitting.extend(by_size.into_iter().filter(|_| is_ranked));
    let mut left = fitting.clone();
    let mut holds = Some(true);
    for quantity in &listing.values {
        for value in &quantity.values {
            let value = value.finite()?;
            let unit = Rat::pow10(-(quantity.places as i32));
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
                // It is a root, but not the one that is named. A negative root may be given by its size.
                None if roots.iter().any(|root| same(&root))
                    && !fitting.iter().any(same)
                    && !fitting.iter().any(|root| same(&&-(*root).clone())) =>
                {
                    holds = Some(false);
                }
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
    if let ([_], [root, ..], false) = (
        listing.values.as_slice(),
        fitting.as_slice(),
        listing.qualities.is_empty(),
    ) && fitting.iter().all(|it| it == root)
    {
        let fact = format!("{root} for its {}", named(1, &listing.qualities));
        return Some(Reply { holds, fact });
    }
    let shown: Vec<String> = roots.iter().map(Number::to_string).collect();
    Some(Reply {
        holds,
        fact: format!(
            "the root{} {}",
            if shown.len() == 1 { "" } else { "s" },
            shown.join(", ")
        ),
    })
}
