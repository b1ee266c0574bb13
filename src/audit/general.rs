//! The letters of a general equation, such as the p and q of x³ + px + q = 0, in a worked example.

use super::ledger::{Equation, Formula, Formulas};
use super::tracked::Tracked;
use crate::math::{Poly, Rat};
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Value};

/// The coefficient for which the letter stands in the latest general equation of the same degree.
pub fn coefficient<'a>(
    formulas: &'a Formulas,
    equation: &Equation,
    name: Name,
) -> Option<(Tracked<Value>, &'a Formula)> {
    let general = formulas.recent().filter(|formula| formula.right.is_zero());
    let (formula, (power, sign)): (&Formula, (usize, Rat)) = general
        .filter_map(|formula| Some((formula, place(&formula.left, name, &equation.poly.right)?)))
        .next()?;
    let monic: bool = matches!(&formula.left.kind, Kind::Sum(terms) if terms.first().is_some_and(|term| matches!(term.expr.kind, Kind::Power(..))));
    let value = equation.poly.map(|poly| {
        Some((&if monic { poly.monic() } else { poly.clone() }.coefficient(power) * &sign).into())
    })?;
    Some((value, formula))
}

/// The power whose coefficient is the letter, and what the letter is for a coefficient of 1.
fn place(general: &Expr, name: Name, poly: &Poly) -> Option<(usize, Rat)> {
    let Kind::Sum(terms) = &general.kind else {
        return None;
    };
    let (names, degree): (Vec<Name>, usize) = (general.names(), poly.degree());
    let unknown: Name = *terms
        .first()?
        .expr
        .names()
        .last()
        .filter(|_| names.contains(&name))?;
    let with = |value: i64, others: i64| {
        let letter = |letter: Name, _: Option<&Expr>| {
            Some(Rat::from(if letter == name { value } else { others }).into())
        };
        Ratio::of(
            general,
            unknown,
            &Scope {
                letter: &letter,
                ..Scope::EMPTY
            },
        )?
        .polynomial()
    };
    let own: Poly = &with(1, 0)? - &with(0, 0)?;
    let alone: bool = &with(3, 2)? - &with(1, 2)? == own.times(&Rat::from(2))
        && own.coefficients().iter().filter(|c| !c.is_zero()).count() == 1;
    // A form that lacks a term is not the form of an equation that has it.
    let (full, other): (Poly, Poly) = (with(5, 7)?, with(11, 3)?);
    let fits = |power: usize| {
        poly.coefficient(power).is_zero()
            || !(full.coefficient(power).is_zero() && other.coefficient(power).is_zero())
    };
    (name != unknown
        && alone
        && (0..degree).all(fits)
        && with(1, 2)?.degree() == degree
        && with(1, 3)?.degree() == degree)
        .then(|| Some((own.degree(), own.leading().recip()?)))?
}
