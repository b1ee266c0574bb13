//! Gathers the clues on a link that fails, and chooses the likeliest slip.

use super::Dossier;
use super::clues::{Class, Clue, Clues};
use super::opinions::is_in_letters;
use super::{excuses, steps};
use crate::audit::claim::Link;
use crate::audit::compare::{Part, Program};
use crate::audit::context::Ground;
use crate::audit::slips::Change;
use crate::audit::witness::Refutation;
use crate::notation::SlipKind;
use crate::prose::Role;
use crate::source::Span;

/// How many links on either side show whether the text is being read rightly.
const NEAR: usize = 3;
/// How many bytes on either side are searched for the same number.
const ECHO_BYTES: usize = 700;

#[derive(Clone, Debug)]
pub struct Suspect {
    pub link: usize,
    pub ground: Ground,
    /// The reading that fails, as it is printed.
    pub program: Program,
    /// Its mends are those that are as likely as any.
    pub refutation: Refutation,
    pub clues: Clues,
    /// The later links that bear the first mend out.
    pub vouchers: Vec<usize>,
    /// Where the right number is printed.
    pub echo: Option<Span>,
}

impl Dossier<'_> {
    pub(super) fn suspect(&self, link: usize) -> Option<Suspect> {
        if self.evidence[link].refutations.is_empty() || excuses::excuse(self, link).is_some() {
            return None;
        }
        let mut suspects = self.cases(link);
        suspects.sort_by_key(|suspect| -suspect.points());
        let mut others = suspects.into_iter();
        let mut best = others.next()?;
        let is_tied = |other: &Suspect| {
            let is_identity =
                other.ground == Ground::Alone && other.mend().is_some_and(|it| it.cost() == 0);
            other.refutation.reading == best.refutation.reading
                && (other.rank() <= best.rank() || is_identity && best.ground != Ground::Alone)
        };
        let tied: Vec<Suspect> = others.filter(is_tied).collect();
        best.refutation
            .mends
            .extend(tied.into_iter().flat_map(|it| it.refutation.mends));
        Some(best)
    }

    /// One for each slip that would mend the link, and for each failure that no slip would.
    pub(super) fn cases(&self, link: usize) -> Vec<Suspect> {
        let (own, standing) = (&self.all.links[link], self.standing(link));
        let mut suspects: Vec<Suspect> = Vec::new();
        for (ground, refutation) in &self.evidence[link].refutations {
            // A value of the author's choosing owes nothing to what precedes it.
            if *ground == Ground::Before && standing.has(Clue::Choice) {
                continue;
            }
            let is_new = |mend: &&Change| {
                let mut known = suspects.iter().flat_map(|it| &it.refutation.mends);
                !known.any(|known| known.is_same(mend))
            };
            let mut mends: Vec<Option<&Change>> =
                refutation.mends.iter().filter(is_new).map(Some).collect();
            let is_false_sum = own.is_in_figures() && refutation.reading == 0;
            let is_false_step = *ground == Ground::Before && !refutation.premises.is_empty();
            if refutation.mends.is_empty() && (is_false_sum || is_false_step) {
                mends.push(None);
            }
            for mend in mends {
                let mut suspect = Suspect {
                    link,
                    ground: *ground,
                    program: own.readings[refutation.reading].clone(),
                    refutation: Refutation {
                        mends: Vec::from_iter(mend.cloned()),
                        ..refutation.clone()
                    },
                    clues: standing.clone(),
                    vouchers: Vec::new(),
                    echo: None,
                };
                self.weigh_premises(&mut suspect);
                match mend {
                    Some(mend) => self.weigh_slip(&mut suspect, mend, refutation),
                    None => suspect.clues.count(Clue::NoSlip, 1),
                }
                suspects.push(suspect);
            }
        }
        let slips = suspects.iter().filter_map(Suspect::mend).count();
        for suspect in &mut suspects {
            suspect.clues.doublings(Clue::OtherSlips, slips);
        }
        suspects
    }

    /// The clues that do not depend on the slip.
    fn standing(&self, link: usize) -> Clues {
        let (own, claim) = (&self.all.links[link], self.all.claim_of(link));
        let mut clues = Clues::default();
        let printed = own.program().printed().count();
        clues.count(Clue::Fails, 1);
        clues.count(Clue::Opaque, own.program().is_opaque());
        clues.doublings(Clue::Size, printed);
        clues.doublings(Clue::Letters, own.program().letters.len());
        clues.count(Clue::Hedged, claim.stance.hedged);
        clues.count(Clue::Method, self.opinions.doubts(claim.span));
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

    fn weigh_premises(&self, suspect: &mut Suspect) {
        let Suspect {
            link,
            refutation,
            clues,
            ..
        } = suspect;
        let (claim, premises) = (self.all.claim_of(*link), &refutation.premises);
        let program = &self.all.links[*link].readings[refutation.reading];
        clues.count(Clue::Rough, claim.stance.nearly || refutation.is_near);
        let has_point = program.leaves.iter().any(|leaf| leaf.places() > 0);
        let is_whole = !has_point
            && refutation
                .mends
                .iter()
                .any(|it| it.kind != SlipKind::LostPoint);
        clues.count(
            Clue::Scale,
            !is_whole
                && refutation
                    .sides
                    .as_ref()
                    .is_some_and(|[left, right]| excuses::scale(left, right).is_some()),
        );
        let is_noise = |other: &usize| {
            let (evidence, its) = (&self.evidence[*other], self.all.claim_of(*other));
            let mut refutations = evidence.refutations.iter().map(|it| &it.1);
            its.passage == claim.passage
                && its.span != claim.span
                && !premises.contains(other)
                && refutations.any(|it| !it.mends.is_empty() && !it.premises.contains(link))
        };
        clues.doublings(
            Clue::Noise,
            1 + self.within(*link, 2 * NEAR).filter(is_noise).count(),
        );
        if suspect.ground == Ground::Alone {
            return;
        }
        let claims = || premises.iter().map(|premise| self.all.claim_of(*premise));
        let distance = claims()
            .map(|other| other.words.abs_diff(claim.words))
            .min();
        clues.doublings(Clue::Distance, distance.unwrap_or(0) / 4);
        let all = || premises.iter().chain([&*link]);
        let (first, last) = (all().min().unwrap_or(link), all().max().unwrap_or(link));
        clues.doublings(Clue::Reach, (*link - first).max(last - *link));
        clues.doublings(
            Clue::Skipped,
            (1 + last - first).saturating_sub(premises.len()),
        );
        clues.count(Clue::Trivial, refutation.is_trivial);
        let (own, links) = (&self.all.links[*link], || {
            premises.iter().map(|it| &self.all.links[*it])
        });
        clues.count(
            Clue::Reassigned,
            own.is_solved() && links().all(Link::is_bare_value),
        );
        let role = |link: usize| {
            Some(&self.all.claim_of(link).stance)
                .filter(|it| !it.inherited)
                .map(|it| it.role)
        };
        let nearest = premises
            .iter()
            .copied()
            .min_by_key(|it| it.abs_diff(*link))
            .unwrap_or(*link);
        let mut between = nearest.min(*link) + 1..=nearest.max(*link);
        clues.count(
            Clue::NewStart,
            between.any(|it| matches!(role(it), Some(Role::Proposed | Role::Supposed))),
        );
        clues.count(
            Clue::ConfirmedPremises,
            premises.iter().all(|it| self.evidence[*it].follows()),
        );
        if let [one, other] = premises[..]
            && let (old, by) = (one.min(other), one.max(other))
            && by + 1 == *link
            && refutation.is_first
        {
            let is_said = self.all.claim_of(by).sentence == claim.sentence
                && role(by) == Some(Role::Supposed)
                && role(*link) == Some(Role::Derived);
            let [old, by, new] = [old, by, *link].map(|it| self.all.links[it].program());
            clues.count(
                Clue::NamedStep,
                is_said && steps::is_substitution(old, by, new),
            );
        }
        if premises.len() == 1 && nearest.abs_diff(*link) == 1 {
            let (old, new) = (&self.all.links[nearest], own);
            clues.count(
                Clue::Rearranged,
                !old.is_solved()
                    && !new.is_bare_value()
                    && steps::is_rearranged(old.program(), new.program()),
            );
            clues.count(
                Clue::Isolated,
                role(*link) == Some(Role::Derived)
                    && steps::is_isolated(old.program(), new.program()),
            );
            let is_drawn = nearest < *link
                && !new.is_bare_value()
                && refutation.is_first
                && role(*link) != Some(Role::Proposed);
            clues.count(
                Clue::NamedStep,
                is_drawn && steps::is_named(old.program(), new.program(), &claim.stance.numbers),
            );
        }
    }

    fn weigh_slip(&self, suspect: &mut Suspect, mend: &Change, refutation: &Refutation) {
        let link = suspect.link;
        let program = &self.all.links[link].readings[refutation.reading];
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
        let leaf = &program.leaves[mend.leaf];
        clues.doublings(Clue::Digits, leaf.numeral().map_or(0, |it| it.figures()));
        clues.count(Clue::Exponent, mend.kind == SlipKind::Exponent);
        clues.count(Clue::Letter, mend.kind == SlipKind::Letter);
        clues.count(Clue::Sign, mend.kind == SlipKind::Sign);
        clues.count(Clue::RareSlip, mend.cost());
        let has_roots = program.leaves.iter().any(|it| {
            matches!(
                it.part,
                Part::Sign {
                    before_radical: true
                }
            )
        });
        let is_two_valued = matches!(
            leaf.part,
            Part::Sign {
                before_radical: true
            }
        ) || has_roots && program.printed().count() < 8;
        clues.count(Clue::RootSign, mend.kind == SlipKind::Sign && is_two_valued);
        let repeats = |mended: Program| {
            let mut readings = refutation
                .premises
                .iter()
                .flat_map(|it| &self.all.links[*it].readings);
            readings.any(|other| other.is_like(&mended))
        };
        clues.count(
            Clue::Sister,
            program.with(mend.span, &mend.atom).is_some_and(repeats),
        );
        if let Part::Figures(_) = leaf.part {
            let printed = leaf.span.of(self.source);
            let right = mend.applied(leaf, leaf.span, self.source);
            let own = self.all.claim_of(link).span;
            suspect.echo = echo(self.source, own, &right);
            clues.count(Clue::RightEcho, suspect.echo.is_some());
            clues.count(Clue::PrintedEcho, echo(self.source, own, printed).is_some());
        }
    }
}

impl Suspect {
    pub fn class(&self) -> Class {
        match self.ground {
            Ground::Alone if self.program.letters.is_empty() => Class::Arithmetic,
            Ground::Alone => Class::Identity,
            _ if self.program.is_solved() => Class::Value,
            _ => Class::Step,
        }
    }

    /// Whether it was surely meant to follow: the words name the step, or it only rearranges the
    /// confirmed line before it.
    pub fn is_evident_step(&self) -> bool {
        let has = |clue: Clue| self.clues.has(clue);
        let rearranges = self.ground == Ground::Before
            && (has(Clue::Rearranged) || has(Clue::Isolated))
            && has(Clue::ConfirmedPremises)
            && ![Clue::Sister, Clue::NewStart, Clue::Distance, Clue::Hedged]
                .into_iter()
                .any(has);
        (has(Clue::NamedStep) || rearranges) && !has(Clue::Rough)
    }

    pub fn points(&self) -> i32 {
        self.clues.points(self.class())
    }

    /// Of two slips that mend a link, that with the lower rank is so much likelier as to be the one.
    fn rank(&self) -> impl Ord {
        let has = |clue: Clue| self.clues.has(clue);
        (
            has(Clue::NoSlip),
            !has(Clue::Chain),
            has(Clue::SharedMember),
            !has(Clue::BothSides),
            has(Clue::RareSlip),
            // A number of two figures is often printed near by chance.
            self.echo.is_none_or(|echo| echo.len() < 3) || has(Clue::PrintedEcho),
        )
    }

    /// The slip, if there is only one that it may be.
    pub fn mend(&self) -> Option<&Change> {
        self.refutation
            .mends
            .first()
            .filter(|_| self.refutation.mends.len() == 1)
    }
}

/// Where a number of two figures or more is printed near `own`, and outside it.
pub fn echo(source: &str, own: Span, number: &str) -> Option<Span> {
    let start = source.floor_char_boundary(own.start.saturating_sub(ECHO_BYTES));
    let end = source.floor_char_boundary(own.end + ECHO_BYTES);
    let is_whole = |span: &Span| {
        let (before, after) = (&source[..span.start], &source[span.end..]);
        let before = before.strip_suffix('.').unwrap_or(before);
        let after = after.strip_prefix('.').unwrap_or(after);
        !before.ends_with(|c: char| c.is_ascii_digit())
            && !after.starts_with(|c: char| c.is_ascii_digit())
    };
    let found = source[start..end]
        .match_indices(number)
        .filter(|_| number.len() > 1);
    found
        .map(|(at, _)| Span::new(start + at, start + at + number.len()))
        .find(|span| !span.overlaps(own) && is_whole(span))
}
