//! "Correct to N places": how many places really hold, against the certified roots.

use super::approximant::{self, Approximant};
use super::pairs::{MOST_PLACES, Pairs, Unit};
use super::{Setting, differs, unsure};
use crate::audit::finding::{Cause, Verdict};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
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
    stated: Pairs,
    other: Pairs,
}

pub fn judge(setting: &Setting, assertion: &Assertion, claim: &Accuracy) -> Option<Opinion> {
    setting.before(assertion.span).next()?;
    let unknown = || {
        (!setting.has_left(assertion.span)).then(|| {
            Opinion::unchecked(
                assertion.span,
                KIND,
                "it is not clear which result is meant, or what it approaches",
            )
        })
    };
    let Some(approximant) = setting.approximant(assertion, claim.value.as_ref()) else {
        return unknown();
    };
    let printed = approximant.places(setting);
    let Some((places, unit)) = claimed(claim.extent, printed) else {
        return unknown();
    };
    let trials = trials(setting, claim, &approximant, places);
    let Some(best) = best(&trials, claim, places, unit) else {
        return unknown();
    };
    let held = best.stated.held(unit, printed.unwrap_or(0).max(places));
    let noun = if unit == Unit::Decimal {
        "decimal"
    } else {
        "figure"
    };
    let fact = format!(
        "{} ({})",
        counted(held as usize, &format!("good {noun}")),
        best.stated.shown(places.max(printed.unwrap_or(0)) + 1)
    );
    let doing = format!("comparing line {} with", setting.line(approximant.span()));
    let mut step = setting.step(KIND, &doing, best.against);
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
    if held >= places {
        return follows(step, Closeness::Agrees, Standing::Clear);
    }
    if best.stated.is_close(places, unit) {
        return follows(step, Closeness::Close, Standing::Clear);
    }
    let verdict = setting.judged(approximant.span());
    let is_carried = verdict.is_some_and(|it| it.1.verdict == Verdict::Carried);
    if let Approximant::Root(quantity) = &approximant {
        if let Some((fault, _)) = verdict.filter(|it| it.1.verdict == Verdict::Differs) {
            return follows(step, Closeness::Agrees, Standing::Repeats(fault));
        }
        if is_carried || unit == Unit::Decimal && quantity.places < places {
            return Some(unsure(assertion, &step, &fact));
        }
    }
    if !is_certain(setting, assertion, claim, best, (places, unit)) {
        return Some(unsure(assertion, &step, &fact));
    }
    let headline = format!(
        "it is correct to {}, not {places}",
        counted(held as usize, noun)
    );
    let mut opinion = differs(assertion, step, fact, headline);
    if (verdict.is_some() && !is_carried && 2 * held > places) || held + OVERSTATEMENT >= places {
        let evidence =
            "no slip of copying accounts for the error, so the author overstated the accuracy";
        opinion
            .finding
            .as_mut()?
            .lay_on(Cause::Author, evidence.into());
    }
    Some(opinion)
}

/// How many decimals or figures are said to hold, of a result that prints so many decimals.
fn claimed(extent: Extent, printed: Option<u32>) -> Option<(u32, Unit)> {
    let decimals = match extent {
        Extent::Figures(figures) => return Some((figures, Unit::Figure)),
        Extent::Decimals(places) | Extent::Places(places) => places,
        Extent::AllBut(last) => printed.filter(|places| *places > last)? - last,
    };
    Some((decimals.min(MOST_PLACES), Unit::Decimal))
}

/// Whether the words can mean only what has been found to fail.
fn is_certain(
    setting: &Setting,
    assertion: &Assertion,
    claim: &Accuracy,
    best: &AccuracyTrial,
    (places, unit): (u32, Unit),
) -> bool {
    // Leading ciphers are sometimes counted as figures, and bare "places" may be either kind.
    let loosely = match claim.extent {
        Extent::Figures(_) => best.stated.is_close(places, Unit::Decimal),
        Extent::Places(_) => best.stated.is_close(places, Unit::Figure),
        _ => false,
    };
    assertion.firm
        && !loosely
        && !(claim.of_roots && best.other.is_close(places, unit))
        && (setting.is_near() || setting.named(&assertion.subject.pointer).is_some())
        && setting.is_vouched(best.against)
}

/// The trial that comes nearest. A claim made for several equations must hold for the worst.
fn best<'a>(
    trials: &'a [AccuracyTrial<'a>],
    claim: &Accuracy,
    places: u32,
    unit: Unit,
) -> Option<&'a AccuracyTrial<'a>> {
    let error = |trial: &&AccuracyTrial| trial.stated.error(places, unit);
    let resembles =
        |trial: &&AccuracyTrial| trial.stated.held(Unit::Figure, RESEMBLANCE) == RESEMBLANCE;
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
    setting: &'a Setting,
    claim: &Accuracy,
    approximant: &Approximant,
    places: u32,
) -> Vec<AccuracyTrial<'a>> {
    let against = match approximant {
        Approximant::Factor(factor) if claim.mutual => {
            let later = || {
                setting
                    .ledger
                    .equations
                    .last()
                    .filter(|last| last.span != factor.span && last.degree() == factor.degree())
            };
            setting.earlier(factor).or_else(later).into_iter().collect()
        }
        // A root that agrees with another finding of it agrees with the true one.
        _ => setting.originals(approximant),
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
                stated: pairs(of_roots),
                other: pairs(lone || !of_roots),
            })
        }));
    }
    trials
}
