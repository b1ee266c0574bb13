//! Halley's irrational formula: put x = a + e, keep the square of e, and solve the quadratic.
//!
//! For z⁴ - 3z² + 75z = 10000 and z = 10 - e, it is 597e² - 4015e + 450 = 0, and e is 0.114.

use super::newton;
use crate::math::{BITS, Poly, Rat, Real};

/// s²/4 - bt, of an equation that begins b + se + te². `None` if t is zero or this is negative, for
/// then there is no real surd.
pub fn radicand(in_e: &Poly) -> Option<Rat> {
    let [b, s, t] = [0, 1, 2].map(|power| in_e.coefficient(power));
    let radicand = s.pow(2) * Rat::new(1, 4) - b * &t;
    (!t.is_zero() && !radicand.is_negative()).then_some(radicand)
}

/// The smaller root of the quadratic at `a`, to some seventy figures. Where it has no real surd,
/// the rational formula serves.
pub fn correction(f: &Poly, a: &Rat) -> Option<Rat> {
    let slope = f.derivative();
    let half = Rat::new(1, 2);
    let (b, s) = (f.at(a), slope.at(a));
    let quadratic = Poly::new(vec![b.clone(), s.clone(), slope.derivative().at(a) * &half]);
    let Some(radicand) = radicand(&quadratic) else {
        return newton::second_correction(f, a);
    };
    let surd = Real::from(radicand).nth_root(2, BITS)?.middle();
    // With the surd below the line, and of the sign of s, no figures cancel.
    let surd = if s.is_negative() { -surd } else { surd };
    (-b).over(&(s * half + surd))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn halleys_own_quartic() {
        let f = Poly::from_integers(&[-10000, 75, -3, 0, 1]);
        let ten = Rat::from(10);
        assert_eq!(radicand(&f.shifted(&ten)), Some(Rat::new(376140625, 100)));
        assert_eq!(correction(&f, &ten).unwrap().rounded(3), "-0.114");
    }

    #[test]
    fn an_imaginary_surd_gives_way_to_the_rational_formula() {
        // At 3, x³ - 2 is 25 + 27e + 9e², and -25/(27 - 9·25/27) is -75/56.
        let f = Poly::from_integers(&[-2, 0, 0, 1]);
        assert_eq!(correction(&f, &3.into()), Some(Rat::new(-75, 56)));
    }
}
