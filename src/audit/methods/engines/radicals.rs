//! What the engines for the quadratic, the cubic and the quartic share. Letters and signs differ
//! from author to author, so all that they offer is a guess.

use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Opinion, Step, Trust};
use crate::audit::methods::thresholds::{EXACT, RECENT};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::{Number, Poly, Rat};
use crate::notation::{Expr, Index, Name, Ratio, Scope, Value};

/// The kind of an equation whose roots lead to those of a cubic or a quartic.
pub const RESOLVENT: StepKind = StepKind::Resolvent;

/// Longer coefficients than this are not met in work by radicals.
const LONGEST_BITS: u64 = 128;

/// The values that a letter may have, for an equation.
pub type QuantityRule = fn(&Poly, char) -> Option<Vec<Number>>;

/// An equation of the example, as one of the methods would take it.
#[derive(Clone, Copy)]
pub struct SolvedEquation<'a> {
    view: &'a StatementView<'a>,
    at: usize,
    pub equation: &'a Equation,
    method: &'static str,
}

/// The latest equation of this degree, and the first, which it may be a reduction of.
pub fn subjects<'a>(
    view: &'a StatementView<'a>,
    degree: usize,
    method: &'static str,
) -> Vec<SolvedEquation<'a>> {
    let mut found: Vec<SolvedEquation> = view
        .ledger
        .recent(RECENT)
        .filter(|(_, equation)| {
            equation.degree() == degree && equation.poly.right.bits() <= LONGEST_BITS
        })
        .map(|(at, equation)| SolvedEquation {
            view,
            at,
            equation,
            method,
        })
        .collect();
    if found.len() > 2 {
        found.drain(1..found.len() - 1);
    }
    found
}

/// Whether one of the latest `count` equations is a resolvent.
pub fn has_resolvent(view: &StatementView, count: usize) -> bool {
    view.ledger
        .recent(count)
        .any(|(_, equation)| equation.kind == RESOLVENT)
}

/// The printed equation, if its coefficients are plain numbers.
pub fn printed(view: &StatementView, wanted: &Wanted) -> Option<Poly> {
    let members = &view.chain.members;
    Ratio::equation(
        members.first()?,
        members.last()?,
        wanted.unknown,
        &Scope::EMPTY,
    )
}

/// p(x^power).
pub fn in_powers(poly: &Poly, power: u32) -> Poly {
    poly.substituted(&Poly::x().pow(power), &Poly::constant(Rat::one()))
}

/// The roots multiplied by a number.
pub fn stretched(poly: &Poly, by: &Rat) -> Option<Poly> {
    Some(poly.scaled(&by.recip()?).monic())
}

/// Whether the name is one of these letters, and the text has given it no meaning of its own.
pub fn is_free(view: &StatementView, name: Name, letters: &str) -> bool {
    let is_coefficient =
        |(_, equation): (usize, &Equation)| view.formulas.coefficient(equation, name).is_some();
    let is_defined = || {
        view.formulas.defining(name).take(1).any(|formula| {
            let value = |scope: &Scope| scope.value(&formula.right);
            view.ledger.tracked(Some(view.formulas), value).is_some()
        })
    };
    letters.contains(name.letter)
        && name.index == Index::None
        && name.primes == 0
        && !view.ledger.is_unknown(name)
        && !view.ledger.recent(1).any(is_coefficient)
        && !is_defined()
}

pub fn either_sign(values: impl IntoIterator<Item = Number>) -> Vec<Number> {
    values
        .into_iter()
        .flat_map(|value| [value.clone(), -value])
        .collect()
}

impl SolvedEquation<'_> {
    fn step(&self, kind: StepKind, doing: &str) -> Step {
        let text = format!(
            "{doing} the equation on line {}",
            self.view.line(self.equation.span)
        );
        Step::new(kind, Some(self.method), text, self.equation.span)
    }

    pub fn candidate(
        &self,
        wanted: &Wanted,
        how: (StepKind, &str),
        form: impl Fn(&Poly) -> Option<Poly>,
    ) -> Option<Candidate> {
        Some(self.giving(wanted, how, self.equation.poly.map(form)?))
    }

    pub fn giving(
        &self,
        wanted: &Wanted,
        (kind, doing): (StepKind, &str),
        poly: Tracked<Poly>,
    ) -> Candidate {
        Candidate {
            source: Some(self.at),
            ..Candidate::new(poly, wanted.unknown, self.step(kind, doing))
        }
    }

    pub fn offers(&self, doing: &str, values: impl Fn(&Poly) -> Option<Vec<Number>>) -> Vec<Offer> {
        let offer = |value: Tracked<Number>| {
            let value = value.map(|value| Some(Value::Finite(value.clone())))?;
            Some(Offer::new(
                value,
                self.step(StepKind::Evaluation, doing),
                Trust::Guess,
            ))
        };
        self.equation
            .poly
            .each(values)
            .into_iter()
            .filter_map(offer)
            .collect()
    }

    /// Confirms a claim such as `b² - 4ac = 49`, whose letters have their usual meanings but were
    /// never given values.
    pub fn confirms(&self, meaning: impl Fn(&Poly, char) -> Option<Rat>) -> Option<Opinion> {
        let (view, members) = (self.view, &self.view.chain.members);
        let names = members.first()?.names();
        let is_unvalued =
            |name: &Name| view.ledger.value(*name).is_none() && !view.ledger.is_unknown(*name);
        if names.is_empty()
            || members.len() < 2
            || members.first()?.name().is_some()
            || !names.iter().all(is_unvalued)
        {
            return None;
        }
        let letter = |name: Name, _: Option<&Expr>| {
            let value = meaning(&self.equation.poly.right, name.letter)?;
            (name == Name::of(name.letter)).then(|| value.into())
        };
        let scope = Scope {
            letter: &letter,
            ..Scope::EMPTY
        };
        let value = Scope::EMPTY
            .rational(members.last()?)
            .filter(|value| !value.is_zero())?;
        let holds = |member: &Expr| scope.rational(member).as_ref() == Some(&value);
        members.iter().all(holds).then(|| {
            let step = self.step(
                StepKind::Evaluation,
                "giving the letters their usual meanings for",
            );
            Opinion::agrees(view.span(), step, value.to_string(), EXACT)
        })
    }
}
