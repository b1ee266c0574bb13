//! Beecroft's method (1854): roots and quadratic factors from the series of 1/f.
//!
//! Far along the series, the coefficients are ruled by the roots of f that are nearest to zero.
//! Everything here approximates those. For the greatest roots of an equation, take f to be its
//! reverse, and reverse the result.

use crate::math::{Poly, Rat};

/// The first coefficients of 1/f in ascending powers. `None` if f has no constant term.
pub fn series(f: &Poly, terms: usize) -> Option<Vec<Rat>> {
    Poly::constant(Rat::one()).series_over(f, terms)
}

/// From four consecutive coefficients, the quadratic whose roots approximate the two least roots
/// of f. This is Beecroft's formula (15), not reduced; its reverse is his (11) with the signs
/// changed. `None` if the square term vanishes.
pub fn quadratic_factor([a0, a1, a2, a3]: &[Rat; 4]) -> Option<Poly> {
    let factor = Poly::new(vec![
        a1 * a1 - a0 * a2,
        a0 * a3 - a1 * a2,
        a2 * a2 - a1 * a3,
    ]);
    (factor.degree() == 2).then_some(factor)
}

/// From two consecutive coefficients, an approximation to the least root of f. Its reciprocal is
/// Beecroft's formula (40), for the greatest root of the reversed equation.
pub fn single_root(earlier: &Rat, later: &Rat) -> Option<Rat> {
    earlier.over(later)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_series_and_factor_of_the_first_example() {
        let terms = series(&Poly::from_integers(&[1, -3, 6, 0, 0, 1]), 9).unwrap();
        assert_eq!(terms, [1, 3, 3, -9, -45, -82, 21, 552, 1539].map(Rat::from));
        let factor = quadratic_factor(terms.last_chunk().unwrap()).unwrap();
        assert_eq!(factor.reversed().show("x"), "45705x^2 - 137790x + 272385");
    }

    #[test]
    fn gives_the_least_roots_of_the_seventh_example() {
        let factor = quadratic_factor(&[10, -65, 99, 301].map(Rat::from)).unwrap();
        assert_eq!(factor.show("x"), "29366x^2 + 9445x + 3235");
    }

    #[test]
    fn one_ratio_approaches_the_least_root() {
        // (1 - 2x)(5 - x)
        let terms = series(&Poly::from_integers(&[5, -11, 2]), 12).unwrap();
        assert_eq!(
            single_root(&terms[10], &terms[11]).unwrap().rounded(9),
            "0.500000000"
        );
    }

    #[test]
    fn stops_where_the_method_does() {
        assert_eq!(series(&Poly::x(), 3), None);
        assert_eq!(quadratic_factor(&[1, 2, 4, 8].map(Rat::from)), None);
        assert_eq!(single_root(&Rat::one(), &Rat::zero()), None);
    }
}
