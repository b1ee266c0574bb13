//! Exact arithmetic modulo one large prime, in which formulas in letters are sampled.
//!
//! A formula that fails here is false. One of degree d that is false holds at a random point with
//! a chance of about d in 2^61.

use std::ops::{Add, Mul, Neg, Sub};

use super::memo::Memo;

/// Chosen so that every residue has one cube root, and 2, 3, 5 and 7 have square roots.
const PRIME: u64 = (1 << 61) - GAP;
const GAP: u64 = 3153;
/// The largest residue that is taken for a whole number.
const SMALL: u64 = 10_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Residue(u64);

impl Residue {
    pub const ZERO: Residue = Residue(0);
    pub const ONE: Residue = Residue(1);

    /// A value that looks random, and is the same on every run (SplitMix64).
    pub fn scattered(seed: u64) -> Residue {
        let mut bits = seed.wrapping_add(0x9e37_79b9_7f4a_7c15);
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        Residue((bits ^ (bits >> 31)) % PRIME)
    }

    #[inline]
    pub fn from_digits(digits: &str) -> Residue {
        if let [digit @ b'0'..=b'9'] = digits.as_bytes() {
            return Residue((digit - b'0').into());
        }
        let digits = digits.chars().filter_map(|digit| digit.to_digit(10));
        digits.fold(Residue::ZERO, |sum, digit| {
            sum * Residue(10) + Residue(digit.into())
        })
    }

    pub fn is_zero(self) -> bool {
        self.0 == 0
    }

    /// The small whole number that this is, if it is one.
    pub fn whole(self) -> Option<i64> {
        match self.0 {
            value if value <= SMALL => Some(value as i64),
            value if PRIME - value <= SMALL => Some(-((PRIME - value) as i64)),
            _ => None,
        }
    }

    /// The remainder of its least representative.
    pub fn below(self, bound: u64) -> i64 {
        (self.0 % bound.max(1)) as i64
    }

    pub fn negated_if(self, negative: bool) -> Residue {
        if negative { -self } else { self }
    }

    pub fn sum_of_products<'a>(
        pairs: impl ExactSizeIterator<Item = (&'a Residue, &'a Residue)>,
    ) -> Residue {
        super::budget::spend(pairs.len() as u64);
        pairs.fold(Residue::ZERO, |sum, (a, b)| sum + a.times(*b))
    }

    pub fn over(self, divisor: Residue) -> Option<Residue> {
        thread_local!(static INVERSES: Memo<Residue, Option<Residue>> = Memo::new(1024));
        Some(self * INVERSES.with(|inverses| inverses.get(divisor, || divisor.inverse()))?)
    }

    fn inverse(self) -> Option<Residue> {
        let (mut a, mut b) = (PRIME as i64, self.0 as i64);
        let (mut s, mut t): (i64, i64) = (0, 1);
        while b > 1 {
            (a, b, s, t) = (b, a % b, t, s - a / b * t);
        }
        (b == 1).then(|| Residue::from(t))
    }

    pub fn pow(self, exponent: i64) -> Option<Residue> {
        let power = self.raised(exponent.unsigned_abs());
        if exponent < 0 {
            Residue::ONE.over(power)
        } else {
            Some(power)
        }
    }

    /// Half of all residues have no square root, as half of all real numbers have none.
    pub fn root(self, order: u32) -> Option<Residue> {
        thread_local!(static ROOTS: Memo<(Residue, u32), Option<Residue>> = Memo::new(512));
        ROOTS.with(|roots| roots.get((self, order), || self.new_root(order)))
    }

    fn new_root(self, order: u32) -> Option<Residue> {
        let root = match order {
            2 => self.raised((PRIME + 1) / 4),
            3 => self.raised((2 * PRIME - 1) / 3),
            _ => return (order == 1).then_some(self),
        };
        (root.raised(order.into()) == self).then_some(root)
    }

    fn raised(self, exponent: u64) -> Residue {
        let Some(top) = exponent.checked_ilog2() else {
            return Residue::ONE;
        };
        super::budget::spend(2 * u64::from(top));
        let mut power = self;
        // A run of ones, as the exponents of roots have, is taken four bits at a time.
        let fifteenth = (top > 16).then(|| self.raised(15));
        let mut bit = top;
        while bit > 0 {
            let (width, factor): (u32, Option<Residue>) = match fifteenth {
                Some(_) if bit >= 4 && exponent >> (bit - 4) & 15 == 15 => (4, fifteenth),
                _ => (1, (exponent >> (bit - 1) & 1 == 1).then_some(self)),
            };
            power = (0..width).fold(power, |power: Residue, _| power.times(power));
            power = factor.map_or(power, |factor: Residue| power.times(factor));
            bit -= width;
        }
        power
    }

    #[inline]
    fn times(self, other: Residue) -> Residue {
        const LOW: u64 = (1 << 61) - 1;
        // Since 2^61 leaves `GAP`, the high bits can be folded onto the low ones, twice over.
        let wide = u128::from(self.0) * u128::from(other.0);
        let high = u128::from((wide >> 61) as u64) * u128::from(GAP);
        let once = high + u128::from(wide as u64 & LOW);
        Residue::reduced((once >> 61) as u64 * GAP + (once as u64 & LOW))
    }

    fn reduced(value: u64) -> Residue {
        Residue(if value >= PRIME { value - PRIME } else { value })
    }
}

impl From<i64> for Residue {
    fn from(whole: i64) -> Residue {
        Residue(whole.rem_euclid(PRIME as i64) as u64)
    }
}

impl Add for Residue {
    type Output = Residue;

    #[inline]
    fn add(self, other: Residue) -> Residue {
        Residue::reduced(self.0 + other.0)
    }
}

impl Neg for Residue {
    type Output = Residue;

    fn neg(self) -> Residue {
        Residue::reduced(PRIME - self.0)
    }
}

impl Sub for Residue {
    type Output = Residue;

    fn sub(self, other: Residue) -> Residue {
        Residue::reduced(self.0 + PRIME - other.0)
    }
}

impl Mul for Residue {
    type Output = Residue;

    #[inline]
    fn mul(self, other: Residue) -> Residue {
        super::budget::spend(1);
        self.times(other)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn products_quotients_and_roots_agree_with_wide_integers() {
        for seed in 0..200 {
            let (a, b) = (Residue::scattered(seed), Residue::scattered(seed + 999));
            let product = u128::from(a.0) * u128::from(b.0) % u128::from(PRIME);
            assert_eq!(u128::from((a * b).0), product);
            assert_eq!((a * b).over(b), Some(a));
            assert_eq!((a * a * a).root(3), Some(a));
            assert!([Some(a), Some(-a)].contains(&(a * a).root(2)));
        }
        assert_eq!(Residue::ONE.over(Residue::ZERO), None);
        assert_eq!(Residue::from(36).root(2), Some(Residue::from(6)));
    }
}
