//! Arithmetic in words: "the cube of 12 is 1728", "5 taken from 8 leaves 3".
//!
//! ```text
//! calculation = (named | joined) verb [comparison] operand [remainder number]
//! named       = noun ["of"] operand { joint operand }
//! joined      = [operator] operand { link operand } [operator]
//! ```
//!
//! The operator may stand anywhere, as in "multiply 3 by 4" and "3 mit 4 multipliziert".

use std::cmp::Ordering;
use std::ops::Range;

use super::item::{Item, ItemKind};
use super::sentence::Sentence;
use super::{Assertion, Content, Operand, Quantity, Subject};
use crate::math::Rat;
use crate::prose::Sense;

#[derive(Clone, Debug)]
pub struct Calculation {
    pub operation: Operation,
    /// None where the words take up the result before: "the root of this sum".
    pub operands: Vec<Operand>,
    pub relation: Ordering,
    pub result: Operand,
    pub remainder: Option<Quantity>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operation {
    Sum,
    /// The first less the second.
    Less,
    /// Whichever is the greater.
    Difference,
    Product,
    /// The same, where the product is given and the factors are found.
    Factors,
    Quotient,
    Power(u32),
    Root(u32),
    /// A multiple or a part.
    Times(Rat),
    CommonMeasure,
    CommonMultiple,
    /// It is expanded or simplified.
    Rewrite,
}

/// The words before the verb.
struct Work {
    operation: Operation,
    operands: Vec<Operand>,
    end: usize,
    /// It is an order or a step, so that a new clause may give the result: "divide 8 by 2, and we get 4".
    is_step: bool,
    /// The words can mean nothing else.
    is_plain: bool,
}

const NOUNS: [(Sense, Operation); 11] = [
    (Sense::Rewrite, Operation::Rewrite),
    (Sense::Sum, Operation::Sum),
    (Sense::Difference, Operation::Difference),
    (Sense::Product, Operation::Product),
    (Sense::Quotient, Operation::Quotient),
    (Sense::CommonMeasure, Operation::CommonMeasure),
    (Sense::CommonMultiple, Operation::CommonMultiple),
    (Sense::Square, Operation::Power(2)),
    (Sense::Cube, Operation::Power(3)),
    (Sense::SquareRoot, Operation::Root(2)),
    (Sense::CubeRoot, Operation::Root(3)),
];
const OPERATORS: [Sense; 5] = [
    Sense::Add,
    Sense::Subtract,
    Sense::Minus,
    Sense::Multiply,
    Sense::Divide,
];
const PREPOSITIONS: [Sense; 4] = [Sense::By, Sense::With, Sense::From, Sense::Of];
const VERBS: [Sense; 4] = [Sense::Makes, Sense::Copula, Sense::Equal, Sense::Has];
const RESULTS: [Sense; 6] = [
    Sense::Sum,
    Sense::Difference,
    Sense::Product,
    Sense::Quotient,
    Sense::Outcome,
    Sense::Square,
];
/// The most words between the work and its result, or the result and its remainder.
const REACH: usize = 7;

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let (mut found, mut at) = (Vec::new(), 0);
    while at < sentence.items.len() {
        let mut works = [named, joined, alone]
            .into_iter()
            .filter_map(|read| read(sentence, at));
        let read = works.find_map(|work| conclude(sentence, at, work));
        match read.or_else(|| factors(sentence, at)) {
            Some((assertion, end)) => {
                found.push(assertion);
                at = end;
            }
            None => at += 1,
        }
    }
    found
}

fn is_operand(item: &Item) -> bool {
    let is_count =
        matches!(item.kind, ItemKind::Count(_)) && item.or.is_none() && !item.has(Sense::All);
    is_count || item.is_value() || matches!(item.kind, ItemKind::Formula)
}

/// "The product of 144 and 5", "two thirds of 12", "the fifth power of 2", "twice 7".
fn named(sentence: &Sentence, at: usize) -> Option<Work> {
    let items = &sentence.items;
    let numerator = items[at].count().filter(|_| {
        items
            .get(at + 1)
            .is_some_and(|it| it.is_ordinal() || it.has(Sense::Half))
    });
    let noun = at + usize::from(numerator.is_some());
    let part = |parts: u32| Operation::Times(Rat::new(numerator.unwrap_or(1) as i64, parts.into()));
    let next = |sense: Sense| sentence.any(noun + 1..noun + 2, &[sense]);
    let has = |sense: Sense| items[noun].has(sense);
    let listed = NOUNS.iter().find(|pair| has(pair.0));
    let (operation, length, is_plain) = match (items[noun].ordinal(), listed) {
        (Some(order), _) if next(Sense::Power) => (Operation::Power(order), 2, true),
        (Some(order @ 2..), _) if next(Sense::Root) => (Operation::Root(order), 2, false),
        (Some(parts @ 3..), _) if next(Sense::Part) => (part(parts), 2, true),
        (Some(parts @ 3..), _) => (part(parts), 1, numerator.is_some()),
        (_, Some(pair)) => (pair.1.clone(), 1, true),
        _ if has(Sense::Half) => (part(2), 1, true),
        _ if has(Sense::Twice) => (Operation::Times(2.into()), 1, true),
        _ if has(Sense::Thrice) => (Operation::Times(3.into()), 1, true),
        _ if has(Sense::Root) && !sentence.any(noun..noun + 3, &[Sense::Magnitude]) => {
            (Operation::Root(2), 1, false)
        }
        _ => return None,
    };
    let first = sentence.forth(
        noun + length,
        &[
            Sense::Of,
            Sense::From,
            Sense::Between,
            Sense::Definite,
            Sense::Tally,
            Sense::This,
        ],
    )?;
    let is_single = matches!(
        operation,
        Operation::Power(_) | Operation::Root(_) | Operation::Times(_) | Operation::Rewrite
    );
    let is_taken_up = is_single && first > noun + length && items[first].has_any(&RESULTS);
    let mut list = vec![first];
    while !is_single
        && let Some(next) = linked(sentence, list[list.len() - 1], |it| {
            it.joins() || it.has_any(&[Sense::By, Sense::With])
        })
    {
        list.push(next);
    }
    // "The square 144" is no square of 144.
    let is_apposed = first == noun + length
        && operation == Operation::Power(2)
        && sentence.any(noun.saturating_sub(1)..noun, &[Sense::Definite]);
    let is_whole = is_operand(&items[first]) && !is_apposed && is_single == (list.len() == 1);
    (is_whole || is_taken_up).then(|| Work {
        is_step: operation == Operation::Rewrite && first == noun + 1,
        operation,
        operands: list
            .iter()
            .filter(|_| is_whole)
            .map(|at| items[*at].operand())
            .collect(),
        end: list[list.len() - 1] + 1,
        is_plain: is_plain && is_whole,
    })
}

/// The operand that follows the one at `at`, with only links between them.
fn linked(sentence: &Sentence, at: usize, is_link: impl Fn(&Item) -> bool) -> Option<usize> {
    let is_link = |item: &&Item| is_link(item) && item.span.of(sentence.source) != ";";
    let links = sentence.items[at + 1..]
        .iter()
        .take(3)
        .take_while(is_link)
        .count();
    let next = at + 1 + links;
    (links > 0 && is_operand(sentence.items.get(next)?)).then_some(next)
}

/// "3 times 4", "2, 3 and 4", "subtracting 5 from 8", "12 squared".
fn joined(sentence: &Sentence, at: usize) -> Option<Work> {
    let items = &sentence.items;
    // "If 144 be divided by 9".
    let is_passive = items[at].has(Sense::Condition)
        && sentence.any(at + 2..at + 3, &[Sense::Copula])
        && sentence.any(at + 3..at + 4, &OPERATORS);
    let is_step = is_passive || items[at].has_any(&OPERATORS);
    let first = at + usize::from(is_step);
    items.get(first).filter(|item| is_operand(item))?;
    // In English "a" is no preposition, and in French it is one.
    let is_operator = |it: &Item| {
        is_passive && it.has(Sense::Copula)
            || it.has_any(&OPERATORS)
            || it.has_any(&PREPOSITIONS)
            || it.span.of(sentence.source) == "à"
    };
    let is_list = linked(sentence, first, is_operator).is_none();
    let mut list = vec![first];
    while let Some(next) = linked(sentence, list[list.len() - 1], |it| {
        if is_list { it.joins() } else { is_operator(it) }
    }) {
        list.push(next);
    }
    let last = list[list.len() - 1];
    let trailing = items
        .get(last + 1)
        .filter(|it| it.has_any(&OPERATORS) || it.has_any(&[Sense::Square, Sense::Cube]));
    let end = last + 1 + usize::from(trailing.is_some());
    let has = |sense: Sense| sentence.any(at..end, &[sense]);
    let mut operators = OPERATORS.into_iter().filter(|sense| has(*sense));
    let operation = match (operators.next(), list.len()) {
        _ if operators.next().is_some() => return None,
        (None, 1) if has(Sense::Square) => Operation::Power(2),
        (None, 1) if has(Sense::Cube) => Operation::Power(3),
        _ if list.len() == 1 || has(Sense::Square) || has(Sense::Cube) => return None,
        (Some(Sense::Add), _) => Operation::Sum,
        (None, _) if is_list && items[last - 1].has(Sense::And) => Operation::Sum,
        (Some(Sense::Multiply), _) => Operation::Product,
        (Some(Sense::Divide), 2) if has(Sense::By) => Operation::Quotient,
        (Some(Sense::Minus), 2) => Operation::Less,
        (Some(Sense::Subtract) | None, 2) if has(Sense::From) => {
            list.reverse();
            Operation::Less
        }
        _ => return None,
    };
    Some(Work {
        operation,
        operands: list.iter().map(|at| items[*at].operand()).collect(),
        end,
        is_step,
        // "2 and 3 are 5" may be any kind of list, and "2 and 3 make 5" is a sum.
        is_plain: sentence.any(at..end, &OPERATORS)
            || trailing.is_some()
            || sentence.any(end..end + 1, &[Sense::Makes]),
    })
}

/// "13 multiplied by itself", or a formula that "reduces to" another.
fn alone(sentence: &Sentence, at: usize) -> Option<Work> {
    let (operation, length) = match &sentence.items[at..] {
        [operand, ..] if !is_operand(operand) => return None,
        [_, verb, _, it, ..] if verb.has(Sense::Multiply) && it.has(Sense::Itself) => {
            (Operation::Power(2), 4)
        }
        [_, verb, ..] if verb.has(Sense::Rewrite) && verb.has(Sense::Makes) => {
            (Operation::Rewrite, 1)
        }
        _ => return None,
    };
    Some(Work {
        operation,
        operands: vec![sentence.items[at].operand()],
        end: at + length,
        is_step: false,
        is_plain: true,
    })
}

/// "The factors of x² - x - 12 are x - 4 and x + 3". The second part is where the words end.
fn factors(sentence: &Sentence, at: usize) -> Option<(Assertion, usize)> {
    let items = &sentence.items;
    let is_formula = |item: &Item| matches!(item.kind, ItemKind::Formula);
    let [noun, of, product, verb, first, ..] = &items[at..] else {
        return None;
    };
    let is_said = noun.has(Sense::Divisor) && of.has(Sense::Of) && verb.has(Sense::Copula);
    (is_said && is_formula(product) && is_operand(first)).then_some(())?;
    let next = |last: &usize| linked(sentence, *last, Item::joins);
    let list = Vec::from_iter(std::iter::successors(Some(at + 4), next));
    let words = at..list.last().filter(|_| list.len() > 1)? + 1;
    let calculation = Calculation {
        operation: Operation::Factors,
        operands: list.iter().map(|at| items[*at].operand()).collect(),
        relation: Ordering::Equal,
        result: product.operand(),
        remainder: None,
    };
    let assertion = Assertion {
        span: sentence.span(&words),
        claim: Content::Calculation(Box::new(calculation)),
        subject: Subject::default(),
        firm: sentence.is_free(&words) && sentence.asserts(&words),
    };
    sentence.is_whole(&words).then_some((assertion, words.end))
}

/// Reads on from the work to its result. The second part is where the words end.
fn conclude(sentence: &Sentence, start: usize, work: Work) -> Option<(Assertion, usize)> {
    let items = &sentence.items;
    let at = (work.end..items.len().min(work.end + REACH)).find(|at| is_operand(&items[*at]))?;
    let may_pass = |item: &Item| {
        item.has_any(&VERBS)
            || item.has_any(&RESULTS)
            || item.has_any(&[
                Sense::Filler,
                Sense::Definite,
                Sense::Nearly,
                Sense::Greater,
                Sense::Less,
            ])
            || item.has(Sense::Remainder) && work.operation == Operation::Less
            || (item.joins() || item.has(Sense::Speaker)) && work.is_step
            || item.span.of(sentence.source) == "," && work.is_plain
    };
    let has = |sense: Sense| sentence.any(work.end..at, &[sense]);
    if !items[work.end..at].iter().all(may_pass) || !VERBS.into_iter().any(has) {
        return None;
    }
    let relation = has(Sense::Greater).cmp(&has(Sense::Less));
    let left = remainder(sentence, at).filter(|_| work.operation == Operation::Quotient);
    let words = start..left.unwrap_or(at) + 1;
    sentence.is_whole(&words).then_some(())?;
    let hedges = [Sense::Nearly, Sense::Blunder, Sense::Denied];
    // In "dividing by 30 gives d = 5", the letter may be the remainder.
    let firm = work.is_plain
        && items[at].quantity().is_none_or(|it| it.name.is_none())
        && !items[work.end].is_pause() | work.is_step
        && sentence.is_free(&words)
        && (work.is_step || sentence.asserts(&words))
        && !sentence.any(0..items.len(), &hedges)
        // An expression may reduce to anything, on some condition.
        && (work.operation != Operation::Rewrite || !sentence.any(0..items.len(), &[Sense::Supposed]));
    let calculation = Calculation {
        operation: work.operation,
        operands: work.operands,
        relation,
        result: items[at].operand(),
        remainder: left.and_then(|at| items[at].number()),
    };
    let assertion = Assertion {
        span: sentence.span(&words),
        claim: Content::Calculation(Box::new(calculation)),
        subject: Subject::default(),
        firm,
    };
    Some((assertion, words.end))
}

/// Where the number stands in "…, and the remainder is 3".
fn remainder(sentence: &Sentence, quotient: usize) -> Option<usize> {
    let items = &sentence.items;
    let at = (quotient + 1..items.len().min(quotient + REACH))
        .find(|at| items[*at].number().is_some())?;
    sentence
        .any(quotient..at, &[Sense::Remainder])
        .then_some(at)
}

impl Sentence<'_> {
    /// Whether nothing on either side may be a part of the calculation.
    pub fn is_free(&self, words: &Range<usize>) -> bool {
        let is_word = |item: &Item| {
            item.number().is_none()
                && !item.is_operand()
                && !item.has_any(&OPERATORS)
                && !item.has_any(&PREPOSITIONS)
        };
        let before = self.back(words.start, &[Sense::Definite, Sense::Article]);
        let opens = before.is_none_or(|at| match &self.items[at] {
            item if item.joins() => {
                let earlier = self.items[..at].iter().rfind(|it| !it.joins());
                earlier.is_none_or(is_word)
                    || !is_operand(&self.items[words.start])
                    || self.items[at - 1].is_pause()
            }
            item => {
                item.has_any(&[Sense::Clause, Sense::Speaker, Sense::Derived])
                    && !item.has_any(&[Sense::Copula, Sense::Or, Sense::Makes, Sense::Has])
                    || item.has(Sense::Filler)
                        && self.items[..at].iter().all(|it| it.has(Sense::Filler))
                        && is_word(item)
            }
        });
        let after = &self.items[words.end..];
        let closes = after
            .first()
            .is_none_or(|it| it.is_pause() || it.has(Sense::Clause))
            && after.get(1).is_none_or(|it| !it.has_any(&OPERATORS));
        opens && closes
    }

    /// Whether the tokens are all there is to the words: 540N is not 540, nor is 3½ three.
    pub fn is_whole(&self, words: &Range<usize>) -> bool {
        let is_blank = |c: char| c.is_whitespace() || "$*_,".contains(c);
        let gap = |pair: &[Item]| self.source.get(pair[0].span.end..pair[1].span.start);
        let span = self.span(words);
        let (before, after) = (&self.source[..span.start], &self.source[span.end..]);
        let goes_on = |c: char| c.is_numeric() || "+-−×·/^=°′£%".contains(c);
        let mut gaps = self.items[words.clone()].windows(2).filter_map(gap);
        gaps.all(|gap| {
            gap.replace("\\(", "")
                .replace("\\)", "")
                .chars()
                .all(|c| is_blank(c) || c == '-')
        }) && !before.trim_end_matches([' ', '$']).ends_with(goes_on)
            && !after.trim_start_matches([' ', '$']).starts_with(goes_on)
            && !after
                .trim_start_matches('_')
                .starts_with(char::is_alphabetic)
    }
}
