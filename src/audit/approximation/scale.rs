//! The scale of relation of a recurrent series, written in letters that stand for its terms.

use super::reader::{Reader, Said};
use super::work::{Level, proportional, shown};
use super::{FIRM, RECURRENT};
use crate::audit::case::{Doubt, Ruling, Step};
use crate::audit::finding::Cause;
use crate::math::{Poly, Rat};
use crate::methods::recurrent;
use crate::notation::{Edit, Expr, Kind, Name, Scope, Slip, SlipKind, Value, neighbours};

/// `r = 2q + p`, or `u_{n+2} = 2u_{n+1} + u_n`.
pub fn relation(reader: &mut Reader, said: Said) -> Option<()> {
    let [left, right] = &said.chain.members[..] else {
        return None;
    };
    let level: &Level = reader.work.levels.last()?;
    let names: Vec<Name> = said.chain.names();
    let is_unknown = |name: &Name| reader.work.level_of(*name).is_some();
    if names.len() < 2 || names.len() > level.poly().degree() + 1 || names.iter().any(is_unknown) {
        return None;
    }
    // A letter stands alone on one side, or the first term does with its coefficient.
    if [left, right].iter().all(|side| side.names().len() != 1) {
        return None;
    }
    let printed: Poly = characteristic(left, right, &names)?;
    let fits = |poly: &Poly| {
        proportional(poly, level.poly()) || proportional(&poly.reversed(), level.poly())
    };
    let scale: Vec<String> = recurrent::scale(level.poly()).iter().map(shown).collect();
    let computed: String = format!("the scale of relation {}", scale.join(", "));
    let text: String = format!("the equation in {}", level.unknown);
    let step: Step = Step::new("series", Some(RECURRENT), text, level.span);
    if fits(&printed) {
        let weight: f64 = names.len() as f64;
        reader.rule(Ruling::agrees(said.span, step, computed, weight));
        return Some(());
    }
    if names.len() < 3 || printed.degree() != level.poly().degree() {
        return None;
    }
    let mends = |(mended, _): &(Expr, Slip)| {
        characteristic(left, mended, &names).is_some_and(|poly| fits(&poly))
    };
    let slip: Slip = neighbours(right, reader.source()).find(mends)?.1;
    let mut ruling: Ruling = Ruling::differs(
        said.span,
        step,
        computed.clone(),
        format!("this should be {computed}"),
        &[vec![slip]],
    );
    ruling.doubt = Some(Doubt::Witness);
    reader.work.faulty_scale = Some(reader.id());
    reader.rule(ruling);
    Some(())
}

/// `x = q/p`. It is upside down if the text has had it the other way, and goes on to `x² = r/p`.
pub fn quotient(reader: &mut Reader, said: Said) -> Option<()> {
    let (unknown, [above, below]) = fraction(said)?;
    let unknown: Name = unknown.name()?;
    let terms: [Name; 2] = [above.name()?, below.name()?];
    let is_inverted = || {
        let next: Said = reader.said(said.index + 1)?;
        let (square, [third, first]) = fraction(next)?;
        let is_square: bool =
            matches!(&square.kind, Kind::Power(base, _) if base.name() == Some(unknown));
        let goes_on: bool =
            first.name()? == terms[0] && third.name()?.letter as u32 == terms[1].letter as u32 + 1;
        (is_square && goes_on && reader.quotient == Some([terms[1], terms[0]])).then_some(next.span)
    };
    let Some(next) = is_inverted() else {
        reader.quotient = Some(terms);
        return Some(());
    };
    let computed: String = format!("{unknown} = {}/{}", terms[1], terms[0]);
    let swap = |place: &Expr, other: &Expr| Edit::new(place.span, other.span.of(reader.source()));
    let slip: Slip = Slip {
        kind: SlipKind::Figures,
        edits: vec![swap(above, below), swap(below, above)],
    };
    let step: Step = Step::new(
        "iteration",
        Some(RECURRENT),
        "dividing a term by the one before it",
        next,
    );
    let mut ruling: Ruling = Ruling::differs(
        said.span,
        step,
        computed,
        "the fraction is upside down".into(),
        &[vec![slip]],
    );
    let evidence: String = format!(
        "line {} goes on from the right fraction, so the copy is at fault",
        reader.line(next)
    );
    ruling.finding.as_mut()?.lay_on(Cause::Copy, evidence);
    ruling.weight = FIRM;
    reader.rule(ruling);
    Some(())
}

fn fraction(said: Said<'_>) -> Option<(&Expr, [&Expr; 2])> {
    match &said.chain.members[..] {
        [
            other,
            Expr {
                kind: Kind::Quotient(above, below),
                ..
            },
        ]
        | [
            Expr {
                kind: Kind::Quotient(above, below),
                ..
            },
            other,
        ] => Some((other, [above, below])),
        _ => None,
    }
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
    let (first, last): (i64, i64) = (*places.iter().min()?, *places.iter().max()?);
    let length: usize = usize::try_from(last.checked_sub(first)?)
        .ok()
        .filter(|gap| *gap <= crate::notation::MAX_DEGREE)?;
    let at = |values: &dyn Fn(Name) -> i64| {
        let letter = |name: Name, _: Option<&Expr>| Some(Value::from(Rat::from(values(name))));
        let scope: Scope = Scope {
            letter: &letter,
            ..Scope::EMPTY
        };
        Some(scope.rational(left)? - scope.rational(right)?)
    };
    let mut coefficients: Vec<Rat> = vec![Rat::zero(); length + 1];
    for (name, place) in names.iter().zip(places) {
        coefficients[(place - first) as usize] = at(&|other| i64::from(other == *name))?;
    }
    let poly: Poly = Poly::new(coefficients);
    // Only a linear relation is trebled with its terms.
    (at(&|_| 0)?.is_zero() && at(&|_| 3)? == poly.at(&Rat::one()) * Rat::from(3)).then_some(poly)
}

/// The subscript of a term, with 0 for any letter in it, or else the count of its primes.
fn subscript(expr: &Expr, name: Name) -> Option<i64> {
    let zero: Scope = Scope {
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
