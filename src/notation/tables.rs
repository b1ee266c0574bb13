//! Finds the tables of a text: runs of tabbed, piped or HTML rows, lines of bare figures, LaTeX
//! arrays of numbers, and rows of signs.

use super::MAX_FORMULA;
use super::commands::{ROW, RULE};
use super::plain::Plain;
use super::rows::{Reader, Row};
use crate::source::{Block, BlockKind, Document, Part, PartKind, Span};

#[derive(Clone, Debug)]
pub struct Table {
    pub span: Span,
    /// Never empty. A line with no number and no sign is left out.
    pub rows: Vec<Row>,
}

/// Rows of signs belong to one table if only a caption of at most this many bytes parts them.
const CAPTION_BYTES: usize = 48;

/// In the order of the text.
pub fn tables(document: &Document) -> Vec<Table> {
    let source: &str = &document.tidy;
    let mut tables: Vec<Table> = Vec::new();
    let are_rows = |a: &Block, b: &Block| a.kind == BlockKind::Row && b.kind == BlockKind::Row;
    for blocks in document.blocks.chunk_by(are_rows) {
        match blocks {
            [block] if block.kind != BlockKind::Row => {
                for part in &block.parts {
                    add(&mut tables, array(source, *part));
                }
            }
            _ => add(&mut tables, typed_rows(source, blocks)),
        }
    }
    tables
}

fn add(tables: &mut Vec<Table>, rows: Vec<Row>) {
    let Some(span) = rows.iter().map(|row| row.span).reduce(Span::to) else {
        return;
    };
    let goes_on = |last: &&mut Table| {
        span.start <= last.span.end + CAPTION_BYTES
            && last.rows.last().is_some_and(Row::is_of_signs)
            && rows.iter().all(Row::is_of_signs)
    };
    match tables.last_mut().filter(goes_on) {
        Some(last) => {
            last.span = last.span.to(span);
            last.rows.extend(rows);
        }
        None => tables.push(Table { span, rows }),
    }
}

fn typed_rows(source: &str, blocks: &[Block]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut end: Option<usize> = None;
    for block in blocks
        .iter()
        .filter(|block| block.span.len() <= MAX_FORMULA)
    {
        let mut reader: Reader = Reader::new(source);
        for cell in block.parts.split(|part| part.kind == PartKind::Gap) {
            if let Some(span) = cell.iter().map(|part| part.span).reduce(Span::to) {
                let typed: bool = !cell.iter().all(is_latex);
                reader.read(&Plain::of(source, span, typed), typed);
            }
        }
        let start: usize = block.span.start;
        let between: &str = Span::new(end.unwrap_or(start), start).of(source);
        let ruled: bool = ["<hr", "--", "__", "==", "—", "―", "─"]
            .iter()
            .any(|rule| between.contains(rule));
        end = Some(block.span.end);
        rows.extend(reader.finish().map(|row| Row { ruled, ..row }));
    }
    rows
}

/// The rows of a formula, if most of them are rows of numbers or of signs.
fn array(source: &str, part: Part) -> Vec<Row> {
    let text: &str = part.span.of(source);
    let is_array: bool = text.contains("\\\\") || text.contains("\\begin{array}");
    if !is_latex(&part) || text.len() > MAX_FORMULA || !(is_array || has_adjacent_signs(text)) {
        return Vec::new();
    }
    let plain: Plain = Plain::of(source, part.span, false);
    let mut rows: Vec<Row> = Vec::new();
    let (mut start, mut ruled): (usize, bool) = (0, false);
    for line in plain.text.split_inclusive([ROW, RULE]) {
        let end: usize = start + line.len();
        let mut reader: Reader = Reader::new(source);
        reader.read(&plain.part(start, end, |_| true), false);
        if let Some(row) = reader.finish() {
            let ruled: bool = std::mem::take(&mut ruled) && !rows.is_empty();
            rows.push(Row { ruled, ..row });
        }
        ruled |= line.ends_with(RULE);
        start = end;
    }
    let counts = |row: &&Row| {
        let numeric: bool = is_array && !row.algebraic && row.caption.is_empty();
        numeric || (row.is_of_signs() && row.signs.len() > row.caption.len())
    };
    if 2 * rows.iter().filter(counts).count() <= rows.len() {
        rows.clear();
    }
    rows
}

fn is_latex(part: &Part) -> bool {
    matches!(part.kind, PartKind::Inline | PartKind::Display)
}

/// Whether two signs stand with nothing but spacing between them, as they do in no expression.
fn has_adjacent_signs(text: &str) -> bool {
    let spacing = |gap: &str| {
        gap.split(|c: char| crate::source::is_space(c) || "\\,;&~".contains(c))
            .all(|word| matches!(word, "" | "quad" | "qquad" | "0"))
    };
    let mut gaps = text.split(['+', '-', '−', '–']);
    gaps.next_back();
    gaps.skip(1).any(spacing)
}
