//! An expression as a quotient of polynomials in one unknown.

use super::syntax::{Expr, Kind, Name};
use super::value::Scope;
use super::{MAX_BITS, MAX_DEGREE};
use crate::math::{Poly, Rat, budget};

/// Not reduced to lowest terms. A constant denominator is always 1.
#[derive(Clone, Debug, PartialEq)]
pub struct Ratio {
    pub above: Poly,
    pub below: Poly,
}

impl Ratio {
    /// `None` unless every other letter has a rational value in `scope`.
    pub fn of(expr: &Expr, unknown: Name, scope: &Scope) -> Option<Ratio> {
        budget::spend(16);
        if let Some(poly) = written_out(expr, unknown, scope.lower) {
            return Ratio::new(poly, Poly::constant(Rat::one()));
        }
        let of = |expr: &Expr| Ratio::of(expr, unknown, scope);
        match &expr.kind {
            Kind::Sum(terms) => terms
                .iter()
                .try_fold(Ratio::from(Poly::default()), |sum, term| {
                    sum.added(&of(&term.expr)?, term.sign.is_minus(scope.lower))
                }),
            Kind::Product(factors) => factors.iter().try_fold(
                Ratio::from(Poly::constant(Rat::one())),
                |product, factor| product.times(&of(factor)?),
            ),
            Kind::Quotient(above, below) => of(above)?.times(&of(below)?.inverse()),
            Kind::Power(base, exponent) if base.holds(unknown) => {
                of(base)?.power(scope.rational(exponent)?.to_i64()?)
            }
            Kind::Group(inner) => of(inner),
            _ if expr.holds(unknown) => None,
            _ => Some(Poly::constant(scope.rational(expr)?).into()),
        }
    }

    /// The equation `left = right`, with its terms on one side and its fractions cleared.
    pub fn equation(left: &Expr, right: &Expr, unknown: Name, scope: &Scope) -> Option<Poly> {
        let Ratio { above, below } =
            Ratio::of(left, unknown, scope)?.added(&Ratio::of(right, unknown, scope)?, true)?;
        if below.degree() == 0 || above.is_zero() {
            return Some(above);
        }
        Some(above.div_rem(&above.gcd(&below))?.0)
    }

    pub fn polynomial(&self) -> Option<Poly> {
        if self.below.degree() == 0 {
            return Some(self.above.clone());
        }
        self.above
            .div_rem(&self.below)
            .filter(|division| division.1.is_zero())
            .map(|division| division.0)
    }

    pub fn new(above: Poly, below: Poly) -> Option<Ratio> {
        let large = |poly: &Poly| {
            poly.degree() > MAX_DEGREE || poly.coefficients().iter().any(|c| c.bits() > MAX_BITS)
        };
        if below.is_zero() || large(&above) || large(&below) {
            return None;
        }
        Some(match below.degree() {
            0 if below.leading().is_one() => Ratio { above, below },
            0 => above.times(&below.leading().recip()?).into(),
            _ => Ratio { above, below },
        })
    }

    fn added(&self, other: &Ratio, subtract: bool) -> Option<Ratio> {
        let join = |a: &Poly, b: &Poly| if subtract { a - b } else { a + b };
        if self.below == other.below {
            return Ratio::new(join(&self.above, &other.above), self.below.clone());
        }
        Ratio::new(
            join(&(&self.above * &other.below), &(&other.above * &self.below)),
            &self.below * &other.below,
        )
    }

    fn times(&self, other: &Ratio) -> Option<Ratio> {
        Ratio::new(&self.above * &other.above, &self.below * &other.below)
    }

    fn inverse(self) -> Ratio {
        Ratio {
            above: self.below,
            below: self.above,
        }
    }

    fn power(self, exponent: i64) -> Option<Ratio> {
        let times = exponent.unsigned_abs();
        let degree = self.above.degree().max(self.below.degree()).max(1) as u64;
        if degree.saturating_mul(times) > MAX_DEGREE as u64 {
            return None;
        }
        let base = if exponent < 0 { self.inverse() } else { self };
        Ratio::new(base.above.pow(times as u32), base.below.pow(times as u32))
    }
}

impl From<Poly> for Ratio {
    fn from(above: Poly) -> Ratio {
        Ratio {
            above,
            below: Poly::constant(Rat::one()),
        }
    }
}

/// The polynomial, if each term is only a numeral, a power of the unknown, or the one by the other.
/// Most are, and need no arithmetic of polynomials.
fn written_out(expr: &Expr, unknown: Name, lower: bool) -> Option<Poly> {
    let power = |expr: &Expr| match &expr.kind {
        Kind::Power(base, exponent) if base.name() == Some(unknown) => {
            let power: usize = exponent.numeral()?.value.to_i64()?.try_into().ok()?;
            (power <= MAX_DEGREE).then_some(power)
        }
        _ => (expr.name() == Some(unknown)).then_some(1),
    };
    let mut coefficients: Vec<Rat> = Vec::new();
    let mut add = |expr: &Expr, minus: bool| -> Option<()> {
        let (size, power): (&Rat, usize) = match &expr.kind {
            Kind::Numeral(numeral) => (&numeral.value, 0),
            Kind::Product(factors) => {
                let [size, letter] = factors.as_array()?;
                (&size.numeral()?.value, power(letter)?)
            }
            _ => (&Rat::one(), power(expr)?),
        };
        budget::spend(16);
        coefficients.resize(coefficients.len().max(power + 1), Rat::zero());
        let sum = &mut coefficients[power];
        *sum = if minus { &*sum - size } else { &*sum + size };
        Some(())
    };
    match &expr.kind {
        Kind::Sum(terms) => terms
            .iter()
            .try_for_each(|term| add(&term.expr, term.sign.is_minus(lower)))?,
        _ => add(expr, false)?,
    }
    Some(Poly::new(coefficients))
}
