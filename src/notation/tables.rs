//! Finds the tables of a text: runs of tabbed, piped or HTML rows, lines of bare figures or terms,
//! LaTeX arrays, and rows of signs.

use super::MAX_FORMULA;
use super::commands::{ROW, RULE};
use super::plain::Plain;
use super::rows::{Reader, Row};
use crate::source::{Block, BlockKind, Document, Part, PartKind, Span};

#[derive(Clone, Debug)]
pub struct Table {
    /// From its first number to its last.
    pub span: Span,
    /// Its rows of numbers or signs. A table of polynomials may have none.
    pub rows: Vec<Row>,
    /// All its lines, or the whole of its formula.
    pub extent: Span,
    /// It is not in LaTeX.
    pub typed: bool,
}

/// Rows of signs belong to one table if only a caption of at most this many bytes parts them.
const CAPTION_BYTES: usize = 48;
/// A line with more words than this is prose, unless it ends in a column of figures.
const CAPTION_WORDS: usize = 4;

/// In the order of the text.
pub fn tables(document: &Document) -> Vec<Table> {
    let source = &document.tidy;
    let mut tables = Vec::new();
    let go_together = |a: &Block, b: &Block| {
        let between = Span::new(a.span.end, b.span.start).of(source);
        let is_blank = |line: &str| line.ends_with('\n') && line.trim().is_empty();
        let is_parted = || between.split_inclusive('\n').skip(1).any(is_blank);
        (a.kind == BlockKind::Row && b.kind == BlockKind::Row)
            || (is_working(source, a) && is_working(source, b) && !is_parted())
            || (captioned(source, a).is_some() && captioned(source, b).is_some())
    };
    for blocks in document.blocks.chunk_by(go_together) {
        let extent = blocks[0].span.to(blocks[blocks.len() - 1].span);
        let is_long = || extent.of(source).lines().nth(2).is_some();
        if blocks.len() > 1
            || blocks[0].kind == BlockKind::Row
            || (is_working(source, &blocks[0]) && is_long())
        {
            add(&mut tables, typed_rows(source, blocks), extent, true);
            continue;
        }
        for part in blocks[0].parts.iter().filter(|part| is_latex(part)) {
            let rows = array(source, *part);
            if !rows.is_empty() || part.span.of(source).contains(r"\begin{array}") {
                add(&mut tables, rows, part.span, false);
            }
        }
    }
    tables
}

fn add(tables: &mut Vec<Table>, rows: Vec<Row>, extent: Span, typed: bool) {
    let span = rows
        .iter()
        .map(|row| row.span)
        .reduce(Span::to)
        .unwrap_or(extent);
    let goes_on = |last: &&mut Table| {
        span.start <= last.span.end + CAPTION_BYTES
            && last.rows.last().is_some_and(Row::is_of_signs)
            && !rows.is_empty()
            && rows.iter().all(Row::is_of_signs)
    };
    match tables.last_mut().filter(goes_on) {
        Some(last) => {
            last.span = last.span.to(span);
            last.rows.extend(rows);
        }
        None => tables.push(Table {
            span,
            rows,
            extent,
            typed,
        }),
    }
}

/// Whether nearly every line is of figures or terms, with at most a caption.
fn is_working(source: &str, block: &Block) -> bool {
    let is_short = |line: &str| {
        let words = line.split(|c: char| !c.is_alphabetic());
        let ends_in_column = line
            .trim_end()
            .rsplit_once("  ")
            .is_some_and(|it| !it.1.contains(char::is_alphabetic));
        (ends_in_column
            || words
                .filter(|word| word.len() > 2)
                .nth(CAPTION_WORDS)
                .is_none())
            && line.contains(|c: char| c.is_numeric() || "+-−".contains(c))
    };
    let lines = || {
        block
            .span
            .of(source)
            .lines()
            .filter_map(|line| line.split("<!--").next())
    };
    match block.kind {
        BlockKind::Row => true,
        BlockKind::Heading(_) => false,
        _ => {
            !block.parts.iter().any(is_latex)
                && 4 * lines().filter(|line| !is_short(line)).count() < lines().count()
        }
    }
}

/// The row of signed numbers in a paragraph such as "First sums: 1 + 1 - 6 + 1".
fn captioned(source: &str, block: &Block) -> Option<Row> {
    let text = Some(block.span.of(source)).filter(|text| text.len() <= MAX_FORMULA)?;
    let (caption, rest) = text
        .split_once(':')
        .filter(|it| it.0.len() <= CAPTION_BYTES)?;
    let is_row = block.kind == BlockKind::Paragraph && !rest.contains(char::is_alphabetic);
    let span = Span::new(block.span.start + caption.len() + 1, block.span.end);
    is_row
        .then(|| Row::typed(source, span))?
        .filter(|row| row.cells.len() > 1 && !rest.contains('\n'))
}

fn typed_rows(source: &str, blocks: &[Block]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    let mut end: Option<usize> = None;
    for block in blocks
        .iter()
        .filter(|block| block.span.len() <= MAX_FORMULA)
    {
        if block.kind != BlockKind::Row {
            rows.extend(captioned(source, block));
            continue;
        }
        let mut reader = Reader::new(source);
        for cell in block.parts.split(|part| part.kind == PartKind::Gap) {
            if let Some(span) = cell.iter().map(|part| part.span).reduce(Span::to) {
                let typed = !cell.iter().all(is_latex);
                reader.read(&Plain::of(source, span, typed), typed);
            }
        }
        let start = block.span.start;
        let between = Span::new(end.unwrap_or(start), start).of(source);
        let ruled = ["<hr", "--", "__", "==", "—", "―", "─"]
            .iter()
            .any(|rule| between.contains(rule));
        end = Some(block.span.end);
        rows.extend(reader.finish().map(|row| Row { ruled, ..row }));
    }
    rows
}

/// The rows of a formula, if most of them are rows of numbers or of signs.
fn array(source: &str, part: Part) -> Vec<Row> {
    let text = part.span.of(source);
    let is_array = text.contains("\\\\") || text.contains("\\begin{array}");
    if !is_latex(&part) || text.len() > MAX_FORMULA || !(is_array || has_adjacent_signs(text)) {
        return Vec::new();
    }
    let plain = Plain::of(source, part.span, false);
    let mut rows: Vec<Row> = Vec::new();
    let (mut start, mut ruled): (usize, bool) = (0, false);
    for line in plain.text.split_inclusive([ROW, RULE]) {
        let end = start + line.len();
        let mut reader = Reader::new(source);
        reader.read(&plain.part(start, end, |_| true), false);
        if let Some(row) = reader.finish() {
            let ruled = std::mem::take(&mut ruled) && !rows.is_empty();
            rows.push(Row { ruled, ..row });
        }
        ruled |= line.ends_with(RULE);
        start = end;
    }
    let counts = |row: &&Row| {
        let numeric = is_array && !row.algebraic && row.caption.is_empty();
        numeric || (row.is_of_signs() && row.signs.len() > row.caption.len())
    };
    if 2 * rows.iter().filter(counts).count() <= rows.len() {
        rows.clear();
    }
    rows
}

fn is_latex(part: &Part) -> bool {
    part.kind.is_latex()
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
