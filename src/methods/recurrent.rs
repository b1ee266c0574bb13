//! The recurrent series of Daniel Bernoulli and Euler, whose quotients approach the greatest root.

use crate::math::{Poly, Rat};

/// The multipliers that make each term from those before it, that of the nearest first.
pub fn scale(f: &Poly) -> Vec<Rat> {
    let lower = f.coefficients().iter().rev().skip(1);
    lower.filter_map(|c| (-c).over(&f.leading())).collect()
}

/// The term that follows `terms`.
pub fn next(scale: &[Rat], terms: &[Rat]) -> Rat {
    let pairs = scale.iter().zip(terms.iter().rev());
    pairs.fold(Rat::zero(), |sum, (factor, term)| sum + factor * term)
}

/// The series that opens with `first`, to so many terms.
pub fn series(scale: &[Rat], first: &[Rat], length: usize) -> Vec<Rat> {
    let mut terms = first.to_vec();
    while terms.len() < length {
        terms.push(next(scale, &terms));
    }
    terms
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_series_of_a_cubic() {
        let scale = scale(&Poly::from_integers(&[-1, -2, -1, 1]));
        let terms = [0, 0, 1, 1, 3, 6, 13, 28, 60, 129].map(Rat::from);
        assert_eq!(scale, [1, 2, 1].map(Rat::from));
        assert_eq!(series(&scale, &terms[..3], 10), terms);
    }
}
