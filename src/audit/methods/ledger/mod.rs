//! What a worked example has stated so far, and the general formulas of the text.

mod entries;
mod form;
mod lookup;

pub use entries::{
    Aside, Entry, Equation, Formula, Move, Named, Series, Substitution, TableOutcome,
};

use rustc_hash::FxHashMap;

use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::tracked::Tracked;
use crate::math::Poly;
use crate::notation::{Name, Value};
use crate::source::Span;

#[derive(Debug, Default)]
pub struct Ledger {
    /// The proposed equation comes first.
    pub equations: Vec<Equation>,
    pub substitutions: Vec<Substitution>,
    /// Expressions that stood alone in the prose: divisors, and what is put for the unknown.
    pub asides: Vec<Aside>,
    pub series: Option<Series>,
    pub working: TableOutcome,
    /// In the order of their statement.
    pub values: Vec<Named>,
    /// Sentences since anything was last proposed or confirmed.
    pub quiet: usize,
    /// The latest equation in one unknown that is no polynomial.
    pub condition: Option<Span>,
    /// The equation of the example before, which a text may go on using. It never accuses.
    pub earlier: Option<Equation>,
    latest: FxHashMap<Name, usize>,
}

/// Statements in letters, which outlast the example that they stand in.
#[derive(Debug, Default)]
pub struct Formulas {
    pub stated: Vec<Formula>,
}

/// How far back a definition is looked for.
const FORMULAS_SEARCHED: usize = 120;

impl Ledger {
    pub fn enter(&mut self, entry: Entry, formulas: &mut Formulas) {
        match entry {
            Entry::Equation(equation) => self.equations.push(equation),
            Entry::Substitution(substitution) => self.substitutions.push(substitution),
            Entry::Working(working) => self.working = working,
            Entry::Condition(condition) => self.condition = Some(condition),
            Entry::Aside(aside) => self.asides.push(aside),
            Entry::Formula(formula) => formulas.stated.push(formula),
            Entry::Series(series) => {
                let letter = series
                    .letter
                    .or(self.series.as_ref().and_then(|old| old.letter));
                self.latest
                    .retain(|name, _| name.number().is_none() || Some(name.letter) != letter);
                self.series = Some(series);
            }
            Entry::Value(named) => {
                if let Some(series) = &mut self.series {
                    series.note(&named);
                }
                self.latest.insert(named.name, self.values.len());
                self.values.push(named);
            }
        }
    }

    /// The latest equations with their indices, newest first, and then the proposed one.
    pub fn recent(&self, count: usize) -> impl Iterator<Item = (usize, &Equation)> {
        let all = || self.equations.iter().enumerate();
        all()
            .rev()
            .take(count)
            .chain(all().take(usize::from(self.equations.len() > count)))
    }

    /// The latest substitutions for this unknown, newest first.
    pub fn substitutions_for(&self, old: Name) -> impl Iterator<Item = &Substitution> {
        let latest = self.substitutions.iter().rev().take(2 * RECENT);
        latest.filter(move |by| by.old == old)
    }

    pub fn is_unknown(&self, name: Name) -> bool {
        self.recent(4 * RECENT)
            .any(|(_, equation)| equation.unknown == name)
    }

    /// Whether the letter is i, or has been given a cube root of unity.
    pub fn is_constant(&self, name: Name) -> bool {
        name == Name::of('i') || self.named(name).is_some_and(Named::is_lasting)
    }

    /// A new ledger for the next example, with what outlasts this one.
    pub fn sequel(&self) -> Ledger {
        let mut sequel = Ledger::default();
        let settled = |equation: &Equation| Equation {
            name: equation.name,
            label: equation.label.clone(),
            ..Equation::new(
                Tracked::plain(equation.poly.right.clone()),
                equation.unknown,
                equation.span,
            )
        };
        sequel.earlier = self
            .equations
            .first()
            .or(self.earlier.as_ref())
            .map(settled);
        let lasting = self
            .latest
            .values()
            .filter_map(|at| self.values.get(*at))
            .filter(|named| named.is_lasting());
        for named in lasting {
            sequel.latest.insert(named.name, sequel.values.len());
            sequel.values.push(named.clone());
        }
        sequel
    }

    pub fn named(&self, name: Name) -> Option<&Named> {
        self.values.get(*self.latest.get(&name)?)
    }

    /// The stated value of a letter, or the coefficient of the series that it names.
    pub fn value(&self, name: Name) -> Option<Tracked<Value>> {
        let coefficient = || self.series.as_ref()?.coefficient(name);
        self.named(name)
            .map(|named| named.value.clone())
            .or_else(coefficient)
    }

    /// The polynomial called `f`, or its derivative `f'`. With no such name, the proposed equation.
    pub fn function(&self, name: Name) -> Option<Tracked<Poly>> {
        let called = |name: Name| {
            self.recent(4 * RECENT)
                .map(|pair| pair.1)
                .find(|equation| equation.name == Some(name))
        };
        let base = Name { primes: 0, ..name };
        let unnamed = || {
            self.equations
                .first()
                .filter(|first| first.name.is_none() && base == Name::of('f'))
        };
        let derived =
            |poly: &Poly| Some((0..name.primes).fold(poly.clone(), |poly, _| poly.derivative()));
        called(name)
            .map(|equation| equation.poly.clone())
            .or_else(|| called(base).or_else(unnamed)?.poly.map(derived))
    }
}

impl Formulas {
    pub fn recent(&self) -> impl Iterator<Item = &Formula> {
        self.stated.iter().rev().take(FORMULAS_SEARCHED)
    }

    /// The formulas that give this letter, newest first.
    pub fn defining(&self, name: Name) -> impl Iterator<Item = &Formula> {
        self.recent()
            .filter(move |formula| formula.left.name() == Some(name))
    }
}
