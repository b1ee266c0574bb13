//! Sampled common solutions of some earlier statements, and whether a new one holds on them.

use std::rc::Rc;

use super::coefficients::EquatedPolynomials;
use super::equality::Equality;
use super::point::{ROOT, SamplePoint};
use super::thresholds::{PIVOTS, POINTS, SAMPLES};
use super::tree;
use super::world::Pivot;
use super::world::{Meaning, World};
use crate::math::Residue;
use crate::notation::{Index, Name};

pub struct Samples<'w> {
    /// At most two.
    pub premises: Vec<Rc<Equality>>,
    pub defined: bool,
    pub vanishing: bool,
    /// If present, the premises are not solved: their coefficients are equated.
    pub comparison: Option<Rc<EquatedPolynomials>>,
    world: &'w World,
    points: Vec<Option<SamplePoint<'w>>>,
}

/// The most solutions that are kept.
const SOLUTIONS: usize = 4_096;

impl<'w> Samples<'w> {
    pub fn new(
        world: &'w World,
        premises: Vec<Rc<Equality>>,
        defined: bool,
        vanishing: bool,
    ) -> Samples<'w> {
        Samples {
            premises,
            defined,
            vanishing,
            comparison: None,
            world,
            points: Vec::new(),
        }
    }

    /// The definitions alone.
    pub fn of(world: &'w World) -> Samples<'w> {
        Samples::new(world, Vec::new(), true, false)
    }

    pub fn equating(world: &'w World, comparison: EquatedPolynomials) -> Samples<'w> {
        let mut samples = Samples::new(world, comparison.facts.clone(), true, false);
        samples.comparison = Some(Rc::new(comparison));
        samples
    }

    pub fn proves(&mut self, claim: &Equality) -> bool {
        self.holds(claim) == Some(true)
    }

    /// None if the claim cannot be computed at enough points.
    pub fn holds(&mut self, claim: &Equality) -> Option<bool> {
        if let Some(comparison) = self.comparison.clone() {
            return self.everywhere(|point| comparison.gives(claim, point));
        }
        let whole = self.everywhere(|point| claim.is_true_at(point));
        if whole != Some(false) || !claim.open || !self.premises.is_empty() {
            return whole;
        }
        // The "&c." may stand for what is left of a letter that the printed terms are rid of.
        let is_defined = |name: &Name| matches!(self.world.rule(*name), Some(Meaning::Formula(_)));
        if self.defined
            && claim.names().iter().any(is_defined)
            && self.everywhere(|point| claim.is_true_but_for_a_letter(point)) == Some(true)
        {
            return Some(true);
        }
        // For one value of a general subscript, the printed terms of a recurrence are all its terms.
        if let Some(letter) = claim.running_letter {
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
                .any(|&name| matches!(self.world.rule(name), Some(Meaning::Root(..))))
        {
            return whole;
        }
        self.everywhere(|point| claim.printed_terms_agree(point))
    }

    /// Whether the premises and definitions can be met only by making a letter of the claim vanish, or
    /// two of them equal. They then belong to different examples.
    pub fn is_degenerate(&mut self, claim: &Equality) -> bool {
        let mut names = claim.names();
        names.retain(|it| !matches!(it.index, Index::General(_)));
        let collapses = |point: &mut SamplePoint| {
            let values: Vec<_> = names.iter().filter_map(|it| point.letter(*it)).collect();
            let is_repeated = |at: usize| names.len() > 2 && values[..at].contains(&values[at]);
            Some((0..values.len()).any(|at| values[at].is_zero() || is_repeated(at)))
        };
        self.defined
            && !self.vanishing
            && !claim.right.is_zero()
            && self.everywhere(collapses) == Some(true)
    }

    pub fn everywhere(
        &mut self,
        mut test: impl FnMut(&mut SamplePoint<'w>) -> Option<bool>,
    ) -> Option<bool> {
        let mut passed = 0;
        let mut unlucky = self.premises.iter().any(|premise| premise.ambiguous.1);
        for sample in 0..SAMPLES {
            if sample == self.points.len() {
                let point = self.point(sample);
                self.points.push(point);
            }
            let outcome = self.points[sample].as_mut().and_then(&mut test);
            // Only a square root that does not exist at one point may exist at another.
            unlucky |= self.points[sample]
                .as_ref()
                .is_some_and(|point| point.unlucky);
            match outcome {
                Some(false) => return Some(false),
                Some(true) if passed + 1 == POINTS => return Some(true),
                Some(true) => passed += 1,
                None if passed == 0 && sample >= if unlucky { SAMPLES / 2 } else { 1 } => break,
                None => {}
            }
        }
        None
    }

    /// Moving a defined letter gives up its definition, which is sound but the last resort.
    fn pivots(&self, premise: &Equality, free: &[Name]) -> Vec<Pivot> {
        let mut free = free.to_vec();
        // The roots of an equation all enter alike, so one will serve if any does.
        free.dedup_by(|a, b| a.letter == ROOT && b.letter == ROOT);
        let defined = premise.names().into_iter().filter(|&name| {
            self.defined && matches!(self.world.rule(name), Some(Meaning::Formula(_)))
        });
        let mut pivots: Vec<Pivot> = free
            .iter()
            .copied()
            .take(PIVOTS)
            .chain(defined.take(PIVOTS))
            .map(|name| (name, 1))
            .collect();
        for side in [&premise.left, &premise.right] {
            tree::walk(side, &mut |node| {
                if let Some((name, Some(exponent))) = tree::power(node)
                    && let Some(power @ 2..=3) = exponent
                        .numeral()
                        .and_then(|power| power.digits.parse().ok())
                    && !pivots.contains(&(name, power))
                    && pivots.contains(&(name, 1))
                {
                    pivots.push((name, power));
                }
            });
        }
        pivots
    }

    fn point(&self, sample: usize) -> Option<SamplePoint<'w>> {
        let mut point = SamplePoint::new(self.world, sample, self.defined, self.vanishing);
        let mut solved: Option<(&Equality, Pivot)> = None;
        for premise in self.premises.iter().filter(|_| self.comparison.is_none()) {
            point.forget();
            let difference = point.difference(&premise.left, &premise.right)?;
            if difference.is_zero() {
                continue;
            }
            let key = (difference, self.pivots(premise, &point.free));
            let solutions = &mut self.world.solutions.borrow_mut();
            match solutions.get(&key).filter(|_| solved.is_none()) {
                Some(&Some((pivot, root))) => {
                    point.pin(pivot.0, root);
                    let rest = point.difference(&premise.left, &premise.right)?;
                    solved = Some(rest.is_zero().then_some((premise.as_ref(), pivot))?);
                    continue;
                }
                Some(None) => return None,
                None if solutions.len() == SOLUTIONS => solutions.clear(),
                None => {}
            }
            let found = key.1.iter().find_map(|&pivot| {
                let mut trial = point.clone();
                solve(&mut trial, premise, pivot, solved).map(|root| (trial, (pivot, root)))
            });
            if solved.is_none() {
                solutions.insert(key, found.as_ref().map(|found| found.1));
            }
            let (moved, (pivot, _)) = found?;
            (point, solved) = (moved, Some((premise.as_ref(), pivot)));
        }
        Some(point)
    }
}

/// Moves one letter until the equality holds, keeping an earlier one true by moving its own letter.
fn solve(
    point: &mut SamplePoint,
    equality: &Equality,
    (name, power): Pivot,
    kept: Option<(&Equality, Pivot)>,
) -> Option<Residue> {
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
        let value = Residue::scattered(seed as u64);
        *pair = (value.pow(power.into())?, at(value)?);
    }
    let [(t0, f0), (t1, f1), (t2, f2)] = pairs;
    let (p, q) = (f0 * (f1 - f2) * (t1 - t0), f2 * (f1 - f0) * (t1 - t2));
    let root = (p * t2 - q * t0).over(p - q)?.root(power)?;
    // A letter that merely multiplies the whole equation is no solution of it.
    (!root.is_zero() && at(root)?.is_zero()).then_some(root)
}
