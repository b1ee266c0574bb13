//! An equation whose coefficients are single letters, and the meanings that it can give them.

use std::rc::Rc;

use super::equality::Equality;
use super::point::SamplePoint;
use super::samples::Samples;
use super::thresholds::MAX_DEGREE;
use super::tree;
use super::world::{Base, Derivation, Meaning, World};
use crate::math::Residue;
use crate::notation::{Expr, Kind, Name};
use crate::source::Span;

pub struct Template {
    pub unknown: Name,
    span: Span,
    slots: Vec<TemplateTerm>,
    /// How many terms stand before its "&c.".
    gap: Option<usize>,
}

#[derive(Clone)]
struct TemplateTerm {
    /// None for a coefficient of 1.
    letter: Option<Name>,
    negated: bool,
    power: Rc<Expr>,
    /// What is added to the power, in a term that only an "&c." stands for.
    offset: i64,
}

/// How many letters an "&c." is taken to add to those printed.
const UNPRINTED: i64 = 3;

impl Template {
    pub fn of(equality: &Equality) -> Option<Template> {
        let Kind::Sum(terms) = &equality.left.kind else {
            return None;
        };
        let unknown = tree::unknown(&equality.left).filter(|_| equality.right.is_zero())?;
        let mut template = Template {
            unknown,
            span: equality.span(),
            slots: Vec::new(),
            gap: None,
        };
        for term in terms {
            if term.expr.kind == Kind::Etc {
                template.gap.get_or_insert(template.slots.len());
                continue;
            }
            let (power, others) = tree::split_term(&term.expr, unknown);
            let letter = match others.as_slice() {
                [] => None,
                [one] if one.numeral().is_some_and(|one| one.value.is_one()) => None,
                [letter] => Some(letter.name()?),
                _ => return None,
            };
            if letter.is_some() && template.slots.iter().any(|slot| slot.letter == letter) {
                return None;
            }
            template.slots.push(TemplateTerm {
                letter,
                negated: term.sign.is_minus(false),
                power: Rc::new(power),
                offset: 0,
            });
        }
        (template.letters().count() >= 2 && !equality.left.has_double_sign()).then_some(template)
    }

    pub fn letters(&self) -> impl Iterator<Item = Name> {
        self.slots.iter().filter_map(|slot| slot.letter)
    }

    /// The world in which this is a new general equation, with roots of its own.
    pub fn as_given(&self, world: &World) -> Option<World> {
        let top = self.slots.first()?;
        let mut point = SamplePoint::new(world, 0, false, false);
        let letter = top.power.name();
        letter
            .into_iter()
            .for_each(|letter| point.pin(letter, 99.into()));
        let highest = point
            .whole(&top.power)
            .filter(|_| letter.is_some() || top.power.numeral().is_some())?;
        let head = self.gap.unwrap_or(self.slots.len());
        let mut letters: Vec<(Name, usize, bool)> = Vec::new();
        let mut places: Vec<usize> = Vec::new();
        let mut tail: Vec<TemplateTerm> = Vec::new();
        for (at, slot) in self.continued(&mut point).into_iter().enumerate() {
            let place: usize = (highest - point.whole(&slot.power)? - slot.offset)
                .try_into()
                .ok()?;
            if letter.is_some() && (head..self.slots.len()).contains(&at) {
                tail.push(slot);
            } else if let Some(name) = slot.letter {
                letters.push((name, place, slot.negated));
                places.extend((slot.offset == 0).then_some(place));
            } else if at > 0 || slot.negated {
                return None;
            }
        }
        let degree = if letter.is_some() {
            self.slots.len() - 1
        } else {
            highest.try_into().ok()?
        };
        // A term that is left out would be a condition on the roots.
        let first = usize::from(top.letter.is_none());
        let complete = places.iter().copied().eq(first..first + places.len())
            && (self.gap.is_some() || degree + 1 == self.slots.len());
        if !complete
            || !(2..=MAX_DEGREE).contains(&degree)
            || (letter.is_some() && self.gap.is_none())
        {
            return None;
        }
        let base = Rc::new(Base {
            span: self.span,
            serial: world
                .base
                .as_ref()
                .map_or(0, |base| base.serial.wrapping_add(1)),
            unknown: self.unknown,
            degree,
            open: letter.is_some(),
            monic: top.letter.is_none(),
            letters,
        });
        let mut world = world.clone();
        world.rules.retain(|_, rule| match rule {
            Meaning::Formula(formula) => !formula.has_etc(),
            rule => !matches!(rule, Meaning::Root(..)),
        });
        world.rules.remove(&self.unknown);
        letter
            .into_iter()
            .for_each(|letter| world.bind(letter, Meaning::Degree(base.clone())));
        for &(name, place, negated) in &base.letters {
            world.bind(name, Meaning::Given(base.clone(), place, negated));
        }
        for slot in tail {
            let unshifted = Derivation::Itself;
            world.bind(
                slot.letter?,
                Meaning::Derived(base.clone(), unshifted, slot.power, 0, slot.negated),
            );
        }
        world.base = Some(base);
        Some(world)
    }

    /// The world in which this is derived from the latest general equation, if its numbers allow it.
    pub fn as_derived(&self, world: &World, derivation: Derivation) -> Option<World> {
        let base = world.base.as_ref()?;
        let is_given = |name: Name| base.letters.iter().any(|letter| letter.0 == name);
        if self.letters().any(is_given) {
            return None;
        }
        let fits = |point: &mut SamplePoint| -> Option<bool> {
            let poly = point.derived(base, derivation)?;
            self.slots
                .iter()
                .filter(|slot| slot.letter.is_none())
                .try_fold(true, |all, slot| {
                    let found = usize::try_from(point.whole(&slot.power)?)
                        .ok()
                        .and_then(|power| poly.get(power));
                    Some(all && found == Some(&Residue::ONE.negated_if(slot.negated)))
                })
        };
        Samples::of(world).everywhere(fits).filter(|&fits| fits)?;
        let mut derived = world.clone();
        for slot in self.continued(&mut SamplePoint::new(world, 0, true, false)) {
            if let Some(name) = slot.letter.filter(|&name| !is_given(name)) {
                derived.bind(
                    name,
                    Meaning::Derived(
                        base.clone(),
                        derivation,
                        slot.power,
                        slot.offset,
                        slot.negated,
                    ),
                );
            }
        }
        Some(derived)
    }

    /// The printed terms, then those that follow where letters, signs and powers all run regularly.
    fn continued(&self, point: &mut SamplePoint) -> Vec<TemplateTerm> {
        let mut slots = self.slots.clone();
        let mut unprinted = || -> Option<()> {
            let [.., before, last] = &self.slots[..self.gap?] else {
                return None;
            };
            let step = point.whole(&last.power)? - point.whole(&before.power)?;
            let mut letter = last
                .letter
                .filter(|&last| before.letter.and_then(Name::successor) == Some(last))?;
            for count in 1..=UNPRINTED {
                letter = letter.successor().filter(|&next| {
                    next != self.unknown
                        && !point.world.wholes.contains(&next)
                        && self.letters().all(|name| name != next)
                })?;
                let negated = if count % 2 == 1 {
                    before.negated
                } else {
                    last.negated
                };
                slots.push(TemplateTerm {
                    letter: Some(letter),
                    negated,
                    power: last.power.clone(),
                    offset: step * count,
                });
            }
            Some(())
        };
        unprinted();
        slots
    }
}
