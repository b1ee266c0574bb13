//! Sturm: the chain of remainders, each up to a positive factor.

mod statements;

use crate::audit::kind::StepKind;
use crate::audit::methods::fit::Scaling;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::opinion::{Opinion, Step, Trust};
use crate::audit::methods::view::StatementView;
use crate::math::Poly;
use crate::methods::sturm;
use crate::notation::{MAX_DEGREE, Name};
use crate::prose::Sense;

pub struct Sturm;

const METHOD: &str = "sturm";

impl Method for Sturm {
    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        statements::division(view).or_else(|| statements::variations(view))
    }

    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let applies = |first: &&Equation| {
            !wanted.is_equation
                && wanted.name.is_none_or(|name| name != Name::of(name.letter))
                && first.unknown == wanted.unknown
                && first.degree() > wanted.degree.min(wanted.terms - 1)
        };
        let source = subject(view);
        let Some(first) = view
            .ledger
            .equations
            .get(source)
            .filter(|_| wanted.terms > 0)
            .filter(applies)
        else {
            return Vec::new();
        };
        let Some(chain) = first.poly.map(|poly| Some(sturm::chain(poly))) else {
            return Vec::new();
        };
        let named = wanted
            .name
            .and_then(|name| name.number())
            .map(|number| number as usize);
        let line = view.line(first.span);
        let mut found: Vec<Candidate> = Vec::new();
        for at in (1..chain.right.len()).filter(|at| named.is_none_or(|named| named == *at)) {
            // An unnamed remainder is given before its sign is changed.
            let before_change = at > 1
                && wanted.name.is_none()
                && view.context.sentence.has(Sense::Remainder)
                && !view.context.sentence.has(Sense::Negative);
            let trust = if named.is_some() || before_change {
                Trust::Method(METHOD)
            } else {
                Trust::Guess
            };
            let member = match before_change {
                true => format!("remainder {} of Sturm's divisions", at - 1),
                false => format!("member {at} of Sturm's chain"),
            };
            let text = format!("{member} for the equation on line {line}");
            let step = Step::new(StepKind::Sturm, Some(METHOD), text, first.span);
            let signed = |poly: &Poly| if before_change { -poly } else { poly.clone() };
            let poly = chain.map(|chain| chain.get(at).map(signed));
            found.extend(poly.map(|poly| Candidate {
                source: Some(source),
                scaling: Scaling::Positive,
                trust,
                ..Candidate::new(poly, first.unknown, step)
            }));
        }
        found
    }
}

/// Which equation the chain is of: the proposed one, unless the text has rid it of equal roots and
/// given a name to what is left.
fn subject(view: &StatementView) -> usize {
    let Some(first) = view.ledger.equations.first() else {
        return 0;
    };
    let opens_chain = |equation: &Equation| {
        equation
            .name
            .is_some_and(|name| name.number().is_none() && name.primes == 0)
            && equation.degree() < first.degree()
            && equation.poly.right.monic() == first.poly.right.square_free().monic()
    };
    view.ledger
        .recent(MAX_DEGREE)
        .find(|pair| opens_chain(pair.1))
        .map_or(0, |pair| pair.0)
}
