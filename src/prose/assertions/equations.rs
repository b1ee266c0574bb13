//! Assertions about an equation as a whole: its case, its coefficients, the sign of its left side,
//! or that it is "the same as (14)".

use std::ops::Range;

use super::item::{Item, ItemKind};
use super::sentence::Sentence;
use super::{Assertion, Content, Position};
use crate::math::Rat;
use crate::prose::Sense;

type EquationMatch = Option<(Range<usize>, Content)>;

const NUMERALS: [&str; 4] = ["I", "II", "III", "IV"];
/// Fewer numbers than this may be among the coefficients by chance.
const FEWEST_COEFFICIENTS: usize = 3;

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let read = |(at, item): (usize, &Item)| {
        let (words, claim) = match () {
            _ if item.has(Sense::Case) => case(sentence, at),
            _ if item.has(Sense::Sum) => balanced(sentence, at),
            _ if item.has(Sense::Same) => same_as(sentence, at),
            _ if item.has(Sense::Coefficient) => {
                coefficients(sentence, at).or_else(|| coefficient(sentence, at))
            }
            _ if item.has_any(&[Sense::Positive, Sense::Negative]) => sign(sentence, at),
            _ => None,
        }?;
        // These hold or fail whatever is supposed.
        let is_free = matches!(claim, Content::SameAs(_) | Content::Sign(..));
        let asserted = sentence.asserts(&words);
        let is_denied = sentence.any(words.clone(), &[Sense::Denied]);
        (asserted || is_free && !is_denied).then(|| sentence.assertion(&words, claim, !is_free))
    };
    sentence.items.iter().enumerate().filter_map(read).collect()
}

fn case(sentence: &Sentence, at: usize) -> EquationMatch {
    let items = &sentence.items;
    let roman = |item: &Item| {
        NUMERALS
            .iter()
            .position(|numeral| *numeral == item.span.of(sentence.source))
    };
    let (words, number): (Range<usize>, u32) = match (
        items.get(at + 1).and_then(roman),
        &items[at.saturating_sub(1)].kind,
    ) {
        (Some(index), _) => (at..at + 2, index as u32 + 1),
        (_, ItemKind::Ordinal(ordinal)) => (at - 1..at + 1, *ordinal),
        _ => return None,
    };
    let verb =
        (sentence.clause(&words).start..words.start).rfind(|at| items[*at].has(Sense::Has))?;
    Some((verb..words.end, Content::Case(number)))
}

/// "X is always positive", "for x = 2 the polynomial is found to be negative".
fn sign(sentence: &Sentence, at: usize) -> EquationMatch {
    let items = &sentence.items;
    let clause = sentence.clause(&(at..at + 1));
    let noun = sentence.back(
        at,
        &[Sense::Copula, Sense::Filler, Sense::Always, Sense::Makes],
    )?;
    let is_function = items[noun].is_equation()
        || matches!(items[noun].kind, ItemKind::Label(_))
        || items[noun].has(Sense::Outcome);
    let narrowing = [
        Sense::Between,
        Sense::Greater,
        Sense::Less,
        Sense::Positive,
        Sense::Negative,
        Sense::Root,
    ];
    if !sentence.any(noun + 1..at, &[Sense::Copula, Sense::Makes])
        || sentence.any(at + 1..clause.end, &narrowing)
    {
        return None;
    }
    let is_put = |at: &usize| items[*at].quantity().is_some_and(|it| it.name.is_some());
    let place = (at..clause.end).chain((0..at).rev()).find(is_put);
    let all = (at + 1..clause.end.min(at + 3)).find(|at| items[*at].has(Sense::All));
    let sign = if items[at].has(Sense::Positive) {
        1
    } else {
        -1
    };
    if all.is_some() || sentence.any(noun..at, &[Sense::Always]) {
        let end = all.map_or(at + 1, |all| clause.end.min(all + 2));
        return is_function.then_some((noun + 1..end, Content::Sign(sign, None)));
    }
    // In "for p = 0.1 it is positive", "it" is the polynomial of the clause before.
    let place = place.filter(|place| {
        is_function || *place == noun && sentence.any(0..noun, &[Sense::Outcome])
    })?;
    Some((
        noun + 1..at + 1,
        Content::Sign(sign, items[place].quantity().cloned().map(Box::new)),
    ))
}

/// "The coefficients are 1, 6, 10, -1", "1, 6, 10, -1 are the coefficients of (2)".
fn coefficients(sentence: &Sentence, at: usize) -> EquationMatch {
    let passed = [
        Sense::Copula,
        Sense::Definite,
        Sense::Filler,
        Sense::Of,
        Sense::Equation,
        Sense::Latter,
    ];
    let after = sentence
        .forth(at + 1, &passed)
        .map(|first| sentence.list_from(first, Item::is_value));
    let before = sentence
        .back(at, &passed)
        .filter(|last| sentence.any(*last..at, &[Sense::Copula]));
    let before = before.map(|last| sentence.list_to(last, Item::is_value));
    let list = after
        .into_iter()
        .chain(before)
        .find(|list| list.len() >= FEWEST_COEFFICIENTS)?;
    let words = at.min(list[0])..at.max(*list.last()?) + 1;
    Some((words, Content::Coefficients(sentence.quantities(&list))))
}

/// "The second coefficient is -6", "the last coefficient but one is the greatest".
fn coefficient(sentence: &Sentence, at: usize) -> EquationMatch {
    let items = &sentence.items;
    let word = &items[at.checked_sub(1)?];
    let skipped = items
        .get(at + 2)
        .and_then(Item::count)
        .filter(|_| items[at + 1].has(Sense::Except));
    // "But one" is a phrase of its own.
    let skipped = skipped.or_else(|| items.get(at + 1)?.count()).unwrap_or(0);
    let position = match word.ordinal() {
        Some(ordinal) => Position::FromFirst(ordinal.checked_sub(1)? as usize),
        None => word
            .has(Sense::Latter)
            .then_some(Position::FromLast(skipped))?,
    };
    let verb = (at..sentence.clause(&(at..at)).end).find(|at| items[*at].has(Sense::Copula))?;
    let end = sentence.forth(verb + 1, &[Sense::Definite, Sense::Equal, Sense::Filler])?;
    let stated = items[end].quantity().cloned();
    (stated.is_some() || items[end].has(Sense::Greatest))
        .then_some((at - 1..end + 1, Content::Coefficient(position, stated)))
}

/// "The sum of the coefficients is zero", or the positive ones have the same sum as the negative.
fn balanced(sentence: &Sentence, at: usize) -> EquationMatch {
    let clause = sentence.clause(&(at..at + 1));
    let items = &sentence.items[clause.clone()];
    let has = |sense: Sense| sentence.any(clause.clone(), &[sense]);
    let opposed =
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
    let (last, rest) = items.split_last()?;
    let is_nothing = last.count() == Some(0) || last.whole().is_some_and(Rat::is_zero);
    let vanishes = is_nothing && rest.iter().all(is_plain);
    (has(Sense::Coefficient) && (opposed || vanishes)).then_some((clause, Content::Balanced))
}

/// "The same as (14)", said of the equation just written.
fn same_as(sentence: &Sentence, at: usize) -> EquationMatch {
    let items = &sentence.items;
    let end =
        (at + 1..items.len()).find(|at| !items[*at].has_any(&[Sense::Filler, Sense::Equation]))?;
    let before = items[..at].iter().rfind(|item| {
        !item.is_pause() && !item.has_any(&[Sense::Filler, Sense::Copula, Sense::Definite])
    })?;
    match (&before.kind, &items[end].kind) {
        (ItemKind::Equation, ItemKind::Label(label)) => {
            Some((at..end + 1, Content::SameAs(label.clone())))
        }
        _ => None,
    }
}
