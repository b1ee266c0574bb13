//! A substitution expanded in rows of detached coefficients, and added. For x^3 - 2x - 5 and
//! x = y + 2 the rows are 1, 6, 12, 8, then -2, -4, then -5, and their sum is 1, 6, 10, -1.

use super::Tableau;
use super::working::{Grid, Overrides, Scheme};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::Poly;
use crate::methods::newton;
use crate::notation::Row;

/// Each row may open with its term, and the table with a row of headings.
pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let by = tableau.ledger.substitutions.last()?;
    let put = by
        .map
        .working()
        .polynomial()
        .filter(|put| put.degree() == 1 && put.leading().is_one())?;
    let mut equations = tableau
        .ledger
        .recent(RECENT)
        .filter(|it| it.1.unknown == by.old);
    equations.find_map(|(_, equation)| {
        let expansions = newton::expansions(equation.poly.working(), &put.coefficient(0));
        let headings = tableau
            .rows
            .len()
            .checked_sub(expansions.len() + 1)
            .filter(|it| *it < 2)?;
        let lengths = expansions
            .iter()
            .map(|it| it[1].degree() + 1)
            .chain([equation.degree() + 1]);
        let coefficients = |(row, length): (&Row, usize)| {
            let cells = row.cells[row.cells.len().saturating_sub(length)..].to_vec();
            let span = cells.first()?.span.to(cells.last()?.span);
            let is_detached = row.caption.iter().all(|it| it.end <= span.start);
            is_detached.then(|| Row {
                span,
                cells,
                ..row.clone()
            })
        };
        let rows: Vec<_> = tableau.rows[headings..]
            .iter()
            .zip(lengths)
            .map(coefficients)
            .collect::<Option<_>>()?;
        let work = |given: &Overrides| -> Grid {
            let row = |at: usize, poly: &Poly| given.row(at, poly.descending().into_iter());
            let mut grid = Vec::from_iter(
                expansions
                    .iter()
                    .enumerate()
                    .map(|(at, it)| row(at, &it[1])),
            );
            let polys = grid.iter().map(|row| Poly::from_descending(row));
            let sum = polys.fold(Poly::default(), |sum, poly| &sum + &poly);
            grid.push(row(grid.len(), &sum));
            grid
        };
        let step = |at: usize| {
            let text = match expansions.get(at) {
                Some([term, _]) => format!(
                    "putting {} = {} in {}",
                    by.old,
                    put.show(&by.new.to_string()),
                    term.show(&by.old.to_string())
                ),
                None => "adding the rows above".into(),
            };
            Step::new(
                StepKind::Substitution,
                None,
                text,
                equation.span.to(by.span),
            )
        };
        let scheme = Scheme {
            work: &work,
            step: &step,
            cut: &|_| false,
            inherited: None,
            copies_head: false,
        };
        Some(scheme.judge(tableau, &rows, tableau.id)?.opinions)
    })
}
