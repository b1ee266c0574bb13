//! Numbers that are roots, or are made from the roots.

use super::{Confirmation, alone, is};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::Step;
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::view::StatementView;
use crate::audit::methods::{list, offers};
use crate::methods::lagrange;
use crate::notation::Value;
use crate::prose::Sense;

/// The most bytes between two numbers of one list.
const LIST_GAP: usize = 16;

/// A number that goes on from a value (`x = 4 or -2`), or stands in a sentence about roots.
pub fn listed(view: &StatementView) -> Option<Confirmation> {
    let (member, own) = alone(view)?;
    let last = view
        .ledger
        .values
        .last()
        .filter(|last| last.span.end + LIST_GAP > view.span().start);
    let subject = last.map(|last| last.name);
    if subject.is_none() && !(view.context.rooted || view.context.ahead.has(Sense::Root)) {
        return None;
    }
    let offer = offers::offers(view, subject, list::values)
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
pub fn of_roots(view: &StatementView) -> Option<Confirmation> {
    let says = |sense: Sense| view.context.sentence.has(sense);
    let (member, own) =
        alone(view).filter(|_| says(Sense::Root) && (says(Sense::Sum) || says(Sense::Product)))?;
    let equation = view.ledger.equations.first()?;
    let poly = &equation.poly.right;
    let (values, doing) = if says(Sense::Sum) {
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
        view.line(equation.span)
    );
    Some((
        Step::new(StepKind::Evaluation, None, text, equation.span),
        due.to_string(),
    ))
}
