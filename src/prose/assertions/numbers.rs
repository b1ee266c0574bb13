//! Assertions about numbers as such: "97 is prime", "the natural numbers 1, 2, 3, 4", "6, 42 and 64 are
//! all positive".

use std::cmp::Ordering;
use std::ops::Range;

use super::item::Item;
use super::sentence::Sentence;
use super::{Assertion, Content, Operand, Quantity};
use crate::math::Rat;
use crate::prose::Sense;

type NumberMatch = Option<(Range<usize>, Content)>;

/// Fewer numbers than this do not show their step.
const SHORTEST_PROGRESSION: usize = 4;
const COMPARISONS: [Sense; 4] = [
    Sense::Greater,
    Sense::Less,
    Sense::Positive,
    Sense::Negative,
];

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let read = |(at, item): (usize, &Item)| {
        let (words, claim) = match () {
            _ if item.has(Sense::Divisor) => no_divisor(sentence, at),
            _ if item.has(Sense::Prime) => prime(sentence, at),
            _ if item.has(Sense::Progression) => progression(sentence, at),
            _ if item.has_any(&COMPARISONS) => comparison(sentence, at),
            _ => None,
        }?;
        let firm = !matches!(claim, Content::Comparison(..)) || is_outright(sentence, &words);
        // A progression is the same under any hypothesis.
        let asserted = match claim {
            Content::Progression(_) => true,
            // Nor do figures become general because an equation at large was spoken of.
            Content::Comparison(..) => {
                let doubts = [Sense::General, Sense::Possible, Sense::Denied];
                !sentence.any(sentence.clause(&words), &doubts)
                    && !sentence.any(0..sentence.items.len(), &[Sense::Condition])
            }
            _ => sentence.asserts(&words),
        };
        asserted.then(|| Assertion {
            firm,
            ..sentence.assertion(&words, claim, firm)
        })
    };
    sentence.items.iter().enumerate().filter_map(read).collect()
}

/// "41 has no divisor but 1", or "but 1 and 41".
fn no_divisor(sentence: &Sentence, at: usize) -> NumberMatch {
    let items = &sentence.items;
    if at < 3 || !items[at - 1].has(Sense::No) || !items[at - 2].has(Sense::Has) {
        return None;
    }
    let number = items[at - 3].whole()?;
    let is_one = |item: &Item| item.count() == Some(1) || item.whole().is_some_and(Rat::is_one);
    let end = (at + 1..items.len().min(at + 3)).find(|at| is_one(&items[*at]))?;
    let next = items[end + 1..].iter().find(|item| !item.joins());
    let lists_more = next.and_then(Item::whole).is_some_and(|it| it != number);
    (!lists_more).then(|| (at - 3..end + 1, Content::Prime(number.clone())))
}

fn prime(sentence: &Sentence, at: usize) -> NumberMatch {
    let items = &sentence.items;
    let copula = (at.saturating_sub(2)..at).find(|at| items[*at].has(Sense::Copula))?;
    let start = copula
        .checked_sub(1)
        .filter(|_| items.get(at + 1).is_none_or(Item::is_pause))?;
    Some((start..at + 1, Content::Prime(items[start].whole()?.clone())))
}

fn progression(sentence: &Sentence, at: usize) -> NumberMatch {
    let items = &sentence.items;
    let list = (at + 1..items.len())
        .take_while(|at| items[*at].is_pause() || items[*at].whole().is_some());
    let places: Vec<usize> = list.filter(|at| !items[*at].is_pause()).collect();
    let terms = sentence.quantities(&places);
    let words = *places.first()?..places.last()? + 1;
    (terms.len() >= SHORTEST_PROGRESSION).then_some((words, Content::Progression(terms)))
}

/// "A and B are less than C", "A, B and C are all positive".
fn comparison(sentence: &Sentence, at: usize) -> NumberMatch {
    let items = &sentence.items;
    let verb = sentence.back(at, &[Sense::Copula, Sense::All, Sense::Filler])?;
    sentence.any(verb..at, &[Sense::Copula]).then_some(())?;
    let list = sentence.list_to(
        verb.checked_sub(items[verb].is_pause().into())?,
        Item::is_operand,
    );
    let is_greater = items[at].has_any(&[Sense::Greater, Sense::Positive]);
    let relation = if is_greater {
        Ordering::Greater
    } else {
        Ordering::Less
    };
    let (end, bound) = if items[at].has_any(&[Sense::Greater, Sense::Less]) {
        let end = sentence
            .forth(at + 1, &[Sense::Filler])
            .filter(|end| items[*end].is_operand())?;
        (end, items[end].operand())
    } else {
        let span = items[at].span;
        let quantity = Some(Quantity::plain(Rat::zero(), 0, span));
        items
            .get(at + 1)
            .is_none_or(Item::joins)
            .then_some((at, Operand { span, quantity }))?
    };
    let operands: Vec<_> = list.iter().map(|at| items[*at].operand()).collect();
    let words = *list.first()?..end + 1;
    // In "for p = 0.1 it is positive", the value is only a place.
    let is_put = operands
        .iter()
        .flat_map(|it| &it.quantity)
        .any(|it| it.name.is_some());
    (sentence.is_whole(&words) && !is_put).then(|| {
        (
            words,
            Content::Comparison(operands, relation, Box::new(bound)),
        )
    })
}

/// Whether the things compared are all that the clause speaks of, and not "the square of" them.
fn is_outright(sentence: &Sentence, words: &Range<usize>) -> bool {
    let opening = sentence.clause(words).start..words.start;
    let is_small =
        |item: &Item| item.has_any(&[Sense::Filler, Sense::Definite, Sense::Of, Sense::And]);
    sentence.items[opening].iter().all(is_small)
        && sentence.items.get(words.end).is_none_or(Item::is_pause)
}
