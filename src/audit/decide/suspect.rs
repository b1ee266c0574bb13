//! The cases against a link that fails, and the choice of the likeliest slip.

use super::clues::{Clue, Clues, SuspectClass};
use super::{Dossier, excuses};
use crate::audit::compare::Program;
use crate::audit::context::Ground;
use crate::audit::slips::Change;
use crate::audit::witness::Refutation;
use crate::source::Span;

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
    /// They only say the mended link again, as a sister of it may by chance.
    pub is_only_repeated: bool,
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
                    is_only_repeated: false,
                    echo: None,
                };
                self.weigh_miss(&mut suspect);
                self.weigh_premises(&mut suspect);
                self.weigh_step(&mut suspect);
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
}

impl Suspect {
    pub fn class(&self) -> SuspectClass {
        match self.ground {
            Ground::Alone if self.program.letters.is_empty() => SuspectClass::Arithmetic,
            Ground::Alone => SuspectClass::Identity,
            _ if self.program.is_solved() => SuspectClass::Value,
            _ => SuspectClass::Step,
        }
    }

    /// Whether it was surely meant to follow: the words name the step, or it only rearranges the
    /// confirmed line before it.
    pub fn is_evident_step(&self) -> bool {
        let has = |clue: Clue| self.clues.has(clue);
        let rearranges = self.ground == Ground::Before
            && (has(Clue::Rearranged) || has(Clue::Isolated))
            && has(Clue::ConfirmedPremises)
            && ![
                Clue::Sister,
                Clue::NewStart,
                Clue::Distance,
                Clue::Hedged,
                Clue::Obscure,
                Clue::Suspense,
            ]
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
            !has(Clue::BothSides) || self.is_only_repeated,
            has(Clue::RareSlip),
            !has(Clue::LongEcho) || has(Clue::PrintedEcho),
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
