//! Finds mathematics that is typed into prose without delimiters.
//!
//! A run that is cut short would state something that the author did not, so an operator left
//! dangling at its end stays in it, and keeps it from being parsed.

use super::Span;
use super::tokens::{Class, Token, ends_in_long_decimal, is_superscript, tokens};

/// The longest runs of mathematics in `text` that hold an equals sign, a power, or a sum with a
/// term such as `4x`.
pub fn runs(text: &str) -> Vec<Span> {
    let may_hold: bool = text.contains("sup")
        || text.contains(|c| matches!(c, '=' | '^') || is_superscript(c))
        || text
            .as_bytes()
            .windows(2)
            .any(|pair| matches!(pair, [b'0'..=b'9', b'a'..=b'z' | b'_']));
    if !may_hold {
        return Vec::new();
    }
    let mut tokens: Vec<Token> = tokens(text);
    settle_letters(&mut tokens);
    let mut found: Vec<Span> = Vec::new();
    for line in tokens.chunk_by_mut(|left, right| !divides(text, *left, *right)) {
        for run in line.split_mut(|token| token.class == Class::Break) {
            drop_stray_brackets(run);
        }
        let runs = line.split(|token| token.class == Class::Break);
        found.extend(runs.filter_map(|run| extent(text, trim(text, run))));
    }
    found
}

fn is_operator(class: Class) -> bool {
    matches!(class, Class::Operator | Class::Equals)
}

fn is_operand(class: Class) -> bool {
    matches!(class, Class::Number | Class::Symbol)
}

fn touch(left: Token, right: Token) -> bool {
    left.span.end == right.span.start
}

/// A formula runs on to the next line only at an operator, or within a long decimal.
fn divides(text: &str, left: Token, right: Token) -> bool {
    text[left.span.end..right.span.start].contains(['\n', '\r'])
        && !is_operator(left.class)
        && right.class != Class::Operator
        && !(right.class == Class::Number && ends_in_long_decimal(left.span.of(text)))
}

/// Decides by its neighbours whether each doubtful token is a symbol or a word.
fn settle_letters(tokens: &mut [Token]) {
    let plain: Vec<usize> = (0..tokens.len())
        .filter(|&at| tokens[at].class != Class::Emphasis)
        .collect();
    for (place, &at) in plain.iter().enumerate() {
        let own: Token = tokens[at];
        if !matches!(own.class, Class::Doubtful | Class::Short) {
            continue;
        }
        let neighbour = |place: Option<usize>| -> Token {
            let found: Option<&usize> = place.and_then(|place| plain.get(place));
            let edge: Token = Token {
                class: Class::Break,
                ..own
            };
            found.map_or(edge, |&at| tokens[at])
        };
        let left: Token = neighbour(place.checked_sub(1));
        let right: Token = neighbour(Some(place + 1));
        let bound: bool = matches!(right.class, Class::Superscript | Class::Suffix)
            || (touch(left, own) && matches!(left.class, Class::Number | Class::Superscript));
        let is_symbol: bool = if own.class == Class::Short {
            let is_term: bool = left.class == Class::Operator && is_operator(right.class);
            let has_footnote: bool = !is_operator(left.class) && own.span.len() > 2;
            is_term || (bound && (touch(left, own) || !has_footnote))
        } else {
            bound
                || is_operator(left.class)
                || is_operator(right.class)
                || (is_operand(left.class) && is_operand(right.class))
                || (touch(left, own) && left.class == Class::Close)
                || (touch(own, right) && matches!(right.class, Class::Open | Class::Close))
        };
        tokens[at].class = if is_symbol {
            Class::Symbol
        } else {
            Class::Break
        };
    }
}

/// An unmatched bracket belongs to the sentence, unless it is set close within the formula.
fn drop_stray_brackets(run: &mut [Token]) {
    let mut open: Vec<usize> = Vec::new();
    let mut stray: Vec<usize> = Vec::new();
    for (at, token) in run.iter().enumerate() {
        match token.class {
            Class::Open => open.push(at),
            Class::Close if open.pop().is_none() => stray.push(at),
            _ => {}
        }
    }
    for at in stray.into_iter().chain(open) {
        let own: Token = run[at];
        let within: bool = if own.class == Class::Open {
            let left: Option<&Token> = run[..at].last();
            left.is_some_and(|&left| touch(left, own) || is_operator(left.class))
        } else {
            let right: Option<&Token> = run.get(at + 1);
            right.is_some_and(|&right| touch(own, right) || is_operator(right.class))
        };
        if !within {
            run[at].class = Class::Break;
        }
    }
}

/// Drops what belongs to the sentence: a footnote mark before, a dash after, and emphasis or
/// brackets that enclose the whole.
fn trim<'a>(text: &str, mut run: &'a [Token]) -> &'a [Token] {
    while let [first, rest @ ..] = run
        && (matches!(first.class, Class::Superscript | Class::Suffix) || first.span.of(text) == ">")
    {
        run = rest;
    }
    while let [rest @ .., last] = run
        && last.span.of(text) == "—"
    {
        run = rest;
    }
    let count = |run: &[Token], class: Class| -> usize {
        run.iter().filter(|token| token.class == class).count()
    };
    let marks: usize = count(run, Class::Emphasis);
    let is_mark = |token: &Token| -> bool { token.class == Class::Emphasis };
    run = match run {
        [first, inner @ .., last] if marks == 2 && is_mark(first) && is_mark(last) => inner,
        [rest @ .., last] if marks == 1 && is_mark(last) => rest,
        [first, rest @ ..] if marks % 2 == 1 && is_mark(first) => rest,
        _ => run,
    };
    match run {
        [first, inner @ .., last]
            if first.class == Class::Open && last.class == Class::Close && is_balanced(inner) =>
        {
            inner
        }
        _ => run,
    }
}

fn is_balanced(run: &[Token]) -> bool {
    let depth: Option<usize> = run
        .iter()
        .try_fold(0, |depth: usize, token| match token.class {
            Class::Open => Some(depth + 1),
            Class::Close => depth.checked_sub(1),
            _ => Some(depth),
        });
    depth == Some(0)
}

fn extent(text: &str, run: &[Token]) -> Option<Span> {
    let states: bool = run
        .iter()
        .any(|token| matches!(token.class, Class::Equals | Class::Superscript))
        || is_linear_sum(text, run);
    let whole: Span = run.first()?.span.to(run.last()?.span);
    (states && run.iter().any(|token| is_operand(token.class))).then_some(whole)
}

/// The unknown is one of the last letters, since `2d` is an ordinal and `3s` a price.
fn is_linear_sum(text: &str, run: &[Token]) -> bool {
    let has_term: bool = run.array_windows().any(|&[left, right]| {
        left.class == Class::Number
            && touch(left, right)
            && matches!(
                right.span.of(text).trim_matches('_'),
                "u" | "v" | "w" | "x" | "y" | "z"
            )
    });
    let has_sum: bool = run.array_windows().any(|&[left, sign, right]| {
        is_operand(left.class)
            && matches!(sign.span.of(text), "+" | "-" | "−")
            && is_operand(right.class)
    });
    has_term && has_sum
}
