//! How far a set of approximate numbers is from the true ones, in decimals or in figures.

use crate::audit::methods::thresholds::CLOSE_UNITS;
use crate::math::{Number, Rat, Real};

/// No more places than this are counted.
pub const MOST_PLACES: u32 = 64;

/// Approximate numbers, each with the one that it stands for.
pub struct Pairs(Vec<(Real, Real)>);

#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Decimal,
    Figure,
}

impl Pairs {
    /// The real and imaginary parts of the roots.
    pub fn of_roots(approximate: &[Number], exact: &[Number]) -> Pairs {
        let parts = |(one, other): (&Number, &Number)| {
            [
                (one.re.clone(), other.re.clone()),
                (one.im.clone(), other.im.clone()),
            ]
        };
        Pairs(approximate.iter().zip(exact).flat_map(parts).collect())
    }

    /// The coefficients of the factors that have these roots.
    pub fn of_coefficients(approximate: &[Number], exact: &[Number]) -> Pairs {
        Pairs(std::iter::zip(coefficients(approximate), coefficients(exact)).collect())
    }

    /// The greatest error, in units of the given place.
    pub fn error(&self, places: u32, unit: Unit) -> Rat {
        let error = |(approximate, exact): &(Real, Real)| {
            let whole: i32 = if unit == Unit::Figure {
                whole_figures(&exact.abs().upper())
            } else {
                0
            };
            (approximate - exact).abs().upper() * Rat::pow10(places as i32 - whole)
        };
        self.0.iter().map(error).max().unwrap_or_default()
    }

    pub fn is_close(&self, places: u32, unit: Unit) -> bool {
        self.error(places, unit) <= Rat::from(i64::from(CLOSE_UNITS))
    }

    /// How many places, up to `most`, are out by less than a unit.
    pub fn held(&self, unit: Unit, most: u32) -> u32 {
        let error = self.error(0, unit);
        (1..=most.min(MOST_PLACES))
            .take_while(|places| error < Rat::pow10(-(*places as i32)))
            .count() as u32
    }

    /// The pair that is furthest apart.
    pub fn shown(&self, places: u32) -> String {
        let worst = self
            .0
            .iter()
            .max_by_key(|(approximate, exact)| (approximate - exact).abs().upper());
        worst.map_or_else(String::new, |(approximate, exact)| {
            format!(
                "{} against {}",
                approximate.rounded(places),
                exact.rounded(places)
            )
        })
    }
}

/// The figures before the point, or less than none for each cipher after it.
fn whole_figures(size: &Rat) -> i32 {
    const SMALLEST: i32 = -12;
    if *size < Rat::pow10(SMALLEST) {
        return 0;
    }
    (SMALLEST..MOST_PLACES as i32)
        .find(|figures| *size < Rat::pow10(*figures))
        .unwrap_or(0)
}

/// The coefficients after the first of the monic polynomial with these roots.
fn coefficients(roots: &[Number]) -> Vec<Real> {
    let mut terms: Vec<Number> = vec![Rat::one().into()];
    for root in roots {
        terms.push(Number::default());
        for at in (1..terms.len()).rev() {
            terms[at] = &terms[at] - &(&terms[at - 1] * root);
        }
    }
    terms.into_iter().skip(1).map(|term| term.re).collect()
}
