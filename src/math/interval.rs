//! Intervals with dyadic ends, rounded outwards at every step.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::memo::Memo;
use super::{Rat, budget};

/// Bits kept beyond the precision asked for, to absorb rounding.
const GUARD: i64 = 32;

/// From `low * 2^exponent` to `high * 2^exponent`, ends included.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Interval {
    low: BigInt,
    high: BigInt,
    exponent: i64,
    /// The significant bits that arithmetic on this interval keeps.
    pub(super) bits: u32,
}

impl Interval {
    pub(super) fn new(mut low: BigInt, mut high: BigInt, mut exponent: i64, bits: u32) -> Interval {
        budget::spend_on_product(low.bits(), bits.into());
        let excess = low.bits().max(high.bits()) as i64 - i64::from(bits) - GUARD;
        if excess > 0 {
            low >>= excess;
            high = -(-high >> excess);
            exponent += excess;
        }
        Interval {
            low,
            high,
            exponent,
            bits,
        }
    }

    pub(super) fn around(value: &Rat, bits: u32) -> Interval {
        let big = value.big();
        if value.is_integer() {
            return Interval::new(big.numer().clone(), big.numer().clone(), 0, bits);
        }
        let size = big.numer().bits() as i64 - big.denom().bits() as i64;
        let places: i64 = (i64::from(bits) + GUARD - 1 - size).max(0);
        let (low, rest) = (big.numer() << places).div_mod_floor(big.denom());
        let high = &low + u32::from(!rest.is_zero());
        Interval::new(low, high, -places, bits)
    }

    pub(super) fn lower(&self) -> Rat {
        Rat::dyadic(&self.low, self.exponent)
    }

    pub(super) fn upper(&self) -> Rat {
        Rat::dyadic(&self.high, self.exponent)
    }

    pub(super) fn middle(&self) -> Rat {
        Rat::dyadic(&(&self.low + &self.high), self.exponent - 1)
    }

    /// How its lower and its upper end compare with a number.
    pub(super) fn against(&self, value: &Rat) -> [Ordering; 2] {
        budget::spend_on_product(self.low.bits(), value.bits());
        let big = value.big();
        let size = big.numer().bits() as i64 - big.denom().bits() as i64;
        [&self.low, &self.high].map(|end: &BigInt| {
            let longer = end.bits() as i64 + self.exponent - size;
            let by_size = || match self.exponent {
                _ if end.is_zero() => Ordering::Equal,
                _ if longer.abs() > 2 && end.is_positive() => longer.cmp(&0),
                _ if longer.abs() > 2 => 0.cmp(&longer),
                up @ 0.. => ((end * big.denom()) << up).cmp(big.numer()),
                down => (end * big.denom()).cmp(&(big.numer() << -down)),
            };
            end.sign().cmp(&big.numer().sign()).then_with(by_size)
        })
    }

    pub(super) fn overlaps(&self, other: &Interval) -> bool {
        !self.is_above(other) && !other.is_above(self)
    }

    /// Whether its lower end is above the upper end of the other.
    fn is_above(&self, other: &Interval) -> bool {
        let (low, high) = (&self.low, &other.high);
        let shift = self.exponent - other.exponent;
        let longer = low.bits() as i64 + shift - high.bits() as i64;
        match shift {
            _ if low.sign() != high.sign() || low.is_zero() => low.sign() > high.sign(),
            _ if longer != 0 => (longer > 0) == low.is_positive(),
            0 => low > high,
            1.. => low << shift > *high,
            _ => *low > high << -shift,
        }
    }

    /// Far below its width lies `2^noise`, and nothing finer is worth computing. `None` for a point.
    fn noise(&self) -> Option<i64> {
        let width = (&self.high - &self.low).bits() as i64;
        (width > 0).then_some(width + self.exponent - 2 * GUARD)
    }

    /// `None` if the interval holds zero.
    pub(super) fn sign(&self) -> Option<i32> {
        if self.low.is_positive() {
            Some(1)
        } else {
            self.high.is_negative().then_some(-1)
        }
    }

    /// Every point is less than `2^magnitude` in size.
    pub(super) fn magnitude(&self) -> i64 {
        self.low.bits().max(self.high.bits()) as i64 + self.exponent
    }

    pub(super) fn is_zero(&self) -> bool {
        self.low.is_zero() && self.high.is_zero()
    }

    pub(super) fn negated(&self) -> Interval {
        Interval {
            low: -&self.high,
            high: -&self.low,
            ..*self
        }
    }

    pub(super) fn abs(&self) -> Interval {
        match self.sign() {
            Some(1) => self.clone(),
            Some(_) => self.negated(),
            None => Interval {
                low: BigInt::zero(),
                high: self.low.abs().max(self.high.abs()),
                ..*self
            },
        }
    }

    /// The least interval that holds both.
    pub(super) fn hull(&self, other: &Interval) -> Interval {
        let (bits, exponent) = self.common_scale(other);
        let ([a, b], [c, d]) = (self.ends(exponent), other.ends(exponent));
        Interval::new(a.min(c), b.max(d), exponent, bits)
    }

    pub(super) fn plus(&self, other: &Interval) -> Interval {
        let (bits, exponent) = self.common_scale(other);
        let ([a, b], [c, d]) = (self.ends(exponent), other.ends(exponent));
        Interval::new(a + c, b + d, exponent, bits)
    }

    pub(super) fn times(&self, other: &Interval) -> Interval {
        let [a, b, c, d] = [&self.low, &self.high, &other.low, &other.high];
        let (low, high) = match (self.sign(), other.sign()) {
            (Some(1), Some(1)) => (a * c, b * d),
            (Some(1), Some(_)) => (b * c, a * d),
            (Some(_), Some(1)) => (a * d, b * c),
            (Some(_), Some(_)) => (b * d, a * c),
            _ => (
                (a * d).min(b * c).min(a * c).min(b * d),
                (a * c).max(b * d).max(a * d).max(b * c),
            ),
        };
        Interval::new(
            low,
            high,
            self.exponent.saturating_add(other.exponent),
            self.bits.max(other.bits),
        )
    }

    /// The product with a fraction of machine words, whose denominator is positive.
    pub(super) fn scaled(&self, numer: i64, denom: i64) -> Interval {
        let (mut low, mut high) = (&self.low * numer, &self.high * numer);
        if numer < 0 {
            std::mem::swap(&mut low, &mut high);
        }
        if denom == 1 {
            return Interval::new(low, high, self.exponent, self.bits);
        }
        let length = low.bits().max(high.bits()) as i64 - i64::from(denom.ilog2());
        let places: i64 = (i64::from(self.bits) + GUARD - 1 - length).max(0);
        // Division cuts towards zero, so an end on the far side is moved out by a unit.
        let divided = |end: BigInt, outwards: i32| -> BigInt {
            let is_far: bool = end.signum() == outwards.into();
            (end << places) / denom + outwards * i32::from(is_far)
        };
        let exponent = self.exponent - places;
        Interval::new(divided(low, -1), divided(high, 1), exponent, self.bits)
    }

    pub(super) fn recip(&self) -> Option<Interval> {
        self.sign()?;
        let places = self.magnitude() - self.exponent + i64::from(self.bits) + GUARD;
        let unit = BigInt::from(1) << places;
        let (low, high) = (unit.div_floor(&self.high), unit.div_ceil(&self.low));
        Some(Interval::new(low, high, -places - self.exponent, self.bits))
    }

    /// For positive `n`. An even root is that of the part which is not negative.
    pub(super) fn nth_root(&self, n: u32, bits: u32) -> Interval {
        thread_local!(static ROOTS: Memo<(Interval, u32, u32), Interval> = Memo::new(256));
        ROOTS.with(|roots| roots.get((self.clone(), n, bits), || self.new_root(n, bits)))
    }

    fn new_root(&self, n: u32, bits: u32) -> Interval {
        let order: i64 = n.into();
        let length = u64::from(n) * u64::from(bits);
        budget::spend_on_product(8 * length, length);
        let useful = self.noise().filter(|_| self.sign().is_some());
        let kept = (i64::from(bits) + GUARD)
            .min(useful.map_or(i64::MAX, |noise: i64| self.magnitude() - noise));
        let exponent = self.magnitude().div_euclid(order) - kept;
        let [low, high] = self.ends(exponent * order);
        let root = |end: &BigInt, outwards: i32| -> BigInt {
            if n.is_multiple_of(2) && !end.is_positive() {
                return BigInt::zero();
            }
            end.nth_root(n) + outwards
        };
        let least = root(&low, -i32::from(low.is_negative()));
        // A power is much cheaper than a root, and most intervals are very narrow.
        let near =
            Some(&least + 4_u32).filter(|near: &BigInt| high.is_positive() && near.pow(n) >= high);
        let most = near.unwrap_or_else(|| root(&high, 1));
        Interval::new(least, most, exponent, bits.max(self.bits))
    }

    /// The angle must be below 3 radians.
    pub(super) fn sine(&self) -> Interval {
        thread_local!(static SINES: Memo<Interval, Interval> = Memo::new(256));
        SINES.with(|sines| sines.get(self.clone(), || self.new_sine()))
    }

    /// Taylor's series at the lower end, in fixed point.
    ///
    /// The slope is at most 1, so the width carries over. Each term is out by less than 4 units,
    /// and by Lagrange's remainder so is the tail after a term that vanishes.
    fn new_sine(&self) -> Interval {
        let finest = self.magnitude().min(0) - i64::from(self.bits) - GUARD;
        let exponent = self.noise().unwrap_or(finest).clamp(finest, -GUARD);
        let [low, high] = self.ends(exponent);
        let square = (&low * &low) >> -exponent;
        let mut error = high - &low + 4_u32;
        let (mut term, mut sum) = (low, BigInt::zero());
        for k in (2_i64..).step_by(2) {
            if term.is_zero() {
                break;
            }
            budget::spend_on_product(term.bits(), square.bits());
            sum += &term;
            error += 4_u32;
            term = ((term * &square) >> -exponent) / (-k * (k + 1));
        }
        Interval::new(&sum - &error, sum + error, exponent, self.bits)
    }

    /// A scale for both that is no finer than the precision of the greater can use.
    fn common_scale(&self, other: &Interval) -> (u32, i64) {
        let bits = self.bits.max(other.bits);
        let finest = self.magnitude().max(other.magnitude()) - i64::from(bits) - GUARD;
        (bits, self.exponent.min(other.exponent).max(finest))
    }

    /// The ends in units of `2^exponent`, rounded outwards.
    fn ends(&self, exponent: i64) -> [BigInt; 2] {
        let shift = self.exponent - exponent;
        if shift >= 0 {
            [&self.low << shift, &self.high << shift]
        } else {
            [&self.low >> -shift, -(-&self.high >> -shift)]
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn overlap_is_that_of_the_exact_ends() {
        let ends = [-9, -8, -3, -1, 0, 1, 2, 4, 7];
        let mut all = Vec::new();
        for (at, &low) in ends.iter().enumerate() {
            for &high in &ends[at..] {
                all.extend([-2, 0, 1].map(|up| Interval::new(low.into(), high.into(), up, 64)));
            }
        }
        for a in &all {
            for b in &all {
                let meet = a.lower() <= b.upper() && b.lower() <= a.upper();
                assert_eq!(a.overlaps(b), meet, "{a:?} and {b:?}");
            }
        }
    }
}
