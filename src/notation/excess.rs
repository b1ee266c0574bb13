//! Why a formula that was read has no value: the limit that it passes, or a division by zero.

use super::ratio::Ratio;
use super::syntax::{Expr, Kind};
use super::value::Scope;
use super::{MAX_BITS, MAX_DEGREE, MAX_ORDER};
use crate::math::Rat;

/// The reason, as a clause, if the expression is beyond what is computed.
pub fn excess(expr: &Expr) -> Option<String> {
    Size::of(expr).err()
}

/// What an expression comes to when it is multiplied out, if nothing cancels.
#[derive(Clone, Copy, Default)]
struct Size {
    degree: u64,
    bits: u64,
}

impl Size {
    fn of(expr: &Expr) -> Result<Size, String> {
        let size = match &expr.kind {
            Kind::Numeral(numeral) => Size {
                degree: 0,
                bits: numeral.value.bits(),
            },
            Kind::Power(..)
                if expr.is_numerical()
                    && let Some(value) = Scope::EMPTY.rational(expr) =>
            {
                Size {
                    degree: 0,
                    bits: value.bits(),
                }
            }
            Kind::Symbol(..) => Size { degree: 1, bits: 0 },
            Kind::Product(_) => Size::joined(expr, u64::saturating_add)?,
            Kind::Power(base, exponent) => {
                Size::of(exponent)?;
                Size::of(base)?.raised(&Scope::EMPTY.rational(exponent).unwrap_or_else(Rat::one))?
            }
            Kind::Root(order, radicand) => {
                Size::of(radicand)?.raised(&Rat::new(1, i64::from(*order).max(1)))?
            }
            Kind::Quotient(above, below) => {
                let size = Size::joined(expr, u64::max)?;
                // Any other number over zero is the infinity of the old books.
                if (above.is_zero() && below.is_zero()) || is_identically_zero(below) {
                    return Err("it divides by zero".into());
                }
                size
            }
            _ => Size::joined(expr, u64::max)?,
        };
        if size.degree > MAX_DEGREE as u64 {
            return Err(format!("its degree is above the limit of {MAX_DEGREE}"));
        }
        if size.bits > MAX_BITS {
            return Err(format!(
                "it makes a number longer than the limit of {MAX_BITS} bits"
            ));
        }
        Ok(size)
    }

    fn joined(expr: &Expr, join: fn(u64, u64) -> u64) -> Result<Size, String> {
        expr.children().try_fold(Size::default(), |all, child| {
            let size = Size::of(child)?;
            Ok(Size {
                degree: join(all.degree, size.degree),
                bits: join(all.bits, size.bits),
            })
        })
    }

    fn raised(self, exponent: &Rat) -> Result<Size, String> {
        if exponent.denom() > Rat::from(i64::from(MAX_ORDER)) {
            return Err(format!(
                "it has a root of an order above the limit of {MAX_ORDER}"
            ));
        }
        let times = exponent.numer().to_i64();
        let times = times.map_or(u64::MAX, i64::unsigned_abs);
        Ok(Size {
            degree: self.degree.saturating_mul(times),
            bits: self.bits.saturating_mul(times),
        })
    }
}

fn is_identically_zero(expr: &Expr) -> bool {
    let has_sum = expr.any(&|kind| matches!(kind, Kind::Sum(_)));
    has_sum
        && matches!(expr.names().as_slice(), &[letter]
            if Ratio::of(expr, letter, &Scope::EMPTY).is_some_and(|ratio| ratio.above.is_zero()))
}
