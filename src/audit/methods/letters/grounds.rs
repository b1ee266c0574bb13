//! The sets of earlier statements from which a new one may follow, the simplest first.

use std::rc::Rc;
use std::sync::Arc;

use super::equality::Equality;
use super::point::Point;
use super::scene::Scene;
use super::thresholds::{IN_FORCE, PAIRED, RECENT, RESTATED};
use super::tree::{self, Letters};
use super::world::{Rule, World};
use crate::notation::{Expr, Index, Kind, Name, Sign};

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
    pub fn scenes(&self, claim: &Equality) -> Vec<Scene<'_>> {
        let world: &World = &self.world;
        let vanishing: bool = world.zeros.iter().any(|&name| world.is_settled(name));
        let mut scenes: Vec<Scene> = vec![
            Scene::new(world, Vec::new(), false, false),
            Scene::of(world),
        ];
        if vanishing {
            scenes.push(Scene::new(world, Vec::new(), true, true));
        }
        // An equation with its "&c." left out is only a special case, so it bears only on its like.
        let facts = || {
            self.facts
                .iter()
                .rev()
                .filter(|fact| fact.open == claim.open)
        };
        let within = |letters: Letters| letters & !claim.letters == 0 && letters != 0;
        let mut alone: Vec<Rc<Equality>> = facts()
            .filter(|fact| fact.letters == claim.letters)
            .take(RESTATED)
            .cloned()
            .collect();
        if let Some(stated) = &self.substitution
            && let Some(name) = stated.left.name()
        {
            let added: Letters = stated.letters;
            let changed = facts().filter(|fact| {
                within(fact.letters | added) && fact.letters | added == claim.letters
            });
            alone.extend(
                changed
                    .take(RESTATED)
                    .map(|fact| Rc::new(fact.substituted(name, &stated.right))),
            );
        }
        let indexed = |letters: Letters| letters >> 64;
        let general = facts().filter(|fact| {
            indexed(fact.letters & claim.letters) != 0
                && (fact.letters ^ claim.letters).count_ones() <= 2
        });
        let general =
            general.filter(|fact| fact.size() * 2 > claim.size() && fact.running_letter.is_some());
        alone.extend(
            general
                .take(RECENT / 2)
                .flat_map(|fact| instances(world, fact, claim))
                .map(Rc::new),
        );
        scenes.extend(
            alone
                .into_iter()
                .map(|fact| Scene::new(world, vec![fact], false, false)),
        );
        scenes.extend(
            self.recent(claim)
                .take(RECENT)
                .map(|fact| Scene::new(world, vec![fact.clone()], true, false)),
        );
        let zeros: Letters = world
            .zeros
            .iter()
            .fold(0, |all, &name| all | tree::bit(name));
        let reduced = self.facts.iter().rev().take(RECENT).filter(|fact| {
            fact.open == claim.open && fact.letters & zeros != 0 && within(fact.letters & !zeros)
        });
        scenes.extend(reduced.map(|fact| Scene::new(world, vec![fact.clone()], false, true)));
        let latest: Vec<&Rc<Equality>> = self
            .facts
            .iter()
            .rev()
            .take(PAIRED)
            .filter(|fact| claim.open || !fact.open)
            .collect();
        for (at, first) in latest.iter().enumerate() {
            // A letter that the claim lacks can have been eliminated only if both hold it.
            let combines = |second: &&&Rc<Equality>| {
                claim.letters & !(first.letters | second.letters) == 0
                    && (first.letters ^ second.letters) & !claim.letters == 0
            };
            for second in latest[at + 1..].iter().filter(combines) {
                scenes.push(Scene::new(
                    world,
                    vec![(*first).clone(), (*second).clone()],
                    false,
                    false,
                ));
            }
        }
        scenes
    }

    /// The recent equation that becomes `claim`, term for term, when the definitions are put in.
    pub fn expanded_by(&self, claim: &Equality) -> Option<&Rc<Equality>> {
        let mut scene: Scene = Scene::of(&self.world);
        self.recent(claim).find(|fact| {
            let same = |point: &mut Point| {
                let (own, other) = (
                    point.difference(&claim.left, &claim.right)?,
                    point.difference(&fact.left, &fact.right)?,
                );
                Some(own == other || own == -other)
            };
            scene.everywhere(same) == Some(true)
        })
    }

    /// The recent equation that is satisfied by the value which `claim` gives to its letter, alone or
    /// with the value that the next statement gives to another.
    pub fn solved_by(&self, claim: &Equality, next: Option<&Equality>) -> Option<&Rc<Equality>> {
        let explicit = |link: &Equality| {
            link.left
                .name()
                .filter(|&name| !link.open && !self.world.rests_on(&link.right, name))
        };
        let name: Name = explicit(claim)?;
        let mut values: Vec<(Name, &Expr)> = vec![(name, &claim.right)];
        values.extend(next.and_then(|next| {
            Some((
                explicit(next).filter(|&other| other != name && !claim.right.holds(other))?,
                &next.right,
            ))
        }));
        let mut before: Scene = Scene::of(&self.world);
        let holds_with = |fact: &Equality, values: &[(Name, &Expr)]| {
            let satisfied = |point: &mut Point| {
                for &(name, expr) in values {
                    let value = point.value(expr)?;
                    point.pin(name, value);
                }
                fact.is_true_at(point)
            };
            Scene::of(&self.world).everywhere(satisfied) == Some(true)
        };
        let mut recent = self
            .facts
            .iter()
            .rev()
            .take(RECENT)
            .filter(|fact| !fact.open && !before.proves(fact));
        recent.find(|fact| {
            holds_with(fact, &values[..1])
                || (values.len() > 1
                    && holds_with(fact, &values)
                    && !holds_with(fact, &values[1..]))
        })
    }

    /// The latest equations that share a letter with `claim`, less those that are definitions in force.
    fn recent(&self, claim: &Equality) -> impl Iterator<Item = &Rc<Equality>> {
        let in_force = |fact: &Equality| {
            fact.subject().is_some_and(|(letter, formula)| {
                let rule: Option<&Rule> = letter.name().and_then(|name| self.world.rule(name));
                matches!(rule, Some(Rule::Formula(own)) if own.span == formula.span)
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

/// A formula with a general subscript, at the subscripts of `claim` and in its unknown or the reciprocal.
fn instances(world: &World, fact: &Equality, claim: &Equality) -> Vec<Equality> {
    let Some(letter) = fact.running_letter else {
        return Vec::new();
    };
    let mut point: Point = Point::new(world, 0, false, false);
    point.pin(letter, 0.into());
    let mut highest = |equality: &Equality| -> Option<i64> {
        let mut found: Option<i64> = None;
        for side in [&equality.left, &equality.right] {
            tree::walk(side, &mut |node| {
                if let Kind::Symbol(_, Some(index)) = &node.kind
                    && (equality.running_letter.is_none() || index.names() == [letter])
                {
                    found = found.max(point.whole(index));
                }
            });
        }
        found
    };
    let (Some(own), Some(wanted)) = (highest(fact), highest(claim)) else {
        return Vec::new();
    };
    let mut value: Vec<_> = vec![tree::term(
        if wanted < own {
            Sign::Minus
        } else {
            Sign::Plus
        },
        tree::number(wanted.abs_diff(own) as u32),
    )];
    value.extend(
        claim
            .running_letter
            .map(|letter| tree::term(Sign::Plus, tree::symbol(letter))),
    );
    let instance: Equality = fact.substituted(letter, &Expr::new(Kind::Sum(value), fact.span()));
    let runs: Vec<Name> = fact
        .names()
        .into_iter()
        .filter(|name| matches!(name.index, Index::General(_)))
        .map(tree::family)
        .collect();
    let unknowns = |equality: &Equality| -> Vec<Name> {
        let names = equality.names().into_iter();
        names
            .filter(|&name| name.index == Index::None || !runs.contains(&tree::family(name)))
            .collect()
    };
    match (unknowns(fact).as_slice(), unknowns(claim).as_slice()) {
        (&[own], &[wanted]) if fact.subject().is_none() => {
            let reciprocal: Kind =
                Kind::Quotient(Arc::new(tree::number(1)), Arc::new(tree::symbol(wanted)));
            let values: [Expr; 2] = [tree::symbol(wanted), Expr::new(reciprocal, fact.span())];
            // Only an equation of some length is recognisable with its coefficients reversed.
            values
                .iter()
                .take(if fact.size() > RESTATED { 2 } else { 1 })
                .map(|value| instance.substituted(own, value))
                .collect()
        }
        _ => vec![instance],
    }
}
