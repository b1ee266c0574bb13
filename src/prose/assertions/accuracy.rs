//! Assertions that a result holds to so many decimals or figures.

use std::ops::Range;

use super::item::{Item, ItemKind};
use super::sentence::Sentence;
use super::{Accuracy, Assertion, Content, Extent, Pointer, Quantity, Subject};
use crate::prose::Sense;

const UNITS: [Sense; 3] = [Sense::Decimal, Sense::Figure, Sense::Place];
const VERDICTS: [Sense; 3] = [Sense::Accurate, Sense::Same, Sense::Doubt];
/// The most words from "correct" to the extent that are kept in the span.
const REACH: usize = 8;

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    (0..sentence.items.len())
        .filter_map(|at| {
            let (words, extent) = all_but(sentence, at).or_else(|| extent(&sentence.items, at))?;
            assertion(sentence, words, extent)
        })
        .collect()
}

fn number(item: &Item) -> Option<u32> {
    match &item.kind {
        ItemKind::Count(count) => u32::try_from(*count).ok(),
        ItemKind::Ordinal(ordinal) => Some(*ordinal),
        _ => u32::try_from(item.whole()?.to_i64()?).ok(),
    }
    .filter(|number| (1..=60).contains(number))
}

/// "All the figures", "all figures but the last two", "the last figure is in doubt".
fn all_but(sentence: &Sentence, at: usize) -> Option<(Range<usize>, Extent)> {
    let items = &sentence.items;
    let unit = sentence
        .forth(at + 1, &[Sense::Definite, Sense::Of])
        .filter(|unit| items[*unit].has_any(&UNITS))?;
    if items[at].has(Sense::Latter) {
        let clause = sentence.clause(&(at..unit + 1));
        return sentence
            .any(clause, &[Sense::Doubt])
            .then_some((at..unit + 1, Extent::AllBut(1)));
    }
    items[at].has(Sense::All).then_some(())?;
    if !sentence.any(unit + 1..unit + 2, &[Sense::Except]) {
        return Some((at..unit + 1, Extent::AllBut(0)));
    }
    let last = sentence
        .forth(unit + 2, &[Sense::Definite])
        .filter(|last| items[*last].has(Sense::Latter))?;
    let count = items.get(last + 1).and_then(number);
    Some((
        at..last + 1 + usize::from(count.is_some()),
        Extent::AllBut(count.unwrap_or(1)),
    ))
}

/// "Six places of figures", "the seventh decimal", "five or six places", "the last figure".
fn extent(items: &[Item], at: usize) -> Option<(Range<usize>, Extent)> {
    let item = |at: usize| items.get(at);
    let places = number(&items[at]);
    if places.is_none() && !items[at].has(Sense::Latter) {
        return None;
    }
    let mut start = at + 1;
    // The ending of "7th".
    start += usize::from(item(start).is_some_and(|ending| {
        ending.span.start == items[at].span.end && ending.has(Sense::Filler)
    }));
    item(start).filter(|unit| unit.has_any(&UNITS))?;
    let phrase = (start..items.len())
        .take_while(|at| items[*at].has_any(&UNITS) || items[*at].has(Sense::Of));
    let end = phrase.filter(|at| items[*at].has_any(&UNITS)).last()? + 1;
    let has = |sense: Sense| items[start..end].iter().any(|item| item.has(sense));
    let extent = match places {
        None => Extent::AllBut(0),
        Some(places) if has(Sense::Decimal) => Extent::Decimals(places),
        Some(places) if has(Sense::Figure) => Extent::Figures(places),
        Some(places) => Extent::Places(places),
    };
    Some((at..end, extent))
}

fn assertion(sentence: &Sentence, extent_words: Range<usize>, extent: Extent) -> Option<Assertion> {
    let items = &sentence.items;
    let clause = sentence.clause(&extent_words);
    let is_verdict = |at: &usize| items[*at].has_any(&VERDICTS);
    let previous = sentence.start_before(&clause);
    // In "from left to right, the second digit is found", the digit has a verb of its own.
    let next = extent_words.end;
    let is_subject = sentence.any(next..next + 1, &[Sense::Copula]);
    let earliest = if is_subject { clause.start } else { previous };
    let verdict = (extent_words.end..clause.end.min(extent_words.end + 4))
        .take_while(|at| *at < next + 2 || matches!(extent, Extent::AllBut(_)))
        .find(is_verdict)
        .or_else(|| (earliest..extent_words.start).rfind(is_verdict));
    let of_roots = sentence.any(clause.clone(), &[Sense::Root]);
    // "The first figure of the root" names a figure, and does not count them.
    let names_figure = items
        .get(extent_words.end)
        .is_some_and(|next| next.has_any(&[Sense::Of, Sense::Copula]));
    if verdict.is_none()
        && (!of_roots || names_figure || !sentence.any(clause.clone(), &[Sense::Derived]))
    {
        return None;
    }
    let words = match verdict {
        Some(at) if at >= extent_words.end => extent_words.start..at + 1,
        Some(at) if at + REACH >= extent_words.start => at..extent_words.end,
        _ => extent_words.clone(),
    };
    let mutual = verdict.is_some_and(|at| items[at].has(Sense::Same));
    let is_task = sentence.is_task(previous..words.start)
        || sentence.any(clause.start..words.start, &[Sense::Operation]);
    // "It may be shown to be correct" asserts as much as "it is".
    let shown = verdict.is_some_and(|at| at > 0 && items[at - 1].has(Sense::Copula))
        && !sentence.any(
            0..clause.end,
            &[Sense::General, Sense::Condition, Sense::Denied],
        );
    let doubts = sentence.any(words.clone(), &[Sense::Doubt]);
    if is_task || !(sentence.asserts(&words) || shown || doubts) {
        return None;
    }
    let hedged = sentence.any(
        extent_words.start.saturating_sub(2)..clause.end.min(extent_words.end + 1),
        &[Sense::Nearly],
    );
    let value = decimal(sentence, &words, &clause);
    let pointer = pointer(sentence, &words);
    let of_several = clause.clone().any(|at| {
        let noun = items[at + 1..]
            .iter()
            .find(|item| !item.has(Sense::Original) || item.has(Sense::Equation));
        items[at].count().is_some_and(|count| count > 1)
            && noun.is_some_and(|noun| noun.has(Sense::Equation))
    });
    let firm = !hedged
        && !mutual
        && !doubts
        && !names_figure
        && pointer != Pointer::Former
        && sentence.asserts(&words)
        && !sentence.any(
            clause,
            &[Sense::Function, Sense::Greater, Sense::Less, Sense::Other],
        );
    Some(Assertion {
        span: sentence.span(&words),
        claim: Content::Accuracy(Accuracy {
            extent,
            mutual,
            of_roots,
            of_several,
            value,
        }),
        subject: Subject {
            pointer,
            ..Subject::default()
        },
        firm,
    })
}

/// The decimal that comes next in the clause, or that the words introduce.
fn decimal(sentence: &Sentence, words: &Range<usize>, clause: &Range<usize>) -> Option<Quantity> {
    let items = &sentence.items;
    let of = |item: &Item| {
        item.quantity()
            .filter(|quantity| quantity.places > 0)
            .cloned()
    };
    let last_in = |items: &[Item]| items.iter().rfind(|item| item.is_operand()).and_then(of);
    let after = || {
        items[words.end..]
            .iter()
            .find(|item| !item.is_pause() && !item.has_any(&[Sense::Copula, Sense::Filler]))
            .and_then(of)
    };
    last_in(&items[clause.start.min(words.start)..words.start])
        .or_else(after)
        .or_else(|| last_in(&items[..words.start]))
}

/// The equation that the words introduce, or else the nearest mention of one before them.
fn pointer(sentence: &Sentence, words: &Range<usize>) -> Pointer {
    let items = &sentence.items;
    let next = items[words.end..].iter().find(|item| !item.is_pause());
    if let Some(next) = next.filter(|next| next.is_equation()) {
        return Pointer::Written(next.span);
    }
    let mention = |item: &Item| match &item.kind {
        ItemKind::Label(label) => Some(Pointer::Label(label.clone())),
        _ if item.has(Sense::Former) => Some(Pointer::Former),
        _ if item.has(Sense::Latter) => Some(Pointer::Latest),
        _ => None,
    };
    items[..words.start]
        .iter()
        .rev()
        .find_map(mention)
        .unwrap_or_default()
}
