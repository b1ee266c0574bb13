//! From what a method finds to figures that are certain.

use super::{Problem, Refusal};
use crate::math::{self, BITS, Number, Rat, Real};

/// How often the precision of a formula may be doubled before its figures are given up.
const DOUBLINGS: u32 = 6;
/// The working may show a few places more than the answer, and they must be right too.
const SPARE_PLACES: u32 = 20;

#[derive(Clone, Debug, PartialEq)]
pub struct CertifiedRoot {
    pub re: Figures,
    /// `None` for a real root.
    pub im: Option<Figures>,
    pub multiplicity: usize,
}

/// The correct rounding of a real number.
#[derive(Clone, Debug, PartialEq)]
pub struct Figures {
    pub decimal: String,
    /// The number itself, if it is known to be rational.
    pub exact: Option<Rat>,
}

impl Figures {
    /// `None` unless every point of the enclosure rounds alike.
    pub(super) fn of(value: &Real, places: u32) -> Option<Figures> {
        let ends = |exact: &&Rat| (*exact * Rat::from(10).pow(places)).is_integer();
        let decimal = match value.exact().filter(ends) {
            Some(exact) => exact.exact_decimal()?,
            None => Some(value.lower().rounded(places))
                .filter(|lower: &String| *lower == value.upper().rounded(places))?,
        };
        Some(Figures {
            decimal,
            exact: value.exact().cloned(),
        })
    }
}

/// Enough bits for so many decimal places, and a score more.
pub(super) fn bits_for(places: u32) -> u32 {
    places * 10 / 3 + 72
}

/// The figures of the values that a method has approximated, one for each distinct root, or for
/// each real one if not `imaginary`. `None` unless each rounds as a certified root of its own does.
pub(super) fn certified(
    problem: &Problem,
    found: &[Number],
    imaginary: bool,
) -> Option<Vec<CertifiedRoot>> {
    let mut unused: Vec<&Number> = found.iter().collect();
    let mut roots: Vec<CertifiedRoot> = Vec::new();
    for root in math::roots(&problem.poly, bits_for(problem.places))? {
        let is_real = root.value.im.sign() == Some(0);
        if !is_real && !imaginary {
            continue;
        }
        let nearest = (0..unused.len())
            .filter(|at: &usize| (unused[*at].im.sign() == Some(0)) == is_real)
            .min_by_key(|at: &usize| (unused[*at] - &root.value).norm().middle())?;
        let value = unused.swap_remove(nearest);
        let im = agreed(&value.im, &root.value.im, problem.places)?;
        roots.push(CertifiedRoot {
            re: agreed(&value.re, &root.value.re, problem.places)?,
            im: (!is_real).then_some(im),
            multiplicity: root.multiplicity,
        });
    }
    unused.is_empty().then_some(roots)
}

/// Evaluates a formula for the distinct real roots more and more finely, until their figures are
/// certified. Gives the bits that sufficed.
pub(super) fn evaluated(
    problem: &Problem,
    formula: impl Fn(u32) -> Option<Vec<Real>>,
) -> Result<(u32, Vec<CertifiedRoot>), Refusal> {
    let attempt = |bits: u32| -> Option<(u32, Vec<CertifiedRoot>)> {
        let values = formula(bits)?;
        let is_fine = |value: &Real| {
            (value.upper() - value.lower()) * Rat::from(10).pow(problem.places + SPARE_PLACES)
                < Rat::one()
        };
        let found: Vec<Number> = values.iter().cloned().map(Number::from).collect();
        values.iter().all(is_fine).then_some(())?;
        Some((bits, certified(problem, &found, false)?))
    };
    (0..=DOUBLINGS)
        .find_map(|doubling: u32| attempt(BITS << doubling))
        .ok_or(Refusal::Beyond(
            "its radicals cancel too nearly for the figures to be certain",
        ))
}

/// No enclosure can round a value that lies just half way, so that is given one place more.
fn agreed(found: &Real, truth: &Real, places: u32) -> Option<Figures> {
    let both = Real::between(
        found.lower().min(truth.lower()),
        found.upper().max(truth.upper()),
    );
    let figures = Figures::of(&both, places).or_else(|| Figures::of(&both, places + 1))?;
    match truth.exact() {
        Some(_) => Figures::of(truth, places),
        None => Some(figures),
    }
}
