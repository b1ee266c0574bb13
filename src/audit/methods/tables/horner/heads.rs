//! The coefficients that a tableau of Horner's may start from.

use super::numbers::{FigureGroup, Licence, NumberLine};
use super::reading::{Habit, HornerPlan, Placement};
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::tables::head::mentioned;
use crate::audit::methods::thresholds::RECENT;
use crate::math::{Poly, Rat};
use crate::notation::Name;
use crate::source::Span;

const HIGHEST_DEGREE: usize = 12;
/// A first line sets out an equation if it has three of its numbers, or two with so many figures.
const TELLING_FIGURES: usize = 8;

#[derive(Clone, Debug)]
pub struct Opening {
    pub plan: HornerPlan,
    pub origin: Origin,
    pub span: Span,
    /// The coefficients are those of the equation in 1/x, as for the trial of a divisor.
    pub reversed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The equation at an index of the ledger.
    Ledger(usize),
    /// The same with its signs alternated, for a negative root.
    Negated,
    /// An equation as the fault at an index of the record left it.
    Fault(usize),
    /// A polynomial in this letter that the text has mentioned.
    Mentioned(Name),
    /// Only the first line itself.
    Printed,
}

/// The equations that the first line resembles, the likeliest first.
pub fn stated(tableau: &Tableau, first: &NumberLine) -> Vec<Opening> {
    let mut polys: Vec<(Poly, Origin, Span)> = Vec::new();
    for (index, equation) in tableau.ledger.recent(RECENT) {
        let span = equation.span;
        polys.push((equation.poly.working().clone(), Origin::Ledger(index), span));
        // The trial of an amended equation asks only whether the table starts from that one.
        if tableau.is_trial {
            continue;
        }
        let printed = equation.poly.printed.iter();
        polys.extend(printed.map(|(poly, fault)| (poly.clone(), Origin::Fault(*fault), span)));
        polys.push((equation.poly.working().negated(), Origin::Negated, span));
    }
    polys
        .extend(mentioned(tableau).map(|(poly, name, span)| (poly, Origin::Mentioned(name), span)));
    let mut found: Vec<(usize, Opening)> = Vec::new();
    for (at, (poly, origin, span)) in polys.iter().enumerate() {
        let is_new = polys[..at].iter().all(|other| other.0 != *poly);
        if is_new && (2..=HIGHEST_DEGREE).contains(&poly.degree()) && may_open(poly, first) {
            let falling = poly.descending();
            let heads = layouts(&falling, *origin, *span).into_iter();
            let heads = heads.filter(|head| !tableau.is_trial || is_set_out(head, first));
            found.extend(heads.filter_map(|head| Some((misses(&head, first)?, head))));
        }
    }
    found.sort_by_key(|pair| pair.0);
    found.into_iter().map(|pair| pair.1).collect()
}

/// The first line as it stands, and without a multiplier at either end.
pub fn printed(first: &NumberLine) -> Vec<Opening> {
    let all: Vec<Rat> = first
        .cells
        .iter()
        .map(|it| it.figure.value.clone())
        .collect();
    let parts = [&all[..all.len() - 1], &all[1..], &all];
    let mut heads: Vec<Opening> = Vec::new();
    for part in parts {
        if let [lead, middle @ .., last] = part
            && (1..HIGHEST_DEGREE).contains(&middle.len())
            && !lead.is_zero()
        {
            let turned: Vec<Rat> = part[..part.len() - 1]
                .iter()
                .cloned()
                .chain([-last])
                .collect();
            let rising: Vec<Rat> = part.iter().rev().cloned().collect();
            let rows = [
                (part.to_vec(), false, false),
                (turned, true, false),
                (rising, false, true),
            ];
            heads.extend(rows.map(|(row, transposed, mirrored)| {
                Opening::new(
                    row,
                    (transposed, mirrored, mirrored),
                    Origin::Printed,
                    first.span,
                )
            }));
        }
    }
    heads
}

impl Opening {
    fn new(
        head: Vec<Rat>,
        (transposed, mirrored, reversed): (bool, bool, bool),
        origin: Origin,
        span: Span,
    ) -> Opening {
        let habit = Habit {
            transposed,
            mirrored,
            ..Habit::default()
        };
        Opening {
            plan: HornerPlan {
                head,
                habit,
                stages: Vec::new(),
                given: Vec::new(),
            },
            origin,
            span,
            reversed,
        }
    }
}

fn layouts(falling: &[Rat], origin: Origin, span: Span) -> Vec<Opening> {
    let changed: Vec<Rat> = falling.iter().map(|number| -number).collect();
    let rising: Vec<Rat> = falling.iter().rev().cloned().collect();
    let rows = [
        (falling, (false, false, false)),
        (falling, (true, false, false)),
        (&changed, (false, false, false)),
        (&changed, (true, false, false)),
        (&rising, (false, true, true)),
        (&rising, (false, false, true)),
    ];
    let usable = rows.into_iter().filter(|(row, _)| !row[0].is_zero());
    usable
        .map(|(row, ways)| Opening::new(row.to_vec(), ways, origin, span))
        .collect()
}

/// Whether two numbers of the first line are coefficients, signs apart, as every layout needs.
fn may_open(poly: &Poly, first: &NumberLine) -> bool {
    let is_coefficient = |number: &FigureGroup| {
        let mut coefficients = poly.coefficients().iter();
        coefficients.any(|value| number.against(value, Licence::default()).is_some())
    };
    let cells = first.numbers.iter();
    cells
        .filter(|cell| cell.iter().any(is_coefficient))
        .nth(1)
        .is_some()
}

/// Whether the first line has every coefficient but the ciphers, in order and signs apart.
fn is_set_out(head: &Opening, first: &NumberLine) -> bool {
    let stands_for = |cell: &[FigureGroup], value: &Rat| {
        let mut numbers = cell.iter();
        numbers.any(|number| number.against(value, Licence::default()).is_some())
    };
    let mut due: Vec<&Rat> = head.plan.head.iter().filter(|it| !it.is_zero()).collect();
    if head.plan.habit.mirrored {
        due.reverse();
    }
    let mut cells = first.numbers.iter();
    due.iter()
        .all(|value| cells.any(|cell| stands_for(cell, value)))
}

/// How many numbers of the first line are amiss, if it resembles the head. One at an end may be the
/// multiplier.
fn misses(head: &Opening, first: &NumberLine) -> Option<usize> {
    let plan = head.plan.clone();
    let reading = plan.read(std::slice::from_ref(first));
    let marks = || reading.marks.iter().flatten();
    let right = || marks().filter(|mark| matches!(mark.fit, Placement::Right(..)));
    let figures: usize = right()
        .map(|mark| first.numbers[mark.cell][mark.more].figures)
        .sum();
    let wrong = marks()
        .filter(|mark| matches!(mark.fit, Placement::Wrong(_)))
        .count();
    let is_whole =
        right().count() + wrong >= head.plan.head.iter().filter(|it| !it.is_zero()).count();
    let is_telling =
        (is_whole && right().count() >= 3) || (right().count() >= 2 && figures >= TELLING_FIGURES);
    (is_telling && wrong <= 1 && reading.misses() <= wrong + 1).then_some(reading.misses() + wrong)
}
