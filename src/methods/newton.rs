//! Newton's method: put x = a + p, and neglect the higher powers of p.

use crate::math::{Poly, Rat};

/// -f(a) / f′(a).
pub fn correction(f: &Poly, a: &Rat) -> Option<Rat> {
    (-f.at(a)).over(&f.derivative().at(a))
}

/// The correction when p² is kept, with Newton's value for one of its factors. This is Halley's
/// rational rule.
pub fn second_correction(f: &Poly, a: &Rat) -> Option<Rat> {
    let slope = f.derivative();
    let bend = slope.derivative().at(a) * Rat::new(1, 2);
    (-f.at(a)).over(&(slope.at(a) + bend * correction(f, a)?))
}

/// Each term of f, from the highest, beside what it becomes when a + p is put for the unknown.
pub fn expansions(f: &Poly, a: &Rat) -> Vec<[Poly; 2]> {
    let terms = f.coefficients().iter().enumerate().rev();
    terms
        .filter(|(_, c)| !c.is_zero())
        .map(|(power, c)| {
            let term = Poly::x().pow(power as u32).times(c);
            let expanded = term.shifted(a);
            [term, expanded]
        })
        .collect()
}

/// The numerator and denominator of x - f(x) / f′(x).
pub fn formula(f: &Poly) -> (Poly, Poly) {
    let slope = f.derivative();
    (&(&Poly::x() * &slope) - f, slope)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn newtons_own_cubic() {
        let (f, two) = (Poly::from_integers(&[-5, -2, 0, 1]), Rat::from(2));
        assert_eq!(correction(&f, &two), Some(Rat::new(1, 10)));
        assert_eq!(second_correction(&f, &two), Some(Rat::new(5, 53)));
        assert_eq!(formula(&f).0, Poly::from_integers(&[5, 0, 0, 2]));
    }

    #[test]
    fn each_term_is_expanded_on_its_own() {
        let rows = expansions(&Poly::from_integers(&[-5, -2, 0, 1]), &2.into());
        let shown: Vec<_> = rows.iter().map(|[_, row]| row.show("p")).collect();
        assert_eq!(shown, ["p^3 + 6p^2 + 12p + 8", "-2p - 4", "-5"]);
    }

    #[test]
    fn a_level_tangent_gives_no_correction() {
        let f = Poly::from_integers(&[-2, 0, 1]);
        assert_eq!(correction(&f, &Rat::zero()), None);
    }
}
