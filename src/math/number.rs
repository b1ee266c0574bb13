//! Complex numbers whose parts are exact or enclosed.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::operators::owned_operators;
use super::{BITS, Rat, Real};

/// A power that would be longer than this is refused.
const LONGEST_POWER_BITS: u64 = 1 << 17;

/// The significant figures shown of a value that cannot be shown exactly.
const FIGURES: u32 = 10;

/// A fraction with longer terms than this is easier to read as a decimal.
const LONGEST_FRACTION_BITS: u64 = 64;

thread_local! {
    static ROOT_BITS: std::cell::Cell<u32> = const { std::cell::Cell::new(BITS) };
}

/// `re + im √-1`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Number {
    pub re: Real,
    pub im: Real,
}

impl Number {
    pub fn i() -> Number {
        Number {
            re: Real::default(),
            im: Real::from(1),
        }
    }

    /// The value, if it is exact and real.
    pub fn exact(&self) -> Option<&Rat> {
        self.re.exact().filter(|_| self.im.sign() == Some(0))
    }

    /// The real part, if the imaginary part is negligible.
    pub fn real(&self) -> Option<&Real> {
        self.im.is_negligible().then_some(&self.re)
    }

    /// `None` when the divisor may be zero.
    pub fn over(&self, divisor: &Number) -> Option<Number> {
        if divisor.im.sign() == Some(0) {
            return Some(self.times(&Real::from(1).over(&divisor.re)?));
        }
        Some((self * divisor.conjugate()).times(&Real::from(1).over(&divisor.norm())?))
    }

    /// `None` for a negative power of zero, or a result too long to hold.
    pub fn powi(&self, exponent: i32) -> Option<Number> {
        let length = |part: &Real| -> u64 {
            part.exact()
                .map_or_else(|| part.magnitude().unsigned_abs() + 1, Rat::bits)
        };
        let mut rest = exponent.unsigned_abs();
        if length(&self.re)
            .max(length(&self.im))
            .saturating_mul(rest.into())
            > LONGEST_POWER_BITS
        {
            return None;
        }
        let mut power = Number::from(Rat::one());
        let mut square = if exponent < 0 {
            power.over(self)?
        } else {
            self.clone()
        };
        if let Some(base) = square.exact() {
            return Some(Number::from(base.pow(rest)));
        }
        while rest > 0 {
            if rest % 2 == 1 {
                power = power * &square;
            }
            rest /= 2;
            if rest > 0 {
                square = &square * &square;
            }
        }
        Some(power)
    }

    /// The result of `work`, with real roots found to so many bits while it lasts.
    pub fn with_root_bits<T>(bits: u32, work: impl FnOnce() -> T) -> T {
        struct Restore(u32);
        impl Drop for Restore {
            fn drop(&mut self) {
                ROOT_BITS.set(self.0);
            }
        }
        let _restore = Restore(ROOT_BITS.replace(bits.max(BITS)));
        work()
    }

    /// The real root of a real number where there is one, and otherwise the principal root.
    pub fn nth_root(&self, n: u32) -> Option<Number> {
        if let Some(real) = self.real() {
            if let Some(root) = real.nth_root(n, ROOT_BITS.get()) {
                return Some(Number::from(root));
            }
            if n == 2 {
                return Some(Number::i().times(&(-real).nth_root(2, BITS)?));
            }
        }
        let modulus = self.norm().nth_root(2, BITS)?;
        if n == 2 {
            return self.square_root(&modulus);
        }
        let angle = self.argument()?.over(&Real::from(i64::from(n)))?;
        Some(
            Number {
                re: angle.cos()?,
                im: angle.sin()?,
            }
            .times(&modulus.nth_root(n, BITS)?),
        )
    }

    pub fn conjugate(&self) -> Number {
        Number {
            re: self.re.clone(),
            im: -&self.im,
        }
    }

    /// The square of the modulus.
    pub fn norm(&self) -> Real {
        let (re, im) = (self.re.abs(), self.im.abs());
        &re * &re + &im * &im
    }

    /// The length of its longer part.
    pub fn bits(&self) -> u64 {
        self.re.bits().max(self.im.bits())
    }

    pub fn is_negligible(&self) -> bool {
        self.re.is_negligible() && self.im.is_negligible()
    }

    /// Whether the difference is negligible.
    pub fn same(&self, other: &Number) -> bool {
        (self - other).is_negligible()
    }

    fn times(&self, factor: &Real) -> Number {
        Number {
            re: &self.re * factor,
            im: &self.im * factor,
        }
    }

    /// In degrees, above -180 and up to 180.
    fn argument(&self) -> Option<Real> {
        match self.im.sign() {
            Some(side @ (1 | -1)) => {
                Some(Real::from(i64::from(90 * side)) - self.re.over(&self.im)?.atan()?)
            }
            _ if self.re.sign()? > 0 => self.im.over(&self.re)?.atan(),
            _ => self.real().map(|_| Real::from(180)),
        }
    }

    /// By algebra, so that √(3 + 4√-1) is exact.
    fn square_root(&self, modulus: &Real) -> Option<Number> {
        let half = Real::from(Rat::new(1, 2));
        let greater = ((modulus + self.re.abs()) * &half).nth_root(2, BITS)?;
        let lesser = (&self.im * half).over(&greater)?;
        if self.re.sign() == Some(1) {
            return Some(Number {
                re: greater,
                im: lesser,
            });
        }
        Some(
            Number {
                re: lesser,
                im: greater,
            }
            .times(&Real::from(i64::from(self.im.sign()?))),
        )
    }
}

impl From<Real> for Number {
    fn from(re: Real) -> Number {
        Number {
            re,
            im: Real::default(),
        }
    }
}

impl From<Rat> for Number {
    fn from(value: Rat) -> Number {
        Number::from(Real::from(value))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(real) = self.real() {
            return out.write_str(&figures(real));
        }
        let size = match figures(&self.im.abs()) {
            size if size == "1" => String::new(),
            size if size.contains('/') => format!("({size})"),
            size => size,
        };
        match (self.re.is_negligible(), self.im.middle().is_negative()) {
            (true, false) => write!(out, "{size}√-1"),
            (true, true) => write!(out, "-{size}√-1"),
            (false, false) => write!(out, "{} + {size}√-1", figures(&self.re)),
            (false, true) => write!(out, "{} - {size}√-1", figures(&self.re)),
        }
    }
}

impl Add for &Number {
    type Output = Number;
    fn add(self, other: &Number) -> Number {
        Number {
            re: &self.re + &other.re,
            im: &self.im + &other.im,
        }
    }
}

impl Sub for &Number {
    type Output = Number;
    fn sub(self, other: &Number) -> Number {
        Number {
            re: &self.re - &other.re,
            im: &self.im - &other.im,
        }
    }
}

impl Mul for &Number {
    type Output = Number;
    fn mul(self, other: &Number) -> Number {
        if other.im.exact().is_some_and(Rat::is_zero) {
            return self.times(&other.re);
        }
        Number {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }
}

impl Neg for &Number {
    type Output = Number;
    fn neg(self) -> Number {
        Number {
            re: -&self.re,
            im: -&self.im,
        }
    }
}

owned_operators!(Number);

fn figures(part: &Real) -> String {
    match part.exact() {
        Some(value) if value.bits() <= LONGEST_FRACTION_BITS => value.written(),
        _ if part.is_negligible() => "0".to_owned(),
        _ => part.middle().significant(FIGURES),
    }
}
