//! Exact rationals, in machine words for as long as they fit.

mod arithmetic;

use std::borrow::Cow;
use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::{budget, gcd};

/// An exact rational in lowest terms.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Rat(RatForm);

/// Each value has one form, so equality and hashing can be derived.
#[derive(Clone, PartialEq, Eq, Hash)]
enum RatForm {
    /// The numerator is never `i64::MIN`, so it can be negated. The denominator is positive.
    Small(i64, i64),
    Big(Arc<BigRational>),
}

impl Rat {
    pub const fn zero() -> Rat {
        Rat(RatForm::Small(0, 1))
    }

    pub const fn one() -> Rat {
        Rat(RatForm::Small(1, 1))
    }

    /// For constants. A zero denominator gives zero: divide figures from a book with [`Rat::over`].
    pub fn new(numer: i64, denom: i64) -> Rat {
        Rat::from(numer).over(&Rat::from(denom)).unwrap_or_default()
    }

    pub fn is_zero(&self) -> bool {
        matches!(self.0, RatForm::Small(0, _))
    }

    pub fn is_one(&self) -> bool {
        matches!(self.0, RatForm::Small(1, 1))
    }

    pub fn is_integer(&self) -> bool {
        match &self.0 {
            RatForm::Small(_, denom) => *denom == 1,
            RatForm::Big(big) => big.is_integer(),
        }
    }

    pub fn is_negative(&self) -> bool {
        self.signum() < 0
    }

    pub fn is_positive(&self) -> bool {
        self.signum() > 0
    }

    pub fn signum(&self) -> i32 {
        match &self.0 {
            RatForm::Small(numer, _) => numer.signum() as i32,
            RatForm::Big(big) if big.is_negative() => -1,
            RatForm::Big(_) => 1,
        }
    }

    pub fn abs(&self) -> Rat {
        if self.is_negative() {
            -self
        } else {
            self.clone()
        }
    }

    /// Whether the two are equal but for their signs.
    #[inline]
    pub fn is_as_large(&self, other: &Rat) -> bool {
        match (&self.0, &other.0) {
            (RatForm::Small(a, b), RatForm::Small(c, d)) => a.abs() == c.abs() && b == d,
            (RatForm::Big(x), RatForm::Big(y)) => {
                x.numer().magnitude() == y.numer().magnitude() && x.denom() == y.denom()
            }
            _ => false,
        }
    }

    pub fn recip(&self) -> Option<Rat> {
        match &self.0 {
            RatForm::Small(0, _) => None,
            RatForm::Small(numer, denom) => {
                Some(Rat(RatForm::Small(denom * numer.signum(), numer.abs())))
            }
            RatForm::Big(big) => Some(Rat::coprime(
                big.denom() * big.numer().signum(),
                big.numer().abs(),
            )),
        }
    }

    pub fn over(&self, divisor: &Rat) -> Option<Rat> {
        Some(self * divisor.recip()?)
    }

    /// The result has about `exponent * self.bits()` bits, which the caller must bound.
    pub fn pow(&self, exponent: u32) -> Rat {
        if let RatForm::Small(numer, denom) = self.0
            && let (Some(numer), Some(denom)) =
                (numer.checked_pow(exponent), denom.checked_pow(exponent))
        {
            return Rat::wide(numer.into(), denom.into());
        }
        let half: u64 = self.bits().saturating_mul(exponent.into()) / 2;
        budget::spend_on_product(half, half);
        let big = self.big();
        Rat::coprime(big.numer().pow(exponent), big.denom().pow(exponent))
    }

    pub fn floor(&self) -> Rat {
        match &self.0 {
            RatForm::Small(numer, denom) => Rat::from(numer.div_euclid(*denom)),
            RatForm::Big(big) => Rat::from(big.numer().div_floor(big.denom())),
        }
    }

    pub fn trunc(&self) -> Rat {
        match &self.0 {
            RatForm::Small(numer, denom) => Rat::from(numer / denom),
            RatForm::Big(big) => Rat::from(big.to_integer()),
        }
    }

    /// The nearest integer, halves going away from zero.
    pub fn round(&self) -> Rat {
        if let RatForm::Small(numer, denom) = self.0 {
            let is_up = (numer % denom).abs() > (denom - 1) / 2;
            return Rat::from(numer / denom + numer.signum() * i64::from(is_up));
        }
        let big = self.big();
        Rat::from((big.numer() * 2_u32 + big.denom() * self.signum()) / (big.denom() * 2_u32))
    }

    /// `None` unless this is an integer that fits, and so does its negative.
    pub fn to_i64(&self) -> Option<i64> {
        match &self.0 {
            RatForm::Small(numer, 1) => Some(*numer),
            _ => None,
        }
    }

    /// For guiding a search, never for deciding equality.
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            RatForm::Small(numer, denom) => *numer as f64 / *denom as f64,
            RatForm::Big(big) => match (big.numer().to_f64(), big.denom().to_f64()) {
                (Some(numer), Some(denom)) if numer.is_finite() && denom.is_finite() => {
                    numer / denom
                }
                _ => big.to_f64().unwrap_or(f64::NAN),
            },
        }
    }

    /// Exactly the value of a float. What is not finite gives zero.
    pub fn from_f64(value: f64) -> Rat {
        let (mantissa, exponent, sign) = num_traits::Float::integer_decode(value);
        match value.is_finite() {
            true => Rat::dyadic(&(BigInt::from(mantissa) * sign), exponent.into()),
            false => Rat::zero(),
        }
    }

    pub fn numer(&self) -> Rat {
        match &self.0 {
            RatForm::Small(numer, _) => Rat::from(*numer),
            RatForm::Big(big) => Rat::from(big.numer().clone()),
        }
    }

    pub fn denom(&self) -> Rat {
        match &self.0 {
            RatForm::Small(_, denom) => Rat::from(*denom),
            RatForm::Big(big) => Rat::from(big.denom().clone()),
        }
    }

    /// The greatest rational of which both are whole multiples. Never negative.
    pub fn gcd(&self, other: &Rat) -> Rat {
        if let (RatForm::Small(a, b), RatForm::Small(c, d)) = (&self.0, &other.0) {
            return Rat::wide(a.gcd(c).into(), product(b / b.gcd(d), *d));
        }
        let (x, y) = (self.big(), other.big());
        let denom = x.denom() / gcd::of(x.denom(), y.denom()) * y.denom();
        Rat::coprime(gcd::of(x.numer(), y.numer()), denom)
    }

    /// The length of the longer of numerator and denominator.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            RatForm::Small(numer, denom) => u64::from(64 - (numer.abs() | denom).leading_zeros()),
            RatForm::Big(big) => big.numer().bits().max(big.denom().bits()),
        }
    }

    /// The real `n`-th root, if it is rational.
    pub fn nth_root(&self, n: u32) -> Option<Rat> {
        if n == 0 || (n.is_multiple_of(2) && self.is_negative()) {
            return None;
        }
        budget::spend_on_product(8 * self.bits(), self.bits());
        let root = |whole: &BigInt| -> Option<BigInt> {
            Some(whole.nth_root(n)).filter(|root: &BigInt| root.pow(n) == *whole)
        };
        let big = self.big();
        Some(Rat::coprime(root(big.numer())?, root(big.denom())?))
    }

    /// `mantissa * 2^exponent`.
    pub(super) fn dyadic(mantissa: &BigInt, exponent: i64) -> Rat {
        let Some(zeros) = mantissa.trailing_zeros() else {
            return Rat::zero();
        };
        if exponent >= 0 {
            return Rat::from(mantissa << exponent);
        }
        let places = exponent.unsigned_abs();
        let common = zeros.min(places);
        Rat::coprime(mantissa >> common, BigInt::one() << (places - common))
    }

    /// The numerator and denominator, if both fit in machine words.
    pub(super) fn words(&self) -> Option<(i64, i64)> {
        match self.0 {
            RatForm::Small(numer, denom) => Some((numer, denom)),
            RatForm::Big(_) => None,
        }
    }

    pub(super) fn big(&self) -> Cow<'_, BigRational> {
        match &self.0 {
            RatForm::Small(numer, denom) => {
                Cow::Owned(BigRational::new_raw((*numer).into(), (*denom).into()))
            }
            RatForm::Big(big) => Cow::Borrowed(big),
        }
    }

    /// From lowest terms with a positive denominator.
    #[inline(never)]
    fn coprime(numer: BigInt, denom: BigInt) -> Rat {
        match (numer.to_i64(), denom.to_i64()) {
            (Some(0), _) => Rat::zero(),
            (Some(numer), Some(denom)) if numer != i64::MIN => Rat(RatForm::Small(numer, denom)),
            _ => Rat(RatForm::Big(Arc::new(BigRational::new_raw(numer, denom)))),
        }
    }

    /// As [`Rat::coprime`], from double words.
    #[inline]
    fn wide(numer: i128, denom: i128) -> Rat {
        match (i64::try_from(numer), i64::try_from(denom)) {
            (Ok(0), _) => Rat::zero(),
            (Ok(numer), Ok(denom)) if numer != i64::MIN => Rat(RatForm::Small(numer, denom)),
            _ => Rat::overflowed(numer, denom),
        }
    }

    #[cold]
    fn overflowed(numer: i128, denom: i128) -> Rat {
        Rat::coprime(numer.into(), denom.into())
    }
}

impl Default for Rat {
    fn default() -> Rat {
        Rat::zero()
    }
}

impl From<i64> for Rat {
    #[inline]
    fn from(whole: i64) -> Rat {
        Rat::wide(whole.into(), 1)
    }
}

impl From<BigInt> for Rat {
    fn from(whole: BigInt) -> Rat {
        Rat::coprime(whole, BigInt::one())
    }
}

impl Ord for Rat {
    fn cmp(&self, other: &Rat) -> Ordering {
        if let (RatForm::Small(a, b), RatForm::Small(c, d)) = (&self.0, &other.0) {
            return product(*a, *d).cmp(&product(*c, *b));
        }
        self.signum().cmp(&other.signum()).then_with(|| {
            budget::spend_on_product(self.bits(), other.bits());
            let (x, y) = (self.big(), other.big());
            (x.numer() * y.denom()).cmp(&(y.numer() * x.denom()))
        })
    }
}

impl PartialOrd for Rat {
    fn partial_cmp(&self, other: &Rat) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.to_i64() {
            Some(whole) => fmt::Display::fmt(&whole, out),
            None => fmt::Display::fmt(&self.big(), out),
        }
    }
}

impl fmt::Debug for Rat {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}
