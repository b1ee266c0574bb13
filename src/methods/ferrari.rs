//! The quartic as a difference of two squares, and the cubics on which that depends.

use super::cardano;
use crate::math::{Poly, Rat, Real};

/// The monic quartic x⁴ + ax³ + bx² + cx + d.
#[derive(Clone, Debug)]
pub struct Quartic(Poly);

/// (x² + ax/2 + y/2)² = (mx + n)².
#[derive(Clone, Debug)]
pub struct Squares {
    pub y: Real,
    pub m: Real,
    pub n: Real,
    /// Each factor as its coefficient of x and its last term.
    pub factors: [[Real; 2]; 2],
}

impl Quartic {
    /// `None` unless the polynomial is a quartic.
    pub fn of(poly: &Poly) -> Option<Quartic> {
        (poly.degree() == 4).then(|| Quartic(poly.monic()))
    }

    /// a, b, c and d.
    pub fn coefficients(&self) -> [Rat; 4] {
        [3, 2, 1, 0].map(|power: usize| self.0.coefficient(power))
    }

    /// The cubic whose roots are x₁x₂ + x₃x₄ and the like.
    pub fn ferrari(&self) -> Poly {
        let [a, b, c, d] = self.coefficients();
        let four = Rat::from(4);
        let last = (&four * &b - a.pow(2)) * &d - c.pow(2);
        Poly::new(vec![last, a * c - four * d, -b, Rat::one()])
    }

    /// The cubic for the number that is added within the square, which is y/2.
    pub fn bombelli(&self) -> Poly {
        self.ferrari().scaled(&Rat::from(2))
    }

    /// The cubic for k², where ±k are the middle coefficients of the factors of the quartic
    /// without its second term. k is the m of [`Squares`].
    pub fn descartes(&self) -> Poly {
        self.ferrari().shifted(&-self.excess())
    }

    /// The cubic whose roots have square roots that add up to a root of the quartic without its
    /// second term.
    pub fn euler(&self) -> Poly {
        self.descartes().scaled(&Rat::from(4)).monic()
    }

    /// The cubic 4θ³ - Iθ + J, which lacks its second term.
    pub fn reducing(&self) -> Poly {
        cardano::depressed(&self.euler()).times(&Rat::from(4))
    }

    /// The squares that a root of Ferrari's cubic gives, if they are real.
    pub fn squares(&self, y: &Real, bits: u32) -> Option<Squares> {
        let [a, _, c, d] = self.coefficients().map(Real::from);
        let half = Real::from(Rat::new(1, 2));
        let (slope, added) = (a * &half, y * &half);
        let root = |square: Real| (square.sign()? >= 0).then(|| square.nth_root(2, bits))?;
        let m = root(y + Real::from(self.excess()))?;
        let n = match m.sign()? {
            0 => root(&added * &added - d)?,
            _ => (&slope * y - c).over(&(&m + &m))?,
        };
        Some(Squares {
            factors: [[&slope - &m, &added - &n], [&slope + &m, &added + &n]],
            y: y.clone(),
            m,
            n,
        })
    }

    /// m² - y.
    fn excess(&self) -> Rat {
        self.0.coefficient(3).pow(2) * Rat::new(1, 4) - self.0.coefficient(2)
    }
}
