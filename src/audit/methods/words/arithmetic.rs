//! Arithmetic in words, in figures or in letters: "the cube of 12 is 1728", "the square of a + 1 is
//! a² + 2a + 1".

use super::{Setting, agrees, arithmetic, differs, unsure};
use crate::audit::finding::Verdict;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Standing};
use crate::math::{Number, Rat};
use crate::notation::{Expr, MAX_BITS, Name, Scope, neighbours};
use crate::prose::assertions::{Assertion, Calculation, Content, Operand, Operation, Quantity};
use crate::source::Span;

/// Spread the values that letters are given, one for each trial of an identity.
const SEEDS: [i64; 2] = [1_000_003, 7_368_787];

pub fn judge(setting: &Setting, assertion: &Assertion, claim: &Calculation) -> Option<Opinion> {
    if claim.operands.is_empty() {
        return taken_up(setting, assertion, claim);
    }
    match claim
        .result
        .quantity
        .as_ref()
        .filter(|_| claim.operands.iter().all(|it| it.quantity.is_some()))
    {
        // A sum of money "is reduced to" pence.
        Some(_) if claim.operation == Operation::Rewrite => None,
        Some(result) => in_figures(setting, assertion, claim, result),
        None => in_letters(setting, assertion, claim),
    }
}

fn compute(operation: &Operation, operands: &[Number]) -> Option<Number> {
    let (first, rest) = operands.split_first()?;
    let whole = |fold: fn(Rat, &Rat) -> Option<Rat>| {
        let folded = rest
            .iter()
            .try_fold(first.exact()?.clone(), |all, next| fold(all, next.exact()?));
        folded.map(Number::from)
    };
    match (operation, rest) {
        (Operation::Sum, _) => Some(rest.iter().fold(first.clone(), |sum, next| &sum + next)),
        (Operation::Product | Operation::Factors, _) => Some(
            rest.iter()
                .fold(first.clone(), |product, next| &product * next),
        ),
        (Operation::Rewrite, _) => Some(first.clone()),
        (Operation::Less, [second]) => Some(first - second),
        (Operation::Difference, [second]) => Some((first - second).real()?.abs().into()),
        (Operation::Quotient, [second]) => first.over(second),
        (Operation::Power(order), _) if first.re.bits() * u64::from(*order) <= MAX_BITS => {
            first.powi(*order as i32)
        }
        (Operation::Root(order), _) => first.nth_root(*order),
        (Operation::Times(factor), _) => Some(first * &Number::from(factor.clone())),
        (Operation::CommonMeasure, _) => whole(|a, b| Some(a.gcd(b))),
        (Operation::CommonMultiple, _) => whole(|a, b| (&a * b).over(&a.gcd(b))),
        _ => None,
    }
}

/// The number, and its places. With `thousands`, the comma of 1,728 is no decimal point.
fn number(setting: &Setting, quantity: &Quantity, thousands: bool) -> Option<(Number, u32)> {
    let number = quantity.values.first()?.finite()?;
    Some(
        match thousands
            && quantity.places == 3
            && quantity.span.of(&setting.document.text).contains(',')
        {
            true => (number * &Rat::from(1000).into(), 0),
            false => (number.clone(), quantity.places),
        },
    )
}

fn operands(setting: &Setting, claim: &Calculation, thousands: bool) -> Option<Vec<Number>> {
    let each = claim
        .operands
        .iter()
        .map(|it| Some(number(setting, it.quantity.as_ref()?, thousands)?.0));
    each.collect()
}

/// A quotient or a root may be given as its whole part, and a root or a difference with either sign.
fn fits(claim: &Calculation, due: &Number, (printed, places): &(Number, u32)) -> bool {
    let (Some(due), Some(real)) = (due.real(), printed.real()) else {
        return due.same(printed);
    };
    if claim.relation.is_ne() {
        return (due - real).sign() == Some(claim.relation as i32);
    }
    let is_signless = matches!(claim.operation, Operation::Root(2) | Operation::Difference);
    let real = if is_signless {
        real.abs()
    } else {
        real.clone()
    };
    let is_cut = matches!(claim.operation, Operation::Quotient | Operation::Root(_));
    due.overlaps(&real)
        || real.exact().is_some_and(|it| {
            figure::compare_decimal(it, *places, due) == Closeness::Agrees
                || is_cut && *it == due.middle().trunc()
        })
}

fn in_figures(
    setting: &Setting,
    assertion: &Assertion,
    claim: &Calculation,
    result: &Quantity,
) -> Option<Opinion> {
    let mut faults = Vec::new();
    for thousands in [true, false] {
        let operands = operands(setting, claim, thousands)?;
        let (due, printed) = (
            compute(&claim.operation, &operands)?,
            number(setting, result, thousands)?,
        );
        let left = claim.remainder.as_ref().and_then(|stated| {
            let left = &operands[0] - &(&operands[1] * &printed.0);
            (!left.same(&number(setting, stated, thousands)?.0)).then_some((stated, left))
        });
        let step = arithmetic(doing(&claim.operation).into());
        faults.push(match left {
            _ if !fits(claim, &due, &printed) => (step, result, due),
            Some((stated, left)) => (arithmetic("taking the remainder".into()), stated, left),
            None => return Some(agrees(assertion, step, shown(&due, printed.1))),
        });
    }
    let (step, wrong, due) = faults.into_iter().next().filter(|_| assertion.firm)?;
    let is_close =
        |printed: &Rat| figure::compare_decimal(printed, wrong.places, &due.re) == Closeness::Close;
    let fact = shown(&due, wrong.places);
    // A formula may have its fault already, and a rounded number may have been worked with in full.
    let is_rounded = wrong.places > 0
        && due
            .exact()
            .is_none_or(|it| it.to_places(wrong.places) != *it);
    if claim.relation.is_ne()
        || setting
            .judged(assertion.span)
            .is_some_and(|it| !it.1.verdict.is_sound())
        || is_rounded && wrong.value()?.exact().is_some_and(is_close)
    {
        return Some(unsure(assertion, &step, &fact));
    }
    let headline = format!("for {} read {fact}", wrong.span.of(&setting.document.text));
    let mut opinion = differs(assertion, step, fact, headline);
    opinion.finding.as_mut()?.marks = vec![wrong.span];
    Some(opinion)
}

/// The value of an expression where each letter has a value that the seed gives it.
fn sampled(seed: i64, expr: &Expr) -> Option<Number> {
    let letter = |name: Name, _: Option<&Expr>| {
        let code = i64::from(u32::from(name.letter))
            + 977 * i64::from(name.primes)
            + 1009 * i64::from(name.number().unwrap_or(0));
        (name != Name::of('i')).then(|| Rat::from(code.pow(2) % seed * seed % 10_007 + 2).into())
    };
    Scope {
        letter: &letter,
        ..Scope::EMPTY
    }
    .number(expr)
}

/// Whether a calculation in letters is an identity, once `mended` is put for the formula at its place.
fn holds(setting: &Setting, claim: &Calculation, mended: Option<(Span, &Expr)>) -> Option<bool> {
    let is_signless = matches!(claim.operation, Operation::Root(2) | Operation::Difference);
    for seed in SEEDS {
        let value = |it: &Operand| match (mended, &it.quantity) {
            (Some((place, expr)), _) if place == it.span => sampled(seed, expr),
            (_, Some(quantity)) => quantity.value()?.finite().cloned(),
            _ => sampled(seed, setting.expression(it)?),
        };
        let mut operands: Vec<Number> = claim.operands.iter().map(value).collect::<Option<_>>()?;
        if let Some(left) = &claim.remainder {
            operands[0] = &operands[0] - left.value()?.finite()?;
        }
        let (due, given) = (compute(&claim.operation, &operands)?, value(&claim.result)?);
        if !(given.same(&due) || is_signless && given.same(&-due)) {
            return Some(false);
        }
    }
    Some(true)
}

/// What fails in letters may be an equation to be solved, so it is a fault only if one slip mends it.
fn in_letters(setting: &Setting, assertion: &Assertion, claim: &Calculation) -> Option<Opinion> {
    let result = setting
        .expression(&claim.result)
        .filter(|_| claim.relation.is_eq())?;
    let (source, step) = (
        &setting.document.text,
        arithmetic(doing(&claim.operation).into()),
    );
    if holds(setting, claim, None)? {
        return Some(agrees(assertion, step, result.span.of(source).into()));
    }
    if !assertion.firm || result.is_numerical() {
        return None;
    }
    let found = match claim.operation {
        Operation::Factors => &claim.operands[..],
        _ => std::slice::from_ref(&claim.result),
    };
    let mend = |it: &Operand| {
        let printed = setting
            .expression(it)
            .filter(|_| setting.judged(it.span).is_none())?;
        neighbours(printed, source)
            .find(|pair| holds(setting, claim, Some((it.span, &pair.0))) == Some(true))
    };
    let (_, slip) = found.iter().find_map(mend)?;
    let headline = format!("it holds but for {}", slip.kind.described());
    Some(Opinion::differs(
        assertion.span,
        step,
        "another result".into(),
        headline,
        &[vec![slip]],
    ))
}

/// "The root of this sum is 8" takes the sum as it should be, and so may show a slip in copying it.
fn taken_up(setting: &Setting, assertion: &Assertion, claim: &Calculation) -> Option<Opinion> {
    let (last, span) = setting
        .earlier_assertions(assertion, 1)
        .find_map(|it| match it.claim {
            Content::Calculation(last) => Some((last, it.span)),
            _ => None,
        })?;
    let operand = compute(&last.operation, &operands(setting, &last, false)?)?;
    let due = compute(&claim.operation, &[operand])?;
    let mut step = arithmetic(doing(&claim.operation).into());
    step.rests_on.push(span);
    let fault = setting
        .judged(span)
        .filter(|it| it.1.verdict == Verdict::Differs);
    due.same(&number(setting, claim.result.quantity.as_ref()?, false)?.0)
        .then(|| Opinion {
            standing: fault.map_or(Standing::Clear, |it| Standing::Mends(it.0)),
            ..agrees(assertion, step, due.to_string())
        })
}

fn shown(value: &Number, places: u32) -> String {
    match value.real().filter(|_| places > 0) {
        Some(real) => real.rounded(places),
        None => value.to_string(),
    }
}

fn doing(operation: &Operation) -> &'static str {
    match operation {
        Operation::Sum => "adding",
        Operation::Less | Operation::Difference => "subtracting",
        Operation::Product | Operation::Factors | Operation::Times(_) => "multiplying",
        Operation::Quotient => "dividing",
        Operation::Rewrite => "working it out",
        Operation::Power(_) => "raising it to the power",
        Operation::Root(_) => "extracting the root",
        Operation::CommonMeasure => "finding the common measure",
        Operation::CommonMultiple => "finding the common multiple",
    }
}

impl Setting<'_> {
    /// The operand, if it is one expression and no relation.
    pub(super) fn expression(&self, operand: &Operand) -> Option<&Expr> {
        let [expr] = self.statement(operand.span)?.chain()?.members.as_slice() else {
            return None;
        };
        Some(expr)
    }
}
