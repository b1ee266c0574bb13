//! Gathers the clues on a link that fails: from its own place, from its premises, and from the slip.

use super::clues::{Clue, Clues};
use super::echo::echo;
use super::opinions::is_in_letters;
use super::{Dossier, NEAR, Suspect, excuses, steps};
use crate::audit::claim::Link;
use crate::audit::compare::LeafKind;
use crate::audit::context::Ground;
use crate::audit::slips::Change;
use crate::audit::witness::Refutation;
use crate::notation::SlipKind;
use crate::prose::Role;

impl Dossier<'_> {
    /// The clues that do not depend on the slip.
    pub(super) fn standing(&self, link: usize) -> Clues {
        let (own, claim) = (&self.all.links[link], self.all.claim_of(link));
        let mut clues = Clues::default();
        let printed = own.program().printed().count();
        clues.count(Clue::Fails, 1);
        clues.count(Clue::Opaque, own.program().is_opaque());
        clues.doublings(Clue::Size, printed);
        clues.doublings(Clue::Letters, own.program().letters.len());
        clues.count(Clue::Hedged, claim.stance.hedged);
        clues.count(Clue::Obscure, claim.stance.is_obscure);
        clues.count(Clue::Suspense, claim.is_in_suspense);
        clues.count(
            Clue::Method,
            self.opinions.doubts(claim.span) && !claim.is_in_suspense,
        );
        let account = self.opinions.account_of(own.span()).map(is_in_letters);
        clues.count(Clue::Explained, account == Some(false));
        clues.count(Clue::ExplainedInLetters, account == Some(true));
        clues.count(Clue::Listed, claim.is_listed);
        let role = Some(claim.stance.role)
            .filter(|role| !claim.stance.inherited || *role != Role::Derived);
        clues.count(Clue::Derived, role == Some(Role::Derived));
        clues.count(Clue::Proposed, role == Some(Role::Proposed));
        clues.count(
            Clue::Choice,
            own.is_bare_value() && matches!(role, Some(Role::Proposed | Role::Supposed)),
        );
        clues.count(Clue::Supposed, role == Some(Role::Supposed));
        clues.count(Clue::BorneOut, self.evidence[link].support.is_some());
        clues.doublings(Clue::BuiltOn, 1 + self.users(link).count());
        let is_rescued = |later: usize| {
            let evidence = &self.evidence[later];
            self.all.claim_of(later).stance.role == Role::Derived
                && evidence
                    .refutations
                    .iter()
                    .any(|(ground, it)| *ground == Ground::Before && it.premises.contains(&link))
        };
        clues.count(Clue::Rescues, self.later(link).take(NEAR).any(is_rescued));
        let is_sibling = |other: &Link| {
            other.claim != own.claim
                && self.all.claims[other.claim].words + 2 >= claim.words
                && other
                    .program()
                    .subject()
                    .is_some_and(|it| own.program().subject() == Some(it))
        };
        clues.count(
            Clue::Alternative,
            link.checked_sub(1)
                .is_some_and(|at| is_sibling(&self.all.links[at])),
        );
        let near = || {
            self.within(link, NEAR)
                .filter(|other| self.all.links[*other].claim != own.claim)
        };
        let fails_alone = |other: &usize| {
            self.evidence[*other]
                .refutations
                .iter()
                .any(|it| it.0 == Ground::Alone)
        };
        let is_orphan = |other: &usize| {
            self.evidence[*other].support.is_none() && self.users(*other).next().is_none()
        };
        if fails_alone(&link) {
            clues.count(Clue::Habit, near().filter(fails_alone).count());
            clues.doublings(
                Clue::Kindred,
                1 + near()
                    .filter(|it| self.evidence[*it].ground() == Some(Ground::Alone))
                    .count(),
            );
        }
        clues.count(Clue::Orphans, near().filter(is_orphan).count());
        clues
    }

    /// The clues in how far it misses, and in how much misses near it.
    pub(super) fn weigh_miss(&self, suspect: &mut Suspect) {
        let Suspect {
            link,
            program,
            refutation,
            clues,
            ..
        } = suspect;
        let claim = self.all.claim_of(*link);
        let is_round = program.letters.is_empty()
            && refutation
                .sides
                .as_ref()
                .is_some_and(excuses::is_round_number);
        clues.count(
            Clue::Rough,
            claim.stance.nearly || refutation.is_near || is_round,
        );
        let has_point = program.leaves.iter().any(|leaf| leaf.places() > 0);
        let is_whole = !has_point
            && refutation
                .mends
                .iter()
                .any(|it| it.kind != SlipKind::LostPoint);
        let scale = refutation
            .sides
            .as_ref()
            .and_then(|[left, right]| excuses::scale(left, right));
        clues.count(Clue::Scale, !is_whole && scale.is_some());
        let is_noise = |other: &usize| {
            let (evidence, its) = (&self.evidence[*other], self.all.claim_of(*other));
            let mut refutations = evidence.refutations.iter().map(|it| &it.1);
            its.passage == claim.passage
                && its.span != claim.span
                && !refutation.premises.contains(other)
                && refutations.any(|it| !it.mends.is_empty() && !it.premises.contains(link))
        };
        let noise = self.within(*link, 2 * NEAR).filter(is_noise).count();
        clues.doublings(Clue::Noise, 1 + noise);
    }

    /// The clues in where its premises stand, and in what they are.
    pub(super) fn weigh_premises(&self, suspect: &mut Suspect) {
        let (link, refutation, clues) = (suspect.link, &suspect.refutation, &mut suspect.clues);
        let premises = || refutation.premises.iter().copied();
        let Some(nearest) = premises().min_by_key(|it| it.abs_diff(link)) else {
            return;
        };
        let words = |link: usize| self.all.claim_of(link).words;
        let distance = premises().map(|it| words(it).abs_diff(words(link))).min();
        clues.doublings(Clue::Distance, distance.unwrap_or(0) / 4);
        let (first, last) = (
            premises().fold(link, usize::min),
            premises().fold(link, usize::max),
        );
        clues.doublings(Clue::Reach, (link - first).max(last - link));
        clues.doublings(
            Clue::Skipped,
            (1 + last - first).saturating_sub(premises().count()),
        );
        clues.count(Clue::Trivial, refutation.is_trivial);
        let are_values = premises().all(|it| self.all.links[it].is_bare_value());
        clues.count(Clue::Reassigned, are_values && suspect.program.is_solved());
        let is_start = |it| matches!(self.role(it), Some(Role::Proposed | Role::Supposed));
        clues.count(
            Clue::NewStart,
            (nearest.min(link) + 1..=nearest.max(link)).any(is_start),
        );
        clues.count(
            Clue::ConfirmedPremises,
            premises().all(|it| self.evidence[it].follows()),
        );
    }

    /// The clues that it was made from its premises by one evident step.
    pub(super) fn weigh_step(&self, suspect: &mut Suspect) {
        let (link, refutation, clues) = (suspect.link, &suspect.refutation, &mut suspect.clues);
        let (claim, new) = (self.all.claim_of(link), &suspect.program);
        let program = |link: usize| self.all.links[link].program();
        let is_derived = self.role(link) == Some(Role::Derived);
        match refutation.premises[..] {
            [one, other] if one.max(other) + 1 == link && refutation.is_first => {
                let (old, by) = (one.min(other), one.max(other));
                let is_said = self.all.claim_of(by).sentence == claim.sentence
                    && self.role(by) == Some(Role::Supposed)
                    && is_derived;
                clues.count(
                    Clue::NamedStep,
                    is_said && steps::is_substitution(program(old), program(by), new),
                );
            }
            [only] if only.abs_diff(link) == 1 => {
                let (old, is_value) = (program(only), self.all.links[link].is_bare_value());
                clues.count(
                    Clue::Rearranged,
                    !is_value && !old.is_solved() && steps::is_rearranged(old, new),
                );
                let is_next = only < link
                    && self.role(link).is_none_or(|it| it == Role::Unstated)
                    && self.evidence[only].follows();
                clues.count(
                    Clue::Isolated,
                    (is_derived || is_next) && steps::is_isolated(old, new),
                );
                let is_drawn = only < link
                    && !is_value
                    && refutation.is_first
                    && self.role(link) != Some(Role::Proposed);
                clues.count(
                    Clue::NamedStep,
                    is_drawn && steps::is_named(old, new, &claim.stance.numbers),
                );
            }
            _ => {}
        }
    }

    /// The role that words of its own give to a link.
    fn role(&self, link: usize) -> Option<Role> {
        let stance = &self.all.claim_of(link).stance;
        (!stance.inherited).then_some(stance.role)
    }

    pub(super) fn weigh_slip(&self, suspect: &mut Suspect, mend: &Change, refutation: &Refutation) {
        let link = suspect.link;
        let mended_in = |link: usize| {
            let refutations = self.evidence[link].refutations.iter();
            refutations.filter(|it| it.1.mends.iter().any(|other| other.is_same(mend)))
        };
        let on = |ground: Ground| {
            mended_in(link)
                .find(|it| it.0 == ground && suspect.ground != Ground::Alone)
                .map(|it| &it.1)
        };
        let (before, after) = (on(Ground::Before), on(Ground::After));
        let all_on = |ground: Ground| {
            mended_in(link)
                .filter(move |it| it.0 == ground)
                .map(|it| &it.1)
        };
        let is_apart = |around: &&Refutation| {
            all_on(Ground::After)
                .any(|it| it.premises.iter().all(|it| !around.premises.contains(it)))
        };
        let other_side = before.or_else(|| all_on(Ground::Around).find(is_apart));
        let clues = &mut suspect.clues;
        clues.count(Clue::NearestBefore, before.is_some_and(|it| it.is_first));
        clues.count(Clue::NearestAfter, after.is_some_and(|it| it.is_first));
        clues.count(Clue::Around, suspect.ground == Ground::Around);
        let item = |link: &usize| self.all.claim_of(*link).item;
        let is_near = |it: &Refutation| {
            it.premises
                .iter()
                .any(|premise| item(premise) == item(&link))
        };
        clues.count(
            Clue::BothSides,
            other_side.is_some_and(is_near) && after.is_some_and(is_near),
        );
        suspect.vouchers = after.map(|it| it.premises.clone()).unwrap_or_default();
        for other in self.sharing(link, mend.span) {
            let is_mended = mended_in(other).next().is_some();
            clues.count(Clue::Chain, is_mended);
            clues.count(Clue::SharedMember, self.evidence[other].follows());
            suspect.vouchers.extend(is_mended.then_some(other));
        }
        self.weigh_look(suspect, mend, refutation);
    }

    /// The clues that lie in the slip itself: its kind, and whether its figures stand nearby.
    fn weigh_look(&self, suspect: &mut Suspect, mend: &Change, refutation: &Refutation) {
        let (link, clues) = (suspect.link, &mut suspect.clues);
        let program = &self.all.links[link].readings[refutation.reading];
        let leaf = &program.leaves[mend.leaf];
        clues.doublings(Clue::Digits, leaf.numeral().map_or(0, |it| it.figures()));
        clues.count(Clue::Exponent, mend.kind == SlipKind::Exponent);
        clues.count(Clue::Letter, mend.kind == SlipKind::Letter);
        clues.count(Clue::Sign, mend.kind == SlipKind::Sign);
        clues.count(Clue::RareSlip, mend.cost());
        let is_of_root = |it: &LeafKind| {
            matches!(
                it,
                LeafKind::Sign {
                    before_radical: true
                }
            )
        };
        let has_roots = program.leaves.iter().any(|it| is_of_root(&it.part));
        let is_two_valued = is_of_root(&leaf.part) || has_roots && program.printed().count() < 8;
        clues.count(Clue::RootSign, mend.kind == SlipKind::Sign && is_two_valued);
        let mended = program.with(mend.span, &mend.atom);
        let repeats = |other: &usize| {
            let mut readings = self.all.links[*other].readings.iter();
            readings.any(|it| mended.as_ref().is_some_and(|mended| it.is_like(mended)))
        };
        clues.count(Clue::Sister, refutation.premises.iter().any(repeats));
        suspect.is_only_repeated = suspect.vouchers.iter().all(repeats);
        if let LeafKind::Figures(_) = leaf.part {
            let printed = leaf.span.of(self.source);
            let right = mend.applied(leaf, leaf.span, self.source);
            let own = self.all.claim_of(link).span;
            suspect.echo = echo(self.source, own, &right);
            let is_long = right.trim_matches(['0', '.']).len() > 2;
            clues.count(Clue::RightEcho, suspect.echo.is_some());
            clues.count(Clue::LongEcho, suspect.echo.is_some() && is_long);
            clues.count(Clue::PrintedEcho, echo(self.source, own, printed).is_some());
        }
    }
}
