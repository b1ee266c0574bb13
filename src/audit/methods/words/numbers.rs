//! Numbers as such: "97 is prime", a run of equal steps, and which of two is the greater.

use std::cmp::Ordering;

use super::{Setting, agrees, arithmetic, differs};
use crate::audit::finding::Cause;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::thresholds::RECENT;
use crate::math::{Number, Rat, Real};
use crate::notation::{Slip, SlipKind};
use crate::prose::assertions::{Assertion, Operand, Quantity};

/// The greatest number whose divisors are sought.
const LARGEST_TRIED: i64 = 1_000_000_000;

pub fn prime(assertion: &Assertion, number: &Rat) -> Option<Opinion> {
    let number = number
        .to_i64()
        .filter(|it| (2..=LARGEST_TRIED).contains(it))?;
    let step = arithmetic(format!("trying the divisors of {number}"));
    let Some(divisor) = (2..=number.isqrt()).find(|divisor| number % divisor == 0) else {
        return Some(agrees(assertion, step, "none but 1 and itself".into()));
    };
    let headline = format!("{divisor} divides {number}");
    Some(differs(assertion, step, divisor.to_string(), headline))
}

/// Silent unless all the terms, or all but one, go by one step.
pub fn progression(assertion: &Assertion, terms: &[Quantity]) -> Option<Opinion> {
    let printed: Vec<&Rat> = terms
        .iter()
        .map(|term| term.value()?.exact())
        .collect::<Option<_>>()?;
    let through = |at: usize| -> Vec<Rat> {
        let step = printed[at + 1] - printed[at];
        (0..printed.len())
            .map(|k| printed[at] + &(&step * &Rat::from(k as i64 - at as i64)))
            .collect()
    };
    let wrong = |due: &[Rat]| -> Vec<usize> {
        (0..due.len())
            .filter(|at| due[*at] != *printed[*at])
            .collect()
    };
    let due = (0..printed.len().min(4) - 1)
        .map(through)
        .min_by_key(|due| wrong(due).len())?;
    let shown = due
        .iter()
        .map(Rat::to_string)
        .collect::<Vec<String>>()
        .join(", ");
    let step = arithmetic("going by equal steps".into());
    match wrong(&due).as_slice() {
        [] => Some(agrees(assertion, step, shown)),
        [at] => {
            let slip = Slip::new(SlipKind::Digit, terms[*at].span, due[*at].to_string());
            let headline = format!("for {} read {}", printed[*at], due[*at]);
            let mut opinion =
                Opinion::differs(assertion.span, step, shown, headline, &[vec![slip]]);
            let evidence = "the terms are not calculated but counted off, so the copy is at fault";
            opinion
                .finding
                .as_mut()?
                .lay_on(Cause::Copy, evidence.into());
            Some(opinion)
        }
        _ => None,
    }
}

/// A letter counts only if it has just been given its value. "Less" may be said of the size alone.
pub fn comparison(
    setting: &Setting,
    assertion: &Assertion,
    all: &[Operand],
    relation: Ordering,
    bound: &Operand,
) -> Option<Opinion> {
    let is_recent = |name| {
        let given = setting
            .ledger
            .named(name)
            .map(|it| it.span)
            .filter(|it| it.start >= setting.opening);
        given.is_some_and(|it| {
            setting.script.count_before(assertion.span.start)
                <= setting.script.count_before(it.end) + 2 * RECENT
        })
    };
    let value = |operand: &Operand| -> Option<Real> {
        if let Some(quantity) = &operand.quantity {
            return quantity.value()?.finite()?.real().cloned();
        }
        let expr = setting
            .expression(operand)
            .filter(|it| it.name().is_none() && it.names().into_iter().all(is_recent))?;
        setting
            .ledger
            .tracked(None, |scope| scope.number(expr))?
            .working()
            .real()
            .cloned()
    };
    let (values, limit) = (
        all.iter().map(value).collect::<Option<Vec<_>>>()?,
        value(bound)?,
    );
    let holds = |value: &Real, limit: &Real| {
        (value - limit)
            .sign()
            .is_none_or(|sign| sign == relation as i32)
    };
    let shown = |value: &Real| Number::from(value.clone()).to_string();
    let step = arithmetic(format!(
        "computing {}",
        if all.len() == 1 { "it" } else { "them" }
    ));
    let Some(at) = values.iter().position(|value| !holds(value, &limit)) else {
        let fact: Vec<_> = values.iter().map(shown).collect();
        return Some(agrees(assertion, step, fact.join(", ")));
    };
    let is_false =
        assertion.firm && limit.sign() != Some(0) && !holds(&values[at].abs(), &limit.abs());
    let printed = all[at].span.of(&setting.document.text);
    let word = if relation.is_lt() { "less" } else { "greater" };
    let headline = format!(
        "{printed} is {}, which is not {word} than {}",
        shown(&values[at]),
        shown(&limit)
    );
    (is_false && all[at].quantity.is_none())
        .then(|| differs(assertion, step, shown(&values[at]), headline))
}
