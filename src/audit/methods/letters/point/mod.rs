//! One sampled point: a value for every letter, and so for every expression.

mod rules;
mod runs;

use std::rc::Rc;

use super::run::Run;
use super::thresholds::FUEL;
use super::tree;
use super::world::{MAX_NESTING, World};
use crate::math::Residue;
use crate::notation::{Expr, Index, Kind, Name, Term};

#[derive(Clone)]
pub struct SamplePoint<'w> {
    pub world: &'w World,
    pub sample: usize,
    /// Whether the world's rules are in force. If not, every letter is free.
    pub defined: bool,
    /// Whether the letters that were said to vanish do so.
    pub vanishing: bool,
    /// Whether the other of each double sign, and of each square root, is taken outside definitions.
    pub flips: (bool, bool),
    /// The free letters that have been asked for.
    pub free: Vec<Name>,
    /// A square root was wanted that does not exist here.
    pub unlucky: bool,
    /// The runs that have been computed, each with its letter and its expression.
    runs: Vec<(Name, Expr, Run)>,
    pinned: Vec<(Name, Residue)>,
    /// The last general equation that was computed, with its serial number.
    equation: Option<(u8, Computed<Rc<[Residue]>>)>,
    known: Known,
    /// What was known after the last run along a letter, and that letter.
    beside: Option<(Name, Known)>,
    /// What is being computed has read a pinned letter.
    moves: bool,
    nesting: usize,
    fuel: usize,
}

type Known = Vec<(Name, Computed<Residue>)>;

/// A value that is kept. One that does not move with the pinned letters outlasts their change.
#[derive(Clone)]
struct Computed<T> {
    value: T,
    moves: bool,
}

/// Stands for the roots of a general equation, which have no letters of their own.
pub const ROOT: char = '\u{e000}';

impl<'w> SamplePoint<'w> {
    pub fn new(world: &'w World, sample: usize, defined: bool, vanishing: bool) -> SamplePoint<'w> {
        SamplePoint {
            world,
            sample,
            defined,
            vanishing,
            flips: (false, false),
            free: Vec::new(),
            unlucky: false,
            runs: Vec::new(),
            pinned: Vec::new(),
            equation: None,
            known: Vec::with_capacity(16),
            beside: None,
            moves: false,
            nesting: 0,
            fuel: FUEL,
        }
    }

    /// Gives a letter this value, whatever it was defined to be.
    pub fn pin(&mut self, name: Name, value: Residue) {
        let name = name.folded();
        let was_pinned = self.pinned.iter().any(|pair| pair.0 == name);
        self.pinned.retain(|pair| pair.0 != name);
        self.pinned.push((name, value));
        self.equation.take_if(|_| name.letter == ROOT);
        self.beside = None;
        self.runs.clear();
        self.known.retain(|pair| was_pinned && !pair.1.moves);
    }

    /// Forgets what has been computed, and which letters it needed.
    pub fn forget(&mut self) {
        self.known.clear();
        self.free.clear();
        self.runs.clear();
        (self.equation, self.beside) = (None, None);
    }

    /// The value of `expr` while these letters have these values.
    pub fn with(&mut self, values: &[(Name, Residue)], expr: &Expr) -> Option<Residue> {
        let (count, known) = (self.pinned.len(), std::mem::take(&mut self.known));
        self.pinned
            .extend(values.iter().map(|&(name, value)| (name.folded(), value)));
        self.nesting += 1;
        let value = self.value(expr);
        self.nesting -= 1;
        self.pinned.truncate(count);
        self.known = known;
        value
    }

    /// The values of `expr` as one letter takes each of these.
    pub fn along(
        &mut self,
        name: Name,
        values: impl Iterator<Item = Residue>,
        expr: &Expr,
    ) -> Option<Vec<Residue>> {
        let outermost = self.nesting == 0;
        let beside = self.beside.take_if(|last| outermost && last.0 == name);
        let known: Known = std::mem::replace(&mut self.known, beside.unzip().1.unwrap_or_default());
        self.nesting += 1;
        let at = |value: Residue| -> Option<Residue> {
            self.pinned.push((name.folded(), value));
            let result = self.value(expr);
            self.pinned.pop();
            self.known.retain(|pair| !pair.1.moves);
            result
        };
        let results: Option<Vec<Residue>> = values.map(at).collect();
        self.nesting -= 1;
        let beside = std::mem::replace(&mut self.known, known);
        if outermost {
            self.beside = Some((name, beside));
        }
        results
    }

    pub fn difference(&mut self, left: &Expr, right: &Expr) -> Option<Residue> {
        self.fuel = FUEL;
        Some(self.value(left)? - self.value(right)?)
    }

    pub fn whole(&mut self, expr: &Expr) -> Option<i64> {
        self.value(expr)?.whole()
    }

    /// The terms that an "&c." stands for are left out, unless they run over the roots.
    #[inline]
    pub fn value(&mut self, expr: &Expr) -> Option<Residue> {
        self.fuel = self.fuel.checked_sub(1)?;
        match &expr.kind {
            Kind::Numeral(numeral) => numeral
                .point
                .is_none()
                .then(|| Residue::from_digits(&numeral.digits)),
            Kind::Symbol(name, index) if index.is_none() || name.number().is_some() => {
                self.letter(*name)
            }
            _ => self.compound(expr),
        }
    }

    fn compound(&mut self, expr: &Expr) -> Option<Residue> {
        match &expr.kind {
            Kind::Symbol(name, Some(index)) if matches!(name.index, Index::General(_)) => {
                let index: u32 = self.whole(index)?.try_into().ok()?;
                self.letter(name.indexed(index))
            }
            Kind::Symbol(name, _) => self.letter(*name),
            Kind::Sum(terms) => self.sum(terms),
            Kind::Product(factors) => factors.iter().try_fold(Residue::ONE, |product, factor| {
                Some(product * self.value(factor)?)
            }),
            Kind::Quotient(above, below) => match self.differential(above, below) {
                Some(derivative) => derivative,
                None => self.value(above)?.over(self.value(below)?),
            },
            Kind::Power(base, exponent) => {
                let (base, exponent) = (self.value(base)?, self.value(exponent)?);
                match exponent.whole() {
                    Some(2) => return Some(base * base),
                    Some(power @ 0..) => return base.pow(power),
                    _ => {}
                }
                (1..=3).find_map(|order: u32| {
                    let power = (exponent * Residue::from(i64::from(order))).whole()?;
                    base.root(order)?.pow(power)
                })
            }
            Kind::Root(order, radicand) => {
                let other = *order == 2
                    && self.flips.1
                    && self.nesting == 0
                    && tree::letters(radicand) != 0;
                let root = self.value(radicand)?.root(*order);
                self.unlucky |= root.is_none();
                Some(root?.negated_if(other))
            }
            Kind::Mixed(whole, part) => Some(self.value(whole)? + self.value(part)?),
            Kind::Group(inner) | Kind::Degrees(inner) => self.value(inner),
            Kind::Function(function, angle) => self.circular(*function, angle),
            _ => None,
        }
    }

    pub fn letter(&mut self, name: Name) -> Option<Residue> {
        let name = name.folded();
        if let Some(pair) = self.pinned.iter().rfind(|pair| pair.0 == name) {
            self.moves = true;
            return Some(pair.1);
        }
        if let Some((_, known)) = self.known.iter().find(|pair| pair.0 == name) {
            self.moves |= known.moves;
            return Some(known.value);
        }
        self.unknown(name)
    }

    /// The value of a letter that has none yet.
    #[inline(never)]
    fn unknown(&mut self, name: Name) -> Option<Residue> {
        // A trial such as x = 0 says nothing about the general equation.
        if self.vanishing
            && self.world.zeros.contains(&name)
            && (!self.defined || self.world.is_settled(name))
        {
            return Some(Residue::ZERO);
        }
        let known = self.computed(|point| point.afresh(name))?;
        self.known.push((name, known.clone()));
        Some(known.value)
    }

    fn computed<T>(&mut self, compute: impl FnOnce(&mut Self) -> Option<T>) -> Option<Computed<T>> {
        let outer = std::mem::take(&mut self.moves);
        let (value, moves) = (compute(self), self.moves);
        self.moves |= outer;
        value.map(|value| Computed { value, moves })
    }

    fn afresh(&mut self, name: Name) -> Option<Residue> {
        let world = self.world;
        Some(match self.defined.then(|| world.rule(name)).flatten() {
            Some(_) if self.nesting > MAX_NESTING => return None,
            Some(rule) => {
                self.nesting += 1;
                let value = self.ruled(name, rule);
                self.nesting -= 1;
                value?
            }
            None if world.wholes.contains(&name) => {
                Residue::from(5 + self.scattered(name).below(12))
            }
            None => {
                if !self.free.contains(&name) {
                    self.free.push(name);
                }
                self.scattered(name)
            }
        })
    }

    pub fn scattered(&self, name: Name) -> Residue {
        let index = name.number().map_or(0, |index| u64::from(index) + 1);
        let seed = u64::from(name.letter) << 40 ^ index << 16 ^ u64::from(name.primes) << 8;
        Residue::scattered(seed ^ self.sample as u64)
    }

    /// Whether a double sign has its lower value here.
    pub fn takes_lower_sign(&self) -> bool {
        (self.sample % 2 == 1) != (self.flips.0 && self.nesting == 0)
    }

    fn sum(&mut self, terms: &[Term]) -> Option<Residue> {
        let lower = self.takes_lower_sign();
        let mut sum = Residue::ZERO;
        for term in terms {
            let value = match term.expr.kind {
                Kind::Etc => self.other_roots(terms)?,
                _ => self
                    .value(&term.expr)?
                    .negated_if(term.sign.is_minus(lower)),
            };
            sum = sum + value;
        }
        Some(sum)
    }
}
