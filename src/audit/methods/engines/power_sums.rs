//! The sums s₁, s₂, … of the powers of the roots, by Newton's identities.

use crate::audit::kind::StepKind;
use crate::audit::methods::method::Method;
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Step, Trust};
use crate::audit::methods::view::StatementView;
use crate::methods::lagrange;
use crate::notation::{MAX_DEGREE, Name};

pub struct PowerSums;

const METHOD: &str = "power-sums";

impl Method for PowerSums {
    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let offer = || -> Option<Offer> {
            let power = name.number().filter(|_| "sSσ".contains(name.letter))? as usize;
            let equation = view
                .ledger
                .equations
                .first()
                .filter(|_| power <= MAX_DEGREE)?;
            let value = equation
                .poly
                .map(|poly| Some(lagrange::power_sums(poly, power).pop()?.into()))?;
            let text = format!(
                "using Newton's identities for the equation on line {}",
                view.line(equation.span)
            );
            Some(Offer::new(
                value,
                Step::new(StepKind::Assignment, Some(METHOD), text, equation.span),
                Trust::Method(METHOD),
            ))
        };
        offer().into_iter().collect()
    }
}
