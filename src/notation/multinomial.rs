//! A polynomial in any letters, with like terms collected: `(a + b)(a - b)` is `a^2 - b^2`.

use std::collections::BTreeMap;
use std::fmt;

use super::MAX_DEGREE;
use super::syntax::{Expr, Kind, Name, Sign};
use super::value::Scope;
use crate::math::{Poly, Rat, budget};

/// No book writes out a longer product.
const MOST_TERMS: usize = 100;

/// The letters of a term, each with its exponent, which may be negative.
pub type Letters = BTreeMap<Name, i32>;

/// No coefficient is zero. A number is a multinomial too.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Multinomial(BTreeMap<Letters, Rat>);

impl Multinomial {
    /// `None` if it holds a surd, a function, a double sign, or a sum under a fraction bar, or is too long.
    pub fn of(expr: &Expr) -> Option<Multinomial> {
        match &expr.kind {
            Kind::Symbol(name, _) => Some(Multinomial::letter(*name)),
            Kind::Group(inner) => Multinomial::of(inner),
            Kind::Sum(terms) => terms.iter().try_fold(Multinomial::default(), |sum, term| {
                let size = Multinomial::of(&term.expr)?;
                match term.sign {
                    Sign::Plus => Some(sum.plus(&size)),
                    Sign::Minus => Some(sum.minus(&size)),
                    _ => None,
                }
            }),
            Kind::Product(factors) => {
                factors
                    .iter()
                    .try_fold(Rat::one().into(), |product: Multinomial, factor| {
                        Some(product.times(&Multinomial::of(factor)?)).filter(Multinomial::is_short)
                    })
            }
            Kind::Quotient(above, below) => {
                Some(Multinomial::of(above)?.times(&Multinomial::of(below)?.inverse()?))
            }
            Kind::Power(base, exponent) => {
                let exponent = usize::try_from(exponent.numeral()?.value.to_i64()?).ok()?;
                let base = Multinomial::of(base)?;
                let fits = |power: &i32| power.unsigned_abs() as usize * exponent <= MAX_DEGREE;
                let one = (exponent <= MAX_DEGREE
                    && base.0.keys().flat_map(Letters::values).all(fits))
                .then(|| Rat::one().into())?;
                (0..exponent).try_fold(one, |power, _| {
                    Some(base.times(&power)).filter(Multinomial::is_short)
                })
            }
            Kind::Numeral(_) | Kind::Mixed(..) => Scope::EMPTY.rational(expr).map(Into::into),
            _ => None,
        }
    }

    pub fn letter(name: Name) -> Multinomial {
        Multinomial::term(Letters::from([(name, 1)]), Rat::one())
    }

    pub fn term(letters: Letters, coefficient: Rat) -> Multinomial {
        Multinomial::from_iter([(letters, coefficient)])
    }

    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&Letters, &Rat)> {
        self.0.iter()
    }

    pub fn coefficient(&self, letters: &Letters) -> Option<&Rat> {
        self.0.get(letters)
    }

    /// Its value, if it has no letter.
    pub fn number(&self) -> Option<Rat> {
        let constant = self.0.get(&Letters::new());
        (self.0.len() == usize::from(constant.is_some()))
            .then(|| constant.cloned().unwrap_or_default())
    }

    /// The terms that pass a test.
    pub fn filtered(&self, keep: impl Fn(&Letters, &Rat) -> bool) -> Multinomial {
        let mut kept = self.clone();
        kept.0.retain(|letters, value| keep(letters, value));
        kept
    }

    pub fn plus(&self, other: &Multinomial) -> Multinomial {
        self.0.clone().into_iter().chain(other.0.clone()).collect()
    }

    pub fn minus(&self, other: &Multinomial) -> Multinomial {
        self.plus(&other.times(&Rat::from(-1).into()))
    }

    pub fn times(&self, other: &Multinomial) -> Multinomial {
        let pairs = self
            .terms()
            .flat_map(|a| other.terms().map(move |b| (a, b)));
        let products = pairs.map(|(a, b)| {
            let mut letters = a.0.clone();
            for (name, power) in b.0 {
                *letters.entry(*name).or_default() += power;
            }
            letters.retain(|_, power| *power != 0);
            (letters, a.1 * b.1)
        });
        products.collect()
    }

    pub fn pow(&self, exponent: usize) -> Multinomial {
        (0..exponent).fold(Rat::one().into(), |power, _| self.times(&power))
    }

    /// What a polynomial becomes when this is put for its unknown.
    pub fn put_in(&self, poly: &Poly) -> Multinomial {
        let descending = poly.coefficients().iter().rev();
        descending.fold(Multinomial::default(), |sum, coefficient| {
            sum.times(self).plus(&coefficient.clone().into())
        })
    }

    fn is_short(&self) -> bool {
        self.0.len() <= MOST_TERMS
    }

    fn inverse(&self) -> Option<Multinomial> {
        let (letters, value) = self.terms().next().filter(|_| self.0.len() == 1)?;
        let letters = letters.iter().map(|(name, power)| (*name, -power));
        Some(Multinomial::term(letters.collect(), value.recip()?))
    }
}

impl FromIterator<(Letters, Rat)> for Multinomial {
    fn from_iter<I: IntoIterator<Item = (Letters, Rat)>>(terms: I) -> Multinomial {
        let mut collected = BTreeMap::<Letters, Rat>::new();
        for (letters, value) in terms {
            budget::spend(16);
            let sum = collected.entry(letters).or_default();
            *sum = &*sum + value;
        }
        collected.retain(|_, value| !value.is_zero());
        Multinomial(collected)
    }
}

impl From<Rat> for Multinomial {
    fn from(number: Rat) -> Multinomial {
        Multinomial::term(Letters::new(), number)
    }
}

/// By descending powers of the first letter, then of the second.
impl fmt::Display for Multinomial {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all: Letters = self.0.keys().flat_map(Letters::clone).collect();
        let mut terms = Vec::from_iter(self.terms());
        terms.sort_by_cached_key(|(letters, _)| {
            Vec::from_iter(all.keys().map(|name| -letters.get(name).unwrap_or(&0)))
        });
        for (at, (letters, value)) in terms.iter().enumerate() {
            out.write_str(match (at, value.is_negative()) {
                (0, false) => "",
                (0, true) => "-",
                (_, false) => " + ",
                (_, true) => " - ",
            })?;
            let size = value.abs();
            match size.exact_decimal() {
                _ if size.is_one() && !letters.is_empty() => {}
                Some(decimal) => out.write_str(&decimal)?,
                None if letters.is_empty() => write!(out, "{size}")?,
                None => write!(out, "({size})")?,
            }
            for (name, power) in *letters {
                match power {
                    1 => write!(out, "{name}")?,
                    _ => write!(out, "{name}^{power}")?,
                }
            }
        }
        out.write_str(if terms.is_empty() { "0" } else { "" })
    }
}

#[cfg(test)]
mod tests {
    use super::super::{Piece, pieces};
    use super::*;
    use crate::source::Span;

    fn collected(text: &str) -> Option<String> {
        let [Piece::Statement(statement)] = &pieces(text, Span::new(0, text.len()), false)[..]
        else {
            panic!("{text} is not one statement");
        };
        Some(Multinomial::of(&statement.chain()?.members[0])?.to_string())
    }

    #[test]
    fn like_terms_are_collected() {
        for (text, expected) in [
            ("(a+b)(a-b)", "a^2 - b^2"),
            ("(a-2b)^3", "a^3 - 6a^2b + 12ab^2 - 8b^3"),
            (r"\frac{x^2+1}{3x}", "(1/3)x + (1/3)x^-1"),
            ("ab-ba", "0"),
        ] {
            assert_eq!(collected(text).as_deref(), Some(expected));
        }
    }

    #[test]
    fn what_is_no_polynomial_is_declined() {
        for text in [
            r"\sqrt{a}+1",
            r"a \pm b",
            r"\frac{1}{a+b}",
            "(a^{30})^{30}",
            "(a+b+c+d+e)^{24}",
        ] {
            assert_eq!(collected(text), None, "{text}");
        }
    }
}
