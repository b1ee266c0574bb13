//! Reduces the marks that stand among figures: those of `2 1/2`, `1;24,51`, `25"` and `4s. 6d.`.

use super::reducer::Reducer;
use crate::notation::commands::is_digit;
use crate::notation::commands::{COINS, FRACTION, MONEY, OVERDOT, SIXTIETHS, UNKNOWN, WIDE};
use crate::source::{Span, Sterling};

impl Reducer<'_> {
    /// Outside LaTeX a space parts two numbers. Before a proper fraction it makes a mixed number.
    pub fn space(&mut self, own: Span, rest: Span) -> usize {
        let after = &rest.of(self.source)[own.len()..];
        if !self.plain.text.ends_with(is_digit) || !after.starts_with(is_digit) {
            return own.end;
        }
        let above = figures(after);
        let below = after[above.len()..].strip_prefix('/').map_or("", figures);
        let whole = self.source[..own.start].trim_end_matches(is_digit);
        let is_mixed = (above.len(), above) < (below.len(), below)
            && whole.len() < own.start
            && !whole.ends_with(['/', '.', '^'])
            && own.of(self.source) != "\t";
        if is_mixed {
            let slash = own.end + above.len();
            self.plain.put(FRACTION, Span::at(own.end));
            self.plain.put('{', Span::at(own.end));
            self.copy(own.end, above);
            self.plain.push("}{", Span::new(slash, slash + 1));
            let end = self.copy(slash + 1, below);
            return self.emit("}", Span::at(end));
        }
        if self.plain.typed {
            self.plain.put(WIDE, own);
        }
        own.end
    }

    /// A semicolon opens sixtieths if it is tight between figures, or has two full places after it.
    pub fn semicolon(&mut self, rest: Span) -> usize {
        let (mut text, mut places) = (rest.of(self.source), Vec::new());
        let is_tight = text[1..].starts_with(is_digit);
        while let Some(next) = text.strip_prefix(if places.is_empty() { ';' } else { ',' }) {
            let next = next.strip_prefix(' ').filter(|_| !is_tight).unwrap_or(next);
            let place = figures(next);
            let after = &next[place.len()..];
            let goes_on = after.starts_with(|c: char| c.is_alphabetic() || c == '^')
                || after
                    .strip_prefix('.')
                    .is_some_and(|it| it.starts_with(is_digit));
            if goes_on || place.len() > 2 || place.len() < 2 - usize::from(is_tight) {
                break;
            }
            places.push((rest.end - text.len(), rest.end - next.len(), place));
            text = after;
        }
        if !self.plain.text.ends_with(is_digit) || places.len() < 2 - usize::from(is_tight) {
            return self.emit(";", Span::new(rest.start, rest.start + 1));
        }
        for (mark, start, place) in places {
            self.plain.put(SIXTIETHS, Span::new(mark, mark + 1));
            self.copy(start, place);
        }
        rest.end - text.len()
    }

    /// `£3 4s. 6d.` becomes `£3⁒4⁒6£`.
    pub fn money(&mut self, sum: &Sterling, start: usize, depth: usize) -> usize {
        self.plain.put(MONEY, Span::at(start));
        for (at, part) in [sum.pounds, Some(sum.shillings), sum.pence]
            .into_iter()
            .enumerate()
        {
            let Some(part) = part.map(|it| Span::new(start + it.start, start + it.end)) else {
                continue;
            };
            if at > 0 {
                self.plain.put(COINS, Span::at(part.start));
            }
            self.stretch(part, depth + 1);
        }
        let last = sum.pence.unwrap_or(sum.shillings);
        self.plain
            .put(MONEY, Span::new(start + last.end, start + sum.length));
        start + sum.length
    }

    /// Whether a quotation mark would stand for seconds.
    pub fn ends_in_seconds(&self) -> bool {
        let text = &self.plain.text;
        let before = text.trim_end_matches(|c| is_digit(c) || c == '.');
        text.ends_with(is_digit) && before.ends_with(['\'', '°'])
    }

    /// A combining dot or bar follows its figure.
    pub fn overdot(&mut self, own: Span) -> usize {
        match self.plain.text.strip_suffix(is_digit) {
            Some(before) => self.plain.insert(before.len(), OVERDOT),
            None => self.plain.put(UNKNOWN, own),
        }
        own.end
    }

    /// Takes over ASCII text that stands at `start`, and gives the offset after it.
    pub fn copy(&mut self, start: usize, text: &str) -> usize {
        for (at, letter) in (start..).zip(text.chars()) {
            self.plain.put(letter, Span::new(at, at + 1));
        }
        start + text.len()
    }
}

/// The figures that open the text.
fn figures(text: &str) -> &str {
    &text[..text.len() - text.trim_start_matches(is_digit).len()]
}
