//! An equation as a straight run of operations, whose last gives its left side less its right.
//!
//! Every printed number, sign and letter is a leaf, so a slip is undone by changing one leaf:
//! `3x - 2 = 7` has the leaves 3, x, -, 2 and 7.

use std::sync::Arc;

use super::scalar::{Float, Scalar};
use crate::math::{Number, Rat, budget};
use crate::notation::{Function, Numeral};
use crate::source::Span;

/// A letter, or a whole that is treated as one, such as `f(x)`. It is a hash of the spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Letter(pub u64);

#[derive(Clone, Debug, Default)]
pub struct Program {
    pub leaves: Vec<Leaf>,
    /// Each once, in order of appearance.
    pub letters: Vec<Letter>,
    /// The letters that stand in an exponent.
    pub exponents: Vec<Letter>,
    /// Whether it takes a root or a function, and so has branches.
    pub irrational: bool,
    /// Whether it takes a function, which has a value only at a real number.
    pub transcendental: bool,
    /// A leaf for each series that is cut off. It multiplies the last printed term.
    pub tails: Vec<usize>,
    pub(super) steps: Vec<Instruction>,
}

#[derive(Clone, Debug)]
pub struct Leaf {
    pub span: Span,
    /// The term that it stands in, with its sign.
    pub term: Span,
    pub atom: Atom,
    pub part: LeafKind,
    pub rounding: Rounding,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Atom {
    Letter(Letter),
    /// With its nearest float.
    Number(Rat, f64),
}

/// What a leaf is on the page.
#[derive(Clone, Debug)]
pub enum LeafKind {
    Figures(Arc<Numeral>),
    Exponent(Arc<Numeral>),
    /// 1 or -1. Its span is empty where no sign is printed.
    Sign {
        before_radical: bool,
    },
    Letter,
    /// Nothing that could be misprinted.
    Implied,
}

/// Whether a number may stand for one that has more figures.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rounding {
    Exact,
    /// A short decimal within a side, like the 2.5 of `2.5x`. It is rounded only to excuse a miss.
    Short,
    /// A long decimal within a side.
    Long,
    /// A decimal that is a side by itself.
    Outcome,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Instruction {
    pub op: Op,
    /// It depends on a letter.
    pub varies: bool,
    /// It depends on a letter or a decimal.
    pub loose: bool,
}

/// The operands are earlier steps.
#[derive(Clone, Copy, Debug)]
pub(super) enum Op {
    Leaf(usize),
    Pi,
    Imaginary,
    Add(usize, usize),
    Subtract(usize, usize),
    Multiply(usize, usize),
    Divide(usize, usize),
    Power(usize, usize),
    Apply(Function, usize),
}

impl Atom {
    pub fn number(value: Rat) -> Atom {
        let near = value.to_f64();
        Atom::Number(value, near)
    }
}

impl Leaf {
    pub fn numeral(&self) -> Option<&Numeral> {
        match &self.part {
            LeafKind::Figures(numeral) | LeafKind::Exponent(numeral) => Some(numeral),
            _ => None,
        }
    }

    /// One unit in its last place.
    pub fn unit(&self) -> Rat {
        Rat::pow10(-self.places())
    }

    pub fn places(&self) -> i32 {
        self.numeral().map_or(0, |numeral| numeral.places) as i32
    }
}

impl Op {
    /// The same operation on other steps.
    pub fn map(self, moved: impl Fn(usize) -> usize) -> Op {
        match self {
            Op::Leaf(_) | Op::Pi | Op::Imaginary => self,
            Op::Add(a, b) => Op::Add(moved(a), moved(b)),
            Op::Subtract(a, b) => Op::Subtract(moved(a), moved(b)),
            Op::Multiply(a, b) => Op::Multiply(moved(a), moved(b)),
            Op::Divide(a, b) => Op::Divide(moved(a), moved(b)),
            Op::Power(a, b) => Op::Power(moved(a), moved(b)),
            Op::Apply(function, a) => Op::Apply(function, moved(a)),
        }
    }
}

impl Program {
    /// Adds a step, and gives its position.
    pub(super) fn push(&mut self, op: Op) -> usize {
        let steps = &mut self.steps;
        let (varies, loose) = match op {
            Op::Leaf(at) => {
                let leaf = &self.leaves[at];
                let varies = matches!(leaf.atom, Atom::Letter(_));
                (varies, varies || leaf.rounding != Rounding::Exact)
            }
            Op::Pi | Op::Imaginary => (false, false),
            Op::Apply(_, a) => (steps[a].varies, steps[a].loose),
            Op::Add(a, b)
            | Op::Subtract(a, b)
            | Op::Multiply(a, b)
            | Op::Divide(a, b)
            | Op::Power(a, b) => (
                steps[a].varies || steps[b].varies,
                steps[a].loose || steps[b].loose,
            ),
        };
        steps.push(Instruction { op, varies, loose });
        steps.len() - 1
    }

    /// The program with no place in the text for any leaf.
    pub fn unplaced(mut self) -> Program {
        for leaf in &mut self.leaves {
            (leaf.span, leaf.term) = Default::default();
        }
        self
    }

    pub fn printed(&self) -> impl Iterator<Item = &Leaf> {
        self.leaves.iter().filter(|leaf| !leaf.span.is_empty())
    }

    /// Whether a letter of it stands for a whole such as `f(x)`.
    pub fn is_opaque(&self) -> bool {
        self.printed()
            .any(|leaf| matches!(leaf.part, LeafKind::Implied))
    }

    /// The value of every step, from those of the leaves.
    pub fn run<S: Scalar>(&self, leaves: &[S]) -> Option<Vec<S>> {
        let mut values = Vec::new();
        self.run_in(leaves, &mut values).map(|()| values)
    }

    /// The same, in room that is used again.
    pub fn run_in<S: Scalar>(&self, leaves: &[S], values: &mut Vec<S>) -> Option<()> {
        budget::spend(self.steps.len() as u64);
        values.clear();
        values.reserve(self.steps.len());
        for step in &self.steps {
            values.push(match step.op {
                Op::Leaf(leaf) => leaves[leaf].clone(),
                Op::Pi => S::pi(),
                Op::Imaginary => S::i(),
                Op::Add(a, b) => values[a].plus(&values[b]),
                Op::Subtract(a, b) => values[a].minus(&values[b]),
                Op::Multiply(a, b) => values[a].times(&values[b])?,
                Op::Divide(a, b) => values[a].over(&values[b])?,
                Op::Power(a, b) => values[a].power(&values[b])?,
                Op::Apply(function, a) => values[a].apply(function)?,
            });
        }
        Some(())
    }

    /// The steps by which something is divided.
    pub fn denominators(&self) -> impl Iterator<Item = usize> {
        self.steps.iter().filter_map(|step| match step.op {
            Op::Divide(_, below) => Some(below),
            _ => None,
        })
    }

    /// Its leaves, with values for the letters that depend only on their spelling.
    pub fn sampled(&self, seed: i64) -> Vec<Number> {
        let leaves = self.leaves.iter().map(|leaf| match &leaf.atom {
            Atom::Letter(letter) => {
                Rat::new(1_000 + seed * (1 + (letter.0 >> 54) as i64), 997).into()
            }
            Atom::Number(value, _) => value.clone().into(),
        });
        leaves.collect()
    }

    /// Its two sides at those values.
    pub fn sample(&self, seed: i64) -> Option<[Number; 2]> {
        let values = self.run(&self.sampled(seed))?;
        Some(self.sides(&values).map(Number::clone))
    }

    /// The left side and the right, among the values of a run.
    pub fn sides<'v, S>(&self, values: &'v [S]) -> [&'v S; 2] {
        match self.steps.last().map(|step| step.op) {
            Some(Op::Subtract(left, right)) => [&values[left], &values[right]],
            _ => unreachable!("a program ends by taking one side from the other"),
        }
    }

    /// The derivative of the outcome by each leaf that is a letter or a decimal.
    ///
    /// With `cleared`, the equation is first multiplied by its denominators, and the derivative is
    /// divided by them again. Newton's method then sees no poles.
    pub fn slopes<'r, S: Scalar>(
        &self,
        values: &[S],
        cleared: bool,
        room: &'r mut Vec<S>,
    ) -> Option<&'r [S]> {
        budget::spend(2 * self.steps.len() as u64);
        let last = self.steps.len() - 1;
        room.clear();
        room.resize(self.leaves.len() + self.steps.len(), S::whole(0));
        let (leaves, slopes) = room.split_at_mut(self.leaves.len());
        slopes[last] = S::whole(1);
        for (at, step) in self.steps.iter().enumerate().rev().filter(|it| it.1.loose) {
            let slope = slopes[at].clone();
            let mut pass = |to: usize, share: &dyn Fn() -> Option<S>| {
                if self.steps[to].loose {
                    slopes[to] = slopes[to].plus(&share()?);
                }
                Some(())
            };
            let negated = |value: S| S::whole(0).minus(&value);
            match step.op {
                Op::Leaf(leaf) => leaves[leaf] = leaves[leaf].plus(&slope),
                Op::Pi | Op::Imaginary => {}
                Op::Add(a, b) | Op::Subtract(a, b) => {
                    let adds = matches!(step.op, Op::Add(..));
                    pass(a, &|| Some(slope.clone()))?;
                    pass(b, &|| {
                        Some(if adds {
                            slope.clone()
                        } else {
                            negated(slope.clone())
                        })
                    })?;
                }
                Op::Multiply(a, b) => {
                    pass(a, &|| slope.times(&values[b]))?;
                    pass(b, &|| slope.times(&values[a]))?;
                }
                Op::Divide(a, b) => {
                    pass(a, &|| slope.over(&values[b]))?;
                    pass(b, &|| {
                        slope.times(&values[at])?.over(&values[b]).map(negated)
                    })?;
                    if cleared && self.steps[b].varies {
                        pass(b, &|| values[last].over(&values[b]))?;
                    }
                }
                Op::Power(a, b) => {
                    let lower = || values[a].power(&values[b].minus(&S::whole(1)));
                    pass(a, &|| slope.times(&values[b])?.times(&lower()?))?;
                    pass(b, &|| {
                        slope
                            .times(&values[at])?
                            .times(&values[a].apply(Function::Ln)?)
                    })?;
                }
                Op::Apply(function, a) => {
                    pass(a, &|| slope.times(&values[a].slope(function, &values[at])?))?;
                }
            }
        }
        Some(leaves)
    }

    /// How large the outcome would be if no terms cancelled. Rounding errors are a small part of it.
    pub fn size(&self, values: &[Float], sizes: &mut Vec<f64>) -> f64 {
        sizes.clear();
        for (step, value) in self.steps.iter().zip(values) {
            let (own, norm) = (value.l1_norm(), |at: usize| values[at].l1_norm());
            sizes.push(match step.op {
                Op::Add(a, b) | Op::Subtract(a, b) => sizes[a] + sizes[b],
                Op::Multiply(a, b) => (sizes[a] * norm(b)).max(sizes[b] * norm(a)),
                Op::Divide(a, b) => sizes[a] / norm(b),
                Op::Apply(..) => own.max(1e-3),
                Op::Leaf(_) if step.varies => own.max(1e-3),
                _ => own,
            });
        }
        sizes.last().copied().unwrap_or_default()
    }

    /// Those values of a run that depend on no letter.
    pub fn fixed<'v, S>(&self, values: &'v [S]) -> impl Iterator<Item = &'v S> {
        self.steps
            .iter()
            .zip(values)
            .filter(|it| !it.0.varies)
            .map(|it| it.1)
    }

    /// Whether some denominator is too small to be told from zero.
    pub fn has_pole(&self, values: &[Float]) -> bool {
        let is_pole = |step: &Instruction| match step.op {
            Op::Divide(_, below) => self.steps[below].varies && values[below].l1_norm() < 1e-7,
            _ => false,
        };
        self.steps.iter().any(is_pole)
    }

    /// A bound on its degree in the letters that count, once it is cleared of fractions. A root or a
    /// function counts as a square.
    pub fn degree(&self, counts: impl Fn(Letter) -> bool) -> usize {
        let mut degrees: Vec<(usize, usize)> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            let curved = |at: usize| (2 * degrees[at].0.max(degrees[at].1), 0);
            let (above, below) = match step.op {
                Op::Leaf(leaf) => match self.leaves[leaf].atom {
                    Atom::Letter(letter) => (usize::from(counts(letter)), 0),
                    Atom::Number(..) => (0, 0),
                },
                Op::Pi | Op::Imaginary => (0, 0),
                Op::Add(a, b) | Op::Subtract(a, b) => {
                    let (a, b) = (degrees[a], degrees[b]);
                    ((a.0 + b.1).max(b.0 + a.1), a.1 + b.1)
                }
                Op::Multiply(a, b) => (degrees[a].0 + degrees[b].0, degrees[a].1 + degrees[b].1),
                Op::Divide(a, b) => (degrees[a].0 + degrees[b].1, degrees[a].1 + degrees[b].0),
                Op::Power(a, b) => match self.whole_at(b) {
                    Some(times) => (degrees[a].0 * times, degrees[a].1 * times),
                    None => curved(a).max(curved(b)),
                },
                Op::Apply(_, a) => curved(a),
            };
            degrees.push((above.min(99), below.min(99)));
        }
        degrees.last().map_or(0, |degree| degree.0)
    }

    /// The letter that is a side by itself, if there is one.
    pub fn subject(&self) -> Option<Letter> {
        let Op::Subtract(left, right) = self.steps.last()?.op else {
            return None;
        };
        [left, right]
            .into_iter()
            .find_map(|side| self.letter_at(side))
    }

    /// Whether it is like `x = 2 + √3`, in which nothing is left to solve.
    pub fn is_solved(&self) -> bool {
        let is_letter = |leaf: &&Leaf| matches!(leaf.atom, Atom::Letter(_));
        self.subject().is_some() && self.leaves.iter().filter(is_letter).count() == 1
    }

    /// The program with the leaf at `span` changed, if it has one there.
    pub fn with(&self, span: Span, atom: &Atom) -> Option<Program> {
        let at = self.leaves.iter().position(|leaf| leaf.span == span)?;
        let mut changed = self.clone();
        changed.leaves[at].atom = atom.clone();
        changed.letters.clear();
        for leaf in &changed.leaves {
            match leaf.atom {
                Atom::Letter(letter) if !changed.letters.contains(&letter) => {
                    changed.letters.push(letter);
                }
                _ => {}
            }
        }
        Some(changed)
    }

    /// Whether the two print the same leaves in the same order, whatever the spacing.
    pub fn is_like(&self, other: &Program) -> bool {
        let atoms = self.leaves.iter().map(|leaf| &leaf.atom);
        self.steps.len() == other.steps.len() && atoms.eq(other.leaves.iter().map(|it| &it.atom))
    }

    /// Whether its right side only says its left side again.
    pub fn is_tautology(&self) -> bool {
        let atoms: Vec<&Atom> = self.printed().map(|leaf| &leaf.atom).collect();
        let Some(Op::Subtract(left, right)) = self.steps.last().map(|step| step.op) else {
            return false;
        };
        let (first, second) = atoms.split_at(atoms.len() / 2);
        let shape = |at: usize| std::mem::discriminant(&self.steps[at].op);
        first == second
            && right == 2 * left + 1
            && (0..=left).all(|at| shape(at) == shape(left + 1 + at))
    }

    fn letter_at(&self, step: usize) -> Option<Letter> {
        match self.atom_at(step)? {
            Atom::Letter(letter) => Some(*letter),
            Atom::Number(..) => None,
        }
    }

    fn whole_at(&self, step: usize) -> Option<usize> {
        match self.atom_at(step)? {
            Atom::Number(value, _) => usize::try_from(value.to_i64()?.min(99)).ok(),
            Atom::Letter(_) => None,
        }
    }

    fn atom_at(&self, step: usize) -> Option<&Atom> {
        match self.steps[step].op {
            Op::Leaf(leaf) => Some(&self.leaves[leaf].atom),
            _ => None,
        }
    }
}
