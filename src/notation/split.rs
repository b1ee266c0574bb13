//! Cuts a formula into its statements, words and labels.

use super::MAX_FORMULA;
use super::commands::{ETC, ROW, RULE, TAG, WIDE, WORDS};
use super::grammar;
use super::plain::Plain;
use super::syntax::Chain;
use crate::source::{Span, ends_in_long_decimal};

#[derive(Clone, Debug)]
pub enum Piece {
    Statement(Statement),
    /// Prose inside the formula.
    Words(Span),
    /// An equation's number, without its brackets.
    Label(String),
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub span: Span,
    /// Every way to read it, the likeliest first; or why there is none.
    pub readings: Result<Vec<Chain>, String>,
    /// Whether it holds a sign of equality or inequality.
    pub relates: bool,
}

impl Statement {
    /// The likeliest reading, if there is any.
    pub fn chain(&self) -> Option<&Chain> {
        self.readings.as_deref().ok()?.first()
    }
}

const RELATIONS: [char; 7] = ['=', '≈', '<', '>', '≤', '≥', '≠'];
const OPERATORS: [char; 6] = ['+', '-', '±', '∓', '×', '÷'];

/// The pieces of the formula at `span`. `typed` marks mathematics that is not LaTeX.
pub fn pieces(source: &str, span: Span, typed: bool) -> Vec<Piece> {
    if span.len() > MAX_FORMULA {
        let reason: String = format!("the formula is longer than {MAX_FORMULA} bytes");
        return vec![Piece::Statement(Statement {
            span,
            readings: Err(reason),
            relates: true,
        })];
    }
    let plain: Plain = Plain::of(source, span, typed);
    let mut pieces: Vec<Piece> = Vec::new();
    let (mut start, mut depth): (usize, usize) = (0, 0);
    let mut relates: bool = false;
    for (at, letter) in plain.text.char_indices() {
        let end: usize = at + letter.len_utf8();
        let parts: bool = match letter {
            '(' | '[' | '{' => {
                depth += 1;
                false
            }
            ')' | ']' | '}' => {
                depth = depth.saturating_sub(1);
                false
            }
            RULE | WORDS | TAG | '∴' | ';' => true,
            ',' => depth == 0 && !is_within_numeral(&plain, at),
            WIDE if typed && parts_groups(&plain, at, source) => false,
            ROW | WIDE => !goes_on(&plain.text[start..at], &plain.text[end..], letter, relates),
            _ => false,
        };
        relates |= RELATIONS.contains(&letter);
        if parts {
            statement(&plain, start, at, &mut pieces);
            (start, depth, relates) = (end, 0, false);
            match letter {
                WORDS | '∴' => pieces.push(Piece::Words(plain.origin(at, end))),
                TAG => pieces.push(Piece::Label(
                    plain
                        .origin(at, end)
                        .of(source)
                        .trim_matches(['(', ')', ' '])
                        .into(),
                )),
                _ => {}
            }
        }
    }
    statement(&plain, start, plain.text.len(), &mut pieces);
    pieces
}

/// Whether what follows a wide space or the end of a row belongs to the statement before it.
fn goes_on(before: &str, after: &str, gap: char, relates: bool) -> bool {
    let after: &str = after.trim_start_matches([WIDE, ROW]);
    let before: &str = before.trim_end_matches([WIDE, ROW]);
    if after.starts_with(RELATIONS) || before.ends_with(RELATIONS) || before.ends_with(OPERATORS) {
        return true;
    }
    let next: &str = after
        .split([ROW, RULE, WORDS, ','])
        .next()
        .unwrap_or_default();
    after.starts_with(OPERATORS)
        && if relates {
            !next.contains(RELATIONS)
        } else {
            gap == WIDE || next.contains(RELATIONS)
        }
}

/// Whether a space only parts the figures of one number: `2·094 551 48`, `416 793`, or a long
/// decimal that runs on to the next line.
fn parts_groups(plain: &Plain, at: usize, source: &str) -> bool {
    let end: usize = at + WIDE.len_utf8();
    let (before, after): (&str, &str) = (&plain.text[..at], &plain.text[end..]);
    let last: usize = before.bytes().rev().take_while(u8::is_ascii_digit).count();
    let next: usize = after.bytes().take_while(u8::is_ascii_digit).count();
    if last == 0 || next == 0 {
        return false;
    }
    let gap: Span = Span::new(
        plain.origin(at - 1, at).end,
        plain.origin(end, end + 1).start,
    );
    let is_decimal: bool = before
        .trim_end_matches(|c: char| c.is_ascii_digit() || c == WIDE)
        .ends_with(['.', '·']);
    let is_grouped: bool = if is_decimal {
        matches!(last, 3 | 5) && next <= last && !after[next..].starts_with(['.', '·'])
    } else {
        last <= 3 && next == 3 && before.contains(RELATIONS)
    };
    ends_in_long_decimal(before) || (is_grouped && gap.of(source).chars().count() == 1)
}

/// A comma tight between figures may be a decimal comma or part thousands, but not in `1,2,3`.
fn is_within_numeral(plain: &Plain, at: usize) -> bool {
    let text: &str = &plain.text;
    let in_numeral = |c: char| c.is_ascii_digit() || c == ',';
    let start: usize = text[..at].trim_end_matches(in_numeral).len();
    let end: usize = text.len() - text[at..].trim_start_matches(in_numeral).len();
    let digit = |at: Option<usize>| {
        at.and_then(|at| text.as_bytes().get(at))
            .is_some_and(u8::is_ascii_digit)
    };
    let tight =
        |at: usize| digit(at.checked_sub(1)) && digit(Some(at + 1)) && plain.touches(at + 1);
    if !tight(at) {
        return false;
    }
    // Only the groups that are joined to this comma by other tight commas count.
    let loose = |at: &usize| text.as_bytes()[*at] == b',' && !tight(*at);
    let start: usize = (start..at).rev().find(loose).map_or(start, |at| at + 1);
    let end: usize = (at..end).find(loose).unwrap_or(end);
    let groups: Vec<&str> = text[start..end].split(',').collect();
    !text[..start].ends_with(['.', '·'])
        && (groups.len() == 2 || groups[1..].iter().all(|group| group.len() == 3))
}

fn statement(plain: &Plain, start: usize, end: usize, pieces: &mut Vec<Piece>) {
    let whole: Plain = plain.part(start, end, |letter| letter != WIDE && letter != ROW);
    let (body, label): (&str, Option<&str>) = without_label(&whole.text);
    let mut body: &str = body.trim_end_matches(['.', '·', ':', '?', '!']);
    if let Some(before) = body
        .strip_suffix(ETC)
        .filter(|before| !before.ends_with(OPERATORS))
    {
        // Dots after "= 0" lead to a label; after a decimal they say that it goes on.
        if before.is_empty() || label.is_some() || before.ends_with(|c: char| c.is_ascii_digit()) {
            body = before;
        }
    }
    let first: usize = body.len() - body.trim_start_matches([ETC, ':']).len();
    if first < body.len() {
        let body: Plain = whole.part(first, body.len(), |_| true);
        pieces.push(Piece::Statement(Statement {
            span: body.origin(0, body.text.len()),
            readings: grammar::readings(&body),
            relates: body.text.contains(RELATIONS),
        }));
    }
    pieces.extend(label.map(|label| Piece::Label(label.into())));
}

/// Parts `x = 0 … (12).` into its statement and its label.
fn without_label(text: &str) -> (&str, Option<&str>) {
    let split = || -> Option<(&str, &str)> {
        let (body, label): (&str, &str) = text
            .trim_end_matches('.')
            .strip_suffix(')')?
            .rsplit_once('(')?;
        let label: &str = label.trim_end_matches('.');
        let marks = |c: char| c.is_alphanumeric() || matches!(c, '\'' | '_' | '{' | '}');
        let short: bool = (1..=3).contains(&label.chars().filter(|c| c.is_alphanumeric()).count());
        let set_off: bool =
            body.is_empty() || body.ends_with(ETC) || body.trim_end_matches('.').ends_with("=0");
        (short && set_off && label.chars().all(marks)).then_some((body, label))
    };
    split().map_or((text, None), |(body, label)| (body, Some(label)))
}
