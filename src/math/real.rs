//! Real numbers: exact where they can be, and otherwise enclosed.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;

use super::Rat;
use super::interval::Interval;
use super::operators::owned_operators;

/// The significant bits of an enclosure, unless more are asked for.
pub const BITS: u32 = 256;

/// An enclosure of zero within `2^NEGLIGIBLE` counts as zero. This is loose enough for a
/// polynomial with large coefficients, taken at a root known to 96 bits.
const NEGLIGIBLE: i64 = -40;

/// The work of a root grows with the square of its order.
const HIGHEST_ROOT: u32 = 1000;

/// An exact rational, or an interval that is certain to hold the value.
///
/// `==` compares representations. To compare values, use [`Real::overlaps`] or [`Real::sign`].
#[derive(Clone, Debug, PartialEq)]
pub struct Real(RealForm);

#[derive(Clone, Debug, PartialEq)]
enum RealForm {
    Exact(Rat),
    Enclosed(Arc<Interval>),
}

impl Real {
    /// Some number between the two, which may come in either order.
    pub fn between(one: Rat, other: Rat) -> Real {
        if one == other {
            return Real::from(one);
        }
        let bits =
            u32::try_from(one.bits().max(other.bits())).map_or(BITS, |bits: u32| bits.max(BITS));
        Real::enclosed(Interval::around(&one, bits).hull(&Interval::around(&other, bits)))
    }

    pub fn exact(&self) -> Option<&Rat> {
        match &self.0 {
            RealForm::Exact(value) => Some(value),
            RealForm::Enclosed(_) => None,
        }
    }

    pub fn lower(&self) -> Rat {
        self.either(Rat::clone, Interval::lower)
    }

    pub fn upper(&self) -> Rat {
        self.either(Rat::clone, Interval::upper)
    }

    pub fn middle(&self) -> Rat {
        self.either(Rat::clone, Interval::middle)
    }

    /// `None` when an enclosure holds zero.
    pub fn sign(&self) -> Option<i32> {
        self.either(|value: &Rat| Some(value.signum()), Interval::sign)
    }

    pub fn abs(&self) -> Real {
        Real(self.either(
            |value: &Rat| RealForm::Exact(value.abs()),
            |range: &Interval| RealForm::Enclosed(range.abs().into()),
        ))
    }

    /// `None` when the divisor may be zero.
    pub fn over(&self, divisor: &Real) -> Option<Real> {
        let inverse = match &divisor.0 {
            RealForm::Exact(value) => Real::from(value.recip()?),
            RealForm::Enclosed(range) => Real::enclosed(range.recip()?),
        };
        Some(self * inverse)
    }

    /// The real root, exact if it is rational. `None` for an even root of what may be negative,
    /// unless that is negligible.
    pub fn nth_root(&self, n: u32, bits: u32) -> Option<Real> {
        if n == 0 || n > HIGHEST_ROOT {
            return None;
        }
        if let Some(root) = self.exact().and_then(|value: &Rat| value.nth_root(n)) {
            return Some(Real::from(root));
        }
        let exists = n % 2 == 1
            || self.sign() == Some(1)
            || self.is_negligible()
            || !self.lower().is_negative();
        exists.then(|| Real::enclosed(self.interval(bits.max(BITS)).nth_root(n, bits)))
    }

    /// Whether the two may be equal.
    pub fn overlaps(&self, other: &Real) -> bool {
        match (&self.0, &other.0) {
            (RealForm::Exact(a), RealForm::Exact(b)) => a == b,
            (RealForm::Enclosed(a), RealForm::Enclosed(b)) => a.overlaps(b),
            (RealForm::Exact(value), RealForm::Enclosed(range))
            | (RealForm::Enclosed(range), RealForm::Exact(value)) => {
                let [lower, upper] = range.against(value);
                lower.is_le() && upper.is_ge()
            }
        }
    }

    /// Whether it may lie from `low` to `high`, both included.
    pub fn may_lie_between(&self, low: &Rat, high: &Rat) -> bool {
        self.either(
            |value: &Rat| low <= value && value <= high,
            |range: &Interval| range.against(high)[0].is_le() && range.against(low)[1].is_ge(),
        )
    }

    /// The length of its longer term, or of the whole part of an enclosure.
    pub fn bits(&self) -> u64 {
        self.either(Rat::bits, |range: &Interval| {
            range.magnitude().max(1) as u64
        })
    }

    /// Exactly zero, or a very narrow enclosure that holds zero.
    pub fn is_negligible(&self) -> bool {
        self.either(Rat::is_zero, |range: &Interval| {
            range.sign().is_none() && range.magnitude() <= NEGLIGIBLE
        })
    }

    /// The middle, to so many decimal places.
    pub fn rounded(&self, places: u32) -> String {
        self.middle().rounded(places)
    }

    /// Within `radius` of `centre`, both in units of `2^-places`.
    pub(super) fn ball(centre: &BigInt, radius: &BigInt, places: u32) -> Real {
        let bits = BITS.max(centre.bits() as u32);
        Real::enclosed(Interval::new(
            centre - radius,
            centre + radius,
            -i64::from(places),
            bits,
        ))
    }

    /// The same value as an enclosure, so that a long computation does not grow in length.
    pub(super) fn inexact(&self) -> Real {
        Real::enclosed(self.interval(BITS).into_owned())
    }

    /// With an error of either sign added, of at most the size of `error`.
    pub(super) fn widened(&self, error: &Real) -> Real {
        let error = error.interval(BITS);
        self + Real::enclosed(error.hull(&error.negated()))
    }

    /// The value is less than `2^magnitude` in size.
    pub(super) fn magnitude(&self) -> i64 {
        self.interval(BITS).magnitude()
    }

    /// The sine of so many radians, which must be few.
    pub(super) fn sine(&self) -> Real {
        Real::enclosed(self.interval(BITS).sine())
    }

    fn enclosed(range: Interval) -> Real {
        if range.is_zero() {
            Real::default()
        } else {
            Real(RealForm::Enclosed(range.into()))
        }
    }

    fn either<T>(&self, exact: impl Fn(&Rat) -> T, enclosed: impl Fn(&Interval) -> T) -> T {
        match &self.0 {
            RealForm::Exact(value) => exact(value),
            RealForm::Enclosed(range) => enclosed(range),
        }
    }

    fn precision(&self) -> u32 {
        self.either(|_| BITS, |range: &Interval| range.bits)
    }

    fn interval(&self, bits: u32) -> Cow<'_, Interval> {
        match &self.0 {
            RealForm::Exact(value) => Cow::Owned(Interval::around(value, bits)),
            RealForm::Enclosed(range) => Cow::Borrowed(range),
        }
    }

    fn combined(&self, other: &Real, operation: fn(&Interval, &Interval) -> Interval) -> Real {
        Real::enclosed(operation(
            &self.interval(other.precision()),
            &other.interval(self.precision()),
        ))
    }
}

impl Default for Real {
    fn default() -> Real {
        Real::from(Rat::zero())
    }
}

impl From<Rat> for Real {
    fn from(value: Rat) -> Real {
        Real(RealForm::Exact(value))
    }
}

impl From<i64> for Real {
    fn from(whole: i64) -> Real {
        Real::from(Rat::from(whole))
    }
}

impl Add for &Real {
    type Output = Real;
    fn add(self, other: &Real) -> Real {
        match (self.exact(), other.exact()) {
            (Some(a), Some(b)) => Real::from(a + b),
            (Some(a), _) if a.is_zero() => other.clone(),
            (_, Some(b)) if b.is_zero() => self.clone(),
            _ => self.combined(other, Interval::plus),
        }
    }
}

impl Sub for &Real {
    type Output = Real;
    fn sub(self, other: &Real) -> Real {
        self.add(&other.neg())
    }
}

impl Mul for &Real {
    type Output = Real;
    fn mul(self, other: &Real) -> Real {
        match (&self.0, &other.0) {
            (RealForm::Exact(a), RealForm::Exact(b)) => Real::from(a * b),
            (RealForm::Exact(factor), RealForm::Enclosed(range))
            | (RealForm::Enclosed(range), RealForm::Exact(factor)) => match factor.words() {
                Some((0, _)) => Real::default(),
                Some((1, 1)) => Real(RealForm::Enclosed(range.clone())),
                Some((numer, denom)) => Real::enclosed(range.scaled(numer, denom)),
                None => self.combined(other, Interval::times),
            },
            _ => self.combined(other, Interval::times),
        }
    }
}

impl Neg for &Real {
    type Output = Real;
    fn neg(self) -> Real {
        Real(self.either(
            |value: &Rat| RealForm::Exact(-value),
            |range: &Interval| RealForm::Enclosed(range.negated().into()),
        ))
    }
}

owned_operators!(Real);
