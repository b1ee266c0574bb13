//! A text cut into blocks, and each block into words and formulas.

use super::{Span, marks, stacks};

/// A transcription, with the place of everything in it that could hold a claim.
#[derive(Clone, Debug)]
pub struct Document {
    pub text: String,
    /// The text without the markup of converters, byte for byte beside it. This is what is parsed.
    pub tidy: String,
    /// In reading order, without overlap. Code, comments and rules are left out.
    pub blocks: Vec<Block>,
    line_starts: Vec<usize>,
    /// How many characters come before each multiple of `STRIDE` bytes.
    characters: Vec<usize>,
}

/// The most bytes that are scanned to find a column, however long the line.
const STRIDE: usize = 512;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    pub kind: BlockKind,
    pub span: Span,
    /// In reading order, without overlap.
    pub parts: Vec<Part>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    Heading(u8),
    Paragraph,
    /// A paragraph or line that opens with an ordinal: "3.", "(b)", "IV.". The ordinal is inside
    /// the block's span but in none of its parts.
    Item,
    /// One row of a table or of tabular working, with `Gap`s between its cells.
    Row,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    pub kind: PartKind,
    /// For a formula, what stands between its delimiters.
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PartKind {
    /// Prose, raw: it may hold emphasis marks, HTML tags, entities and plain numbers.
    Words,
    /// LaTeX within a line.
    Inline,
    /// LaTeX set on a line of its own.
    Display,
    /// Mathematics typed without delimiters, such as `A = -6` or `x<sup>2</sup> - 2 = 0`.
    Bare,
    /// The boundary between two cells of a row.
    Gap,
}

impl PartKind {
    pub fn is_latex(self) -> bool {
        matches!(self, PartKind::Inline | PartKind::Display)
    }
}

impl Document {
    pub fn new(text: String, tidy: String, blocks: Vec<Block>) -> Document {
        let bytes = text.as_bytes();
        let ends_line = |at: usize| -> bool {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        let breaks = (0..bytes.len())
            .filter(|&at| ends_line(at))
            .map(|at| at + 1);
        let line_starts: Vec<usize> = std::iter::once(0).chain(breaks).collect();
        let totals = bytes.chunks(STRIDE).scan(0, |total: &mut usize, chunk| {
            *total += count_characters(chunk);
            Some(*total)
        });
        let characters: Vec<usize> = std::iter::once(0).chain(totals).collect();
        Document {
            characters,
            text,
            tidy,
            blocks,
            line_starts,
        }
    }

    /// The number, from 1, of the line that holds an offset.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of an offset, from 1, in characters.
    pub fn column(&self, offset: usize) -> usize {
        let before = |offset: usize| -> usize {
            let end = offset.min(self.text.len());
            self.characters[end / STRIDE]
                + count_characters(&self.text.as_bytes()[end - end % STRIDE..end])
        };
        before(offset) - before(self.line_starts[self.line(offset) - 1]) + 1
    }

    /// A span on one line, fit to be quoted in a sentence: without markup, and with no stacked fraction.
    pub fn quote(&self, span: Span) -> String {
        let linear = stacks::linear(&self.tidy, span);
        let spelt = marks::spelt(linear.as_deref().unwrap_or(span.of(&self.tidy)));
        spelt.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The line and the column of an offset.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        (self.line(offset), self.column(offset))
    }

    /// The span of a line, numbered from 1, without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        let start_of = |index: usize| -> usize {
            self.line_starts
                .get(index)
                .copied()
                .unwrap_or(self.text.len())
        };
        let whole = Span::new(start_of(line.saturating_sub(1)), start_of(line));
        let kept = whole.of(&self.text).trim_end_matches(['\r', '\n']).len();
        Span::new(whole.start, whole.start + kept)
    }
}

/// Every byte of UTF-8 opens a character, but for those of the form `10xxxxxx`.
fn count_characters(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| byte >> 6 != 0b10).count()
}
