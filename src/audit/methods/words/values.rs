//! The values and the sign of an equation's left side, and the sum and product of its roots.

use super::division::rationals;
use super::question::Reply;
use super::{Setting, agrees, unsure};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::{self, Number, Rat};
use crate::notation::Name;
use crate::prose::assertions::{Assertion, Content, Quantity};

/// In a shorter number, one wrong figure is no sign that this value was meant.
const FEWEST_FIGURES: usize = 3;

/// Nearly any equation would bear a denial out, so it must hold of all that may be meant.
pub fn trial(
    setting: &Setting,
    assertion: &Assertion,
    numbers: &[Quantity],
    serve: bool,
) -> Option<Opinion> {
    let numbers = rationals(numbers)?;
    let listed = |list: &[Rat]| {
        list.iter()
            .map(Rat::to_string)
            .collect::<Vec<_>>()
            .join(", ")
    };
    let mut methods = setting.methods_at_work();
    if let Some((found, step)) =
        methods.find_map(|method| method.found_by_trial(setting.ledger, setting.document))
    {
        let holds = numbers.iter().all(|it| found.contains(it) == serve);
        return holds.then(|| agrees(assertion, step, listed(&found)));
    }
    let values = |equation: &Equation| {
        numbers
            .iter()
            .map(|it| equation.poly.right.at(it))
            .collect::<Vec<_>>()
    };
    let doing = format!("putting {} in", listed(&numbers));
    if serve {
        return setting.ask(assertion, (StepKind::Root, &doing), |equation, _| {
            let values = values(equation);
            values.iter().all(Rat::is_zero).then(|| Reply {
                holds: Some(true),
                fact: listed(&values),
            })
        });
    }
    let cited = setting.distant(assertion);
    let meant: Vec<_> = setting
        .meant(assertion)
        .into_iter()
        .chain(cited.as_deref())
        .collect();
    let solved = meant.iter().find(|it| values(it).iter().any(Rat::is_zero));
    let equation = solved.or(meant.first())?;
    let (step, fact) = (
        setting.step(StepKind::Root, &doing, equation),
        listed(&values(equation)),
    );
    Some(match solved {
        Some(_) => unsure(assertion, &step, &fact),
        None => agrees(assertion, step, fact),
    })
}

/// At a place, or else everywhere.
pub fn sign(
    setting: &Setting,
    assertion: &Assertion,
    sign: i32,
    place: Option<&Quantity>,
) -> Option<Opinion> {
    let mut assertion = assertion.clone();
    assertion.subject.unknown = place.and_then(|it| it.name);
    if let Some(place) = place {
        let at = place.value()?.exact()?;
        // A sign is right by chance half the time, so only the likeliest equation is asked.
        let equation = *setting
            .meant(&assertion)
            .iter()
            .find(|it| Some(it.unknown) == place.name && it.degree() > 1)?;
        let value = equation.poly.right.at(at);
        let step = setting.step(
            StepKind::Sign,
            &format!("putting {} in", Number::from(at.clone())),
            equation,
        );
        let fact = Number::from(value.clone()).to_string();
        return Some(match value.signum() == sign {
            true => agrees(&assertion, step, fact),
            false => unsure(&assertion, &step, &fact),
        });
    }
    setting.ask(&assertion, (StepKind::Sign, "solving"), |equation, slot| {
        let poly = equation.poly.get(slot);
        let holds = math::count_real(poly, None, None) == 0 && poly.leading().signum() == sign;
        let fact = match holds {
            true => "no real root, and so no change of sign",
            false => "values of the other sign, or zero",
        };
        Some(Reply {
            holds: Some(holds),
            fact: fact.into(),
        })
    })
}

pub fn balanced(setting: &Setting, assertion: &Assertion) -> Option<Opinion> {
    let doing = "adding the coefficients of";
    setting.ask(
        assertion,
        (StepKind::Evaluation, doing),
        |equation, slot| {
            let sum = equation.poly.get(slot).at(&Rat::one());
            Some(Reply {
                holds: Some(sum.is_zero()),
                fact: format!("a sum of {sum}"),
            })
        },
    )
}

/// The sum or the product of the roots.
pub fn symmetric(setting: &Setting, assertion: &Assertion, stated: &Quantity) -> Option<Opinion> {
    let sum = matches!(assertion.claim, Content::Sum(_));
    let printed = stated.value()?.exact()?;
    setting.ask(assertion, (StepKind::Root, "solving"), |equation, slot| {
        let poly = equation.poly.get(slot).monic();
        let (due, noun) = match poly.degree() {
            degree if sum => (-poly.coefficient(degree.checked_sub(1)?), "sum"),
            degree if degree % 2 == 1 => (-poly.coefficient(0), "product"),
            _ => (poly.coefficient(0), "product"),
        };
        Some(Reply {
            holds: Some(due == *printed),
            fact: format!("roots whose {noun} is {due}"),
        })
    })
}

/// `place` is the value that the sentence puts for the unknown; else the latest one is taken.
pub fn outcome(
    setting: &Setting,
    assertion: &Assertion,
    stated: &Quantity,
    place: Option<&Quantity>,
) -> Option<Opinion> {
    if setting.judged(stated.span).is_some() {
        return None;
    }
    let printed = stated.value()?.exact()?;
    let put = |unknown: Name| match place {
        Some(place) if place.name != Some(unknown) => None,
        Some(place) => place.value()?.exact(),
        None => setting.ledger.named(unknown)?.value.right.exact(),
    };
    let fits = |due: &Rat| {
        due == printed
            || (stated.places > 0
                && figure::compare_decimal(printed, stated.places, &due.clone().into())
                    == Closeness::Agrees)
    };
    let asides = setting.ledger.asides.iter().rev().take(4 * RECENT);
    let asides = asides.filter_map(|it| Some((it.ratio.polynomial()?, it.unknown, it.span)));
    let equations = setting.before(assertion.span).take(RECENT);
    let equations = equations.map(|it| (it.poly.right.clone(), it.unknown, it.span));
    for (poly, unknown, span) in equations.chain(asides).filter(|it| it.0.degree() > 1) {
        let Some(at) = put(unknown) else { continue };
        // The constant term may stand on the other side.
        let whole = poly.at(at);
        if fits(&whole) || (!at.is_zero() && fits(&(&whole - &poly.coefficient(0)))) {
            let line = setting.line(span);
            let text = format!("putting {unknown} = {at} in the terms on line {line}");
            let step = Step::new(StepKind::Evaluation, None, text, span);
            return Some(agrees(assertion, step, printed.to_string()));
        }
    }
    let doing = format!("putting {} in", place?.value()?);
    setting.ask(
        assertion,
        (StepKind::Evaluation, &doing),
        |equation, slot| {
            let due = equation.poly.get(slot).at(put(equation.unknown)?);
            let (one, other) = (due.abs().to_string(), printed.abs().to_string());
            let wrong = one
                .bytes()
                .zip(other.bytes())
                .filter(|it| it.0 != it.1)
                .count();
            let near = due.is_integer()
                && due.signum() == printed.signum()
                && one.len() == other.len()
                && one.len() >= FEWEST_FIGURES
                && wrong == 1;
            (near || fits(&due)).then(|| Reply {
                holds: Some(!near),
                fact: format!("the value {due}"),
            })
        },
    )
}
