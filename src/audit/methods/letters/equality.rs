//! One link of a statement, and whether it is true at a point.

use std::cell::OnceCell;

use super::point::SamplePoint;
use super::tree::{self, LetterSet};
use crate::math::Residue;
use crate::notation::{Expr, Index, Kind, Name, Sign, Term};
use crate::source::Span;

/// Two expressions that are said to be equal.
#[derive(Clone)]
pub struct Equality {
    pub left: Expr,
    pub right: Expr,
    pub letters: LetterSet,
    /// It has been shown to be true, and is no mere definition or hypothesis.
    pub proved: bool,
    /// It has an "&c.".
    pub open: bool,
    /// Whether it has a double sign, and whether it has a square root.
    pub ambiguous: (bool, bool),
    /// The first letter in a subscript.
    pub running_letter: Option<Name>,
    size: OnceCell<usize>,
}

impl Equality {
    pub fn new(left: Expr, right: Expr) -> Equality {
        let (mut open, mut double, mut root): (bool, bool, bool) = Default::default();
        let mut running_letter: Option<Name> = None;
        let is_double = |term: &Term| matches!(term.sign, Sign::PlusMinus | Sign::MinusPlus);
        for side in [&left, &right] {
            tree::walk(side, &mut |node| match &node.kind {
                Kind::Etc => open = true,
                Kind::Sum(terms) => double |= terms.iter().any(is_double),
                Kind::Root(2, _) => root = true,
                Kind::Symbol(name, Some(index)) if matches!(name.index, Index::General(_)) => {
                    running_letter = running_letter.or_else(|| index.names().first().copied());
                }
                _ => {}
            });
        }
        Equality {
            letters: tree::letters(&left) | tree::letters(&right),
            proved: false,
            open,
            ambiguous: (double, root),
            running_letter,
            size: OnceCell::new(),
            left,
            right,
        }
    }

    pub fn span(&self) -> Span {
        self.left.span.to(self.right.span)
    }

    pub fn size(&self) -> usize {
        *self
            .size
            .get_or_init(|| tree::size(&self.left) + tree::size(&self.right))
    }

    pub fn names(&self) -> Vec<Name> {
        let mut names = self.left.names();
        self.right.collect_names(&mut names);
        names
    }

    pub fn substituted(&self, name: Name, value: &Expr) -> Equality {
        let side = |side: &Expr| tree::substituted(side, name, value);
        Equality::new(side(&self.left), side(&self.right))
    }

    pub fn is_like(&self, other: &Equality) -> bool {
        self.letters == other.letters
            && tree::alike(&self.left, &other.left)
            && tree::alike(&self.right, &other.right)
    }

    /// The letter that stands alone on one side, and the other side.
    pub fn subject(&self) -> Option<(&Expr, &Expr)> {
        [(&self.left, &self.right), (&self.right, &self.left)]
            .into_iter()
            .find(|pair| pair.0.name().is_some())
    }

    /// Whether it is true at a point, for either choice of its double signs and square roots.
    pub fn is_true_at(&self, point: &mut SamplePoint) -> Option<bool> {
        let mut outcome: Option<bool> = None;
        for flips in [(false, false), (true, false), (false, true), (true, true)] {
            if (!flips.0 || self.ambiguous.0)
                && (!flips.1 || self.ambiguous.1)
                && outcome != Some(true)
            {
                point.flips = flips;
                outcome = outcome.max(
                    point
                        .difference(&self.left, &self.right)
                        .map(Residue::is_zero),
                );
            }
        }
        point.flips = (false, false);
        outcome
    }

    /// Whether it is true once a letter vanishes that only the definitions bring in.
    pub fn is_true_but_for_a_letter(&self, point: &mut SamplePoint) -> Option<bool> {
        let mut point = point.clone();
        point.forget();
        point.difference(&self.left, &self.right)?;
        let names = self.names();
        point.free.retain(|it| !names.contains(it));
        let [hidden] = point.free[..] else {
            return None;
        };
        point.pin(hidden, Residue::ZERO);
        Some(!point.value(&self.left)?.is_zero() && self.is_true_at(&mut point)?)
    }

    /// Whether the sides have the same coefficients at the powers that are printed beside "&c.".
    pub fn printed_terms_agree(&self, point: &mut SamplePoint) -> Option<bool> {
        let mut sums: Vec<Vec<&Expr>> = Vec::new();
        let mut variable: Option<Name> = None;
        for side in [&self.left, &self.right] {
            tree::walk(side, &mut |node| {
                if let Kind::Sum(terms) = &node.kind
                    && let Some(gap) = terms.iter().position(|term| term.expr.kind == Kind::Etc)
                {
                    let last = terms[..gap]
                        .last()
                        .and_then(|term| tree::factors(&term.expr).last());
                    variable = variable.or(last
                        .and_then(tree::power)
                        .filter(|found| found.1.is_some())
                        .map(|found| found.0));
                    sums.push(
                        terms
                            .iter()
                            .map(|term| &term.expr)
                            .filter(|term| term.kind != Kind::Etc)
                            .collect(),
                    );
                }
            });
        }
        let variable = variable?;
        let mut printed: Option<Vec<i64>> = None;
        for terms in sums {
            let powers = terms.iter().map(|term| {
                let mut powers = tree::factors(term).iter().filter_map(tree::power);
                match powers.rfind(|found| found.0 == variable) {
                    Some((_, Some(exponent))) => point.whole(exponent),
                    found => Some(found.is_some().into()),
                }
            });
            let mut powers: Vec<i64> = powers.collect::<Option<_>>()?;
            powers.retain(|power| {
                printed
                    .as_ref()
                    .is_none_or(|printed| printed.contains(power))
            });
            printed = Some(powers);
        }
        let mut run = |expr: &Expr| point.run(variable, expr);
        let difference = match &self.left.kind {
            Kind::Quotient(above, below) => run(above)? - run(below)? * run(&self.right)?,
            _ => run(&self.left)? - run(&self.right)?,
        };
        let poly = difference.coefficients()?;
        let mut printed = printed.filter(|printed| !printed.is_empty())?.into_iter();
        printed.try_fold(true, |all, power| {
            Some(all && poly.get(usize::try_from(power).ok()?)?.is_zero())
        })
    }
}
