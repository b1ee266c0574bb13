//! The smaller assertions: a case, divisors, a progression, and the like.

use std::ops::Range;

use super::item::{Item, What};
use super::sentence::Sentence;
use super::{Assertion, Claim, Quantity};
use crate::math::Rat;
use crate::prose::Sense;

type Reading = Option<(Range<usize>, Claim)>;

const NUMERALS: [&str; 4] = ["I", "II", "III", "IV"];
/// Fewer numbers than this do not show their step.
const SHORTEST_PROGRESSION: usize = 4;

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let read = |(at, item): (usize, &Item)| -> Option<Assertion> {
        let (words, claim): (Range<usize>, Claim) = match () {
            _ if item.has(Sense::Case) => case(sentence, at),
            _ if item.has(Sense::Divisor) => no_divisor(sentence, at),
            _ if item.has(Sense::Sum) => balanced(sentence, at),
            _ if item.has(Sense::Same) => same_as(sentence, at),
            _ if item.has(Sense::Prime) => prime(sentence, at),
            _ if item.has(Sense::Progression) => progression(sentence, at),
            _ if item.has_any(&[Sense::Positive, Sense::Negative]) => sign(sentence, at),
            _ => None,
        }?;
        // A progression is the same under any hypothesis.
        let asserted: bool =
            matches!(claim, Claim::Progression(_) | Claim::SameAs(_)) || sentence.asserts(&words);
        let firm: bool = !matches!(claim, Claim::Sign(_) | Claim::SameAs(_));
        asserted.then(|| sentence.assertion(&words, claim, firm))
    };
    sentence.items.iter().enumerate().filter_map(read).collect()
}

fn case(sentence: &Sentence, at: usize) -> Reading {
    let items: &[Item] = &sentence.items;
    let roman = |item: &Item| {
        NUMERALS
            .iter()
            .position(|numeral| *numeral == item.span.of(sentence.source))
    };
    let (words, number): (Range<usize>, u32) = match (
        items.get(at + 1).and_then(roman),
        &items[at.saturating_sub(1)].what,
    ) {
        (Some(index), _) => (at..at + 2, index as u32 + 1),
        (_, What::Ordinal(ordinal)) => (at - 1..at + 1, *ordinal),
        _ => return None,
    };
    let verb: usize =
        (sentence.clause(&words).start..words.start).rfind(|at| items[*at].has(Sense::Has))?;
    Some((verb..words.end, Claim::Case(number)))
}

/// "41 has no divisor but 1", or "but 1 and 41".
fn no_divisor(sentence: &Sentence, at: usize) -> Reading {
    let items: &[Item] = &sentence.items;
    if at < 3 || !items[at - 1].has(Sense::No) || !items[at - 2].has(Sense::Has) {
        return None;
    }
    let number: &Rat = items[at - 3].whole()?;
    let is_one = |item: &Item| item.count() == Some(1) || item.whole().is_some_and(Rat::is_one);
    let end: usize = (at + 1..items.len().min(at + 3)).find(|at| is_one(&items[*at]))?;
    let next: Option<&Item> = items[end + 1..].iter().find(|item| !item.joins());
    let lists_more: bool = next.and_then(Item::whole).is_some_and(|it| it != number);
    (!lists_more).then(|| (at - 3..end + 1, Claim::Prime(number.clone())))
}

fn prime(sentence: &Sentence, at: usize) -> Reading {
    let items: &[Item] = &sentence.items;
    let copula: usize = (at.saturating_sub(2)..at).find(|at| items[*at].has(Sense::Copula))?;
    let start: usize = copula
        .checked_sub(1)
        .filter(|_| items.get(at + 1).is_none_or(Item::is_pause))?;
    Some((start..at + 1, Claim::Prime(items[start].whole()?.clone())))
}

fn progression(sentence: &Sentence, at: usize) -> Reading {
    let items: &[Item] = &sentence.items;
    let list = (at + 1..items.len())
        .take_while(|at| items[*at].is_pause() || items[*at].whole().is_some());
    let places: Vec<usize> = list.filter(|at| !items[*at].is_pause()).collect();
    let terms: Vec<Quantity> = sentence.quantities(&places);
    let words: Range<usize> = *places.first()?..places.last()? + 1;
    (terms.len() >= SHORTEST_PROGRESSION).then_some((words, Claim::Progression(terms)))
}

/// "X is positive for all values of x".
fn sign(sentence: &Sentence, at: usize) -> Reading {
    let items: &[Item] = &sentence.items;
    let clause: Range<usize> = sentence.clause(&(at..at + 1));
    let all: usize = (at + 1..clause.end.min(at + 3)).find(|at| items[*at].has(Sense::All))?;
    let said: bool = at >= 2 && items[at - 1].has(Sense::Copula) && items[at - 2].is_equation();
    let narrowed: bool = sentence.any(
        all..clause.end,
        &[
            Sense::Between,
            Sense::Greater,
            Sense::Less,
            Sense::Positive,
            Sense::Negative,
        ],
    );
    let sign: i32 = if items[at].has(Sense::Positive) {
        1
    } else {
        -1
    };
    (said && !narrowed).then(|| (at - 1..clause.end.min(all + 2), Claim::Sign(sign)))
}

/// "The sum of the coefficients is zero", or the positive ones have the same sum as the negative.
fn balanced(sentence: &Sentence, at: usize) -> Reading {
    let clause: Range<usize> = sentence.clause(&(at..at + 1));
    let items: &[Item] = &sentence.items[clause.clone()];
    let has = |sense: Sense| sentence.any(clause.clone(), &[sense]);
    let opposed: bool =
        has(Sense::Positive) && has(Sense::Negative) && (has(Sense::Same) || has(Sense::Equal));
    let is_plain = |item: &Item| {
        item.has_any(&[
            Sense::Sum,
            Sense::Coefficient,
            Sense::Definite,
            Sense::Of,
            Sense::Copula,
            Sense::Filler,
            Sense::Equal,
            Sense::All,
            Sense::Equation,
        ])
    };
    let (last, rest): (&Item, &[Item]) = items.split_last()?;
    let is_nothing: bool = last.count() == Some(0) || last.whole().is_some_and(Rat::is_zero);
    let vanishes: bool = is_nothing && rest.iter().all(is_plain);
    (has(Sense::Coefficient) && (opposed || vanishes)).then_some((clause, Claim::Balanced))
}

/// "The same as (14)", said of the equation just written.
fn same_as(sentence: &Sentence, at: usize) -> Reading {
    let items: &[Item] = &sentence.items;
    let end: usize =
        (at + 1..items.len()).find(|at| !items[*at].has_any(&[Sense::Filler, Sense::Equation]))?;
    let before: &Item = items[..at].iter().rfind(|item| {
        !item.is_pause() && !item.has_any(&[Sense::Filler, Sense::Copula, Sense::Definite])
    })?;
    match (&before.what, &items[end].what) {
        (What::Equation, What::Label(label)) => Some((at..end + 1, Claim::SameAs(label.clone()))),
        _ => None,
    }
}
