//! Lists of numbers in a sentence: the results of putting several values for the unknown, and their
//! differences.

use std::ops::Range;

use super::align::{Alignment, align};
use super::enumeration::{FEWEST_VALUES, NumberList, lists};
use super::working::listed;
use super::{Tableau, differences};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::Rat;
use crate::notation::Row;

/// Judges the lists in the sentence that these tokens make. `tableau` has no rows.
pub fn judge(tableau: &Tableau, sentence: Range<usize>) -> Vec<Opinion> {
    if tableau.ledger.equations.is_empty() {
        return Vec::new();
    }
    let lists = lists(tableau, &tableau.script.tokens[sentence]);
    let Some(at) = lists.iter().position(NumberList::is_long) else {
        return Vec::new();
    };
    let equations = tableau.ledger.recent(RECENT);
    equations
        .map(|(_, equation)| results(tableau, equation, &lists[at], &lists[at + 1..]))
        .find(|opinions| !opinions.is_empty())
        .unwrap_or_default()
}

/// The values of the equation at the numbers of `put`, and then their differences in order.
fn results(
    tableau: &Tableau,
    equation: &Equation,
    put: &NumberList,
    lists: &[NumberList],
) -> Vec<Opinion> {
    let mut opinions: Vec<Opinion> = Vec::new();
    if put.label().is_some_and(|name| name != equation.unknown) {
        return opinions;
    }
    let values: Vec<Rat> = put
        .row
        .cells
        .iter()
        .map(|it| it.figure.value.clone())
        .collect();
    let mut due: Vec<Rat> = values
        .iter()
        .map(|x| equation.poly.working().at(x))
        .collect();
    // What the latest faulty list leads to, with the index of its finding.
    let mut printed: Option<(Vec<Rat>, usize)> = None;
    let differenced = |row: &[Rat]| Vec::from_iter(row.array_windows().map(|[a, b]| b - a));
    for list in lists {
        let (order, cells) = (opinions.len(), &list.row.cells);
        let named = order > 0 && list.ordinal == Some(order);
        if cells.len() != due.len() || !(list.is_long() || named) {
            continue;
        }
        let sound = align(cells, &due, false);
        let step = differences::step(tableau, equation, &listed(&values), order);
        let (used, standing) = match &printed {
            Some((other, fault)) if *other != due && sound.fits() => {
                (&due, Standing::Mends(*fault))
            }
            Some((other, fault)) if !sound.fits() && align(cells, other, false).fits() => {
                (other, Standing::BuildsOn(*fault))
            }
            _ => (&due, Standing::Clear),
        };
        // Two numbers that agree might do so by chance, unless the words say what they are.
        let may_differ = named || put.label().is_some() || cells.len() > FEWEST_VALUES;
        let Some(opinion) = rule(tableau, &list.row, used, step, standing, may_differ) else {
            continue;
        };
        let own: Vec<Rat> = cells.iter().map(|it| it.figure.value.clone()).collect();
        let fault = standing.carries().unwrap_or(tableau.id + order);
        printed = (!sound.fits()).then(|| (differenced(&own), fault));
        due = differenced(&due);
        opinions.push(opinion);
    }
    opinions
}

/// `None` if more than one number is wrong, for then the list may be something else.
fn rule(
    tableau: &Tableau,
    row: &Row,
    due: &[Rat],
    step: Step,
    standing: Standing,
    may_differ: bool,
) -> Option<Opinion> {
    let Alignment {
        misses, closeness, ..
    } = align(&row.cells, due, false);
    let (span, computed) = (row.span, listed(due));
    match misses.as_slice() {
        [] => Some(Opinion::follows(
            span,
            step,
            computed,
            closeness,
            standing,
            due.len() as f64,
        )),
        [miss] if may_differ && row.cells.len() == due.len() => {
            let slips = Vec::from_iter(miss.mend(&row.cells, due, &tableau.document.text));
            Some(Opinion::differs(
                span,
                step,
                computed,
                miss.headline(&row.cells, due),
                &[slips],
            ))
        }
        _ => None,
    }
}
