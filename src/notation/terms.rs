//! A polynomial written out term by term, with the place of each sign, figure and exponent.

use super::MAX_DEGREE;
use super::syntax::{Expr, Kind, Name, Numeral, Sign};
use super::value::Scope;
use crate::math::{Poly, Rat};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Terms {
    pub terms: Vec<Monomial>,
    /// It ends in "&c.".
    pub open: bool,
}

#[derive(Clone, Debug)]
pub struct Monomial {
    pub figure: Figure,
    pub power: usize,
    pub exponent: Option<Expr>,
    /// It stands on the right of the equation, so that its value counts negatively.
    pub transposed: bool,
}

/// A signed number as printed: a numeral, a fraction, a mixed number, or the unwritten 1 of `-x`.
#[derive(Clone, Debug)]
pub struct Figure {
    pub value: Rat,
    pub minus: bool,
    /// Empty, at the front, where no sign is printed.
    pub sign: Span,
    pub body: Option<Expr>,
}

impl Terms {
    pub fn of(expr: &Expr, unknown: Name) -> Option<Terms> {
        let mut read = Terms {
            terms: Vec::new(),
            open: false,
        };
        match &expr.kind {
            Kind::Sum(terms) => {
                for term in terms {
                    if term.expr.kind == Kind::Etc {
                        read.open = true;
                    } else if read.open {
                        return None;
                    } else {
                        read.terms
                            .push(monomial(&term.expr, term.sign, term.sign_span, unknown)?);
                    }
                }
            }
            _ if expr.is_zero() => {}
            _ => read.terms.push(monomial(
                expr,
                Sign::Plus,
                Span::at(expr.span.start),
                unknown,
            )?),
        }
        Some(read)
    }

    pub fn equation(left: &Expr, right: &Expr, unknown: Name) -> Option<Terms> {
        let (mut read, right) = (Terms::of(left, unknown)?, Terms::of(right, unknown)?);
        read.open |= right.open;
        read.terms
            .extend(right.terms.into_iter().map(|term| Monomial {
                transposed: true,
                ..term
            }));
        Some(read)
    }

    pub fn polynomial(&self) -> Poly {
        let degree = self.terms.iter().map(|term| term.power).max().unwrap_or(0);
        let mut coefficients = vec![Rat::zero(); degree + 1];
        for term in &self.terms {
            coefficients[term.power] = &coefficients[term.power] + &term.value();
        }
        Poly::new(coefficients)
    }
}

impl Monomial {
    /// Its coefficient, with all terms on the left.
    pub fn value(&self) -> Rat {
        if self.transposed {
            -&self.figure.value
        } else {
            self.figure.value.clone()
        }
    }
}

impl Figure {
    pub fn of(expr: &Expr) -> Option<Figure> {
        match &expr.kind {
            Kind::Sum(terms) if terms.len() == 1 => {
                Figure::new(Some(&terms[0].expr), terms[0].sign, terms[0].sign_span)
            }
            Kind::Degrees(inner) => Figure::of(inner),
            _ => Figure::new(Some(expr), Sign::Plus, Span::at(expr.span.start)),
        }
    }

    pub fn numeral(&self) -> Option<&Numeral> {
        self.body.as_ref()?.numeral()
    }

    /// The places after the point; none for a whole number or a fraction.
    pub fn places(&self) -> u32 {
        self.numeral().map_or(0, |numeral| numeral.places)
    }

    pub fn figures(&self) -> usize {
        self.body.as_ref().map_or(0, Expr::figures)
    }

    fn new(body: Option<&Expr>, sign: Sign, sign_span: Span) -> Option<Figure> {
        let plain = |expr: &Expr| match &expr.kind {
            Kind::Numeral(_) | Kind::Mixed(..) => true,
            Kind::Quotient(above, below) => [above, below]
                .iter()
                .all(|part| part.numeral().is_some_and(|part| part.places == 0)),
            _ => false,
        };
        if !matches!(sign, Sign::Plus | Sign::Minus) || !body.is_none_or(plain) {
            return None;
        }
        let size = body.map_or(Some(Rat::one()), |body| Scope::EMPTY.rational(body))?;
        let minus = sign == Sign::Minus;
        Some(Figure {
            value: if minus { -size } else { size },
            minus,
            sign: sign_span,
            body: body.cloned(),
        })
    }
}

fn monomial(expr: &Expr, sign: Sign, sign_span: Span, unknown: Name) -> Option<Monomial> {
    let factors = match &expr.kind {
        Kind::Product(factors) => factors,
        _ => std::slice::from_ref(expr),
    };
    let body = factors.first().filter(|first| first.is_numerical());
    let mut power = 0;
    let mut exponent: Option<Expr> = None;
    for factor in &factors[usize::from(body.is_some())..] {
        match &factor.kind {
            Kind::Symbol(name, _) if *name == unknown => power += 1,
            Kind::Power(base, raised) if base.name() == Some(unknown) && exponent.is_none() => {
                power += usize::try_from(raised.numeral()?.value.to_i64()?)
                    .ok()
                    .filter(|power| *power <= MAX_DEGREE)?;
                exponent = Some(raised.as_ref().clone());
            }
            _ => return None,
        }
    }
    let figure = Figure::new(body, sign, sign_span)?;
    (power <= MAX_DEGREE).then_some(Monomial {
        figure,
        power,
        exponent,
        transposed: false,
    })
}
