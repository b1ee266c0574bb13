//! Sampled common solutions of some earlier statements, and whether a new one holds on them.

use std::rc::Rc;

use super::point::Point;
use super::thresholds::{PIVOTS, POINTS, SAMPLES};
use super::tree::{self, Letters};
use super::world::{Rule, World};
use crate::math::Residue;
use crate::notation::{Expr, Index, Kind, Name, Sign};
use crate::source::Span;

/// Two expressions that are said to be equal.
#[derive(Clone)]
pub struct Equality {
    pub left: Expr,
    pub right: Expr,
    pub letters: Letters,
    /// It has been shown to be true, and is no mere definition or hypothesis.
    pub proved: bool,
    /// It has an "&c.".
    pub open: bool,
    /// Whether it has a double sign, and whether it has a square root.
    ambiguous: (bool, bool),
}

pub struct Scene<'w> {
    /// At most two.
    pub premises: Vec<Rc<Equality>>,
    pub defined: bool,
    pub vanishing: bool,
    world: &'w World,
    points: Vec<Option<Point<'w>>>,
}

/// A letter, and the power of it in which an equation is of the first degree.
type Pivot = (Name, u32);

impl Equality {
    pub fn new(left: Expr, right: Expr) -> Equality {
        let either = |test: &dyn Fn(&Expr) -> bool| test(&left) || test(&right);
        Equality {
            letters: tree::letters(&left) | tree::letters(&right),
            proved: false,
            open: either(&Expr::has_etc),
            ambiguous: (
                either(&Expr::has_double_sign),
                either(&|side| side.any(&|kind| matches!(kind, Kind::Root(2, _)))),
            ),
            left,
            right,
        }
    }

    pub fn span(&self) -> Span {
        self.left.span.to(self.right.span)
    }

    pub fn size(&self) -> usize {
        tree::size(&self.left) + tree::size(&self.right)
    }

    pub fn names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = self.left.names();
        let others: Vec<Name> = self
            .right
            .names()
            .into_iter()
            .filter(|name| !names.contains(name))
            .collect();
        names.extend(others);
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

    /// The first letter in a subscript.
    pub fn running_letter(&self) -> Option<Name> {
        let mut found: Option<Name> = None;
        for side in [&self.left, &self.right] {
            tree::walk(side, &mut |node| {
                if let Kind::Symbol(
                    Name {
                        index: Index::General(_),
                        ..
                    },
                    Some(index),
                ) = &node.kind
                {
                    found = found.or_else(|| index.names().first().copied());
                }
            });
        }
        found
    }

    /// Whether it is true at a point, for either choice of its double signs and square roots.
    pub fn is_true_at(&self, point: &mut Point) -> Option<bool> {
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

    /// Whether the sides have the same coefficients at the powers that are printed beside "&c.".
    fn printed_terms_agree(&self, point: &mut Point) -> Option<bool> {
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
        let variable: Name = variable?;
        let mut printed: Option<Vec<i64>> = None;
        for terms in sums {
            let powers = terms
                .iter()
                .map(|term| point.whole(&tree::split_term(term, variable).0));
            let mut powers: Vec<i64> = powers.collect::<Option<_>>()?;
            powers.retain(|power| {
                printed
                    .as_ref()
                    .is_none_or(|printed| printed.contains(power))
            });
            printed = Some(powers);
        }
        let (left, right): (Expr, Expr) = match &self.left.kind {
            Kind::Quotient(above, below) => (
                *above.clone(),
                Expr::new(
                    Kind::Product(vec![*below.clone(), self.right.clone()]),
                    below.span,
                ),
            ),
            _ => (self.left.clone(), self.right.clone()),
        };
        let difference: Expr = Expr::new(
            Kind::Sum(vec![
                tree::term(Sign::Plus, left),
                tree::term(Sign::Minus, right),
            ]),
            Span::default(),
        );
        let poly: Vec<Residue> = point.expanded(variable, &difference)?;
        let mut printed = printed.filter(|printed| !printed.is_empty())?.into_iter();
        printed.try_fold(true, |all, power| {
            Some(all && poly.get(usize::try_from(power).ok()?)?.is_zero())
        })
    }
}

impl<'w> Scene<'w> {
    pub fn new(
        world: &'w World,
        premises: Vec<Rc<Equality>>,
        defined: bool,
        vanishing: bool,
    ) -> Scene<'w> {
        Scene {
            premises,
            defined,
            vanishing,
            world,
            points: Vec::new(),
        }
    }

    /// The definitions alone.
    pub fn of(world: &'w World) -> Scene<'w> {
        Scene::new(world, Vec::new(), true, false)
    }

    pub fn proves(&mut self, claim: &Equality) -> bool {
        self.holds(claim) == Some(true)
    }

    /// None if the claim cannot be computed at enough points.
    pub fn holds(&mut self, claim: &Equality) -> Option<bool> {
        let whole: Option<bool> = self.everywhere(|point| claim.is_true_at(point));
        if whole != Some(false) || !claim.open || !self.premises.is_empty() {
            return whole;
        }
        // For one value of a general subscript, the printed terms of a recurrence are all its terms.
        if let Some(letter) = claim.running_letter() {
            let mut instances =
                (3..=6).map(|value| claim.substituted(letter, &tree::number(value)));
            return instances
                .any(|instance| self.everywhere(|point| instance.is_true_at(point)) == Some(true))
                .then_some(true);
        }
        if self.defined
            && claim
                .names()
                .iter()
                .any(|&name| matches!(self.world.rule(name), Some(Rule::Root(..))))
        {
            return whole;
        }
        self.everywhere(|point| claim.printed_terms_agree(point))
    }

    pub fn everywhere(
        &mut self,
        mut test: impl FnMut(&mut Point<'w>) -> Option<bool>,
    ) -> Option<bool> {
        let mut passed: usize = 0;
        for sample in 0..SAMPLES {
            if sample == self.points.len() {
                let point: Option<Point> = self.point(sample);
                self.points.push(point);
            }
            match self.points[sample].as_mut().and_then(&mut test) {
                Some(false) => return Some(false),
                Some(true) if passed + 1 == POINTS => return Some(true),
                Some(true) => passed += 1,
                None if passed == 0 && sample >= SAMPLES / 3 => break,
                None => {}
            }
        }
        None
    }

    fn point(&self, sample: usize) -> Option<Point<'w>> {
        let mut point: Point = Point::new(self.world, sample, self.defined, self.vanishing);
        let mut solved: Option<(&Equality, Pivot)> = None;
        for premise in &self.premises {
            point.forget();
            if point.difference(&premise.left, &premise.right)?.is_zero() {
                continue;
            }
            // Moving a defined letter gives up its definition, which is sound but the last resort.
            let defined = premise.names().into_iter().filter(|&name| {
                self.defined && matches!(self.world.rule(name), Some(Rule::Formula(_)))
            });
            let free: Vec<Name> = point
                .free
                .iter()
                .copied()
                .take(PIVOTS)
                .chain(defined.take(PIVOTS))
                .collect();
            let mut pivots = (1..=3).flat_map(|power| free.iter().map(move |&name| (name, power)));
            let (pivot, found) = pivots.find_map(|pivot| {
                let mut trial: Point = point.clone();
                solve(&mut trial, premise, pivot, solved).map(|()| (pivot, trial))
            })?;
            (point, solved) = (found, Some((premise.as_ref(), pivot)));
        }
        Some(point)
    }
}

/// Moves one letter until the equality holds, keeping an earlier one true by moving its own letter.
fn solve(
    point: &mut Point,
    equality: &Equality,
    (name, power): Pivot,
    kept: Option<(&Equality, Pivot)>,
) -> Option<()> {
    let mut at = |value: Residue| -> Option<Residue> {
        point.pin(name, value);
        if let Some((kept, pivot)) = kept {
            solve(point, kept, pivot, None)?;
        }
        point.difference(&equality.left, &equality.right)
    };
    // A quotient of two linear functions keeps cross-ratios, so three values show where it vanishes.
    let mut pairs: [(Residue, Residue); 3] = Default::default();
    for (seed, pair) in pairs.iter_mut().enumerate() {
        let value: Residue = Residue::scattered(seed as u64);
        *pair = (value.pow(power.into())?, at(value)?);
    }
    let [(t0, f0), (t1, f1), (t2, f2)] = pairs;
    let (p, q): (Residue, Residue) = (f0 * (f1 - f2) * (t1 - t0), f2 * (f1 - f0) * (t1 - t2));
    let root: Residue = (p * t2 - q * t0).over(p - q)?.root(power)?;
    // A letter that merely multiplies the whole equation is no solution of it.
    (!root.is_zero() && at(root)?.is_zero()).then_some(())
}
