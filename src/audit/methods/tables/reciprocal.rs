//! Beecroft's process (b): the division of unity by f, with the coefficients detached.
//!
//! The first row is the divisor after its leading 1, with the signs changed. Each later row opens
//! with the sum of a column, which is the next coefficient of the quotient, and goes on with the
//! first row multiplied by it. The first of the products has no sum before it.

use super::Tableau;
use super::head::{self, Head, UNVOUCHED_MISSES};
use super::working::{Grid, Judged, Overrides, Scheme};
use crate::audit::kind::StepKind;
use crate::audit::methods::engines::beecroft::series::{BEYOND, LENGTH};
use crate::audit::methods::ledger::{Entry, Series};
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::tracked::Tracked;
use crate::math::{Poly, Rat};
use crate::notation::MAX_BITS;

/// A first row that no equation vouches for is tried on so many rows before the rest are computed.
const OPENING: usize = 3;

pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let [first, _, _, ..] = tableau.rows else {
        return None;
    };
    if first.cells.len() < 2 {
        return None;
    }
    let reversed = |poly: &Poly| divisor(&poly.reversed());
    let (head, judged) = head::best(tableau, &[divisor, reversed], |head| rule(tableau, head))?;
    let series = series(tableau, &head, &judged);
    let mut opinions = judged.opinions;
    opinions.last_mut()?.entries.push(Entry::Series(series));
    Some(opinions)
}

fn divisor(poly: &Poly) -> Option<Vec<Rat>> {
    let (first, rest) = poly.coefficients().split_first()?;
    rest.iter().map(|next| (-next).over(first)).collect()
}

/// How many coefficients of the quotient are ciphers after the first. They have no rows.
fn ciphers(head: &[Rat]) -> usize {
    head.iter().take_while(|number| number.is_zero()).count()
}

/// How many coefficients of the quotient are computed for the statements after the table.
fn length(tableau: &Tableau) -> usize {
    LENGTH.max(tableau.rows.len() + BEYOND)
}

fn rule(tableau: &Tableau, head: &Head) -> Option<Judged> {
    let skipped = ciphers(&head.numbers);
    // Most tables are ruled out by their first products, before the long numbers are computed.
    let factor = head.numbers.get(skipped)?;
    let second = tableau.rows.get(1)?;
    let is_printed = |number: &Rat| {
        let product = number * factor;
        let near = |value: &Rat| (value - &product).abs() < Rat::one();
        second.cells.iter().any(|cell| near(&cell.figure.value))
    };
    if !head.numbers.iter().any(is_printed) {
        return None;
    }
    let bits = head.numbers.iter().map(Rat::bits).max()?;
    if bits * length(tableau) as u64 > MAX_BITS {
        return None;
    }
    let line = tableau.document.line(head.span.start);
    let step = |at: usize| {
        let text = match at {
            0 => format!("changing the signs of the divisor on line {line}"),
            1 => format!("multiplying the first row by a_{}", at + skipped),
            _ => format!(
                "summing the column for a_{} and multiplying the first row by it",
                at + skipped
            ),
        };
        Step::new(StepKind::Series, Some("beecroft"), text, head.span)
    };
    let scheme = Scheme {
        work: &|given| work(&head.numbers, tableau.rows.len(), given),
        step: &step,
        cut: &|at| at > 0 || tableau.rows[0].open,
        inherited: head.inherited.clone(),
        copies_head: true,
    };
    if head.source.is_none() {
        let opening = tableau.rows.get(..OPENING)?;
        let short = Scheme {
            work: &|given| work(&head.numbers, OPENING, given),
            inherited: None,
            ..scheme
        };
        short.within(UNVOUCHED_MISSES, tableau, opening, tableau.id)?;
    }
    scheme.judge(tableau, tableau.rows, tableau.id)
}

fn work(head: &[Rat], count: usize, given: &Overrides) -> Grid {
    let skipped = ciphers(head);
    let head = given.row(0, head.iter().cloned());
    let mut columns = head.clone();
    columns.resize(skipped + count + head.len(), Rat::zero());
    let mut grid = vec![head.clone()];
    for at in 1..count {
        let column = skipped + at - 1;
        let sum = (at > 1).then(|| given.or(at, 0, columns[column].clone()));
        let factor = sum.clone().unwrap_or_else(|| columns[column].clone());
        let products = head.iter().map(|number| number * &factor);
        let row = given.row(at, sum.into_iter().chain(products));
        for (total, product) in columns[column + 1..]
            .iter_mut()
            .zip(&row[usize::from(at > 1)..])
        {
            *total = &*total + product;
        }
        grid.push(row);
    }
    grid
}

/// The quotient, for the statements that go on from the table.
fn series(tableau: &Tableau, head: &Head, judged: &Judged) -> Series {
    let skipped = ciphers(&head.numbers);
    let terms = |given: &Overrides| -> Vec<Rat> {
        let grid = work(&head.numbers, length(tableau), given);
        let opening = grid
            .iter()
            .take(1)
            .flat_map(|row| row.iter().take(skipped + 1));
        let sums = grid.iter().skip(2).filter_map(|row| row.first());
        std::iter::once(Rat::one())
            .chain(opening.chain(sums).cloned())
            .collect()
    };
    let changed = head.numbers.iter().map(|number| -number);
    let divisor: Poly = [Rat::one()].into_iter().chain(changed).collect();
    let right = Poly::constant(Rat::one()).series_over(&divisor, skipped + length(tableau));
    let mut cells = tableau.rows.iter().flat_map(|row| &row.cells);
    let label = cells.find_map(|cell| cell.label);
    Series {
        terms: Tracked {
            printed: judged
                .printed
                .as_ref()
                .map(|(given, fault)| (terms(given), *fault)),
            ..Tracked::plain(right.unwrap_or_default())
        },
        source: head.source,
        letter: label.map(|name| name.letter),
        scale: Rat::one(),
        highest: skipped + tableau.rows.len() - 1,
        span: head.span,
    }
}
