//! Each method carried through from an equation to its roots. A new method is one module and one
//! line of [`METHODS`].

mod beecroft;
mod cardano;
mod certify;
mod continued_fraction;
mod corrections;
mod digits;
mod equal_roots;
mod false_position;
mod ferrari;
mod graeffe;
mod halley;
mod horner;
mod ivory;
mod lagrange;
mod newton;
mod places;
mod quadratic;
mod recurrent_series;
mod separation;
mod steps;
mod sturm;
mod viete;

pub use certify::{CertifiedRoot, Figures};
pub use steps::{Math, SolutionStep, StepLine};

use crate::math::{Poly, Rat, budget};

/// In order of preference: without a choice, the first that applies is used.
pub const METHODS: &[Solver] = &[
    sturm::METHOD,
    lagrange::METHOD,
    ivory::METHOD,
    beecroft::METHOD,
    horner::METHOD,
    viete::METHOD,
    newton::METHOD,
    halley::METHOD,
    false_position::METHOD,
    continued_fraction::METHOD,
    recurrent_series::METHOD,
    graeffe::METHOD,
    cardano::METHOD,
    ferrari::METHOD,
    quadratic::METHOD,
];

/// The highest degree that is worked.
pub const MAX_DEGREE: usize = 30;
/// The most decimal places that can be asked for.
pub const MAX_PLACES: u32 = 100;
/// The most figures in a coefficient, once fractions are cleared.
pub const MAX_FIGURES: i32 = 100;
/// The most work on one equation, in the steps that [`budget`] counts.
const MAX_STEPS: u64 = 1_000_000_000;

pub struct Solver {
    pub name: &'static str,
    /// The heading of its working.
    pub title: &'static str,
    pub summary: &'static str,
    /// Paragraphs of plain words.
    pub explanation: &'static [&'static str],
    /// The letters to which the method gives a meaning of its own.
    letters: &'static str,
    /// Whether it can set out from a value that the user gives.
    takes_start: bool,
    work: fn(&Problem, &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal>,
}

/// An equation within the limits, and the places wanted of its roots.
#[derive(Clone)]
pub struct Problem {
    /// Coprime whole coefficients, the first of them positive.
    poly: Poly,
    unknown: String,
    places: u32,
    /// The first value of an approximation, which then seeks only the root that this leads to.
    start: Option<Rat>,
}

pub struct Solution {
    pub method: &'static Solver,
    pub equation: Poly,
    /// The letter of the working, which is x if the method has a use for the one proposed.
    pub unknown: String,
    pub proposed_unknown: String,
    pub places: u32,
    pub steps: Vec<SolutionStep>,
    /// Distinct; the real ones first, ascending, then each imaginary one before its conjugate.
    pub roots: Vec<CertifiedRoot>,
}

/// Why an equation is not worked.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the two sides are the same, so every number satisfies the equation")]
    Identity,
    #[error("the unknown cancels, and no number satisfies what is left")]
    Contradiction,
    #[error("it takes equations up to degree {most}, and this one is of degree {degree}")]
    TooHigh { degree: usize, most: usize },
    #[error("it takes only equations of degree {only}, and this one is of degree {degree}")]
    WrongDegree { degree: usize, only: usize },
    #[error("a coefficient has more than {MAX_FIGURES} figures once fractions are cleared")]
    TooLong,
    #[error("the starting value has more than {MAX_FIGURES} figures")]
    LongStart,
    #[error("it takes no starting value; those that do are {}", started().join(" and "))]
    NoStart,
    #[error(
        "the corrections from that starting value do not settle on a root; try another, or none"
    )]
    Astray,
    #[error(
        "the work would pass the limit of {} million steps; fewer places or another method may \
         need less",
        MAX_STEPS / 1_000_000
    )]
    TooMuchWork,
    #[error("{0}")]
    Beyond(&'static str),
}

impl Problem {
    pub fn new(poly: &Poly, unknown: String, places: u32) -> Result<Problem, Refusal> {
        let poly = whole(poly);
        let limit = Rat::pow10(MAX_FIGURES);
        match poly.degree() {
            0 if poly.is_zero() => Err(Refusal::Identity),
            0 => Err(Refusal::Contradiction),
            degree if degree > MAX_DEGREE => Err(Refusal::TooHigh {
                degree,
                most: MAX_DEGREE,
            }),
            _ if poly.coefficients().iter().any(|c| c.abs() >= limit) => Err(Refusal::TooLong),
            _ => Ok(Problem {
                poly,
                unknown,
                places,
                start: None,
            }),
        }
    }

    pub fn starting_at(self, start: Option<Rat>) -> Result<Problem, Refusal> {
        let is_long =
            |start: &Rat| start.numer().abs().max(start.denom()) >= Rat::pow10(MAX_FIGURES);
        if start.as_ref().is_some_and(is_long) {
            return Err(Refusal::LongStart);
        }
        Ok(Problem { start, ..self })
    }

    /// By the first method that applies. One that spends the budget leaves none for the next, and
    /// a starting value is for the first method that takes one.
    pub fn solve(&self) -> Result<Solution, Refusal> {
        METHODS
            .iter()
            .filter(|method| method.takes_start || self.start.is_none())
            .map(|method| method.solve(self))
            .find(|outcome| {
                self.start.is_some() || matches!(outcome, Ok(_) | Err(Refusal::TooMuchWork))
            })
            .unwrap_or(Err(Refusal::Beyond("no method applies to it")))
    }

    fn wrong_degree(&self, only: usize) -> Refusal {
        Refusal::WrongDegree {
            degree: self.poly.degree(),
            only,
        }
    }

    fn x(&self) -> Math {
        Math::letter(&self.unknown)
    }

    fn polynomial(&self, poly: &Poly) -> Math {
        Math::Poly(poly.clone(), self.unknown.clone())
    }

    fn equation(&self, poly: &Poly) -> Math {
        Math::equation(poly, &self.unknown)
    }

    /// A letter for the unknown of a transformed equation.
    fn spare(&self) -> &'static str {
        if self.unknown.starts_with('y') {
            "u"
        } else {
            "y"
        }
    }
}

impl Solver {
    pub fn named(name: &str) -> Option<&'static Solver> {
        METHODS
            .iter()
            .find(|method| method.name.eq_ignore_ascii_case(name))
    }

    pub fn solve(&'static self, proposed: &Problem) -> Result<Solution, Refusal> {
        if proposed.start.is_some() && !self.takes_start {
            return Err(Refusal::NoStart);
        }
        let mut problem = proposed.clone();
        if problem
            .unknown
            .starts_with(|c: char| self.letters.contains(c))
        {
            problem.unknown = "x".to_owned();
        }
        let mut steps: Vec<SolutionStep> = Vec::new();
        let roots = budget::within(MAX_STEPS, || (self.work)(&problem, &mut steps))
            .ok_or(Refusal::TooMuchWork)??;
        Ok(Solution {
            method: self,
            equation: problem.poly,
            unknown: problem.unknown,
            proposed_unknown: proposed.unknown.clone(),
            places: problem.places,
            steps,
            roots,
        })
    }
}

/// The names of the methods that take a starting value.
fn started() -> Vec<&'static str> {
    let methods = METHODS.iter().filter(|method| method.takes_start);
    methods.map(|method| method.name).collect()
}

/// The multiple with coprime whole coefficients, the first of them positive.
fn whole(poly: &Poly) -> Poly {
    poly.monic().primitive()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_method_that_never_ends_is_refused() {
        static ENDLESS: Solver = Solver {
            work: |_, _| loop {
                budget::spend(1_000_000);
            },
            ..sturm::METHOD
        };
        let problem = Problem::new(&Poly::x(), "x".to_owned(), 5).unwrap();
        assert_eq!(ENDLESS.solve(&problem).err(), Some(Refusal::TooMuchWork));
    }
}
