//! Prose as tokens: words with their senses, numbers, references and stops.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::LazyLock;

use regex::Regex;

use super::lexicon::{Gloss, LONGEST_PHRASE, Lexicon};
use super::sense::{Sense, Senses};
use crate::math::Rat;
use crate::notation::{MAX_DIGITS, Numeral};
use crate::source::marks::{BLANK, TAIL};
use crate::source::{Span, is_space, pattern};

#[derive(Clone, Debug, PartialEq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    pub senses: Senses,
}

#[derive(Clone, Debug, PartialEq)]
pub enum TokenKind {
    /// A word, or a phrase that the lexicon has as a whole.
    Word,
    /// In figures, with its sign if it has one, or in words.
    Number(Rat),
    Ordinal(u32),
    /// The label of an equation, without its brackets.
    Reference(String),
    /// A comma, semicolon or colon.
    Pause,
    /// The end of a sentence.
    Stop,
    /// The statement at this index of the script.
    Statement(usize),
}

impl Token {
    pub fn new(kind: TokenKind, span: Span) -> Token {
        Token {
            kind,
            span,
            senses: Senses::default(),
        }
    }
}

static PIECE: LazyLock<Regex> = LazyLock::new(|| {
    let pieces = [
        r"</?[a-zA-Z][^<>\n]{0,200}>|&#?[a-zA-Z0-9]{2,8};",
        r"\(\s?[0-9a-zA-Z]{1,3}\.?\s?\)",
        r"(?:[-+−–]\s?)?(?:[0-9]*[.·])?[0-9]+",
        r"[\p{Latin}\p{Greek}\u{300}-\u{36f}]+",
        r"[.?!,;:∴]",
    ];
    pattern(&pieces.join("|"))
});

/// The words, numbers and marks of the prose at `span`, without its HTML.
fn pieces(source: &str, span: Span) -> Vec<Span> {
    let (text, mut pieces) = (span.of(source), Vec::with_capacity(span.len() / 4));
    let mut at = 0;
    while let Some(Range { start, end }) =
        plain_piece(text.as_bytes(), at).or_else(|| Some(PIECE.find_at(text, at)?.range()))
    {
        at = end;
        // A dash after a figure or a word is no minus: "2–3".
        let piece = match text[start..end].strip_prefix('–') {
            Some(rest) if text[..start].ends_with(char::is_alphanumeric) => rest.trim_start(),
            _ => &text[start..end],
        };
        if !piece.starts_with(['<', '&']) {
            pieces.push(Span::new(span.start + end - piece.len(), span.start + end));
        }
    }
    pieces
}

/// The next piece, if it is a common mark or an ASCII word. Most are, and `PIECE` is slow to find them.
fn plain_piece(text: &[u8], at: usize) -> Option<Range<usize>> {
    let start = at
        + text[at..]
            .iter()
            .position(|byte| !byte.is_ascii_whitespace())?;
    let letters = text[start..]
        .iter()
        .take_while(|it| it.is_ascii_alphabetic());
    match start + letters.count() {
        end if end == start => {
            let is_stop =
                text[start] == b'.' && !text.get(start + 1).is_some_and(u8::is_ascii_digit);
            (is_stop || b",;:".contains(&text[start])).then_some(start..start + 1)
        }
        end => text.get(end).is_none_or(u8::is_ascii).then_some(start..end),
    }
}

/// Joins the halves of a word that a line's end broke, "nega- tive", if the whole has a meaning.
fn rejoined(source: &str, mut pieces: Vec<Span>, lexicon: &Lexicon) -> Vec<Span> {
    pieces.dedup_by(|second, first| {
        let between = Span::new(first.end, second.start).of(source);
        let whole = first.to(*second);
        let is_known =
            || lexicon.meaning(&[&folded(whole.of(source), lexicon)]).0 != Gloss::default();
        let is_markup = !between.is_empty() && between.chars().all(|c| c == BLANK || c == TAIL);
        let is_broken = between != "-"
            && between
                .strip_prefix(HYPHENS)
                .is_some_and(|gap| gap.chars().all(|c| c.is_whitespace() || c == BLANK));
        let joins = (is_markup || is_broken)
            && first.of(source).starts_with(char::is_alphabetic)
            && second.of(source).starts_with(char::is_lowercase)
            && first.len() < LONGEST_WORD
            && (is_markup || is_known());
        if joins {
            *first = whole;
        }
        joins
    });
    pieces
}

/// The word as the lexicon spells it, without what stands between its halves.
fn folded<'w>(word: &'w str, lexicon: &Lexicon) -> Cow<'w, str> {
    let is_gap = |c: char| c.is_whitespace() || c.is_control() || HYPHENS.contains(&c);
    match word.contains(is_gap) {
        true => lexicon.fold(&word.replace(is_gap, "")).into_owned().into(),
        false => lexicon.fold(word),
    }
}

/// In bytes, with any markup within it.
const LONGEST_WORD: usize = 100;
const HYPHENS: [char; 4] = ['-', '¬', '\u{ad}', '⸗'];

/// The tokens of the prose at `span`.
pub fn tokenize(source: &str, span: Span, lexicon: &Lexicon) -> Vec<Token> {
    let pieces = rejoined(source, pieces(source, span), lexicon);
    let mut tokens: Vec<Token> = Vec::with_capacity(pieces.len());
    let fold = |piece: &Span| {
        Some(piece.of(source))
            .filter(|text| text.starts_with(char::is_alphabetic))
            .map(|word| folded(word, lexicon))
    };
    let folded: Vec<Option<Cow<str>>> = pieces.iter().map(fold).collect();
    let mut words: Vec<&str> = Vec::new();
    let mut at = 0;
    while let Some(&piece) = pieces.get(at) {
        // A phrase runs over the stops between initials: "z. B."
        let is_initial =
            |stop: usize| pieces[stop].of(source) == "." && pieces[stop - 1].len() <= 2;
        if folded[at].is_none() {
            tokens.extend(mark(source, piece, tokens.last()));
            at += 1;
            continue;
        }
        let places = (at..pieces.len()).filter(|place| *place == at || !is_initial(*place));
        let phrase = places.clone().take(LONGEST_PHRASE);
        words.clear();
        words.extend(phrase.map_while(|place| folded[place].as_deref()));
        let (mut meaning, mut length) = lexicon.meaning(&words);
        // Only an abbreviation may have a stop in it.
        let mut last = places.clone().nth(length - 1).unwrap_or(at);
        if last >= at + length && !meaning.senses.has(Sense::Abbreviation) {
            let whole = folded[at..]
                .iter()
                .take(length)
                .take_while(|word| word.is_some())
                .count();
            (meaning, length) = lexicon.meaning(&words[..whole]);
            last = at + length - 1;
        }
        let kind = match (meaning.number, meaning.ordinal) {
            (Some(number), _) => TokenKind::Number(i64::from(number).into()),
            (_, Some(ordinal)) => TokenKind::Ordinal(ordinal),
            _ => TokenKind::Word,
        };
        tokens.push(Token {
            kind,
            span: piece.to(pieces[last]),
            senses: meaning.senses,
        });
        at = last + 1;
    }
    tokens
}

/// The token for a piece that is no word.
fn mark(source: &str, piece: Span, before: Option<&Token>) -> Option<Token> {
    let text = piece.of(source);
    let kind = match text {
        "," | ";" | ":" => TokenKind::Pause,
        "∴" => {
            return Some(Token {
                senses: Sense::Derived.into(),
                ..Token::new(TokenKind::Word, piece)
            });
        }
        "." if before.is_some_and(|word| {
            word.span.end == piece.start && word.senses.has(Sense::Abbreviation)
        }) =>
        {
            return None;
        }
        "." if source[piece.end..]
            .trim_start_matches(|c: char| is_space(c) || c == '.' || c == ',')
            .starts_with(char::is_lowercase) =>
        {
            return None;
        }
        "." | "?" | "!" => TokenKind::Stop,
        _ if text.starts_with('(') => {
            TokenKind::Reference(text.trim_matches(|c: char| !c.is_alphanumeric()).into())
        }
        _ => TokenKind::Number(number(text)?),
    };
    Some(Token::new(kind, piece))
}

fn number(text: &str) -> Option<Rat> {
    let digits: String = text
        .chars()
        .filter(char::is_ascii_digit)
        .take(MAX_DIGITS + 1)
        .collect();
    let places = text.split_once(['.', '·']).map_or(0, |parts| parts.1.len());
    let size = (digits.len() <= MAX_DIGITS).then(|| Numeral::valued(&digits, places as u32))??;
    Some(if text.starts_with(['-', '−', '–']) {
        -size
    } else {
        size
    })
}
