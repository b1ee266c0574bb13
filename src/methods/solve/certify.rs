//! From what a method finds to figures that are certain.

use super::Problem;
use crate::math::{self, Number, Rat, Real};

#[derive(Clone, Debug, PartialEq)]
pub struct Root {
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
        let decimal: String = match value.exact().filter(ends) {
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
pub(super) fn certified(problem: &Problem, found: &[Number], imaginary: bool) -> Option<Vec<Root>> {
    let mut unused: Vec<&Number> = found.iter().collect();
    let mut roots: Vec<Root> = Vec::new();
    for root in math::roots(&problem.poly, bits_for(problem.places))? {
        let is_real: bool = root.value.im.sign() == Some(0);
        if !is_real && !imaginary {
            continue;
        }
        let nearest: usize = (0..unused.len())
            .filter(|at: &usize| (unused[*at].im.sign() == Some(0)) == is_real)
            .min_by_key(|at: &usize| (unused[*at] - &root.value).norm().middle())?;
        let value: &Number = unused.swap_remove(nearest);
        let im: Figures = agreed(&value.im, &root.value.im, problem.places)?;
        roots.push(Root {
            re: agreed(&value.re, &root.value.re, problem.places)?,
            im: (!is_real).then_some(im),
            multiplicity: root.multiplicity,
        });
    }
    unused.is_empty().then_some(roots)
}

/// No enclosure can round a value that lies just half way, so that is given one place more.
fn agreed(found: &Real, truth: &Real, places: u32) -> Option<Figures> {
    let both: Real = Real::between(
        found.lower().min(truth.lower()),
        found.upper().max(truth.upper()),
    );
    let figures: Figures = Figures::of(&both, places).or_else(|| Figures::of(&both, places + 1))?;
    match truth.exact() {
        Some(_) => Figures::of(truth, places),
        None => Some(figures),
    }
}
