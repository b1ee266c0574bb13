//! Judges tables, one claim a row.

mod align;
pub mod coefficients;
pub mod columns;
pub mod derivatives;
pub mod differences;
mod enumeration;
pub mod expansions;
pub mod factors;
pub mod graeffe;
mod head;
pub mod headed;
pub mod horner;
mod lists;
pub mod literal;
pub mod reciprocal;
pub mod signs;
pub mod squaring;
pub mod sums;
mod working;

use super::ledger::Ledger;
use super::opinion::Opinion;
use crate::audit::kind::StepKind;
use crate::notation::{Row, Table};
use crate::prose::{Script, Token, TokenKind};
use crate::source::{Document, Span};

/// A table that comes up for judgement.
#[derive(Clone, Copy)]
pub struct Tableau<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub ledger: &'a Ledger,
    pub span: Span,
    pub rows: &'a [Row],
    /// The index that its first finding will have in the record.
    pub id: usize,
    /// Only agreement is of interest, so that no slip need be looked for.
    pub is_trial: bool,
}

/// The most rows, and the most numbers in a row, of a table that is recomputed whole.
const LARGEST: usize = 48;
/// The most tokens before a table that are searched for its values.
const LOOK_BACK: usize = 80;

impl Tableau<'_> {
    /// The table as it stands in the text. Layouts that read it so seldom show which equation was
    /// meant, and a trial passes over them.
    fn printed(&self) -> Option<&Table> {
        let tables = &self.script.tables;
        let at = tables.partition_point(|table| table.span.start < self.span.start);
        tables.get(at).filter(|_| !self.is_trial)
    }

    /// One finding for a table that looks like the working of an example, and fits no method.
    pub fn unexplained(&self) -> Option<Opinion> {
        let is_working =
            |row: &&Row| row.is_of_signs() || (row.caption.is_empty() && !row.algebraic);
        let mut working = self.rows.iter().filter(is_working);
        let first = working.next()?;
        let is_table = 2 * (working.count() + 1) > self.rows.len().max(2);
        let is_equations = self
            .rows
            .iter()
            .flat_map(|row| &row.cells)
            .all(|cell| cell.label.is_some());
        let reason = "this table fits none of the known ways of working";
        (is_table && (first.is_of_signs() || !is_equations) && !self.ledger.equations.is_empty())
            .then(|| Opinion::unchecked(first.span, StepKind::Table, reason))
    }
}

fn is_small(rows: &[Row]) -> bool {
    rows.len() <= LARGEST
        && rows
            .iter()
            .all(|row| row.cells.len() + row.signs.len() <= LARGEST)
}

/// The sentence that leads up to an offset.
fn tokens_before<'a>(tableau: &Tableau<'a>, offset: usize) -> &'a [Token] {
    let tokens = &tableau.script.tokens;
    let end = tokens.partition_point(|token| token.span.end <= offset);
    let mut sentences =
        tokens[end.saturating_sub(LOOK_BACK)..end].rsplit(|token| token.kind == TokenKind::Stop);
    sentences
        .find(|sentence| !sentence.is_empty())
        .unwrap_or_default()
}

/// The rows without their first numbers, which only say what each row is for.
fn without_headings(rows: &[Row]) -> Vec<Row> {
    let rest = |row: &Row| Row {
        cells: row.cells.iter().skip(1).cloned().collect(),
        ..row.clone()
    };
    rows.iter().map(rest).collect()
}
