//! Reduces the commands and groups of LaTeX: `{3 \over 5}` becomes `⁄{3}{5}`.

use super::reducer::{Reducer, is_et_cetera};
use crate::notation::commands::{
    self, DETERMINANT, DETERMINANT_END, OPERATORS, OVERDOT, RELATIONS, ROW, RULE, TAG, TexCommand,
    UNKNOWN, WIDE, WORDS,
};
use crate::notation::labels;
use crate::source::Span;
use crate::source::marks::ORDER;

impl Reducer<'_> {
    pub fn command(&mut self, rest: Span, depth: usize) -> usize {
        let text = &rest.of(self.source)[1..];
        let first = |length: usize| -> Span { Span::new(rest.start, rest.start + 1 + length) };
        let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
        if length == 0 {
            return match text.chars().next() {
                Some('\\') => self.emit("¶", first(1)),
                Some('{') => self.emit("(", first(1)),
                Some('}') => self.emit(")", first(1)),
                Some('$') => self.emit("£", first(1)),
                Some('(' | ')') => first(1).end,
                Some('&') if is_et_cetera(&text[1..]) => self.emit("…", first(2)),
                Some(c) if c.is_whitespace() || ",;:!".contains(c) => first(1).end,
                _ => first(0).end,
            };
        }
        // The numbers of the columns that a rule or a cell spans are no part of the table, nor is
        // a mark set over a figure.
        if let Some(count) = [("cline", 1), ("multicolumn", 2), ("overset", 1)]
            .iter()
            .find_map(|(name, count)| (*name == &text[..length]).then_some(*count))
        {
            let skip = |end: usize, _| {
                self.group(Span::new(end, rest.end))
                    .map_or(end, |it| it.end + 1)
            };
            let end = (0..count).fold(first(length).end, skip);
            return self.emit(
                if text.starts_with("cline") { "─" } else { "" },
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
        let name = first(length);
        if let TexCommand::Symbol(meaning) = command {
            let invisible =
                matches!(&text[..length], "left" | "right") && text[length..].starts_with('.');
            return self.emit(meaning, name) + usize::from(invisible);
        }
        if let TexCommand::Infix(mark) = command {
            return self.infix(mark, name);
        }
        let after = Span::new(name.end, rest.end);
        let Some(inner) = self.group(after) else {
            if let TexCommand::Over = command {
                let is_figure = after.of(self.source).trim().starts_with(char::is_numeric);
                self.plain
                    .put(if is_figure { OVERDOT } else { UNKNOWN }, name);
            }
            return name.end;
        };
        let mut end = inner.end + 1;
        match command {
            TexCommand::Font => self.argument(inner, 3, depth),
            TexCommand::Text => self.argument(inner, 2, depth),
            TexCommand::Tag => self.plain.put(TAG, inner),
            TexCommand::Over => self.over(name, inner, rest.end, depth),
            TexCommand::Begin => end = self.environment(name, inner, rest.end),
            TexCommand::Hidden | TexCommand::Symbol(_) | TexCommand::Infix(_) => {}
        }
        end
    }

    /// Reduces the brace that opens `rest`. Round a sign or a whole cell, braces only group.
    pub fn brace(&mut self, rest: Span, depth: usize) -> usize {
        let own = Span::new(rest.start, rest.start + 1);
        let text = rest.of(self.source)[1..].trim_start();
        let before = &self.plain.text;
        let opens_cell = before.is_empty() || before.ends_with([WIDE, ROW, RULE]);
        let may_be_sign = !before.ends_with(['^', '_']) && !text.starts_with(char::is_alphanumeric);
        let is_radical = before.ends_with(['√', ']']) && text.starts_with("\\vphantom");
        let inner = (opens_cell || may_be_sign).then(|| self.group(rest));
        let Some(inner) = inner.flatten() else {
            return self.emit("{", own);
        };
        let (held, after) = (
            inner.of(self.source).trim(),
            Span::new(inner.end + 1, rest.end),
        );
        if is_radical && let Some(phantom) = held.strip_prefix("\\vphantom{") {
            // A sign of a root with no bar. The phantom, if it is printed next, is what it covers.
            let covered = phantom.strip_suffix('}').unwrap_or(phantom).trim();
            let next = after.of(self.source).trim_start();
            let start = rest.end - next.len();
            if covered.contains(['+', '-']) && next.starts_with(covered) {
                self.plain.put('{', own);
                self.stretch(Span::new(start, start + covered.len()), depth + 1);
                return self.emit("}", Span::at(start + covered.len()));
            }
            let phantom = self.group(Span::new(rest.end - text.len() + 9, rest.end));
            if phantom.is_some_and(|it| self.source[it.end + 1..].trim_start().starts_with('}')) {
                return after.start;
            }
        }
        let meaning = match held.strip_prefix('\\').and_then(commands::command) {
            Some(TexCommand::Symbol(meaning)) => meaning,
            _ => held,
        };
        let is_sign = meaning.chars().count() == 1
            && (meaning.contains(RELATIONS)
                || meaning.contains(OPERATORS)
                || "·:−".contains(meaning));
        let next = after.of(self.source).trim_start();
        let ends_cell =
            next.is_empty() || ["&", "\\\\", "\\end"].iter().any(|it| next.starts_with(it));
        let is_infix = held.contains(ORDER) || held.contains("\\over") || held.contains("\\choose");
        if !is_sign && (!opens_cell || !ends_cell || is_infix) {
            return self.emit("{", own);
        }
        self.stretch(inner, depth + 1);
        after.start
    }

    /// `\over` and `\choose` part the group that they stand in.
    pub fn infix(&mut self, mark: char, name: Span) -> usize {
        let mut depth = 0;
        let open = self.plain.text.rfind(|letter| {
            depth += i32::from(letter == '}') - i32::from(letter == '{');
            depth < 0
        });
        match open {
            Some(open) => {
                self.plain.insert(open, mark);
                self.plain.push("}{", name);
            }
            None => self.plain.put(UNKNOWN, name),
        }
        name.end
    }

    /// A bar or dot makes decimals recur, and a bar is a bracket for a sum. Over a letter it means
    /// something that is not read, and over a whole number it is the rule of a column.
    fn over(&mut self, name: Span, inner: Span, end: usize, depth: usize) {
        let text = inner.of(self.source).trim();
        let is_figure = |c: char| c.is_ascii_digit() || c == OVERDOT;
        let is_bar = name.of(self.source) == "\\overline";
        let is_point = |text: &str| text.starts_with('.') || text.starts_with("\\cdot");
        let next = Span::new(inner.end + 1, end).of(self.source).trim_start();
        let before = self.plain.text.trim_end_matches(is_figure);
        let is_decimal = before.ends_with(['.', '·', '‚'])
            || before
                .strip_suffix(',')
                .is_some_and(|it| it.ends_with(is_figure))
            || (is_point(next)
                && next
                    .trim_start_matches(['.', '\\', 'c', 'd', 'o', 't', ' '])
                    .starts_with(is_figure));
        if is_decimal && text.chars().all(|c| c.is_ascii_digit() || c == ' ') {
            for (at, figure) in inner.of(self.source).match_indices(is_figure) {
                self.plain.put(OVERDOT, name);
                self.emit(figure, Span::new(inner.start + at, inner.start + at + 1));
            }
        } else if is_bar && text.trim_start_matches(['+', '-']).contains(['+', '-']) {
            self.plain.put('(', name);
            self.stretch(inner, depth + 1);
            self.plain.put(')', Span::new(inner.end, inner.end + 1));
        } else if is_bar
            && (text.contains(is_figure) || text.len() > 1 && !text.contains(char::is_lowercase))
        {
            self.stretch(inner, depth + 1);
        } else {
            self.plain
                .put(UNKNOWN, Span::new(name.start, inner.end + 1));
        }
    }

    /// Reduces a `\begin` or `\end`, and gives the offset after it. An array between bars is a
    /// determinant.
    fn environment(&mut self, command: Span, inner: Span, limit: usize) -> usize {
        let (name, opens) = (inner.of(self.source), command.of(self.source) == "\\begin");
        let mut end = inner.end + 1;
        if opens
            && matches!(
                name.trim_end_matches('*'),
                "array" | "tabular" | "alignedat" | "alignat"
            )
        {
            end = self
                .group(Span::new(end, limit))
                .map_or(end, |it| it.end + 1);
        }
        let mut origin = Span::new(command.start, end);
        let has_bar = matches!(name, "array" | "matrix") && self.plain.text.ends_with('|');
        if opens && (name == "vmatrix" || has_bar) {
            if has_bar {
                origin = origin.to(self.plain.origins.last().copied().unwrap_or(origin));
                self.plain.pop();
            }
            self.in_determinant = true;
            self.plain.put(DETERMINANT, origin);
        } else if !opens && std::mem::take(&mut self.in_determinant) {
            let next = Span::new(end, limit).of(self.source).trim_start();
            let next = next.strip_prefix("\\right").unwrap_or(next).trim_start();
            let bar = ["|", "\\vert", "\\rvert"]
                .iter()
                .find_map(|bar| next.strip_prefix(bar));
            end = bar
                .filter(|_| name != "vmatrix")
                .map_or(end, |rest| limit - rest.len());
            self.plain
                .put(DETERMINANT_END, Span::new(origin.start, end));
        } else {
            self.plain.put(RULE, origin);
        }
        end
    }

    /// The argument of a font or text command is words if it has `shortest` letters in a row.
    fn argument(&mut self, inner: Span, shortest: usize, depth: usize) {
        let text = inner.of(self.source);
        let squeezed: String = text
            .chars()
            .filter(|c| !c.is_whitespace() && !".\\,".contains(*c))
            .collect();
        let is_word = |run: &str| run.chars().count() >= shortest;
        if let Some(function) = commands::function(&squeezed) {
            self.emit(function, inner);
        } else if shortest == 2 && labels::is_label(text.trim()) {
            self.plain.put(TAG, inner);
        } else if text.contains(['“', '"', '§'])
            || (!text.contains('\\') && text.split(|c: char| !c.is_alphabetic()).any(is_word))
        {
            // Words in a script or a fraction are a part of the statement, and not its end.
            let before = self.plain.text.trim_end_matches('{');
            let is_within =
                before.ends_with(['_', '^', '⁄', '√']) || self.plain.text.ends_with("}{");
            let is_within = is_within || self.in_determinant;
            self.plain
                .put(if is_within { UNKNOWN } else { WORDS }, inner);
        } else {
            self.stretch(inner, depth + 1);
        }
    }

    /// What stands inside the braces that open `rest`.
    pub fn group(&self, rest: Span) -> Option<Span> {
        let text = rest
            .of(self.source)
            .trim_start_matches(|c: char| c.is_whitespace() || c == '*');
        let start = rest.end - text.strip_prefix('{')?.len();
        let mut depth = 0;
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
