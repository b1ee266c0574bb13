//! The structure of a text: headings, paragraphs, items and rows.

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::lines::{self, LineKind};
use super::marks::FILLER;
use super::mask::{Mask, paint};
use super::{Block, BlockKind, Span, html};

pub fn of(text: &str) -> Vec<Block> {
    let mask = Mask::new(text);
    let tables = html::tables(&mask.text);
    let mut builder = Builder {
        mask: &mask,
        blocks: Vec::new(),
    };
    for cells in &tables.rows {
        builder.row(cells);
    }
    let skeleton = skeleton(&mask.text, &tables.covered);
    for (event, range) in Parser::new_ext(&skeleton, Options::ENABLE_TABLES).into_offset_iter() {
        let span = Span::new(range.start, range.end);
        let trimmed = Span::new(span.start, span.start + span.of(&skeleton).trim_end().len());
        match event {
            Event::Start(Tag::Heading { level, .. }) => builder.heading(trimmed, level as u8),
            Event::Start(Tag::Paragraph) => builder.paragraph(trimmed),
            Event::Start(Tag::TableHead | Tag::TableRow) => builder.table_row(trimmed),
            _ => {}
        }
    }
    builder.blocks.sort_by_key(|block| block.span);
    builder.blocks
}

/// The mask as markdown is to see it. A line may open a heading or a row, and nothing else: to
/// markdown an indented sum is code, a minus sign a bullet, and the rule under a sum a heading.
/// Inline markup goes too, since only the blocks are wanted.
fn skeleton(masked: &str, covered: &[Span]) -> String {
    let mut text = masked.replace(['*', '_', '[', ']', '<', '>', '`', '~'], "@");
    for &span in covered {
        paint(&mut text, span, '\n');
    }
    let mut previous = Span::default();
    for line in lines::split(&text, Span::new(0, text.len())) {
        let whole = line.of(&text);
        let content = whole.trim();
        if content.is_empty() {
            // The empty line between the two halves of a CRLF is no blank line.
            if !(line.is_empty() && text[..line.start].ends_with('\r')) {
                previous = line;
            }
            paint(&mut text, line, ' ');
            continue;
        }
        let underlines_title = content.len() >= 3
            && (content.chars().all(|c| c == '=') || content.chars().all(|c| c == '-'))
            && is_title(previous.of(&text));
        let indented = whole.starts_with("    ") || whole.starts_with('\t');
        let kept = !indented
            && (content.starts_with(['#', '|'])
                || lines::is_table_rule(content)
                || underlines_title);
        if !kept {
            let first = whole.chars().next().map_or(0, char::len_utf8);
            paint(&mut text, Span::new(line.start, line.start + first), FILLER);
        }
        previous = line;
    }
    text
}

fn is_title(line: &str) -> bool {
    line.chars().filter(|c| c.is_alphabetic()).count() >= 4
        && !line.contains(['\t', '=', '+'])
        && !line.contains("@@")
}

struct Builder<'a> {
    mask: &'a Mask<'a>,
    blocks: Vec<Block>,
}

/// A paragraph or item to which more lines may be added.
struct Open {
    kind: BlockKind,
    span: Span,
    /// Where its parts begin, after any ordinal.
    body: usize,
}

impl Builder<'_> {
    fn heading(&mut self, span: Span, level: u8) {
        let span = self.mask.trim(span);
        let whole = span.of(&self.mask.text);
        let marks: &[char] = if whole.starts_with('#') {
            &['#']
        } else {
            &['=', '-']
        };
        let start = span.end - whole.trim_start_matches('#').len();
        let end = span.start + whole.trim_end_matches(marks).len();
        self.blocks.push(Block {
            kind: BlockKind::Heading(level),
            span,
            parts: self.mask.parts(Span::new(start, end.max(start))),
        });
    }

    /// Markdown runs a table on to the next blank line, but a line without a pipe is not a row.
    fn table_row(&mut self, span: Span) {
        let text = &self.mask.text;
        if span.of(text).contains('|') {
            self.row(&lines::piped_cells(text, self.mask.trim(span)));
        } else {
            self.paragraph(span);
        }
    }

    fn paragraph(&mut self, span: Span) {
        let text = &self.mask.text;
        let mut open: Option<Open> = None;
        for line in lines::split(text, span) {
            let content = self.mask.trim(line);
            if content.is_empty() {
                continue;
            }
            let before = open.as_ref().map(|open| open.span.of(text));
            let class = lines::classify(line.of(text), before);
            if let (LineKind::Prose, Some(open)) = (class, &mut open) {
                open.span.end = content.end;
                continue;
            }
            self.close(open.take());
            let opened = |kind: BlockKind, body: usize| -> Option<Open> {
                Some(Open {
                    kind,
                    span: content,
                    body,
                })
            };
            match class {
                LineKind::Rule => {}
                LineKind::Tabbed => self.row(&lines::tabbed_cells(text, line)),
                LineKind::Piped => self.row(&lines::piped_cells(text, content)),
                LineKind::Figures => self.row(&[content]),
                LineKind::Item(ordinal) => open = opened(BlockKind::Item, line.start + ordinal),
                LineKind::Bullet | LineKind::Prose => {
                    open = opened(BlockKind::Paragraph, content.start)
                }
            }
        }
        self.close(open);
    }

    fn close(&mut self, open: Option<Open>) {
        self.blocks
            .extend(open.map(|Open { kind, span, body }| Block {
                kind,
                span,
                parts: self.mask.parts(Span::new(body.min(span.end), span.end)),
            }));
    }

    fn row(&mut self, cells: &[Span]) {
        let filled = cells.iter().rfind(|&&c| !self.mask.trim(c).is_empty());
        if let (Some(first), Some(last)) = (cells.first(), filled) {
            self.blocks.push(Block {
                kind: BlockKind::Row,
                span: first.to(*last),
                parts: self.mask.row(cells),
            });
        }
    }
}
