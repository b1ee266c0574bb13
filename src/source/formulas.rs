//! Finds the delimited formulas of a text, and the code and comments that are no part of it.
//!
//! A transcription loses delimiters, so a pair is believed only if what it encloses could be a
//! formula. A formula whose closing dollar is lost keeps its opening one inside its span: it may
//! have been cut short, and must not parse as though it were whole.

use std::sync::LazyLock;

use regex::Regex;

use super::{Part, PartKind, Span, pattern};

/// A stretch of the text that markdown must not see.
#[derive(Clone, Copy, Debug)]
pub struct Region {
    /// With its delimiters.
    pub outer: Span,
    /// `None` for code and comments.
    pub formula: Option<Part>,
}

/// In reading order, without overlap.
pub fn regions(text: &str) -> Vec<Region> {
    let mut scanner = Scanner::new(text);
    let mut at = FRONT_MATTER.find(text).map_or(0, |found| found.end());
    let mut found = Vec::from_iter((at > 0).then(|| hidden(Span::new(0, at))));
    while let Some(opener) = OPENER.find_at(text, at) {
        let open = Span::new(opener.start(), opener.end());
        let region = scanner.region(open);
        at = region.map_or(open.end, |region| region.outer.end);
        found.extend(region);
    }
    found
}

/// `\\` and `\$` are matched only to be stepped over.
static OPENER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?mR)\$\$?|\\[\\$(\[]|\\begin\{[A-Za-z]+\*?\}|<!--|^ {0,3}(?:```+|~~~+)[^`~\r\n]*$")
});
/// Fields between two rules at the very start, as static site generators have them.
static FRONT_MATTER: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?mR)\A\x{feff}?(?:---|\+\+\+)[\r\n]{1,2}[A-Za-z_-]+\s?[:=](?s:.)*?^(?:---|\+\+\+|\.\.\.)$",
    )
});
static BLANK_LINE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\n[ \t\r]*\n|\r[ \t]*\r"));
static BACKTICK_FENCE: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?mR)^ {0,3}```+[ \t]*$"));
static TILDE_FENCE: LazyLock<Regex> = LazyLock::new(|| pattern(r"(?mR)^ {0,3}~~~+[ \t]*$"));
static COMMENT_END: LazyLock<Regex> = LazyLock::new(|| pattern("-->"));
static DOUBLE_DOLLAR: LazyLock<Regex> = LazyLock::new(|| pattern(r"\$\$"));
static ROUND: LazyLock<Regex> = LazyLock::new(|| pattern(r"\\[()]"));
static SQUARE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\\\]|[^\\]\\\["));
static ENVIRONMENT: LazyLock<Regex> = LazyLock::new(|| pattern(r"\\(?:begin|end)\{[A-Za-z]+\*?\}"));

/// A forward search that remembers its answer, so that many unclosed openers cost one pass.
struct Next {
    pattern: &'static LazyLock<Regex>,
    known: Option<Option<Span>>,
}

impl Next {
    fn new(pattern: &'static LazyLock<Regex>) -> Next {
        Next {
            pattern,
            known: None,
        }
    }

    /// `from` must not decrease from one call to the next.
    fn after(&mut self, text: &str, from: usize) -> Option<Span> {
        match self.known {
            Some(known) if known.is_none_or(|span| span.start >= from) => known,
            _ => {
                let found = self.pattern.find_at(text, from);
                *self
                    .known
                    .insert(found.map(|m| Span::new(m.start(), m.end())))
            }
        }
    }
}

struct Scanner<'a> {
    text: &'a str,
    blank_line: Next,
    backtick_fence: Next,
    tilde_fence: Next,
    comment_end: Next,
    double_dollar: Next,
    round: Next,
    square: Next,
    /// No environment opens before this offset, up to which an unclosed one was followed.
    unclosed_until: usize,
    /// The end of the latest code fence whose contents are read.
    open_until: usize,
}

impl Scanner<'_> {
    fn new(text: &str) -> Scanner<'_> {
        Scanner {
            text,
            blank_line: Next::new(&BLANK_LINE),
            backtick_fence: Next::new(&BACKTICK_FENCE),
            tilde_fence: Next::new(&TILDE_FENCE),
            comment_end: Next::new(&COMMENT_END),
            double_dollar: Next::new(&DOUBLE_DOLLAR),
            round: Next::new(&ROUND),
            square: Next::new(&SQUARE),
            unclosed_until: 0,
            open_until: 0,
        }
    }

    fn region(&mut self, open: Span) -> Option<Region> {
        let text = self.text;
        match open.of(text) {
            r"\\" | r"\$" => None,
            "$" => self
                .inline(open)
                .or_else(|| self.wreck(open, PartKind::Inline)),
            "$$" => self
                .display(open)
                .or_else(|| self.wreck(open, PartKind::Display)),
            r"\(" => {
                let close = self.round.after(text, open.end)?;
                (close.of(text) == r"\)" && close.start <= self.paragraph_end(open))
                    .then(|| between(open, close, PartKind::Inline))
            }
            r"\[" => {
                let close = self.square.after(text, open.end)?;
                // Markdown escapes plain brackets in the same way.
                let inner = &text[open.end..close.start];
                (close.of(text) == r"\]"
                    && close.start <= self.paragraph_end(open)
                    && (inner.contains(['=', '\\', '^']) || !is_prose(inner)))
                .then(|| between(open, close, PartKind::Display))
            }
            "<!--" => Some(hidden(open.to(self.comment_end.after(text, open.end)?))),
            opener if opener.starts_with(r"\begin") => self.environment(open),
            _ => Some(self.fence(open)),
        }
    }

    fn paragraph_end(&mut self, open: Span) -> usize {
        self.blank_line
            .after(self.text, open.end)
            .map_or(self.text.len(), |blank| blank.start)
    }

    fn inline(&mut self, open: Span) -> Option<Region> {
        let end = self.paragraph_end(open);
        let rest = &self.text[open.end..end];
        let (length, _) = rest
            .match_indices('$')
            .find(|&(at, _)| !rest[..at].ends_with('\\') || rest[..at].ends_with(r"\\"))?;
        let (inner, after) = (&rest[..length], &rest[length + 1..]);
        let close = Span::new(open.end + length, open.end + length + 1);
        if inner.len() > 2 && inner.starts_with('`') && inner.ends_with('`') {
            let open = Span::new(open.start, open.end + 1);
            let close = Span::new(close.start - 1, close.end);
            return Some(between(open, close, PartKind::Inline));
        }
        let padded = inner.ends_with(char::is_whitespace);
        let opens_another = padded
            && after.starts_with(|c: char| c.is_alphanumeric() || r"\+-($".contains(c))
            && (!inner.starts_with(super::is_space)
                || inner.trim().chars().all(|c| ",.;:".contains(c)));
        let prices = starts_with_digit(inner)
            && starts_with_digit(after)
            && !inner.contains(['=', '\\', '^', '_']);
        let wordy = (padded || inner.contains('\n')) && is_prose(inner);
        (!opens_another && !prices && !wordy && !inner.trim().is_empty())
            .then(|| between(open, close, PartKind::Inline))
    }

    fn display(&mut self, open: Span) -> Option<Region> {
        let close = self.double_dollar.after(self.text, open.end)?;
        let inner = &self.text[open.end..close.start];
        let after = self.text[close.end..].trim_start_matches([' ', '\t']);
        let ends_line = after.is_empty() || after.starts_with(['\r', '\n']);
        let begins_line = inner.trim_end_matches([' ', '\t']).ends_with(['\r', '\n']);
        let closed = if close.start > self.paragraph_end(open) {
            ends_line && !inner.contains('$') && !is_prose(inner)
        } else {
            let line = &after[..after.find(['$', '\r', '\n']).unwrap_or(after.len())];
            let opens_another =
                after[line.len()..].starts_with("$$") && line.contains(['=', '\\', '^']);
            !(opens_another && (begins_line || is_prose(inner)))
        };
        closed.then(|| between(open, close, PartKind::Display))
    }

    /// What follows an unpaired dollar, up to the next word, dollar, cell or line.
    fn wreck(&self, open: Span, kind: PartKind) -> Option<Region> {
        let rest = &self.text[open.end..];
        let line = &rest[..rest.find(['$', '\t', '\r', '\n']).unwrap_or(rest.len())];
        let length = words(line)
            .find(|&(_, is_word)| is_word)
            .map_or(line.len(), |(at, _)| at);
        let kept = line[..length].trim_end();
        let span = Span::new(open.start, open.end + kept.len());
        kept.contains(['=', '\\', '^']).then_some(Region {
            outer: span,
            formula: Some(Part { kind, span }),
        })
    }

    /// `\begin{..}` outside any dollars. Its name is kept where it shapes the formula.
    fn environment(&mut self, open: Span) -> Option<Region> {
        if open.start < self.unclosed_until {
            return None;
        }
        let end = self.paragraph_end(open);
        let mut depth = 1;
        for mark in ENVIRONMENT.find_iter(&self.text[open.end..end]) {
            if mark.as_str().starts_with(r"\begin") {
                depth += 1;
                continue;
            }
            depth -= 1;
            if depth == 0 {
                let close = Span::new(open.end + mark.start(), open.end + mark.end());
                return Some(if open.of(self.text).contains("{equation") {
                    between(open, close, PartKind::Display)
                } else {
                    between(Span::at(open.start), Span::at(close.end), PartKind::Display)
                });
            }
        }
        self.unclosed_until = end;
        None
    }

    /// An unclosed fence hides only its own line, and so does a fence around figures.
    fn fence(&mut self, open: Span) -> Region {
        if open.start < self.open_until {
            return hidden(open);
        }
        let line = open.of(self.text).trim();
        let closer = if line.starts_with('`') {
            &mut self.backtick_fence
        } else {
            &mut self.tilde_fence
        };
        let language = line.trim_start_matches(['`', '~', ' ']);
        match (closer.after(self.text, open.end), language) {
            (Some(close), "math" | "latex" | "tex") => between(open, close, PartKind::Display),
            (Some(close), "" | "text" | "txt" | "plain" | "plaintext")
                if is_working(&self.text[open.end..close.start]) =>
            {
                self.open_until = close.end;
                hidden(open)
            }
            (Some(close), _) => hidden(open.to(close)),
            (None, _) => hidden(open),
        }
    }
}

fn between(open: Span, close: Span, kind: PartKind) -> Region {
    let span = Span::new(open.end, close.start);
    Region {
        outer: open.to(close),
        formula: Some(Part { kind, span }),
    }
}

fn hidden(outer: Span) -> Region {
    Region {
        outer,
        formula: None,
    }
}

/// Working has more figures and signs than letters, as no program has.
fn is_working(code: &str) -> bool {
    let is_figure = |c: char| c.is_ascii_digit() || matches!(c, '+' | '^');
    code.matches(is_figure).count() > code.matches(char::is_alphabetic).count()
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

pub fn has_blank_line(text: &str) -> bool {
    BLANK_LINE.is_match(text)
}

pub fn has_word(text: &str) -> bool {
    words(text).any(|(_, is_word)| is_word)
}

/// Two words in a row, which no formula has outside `\text{..}`.
pub fn is_prose(text: &str) -> bool {
    let mut previous = false;
    words(text).any(|(_, is_word)| std::mem::replace(&mut previous, is_word) && is_word)
}

/// The offset of each stretch between spaces, and whether it is a word outside all braces.
fn words(text: &str) -> impl Iterator<Item = (usize, bool)> {
    let mut depth = 0;
    let mut end = 0;
    text.split_inclusive(char::is_whitespace)
        .filter_map(move |piece| {
            let start = end;
            end += piece.len();
            let word = piece.trim_end().trim_end_matches([',', '.', ';', ':']);
            let is_word = depth == 0 && super::tokens::is_word(word);
            depth = (depth + piece.matches('{').count()).saturating_sub(piece.matches('}').count());
            (!piece.trim().is_empty()).then_some((start, is_word))
        })
}
