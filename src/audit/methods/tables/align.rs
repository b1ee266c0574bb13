//! Sets the numbers of a printed row against those that are due, although no columns guide it.

use crate::audit::methods::figure::{self, Closeness};
use crate::math::Rat;
use crate::notation::{Cell, Slip, SlipKind};
use crate::source::Span;

/// One way in which a row departs from what is due, by index into the cells and the due numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Miss {
    Wrong { cell: usize, due: usize },
    Lacking { before: usize, due: usize },
    Extra { cell: usize },
}

#[derive(Clone, Debug)]
pub struct Alignment {
    pub misses: Vec<Miss>,
    /// The worst of the cells that are not missed.
    pub closeness: Closeness,
    /// How many of the due numbers the row reaches.
    pub reach: usize,
}

/// The alignment with the fewest misses. Ciphers may be omitted, and so may the end if `cut`.
pub fn align(cells: &[Cell], due: &[Rat], cut: bool) -> Alignment {
    let near = |cell: usize, at: usize| compare(&cells[cell], &due[at]);
    let omission = |at: usize| usize::from(!due[at].is_zero());
    // costs[cell][at] is the least number of misses from there to the end.
    let mut costs: Vec<Vec<usize>> = vec![vec![0; due.len() + 1]; cells.len() + 1];
    let paired = |costs: &[Vec<usize>], cell: usize, at: usize| {
        costs[cell + 1][at + 1] + usize::from(near(cell, at) == Closeness::Differs)
    };
    for cell in (0..=cells.len()).rev() {
        for at in (0..=due.len()).rev() {
            costs[cell][at] = match (cell < cells.len(), at < due.len()) {
                (true, true) => paired(&costs, cell, at)
                    .min(costs[cell][at + 1] + omission(at))
                    .min(costs[cell + 1][at] + 1),
                (true, false) => cells.len() - cell,
                (false, true) if !cut => costs[cell][at + 1] + omission(at),
                (false, _) => 0,
            };
        }
    }
    let mut misses: Vec<Miss> = Vec::new();
    let mut closeness = Closeness::Agrees;
    let (mut cell, mut at): (usize, usize) = (0, 0);
    while cell < cells.len() || (at < due.len() && !cut) {
        let cost = costs[cell][at];
        if cell < cells.len() && at < due.len() && cost == paired(&costs, cell, at) {
            match near(cell, at) {
                Closeness::Differs => misses.push(Miss::Wrong { cell, due: at }),
                near => closeness = closeness.max(near),
            }
            (cell, at) = (cell + 1, at + 1);
        } else if at < due.len() && cost == costs[cell][at + 1] + omission(at) {
            misses.extend((omission(at) > 0).then_some(Miss::Lacking {
                before: cell,
                due: at,
            }));
            at += 1;
        } else {
            misses.push(Miss::Extra { cell });
            cell += 1;
        }
    }
    Alignment {
        misses,
        closeness,
        reach: at,
    }
}

impl Alignment {
    pub fn fits(&self) -> bool {
        self.misses.is_empty()
    }
}

impl Miss {
    pub fn headline(self, cells: &[Cell], due: &[Rat]) -> String {
        match self {
            Miss::Wrong { cell, due: at } => {
                let shown = |value: &Rat| figure::shown(&cells[cell].figure, &value.clone().into());
                let printed = shown(&cells[cell].figure.value);
                format!("{printed} should be {}", shown(&due[at]))
            }
            Miss::Lacking { due: at, .. } => format!("the row lacks a term, {}", due[at]),
            Miss::Extra { cell } => {
                format!("the row has a term too many, {}", cells[cell].figure.value)
            }
        }
    }

    pub fn mend(self, cells: &[Cell], due: &[Rat], source: &str) -> Option<Slip> {
        match self {
            Miss::Wrong { cell, due: at } => {
                let row = cells.first()?.span.to(cells.last()?.span).of(source);
                let point = ["\\cdot ", "·"].into_iter().find(|p| row.contains(p));
                let value = due[at].clone().into();
                let mut slip =
                    figure::mend(&cells[cell].figure, &value, source, point.unwrap_or("."))?;
                // The first number of a row needs no plus, whatever ends the row above.
                for edit in slip.edits.iter_mut().filter(|e| cell == 0 && e.text == "+") {
                    edit.text.clear();
                }
                Some(slip)
            }
            Miss::Lacking { before, due: at } => {
                let plus = if due[at].is_negative() { "" } else { "+" };
                let first = cells.first()?;
                let (place, text): (usize, String) = match before.checked_sub(1) {
                    Some(last) => (cells[last].span.end, format!("{plus}{}", due[at])),
                    None if first.figure.sign.is_empty() => {
                        (first.span.start, format!("{}+", due[at]))
                    }
                    None => (first.span.start, due[at].to_string()),
                };
                Some(Slip::new(SlipKind::Figures, Span::at(place), text))
            }
            Miss::Extra { cell } => Some(Slip::new(SlipKind::Figures, cells[cell].span, "")),
        }
    }
}

fn compare(cell: &Cell, due: &Rat) -> Closeness {
    if cell.figure.value == *due {
        Closeness::Agrees
    } else if cell.figure.places() == 0 && due.is_integer() {
        Closeness::Differs
    } else {
        figure::compare(&cell.figure, &due.clone().into())
    }
}
