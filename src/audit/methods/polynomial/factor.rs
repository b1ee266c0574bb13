//! Confirms an equation that is a factor of an earlier one.

use super::Claim;
use crate::audit::methods::case::{Case, Ruling, Step};
use crate::audit::methods::ledger::{Entry, Equation};
use crate::audit::methods::moves::Candidate;
use crate::audit::methods::shape::Sides;
use crate::audit::methods::thresholds::{DEEP_SOURCES, EXACT, TELLING_FIGURES};
use crate::audit::methods::tracked::Tracked;
use crate::math::{Number, Rat};
use crate::notation::{Expr, Name, Scope, Slip, Value};

/// An equation that divides an earlier one exactly.
pub fn exact(case: &Case, claim: &Claim) -> Option<Ruling> {
    let divides = |equation: &Equation| {
        equation
            .poly
            .right
            .div_rem(&claim.poly)
            .is_some_and(|division| division.1.is_zero())
    };
    let (index, source) = case.ledger.recent(DEEP_SOURCES).find(|(_, source)| {
        source.unknown == claim.sides.unknown && claim.poly.degree() > 0 && divides(source)
    })?;
    let step: Step = Step::new(
        "division",
        None,
        format!("factoring the equation on line {}", case.line(source.span)),
        source.span,
    );
    let entry: Entry = claim.entry(
        case,
        Tracked::plain(claim.poly.clone()),
        Some((Candidate::of(index, source), "division")),
    );
    Some(Ruling::agrees(case.span(), step, claim.shown(&claim.poly), EXACT).with(entry))
}

/// An equation with surd coefficients, which holds for roots of an earlier one.
pub fn with_surds(case: &Case, sides: &Sides) -> Option<Ruling> {
    let right: &Expr = sides
        .right
        .filter(|_| sides.left.names() == [sides.unknown] && sides.name.is_none())?;
    let holds = |left: &Expr, root: &Value| -> bool {
        let letter = |_: Name, _: Option<&Expr>| Some(root.clone());
        let scope: Scope = Scope {
            letter: &letter,
            ..Scope::EMPTY
        };
        let difference = || -> Option<Number> { Some(scope.number(left)? - scope.number(right)?) };
        difference().is_some_and(|difference| Value::Finite(difference).meets(&Rat::zero().into()))
    };
    let (_, source) = case
        .ledger
        .recent(0)
        .find(|(_, source)| source.unknown == sides.unknown)?;
    let roots: Vec<Tracked<Value>> = source.roots(0);
    let shares = |left: &Expr| roots.iter().any(|root| holds(left, &root.right));
    let step: Step = Step::new(
        "division",
        None,
        format!(
            "putting in a root of the equation on line {}",
            case.line(source.span)
        ),
        source.span,
    );
    if shares(sides.left) {
        return Some(Ruling::agrees(
            case.span(),
            step,
            "equal sides".into(),
            EXACT,
        ));
    }
    let slips: Vec<Slip> = case
        .neighbours(sides.left)
        .filter(|pair| shares(&pair.0))
        .map(|pair| pair.1)
        .collect();
    let telling: bool = slips.len() == 1 && sides.left.figures() >= TELLING_FIGURES;
    telling.then(|| {
        Ruling::differs(
            case.span(),
            step,
            "unequal sides".into(),
            "it is one slip away from a factor of the equation".into(),
            &[slips],
        )
    })
}
