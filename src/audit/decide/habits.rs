//! A copy that has made one kind of slip several times is searched for it again, and more widely.
//!
//! One slip is all that is otherwise allowed. But where many exponents are known to be misread,
//! `y = (3z + z^4)/(1 + 3z)` is taken for the `y = (3z + z^3)/(1 + 3z^2)` that was established before.

use super::{Dossier, Misreading, Trouble, Warrant, excuses};
use crate::audit::compare::{LeafKind, Program};
use crate::audit::context::Ground;
use crate::audit::evidence::{self, guarded};
use crate::audit::finding::{Cause, Verdict};
use crate::audit::witness::Search;
use crate::notation::{self, Edit, SlipKind};
use crate::source::Span;

/// How many exponents must have been misread, and in how few of the equations that have any.
const MISREAD_EXPONENTS: usize = 3;
const EXPONENTS_AMONG: usize = 20;
/// How many times a letter must have stood for the figure 1.
const MISREAD_ONES: usize = 2;
/// The powers that a misread exponent may have been.
const POWERS: [i64; 4] = [1, 2, 3, 4];
/// A formula with fewer numbers, signs and letters is a sister of too many others.
const TELLING_SIZE: usize = 7;
/// In a formula with more exponents, no pair of them is tried.
const MOST_EXPONENTS: usize = 12;
/// How many links away a formula in the same letters is looked for, and how many are tried.
const TWIN_REACH: usize = 200;
const MOST_TWINS: usize = 12;

/// The places of the known slips of each kind, if they are enough to be a habit.
#[derive(Default)]
struct Habits {
    exponents: Vec<Span>,
    ones: Vec<Span>,
}

impl Dossier<'_> {
    pub(super) fn follow_habits(&mut self) {
        let habits = self.habits();
        if habits.exponents.is_empty() && habits.ones.is_empty() {
            return;
        }
        for link in 0..self.all.links.len() {
            let search = || {
                let by_ones = self.with_ones(link, &habits.ones);
                by_ones.or_else(|| self.with_exponents(link, &habits.exponents))
            };
            if self.is_unexplained(link)
                && let Ok(Some(misreading)) = guarded(search)
            {
                self.accept_misreading(link, misreading);
            }
        }
    }

    fn habits(&self) -> Habits {
        let mut habits = Habits::default();
        for edit in self.repairs_of_the_copy().into_iter().flat_map(|it| it.1) {
            let before = &self.source[..edit.span.start];
            if before.ends_with('^') || before.ends_with("^{") {
                habits.exponents.push(edit.span);
            } else if edit.text == "1" && edit.span.of(self.source).contains(char::is_alphabetic) {
                habits.ones.push(edit.span);
            }
        }
        let links = self.all.links.iter();
        let raised = links.filter(|it| it.span().of(self.source).contains('^'));
        if habits.exponents.len() < MISREAD_EXPONENTS.max(raised.count() / EXPONENTS_AMONG) {
            habits.exponents.clear();
        }
        if habits.ones.len() < MISREAD_ONES {
            habits.ones.clear();
        }
        habits
    }

    /// Each fault that is laid to the copy and has a repair, in order.
    pub(super) fn repairs_of_the_copy(&self) -> Vec<(Span, Vec<Edit>)> {
        let opinions = self.opinions.trusted.iter();
        let opinions = opinions.filter(|it| it.cause == Some(Cause::Copy));
        let mut repairs = Vec::from_iter(opinions.map(|it| (it.span, it.repair.clone())));
        for (&link, trouble) in &self.troubles {
            let span = self.all.links[link].span();
            match trouble {
                _ if self.opinions.fault_in(span).is_some() => {}
                Trouble::Misread(misreading) => repairs.push((span, misreading.edits.clone())),
                Trouble::Fault(fault) if fault.blame.is_copys() => {
                    repairs.push((span, fault.repair(self.source)));
                }
                _ => {}
            }
        }
        repairs.sort();
        repairs
    }

    /// Whether it is asserted, and nothing bears it out or accounts for its failure.
    fn is_unexplained(&self, link: usize) -> bool {
        let (own, claim) = (&self.all.links[link], self.all.claim_of(link));
        let is_queried = matches!(self.troubles.get(&link), Some(Trouble::Query(_)));
        (is_queried || !self.troubles.contains_key(&link))
            && !(own.is_series() || claim.is_listed || claim.is_in_suspense)
            && (is_queried || self.evidence[link].support.is_none())
            && self.opinions.on(own.span()).next().is_none()
            && excuses::excuse(self, link).is_none()
    }

    /// The figure 1 for a letter that has stood for it before, wherever that is on one side.
    fn with_ones(&self, link: usize, known: &[Span]) -> Option<Misreading> {
        let own = &self.all.links[link];
        let is_suspect = |span: &Span| {
            let text = span.of(self.source);
            known
                .iter()
                .any(|it| it.of(self.source).eq_ignore_ascii_case(text))
        };
        let letters = own.readings.last()?.printed();
        let letters = letters.filter(|it| matches!(it.part, LeafKind::Letter));
        let letters = Vec::from_iter(letters.map(|it| it.span).filter(is_suspect));
        let mended = |side: &Span| {
            let places = letters.iter().filter(|it| side.contains(**it));
            let edits = Vec::from_iter(places.map(|it| Edit::new(*it, "1")));
            let readings = self.all.reread(link, &edits, self.tidy)?;
            // `l = 1` may say just that.
            if readings[0].is_solved() {
                return None;
            }
            let informs = |other: usize| self.informs(other);
            let evidence = evidence::examine(&self.all, link, &readings, &informs, self.source);
            let (ground, support) = evidence.support?;
            (ground != Ground::Around).then(|| Misreading {
                kind: SlipKind::LookAlike,
                edits,
                warrant: Warrant::Habit(self.places(&support.premises), known.to_vec()),
            })
        };
        only(own.sides.iter().filter_map(mended))
    }

    /// Other exponents, in one place or two, with which it says what an established formula does.
    fn with_exponents(&self, link: usize, known: &[Span]) -> Option<Misreading> {
        let printed = self.all.links[link].program();
        let is_telling = printed.letters.len() > 1 && printed.printed().count() >= TELLING_SIZE;
        if known.is_empty() || !is_telling || printed.is_opaque() {
            return None;
        }
        let twins = Some(self.twins(link)).filter(|it| !it.is_empty())?;
        let (open, raised) = printed.with_open_exponents(self.source)?;
        let others = |at: usize| {
            let own = &raised[at];
            let powers = POWERS.into_iter().filter(|it| Some(*it) != own.whole);
            powers.map(move |power| (at, power))
        };
        let singles = Vec::from_iter((0..raised.len()).flat_map(others));
        let mut changes = Vec::from_iter(singles.iter().map(|it| [*it; 2]));
        for one in singles.iter().filter(|_| raised.len() <= MOST_EXPONENTS) {
            let later = singles.iter().filter(|other| other.0 > one.0);
            changes.extend(later.map(|other| [*one, *other]));
        }
        let open = [open];
        let mut found = None;
        for twin in twins {
            let premise = [(twin, &self.all.links[twin].readings[..])];
            let search = Search::run(&open, &premise);
            if search.support.is_some() {
                return None;
            }
            let mends = |change: &&[(usize, i64); 2]| {
                search.is_mended_by(change.map(|it| (raised[it.0].leaf, it.1)))
            };
            found = found.or_else(|| Some((twin, only(changes.iter().filter(mends))?)));
        }
        let (twin, change) = found?;
        let edit = |(at, power): &(usize, i64)| raised[*at].edit(*power, self.source);
        let mut edits = Vec::from_iter(change.iter().map(edit));
        edits.sort();
        edits.dedup();
        Some(Misreading {
            kind: SlipKind::Exponent,
            edits: notation::trimmed(edits, self.source),
            warrant: Warrant::Habit(self.places(&[twin]), known.to_vec()),
        })
    }

    /// The links in the same letters that have been shown true or been mended, the nearest first.
    fn twins(&self, link: usize) -> Vec<usize> {
        let letters = &self.all.links[link].program().letters;
        let is_twin = |it: &Program| {
            it.letters.len() == letters.len() && it.letters.iter().all(|it| letters.contains(it))
        };
        let is_established = |&other: &usize| {
            let account = || self.opinions.account_of(self.all.links[other].span());
            self.informs(other)
                && (self.mended.contains(&other)
                    || self.evidence[other].follows()
                    || account().is_some_and(|it| it.verdict == Verdict::Agrees))
        };
        let near = self.within(link, TWIN_REACH);
        let near = near.filter(|&other| other != link && is_twin(self.all.links[other].program()));
        let mut twins = Vec::from_iter(near.filter(is_established));
        twins.sort_by_key(|other| other.abs_diff(link));
        twins.truncate(MOST_TWINS);
        twins
    }
}

fn only<T>(mut all: impl Iterator<Item = T>) -> Option<T> {
    all.next().filter(|_| all.next().is_none())
}
