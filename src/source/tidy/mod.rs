//! Undoes what converters and typists add to a text: `{{math|x {{=}} 2}}` becomes `\(x = 2\)`.
//!
//! The tidy text is as long as the original, and every figure keeps its place. So a span means the
//! same in both, and a repair lands in the original. What is shorter than the markup that it stands
//! for is padded, and a few control characters stand in where there is no room for LaTeX.

mod markdown;
mod tags;
mod tex;
mod typists;
mod wiki;

use std::sync::OnceLock;

use regex::Regex;

use super::{Span, pattern, stacks};

/// Stands where there is nothing, not even a space.
pub const BLANK: char = '\u{1}';
/// The rest of the character before it, which is longer in the original.
pub const TAIL: char = '\u{2}';
/// Opens an exponent.
pub const RAISE: char = '\u{3}';
/// Opens a subscript.
pub const LOWER: char = '\u{4}';
/// Closes an exponent or a subscript.
pub const LEVEL: char = '\u{5}';
/// Closes a numerator and opens its denominator.
pub const OVER: char = '\u{6}';
/// Parts a group into a radicand and the order of its root.
pub const ORDER: char = '\u{7}';
/// A centred dot in a text that does not raise its decimal points.
pub const TIMES: char = '\u{e}';
/// The bar of a fraction whose terms stand on the lines above and below.
pub const BAR: char = '\u{f}';

/// The words between a quotient and its remainder.
pub const REMAINDER: char = '\u{10}';

pub fn tidy(original: &str) -> String {
    let mut text = Tidy(original.to_owned());
    stacks::mark(&mut text);
    markdown::tidy(&mut text);
    tex::tidy(&mut text);
    tags::tidy(&mut text);
    wiki::tidy(&mut text);
    typists::tidy(&mut text);
    text.0
}

/// The LaTeX that one of these control characters stands for.
pub fn spelling(mark: char) -> Option<&'static str> {
    Some(match mark {
        BLANK | TAIL => "",
        RAISE => "^{",
        LOWER => "_{",
        LEVEL => "}",
        OVER => "}{",
        ORDER => "}^{1/",
        TIMES => "·",
        BAR => "—",
        REMAINDER => r"\text{ remainder }",
        _ => return None,
    })
}

/// Tidy text without its control characters.
pub fn spelt(text: &str) -> String {
    let mut spelt = String::with_capacity(text.len());
    for letter in text.chars() {
        spelt.push_str(spelling(letter).unwrap_or(letter.encode_utf8(&mut [0; 4])));
    }
    spelt
}

/// The length of the `TAIL` that opens the text.
pub fn tail(text: &str) -> usize {
    text.len() - text.trim_start_matches(TAIL).len()
}

/// A text that is overwritten in place.
pub struct Tidy(pub String);

impl Tidy {
    /// Writes `new` over the span and pads it. Where it does not fit, nothing changes.
    pub fn put(&mut self, span: Span, new: &str, pad: char) {
        if let Some(room) = span.len().checked_sub(new.len()) {
            let padded = new.chars().chain(std::iter::repeat_n(pad, room));
            self.0
                .replace_range(span.range(), &String::from_iter(padded));
        }
    }

    /// Each match of the pattern, and its first four groups.
    fn matches(&self, pattern: &Pattern) -> Vec<[Span; 5]> {
        let mut found = Vec::new();
        if !pattern.cues.iter().any(|cue| self.0.contains(cue)) {
            return found;
        }
        let regex = pattern
            .compiled
            .get_or_init(|| self::pattern(pattern.source));
        let mut at = 0;
        while let Some(groups) = regex.captures_at(&self.0, at) {
            let span = |group: regex::Match| Span::new(group.start(), group.end());
            let spans = [0, 1, 2, 3, 4].map(|index| groups.get(index).map(span));
            // What follows the last group is only looked at, and may open the next match.
            at = groups
                .iter()
                .flatten()
                .last()
                .map_or(at, |it| it.end())
                .max(at + 1);
            at = self.0.ceil_char_boundary(at);
            found.push(spans.map(Option::unwrap_or_default));
        }
        found
    }

    /// Writes each of `new` over its group, in every match.
    fn rewrite(&mut self, pattern: &Pattern, new: &[&str], pad: char) {
        for spans in self.matches(pattern) {
            for (span, new) in spans[1..].iter().zip(new) {
                self.put(*span, new, pad);
            }
        }
    }
}

/// A regular expression that is compiled and sought only in a text that holds one of its cues.
struct Pattern {
    cues: &'static [&'static str],
    source: &'static str,
    compiled: OnceLock<Regex>,
}

impl Pattern {
    const fn new(cues: &'static [&'static str], source: &'static str) -> Pattern {
        Pattern {
            cues,
            source,
            compiled: OnceLock::new(),
        }
    }
}
