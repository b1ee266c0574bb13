//! Lagrange's table: the values of the equation at 0, 1, 2, … and their differences of each order.

use super::Tableau;
use crate::audit::case::{Ruling, Standing, Step};
use crate::audit::figure::{self, Closeness};
use crate::audit::ledger::Equation;
use crate::math::Rat;
use crate::methods::lagrange;
use crate::notation::{Figure, Row, Slip};

/// `None` unless most rows are rows of the table, each right but for at most one number in four.
pub fn judge(tableau: &Tableau) -> Option<Vec<Ruling>> {
    let Tableau {
        document,
        ledger,
        rows,
        ..
    } = tableau;
    let equation: &Equation = ledger.equations.last()?;
    let columns: usize = rows.iter().map(|row| row.cells.len()).max()?;
    let table: Vec<Vec<Rat>> =
        lagrange::differences(&equation.poly.right, &Rat::zero(), &Rat::one(), columns);
    let rule = |row: &Row| -> Option<Ruling> {
        let wrong = |due: &[Rat]| -> Vec<(&Figure, Rat)> {
            let pairs = row
                .cells
                .iter()
                .map(|cell| &cell.figure)
                .zip(due.iter().cloned());
            pairs.filter(|(figure, due)| figure.value != *due).collect()
        };
        let orders = table.iter().enumerate();
        let (order, due) = orders.min_by_key(|(_, due)| wrong(due).len())?;
        let wrong: Vec<(&Figure, Rat)> = wrong(due);
        if row.cells.len() < 3 || 4 * wrong.len() > row.cells.len() {
            return None;
        }
        let line: usize = document.line(equation.span.start);
        let text: String = match order {
            0 => format!("putting 0, 1, 2, … in the equation on line {line}"),
            _ => format!("taking differences of order {order} for the equation on line {line}"),
        };
        let step: Step = Step::new("evaluation", Some("lagrange"), text, equation.span);
        let due: Vec<String> = due
            .iter()
            .take(row.cells.len())
            .map(Rat::to_string)
            .collect();
        let Some((printed, right)) = wrong.first() else {
            let weight: f64 = row.cells.len() as f64;
            return Some(Ruling::follows(
                row.span,
                step,
                due.join(", "),
                Closeness::Agrees,
                Standing::Clear,
                weight,
            ));
        };
        let mend = |(figure, due): &(&Figure, Rat)| -> Vec<Slip> {
            figure::mend(figure, &due.clone().into(), &document.text, ".")
                .into_iter()
                .collect()
        };
        let parts: Vec<Vec<Slip>> = wrong.iter().map(mend).collect();
        let headline: String = format!("{} should be {right}", printed.value);
        Some(Ruling::differs(
            row.span,
            step,
            due.join(", "),
            headline,
            &parts,
        ))
    };
    let rulings: Vec<Ruling> = rows.iter().filter_map(rule).collect();
    (2 * rulings.len() > rows.len()).then_some(rulings)
}
