//! The numbers of a line of Horner's tableau, and when one of them stands for a computed value.
//!
//! Authors annex ciphers in place of a decimal point and cut figures off as they contract, so a
//! number may be its value times a power of ten.

use crate::audit::methods::figure::Closeness;
use crate::math::Rat;
use crate::notation::{Cell, Row, RowPoint};
use crate::source::Span;

/// Contracted work drifts from the exact figures by up to this many units of its last place.
const DRIFT: i64 = 6;
/// A cut number with fewer figures than this must keep to the scale of its column.
const SELF_EVIDENT: usize = 4;
/// The most groups of figures in one number.
const MOST_GROUPS: usize = 7;
const DASHES: [char; 5] = ['-', '—', '–', '─', '―'];

/// A cell, or several that only a space or the stroke of a contraction parts.
#[derive(Clone, Debug)]
pub struct FigureGroup {
    pub value: Rat,
    pub span: Span,
    pub places: u32,
    pub figures: usize,
    pub is_signed: bool,
    /// How many cells it is made of.
    pub groups: usize,
    /// A stroke within it marks figures that are cut off.
    is_struck: bool,
    /// Its common logarithm, which only rules values out.
    pub size: f64,
}

#[derive(Clone, Debug)]
pub struct NumberLine {
    pub cells: Vec<Cell>,
    /// For each cell, every number that may open with it, the shortest first.
    pub numbers: Vec<Vec<FigureGroup>>,
    /// What stands after an opening bracket.
    pub quotient: Option<Cell>,
    pub span: Span,
}

/// What is known of the way in which a value may be printed.
#[derive(Clone, Copy, Default)]
pub struct Licence {
    /// Ciphers may be annexed, so many at a time.
    pub ciphers: Option<i32>,
    /// The power of ten by which the number above it was multiplied.
    pub scale: i32,
    /// How many figures may have been cut off since.
    pub cut: i32,
}

impl NumberLine {
    pub fn of(row: &Row, source: &str) -> Option<NumberLine> {
        let (quotients, cells): (Vec<Cell>, Vec<Cell>) = row
            .cells
            .iter()
            .map(|cell| unruled(cell, source))
            .partition(|cell| cell.place == RowPoint::Quotient);
        let span = cells.first()?.span.to(cells.last()?.span);
        let numbers: Vec<Vec<FigureGroup>> = (0..cells.len())
            .map(|at| joined(&cells[at..], source))
            .collect();
        (!row.algebraic).then(|| NumberLine {
            numbers,
            quotient: quotients.into_iter().next(),
            cells,
            span,
        })
    }

    /// Whether the cell at an index could be part of a longer number.
    pub fn is_tight(&self, at: usize) -> bool {
        let joins = |at: usize| self.numbers[at].len() > 1;
        joins(at) || at.checked_sub(1).is_some_and(joins)
    }
}

impl FigureGroup {
    /// How near its figures come to those of a value, signs apart, and by what power of ten the
    /// value is multiplied.
    pub fn against(&self, value: &Rat, licence: Licence) -> Option<(Closeness, i32)> {
        if self.value.is_zero() || value.is_zero() {
            return (self.value == *value).then_some((Closeness::Agrees, licence.scale));
        }
        if value.is_integer() && licence.ciphers.is_none() {
            return self
                .value
                .is_as_large(value)
                .then_some((Closeness::Agrees, 0));
        }
        let (is_short, size) = (self.figures < SELF_EVIDENT, size(value));
        let power = (self.size - size).round();
        if !power.is_finite() || (!is_short && (self.size - size - power).abs() > 0.03) {
            return None;
        }
        let at = |power: i32| Some((self.at(value, power, licence)?, power));
        at(power as i32).or_else(|| at(licence.scale).filter(|_| is_short))
    }

    fn at(&self, value: &Rat, power: i32, licence: Licence) -> Option<Closeness> {
        let is_annexed = power > 0 && licence.ciphers.is_some_and(|by| power % by == 0);
        let is_bare = self.places == 0 && !value.is_integer() && power > 0;
        if power != 0 && !is_annexed && !is_bare {
            return None;
        }
        let due = value.abs() * Rat::pow10(power + self.places as i32);
        let own = self.value.abs() * Rat::pow10(self.places as i32);
        if due == own {
            return Some(Closeness::Agrees);
        }
        let keeps_scale = (licence.scale - licence.cut..=licence.scale).contains(&power)
            && (power > 0 || self.places > 0);
        let is_cut = !due.is_integer() || self.is_struck && !value.is_integer();
        if !is_cut || (self.figures < SELF_EVIDENT && !keeps_scale) {
            None
        } else if own == due.trunc() || own == due.round() {
            Some(Closeness::Agrees)
        } else {
            // A short decimal in the thick of the work is near too many entries.
            let may_drift =
                self.figures >= SELF_EVIDENT || power > 0 || self.places as usize >= SELF_EVIDENT;
            (may_drift && (due - own).abs() <= Rat::from(DRIFT)).then_some(Closeness::Close)
        }
    }
}

pub fn size(value: &Rat) -> f64 {
    value.to_f64().abs().log10()
}

/// The cell without the end of a rule that was taken for its sign.
fn unruled(cell: &Cell, source: &str) -> Cell {
    let mut cell = cell.clone();
    let sign = cell.figure.sign;
    if cell.figure.minus
        && source[..sign.start].ends_with(DASHES)
        && source[sign.end..].starts_with(char::is_whitespace)
        && let Some(body) = cell.figure.body.as_ref().map(|body| body.span)
    {
        (cell.figure.value, cell.figure.minus) = (cell.figure.value.abs(), false);
        (cell.figure.sign, cell.span) = (Span::at(body.start), body);
    }
    cell
}

/// The first cell alone, and with each further group of figures.
fn joined(cells: &[Cell], source: &str) -> Vec<FigureGroup> {
    let mut found: Vec<FigureGroup> = Vec::new();
    for cell in cells.iter().take(MOST_GROUPS) {
        let own = FigureGroup {
            value: cell.figure.value.clone(),
            span: cell.span,
            places: cell.figure.places(),
            figures: cell.figure.figures(),
            is_signed: !cell.figure.sign.is_empty(),
            groups: 1,
            is_struck: false,
            size: size(&cell.figure.value),
        };
        let Some(last) = found.last() else {
            found.push(own);
            continue;
        };
        let gap = Span::new(last.span.end, cell.span.start).of(source);
        let is_struck = matches!(gap, "|" | "\\|" | "\\vert " | "'");
        let is_group = (is_struck || gap == " ") && !own.is_signed && own.places == 0;
        let Some(numeral) = cell.figure.numeral().filter(|_| is_group) else {
            break;
        };
        let length = numeral.digits.len();
        let group = if cells[0].figure.minus {
            -own.value
        } else {
            own.value
        };
        let (value, places): (Rat, u32) = match last.places {
            0 => (&last.value * &Rat::pow10(length as i32) + group, 0),
            places => {
                let places = places + length as u32;
                (
                    &last.value + &(group * Rat::pow10(-(places as i32))),
                    places,
                )
            }
        };
        found.push(FigureGroup {
            size: size(&value),
            value,
            span: last.span.to(cell.span),
            places,
            figures: last.figures + length,
            is_signed: last.is_signed,
            groups: last.groups + 1,
            is_struck: last.is_struck || is_struck,
        });
    }
    found
}
