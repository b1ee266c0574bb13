//! Reads the lists of numbers in a sentence, such as `x = 0, 1, 2`.

use super::{LARGEST, Tableau};
use crate::notation::{Cell, Name, Row};
use crate::prose::{Token, TokenKind};

/// Fewer values than this make no table.
pub const FEWEST_VALUES: usize = 3;

/// An ordinal names a list if it stands within this many tokens before it.
const ORDINAL_REACH: usize = 6;

/// Numbers with commas between them. The first has a label in `x = 0, 1, 2`.
pub struct NumberList {
    pub row: Row,
    pub ordinal: Option<usize>,
}

impl NumberList {
    pub fn is_long(&self) -> bool {
        self.row.cells.len() >= FEWEST_VALUES
    }

    pub fn label(&self) -> Option<Name> {
        self.row.cells.first()?.label
    }
}

pub fn lists(tableau: &Tableau, tokens: &[Token]) -> Vec<NumberList> {
    let mut lists: Vec<NumberList> = Vec::new();
    let is_number = |it: &Token| matches!(it.kind, TokenKind::Number(_) | TokenKind::Statement(_));
    let is_long = |run: &[Token]| run.iter().filter(|it| is_number(it)).count() >= FEWEST_VALUES;
    let mut runs = tokens.split(|it| !is_number(it) && it.kind != TokenKind::Pause);
    if !runs.any(is_long) {
        return lists;
    }
    let mut open = false;
    for (at, token) in tokens.iter().enumerate() {
        let Some(cell) = cell(tableau, token) else {
            open &= token.kind == TokenKind::Pause && token.span.of(&tableau.document.text) == ",";
            continue;
        };
        if !open || cell.label.is_some() {
            let mut before = tokens[at.saturating_sub(ORDINAL_REACH)..at].iter().rev();
            let ordinal = before.find_map(|token| match token.kind {
                TokenKind::Ordinal(ordinal) => Some(ordinal as usize),
                _ => None,
            });
            let row = Row {
                span: cell.span,
                ..Row::default()
            };
            lists.push(NumberList { row, ordinal });
        }
        if let Some(NumberList { row, .. }) = lists.last_mut() {
            row.span = row.span.to(cell.span);
            row.cells.push(cell);
        }
        open = true;
    }
    lists.retain(|list| list.row.cells.len() <= LARGEST);
    lists
}

/// A number in figures, alone or as the value of a letter, outside any table.
fn cell(tableau: &Tableau, token: &Token) -> Option<Cell> {
    match token.kind {
        TokenKind::Number(_) => Row::typed(&tableau.document.text, token.span)?.cells.pop(),
        TokenKind::Statement(index) => {
            let placed = &tableau.script.statements[index];
            let (label, figure) = placed.listed()?;
            let span = placed.chain()?.members.last()?.span;
            Some(Cell {
                label,
                ..Cell::new(figure, span)
            })
        }
        _ => None,
    }
}
