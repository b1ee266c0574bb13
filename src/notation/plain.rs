//! Reduces LaTeX, HTML and Unicode mathematics to one small alphabet, without spaces, and
//! remembers where each character came from.

use super::MAX_DEPTH;
use super::commands::{self, Command, ETC, ROW, RULE, TAG, UNKNOWN, WIDE, WORDS};
use crate::source::{Span, italic_symbol, small_fraction};

#[derive(Clone, Debug)]
pub struct Plain {
    pub text: String,
    /// For each byte of `text`, the characters of the source that it stands for.
    origins: Vec<Span>,
}

impl Plain {
    /// `typed` is for mathematics outside LaTeX, where a space between figures parts them.
    pub fn of(source: &str, span: Span, typed: bool) -> Plain {
        let mut reducer: Reducer = Reducer {
            source,
            typed,
            plain: Plain::with_capacity(span.len()),
        };
        reducer.stretch(span, 0);
        reducer.plain
    }

    /// Where the bytes `start..end` of the plain text came from.
    pub fn origin(&self, start: usize, end: usize) -> Span {
        let first: Option<&Span> = self.origins.get(start);
        match (
            first,
            end.checked_sub(1).and_then(|last| self.origins.get(last)),
        ) {
            (Some(first), Some(last)) if start < end => first.to(*last),
            (Some(first), _) => Span::at(first.start),
            (None, _) => Span::at(self.origins.last().map_or(0, |last| last.end)),
        }
    }

    /// Whether nothing at all stood between the byte at `at` and the one before it.
    pub fn touches(&self, at: usize) -> bool {
        at > 0 && self.origin(at - 1, at).end == self.origin(at, at + 1).start
    }

    /// Leaves out the bytes `start..end` and everything that is not kept between them.
    pub fn part(&self, start: usize, end: usize, keep: impl Fn(char) -> bool) -> Plain {
        let mut part: Plain = Plain::with_capacity(end - start);
        for (at, letter) in self.text[start..end]
            .char_indices()
            .filter(|pair| keep(pair.1))
        {
            part.put(letter, self.origins[start + at]);
        }
        part
    }

    fn with_capacity(bytes: usize) -> Plain {
        Plain {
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

    fn pop(&mut self) {
        self.text.pop();
        self.origins.truncate(self.text.len());
    }
}

struct Reducer<'a> {
    source: &'a str,
    typed: bool,
    plain: Plain,
}

impl Reducer<'_> {
    fn stretch(&mut self, span: Span, depth: usize) {
        if depth > MAX_DEPTH {
            return self.plain.put(UNKNOWN, span);
        }
        let mut at: usize = span.start;
        while let Some(letter) = Span::new(at, span.end).of(self.source).chars().next() {
            at = self.next(letter, Span::new(at, span.end), depth);
        }
    }

    /// Reduces what opens `rest`, and gives the offset after it.
    fn next(&mut self, letter: char, rest: Span, depth: usize) -> usize {
        let text: &str = rest.of(self.source);
        let first = |length: usize| -> Span { Span::new(rest.start, rest.start + length) };
        let own: Span = first(letter.len_utf8());
        if let '<' | '&' = letter
            && let Some((markup, meaning)) = commands::MARKUP.iter().find(|m| text.starts_with(m.0))
        {
            return self.emit(meaning, first(markup.len()));
        }
        if self.typed
            && let Some(letters) = italic_symbol(&self.source[..rest.start], text)
        {
            return self.emit(letters, first(letters.len() + 2));
        }
        if let Some(fraction) = small_fraction(&self.source[..rest.start], text) {
            self.plain.push("⁄{", Span::at(rest.start));
            for (at, letter) in fraction.char_indices() {
                let own: Span = Span::new(rest.start + at, first(at + letter.len_utf8()).end);
                match commands::script(letter) {
                    Some((_, digit)) => self.plain.put(digit, own),
                    None => self.plain.push("}{", own),
                }
            }
            return self.emit("}", Span::at(first(fraction.len()).end));
        }
        match letter {
            '\\' => self.command(rest, depth),
            '&' if is_et_cetera(&text[1..]) => self.emit("…", first(2)),
            '&' => self.emit("␣", own),
            '{' if text.starts_with("{,}") => self.emit("‚", first(3)),
            '{' if text.starts_with("{.}") => self.emit(".", first(3)),
            '{' if text.starts_with("{}") => own.end + 1,
            '^' | '_' => self.script(letter, rest),
            '.' | '·' => self.dot(letter, own),
            // Older printers set a comma between a sign and "&c.".
            ',' if self.plain.text.ends_with(['+', '-']) && is_etc_next(&text[1..]) => own.end,
            '*' if self.is_product(&text[1..]) => self.emit("×", own),
            '*' | '~' | '$' | '`' => own.end,
            '"' | '“' | '”' => self.emit("␣", own),
            _ if letter.is_ascii_alphabetic() => self.letters(rest),
            _ if letter.is_whitespace() => {
                let digit = |letter: char| letter.is_ascii_digit();
                if self.typed
                    && self.plain.text.ends_with(digit)
                    && text[own.len()..].starts_with(digit)
                {
                    self.plain.put(WIDE, own);
                }
                own.end
            }
            _ if letter.is_ascii() => {
                self.plain.put(letter, own);
                own.end
            }
            _ => self.typographic(letter, own),
        }
    }

    fn emit(&mut self, text: &str, origin: Span) -> usize {
        match text {
            "·" => return self.dot('·', origin),
            "…" => self.dots(origin),
            "°" | "'" if self.plain.text.ends_with('^') => {
                self.plain.pop();
                self.plain.push(text, origin);
            }
            _ => self.plain.push(text, origin),
        }
        origin.end
    }

    /// A run of dots of any kind is one "&c.".
    fn dot(&mut self, letter: char, origin: Span) -> usize {
        if self.plain.text.ends_with(['.', '·']) {
            let before: Span = self.plain.origins.last().copied().unwrap_or(origin);
            self.plain.pop();
            self.dots(before.to(origin));
        } else if !self.plain.text.ends_with(ETC) && !self.ends_with_function() {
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
    fn ends_with_function(&self) -> bool {
        let name: &str = self
            .plain
            .text
            .trim_end_matches(|c: char| c.is_ascii_lowercase());
        name.ends_with('@')
            && matches!(
                &self.plain.text[name.len()..],
                "sin" | "cos" | "tan" | "cot" | "atan"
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
        let own: Span = Span::new(rest.start, rest.start + 1);
        let after: &str = rest.of(self.source)[1..].trim_start();
        let start: usize = rest.end - after.len();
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
        let unsigned: &str = after.strip_prefix('-').unwrap_or(after);
        let digits: usize = unsigned.bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return own.end;
        }
        let end: usize = rest.end - unsigned.len() + digits;
        self.plain.put('{', Span::at(start));
        for (at, letter) in self.source[start..end].char_indices() {
            self.plain
                .put(letter, Span::new(start + at, start + at + 1));
        }
        self.emit("}", Span::at(end))
    }

    fn letters(&mut self, rest: Span) -> usize {
        let text: &str = rest.of(self.source);
        let length: usize = text.bytes().take_while(u8::is_ascii_alphabetic).count();
        let word: Span = Span::new(rest.start, rest.start + length);
        // Older printers cut "tangent" down to "t.".
        let tangent: bool = text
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
        for (at, letter) in text[..length].char_indices() {
            self.plain
                .put(letter, Span::new(word.start + at, word.start + at + 1));
        }
        word.end
    }

    fn typographic(&mut self, letter: char, own: Span) -> usize {
        if let Some((mark, ordinary)) = commands::script(letter) {
            let before: Option<char> = self.source[..own.start].chars().next_back();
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
                let reserved: bool = [ROW, RULE, WIDE].contains(&letter);
                self.plain.put(if reserved { UNKNOWN } else { letter }, own);
                own.end
            }
        }
    }

    fn command(&mut self, rest: Span, depth: usize) -> usize {
        let text: &str = &rest.of(self.source)[1..];
        let first = |length: usize| -> Span { Span::new(rest.start, rest.start + 1 + length) };
        let length: usize = text.bytes().take_while(u8::is_ascii_alphabetic).count();
        if length == 0 {
            return match text.chars().next() {
                Some('\\') => self.emit("¶", first(1)),
                Some('{') => self.emit("(", first(1)),
                Some('}') => self.emit(")", first(1)),
                Some('&') if is_et_cetera(&text[1..]) => self.emit("…", first(2)),
                Some(c) if c.is_whitespace() || ",;:!".contains(c) => first(1).end,
                _ => first(0).end,
            };
        }
        // The numbers of the columns that a rule or a cell spans are no part of the table.
        if let Some(count) = [("cline", 1), ("multicolumn", 2)]
            .iter()
            .find_map(|(name, count)| (*name == &text[..length]).then_some(*count))
        {
            let skip = |end: usize, _| {
                self.group(Span::new(end, rest.end))
                    .map_or(end, |it| it.end + 1)
            };
            let end: usize = (0..count).fold(first(length).end, skip);
            return self.emit(
                if count == 1 { "─" } else { "" },
                Span::new(rest.start, end),
            );
        }
        // A converter may lose the space after a command: `\timesx`.
        let known = |length: usize| commands::command(&text[..length]).map(|found| (length, found));
        let Some((length, command)) =
            known(length).or_else(|| known(length - 1).filter(|_| length > 4))
        else {
            self.plain.put(UNKNOWN, first(length));
            return first(length).end;
        };
        let name: Span = first(length);
        if let Command::Symbol(meaning) = command {
            let invisible: bool =
                matches!(&text[..length], "left" | "right") && text[length..].starts_with('.');
            return self.emit(meaning, name) + usize::from(invisible);
        }
        let Some(inner) = self.group(Span::new(name.end, rest.end)) else {
            return name.end;
        };
        let mut end: usize = inner.end + 1;
        match command {
            Command::Font => self.argument(inner, 3, depth),
            Command::Text => self.argument(inner, 2, depth),
            Command::Tag => self.plain.put(TAG, inner),
            Command::Begin => {
                if matches!(inner.of(self.source), "array" | "tabular" | "alignedat")
                    && &text[..length] == "begin"
                {
                    end = self
                        .group(Span::new(end, rest.end))
                        .map_or(end, |columns| columns.end + 1);
                }
                self.plain.put(RULE, Span::new(name.start, end));
            }
            Command::Hidden | Command::Symbol(_) => {}
        }
        end
    }

    /// The argument of a font or text command is words if it has `shortest` letters in a row.
    fn argument(&mut self, inner: Span, shortest: usize, depth: usize) {
        let text: &str = inner.of(self.source);
        let squeezed: String = text
            .chars()
            .filter(|c| !c.is_whitespace() && *c != '.')
            .collect();
        let is_word = |run: &str| run.chars().count() >= shortest;
        if let Some(function) = commands::function(&squeezed) {
            self.emit(function, inner);
        } else if text.contains(['“', '"'])
            || (!text.contains('\\') && text.split(|c: char| !c.is_alphabetic()).any(is_word))
        {
            self.plain.put(WORDS, inner);
        } else {
            self.stretch(inner, depth + 1);
        }
    }

    /// What stands inside the braces that open `rest`.
    fn group(&self, rest: Span) -> Option<Span> {
        let text: &str = rest
            .of(self.source)
            .trim_start_matches(|c: char| c.is_whitespace() || c == '*');
        let start: usize = rest.end - text.strip_prefix('{')?.len();
        let mut depth: usize = 0;
        for (at, byte) in text.bytes().enumerate() {
            match byte {
                b'{' => depth += 1,
                b'}' if depth == 1 => return Some(Span::new(start, start + at - 1)),
                b'}' => depth -= 1,
                _ => {}
            }
        }
        None
    }
}

fn is_et_cetera(after_ampersand: &str) -> bool {
    let stops = |rest: &str| {
        rest.is_empty() || rest.starts_with(|c: char| c.is_whitespace() || ".,\\};".contains(c))
    };
    after_ampersand.strip_prefix('c').is_some_and(stops)
}

fn is_etc_next(text: &str) -> bool {
    let text: &str = text.trim_start();
    let text: &str = text.strip_prefix("\\text{").unwrap_or(text).trim_start();
    ["etc", "&c", "\\&c"]
        .iter()
        .any(|etc| text.starts_with(etc))
}
