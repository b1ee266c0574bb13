//! The opinions of the historical methods, and how far each may be trusted.

use super::Decision;
use crate::audit::claim::Claims;
use crate::audit::finding::{Finding, Verdict, meeting};
use crate::source::Span;

/// How many claims of a passage must bear out a statement from another before it counts there.
const BEARERS: usize = 2;

/// In reading order. None is unchecked.
pub struct Opinions(pub Vec<Finding>);

impl Opinions {
    /// Leaves out those that rest on another passage, unless theirs bears that out.
    pub fn in_scope(mut findings: Vec<Finding>, all: &Claims) -> Opinions {
        findings.retain(|finding| finding.verdict != Verdict::Unchecked);
        let passage = |span: Span| all.passage(span.start);
        let is_in_scope = |own: &Finding| {
            let start = findings.partition_point(|other| passage(other.span) < passage(own.span));
            let fellows = || {
                findings[start..]
                    .iter()
                    .take_while(|other| passage(other.span) == passage(own.span))
            };
            let is_borne_out = |ground: &Span| {
                let bears = |other: &&Finding| {
                    other.verdict.is_sound()
                        && other
                            .rests_on
                            .iter()
                            .any(|it| passage(*it) == passage(*ground))
                };
                fellows().filter(bears).nth(BEARERS - 1).is_some()
            };
            own.rests_on
                .iter()
                .all(|ground| passage(*ground) == passage(own.span) || is_borne_out(ground))
        };
        Opinions(
            findings
                .iter()
                .filter(|it| is_in_scope(it))
                .cloned()
                .collect(),
        )
    }

    pub fn on(&self, span: Span) -> impl Iterator<Item = &Finding> {
        meeting(&self.0, span).map(|at| &self.0[at])
    }

    pub fn fault_in(&self, span: Span) -> Option<&Finding> {
        self.on(span)
            .find(|opinion| opinion.verdict == Verdict::Differs)
    }

    /// Whether a method accounts for the whole of it, as a right step or a carried one.
    pub fn accounts_for(&self, span: Span) -> bool {
        self.on(span)
            .any(|opinion| opinion.verdict != Verdict::Differs && opinion.span.contains(span))
    }

    /// Those that no decision overrules. What was carried from a withdrawn fault goes with it.
    pub fn standing(self, decisions: &[(Span, Decision)]) -> impl Iterator<Item = Finding> + use<> {
        let is_overruled = |opinion: &Finding| {
            let at = decisions.partition_point(|it| it.0.end <= opinion.span.start);
            let is_trouble = |it: &(Span, Decision)| {
                matches!(
                    it.1,
                    Decision::Fault(_) | Decision::Carried(_) | Decision::Query(_)
                )
            };
            decisions[at..]
                .iter()
                .take_while(|it| it.0.overlaps(opinion.span))
                .any(is_trouble)
                && opinion.verdict.is_sound()
        };
        let kept: Vec<Finding> = self.0.into_iter().filter(|it| !is_overruled(it)).collect();
        kept.into_iter()
    }

    /// Withdraws the faults that were found by working from the printed form of this one.
    pub fn forget_faults_from(&mut self, fault: Span) {
        self.0.retain(|opinion| {
            opinion.verdict != Verdict::Differs
                || opinion.span.overlaps(fault)
                || !opinion.rests_on.iter().any(|ground| ground.overlaps(fault))
        });
    }
}
