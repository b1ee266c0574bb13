//! What an equation may rest on. Nothing outlives its passage, unless a later one cites its label.

use super::claim::{Caveat, Claims};

/// The most equations that are taken before a link, after it, and on each side at once.
const NEIGHBOURS: usize = 12;
const FOLLOWERS: usize = 7;
const FLANKERS: usize = 4;
/// An equation is no neighbour once so many words part it from the next.
const FARTHEST_WORDS: usize = 400;
/// How many claims back a cited label is looked for.
const FARTHEST_LABEL: usize = 200;

/// Where the premises of a test are taken from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ground {
    /// There are none: it is arithmetic, or an identity.
    Alone,
    Before,
    After,
    Around,
}

/// The links that may serve as premises for one, the nearest first. `informs` tells whether a link
/// says anything of its letters.
pub fn neighbours(
    all: &Claims,
    link: usize,
    ground: Ground,
    informs: &dyn Fn(usize) -> bool,
) -> Vec<usize> {
    let own = all.claim_of(link);
    let is_premise = |other: &usize| {
        let claim = all.claim_of(*other);
        let is_other_exercise = claim.is_listed && claim.item != own.item;
        informs(*other)
            && !is_other_exercise
            && claim.stance.caveat.is_none_or(|it| it == Caveat::Fragment)
    };
    let within = |side: &mut dyn Iterator<Item = usize>| -> Vec<usize> {
        let is_near = |other: &usize| {
            let other = all.claim_of(*other);
            other.passage == own.passage && other.words.abs_diff(own.words) <= FARTHEST_WORDS
        };
        side.take(8 * NEIGHBOURS)
            .take_while(is_near)
            .filter(is_premise)
            .take(NEIGHBOURS)
            .collect()
    };
    let before = || {
        let mut links = within(&mut (0..link).rev());
        forget_earlier_problems(all, link, &mut links);
        let cited = own
            .stance
            .cites
            .iter()
            .filter_map(|label| labelled(all, link, label));
        for cited in cited.flatten().filter(is_premise) {
            links.retain(|other| *other != cited);
            links.insert(links.len().min(1), cited);
        }
        links
    };
    let after = || within(&mut (link + 1..all.links.len()));
    match ground {
        Ground::Alone => Vec::new(),
        // A new problem can at most repeat an old one.
        Ground::Before if own.stance.sets_task => {
            let is_like = |other: &usize| {
                all.links[*other]
                    .program()
                    .is_like(all.links[link].program())
            };
            before().into_iter().filter(is_like).collect()
        }
        Ground::Before => before(),
        Ground::After => after().into_iter().take(FOLLOWERS).collect(),
        Ground::Around => {
            let (mut links, later) = (before(), after());
            if links.is_empty() || later.is_empty() || own.stance.sets_task {
                return Vec::new();
            }
            links.truncate(FLANKERS);
            links.extend(later.into_iter().take(FLANKERS));
            links.sort_by_key(|other| other.abs_diff(link));
            links
        }
    }
}

/// Once a problem is set in some letters, what was said of just those letters before is of another.
fn forget_earlier_problems(all: &Claims, link: usize, nearest_first: &mut Vec<usize>) {
    let own = all.claim_of(link);
    let is_problem = |other: &&usize| {
        let claim = all.claim_of(**other);
        (claim.stance.sets_task || claim.is_listed && claim.item == own.item)
            && !all.links[**other].is_solved()
    };
    let Some(&problem) = nearest_first.iter().find(is_problem) else {
        return;
    };
    let (set, letters) = (all.claim_of(problem), &all.links[problem].program().letters);
    nearest_first.retain(|&other| {
        let claim = all.claim_of(other);
        let is_with_it = claim.sentence == set.sentence || set.is_listed && claim.item == set.item;
        let mut its_letters = all.links[other].program().letters.iter();
        other >= problem || is_with_it || its_letters.any(|it| !letters.contains(it))
    });
}

/// The links of the latest claim before `link` that has the label.
fn labelled(all: &Claims, link: usize, label: &str) -> Option<std::ops::Range<usize>> {
    let mut earlier = all.claims[..all.links[link].claim]
        .iter()
        .rev()
        .take(FARTHEST_LABEL);
    let claim = earlier.find(|claim| claim.label.as_deref() == Some(label))?;
    Some(claim.links.clone())
}
