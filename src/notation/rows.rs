//! A row of a table as a sequence of signed numbers. OCR shifts and merges the columns, so the
//! order of the numbers can be trusted and their columns cannot.

use super::commands::{ETC, FRACTION, WIDE};
use super::grammar;
use super::plain::Plain;
use super::syntax::{Expr, Name};
use super::terms::Figure;
use crate::source::Span;

#[derive(Clone, Debug, Default)]
pub struct Row {
    /// From the first number or sign to the last.
    pub span: Span,
    pub cells: Vec<Cell>,
    /// The signs that belong to no number, as -1 or 1; 0 stands for `±`.
    pub signs: Vec<(i32, Span)>,
    /// The words and letters that are not the label of a cell.
    pub caption: Vec<Span>,
    /// A rule is drawn above it.
    pub ruled: bool,
    /// It holds "&c." or dots.
    pub open: bool,
    /// It holds a term in letters or a sign of operation, and so is more than a row of numbers.
    pub algebraic: bool,
}

#[derive(Clone, Debug)]
pub struct Cell {
    pub figure: Figure,
    /// The number with its sign.
    pub span: Span,
    /// The `a_5` of `a_5 = 12`, or the `r_1` of `(.04 = r_1`.
    pub label: Option<Name>,
    pub place: RowPoint,
    pub underlined: bool,
    /// Its minus sign touches figures on both sides, and so may be a misread decimal point.
    pub hyphened: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowPoint {
    Body,
    /// Before a closing bracket, as a divisor is written: `5) 4349`.
    Divisor,
    /// After an opening bracket, as a quotient is written: `4349 (8`.
    Quotient,
}

impl Cell {
    /// A number that stands alone.
    pub fn new(figure: Figure, span: Span) -> Cell {
        Cell {
            figure,
            span,
            label: None,
            place: RowPoint::Body,
            underlined: false,
            hyphened: false,
        }
    }
}

impl Row {
    /// The numbers that are typed at `span`, outside any formula.
    pub fn typed(source: &str, span: Span) -> Option<Row> {
        let mut reader = Reader::new(source);
        reader.read(&Plain::of(source, span, true), true);
        reader.finish()
    }

    /// The numbers that are neither divisor nor quotient.
    pub fn body(&self) -> impl Iterator<Item = &Cell> {
        self.cells
            .iter()
            .filter(|cell| cell.place == RowPoint::Body)
    }

    /// Whether it is a row of signs, with perhaps a caption, some ciphers and a count.
    pub fn is_of_signs(&self) -> bool {
        let others = self
            .cells
            .iter()
            .filter(|cell| !cell.figure.value.is_zero());
        let ciphers = self.cells.iter().filter(|cell| cell.figure.value.is_zero());
        !self.algebraic
            && !self.signs.is_empty()
            && self.signs.len() + ciphers.count() >= 2
            && others.count() <= 2
    }
}

/// Reads one row, a stretch at a time.
pub(super) struct Reader<'a> {
    source: &'a str,
    row: Row,
    /// A sign that waits for its number, which OCR may have put in the next cell.
    sign: Option<(i32, Span)>,
    label: Option<Name>,
    bracketed: bool,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a str) -> Reader<'a> {
        Reader {
            source,
            row: Row::default(),
            sign: None,
            label: None,
            bracketed: false,
        }
    }

    /// `typed` is for figures outside LaTeX.
    pub fn read(&mut self, plain: &Plain, typed: bool) {
        let mut at = 0;
        while let Some(letter) = plain.text[at..].chars().next() {
            let next = at + letter.len_utf8();
            let number_end = number_end(plain, at, typed);
            at = match letter {
                _ if number_end > at => self.number(plain, at, number_end),
                // A trial quotient of decimals, in the margin, is no part of the row.
                FRACTION
                    if !self.row.cells.is_empty()
                        && let Some(length) = quotient(&plain.text[next..]) =>
                {
                    next + length
                }
                _ if letter.is_alphabetic() => self.letters(plain, at),
                _ => {
                    self.mark(letter, plain.origin(at, next));
                    next
                }
            };
        }
    }

    /// `None` if the row has no number and no sign.
    pub fn finish(mut self) -> Option<Row> {
        self.row.signs.extend(self.sign);
        let cells = self.row.cells.iter().map(|cell| cell.span);
        let signs = self.row.signs.iter().map(|sign| sign.1);
        self.row.span = cells.chain(signs).reduce(Span::to)?;
        Some(self.row)
    }

    fn mark(&mut self, letter: char, span: Span) {
        let sign: Option<(i32, Span)> = match letter {
            '+' => Some((1, span)),
            '-' => Some((-1, span)),
            '±' | '∓' => Some((0, span)),
            WIDE | '{' | '}' => return,
            _ => None,
        };
        self.row
            .signs
            .extend(std::mem::replace(&mut self.sign, sign));
        match letter {
            ETC => self.row.open = true,
            '(' | '[' => self.bracketed = true,
            ')' if !std::mem::take(&mut self.bracketed) => {
                if let Some(last) = self.row.cells.last_mut() {
                    last.place = RowPoint::Divisor;
                }
            }
            '×' | '÷' | '√' | '^' | '@' | FRACTION => self.row.algebraic = true,
            '∞' => {
                // The sign of an infinity belongs to the caption.
                let signed = self.row.signs.pop_if(|sign| sign.1.end + 1 >= span.start);
                self.row.caption.push(signed.map_or(span, |s| s.1.to(span)));
                self.label = None;
            }
            _ => {}
        }
    }

    fn number(&mut self, plain: &Plain, start: usize, end: usize) -> usize {
        let Some(mut figure) = parsed(plain, start, end, Figure::of) else {
            self.row.algebraic = true;
            return end;
        };
        let body = plain.origin(start, end);
        let mut span = body;
        if let Some((sign, at)) = self.sign.take() {
            (figure.sign, figure.minus, span) = (at, sign < 0, at.to(body));
            if figure.minus {
                figure.value = -&figure.value;
            }
        }
        let follows = |last: &Cell| last.span.end == figure.sign.start;
        let hyphened = figure.minus
            && figure.sign.end == body.start
            && self.row.cells.last().is_some_and(follows);
        let before = self.source[..span.start].trim_end_matches(crate::source::is_space);
        self.row.algebraic |=
            plain.text[end..].starts_with(char::is_alphabetic) && plain.touches(end);
        self.row.cells.push(Cell {
            figure,
            span,
            label: self.label.take(),
            place: if self.bracketed {
                RowPoint::Quotient
            } else {
                RowPoint::Body
            },
            underlined: before.ends_with("\\underline{") || before.ends_with("<u>"),
            hyphened,
        });
        end
    }

    /// A word, or a letter with its subscript, which labels a number if `=` joins them.
    fn letters(&mut self, plain: &Plain, start: usize) -> usize {
        let text = &plain.text;
        let mut rest = text[start..].trim_start_matches(|c: char| c.is_alphabetic() || c == '\'');
        if let Some(script) = rest.strip_prefix('_') {
            let close = if script.starts_with('{') { '}' } else { '_' };
            let skipped = script
                .split_once(close)
                .filter(|_| close == '}')
                .map(|p| p.1);
            rest = skipped.unwrap_or(script);
        }
        let end = text.len() - rest.len();
        let name = || parsed(plain, start, end, Expr::name);
        self.row.signs.extend(self.sign.take());
        match self.row.cells.last_mut() {
            Some(last) if text[..start].ends_with('=') && last.label.is_none() => {
                last.label = name();
            }
            _ if rest.starts_with('=') => self.label = name(),
            _ => self.row.caption.push(plain.origin(start, end)),
        }
        end
    }
}

/// What the first suitable reading makes of the bytes `start..end`.
fn parsed<T>(plain: &Plain, start: usize, end: usize, take: fn(&Expr) -> Option<T>) -> Option<T> {
    let readings = grammar::readings(&plain.part(start, end, |_| true)).ok()?;
    readings
        .iter()
        .find_map(|chain| take(chain.members.first()?))
}

/// The length of the `{0.05}{11.1}` that opens a text.
fn quotient(text: &str) -> Option<usize> {
    let (end, _) = text.match_indices('}').nth(1)?;
    let is_part = |c: char| c.is_ascii_digit() || "{}.·-".contains(c);
    (text[..end].chars().all(is_part) && text[..end].contains(['.', '·'])).then_some(end + 1)
}

/// Where the numeral, fraction or mixed number that opens at `start` ends; `start` if none does.
fn number_end(plain: &Plain, start: usize, typed: bool) -> usize {
    let text = &plain.text;
    let digits = |at: usize| at + text[at..].bytes().take_while(u8::is_ascii_digit).count();
    let mut end = digits(start);
    while let Some(mark @ ('.' | '·' | ',' | '‚' | '/')) = text[end..].chars().next() {
        let after = end + mark.len_utf8();
        let joins = match mark {
            ',' | '/' => end > start && plain.touches(end) && plain.touches(after),
            // In `6 .04` the point opens a new number.
            _ => !typed || end == start || plain.touches(end) || !plain.touches(after),
        };
        if !joins || digits(after) == after {
            break;
        }
        end = digits(after);
    }
    let braced = |at: usize| -> Option<usize> {
        let close = digits(at + text[at..].strip_prefix('{').map(|_| 1)?);
        text[close..].starts_with('}').then_some(close + 1)
    };
    let fraction = || braced(braced(end + FRACTION.len_utf8())?);
    let has_fraction = text[end..].starts_with(FRACTION);
    has_fraction.then(fraction).flatten().unwrap_or(end)
}
