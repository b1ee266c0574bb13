//! Lagrange: the equation whose roots are the squares of the differences of the roots.

use crate::audit::kind::StepKind;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::opinion::Step;
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::view::StatementView;
use crate::math::Poly;
use crate::methods::lagrange;
use crate::notation::MAX_BITS;

pub struct Lagrange;

impl Method for Lagrange {
    /// An equation of degree n has n(n - 1)/2 differences, and they take a letter of their own.
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let squares = |poly: &Poly| {
            (poly.bits() * wanted.degree as u64 <= MAX_BITS)
                .then(|| lagrange::squared_differences(poly))
        };
        view.ledger
            .recent(RECENT)
            .filter(|(_, equation)| {
                let degree = equation.degree();
                wanted.is_equation
                    && equation.unknown != wanted.unknown
                    && degree > 1
                    && degree * (degree - 1) / 2 == wanted.degree
            })
            .filter_map(|(at, equation)| {
                let text = format!(
                    "squaring the differences of the roots of the equation on line {}",
                    view.line(equation.span)
                );
                let step = Step::new(
                    StepKind::SquaredDifferences,
                    Some("lagrange"),
                    text,
                    equation.span,
                );
                Some(Candidate {
                    source: Some(at),
                    ..Candidate::new(equation.poly.map(squares)?, wanted.unknown, step)
                })
            })
            .collect()
    }
}
