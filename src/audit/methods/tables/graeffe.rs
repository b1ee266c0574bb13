//! Gräffe's rows: each has the coefficients of the equation whose roots are the squares of those of
//! the row above. Under 1, -7, 14, -8 comes 1, -21, 84, -64, or with Encke's signs 1, 21, 84, 64.

use super::head::{self, Head};
use super::working::{Grid, Judged, Overrides, Scheme};
use super::{Tableau, without_headings};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::math::{Poly, Rat};

/// Later rows are too long to be printed in full.
const MOST_ROWS: usize = 8;

/// A row may be headed by its power. Those with powers of ten are left alone.
pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let numbered = tableau.rows.iter().skip_while(|row| row.algebraic);
    let rows = Vec::from_iter(
        numbered
            .take_while(|row| !row.algebraic)
            .take(MOST_ROWS)
            .cloned(),
    );
    [without_headings(&rows), rows].iter().find_map(|rows| {
        let tableau = Tableau { rows, ..*tableau };
        let either =
            |head: &Head| rule(&tableau, head, false).or_else(|| rule(&tableau, head, true));
        let is_apt = rows.len() > 1 && rows.iter().all(|row| row.cells.len() > 2);
        let layouts: [head::HeadLayout; 2] =
            [|poly| Some(row(poly)), |poly| Some(row(&poly.negated()))];
        Some(
            is_apt
                .then(|| head::best(&tableau, &layouts, either))??
                .1
                .opinions,
        )
    })
}

/// From the highest power down, with the first coefficient positive.
fn row(poly: &Poly) -> Vec<Rat> {
    let poly = poly.times(&Rat::from(i64::from(poly.leading().signum())));
    poly.descending()
}

fn rule(tableau: &Tableau, head: &Head, is_negated: bool) -> Option<Judged> {
    // The last number is merely squared, which rules out most tables before any long work.
    let squares = tableau.rows.array_windows().filter(|[above, below]| {
        let lasts = above.cells.last().zip(below.cells.last());
        lasts.is_some_and(|(a, b)| a.figure.value.pow(2) == b.figure.value.abs())
    });
    if 2 * squares.count() + 3 < tableau.rows.len() {
        return None;
    }
    let work = |given: &Overrides| -> Grid {
        let mut grid = vec![given.row(0, head.numbers.iter().cloned())];
        for at in 1..tableau.rows.len() {
            let squared = Poly::from_descending(&grid[at - 1]).root_squares();
            let squared = if is_negated {
                squared.negated()
            } else {
                squared
            };
            grid.push(given.row(at, row(&squared).into_iter()));
        }
        grid
    };
    let line = tableau.document.line(head.span.start);
    let step = |at: usize| {
        let text = match at {
            0 => format!("setting out the coefficients of the equation on line {line}"),
            _ => "squaring the roots of the row above".into(),
        };
        Step::new(StepKind::Substitution, Some("graeffe"), text, head.span)
    };
    let scheme = Scheme {
        work: &work,
        step: &step,
        cut: &|_| false,
        inherited: head.inherited.clone(),
        copies_head: true,
    };
    // The first row agrees with the equation in any tableau, so it shows nothing.
    let below: usize = tableau.rows[1..].iter().map(|row| row.cells.len()).sum();
    scheme.within(below / 5, tableau, tableau.rows, tableau.id)
}
