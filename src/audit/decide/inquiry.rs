//! Takes the suspects one at a time, the likeliest first. Each slip that is accepted is undone, and
//! its neighbours are tested again, so that one slip in a premise explains all that it spoilt.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;

use super::clues::{CERTAIN, Clue, FAULT, QUERY, RIVAL};
use super::opinions::is_named;
use super::{Blame, Dossier, Misreading, Suspect, Trouble, steps};
use crate::audit::context::Ground;
use crate::audit::evidence::{self};
use crate::audit::finding::{Cause, Verdict};
use crate::audit::slips::Change;
use crate::notation::{Edit, SlipKind};
use crate::source::Span;

/// How many links on an error may be met again.
const REPEATS: usize = 4;

/// The suspects that are yet to be taken.
#[derive(Default)]
struct Docket {
    order: BTreeSet<(Reverse<i32>, usize)>,
    suspects: BTreeMap<usize, (i32, Option<Suspect>)>,
}

impl Docket {
    fn set(&mut self, link: usize, entry: Option<(i32, Option<Suspect>)>) {
        if let Some((points, _)) = self.suspects.remove(&link) {
            self.order.remove(&(Reverse(points), link));
        }
        if let Some(entry) = entry {
            self.order.insert((Reverse(entry.0), link));
            self.suspects.insert(link, entry);
        }
    }

    fn next(&mut self) -> Option<(usize, i32, Option<Suspect>)> {
        let (_, link) = self.order.pop_first()?;
        let (points, suspect) = self.suspects.remove(&link)?;
        Some((link, points, suspect))
    }
}

impl Dossier<'_> {
    pub(super) fn inquire(&mut self) {
        for link in 0..self.all.links.len() {
            if let Some(misreading) = self.misread_operand(link) {
                self.accept_misreading(link, misreading);
            }
        }
        let mut docket = Docket::default();
        let entries: Vec<_> = (0..self.all.links.len())
            .into_par_iter()
            .map(|link| self.entry(link))
            .collect();
        entries
            .into_iter()
            .enumerate()
            .for_each(|(link, entry)| docket.set(link, entry));
        while let Some((link, points, suspect)) = docket.next() {
            if self.troubles.contains_key(&link) {
                continue;
            }
            match suspect {
                Some(suspect) if points < FAULT => self.query(suspect),
                suspect => {
                    self.accept(link, suspect);
                    self.around(link)
                        .for_each(|other| docket.set(other, self.entry(other)));
                }
            }
        }
    }

    /// A link's points, and the witnesses' case against it. A method's fault needs no such case.
    fn entry(&self, link: usize) -> Option<(i32, Option<Suspect>)> {
        let span = self.all.links[link].span();
        let is_explained = self
            .opinions
            .account_of(span)
            .is_some_and(|it| is_named(it) || it.verdict == Verdict::Carried);
        let suspect = self
            .suspect(link)
            .filter(|it| !is_explained || it.ground == Ground::Alone && it.points() >= FAULT);
        let points = suspect.as_ref().map(|suspect| suspect.points());
        let opinion = self
            .opinions
            .fault_in(span)
            .filter(|it| it.marks.is_empty() || it.marks.iter().any(|mark| span.contains(*mark)));
        let is_suspected =
            |earlier: usize| self.suspect(earlier).is_some_and(|it| it.points() >= FAULT);
        if (link.saturating_sub(REPEATS)..link)
            .any(|earlier| self.repeats(earlier, link) && is_suspected(earlier))
        {
            return None;
        }
        if points < Some(FAULT) && opinion.is_some() {
            return Some((FAULT, None));
        }
        let next = || {
            self.later(link)
                .take(1)
                .find_map(|next| self.suspect(next))
                .filter(Suspect::is_evident_step)
        };
        let points = suspect.as_ref().map(|own| {
            let step = next().filter(|next| next.refutation.premises.contains(&link));
            match step {
                _ if own.is_evident_step() => own.points().max(FAULT),
                // The words bind the step to this substitution, and only that step speaks against it.
                Some(_) if own.ground == Ground::Around && !own.clues.has(Clue::BothSides) => {
                    own.points().min(RIVAL)
                }
                Some(step) if own.points() >= RIVAL.max(step.points()) => own.points().max(FAULT),
                _ => own.points(),
            }
        });
        points
            .filter(|points| *points >= QUERY)
            .map(|points| (points, suspect))
    }

    /// Whether a later sum or identity is false by just the error of this one.
    fn repeats(&self, link: usize, later: usize) -> bool {
        let fails = |link: usize| {
            self.evidence[link]
                .refutations
                .iter()
                .any(|it| it.0 == Ground::Alone)
        };
        let [one, other] = [link, later].map(|it| &self.all.links[it]);
        let bare = |span: Span| span.of(self.source).replace([' ', '&'], "");
        one.claim != other.claim
            && fails(link)
            && fails(later)
            && bare(other.span()).contains(&bare(one.sides[0]))
            && steps::is_same_error(one.program(), other.program())
    }

    /// One discrepancy makes one query, though either of its equations may hold the slip.
    fn query(&mut self, suspect: Suspect) {
        let own = self.all.links[suspect.link].claim;
        let is_queried =
            |other: usize| self.all.links[other].claim == own && self.troubles.contains_key(&other);
        if !self.around(suspect.link).any(is_queried) {
            self.troubles
                .insert(suspect.link, Trouble::Query(Box::new(suspect)));
        }
    }

    fn accept(&mut self, link: usize, suspect: Option<Suspect>) {
        let rival = suspect.as_ref().and_then(|suspect| self.rival(suspect));

        let mend = suspect.as_ref().and_then(|it| it.refutation.mends.first());
        let repeats: Vec<usize> = self
            .later(link)
            .take(REPEATS)
            .filter(|later| self.repeats(link, *later))
            .collect();
        let opinion = self.opinions.fault_in(self.all.links[link].span());
        let repair = opinion.map(|it| it.repair.clone()).unwrap_or_default();
        let spoilt = match mend {
            Some(mend) if repair.is_empty() => self.undo(link, mend),
            _ => self.repair(link, &repair),
        };
        let mut carried = self.retest(link, &spoilt);
        for later in repeats {
            self.troubles.insert(later, Trouble::Carried(link));
            carried.push(later);
        }
        let Some(suspect) = suspect else {
            return;
        };
        // A method that saw this fault has already allowed for it.
        let span = self.all.links[link].span();
        if self.opinions.fault_in(span).is_none() {
            self.opinions.forget_faults_from(span);
        }
        let blame = self.blame(&suspect, rival.as_ref(), &carried);
        let is_settled = self
            .opinions
            .fault_in(span)
            .is_some_and(|it| it.cause == Some(Cause::Copy))
            || self
                .opinions
                .witnessed(span, &suspect.refutation.mends)
                .is_some();
        if let Some(rival) = rival.filter(|_| !is_settled && matches!(blame, Blame::Either(_))) {
            self.troubles
                .entry(rival.link)
                .or_insert(Trouble::Query(Box::new(rival)));
        }
        self.troubles
            .insert(link, Trouble::Fault(self.fault(suspect, blame)));
    }

    pub(super) fn accept_misreading(&mut self, link: usize, misreading: Misreading) {
        let spoilt = self.repair(link, &misreading.edits);
        self.troubles.insert(link, Trouble::Misread(misreading));
        self.retest(link, &spoilt);
    }

    /// Undoes a slip in a link and in those that share it, and gives them all.
    fn undo(&mut self, link: usize, mend: &Change) -> Vec<usize> {
        let spoilt = self.spoilt(link, mend.span);
        for &at in &spoilt {
            for reading in &mut self.all.links[at].readings {
                *reading = reading
                    .with(mend.span, &mend.atom)
                    .unwrap_or_else(|| reading.clone());
            }
            self.troubles.insert(at, Trouble::Withdrawn);
            self.mended.insert(at);
        }
        spoilt
    }

    /// The same, for a slip that is known by its repair.
    fn repair(&mut self, link: usize, edits: &[Edit]) -> Vec<usize> {
        let spoilt = edits
            .first()
            .map_or(vec![link], |edit| self.spoilt(link, edit.span));
        for &at in &spoilt {
            if let Some(readings) = self.all.reread(at, edits, self.tidy) {
                self.all.links[at].readings = readings;
                self.evidence[at].refutations.clear();
                self.mended.insert(at);
            }
            self.troubles.insert(at, Trouble::Withdrawn);
        }
        spoilt
    }

    fn spoilt(&self, link: usize, part: Span) -> Vec<usize> {
        let others = self
            .sharing(link, part)
            .filter(|it| !self.evidence[*it].follows());
        [link].into_iter().chain(others).collect()
    }

    /// Tests again what the spoilt links may have misled. It gives those that followed only from them.
    fn retest(&mut self, fault: usize, spoilt: &[usize]) -> Vec<usize> {
        let mut carried = Vec::new();
        let end = self
            .later(fault)
            .find(|link| self.all.claim_of(*link).stance.sets_task);
        for link in self.around(fault).filter(|link| !spoilt.contains(link)) {
            let old = &self.evidence[link];
            let is_spoilt = |premise: &usize| spoilt.contains(premise) || carried.contains(premise);
            let relied = old.premises().iter().any(is_spoilt);
            let was_refuted = old
                .refutations
                .iter()
                .any(|it| it.1.premises.iter().any(is_spoilt));
            if !(relied || was_refuted) || self.troubles.contains_key(&link) {
                continue;
            }
            let (readings, informs) = (&self.all.links[link].readings, |it| self.informs(it));
            let new = evidence::examine(&self.all, link, readings, &informs, self.source);
            if old.follows() && !new.follows() && link > fault && end.is_none_or(|end| link < end) {
                self.troubles.insert(link, Trouble::Carried(fault));
                carried.push(link);
            } else {
                self.evidence[link] = new;
            }
        }
        carried
    }

    /// A premise in which one slip would explain the same facts.
    fn rival(&self, suspect: &Suspect) -> Option<Suspect> {
        if suspect.clues.has(Clue::BothSides) || suspect.clues.has(Clue::Chain) {
            return None;
        }
        let rivals = suspect
            .refutation
            .premises
            .iter()
            .filter_map(|premise| self.suspect(*premise));
        rivals
            .filter(|it| {
                !it.refutation.mends.is_empty() && it.refutation.premises.contains(&suspect.link)
            })
            .max_by_key(|it| it.points())
    }

    /// The copy is to blame if something besides the step itself shows the right value. The author
    /// is, only if no slip in a premise would do, and the very next work is built on the wrong one.
    fn blame(&self, suspect: &Suspect, rival: Option<&Suspect>, carried: &[usize]) -> Blame {
        let has = |clue: Clue| suspect.clues.has(clue);
        let span = |link: &usize| self.all.links[*link].span();
        let misread = suspect.mend().map(|mend| mend.kind).filter(|kind| {
            kind.is_of_reading() || *kind == SlipKind::Letter && suspect.ground == Ground::Alone
        });
        let is_confirmed = |premise: &usize| {
            self.evidence[*premise].follows() || has(Clue::NoSlip) || has(Clue::NamedStep)
        };
        let is_built_on = |later: &&usize| {
            !self.all.links[**later].program().is_like(&suspect.program)
                && self.evidence[**later]
                    .premises()
                    .iter()
                    .all(|it| *it == suspect.link)
                && self.all.links[**later].claim != self.all.links[suspect.link].claim
        };
        let is_authors = rival.is_none()
            && !has(Clue::Obscure)
            && misread.is_none()
            && suspect.ground <= Ground::Before
            && suspect.refutation.premises.iter().all(is_confirmed);
        let rival = rival.filter(|rival| {
            misread.is_none() || rival.points() >= QUERY && !rival.clues.has(Clue::BuiltOn)
        });
        if let Some(later) = carried.iter().find(is_built_on).filter(|_| is_authors) {
            Blame::BuiltOn(span(later))
        } else if suspect.ground != Ground::Alone
            && suspect.points() < CERTAIN
            && (misread.is_none() || suspect.refutation.premises.len() > 2)
        {
            rival.map_or(Blame::Unknown, |rival| Blame::Either(span(&rival.link)))
        } else if carried.is_empty() && (has(Clue::BothSides) || has(Clue::Chain)) {
            Blame::Vouched(suspect.vouchers.iter().map(span).collect())
        } else if let Some(echo) = suspect.echo
            && carried.is_empty()
            && suspect.mend().is_some()
            && !has(Clue::PrintedEcho)
        {
            Blame::Echoed(echo)
        } else if let Some(rival) = rival {
            Blame::Either(span(&rival.link))
        } else {
            misread
                .filter(|_| carried.is_empty())
                .map_or(Blame::Unknown, Blame::Misread)
        }
    }
}
