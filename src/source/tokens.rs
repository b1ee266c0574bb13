//! Prose cut into tokens, each classed by how much it looks like mathematics.

use std::sync::LazyLock;

use regex::Regex;

use super::marks::{BAR, BLANK, LEVEL, LOWER, ORDER, OVER, RAISE, REMAINDER, TIMES, tail};
use super::{Span, pattern, sterling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeClass {
    Number,
    /// A letter, function or symbol that is no word.
    Symbol,
    /// Mathematics beside an operator, and otherwise a word: "a", "I", "ay".
    Doubtful,
    /// A short word, which is mathematics only in the thick of a formula: `ax + by = c`.
    Short,
    Equals,
    Operator,
    /// A ratio, or a stop of the sentence.
    Colon,
    /// "&c." or dots, with any comma before them.
    Etc,
    Superscript,
    /// A subscript, prime or degree sign.
    Suffix,
    Open,
    Close,
    Emphasis,
    /// A word or a stop.
    Break,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme {
    pub class: LexemeClass,
    pub span: Span,
}

/// Everything but the white space.
pub fn tokens(text: &str) -> Vec<Lexeme> {
    let mut tokens: Vec<Lexeme> = Vec::new();
    let mut at = 0;
    while let Some(first) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        if first.is_whitespace() || first == BLANK {
            at += first.len_utf8();
            continue;
        }
        let (class, length) = token(before, rest, first);
        let span = Span::new(at, at + length + tail(&rest[length..]));
        tokens.push(Lexeme { class, span });
        at = span.end;
    }
    tokens
}

/// Whether these characters spell an ordinary word rather than a product of letters.
pub fn is_word(letters: &str) -> bool {
    !letters.is_empty()
        && letters.chars().all(is_letter)
        && matches!(
            class_of_letters(letters),
            LexemeClass::Short | LexemeClass::Break
        )
}

/// The `¹⁷⁄₁₂` that opens `rest`.
pub fn small_fraction<'a>(before: &str, rest: &'a str) -> Option<&'a str> {
    let is_raised = |c: char| matches!(c, '⁰' | '¹' | '²' | '³' | '⁴'..='⁹');
    if !rest.starts_with(is_raised) || before.ends_with(is_raised) {
        return None;
    }
    let below = rest
        .trim_start_matches(is_raised)
        .strip_prefix(['⁄', '/'])?;
    let after = below.trim_start_matches(|c| matches!(c, '₀'..='₉'));
    (after.len() < below.len()).then(|| &rest[..rest.len() - after.len()])
}

/// The letters of the `_x_` that opens `rest`, as plain text sets a symbol in italics.
pub fn italic_symbol<'a>(before: &str, rest: &'a str) -> Option<&'a str> {
    let inner = rest.strip_prefix('_')?;
    let length = inner.find(|c| !is_letter(c))?;
    let letters = &inner[..length];
    let is_closed = length > 0 && inner[length..].starts_with('_');
    let signs = ['=', '+', '-', '−', '×', '∷', '/'];
    let is_term = || {
        let (left, right) = (
            before.trim_end_matches(' '),
            inner[length + 1..].trim_start_matches(' '),
        );
        let is_bound = before.ends_with(char::is_numeric)
            || (left.ends_with(signs) && !left.ends_with("--"))
            || (right.starts_with(signs) && !right.starts_with("--"));
        !letters.contains(['i', 'o', 'u']) && (is_bound || letters.starts_with("aa"))
    };
    (is_closed && !before.ends_with(is_letter) && (!is_word(letters) || is_term()))
        .then_some(letters)
}

/// Whether the text ends in a decimal so long that the printer may have had to break it.
pub fn ends_in_long_decimal(text: &str) -> bool {
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit());
    text.len() - before.len() >= BREAKABLE_PLACES && before.ends_with(['.', '·', ','])
}

/// In bytes, with any markup within it.
const LONGEST_SCRIPT: usize = 200;
const BREAKABLE_PLACES: usize = 20;

const FUNCTIONS: [&str; 10] = [
    "sin", "cos", "tan", "tang", "cot", "sec", "cosec", "log", "ln", "sqrt",
];

/// The English, French, Latin, German and Italian words that their shape does not give away.
const SHORT_WORDS: [&str; 70] = [
    "am", "an", "as", "at", "be", "by", "do", "ex", "fo", "go", "he", "if", "in", "is", "it", "me",
    "my", "no", "of", "on", "or", "so", "to", "up", "us", "we", "au", "ce", "de", "du", "en", "et",
    "il", "je", "la", "le", "ne", "ou", "où", "sa", "se", "si", "un", "ad", "ut", "da", "es", "im",
    "zu", "di", "eq", "add", "all", "and", "any", "art", "for", "got", "how", "not", "now", "try",
    "why", "aux", "ces", "des", "est", "der", "ist", "may",
];

static SCRIPT: LazyLock<Regex> = LazyLock::new(|| pattern(r"^<su[bp]>([^<]{1,24})</su[bp]>"));
static ETC: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^(?:,\s?)?(?:(?:etc|&c)(?-u:\b)\.?|…|\.(?: ?\.){2,})"));
static TAG: LazyLock<Regex> = LazyLock::new(|| pattern(r"^</?[a-zA-Z]{1,10}(?: [^<>]*|/)?>"));

fn token(before: &str, rest: &str, first: char) -> (LexemeClass, usize) {
    let single = first.len_utf8();
    let after = &rest[single..];
    let attached = before.ends_with(char::is_alphanumeric);
    if let Some(letters) = italic_symbol(before, rest) {
        return (LexemeClass::Symbol, letters.len() + 2);
    }
    if let Some(sum) = sterling(rest) {
        return (LexemeClass::Number, sum.length);
    }
    if let Some(fraction) = small_fraction(before, rest) {
        return (LexemeClass::Number, fraction.len());
    }
    if ",.e&…".contains(first)
        && let Some(etc) = ETC.find(rest)
    {
        return (LexemeClass::Etc, etc.end());
    }
    let class = match first {
        '0'..='9' => return (LexemeClass::Number, number(rest)),
        '.' | '·' if !attached && !before.ends_with('.') && number(after) > 0 => {
            return (LexemeClass::Number, single + number(after));
        }
        '<' => return markup(rest),
        RAISE | LOWER => {
            return after
                .bytes()
                .take(LONGEST_SCRIPT)
                .position(|byte| char::from(byte) == LEVEL)
                .map_or((LexemeClass::Break, 1), |end| {
                    (script(&after[..end], first == LOWER), end + 2)
                });
        }
        ':' if after.starts_with(':') => return (LexemeClass::Equals, 2),
        ':' | '∶' => LexemeClass::Colon,
        // Two hyphens before a word are a dash.
        '-' if after.strip_prefix('-').is_some_and(opens_word) => return (LexemeClass::Break, 2),
        '*' => {
            return (
                LexemeClass::Emphasis,
                rest.len() - rest.trim_start_matches('*').len(),
            );
        }
        '\\' if after.starts_with(|c: char| c.is_ascii_alphabetic()) => {
            let name = after.find(|c: char| !c.is_ascii_alphabetic());
            return (LexemeClass::Symbol, 1 + name.unwrap_or(after.len()));
        }
        c if is_superscript(c) => LexemeClass::Superscript,
        c if is_letter(c) => return letters(rest, c),
        _ => mark(before, first, after),
    };
    (class, single)
}

/// The word, or the product of letters, that opens `rest`.
fn letters(rest: &str, first: char) -> (LexemeClass, usize) {
    // A Greek letter is no part of a word, or of the name of a function before it.
    let goes_on = |c: char| is_greek(c) == is_greek(first) && (is_greek(c) || is_letter(c));
    let (letters, after) = rest.split_at(rest.find(|c| !goes_on(c)).unwrap_or(rest.len()));
    // The stop of `log. 7` ends no sentence. That of `5 sec. 3` may.
    let has_stop = is_function(letters)
        && letters != "sec"
        && after.strip_prefix('.').is_some_and(|it| {
            it.trim_start_matches(' ')
                .starts_with(|c: char| c.is_ascii_digit() || c == '(')
        });
    (
        class_of_letters(letters),
        letters.len() + usize::from(has_stop),
    )
}

/// The class of a character that is a token by itself.
fn mark(before: &str, first: char, after: &str) -> LexemeClass {
    let attached = before.ends_with(char::is_alphanumeric);
    match first {
        '^' => LexemeClass::Superscript,
        '_' if attached && after.starts_with(|c: char| c.is_alphanumeric() || c == '{') => {
            LexemeClass::Suffix
        }
        '_' => LexemeClass::Emphasis,
        '\'' | '’'
            if !before.is_empty()
                && !before.ends_with(char::is_whitespace)
                && (!after.starts_with(is_letter) || is_inner_prime(before, after)) =>
        {
            LexemeClass::Suffix
        }
        '"' if attached && after.starts_with('(') => LexemeClass::Suffix,
        // A mark that is not read stays in its formula, which is then not read either.
        '|' if attached || after.starts_with(char::is_alphanumeric) => LexemeClass::Symbol,
        '\\' | '@' | '∫' | '∑' | '∂' | '≡' | '∠' | '△' | '□' | '\u{fffd}'
            if !first.is_ascii() || (attached && after.starts_with(char::is_alphanumeric)) =>
        {
            LexemeClass::Symbol
        }
        '₀'..='ₜ' | '°' | '′' | '″' => LexemeClass::Suffix,
        '=' | '∷' | '≈' => LexemeClass::Equals,
        OVER | ORDER | REMAINDER | TIMES | '∙' | '∜' => LexemeClass::Operator,
        '£' | '%' | '!' if first == '£' || before.ends_with(char::is_numeric) => {
            LexemeClass::Symbol
        }
        '+' | '-' | '−' | '–' | '—' | '±' | '∓' | '×' | '÷' | '/' | '·' | '⋅' | '√' | '∛' | '>'
        | '≤' | '≥' | '≠' | '⁄' => LexemeClass::Operator,
        '(' | '[' | '{' => LexemeClass::Open,
        ')' | ']' | '}' => LexemeClass::Close,
        BAR | '∞' | '¼'..='¾' | '⅐'..='⅞' => LexemeClass::Number,
        _ => LexemeClass::Break,
    }
}

pub fn is_superscript(c: char) -> bool {
    matches!(c, '¹' | '²' | '³' | '⁰'..='ⁿ')
}

/// The mark of `m'r`, and not that of "x's" or "l'on".
fn is_inner_prime(before: &str, after: &str) -> bool {
    let stem = before.trim_end_matches('\'').strip_suffix(is_letter);
    stem.is_some_and(|it| !it.ends_with(is_letter))
        && !after.chars().nth(1).is_some_and(is_letter)
        && !after.starts_with('s')
}

fn is_greek(c: char) -> bool {
    matches!(c, 'Α'..='ω')
}

pub fn is_function(letters: &str) -> bool {
    FUNCTIONS.contains(&letters)
}

fn is_letter(c: char) -> bool {
    c.is_alphabetic() && !matches!(c, '⁰'..='ₜ')
}

/// The length of the figures that open `text`, with the points and commas among them.
fn number(text: &str) -> usize {
    let mut length = 0;
    for (at, c) in text.char_indices() {
        match c {
            '0'..='9' => length = at + 1,
            '.' | ',' | '·' if at == length && at > 0 => {}
            _ => break,
        }
    }
    length
}

/// The letters of a product are few, and are capitals, or consonants, or in alphabetical order.
fn class_of_letters(letters: &str) -> LexemeClass {
    let count = letters.chars().count();
    if count > 3
        && letters
            .chars()
            .all(|c| c.is_ascii_lowercase() && !"eiou".contains(c))
        && letters.chars().is_sorted()
    {
        return LexemeClass::Doubtful;
    }
    if count > 5 {
        return LexemeClass::Break;
    }
    let lower = letters.to_lowercase();
    let capitals = letters.chars().all(char::is_uppercase);
    if is_function(&lower) {
        LexemeClass::Symbol
    } else if count == 1 {
        match letters {
            "a" | "A" | "I" | "o" | "O" => LexemeClass::Doubtful,
            "à" | "À" | "è" => LexemeClass::Break,
            _ => LexemeClass::Symbol,
        }
    } else if SHORT_WORDS.contains(&lower.as_str()) && !(capitals && count == 2) {
        LexemeClass::Short
    } else if count == 2
        || !lower.contains(['a', 'e', 'i', 'o', 'u'])
        || (count == 3 && (capitals || lower.chars().is_sorted()))
    {
        LexemeClass::Doubtful
    } else if count == 3 || capitals {
        LexemeClass::Short
    } else {
        LexemeClass::Break
    }
}

fn opens_word(text: &str) -> bool {
    let text = text.trim_start_matches('_');
    is_word(&text[..text.find(|c| !is_letter(c)).unwrap_or(text.len())])
}

/// The ending of an ordinal or abbreviation, or the mark of a footnote, is no power.
fn script(inner: &str, is_lowered: bool) -> LexemeClass {
    let is_ending = matches!(inner, "o" | "e" | "d" | "*" | "†")
        || (inner.len() > 1 && inner.chars().all(char::is_alphabetic));
    match (is_lowered, is_ending) {
        (true, _) => LexemeClass::Suffix,
        (false, false) => LexemeClass::Superscript,
        (false, true) => LexemeClass::Break,
    }
}

fn markup(rest: &str) -> (LexemeClass, usize) {
    if let Some(found) = SCRIPT.captures(rest) {
        return (script(&found[1], rest.starts_with("<sub")), found[0].len());
    }
    match TAG.find(rest) {
        Some(tag) => match tag.as_str().trim_matches(['<', '/', '>']) {
            "i" | "em" | "b" | "strong" | "u" => (LexemeClass::Emphasis, tag.end()),
            _ => (LexemeClass::Break, tag.end()),
        },
        None => (LexemeClass::Operator, 1),
    }
}
