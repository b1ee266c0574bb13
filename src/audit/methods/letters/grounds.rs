//! The sets of earlier statements from which a new one may follow, the simplest first.

use std::rc::Rc;

use super::coefficients::EquatedPolynomials;
use super::equality::Equality;
use super::point::SamplePoint;
use super::samples::Samples;
use super::thresholds::{IN_FORCE, PAIRED, RECENT, RESTATED, SMALLEST};
use super::tree::{self, LetterSet};
use super::world::{Meaning, World};
use crate::math::Residue;
use crate::notation::Kind;

/// What a text has stated so far.
#[derive(Default)]
pub struct Grounds {
    pub world: World,
    /// The equalities that are not identities, the latest last.
    pub facts: Vec<Rc<Equality>>,
    /// The latest "E for x" in which E holds x itself, with x on the left.
    pub substitution: Option<Equality>,
}

impl Grounds {
    pub fn sample_sets(&self, claim: &Equality) -> Vec<Samples<'_>> {
        let world = &self.world;
        let vanishing = world.zeros.iter().any(|&name| world.is_settled(name));
        let mut sample_sets = vec![
            Samples::new(world, Vec::new(), false, false),
            Samples::of(world),
        ];
        if vanishing {
            sample_sets.push(Samples::new(world, Vec::new(), true, true));
        }
        let within = |letters: LetterSet| letters & !claim.letters == 0 && letters != 0;
        sample_sets.extend(
            self.restated(claim)
                .into_iter()
                .map(|fact| Samples::new(world, vec![fact], false, false)),
        );
        sample_sets.extend(
            self.recent(claim)
                .take(RECENT)
                .map(|fact| Samples::new(world, vec![fact.clone()], true, false)),
        );
        let zeros = world
            .zeros
            .iter()
            .fold(0, |all, &name| all | tree::bit(name));
        let has_zero = claim.names().iter().any(|it| world.zeros.contains(it));
        let reduced = self.facts.iter().rev().take(RECENT).filter(|fact| {
            fact.open == claim.open
                && fact.letters & zeros != 0
                && !has_zero
                && within(fact.letters & !zeros)
        });
        sample_sets
            .extend(reduced.map(|fact| Samples::new(world, vec![fact.clone()], false, true)));
        let pairs = self.pairs(claim).into_iter();
        sample_sets.extend(pairs.map(|pair| Samples::new(world, pair, false, false)));
        let comparisons = EquatedPolynomials::all(&self.facts, claim).into_iter();
        sample_sets.extend(comparisons.map(|it| Samples::equating(world, it)));
        sample_sets
    }

    /// The facts in just the letters of the claim, as they stand or with the latest substitution made.
    fn restated(&self, claim: &Equality) -> Vec<Rc<Equality>> {
        // An equation with its "&c." left out is only a special case, so it bears only on its like.
        let facts = || {
            self.facts
                .iter()
                .rev()
                .filter(|fact| fact.open == claim.open)
        };
        let mut alone: Vec<Rc<Equality>> = facts()
            .filter(|fact| fact.letters == claim.letters)
            .take(RESTATED)
            .cloned()
            .collect();
        if let Some(stated) = &self.substitution
            && let Some(name) = stated.left.name()
        {
            let added = stated.letters;
            let changed =
                facts().filter(|fact| claim.letters != 0 && fact.letters | added == claim.letters);
            alone.extend(
                changed
                    .take(RESTATED)
                    .map(|fact| Rc::new(fact.substituted(name, &stated.right))),
            );
        }
        alone
    }

    /// The pairs of late facts from which the claim may have been got by elimination.
    fn pairs(&self, claim: &Equality) -> Vec<Vec<Rc<Equality>>> {
        let latest = self.facts.iter().rev().take(PAIRED);
        let latest = Vec::from_iter(latest.filter(|fact| claim.open || !fact.open));
        let mut pairs = Vec::new();
        for (at, first) in latest.iter().enumerate() {
            // A letter that the claim lacks can have been eliminated only if both hold it.
            let combines = |second: &&&Rc<Equality>| {
                claim.letters & !(first.letters | second.letters) == 0
                    && (first.letters ^ second.letters) & !claim.letters == 0
            };
            let seconds = latest[at + 1..].iter().filter(combines);
            pairs.extend(seconds.map(|second| vec![Rc::clone(first), Rc::clone(second)]));
        }
        pairs
    }

    /// The recent equation that becomes `claim`, term for term, when the definitions are put in.
    pub fn expanded_by(&self, claim: &Equality) -> Option<&Rc<Equality>> {
        let mut samples = Samples::of(&self.world);
        self.recent(claim).find(|fact| {
            let same = |point: &mut SamplePoint| {
                let (own, other) = (
                    point.difference(&claim.left, &claim.right)?,
                    point.difference(&fact.left, &fact.right)?,
                );
                Some(own == other || own == -other)
            };
            samples.everywhere(same) == Some(true)
        })
    }

    /// The recent formula, as for `a_3`, that opens with the terms which a general `a_m = … + &c.` prints.
    pub fn instance_of(&self, claim: &Equality) -> Option<&Rc<Equality>> {
        let (letter, family) = (claim.running_letter?, tree::family(claim.left.name()?));
        let Kind::Sum(general) = &claim.right.kind else {
            return None;
        };
        let printed = general
            .iter()
            .position(|it| it.expr.kind == Kind::Etc)
            .filter(|it| *it >= SMALLEST)?;
        let mut samples = Samples::new(&self.world, Vec::new(), false, false);
        self.facts.iter().rev().take(PAIRED).find(|fact| {
            let opens_alike = |point: &mut SamplePoint| {
                let (name, Kind::Sum(terms)) = (fact.left.name()?, &fact.right.kind) else {
                    return None;
                };
                let index = [(letter, Residue::from(i64::from(name.number()?)))];
                let mut is_alike = tree::family(name) == family
                    && point.with(&index, &claim.left)? == point.letter(name)?;
                for (own, other) in general.iter().zip(terms.get(..printed)?) {
                    is_alike &= own.sign == other.sign
                        && point.with(&index, &own.expr)? == point.value(&other.expr)?;
                }
                Some(is_alike)
            };
            samples.everywhere(opens_alike) == Some(true)
        })
    }

    /// The latest equations that share a letter with `claim`, less those that are definitions in force.
    fn recent(&self, claim: &Equality) -> impl Iterator<Item = &Rc<Equality>> {
        let in_force = |fact: &Equality| {
            fact.subject().is_some_and(|(letter, formula)| {
                let rule = letter.name().and_then(|name| self.world.rule(name));
                matches!(rule, Some(Meaning::Formula(own)) if own.span == formula.span)
            })
        };
        let bears = move |fact: &&Rc<Equality>| {
            fact.open == claim.open && fact.letters & claim.letters != 0 && !in_force(fact)
        };
        self.facts
            .iter()
            .rev()
            .take(IN_FORCE + RECENT)
            .filter(bears)
    }
}
