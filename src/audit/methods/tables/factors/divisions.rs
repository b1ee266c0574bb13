//! A row of numbers multiplied by a series of convergent factors: each row is the one above it,
//! divided by a small number, and the columns are then added. Beecroft eliminates in this way.

use super::MAX_NUMBERS;
use super::opinions::{COPYING, RowGround, opinions};
use super::reading::{AmendedWork, Procedure};
use super::sheet::{Ciphers, DueNumber, TableNumbers, Trace};
use crate::audit::finding::Verdict;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::{Entry, Equation};
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::thresholds::DEEP_SOURCES;
use crate::math::Rat;
use crate::methods::factors;
use crate::notation::{Row, RowPoint};
use crate::source::Span;

const DIVIDING: &str = "dividing the row above";
const ADDING: &str = "adding the columns";
/// The fewest coefficients that are known for those of an equation.
const COEFFICIENTS: usize = 3;

/// Divisors written before the rows, or one row of coefficients that is to be taken from the sum.
pub fn written(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let mut sheet = sheet(tableau)?;
    let source = &tableau.document.text;
    let multiplies = |span: Span| {
        let before = Span::new(0, span.start).of(source).trim_end();
        before.ends_with("\\times") || before.ends_with('×')
    };
    for number in sheet
        .numbers
        .iter_mut()
        .filter(|number| multiplies(number.cell.span))
    {
        number.cell.place = RowPoint::Quotient;
    }
    let is_subtrahend = sheet.rows.len() == 1 && !tableau.ledger.working.totals.is_empty();
    if sheet.numbers.first()?.cell.place != RowPoint::Divisor && !is_subtrahend {
        return None;
    }
    let width = body(&sheet, 0).len();
    let copied = |equation: &Equation| -> Option<Vec<Opinion>> {
        let all = equation.poly.working().coefficients();
        let head: Vec<Rat> = all.get(..width)?.iter().rev().cloned().collect();
        let printed = body(&sheet, 0);
        let alike = head
            .iter()
            .zip(&printed)
            .filter(|pair| pair.0 == pair.1)
            .count();
        (width >= COEFFICIENTS && 2 * alike > width).then_some(())?;
        judge(tableau, &sheet, equation.span, &|trace| {
            divide(trace, &head)
        })
    };
    let mut equations = tableau.ledger.recent(DEEP_SOURCES);
    if let Some(mut opinions) = equations.find_map(|pair| copied(pair.1)) {
        let entries = opinions.iter_mut().map(|opinion| &mut opinion.entries);
        entries
            .filter(|_| is_subtrahend)
            .for_each(Vec::<Entry>::clear);
        return Some(opinions);
    }
    let head = (!is_subtrahend).then(|| body(&sheet, 0))?;
    let first = *sheet.rows.first()?;
    let mut opinions = judge(tableau, &sheet, first, &|trace| divide(trace, &head))?;
    if let Some(given) = opinions.first_mut().filter(|opinion| opinion.is_sound()) {
        *given = Opinion::unchecked(
            first,
            StepKind::Division,
            "the work starts from these numbers",
        );
    }
    Some(opinions)
}

/// The coefficients of an equation from the term in x upwards, from which the constant term is
/// eliminated again and again. The divisors are not written, and are known from the rows.
pub fn unwritten(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let equation = tableau.ledger.equations.last()?;
    let width = tableau.rows.first()?.cells.len();
    let head = equation.poly.working().coefficients().get(1..=width)?;
    let first = tableau.rows.first()?.cells.iter().zip(head);
    let alike = first
        .filter(|(cell, due)| cell.figure.value == **due)
        .count();
    if width < COEFFICIENTS || 2 * alike <= width || !tableau.rows.iter().any(|row| row.ruled) {
        return None;
    }
    let constant = equation.poly.working().coefficient(0);
    let method = |trace: &mut Trace| eliminate(trace, &constant, head, tableau.rows);
    let mut opinions = judge(tableau, &sheet(tableau)?, equation.span, &method)?;
    // A misprint in a short row can pass for another divisor, and make a sound total look wrong.
    if opinions
        .iter()
        .any(|opinion| opinion.verdict() == Some(Verdict::Carried))
    {
        for opinion in opinions.iter_mut().filter(|opinion| !opinion.is_sound()) {
            let span = opinion.finding.as_ref()?.span;
            let reason = "the rows do not fit together, and their divisors are not written";
            *opinion = Opinion {
                entries: std::mem::take(&mut opinion.entries),
                ..Opinion::unchecked(span, StepKind::Division, reason)
            };
        }
    }
    Some(opinions)
}

fn sheet(tableau: &Tableau) -> Option<TableNumbers> {
    let count: usize = tableau.rows.iter().map(|row| row.cells.len().max(1)).sum();
    (count <= MAX_NUMBERS).then(|| {
        TableNumbers::of(
            tableau.rows.iter().filter(|row| !row.cells.is_empty()),
            false,
        )
    })
}

fn judge(
    tableau: &Tableau,
    sheet: &TableNumbers,
    span: Span,
    method: Procedure,
) -> Option<Vec<Opinion>> {
    let reading = AmendedWork::of(sheet, tableau, method)?;
    Some(opinions(
        tableau,
        &reading,
        &RowGround {
            kind: StepKind::Division,
            span,
            fault: None,
        },
    ))
}

fn body(sheet: &TableNumbers, row: usize) -> Vec<Rat> {
    let cells = sheet.numbers[sheet.within(row, row)]
        .iter()
        .map(|number| &number.cell);
    cells
        .filter(|cell| cell.place == RowPoint::Body)
        .map(|cell| cell.figure.value.clone())
        .collect()
}

fn copy(trace: &mut Trace, head: &[Rat]) -> Vec<Rat> {
    head.iter()
        .map(|value| trace.follow(DueNumber::new(value.clone(), 0, COPYING)))
        .collect()
}

fn column_sums(rows: &[Vec<Rat>], width: usize) -> Vec<Rat> {
    let sum = |at: usize| {
        rows.iter()
            .filter_map(|row| row.get(at))
            .fold(Rat::zero(), |sum, term| &sum + term)
    };
    (0..width).map(sum).collect()
}

fn divide(trace: &mut Trace, head: &[Rat]) {
    let sheet = trace.sheet;
    let mut rows = vec![copy(trace, head)];
    let mut places: Vec<u32> = vec![0; head.len()];
    let operator = |row: usize| {
        sheet
            .within(row, row)
            .find(|at| sheet.numbers[*at].cell.place != RowPoint::Body)
    };
    while let Some(at) = operator(rows.len() - 1) {
        let factor = match sheet.numbers[at].cell.place {
            RowPoint::Divisor => trace.chosen(at).recip().unwrap_or_default(),
            _ => trace.chosen(at),
        };
        let mark = trace.dues.len();
        let mut next: Vec<Rat> = rows
            .last()
            .into_iter()
            .flatten()
            .map(|above| above * &factor)
            .collect();
        for (value, places) in next.iter_mut().zip(&mut places) {
            let due = DueNumber::new(value.clone(), rows.len(), DIVIDING);
            if let Some(found) = trace.expect(due.abridged(Ciphers::To(*places))) {
                (*value, *places) = (found.value, found.places);
            }
        }
        let (found, missing) = trace.tally(mark);
        if missing > found {
            trace.suspect.get_or_insert(at);
        }
        trace.accept(at);
        if found == 0 && trace.suspect != Some(at) {
            return;
        }
        rows.push(next);
    }
    // The first quotients may serve only to get the others.
    let add = |trace: &mut Trace, first: &usize| -> Vec<Rat> {
        let sums = column_sums(&rows[*first..], head.len());
        sums.into_iter()
            .map(|sum| trace.follow(DueNumber::new(sum, rows.len(), ADDING)))
            .collect()
    };
    let printed = body(sheet, rows.len());
    let distance =
        |first: &usize| Some((column_sums(&rows[*first..], 1).first()? - printed.first()?).abs());
    let mut firsts: Vec<usize> = (0..rows.len().min(COEFFICIENTS + 1)).collect();
    firsts.sort_by_cached_key(distance);
    if let Some(mut totals) = trace.best(firsts, add) {
        // A total that is nearly right is the one that the author goes on from.
        let strays = sheet.within(rows.len(), rows.len()).zip(&mut totals);
        for (at, total) in strays.filter(|pair| !trace.taken[pair.0]) {
            *total = sheet.numbers[at].cell.figure.value.clone();
        }
        trace.working.totals = vec![totals];
    }
}

fn eliminate(trace: &mut Trace, constant: &Rat, head: &[Rat], rows: &[Row]) {
    let head = copy(trace, head);
    let mut totals = vec![head.clone()];
    let mut block: Vec<Vec<Rat>> = Vec::new();
    for (row, line) in rows
        .iter()
        .filter(|row| !row.cells.is_empty())
        .enumerate()
        .skip(1)
    {
        let printed = body(trace.sheet, row);
        if line.ruled {
            block.extend(
                totals
                    .last()
                    .map(|last| last.iter().skip(1).cloned().collect()),
            );
            let sums = column_sums(&std::mem::take(&mut block), printed.len()).into_iter();
            totals.push(
                sums.map(|sum| trace.follow(DueNumber::new(sum, row, ADDING)))
                    .collect(),
            );
            continue;
        }
        let above = block.last().unwrap_or(&head);
        // The longest numbers tell the factor best.
        let mut pairs: Vec<(&Rat, &Rat)> = above.iter().zip(&printed).collect();
        pairs.sort_by_key(|pair| std::cmp::Reverse(pair.0.abs()));
        let factors = pairs
            .iter()
            .filter_map(|(above, below)| match below.over(above)? {
                ratio if ratio.abs() >= Rat::one() => Some(ratio.round()),
                ratio => ratio.recip()?.round().recip(),
            });
        // Each row is to bring the first column nearer to what the elimination calls for.
        let aim = || factors::suggested(constant, totals.last()?.first()?).zip(head.first());
        let sums = column_sums(&block, 1);
        let lack = aim()
            .zip(sums.first())
            .map(|((ratio, first), sum)| &(&ratio * first) - sum);
        let sign = lack
            .zip(above.first())
            .map(|(lack, above)| lack.signum() * above.signum());
        let mut factors: Vec<Rat> = factors.flat_map(|factor| [-&factor, factor]).collect();
        factors.sort_by_key(|factor| Some(factor.signum()) != sign);
        let multiply = |trace: &mut Trace, factor: &Rat| -> Vec<Rat> {
            let products = above.iter().take(printed.len()).map(|above| above * factor);
            products
                .map(|product| {
                    trace.follow(DueNumber::new(
                        product,
                        row,
                        "taking a part or multiple of an earlier row",
                    ))
                })
                .collect()
        };
        let next: Vec<Rat> = trace.best(factors, multiply).unwrap_or_default();
        block.push(next);
    }
    trace.working.totals = totals;
}
