//! An equation as a whole: that it repeats another, the case that it comes under, its coefficients, and
//! its unknown where it is all in words.

use super::division::rationals;
use super::question::Reply;
use super::{Setting, agrees};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::{self, Rat};
use crate::notation::{Slip, SlipKind};
use crate::prose::assertions::{Assertion, Content, Pointer, Position, Quantity};

/// How many sentences may part an equation in words from its answer.
const LONGEST_SOLUTION: usize = 16;
/// So many coefficients must be right before the one that is wrong is accused.
const FEWEST_RIGHT: usize = 3;

pub fn same_as(setting: &Setting, assertion: &Assertion, label: &str) -> Option<Opinion> {
    let latest = setting.before(assertion.span).next()?;
    let cited: &Equation = setting.named(&Pointer::Label(label.into()))?;
    let same = cited.span != latest.span && cited.poly.right.monic() == latest.poly.right.monic();
    let step = setting.step(StepKind::Restatement, "rescaling", cited);
    same.then(|| {
        agrees(
            assertion,
            step,
            latest.poly.right.show(&latest.unknown.to_string()),
        )
    })
}

/// Every author numbers his own cases, so they are judged only by a method that is seen at work.
pub fn case(setting: &Setting, assertion: &Assertion, number: u32) -> Option<Opinion> {
    let mut assertion = assertion.clone();
    assertion.subject.pointer = Pointer::Original;
    setting.ask(
        &assertion,
        (StepKind::RootCount, "applying the rule to"),
        |equation, slot| {
            let mut methods = setting.methods_at_work();
            let (due, fact) = methods.find_map(|method| method.case_of(equation.poly.get(slot)))?;
            Some(Reply {
                holds: Some(due == number),
                fact: fact.into(),
            })
        },
    )
}

/// A run of the coefficients of a late equation, or of one that a tableau arrived at.
pub fn coefficients(
    setting: &Setting,
    assertion: &Assertion,
    numbers: &[Quantity],
) -> Option<Opinion> {
    let printed = rationals(numbers).filter(|it| it.len() == numbers.len())?;
    let working = &setting.ledger.working;
    let late = setting
        .meant(assertion)
        .into_iter()
        .chain(setting.before(assertion.span).take(RECENT));
    let polys = late
        .map(|it| (it.poly.working(), it.span))
        .chain(working.equations.iter().map(|it| (it, working.span)));
    let runs = polys.flat_map(|(poly, span)| {
        let run = move |run: &[Rat]| {
            (
                run.iter().rev().cloned().collect::<Vec<_>>(),
                poly.degree(),
                span,
            )
        };
        poly.coefficients().windows(printed.len()).map(run)
    });
    let wrong = |due: &[Rat]| {
        let differs = |at: &usize| {
            figure::compare_decimal(&printed[*at], numbers[*at].places, &due[*at].clone().into())
                == Closeness::Differs
        };
        (0..due.len()).filter(differs).collect::<Vec<_>>()
    };
    let (due, degree, span) = runs.min_by_key(|run| wrong(&run.0).len())?;
    let step = Step::new(
        StepKind::Restatement,
        None,
        format!("reading the coefficients from line {}", setting.line(span)),
        span,
    );
    let shown: Vec<_> = due.iter().map(Rat::written).collect();
    let is_sound = setting
        .ledger
        .equations
        .first()
        .is_some_and(|it| it.poly.fault().is_none());
    let is_plain =
        assertion.firm && is_sound && due.len() == degree + 1 && due.len() > FEWEST_RIGHT;
    match wrong(&due)[..] {
        [] => Some(agrees(assertion, step, shown.join(", "))),
        [at] if is_plain && setting.judged(numbers[at].span).is_none() => {
            let slip = Slip::new(SlipKind::Figures, numbers[at].span, &shown[at]);
            let headline = format!(
                "for {} read {}",
                numbers[at].span.of(&setting.document.text),
                shown[at]
            );
            Some(Opinion::differs(
                assertion.span,
                step,
                shown.join(", "),
                headline,
                &[vec![slip]],
            ))
        }
        // A last term may repeat a fault of the proposed equation, and the rest still be right.
        [at] if at + 1 == due.len() && at > FEWEST_RIGHT => {
            let span = numbers[0].span.to(numbers[at - 1].span);
            Some(Opinion::agrees(span, step, shown[..at].join(", "), 0.0))
        }
        _ => None,
    }
}

/// Authors differ on whether a missing term or the leading one is counted, so it is only ever confirmed.
pub fn coefficient(
    setting: &Setting,
    assertion: &Assertion,
    position: Position,
    stated: Option<&Quantity>,
) -> Option<Opinion> {
    setting.ask(
        assertion,
        (StepKind::Restatement, "reading the coefficients of"),
        |equation, slot| {
            let all = equation.poly.get(slot).coefficients();
            let own = match position {
                Position::FromFirst(skipped) => all.iter().rev().nth(skipped),
                Position::FromLast(skipped) => all.get(skipped),
            }?;
            let holds = match stated {
                Some(stated) => stated.value()?.exact()? == own,
                None => all.iter().all(|other| other.abs() <= own.abs()),
            };
            holds.then(|| Reply {
                holds: Some(true),
                fact: own.to_string(),
            })
        },
    )
}

/// "The root is three" may be said of a square root on the way, so it is only ever confirmed.
pub fn unknown(
    setting: &Setting,
    assertion: &Assertion,
    power: u32,
    value: &Quantity,
) -> Option<Opinion> {
    let (poly, span) = setting
        .earlier_assertions(assertion, LONGEST_SOLUTION)
        .find_map(|it| match it.claim {
            Content::Equation(poly) => Some((poly, it.span)),
            _ => None,
        })?;
    let stated = value.value()?.exact()?;
    let root = math::rational_roots(&poly)
        .into_iter()
        .find(|root| root.pow(power) == *stated)?;
    let text = format!(
        "solving the equation in words on line {}, {} = 0,",
        setting.line(span),
        poly.show("x")
    );
    Some(agrees(
        assertion,
        Step::new(StepKind::Root, None, text, span),
        format!("x = {root}"),
    ))
}
