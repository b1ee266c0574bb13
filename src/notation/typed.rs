//! An equation as a user types it. Unlike a book's, it has no old notation and no slips to forgive.

use super::{Chain, Expr, Kind, MAX_DEGREE, Name, Piece, Ratio, Relation, Scope, pieces};
use crate::math::{Poly, Rat};
use crate::source::Span;

/// Why the text is not a polynomial equation.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Unreadable {
    #[error("{0}; write it like \"x^3 - 2x = 5\"")]
    Syntax(String),
    #[error("it must have one sign of equality, or none, and no inequality")]
    Relations,
    #[error("it has no unknown")]
    NoUnknown,
    #[error("it has more than one letter ({0}); the coefficients must be numbers, written in full")]
    Letters(String),
    #[error(
        "it is not a polynomial equation with rational coefficients: look for a radical, a function, \
         a fractional power, a division by zero, or a power above {MAX_DEGREE}"
    )]
    NotPolynomial,
}

/// Modern spellings, and the ones that the grammar of the books reads without doubt.
const SPELLINGS: [(&str, &str); 11] = [
    ("**", "^"),
    ("*", "×"),
    ("\\cdots", "…"),
    ("\\cdot", "×"),
    ("·", "×"),
    ("⋅", "×"),
    ("==", "="),
    ("\\(", ""),
    ("\\)", ""),
    ("\\[", ""),
    ("\\]", ""),
];

/// The polynomial that is zero just where the equation holds, and its unknown. An expression
/// alone is put equal to zero.
pub fn typed_equation(text: &str) -> Result<(Poly, Name), Unreadable> {
    let chain: Chain = chain(text)?;
    let (left, right): (&Expr, Option<&Expr>) = match (&chain.members[..], &chain.relations[..]) {
        ([left], []) if !chain.continued => (left, None),
        ([left, right], [Relation::Equal]) if !chain.continued => (left, Some(right)),
        _ => return Err(Unreadable::Relations),
    };
    let unknown: Name = match chain.names()[..] {
        [] => return Err(Unreadable::NoUnknown),
        [unknown] => unknown,
        ref names => {
            let names: Vec<String> = names.iter().map(Name::to_string).collect();
            return Err(Unreadable::Letters(names.join(", ")));
        }
    };
    cleared(left, right, unknown)
        .map(|poly: Poly| (poly, unknown))
        .ok_or(Unreadable::NotPolynomial)
}

fn chain(text: &str) -> Result<Chain, Unreadable> {
    let syntax = |reason: &str| Unreadable::Syntax(reason.to_owned());
    let text: String = SPELLINGS
        .iter()
        .fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
    if text.replace("\\,", "").contains(',') {
        return Err(syntax("it has a comma, where a decimal takes a point"));
    }
    // The grammar would end the exponent of x^2.5 at the point.
    let is_decimal = |after: &str| {
        let rest: &str = after
            .trim_start_matches([' ', '-'])
            .trim_start_matches(|c: char| c.is_ascii_digit());
        rest.strip_prefix('.')
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    };
    if text.split('^').skip(1).any(is_decimal) {
        return Err(Unreadable::NotPolynomial);
    }
    match &pieces(&text, Span::new(0, text.len()), true)[..] {
        [] => Err(syntax("it is empty")),
        [Piece::Statement(statement)] => match &statement.readings {
            Ok(readings) => readings
                .first()
                .cloned()
                .ok_or_else(|| syntax("it is empty")),
            Err(reason) => Err(syntax(reason)),
        },
        _ => Err(syntax("it is not one formula")),
    }
}

/// Clears the fractions, and leaves out any root at which a denominator vanishes.
fn cleared(left: &Expr, right: Option<&Expr>, unknown: Name) -> Option<Poly> {
    let ratio = |expr: &Expr| Ratio::of(expr, unknown, &Scope::EMPTY);
    let mut poly: Poly = match right {
        Some(right) => Ratio::equation(left, right, unknown, &Scope::EMPTY)?,
        None => ratio(left)?.above,
    };
    let mut pending: Vec<&Expr> = std::iter::once(left).chain(right).collect();
    while let Some(expr) = pending.pop() {
        if expr.has_double_sign() {
            return None;
        }
        pending.extend(expr.children());
        let divisor: &Expr = match &expr.kind {
            Kind::Quotient(_, below) => below,
            Kind::Power(base, power) if Scope::EMPTY.rational(power)? < Rat::zero() => base,
            _ => continue,
        };
        let divisor: Poly = Some(ratio(divisor)?.above).filter(|divisor| !divisor.is_zero())?;
        while let Some(common) =
            Some(poly.gcd(&divisor)).filter(|common| common.degree() > 0 && !poly.is_zero())
        {
            poly = poly.div_rem(&common)?.0;
        }
    }
    Some(poly)
}
