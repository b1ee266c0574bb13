//! Judges tables, one claim a row.

mod differences;

use super::case::Ruling;
use super::ledger::Ledger;
use crate::notation::Row;
use crate::source::Document;

pub fn judge(document: &Document, ledger: &Ledger, rows: &[Row]) -> Vec<Ruling> {
    differences::judge(document, ledger, rows).unwrap_or_default()
}
