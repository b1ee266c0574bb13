//! Cardan's rule: the removal of the second term, the quadratic for the cubes, their roots, and the
//! angles of the irreducible case.

mod marked;
mod quantities;

use super::radicals::{RESOLVENT, in_powers, printed, stretched, subjects};
use crate::audit::kind::StepKind;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::methods::cardano::{self, Reduced};
use crate::notation::Name;

pub struct Cardano;

const METHOD: &str = "cardano";

impl Method for Cardano {
    /// The cubic or quartic without its second term, and the equation for the cubes.
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let is_resolvent = wanted.terms == 3 && matches!(wanted.degree, 2 | 6);
        let is_reduced = matches!(wanted.degree, 3 | 4) && wanted.terms <= wanted.degree;
        let Some(printed) = (wanted.is_equation && (is_resolvent || is_reduced))
            .then(|| printed(view, wanted))
            .flatten()
        else {
            return Vec::new();
        };
        let mut sources = subjects(view, if is_reduced { wanted.degree } else { 3 }, METHOD);
        sources.retain(|source| source.equation.unknown != wanted.unknown);
        let mut found: Vec<Candidate> = Vec::new();
        for source in &sources {
            let poly = &source.equation.poly.right;
            if is_reduced
                && (cardano::centre(poly).is_zero() || !cardano::centre(&printed).is_zero())
            {
                continue;
            }
            for by in stretches(poly) {
                let candidate = if is_reduced {
                    let form = |poly: &Poly| stretched(&cardano::depressed(poly), &by);
                    source.candidate(
                        wanted,
                        (StepKind::Substitution, "removing the second term of"),
                        form,
                    )
                } else {
                    source.candidate(wanted, (RESOLVENT, "Cardan's rule for"), |poly: &Poly| {
                        let quadratic = stretched(&Reduced::of(poly)?.resolvent(), &by.pow(3))?;
                        Some(in_powers(&quadratic, wanted.degree as u32 / 2))
                    })
                };
                let is_new =
                    |new: &Candidate| found.iter().all(|old| old.poly.right != new.poly.right);
                found.extend(candidate.filter(is_new));
            }
        }
        // Some authors take the roots with the opposite sign, as in y = u - v.
        let is_printed = |poly: &Poly| poly.monic() == printed.monic();
        for found in &mut found {
            if let Some(opposite) = found.poly.map(|poly| stretched(poly, &Rat::from(-1)))
                && is_printed(&opposite.right)
            {
                found.poly = opposite;
            }
        }
        found
    }

    fn gives_auxiliaries(&self) -> bool {
        true
    }

    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        quantities::values(view, name)
    }

    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        marked::judge(view)
    }
}

/// What authors multiply the roots by, to avoid fractions.
fn stretches(poly: &Poly) -> [Rat; 4] {
    let (degree, leading) = (Rat::from(poly.degree() as i64), poly.leading());
    [Rat::one(), &degree * &leading, degree, leading]
}
