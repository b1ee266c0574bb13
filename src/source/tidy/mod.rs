//! Undoes what converters and typists add to a text: `{{math|x {{=}} 2}}` becomes `\(x = 2\)`.
//!
//! The tidy text is as long as the original, and every figure keeps its place. So a span means the
//! same in both, and a repair lands in the original. What is shorter than the markup that it stands
//! for is padded, and a few `marks` stand in where there is no room for LaTeX.

mod markdown;
mod tags;
mod tex;
mod typists;
mod wiki;

use std::sync::OnceLock;

use regex::Regex;

use super::marks::{BAR, TAIL};
use super::{Span, pattern, stacks};

pub fn tidy(original: &str) -> String {
    let mut text = Tidy(original.to_owned());
    for bar in stacks::bars(original) {
        text.put(bar, &BAR.to_string(), TAIL);
    }
    markdown::tidy(&mut text);
    tex::tidy(&mut text);
    tags::tidy(&mut text);
    wiki::tidy(&mut text);
    typists::tidy(&mut text);
    text.0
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
