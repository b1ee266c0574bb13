//! The claim that one member of a run makes: a limit, a list of roots, or a count.

use std::cmp::Ordering;
use std::ops::Range;

use super::{ListMember, belongs, between, size};
use crate::notation::Value;
use crate::prose::Sense;
use crate::prose::assertions::item::Item;
use crate::prose::assertions::sentence::Sentence;
use crate::prose::assertions::{Assertion, Content, Count, Pointer, Quality, Quantity, RootList};

/// Beside one of these, the words may be said of something other than the roots.
const DISTRACTING: [Sense; 5] = [
    Sense::Function,
    Sense::Squares,
    Sense::Figure,
    Sense::Or,
    Sense::Variation,
];

impl ListMember {
    pub fn assertions(&self, sentence: &Sentence) -> Vec<Assertion> {
        let Some(words) = &self.words else {
            return Vec::new();
        };
        if !sentence.asserts(words) {
            return self.theorem(sentence, words).into_iter().collect();
        }
        let clause = sentence.clause(words);
        if self.is_confused(sentence, &clause) {
            return Vec::new();
        }
        let governed = sentence.items[self.items.start].has(Sense::Of) && !self.has(Sense::Has);
        let task = sentence.is_task(clause.start..words.end);
        let firm = self.stands_alone(sentence)
            && !governed
            && !task
            && !sentence.any(0..words.start, &[Sense::Possible, Sense::Derivative]);
        let claim = match () {
            _ if self.has(Sense::Limit) && !self.values.is_empty() => self.limit(),
            _ if !self.has(Sense::Root) || self.comparison.is_some() => None,
            _ if !self.values.is_empty() => self.listing(sentence).filter(|_| !governed),
            _ if self.qualities().is_empty()
                || ((task || governed) && !self.known && !self.is_placed()) =>
            {
                None
            }
            _ => self.count_or_every(sentence),
        };
        let assertion =
            |(claim, plain): (Content, bool)| sentence.assertion(words, claim, firm && plain);
        let mut found: Vec<Assertion> = claim.map(assertion).into_iter().collect();
        // In "the two real roots a and b" the count is a claim apart from the values.
        let first_value = words.clone().find(|at| sentence.items[*at].is_value());
        if let (Some(count), Some(end), [_]) = (self.count, first_value, found.as_slice())
            && !self.values.is_empty()
            && !self.attributes.is_empty()
            && self.has(Sense::Root)
            && end > words.start + 1
        {
            let claim = Content::Count(Count::Open(count), self.attributes.clone());
            found.push(sentence.assertion(&(words.start..end), claim, false));
        }
        found
    }

    /// "Every equation of the fifth degree has at least one real root."
    fn theorem(&self, sentence: &Sentence, words: &Range<usize>) -> Option<Assertion> {
        let is_general = sentence.any(0..words.start, &[Sense::General])
            && !sentence.any(0..words.end, &[Sense::Condition, Sense::Denied]);
        let (claim, _) = self
            .count_or_every(sentence)
            .filter(|_| is_general && self.has(Sense::Has))?;
        let mut assertion = sentence.assertion(words, claim, false);
        assertion.subject.pointer = Pointer::Any;
        Some(assertion)
    }

    fn is_placed(&self) -> bool {
        self.qualities().iter().any(Quality::is_bound)
    }

    /// Whether it contradicts itself, or may speak of something other than the roots.
    fn is_confused(&self, sentence: &Sentence, clause: &Range<usize>) -> bool {
        let qualities = self.qualities();
        let around = clause.start.max(self.items.start.saturating_sub(1))
            ..clause.end.min(self.items.end + 1);
        self.garbled
            || (qualities.contains(&Quality::Positive) && qualities.contains(&Quality::Negative))
            || (self.has(Sense::Real) && self.has(Sense::Imaginary))
            || sentence.any(around, &DISTRACTING)
    }

    /// Whether it is free at both ends of words that are not understood, and may restrict it.
    fn stands_alone(&self, sentence: &Sentence) -> bool {
        let before = &sentence.items[..self.items.start];
        let run = before
            .iter()
            .rposition(|item| !belongs(item))
            .map_or(0, |at| at + 1);
        let has_noun = sentence.any(self.items.clone(), &[Sense::Root, Sense::Limit]);
        let opened = run == 0
            || sentence.items[run - 1].has(Sense::Clause)
            || sentence.items[run].joins()
            || (has_noun && before[run..].iter().any(Item::is_pause));
        opened && sentence.items.get(self.items.end).is_none_or(Item::joins)
    }

    /// Each of these three gives the claim, and whether its own words say it outright.
    fn limit(&self) -> Option<(Content, bool)> {
        let mut kind = self.qualities();
        kind.retain(|quality| matches!(quality, Quality::Positive | Quality::Negative));
        kind.push(Quality::Real);
        let mut values: Vec<&Value> = self
            .values
            .iter()
            .map(Quantity::value)
            .collect::<Option<_>>()?;
        values.retain(|value| value.finite().is_some());
        let (bounds, plain) = match (values.as_slice(), self.comparison) {
            ([one, other], _) => (between(one, other)?, false),
            // Authors differ on which limit of the negative roots is the superior one.
            ([value], _) if self.has(Sense::Negative) => (
                vec![Quality::Above(Value::from(-size(value)?.abs()))],
                false,
            ),
            ([value], Some(Sense::Less)) => (
                vec![Quality::Above((*value).clone())],
                self.has(Sense::Positive),
            ),
            ([value], Some(Sense::Greater)) => (
                vec![Quality::Below((*value).clone())],
                self.has(Sense::Root),
            ),
            ([value], None) if self.has(Sense::Root) => {
                (vec![Quality::Below((*value).clone())], false)
            }
            _ => return None,
        };
        Some((
            Content::Every(kind, bounds),
            plain && self.has(Sense::Copula),
        ))
    }

    fn listing(&self, sentence: &Sentence) -> Option<(Content, bool)> {
        let items = &sentence.items[self.items.clone()];
        // The bounds of "the root between 0 and 1 is 0.34" are not in the list.
        let first = items
            .iter()
            .position(|item| self.values[0].span == item.span)?;
        let last = items.iter().rposition(Item::is_value)?;
        let is_list = items[first..last]
            .iter()
            .all(|item| item.joins() || item.is_value())
            && !items[first..=last]
                .windows(2)
                .any(|pair| !pair[0].joins() && !pair[1].joins());
        let before = items[..first].iter().rfind(|item| !item.is_pause());
        let apposed = before.is_some_and(|item| {
            item.has_any(&[Sense::Root, Sense::Equal]) || item.count().is_some()
        });
        if !is_list
            || (self.has(Sense::Between) && !self.attributes.iter().any(Quality::is_bound))
            || self.count == Some(0)
            || before.is_some_and(|item| item.has_any(&[Sense::Of, Sense::Equation]))
            || !(self.has(Sense::Copula) || apposed || self.has(Sense::Equal))
        {
            return None;
        }
        let mut qualities = self.attributes.clone();
        // In "a root equal to 2" the word is no quality.
        if items[..first].iter().any(|item| item.has(Sense::Equal)) {
            qualities.retain(|quality| *quality != Quality::Equal);
        }
        for (sense, end) in [
            (Sense::Greatest, Ordering::Greater),
            (Sense::Least, Ordering::Less),
        ] {
            if self.has(sense) && self.values.len() == 1 && !self.has(Sense::Other) {
                qualities.push(Quality::Extreme(end));
            }
        }
        let listing = RootList {
            values: self.values.clone(),
            qualities,
            only: self.has(Sense::Only) && !self.has(Sense::Other),
            nearly: self.has(Sense::Nearly)
                || sentence.any(
                    self.items.end..sentence.items.len().min(self.items.end + 2),
                    &[Sense::Nearly],
                ),
        };
        // Late in a sentence, "its root is 7" may speak of the square root of a number.
        let of_number = matches!(self.values.as_slice(), [only] if only.name.is_none())
            && self.has(Sense::Root)
            && !sentence.any(0..self.items.start, &[Sense::Root])
            && self.items.start > 2
            && !sentence.any(0..self.items.end, &[Sense::Equation]);
        Some((
            Content::Roots(listing),
            !of_number && (self.has(Sense::Copula) || self.has(Sense::Has)),
        ))
    }

    fn count_or_every(&self, sentence: &Sentence) -> Option<(Content, bool)> {
        let said = self.has(Sense::Has) || !self.predicates.is_empty();
        let items = &sentence.items[self.items.clone()];
        let picked = self.has(Sense::Other)
            || self
                .senses
                .has_any(&[Sense::Greatest, Sense::Least, Sense::Nearest])
            || items.iter().any(Item::is_ordinal) && !self.has(Sense::Degree);
        let placed = self.is_placed();
        // An interval or an exception elsewhere in the sentence may narrow what is counted.
        let narrowed = picked
            || (!placed
                && sentence.any(
                    0..self.items.end,
                    &[Sense::Between, Sense::Limit, Sense::Other],
                ));
        // "There is no root" may go on from an interval in the sentence before.
        let adrift = self.has(Sense::There) && !placed && !self.has(Sense::Only);
        let plain = said && !self.has(Sense::Nearly) && !(adrift && self.count == Some(0));
        let count = match self.count {
            Some(count) if let Some(other) = self.or => Count::Either(count, other),
            Some(count) if self.has(Sense::AtMost) => Count::AtMost(count),
            Some(count) if self.has(Sense::AtLeast) => Count::AtLeast(count),
            Some(0) if narrowed => return None,
            Some(count) if !narrowed && (count == 0 || self.has(Sense::Only)) => {
                Count::Exactly(count)
            }
            Some(1) if self.has(Sense::Article) => Count::AtLeast(1),
            Some(count)
                if count > 1
                    && !adrift
                    && self.has(Sense::Has)
                    && !self.known
                    && !narrowed
                    && !self.has(Sense::Imaginary) =>
            {
                Count::Exactly(count)
            }
            Some(count) if self.known && !self.predicates.is_empty() || picked => {
                Count::AtLeast(count)
            }
            Some(count) => Count::Open(count),
            None if self.has(Sense::All)
                && !picked
                && self.has(Sense::Has)
                && self.predicates.is_empty() =>
            {
                return Some((
                    Content::Every(Vec::new(), self.attributes.clone()),
                    plain && !self.known,
                ));
            }
            None if !self.predicates.is_empty() && self.has(Sense::All) && !picked => {
                return Some((
                    Content::Every(self.attributes.clone(), self.predicates.clone()),
                    plain && !narrowed,
                ));
            }
            None if self.has(Sense::Article) && !self.known => Count::AtLeast(1),
            None if !self.predicates.is_empty() && (picked || placed) => Count::AtLeast(1),
            None if !self.predicates.is_empty() && self.known => {
                return Some((
                    Content::Every(self.attributes.clone(), self.predicates.clone()),
                    false,
                ));
            }
            None if picked && !self.known && self.has(Sense::Has) => Count::AtLeast(1),
            // "The root between 2 and 3" is taken for granted, and "it has imaginary roots" gives no number.
            None if placed || self.has(Sense::Has) && !self.known => {
                return Some((Content::Count(Count::AtLeast(1), self.qualities()), false));
            }
            None => return None,
        };
        Some((Content::Count(count, self.qualities()), plain))
    }
}
