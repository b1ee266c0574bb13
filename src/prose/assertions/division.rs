//! Assertions about division: what divides what, what remains, and which divisors are to be tried.

use std::ops::Range;

use super::item::Item;
use super::sentence::Sentence;
use super::{Assertion, Content, Operand, Quantity};
use crate::prose::Sense;

#[derive(Clone, Debug)]
pub enum Division {
    /// Each divisor goes exactly into each dividend, or else none does.
    Exact {
        dividends: Vec<Operand>,
        divisors: Vec<Operand>,
        denied: bool,
    },
    /// The dividend and the divisor are there if the sentence names them.
    Remainder(Quantity, Vec<Operand>),
    /// The remainder of this rank, or the last, in a run of divisions.
    RankedRemainder(Quantity, Option<u32>),
    /// These are the divisors of a number, or of the constant term.
    Divisors(Vec<Quantity>, Option<Operand>),
    /// Every whole or rational root is one of these.
    Candidates(Vec<Quantity>),
}

type DivisionMatch = Option<(Range<usize>, Division, bool)>;

/// Words that may stand between a verb and what it is said of.
const PASSED: [Sense; 6] = [
    Sense::Filler,
    Sense::Article,
    Sense::Definite,
    Sense::Accurate,
    Sense::Denied,
    Sense::All,
];

/// Words that may stand between "remainder" and its value.
const BEFORE_REMAINDER: [Sense; 3] = [Sense::Copula, Sense::Of, Sense::Equal];

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let read = |(at, item): (usize, &Item)| -> Option<Assertion> {
        let (words, division, firm) = match () {
            _ if item.has(Sense::Divisible) => divisible(sentence, at),
            _ if item.has(Sense::Divides) => exact(sentence, at..at + 1, at + 1, false),
            _ if item.has(Sense::Divisor) => factor(sentence, at).or_else(|| listed(sentence, at)),
            _ if item.has(Sense::Remainder) => remainder(sentence, at),
            _ if item.has_any(&[Sense::Among, Sense::Possible]) => candidates(sentence, at),
            _ if item.is_ordinal() || item.has(Sense::Latter) => ranked_remainder(sentence, at),
            _ => None,
        }?;
        let stated = match division {
            Division::Exact { .. } => sentence.states(&words),
            // Their "if" or "when" only names the numbers.
            _ => true,
        };
        stated.then(|| Assertion {
            firm,
            ..sentence.assertion(&words, Content::Division(division), firm)
        })
    };
    sentence.items.iter().enumerate().filter_map(read).collect()
}

/// "A is divisible by B", "A ist durch B teilbar".
fn divisible(sentence: &Sentence, at: usize) -> DivisionMatch {
    let clause = sentence.clause(&(at..at + 1));
    let by = (at + 1..clause.end.min(at + 3))
        .chain((clause.start..at).rev())
        .find(|at| sentence.items[*at].has(Sense::By))?;
    exact(sentence, at.min(by)..at.max(by) + 1, by + 1, true)
}

/// "B is a factor of A", "A has the factor B".
fn factor(sentence: &Sentence, at: usize) -> DivisionMatch {
    let verb = sentence.back(at, &PASSED)?;
    match &sentence.items[verb] {
        item if item.has(Sense::Has) && !sentence.any(at + 1..at + 2, &[Sense::Of]) => {
            exact(sentence, verb..at + 1, at + 1, true)
        }
        item if item.has(Sense::Copula) && sentence.any(at + 1..at + 2, &[Sense::Of]) => {
            exact(sentence, verb..at + 2, at + 2, false)
        }
        _ => None,
    }
}

/// A list before the `verb`, and another from `second` on.
fn exact(
    sentence: &Sentence,
    verb: Range<usize>,
    second: usize,
    dividends_first: bool,
) -> DivisionMatch {
    let items = &sentence.items;
    let end = sentence.back(verb.start, &[&PASSED[..], &[Sense::Copula]].concat())?;
    // Old printers put a comma between a list and its verb.
    let has_comma = items[end].is_pause() && sentence.any(end..verb.end, &[Sense::Copula]);
    let last = end.saturating_sub(usize::from(has_comma));
    let before = sentence.list_to(last, Item::is_operand);
    let after = sentence.list_from(second, Item::is_operand);
    let words = *before.first()?..verb.end.max(after.last()? + 1);
    let operands = |list: &[usize]| list.iter().map(|at| items[*at].operand()).collect();
    let (dividends, divisors) = if dividends_first {
        (operands(&before), operands(&after))
    } else {
        (operands(&after), operands(&before))
    };
    let denied = sentence.any(words.clone(), &[Sense::Denied]);
    // A list may have run into the clause beside it, and "the sum of 2 and 4" is no list.
    let opened = words.start.checked_sub(1).is_none_or(|at| {
        items[at].is_pause() || items[at].has_any(&[Sense::Clause, Sense::Filler])
    });
    let plain = |list: &[usize]| {
        let is_bare = |at: &usize| !items[*at].span.of(sentence.source).contains('=');
        list.len() == 1 || list.iter().all(is_bare)
    };
    let firm = opened
        && items.get(words.end).is_none_or(Item::joins)
        && plain(&before)
        && plain(&after)
        && !sentence.any(0..words.start, &[Sense::Denied]);
    let division = Division::Exact {
        dividends,
        divisors,
        denied,
    };
    Some((words, division, firm))
}

/// The numbers that follow the first copula or "among" of the clause from `at` on.
fn numbers_after(sentence: &Sentence, at: usize) -> Option<(usize, usize, Vec<Quantity>)> {
    let items = &sentence.items;
    let verb = (at..sentence.clause(&(at..at)).end)
        .find(|at| items[*at].has_any(&[Sense::Copula, Sense::Among]))?;
    let first = sentence.forth(verb + 1, &[Sense::Filler, Sense::Definite, Sense::Among])?;
    let list = sentence.list_from(first, Item::is_value);
    let numbers = sentence.quantities(&list);
    (numbers.len() > 1).then_some((verb, list.last()? + 1, numbers))
}

/// "The divisors of the last term 12 are 1, 2, 3, 4, 6, 12".
fn listed(sentence: &Sentence, at: usize) -> DivisionMatch {
    let items = &sentence.items;
    let (verb, end, numbers) = numbers_after(sentence, at + 1)?;
    // Latin has no word for "of".
    let of = (at + 1..verb)
        .find(|at| items[*at].has(Sense::Of))
        .unwrap_or(verb);
    let dividend = (of..verb).find(|at| items[*at].is_operand());
    let firm = dividend == Some(verb - 1)
        && of == at + 1
        && !sentence.any(
            of..verb,
            &[Sense::And, Sense::Greater, Sense::Less, Sense::Shift],
        )
        && items.get(end).is_none_or(Item::joins)
        && sentence.asserts(&(at..end));
    let dividend = dividend.map(|at| items[at].operand());
    Some((at..end, Division::Divisors(numbers, dividend), firm))
}

/// "The integral roots are among the numbers 1, 3, 5".
fn candidates(sentence: &Sentence, at: usize) -> DivisionMatch {
    let (verb, end, numbers) = numbers_after(sentence, at)?;
    let read = sentence.any(0..verb, &[Sense::Root])
        && sentence.any(0..verb, &[Sense::Integral, Sense::Commensurable]);
    read.then_some((at..end, Division::Candidates(numbers), false))
}

/// "When A is divided by B, the remainder is 7", "7 is the remainder when A is divided by B".
fn remainder(sentence: &Sentence, at: usize) -> DivisionMatch {
    let items = &sentence.items;
    let after = sentence.forth(at + 1, &BEFORE_REMAINDER);
    let before = sentence
        .back(at, &[Sense::Definite, Sense::Copula])
        .filter(|it| sentence.any(*it..at, &[Sense::Copula]));
    let number = after
        .into_iter()
        .chain(before)
        .find(|it| items[*it].is_value())?;
    let stated = items[number].quantity()?;
    // The division is named on the side that the number is not.
    let rest = if number > at {
        1..at
    } else {
        at..sentence.clause(&(at..at + 1)).end - 1
    };
    let by = rest
        .clone()
        .rfind(|at| items[*at].has(Sense::By) && items[at + 1].is_operand())
        .filter(|_| sentence.any(rest.start - 1..rest.end, &[Sense::Divide]));
    let operands = by.and_then(|by| {
        let dividend = sentence.back(by, &[Sense::Divide, Sense::Copula])?;
        Some(vec![items[dividend].operand(), items[by + 1].operand()])
    });
    let firm = items.get(number + 1).is_none_or(Item::is_pause)
        && sentence.find(&[Sense::By]).count() == 1
        && !sentence.any(0..at, &[Sense::Denied, Sense::Possible, Sense::Change])
        && !items[..at].iter().any(Item::is_ordinal);
    let division: Division = Division::Remainder(stated.clone(), operands.unwrap_or_default());
    Some((at.min(number)..at.max(number) + 1, division, firm))
}

/// "The third remainder is -7", "the last remainder 25".
fn ranked_remainder(sentence: &Sentence, at: usize) -> DivisionMatch {
    let items = &sentence.items;
    items
        .get(at + 1)
        .filter(|noun| noun.has(Sense::Remainder))?;
    let number = sentence.forth(at + 2, &BEFORE_REMAINDER)?;
    let stated = items[number].quantity()?.clone();
    let division = Division::RankedRemainder(stated, items[at].ordinal());
    Some((at..number + 1, division, false))
}
