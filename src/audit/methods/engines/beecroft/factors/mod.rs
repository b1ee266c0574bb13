//! Beecroft's convergent factors and eliminations: the equations and values that are read off
//! a table of working, or that follow by the same steps where no table is printed.

mod series;
mod statements;

use self::statements::read_off;
use super::METHOD;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::{Equation, TableOutcome};
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Move, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Opinion, Step, Trust};
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::methods::factors;
use crate::notation::{Figure, Index, Name, Scope};

pub struct ConvergentFactors;

impl Method for ConvergentFactors {
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let mut found = worked(view, wanted);
        found.extend(next_equation(view, wanted).filter(|_| found.is_empty()));
        found.extend(eliminated(view, wanted).into_iter().flatten());
        found.extend(quadratic(view, wanted));
        found
    }

    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let offers = [factor(view, name), total(view, name), shift(view, name)];
        offers.into_iter().flatten().collect()
    }

    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        series::judge(view).or_else(|| statements::multiplier(view))
    }
}

/// The equations that the last tableau arrived at.
fn worked(view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
    let working = &view.ledger.working;
    let is_latest = view
        .ledger
        .equations
        .last()
        .is_some_and(|last| last.span.start < working.span.start);
    let candidate = |poly: &Poly| Candidate {
        trust: if working.equations.len() == 1 {
            Trust::Stated
        } else {
            Trust::Guess
        },
        ..Candidate::new(
            tracked(working, poly),
            wanted.unknown,
            read_off(view, StepKind::Substitution),
        )
    };
    let equations = working
        .equations
        .iter()
        .filter(|poly| is_latest && wanted.admits(poly));
    equations.map(candidate).collect()
}

/// An equation of the working, and what a misprint in the table would make of it.
fn tracked(working: &TableOutcome, poly: &Poly) -> Tracked<Poly> {
    let all = poly.coefficients();
    let misprint = working
        .misprints
        .iter()
        .find(|([right, _], _)| all.contains(right));
    let printed = misprint.map(|([right, printed], fault)| {
        let swapped = all
            .iter()
            .map(|own| if own == right { printed } else { own });
        (swapped.cloned().collect(), *fault)
    });
    Tracked {
        printed,
        ..Tracked::plain(poly.clone())
    }
}

/// x = r(1 + x₁), where r has just been chosen and the claim is in the next unknown.
fn next_equation(view: &StatementView, wanted: &Wanted) -> Option<Candidate> {
    let last = view.ledger.equations.last()?;
    let chosen = view
        .ledger
        .values
        .last()
        .filter(|named| named.span.start > last.span.start)?;
    let next = last.unknown.number().unwrap_or(0).checked_add(1)?;
    if wanted.unknown != last.unknown.indexed(next) || !wanted.admits(&last.poly.right) {
        return None;
    }
    let poly = last.poly.zip(&chosen.value, |poly, factor| {
        let factor = factor
            .exact()
            .filter(|factor| !factor.is_zero() && factor.bits() < 64)?;
        Some(factors::next_equation(poly, factor))
    })?;
    let text = format!(
        "putting {} = {}(1 + {}) in the equation on line {}",
        last.unknown,
        chosen.name,
        wanted.unknown,
        view.line(last.span)
    );
    Some(Candidate::new(
        poly,
        wanted.unknown,
        Step::new(StepKind::Substitution, METHOD, text, last.span),
    ))
}

/// What the last two equations leave when their first or their last terms are eliminated.
fn eliminated(view: &StatementView, wanted: &Wanted) -> Option<Vec<Candidate>> {
    let [first, second] = view.ledger.equations.last_chunk()?;
    let fits = |equation: &Equation| {
        equation.unknown == wanted.unknown && equation.degree() == wanted.degree + 1
    };
    if !fits(first) || !fits(second) || second.source.is_some() {
        return None;
    }
    let candidate = |poly: Tracked<Poly>, terms: &str| {
        let line = view.line(first.span);
        let text = format!("eliminating the {terms} terms of the two equations from line {line}");
        Candidate::new(
            poly,
            wanted.unknown,
            Step::new(StepKind::Division, METHOD, text, first.span),
        )
    };
    let mut leading = first.poly.zip(&second.poly, factors::without_first_terms)?;
    if let [totals] = view.ledger.working.totals.as_slice() {
        let multiple = Poly::from_descending(totals);
        let worked = &multiple - &second.poly.working().truncated(second.degree());
        match view.ledger.working.unsound {
            Some(row) => leading.printed = Some((worked, row)),
            None => leading.rounded = Some(worked),
        }
    }
    let trailing = first.poly.zip(&second.poly, factors::without_last_terms);
    let trailing = trailing.map(|poly| candidate(poly, "last"));
    Some(
        [candidate(leading, "first")]
            .into_iter()
            .chain(trailing)
            .collect(),
    )
}

/// The quadratic from the last three pairs aₘ, bₘ.
fn quadratic(view: &StatementView, wanted: &Wanted) -> Option<Candidate> {
    let latest = view
        .ledger
        .values
        .iter()
        .rev()
        .take(RECENT)
        .filter(|_| wanted.degree == 2);
    let last = latest.max_by_key(|named| (named.name.number(), named.name.letter))?;
    let (letter, m) = (last.name.letter, last.name.number().filter(|m| *m >= 2)?);
    let before = char::from_u32(u32::from(letter).checked_sub(1)?)?;
    let poly = view.ledger.tracked(None, |scope: &Scope| {
        let value = |letter: char, index: u32| {
            (scope.letter)(Name::of(letter).indexed(index), None)?
                .exact()
                .cloned()
        };
        let pair = |index: u32| Some([value(before, index)?, value(letter, index)?]);
        Some(factors::quadratic_of_pairs(&[
            pair(m - 2)?,
            pair(m - 1)?,
            pair(m)?,
        ]))
    })?;
    let text = format!(
        "combining the three pairs of values up to {} on line {}",
        last.name,
        view.line(last.span)
    );
    let mut since = view
        .ledger
        .equations
        .iter()
        .rev()
        .take_while(|old| old.span.start > last.span.start);
    let is_first =
        since.all(|old| old.kind == StepKind::Given) && !view.ledger.working.totals.is_empty();
    Some(Candidate {
        trust: if is_first {
            Trust::Stated
        } else {
            Trust::Guess
        },
        ..Candidate::new(
            poly,
            wanted.unknown,
            Step::new(StepKind::QuadraticFactor, METHOD, text, last.span),
        )
    })
}

/// rₘ, by its place among the factors.
fn factor(view: &StatementView, name: Name) -> Option<Offer> {
    let working = &view.ledger.working;
    let index = name
        .number()
        .filter(|_| working.letter == Some(name.letter))?;
    let value = working.factors.get(index as usize)?.clone();
    Some(Offer::new(
        Tracked::plain(value.into()),
        read_off(view, StepKind::Assignment),
        Trust::Method("beecroft"),
    ))
}

/// aₘ, bₘ, … are the columns of the mth row of totals, with the point where the author likes.
fn total(view: &StatementView, name: Name) -> Option<Offer> {
    let totals = Some(view.ledger.working.totals.as_slice()).filter(|rows| rows.len() > 1)?;
    let row = totals.get(name.number()?.checked_sub(1)? as usize)?;
    let value = row.get(u32::from(name.letter).checked_sub(u32::from('a'))? as usize)?;
    let places = view.chain.members.iter().find_map(Figure::of)?.places();
    let value = value * &Rat::pow10(-(places as i32));
    Some(Offer::new(
        Tracked::plain(value.into()),
        read_off(view, StepKind::Assignment),
        Trust::Method("beecroft"),
    ))
}

/// The first term of a series whose factors were found after the roots had been diminished.
fn shift(view: &StatementView, name: Name) -> Option<Offer> {
    let is_term = name.index == Index::None && !view.ledger.is_unknown(name);
    let last = view
        .ledger
        .equations
        .last()
        .filter(|_| is_term && view.ledger.working.factors.len() > 1)?;
    let by = match last.route.as_slice() {
        [Move::Shift(by)] => by.clone(),
        [Move::Substitute(by)] => by.map.right.polynomial()?.coefficient(0),
        _ => return None,
    };
    let text = format!(
        "the substitution that leads to line {}",
        view.line(last.span)
    );
    Some(Offer::new(
        Tracked::plain(by.into()),
        Step::new(StepKind::Series, METHOD, text, last.span),
        Trust::Guess,
    ))
}
