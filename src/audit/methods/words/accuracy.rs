//! "Correct to N places": how many places really hold, against the certified roots.

use super::approximant::{self, Approximant};
use super::pairs::{MOST_PLACES, Pairs, Unit};
use super::{Setting, differs, unsure};
use crate::audit::finding::{Cause, Verdict};
use crate::audit::kind::StepKind;
use crate::audit::methods::case::{Opinion, Standing, Step};
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::thresholds::CLOSE_UNITS;
use crate::math::Rat;
use crate::plural::counted;
use crate::prose::assertions::{Accuracy, Assertion, Extent};

const KIND: StepKind = StepKind::Accuracy;
/// With fewer good figures than this, a number is no approximation to a root at all.
const RESEMBLANCE: u32 = 2;
/// A result that falls short by more places than this may be miscopied, unless it was derived
/// and most of its places hold.
const OVERSTATEMENT: u32 = 2;

/// An approximant against one equation.
struct AccuracyTrial<'a> {
    against: &'a Equation,
    /// The roots or the coefficients, as the words say, and then the others.
    said: Pairs,
    other: Pairs,
}

pub fn judge(scene: &Setting, assertion: &Assertion, claim: &Accuracy) -> Option<Opinion> {
    scene.before(assertion.span).next()?;
    let unknown = || {
        (!scene.has_left(assertion.span)).then(|| {
            Opinion::unchecked(
                assertion.span,
                KIND,
                "it is not clear which result is meant, or what it approaches",
            )
        })
    };
    let Some(approximant) = scene.approximant(assertion, claim.value.as_ref()) else {
        return unknown();
    };
    let printed = approximant.places(scene);
    let (places, unit) = match (claim.extent, printed) {
        (Extent::Decimals(places) | Extent::Places(places), _) => {
            (places.min(MOST_PLACES), Unit::Decimal)
        }
        (Extent::AllBut(last), Some(places)) if places > last => {
            ((places - last).min(MOST_PLACES), Unit::Decimal)
        }
        (Extent::Figures(places), _) => (places, Unit::Figure),
        (Extent::AllBut(_), _) => return unknown(),
    };
    let trials = trials(scene, claim, &approximant, places);
    let Some(best) = best(&trials, claim, places, unit) else {
        return unknown();
    };
    let held = best.said.held(unit, printed.unwrap_or(0).max(places));
    let noun = if unit == Unit::Decimal {
        "decimal"
    } else {
        "figure"
    };
    let fact = format!(
        "{} ({})",
        counted(held as usize, &format!("good {noun}")),
        best.said.shown(places.max(printed.unwrap_or(0)) + 1)
    );
    let doing = format!("comparing line {} with", scene.line(approximant.span()));
    let mut step = scene.step(KIND, &doing, best.against);
    step.rests_on.push(approximant.span());
    let follows = |step: Step, closeness: Closeness, standing: Standing| {
        Some(Opinion::follows(
            assertion.span,
            step,
            fact.clone(),
            closeness,
            standing,
            0.0,
        ))
    };
    let is_close =
        |pairs: &Pairs, unit: Unit| pairs.error(places, unit) <= Rat::from(i64::from(CLOSE_UNITS));
    if held >= places {
        return follows(step, Closeness::Agrees, Standing::Clear);
    }
    if is_close(&best.said, unit) {
        return follows(step, Closeness::Close, Standing::Clear);
    }
    let verdict = scene.judged(approximant.span());
    let mut vouched = verdict.is_some();
    if let Approximant::Root(quantity) = &approximant {
        match verdict {
            Some((fault, finding)) if finding.verdict == Verdict::Differs => {
                return follows(step, Closeness::Agrees, Standing::Repeats(fault));
            }
            Some((_, finding)) if finding.verdict == Verdict::Carried => {
                return Some(unsure(assertion, &step, &fact));
            }
            _ if unit == Unit::Decimal && quantity.places < places => {
                return Some(unsure(assertion, &step, &fact));
            }
            _ => {}
        }
    } else if verdict.is_some_and(|found| found.1.verdict == Verdict::Carried) {
        vouched = false;
    }
    // Leading ciphers are sometimes counted as figures, and bare "places" may be either kind.
    let loosely = match claim.extent {
        Extent::Figures(_) => is_close(&best.said, Unit::Decimal),
        Extent::Places(_) => is_close(&best.said, Unit::Figure),
        _ => false,
    };
    if !assertion.firm
        || loosely
        || (claim.of_roots && is_close(&best.other, unit))
        || !(scene.is_near() || scene.named(&assertion.subject.pointer).is_some())
        || !scene.is_vouched(best.against)
    {
        return Some(unsure(assertion, &step, &fact));
    }
    let headline = format!(
        "it is correct to {}, not {places}",
        counted(held as usize, noun)
    );
    let mut opinion = differs(assertion, step, fact, headline);
    if (vouched && 2 * held > places) || held + OVERSTATEMENT >= places {
        let evidence =
            "no slip of copying accounts for the error, so the author overstated the accuracy";
        opinion
            .finding
            .as_mut()?
            .lay_on(Cause::Author, evidence.into());
    }
    Some(opinion)
}

/// The trial that comes nearest. A claim made for several equations must hold for the worst.
fn best<'a>(
    trials: &'a [AccuracyTrial<'a>],
    claim: &Accuracy,
    places: u32,
    unit: Unit,
) -> Option<&'a AccuracyTrial<'a>> {
    let error = |trial: &&AccuracyTrial| trial.said.error(places, unit);
    let resembles =
        |trial: &&AccuracyTrial| trial.said.held(Unit::Figure, RESEMBLANCE) == RESEMBLANCE;
    let alike = || trials.iter().filter(resembles);
    let best_for = |one: &AccuracyTrial| {
        alike()
            .filter(|trial| trial.against.span == one.against.span)
            .min_by_key(error)
    };
    if claim.of_several {
        alike().filter_map(best_for).max_by_key(error)
    } else {
        alike().min_by_key(error)
    }
}

fn trials<'a>(
    scene: &'a Setting,
    claim: &Accuracy,
    approximant: &Approximant,
    places: u32,
) -> Vec<AccuracyTrial<'a>> {
    let against = match approximant {
        Approximant::Factor(factor) if claim.mutual => {
            let later = || {
                scene
                    .ledger
                    .equations
                    .last()
                    .filter(|last| last.span != factor.span && last.degree() == factor.degree())
            };
            scene.earlier(factor).or_else(later).into_iter().collect()
        }
        // A root that agrees with another finding of it agrees with the true one.
        _ => scene.originals(approximant),
    };
    let of_roots = claim.of_roots || matches!(approximant, Approximant::Root(_));
    let mut trials: Vec<AccuracyTrial> = Vec::new();
    for roots in approximant.roots() {
        trials.extend(against.iter().filter_map(|against| {
            let partners = approximant::partners(&roots, against, places)?;
            let pairs = |by_roots: bool| match by_roots {
                true => Pairs::of_roots(&roots, &partners),
                false => Pairs::of_coefficients(&roots, &partners),
            };
            let lone = matches!(approximant, Approximant::Root(_));
            Some(AccuracyTrial {
                against,
                said: pairs(of_roots),
                other: pairs(lone || !of_roots),
            })
        }));
    }
    trials
}
