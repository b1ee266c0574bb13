//! An equation as a user types it. Unlike a book's, it has no old notation and no slips to forgive.

use regex::Regex;

use super::{Chain, Expr, Kind, Name, Piece, Ratio, Relation, Scope, pieces};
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
    #[error("it has more than one letter ({0}); the coefficients must be numbers")]
    Letters(String),
    #[error(
        "it is not a polynomial equation with rational coefficients: look for a radical, a function, \
         a fractional power, a division by zero, or a power too high to expand"
    )]
    NotPolynomial,
}

/// Modern spellings, as patterns, and those that the grammar of the books reads without doubt.
const SPELLINGS: [(&str, &str); 9] = [
    (r"\\[()\[\],!]", ""),
    (r"\*\*", "^"),
    (r"\\cdots", "…"),
    (r"\*|\\cdot|·|⋅", "×"),
    (r"==", "="),
    (r"\+\s*-", "-"),
    (r"-\s*-", "+"),
    // As on a calculator, 1/2x is half of x.
    (r"(/\s*[0-9.]+)\s*([\p{L}(])", "${1}×$2"),
    (r"([0-9])\.([^0-9.]|$)", "$1$2"),
];

/// What the grammar would pass over or take in an old sense, and what to say of it.
const MISLEADING: [(&str, &str); 4] = [
    (r",", "it has a comma, where a decimal takes a point"),
    (r"\.[0-9]+\.[0-9]", "a number has two points"),
    (
        r"\^[\s-]*[0-9]*\.[0-9]",
        "an exponent is not a whole number",
    ),
    (r"[!?°]", "it holds a mark that has no place in an equation"),
];

/// `1e5`, which is always a power of ten, and `1e-5`, which is one unless e is the unknown.
const UNSIGNED: (&str, &str) = (r"([0-9.]+)[eE]([0-9]+)", "(${1}×10^{$2})");
const SCIENTIFIC: (&str, &str) = (r"([0-9.]+)[eE]\+?(-?[0-9]+)", UNSIGNED.1);

/// The polynomial that is zero just where the equation holds, and its unknown. An expression
/// alone is put equal to zero.
pub fn typed_equation(text: &str) -> Result<(Poly, Name), Unreadable> {
    equation(&respelt(text, UNSIGNED)).or_else(|first| match equation(&respelt(text, SCIENTIFIC)) {
        Err(Unreadable::NoUnknown) => Err(first),
        read => read,
    })
}

/// A rational number, such as `2`, `-0.5`, `7/3` or `1e-3`.
pub fn typed_number(text: &str) -> Option<Rat> {
    let chain = chain(&respelt(text, SCIENTIFIC)).ok()?;
    match &chain.members[..] {
        [number] if !chain.continued && !number.has_double_sign() => Scope::EMPTY.rational(number),
        _ => None,
    }
}

fn respelt(text: &str, (pattern, spelling): (&str, &str)) -> String {
    Regex::new(pattern).map_or_else(
        |_| text.to_owned(),
        |pattern| pattern.replace_all(text, spelling).into_owned(),
    )
}

fn equation(text: &str) -> Result<(Poly, Name), Unreadable> {
    let chain = chain(text)?;
    let (left, right) = match (&chain.members[..], &chain.relations[..]) {
        ([left], []) if !chain.continued => (left, None),
        ([left, right], [Relation::Equal]) if !chain.continued => (left, Some(right)),
        _ => return Err(Unreadable::Relations),
    };
    let unknown = match chain.names()[..] {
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
    let text = SPELLINGS
        .into_iter()
        .fold(text.to_owned(), |text, spelling| respelt(&text, spelling));
    let occurs = |pattern: &str| Regex::new(pattern).is_ok_and(|pattern| pattern.is_match(&text));
    if let Some((_, reason)) = MISLEADING.iter().find(|pair| occurs(pair.0)) {
        return Err(syntax(reason));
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
    let mut poly = match right {
        Some(right) => Ratio::equation(left, right, unknown, &Scope::EMPTY)?,
        None => ratio(left)?.above,
    };
    let mut pending: Vec<&Expr> = std::iter::once(left).chain(right).collect();
    while let Some(expr) = pending.pop() {
        if expr.has_double_sign() {
            return None;
        }
        pending.extend(expr.children());
        let divisor = match &expr.kind {
            Kind::Quotient(_, below) => below,
            Kind::Power(base, power) if Scope::EMPTY.rational(power)? < Rat::zero() => base,
            _ => continue,
        };
        let divisor = Some(ratio(divisor)?.above).filter(|divisor| !divisor.is_zero())?;
        while let Some(common) =
            Some(poly.gcd(&divisor)).filter(|common| common.degree() > 0 && !poly.is_zero())
        {
            poly = poly.div_rem(&common)?.0;
        }
    }
    Some(poly)
}
