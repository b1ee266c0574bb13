//! The numerical value of an expression.

use std::fmt;

use super::syntax::{Expr, Function, Kind, Name, Numeral};
use super::{MAX_BITS, MAX_ORDER};
use crate::math::{Number, Rat, Real, budget};

/// A number, or a multiple of one unsigned infinity: `(a + ∞)/(b + ∞)` is 1.
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Finite(Number),
    Infinite(Number),
}

/// What an expression needs from outside itself.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    /// The value of a letter, given with its subscript.
    pub letter: &'a dyn Fn(Name, Option<&Expr>) -> Option<Value>,
    /// The value of `f(…)` at a number.
    pub call: &'a dyn Fn(Name, &Number) -> Option<Number>,
    /// Take the lower of each double sign.
    pub lower: bool,
    /// Enclose each long decimal within this many units of its last place.
    pub slack: u32,
    /// Parts whose values need not be computed again.
    pub known: &'a [(&'a Expr, Value)],
}

/// A decimal with fewer figures than this is taken to be exact.
pub const ROUNDED_FIGURES: usize = 4;
/// The most parts of an expression whose values are kept.
const MOST_KNOWN: usize = 32;

impl Scope<'static> {
    pub const EMPTY: Scope<'static> = Scope {
        letter: &|_, _| None,
        call: &|_, _| None,
        lower: false,
        slack: 0,
        known: &[],
    };
}

impl Scope<'_> {
    /// Angles are in degrees. `None` if a letter has no value, or a limit is passed.
    pub fn value(&self, expr: &Expr) -> Option<Value> {
        budget::spend(4);
        let is_same = |known: &&(&Expr, Value)| known.0.span == expr.span && known.0 == expr;
        if let Some((_, value)) = self.known.iter().find(is_same) {
            return Some(value.clone());
        }
        match &expr.kind {
            Kind::Numeral(numeral) => Some(self.numeral(numeral)),
            Kind::Mixed(whole, fraction) => self.value(whole)?.plus(self.value(fraction)?),
            Kind::Symbol(name, index) => {
                (self.letter)(*name, index.as_deref()).or_else(|| constant(*name))
            }
            Kind::Sum(terms) => terms
                .iter()
                .try_fold(Value::from(Rat::zero()), |sum, term| {
                    let value = self.value(&term.expr)?;
                    sum.plus(if term.sign.is_minus(self.lower) {
                        value.negated()
                    } else {
                        value
                    })
                }),
            Kind::Product(factors) => factors
                .iter()
                .try_fold(Value::from(Rat::one()), |product, factor| {
                    product.times(self.value(factor)?)
                }),
            Kind::Quotient(above, below) => self.value(above)?.over(self.value(below)?),
            Kind::Power(base, exponent) => {
                power(&self.number(base)?, self.number(exponent)?.exact()?).map(Value::Finite)
            }
            Kind::Root(order, radicand) => power(
                &self.number(radicand)?,
                &Rat::from(i64::from(*order)).recip()?,
            )
            .map(Value::Finite),
            Kind::Function(function, argument) => apply(*function, &self.value(argument)?),
            Kind::Call(name, argument) => {
                (self.call)(*name, &self.number(argument)?).map(Value::Finite)
            }
            Kind::Degrees(inner) | Kind::Group(inner) => self.value(inner),
            Kind::Infinity => Some(Value::infinity()),
            Kind::Etc => None,
        }
    }

    /// Adds the parts of `expr` that are dear to compute and need no letter, each with its value.
    pub fn learn<'e>(&self, expr: &'e Expr, known: &mut Vec<(&'e Expr, Value)>) {
        expr.children().for_each(|child| self.learn(child, known));
        let is_dear = |kind: &Kind| matches!(kind, Kind::Root(..) | Kind::Function(..));
        if known.len() < MOST_KNOWN && expr.any(&is_dear) && expr.is_numerical() {
            let value = Scope { known, ..*self }.value(expr);
            known.extend(value.map(|value| (expr, value)));
        }
    }

    pub fn number(&self, expr: &Expr) -> Option<Number> {
        self.value(expr)?.finite().cloned()
    }

    pub fn rational(&self, expr: &Expr) -> Option<Rat> {
        self.number(expr)?.exact().cloned()
    }

    fn numeral(&self, numeral: &Numeral) -> Value {
        if self.slack == 0 || numeral.places == 0 || numeral.figures() < ROUNDED_FIGURES {
            return numeral.value.clone().into();
        }
        let margin = Rat::pow10(-(numeral.places as i32)) * Rat::from(i64::from(self.slack));
        Real::between(&numeral.value - &margin, &numeral.value + &margin).into()
    }
}

impl Value {
    pub fn infinity() -> Value {
        Value::Infinite(Rat::one().into())
    }

    pub fn finite(&self) -> Option<&Number> {
        match self {
            Value::Finite(number) => Some(number),
            Value::Infinite(_) => None,
        }
    }

    pub fn exact(&self) -> Option<&Rat> {
        self.finite()?.exact()
    }

    /// Whether the two enclosures meet. Exact values meet only when equal.
    pub fn meets(&self, other: &Value) -> bool {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => a.re.overlaps(&b.re) && a.im.overlaps(&b.im),
            (Value::Infinite(_), Value::Infinite(_)) => true,
            _ => false,
        }
    }

    pub fn negated(self) -> Value {
        match self {
            Value::Finite(a) => Value::Finite(-a),
            Value::Infinite(a) => Value::Infinite(-a),
        }
    }

    fn plus(self, other: Value) -> Option<Value> {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => bounded(a + b).map(Value::Finite),
            (Value::Infinite(_), Value::Infinite(_)) => None,
            (Value::Infinite(a), _) | (_, Value::Infinite(a)) => Some(Value::Infinite(a)),
        }
    }

    fn times(self, other: Value) -> Option<Value> {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) => bounded(a * b).map(Value::Finite),
            (Value::Infinite(_), Value::Infinite(_)) => None,
            (Value::Infinite(a), Value::Finite(b)) | (Value::Finite(b), Value::Infinite(a)) => {
                (!b.is_negligible()).then(|| Value::Infinite(a * b))
            }
        }
    }

    fn over(self, other: Value) -> Option<Value> {
        match (self, other) {
            (Value::Finite(a), Value::Finite(b)) if b.is_negligible() => {
                (!a.is_negligible()).then_some(Value::Infinite(a))
            }
            (Value::Finite(a), Value::Finite(b)) | (Value::Infinite(a), Value::Infinite(b)) => {
                bounded(a.over(&b)?).map(Value::Finite)
            }
            (Value::Infinite(a), Value::Finite(b)) => a.over(&b).map(Value::Infinite),
            (Value::Finite(_), Value::Infinite(_)) => Some(Rat::zero().into()),
        }
    }
}

impl From<Rat> for Value {
    fn from(number: Rat) -> Value {
        Value::Finite(number.into())
    }
}

impl From<Real> for Value {
    fn from(number: Real) -> Value {
        Value::Finite(number.into())
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Finite(number) => number.fmt(out),
            Value::Infinite(_) => out.write_str("∞"),
        }
    }
}

fn constant(name: Name) -> Option<Value> {
    (name == Name::of('i')).then(|| Value::Finite(Number::i()))
}

fn bounded(number: Number) -> Option<Number> {
    (number.bits() <= MAX_BITS).then_some(number)
}

fn power(base: &Number, exponent: &Rat) -> Option<Number> {
    let times = i32::try_from(exponent.numer().to_i64()?).ok()?;
    let order = u32::try_from(exponent.denom().to_i64()?)
        .ok()
        .filter(|order| *order <= MAX_ORDER)?;
    // The estimate may be twice the true size, as it is for a power of 2.
    if base.bits().max(1) * u64::from(times.unsigned_abs()) > 2 * MAX_BITS {
        return None;
    }
    match (order, times) {
        (1, _) => bounded(base.powi(times)?),
        (_, 1) => base.nth_root(order),
        _ => base.nth_root(order)?.powi(times),
    }
}

fn apply(function: Function, argument: &Value) -> Option<Value> {
    let Some(argument) = argument.finite() else {
        return (function == Function::Arctan).then(|| Rat::from(90).into());
    };
    let x = argument.real()?;
    match function {
        Function::Sin => x.sin().map(Value::from),
        Function::Cos => x.cos().map(Value::from),
        Function::Tan => Value::from(x.sin()?).over(x.cos()?.into()),
        Function::Cot => Value::from(x.cos()?).over(x.sin()?.into()),
        Function::Arcsin => x.asin().map(Value::from),
        Function::Arccos => x.acos().map(Value::from),
        Function::Arctan => x.atan().map(Value::from),
        Function::Log => x.log10().map(Value::from),
        Function::Ln => x.ln().map(Value::from),
    }
}
