//! Finds which claim of today each recorded claim has become. "Two real roots" may stand in many
//! examples, so the words alone do not tell: the example and the neighbours count too.

use std::collections::{HashMap, HashSet, VecDeque};
use std::hash::Hash;

use super::{BaselineEntry, QUOTED};
use crate::report::Checked;
use crate::source::Span;

/// A claim with this many digits is not met again by chance.
const TELLING_DIGITS: usize = 5;
/// How alike two texts must be, from 0 to 1, for one to pass anywhere as an edit of the other.
const ALIKE: f64 = 0.5;
/// How far apart an edited claim and its record may stand in a run of changed claims.
const REACH: usize = 32;
/// The bytes on each side of a claim in which the words of a record are sought.
const SURROUNDINGS: usize = 300;

/// The recorded claim that a present one continues.
#[derive(Clone, Copy, Debug)]
pub struct Counterpart {
    pub old: usize,
    /// It stands in the place of that claim, and is not the same.
    pub edited: bool,
}

/// For each of the `new` entries, which are those of `checked`, its link. Both are in reading order.
pub fn links(
    old: &[&BaselineEntry],
    new: &[BaselineEntry],
    checked: &Checked,
) -> Vec<Option<Counterpart>> {
    let new: Vec<&BaselineEntry> = new.iter().collect();
    let mut pairing = Pairing {
        old: claims(old, &new),
        new: claims(&new, old),
        links: vec![None; new.len()],
        taken: vec![false; old.len()],
    };
    pairing.pair_unedited();
    pairing.pair_edited(checked, false);
    pairing.pair_edited(checked, true);
    pairing.pair_by(|it| it.entry.is_sound().then_some(&it.entry.key));
    pairing.links
}

#[derive(Clone, Copy)]
struct Pairable<'a> {
    entry: &'a BaselineEntry,
    /// Absent unless both sides record examples.
    example: Option<&'a str>,
    /// Its example is on the other side too.
    is_placed: bool,
    /// The nearest keys before and after it that are decided on both sides.
    neighbours: [&'a str; 2],
}

fn claims<'a>(own: &[&'a BaselineEntry], other: &[&'a BaselineEntry]) -> Vec<Pairable<'a>> {
    let examples: HashSet<_> = other.iter().flat_map(|it| it.example.as_deref()).collect();
    let decided = other.iter().filter(|it| it.is_decided());
    let shared: HashSet<_> = decided.map(|it| &it.key).collect();
    let claim = |&entry: &&'a BaselineEntry| {
        let example = entry.example.as_deref().filter(|_| !examples.is_empty());
        Pairable {
            entry,
            example,
            is_placed: example.is_some_and(|it| !it.is_empty() && examples.contains(it)),
            neighbours: [""; 2],
        }
    };
    let mut claims: Vec<_> = own.iter().map(claim).collect();
    for side in 0..2 {
        let mut last = "";
        for claim in &mut claims {
            claim.neighbours[side] = last;
            if claim.entry.is_decided() && shared.contains(&claim.entry.key) {
                last = &claim.entry.key;
            }
        }
        claims.reverse();
    }
    claims
}

struct Pairing<'a> {
    old: Vec<Pairable<'a>>,
    new: Vec<Pairable<'a>>,
    links: Vec<Option<Counterpart>>,
    /// For each old claim, whether it has a link.
    taken: Vec<bool>,
}

impl<'a> Pairing<'a> {
    /// From the surest sign of identity to the least sure.
    fn pair_unedited(&mut self) {
        let surroundings: [fn(Pairable<'a>) -> Option<&'a str>; 4] = [
            |it| Some(&it.entry.after),
            |it| Some(it.neighbours[0]),
            |it| Some(it.neighbours[1]),
            |it| it.is_placed.then_some(""),
        ];
        for around in surroundings {
            let place = |it: Pairable<'a>| Some((&it.entry.key, it.example, around(it)?));
            self.pair_by(|it| Some((place(it)?, &it.entry.verdict)));
            self.pair_by(place);
        }
        self.pair_by(|it| {
            let digits = it.entry.printed.matches(|c: char| c.is_ascii_digit());
            (!it.is_placed && digits.count() >= TELLING_DIGITS).then_some(&it.entry.key)
        });
    }

    /// Links, in reading order, the free claims that have the same mark.
    fn pair_by<M: Hash + Eq>(&mut self, mark: impl Fn(Pairable<'a>) -> Option<M>) {
        let mut free: HashMap<M, VecDeque<usize>> = HashMap::new();
        for old in (0..self.old.len()).filter(|&old| !self.taken[old]) {
            if let Some(mark) = mark(self.old[old]) {
                free.entry(mark).or_default().push_back(old);
            }
        }
        for new in 0..self.new.len() {
            if self.links[new].is_none()
                && let Some(old) = mark(self.new[new]).and_then(|it| free.get_mut(&it)?.pop_front())
            {
                self.link(new, Counterpart { old, edited: false });
            }
        }
    }

    /// Links the free claims that come after the same linked claim, or before it, likest first.
    fn pair_edited(&mut self, checked: &Checked, backwards: bool) {
        let anchors = self.links.iter().map(|link| link.map(|it| it.old));
        let olds = (0..self.old.len()).map(|old| self.taken[old].then_some(old));
        let (olds, news) = (self.runs(olds, backwards), self.runs(anchors, backwards));
        let mut candidates = Vec::new();
        for (anchor, olds) in &olds {
            let news = news.get(anchor).map_or(&[][..], Vec::as_slice);
            for (at, &old) in olds.iter().enumerate() {
                for &new in news.iter().take(at + REACH).skip(at.saturating_sub(REACH)) {
                    let found = self.likeness(old, new, olds.len() == news.len(), checked);
                    candidates.extend(found.map(|(likeness, link)| (likeness, new, link)));
                }
            }
        }
        candidates.sort_by(|a, b| {
            b.0.total_cmp(&a.0)
                .then((a.1, a.2.old).cmp(&(b.1, b.2.old)))
        });
        for (_, new, link) in candidates {
            if self.links[new].is_none() && !self.taken[link.old] {
                self.link(new, link);
            }
        }
    }

    /// The free claims of one side, by the key of the last linked claim that was passed.
    fn runs(
        &self,
        records: impl Iterator<Item = Option<usize>>,
        backwards: bool,
    ) -> HashMap<&'a str, Vec<usize>> {
        let mut records: Vec<_> = records.enumerate().collect();
        if backwards {
            records.reverse();
        }
        let mut runs: HashMap<&str, Vec<usize>> = HashMap::new();
        let mut anchor = "";
        for (at, record) in records {
            match record {
                Some(old) => anchor = &self.old[old].entry.key,
                None => runs.entry(anchor).or_default().push(at),
            }
        }
        runs
    }

    /// How likely it is that one claim became the other, if it may have.
    fn likeness(
        &self,
        old: usize,
        new: usize,
        runs_match: bool,
        checked: &Checked,
    ) -> Option<(f64, Counterpart)> {
        let (was, is) = (self.old[old], self.new[new]);
        // An older release cut the text into other claims, though no word of it has changed.
        if was.example.is_none()
            && was.entry.key != is.entry.key
            && let span = checked.audit.findings[new].span
            && let Some(overlaps) = still_printed(was.entry, span, &checked.document.text)
        {
            let rank = 2.0 + f64::from(was.entry.verdict == is.entry.verdict);
            return overlaps.then_some((rank, Counterpart { old, edited: false }));
        }
        let likeness = strsim::normalized_levenshtein(&was.entry.printed, &is.entry.printed);
        let is_in_place = runs_match
            || was.entry.after == is.entry.after
            || (was.is_placed && was.example == is.example);
        (likeness >= ALIKE || is_in_place).then_some((likeness, Counterpart { old, edited: true }))
    }

    fn link(&mut self, new: usize, link: Counterpart) {
        self.links[new] = Some(link);
        self.taken[link.old] = true;
    }
}

/// If the whole of a recorded claim is printed near `span`, whether it overlaps it.
fn still_printed(entry: &BaselineEntry, span: Span, text: &str) -> Option<bool> {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    let from = text.floor_char_boundary(span.start.saturating_sub(SURROUNDINGS));
    let up_to = |end: usize| squeezed(text.get(from..end).unwrap_or_default());
    let near = up_to(text.floor_char_boundary(span.end + SURROUNDINGS));
    let own = Span::new(up_to(span.start).len(), up_to(span.end).len());
    let is_digit = |c: char| c.is_ascii_digit();
    near.match_indices(&squeezed(&entry.printed))
        .filter(|_| entry.printed.chars().count() < QUOTED)
        .map(|(at, found)| Span::new(at, at + found.len()))
        .filter(|it| !near[..it.start].ends_with(is_digit) && !near[it.end..].starts_with(is_digit))
        .map(|found| found.overlaps(own))
        .max()
}
