//! The printed coefficients of an equation, each against the one that it should be.

use super::approximants;
use crate::audit::methods::figure::{self, Closeness};
use crate::math::{Poly, Rat, Real};
use crate::notation::{Monomial, Slip, SlipKind, Terms};

/// That of the worst coefficient, unless it differs.
pub fn closeness(terms: &Terms, poly: &Poly) -> Option<Closeness> {
    let worst = compared(terms, poly)?.iter().map(|term| term.0).max()?;
    (worst != Closeness::Differs).then_some(worst)
}

/// The power whose coefficient alone is wrong, by one slip that no rounding would explain.
pub fn misprint(terms: &Terms, poly: &Poly, source: &str) -> Option<(usize, Slip)> {
    let each = compared(terms, poly)?;
    let mut wrong = each.iter().filter(|term| term.0 == Closeness::Differs);
    let (_, term, right) = wrong.next().filter(|_| wrong.next().is_none())?;
    let others = each.iter().filter(|other| other.0 != Closeness::Differs);
    if others.map(|other| other.1.figure.figures()).sum::<usize>() < 2 {
        return None;
    }
    let slip = approximants::slip(&term.figure, right, source)?;
    (slip.kind != SlipKind::Figures).then_some((term.power, slip))
}

/// Each printed term with the figure that it should have, in the nearer of the two signs that the
/// equation may take. `None` unless every power is printed once.
fn compared<'t>(terms: &'t Terms, poly: &Poly) -> Option<Vec<(Closeness, &'t Monomial, Real)>> {
    let count = |power: usize| {
        terms
            .terms
            .iter()
            .filter(|term| term.power == power)
            .count()
    };
    let is_once =
        |(power, c): (usize, &Rat)| count(power) == 1 || (count(power) == 0 && c.is_zero());
    if !poly.coefficients().iter().enumerate().all(is_once) {
        return None;
    }
    let signed = |minus: bool| {
        let each = terms.terms.iter().map(|term| {
            let right = poly.coefficient(term.power);
            let right: Real = if minus != term.transposed {
                -right
            } else {
                right
            }
            .into();
            (figure::compare(&term.figure, &right), term, right)
        });
        each.collect::<Vec<_>>()
    };
    let both = [false, true].map(signed).into_iter();
    both.min_by_key(|each| {
        each.iter()
            .filter(|term| term.0 == Closeness::Differs)
            .count()
    })
}
