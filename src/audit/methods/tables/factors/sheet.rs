//! Follows a piece of working through a table whose columns are lost.
//!
//! A method says what number is due next, and in which row. If it is printed there, cut or rounded,
//! the work goes on from the printed figures, as the author's did.

use std::ops::Range;

use crate::audit::methods::ledger::TableOutcome;
use crate::math::Rat;
use crate::notation::{Cell, Expr, Numeral, Row, RowPoint};
use crate::source::Span;

/// The numbers of a table in reading order.
pub struct TableNumbers {
    pub numbers: Vec<PrintedNumber>,
    pub rows: Vec<Span>,
    /// The index of the first number of each row.
    starts: Vec<usize>,
    windows: Vec<Window>,
}

/// The sizes of the dues that a number may answer.
#[derive(Clone, Copy)]
struct Window {
    middle: f64,
    margin: f64,
}

pub struct PrintedNumber {
    pub cell: Cell,
    pub row: usize,
    /// A hyphen that was read as its decimal point.
    pub hyphen: Option<Span>,
    /// Its size, which only guides the search.
    guide: f64,
}

/// A number that the method calls for.
#[derive(Clone, Debug)]
pub struct DueNumber {
    pub value: Rat,
    pub row: usize,
    pub ciphers: Ciphers,
    /// Its minus sign may be left to be understood.
    pub signless: bool,
    /// The author may leave it out.
    pub optional: bool,
    /// How it is got, as a clause.
    pub step: &'static str,
}

/// Where the figures of a number stand if it is printed without its point and leading ciphers.
#[derive(Clone, Copy, Debug)]
pub enum Ciphers {
    /// They end at this decimal place.
    To(u32),
    Anywhere,
}

/// A number of the table that answers to a due.
#[derive(Clone, Debug)]
pub struct Sighting {
    /// What the work goes on from.
    pub value: Rat,
    pub places: u32,
    pub row: usize,
    pub amended: bool,
}

/// A number that is read otherwise than it is printed.
#[derive(Clone, Debug)]
pub struct Emendation {
    pub at: usize,
    pub right: Rat,
    /// The work goes on from the printed number all the same.
    pub built_on: bool,
}

/// One pass of a method through a sheet.
pub struct Trace<'a> {
    pub sheet: &'a TableNumbers,
    amendments: Vec<Emendation>,
    /// The window of each number as it is amended, so that most are passed over at a glance.
    windows: Vec<Window>,
    /// Each due, with the number that answered it.
    pub dues: Vec<(DueNumber, Option<usize>)>,
    pub taken: Vec<bool>,
    /// The first factor from which the work does not follow.
    pub suspect: Option<usize>,
    pub working: TableOutcome,
}

/// A number of this many digits is known wherever it stands in the next few rows.
pub const TELLING_DIGITS: usize = 4;
/// How many rows further down such a number is looked for.
pub const REACH: usize = 5;
/// A hyphen before this many digits may be a decimal point.
const HYPHENED_DIGITS: usize = 3;

impl TableNumbers {
    /// With `pointed`, a hyphen between figures is read as a decimal point.
    pub fn of<'r>(rows: impl IntoIterator<Item = &'r Row>, pointed: bool) -> TableNumbers {
        let (mut numbers, mut spans): (Vec<PrintedNumber>, Vec<Span>) = (Vec::new(), Vec::new());
        for (row, line) in rows.into_iter().enumerate() {
            spans.push(line.span);
            for cell in &line.cells {
                let whole: Option<&Cell> = numbers.last().map(|last| &last.cell);
                let joined = pointed.then(|| joined(whole, cell)).flatten();
                if joined.is_some() && cell.hyphened {
                    numbers.pop();
                }
                let hyphen = joined.as_ref().map(|_| cell.figure.sign);
                let cell = joined.unwrap_or_else(|| cell.clone());
                let guide = cell.figure.value.to_f64().abs();
                numbers.push(PrintedNumber {
                    cell,
                    row,
                    hyphen,
                    guide,
                });
            }
        }
        let start = |row: usize| numbers.partition_point(|number| number.row < row);
        TableNumbers {
            starts: (0..spans.len()).map(start).collect(),
            windows: numbers.iter().map(|it| it.window(it.guide)).collect(),
            numbers,
            rows: spans,
        }
    }

    /// The indices of the numbers in these rows.
    pub fn within(&self, first: usize, last: usize) -> Range<usize> {
        let start = |row: usize| self.starts.get(row).copied().unwrap_or(self.numbers.len());
        start(first)..start(last + 1)
    }
}

impl PrintedNumber {
    pub fn digits(&self) -> &str {
        self.cell
            .figure
            .numeral()
            .map_or("", |numeral| &numeral.digits)
    }

    pub fn is_signed(&self) -> bool {
        !self.cell.figure.sign.is_empty()
    }

    /// Its window, if it is read as having this size.
    fn window(&self, guide: f64) -> Window {
        Window {
            middle: guide,
            margin: 2.0 * 10_f64.powi(-(self.cell.figure.places() as i32)) + guide * 1e-9,
        }
    }

    /// How many places its figures must be moved to stand for the due.
    pub fn shift(&self, due: &DueNumber, size: f64) -> i32 {
        match due.ciphers {
            _ if self.cell.figure.places() > 0 || self.cell.figure.value == due.value => 0,
            Ciphers::To(places) => places as i32,
            Ciphers::Anywhere => (self.guide / size).log10().round().clamp(0.0, 400.0) as i32,
        }
    }

    /// The due as it would be printed here, cut and rounded.
    pub fn faces(&self, due: &DueNumber, shift: i32) -> [Rat; 2] {
        let places = self.cell.figure.places() as i32;
        let mut units = &due.value * &Rat::pow10(shift + places);
        if due.signless && !self.is_signed() {
            units = units.abs();
        }
        [units.trunc(), units.round()].map(|units| units * Rat::pow10(-places))
    }
}

impl Window {
    fn contains(self, size: f64) -> bool {
        (size - self.middle).abs() <= self.margin
    }
}

impl DueNumber {
    pub fn new(value: Rat, row: usize, step: &'static str) -> DueNumber {
        DueNumber {
            value,
            row,
            ciphers: Ciphers::To(0),
            signless: false,
            optional: false,
            step,
        }
    }

    pub fn optional(self, optional: bool) -> DueNumber {
        DueNumber { optional, ..self }
    }

    /// In short working, the sign and the leading ciphers are left out.
    pub fn abridged(self, ciphers: Ciphers) -> DueNumber {
        DueNumber {
            ciphers,
            signless: true,
            ..self
        }
    }
}

impl<'a> Trace<'a> {
    pub fn new(sheet: &'a TableNumbers, amendments: Vec<Emendation>) -> Trace<'a> {
        let mut windows = sheet.windows.clone();
        for Emendation { at, right, .. } in amendments.iter().rev() {
            windows[*at] = sheet.numbers[*at].window(right.to_f64().abs());
        }
        Trace {
            sheet,
            windows,
            amendments,
            dues: Vec::new(),
            taken: vec![false; sheet.numbers.len()],
            suspect: None,
            working: TableOutcome::default(),
        }
    }

    /// Looks for a due, and takes the number that answers it.
    pub fn expect(&mut self, due: DueNumber) -> Option<Sighting> {
        let size = due.value.to_f64().abs();
        let near = self.sheet.within(due.row, due.row + REACH);
        let windows = self.windows[near.clone()].iter().zip(near.clone());
        let answer = |at: usize| Some((at, self.answer(at, &due, size)?));
        let found: Option<(usize, Sighting)> = match due.ciphers {
            Ciphers::To(0) => windows
                .filter(|pair| pair.0.contains(size))
                .find_map(|pair| answer(pair.1)),
            Ciphers::To(places) => {
                let shifted = size * 10_f64.powi(places as i32);
                windows
                    .filter(|pair| pair.0.contains(size) || pair.0.contains(shifted))
                    .find_map(|pair| answer(pair.1))
            }
            Ciphers::Anywhere => near.clone().find_map(answer),
        };
        self.note(due, found.as_ref().map(|found| found.0));
        found.map(|found| found.1)
    }

    /// The value that the work goes on from, whether or not the due is printed.
    pub fn follow(&mut self, due: DueNumber) -> Rat {
        let value = due.value.clone();
        self.expect(due).map_or(value, |found| found.value)
    }

    /// A number that is the author's own choice, as the work uses it.
    pub fn chosen(&self, at: usize) -> Rat {
        let amendment = self.amendment(at).filter(|a| !a.built_on);
        amendment
            .map_or(&self.sheet.numbers[at].cell.figure.value, |a| &a.right)
            .clone()
    }

    pub fn accept(&mut self, at: usize) {
        let due = DueNumber::new(self.chosen(at), self.sheet.numbers[at].row, "");
        self.note(due, Some(at));
    }

    /// How many numbers have been found since there were `mark` dues, and how many have not.
    pub fn tally(&self, mark: usize) -> (usize, usize) {
        let since = || self.dues.iter().skip(mark);
        let missing = since().filter(|(due, at)| at.is_none() && !due.optional);
        (
            since().filter(|due| due.1.is_some()).count(),
            missing.count(),
        )
    }

    /// Makes the attempt under which most numbers are found. Of equals, it makes the first.
    pub fn best<C, T>(
        &mut self,
        choices: impl IntoIterator<Item = C>,
        attempt: impl Fn(&mut Trace<'a>, &C) -> T,
    ) -> Option<T> {
        let mark = self.dues.len();
        let mut best: Option<(usize, C)> = None;
        let mut choices = choices.into_iter().peekable();
        while let Some(choice) = choices.next() {
            let outcome = attempt(self, &choice);
            let (found, missing) = self.tally(mark);
            let leads = best.as_ref().is_none_or(|best| found > best.0);
            if (missing == 0 && found > 0) || (leads && choices.peek().is_none()) {
                return Some(outcome);
            }
            self.rewind(mark);
            if leads {
                best = Some((found, choice));
            }
        }
        best.map(|best| attempt(self, &best.1))
    }

    /// Forgets what was done since there were `mark` dues.
    pub fn rewind(&mut self, mark: usize) {
        for at in self.dues.drain(mark..).filter_map(|due| due.1) {
            self.taken[at] = false;
        }
    }

    fn note(&mut self, due: DueNumber, at: Option<usize>) {
        if let Some(at) = at {
            self.taken[at] = true;
        }
        self.dues.push((due, at));
    }

    fn amendment(&self, at: usize) -> Option<&Emendation> {
        self.amendments.iter().find(|amendment| amendment.at == at)
    }

    fn answer(&self, at: usize, due: &DueNumber, size: f64) -> Option<Sighting> {
        let number = &self.sheet.numbers[at];
        let in_place = number.row == due.row || number.digits().len() >= TELLING_DIGITS;
        if self.taken[at] || number.cell.place != RowPoint::Body || !in_place {
            return None;
        }
        let amendment = self.amendment(at);
        let face = amendment.map_or(&number.cell.figure.value, |a| &a.right);
        let guide = amendment.map_or(number.guide, |a| a.right.to_f64().abs());
        let places = number.cell.figure.places();
        let shift: i32 = match due.ciphers {
            Ciphers::Anywhere if places == 0 => {
                (guide / size).log10().round().clamp(0.0, 400.0) as i32
            }
            _ if *face == due.value => 0,
            _ => number.shift(due, size),
        };
        let is_exact = *face == due.value
            && shift == 0
            && !due.signless
            && number.cell.figure.numeral().is_some();
        if !self.windows[at].contains(size * 10_f64.powi(shift))
            || !(is_exact || number.faces(due, shift).contains(face))
        {
            return None;
        }
        let mut value = self.chosen(at) * Rat::pow10(-shift);
        if due.signless && !number.is_signed() && due.value.is_negative() {
            value = -value;
        }
        let amended = amendment.is_some_and(|a| a.built_on);
        Some(Sighting {
            value,
            places: places + shift as u32,
            row: number.row,
            amended,
        })
    }
}

/// `12-345` as 12·345, and `-000` as ·000.
fn joined(whole: Option<&Cell>, tail: &Cell) -> Option<Cell> {
    let is_whole = |numeral: &&Numeral| numeral.places == 0;
    let decimals = tail.figure.numeral().filter(is_whole)?;
    let is_cipher = tail.figure.minus && decimals.value.is_zero();
    if decimals.digits.len() < HYPHENED_DIGITS || !(tail.hyphened || is_cipher) {
        return None;
    }
    let mut numeral = decimals.clone();
    let mut cell = tail.clone();
    if tail.hyphened {
        cell = whole?.clone();
        let units = cell.figure.numeral().filter(is_whole)?;
        numeral.digits.insert_str(0, &units.digits);
        numeral.cells.splice(0..0, units.cells.iter().copied());
    }
    (numeral.places, numeral.point) = (decimals.digits.len() as u32, Some(tail.figure.sign));
    numeral.value = Numeral::valued(&numeral.digits, numeral.places)?;
    cell.span = cell.span.to(tail.span);
    cell.figure.value = if cell.figure.minus {
        -&numeral.value
    } else {
        numeral.value.clone()
    };
    let span = cell.figure.body.as_ref()?.span.to(tail.span);
    cell.figure.body = Some(Expr {
        kind: numeral.into(),
        span,
    });
    Some(cell)
}
