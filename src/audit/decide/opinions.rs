//! The opinions of the historical methods, and how far each may be trusted.
//!
//! A named method knows what the witnesses cannot, such as a coefficient of a series. An opinion on
//! a plain relation must square with the witnesses, and is often no more than a clue to them.

use super::{Dossier, Trouble, excuses};
use crate::audit::claim::Caveat;
use crate::audit::finding::{Finding, Verdict, meeting};
use crate::audit::methods::FORMULA;
use crate::prose::Role;
use crate::source::Span;

/// How many claims of a passage must bear out a statement from another before it counts there.
const BEARERS: usize = 2;
/// A number with so many figures, ciphers apart, is not one slip from another by chance.
const TELLING_FIGURES: usize = 5;
/// Nor is a formula with so many numbers, signs and letters.
const TELLING_SIZE: usize = 8;

/// Each list is in reading order, and none of it is unchecked.
#[derive(Default)]
pub struct Opinions {
    pub trusted: Vec<Finding>,
    /// Faults that count only as clues.
    pub hints: Vec<Finding>,
}

#[derive(PartialEq)]
enum Credit {
    Full,
    Hint,
    None,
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

pub fn is_named(opinion: &Finding) -> bool {
    opinion.method.is_some_and(|method| method != FORMULA)
}

impl Dossier<'_> {
    pub(super) fn hear(&mut self, mut findings: Vec<Finding>) {
        findings.retain(|finding| finding.verdict != Verdict::Unchecked);
        let credit = |it: &Finding| {
            if self.is_in_scope(it, &findings) {
                self.credit(it)
            } else {
                Credit::None
            }
        };
        let credits: Vec<Credit> = findings.iter().map(credit).collect();
        for (finding, credit) in findings.into_iter().zip(credits) {
            match credit {
                Credit::Full => self.opinions.trusted.push(finding),
                Credit::Hint => self.opinions.hints.push(finding),
                Credit::None => {}
            }
        }
    }

    /// What a method took to be carried from a fault goes with that fault.
    pub(super) fn forget_the_carried_of_no_fault(&mut self) {
        let is_fault = |span: Span| {
            let is_found =
                |link: usize| matches!(self.troubles.get(&link), Some(Trouble::Fault(_)));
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

    /// An opinion may rest on another passage only if its own bears that out.
    fn is_in_scope(&self, own: &Finding, all: &[Finding]) -> bool {
        let passage = |span: Span| self.all.passage(span.start);
        let start = all.partition_point(|other| passage(other.span) < passage(own.span));
        let is_borne_out = |ground: &Span| {
            let fellows = all[start..]
                .iter()
                .take_while(|other| passage(other.span) == passage(own.span));
            let bears = |other: &&Finding| {
                other.verdict.is_sound()
                    && other
                        .rests_on
                        .iter()
                        .any(|it| passage(*it) == passage(*ground))
            };
            fellows.filter(bears).nth(BEARERS - 1).is_some()
        };
        own.rests_on
            .iter()
            .all(|ground| passage(*ground) == passage(own.span) || is_borne_out(ground))
    }

    fn credit(&self, opinion: &Finding) -> Credit {
        let links = || self.all.links_in(opinion.span);
        let Some(first) = links().next() else {
            return Credit::Full;
        };
        let (claim, is_fault) = (
            self.all.claim_of(first),
            opinion.verdict == Verdict::Differs,
        );
        if is_fault && claim.stance.caveat == Some(Caveat::NotAsserted) {
            return Credit::None;
        }
        if is_named(opinion) || opinion.is_stated || !claim.span.contains(opinion.span) {
            return Credit::Full;
        }
        let programs = || links().map(|link| self.all.links[link].program());
        let letters = programs().map(|it| it.letters.len()).max().unwrap_or(0);
        let is_rich = programs().any(|it| it.printed().count() >= TELLING_SIZE);
        let is_long = programs()
            .flat_map(|it| it.printed())
            .filter_map(|leaf| leaf.numeral())
            .any(|it| it.digits.bytes().filter(|digit| *digit != b'0').count() >= TELLING_FIGURES);
        let is_general = matches!(opinion.kind, "identity" | "derivation");
        let is_of_polynomial =
            !is_general && !matches!(opinion.kind, "arithmetic" | "assignment" | "restatement");
        let is_borne_out = |link: usize| self.evidence[link].support.is_some();
        let is_trusted = if letters == 0 {
            false
        } else if !is_fault {
            let is_value = links().any(|link| self.all.links[link].program().letters.len() == 1);
            is_long
                || links().any(is_borne_out)
                || match opinion.kind {
                    "restatement" => false,
                    _ if is_general => is_rich || claim.stance.role == Role::Derived,
                    _ if is_of_polynomial => letters == 1 || claim.stance.role == Role::Derived,
                    _ => is_value || links().any(|link| self.all.links[link].is_in_figures()),
                }
        } else if links().any(|link| excuses::excuse(self, link).is_some()) {
            return Credit::None;
        } else if is_long {
            true
        } else {
            let is_meant = opinion.kind != "normalisation" || claim.stance.role == Role::Derived;
            !links().all(is_borne_out)
                && (is_general && is_rich || is_of_polynomial && letters == 1 && is_meant)
        };
        match (is_trusted, is_fault) {
            (true, _) => Credit::Full,
            (false, true) => Credit::Hint,
            (false, false) => Credit::None,
        }
    }
}
