//! The four operators. Whole numbers that fit in a word are dealt with in line.

use std::borrow::Cow;
use std::ops::{Add, Mul, Neg, Sub};
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{One, ToPrimitive};

use super::{Rat, RatForm, product};
use crate::math::operators::owned_operators;
use crate::math::{budget, gcd};

/// The least numerator that can be negated.
const LEAST: i64 = -i64::MAX;

impl Add for &Rat {
    type Output = Rat;

    #[inline]
    fn add(self, other: &Rat) -> Rat {
        if let (RatForm::Small(a, 1), RatForm::Small(c, 1)) = (&self.0, &other.0)
            && let Some(sum @ LEAST..) = a.checked_add(*c)
        {
            budget::spend(1);
            return Rat(RatForm::Small(sum, 1));
        }
        self.sum(other)
    }
}

impl Sub for &Rat {
    type Output = Rat;

    #[inline]
    fn sub(self, other: &Rat) -> Rat {
        self.add(&other.neg())
    }
}

impl Mul for &Rat {
    type Output = Rat;

    #[inline]
    fn mul(self, other: &Rat) -> Rat {
        if let (RatForm::Small(a, 1), RatForm::Small(c, 1)) = (&self.0, &other.0)
            && let Some(product @ LEAST..) = a.checked_mul(*c)
        {
            budget::spend(1);
            return Rat(RatForm::Small(product, 1));
        }
        self.product(other)
    }
}

impl Neg for &Rat {
    type Output = Rat;

    #[inline]
    fn neg(self) -> Rat {
        match &self.0 {
            RatForm::Small(numer, denom) => Rat(RatForm::Small(-numer, *denom)),
            RatForm::Big(big) => Rat(RatForm::Big(Arc::new(-&**big))),
        }
    }
}

/// The general cases of the operators.
impl Rat {
    /// Only a factor common to the denominators can cancel from a sum.
    fn sum(&self, other: &Rat) -> Rat {
        match (&self.0, &other.0) {
            (RatForm::Small(0, _), _) => other.clone(),
            (_, RatForm::Small(0, _)) => self.clone(),
            (RatForm::Small(a, b), RatForm::Small(c, d)) => {
                budget::spend(1);
                let common = gcd::of_words(*b.max(d), *b.min(d));
                if common == 1 {
                    return Rat::wide(product(*a, *d) + product(*c, *b), product(*b, *d));
                }
                let numer = product(*a, d / common) + product(*c, b / common);
                let cancel = gcd::of_words((numer % i128::from(common)) as i64, common);
                Rat::wide(numer / i128::from(cancel), product(b / common, d / cancel))
            }
            _ => self.long_sum(other),
        }
    }

    #[inline(never)]
    fn long_sum(&self, other: &Rat) -> Rat {
        budget::spend_on_product(self.bits(), other.bits());
        let (x, y) = (self.big(), other.big());
        if x.is_integer() && y.is_integer() {
            return Rat::from(x.numer() + y.numer());
        }
        let common = gcd::of(x.denom(), y.denom());
        if common.is_one() {
            let numer = x.numer() * y.denom() + y.numer() * x.denom();
            return Rat::coprime(numer, x.denom() * y.denom());
        }
        let rest = x.denom() / &common;
        let numer = x.numer() * (y.denom() / &common) + y.numer() * &rest;
        let cancel = gcd::of(&numer, &common);
        Rat::coprime(numer / &cancel, rest * (y.denom() / &cancel))
    }

    fn product(&self, other: &Rat) -> Rat {
        match (&self.0, &other.0) {
            (RatForm::Small(0, _), _) | (_, RatForm::Small(1, 1)) => self.clone(),
            (_, RatForm::Small(0, _)) | (RatForm::Small(1, 1), _) => other.clone(),
            (RatForm::Small(a, b), RatForm::Small(c, d)) => {
                budget::spend(1);
                let cancelled = |above: i64, below: i64| match gcd::of_words(above, below) {
                    1 => (above, below),
                    common => (above / common, below / common),
                };
                let ((a, d), (c, b)) = (cancelled(*a, *d), cancelled(*c, *b));
                Rat::wide(product(a, c), product(b, d))
            }
            _ => self.long_product(other),
        }
    }

    #[inline(never)]
    fn long_product(&self, other: &Rat) -> Rat {
        budget::spend_on_product(self.bits(), other.bits());
        let (x, y) = (self.big(), other.big());
        let (g, h) = (gcd::of(x.numer(), y.denom()), gcd::of(y.numer(), x.denom()));
        Rat::coprime(
            &*divided(x.numer(), &g) * &*divided(y.numer(), &h),
            &*divided(x.denom(), &h) * &*divided(y.denom(), &g),
        )
    }
}

/// Most common factors are 1, or fit in a word.
fn divided<'a>(number: &'a BigInt, factor: &BigInt) -> Cow<'a, BigInt> {
    match factor.to_u64() {
        Some(1) => Cow::Borrowed(number),
        Some(word) => Cow::Owned(number / word),
        None => Cow::Owned(number / factor),
    }
}

owned_operators!(Rat);
