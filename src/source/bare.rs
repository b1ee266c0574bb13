//! Finds mathematics that is typed into prose without delimiters.
//!
//! A run that is cut short would state something that the author did not, so an operator left
//! dangling at its end stays in it, and keeps it from being parsed.

use super::Span;
use super::marks::{RAISE, REMAINDER};
use super::tokens::{
    Lexeme, LexemeClass, ends_in_long_decimal, is_function, is_superscript, tokens,
};

/// The longest runs of mathematics in `text` that hold an equals sign, a power, or a sum with a
/// term such as `4x`.
fn runs(text: &str) -> Vec<Span> {
    let may_hold = text.contains("sup")
        || text.contains("::")
        || text.contains(|c| matches!(c, '=' | '^' | '∷' | '≈' | RAISE) || is_superscript(c))
        || text
            .as_bytes()
            .windows(2)
            .any(|pair| matches!(pair, [b'0'..=b'9', b'a'..=b'z' | b'_']));
    if !may_hold {
        return Vec::new();
    }
    let mut tokens = tokens(text);
    settle_letters(text, &mut tokens);
    let mut found: Vec<Span> = Vec::new();
    for line in tokens.chunk_by_mut(|left, right| !divides(text, *left, *right)) {
        for run in line.split_mut(|token| token.class == LexemeClass::Break) {
            settle_colons(text, run);
        }
        for run in line.split_mut(|token| token.class == LexemeClass::Break) {
            drop_stray_brackets(run);
        }
        let runs = line.split(|token| token.class == LexemeClass::Break);
        found.extend(runs.filter_map(|run| extent(text, trim(text, run))));
    }
    found
}

/// The runs of a stretch of prose, among them those that go on from the inline formula before it
/// or lead into the one after it: the `- 16` of `$x^2$ - 16$x$ = 0`.
pub fn runs_between(before: Option<&str>, text: &str, after: Option<&str>) -> Vec<Span> {
    let relates = |formula: Option<&str>| formula.is_some_and(|it| it.contains(['=', '<', '>']));
    let signs = ['+', '-', '−', '×', '÷', '/', '=', REMAINDER];
    let is_open = |formula: &str, edge: Option<char>| {
        !formula.is_empty() && edge.is_some_and(|c| signs.contains(&c))
    };
    let is_raised = |text: &str| text.starts_with(is_superscript) || text.starts_with("<sup>");
    let follows = before.is_some_and(|formula| {
        let formula = formula.trim_end();
        text.trim_start_matches(' ').starts_with(signs)
            || is_open(formula, formula.chars().next_back())
            || (is_raised(text) && !formula.ends_with(char::is_numeric))
    });
    let leads = after.is_some_and(|formula| {
        let formula = formula.trim_start();
        text.trim_end_matches(' ').ends_with(signs)
            || formula.starts_with(['=', '+', '^', '_'])
            || formula.starts_with(r"\times")
            || text.ends_with(|c: char| c.is_ascii_digit() || c == '(')
            || (text
                .strip_suffix(' ')
                .is_some_and(|it| it.ends_with(char::is_numeric))
                && !relates(after)
                && formula.starts_with(char::is_alphabetic))
    });
    if !follows && !leads {
        return runs(text);
    }
    // Each formula that takes part is stood in for by a small equation.
    let [left, right] = [follows, leads].map(|joins| if joins { "½=½" } else { "" });
    let whole = [left, text, right].concat();
    let within = |at: usize| at.saturating_sub(left.len()).min(text.len());
    let mut found = Vec::new();
    for run in runs(&whole) {
        let own = Span::new(within(run.start), within(run.end));
        let (goes_on, leads_in) = (run.start < left.len(), run.end > left.len() + text.len());
        let held = own.of(text).trim();
        let is_sound = held.contains('=')
            || !(goes_on || leads_in)
            || ((leads_in || !held.ends_with(signs))
                && (goes_on || !held.starts_with(signs) || held.len() > 1)
                && !(goes_on && leads_in && relates(before) && relates(after))
                && !held
                    .replace(' ', "")
                    .as_bytes()
                    .windows(2)
                    .any(|it| it.iter().all(|b| b"+-".contains(b))));
        let start = own.end - own.of(text).trim_start().len();
        found.extend((is_sound && !held.is_empty()).then(|| Span::new(start, start + held.len())));
    }
    found
}

fn is_operator(class: LexemeClass) -> bool {
    matches!(class, LexemeClass::Operator | LexemeClass::Equals)
}

fn is_operand(class: LexemeClass) -> bool {
    matches!(class, LexemeClass::Number | LexemeClass::Symbol)
}

fn touch(left: Lexeme, right: Lexeme) -> bool {
    left.span.end == right.span.start
}

/// A formula runs on over a line's end or a wide gap only at a sign, or within a long decimal.
fn divides(text: &str, left: Lexeme, right: Lexeme) -> bool {
    let gap = &text[left.span.end..right.span.start];
    let is_wrapped = gap.contains(['\n', '\r']);
    let is_open = match left.class {
        LexemeClass::Operator | LexemeClass::Equals | LexemeClass::Open => true,
        LexemeClass::Colon => !is_wrapped || is_in_proportion(text, left),
        _ => is_function(left.span.of(text)),
    };
    let goes_on = match right.class {
        // A line that has columns of its own does not go on from the last column of the line before.
        LexemeClass::Operator => {
            !is_wrapped
                || !text[right.span.start..]
                    .lines()
                    .next()
                    .is_some_and(|line| line.trim_end().contains("     "))
        }
        LexemeClass::Equals | LexemeClass::Colon | LexemeClass::Close | LexemeClass::Etc => {
            !is_wrapped
        }
        LexemeClass::Number => ends_in_long_decimal(left.span.of(text)),
        _ => false,
    };
    (is_wrapped || gap.contains("   ")) && !is_open && !goes_on
}

/// Whether the sign of a proportion stands shortly before or after the token.
fn is_in_proportion(text: &str, token: Lexeme) -> bool {
    let start = text.floor_char_boundary(token.span.start.saturating_sub(RATIO_BYTES));
    let near = &text[start..text.ceil_char_boundary(token.span.end + RATIO_BYTES)];
    near.contains('∷') || near.contains("::")
}

const RATIO_BYTES: usize = 32;

/// Decides by its neighbours whether each doubtful token is a symbol or a word.
fn settle_letters(text: &str, tokens: &mut [Lexeme]) {
    let plain: Vec<usize> = (0..tokens.len())
        .filter(|&at| tokens[at].class != LexemeClass::Emphasis)
        .collect();
    for (place, &at) in plain.iter().enumerate() {
        let own = tokens[at];
        if !matches!(own.class, LexemeClass::Doubtful | LexemeClass::Short) {
            continue;
        }
        let neighbour = |place: Option<usize>| -> Lexeme {
            let found = place.and_then(|place| plain.get(place));
            let edge = Lexeme {
                class: LexemeClass::Break,
                ..own
            };
            found.map_or(edge, |&at| tokens[at])
        };
        let left = neighbour(place.checked_sub(1));
        let right = neighbour(Some(place + 1));
        let bound = matches!(right.class, LexemeClass::Superscript | LexemeClass::Suffix)
            || (touch(left, own)
                && matches!(left.class, LexemeClass::Number | LexemeClass::Superscript));
        let is_symbol = if own.class == LexemeClass::Short {
            let is_last = text[own.span.end..].starts_with([',', '.', ';', ')']);
            let is_term = match left.class {
                LexemeClass::Operator => {
                    is_operator(right.class) || (is_last && own.span.len() == 2)
                }
                LexemeClass::Equals => {
                    right.class == LexemeClass::Operator
                        && own.span.len() == 2
                        && !own.span.of(text).contains('o')
                }
                // The "by" of `by - ax = c`.
                _ => {
                    own.span.of(text) == "by"
                        && right.class == LexemeClass::Operator
                        && neighbour(Some(place + 2)).class == LexemeClass::Doubtful
                }
            };
            let has_footnote = !is_operator(left.class) && own.span.len() > 2;
            is_term || (bound && (touch(left, own) || !has_footnote))
        } else {
            bound
                || is_operator(left.class)
                || is_operator(right.class)
                || ((left.class == LexemeClass::Colon || right.class == LexemeClass::Colon)
                    && is_in_proportion(text, own))
                || (right.class == LexemeClass::Colon
                    && tokens.get(at + 2).is_some_and(|&next| touch(right, next)))
                || (is_operand(left.class) && is_operand(right.class))
                || (touch(left, own) && left.class == LexemeClass::Close)
                || (touch(own, right)
                    && matches!(right.class, LexemeClass::Open | LexemeClass::Close))
        };
        tokens[at].class = if is_symbol {
            LexemeClass::Symbol
        } else {
            LexemeClass::Break
        };
    }
}

/// A colon is a sign in a proportion, or where it is spaced evenly between two quantities. In
/// "Ex. 1: x = 2" and "pour 1 : x = 2" it is a stop.
fn settle_colons(text: &str, run: &mut [Lexeme]) {
    let is_proportion = run
        .iter()
        .any(|token| matches!(token.span.of(text), "∷" | "::"));
    let has_letters = run.iter().any(|token| token.class == LexemeClass::Symbol);
    let colons = run
        .iter()
        .filter(|token| token.class == LexemeClass::Colon)
        .count();
    for at in 0..run.len() {
        if run[at].class != LexemeClass::Colon {
            continue;
        }
        let is_sign = run[..at]
            .last()
            .zip(run.get(at + 1))
            .is_some_and(|(&left, &right)| {
                let is_tight = touch(left, run[at]);
                let is_caption = !is_tight
                    && at == 1
                    && colons == 1
                    && left.class == LexemeClass::Number
                    && has_letters;
                is_proportion || (is_tight == touch(run[at], right) && !is_caption)
            });
        run[at].class = if is_sign {
            LexemeClass::Operator
        } else {
            LexemeClass::Break
        };
    }
}

/// An unmatched bracket belongs to the sentence, unless it is set close within the formula.
fn drop_stray_brackets(run: &mut [Lexeme]) {
    let mut open: Vec<usize> = Vec::new();
    let mut stray: Vec<usize> = Vec::new();
    for (at, token) in run.iter().enumerate() {
        match token.class {
            LexemeClass::Open => open.push(at),
            LexemeClass::Close if open.pop().is_none() => stray.push(at),
            _ => {}
        }
    }
    for at in stray.into_iter().chain(open) {
        let own = run[at];
        let within = if own.class == LexemeClass::Open {
            let left = run[..at].last();
            left.is_some_and(|&left| touch(left, own) || is_operator(left.class))
        } else {
            let right = run.get(at + 1);
            right.is_some_and(|&right| touch(own, right) || is_operator(right.class))
        };
        if !within {
            run[at].class = LexemeClass::Break;
        }
    }
}

/// Drops what belongs to the sentence: a footnote mark before, a dash after, and emphasis or
/// brackets that enclose the whole.
fn trim<'a>(text: &str, mut run: &'a [Lexeme]) -> &'a [Lexeme] {
    while let [first, rest @ ..] = run
        && (matches!(first.class, LexemeClass::Superscript | LexemeClass::Suffix)
            || first.span.of(text) == ">")
    {
        run = rest;
    }
    while let [rest @ .., last] = run
        && last.span.of(text) == "—"
    {
        run = rest;
    }
    while let [first, rest @ ..] = run
        && first.class == LexemeClass::Etc
        && rest
            .first()
            .is_none_or(|next| next.class != LexemeClass::Operator)
    {
        run = rest;
    }
    // After a sum, "&c." stands for more terms. After a value it is left to the sentence.
    if let [rest @ .., last] = run
        && last.span.of(text).starts_with(',')
        && rest
            .iter()
            .rev()
            .take_while(|it| it.class != LexemeClass::Equals)
            .filter(|it| it.class == LexemeClass::Operator)
            .count()
            < 2
    {
        run = rest;
    }
    let count = |run: &[Lexeme], class: LexemeClass| -> usize {
        run.iter().filter(|token| token.class == class).count()
    };
    let marks = count(run, LexemeClass::Emphasis);
    let is_mark = |token: &Lexeme| -> bool { token.class == LexemeClass::Emphasis };
    run = match run {
        [first, inner @ .., last] if marks == 2 && is_mark(first) && is_mark(last) => inner,
        [rest @ .., last] if marks == 1 && is_mark(last) => rest,
        [first, rest @ ..] if marks % 2 == 1 && is_mark(first) => rest,
        _ => run,
    };
    match run {
        [first, inner @ .., last]
            if first.class == LexemeClass::Open
                && last.class == LexemeClass::Close
                && is_balanced(inner) =>
        {
            inner
        }
        _ => run,
    }
}

fn is_balanced(run: &[Lexeme]) -> bool {
    let depth: Option<usize> = run
        .iter()
        .try_fold(0, |depth: usize, token| match token.class {
            LexemeClass::Open => Some(depth + 1),
            LexemeClass::Close => depth.checked_sub(1),
            _ => Some(depth),
        });
    depth == Some(0)
}

fn extent(text: &str, run: &[Lexeme]) -> Option<Span> {
    let states = run
        .iter()
        .any(|token| matches!(token.class, LexemeClass::Equals | LexemeClass::Superscript))
        || is_linear_sum(text, run);
    let whole = run.first()?.span.to(run.last()?.span);
    // The bars of fractions that could not be read stand for their terms.
    let has_operand =
        run.iter().any(|token| is_operand(token.class)) || whole.of(text).contains("-- = --");
    (states && has_operand).then_some(whole)
}

/// The unknown is one of the last letters, since `2d` is an ordinal and `3s` a price.
fn is_linear_sum(text: &str, run: &[Lexeme]) -> bool {
    let has_term = run.array_windows().any(|&[left, right]| {
        left.class == LexemeClass::Number
            && touch(left, right)
            && matches!(
                right.span.of(text).trim_matches('_'),
                "u" | "v" | "w" | "x" | "y" | "z"
            )
    });
    let has_sum = run.array_windows().any(|&[left, sign, right]| {
        is_operand(left.class)
            && matches!(sign.span.of(text), "+" | "-" | "−")
            && is_operand(right.class)
    });
    has_term && has_sum
}
