//! The values that the rules of a world give: definitions, and all that a general equation settles.

use std::rc::Rc;

use super::{ROOT, SamplePoint};
use crate::audit::methods::letters::thresholds::{DEGREES, MAX_INDEX};
use crate::audit::methods::letters::world::{Base, Derivation, Meaning};
use crate::math::Residue;
use crate::methods::general;
use crate::notation::Name;

impl SamplePoint<'_> {
    pub fn degree(&self, base: &Base) -> usize {
        base.degree + if base.open { self.sample % DEGREES } else { 0 }
    }

    pub fn roots(&mut self, base: &Base) -> Option<Vec<Residue>> {
        let hidden = Name {
            primes: base.serial,
            ..Name::of(ROOT)
        };
        let places = 1..=self.degree(base) as u32;
        let mut roots: Vec<Residue> = places
            .map(|at| self.letter(hidden.indexed(at)))
            .collect::<Option<_>>()?;
        // Of the coefficients, only the second can be made to vanish by a simple choice of roots.
        match self.vanished(base).as_slice() {
            [] => {}
            [1] => {
                roots[0] = roots[1..]
                    .iter()
                    .fold(Residue::ZERO, |sum, &root| sum - root)
            }
            _ => return None,
        }
        Some(roots)
    }

    pub fn derived(&mut self, base: &Base, derivation: Derivation) -> Option<Vec<Residue>> {
        Some(match derivation {
            Derivation::Itself => self.equation(base)?.to_vec(),
            Derivation::Shifted(by) => {
                general::shifted(self.equation(base)?.to_vec(), self.letter(by)?)
            }
            Derivation::SquaredDifferences => general::squared_differences(&self.roots(base)?),
            Derivation::RootSquared => general::root_squared(&self.equation(base)?),
        })
    }

    fn vanished(&self, base: &Base) -> Vec<usize> {
        let vanishes =
            |letter: &&(Name, usize, bool)| self.vanishing && self.world.zeros.contains(&letter.0);
        base.letters
            .iter()
            .filter(vanishes)
            .map(|letter| letter.1)
            .collect()
    }

    fn equation(&mut self, base: &Base) -> Option<Rc<[Residue]>> {
        let kept = self.equation.clone().filter(|last| last.0 == base.serial);
        let poly = match kept {
            Some((_, poly)) => poly,
            None => self.computed(|point| point.multiplied_out(base))?,
        };
        self.moves |= poly.moves;
        Some(self.equation.insert((base.serial, poly)).1.value.clone())
    }

    fn multiplied_out(&mut self, base: &Base) -> Option<Rc<[Residue]>> {
        let vanished = self.vanished(base);
        let vanishing = self.vanishing;
        self.vanishing &= vanished == [1];
        let roots = self.roots(base);
        self.vanishing = vanishing;
        let first = if base.monic {
            Residue::ONE
        } else {
            self.letter(Name::of(ROOT))?
        };
        let mut poly = general::with_roots(&roots?);
        for (place, coefficient) in poly.iter_mut().rev().enumerate() {
            *coefficient = *coefficient
                * if vanished.contains(&place) {
                    Residue::ZERO
                } else {
                    first
                };
        }
        Some(poly.into())
    }

    pub(super) fn ruled(&mut self, name: Name, rule: &Meaning) -> Option<Residue> {
        let index = || name.number().filter(|&index| index <= MAX_INDEX);
        let at = |poly: &[Residue], power: i64| {
            usize::try_from(power)
                .ok()
                .and_then(|power| poly.get(power).copied())
                .unwrap_or_default()
        };
        match rule {
            Meaning::Formula(formula) => self.value(formula),
            Meaning::Run(letter, offset, formula) => self.with(
                &[(*letter, Residue::from(i64::from(index()?) - offset))],
                formula,
            ),
            Meaning::Degree(base) => Some(Residue::from(self.degree(base) as i64)),
            Meaning::Root(base, place) => self.roots(base)?.get(*place).copied(),
            Meaning::Given(base, place, negated) => {
                let power = self.degree(base) as i64 - *place as i64;
                Some(at(&self.equation(base)?, power).negated_if(*negated))
            }
            Meaning::Derived(base, derivation, power, offset, negated) => {
                let power = self.whole(power)? + offset;
                Some(at(&self.derived(base, *derivation)?, power).negated_if(*negated))
            }
            Meaning::PowerSums(base) => {
                let power: i64 = index()?.into();
                self.roots(base)?
                    .iter()
                    .try_fold(Residue::ZERO, |sum, root| Some(sum + root.pow(power)?))
            }
            Meaning::Series(base) => {
                let reversed: Vec<Residue> = self.equation(base)?.iter().copied().rev().collect();
                general::reciprocal_term(&reversed, index()? as usize)
            }
            Meaning::Inverse(other) => {
                let mut series = vec![Residue::ONE];
                for place in 1..=index()? {
                    series.push(self.letter(other.indexed(place))?);
                }
                general::reciprocal_term(&series, series.len() - 1)
            }
        }
    }
}
