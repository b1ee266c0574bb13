//! The transformations that make one root, or one pair, stand out as the greatest.

use crate::math::{Poly, Rat};
use crate::methods::cardano;

/// The roots are diminished by `shift`, and then perhaps replaced by their reciprocals.
pub struct Transform {
    pub shift: Rat,
    pub reciprocal: bool,
}

/// The simplest first. The shifts are about the mean of the roots and of the order of their
/// distance from it, so that they tell on great roots, small roots and clusters alike.
pub fn transforms(poly: &Poly) -> Vec<Transform> {
    let degree = poly.degree();
    let (mean, centred) = (cardano::centre(poly), cardano::depressed(poly));
    let order = |(power, c): (usize, &Rat)| -> Option<i32> {
        let bits = c.numer().bits() as i64 - c.denom().bits() as i64;
        (power < degree && !c.is_zero())
            .then(|| (bits * 3).div_euclid(10 * (degree - power) as i64) as i32)
    };
    let order: i32 = centred
        .coefficients()
        .iter()
        .enumerate()
        .filter_map(order)
        .max()
        .unwrap_or(0);
    let centre = (mean * Rat::pow10(-order)).round();
    let shifts = [(1, 1), (-1, 1), (2, 1), (1, 2), (-3, 1), (-7, 10)]
        .map(|(above, below)| (&centre + Rat::new(above, below)) * Rat::pow10(order));
    std::iter::once(Rat::zero())
        .chain(shifts.into_iter().filter(|shift| !shift.is_zero()))
        .flat_map(|shift: Rat| {
            [false, true].map(|reciprocal| Transform {
                shift: shift.clone(),
                reciprocal,
            })
        })
        .collect()
}

impl Transform {
    /// `None` if a root would become infinite.
    pub fn apply(&self, poly: &Poly) -> Option<Poly> {
        Some(self.turned(&poly.shifted(&self.shift)))
            .filter(|result| result.degree() == poly.degree())
    }

    pub fn undo(&self, poly: &Poly) -> Poly {
        self.turned(poly).shifted(&-&self.shift).monic()
    }

    pub fn turned(&self, poly: &Poly) -> Poly {
        if self.reciprocal {
            poly.reversed()
        } else {
            poly.clone()
        }
    }
}
