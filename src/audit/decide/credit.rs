//! How far one opinion of a method may be trusted. `x = 2.0945515` fits no root by chance, so the
//! opinion on it stands, while that on `x = 2` is left to the witnesses.

use super::opinions::{is_in_letters, is_named};
use super::scope::has_long_number;
use super::{Dossier, excuses};
use crate::audit::claim::{Caveat, Claim};
use crate::audit::compare::Program;
use crate::audit::context::Ground;
use crate::audit::evidence::Evidence;
use crate::audit::finding::{Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::audit::slips::Change;
use crate::prose::Role;

/// A formula with so many numbers, signs and letters is not one slip from another by chance.
const TELLING_SIZE: usize = 5;
/// Neighbouring exercises are often one figure apart, unless they are so large.
const TELLING_REPETITION: usize = 12;

enum Credit {
    Full,
    /// It is a fault that counts only as a clue.
    Hint,
    None,
}

/// What the links under an opinion look like.
struct LinkProfile {
    letters: usize,
    size: usize,
    has_long_number: bool,
    /// One of its letters is a whole, such as `f(x)`.
    is_opaque: bool,
}

impl Dossier<'_> {
    pub(super) fn hear(&mut self, findings: Vec<Finding>) {
        let credits: Vec<Credit> = findings
            .iter()
            .map(|it| self.credit(it, &findings))
            .collect();
        for (finding, credit) in findings.into_iter().zip(credits) {
            match credit {
                Credit::Full => self.opinions.trusted.push(finding),
                Credit::Hint => self.opinions.hints.push(finding),
                Credit::None => {}
            }
        }
    }

    fn credit(&self, opinion: &Finding, all: &[Finding]) -> Credit {
        let shape = LinkProfile {
            letters: self
                .programs(opinion)
                .map(|it| it.letters.len())
                .max()
                .unwrap_or(0),
            size: self.size(opinion.span),
            has_long_number: has_long_number(opinion.span.of(self.source)),
            is_opaque: self.programs(opinion).all(Program::is_opaque),
        };
        if !shape.has_long_number && !self.is_in_scope(opinion, all) {
            return Credit::None;
        }
        let first = self.all.links_in(opinion.span).next();
        match (first.map(|link| self.all.claim_of(link)), opinion.verdict) {
            (Some(claim), Verdict::Differs) => self.credit_of_fault(opinion, claim, &shape),
            (Some(claim), _) if !self.is_good_account(opinion, claim, &shape) => Credit::None,
            (None, Verdict::Differs) if is_repetition(opinion, &shape) => Credit::None,
            _ => Credit::Full,
        }
    }

    fn credit_of_fault(&self, opinion: &Finding, claim: &Claim, shape: &LinkProfile) -> Credit {
        let evidence = || self.evidence[self.all.links_in(opinion.span)].iter();
        let is_plain = !is_named(opinion);
        let is_true = evidence().all(|it| it.ground() == Some(Ground::Alone));
        if claim.stance.caveat == Some(Caveat::NotAsserted)
            || is_plain && is_true && opinion.span != claim.span
        {
            return Credit::None;
        }
        let is_unsure = || {
            claim.stance.is_obscure
                || claim.is_in_suspense
                || self.borrows(opinion, claim)
                || self.has_other_slip(opinion)
        };
        let has_call = self.programs(opinion).any(Program::is_opaque);
        if is_plain
            && (!shape.has_long_number && is_unsure()
                || has_call && opinion.repair.is_empty() && opinion.rests_on.is_empty())
        {
            return Credit::Hint;
        }
        if knows_more(opinion, claim) {
            return Credit::Full;
        }
        let mut links = self.all.links_in(opinion.span);
        let is_excused = links.any(|link| excuses::excuse(self, link).is_some());
        if shape.letters > 0 && (is_excused || is_repetition(opinion, shape)) {
            return Credit::None;
        }
        let is_borne_out = evidence().all(|it| it.support.is_some());
        let is_trusted = match opinion.kind {
            _ if shape.letters == 0 => false,
            _ if is_in_letters(opinion) => {
                let is_modelled =
                    opinion.kind == StepKind::Identity && !opinion.rests_on.is_empty();
                let is_telling = shape.size >= TELLING_SIZE && !shape.is_opaque;
                (is_telling || is_modelled || self.has_misread_letter(opinion))
                    && !evidence().all(Evidence::follows)
            }
            StepKind::Arithmetic => {
                let is_value_of_function = shape.is_opaque && shape.size <= 2;
                shape.has_long_number && !is_borne_out || is_value_of_function
            }
            StepKind::Assignment | StepKind::Restatement => shape.has_long_number,
            _ => {
                let is_polynomial = shape.letters == 1 || shape.is_opaque && shape.may_be_named();
                is_polynomial && (shape.has_long_number || !is_borne_out)
            }
        };
        if is_trusted {
            Credit::Full
        } else {
            Credit::Hint
        }
    }

    fn is_good_account(&self, opinion: &Finding, claim: &Claim, shape: &LinkProfile) -> bool {
        let is_derived = claim.stance.role == Role::Derived;
        let has_name = || {
            self.programs(opinion)
                .all(|it| it.subject().is_some() || it.is_opaque())
        };
        let is_trusted = match opinion.kind {
            // What was multiplied out on no ground that it names is for the witnesses to confirm.
            StepKind::Identity if opinion.rests_on.is_empty() && opinion.computed.is_some() => {
                false
            }
            // An exercise owes nothing to what the letters meant in the text before it.
            _ if is_in_letters(opinion) => {
                shape.size >= TELLING_SIZE
                    && !shape.is_opaque
                    && (!claim.is_in_long_list || opinion.rests_on.is_empty())
                    || is_derived
                    || shape.is_opaque && opinion.kind == StepKind::Identity
            }
            _ if shape.has_long_number => true,
            StepKind::Restatement => false,
            StepKind::Arithmetic | StepKind::Assignment => {
                // A formula in letters comes to 0 or 1 by many an accident.
                let is_trivial = matches!(opinion.computed.as_deref(), Some("0" | "1" | "-1"));
                opinion.method.is_some() && shape.size > 3 && (is_named(opinion) || !is_trivial)
                    || self.programs(opinion).any(|it| it.letters.len() <= 1)
            }
            StepKind::Substitution | StepKind::Derivative | StepKind::Normalisation
                if shape.may_be_named() && has_name() =>
            {
                true
            }
            _ => shape.letters == 1 || is_derived,
        };
        knows_more(opinion, claim) || shape.letters > 0 && is_trusted
    }

    /// Whether it judges an entry in a list of exercises by what is outside the entry.
    fn borrows(&self, opinion: &Finding, claim: &Claim) -> bool {
        let mut grounds = opinion
            .rests_on
            .iter()
            .flat_map(|it| self.all.links_in(*it));
        claim.is_listed
            && !is_in_letters(opinion)
            && grounds.any(|it| self.all.claim_of(it).item != claim.item)
    }

    /// Whether the witnesses know of a common slip that would do as well as the one that it repairs.
    fn has_other_slip(&self, opinion: &Finding) -> bool {
        let evidence = &self.evidence[self.all.links_in(opinion.span)];
        let refutations = evidence.iter().flat_map(|it| &it.refutations);
        let mut mends = refutations
            .filter(|it| it.1.is_first)
            .flat_map(|it| &it.1.mends);
        let places = || opinion.repair.iter().map(|edit| edit.span);
        let is_other = |mend: &Change| places().all(|place| !mend.span.contains(place));
        // They cannot doubt the sign of equality itself.
        places().any(|place| !place.of(self.source).contains('='))
            && mends.any(|mend| mend.cost() == 0 && is_other(mend))
    }

    /// No sister formula has a letter just where this one should have a figure, or the letter
    /// of like shape that the text prints there in another place.
    fn has_misread_letter(&self, opinion: &Finding) -> bool {
        let [edit] = &opinion.repair[..] else {
            return false;
        };
        edit.span.of(self.source).contains(char::is_alphabetic)
            && (edit.text.parse::<u8>().is_ok() || !opinion.witnesses.is_empty())
    }

    fn programs(&self, opinion: &Finding) -> impl Iterator<Item = &Program> {
        let links = &self.all.links[self.all.links_in(opinion.span)];
        links.iter().map(|link| link.program())
    }
}

impl LinkProfile {
    /// The name of a polynomial counts as a second letter.
    fn may_be_named(&self) -> bool {
        self.letters == 2 && self.size >= TELLING_SIZE
    }
}

/// Whether it rests on what the witnesses cannot see: a method, a stated step, or more of the text.
fn knows_more(opinion: &Finding, claim: &Claim) -> bool {
    is_named(opinion) || opinion.is_stated || !claim.span.contains(opinion.span)
}

/// Whether it takes a short formula for a miscopy of an earlier one.
fn is_repetition(opinion: &Finding, shape: &LinkProfile) -> bool {
    opinion.kind == StepKind::Normalisation
        && !is_named(opinion)
        && !shape.has_long_number
        && shape.size < TELLING_REPETITION
}
