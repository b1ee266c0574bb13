//! Sturm's theorem: the number of real roots between two limits, from the signs of a chain.

use crate::math::{Poly, Rat};

/// A place at which to take the signs of a chain.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Point {
    MinusInfinity,
    At(Rat),
    PlusInfinity,
}

/// X, its derivative X₁, and the remainders X₂, X₃ … with their signs changed. Each is cleared of
/// positive factors. If X has equal roots, the last is the common measure and not a constant.
pub fn chain(poly: &Poly) -> Vec<Poly> {
    poly.sturm_chain()
}

/// X and all its derivatives, which Budan and Fourier use in place of the chain.
pub fn derivatives(poly: &Poly) -> Vec<Poly> {
    let next = |last: &Poly| (last.degree() > 0).then(|| last.derivative());
    std::iter::successors(Some(poly.clone()), next).collect()
}

/// The sign of each member: -1, 0 or 1.
pub fn signs(chain: &[Poly], point: &Point) -> Vec<i32> {
    let sign = |member: &Poly| -> i32 {
        match point {
            Point::At(x) => sign_at(member, x),
            Point::MinusInfinity if member.degree() % 2 == 1 => -member.leading().signum(),
            Point::MinusInfinity | Point::PlusInfinity => member.leading().signum(),
        }
    };
    chain.iter().map(sign).collect()
}

/// The sign of a value. Where the coefficients are whole, no fraction has to be reduced.
pub fn sign_at(poly: &Poly, x: &Rat) -> i32 {
    let (above, below) = (x.numer(), x.denom());
    let (mut sum, mut power) = (Rat::zero(), Rat::one());
    for c in poly.coefficients().iter().rev() {
        sum = sum * &above + c * &power;
        power = power * &below;
    }
    sum.signum()
}

/// The changes of sign along a row, zeros being passed over.
pub fn variations(signs: &[i32]) -> usize {
    Poly::sign_changes(signs.iter().copied())
}

/// The variations of a chain at one place.
pub fn variations_at(chain: &[Poly], point: &Point) -> usize {
    variations(&signs(chain, point))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn count(chain: &[Poly], from: &Point, to: &Point) -> usize {
        variations_at(chain, from).abs_diff(variations_at(chain, to))
    }

    fn at(x: i64) -> Point {
        Point::At(Rat::from(x))
    }

    #[test]
    fn places_the_three_roots_of_a_cubic() {
        let chain = chain(&Poly::from_integers(&[-1, -6, 0, 8]));
        let shown: Vec<_> = chain.iter().map(|member| member.show("x")).collect();
        assert_eq!(shown, ["8x^3 - 6x - 1", "4x^2 - 1", "4x + 1", "1"]);
        assert_eq!(signs(&chain, &Point::MinusInfinity), [-1, 1, -1, 1]);
        assert_eq!(signs(&chain, &at(0)), [-1, -1, 1, 1]);
        assert_eq!(
            count(&chain, &Point::MinusInfinity, &Point::PlusInfinity),
            3
        );
        assert_eq!(count(&chain, &at(-1), &at(0)), 2);
        assert_eq!(count(&chain, &at(1), &at(0)), 1);
    }

    #[test]
    fn passes_over_zeros() {
        assert_eq!(variations(&[1, 0, -1, 0, -1, 1]), 2);
    }
}
