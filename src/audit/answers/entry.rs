//! One exercise or one answer: its formulas and numbers, and how it is worded.

use std::hash::{Hash, Hasher};
use std::sync::LazyLock;

use regex::Regex;
use rustc_hash::FxHasher;

use crate::notation::{self, Chain, Expr, Name, Piece, Statement};
use crate::prose::{Script, Sense, Token, TokenKind};
use crate::source::{Span, pattern};

/// An entry with more formulas is a working, or a table.
const MOST_FORMULAS: usize = 12;

/// Plain figures, with any signs between them.
static NUMBER: LazyLock<Regex> = LazyLock::new(|| {
    let number = r"[.·]?[0-9](?:[0-9]|[.,/·][0-9]| [0-9]+/[0-9])*[½¼¾⅓⅔]?";
    pattern(&format!("^[-−]?{number}(?: [-−+×÷] {number})*"))
});

pub struct ListEntry<'a> {
    pub number: u32,
    /// From its first formula to its last.
    pub span: Span,
    /// None, if any of them could not be read.
    pub statements: Vec<Statement>,
    /// Exercises with the same words ask for the same thing. One with none has those of its instruction.
    pub wording: u64,
    /// What the instruction over it gives to letters: "if a = 1 and b = 2, find …".
    pub values: Vec<(Name, &'a Expr)>,
}

/// The words over some exercises.
#[derive(Default)]
pub struct Rubric<'a> {
    pub place: usize,
    pub values: Vec<(Name, &'a Expr)>,
}

impl<'a> ListEntry<'a> {
    pub fn read(
        source: &str,
        script: &Script,
        (number, span): (u32, Span),
        rubric: &Rubric<'a>,
    ) -> ListEntry<'a> {
        let tokens = script.tokens_in(span);
        let mut statements = statements(source, script, span);
        let whole = statements.iter().map(|it| it.span).reduce(Span::to);
        statements.retain(|it| it.chain().is_some() || !is_layout(it.span.of(source)));
        if statements.len() > MOST_FORMULAS || statements.iter().any(|it| it.chain().is_none()) {
            statements.clear();
        }
        let mut words = tokens.iter().filter(|it| is_telling(it, source)).peekable();
        let mut wording = FxHasher::default();
        words
            .peek()
            .is_none()
            .then_some(rubric.place)
            .hash(&mut wording);
        words.for_each(|word| word.span.of(source).to_lowercase().hash(&mut wording));
        ListEntry {
            number,
            span: whole.unwrap_or(span),
            statements,
            wording: wording.finish(),
            values: rubric.values.clone(),
        }
    }

    /// How many ways there are to read it, where `1,732` may be a decimal.
    pub fn readings(&self) -> usize {
        let is_ambiguous = |it: &Statement| it.readings.iter().flatten().count() > 1;
        1 + usize::from(self.statements.iter().any(is_ambiguous))
    }

    pub fn chains(&self, reading: usize) -> Vec<&Chain> {
        let all = self.statements.iter().flat_map(|it| &it.readings);
        all.filter_map(|it| it.get(reading).or(it.first()))
            .collect()
    }
}

/// `x = 7`.
pub fn value(chain: &Chain) -> Option<(Name, &Expr)> {
    match chain.members.as_slice() {
        [letter, value] if chain.is_equality() => Some((letter.name()?, value)),
        _ => None,
    }
}

/// The formulas at a span, and the plain numbers between them. Plain type may have run the number
/// of the next entry into a formula, which is then read again without it.
fn statements(source: &str, script: &Script, span: Span) -> Vec<Statement> {
    let parse = |span: Span| {
        let pieces = notation::pieces(source, span, true).into_iter();
        pieces.filter_map(|piece| match piece {
            Piece::Statement(statement) => Some(statement),
            _ => None,
        })
    };
    let mut found: Vec<Statement> = Vec::new();
    for token in script.tokens_in(span) {
        let start = token.span.start.max(span.start);
        match token.kind {
            _ if found.len() > MOST_FORMULAS => break,
            TokenKind::Statement(index) if span.contains(token.span) => {
                found.push(script.statements[index].statement.clone());
            }
            TokenKind::Statement(_) => found.extend(parse(token.span.clipped(span))),
            TokenKind::Number(_) if found.last().is_none_or(|last| last.span.end <= start) => {
                let rest = Span::new(start, span.end).of(source);
                let signed = usize::from(source[..start].ends_with('±')) * '±'.len_utf8();
                if let Some(number) = NUMBER.find(rest) {
                    found.extend(parse(Span::new(start - signed, start + number.end())));
                }
            }
            _ => {}
        }
    }
    found
}

fn is_telling(token: &Token, source: &str) -> bool {
    let is_word = token.span.of(source).starts_with(char::is_alphabetic) && token.span.len() > 1;
    is_word
        && !matches!(token.kind, TokenKind::Statement(_))
        && !token.senses.has_any(&[Sense::And, Sense::Or])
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
