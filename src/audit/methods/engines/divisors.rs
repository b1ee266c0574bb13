//! An exact factor of an equation, however the author came by it.

use super::Engine;
use crate::audit::methods::case::{Case, Step};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::tracked::Tracked;
use crate::math::Poly;
use crate::notation::{Ratio, Scope};

pub struct Divisors;

impl Engine for Divisors {
    /// The printed polynomial itself, if it divides. Otherwise it would be held to an approximation.
    fn polynomials(&self, case: &Case, wanted: &Wanted) -> Vec<Candidate> {
        let candidate = || -> Option<Candidate> {
            if wanted.degree < 2 || wanted.name.is_some() {
                return None;
            }
            let printed: Poly =
                Ratio::of(case.chain.members.first()?, wanted.unknown, &Scope::EMPTY)?
                    .polynomial()
                    .filter(|printed: &Poly| printed.degree() == wanted.degree)?;
            let (at, equation): (usize, &Equation) =
                case.ledger.recent(RECENT).find(|(_, equation)| {
                    equation.unknown == wanted.unknown
                        && equation.degree() > wanted.degree
                        && equation
                            .poly
                            .right
                            .div_rem(&printed)
                            .is_some_and(|(_, rest)| rest.is_zero())
                })?;
            let text: String = format!(
                "resolving the equation on line {} into factors",
                case.line(equation.span)
            );
            Some(Candidate {
                source: Some(at),
                ..Candidate::new(
                    Tracked::plain(printed),
                    wanted.unknown,
                    Step::new("factor", None, text, equation.span),
                )
            })
        };
        candidate().into_iter().collect()
    }
}
