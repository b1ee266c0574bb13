//! Products, quotients and remainders of the polynomials that the prose has named.

use crate::audit::kind::StepKind;
use crate::audit::methods::fit::Scaling;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::opinion::Step;
use crate::audit::methods::thresholds::{DEEP_SOURCES, RECENT};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::notation::Name;
use crate::prose::Sense;
use crate::source::Span;

pub struct StatedDivision;

impl Method for StatedDivision {
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let says = |senses: &[Sense]| view.context.sentence.has_any(senses);
        let (divides, multiplies) = (
            says(&[Sense::Divide, Sense::Remainder, Sense::Answer]),
            says(&[Sense::Multiply, Sense::Product, Sense::Answer]),
        );
        if wanted.is_equation || !(divides || multiplies) {
            return Vec::new();
        }
        let mut operands = operands(view, wanted.unknown);
        // Synthetic division names its divisor x - c only by the value c.
        let put = view.ledger.named(wanted.unknown).and_then(|put| {
            Some((
                Poly::new(vec![-put.value.right.exact()?.clone(), Rat::one()]),
                put.span,
            ))
        });
        operands.extend(put.map(|(divisor, span)| (Tracked::plain(divisor), span)));
        let mut found: Vec<Candidate> = Vec::new();
        for (at, (whole, span)) in operands.iter().enumerate() {
            for (other_at, (other, _)) in operands.iter().enumerate().filter(|pair| pair.0 != at) {
                let mut offer = |poly: Option<Tracked<Poly>>, doing: &str| {
                    let text = || {
                        format!(
                            "{doing} the polynomial on line {} by {}",
                            view.line(*span),
                            other.right.show(&wanted.unknown.to_string())
                        )
                    };
                    let candidate = |poly: Tracked<Poly>| {
                        Candidate::new(
                            poly,
                            wanted.unknown,
                            Step::new(StepKind::Division, None, text(), *span),
                        )
                    };
                    found.extend(poly.map(|poly| Candidate {
                        scaling: Scaling::None,
                        ..candidate(poly)
                    }));
                };
                let (degree, by) = (whole.right.degree(), other.right.degree());
                if divides && degree == by + wanted.degree && by > 0 {
                    // Decimals that leave a remainder unspoken were rounded, and fix no last figure.
                    let is_rounded = wanted.has_decimals && !says(&[Sense::Remainder]);
                    let quotient = |a: &Poly, b: &Poly| {
                        let (quotient, rest) = a.div_rem(b)?;
                        (!is_rounded || rest.is_zero()).then_some(quotient)
                    };
                    offer(whole.zip(other, quotient), "dividing");
                }
                if says(&[Sense::Remainder]) && degree >= by && by > wanted.degree {
                    offer(
                        whole.zip(other, |a, b| Some(a.div_rem(b)?.1)),
                        "taking the remainder of",
                    );
                }
                if multiplies && other_at < at && degree + by == wanted.degree {
                    offer(whole.zip(other, |a, b| Some(a * b)), "multiplying");
                }
            }
        }
        found
    }
}

/// The latest polynomials in this unknown that stood alone or in an equation.
pub fn operands(view: &StatementView, unknown: Name) -> Vec<(Tracked<Poly>, Span)> {
    let asides = view
        .ledger
        .asides
        .iter()
        .rev()
        .take(4 * RECENT)
        .filter(|aside| aside.unknown == unknown);
    let asides =
        asides.filter_map(|aside| Some((Tracked::plain(aside.ratio.polynomial()?), aside.span)));
    let is_sum = |poly: &Poly| poly.coefficients().iter().filter(|c| !c.is_zero()).count() > 1;
    let equations = view
        .ledger
        .recent(DEEP_SOURCES)
        .filter(|pair| pair.1.unknown == unknown)
        .map(|(_, equation)| (equation.poly.clone(), equation.span));
    asides
        .filter(|pair| is_sum(&pair.0.right))
        .take(RECENT)
        .chain(equations)
        .collect()
}
