//! Columns that are added up under a rule.
//!
//! A total that fails accuses nobody: ciphers may be omitted above it, and nothing shows which
//! number is the wrong one.

use super::Tableau;
use super::align::align;
use super::working::listed;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::Rat;
use crate::notation::Row;

pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let (total, terms) = tableau.rows.split_last()?;
    let [first, .., last] = terms else {
        return None;
    };
    let ruled = total.ruled || last.cells.iter().any(|cell| cell.underlined);
    let is_full = |row: &Row| !row.algebraic && row.cells.len() == total.cells.len();
    if !ruled || total.cells.is_empty() || !tableau.rows.iter().all(is_full) {
        return None;
    }
    let sum = |at: usize| {
        terms
            .iter()
            .fold(Rat::zero(), |sum, row| &sum + &row.cells[at].figure.value)
    };
    let due: Vec<Rat> = (0..total.cells.len()).map(sum).collect();
    let alignment = align(&total.cells, &due, false);
    let text = "adding the rows above, as they are printed,";
    let step = Step::new(StepKind::Arithmetic, None, text, first.span.to(last.span));
    alignment.fits().then(|| {
        vec![Opinion::follows(
            total.span,
            step,
            listed(&due),
            alignment.closeness,
            Standing::Clear,
            0.0,
        )]
    })
}
