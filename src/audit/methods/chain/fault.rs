//! Names the slip in a wrong member of a chain, and writes the finding.

use super::{ChainClaim, Member, Trial, real, step};
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::tracked::{Slot, Tracked};
use crate::notation::{Expr, Scope, Slip, SlipKind, Value};

impl ChainClaim<'_> {
    /// For each trial, the likeliest slips that would make the member agree with it.
    pub(super) fn slips(&self, member: &Member, trials: &[&Trial]) -> Vec<Vec<Slip>> {
        if let Some(figure) = &member.figure {
            let mend = |trial: &&Trial| {
                real(trial.target()).and_then(|real| {
                    figure::mend(figure, real, self.view.source(), self.view.point())
                })
            };
            return trials
                .iter()
                .map(|trial| mend(trial).into_iter().collect())
                .collect();
        }
        let mut found = vec![Vec::new(); trials.len()];
        if trials.is_empty() {
            return found;
        }
        for (value, slip) in member.neighbours.get_or_init(|| self.neighbours(member)) {
            for (slips, _) in found
                .iter_mut()
                .zip(trials)
                .filter(|(_, trial)| self.is_met(value.get(trial.slot), trial))
            {
                slips.push(slip.clone());
            }
        }
        for slips in found.iter_mut().filter(|slips| {
            slips
                .iter()
                .any(|slip| slip.kind.is_of_reading() && slip.kind != SlipKind::Exponent)
        }) {
            slips.retain(|slip| slip.kind.is_of_reading());
        }
        found
    }

    /// The value that the member had before each slip that it may have suffered.
    fn neighbours(&self, member: &Member) -> Vec<(Tracked<Value>, Slip)> {
        let mut neighbours = self.view.neighbours(member.expr).peekable();
        let (slack, mut known): (u32, Vec<(&Expr, Value)>) = (1, Vec::new());
        if neighbours.peek().is_some() {
            Scope {
                slack,
                ..Scope::EMPTY
            }
            .learn(member.expr, &mut known);
        }
        let valued = |(expr, slip): (Expr, Slip)| {
            let value = |scope: &Scope| {
                Scope {
                    slack,
                    known: &known,
                    ..*scope
                }
                .value(&expr)
            };
            Some((self.view.ledger.tracked(None, value)?, slip))
        };
        neighbours.filter_map(valued).collect()
    }

    /// Whether a value would agree with the trial, whose target may itself be a rounded figure.
    pub(super) fn is_met(&self, value: &Value, trial: &Trial) -> bool {
        match (
            trial.member.and_then(|at| self.members[at].figure.as_ref()),
            real(value),
        ) {
            (Some(figure), Some(real)) => figure::compare(figure, real) == Closeness::Agrees,
            _ => value.meets(trial.target()),
        }
    }

    pub(super) fn differs(&self, trial: &Trial, parts: Vec<Vec<Slip>>) -> Opinion {
        let computed = self.shown(trial.target());
        let wrong: Vec<&Member> = self
            .members
            .iter()
            .zip(&trial.nearness)
            .filter(|pair| *pair.1 == Closeness::Differs)
            .map(|pair| pair.0)
            .collect();
        let headline = match (self.subject, wrong.as_slice()) {
            (Some(name), _) if self.members.len() == 1 => format!("{name} should be {computed}"),
            (_, [member, ..]) if member.figure.is_some() => format!(
                "{} should be {computed}",
                self.view.document.quote(member.expr.span)
            ),
            (_, [member, ..]) => format!(
                "{} makes {}, not {computed}",
                self.view.document.quote(member.expr.span),
                self.shown(member.value.get(trial.slot))
            ),
            (_, []) => format!("the value should be {computed}"),
        };
        let printed = wrong
            .last()
            .map(|member| (member.value.working().clone(), self.view.id));
        let mut step = step(trial);
        if trial
            .member
            .is_some_and(|at| self.members[at].figure.is_some())
        {
            step.text = "the other side".into();
        }
        let mut opinion = Opinion::differs(self.view.span(), step, computed, headline, &parts);
        if let Some(finding) = opinion
            .finding
            .as_mut()
            .filter(|finding| finding.marks.is_empty())
        {
            finding.marks = wrong.iter().map(|member| member.expr.span).collect();
        }
        // What only carries an earlier fault still carries it when its own slip is mended.
        let (right, printed) = match trial
            .offer
            .value
            .fault()
            .filter(|_| trial.slot == Slot::Printed && trial.member.is_none())
        {
            Some(fault) => (
                &trial.offer.value.right,
                Some((trial.target().clone(), fault)),
            ),
            None => (trial.target(), printed),
        };
        self.entered(
            opinion,
            Tracked {
                right: right.clone(),
                rounded: None,
                printed,
            },
        )
    }
}
