//! Viète's numerical resolution: a root is extracted side by side, as a cube root is.
//!
//! In x³ + 30x = 14356197, with a = 200 found, the side b = 40 takes 3a²b + 3ab² + b³ + 30b from
//! what remains. The sides themselves are the figures of [`super::horner::extraction`].

use super::newton;
use crate::math::{Poly, Rat};

/// One term of f(a + b) - f(a).
pub struct Solid {
    pub coefficient: Rat,
    /// Of a and of b.
    pub powers: [usize; 2],
    pub value: Rat,
}

/// What the side `b` takes from the remainder, when `a` has been found.
pub fn solids(f: &Poly, a: &Rat, b: &Rat) -> Vec<Solid> {
    let mut solids = Vec::new();
    for [term, multiples] in newton::expansions(f, &Rat::one()) {
        for of_b in 1..=term.degree() {
            let (coefficient, of_a) = (multiples.coefficient(of_b), term.degree() - of_b);
            solids.push(Solid {
                value: &coefficient * a.pow(of_a as u32) * b.pow(of_b as u32),
                powers: [of_a, of_b],
                coefficient,
            });
        }
    }
    solids
}

/// The solids of a unit in the next place, without its highest power. The remainder divided by
/// this suggests the figure in that place.
pub fn divisor(f: &Poly, a: &Rat, unit: &Rat) -> Rat {
    f.at(&(a + unit)) - f.at(a) - f.leading() * unit.pow(f.degree() as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_second_side_of_vietes_own_cubic() {
        let (f, a) = (Poly::from_integers(&[-14356197, 30, 0, 1]), Rat::from(200));
        let solids = solids(&f, &a, &40.into());
        let values: Vec<_> = solids.into_iter().map(|solid| solid.value).collect();
        assert_eq!(values, [4800000, 960000, 64000, 1200].map(Rat::from));
        assert_eq!(divisor(&f, &a, &10.into()), Rat::from(1260300));
    }
}
