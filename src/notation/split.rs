//! Cuts a formula into its statements, words and labels.

use super::MAX_FORMULA;
use super::commands::{ETC, OPERATORS, OVERDOT, RELATIONS, ROW, RULE, SIXTIETHS, TAG, WIDE, WORDS};
use super::plain::Plain;
use super::syntax::Chain;
use super::{gaps, grammar, labels};
use crate::source::Span;

#[derive(Clone, Debug)]
pub enum Piece {
    Statement(Statement),
    /// Prose inside the formula.
    Words(Span),
    /// An equation's number, without its brackets.
    Label(String),
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub span: Span,
    /// Every way to read it, the likeliest first; or why there is none.
    pub readings: Result<Vec<Chain>, String>,
    /// Whether it holds a sign of equality or inequality.
    pub relates: bool,
}

impl Statement {
    /// The likeliest reading, if there is any.
    pub fn chain(&self) -> Option<&Chain> {
        self.readings.as_deref().ok()?.first()
    }
}

/// The pieces of the formula at `span`. `typed` marks mathematics that is not LaTeX.
pub fn pieces(source: &str, span: Span, typed: bool) -> Vec<Piece> {
    if span.len() > MAX_FORMULA {
        let reason = format!("the formula is longer than {MAX_FORMULA} bytes");
        return vec![Piece::Statement(Statement {
            span,
            readings: Err(reason),
            relates: true,
        })];
    }
    let plain = Plain::of(source, span, typed);
    let mut cutter = Cutter {
        source,
        plain: &plain,
        pieces: Vec::new(),
        start: 0,
        relates: false,
        label: None,
        wants_label: false,
        columns: 0,
        is_astray: false,
    };
    cutter.cut();
    cutter.pieces
}

struct Cutter<'a> {
    source: &'a str,
    plain: &'a Plain,
    pieces: Vec<Piece>,
    /// Where the statement in hand opens.
    start: usize,
    /// Whether that has shown a relation yet.
    relates: bool,
    /// A label that stands before its statement.
    label: Option<String>,
    /// Whether the row has a statement that is still without a label.
    wants_label: bool,
    /// How many relations have ended at a wide space in this row.
    columns: usize,
    /// Whether this row continues a row of several equations, so that it is not known which.
    is_astray: bool,
}

impl Cutter<'_> {
    fn cut(&mut self) {
        let (plain, text) = (self.plain, self.plain.text.as_str());
        let asides = gaps::asides(plain, self.source);
        let mut depth: usize = 0;
        for (at, letter) in text.char_indices() {
            let end = at + letter.len_utf8();
            if at == self.start
                && let Some((label, length)) = labels::leading(plain, at, self.source)
            {
                self.put_label(label);
                self.start += length;
            }
            if at < self.start {
                continue;
            }
            let (before, after) = (&text[self.start..at], &text[end..]);
            let parts = match letter {
                '(' | '{' | ')' | '}' if asides.binary_search(&at).is_ok() => true,
                '(' | '[' | '{' => {
                    depth += 1;
                    false
                }
                ')' | ']' | '}' => {
                    depth = depth.saturating_sub(1);
                    false
                }
                WORDS => !gaps::is_unit(before, after),
                RULE | TAG | '∴' | ';' => true,
                ETC => self.relates && depth == 0 && gaps::lists(before, after),
                ',' => depth == 0 && !is_within_numeral(plain, at) && !is_open_sum(before, after),
                WIDE if plain.typed && gaps::parts_groups(plain, at, self.source) => false,
                ROW if self.columns > 0 && self.relates => true,
                ROW | WIDE => !gaps::goes_on(before, after, letter, self.relates),
                _ => {
                    if self.relates && depth == 0 && gaps::opens_another(plain, at, self.source) {
                        self.close(at, at);
                    }
                    false
                }
            };
            self.relates |= RELATIONS.contains(&letter);
            if parts {
                self.columns += usize::from(letter == WIDE && self.relates);
                let has_columns = self.columns > usize::from(!self.relates);
                self.close(at, end);
                depth = 0;
                self.mark(letter, plain.origin(at, end));
                if matches!(letter, ROW | RULE) {
                    let next = after.trim_start_matches(WIDE);
                    self.is_astray = letter == ROW && has_columns && next.starts_with(RELATIONS);
                    (self.columns, self.wants_label) = (0, false);
                }
            }
        }
        self.close(text.len(), text.len());
        self.pieces.extend(self.label.take().map(Piece::Label));
    }

    fn mark(&mut self, letter: char, origin: Span) {
        match letter {
            WORDS | '∴' => self.pieces.push(Piece::Words(origin)),
            TAG => {
                let printed = origin.of(self.source);
                self.put_label(printed.trim_matches(['(', ')', ' ', '.']).into());
            }
            _ => {}
        }
    }

    fn put_label(&mut self, label: String) {
        let due = match std::mem::take(&mut self.wants_label) {
            true => Some(label),
            false => self.label.replace(label),
        };
        self.pieces.extend(due.map(Piece::Label));
    }

    /// Ends the statement in hand at `end`. The next opens at `next`.
    fn close(&mut self, end: usize, next: usize) {
        let start = std::mem::replace(&mut self.start, next);
        self.relates = false;
        let whole = self.plain.part(start, end, |it| it != WIDE && it != ROW);
        let label = labels::trailing(&whole, self.source);
        let length = label.as_ref().map_or(whole.text.len(), |it| it.start);
        if let Some(mut statement) = self.statement(&whole, length, label.is_some()) {
            if label.as_ref().is_some_and(|label| label.may_multiply)
                && let Some(longer) = self.statement(&whole, whole.text.len(), false)
                && let (Ok(readings), Ok(more)) = (&mut statement.readings, longer.readings)
            {
                readings.extend(more);
                statement.span = longer.span;
            }
            self.pieces.push(Piece::Statement(statement));
            self.wants_label = self.label.is_none();
            self.pieces.extend(self.label.take().map(Piece::Label));
        }
        if let Some(label) = label {
            self.put_label(label.text);
        }
    }

    /// The statement in the first `length` bytes, without the marks about it.
    fn statement(&self, whole: &Plain, length: usize, has_label: bool) -> Option<Statement> {
        let mut body = whole.text[..length].trim_end_matches(['.', '·', ':', '?']);
        // Words give the last member of `3(a - b) = 3a - 3b = the first numerator`.
        body = body
            .strip_suffix('=')
            .filter(|it| it.trim_start_matches('=').contains('='))
            .unwrap_or(body);
        if let Some(before) = body.strip_suffix(ETC).filter(|it| !it.ends_with(OPERATORS)) {
            // Dots after "= 0" lead to a label; after a decimal they say that it goes on.
            let number = before.trim_end_matches(|c: char| c.is_ascii_digit());
            let is_term = number.ends_with(OPERATORS) && is_long_sum(before);
            if before.is_empty() || has_label || (number.len() < before.len() && !is_term) {
                body = before;
            }
        }
        // Before a sign, dots stand for terms.
        let opening = body.trim_start_matches([ETC, ':']);
        let first = if body.starts_with(ETC) && opening.starts_with(OPERATORS) {
            0
        } else {
            body.len() - opening.len()
        };
        if first == body.len() {
            return None;
        }
        let body = whole.part(first, body.len(), |_| true);
        let span = widened(body.origin(0, body.text.len()), self.source);
        let relates = body.text.contains(RELATIONS);
        let mut readings = if self.is_astray && body.text.starts_with(RELATIONS) {
            Err("it continues one of several equations that stand side by side".into())
        } else if relates && has_modulus(&self.source[span.end..]) {
            Err("it is a congruence".into())
        } else {
            grammar::readings(&body)
        };
        for chain in readings.iter_mut().flatten() {
            for member in &mut chain.members {
                member.span = widened(member.span, self.source);
            }
        }
        Some(Statement {
            span,
            readings,
            relates,
        })
    }
}

/// Takes in the rest of each group that the span cuts through, as of `\boxed{x} = 2` or `$x$ = 2`.
fn widened(span: Span, source: &str) -> Span {
    let (mut closed, mut open) = (0, 0);
    for byte in span.of(source).bytes() {
        match byte {
            b'{' => open += 1,
            b'}' if open == 0 => closed += 1,
            b'}' => open -= 1,
            _ => {}
        }
    }
    let (mut before, mut after) = (&source[..span.start], &source[span.end..]);
    before = before.strip_suffix("\\left").unwrap_or(before);
    for _ in 0..closed {
        let Some(outer) = before.trim_end().strip_suffix('{') else {
            break;
        };
        let name = outer.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        before = name.strip_suffix('\\').unwrap_or(outer);
    }
    for _ in 0..open {
        let next = after.trim_start_matches([' ', '.', ',']);
        after = next.strip_prefix('}').unwrap_or(after);
    }
    let held = span.of(source);
    for (open, close) in [("$", "$"), ("*", "*"), ("\\(", "\\)")] {
        if held.contains(close) {
            before = before.trim_end_matches(open);
        }
        if held.contains(open) {
            after = after.trim_start_matches(close);
        }
    }
    Span::new(before.len(), source.len() - after.len())
}

/// Whether "(mod 7)" comes next, however it is set.
fn has_modulus(after: &str) -> bool {
    let words = after.split_inclusive(|c: char| !c.is_ascii_alphabetic());
    let is_markup = |word: &str| {
        [
            "",
            "quad",
            "qquad",
            "text",
            "textrm",
            "mathrm",
            "mbox",
            "operatorname",
            "left",
        ]
        .contains(&word)
    };
    let mut words = words
        .take(16)
        .map(|it| it.trim_end_matches(|c| " \\({$,;~.".contains(c)));
    let first = words.find(|word| !is_markup(word));
    first.is_some_and(|word| matches!(word, "mod" | "pmod" | "bmod" | "modulo"))
}

/// Whether the comma is that of `1 - 1 + 1, &c.`
fn is_open_sum(before: &str, after: &str) -> bool {
    let rest = after.strip_prefix(ETC);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with(['=', ';', ROW, RULE, WORDS]))
        && is_long_sum(before)
}

/// Whether the last member has three terms or more.
fn is_long_sum(text: &str) -> bool {
    let member = text.rsplit(RELATIONS).next().unwrap_or(text);
    member.trim_start_matches('-').matches(['+', '-']).count() > 1
}

/// A comma tight between figures may be a decimal comma or part thousands, but not in `1,2,3`.
fn is_within_numeral(plain: &Plain, at: usize) -> bool {
    let text = &plain.text;
    let in_numeral = |c: char| c.is_ascii_digit() || c == ',';
    let start = text[..at].trim_end_matches(in_numeral).len();
    let end = text.len() - text[at..].trim_start_matches(in_numeral).len();
    let digit = |at: Option<usize>| {
        at.and_then(|at| text.as_bytes().get(at))
            .is_some_and(u8::is_ascii_digit)
    };
    let tight =
        |at: usize| digit(at.checked_sub(1)) && digit(Some(at + 1)) && plain.touches(at + 1);
    if text[at + 1..].starts_with(OVERDOT) {
        return digit(at.checked_sub(1));
    }
    if !tight(at) {
        return false;
    }
    // Only the groups that are joined to this comma by other tight commas count.
    let loose = |at: &usize| text.as_bytes()[*at] == b',' && !tight(*at);
    let start = (start..at).rev().find(loose).map_or(start, |at| at + 1);
    let end = (at..end).find(loose).unwrap_or(end);
    let groups: Vec<&str> = text[start..end].split(',').collect();
    !text[..start].ends_with(['.', '·'])
        && (groups.len() == 2
            || text[end..].starts_with(SIXTIETHS)
            || groups[1..].iter().all(|group| group.len() == 3))
}
