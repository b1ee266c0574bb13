//! The opinions of the historical methods, once they have been heard.
//!
//! A named method knows what the witnesses cannot, such as a coefficient of a series. An opinion on
//! a plain relation must square with the witnesses, and is often no more than a clue to them.

use super::{Dossier, Trouble};
use crate::audit::finding::{Cause, Finding, Verdict, meeting};
use crate::audit::kind::StepKind;
use crate::audit::methods::FORMULA;
use crate::audit::slips::Change;
use crate::source::Span;

/// Each list is in reading order.
#[derive(Default)]
pub struct Opinions {
    pub trusted: Vec<Finding>,
    /// Faults that count only as clues.
    pub hints: Vec<Finding>,
}

impl Opinions {
    pub fn on(&self, span: Span) -> impl Iterator<Item = &Finding> {
        meeting(&self.trusted, span).map(|at| &self.trusted[at])
    }

    pub fn fault_in(&self, span: Span) -> Option<&Finding> {
        self.on(span)
            .find(|opinion| opinion.verdict == Verdict::Differs)
    }

    pub fn doubts(&self, span: Span) -> bool {
        self.fault_in(span).is_some() || meeting(&self.hints, span).next().is_some()
    }

    /// A hint that finds the very slip that the witnesses do, and has seen the right value used.
    pub fn witnessed(&self, span: Span, mends: &[Change]) -> Option<&Finding> {
        let [mend] = mends else {
            return None;
        };
        meeting(&self.hints, span)
            .map(|at| &self.hints[at])
            .find(|hint| {
                hint.cause == Some(Cause::Copy)
                    && !hint.witnesses.is_empty()
                    && !hint.repair.is_empty()
                    && hint.repair.iter().all(|edit| mend.span.contains(edit.span))
            })
    }

    /// The opinion that accounts for the whole of it, as a right step or a carried one.
    pub fn account_of(&self, span: Span) -> Option<&Finding> {
        self.on(span)
            .find(|opinion| opinion.verdict != Verdict::Differs && opinion.span.contains(span))
    }

    /// Withdraws the faults that were found by working from the printed form of this one.
    pub fn forget_faults_from(&mut self, fault: Span) {
        self.trusted.retain(|opinion| {
            opinion.verdict != Verdict::Differs
                || opinion.span.overlaps(fault)
                || !opinion.rests_on.iter().any(|ground| ground.overlaps(fault))
        });
    }
}

pub fn is_in_letters(opinion: &Finding) -> bool {
    matches!(opinion.kind, StepKind::Identity | StepKind::Derivation)
}

pub fn is_named(opinion: &Finding) -> bool {
    opinion.method.is_some_and(|method| method != FORMULA)
}

impl Dossier<'_> {
    /// What a method took to be carried from a fault goes with that fault.
    pub(super) fn forget_the_carried_of_no_fault(&mut self) {
        let is_fault = |span: Span| {
            let is_found = |link: usize| {
                matches!(
                    self.troubles.get(&link),
                    Some(Trouble::Fault(_) | Trouble::Misread(_))
                )
            };
            self.opinions.fault_in(span).is_some() || self.all.links_in(span).any(is_found)
        };
        let kept: Vec<bool> = self
            .opinions
            .trusted
            .iter()
            .map(|it| it.carried_from.is_none_or(is_fault))
            .collect();
        let mut kept = kept.into_iter();
        self.opinions.trusted.retain(|_| kept.next() == Some(true));
    }
}
