//! An equation that repeats another, a prime, one of Ivory's cases, and a progression.

use super::question::Answer;
use super::{Scene, agrees, arithmetic, differs};
use crate::audit::finding::Cause;
use crate::audit::methods::case::{Ruling, Step};
use crate::audit::methods::ledger::Equation;
use crate::math::Rat;
use crate::methods::ivory::{self, Case};
use crate::notation::{Slip, SlipKind};
use crate::prose::assertions::{Assertion, Pointer, Quantity};

/// The greatest number whose divisors are sought.
const LARGEST_TRIED: i64 = 1_000_000_000;

pub fn same_as(scene: &Scene, assertion: &Assertion, label: &str) -> Option<Ruling> {
    let latest: &Equation = scene.before(assertion.span).next()?;
    let cited: &Equation = scene.named(&Pointer::Label(label.into()))?;
    let same: bool =
        cited.span != latest.span && cited.poly.right.monic() == latest.poly.right.monic();
    let step: Step = scene.step("restatement", "rescaling", cited);
    same.then(|| {
        agrees(
            assertion,
            step,
            latest.poly.right.show(&latest.unknown.to_string()),
        )
    })
}

pub fn prime(assertion: &Assertion, number: &Rat) -> Option<Ruling> {
    let number: i64 = number
        .to_i64()
        .filter(|it| (2..=LARGEST_TRIED).contains(it))?;
    let step: Step = arithmetic(format!("trying the divisors of {number}"));
    let Some(divisor) = (2..=number.isqrt()).find(|divisor| number % divisor == 0) else {
        return Some(agrees(assertion, step, "none but 1 and itself".into()));
    };
    let headline: String = format!("{divisor} divides {number}");
    Some(differs(assertion, step, divisor.to_string(), headline))
}

/// Every author numbers his own cases, so these are judged only where Ivory's rule is at work.
pub fn case(scene: &Scene, assertion: &Assertion, number: u32) -> Option<Ruling> {
    if !scene.uses("ivory") {
        return None;
    }
    let mut assertion: Assertion = assertion.clone();
    assertion.subject.pointer = Pointer::Original;
    scene.ask(
        &assertion,
        ("root-count", "computing Q for"),
        |equation, slot| {
            let (due, fact): (u32, &str) = match ivory::resolve(equation.poly.get(slot))?.case {
                Case::Circle => (1, "Q negative, which is Case I"),
                Case::Hyperbola => (2, "Q positive, which is Case II"),
                Case::EqualRoots => (3, "Q zero, which is the case of equal roots"),
            };
            Some(Answer {
                holds: Some(due == number),
                fact: fact.into(),
            })
        },
    )
}

/// Silent unless all the terms, or all but one, go by one step.
pub fn progression(assertion: &Assertion, terms: &[Quantity]) -> Option<Ruling> {
    let printed: Vec<&Rat> = terms
        .iter()
        .map(|term| term.value()?.exact())
        .collect::<Option<_>>()?;
    let through = |at: usize| -> Vec<Rat> {
        let step: Rat = printed[at + 1] - printed[at];
        (0..printed.len())
            .map(|k| printed[at] + &(&step * &Rat::from(k as i64 - at as i64)))
            .collect()
    };
    let wrong = |due: &[Rat]| -> Vec<usize> {
        (0..due.len())
            .filter(|at| due[*at] != *printed[*at])
            .collect()
    };
    let due: Vec<Rat> = (0..printed.len().min(4) - 1)
        .map(through)
        .min_by_key(|due| wrong(due).len())?;
    let shown: String = due
        .iter()
        .map(Rat::to_string)
        .collect::<Vec<String>>()
        .join(", ");
    let step: Step = arithmetic("going by equal steps".into());
    match wrong(&due).as_slice() {
        [] => Some(agrees(assertion, step, shown)),
        [at] => {
            let slip: Slip = Slip::new(SlipKind::Digit, terms[*at].span, due[*at].to_string());
            let headline: String = format!("{} should be {}", printed[*at], due[*at]);
            let mut ruling: Ruling =
                Ruling::differs(assertion.span, step, shown, headline, &[vec![slip]]);
            let evidence: &str =
                "the terms are not calculated but counted off, so the copy is at fault";
            ruling
                .finding
                .as_mut()?
                .lay_on(Cause::Copy, evidence.into());
            Some(ruling)
        }
        _ => None,
    }
}
