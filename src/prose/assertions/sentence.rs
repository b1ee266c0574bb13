//! The clauses of a sentence: which of them assert anything, and of which equation.

use std::ops::Range;

use super::item::{self, Item, ItemKind};
use super::{Assertion, Content, Pointer, Quantity, Subject};
use crate::prose::{Script, Sense, Token, TokenKind};
use crate::source::Span;

pub struct Sentence<'a> {
    pub source: &'a str,
    pub items: Vec<Item>,
    /// It is a question, which sets a problem and asserts nothing.
    pub asks: bool,
    /// The number in which the formula before the sentence ends.
    pub previous: Option<Quantity>,
}

/// A sentence with none of these asserts nothing that is read.
const TOPICS: &[Sense] = &[
    Sense::Add,
    Sense::Minus,
    Sense::Multiply,
    Sense::Divide,
    Sense::Makes,
    Sense::Difference,
    Sense::Product,
    Sense::Square,
    Sense::Cube,
    Sense::Power,
    Sense::SquareRoot,
    Sense::CubeRoot,
    Sense::Half,
    Sense::Twice,
    Sense::Thrice,
    Sense::CommonMeasure,
    Sense::CommonMultiple,
    Sense::Coefficient,
    Sense::Succeeds,
    Sense::Fails,
    Sense::TooGreat,
    Sense::Less,
    Sense::Divisible,
    Sense::Divides,
    Sense::Remainder,
    Sense::Outcome,
    Sense::TooSmall,
    Sense::Between,
    Sense::Greater,
    Sense::Sum,
    Sense::Same,
    Sense::Root,
    Sense::Limit,
    Sense::Variation,
    Sense::Permanence,
    Sense::Decimal,
    Sense::Figure,
    Sense::Place,
    Sense::Case,
    Sense::Divisor,
    Sense::Prime,
    Sense::Progression,
    Sense::Positive,
    Sense::Negative,
];
const DEGREES: [(Sense, usize); 3] = [
    (Sense::Quadratic, 2),
    (Sense::Cubic, 3),
    (Sense::Quartic, 4),
];
/// After one of these, "the equation" may be one that is not written out.
const ALTERING: [Sense; 8] = [
    Sense::Change,
    Sense::Shift,
    Sense::Divide,
    Sense::Multiply,
    Sense::Squares,
    Sense::Derivative,
    Sense::Whose,
    Sense::Neglect,
];
/// A sentence that opens further than this from a formula does not go on from it.
const NEAR_BYTES: usize = 160;
/// A longer run of tokens is no sentence, and only its end is read.
const LONGEST: usize = 400;

impl<'a> Sentence<'a> {
    pub fn of(source: &'a str, script: &Script, tokens: &[Token]) -> Option<Sentence<'a>> {
        let tokens = &tokens[tokens.len().saturating_sub(LONGEST)..];
        // "4 and 7 are 11" has no word of its own.
        let states_number = |pair: &[Token]| {
            pair[0].senses.has(Sense::Copula)
                && matches!(pair[1].kind, TokenKind::Number(_) | TokenKind::Statement(_))
        };
        let topical = tokens.iter().any(|token| token.senses.has_any(TOPICS))
            || tokens.windows(2).any(states_number);
        let asks = source[tokens.last()?.span.end..]
            .trim_start_matches(|c: char| c.is_whitespace() || c == '$')
            .starts_with('?');
        topical.then(|| Sentence {
            asks,
            previous: previous(script, tokens[0].span),
            source,
            items: item::items(source, script, tokens),
        })
    }

    pub fn any(&self, within: Range<usize>, senses: &[Sense]) -> bool {
        self.items
            .get(within)
            .is_some_and(|items| items.iter().any(|item| item.has_any(senses)))
    }

    /// The items that have one of the senses.
    pub fn find(&self, senses: &'a [Sense]) -> impl Iterator<Item = usize> {
        (0..self.items.len()).filter(|at| self.items[*at].has_any(senses))
    }

    pub fn span(&self, words: &Range<usize>) -> Span {
        self.items[words.start]
            .span
            .to(self.items[words.end - 1].span)
    }

    /// The clause around some words.
    pub fn clause(&self, words: &Range<usize>) -> Range<usize> {
        let parts = |item: &Item| item.is_pause() || item.has(Sense::Clause);
        let before = self.items[..words.start].iter().rposition(parts);
        let after = self.items[words.end..].iter().position(parts);
        before.map_or(0, |at| at + 1)..after.map_or(self.items.len(), |at| words.end + at)
    }

    /// Where the clause before this one starts.
    pub fn start_before(&self, clause: &Range<usize>) -> usize {
        let joint = clause.start.checked_sub(1);
        joint.map_or(0, |joint| self.clause(&(joint..joint)).start)
    }

    /// Whether the words state a fact of the example, and no theorem, hypothesis or denial.
    pub fn asserts(&self, words: &Range<usize>) -> bool {
        let denies = |item: &Item| {
            item.has(Sense::Denied) && !item.has_any(&[Sense::No, Sense::Imaginary, Sense::AtMost])
        };
        self.states(words)
            && !self.items[self.clause(words).start..words.end]
                .iter()
                .any(denies)
    }

    /// Whether they state or deny one.
    pub fn states(&self, words: &Range<usize>) -> bool {
        let clause = self.clause(words);
        let trailing = words.end..self.items.len().min(clause.end + 2);
        let semicolon = self
            .items
            .get(clause.end)
            .is_some_and(|item| item.span.of(self.source) == ";");
        let trailing = if semicolon {
            words.end..clause.end
        } else {
            trailing
        };
        // A hypothesis that is a formula sets the example; one in words makes a theorem.
        let supposes = |at: usize| {
            self.items[at].has(Sense::Condition)
                && !self.sets_letter(at)
                && !self.items[at + 1..]
                    .iter()
                    .take(4)
                    .any(|item| item.is_equation() && item.span.len() > 8 && at < clause.start)
        };
        !(self.any(0..clause.end, &[Sense::General])
            || (0..words.end).any(supposes)
            || self.any(trailing, &[Sense::Condition])
            || self.any(clause.start..words.end, &[Sense::Possible]))
    }

    /// "When m = 9", which is a step of the work as often as a hypothesis.
    fn sets_letter(&self, at: usize) -> bool {
        self.items[at].has(Sense::Condition)
            && self
                .items
                .get(at + 1)
                .and_then(Item::quantity)
                .is_some_and(|quantity| quantity.name.is_some())
    }

    /// Whether these words set a task: "to find", but not "we find".
    pub fn is_task(&self, within: Range<usize>) -> bool {
        within.into_iter().any(|at| {
            self.items[at].has(Sense::Sought)
                && !self.any(at.saturating_sub(2)..at, &[Sense::Speaker, Sense::Root])
        })
    }

    /// The equation that the clause names, or else one that the sentence has just written out.
    pub fn subject(&self, words: &Range<usize>) -> Subject {
        let clause = self.clause(words);
        let end = (words.end..clause.end)
            .find(|at| self.items[*at].has(Sense::And))
            .unwrap_or(clause.end);
        let near = clause.start..end;
        let by_equation = |sense: Sense| {
            near.clone().any(|at| {
                self.items[at].has(sense)
                    && self.any(
                        at.saturating_sub(1)..self.items.len().min(at + 2),
                        &[Sense::Equation],
                    )
            })
        };
        let named = |item: &Item| match &item.kind {
            ItemKind::Label(label) => Some(Pointer::Label(label.clone())),
            ItemKind::Equation => Some(Pointer::Written(item.span)),
            _ => None,
        };
        // "The equation for y", "that for y".
        let unknown = (words.end.max(near.start + 2)..near.end).find_map(|at| {
            let is_said = self.items[at - 1].has(Sense::InPlaceOf)
                || self.items[at - 1].has(Sense::Filler) && self.items[at - 2].has(Sense::Equation);
            let is_named = self.any(0..at, &[Sense::Equation])
                && self.items[at - 2].has_any(&[Sense::Equation, Sense::Filler]);
            self.items[at]
                .letter
                .filter(|_| is_said && is_named && !self.items[at].has(Sense::Article))
        });
        let written = self.items[near.clone()].iter().rev().find_map(named);
        let pointer = match written.or(unknown.map(Pointer::In)) {
            Some(pointer) => pointer,
            None if self.any(near.clone(), &[Sense::Original]) => Pointer::Original,
            None if by_equation(Sense::Former) => Pointer::Former,
            None if by_equation(Sense::Latter)
                || by_equation(Sense::This)
                || self.any(near.clone(), &[Sense::Solving])
                || self.items[clause.start].has(Sense::This) =>
            {
                let previous = clause.start.saturating_sub(2)..clause.start;
                self.items[previous]
                    .iter()
                    .rev()
                    .find_map(named)
                    .unwrap_or(Pointer::Latest)
            }
            None => Pointer::Unstated,
        };
        Subject {
            pointer,
            unknown: None,
            reciprocal: by_equation(Sense::Reciprocal),
            degree: DEGREES
                .iter()
                .find(|pair| self.any(near.clone(), &[pair.0]))
                .map(|pair| pair.1)
                .or_else(|| self.degree(near.clone())),
        }
    }

    /// The 5 of "of the fifth degree".
    fn degree(&self, within: Range<usize>) -> Option<usize> {
        let pair = self.items[within]
            .windows(2)
            .find(|pair| pair[1].has(Sense::Degree))?;
        Some(pair[0].ordinal()? as usize)
    }

    pub fn assertion(&self, words: &Range<usize>, claim: Content, firm: bool) -> Assertion {
        let subject = self.subject(words);
        let altered = !subject.pointer.is_explicit() && self.any(0..words.end, &ALTERING);
        let firm = firm && !altered && !(0..words.start).any(|at| self.sets_letter(at));
        Assertion {
            span: self.span(words),
            claim,
            subject,
            firm,
        }
    }
}

fn previous(script: &Script, span: Span) -> Option<Quantity> {
    let at = script
        .statements
        .partition_point(|it| it.statement.span.start < span.start);
    let last = script.statements[..at].last()?;
    (span.start.saturating_sub(last.statement.span.end) <= NEAR_BYTES)
        .then(|| Quantity::result(&last.statement))?
}
