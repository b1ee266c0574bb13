//! The quadratic, by completing the square.

use crate::math::{Poly, Rat, Real};

/// `(x + half)² = square`.
#[derive(Clone, Debug)]
pub struct Completed {
    pub half: Rat,
    pub square: Rat,
}

/// `None` unless the polynomial is a quadratic.
pub fn completed(poly: &Poly) -> Option<Completed> {
    let monic = poly.monic();
    let half = monic.coefficient(1) * Rat::new(1, 2);
    let square = half.pow(2) - monic.coefficient(0);
    (poly.degree() == 2).then_some(Completed { half, square })
}

/// b² - 4ac.
pub fn discriminant(poly: &Poly) -> Rat {
    poly.coefficient(1).pow(2) - Rat::from(4) * poly.coefficient(2) * poly.coefficient(0)
}

/// The distinct real roots of x² + bx + c, ascending. Two that the enclosures do not part are one.
pub fn real_roots(b: &Real, c: &Real, bits: u32) -> Vec<Real> {
    let centre = b * Real::from(Rat::new(-1, 2));
    let square = &centre * &centre - c;
    match square.sign() {
        Some(-1) => Vec::new(),
        Some(1) => square
            .nth_root(2, bits)
            .map_or_else(Vec::new, |root| vec![&centre - &root, &centre + &root]),
        _ => vec![centre],
    }
}
