//! Rationals to and from decimal figures.

use num_bigint::BigInt;
use num_traits::{One, Zero};

use super::memo::Memo;
use super::{Rat, budget};

impl Rat {
    /// Reads a run of decimal digits, with no sign, point or separator.
    pub fn from_digits(digits: &str) -> Option<Rat> {
        budget::spend(digits.len() as u64);
        if !digits.bytes().all(|byte: u8| byte.is_ascii_digit()) {
            return None;
        }
        match digits.parse::<i64>() {
            Ok(small) => Some(Rat::from(small)),
            Err(_) => digits.parse::<BigInt>().ok().map(Rat::from),
        }
    }

    pub fn pow10(exponent: i32) -> Rat {
        thread_local!(static LONG: Memo<i32, Rat> = Memo::new(128));
        let signed = |power: Rat| match exponent {
            ..0 => power.recip().unwrap_or_default(),
            _ => power,
        };
        let long = || signed(Rat::from(10).pow(exponent.unsigned_abs()));
        match 10_i64.checked_pow(exponent.unsigned_abs()) {
            Some(small) => signed(Rat::from(small)),
            None => LONG.with(|powers| powers.get(exponent, long)),
        }
    }

    /// To so many decimal places, halves going away from zero.
    pub fn rounded(&self, places: u32) -> String {
        with_point(&(self * Rat::pow10(places as i32)).round(), places)
    }

    /// To so many decimal places, the rest being dropped.
    pub fn cut(&self, places: u32) -> String {
        with_point(&(self * Rat::pow10(places as i32)).trunc(), places)
    }

    /// The number that [`Rat::rounded`] writes.
    pub fn to_places(&self, places: u32) -> Rat {
        (self * Rat::pow10(places as i32)).round() * Rat::pow10(-(places as i32))
    }

    /// As a decimal if that ends, and otherwise as a fraction.
    pub fn written(&self) -> String {
        self.exact_decimal().unwrap_or_else(|| self.to_string())
    }

    /// The whole decimal expansion, if it ends.
    pub fn exact_decimal(&self) -> Option<String> {
        let mut rest = self.big().denom().clone();
        let twos = u32::try_from(rest.trailing_zeros()?).ok()?;
        rest >>= twos;
        let mut fives: u32 = 0;
        while (&rest % 5_u32).is_zero() {
            rest /= 5_u32;
            fives += 1;
        }
        rest.is_one().then(|| self.cut(twos.max(fives)))
    }

    /// To so many significant figures, but with every figure before the point and no final zeros
    /// after it.
    pub(super) fn significant(&self, figures: u32) -> String {
        let length = |whole: Rat| -> i64 { whole.abs().to_string().len() as i64 };
        let mut before = length(self.numer()) - length(self.denom());
        if self.abs() >= Rat::pow10(before as i32) {
            before += 1;
        }
        let places = u32::try_from(i64::from(figures) - before).unwrap_or(0);
        let text = self.rounded(places);
        if places == 0 {
            return text;
        }
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    }
}

/// Writes the integer `units` with its last `places` figures after a point.
fn with_point(units: &Rat, places: u32) -> String {
    let places = places as usize;
    let digits = units.abs().to_string();
    budget::spend(digits.len() as u64);
    let mut text = String::with_capacity(digits.len().max(places + 1) + 2);
    text.extend((digits.len()..=places).map(|_| '0'));
    text.push_str(&digits);
    if places > 0 {
        text.insert(text.len() - places, '.');
    }
    if units.is_negative() {
        text.insert(0, '-');
    }
    text
}
