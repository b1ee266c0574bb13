//! Assertions about values: what a trial gives, what is no root, and the roots' sum and product.

use std::ops::Range;

use super::item::Item;
use super::sentence::Sentence;
use super::{Assertion, Content, Quantity};
use crate::prose::Sense;

type ValueMatch = Option<(Range<usize>, Content, bool)>;

/// Words that may stand between "is not" and "root".
const BEFORE_ROOT: [Sense; 7] = [
    Sense::Filler,
    Sense::Article,
    Sense::Integral,
    Sense::Commensurable,
    Sense::Denied,
    Sense::Copula,
    Sense::Derived,
];

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let read = |(at, item): (usize, &Item)| -> Option<Assertion> {
        let (words, claim, firm) = match () {
            _ if item.has(Sense::Root) => no_root(sentence, at),
            _ if item.has_any(&[Sense::Sum, Sense::Product]) => symmetric(sentence, at),
            _ if item.has(Sense::Outcome) => outcome(sentence, at),
            _ => None,
        }?;
        Some(sentence.assertion(&words, claim, firm))
    };
    let trials = sentence
        .find(&[Sense::Succeeds, Sense::Fails])
        .flat_map(|at| trials(sentence, at));
    sentence
        .items
        .iter()
        .enumerate()
        .filter_map(read)
        .chain(trials)
        .collect()
}

/// "1 and 2 are not roots", "neither 1 nor 2 is a root".
fn no_root(sentence: &Sentence, at: usize) -> ValueMatch {
    let end = sentence.back(at, &BEFORE_ROOT)?;
    let list = sentence.list_to(end, Item::is_value);
    let first = *list.first()?;
    let opening = (first.saturating_sub(3)..first)
        .find(|at| {
            sentence.items[*at].count() == Some(0)
                && (at + 1 == first || sentence.items[first - 1].has(Sense::Of))
        })
        .unwrap_or(first);
    let words = opening..at + 1;
    let denied = (opening < first) != sentence.any(end..at, &[Sense::Denied]);
    (denied && sentence.states(&words)).then(|| {
        (
            words,
            Content::Trial(sentence.quantities(&list), false),
            false,
        )
    })
}

/// "We try 2, and it does not succeed; neither does 3", "4 is found to satisfy the equation".
fn trials(sentence: &Sentence, at: usize) -> Vec<Assertion> {
    let items = &sentence.items;
    let passed = [
        Sense::Filler,
        Sense::Copula,
        Sense::Denied,
        Sense::And,
        Sense::This,
        Sense::All,
    ];
    let is_passed =
        |item: &Item| item.has_any(&passed) || item.is_pause() || item.count().is_some();
    let last = (0..at)
        .rfind(|at| !is_passed(&items[*at]))
        .filter(|last| items[*last].is_value());
    let Some(last) = last.filter(|last| sentence.states(&(*last..at + 1))) else {
        return Vec::new();
    };
    let list = sentence.list_to(last, Item::is_value);
    let serves = !sentence.any(last..at + 1, &[Sense::Denied]);
    let claim = |list: &[usize]| Content::Trial(sentence.quantities(list), serves);
    let mut found = vec![sentence.assertion(&(list[0]..at + 1), claim(&list), false)];
    let nor = (at + 1..items.len()).find(|at| !items[*at].is_pause());
    if let Some(nor) = nor.filter(|nor| !serves && items[*nor].has_any(&[Sense::No, Sense::Nor]))
        && let Some(next) = sentence
            .forth(nor + 1, &[Sense::Filler])
            .filter(|next| items[*next].is_value())
    {
        found.push(sentence.assertion(&(nor..next + 1), claim(&[next]), false));
    }
    found
}

/// "The sum of the roots is 6".
fn symmetric(sentence: &Sentence, at: usize) -> ValueMatch {
    let items = &sentence.items;
    let is_small = |item: &Item| {
        item.has_any(&[Sense::Of, Sense::Definite, Sense::All]) || item.count().is_some()
    };
    let noun = (at + 1..items.len()).find(|at| !is_small(&items[*at]))?;
    let passed = [Sense::Copula, Sense::Equal, Sense::Filler, Sense::Equation];
    let number = sentence.forth(noun + 1, &passed)?;
    let stated = items[number].quantity()?.clone();
    let words = at..number + 1;
    let read = items[noun].has(Sense::Root)
        && sentence.any(noun..number, &[Sense::Copula])
        && sentence.asserts(&words);
    // "The two roots" may be two of several.
    let firm = items[at..noun].iter().all(|item| item.count().is_none())
        && !sentence.any(at..noun, &[Sense::This])
        && stated.places == 0
        && items.get(number + 1).is_none_or(Item::joins);
    let claim: fn(Quantity) -> Content = if items[at].has(Sense::Sum) {
        Content::Sum
    } else {
        Content::Product
    };
    read.then(|| (words, claim(stated), firm))
}

/// "For x = 2 the left side is -16", "31 is the value of the polynomial when x = 2".
fn outcome(sentence: &Sentence, at: usize) -> ValueMatch {
    let items = &sentence.items;
    let passed = [Sense::Copula, Sense::Derived, Sense::Equal, Sense::Definite];
    let is_bare = |at: &usize| items[*at].quantity().is_some_and(|it| it.name.is_none());
    let is_put = |at: &usize| items[*at].quantity().is_some_and(|it| it.name.is_some());
    let clause = sentence.clause(&(at..at + 1));
    let after = sentence.forth(at + 1, &passed).filter(is_bare);
    let before = || {
        let verb = sentence.back(at, &[Sense::Definite])?;
        let number = (clause.start..verb).rfind(is_bare);
        number.filter(|_| items[verb].has(Sense::Copula))
    };
    let number = after.or_else(before)?;
    let words = number.min(at)..number.max(at) + 1;
    let trailing = (words.end..clause.end)
        .take_while(|at| !items[*at].has(Sense::And))
        .find(is_put);
    let put = trailing.or_else(|| (0..words.start).rfind(is_put));
    // "The value 2" is more often put than got.
    let got = put.is_some() || sentence.any(clause.start..words.end, &[Sense::Derived]);
    let firm = put.is_some()
        && number == at + 2
        && items.get(number + 1).is_none_or(Item::is_pause)
        && !sentence.any(clause.start..number, &[Sense::Denied, Sense::Possible]);
    let place = put.and_then(|at| items[at].quantity().cloned());
    let claim = Content::Outcome(items[number].quantity()?.clone(), place.map(Box::new));
    got.then_some((words, claim, firm))
}
