//! The factor that holds the greatest roots, from coefficients far along Beecroft's series.
//!
//! The coefficient aₘ is the first of the remainder of xᵐ⁺ⁿ⁻¹ by the equation. Squaring a remainder
//! doubles its exponent, so the millionth coefficient costs twenty steps. The work is cut to a fixed
//! number of places, and nothing here is trusted until the roots are certified.

use crate::math::{Poly, Rat};
use crate::methods::beecroft;

/// A factor on which the series has settled.
pub struct Settled {
    /// Monic, and linear or quadratic.
    pub factor: Poly,
    pub quotient: Poly,
    /// The approximations on the way, each with the index of the last coefficient used.
    pub approach: Vec<(Rat, Poly)>,
}

/// Arithmetic to a fixed number of binary places.
pub struct WorkingPrecision {
    pub bits: u32,
    scale: Rat,
    unit: Rat,
    /// Half the places are allowed to go to rounding.
    tolerance: Rat,
}

impl WorkingPrecision {
    pub fn new(bits: u32) -> WorkingPrecision {
        WorkingPrecision {
            bits,
            scale: Rat::from(2).pow(bits),
            unit: Rat::new(1, 2).pow(bits),
            tolerance: Rat::new(1, 2).pow(bits / 2),
        }
    }

    pub fn cut(&self, poly: &Poly) -> Poly {
        poly.coefficients()
            .iter()
            .map(|c| (c * &self.scale).round() * &self.unit)
            .collect()
    }

    pub fn alike(&self, one: &Poly, other: &Poly) -> bool {
        height(&(one - other)) <= height(one) * &self.tolerance
    }

    /// `None` if, within so many doublings, neither one root nor two stand out as the greatest.
    pub fn greatest(&self, equation: &Poly, doublings: u32) -> Option<Settled> {
        let monic = self.cut(&equation.monic());
        let whole = monic.times(&self.scale);
        let degree = monic.degree();
        let mut power = Poly::x();
        let mut approaches: [Vec<(Rat, Poly)>; 2] = Default::default();
        for doubling in 1..=doublings {
            power = self.remainder(&(&power * &power), &whole);
            let shrink = Rat::new(1, 2).pow(height(&power).bits() as u32);
            power = rounded(&power.times(&(shrink * &self.scale)));
            let mut next = power.clone();
            let terms = std::array::from_fn(|_| {
                let term = next.coefficient(degree - 1);
                next = self.remainder(&(&next * Poly::x()), &whole);
                term
            });
            let index = Rat::from(2).pow(doubling) + Rat::from(4 - degree as i64);
            for (factor, approach) in factors(&terms).into_iter().zip(&mut approaches) {
                let Some(factor) = factor.map(|factor| self.cut(&factor.monic())) else {
                    continue;
                };
                let steady = approach
                    .last()
                    .is_some_and(|last| self.alike(&last.1, &factor));
                approach.push((index.clone(), factor.clone()));
                if steady && let Some(quotient) = self.quotient(&monic, &factor) {
                    let approach = std::mem::take(approach);
                    return Some(Settled {
                        factor,
                        quotient,
                        approach,
                    });
                }
            }
        }
        None
    }

    /// Of whole numbers, by a monic divisor that has been multiplied by the scale.
    fn remainder(&self, dividend: &Poly, divisor: &Poly) -> Poly {
        let mut rest = dividend.times(&self.scale).coefficients().to_vec();
        while rest.len() > divisor.degree()
            && let Some(first) = rest.pop()
        {
            let term = (first * &self.unit).round();
            for (r, d) in rest
                .iter_mut()
                .rev()
                .zip(divisor.coefficients().iter().rev().skip(1))
            {
                *r = &*r - &term * d;
            }
        }
        rounded(&Poly::new(rest).times(&self.unit))
    }

    /// Division from the last term, which keeps the errors of a factor with great roots from
    /// growing. `None` if it leaves a remainder.
    fn quotient(&self, monic: &Poly, factor: &Poly) -> Option<Poly> {
        let inverse = factor.coefficient(0).recip()?;
        let mut rest = monic.clone();
        let mut ascending: Vec<Rat> = Vec::new();
        for _ in factor.degree()..=monic.degree() {
            let term = self.cut(&Poly::constant(rest.coefficient(0) * &inverse));
            rest = (rest - &term * factor)
                .coefficients()
                .iter()
                .skip(1)
                .cloned()
                .collect();
            ascending.push(term.coefficient(0));
        }
        let quotient = Poly::new(ascending);
        (quotient.degree() + factor.degree() == monic.degree()
            && self.alike(monic, &(&quotient * factor)))
        .then_some(quotient)
    }
}

/// The linear and the quadratic factor that four consecutive coefficients give for the greatest roots.
pub fn factors(terms: &[Rat; 4]) -> [Option<Poly>; 2] {
    let [_, _, earlier, later] = terms;
    [
        (!earlier.is_zero()).then(|| Poly::new(vec![-later, earlier.clone()])),
        beecroft::quadratic_factor(terms)
            .map(|least: Poly| least.reversed())
            .filter(|factor: &Poly| factor.degree() == 2),
    ]
}

fn height(poly: &Poly) -> Rat {
    poly.coefficients()
        .iter()
        .map(Rat::abs)
        .max()
        .unwrap_or_default()
}

fn rounded(poly: &Poly) -> Poly {
    poly.coefficients().iter().map(Rat::round).collect()
}
