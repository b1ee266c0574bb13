//! The tableau for the squares of the roots.
//!
//! Under the coefficients stand their squares; then the doubled products of those one place to
//! either side, two places, and so on, taken negatively and positively in turn; then the sums of
//! the columns. Beecroft alternates the signs of the sums afterwards, and others in the tableau.

use super::Tableau;
use super::head::{self, Head};
use super::working::{Grid, Judged, Overrides, Scheme};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::math::{Poly, Rat};

pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let [first, _, _, _, ..] = tableau.rows else {
        return None;
    };
    if first.cells.len() < 2 {
        return None;
    }
    let descending = |poly: &Poly| Some(poly.descending());
    let either = |head: &Head| {
        let ways = [false, true].into_iter();
        let judged = ways.filter_map(|alternate| rule(tableau, head, alternate));
        judged.min_by_key(|judged| judged.misses)
    };
    Some(head::best(tableau, &[descending], either)?.1.opinions)
}

fn rule(tableau: &Tableau, head: &Head, alternate: bool) -> Option<Judged> {
    let numbers = &head.numbers;
    let last = tableau.rows.len() - 1;
    let mut distances: Vec<usize> = (0..numbers.len().div_ceil(2)).collect();
    if distances.len() + 1 > last {
        // A row of ciphers is not printed.
        distances.retain(|distance| products(numbers, *distance, false).any(|it| !it.is_zero()));
    }
    if distances.len() + 1 != last {
        return None;
    }
    let line = tableau.document.line(head.span.start);
    let step = |at: usize| {
        let text: String = match at.checked_sub(1).map(|at| distances.get(at)) {
            None => format!("setting out the coefficients of the equation on line {line}"),
            Some(Some(0)) => "squaring the coefficients".into(),
            Some(Some(distance)) => format!(
                "doubling the products of the coefficients that stand {} places apart",
                2 * distance
            ),
            Some(None) => "summing the columns".into(),
        };
        Step::new(StepKind::Substitution, Some("beecroft"), text, head.span)
    };
    let work = |given: &Overrides| -> Grid {
        let mut grid = vec![given.row(0, numbers.iter().cloned())];
        let mut sums = vec![Rat::zero(); numbers.len()];
        for &distance in &distances {
            let row = given.row(grid.len(), products(&grid[0], distance, alternate));
            for (sum, product) in sums[distance..].iter_mut().zip(&row) {
                *sum = &*sum + product;
            }
            grid.push(row);
        }
        grid.push(given.row(last, sums.into_iter()));
        grid
    };
    let scheme = Scheme {
        work: &work,
        step: &step,
        cut: &|at| tableau.rows[at].open,
        inherited: head.inherited.clone(),
        copies_head: true,
    };
    scheme.judge(tableau, tableau.rows, tableau.id)
}

/// What the coefficients at `distance` to either side add to each column that has both.
fn products(numbers: &[Rat], distance: usize, alternate: bool) -> impl Iterator<Item = Rat> {
    let pairs = numbers.iter().zip(numbers.iter().skip(2 * distance));
    pairs.enumerate().map(move |(at, (left, right))| {
        let size: i64 = if distance == 0 { 1 } else { 2 };
        let turns = if alternate { at } else { distance };
        left * right * Rat::from(if turns.is_multiple_of(2) { size } else { -size })
    })
}
