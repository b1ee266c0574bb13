//! A row of a table as a sequence of signed numbers. OCR loses the columns, so none are kept.

use super::split::{Piece, pieces};
use super::terms::Figure;
use crate::source::{Block, PartKind, Span};

#[derive(Clone, Debug)]
pub struct Row {
    /// From the first number to the last.
    pub span: Span,
    pub figures: Vec<Figure>,
}

impl Row {
    /// The numbers of a block, if it has any.
    pub fn of(source: &str, block: &Block) -> Option<Row> {
        let cells = block.parts.iter().filter(|part| part.kind != PartKind::Gap);
        let figure = |piece: Piece| -> Option<(Span, Figure)> {
            let Piece::Statement(statement) = piece else {
                return None;
            };
            match statement.readings.ok()?.first()?.members.as_slice() {
                [member] => Some((statement.span, Figure::of(member)?)),
                _ => None,
            }
        };
        let (spans, figures): (Vec<Span>, Vec<Figure>) = cells
            .flat_map(|cell| pieces(source, cell.span, cell.kind != PartKind::Inline))
            .filter_map(figure)
            .unzip();
        let span: Span = spans.into_iter().reduce(Span::to)?;
        Some(Row { span, figures })
    }
}
