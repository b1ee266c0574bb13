//! Cardan's rule for the cubic, and the trisection that serves in its irreducible case.

use crate::math::{BITS, Poly, Rat, Real};

/// The cubic y³ + py + q, where x = y + shift.
#[derive(Clone, Debug)]
pub struct Reduced {
    pub shift: Rat,
    pub p: Rat,
    pub q: Rat,
}

/// The number by which the roots must be diminished to remove the second term.
pub fn centre(poly: &Poly) -> Rat {
    let degree = poly.degree().max(1);
    poly.monic().coefficient(degree - 1) * Rat::new(-1, degree as i64)
}

/// The monic equation without its second term.
pub fn depressed(poly: &Poly) -> Poly {
    poly.monic().shifted(&centre(poly))
}

impl Reduced {
    /// `None` unless the polynomial is a cubic.
    pub fn of(poly: &Poly) -> Option<Reduced> {
        let reduced = (poly.degree() == 3).then(|| depressed(poly))?;
        Some(Reduced {
            shift: centre(poly),
            p: reduced.coefficient(1),
            q: reduced.coefficient(0),
        })
    }

    /// q²/4 + p³/27, which is negative in the irreducible case.
    pub fn radicand(&self) -> Rat {
        self.q.pow(2) * Rat::new(1, 4) + self.p.pow(3) * Rat::new(1, 27)
    }

    /// The product of the squared differences of the roots.
    pub fn discriminant(&self) -> Rat {
        self.radicand() * Rat::from(-108)
    }

    /// The quadratic whose roots are u³ and v³, where y = u + v and 3uv = -p.
    pub fn resolvent(&self) -> Poly {
        let product = self.p.pow(3) * Rat::new(-1, 27);
        Poly::new(vec![product, self.q.clone(), Rat::one()])
    }

    /// u³ and v³, if they are real.
    pub fn cubes(&self, bits: u32) -> Option<[Real; 2]> {
        let radicand = Some(self.radicand()).filter(|radicand| !radicand.is_negative())?;
        let radical = Real::from(radicand).nth_root(2, bits)?;
        let half = Real::from(&self.q * Rat::new(-1, 2));
        Some([&half + &radical, &half - &radical])
    }

    /// u and v, if they are real.
    pub fn parts(&self, bits: u32) -> Option<[Real; 2]> {
        let [u, v] = self.cubes(bits)?;
        Some([u.nth_root(3, bits)?, v.nth_root(3, bits)?])
    }

    /// The c and d with which u and v are c ± √d, when the real root `y` is rational.
    pub fn binomial(&self, y: &Rat) -> [Rat; 2] {
        let half = y * Rat::new(1, 2);
        let square = half.pow(2) + &self.p * Rat::new(1, 3);
        [half, square]
    }

    /// The r of y = r cos φ, in the irreducible case.
    pub fn radius(&self, bits: u32) -> Option<Real> {
        self.radicand()
            .is_negative()
            .then(|| Real::from(&self.p * Rat::new(-4, 3)).nth_root(2, bits))?
    }

    /// cos 3φ, in the irreducible case.
    pub fn cosine(&self, bits: u32) -> Option<Real> {
        Real::from(&self.q * Rat::from(3)).over(&(self.radius(bits)? * Real::from(self.p.clone())))
    }

    /// The three values of φ, in degrees.
    pub fn angles(&self) -> Option<[Real; 3]> {
        let third = self.cosine(BITS)?.acos()? * Real::from(Rat::new(1, 3));
        Some([0, 120, 240].map(|turn: i64| &third + Real::from(turn)))
    }

    /// The distinct real values of y. In the irreducible case they come in the order of the
    /// angles, and beyond [`BITS`] they are approximations and not enclosures.
    pub fn real_roots(&self, bits: u32) -> Option<Vec<Real>> {
        if self.radicand().is_negative() {
            let radius = self.radius(bits)?;
            let cosines = if bits <= BITS {
                self.angles()?
                    .iter()
                    .map(Real::cos)
                    .collect::<Option<_>>()?
            } else {
                trisected(&self.cosine(bits)?.middle(), bits)?
            };
            return Some(cosines.iter().map(|cosine| &radius * cosine).collect());
        }
        let [u, v] = self.parts(bits)?;
        let mut roots = vec![&u + v];
        roots.extend((self.radicand().is_zero() && !self.p.is_zero()).then(|| -u));
        Some(roots)
    }
}

/// The cosines of the three thirds of an arc. Between -1, -1/2, 1/2 and 1, 4c³ - 3c takes each
/// value once, so each is found by halving.
fn trisected(cosine: &Rat, bits: u32) -> Option<Vec<Real>> {
    let half = Rat::from(2).pow(bits);
    let unit = &half + &half;
    let (thrice, target) = (unit.pow(2) * Rat::from(3), (cosine * unit.pow(3)).round());
    let third = |(start, direction): (i64, i64)| -> Option<Real> {
        let mut at = &half * Rat::from(start);
        for power in (0..bits + u32::from(direction < 0)).rev() {
            let next = &at + Rat::from(2).pow(power) * Rat::from(direction);
            if (next.pow(2) * Rat::from(4) - &thrice) * &next <= target {
                at = next;
            }
        }
        at.over(&unit).map(Real::from)
    };
    [(1, 1), (-2, 1), (1, -1)].into_iter().map(third).collect()
}
