//! Beecroft's convergent factors (1854): a root as r + r·r₁ + r·r₁·r₂ + …, and the eliminations
//! that he works with such series.
//!
//! Each factor is the author's free choice. Putting x = r(1 + x₁) gives the equation for the next.

use crate::math::{Poly, Rat};

/// What multiplies the coefficient of x^`power` when x = r·y, if that of x^`pivot` is to stay as
/// it is. `None` if r is zero.
pub fn multiplier(factor: &Rat, power: usize, pivot: usize) -> Option<Rat> {
    let inverse = factor.recip()?;
    let base = if power < pivot { &inverse } else { factor };
    Some(base.pow(power.abs_diff(pivot) as u32))
}

/// The equation for x₁, where x = r(1 + x₁).
pub fn next_equation(equation: &Poly, factor: &Rat) -> Poly {
    equation.scaled(factor).shifted(&Rat::one())
}

/// The factor that the last two coefficients suggest.
pub fn suggested(linear: &Rat, constant: &Rat) -> Option<Rat> {
    (-constant).over(linear)
}

/// Whether the terms decrease, and their sum is nearer to `limit` than the last term is large.
pub fn converges(terms: &[Rat], limit: &Rat) -> bool {
    let rest = terms.iter().fold(limit.clone(), |rest, term| &rest - term);
    terms.is_sorted_by(|a, b| a.abs() >= b.abs())
        && terms.last().is_some_and(|last| rest.abs() < last.abs())
}

/// What is left of two equations of one degree when their first terms are eliminated.
pub fn without_first_terms(first: &Poly, second: &Poly) -> Option<Poly> {
    let ratio = second.leading().over(&first.leading())?;
    (first.degree() == second.degree()).then(|| &first.times(&ratio) - second)
}

/// What is left when their last terms are eliminated, divided by x.
pub fn without_last_terms(first: &Poly, second: &Poly) -> Option<Poly> {
    Some(without_first_terms(&first.reversed(), &second.reversed())?.reversed())
}

/// The quadratic for the two least roots, from three successive pairs (aₘ, bₘ).
pub fn quadratic_of_pairs([first, second, third]: &[[Rat; 2]; 3]) -> Poly {
    let minor = |p: &[Rat; 2], q: &[Rat; 2]| &p[1] * &q[0] - &p[0] * &q[1];
    Poly::new(vec![
        minor(first, second),
        minor(third, first),
        minor(second, third),
    ])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gives_the_equation_for_the_next_factor() {
        let cubic = Poly::from_integers(&[-698336, 354632, -174544, 87315]);
        let next = next_equation(&cubic, &Rat::from(2)).times(&Rat::new(1, 2));
        assert_eq!(next, Poly::from_integers(&[5636, 704236, 698692, 349260]));
        assert_eq!(multiplier(&Rat::from(2), 0, 1), Some(Rat::new(1, 2)));
        assert_eq!(multiplier(&Rat::zero(), 2, 1), None);
    }

    #[test]
    fn a_series_converges_only_to_its_own_limit() {
        let terms = [5, 55, 2200].map(|below| Rat::new(1, below));
        assert!(converges(&terms, &Rat::new(3898, 17821)));
        assert!(!converges(&terms, &Rat::new(3998, 17821)));
    }

    #[test]
    fn elimination_keeps_a_common_factor() {
        // (x - 2)(x + 3) and (x - 2)(2x + 1)
        let first = Poly::from_integers(&[-6, 1, 1]);
        let second = Poly::from_integers(&[-2, -3, 2]);
        for rest in [without_first_terms, without_last_terms] {
            assert_eq!(rest(&first, &second).unwrap().monic().show("x"), "x - 2");
        }
    }

    #[test]
    fn gives_the_quadratic_of_the_equation_of_the_tenth_degree() {
        let pairs = [[-108871, 484226], [104424, 1804263], [2168557, -1214597]];
        let factor = quadratic_of_pairs(&pairs.map(|pair| pair.map(Rat::from))).monic();
        assert_eq!(factor.coefficient(1).rounded(5), "-0.22722");
        assert_eq!(factor.coefficient(0).rounded(5), "0.06115");
    }
}
