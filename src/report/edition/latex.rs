//! As much of LaTeX's structure as is needed to cut a formula, or to wrap a part of it in braces.

use crate::source::Span;
use crate::source::marks::{self, BLANK, LEVEL, LOWER, ORDER, OVER, RAISE, TAIL};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenRole {
    Open,
    Close,
    /// Ends a cell or a row, or rules it.
    Divider,
    /// `^` or `_`.
    Script,
    /// A sign before which a line may break.
    Sign,
    Other,
}

#[derive(Clone, Copy, Debug)]
pub struct TexToken {
    pub span: Span,
    pub role: TokenRole,
    /// How many groups enclose it. A group does not enclose its own delimiters.
    pub depth: usize,
}

/// Everything but the white space.
pub fn tokens(text: &str, span: Span) -> Vec<TexToken> {
    let mut tokens: Vec<TexToken> = Vec::new();
    let (mut at, mut depth): (usize, usize) = (span.start, 0);
    loop {
        let is_blank = |c: char| c.is_whitespace() || c == BLANK || c == TAIL;
        let rest = Span::new(at, span.end)
            .of(text)
            .trim_start_matches(is_blank);
        if rest.is_empty() {
            return tokens;
        }
        let start = span.end - rest.len();
        let (length, role) = token(rest);
        at = start + length;
        depth = depth.saturating_sub(usize::from(role == TokenRole::Close));
        let span = Span::new(start, at);
        tokens.push(TexToken { span, role, depth });
        depth += usize::from(role == TokenRole::Open);
    }
}

/// Whether the token at `index` opens a term of the outermost sum, or a side of an equation.
pub fn opens_term(text: &str, tokens: &[TexToken], index: usize) -> bool {
    let before = tokens[..index].last();
    tokens[index].depth == 0
        && tokens[index].role == TokenRole::Sign
        && before.is_some_and(|before| ends_operand(text, before))
}

/// Whether a sign after this token stands between two quantities.
pub fn ends_operand(text: &str, token: &TexToken) -> bool {
    let own = token.span.of(text);
    matches!(token.role, TokenRole::Other | TokenRole::Close)
        && !matches!(own, "(" | "[" | "," | ";" | r"\quad" | r"\qquad" | r"\sqrt")
}

pub fn takes_argument(command: &str) -> bool {
    matches!(
        command,
        r"\sqrt" | r"\frac" | r"\overline" | r"\underline" | r"\bar" | r"\dot"
    )
}

/// The token at `index` as the converter is to see it. The converter would number the lines of
/// some environments, and knows neither the older commands nor a row outside its array.
pub fn spelling<'a>(text: &'a str, tokens: &[TexToken], index: usize) -> &'a str {
    let token = tokens[index];
    let own = |token: &TexToken| token.span.of(text);
    let is_figure = |token: &TexToken| own(token).starts_with(|c: char| c.is_ascii_digit());
    let closes_tag = || -> bool {
        let mut before = tokens[..index].iter().rev().filter(|t| t.depth == 0);
        before.nth(1).is_some_and(|command| own(command) == r"\tag")
    };
    let opens_cell = tokens[..index]
        .last()
        .is_some_and(|it| it.role == TokenRole::Divider);
    match own(&token) {
        _ if token.role == TokenRole::Divider && token.depth == 0 => r"\;",
        // The converter would take the divider for the base.
        "^" if opens_cell => "{}^",
        "_" if opens_cell => "{}_",
        "'" if opens_cell => "{}'",
        "}" if token.depth == 0 && closes_tag() => "})",
        r"\tag" => r"\qquad(\text",
        // A raised decimal point takes no space.
        r"\cdot" if tokens.get(index + 1).is_some_and(is_figure) => r"{\cdot}",
        r"\begin{align}" | r"\begin{align*}" | r"\begin{split}" => r"\begin{aligned}",
        r"\end{align}" | r"\end{align*}" | r"\end{split}" => r"\end{aligned}",
        r"\begin{eqnarray}" | r"\begin{eqnarray*}" => r"\begin{array}{rcl}",
        r"\begin{gather}" | r"\begin{gather*}" | r"\begin{gathered}" => r"\begin{array}{c}",
        r"\end{eqnarray}" | r"\end{eqnarray*}" | r"\end{gather}" | r"\end{gather*}"
        | r"\end{gathered}" => r"\end{array}",
        r"\textrm" | r"\textnormal" | r"\mbox" | r"\hbox" => r"\text",
        r"\nonumber" | r"\notag" | r"\hfill" => " ",
        r"\surd" => r"\text{√}",
        "%" => r"\%",
        "\"" => "”",
        other => other
            .chars()
            .next()
            .and_then(marks::spelling)
            .unwrap_or(other),
    }
}

/// What must stand before and after these tokens, for each group to have both its ends.
pub fn completion(text: &str, tokens: &[TexToken]) -> (String, String) {
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let own = spelling(text, tokens, index);
        let name = || own.split(['{', '}']).nth(1).unwrap_or_default();
        match token.role {
            TokenRole::Open if own.ends_with('{') && !own.starts_with(r"\left") => {
                after.push("}".to_owned())
            }
            TokenRole::Open if own.starts_with(r"\left") => after.push(r"\right.".to_owned()),
            TokenRole::Open => after.push(format!(r"\end{{{}}}", name())),
            TokenRole::Close if after.pop().is_some() => {}
            TokenRole::Close if own.starts_with('}') => before.push("{".to_owned()),
            TokenRole::Close if own.starts_with(r"\right") => before.push(r"\left.".to_owned()),
            TokenRole::Close if name() == "array" => before.push(r"\begin{array}{r}".to_owned()),
            TokenRole::Close => before.push(format!(r"\begin{{{}}}", name())),
            _ => {}
        }
    }
    let outward = |ends: Vec<String>| ends.into_iter().rev().collect();
    (outward(before), outward(after))
}

/// The longest stretches of these tokens that can each stand in braces.
pub fn balanced(tokens: &[TexToken]) -> Vec<&[TexToken]> {
    let mut barred = vec![false; tokens.len()];
    let mut open: Vec<usize> = Vec::new();
    let mut dividers: Vec<usize> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        match token.role {
            TokenRole::Open => open.push(index),
            TokenRole::Divider => dividers.push(index),
            TokenRole::Close => match open.pop() {
                Some(start) => while dividers.pop_if(|at| *at > start).is_some() {},
                None => barred[index] = true,
            },
            _ => {}
        }
    }
    for index in open.into_iter().chain(dividers) {
        barred[index] = true;
    }
    let mut bars = barred.into_iter();
    let is_script = |token: &TexToken| -> bool { token.role == TokenRole::Script };
    tokens
        .split(|_| bars.next().unwrap_or(false))
        .filter_map(|run| {
            let first = run.iter().position(|token| !is_script(token))?;
            let last = run.iter().rposition(|token| !is_script(token))?;
            Some(&run[first..=last])
        })
        .collect()
}

fn token(rest: &str) -> (usize, TokenRole) {
    let length = word(rest);
    let after = &rest[length..];
    let braced = |text: &str| -> usize {
        let end = text.bytes().take(NAME_LENGTH).position(|b| b == b'}');
        end.filter(|_| text.starts_with('{')).map_or(0, |at| at + 1)
    };
    let delimiter =
        || -> usize { after.len() - after.trim_start().len() + word(after.trim_start()) };
    match &rest[..length] {
        "{" => (length, TokenRole::Open),
        "}" => (length, TokenRole::Close),
        r"\left" => (length + delimiter(), TokenRole::Open),
        r"\right" => (length + delimiter(), TokenRole::Close),
        r"\begin" if after.starts_with("{array}") => {
            let name = braced(after);
            (length + name + braced(&after[name..]), TokenRole::Open)
        }
        r"\begin" => (length + braced(after), TokenRole::Open),
        r"\end" => (length + braced(after), TokenRole::Close),
        "&" | r"\\" | r"\hline" => (length, TokenRole::Divider),
        "^" | "_" => (length, TokenRole::Script),
        "+" | "-" | "=" | r"\pm" | r"\mp" => (length, TokenRole::Sign),
        own if own.starts_with([RAISE, LOWER]) => (length, TokenRole::Open),
        own if own.starts_with(LEVEL) => (length, TokenRole::Close),
        own if own.starts_with([OVER, ORDER]) => (length, TokenRole::Divider),
        _ => (length, TokenRole::Other),
    }
}

/// No name of an environment, nor list of its columns, is longer.
const NAME_LENGTH: usize = 80;

/// The length of the command or character that opens `rest`.
fn word(rest: &str) -> usize {
    let first = |text: &str| -> usize { text.chars().next().map_or(0, char::len_utf8) };
    match rest.strip_prefix('\\') {
        Some(name) => {
            let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
            1 + letters.max(first(name))
        }
        None => first(rest),
    }
}
