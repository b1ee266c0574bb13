//! What a worked example has stated so far, and the general formulas of the text.

use std::cell::{Cell, OnceCell};

use rustc_hash::FxHashMap;

use super::general;
use super::moves::Move;
use super::thresholds::RECENT;
use super::tracked::{Slot, Tracked};
use crate::math::{self, Number, Poly, Rat};
use crate::notation::{Chain, Expr, Index, Name, Ratio, Scope, Value};
use crate::source::Span;

#[derive(Debug, Default)]
pub struct Ledger {
    /// The proposed equation comes first.
    pub equations: Vec<Equation>,
    pub substitutions: Vec<Substitution>,
    /// Expressions that stood alone in the prose: divisors, and what is put for the unknown.
    pub asides: Vec<Aside>,
    pub series: Option<Series>,
    pub working: Working,
    /// In the order of their statement.
    pub values: Vec<Named>,
    /// Sentences since anything was last proposed or confirmed.
    pub quiet: usize,
    /// The latest equation in one unknown that is no polynomial.
    pub condition: Option<Condition>,
    /// The equation of the example before, which a text may go on using. It never accuses.
    pub earlier: Option<Equation>,
    latest: FxHashMap<Name, usize>,
}

#[derive(Clone, Debug)]
pub struct Condition {
    pub unknown: Name,
    pub chain: Chain,
    pub span: Span,
}

/// An equation, or a polynomial that was given a name.
#[derive(Clone, Debug)]
pub struct Equation {
    pub poly: Tracked<Poly>,
    pub unknown: Name,
    /// `f` or `X_1`.
    pub name: Option<Name>,
    pub label: Option<String>,
    pub span: Span,
    /// The equation that it was derived from, and how.
    pub source: Option<usize>,
    pub route: Vec<Move>,
    /// The sort of step that gave it; empty if it was proposed or could not be derived.
    pub kind: &'static str,
    roots: OnceCell<Vec<Tracked<Value>>>,
}

/// `old = map(new)`.
#[derive(Clone, Debug)]
pub struct Substitution {
    pub old: Name,
    pub new: Name,
    pub map: Tracked<Ratio>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Aside {
    pub unknown: Name,
    pub ratio: Ratio,
    pub span: Span,
}

/// The power series whose coefficients the text calls `a_k`.
#[derive(Clone, Debug)]
pub struct Series {
    pub terms: Tracked<Vec<Rat>>,
    /// The equation whose reciprocal it expands.
    pub source: Option<usize>,
    pub letter: Option<char>,
    /// The author may multiply all the coefficients by one number.
    pub scale: Rat,
    /// The highest power or subscript of the latest mention.
    pub highest: usize,
    pub span: Span,
}

/// What the latest table of convergent factors or of elimination arrived at.
#[derive(Clone, Debug, Default)]
pub struct Working {
    pub factors: Vec<Rat>,
    /// The letter that names the factors.
    pub letter: Option<char>,
    /// The equation after each factor, in the author's cut figures.
    pub equations: Vec<Poly>,
    /// The rows that sum up each stage of an elimination.
    pub totals: Vec<Vec<Rat>>,
    /// The right and the printed value of each misprint, with its index in the record.
    pub misprints: Vec<([Rat; 2], usize)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Named {
    pub name: Name,
    pub value: Tracked<Value>,
    pub span: Span,
}

/// Statements in letters, which outlast the example that they stand in.
#[derive(Debug, Default)]
pub struct Formulas {
    pub stated: Vec<Formula>,
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub left: Expr,
    pub right: Expr,
    pub form: OnceCell<Option<general::Form>>,
    pub label: Option<String>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Entry {
    Equation(Equation),
    Substitution(Substitution),
    Aside(Aside),
    Condition(Condition),
    Series(Series),
    Working(Working),
    Value(Named),
    Formula(Formula),
}

/// How finely roots are enclosed, unless a claim has more figures than that allows.
const ROOT_BITS: u32 = 128;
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
                let letter: Option<char> = series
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
        let mut sequel: Ledger = Ledger::default();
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
                .chain(self.earlier.iter().filter(|_| self.equations.is_empty()))
                .find(|equation| equation.name == Some(name))
        };
        let base: Name = Name { primes: 0, ..name };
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

    /// Computes something from the letters' values, once for each slot that any of them has.
    /// A letter with no value is computed from its definition, if `formulas` are given.
    pub fn tracked<T>(
        &self,
        formulas: Option<&Formulas>,
        compute: impl Fn(&Scope) -> Option<T>,
    ) -> Option<Tracked<T>> {
        let reader: Reader = Reader {
            ledger: self,
            formulas,
            rounded: Cell::new(false),
            fault: Cell::new(None),
        };
        let right: T = reader.run(Slot::Right, 0, &compute)?;
        Some(Tracked {
            right,
            rounded: reader
                .rounded
                .get()
                .then(|| reader.run(Slot::Rounded, 0, &compute))
                .flatten(),
            printed: reader
                .fault
                .get()
                .and_then(|fault| Some((reader.run(Slot::Printed, 0, &compute)?, fault))),
        })
    }
}

/// Looks letters up, and notes which slots they have.
struct Reader<'a> {
    ledger: &'a Ledger,
    formulas: Option<&'a Formulas>,
    rounded: Cell<bool>,
    fault: Cell<Option<usize>>,
}

impl Reader<'_> {
    /// How many definitions may stand within one another.
    const DEPTH: usize = 2;

    fn run<T>(&self, slot: Slot, depth: usize, compute: &dyn Fn(&Scope) -> Option<T>) -> Option<T> {
        let letter = |name: Name, index: Option<&Expr>| self.letter(name, index, slot, depth);
        let call = |name: Name, at: &Number| {
            Some(self.read(&self.ledger.function(name)?, slot).at_number(at))
        };
        compute(&Scope {
            letter: &letter,
            call: &call,
            ..Scope::EMPTY
        })
    }

    fn letter(&self, name: Name, index: Option<&Expr>, slot: Slot, depth: usize) -> Option<Value> {
        let name: Name = match (name.index, index, &self.ledger.series) {
            // In `a_{m-1}`, m is the highest subscript that was last mentioned.
            (Index::General(_), Some(index), Some(series)) if self.formulas.is_some() => {
                let highest =
                    |_: Name, _: Option<&Expr>| Some(Rat::from(series.highest as i64).into());
                name.indexed(
                    u32::try_from(
                        Scope {
                            letter: &highest,
                            ..Scope::EMPTY
                        }
                        .rational(index)?
                        .to_i64()?,
                    )
                    .ok()?,
                )
            }
            _ => name,
        };
        if let Some(value) = self.ledger.value(name) {
            return Some(self.read(&value, slot).clone());
        }
        let formulas: &Formulas = self.formulas.filter(|_| depth <= Self::DEPTH)?;
        let definition: Option<&Formula> = formulas.defining(name).next();
        let coefficient: Option<(Tracked<Value>, &Formula)> = self
            .ledger
            .equations
            .first()
            .and_then(|proposed| general::coefficient(formulas, proposed, name));
        let defined = || {
            self.run(slot, depth + 1, &|scope| {
                scope.value(&definition.filter(|_| depth < Self::DEPTH)?.right)
            })
        };
        match coefficient {
            Some((value, _)) => Some(self.read(&value, slot).clone()),
            None => defined(),
        }
    }

    fn read<'t, T>(&self, tracked: &'t Tracked<T>, slot: Slot) -> &'t T {
        self.rounded
            .set(self.rounded.get() || tracked.rounded.is_some());
        self.fault.set(self.fault.get().max(tracked.fault()));
        tracked.get(slot)
    }
}

impl Named {
    /// A Greek letter for an imaginary cube root of unity keeps its meaning through a book.
    fn is_lasting(&self) -> bool {
        let is_root = |value: &Number| {
            value.real().is_none()
                && value
                    .powi(3)
                    .is_some_and(|cube| Value::Finite(cube).meets(&Rat::one().into()))
        };
        !self.name.letter.is_ascii()
            && self.value.printed.is_none()
            && self.value.right.finite().is_some_and(is_root)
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

impl Equation {
    pub fn new(poly: Tracked<Poly>, unknown: Name, span: Span) -> Equation {
        Equation {
            poly,
            unknown,
            name: None,
            label: None,
            span,
            source: None,
            route: Vec::new(),
            kind: "",
            roots: OnceCell::new(),
        }
    }

    pub fn degree(&self) -> usize {
        self.poly.right.degree()
    }

    /// Every root as often as it occurs, enclosed finely enough to judge so many figures.
    pub fn roots(&self, figures: usize) -> Vec<Tracked<Value>> {
        if bits_for(figures) > ROOT_BITS {
            self.rough_roots(figures)
        } else {
            self.roots.get_or_init(|| self.roots_to(ROOT_BITS)).clone()
        }
    }

    /// The roots no more finely than that, so they must not be worked on from.
    pub fn rough_roots(&self, figures: usize) -> Vec<Tracked<Value>> {
        self.roots_to(bits_for(figures))
    }

    fn roots_to(&self, bits: u32) -> Vec<Tracked<Value>> {
        let all = |poly: &Poly| -> Option<Vec<Value>> {
            let repeated = |root: math::Root| {
                std::iter::repeat_n(Value::Finite(root.value), root.multiplicity)
            };
            Some(
                math::roots(poly, bits)?
                    .into_iter()
                    .flat_map(repeated)
                    .collect(),
            )
        };
        let Some(roots) = self.poly.map(all) else {
            return Vec::new();
        };
        (0..roots.right.len())
            .filter_map(|at| roots.map(|roots| roots.get(at).cloned()))
            .collect()
    }
}

fn bits_for(figures: usize) -> u32 {
    32 + 4 * figures as u32
}

impl Series {
    pub fn coefficient(&self, name: Name) -> Option<Tracked<Value>> {
        let index: usize = name.number().filter(|_| self.letter == Some(name.letter))? as usize;
        self.terms
            .map(|terms| Some((terms.get(index)? * &self.scale).into()))
    }

    /// Keeps a wrong `a_k`, so that what is built on it can be told from what is not.
    fn note(&mut self, named: &Named) {
        let Some(index) = named
            .name
            .number()
            .filter(|_| self.letter == Some(named.name.letter))
        else {
            return;
        };
        self.highest = index as usize;
        if let Some((value, fault)) = &named.value.printed
            && self.terms.printed.is_none()
            && let Some(term) = value.exact().and_then(|value| value.over(&self.scale))
        {
            let mut terms: Vec<Rat> = self.terms.right.clone();
            terms
                .get_mut(index as usize)
                .into_iter()
                .for_each(|slot| *slot = term.clone());
            self.terms.printed = Some((terms, *fault));
        }
    }
}
