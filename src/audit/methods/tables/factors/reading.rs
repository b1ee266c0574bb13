//! Finds the fewest amendments under which a method accounts for a table.
//!
//! A number that answers to no due is paired with a due that found no number. The work is then run
//! twice, from the right value and from the printed one, and the later rows show which was used.

use super::sheet::{
    Ciphers, DueNumber, Emendation, PrintedNumber, REACH, TELLING_DIGITS, TableNumbers, Trace,
};
use crate::audit::methods::figure;
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::thresholds::CLOSE_UNITS;
use crate::math::Rat;
use crate::notation::{RowPoint, Scope, Slip, SlipKind, neighbours};

pub type Procedure<'m> = &'m dyn Fn(&mut Trace);

pub struct AmendedWork<'a> {
    pub trace: Trace<'a>,
    pub faults: Vec<TableFault>,
}

#[derive(Clone)]
pub struct TableFault {
    pub amendment: Emendation,
    /// Absent if the number is merely close.
    pub slip: Option<Slip>,
    /// The numbers that follow only if the work goes on as the amendment says.
    pub witnesses: Vec<usize>,
}

/// The most amendments in one table.
const MAX_FAULTS: usize = 8;
/// The most amendments that are tried for each.
const MAX_TRIALS: usize = 48;
/// A method must find this many numbers as they are printed before any is amended.
const FOOTHOLD: usize = 2;
/// The numbers that it finds must have this many digits in all.
const EVIDENCE: usize = 10;

impl<'a> AmendedWork<'a> {
    /// `None` unless the method accounts for two numbers in three.
    pub fn of(
        sheet: &'a TableNumbers,
        tableau: &Tableau,
        method: Procedure,
    ) -> Option<AmendedWork<'a>> {
        let source = &tableau.document.text;
        let mut reading = AmendedWork {
            trace: run(sheet, &[], method),
            faults: Vec::new(),
        };
        if reading.found() < FOOTHOLD {
            return None;
        }
        while !tableau.is_trial
            && reading.faults.len() < MAX_FAULTS
            && reading.strays().next().is_some()
        {
            let Some(better) = reading.amended(source, method) else {
                break;
            };
            reading = better;
        }
        for at in 0..reading.faults.len() {
            let mut contrary = reading.faults.clone();
            contrary[at].amendment.built_on ^= true;
            let other = run(sheet, &contrary, method);
            let own = contrary[at].amendment.at;
            let lost = |at: &usize| *at != own && reading.trace.taken[*at] && !other.taken[*at];
            reading.faults[at].witnesses = (0..sheet.numbers.len()).filter(lost).collect();
        }
        let numbers = sheet.numbers.iter().zip(&reading.trace.taken);
        let digits: usize = numbers
            .filter(|pair| *pair.1)
            .map(|pair| pair.0.digits().len())
            .sum();
        let sound = reading.found().saturating_sub(reading.faults.len());
        (digits >= EVIDENCE
            && sound >= 2 * reading.strays().count()
            && sound > 2 * reading.faults.len())
        .then_some(reading)
    }

    /// The numbers that nothing accounts for. A cipher marks a term that has vanished.
    pub fn strays(&self) -> impl Iterator<Item = usize> {
        let numbers = &self.trace.sheet.numbers;
        (0..numbers.len())
            .filter(|at| !self.trace.taken[*at] && !numbers[*at].cell.figure.value.is_zero())
    }

    fn found(&self) -> usize {
        self.trace.tally(0).0
    }

    /// The reading with the one further amendment that accounts for most.
    fn amended(&self, source: &str, method: Procedure) -> Option<AmendedWork<'a>> {
        let sheet = self.trace.sheet;
        let is_new = |fault: &TableFault| {
            self.faults
                .iter()
                .all(|old| old.amendment.at != fault.amendment.at)
        };
        let trials = self.misprints(source).chain(self.other_factors(source));
        let mut best: Option<(usize, AmendedWork)> = None;
        for fault in trials.filter(is_new).take(MAX_TRIALS) {
            // Figures that are wrong in several ways, and a free choice, need later work as witness.
            let is_body = sheet.numbers[fault.amendment.at].cell.place == RowPoint::Body;
            let is_plain = fault
                .slip
                .as_ref()
                .is_none_or(|slip| slip.kind != SlipKind::Figures);
            let needed = self.found() + if is_body && is_plain { 1 } else { 2 };
            let at = fault.amendment.at;
            let faults: Vec<TableFault> = self.faults.iter().cloned().chain([fault]).collect();
            let reading = AmendedWork {
                trace: run(sheet, &faults, method),
                faults,
            };
            let score = 2 * reading.found() + usize::from(is_plain);
            if reading.found() >= needed
                && reading.trace.taken[at]
                && best.as_ref().is_none_or(|best| score > best.0)
            {
                best = Some((score, reading));
            }
        }
        best.map(|best| best.1)
    }

    /// Each stray number, as each missing due near it.
    fn misprints(&self, source: &str) -> impl Iterator<Item = TableFault> {
        let sheet = self.trace.sheet;
        let missing = self.trace.dues.iter().filter(|due| due.1.is_none());
        missing.flat_map(move |(due, _)| {
            let near = sheet.within(due.row.saturating_sub(REACH), due.row + REACH);
            near.filter(|at| !self.trace.taken[*at])
                .flat_map(move |at| misprints(at, &sheet.numbers[at], due, source))
        })
    }

    /// The factors that are one slip from the one at which the work fails.
    fn other_factors(&self, source: &str) -> Vec<TableFault> {
        let Some(at) = self.trace.suspect else {
            return Vec::new();
        };
        let number = &self.trace.sheet.numbers[at];
        let figure = &number.cell.figure;
        let resized = figure.body.iter().flat_map(|body| neighbours(body, source));
        let resized = resized.filter_map(|(expr, slip)| {
            let size = Scope::EMPTY.rational(&expr).filter(Rat::is_positive)?;
            Some((if figure.minus { -size } else { size }, slip))
        });
        let negated = figure::mend(figure, &(-&figure.value).into(), source, ".")
            .map(|slip| (-&figure.value, slip));
        let others = negated.into_iter().chain(resized);
        others
            .map(|(right, slip)| TableFault::new(at, right, false, Some(slip)))
            .collect()
    }
}

impl TableFault {
    fn new(at: usize, right: Rat, built_on: bool, slip: Option<Slip>) -> TableFault {
        TableFault {
            amendment: Emendation {
                at,
                right,
                built_on,
            },
            slip,
            witnesses: Vec::new(),
        }
    }
}

fn run<'a>(sheet: &'a TableNumbers, faults: &[TableFault], method: Procedure) -> Trace<'a> {
    let amendments = faults.iter().map(|fault| fault.amendment.clone());
    let mut trace: Trace = Trace::new(sheet, amendments.collect());
    method(&mut trace);
    trace
}

/// The ways in which a number may stand for a due, the most charitable first.
fn misprints(at: usize, number: &PrintedNumber, due: &DueNumber, source: &str) -> Vec<TableFault> {
    let in_place = number.row == due.row;
    let is_long = number.digits().len() >= TELLING_DIGITS;
    if number.cell.place != RowPoint::Body || number.digits().is_empty() || !(in_place || is_long) {
        return Vec::new();
    }
    let figure = &number.cell.figure;
    let shift = number.shift(due, due.value.to_f64().abs());
    // A wrong first figure hides how many ciphers were left out.
    let shifts: Vec<i32> = match due.ciphers {
        Ciphers::Anywhere if figure.places() == 0 => [0, -1, 1, -2, -3].map(|by| shift + by).into(),
        _ => vec![shift],
    };
    let unit = Rat::pow10(-(figure.places() as i32));
    let mut faults: Vec<TableFault> = Vec::new();
    for moved in shifts.into_iter().filter(|shift| *shift >= 0) {
        let mut faces: Vec<Rat> = number.faces(due, moved).into();
        faces.dedup();
        for right in faces.into_iter().filter(|right| *right != figure.value) {
            let error = (&right - &figure.value).abs();
            // Whole numbers that are added leave no room for rounding.
            let is_exact = figure.places() == 0
                && (&due.value * &Rat::pow10(moved)).is_integer()
                && error > unit;
            let is_close = !is_exact
                && error <= &unit * &Rat::from(i64::from(CLOSE_UNITS))
                && &error * &Rat::from(10) < right.abs();
            if is_close {
                faults.push(TableFault::new(at, right.clone(), true, None));
            }
            if is_close && figure.places() > 0 {
                faults.push(TableFault::new(at, right, false, None));
                continue;
            }
            let is_placed = in_place && !due.optional && moved == shift;
            if let Some(slip) = slip(number, &right, is_placed, source) {
                faults.push(TableFault::new(
                    at,
                    right.clone(),
                    false,
                    Some(slip.clone()),
                ));
                faults.extend((!is_close).then(|| TableFault::new(at, right, true, Some(slip))));
            }
        }
    }
    faults
}

/// What turns the number into `right`. Only one that `is_placed` may be wrong in several ways.
fn slip(number: &PrintedNumber, right: &Rat, is_placed: bool, source: &str) -> Option<Slip> {
    let figure = &number.cell.figure;
    let printed = number.digits().as_bytes();
    let units = right.abs() * Rat::pow10(figure.places() as i32);
    let digits = format!("{:0>width$}", units.to_string(), width = printed.len());
    let alike = |pair: &(&u8, &u8)| pair.0 == pair.1;
    let head = printed
        .iter()
        .zip(digits.as_bytes())
        .take_while(alike)
        .count();
    let ends = printed.iter().rev().zip(digits.as_bytes().iter().rev());
    let kept = head + ends.take_while(alike).count();
    let same_sign = right.is_zero() || right.is_negative() == figure.minus;
    if same_sign && digits.len() == printed.len() && kept + 1 == printed.len() {
        let cell = figure.numeral()?.cells.get(head)?;
        return Some(Slip::new(SlipKind::Digit, *cell, digits.get(head..=head)?));
    }
    let is_near = kept >= printed.len() || (kept + 2 >= printed.len() && kept >= 2);
    if !(is_near || is_placed && kept > 0) {
        return None;
    }
    let mut slip = figure::mend(figure, &right.clone().into(), source, ".")?;
    // In a table, a minus that should not be there stands for a plus.
    for edit in slip
        .edits
        .iter_mut()
        .filter(|edit| edit.span == figure.sign && edit.text.is_empty())
    {
        edit.text = "+".into();
    }
    // A decimal cut short can pass for its value without being what the working has.
    let resized = matches!(slip.kind, SlipKind::ExtraDigit | SlipKind::DroppedDigit);
    let fits = resized == (digits.len() != printed.len()) || slip.kind == SlipKind::Figures;
    (fits && (is_placed || slip.kind != SlipKind::Figures)).then_some(slip)
}
