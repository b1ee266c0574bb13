//! The italics and templates of wikitext: `''x''{{sup|2}} {{=}} {{sfrac|9|4}}`.

use super::{Pattern, Tidy};
use crate::source::Span;
use crate::source::marks::{BLANK, LEVEL, LOWER, ORDER, OVER, RAISE, TAIL};

static APOSTROPHES: Pattern = Pattern::new(&["''"], "('{2,})");
static TEMPLATE: Pattern = Pattern::new(
    &["{{"],
    r"\{\{(?:(=|pi)\}\}|((?i-u:math|mvar|nowrap|su[bp]|s?frac|sqrt|radic))\|(?:1=)?)",
);

/// The most bytes of one template.
const LONGEST: usize = 2_000;

pub fn tidy(text: &mut Tidy) {
    italics(text);
    // The inner templates come first, so that their bars are gone when the outer are read.
    for [open, sign, name, ..] in text.matches(&TEMPLATE).into_iter().rev() {
        match sign.of(&text.0) {
            "=" => text.put(open, "=", TAIL),
            "pi" => text.put(open, "π", TAIL),
            _ => _ = template(text, open, &name.of(&text.0).to_lowercase()),
        }
    }
}

/// Apostrophes open italics before a letter. After one they close them, or else are primes.
fn italics(text: &mut Tidy) {
    let mut open: Option<Span> = None;
    for [_, run, ..] in text.matches(&APOSTROPHES) {
        let before_letter = text.0[run.end..].starts_with(char::is_alphabetic);
        match open.take() {
            Some(start) if !text.0[start.end..run.start].contains(['\n', '$']) => {
                text.put(start, "*", BLANK);
                text.put(run, "*", BLANK);
                open = (before_letter && run.len() == 4).then_some(run);
            }
            _ => {
                let is_prime =
                    text.0[..run.start].ends_with(|c: char| c.is_alphabetic() || c == '}');
                open = (before_letter && !is_prime).then_some(run);
            }
        }
    }
}

fn template(text: &mut Tidy, open: Span, name: &str) -> Option<()> {
    let (mut depth, mut bars) = (0, Vec::new());
    let mut bytes = (open.end..).zip(text.0[open.end..].bytes()).take(LONGEST);
    let (end, _) = bytes.find(|&(at, byte)| {
        depth += i32::from(byte == b'{') - i32::from(byte == b'}');
        bars.extend((byte == b'|' && depth == 0).then(|| Span::new(at, at + 1)));
        depth < 0
    })?;
    let close = text.0[end..]
        .starts_with("}}")
        .then(|| Span::new(end, end + 2))?;
    let [raise, lower, level] = [RAISE, LOWER, LEVEL].map(String::from);
    let (left, between, right): (&str, &[char], &str) = match (name, bars.len()) {
        ("math" | "mvar", 0) => (r"\(", &[], r"\)"),
        ("nowrap", 0) => ("", &[], ""),
        ("sup", 0) => (&raise, &[], &level),
        ("sub", 0) => (&lower, &[], &level),
        ("sqrt" | "radic", 0) => ("√{", &[], "}"),
        ("sqrt" | "radic", 1) => ("{", &[ORDER], "}"),
        ("frac" | "sfrac", 1) => (r"\frac{", &[OVER], "}"),
        ("frac" | "sfrac", 2) => ("", &[' ', '/'], ""),
        _ => return None,
    };
    text.put(open, left, BLANK);
    for (bar, mark) in bars.into_iter().zip(between) {
        text.put(bar, &mark.to_string(), BLANK);
    }
    text.put(close, right, BLANK);
    Some(())
}
