//! The quadratic: its coefficients and its discriminant.

use super::radicals::{SolvedEquation, is_free, subjects};
use crate::audit::methods::method::Method;
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::methods::quadratic;
use crate::notation::Name;

pub struct Quadratic;

const METHOD: &str = "quadratic";

impl Method for Quadratic {
    /// Only a proposed quadratic is taken, for these letters have other uses in longer work.
    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let is_proposed = view
            .ledger
            .equations
            .first()
            .is_some_and(|first| first.degree() == 2);
        if !is_proposed || !is_free(view, name, "abcpqDΔ") {
            return Vec::new();
        }
        let offers = |subject: &SolvedEquation| match name.letter {
            'D' | 'Δ' => subject.offers("the discriminant of", |poly: &Poly| {
                let (full, monic) = (
                    quadratic::discriminant(poly),
                    quadratic::discriminant(&poly.monic()),
                );
                let quarters = [&full, &monic].map(|value| value * Rat::new(1, 4));
                Some(
                    [full, monic]
                        .into_iter()
                        .chain(quarters)
                        .map(Into::into)
                        .collect(),
                )
            }),
            letter => subject.offers("reading the coefficients of", |poly: &Poly| {
                Some(vec![coefficient(poly, letter)?.into()])
            }),
        };
        subjects(view, 2, METHOD).iter().flat_map(offers).collect()
    }

    /// Confirms the value of an expression in the coefficients.
    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        subjects(view, 2, METHOD)
            .iter()
            .find_map(|subject: &SolvedEquation| subject.confirms(coefficient))
    }
}

/// As in ax² + bx + c, or x² + px + q.
fn coefficient(poly: &Poly, letter: char) -> Option<Rat> {
    let general = "cba".find(letter).map(|power| poly.coefficient(power));
    general.or_else(|| {
        "qp".find(letter)
            .map(|power| poly.monic().coefficient(power))
    })
}
