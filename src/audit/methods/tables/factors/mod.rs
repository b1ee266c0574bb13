//! Beecroft's tableau for a root as a series of convergent factors, and the sum of that series.
//!
//! At each factor the coefficients are multiplied by its powers, and the roots are diminished by
//! unity. Leading terms are dropped as they vanish, until only a division is left.

pub mod divisions;
mod opinions;
mod reading;
mod sheet;

use std::cell::LazyCell;

use self::opinions::{COPYING, RowGround, opinions};
use self::reading::AmendedWork;
use self::sheet::{Ciphers, DueNumber, TableNumbers, Trace};
use super::Tableau;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::thresholds::DEEP_SOURCES;
use crate::math::{Poly, Rat};
use crate::methods::factors;
use crate::notation::{Row, RowPoint, Table};

/// The most numbers in a table that is worked through.
pub const MAX_NUMBERS: usize = 400;
const MAX_DEGREE: usize = 12;
const MAX_FACTORS: usize = 40;
/// The most bits in a factor, which is chosen to be easy to work with.
const FACTOR_BITS: u64 = 32;
/// A leading term may be dropped once the term in x is this many times greater.
const NEGLIGIBLE: i64 = 1_000;
/// A factor with no work after it must be within this ratio of the quotient that suggests it.
const SUITABLE: i64 = 2;

/// One coefficient, as far as it has been worked.
#[derive(Clone)]
struct Column {
    value: Rat,
    places: u32,
    /// The row of its next entry.
    row: usize,
}

pub fn tableau(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let ledger = tableau.ledger;
    // It was judged with the tableau that it continues.
    if ledger.working.span.end == tableau.span.end {
        return Some(Vec::new());
    }
    let cells = || tableau.rows.iter().flat_map(|row| &row.cells);
    if cells().count() > MAX_NUMBERS {
        return None;
    }
    let has_factors = cells().any(|cell| cell.place == RowPoint::Quotient);
    // A single step takes its factor from the words before it.
    let stated = match ledger.values.last() {
        _ if has_factors => None,
        named => Some(named?.value.working().exact()?.clone()),
    };
    let rows = || {
        tableau.rows.iter().chain(
            continuation(tableau)
                .filter(|_| has_factors)
                .into_iter()
                .flatten(),
        )
    };
    let pointed = TableNumbers::of(rows(), true);
    let has_hyphens = pointed.numbers.iter().any(|number| number.hyphen.is_some());
    let sheets: Vec<TableNumbers> = [pointed]
        .into_iter()
        .chain(has_hyphens.then(|| TableNumbers::of(rows(), false)))
        .collect();
    let judge = |sheet: &TableNumbers, equation: &Equation| -> Option<Vec<Opinion>> {
        let poly = equation.poly.working();
        let goes_on = ledger.working.equations.last() == Some(poly);
        let earlier: &[Rat] = if goes_on {
            &ledger.working.factors
        } else {
            &[]
        };
        let method = |trace: &mut Trace| work(trace, poly, earlier, stated.as_ref());
        let reading = AmendedWork::of(sheet, tableau, &method)?;
        let fault = equation.poly.printed.as_ref().map(|(printed, fault)| {
            let mut trace = Trace::new(sheet, Vec::new());
            work(&mut trace, printed, earlier, stated.as_ref());
            (*fault, trace.taken)
        });
        let ground = RowGround {
            kind: StepKind::ConvergentFactors,
            span: equation.span,
            fault,
        };
        Some(opinions(tableau, &reading, &ground))
    };
    // The last equation may be a miscopied repetition of the one that is worked from.
    let equations = ledger
        .recent(DEEP_SOURCES)
        .filter(|pair| (1..=MAX_DEGREE).contains(&pair.1.degree()));
    let mut best: Option<(usize, Vec<Opinion>)> = None;
    for opinions in
        equations.filter_map(|pair| sheets.iter().find_map(|sheet| judge(sheet, pair.1)))
    {
        let unsound = opinions
            .iter()
            .filter(|opinion| !opinion.is_sound())
            .count();
        if unsound == 0 {
            return Some(opinions);
        }
        if best.as_ref().is_none_or(|best| unsound < best.0) {
            best = Some((unsound, opinions));
        }
    }
    best.map(|best| best.1)
}

/// The terms of the series, from the factors of the last tableau.
pub fn summation(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let working = &tableau.ledger.working;
    if working.factors.len() < 2 || tableau.rows.len() > 2 * MAX_FACTORS {
        return None;
    }
    let sheet = TableNumbers::of(tableau.rows, false);
    let method = |trace: &mut Trace| {
        trace.working = working.clone();
        sum(trace, 0);
    };
    let reading = AmendedWork::of(&sheet, tableau, &method)?;
    let ground = RowGround {
        kind: StepKind::Series,
        span: working.span,
        fault: None,
    };
    let mut opinions = opinions(tableau, &reading, &ground);
    opinions
        .iter_mut()
        .for_each(|opinion| opinion.entries.clear());
    Some(opinions)
}

/// The end of a division that a transcriber has put after the sum which was printed beside it.
fn continuation<'a>(tableau: &Tableau<'a>) -> Option<&'a [Row]> {
    let has_factor = |row: &Row| {
        row.cells
            .iter()
            .any(|cell| cell.place == RowPoint::Quotient)
    };
    let tables = &tableau.script.tables;
    let next = tables.partition_point(|table| table.span.start <= tableau.span.start);
    let later = tables[next..].iter().filter(|table| !table.rows.is_empty());
    let is_tail = |table: &&Table| {
        table.rows.len() < MAX_FACTORS
            && table.rows.first().is_some_and(has_factor)
            && table.rows.iter().all(|row| row.body().count() == 1)
    };
    let tail = later.take(2).find(is_tail)?;
    (!has_factor(tableau.rows.last()?)).then_some(&tail.rows)
}

/// Works from an equation with the factors of the table, or with one that was `stated`.
fn work(trace: &mut Trace, equation: &Poly, earlier: &[Rat], stated: Option<&Rat>) {
    let column = |value: &Rat| Column {
        value: value.clone(),
        places: 0,
        row: 0,
    };
    let mut columns: Vec<Column> = equation.coefficients().iter().rev().map(column).collect();
    trace.working.factors = earlier.to_vec();
    if let Some(factor) = stated {
        advance(trace, &mut columns, factor);
        return;
    }
    for column in &mut columns {
        let due = DueNumber::new(column.value.clone(), 0, COPYING);
        column.enter(trace, due.optional(true));
        column.row = 1;
    }
    let numbers = trace.sheet.numbers.iter().enumerate();
    let chosen = numbers.filter(|pair| pair.1.cell.place == RowPoint::Quotient);
    let chosen: Vec<usize> = chosen.map(|pair| pair.0).take(MAX_FACTORS).collect();
    let mut labels = chosen
        .iter()
        .filter_map(|at| trace.sheet.numbers[*at].cell.label);
    trace.working.letter = labels.next().map(|name| name.letter);
    for &at in &chosen {
        let [.., linear, constant] = columns.as_slice() else {
            return;
        };
        let suggested = factors::suggested(&linear.value, &constant.value);
        let mut factor = trace.chosen(at);
        // A whole number for a small quotient is a divisor.
        if factor.is_integer() && suggested.as_ref().is_some_and(|q| q.abs() < Rat::one()) {
            factor = factor.recip().unwrap_or_default();
        }
        let is_understood = columns.len() == 2 && !trace.sheet.numbers[at].is_signed();
        if is_understood && suggested.as_ref().is_some_and(Rat::is_negative) {
            factor = -factor.abs();
        }
        let (found, missing) = advance(trace, &mut columns, &factor);
        if missing > 1 {
            trace.suspect.get_or_insert(at);
        }
        let ratio = suggested.and_then(|suggested| factor.over(&suggested));
        let suits = ratio
            .is_some_and(|ratio| (Rat::new(1, SUITABLE)..=Rat::from(SUITABLE)).contains(&ratio));
        let is_last = chosen.last() == Some(&at);
        if found >= missing.max(1) || (is_last && suits) {
            trace.accept(at);
        } else if !is_last {
            return;
        }
    }
    // The series may be summed beside the division.
    let mut rest = trace.sheet.numbers.iter().zip(&trace.taken);
    let first = rest.find(|pair| !pair.1 && !pair.0.cell.figure.value.is_zero());
    if let Some(row) = first.map(|pair| pair.0.row) {
        let mark = trace.dues.len();
        sum(trace, row);
        let (found, missing) = trace.tally(mark);
        if found <= 2 * missing {
            trace.rewind(mark);
        }
    }
}

/// Takes one factor, and tells how many numbers were found and how many missed.
fn advance(trace: &mut Trace, columns: &mut Vec<Column>, factor: &Rat) -> (usize, usize) {
    let mark = trace.dues.len();
    if factor.is_zero() || factor.bits() > FACTOR_BITS {
        return (0, columns.len());
    }
    let pivots = 0..if columns.len() > 2 { columns.len() } else { 1 };
    if let Some(next) = trace.best(pivots, |trace, pivot| {
        step(trace, columns.clone(), factor, *pivot)
    }) {
        *columns = next;
    }
    let equation: Poly = columns
        .iter()
        .rev()
        .map(|column| column.value.clone())
        .collect();
    trace.working.factors.push(factor.clone());
    trace.working.equations.push(equation);
    trace.tally(mark)
}

/// The coefficient of x^`pivot` is the one that is left as it stands.
fn step(trace: &mut Trace, mut columns: Vec<Column>, factor: &Rat, pivot: usize) -> Vec<Column> {
    const SCALING: &str = "multiplying by the powers of the factor";
    let count = columns.len();
    let scaled = |column: &Column, power: usize| {
        &column.value * &factors::multiplier(factor, power, pivot).unwrap_or_default()
    };
    let linear = columns[count - 2].clone();
    let small =
        LazyCell::new(|| (scaled(&linear, 1).abs() * Rat::new(1, NEGLIGIBLE)).min(Rat::one()));
    let mut dropped = 0;
    for (at, column) in columns.iter_mut().enumerate() {
        let power = count - 1 - at;
        if power == 1 && dropped == at && pivot == 0 {
            break;
        }
        let value = scaled(column, power);
        let may_vanish = dropped == at && power > 1 && value.abs() < *small;
        let due = DueNumber::new(value, column.row, SCALING).optional(may_vanish || power == pivot);
        let is_printed = column.enter(trace, due);
        dropped += usize::from(may_vanish && (!is_printed || column.value.is_zero()));
    }
    columns.drain(..dropped);
    if let ([linear, constant], 0) = (columns.as_mut_slice(), pivot) {
        divide(trace, linear, constant, factor, dropped > 0);
        return columns;
    }
    for end in (1..columns.len()).rev() {
        for at in 1..=end {
            let sum = &columns[at - 1].value + &columns[at].value;
            let due = DueNumber::new(sum, columns[at].row, "adding each coefficient to the next");
            columns[at].enter(trace, due);
        }
    }
    columns
}

/// One step for a simple equation. At the `first`, the product may stand in either column.
fn divide(
    trace: &mut Trace,
    linear: &mut Column,
    constant: &mut Column,
    factor: &Rat,
    first: bool,
) {
    let places = linear.places.max(constant.places);
    let rest = constant.value.clone();
    let product = DueNumber::new(
        &linear.value * factor,
        constant.row,
        "multiplying by the factor",
    )
    .abridged(Ciphers::To(places))
    .optional(first);
    let is_printed = constant.enter(trace, product.clone());
    linear.value = constant.value.clone();
    if first {
        let found = trace.expect(DueNumber {
            row: linear.row,
            ..product
        });
        if let Some(found) = found.filter(|_| !is_printed) {
            linear.value = found.value;
        }
    }
    // A product that is not found may have been cut or rounded.
    let shortened = std::iter::once_with(|| {
        let units = &linear.value * &Rat::pow10(places as i32);
        let mut faces = vec![units.trunc(), units.round()];
        faces.dedup();
        faces.retain(|face| *face != units);
        faces
            .into_iter()
            .map(|face| face * Rat::pow10(-(places as i32)))
    });
    let products = std::iter::once(linear.value.clone()).chain(shortened.flatten());
    let remainder = |trace: &mut Trace, product: &Rat| -> Column {
        let mut column = constant.clone();
        let due = DueNumber::new(&rest + product, column.row, "taking the remainder");
        column.enter(trace, due.abridged(Ciphers::To(places)));
        column
    };
    if let Some(column) = trace.best(products, remainder) {
        *constant = column;
    }
    linear.places = places;
}

/// The running products of the factors from this row down, and their total.
fn sum(trace: &mut Trace, mut row: usize) {
    let factors = trace.working.factors.clone();
    let (mut term, mut total) = (Rat::one(), Rat::zero());
    let mut misses = 0;
    for factor in &factors {
        term = &term * factor;
        let due = DueNumber::new(
            term.clone(),
            row,
            "multiplying the last term by the next factor",
        );
        match trace.expect(due.abridged(Ciphers::Anywhere)) {
            Some(found) if found.amended => term = found.value,
            Some(_) => {}
            None if misses > 1 => return,
            None => misses += 1,
        }
        (total, row) = (&total + &term, row + 1);
    }
    let first: Rat = factors.first().cloned().unwrap_or_default();
    for value in [first.clone(), &total - &first, total] {
        trace.expect(DueNumber::new(value, row, "adding the terms").optional(true));
    }
}

impl Column {
    /// Writes the next entry, and tells whether it is printed.
    fn enter(&mut self, trace: &mut Trace, due: DueNumber) -> bool {
        let (value, optional) = (due.value.clone(), due.optional);
        let Some(found) = trace.expect(due) else {
            (self.value, self.row) = (value, self.row + usize::from(!optional));
            return false;
        };
        (self.value, self.places, self.row) = (found.value, found.places, found.row + 1);
        true
    }
}
