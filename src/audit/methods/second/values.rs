//! Numbers that are roots, or follow from the text's definitions, or are values of a polynomial.

use super::{Confirmation, alone, is};
use crate::audit::methods::case::{Case, Step};
use crate::audit::methods::engines::division::operands;
use crate::audit::methods::ledger::{Equation, Formula};
use crate::audit::methods::offers::{self, FORMULA, Offer};
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::{moves, relation, shape};
use crate::math::{Number, Poly, Rat};
use crate::methods::lagrange;
use crate::notation::{Expr, Name, Ratio, Scope, Value};
use crate::prose::Sense;
use crate::source::Span;

/// The most bytes between two numbers of one list.
const LIST_GAP: usize = 16;

/// A number that goes on from a value (`x = 4 or -2`), or stands in a sentence about roots.
pub fn listed(case: &Case) -> Option<Confirmation> {
    let (member, own): (&Expr, Value) = alone(case)?;
    let last = case
        .ledger
        .values
        .last()
        .filter(|last| last.span.end + LIST_GAP > case.span().start);
    let subject: Option<Name> = last.map(|last| last.name);
    if subject.is_none() && !(case.context.rooted || case.context.ahead.has(Sense::Root)) {
        return None;
    }
    let offer = offers::offers(case, subject)
        .into_iter()
        .find(|offer| is(member, &own, &offer.value.right))?;
    Some((
        Step {
            kind: "root",
            ..offer.step
        },
        offer.value.right.to_string(),
    ))
}

/// `y = 4z = -4`, where z has had several values.
pub fn through_other_unknown(case: &Case) -> Option<Confirmation> {
    let [first, middle, last] = case.chain.members.as_slice() else {
        return None;
    };
    let (name, [other]): (Name, [Name; 1]) = (first.name()?, middle.names().try_into().ok()?);
    let own: Value = stated_value(case).filter(|_| case.ledger.is_unknown(other))?;
    let map: Ratio = Ratio::of(middle, other, &Scope::EMPTY)?;
    let mapped = |root: &Value| {
        let root: &Number = root.finite()?;
        map.above
            .at_number(root)
            .over(&map.below.at_number(root))
            .map(Value::Finite)
    };
    let roots = |name: Name| {
        let offered = offers::offers(case, Some(name)).into_iter();
        offered.filter(|offer| offer.step.kind != "restatement")
    };
    roots(other).find(|root| mapped(&root.value.right).is_some_and(|due| is(last, &own, &due)))?;
    let offer: Offer = roots(name).find(|root| is(last, &own, &root.value.right))?;
    Some((
        Step {
            kind: "root",
            ..offer.step
        },
        own.to_string(),
    ))
}

/// A value or a remainder: the last polynomial at the number put, or at the root of the divisor.
pub fn of_polynomial(case: &Case) -> Option<Confirmation> {
    let divides: bool = case
        .context
        .sentence
        .has_any(&[Sense::Remainder, Sense::Divide]);
    let (member, own): (&Expr, Value) = match case.chain.members.as_slice() {
        [name, number]
            if divides
                && name
                    .name()
                    .is_some_and(|name| !case.ledger.is_unknown(name)) =>
        {
            (number, Scope::EMPTY.value(number)?)
        }
        _ => alone(case)?,
    };
    if !(divides
        || case
            .context
            .sentence
            .has_any(&[Sense::Derived, Sense::Answer])
            && !member.is_zero())
    {
        return None;
    }
    let unknown: Name = case
        .ledger
        .asides
        .last()
        .map(|aside| aside.unknown)
        .or(case.ledger.equations.last().map(|last| last.unknown))?;
    let operands: Vec<(Tracked<Poly>, Span)> = operands(case, unknown);
    let put = case
        .ledger
        .named(unknown)
        .and_then(|put| Some((put.value.right.finite()?.clone(), put.span)));
    let divisors = operands
        .iter()
        .filter(|pair| divides && pair.0.right.degree() == 1)
        .map(|(divisor, span)| (Number::from(-divisor.right.monic().coefficient(0)), *span));
    put.into_iter().chain(divisors).find_map(|(at, stated)| {
        let is_whole = |poly: &Poly| {
            poly.degree() > 1 && poly.coefficients().iter().filter(|c| !c.is_zero()).count() > 2
        };
        let wholes = operands
            .iter()
            .filter(|(poly, span)| is_whole(&poly.right) && *span < stated);
        let (due, span) = wholes
            .map(|(poly, span)| (Value::Finite(poly.right.at_number(&at)), *span))
            .find(|pair| is(member, &own, &pair.0))?;
        let text: String = format!(
            "putting {unknown} = {at} in the polynomial on line {}",
            case.line(span)
        );
        Some((Step::new("evaluation", None, text, span), due.to_string()))
    })
}

/// A number that the words call a sum of the roots or of their powers, or their product.
pub fn of_roots(case: &Case) -> Option<Confirmation> {
    let said = |sense: Sense| case.context.sentence.has(sense);
    let (member, own): (&Expr, Value) =
        alone(case).filter(|_| said(Sense::Root) && (said(Sense::Sum) || said(Sense::Product)))?;
    let equation: &Equation = case.ledger.equations.first()?;
    let poly: &Poly = &equation.poly.right;
    let (values, doing): (Vec<Rat>, &str) = if said(Sense::Sum) {
        (
            lagrange::power_sums(poly, 2 * RECENT).split_off(1),
            "adding like powers of",
        )
    } else {
        (vec![poly.negated().monic().coefficient(0)], "multiplying")
    };
    let due: Value = values
        .into_iter()
        .map(Value::from)
        .find(|due| is(member, &own, due))?;
    let text: String = format!(
        "{doing} the roots of the equation on line {}",
        case.line(equation.span)
    );
    Some((
        Step::new("evaluation", None, text, equation.span),
        due.to_string(),
    ))
}

/// `y = z + 5/z`, where a general formula gives y in terms of z.
pub fn substitution(case: &Case) -> Option<Confirmation> {
    let [left, right] = case.chain.members.as_slice() else {
        return None;
    };
    let (old, [new]): (Name, [Name; 1]) =
        (left.name()?, shape::variables(case, right).try_into().ok()?);
    let map = |expr: &Expr| {
        Some(
            case.ledger
                .tracked(Some(case.formulas), |scope| Ratio::of(expr, new, scope))?
                .right,
        )
    };
    let own: Ratio = map(right).filter(|_| right.names() == [new])?;
    let same = |other: Ratio| relation::same(&own, &other);
    let formula: &Formula = case
        .formulas
        .defining(old)
        .take(2 * RECENT)
        .find(|formula| formula.right.names().len() > 1 && map(&formula.right).is_some_and(same))?;
    let text: String = format!(
        "putting the example's values in the formula on line {}",
        case.line(formula.span)
    );
    Some((
        Step::new("substitution", Some(FORMULA), text, formula.span),
        format!("{old} = {}", moves::shown(&own, new)),
    ))
}

/// The number that an expression in letters is said to equal.
fn stated_value(case: &Case) -> Option<Value> {
    let [first, .., last] = case.chain.members.as_slice() else {
        return None;
    };
    let is_stated: bool = case.chain.is_equality() && last.is_numerical() && !first.is_numerical();
    is_stated.then(|| value(case, last))?
}

fn value(case: &Case, expr: &Expr) -> Option<Value> {
    let value = case
        .ledger
        .tracked(Some(case.formulas), |scope| scope.value(expr));
    Some(value?.right)
}
