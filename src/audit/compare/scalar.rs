//! The arithmetic of the two domains. Both take the real root of a real number where there is one,
//! and measure angles in radians.

use num_complex::Complex64;

use crate::math::{Number, Rat, Real};
use crate::notation::{Function, MAX_BITS, MAX_ORDER};

pub type Float = Complex64;

pub trait Scalar: Clone {
    fn whole(value: i64) -> Self;
    fn pi() -> Self;
    fn i() -> Self;
    fn plus(&self, other: &Self) -> Self;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Option<Self>;
    fn over(&self, divisor: &Self) -> Option<Self>;
    fn power(&self, exponent: &Self) -> Option<Self>;
    fn apply(&self, function: Function) -> Option<Self>;

    /// The derivative of `function` here, where its value is `value`.
    fn slope(&self, function: Function, value: &Self) -> Option<Self> {
        let one = Self::whole(1);
        let negated = |value: Self| Self::whole(0).minus(&value);
        let arc = || {
            let half = Self::whole(-1).over(&Self::whole(2))?;
            one.minus(&self.times(self)?).power(&half)
        };
        match function {
            Function::Sin => self.apply(Function::Cos),
            Function::Cos => self.apply(Function::Sin).map(negated),
            Function::Tan => Some(one.plus(&value.times(value)?)),
            Function::Cot => Some(negated(one.plus(&value.times(value)?))),
            Function::Arcsin => arc(),
            Function::Arccos => arc().map(negated),
            Function::Arctan => one.over(&one.plus(&self.times(self)?)),
            Function::Ln => one.over(self),
            Function::Log => one.over(&self.times(&Self::whole(10).apply(Function::Ln)?)?),
        }
    }
}

/// Rounding must not carry a real number to the other side of a branch cut.
fn settled(value: Float) -> Float {
    if value.im.abs() <= 1e-10 * value.re.abs() {
        Float::new(value.re, 0.0)
    } else {
        value
    }
}

impl Scalar for Float {
    #[inline]
    fn whole(value: i64) -> Float {
        Float::from(value as f64)
    }

    #[inline]
    fn pi() -> Float {
        Float::from(std::f64::consts::PI)
    }

    #[inline]
    fn i() -> Float {
        Float::I
    }

    #[inline]
    fn plus(&self, other: &Float) -> Float {
        self + other
    }

    #[inline]
    fn minus(&self, other: &Float) -> Float {
        self - other
    }

    #[inline]
    fn times(&self, other: &Float) -> Option<Float> {
        Some(self * other)
    }

    #[inline]
    fn over(&self, divisor: &Float) -> Option<Float> {
        Some(self / divisor).filter(|quotient| quotient.is_finite())
    }

    fn power(&self, exponent: &Float) -> Option<Float> {
        if exponent.im == 0.0 && f64::from(exponent.re as i8) == exponent.re {
            return Some(self.powi(exponent.re as i32)).filter(|power| power.is_finite());
        }
        let is_whole = |x: f64| (x - x.round()).abs() < 1e-11 && x.abs() < 1e4;
        let (base, exponent) = (settled(*self), settled(*exponent));
        let odd_order = || {
            (3..16)
                .step_by(2)
                .find(|&n| is_whole(exponent.re * f64::from(n)))
        };
        let power = if exponent.im != 0.0 {
            base.powc(exponent)
        } else if is_whole(exponent.re) {
            base.powi(exponent.re.round() as i32)
        } else if base.im == 0.0 && base.re >= 0.0 {
            Float::from(base.re.powf(exponent.re))
        } else if let Some(order) = odd_order().filter(|_| base.im == 0.0) {
            let times = (exponent.re * f64::from(order)).round() as i32;
            Float::from((-1.0_f64).powi(times) * (-base.re).powf(exponent.re))
        } else if exponent.re == 0.5 {
            base.sqrt()
        } else {
            base.powf(exponent.re)
        };
        power.is_finite().then_some(power)
    }

    fn apply(&self, function: Function) -> Option<Float> {
        let x = Some(settled(*self)).filter(|x| x.im == 0.0)?.re;
        let value = match function {
            Function::Sin => x.sin(),
            Function::Cos => x.cos(),
            Function::Tan => x.tan(),
            Function::Cot => x.tan().recip(),
            Function::Arcsin => x.asin(),
            Function::Arccos => x.acos(),
            Function::Arctan => x.atan(),
            Function::Log => x.log10(),
            Function::Ln => x.ln(),
        };
        value.is_finite().then(|| value.into())
    }
}

impl Scalar for Number {
    fn whole(value: i64) -> Number {
        Real::from(value).into()
    }

    fn pi() -> Number {
        Real::pi().into()
    }

    fn i() -> Number {
        Number::i()
    }

    fn plus(&self, other: &Number) -> Number {
        self + other
    }

    fn minus(&self, other: &Number) -> Number {
        self - other
    }

    fn times(&self, other: &Number) -> Option<Number> {
        (self.bits() + other.bits() <= 2 * MAX_BITS).then(|| self * other)
    }

    fn over(&self, divisor: &Number) -> Option<Number> {
        Number::over(self, divisor)
    }

    fn power(&self, exponent: &Number) -> Option<Number> {
        let small = |exponent: &Rat| {
            let order = u32::try_from(exponent.denom().to_i64()?).ok()?;
            let times = i32::try_from(exponent.numer().to_i64()?).ok()?;
            (order <= MAX_ORDER).then_some((times, order))
        };
        match exponent.exact().and_then(small) {
            Some((times, _)) if self.bits() * u64::from(times.unsigned_abs()) > 2 * MAX_BITS => {
                None
            }
            Some((times, 1)) => self.powi(times).filter(|power| power.bits() <= MAX_BITS),
            Some((times, order)) => self.nth_root(order)?.powi(times),
            None => Some((self.real()?.ln()? * exponent.real()?).exp()?.into()),
        }
    }

    fn apply(&self, function: Function) -> Option<Number> {
        let x = self.real()?;
        let degrees = || (x * Real::from(180)).over(&Real::pi());
        let radians = |angle: Real| (angle * Real::pi()).over(&Real::from(180));
        let value = match function {
            Function::Sin => degrees()?.sin(),
            Function::Cos => degrees()?.cos(),
            Function::Tan => degrees()?.tan(),
            Function::Cot => degrees()?.cos()?.over(&degrees()?.sin()?),
            Function::Arcsin => radians(x.asin()?),
            Function::Arccos => radians(x.acos()?),
            Function::Arctan => radians(x.atan()?),
            Function::Log => x.log10(),
            Function::Ln => x.ln(),
        };
        value.map(Number::from)
    }
}
