//! Confirms an equation that is a factor of an earlier one.

use super::PolynomialClaim;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::moves::Candidate;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::{DEEP_SOURCES, EXACT};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;

/// An equation that divides an earlier one exactly.
pub fn exact(view: &StatementView, claim: &PolynomialClaim) -> Option<Opinion> {
    let divides = |equation: &Equation| {
        equation
            .poly
            .right
            .div_rem(&claim.poly)
            .is_some_and(|division| division.1.is_zero())
    };
    let (index, source) = view.ledger.recent(DEEP_SOURCES).find(|(_, source)| {
        source.unknown == claim.sides.unknown && claim.poly.degree() > 0 && divides(source)
    })?;
    let step = Step::new(
        StepKind::Division,
        None,
        format!("factoring the equation on line {}", view.line(source.span)),
        source.span,
    );
    let entry = claim.entry(
        view,
        Tracked::plain(claim.poly.clone()),
        Some((Candidate::of(index, source), StepKind::Division)),
    );
    Some(Opinion::agrees(view.span(), step, claim.shown(&claim.poly), EXACT).with(entry))
}
