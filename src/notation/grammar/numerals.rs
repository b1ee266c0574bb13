//! The parsers of numbers in figures.

use std::sync::Arc;

use nom::Parser;
use nom::branch::alt;
use nom::character::complete::{char, digit0, digit1, one_of, satisfy};
use nom::combinator::value;
use nom::error::{Error, ErrorKind};
use nom::sequence::{delimited, preceded};

use super::{Grammar, Parsed, places, refuse};
use crate::math::Rat;
use crate::notation::MAX_DIGITS;
use crate::notation::commands::FRACTION;
use crate::notation::doubts::Doubt;
use crate::notation::syntax::{Expr, Kind, Numeral};
use crate::source::Span;

impl<'a> Grammar<'a> {
    /// A numeral, a mixed number, or a product with stops for signs: `5.11.40`.
    pub(super) fn number(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        if let Some(parsed) = self.sexagesimal(start).or_else(|| self.recurring(start)) {
            return parsed;
        }
        let run = start.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '·');
        let run = start[..start.len() - run.len()].trim_end_matches(['.', '·']);
        let dots = |dot: char| run.matches(dot).count();
        let is_product = || match (dots('.'), dots('·')) {
            (2.., 0) | (0, 2..) => true,
            (1, 0) => {
                let at = self.offset(start) + run.find('.').unwrap_or(0);
                let is_spaced = !self.plain.touches(at) && !self.plain.touches(at + 1);
                !run.starts_with('0')
                    && !run.contains(".0")
                    && (self.has_stops || is_spaced)
                    && self.takes(Doubt::StopMultiplies)
            }
            _ => false,
        };
        if run.starts_with(|c: char| c.is_ascii_digit()) && is_product() {
            let mut factors: Vec<Expr> = Vec::new();
            let mut input = start;
            for group in run.split(['.', '·']) {
                let from = input.trim_start_matches(['.', '·']);
                input = &from[group.len()..];
                factors.push(self.figures(from, input, None)?.1);
            }
            return Ok((input, self.node(Kind::Product(factors), start, input)));
        }
        let (input, whole) = self.numeral(start)?;
        if let Some(places) = whole.numeral().map(|whole| whole.places)
            && let Some((rest, fraction)) = match input.starts_with(FRACTION) {
                true => self.small_fraction(input, depth).ok(),
                false => self.hyphened(input),
            }
        {
            // In `.33⅓` it is a fraction of the last place.
            let fraction = match places {
                0 => fraction,
                _ => places::over(fraction, Rat::pow10(places as i32)),
            };
            return Ok((
                rest,
                self.node(
                    Kind::Mixed(Arc::new(whole), Arc::new(fraction)),
                    start,
                    rest,
                ),
            ));
        }
        Ok((input, whole))
    }

    /// A fraction of two whole numbers.
    fn small_fraction(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let braced = || delimited(char('{'), digit1, char('}'));
        let digit = || satisfy(|c| c.is_ascii_digit());
        (
            char(FRACTION),
            alt((
                value((), (braced(), braced())),
                value((), (digit(), digit())),
            )),
        )
            .parse(start)?;
        self.atom(start, depth)
    }

    pub(super) fn numeral(&self, start: &'a str) -> Parsed<'a, Expr> {
        let (mut input, whole) = digit0(start)?;
        let commas = [',', '‚'];
        let group = |input: &'a str| -> Option<&'a str> {
            let (rest, digits) = digit1::<_, Error<&str>>(input.strip_prefix(commas)?).ok()?;
            (digits.len() == 3).then_some(rest)
        };
        let grouped = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        if grouped
            && let Some(rest) = group(input)
            && (group(rest).is_some() || !self.takes(Doubt::DecimalComma))
        {
            while let Some(rest) = group(input) {
                input = rest;
            }
        }
        // The periods of a number whose root is sought: `22'84'84`.
        while let Ok((rest, period)) = preceded(char::<_, Error<&str>>('\''), digit1).parse(input)
            && matches!(period.len(), 2 | 3)
            && self.plain.text.starts_with('√')
            && !self.plain.text.contains('°')
        {
            input = rest;
        }
        let has_point = start[start.len() - input.len()..]
            .strip_prefix('·')
            .is_some_and(|after| {
                after
                    .trim_start_matches(|c: char| c.is_ascii_digit())
                    .strip_prefix('.')
                    .is_some_and(|more| more.starts_with(|c: char| c.is_ascii_digit()))
            });
        // No factor opens with a cipher, as the places of `2·09` do.
        let has_cipher = input
            .strip_prefix("·0")
            .is_some_and(|it| it.starts_with(|c: char| c.is_ascii_digit()));
        let points = if !whole.is_empty()
            && input.starts_with('·')
            && (has_point || (!has_cipher && self.takes(Doubt::DotMultiplies)))
        {
            ".,‚"
        } else {
            ".,‚·"
        };
        match (one_of::<_, _, Error<&str>>(points), digit1).parse(input) {
            Ok((rest, _)) => self.figures(start, rest, Some(input)),
            Err(_) if whole.is_empty() => refuse(start),
            Err(_) => self.figures(start, input, None),
        }
    }

    /// The numeral printed from `start` to `rest`, whose point opens `point`.
    pub(super) fn figures(
        &self,
        start: &'a str,
        rest: &'a str,
        point: Option<&'a str>,
    ) -> Parsed<'a, Expr> {
        let offset = self.offset(start);
        let printed = || {
            start[..start.len() - rest.len()]
                .char_indices()
                .filter(|pair| pair.1.is_ascii_digit())
        };
        let mut digits = String::with_capacity(start.len() - rest.len());
        digits.extend(printed().map(|pair| pair.1));
        if digits.len() > MAX_DIGITS {
            return Err(nom::Err::Failure(Error::new(start, ErrorKind::TooLarge)));
        }
        let point = point.map(|point| self.offset(point));
        let places = point.map_or(0, |point| {
            printed().filter(|pair| offset + pair.0 > point).count() as u32
        });
        let Some(value) = Numeral::valued(&digits, places) else {
            return refuse(start);
        };
        let mut cells: Vec<Span> = Vec::with_capacity(digits.len());
        cells.extend(printed().map(|(at, _)| self.plain.origin(offset + at, offset + at + 1)));
        let point = point.map(|at| self.plain.origin(at, at + 1));
        Ok((
            rest,
            self.node(
                Kind::from(Numeral {
                    value,
                    digits,
                    cells,
                    places,
                    point,
                }),
                start,
                rest,
            ),
        ))
    }
}
