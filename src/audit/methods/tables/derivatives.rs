//! Budan's and Fourier's table in figures: a value of the unknown, the polynomial and its derivatives
//! there, and perhaps their variations. For x^3 - 7x - 7, one row is 3, -1, 20, 18, 6, 1.

use super::head::mentioned;
use super::working::{Grid, Overrides, Scheme};
use super::{Tableau, without_headings};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::{Poly, Rat};
use crate::methods::sturm;
use crate::notation::Row;

/// The derivatives may be written from either end, or the higher ones left out. Divided by the
/// factorials, they are the coefficients of the equation with its roots diminished.
pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let headed = Vec::from_iter(tableau.rows.iter().skip_while(|row| row.algebraic).cloned());
    let rows = without_headings(&headed);
    let width = rows.first()?.cells.len();
    let is_even = |row: &Row| row.cells.len() == width && !row.algebraic;
    if width == 0 || rows.len() < 2 || !rows.iter().all(is_even) || !super::is_small(&rows) {
        return None;
    }
    let x = |at: usize| &headed[at].cells[0].figure.value;
    let recent = tableau.ledger.recent(RECENT);
    let recent = recent.map(|(_, it)| (it.poly.working().clone(), it.unknown, it.span));
    let mut found = Vec::new();
    for (f, unknown, span) in recent
        .chain(mentioned(tableau))
        .filter(|it| width <= it.0.degree() + 2)
    {
        let line = tableau.document.line(span.start);
        let step = |at: usize| {
            let more = if width > 1 {
                " and in its derivatives"
            } else {
                ""
            };
            let text = format!(
                "putting {unknown} = {} in the polynomial on line {line}{more}",
                x(at)
            );
            Step::new(StepKind::Evaluation, None, text, span)
        };
        for (is_divided, is_reversed) in
            [(false, false), (false, true), (true, false), (true, true)]
        {
            let due = |at: usize| {
                let mut due = match is_divided {
                    true => f.shifted(x(at)).coefficients().to_vec(),
                    false => sturm::derivatives(&f)
                        .iter()
                        .map(|it| it.at(x(at)))
                        .collect(),
                };
                if is_reversed {
                    due.reverse();
                }
                due.push(Rat::from(
                    Poly::sign_changes(due.iter().map(Rat::signum)) as i64
                ));
                due
            };
            let grid: Grid = (0..rows.len()).map(due).collect();
            let row =
                |given: &Overrides, at: usize| given.row(at, grid[at].iter().take(width).cloned());
            let scheme = Scheme {
                work: &|given| (0..rows.len()).map(|at| row(given, at)).collect(),
                step: &step,
                cut: &|_| false,
                inherited: None,
                copies_head: false,
            };
            found.extend(scheme.judge(tableau, &rows, tableau.id));
        }
    }
    Some(found.into_iter().min_by_key(|it| it.misses)?.opinions)
}
