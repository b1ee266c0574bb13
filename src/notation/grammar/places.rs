//! Numbers printed in several parts: `47°38'25''`, `1;43,55`, `0.1\dot{6}`, `2-1/2`, `\bar{1}.301`,
//! `£3 4s. 6d.` Each part stays a numeral of its own, so that a slip in it can be found.

use crate::notation::commands::is_digit;
use std::sync::Arc;

use nom::character::complete::{char, digit1};

use super::{Grammar, Parsed, opens_factor, refuse, unprinted};
use crate::math::Rat;
use crate::notation::commands::{COINS, MONEY, OVERDOT, SIXTIETHS};
use crate::notation::doubts::Doubt;
use crate::notation::syntax::{Expr, Kind, Sign, Term};

impl<'a> Grammar<'a> {
    /// Adds the minutes, seconds and thirds that open `input` to the degrees.
    pub(super) fn minutes(&self, degrees: Expr, mut input: &'a str) -> Parsed<'a, Expr> {
        let (mut parts, mut place) = (vec![degrees], 0);
        while input.starts_with(is_digit) {
            let (marks, count) = self.numeral(input)?;
            let rest = marks.trim_start_matches('\'');
            let primes = marks.len() - rest.len();
            if primes <= place || primes > 3 {
                return refuse(input);
            }
            parts.push(over(count, Rat::from(60_i64.pow(primes as u32))));
            (input, place) = (rest, primes);
        }
        // In `12°.5` and `30''.7` the stop is a decimal point, and no sign of multiplication.
        if input
            .strip_prefix(['.', '·'])
            .is_some_and(|after| after.starts_with(is_digit))
        {
            let fraction;
            (input, fraction) = self.numeral(input)?;
            parts.push(over(fraction, Rat::from(60_i64.pow(place as u32))));
        }
        Ok((input, added(parts)))
    }

    /// `None` unless a number in sixtieths opens `start`.
    pub(super) fn sexagesimal(&self, start: &'a str) -> Option<Parsed<'a, Expr>> {
        let point = start.trim_start_matches(|c: char| is_digit(c) || c == ',');
        let wholes = || start[..start.len() - point.len()].matches(',').count() as i32;
        point.starts_with(SIXTIETHS).then(|| {
            let (mut input, mut parts) = (start, Vec::new());
            for place in (-MAX_PLACES..=wholes().min(MAX_PLACES)).rev() {
                let rest = digit1(input)?.0;
                let count = self.figures(input, rest, None)?.1;
                let (span, unit) = (count.span, 60_i64.pow(place.unsigned_abs()));
                parts.push(match place {
                    0 => count,
                    1.. => Expr::new(Kind::Product(vec![count, unprinted(unit, span)]), span),
                    _ => over(count, unit.into()),
                });
                match rest.strip_prefix(if place > 0 { ',' } else { SIXTIETHS }) {
                    Some(next) => input = next,
                    None => {
                        let kind = Kind::Group(Arc::new(added(parts)));
                        return Ok((rest, self.node(kind, start, rest)));
                    }
                }
            }
            refuse(start)
        })
    }

    /// A sum of money, in pounds.
    pub(super) fn sterling(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let (mut input, mut parts) = (&start[MONEY.len_utf8()..], Vec::new());
        if input.starts_with(is_digit) {
            let (rest, pounds) = self.numeral(input)?;
            (input, parts) = (rest, vec![pounds]);
        }
        for in_a_pound in [20, 240] {
            if let Some(coins) = input.strip_prefix(COINS) {
                let (rest, count) = self.number(coins, depth)?;
                parts.push(over(count, in_a_pound.into()));
                input = rest;
            }
        }
        let rest = char(MONEY)(input)?.0;
        if opens_factor(rest) {
            return refuse(rest);
        }
        let kind = Kind::Group(Arc::new(added(parts)));
        Ok((rest, self.node(kind, start, rest)))
    }

    /// `None` unless a decimal with dotted or bracketed figures opens `start`. It is read as a mixed number.
    pub(super) fn recurring(&self, start: &'a str) -> Option<Parsed<'a, Expr>> {
        let point = start.trim_start_matches(is_digit);
        let places = point.strip_prefix(['.', '·', ',', '‚'])?;
        let period = places.trim_start_matches(is_digit);
        let rest = match period.strip_prefix('(') {
            Some(inner) => {
                let rest = inner.trim_start_matches(is_digit).strip_prefix(')')?;
                let is_tight =
                    self.plain.touches(self.offset(period)) && rest.len() + 1 < inner.len();
                let is_fraction = start.starts_with(['0', '.']);
                (is_tight
                    && places.len() - period.len() < 3
                    && self.takes(Doubt::Period) != is_fraction)
                    .then_some(rest)?
            }
            None => period.trim_start_matches(|c: char| is_digit(c) || c == OVERDOT),
        };
        period.starts_with([OVERDOT, '(']).then(|| {
            let printed = &period[..period.len() - rest.len()];
            if !printed.ends_with(')') && printed.chars().rev().nth(1) != Some(OVERDOT) {
                return refuse(start);
            }
            let fixed = places.len() - period.len();
            let whole = match (fixed, start.len() - point.len()) {
                (0, 0) => unprinted(0, self.between(start, places)),
                (0, _) => self.figures(start, point, None)?.1,
                _ => self.figures(start, period, Some(point))?.1,
            };
            let figures = self.figures(period, rest, None)?.1;
            let nines = Rat::pow10(printed.matches(is_digit).count() as i32) - Rat::one();
            let fraction = over(figures, nines * Rat::pow10(fixed as i32));
            let kind = Kind::Mixed(Arc::new(whole), Arc::new(fraction));
            Ok((rest, self.node(kind, start, rest)))
        })
    }

    /// A logarithm whose characteristic, with a bar over it, is negative.
    pub(super) fn barred(&self, start: &'a str) -> Parsed<'a, Kind> {
        let point = start.trim_start_matches(|c: char| is_digit(c) || c == OVERDOT);
        if !point.starts_with(['.', '·', '‚']) {
            return refuse(start);
        }
        let characteristic = self.figures(start, point, None)?.1;
        let (rest, mantissa) = self.numeral(point)?;
        let terms = vec![
            Term::unsigned(Sign::Minus, characteristic),
            Term::unsigned(Sign::Plus, mantissa),
        ];
        let sum = self.node(Kind::Sum(terms), start, rest);
        Ok((rest, Kind::Group(Arc::new(sum))))
    }

    /// The proper fraction of `2-1/2`, where `input` opens with the hyphen.
    pub(super) fn hyphened(&self, input: &'a str) -> Option<(&'a str, Expr)> {
        let start = input.strip_prefix('-').filter(|_| self.plain.typed)?;
        let slash = start.trim_start_matches(is_digit);
        let under = slash.strip_prefix('/')?;
        let rest = under.trim_start_matches(is_digit);
        let above = self.figures(start, slash, None).ok()?.1;
        let below = self.figures(under, rest, None).ok()?.1;
        let is_tight = (self.offset(input)..self.offset(rest)).all(|at| self.plain.touches(at));
        let is_proper = above.numeral()?.value < below.numeral()?.value;
        let kind = Kind::Quotient(Arc::new(above), Arc::new(below));
        (is_tight && is_proper && self.takes(Doubt::HyphenJoins))
            .then(|| (rest, self.node(kind, start, rest)))
    }
}

/// The most places on either side of the semicolon.
const MAX_PLACES: i32 = 10;

/// Whether shillings follow the pounds that open `input`.
pub(super) fn has_coins(input: &str) -> bool {
    input
        .trim_start_matches(|c| is_digit(c) || c == ',')
        .starts_with(COINS)
}

pub(super) fn over(count: Expr, parts: Rat) -> Expr {
    let span = count.span;
    let below = Arc::new(unprinted(parts, span));
    Expr::new(Kind::Quotient(Arc::new(count), below), span)
}

fn added(mut parts: Vec<Expr>) -> Expr {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    let span = parts.iter().map(|it| it.span).reduce(|a, b| a.to(b));
    let terms = parts
        .into_iter()
        .map(|part| Term::unsigned(Sign::Plus, part));
    Expr::new(Kind::Sum(terms.collect()), span.unwrap_or_default())
}
