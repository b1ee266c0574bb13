//! Whether a gap lies within one statement, as in `x &+ y &= 3`, or between two, as in
//! `x = 1 \quad y = 2`.

use super::commands::{ETC, OPERATORS, RELATIONS, ROW, RULE, TAG, WIDE, WORDS};
use super::plain::Plain;
use crate::source::{Span, ends_in_long_decimal};

/// Whether what follows a wide space or the end of a row belongs to the statement before it.
pub fn goes_on(before: &str, after: &str, gap: char, relates: bool) -> bool {
    let after = after.trim_start_matches([WIDE, ROW]);
    let before = before.trim_end_matches([WIDE, ROW]);
    let is_function = before
        .trim_end_matches(|c: char| c.is_ascii_lowercase())
        .ends_with('@')
        && ["sin", "cos", "tan", "cot", "log"]
            .iter()
            .any(|name| before.ends_with(name));
    if after.starts_with(RELATIONS) || before.ends_with(OPERATORS) || is_function {
        return true;
    }
    let next = next_statement(after);
    if before.ends_with(RELATIONS) {
        // A row that is aligned at a relation of its own is no right-hand side.
        let is_aligned = |(at, _): (usize, &str)| next[..at].ends_with(WIDE);
        return gap == WIDE || !next.match_indices(RELATIONS).any(is_aligned);
    }
    if after.starts_with(OPERATORS) {
        return match relates {
            true => !next.contains(RELATIONS),
            false => gap == WIDE || next.contains(RELATIONS),
        };
    }
    // A coefficient may have a column of its own: `3 & x & + & 2 & y`.
    let unsigned = before.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_coefficient = !relates
        && unsigned.len() < before.len()
        && after.strip_prefix(char::is_alphabetic).is_some_and(|rest| {
            unsigned.trim_end_matches(WIDE).ends_with(OPERATORS)
                || rest
                    .strip_prefix(WIDE)
                    .is_some_and(|it| it.starts_with(OPERATORS))
        });
    gap == WIDE && (is_coefficient || before.ends_with('(') || after.starts_with([')', ':']))
}

/// The text up to the next mark, or wide space between two operands, that must end a statement.
fn next_statement(text: &str) -> &str {
    let is_sign = |c: char| OPERATORS.contains(&c) || RELATIONS.contains(&c);
    let mut last = '+';
    let end = text.char_indices().find(|&(at, letter)| {
        let is_parted =
            letter != WIDE && text[..at].ends_with(WIDE) && !is_sign(letter) && !is_sign(last);
        last = if letter == WIDE { last } else { letter };
        is_parted || [ROW, RULE, WORDS, TAG, ',', ';'].contains(&letter)
    });
    &text[..end.map_or(text.len(), |end| end.0)]
}

/// Whether dots stand for further equations: `a = 0 \dots z = 0`.
pub fn lists(before: &str, after: &str) -> bool {
    before.ends_with("=0")
        && after.starts_with(char::is_alphabetic)
        && next_statement(after).contains(RELATIONS)
}

/// Whether words are a unit or an operation within a statement: `3 \text{ ft} = 36`.
pub fn is_unit(before: &str, after: &str) -> bool {
    let after = after.trim_start_matches(WIDE);
    before.ends_with(|c: char| c.is_ascii_digit() || c == '}')
        && !before.contains(RELATIONS)
        && (after.starts_with(['=', '∷', '×', '÷', ':'])
            || after.starts_with('+') && next_statement(after).contains(RELATIONS))
}

/// Whether a second equation opens at `at` with only a space before it: `x = 1 \; y = 2`.
pub fn opens_another(plain: &Plain, at: usize, source: &str) -> bool {
    let (before, after) = plain.text.split_at(at);
    let ends_operand = |c: char| c.is_alphanumeric() || matches!(c, '}' | ')');
    if !after.starts_with(char::is_alphanumeric)
        || !before
            .strip_suffix('.')
            .unwrap_or(before)
            .ends_with(ends_operand)
        || plain.touches(at)
    {
        return false;
    }
    let gap = plain.gap(at, source);
    let spaces = if plain.typed {
        gap.matches([' ', '\n']).count()
            + usize::from(source[..plain.origin(at, at).start].ends_with("_ "))
    } else {
        let commands = [
            "\\;",
            "\\:",
            "\\ ",
            "~",
            "\\enspace",
            "\\hspace",
            "\\hspace",
            "\\,\\,",
        ];
        commands.iter().map(|it| gap.matches(it).count()).sum()
    };
    let is_parted = spaces > 0 || (before.ends_with('.') && !gap.is_empty());
    let is_value = || {
        let number = before.trim_end_matches(|c: char| c.is_ascii_digit() || ".-".contains(c));
        let name = after.strip_prefix(char::is_alphabetic);
        number.ends_with('=') && name.is_some_and(|rest| rest.starts_with('='))
    };
    is_parted && (is_value() || (spaces > 1 && next_statement(after).contains(RELATIONS)))
}

/// The offsets, in order, of brackets that set a whole statement apart: `ax = b \; (a \ne 0)`.
pub fn asides(plain: &Plain, source: &str) -> Vec<usize> {
    let text = plain.text.as_str();
    let is_edge = |c: char| [WIDE, ROW, RULE, WORDS, TAG, ETC, ',', ';', '.', '∴'].contains(&c);
    let (mut open, mut found) = (Vec::new(), Vec::new());
    for (at, letter) in text.char_indices() {
        match letter {
            '(' | '[' | '{' => open.push((at, false)),
            ')' | ']' | '}' => {
                let Some((start, true)) = open.pop() else {
                    continue;
                };
                let is_apart = text[..start].chars().next_back().is_none_or(|last| {
                    is_edge(last)
                        || text[start + 1..].starts_with('=')
                        || (last.is_alphanumeric() && !plain.gap(start, source).is_empty())
                });
                if is_apart && text[at + 1..].chars().next().is_none_or(is_edge) {
                    found.extend([start, at]);
                }
            }
            _ if RELATIONS.contains(&letter) => {
                open.last_mut().into_iter().for_each(|it| it.1 = true)
            }
            _ => {}
        }
    }
    found.sort_unstable();
    found
}

/// Whether a space only parts the figures of one number: `2·094 551 48`, `416 793`, or a long
/// decimal that runs on to the next line.
pub fn parts_groups(plain: &Plain, at: usize, source: &str) -> bool {
    let end = at + WIDE.len_utf8();
    let (before, after) = (&plain.text[..at], &plain.text[end..]);
    let last = before.bytes().rev().take_while(u8::is_ascii_digit).count();
    let next = after.bytes().take_while(u8::is_ascii_digit).count();
    if last == 0 || next == 0 {
        return false;
    }
    let gap = Span::new(
        plain.origin(at - 1, at).end,
        plain.origin(end, end + 1).start,
    );
    let is_decimal = before
        .trim_end_matches(|c: char| c.is_ascii_digit() || c == WIDE)
        .ends_with(['.', '·']);
    let is_grouped = if is_decimal {
        matches!(last, 3 | 5) && next <= last && !after[next..].starts_with(['.', '·'])
    } else {
        last <= 3 && next == 3 && before.contains(RELATIONS)
    };
    ends_in_long_decimal(before) || (is_grouped && gap.of(source).chars().count() == 1)
}
