//! Assertions about roots: how many are of a kind, where they lie, and what they are.
//!
//! A run of words that all have a sense here is cut into members at each "and" or comma. A member
//! is read as a bag of senses, so that the order of noun, number and adjective does not matter.

mod claims;

use std::ops::Range;

use super::item::{Item, ItemKind};
use super::sentence::Sentence;
use super::{Assertion, Quality, Quantity};
use crate::math::Rat;
use crate::notation::Value;
use crate::prose::{Sense, Senses};

const ADJECTIVES: [(Sense, Quality); 9] = [
    (Sense::Real, Quality::Real),
    (Sense::Imaginary, Quality::Imaginary),
    (Sense::Positive, Quality::Positive),
    (Sense::Negative, Quality::Negative),
    (Sense::Equal, Quality::Equal),
    (Sense::Unequal, Quality::Unequal),
    (Sense::Commensurable, Quality::Commensurable),
    (Sense::Incommensurable, Quality::Incommensurable),
    (Sense::Integral, Quality::Integral),
];
const BOUNDS: [Sense; 3] = [Sense::Greater, Sense::Less, Sense::Between];
/// Words that belong in the span of an assertion.
const TELLING: [Sense; 10] = [
    Sense::Root,
    Sense::Limit,
    Sense::All,
    Sense::Only,
    Sense::AtLeast,
    Sense::AtMost,
    Sense::Pair,
    Sense::Reciprocal,
    Sense::Other,
    Sense::Article,
];
/// Words that may stand in one.
const NEUTRAL: [Sense; 18] = [
    Sense::Filler,
    Sense::Definite,
    Sense::Of,
    Sense::And,
    Sense::Copula,
    Sense::Has,
    Sense::Speaker,
    Sense::Equation,
    Sense::Original,
    Sense::Latter,
    Sense::This,
    Sense::Nearly,
    Sense::Greatest,
    Sense::Least,
    Sense::Nearest,
    Sense::Citation,
    Sense::Degree,
    Sense::Former,
];

#[derive(Default)]
struct ListMember {
    /// All its items, and those that tell.
    items: Range<usize>,
    words: Option<Range<usize>>,
    senses: Senses,
    count: Option<usize>,
    /// The second count of "two or three".
    or: Option<usize>,
    /// The qualities before and after the copula.
    attributes: Vec<Quality>,
    predicates: Vec<Quality>,
    values: Vec<Quantity>,
    /// "Greater" or "less" with nothing to be compared with.
    comparison: Option<Sense>,
    /// The roots are spoken of as already known: "the two real roots".
    known: bool,
    garbled: bool,
}

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let mut found: Vec<Assertion> = Vec::new();
    let mut start = 0;
    for run in sentence.items.split(|item| !belongs(item)) {
        let range = start..start + run.len();
        start = range.end + 1;
        if !sentence.any(range.clone(), &[Sense::Root, Sense::Limit]) {
            continue;
        }
        let mut members: Vec<ListMember> = cut(sentence, range)
            .map(|items| ListMember::of(sentence, items))
            .collect();
        share(&mut members);
        found.extend(
            members
                .iter()
                .flat_map(|member| member.assertions(sentence)),
        );
    }
    found
}

fn adjective(item: &Item) -> Option<Quality> {
    ADJECTIVES
        .iter()
        .find(|pair| item.has(pair.0))
        .map(|pair| pair.1.clone())
}

fn tells(item: &Item) -> bool {
    item.count().is_some()
        || item.is_value()
        || item.has_any(&TELLING)
        || item.has_any(&BOUNDS)
        || adjective(item).is_some()
}

fn belongs(item: &Item) -> bool {
    let known = !matches!(item.kind, ItemKind::Word | ItemKind::Formula)
        || tells(item)
        || item.has_any(&NEUTRAL);
    known && !item.has(Sense::Change)
}

/// Cuts at each joint that is not within a list of values or of adjectives.
fn cut(sentence: &Sentence, run: Range<usize>) -> impl Iterator<Item = Range<usize>> {
    let items = &sentence.items;
    let mut cuts: Vec<usize> = Vec::new();
    for at in run.clone().filter(|at| items[*at].joins()) {
        let before = items[run.start..at].iter().rfind(|item| !item.joins());
        let after = items[at..run.end].iter().find(|item| !item.joins());
        let within = before.zip(after).is_some_and(|(before, after)| {
            // After "2 is a root", a number belongs to something else.
            let member = &items[cuts.last().map_or(run.start, |cut| *cut)..at];
            let lists = before.is_value()
                || (before.has_any(&[Sense::Copula, Sense::Root])
                    && !member.iter().any(Item::is_value));
            (lists && after.is_value())
                || (adjective(before).is_some() && adjective(after).is_some())
                || (items[at].is_pause()
                    && after.has(Sense::Copula)
                    && items
                        .get(at + 2)
                        .is_some_and(|next| next.joins() || next.is_value())
                    && !before.is_value())
        });
        if !within {
            cuts.push(at);
        }
    }
    let starts: Vec<usize> = std::iter::once(run.start)
        .chain(cuts.iter().map(|at| at + 1))
        .collect();
    cuts.push(run.end);
    starts
        .into_iter()
        .zip(cuts)
        .map(|(start, end)| start..end)
        .filter(|range| !range.is_empty())
}

/// "Two real and two imaginary roots": neighbours lend one another the words that they leave out.
fn share(members: &mut [ListMember]) {
    let pairs = (1..members.len())
        .flat_map(|at| [(at - 1, at)])
        .chain((1..members.len()).rev().map(|at| (at, at - 1)));
    for (lender, borrower) in pairs {
        let lent = members[lender].senses;
        let member = &mut members[borrower];
        let counted = member.count.is_some()
            || member
                .senses
                .has_any(&[Sense::Article, Sense::Other, Sense::All]);
        if counted && lent.has(Sense::Root) && !member.senses.has(Sense::Root) {
            member.senses.add(Sense::Root.into());
            // "Two real roots, both positive" counts among those two.
            member.known |= lender < borrower && member.senses.has(Sense::All);
        }
        // "There is one real root; it lies between 1 and 2."
        let is_placed =
            member.senses.has(Sense::Copula) && member.attributes.iter().any(Quality::is_bound);
        if !counted
            && is_placed
            && lender < borrower
            && lent.has(Sense::Root)
            && member.values.is_empty()
            && !member.has(Sense::Root)
        {
            member.senses.add(Sense::Root.into());
            member.known = true;
        }
        if counted && lender < borrower && lent.has(Sense::Has) {
            member.senses.add(Sense::Has.into());
        }
        if lent.has(Sense::Reciprocal)
            && let Some(sense) = member.comparison.take()
        {
            member.attributes.push(against_reciprocal(sense));
        }
    }
}

/// In "the greater root is 7" and "radix minor est 2" there is nothing to compare with, and the word
/// picks a root out.
fn rank(sentence: &Sentence, at: usize) -> Option<Sense> {
    let items = &sentence.items;
    let rank = match () {
        _ if items[at].has(Sense::Greater) => Sense::Greatest,
        _ if items[at].has(Sense::Less) => Sense::Least,
        _ => return None,
    };
    let next = items[at + 1..].iter().find(|it| adjective(it).is_none())?;
    next.has_any(&[Sense::Root, Sense::Copula]).then_some(rank)
}

fn against_reciprocal(sense: Sense) -> Quality {
    if sense == Sense::Greater {
        Quality::AboveReciprocal
    } else {
        Quality::BelowReciprocal
    }
}

fn size(value: &Value) -> Option<Rat> {
    Some(value.finite()?.real()?.middle())
}

/// An infinite end is no bound.
pub fn between(one: &Value, other: &Value) -> Option<Vec<Quality>> {
    let order = |value: &Value| match value {
        Value::Finite(_) => Some((0, size(value)?)),
        Value::Infinite(times) => Some((times.re.sign()?, Rat::zero())),
    };
    let (low, high) = if order(one)? < order(other)? {
        (one, other)
    } else {
        (other, one)
    };
    let low = low.finite().map(|_| Quality::Above(low.clone()));
    let high = high.finite().map(|_| Quality::Below(high.clone()));
    Some(low.into_iter().chain(high).collect()).filter(|bounds: &Vec<_>| !bounds.is_empty())
}

impl ListMember {
    fn of(sentence: &Sentence, items: Range<usize>) -> ListMember {
        let mut member = ListMember {
            items: items.clone(),
            ..ListMember::default()
        };
        let mut bounds: Vec<Value> = Vec::new();
        let limit = sentence.any(items.clone(), &[Sense::Limit]);
        // German and Latin may keep the verb for the end: "omnes radices reales sunt".
        let verb_last = sentence.items[items.end - 1].has(Sense::Copula)
            && sentence.items.get(items.end).is_none_or(Item::is_pause);
        for at in items {
            let item = &sentence.items[at];
            if tells(item) {
                member.known |= member.words.is_none()
                    && member.senses.has(Sense::Definite)
                    && sentence.items[at - 1].has(Sense::Definite);
                member.words = Some(member.words.map_or(at, |words| words.start)..at + 1);
            }
            if let Some(rank) = rank(sentence, at).filter(|_| !limit) {
                member.senses.add(rank.into());
                member.known = true;
                continue;
            }
            let mut qualities: Vec<Quality> = adjective(item).into_iter().collect();
            // "One root is the triple of another" speaks of no triple root.
            member.garbled |= !qualities.is_empty()
                && sentence.any(at + 1..at + 2, &[Sense::Of])
                && sentence.any(at.saturating_sub(1)..at, &[Sense::Definite]);
            let spelled: Option<Value> = item
                .count()
                .filter(|_| member.count.is_some())
                .map(|count| Rat::from(count as i64).into());
            match (
                member.comparison.filter(|_| !limit),
                item.value().or(spelled.as_ref()),
            ) {
                (Some(Sense::Between), Some(value)) => {
                    bounds.push(value.clone());
                    if let [one, other] = bounds.as_slice() {
                        member.garbled |= between(one, other).is_none();
                        qualities.extend(between(one, other).into_iter().flatten());
                        member.comparison = None;
                    }
                }
                (Some(sense), Some(value)) => {
                    let bound: fn(Value) -> Quality = if sense == Sense::Greater {
                        Quality::Above
                    } else {
                        Quality::Below
                    };
                    qualities.push(bound(value.clone()));
                    member.comparison = None;
                }
                (Some(sense), _) if item.has(Sense::Reciprocal) => {
                    qualities.push(against_reciprocal(sense));
                    member.comparison = None;
                }
                _ => member.note(item),
            }
            let predicated =
                (verb_last || member.senses.has(Sense::Copula)) && member.senses.has(Sense::Root);
            if predicated {
                &mut member.predicates
            } else {
                &mut member.attributes
            }
            .extend(qualities);
            member.senses.add(item.senses);
        }
        member
    }

    fn note(&mut self, item: &Item) {
        self.values.extend(item.quantity().cloned());
        self.count = self.count.or(item.count());
        self.or = self.or.or(item.or);
        if item.has(Sense::Pair) {
            self.count = Some(2 * self.count.unwrap_or(1));
        }
        if let Some(sense) = BOUNDS.into_iter().find(|sense| item.has(*sense)) {
            // In "the greater of them lies between", the first comparison only picks a root out.
            self.known |= self.comparison.replace(sense).is_some();
        }
    }

    fn has(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    fn qualities(&self) -> Vec<Quality> {
        [self.attributes.clone(), self.predicates.clone()].concat()
    }
}
