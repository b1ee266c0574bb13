//! The numbered lists of a book, and the formulas in each entry.

use std::ops::Range;

use crate::notation::{Chain, Expr, Name};
use crate::prose::{Script, Sense};
use crate::source::{Block, BlockKind, Document, PartKind, Span};

pub struct List<'a> {
    /// The first number in the heading over it, in figures or in Roman letters.
    pub key: Option<&'a str>,
    /// Where that heading stands.
    pub heading: usize,
    /// A heading has said that the answers begin.
    pub is_in_answers: bool,
    pub entries: Vec<ListEntry<'a>>,
}

pub struct ListEntry<'a> {
    pub number: u32,
    /// From its first formula to its last.
    pub span: Span,
    /// None, if any of them could not be read.
    pub chains: Vec<&'a Chain>,
    /// What the instruction over it gives to letters: "if a = 1 and b = 2, find …".
    pub values: Vec<(Name, &'a Expr)>,
}

pub fn lists<'a>(document: &'a Document, script: &'a Script) -> Vec<List<'a>> {
    let source = document.text.as_str();
    let (mut lists, mut values) = (Vec::<List>::new(), Vec::new());
    let (mut key, mut heading, mut is_in_answers, mut is_open) = (None, 0, false, false);
    let mut blocks = document.blocks.iter().peekable();
    while let Some(block) = blocks.next() {
        let Some(number) = number(block, source) else {
            let chains = script.statements[within(script, block.span)]
                .iter()
                .filter_map(|it| it.chain());
            let given: Vec<_> = chains.filter_map(value).collect();
            if matches!(block.kind, BlockKind::Heading(_)) {
                let mut words = block.span.of(source).split(|c: char| !c.is_alphanumeric());
                key = words.find(|word| {
                    !word.is_empty() && word.chars().all(|c| "0123456789IVXLC".contains(c))
                });
                let first = script
                    .tokens
                    .partition_point(|token| token.span.start < block.span.start);
                let mut tokens = script.tokens[first..]
                    .iter()
                    .take_while(|token| token.span.end <= block.span.end);
                is_in_answers |= tokens.any(|token| token.senses.has(Sense::Answer));
                (heading, is_open, values) = (block.span.start, false, Vec::new());
            } else if !given.is_empty() {
                values = given;
            }
            continue;
        };
        let mut span = block.span;
        let is_formula = |next: &&Block| {
            next.kind == BlockKind::Paragraph
                && next.parts.iter().all(|part| part.kind == PartKind::Display)
        };
        while let Some(next) = blocks.next_if(is_formula) {
            span = span.to(next.span);
        }
        if !is_open
            || lists
                .last()
                .and_then(|list| list.entries.last())
                .is_some_and(|last| last.number >= number)
        {
            lists.push(List {
                key,
                heading,
                is_in_answers,
                entries: Vec::new(),
            });
        }
        is_open = true;
        let statements = &script.statements[within(script, span)];
        let entry = ListEntry {
            number,
            span: statements
                .iter()
                .map(|it| it.statement.span)
                .reduce(Span::to)
                .unwrap_or(span),
            chains: statements
                .iter()
                .filter(|it| it.chain().is_some() || !is_layout(it.statement.span.of(source)))
                .map(|it| it.chain())
                .collect::<Option<_>>()
                .unwrap_or_default(),
            values: values.clone(),
        };
        if let Some(list) = lists.last_mut() {
            list.entries.push(entry);
        }
    }
    lists
}

/// `x = 7`.
pub fn value(chain: &Chain) -> Option<(Name, &Expr)> {
    match chain.members.as_slice() {
        [letter, value] if chain.is_equality() => Some((letter.name()?, value)),
        _ => None,
    }
}

/// Whether a formula is only commands and marks, such as the brace beside a system.
fn is_layout(formula: &str) -> bool {
    let mut pieces = formula.split('\\');
    let first = pieces.next();
    let rest = pieces.map(|piece| piece.trim_start_matches(char::is_alphabetic));
    !rest
        .chain(first)
        .any(|it| it.contains(char::is_alphanumeric))
}

fn number(block: &Block, source: &str) -> Option<u32> {
    let line = source[..block.span.start]
        .rfind('\n')
        .map_or(0, |at| at + 1);
    let mut words = source[line..block.span.end].split(|c: char| !c.is_alphanumeric());
    words
        .find(|word| !word.is_empty())
        .filter(|_| block.kind == BlockKind::Item)?
        .parse()
        .ok()
}

fn within(script: &Script, span: Span) -> Range<usize> {
    let before = |offset: usize| {
        script
            .statements
            .partition_point(|it| it.statement.span.start < offset)
    };
    before(span.start)..before(span.end)
}
