//! The opinions of the historical methods, and how far each may be trusted.
//!
//! A named method knows what the witnesses cannot, such as a coefficient of a series. An opinion on
//! a plain relation must square with the witnesses, and is often no more than a clue to them.

use super::{Dossier, Trouble, excuses};
use crate::audit::claim::Caveat;
use crate::audit::finding::{Cause, Finding, Verdict, meeting};
use crate::audit::methods::FORMULA;
use crate::audit::slips::Change;
use crate::prose::Role;
use crate::source::Span;

/// How many claims of a passage must bear out a statement from another before it counts there.
const BEARERS: usize = 2;
/// So many bytes away, a statement is as far off as if it were in another passage.
const FAR_BYTES: usize = 8_000;
/// How many bytes away the other work of a method shows whether it is the right one.
const NEAR_BYTES: usize = 2_000;
/// A number with so many figures, ciphers apart, is not one slip from another by chance.
const TELLING_FIGURES: usize = 5;
/// Nor is a formula with so many numbers, signs and letters.
const TELLING_SIZE: usize = 5;
/// Neighbouring exercises are often one figure apart, unless they are so large.
const TELLING_REPETITION: usize = 12;

/// Each list is in reading order.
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
    matches!(opinion.kind, "identity" | "derivation")
}

pub fn is_named(opinion: &Finding) -> bool {
    opinion.method.is_some_and(|method| method != FORMULA)
}

impl Dossier<'_> {
    pub(super) fn hear(&mut self, findings: Vec<Finding>) {
        let credit = |it: &Finding| {
            if is_long(it.span.of(self.source))
                || self.is_in_scope(it, &findings) && !is_unconfirmed(it, &findings)
            {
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

    /// An opinion may rest on what is far off only if its words cite that, or other work near it
    /// bears that out.
    fn is_in_scope(&self, own: &Finding, all: &[Finding]) -> bool {
        let is_near = |one: Span, other: Span| {
            self.all.passage(one.start) == self.all.passage(other.start)
                && one.start.abs_diff(other.start) <= FAR_BYTES
        };
        let claim = |span: Span| Some(self.all.claim_of(self.all.links_in(span).next()?));
        let is_cited = |ground: Span| {
            let label = claim(ground).and_then(|it| it.label.as_ref());
            label
                .zip(claim(own.span))
                .is_some_and(|(label, it)| it.stance.cites.contains(label))
        };
        let is_borne_out = |ground: Span| {
            let start = own.span.start.saturating_sub(FAR_BYTES);
            let fellows = meeting(all, Span::new(start, own.span.end + FAR_BYTES));
            let bears = |other: &&Finding| {
                other.verdict.is_sound()
                    && is_near(other.span, own.span)
                    && other.rests_on.iter().any(|it| is_near(*it, ground))
                    && self.is_telling(other.span)
            };
            fellows
                .map(|at| &all[at])
                .filter(bears)
                .nth(BEARERS - 1)
                .is_some()
        };
        let mut grounds = own.rests_on.iter();
        self.size(own.span) >= TELLING_REPETITION && own.kind == "identity"
            || grounds.all(|&it| is_near(it, own.span) || is_cited(it) || is_borne_out(it))
    }

    /// How many numbers, signs and letters the longest link there has.
    fn size(&self, span: Span) -> usize {
        let links = self.all.links[self.all.links_in(span)].iter();
        links
            .map(|it| it.program().printed().count())
            .max()
            .unwrap_or(0)
    }

    /// Whether there is more to it than to `x = 1`, which many an equation allows by chance.
    fn is_telling(&self, span: Span) -> bool {
        let digits = span.of(self.source).matches(|c: char| c.is_ascii_digit());
        digits.count() > 1 || self.all.links_in(span).is_empty() || self.size(span) > 3
    }

    fn credit(&self, opinion: &Finding) -> Credit {
        let links = || self.all.links_in(opinion.span);
        let is_fault = opinion.verdict == Verdict::Differs;
        let is_long = is_long(opinion.span.of(self.source));
        let Some(claim) = links().next().map(|first| self.all.claim_of(first)) else {
            let is_repetition =
                is_fault && opinion.kind == "normalisation" && !is_long && !is_named(opinion);
            return if is_repetition {
                Credit::None
            } else {
                Credit::Full
            };
        };
        if is_fault && claim.stance.caveat == Some(Caveat::NotAsserted) {
            return Credit::None;
        }
        if is_named(opinion) || opinion.is_stated || !claim.span.contains(opinion.span) {
            return Credit::Full;
        }
        let programs = || links().map(|link| self.all.links[link].program());
        let letters = programs().map(|it| it.letters.len()).max().unwrap_or(0);
        let size = programs()
            .filter(|it| !it.is_opaque())
            .map(|it| it.printed().count())
            .max()
            .unwrap_or(0);
        let is_derived = claim.stance.role == Role::Derived;
        let is_borne_out = links().all(|link| self.evidence[link].support.is_some());
        let is_value_of_function = programs().all(|it| it.is_opaque() && it.printed().count() <= 2);
        // The name of a polynomial counts as a second letter.
        let is_named_polynomial = self.size(opinion.span) >= TELLING_SIZE
            && programs().all(|it| it.subject().is_some() || it.is_opaque());
        let is_trusted = match (opinion.kind, is_fault) {
            _ if letters == 0 => false,
            (_, true) if links().any(|link| excuses::excuse(self, link).is_some()) => {
                return Credit::None;
            }
            ("identity" | "derivation", true) => {
                let is_modelled = opinion.kind == "identity" && !opinion.rests_on.is_empty();
                (size >= TELLING_SIZE || is_modelled)
                    && !links().all(|link| self.evidence[link].follows())
            }
            ("identity" | "derivation", false) => size >= TELLING_SIZE || is_derived,
            ("arithmetic", true) => is_long && !is_borne_out || is_value_of_function,
            ("assignment" | "restatement", true) | ("restatement", false) => is_long,
            ("arithmetic" | "assignment", false) => {
                is_long
                    || opinion.method.is_some() && size > 3
                    || programs().any(|it| it.letters.len() <= 1)
            }
            ("normalisation", true) if !is_long && size < TELLING_REPETITION => {
                return Credit::None;
            }
            (_, true) => {
                (letters == 1 || letters == 2 && is_named_polynomial) && (is_long || !is_borne_out)
            }
            ("substitution" | "derivative" | "normalisation", false)
                if letters == 2 && is_named_polynomial =>
            {
                true
            }
            (_, false) => letters == 1 || is_long || is_derived,
        };
        match (is_trusted, is_fault) {
            (true, _) => Credit::Full,
            (false, true) => Credit::Hint,
            (false, false) => Credit::None,
        }
    }
}

/// Whether a named method finds more faults hereabouts than right steps, and so is not the one used.
fn is_unconfirmed(own: &Finding, all: &[Finding]) -> bool {
    let near = Span::new(
        own.span.start.saturating_sub(NEAR_BYTES),
        own.span.end + NEAR_BYTES,
    );
    let fellows = || {
        meeting(all, near)
            .map(|at| &all[at])
            .filter(|other| other.method == own.method)
    };
    let faults = || {
        fellows()
            .filter(|it| it.verdict == Verdict::Differs)
            .count()
    };
    own.verdict == Verdict::Differs && is_named(own) && 2 * faults() > fellows().count()
}

fn is_long(text: &str) -> bool {
    let figures = |number: &str| {
        number
            .bytes()
            .filter(|digit| (b'1'..=b'9').contains(digit))
            .count()
    };
    text.split(|c: char| !c.is_ascii_digit() && !".·".contains(c))
        .any(|number| figures(number) >= TELLING_FIGURES)
}
