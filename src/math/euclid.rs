//! Division of polynomials, and what follows from it: common measures, equal roots, Sturm's chain.

use super::{Poly, Rat};

impl Poly {
    /// Quotient and remainder. `None` if the divisor is zero.
    pub fn div_rem(&self, divisor: &Poly) -> Option<(Poly, Poly)> {
        let (leading, lower) = divisor.coefficients().split_last()?;
        let inverse = leading.recip()?;
        let mut rest = self.coefficients().to_vec();
        let mut quotient: Vec<Rat> = Vec::new();
        while rest.len() > lower.len() {
            let term = rest.pop()? * &inverse;
            for (r, d) in rest.iter_mut().rev().zip(lower.iter().rev()) {
                *r = &*r - &term * d;
            }
            quotient.push(term);
        }
        Some((quotient.into_iter().rev().collect(), Poly::new(rest)))
    }

    /// The monic greatest common divisor. Zero only if both are zero.
    pub fn gcd(&self, other: &Poly) -> Poly {
        self.remainders(other)
            .last()
            .map(Poly::monic)
            .unwrap_or_default()
    }

    pub fn monic(&self) -> Poly {
        self.times(&self.leading().recip().unwrap_or_default())
    }

    /// The positive multiple whose coefficients are coprime integers.
    pub fn primitive(&self) -> Poly {
        let content = self
            .coefficients()
            .iter()
            .fold(Rat::zero(), |content: Rat, c: &Rat| content.gcd(c));
        self.times(&content.recip().unwrap_or_default())
    }

    /// The same roots, each once, with the same leading coefficient.
    pub fn square_free(&self) -> Poly {
        self.quotient(&self.gcd(&self.derivative()))
    }

    /// The polynomial, its derivative, and the remainders with their signs changed, each primitive.
    pub fn sturm_chain(&self) -> Vec<Poly> {
        self.remainders(&self.derivative())
    }

    /// Coprime square-free factors, each with the multiplicity of its roots.
    pub(super) fn square_free_factors(&self) -> Vec<(Poly, usize)> {
        let mut repeated = self.gcd(&self.derivative());
        let mut distinct = self.quotient(&repeated);
        let mut factors: Vec<(Poly, usize)> = Vec::new();
        for multiplicity in 1..=self.degree() {
            if repeated.degree() == 0 {
                factors.push((distinct.primitive(), multiplicity));
                break;
            }
            let higher = distinct.gcd(&repeated);
            factors.push((distinct.quotient(&higher).primitive(), multiplicity));
            repeated = repeated.quotient(&higher);
            distinct = higher;
        }
        factors.retain(|(factor, _)| factor.degree() > 0);
        factors
    }

    fn quotient(&self, divisor: &Poly) -> Poly {
        self.div_rem(divisor)
            .map(|(quotient, _)| quotient)
            .unwrap_or_default()
    }

    /// Euclid's sequence with each remainder negated, down to the last that is not zero.
    fn remainders(&self, other: &Poly) -> Vec<Poly> {
        let mut sequence = vec![self.primitive(), other.primitive()];
        while let [.., dividend, divisor] = sequence.as_slice() {
            // This positive factor keeps the division in integers.
            let steps = (dividend.degree() + 1).saturating_sub(divisor.degree());
            let factor = divisor.leading().abs().pow(steps as u32);
            let Some((_, rest)) = dividend.times(&factor).div_rem(divisor) else {
                break;
            };
            sequence.push(-rest.primitive());
        }
        sequence.retain(|member: &Poly| !member.is_zero());
        sequence
    }
}
