//! Lagrange's table: the values of the equation at equal steps, and their differences.
//!
//! With the highest differences at the top, the table is built downwards by addition from its
//! first column. With the values at the top, it is built by subtraction.

use super::enumeration::{FEWEST_VALUES, lists};
use super::working::{Grid, Judged, Overrides, Scheme, listed};
use super::{Tableau, tokens_before};
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::Rat;
use crate::methods::lagrange;
use crate::notation::{Cell, Row};

/// The values that are put for the unknown.
#[derive(Clone, Debug, PartialEq)]
struct Progression {
    start: Rat,
    step: Rat,
}

/// The values of the unknown may head the table, or be stated before it, or be 0, 1, 2, ….
pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let (first, rest) = tableau.rows.split_first()?;
    if first.cells.len() < FEWEST_VALUES || !super::is_small(tableau.rows) {
        return None;
    }
    let natural = Progression {
        start: Rat::zero(),
        step: Rat::one(),
    };
    let headed = Progression::of(&first.cells).map(|heading| (heading, rest));
    let stated = Progression::before(tableau).filter(|stated| *stated != natural);
    let unheaded = stated
        .into_iter()
        .chain([natural])
        .map(|it| (it, tableau.rows));
    let mut found: Vec<Judged> = Vec::new();
    for (progression, rows) in unheaded.chain(headed) {
        for (_, equation) in tableau.ledger.recent(RECENT) {
            let ways = [true, false].into_iter();
            found.extend(ways.filter_map(|up| rule(tableau, rows, equation, &progression, up)));
        }
    }
    Some(
        found
            .into_iter()
            .min_by_key(|judged| judged.misses)?
            .opinions,
    )
}

impl Progression {
    /// The values that the words before a table put for the unknown.
    fn before(tableau: &Tableau) -> Option<Progression> {
        let lists = lists(tableau, tokens_before(tableau, tableau.span.start));
        let mut long = lists.iter().filter(|list| list.is_long());
        long.find_map(|list| Progression::of(&list.row.cells))
    }

    /// `None` unless the numbers go by equal steps.
    fn of(cells: &[Cell]) -> Option<Progression> {
        let mut steps = cells
            .array_windows()
            .map(|[a, b]| &b.figure.value - &a.figure.value);
        let step = steps.next().filter(|step| !step.is_zero())?;
        steps.all(|next| next == step).then(|| Progression {
            start: cells[0].figure.value.clone(),
            step,
        })
    }
}

/// How the differences of an order are got. `put` lists the values of the unknown.
pub fn step(tableau: &Tableau, equation: &Equation, put: &str, order: usize) -> Step {
    let line = tableau.document.line(equation.span.start);
    let mut text = format!("putting {put} in the equation on line {line}");
    if order > 0 {
        text += &format!(" and taking differences of order {order}");
    }
    Step::new(StepKind::Evaluation, Some("lagrange"), text, equation.span)
}

fn rule(
    tableau: &Tableau,
    rows: &[Row],
    equation: &Equation,
    Progression { start, step: by }: &Progression,
    by_addition: bool,
) -> Option<Judged> {
    if rows.len() > equation.degree() + 1 {
        return None;
    }
    let top = rows.len().checked_sub(1)?;
    let columns = rows.iter().map(|row| row.cells.len()).max()? + top;
    let sound = lagrange::differences(equation.poly.working(), start, by, columns);
    let order = |at: usize| if by_addition { top - at } else { at };
    let work = |given: &Overrides| -> Grid {
        let mut grid = vec![given.row(0, sound[order(0)].iter().cloned())];
        for at in 1..=top {
            let above = &grid[at - 1];
            let row = if by_addition {
                let mut row = vec![given.or(at, 0, sound[order(at)][0].clone())];
                for place in 1..columns {
                    row.push(given.or(at, place, &row[place - 1] + &above[place - 1]));
                }
                row
            } else {
                given.row(at, above.array_windows().map(|[a, b]| b - a))
            };
            grid.push(row);
        }
        grid
    };
    let put = listed(&[0, 1, 2].map(|k: i64| start + by * Rat::from(k))) + ", …";
    let scheme = Scheme {
        work: &work,
        step: &|at| step(tableau, equation, &put, order(at)),
        cut: &|_| true,
        inherited: None,
        copies_head: false,
    };
    scheme.judge(tableau, rows, tableau.id)
}
