//! Numbers that are roots, or are made from the roots.

use super::{Confirmation, alone, is};
use crate::audit::kind::StepKind;
use crate::audit::methods::case::{Case, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::{list, offers};
use crate::methods::lagrange;
use crate::notation::Value;
use crate::prose::Sense;

/// The most bytes between two numbers of one list.
const LIST_GAP: usize = 16;

/// A number that goes on from a value (`x = 4 or -2`), or stands in a sentence about roots.
pub fn listed(case: &Case) -> Option<Confirmation> {
    let (member, own) = alone(case)?;
    let last = case
        .ledger
        .values
        .last()
        .filter(|last| last.span.end + LIST_GAP > case.span().start);
    let subject = last.map(|last| last.name);
    if subject.is_none() && !(case.context.rooted || case.context.ahead.has(Sense::Root)) {
        return None;
    }
    let offer = offers::offers(case, subject, list::values)
        .into_iter()
        .find(|offer| is(member, &own, &offer.value.right))?;
    Some((
        Step {
            kind: StepKind::Root,
            ..offer.step
        },
        offer.value.right.to_string(),
    ))
}

/// A number that the words call a sum of the roots or of their powers, or their product.
pub fn of_roots(case: &Case) -> Option<Confirmation> {
    let said = |sense: Sense| case.context.sentence.has(sense);
    let (member, own) =
        alone(case).filter(|_| said(Sense::Root) && (said(Sense::Sum) || said(Sense::Product)))?;
    let equation = case.ledger.equations.first()?;
    let poly = &equation.poly.right;
    let (values, doing) = if said(Sense::Sum) {
        (
            lagrange::power_sums(poly, 2 * RECENT).split_off(1),
            "adding like powers of",
        )
    } else {
        (vec![poly.negated().monic().coefficient(0)], "multiplying")
    };
    let due = values
        .into_iter()
        .map(Value::from)
        .find(|due| is(member, &own, due))?;
    let text = format!(
        "{doing} the roots of the equation on line {}",
        case.line(equation.span)
    );
    Some((
        Step::new(StepKind::Evaluation, None, text, equation.span),
        due.to_string(),
    ))
}
