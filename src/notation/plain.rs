//! Reduces LaTeX, HTML and Unicode mathematics to one small alphabet, without spaces, and
//! remembers where each character came from.

mod figures;
mod latex;
mod reducer;

use crate::source::Span;
use reducer::Reducer;

#[derive(Clone, Debug)]
pub struct Plain {
    pub text: String,
    /// It is mathematics outside LaTeX.
    pub typed: bool,
    /// Its text writes the centred dot for a product, and not for a decimal point.
    pub dots_multiply: bool,
    /// Its spans take in the terms of its stacked fractions. Those of equations that stand side by
    /// side would overlap, and so keep to the line of the bars.
    is_stacked: bool,
    /// For each byte of `text`, the characters of the source that it stands for.
    origins: Vec<Span>,
}

impl Plain {
    /// `typed` is for mathematics outside LaTeX, where a space between figures parts them.
    pub fn of(source: &str, span: Span, typed: bool) -> Plain {
        let mut reducer = Reducer {
            source,
            whole: span,
            in_determinant: false,
            plain: Plain::with_capacity(span.len(), typed),
        };
        reducer.stretch(span, 0);
        reducer.plain
    }

    /// Where the bytes `start..end` of the plain text came from.
    pub fn origin(&self, start: usize, end: usize) -> Span {
        let first = self.origins.get(start);
        match (
            first,
            end.checked_sub(1).and_then(|last| self.origins.get(last)),
        ) {
            (Some(first), Some(_)) if start < end && self.is_stacked => self.origins[start..end]
                .iter()
                .fold(*first, |all, it| all.to(*it)),
            (Some(first), Some(last)) if start < end => first.to(*last),
            (Some(first), _) => Span::at(first.start),
            (None, _) => Span::at(self.origins.last().map_or(0, |last| last.end)),
        }
    }

    /// Whether nothing at all stood between the byte at `at` and the one before it.
    pub fn touches(&self, at: usize) -> bool {
        at > 0 && self.origin(at - 1, at).end == self.origin(at, at + 1).start
    }

    /// What was passed over between the byte at `at` and the one before it.
    pub fn gap<'s>(&self, at: usize, source: &'s str) -> &'s str {
        let end = self.origin(at.saturating_sub(1), at).end;
        Span::new(end, self.origin(at, at + 1).start).of(source)
    }

    /// Leaves out the bytes `start..end` and everything that is not kept between them.
    pub fn part(&self, start: usize, end: usize, keep: impl Fn(char) -> bool) -> Plain {
        let mut part = Plain::with_capacity(end - start, self.typed);
        (part.dots_multiply, part.is_stacked) = (self.dots_multiply, self.is_stacked);
        for (at, letter) in self.text[start..end]
            .char_indices()
            .filter(|pair| keep(pair.1))
        {
            part.put(letter, self.origins[start + at]);
        }
        part
    }

    fn with_capacity(bytes: usize, typed: bool) -> Plain {
        Plain {
            typed,
            dots_multiply: false,
            is_stacked: false,
            text: String::with_capacity(bytes),
            origins: Vec::with_capacity(bytes),
        }
    }

    fn put(&mut self, letter: char, origin: Span) {
        self.text.push(letter);
        self.origins.resize(self.text.len(), origin);
    }

    fn push(&mut self, text: &str, origin: Span) {
        text.chars().for_each(|letter| self.put(letter, origin));
    }

    /// Puts a mark before the byte at `at`.
    fn insert(&mut self, at: usize, mark: char) {
        let origin = self.origin(at, at);
        self.text.insert(at, mark);
        let origins = std::iter::repeat_n(origin, mark.len_utf8());
        self.origins.splice(at..at, origins);
    }

    fn pop(&mut self) {
        self.text.pop();
        self.origins.truncate(self.text.len());
    }
}
