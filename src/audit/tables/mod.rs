//! Judges tables, one claim a row.

mod differences;

use super::case::Ruling;
use super::ledger::Ledger;
use crate::notation::Row;
use crate::prose::Script;
use crate::source::{Document, Span};

/// A table that comes up for judgement.
pub struct Tableau<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub ledger: &'a Ledger,
    pub span: Span,
    pub rows: &'a [Row],
    /// The index that its first finding will have in the record.
    pub id: usize,
}

/// A method gives `None` for a table that is not its own. Its rulings may carry ledger entries.
type Method = fn(&Tableau) -> Option<Vec<Ruling>>;

/// The first that accepts a table judges it.
const METHODS: &[Method] = &[differences::judge];

pub fn judge(tableau: &Tableau) -> Vec<Ruling> {
    METHODS
        .iter()
        .find_map(|method| method(tableau))
        .unwrap_or_default()
}
