//! Meanings that a text gives in words. Each is tried, and kept only if later formulas bear it out.

use std::rc::Rc;

use super::equality::Equality;
use super::samples::Samples;
use super::statements::FullStatement;
use super::template::Template;
use super::thresholds::{AHEAD, BORNE_OUT, MAX_DEGREE};
use super::tree;
use super::world::{Derivation, Meaning, World};
use crate::notation::{Expr, Index, Kind, Name};

/// The equation that a template is derived from the general one by, if what follows shows it.
pub fn derivation(
    world: &World,
    template: &Template,
    ahead: &[FullStatement],
) -> Option<(Derivation, World)> {
    let ahead: Vec<&Equality> = links(ahead)
        .filter(|link| {
            link.names()
                .iter()
                .any(|&name| template.letters().any(|own| own == name))
        })
        .collect();
    let mut derivations = vec![Derivation::SquaredDifferences, Derivation::RootSquared];
    for link in &ahead {
        tree::walk(&link.right, &mut |node| {
            if let Some((name, Some(_))) = tree::power(node)
                && !world.is_settled(name)
                && !derivations.contains(&Derivation::Shifted(name))
                && derivations.len() < AHEAD
            {
                derivations.push(Derivation::Shifted(name));
            }
        });
    }
    let worlds = derivations.into_iter().filter_map(|derivation| {
        let mut derived = template.as_derived(world, derivation)?;
        if let Derivation::Shifted(by) = derivation {
            derived.rules.remove(&by);
        }
        Some((derivation, derived))
    });
    best(world, worlds, &ahead)
}

/// A world in which some letters of `link` are roots, power sums or the terms of a series.
pub fn for_letters(world: &World, link: &Equality, ahead: &[FullStatement]) -> Option<World> {
    if ahead.len() < BORNE_OUT {
        return None;
    }
    let names = link.names();
    let mut families: Vec<Name> = names
        .iter()
        .filter(|name| name.index != Index::None)
        .map(|&name| tree::family(name))
        .collect();
    families.sort();
    families.dedup();
    let mut choices: Vec<Vec<(Name, Meaning)>> = Vec::new();
    if let [first, second] = families[..] {
        choices.push(vec![(first, Meaning::Inverse(second))]);
    }
    let own = names.iter().find_map(|&name| match world.rule(name) {
        Some(Meaning::Given(base, ..)) if name.index == Index::None && !families.is_empty() => {
            Some(base)
        }
        _ => None,
    });
    if let Some(base) = own.or(world.base.as_ref()) {
        let is_given = |name: Name| {
            base.letters.iter().any(|letter| {
                letter.0 == name || tree::family(letter.0) == name && letter.0.index != Index::None
            })
        };
        families.retain(|&family| !is_given(family));
        if let [family] = families[..] {
            choices.push(vec![(family, Meaning::PowerSums(base.clone()))]);
            choices.push(vec![(family, Meaning::Series(base.clone()))]);
        }
        let first_of = |name: &&Name| {
            matches!(
                (name.letter, name.index),
                ('α' | 'a', Index::None) | (_, Index::Number(1))
            )
        };
        for &first in names.iter().filter(first_of).filter(|&&name| {
            !is_given(name)
                && !matches!(world.rule(name), Some(Meaning::Root(..)))
                && name.successor().is_some_and(|next| names.contains(&next))
        }) {
            let count = if base.open {
                MAX_DEGREE / 2
            } else {
                base.degree
            };
            let run = [first]
                .into_iter()
                .chain(first.successors())
                .take(count)
                .take_while(|&name| !is_given(name));
            choices.push(
                run.enumerate()
                    .map(|(place, name)| (name, Meaning::Root(base.clone(), place)))
                    .collect(),
            );
        }
    }
    let worlds = choices.into_iter().map(|rules| {
        let mut changed = world.clone();
        for (name, rule) in rules {
            if let Meaning::Inverse(other) = rule {
                changed
                    .rules
                    .retain(|name, _| name.index == Index::None || tree::family(*name) != other);
            }
            changed.bind(name, rule);
        }
        ((), changed)
    });
    best(world, worlds, &links(ahead).collect::<Vec<_>>()).map(|found| found.1)
}

/// Carries on a run of definitions such as A_1, A_2, A_3, whose numbers rise by equal steps.
pub fn continue_run(world: &mut World, last: Name) -> Option<()> {
    let index = last
        .number()
        .filter(|index| (3..=MAX_DEGREE as u32).contains(index))?;
    let formula = |back: u32| match world.rule(last.indexed(index - back)) {
        Some(Meaning::Formula(formula)) => Some(formula.clone()),
        _ => None,
    };
    let (third, second, first) = (formula(0)?, formula(1)?, formula(2)?);
    let mut steps: Vec<(i64, i64)> = Vec::new();
    let regular = tree::same_shape(&third, &second, &mut |a, b| {
        let pair = a
            .value
            .to_i64()
            .zip(b.value.to_i64())
            .filter(|pair| pair.0.max(pair.1) < i64::from(u16::MAX));
        steps.extend(pair.map(|(a, b)| (a, a - b)));
        pair.is_some()
    });
    let member = |count: i64| -> Expr {
        let mut steps = steps.iter();
        tree::rewritten(&third, &mut |node| match node.kind {
            Kind::Numeral(_) => steps
                .next()
                .and_then(|(value, step)| u32::try_from(value + step * count).ok())
                .map(|value| tree::number(value).kind),
            Kind::Symbol(..) => Some(node.kind.clone()),
            _ => None,
        })
    };
    if !regular || !Samples::of(world).proves(&Equality::new(member(-2), (*first).clone())) {
        return None;
    }
    for count in 1..=MAX_DEGREE as u32 {
        world.bind(
            last.indexed(index + count),
            Meaning::Formula(Rc::new(member(count.into()))),
        );
    }
    Some(())
}

fn links(ahead: &[FullStatement]) -> impl Iterator<Item = &Equality> {
    ahead
        .iter()
        .filter(|statement| !statement.substitution && statement.zeros.is_empty())
        .flat_map(|statement| &statement.links)
        .take(AHEAD)
}

/// The world that makes most of the links true, of those that were not true already.
fn best<T>(
    world: &World,
    worlds: impl Iterator<Item = (T, World)>,
    links: &[&Equality],
) -> Option<(T, World)> {
    let mut before = Samples::of(world);
    let scored = worlds.map(|found| {
        let mut samples = Samples::of(&found.1);
        if !links
            .iter()
            .take(AHEAD / 2)
            .any(|link| samples.proves(link))
        {
            return (0, found);
        }
        let gained = links
            .iter()
            .filter(|link| samples.proves(link) && !before.proves(link));
        // A statement that is merely repeated is no further evidence.
        let mut distinct: Vec<&Equality> = Vec::new();
        for link in gained {
            if !distinct.iter().any(|other| other.is_like(link)) {
                distinct.push(link);
            }
        }
        (distinct.len(), found)
    });
    scored
        .filter(|pair| pair.0 >= BORNE_OUT)
        .max_by_key(|pair| pair.0)
        .map(|pair| pair.1)
}
