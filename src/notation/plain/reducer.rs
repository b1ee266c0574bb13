//! Reduces a formula one character at a time: `x² − 2` becomes `x^{2}-2`.

use super::Plain;
use crate::notation::MAX_DEPTH;
use crate::notation::commands::{
    self, COLUMN, ETC, FRACTION, LINE, RADICAL, ROW, RULE, UNKNOWN, WIDE,
};
use crate::source::marks::{
    BAR, BLANK, LEVEL, LOWER, ORDER, OVER, RAISE, TAIL, TIMES, spelling, tail,
};
use crate::source::{Span, italic_symbol, small_fraction, stacks, sterling};

pub struct Reducer<'a> {
    pub source: &'a str,
    pub whole: Span,
    pub in_determinant: bool,
    pub plain: Plain,
}

impl Reducer<'_> {
    pub fn stretch(&mut self, span: Span, depth: usize) {
        if depth > MAX_DEPTH {
            return self.plain.put(UNKNOWN, span);
        }
        let mut at = span.start;
        while let Some(letter) = Span::new(at, span.end).of(self.source).chars().next() {
            at = self.next(letter, Span::new(at, span.end), depth);
        }
    }

    /// Reduces what opens `rest`, and gives the offset after it.
    fn next(&mut self, letter: char, rest: Span, depth: usize) -> usize {
        let text = rest.of(self.source);
        let first = |length: usize| -> Span { Span::new(rest.start, rest.start + length) };
        let own = first(letter.len_utf8());
        if let '<' | '&' = letter
            && let Some((markup, meaning)) = commands::MARKUP.iter().find(|m| text.starts_with(m.0))
        {
            return self.emit(meaning, first(markup.len()));
        }
        if self.plain.typed
            && let Some(letters) = italic_symbol(&self.source[..rest.start], text)
        {
            return self.emit(letters, first(letters.len() + 2));
        }
        if !self
            .plain
            .text
            .ends_with(|c: char| c.is_ascii_digit() || ".·".contains(c))
            && let Some(sum) = sterling(text)
        {
            return self.money(&sum, rest.start, depth);
        }
        if let Some(fraction) = small_fraction(&self.source[..rest.start], text) {
            self.plain.push("⁄{", Span::at(rest.start));
            for (at, letter) in fraction.char_indices() {
                let own = Span::new(rest.start + at, first(at + letter.len_utf8()).end);
                match commands::script(letter) {
                    Some((_, digit)) => self.plain.put(digit, own),
                    None => self.plain.push("}{", own),
                }
            }
            return self.emit("}", Span::at(first(fraction.len()).end));
        }
        match letter {
            '\\' => self.command(rest, depth),
            BLANK => own.end,
            TAIL => self.lengthen(first(tail(text))),
            RAISE | LOWER | LEVEL | OVER => self.emit(spelling(letter).unwrap_or_default(), own),
            ORDER => self.infix(RADICAL, own),
            BAR => self.stack(first(1 + tail(&text[1..])), depth),
            TIMES => {
                self.plain.dots_multiply = true;
                self.dot('·', own)
            }
            'x' if self.is_cross(own) => self.emit("×", own),
            '&' if self.in_determinant => self.emit(COLUMN.encode_utf8(&mut [0; 4]), own),
            '&' if is_et_cetera(&text[1..]) => self.emit("…", first(2)),
            '&' => self.emit("␣", own),
            '{' if text.starts_with("{,}") => self.emit("‚", first(3)),
            '{' if text.starts_with("{.}") => self.emit(".", first(3)),
            '{' if text.starts_with("{}") => own.end + 1,
            '{' => self.brace(rest, depth),
            ':' if self.plain.text.ends_with(':') => {
                let before = self.plain.origins.last().copied().unwrap_or(own);
                self.plain.pop();
                self.emit("∷", before.to(own))
            }
            ':' if text.starts_with(":.") && !text[2..].starts_with(char::is_numeric) => {
                self.emit("∴", first(2))
            }
            ';' => self.semicolon(rest),
            '"' | '”'
                if self.ends_in_seconds()
                    || (self.plain.typed && text[own.len()..].starts_with('(')) =>
            {
                self.emit("''", own)
            }
            '\u{305}' | '\u{307}' => self.overdot(own),
            '^' | '_' => self.script(letter, rest),
            '.' | '·' => self.dot(letter, own),
            // Older printers set a comma between a sign and "&c.".
            ',' if self.plain.text.ends_with(['+', '-']) && is_etc_next(&text[1..]) => own.end,
            '*' if text.starts_with("**")
                && self.source[..rest.start].ends_with(char::is_numeric)
                && text[2..].starts_with(char::is_numeric) =>
            {
                self.script('^', Span::new(own.end, rest.end))
            }
            '*' if self.is_product(&text[1..]) => self.emit("×", own),
            '*' | '~' | '$' | '`' => own.end,
            '"' | '“' | '”' => self.emit("␣", own),
            _ if letter.is_ascii_alphabetic() => self.letters(rest),
            _ if letter.is_whitespace() => self.space(own, rest),
            _ if letter.is_ascii() => {
                self.plain.put(letter, own);
                own.end
            }
            _ => self.typographic(letter, own),
        }
    }

    pub fn emit(&mut self, text: &str, origin: Span) -> usize {
        match text {
            "·" => return self.dot('·', origin),
            "…" => self.dots(origin),
            "␣" if self.in_determinant => {}
            "¶" if self.in_determinant => self.plain.put(LINE, origin),
            "°" | "'" if self.plain.text.ends_with('^') => {
                self.plain.pop();
                self.plain.push(text, origin);
            }
            _ => self.plain.push(text, origin),
        }
        origin.end
    }

    /// Gives the tail to the character before it.
    fn lengthen(&mut self, tail: Span) -> usize {
        let origins = self.plain.origins.iter_mut().rev();
        for origin in origins.take_while(|origin| origin.end == tail.start) {
            origin.end = tail.end;
        }
        tail.end
    }

    /// A fraction whose terms stand above and below the bar.
    fn stack(&mut self, bar: Span, depth: usize) -> usize {
        let Some([above, below]) = stacks::terms(self.source, bar.start) else {
            self.plain.put(UNKNOWN, bar);
            return bar.end;
        };
        self.plain.is_stacked = stacks::is_alone(self.source, self.whole);
        self.plain.put(FRACTION, bar);
        for term in [above, below] {
            self.plain.put('{', Span::at(bar.end));
            self.stretch(term, depth + 1);
            self.plain.put('}', Span::at(bar.end));
        }
        bar.end
    }

    /// A typist's `x`, spaced between two numbers, multiplies.
    fn is_cross(&self, own: Span) -> bool {
        let before = self.source[..own.start].strip_suffix(' ');
        let after = self.source[own.end..].strip_prefix(' ');
        self.plain.typed
            && before.is_some_and(|it| it.ends_with(char::is_numeric))
            && after.is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()))
    }

    /// A run of dots of any kind is one "&c.".
    fn dot(&mut self, letter: char, origin: Span) -> usize {
        if self.plain.text.ends_with(['.', '·']) {
            let before = self.plain.origins.last().copied().unwrap_or(origin);
            self.plain.pop();
            self.dots(before.to(origin));
        } else if !self.plain.text.ends_with(ETC) && !self.ends_with_function(origin) {
            self.plain.put(letter, origin);
        }
        origin.end
    }

    fn dots(&mut self, origin: Span) {
        if self.plain.text.ends_with(['.', '·']) {
            self.plain.pop();
        }
        if !self.plain.text.ends_with(ETC) {
            self.plain.put(ETC, origin);
        }
    }

    /// "tan. 30°" has a stop that belongs to the abbreviation.
    fn ends_with_function(&self, stop: Span) -> bool {
        if self.source[stop.end..].starts_with(char::is_numeric)
            && self.source[..stop.start].ends_with(char::is_whitespace)
        {
            return false;
        }
        let name = self
            .plain
            .text
            .trim_end_matches(|c: char| c.is_ascii_lowercase());
        name.ends_with('@')
            && matches!(
                &self.plain.text[name.len()..],
                "sin" | "cos" | "tan" | "cot" | "sec" | "csc" | "atan" | "log"
            )
    }

    /// An asterisk between figures multiplies; elsewhere it is emphasis, or marks a missing term.
    fn is_product(&self, after: &str) -> bool {
        self.plain
            .text
            .ends_with(|c: char| c.is_ascii_digit() || c == ')')
            && after
                .trim_start()
                .starts_with(|c: char| c.is_ascii_digit() || c == '(')
    }

    /// Braces the figures of `x^10` and `x^-1`, which would otherwise run into what follows.
    fn script(&mut self, mark: char, rest: Span) -> usize {
        let own = Span::new(rest.start, rest.start + 1);
        let after = rest.of(self.source)[1..].trim_start();
        let start = rest.end - after.len();
        for (raised, meaning) in [
            ("\\circ", "°"),
            ("\\prime\\prime\\prime", "'''"),
            ("\\prime\\prime", "''"),
            ("\\prime", "'"),
        ] {
            if let Some(group) = self.group(Span::new(start, rest.end))
                && group.of(self.source).replace(char::is_whitespace, "") == raised
            {
                return self.emit(meaning, Span::new(rest.start, group.end + 1));
            }
        }
        self.plain.put(mark, own);
        let unsigned = after.strip_prefix('-').unwrap_or(after);
        let digits = unsigned.bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return own.end;
        }
        let end = rest.end - unsigned.len() + digits;
        self.plain.put('{', Span::at(start));
        self.copy(start, &self.source[start..end]);
        self.emit("}", Span::at(end))
    }

    fn letters(&mut self, rest: Span) -> usize {
        let text = rest.of(self.source);
        let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
        let word = Span::new(rest.start, rest.start + length);
        // Older printers cut "tangent" down to "t.".
        let tangent = text
            .strip_prefix("t.")
            .and_then(|rest| rest.strip_prefix(char::is_whitespace))
            .is_some_and(|angle| {
                angle.starts_with("\\left(")
                    || angle
                        .trim_start_matches(|c: char| c.is_ascii_digit())
                        .starts_with("^{\\circ")
            });
        if let Some(function) = commands::function(if tangent { "tan" } else { &text[..length] }) {
            return self.emit(function, word);
        }
        self.copy(word.start, &text[..length])
    }

    fn typographic(&mut self, letter: char, own: Span) -> usize {
        if let Some((mark, ordinary)) = commands::script(letter) {
            let before = self.source[..own.start].chars().next_back();
            if before
                .and_then(commands::script)
                .is_some_and(|pair| pair.0 == mark)
            {
                self.plain.pop();
            } else {
                self.plain.put(mark, Span::at(own.start));
                self.plain.put('{', Span::at(own.start));
            }
            self.plain.put(ordinary, own);
            return self.emit("}", Span::at(own.end));
        }
        match commands::character(letter) {
            Some(meaning) => self.emit(meaning, own),
            None if letter == ETC => self.emit("…", own),
            None => {
                let reserved = [ROW, RULE, WIDE].contains(&letter);
                self.plain.put(if reserved { UNKNOWN } else { letter }, own);
                own.end
            }
        }
    }
}

pub fn is_et_cetera(after_ampersand: &str) -> bool {
    let stops = |rest: &str| {
        rest.is_empty() || rest.starts_with(|c: char| c.is_whitespace() || ".,\\};".contains(c))
    };
    after_ampersand.strip_prefix('c').is_some_and(stops)
}

fn is_etc_next(text: &str) -> bool {
    let text = text.trim_start();
    let text = text.strip_prefix("\\text{").unwrap_or(text).trim_start();
    ["etc", "&c", "\\&c"]
        .iter()
        .any(|etc| text.starts_with(etc))
}
