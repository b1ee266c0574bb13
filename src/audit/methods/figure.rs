//! One printed number against a computed one: how near it is, and what slip would explain it.

use super::thresholds::{CLOSE_UNITS, TELLING_FIGURES};
use crate::math::{Rat, Real};
use crate::notation::{Edit, Expr, Figure, Kind, Numeral, Scope, Slip, SlipKind, neighbours};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Closeness {
    Agrees,
    Close,
    Differs,
}

/// A whole number of at least this many figures may stand for a fraction, rounded.
const ROUNDED_WHOLE: usize = 4;
/// How far on either side the habits of a text are looked for.
const HABIT_BYTES: usize = 120;
/// A longer denominator comes from cut decimals, and was never on the page.
const SMALL_DENOMINATOR_BITS: u64 = 10;

pub fn compare(figure: &Figure, value: &Real) -> Closeness {
    let rounded_whole = || {
        figure.numeral().is_some()
            && figure.figures() >= ROUNDED_WHOLE
            && !value.exact().is_some_and(Rat::is_integer)
    };
    match compare_decimal(&figure.value, figure.places(), value) {
        Closeness::Differs
            if figure.places() == 0
                && rounded_whole()
                && within(&figure.value, &Rat::one(), value) =>
        {
            Closeness::Close
        }
        closeness => closeness,
    }
}

/// A decimal agrees if it is the value cut or rounded. With no places, it must be the value.
pub fn compare_decimal(printed: &Rat, places: u32, value: &Real) -> Closeness {
    if value.exact() == Some(printed) {
        return Closeness::Agrees;
    }
    if places == 0 {
        return if value.exact().is_none() && within(printed, &Rat::zero(), value) {
            Closeness::Agrees
        } else {
            Closeness::Differs
        };
    }
    let unit = Rat::pow10(-(places as i32));
    if !within(
        printed,
        &(&unit * &Rat::from(i64::from(CLOSE_UNITS))),
        value,
    ) {
        return Closeness::Differs;
    }
    let (low, high) = (
        value.lower() - printed.clone(),
        value.upper() - printed.clone(),
    );
    let cut_from_above = !printed.is_negative() && !high.is_negative() && low < unit;
    let cut_from_below = !printed.is_positive() && !low.is_positive() && high > -&unit;
    if cut_from_above || cut_from_below || within(printed, &(unit * Rat::new(1, 2)), value) {
        Closeness::Agrees
    } else {
        Closeness::Close
    }
}

pub fn within(printed: &Rat, margin: &Rat, value: &Real) -> bool {
    value.may_lie_between(&(printed - margin), &(printed + margin))
}

/// The value as it would be printed in the figure's place.
pub fn shown(figure: &Figure, value: &Real) -> String {
    match value.exact() {
        Some(exact)
            if figure.places() == 0 && (exact.is_integer() || figure.numeral().is_none()) =>
        {
            exact.to_string()
        }
        _ if figure.places() == 0 => crate::math::Number::from(value.clone()).to_string(),
        _ => value.rounded(figure.places()),
    }
}

/// The smallest change that makes the figure agree with the value. `point` is how the text prints
/// a decimal point.
pub fn mend(figure: &Figure, value: &Real, source: &str, point: &str) -> Option<Slip> {
    let size = value.abs();
    let minus = value.sign() == Some(-1);
    let unsigned = Figure {
        value: figure.value.abs(),
        minus: false,
        ..figure.clone()
    };
    let resized = match &figure.body {
        _ if compare(&unsigned, &size) != Closeness::Differs => None,
        None => Some(Slip::new(
            SlipKind::DroppedDigit,
            Span::at(figure.sign.end),
            spelled(size.exact()?, false),
        )),
        Some(body) => Some(match body.numeral() {
            Some(numeral) => mend_numeral(numeral, body.span, &size, point)?,
            None => mend_fraction(body, size.exact()?, source),
        }),
    };
    if minus == figure.minus || value.is_negligible() {
        return resized;
    }
    // A minus that opens an expression is struck out; one between terms becomes a plus.
    let opens = !source[..figure.sign.start]
        .trim_end()
        .ends_with(|c: char| c.is_alphanumeric() || matches!(c, '}' | ')' | '\\'));
    let mut slip = Slip::new(
        SlipKind::Sign,
        figure.sign,
        if minus {
            "-"
        } else if opens && !prints_plus(source, figure.sign.start) {
            ""
        } else {
            "+"
        },
    );
    if let Some(resized) = resized {
        slip.kind = SlipKind::Figures;
        slip.edits.extend(resized.edits);
    }
    Some(slip)
}

fn mend_numeral(numeral: &Numeral, span: Span, size: &Real, point: &str) -> Option<Slip> {
    let count = numeral.digits.len();
    let mut found: Vec<(Closeness, Slip)> = Vec::new();
    // A slip near the end must give the value itself, or any rounding would pass for one.
    let mut offer = |closeness: Closeness, at: usize, slip: Slip| {
        if closeness == Closeness::Agrees || (closeness == Closeness::Close && at + 2 < count) {
            found.push((closeness, slip));
        }
    };
    let error = size.middle() - numeral.value.clone();
    for (at, cell) in numeral.cells.iter().enumerate() {
        if numeral.point.is_none() && count > 1 {
            let slip = Slip::new(SlipKind::LostPoint, Span::at(cell.start), point);
            offer(pointed(numeral, (count - at) as u32, size), 0, slip);
        }
        for (digits, places, slip) in respellings(numeral, at, size, &error) {
            let value = std::str::from_utf8(&digits)
                .ok()
                .and_then(|it| Numeral::valued(it, places));
            let closeness =
                value.map_or(Closeness::Differs, |it| compare_decimal(&it, places, size));
            offer(
                closeness,
                at + usize::from(slip.kind == SlipKind::ExtraDigit),
                slip,
            );
        }
    }
    let best = found
        .into_iter()
        .min_by_key(|(closeness, slip)| (*closeness, slip.kind));
    best.map(|pair| pair.1)
        .or_else(|| rewritten(numeral, span, size, point))
}

/// The digits and places that a numeral may have had before a slip at one digit, on the way to `size`.
fn respellings(
    numeral: &Numeral,
    at: usize,
    size: &Real,
    error: &Rat,
) -> Vec<(Vec<u8>, u32, Slip)> {
    let (digits, cell, places) = (numeral.digits.as_bytes(), numeral.cells[at], numeral.places);
    let (count, mut found) = (digits.len(), Vec::new());
    let is_place = count - at <= places as usize;
    let spliced = |taken: usize, new: &[u8]| [&digits[..at], new, &digits[at + taken..]].concat();
    let units = error * &Rat::pow10(places as i32 + at as i32 + 1 - count as i32);
    let changes = [units.round(), units.trunc()]
        .into_iter()
        .filter_map(|it| it.to_i64());
    for change in changes.filter(|change| change.abs() < 10) {
        let digit = u8::try_from(i64::from(digits[at]) + change)
            .ok()
            .filter(u8::is_ascii_digit);
        if let Some(digit) = digit.filter(|it| *it != b'0' || at > 0 || is_place || count == 1) {
            let slip = Slip::new(SlipKind::Digit, cell, char::from(digit));
            found.push((spliced(1, &[digit]), places, slip));
        }
    }
    if let Some(next) = numeral.cells.get(at + 1) {
        let swapped = [digits[at + 1], digits[at]];
        let edits = vec![
            Edit::new(cell, char::from(swapped[0])),
            Edit::new(*next, char::from(swapped[1])),
        ];
        let kind = SlipKind::SwappedDigits;
        found.push((spliced(2, &swapped), places, Slip { kind, edits }));
    }
    if count > 1 && (!is_place || at + 1 < count) {
        let slip = Slip::new(SlipKind::ExtraDigit, cell, "");
        found.push((spliced(1, &[]), places - u32::from(is_place), slip));
    }
    let places = places + u32::from(is_place);
    let longer = size.rounded(places).replace('.', "");
    let missing = longer
        .len()
        .checked_sub(count + 1 - at)
        .map(|at| longer.as_bytes()[at]);
    if let Some(digit) = missing.filter(|it| it.is_ascii_digit() && (!is_place || at + 2 < count)) {
        let slip = Slip::new(
            SlipKind::DroppedDigit,
            Span::at(cell.start),
            char::from(digit),
        );
        found.push((spliced(0, &[digit]), places, slip));
    }
    found
}

/// How near a whole number comes with a point put in. If it is long, its last figure may be astray.
pub fn pointed(numeral: &Numeral, places: u32, size: &Real) -> Closeness {
    let value = &numeral.value * &Rat::pow10(-(places as i32));
    let is_near = || {
        numeral.figures() > TELLING_FIGURES && within(&value, &Rat::pow10(1 - places as i32), size)
    };
    // A cipher in front can only have followed a point, so the leading figures are enough.
    let has_lost_point = || {
        numeral.digits.starts_with('0')
            && numeral.figures() > TELLING_FIGURES
            && within(&value, &(&value * &Rat::pow10(-3)), size)
    };
    match compare_decimal(&value, places, size) {
        Closeness::Differs if is_near() || has_lost_point() => Closeness::Close,
        closeness => closeness,
    }
}

/// Replaces the digits from the first wrong one to the last.
fn rewritten(numeral: &Numeral, span: Span, size: &Real, point: &str) -> Option<Slip> {
    if numeral.places == 0 && !size.exact()?.is_integer() {
        size.exact()
            .filter(|size| size.denom().bits() <= SMALL_DENOMINATOR_BITS)?;
        return Some(Slip::new(
            SlipKind::Figures,
            span,
            spelled(size.exact()?, false),
        ));
    }
    let mut text = size.rounded(numeral.places);
    if numeral.digits.len() == numeral.places as usize && text.starts_with("0.") {
        text.remove(0);
    }
    let digits = text.replace('.', "");
    if digits.len() != numeral.digits.len() {
        let appended = digits
            .strip_prefix(&numeral.digits)
            .filter(|rest| rest.len() == 1 && numeral.places == 0);
        return Some(match appended {
            Some(digit) => Slip::new(SlipKind::DroppedDigit, Span::at(span.end), digit),
            None => Slip::new(SlipKind::Figures, span, text.replace('.', point)),
        });
    }
    let pairs = numeral
        .digits
        .chars()
        .zip(digits.chars())
        .zip(&numeral.cells);
    let edits: Vec<Edit> = pairs
        .filter(|(pair, _)| pair.0 != pair.1)
        .map(|(pair, cell)| Edit::new(*cell, pair.1))
        .collect();
    Some(Slip {
        kind: SlipKind::Figures,
        edits,
    })
}

fn mend_fraction(body: &Expr, size: &Rat, source: &str) -> Slip {
    let mut slips = neighbours(body, source)
        .filter(|pair| Scope::EMPTY.rational(&pair.0).as_ref() == Some(size));
    let rewritten = || {
        Slip::new(
            SlipKind::Figures,
            body.span,
            spelled(size, matches!(body.kind, Kind::Mixed(..))),
        )
    };
    slips.next().map_or_else(rewritten, |pair| pair.1)
}

/// A positive number in LaTeX.
pub fn spelled(size: &Rat, mixed: bool) -> String {
    if size.is_integer() {
        return size.to_string();
    }
    let whole = if mixed { size.trunc() } else { Rat::zero() };
    let part = size - &whole;
    let whole = if whole.is_zero() {
        String::new()
    } else {
        whole.to_string()
    };
    format!("{whole}\\frac{{{}}}{{{}}}", part.numer(), part.denom())
}

/// Whether the text around an offset has the habit of writing `= +3` for `= 3`.
fn prints_plus(source: &str, at: usize) -> bool {
    let start = source.floor_char_boundary(at.saturating_sub(HABIT_BYTES));
    let end = source.floor_char_boundary(at + HABIT_BYTES);
    source[start..end]
        .split('=')
        .skip(1)
        .any(|side| side.trim_start().starts_with('+'))
}
