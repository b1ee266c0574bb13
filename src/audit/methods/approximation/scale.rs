//! The scale of relation of a recurrent series, written in letters that stand for its terms.

use super::RECURRENT;
use super::expected::scale_of_relation;
use super::reader::{ApproximationReader, Equated};
use super::work::proportional;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Reservation, Step};
use crate::math::{Poly, Rat};
use crate::methods::recurrent;
use crate::notation::{Expr, Kind, Name, Scope, Slip, Value, neighbours};

/// `r = 2q + p`, or `u_{n+2} = 2u_{n+1} + u_n`.
pub fn relation(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let [left, right] = &statement.chain.members[..] else {
        return None;
    };
    let level = reader.work.levels.last()?;
    let names = statement.chain.names();
    let is_unknown = |name: &Name| reader.work.level_of(*name).is_some();
    if names.len() < 2 || names.len() > level.poly().degree() + 1 || names.iter().any(is_unknown) {
        return None;
    }
    // A letter stands alone on one side, or the first term does with its coefficient.
    if [left, right].iter().all(|side| side.names().len() != 1) {
        return None;
    }
    let printed = characteristic(left, right, &names)?;
    let fits = |poly: &Poly| {
        proportional(poly, level.poly()) || proportional(&poly.reversed(), level.poly())
    };
    let computed = scale_of_relation(&recurrent::scale(level.poly()));
    let text = format!("the equation in {}", level.unknown);
    let step = Step::new(StepKind::Series, Some(RECURRENT), text, level.span);
    if fits(&printed) {
        let weight = names.len() as f64;
        reader.rule(Opinion::agrees(statement.span, step, computed, weight));
        return Some(());
    }
    if names.len() < 3 || printed.degree() != level.poly().degree() {
        return None;
    }
    let mends = |(mended, _): &(Expr, Slip)| {
        characteristic(left, mended, &names).is_some_and(|poly| fits(&poly))
    };
    let slip = neighbours(right, reader.source()).find(mends)?.1;
    let mut opinion = Opinion::differs(
        statement.span,
        step,
        computed.clone(),
        format!("this should be {computed}"),
        &[vec![slip]],
    );
    opinion.doubt = Some(Reservation::Witness);
    reader.work.faulty_scale = Some(reader.id());
    reader.rule(opinion);
    Some(())
}

/// The polynomial that has for each term of a linear relation the power of its place in the series.
fn characteristic(left: &Expr, right: &Expr, names: &[Name]) -> Option<Poly> {
    let place = |name: Name| match names.iter().all(|other| other.letter == name.letter) {
        true => subscript(left, name).or_else(|| subscript(right, name)),
        false => Some(name.letter as i64),
    };
    let places: Vec<i64> = names
        .iter()
        .map(|name| place(*name))
        .collect::<Option<_>>()?;
    let (first, last) = (*places.iter().min()?, *places.iter().max()?);
    let length = usize::try_from(last.checked_sub(first)?)
        .ok()
        .filter(|gap| *gap <= crate::notation::MAX_DEGREE)?;
    let at = |values: &dyn Fn(Name) -> i64| {
        let letter = |name: Name, _: Option<&Expr>| Some(Value::from(Rat::from(values(name))));
        let scope = Scope {
            letter: &letter,
            ..Scope::EMPTY
        };
        Some(scope.rational(left)? - scope.rational(right)?)
    };
    let mut coefficients = vec![Rat::zero(); length + 1];
    for (name, place) in names.iter().zip(places) {
        coefficients[(place - first) as usize] = at(&|other| i64::from(other == *name))?;
    }
    let poly = Poly::new(coefficients);
    // Only a linear relation is trebled with its terms.
    (at(&|_| 0)?.is_zero() && at(&|_| 3)? == poly.at(&Rat::one()) * Rat::from(3)).then_some(poly)
}

/// The subscript of a term, with 0 for any letter in it, or else the count of its primes.
fn subscript(expr: &Expr, name: Name) -> Option<i64> {
    let zero = Scope {
        letter: &|_, _| Some(Rat::zero().into()),
        ..Scope::EMPTY
    };
    match &expr.kind {
        Kind::Symbol(other, _) if *other != name => None,
        Kind::Symbol(_, Some(index)) => zero.rational(index)?.to_i64(),
        Kind::Symbol(..) => Some(name.number().map_or(name.primes.into(), i64::from)),
        _ => expr.children().find_map(|child| subscript(child, name)),
    }
}
