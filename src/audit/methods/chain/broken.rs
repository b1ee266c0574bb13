//! Finds the wrong member of a chain whose members are not all equal.

use super::{ChainClaim, Member, Trial, real};
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Reservation, Trust};
use crate::audit::methods::thresholds::{RECENT, TELLING_FIGURES};
use crate::audit::methods::tracked::Slot;
use crate::math::Rat;
use crate::notation::{Expr, Kind, Name, Slip, SlipKind};

/// The most ways of reading a broken chain that are searched for a slip.
const MAX_READINGS: usize = 4;

impl ChainClaim<'_> {
    /// A chain whose members are not all equal.
    pub(super) fn broken(&self, trials: &[Trial]) -> Option<Opinion> {
        let support = |trial: &Trial| {
            2 * trial.sound() + usize::from(trial.member.is_none() && trial.sound() > 0)
        };
        let most = trials.iter().map(support).max()?;
        let mut readings: Vec<(&Trial, Vec<Vec<Slip>>)> = Vec::new();
        for trial in trials
            .iter()
            .filter(|trial| support(trial) == most && trial.sound() < self.members.len())
            .take(MAX_READINGS)
        {
            let wrong = self
                .members
                .iter()
                .zip(&trial.nearness)
                .filter(|pair| *pair.1 == Closeness::Differs);
            readings.push((
                trial,
                wrong
                    .flat_map(|(member, _)| self.slips(member, &[trial]))
                    .collect(),
            ));
        }
        if let Some(opinion) = (most == 2)
            .then(|| self.misread_throughout(trials))
            .flatten()
        {
            return Some(opinion);
        }
        let (trial, parts, gravity) = self.likeliest(readings, trials)?;
        let vouched = most > 2;
        let lettered = self
            .members
            .iter()
            .any(|member| member.has_letters && !self.is_certain(member.expr));
        if self.is_excused(trial, &parts, vouched) {
            return None;
        }
        let figures = self
            .members
            .iter()
            .map(|member| member.expr.figures())
            .min()?;
        let doubt = match gravity {
            0 if vouched || !lettered || figures >= TELLING_FIGURES => None,
            _ if vouched && (!lettered || most > 3) => None,
            1 if !lettered && self.has_letters() => None,
            _ => Some(Reservation::Witness),
        };
        let mut opinion = Opinion {
            doubt,
            ..self.differs(trial, parts)
        };
        opinion.quotes = self.quotes_fault(trial, trials);
        if trial.nearness.last() != Some(&Closeness::Differs) && vouched {
            opinion.finding.as_mut()?.evidence =
                Some("the chain goes on to the right value".into());
        }
        Some(opinion)
    }

    /// The trial to go by, with the slips of its wrong members. The last is 0 if one slip explains each
    /// of them, 1 if some has several wrong figures, and 2 if nothing mends it.
    fn likeliest<'t>(
        &self,
        readings: Vec<(&'t Trial, Vec<Vec<Slip>>)>,
        trials: &[Trial],
    ) -> Option<(&'t Trial, Vec<Vec<Slip>>, u8)> {
        let worst = |parts: &[Vec<Slip>]| {
            parts
                .iter()
                .map(|slips| {
                    slips
                        .first()
                        .map_or(2, |slip| u8::from(slip.kind == SlipKind::Figures))
                })
                .max()
                .unwrap_or(2)
        };
        let blames_letters = |trial: &Trial| {
            self.members
                .iter()
                .zip(&trial.nearness)
                .any(|(member, nearness)| member.has_letters && *nearness == Closeness::Differs)
        };
        let order = |(trial, parts): &(&Trial, Vec<Vec<Slip>>)| {
            (
                self.quotes_fault(trial, trials).is_none(),
                worst(parts),
                trial.slot == Slot::Printed,
                blames_letters(trial),
            )
        };
        let best = readings.iter().map(order).min()?;
        let mut tied = readings
            .into_iter()
            .filter(|reading| order(reading) == best);
        let (trial, mut parts) = tied.next()?;
        // Where either of two members may be the wrong one, both are marked and neither is repaired.
        for (_, other) in tied.filter(|other| other.0.nearness != trial.nearness) {
            parts.first_mut()?.extend(other.into_iter().flatten());
        }
        Some((trial, parts, best.1))
    }

    /// No member is right, but each is one slip of reading from a value that is offered.
    fn misread_throughout(&self, trials: &[Trial]) -> Option<Opinion> {
        for trial in trials
            .iter()
            .filter(|trial| trial.member.is_none() && trial.offer.trust != Trust::Guess)
            .take(MAX_READINGS)
        {
            let parts: Vec<Vec<Slip>> = self
                .members
                .iter()
                .flat_map(|member| self.slips(member, &[trial]))
                .collect();
            if parts
                .iter()
                .all(|slips| slips.first().is_some_and(|slip| slip.kind.is_of_reading()))
            {
                return Some(self.differs(trial, parts));
            }
        }
        None
    }

    /// Whether the chain may never have been meant to hold exactly.
    fn is_excused(&self, trial: &Trial, parts: &[Vec<Slip>], vouched: bool) -> bool {
        let fragment = !vouched
            && (self.view.placed.tabular
                || self.members.iter().all(|member| member.figure.is_some())
                || self.members.last().is_some_and(|it| it.expr.is_zero()));
        // Old tables give sines and tangents in whole parts of a large radius.
        let is_tabled = |member: &Member| matches!(member.expr.kind, Kind::Function(..));
        let to_radius = self.members.iter().any(is_tabled)
            && parts
                .iter()
                .flatten()
                .any(|slip| slip.kind == SlipKind::LostPoint);
        fragment
            || to_radius
            || self.nearly
            || self.view.context.denied
            || (!vouched && self.is_rounding(trial))
    }

    /// The earlier fault whose wrong figure the chain quotes, though it ends in the right value.
    pub(super) fn quotes_fault(&self, trial: &Trial, trials: &[Trial]) -> Option<usize> {
        let is_twin = |other: &&Trial| {
            other.slot == Slot::Printed
                && other.member == trial.member
                && other.offer.step.text == trial.offer.step.text
        };
        let printed = trials.iter().find(is_twin)?;
        let mut pairs = trial.nearness.iter().zip(&printed.nearness);
        let explained = trial.nearness.last() != Some(&Closeness::Differs)
            && pairs.all(|(right, printed)| right.min(printed) != &Closeness::Differs);
        self.fault_behind(printed).filter(|_| explained)
    }

    /// Whether the expression is a value of the example's own function, or has no letters but the
    /// coefficients of the series in hand.
    pub(super) fn is_certain(&self, expr: &Expr) -> bool {
        let names = expr.names();
        let is_named = |name: &Name| {
            self.view
                .ledger
                .equations
                .iter()
                .rev()
                .take(RECENT)
                .any(|equation| equation.name == Some(Name { primes: 0, ..*name }))
        };
        let value_of_function =
            names.is_empty() && matches!(&expr.kind, Kind::Call(name, _) if is_named(name));
        value_of_function
            || !names.is_empty()
                && names.into_iter().all(|name| {
                    self.view
                        .ledger
                        .series
                        .as_ref()
                        .is_some_and(|series| series.coefficient(name).is_some())
                })
    }

    /// Whether the only trouble is a whole number or fraction put for something near it.
    pub(super) fn is_rounding(&self, trial: &Trial) -> bool {
        let values = || {
            self.members
                .iter()
                .filter_map(|member| real(member.value.get(trial.slot)))
        };
        let whole = self
            .members
            .iter()
            .filter_map(|member| member.figure.as_ref())
            .filter(|figure| figure.numeral().is_some_and(|numeral| numeral.places == 0));
        whole.into_iter().any(|figure| {
            values().all(|value| figure::within(&figure.value, &Rat::one(), value))
                && values().any(|value| !value.exact().is_some_and(Rat::is_integer))
        })
    }
}
