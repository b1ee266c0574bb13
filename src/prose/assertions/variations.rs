//! Assertions about variations of sign: among the coefficients, at a place, or lost between two.

use std::ops::Range;

use super::item::Item;
use super::sentence::Sentence;
use super::{Assertion, Content, Pointer, Variations};
use crate::notation::Value;
use crate::prose::Sense;

const NOUNS: [Sense; 2] = [Sense::Variation, Sense::Permanence];

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let Some(first) = sentence.find(&NOUNS).next() else {
        return Vec::new();
    };
    let items = &sentence.items;
    let mut found: Vec<Assertion> = Vec::new();
    for (at, item) in items.iter().enumerate() {
        let named = items.get(at + 1).is_some_and(|next| next.has_any(&NOUNS));
        // "For the second none" leaves the noun out.
        let elided = at > first
            && !items[at - 1].has(Sense::Copula)
            && items.get(at + 1).is_none_or(|next| {
                next.joins() || next.has(Sense::Filler) && item.count() == Some(0)
            });
        let read = match item.count() {
            Some(count) if named || elided => {
                numbered(sentence, at..at + 1 + usize::from(named), count)
            }
            // "The number of variations of the equation is two."
            Some(count)
                if at > first
                    && sentence.any(0..first, &[Sense::Tally])
                    && items[at - 1].has(Sense::Copula) =>
            {
                let is_plain =
                    !items[..at].iter().any(Item::is_value) && items[first].has(Sense::Variation);
                is_plain.then_some((first..at + 1, Variations::Coefficients(count), false))
            }
            None if item.has(Sense::Same) && at + 3 >= first => same(sentence, at),
            _ => None,
        };
        found.extend(
            read.filter(|read| sentence.asserts(&read.0))
                .map(|(words, claim, firm)| {
                    sentence.assertion(&words, Content::Variations(claim), firm)
                }),
        );
    }
    found
}

fn numbered(
    sentence: &Sentence,
    words: Range<usize>,
    count: usize,
) -> Option<(Range<usize>, Variations, bool)> {
    let items = &sentence.items;
    let clause = sentence.clause(&words);
    let values = |within: Range<usize>| -> Vec<Value> {
        items[within]
            .iter()
            .filter_map(Item::value)
            .cloned()
            .collect()
    };
    let end = (words.end..clause.end)
        .find(|at| items[*at].has(Sense::And) && items[at - 1].value().is_none())
        .unwrap_or(clause.end);
    let bounded = sentence.any(
        clause.start..end,
        &[
            Sense::AtLeast,
            Sense::AtMost,
            Sense::Greater,
            Sense::Less,
            Sense::Other,
        ],
    );
    if bounded || items[words.start].or.is_some() {
        return None;
    }
    let is_lost = sentence.any(sentence.start_before(&clause)..end, &[Sense::Lost]);
    if is_lost
        && matches!(
            sentence.subject(&words).pointer,
            Pointer::In(_) | Pointer::Label(_)
        )
        && values(words.end..end).is_empty()
        && !sentence.any(0..end, &[Sense::Between])
    {
        return Some((words, Variations::LostIn(count), false));
    }
    if let Some(lost) = (clause.start..end).find(|at| items[*at].has(Sense::Lost)) {
        let earlier = sentence.start_before(&clause);
        let from = (earlier..end).rfind(|at| items[*at].has(Sense::Between))?;
        let [one, other]: [Value; 2] = values(from..end).try_into().ok()?;
        return Some((
            words.start.min(lost)..words.end.max(lost + 1),
            Variations::Lost(one, other, count),
            true,
        ));
    }
    let ordinal = (words.start.saturating_sub(2)..words.start)
        .find_map(|at| Some((at, items[at].ordinal()? as usize)));
    if let Some((at, ordinal)) = ordinal {
        let place = values(0..at).get(ordinal.checked_sub(1)?)?.clone();
        return Some((at..words.end, Variations::At(place, count), false));
    }
    let noun = items.get(words.start + 1).filter(|_| words.len() > 1)?;
    let verb = sentence.any(clause.start..words.start, &[Sense::Has, Sense::Derived]);
    let start = (clause.start..words.start)
        .rfind(|at| items[*at].has(Sense::Variation))
        .unwrap_or(clause.start);
    match values(start..end).as_slice() {
        [place] if verb && noun.has(Sense::Variation) => {
            Some((words, Variations::At(place.clone(), count), false))
        }
        [] if sentence.any(clause.start..end, &[Sense::Has]) && values(0..end).is_empty() => {
            let claim: fn(usize) -> Variations = if noun.has(Sense::Variation) {
                Variations::Coefficients
            } else {
                Variations::Permanences
            };
            let firm = (clause.start..end)
                .any(|at| items[at].has(Sense::Equation) || items[at].is_equation());
            Some((words, claim(count), firm))
        }
        // "For x = 1 the signs are - + +, showing one variation."
        [] if noun.has(Sense::Variation) => {
            let mut put = items[..words.start].iter().rev().filter_map(Item::quantity);
            let place = put.find(|it| it.name.is_some())?.value()?;
            Some((words, Variations::At(place.clone(), count), false))
        }
        _ => None,
    }
}

/// "1 gives the same number as ∞": none is lost between them.
fn same(sentence: &Sentence, at: usize) -> Option<(Range<usize>, Variations, bool)> {
    let items = &sentence.items;
    let clause = sentence.clause(&(at..at + 1));
    let before = (clause.start..at).rfind(|at| items[*at].value().is_some())?;
    let after = (at..clause.end).find(|at| items[*at].value().is_some())?;
    let claim = Variations::Lost(
        items[before].value()?.clone(),
        items[after].value()?.clone(),
        0,
    );
    Some((before..after + 1, claim, false))
}
