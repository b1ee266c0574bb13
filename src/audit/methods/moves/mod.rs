//! The steps by which any author gets one equation from another.

mod stages;

pub use crate::audit::methods::ledger::Move;
pub use stages::{double, single, stated};

use crate::audit::kind::StepKind;
use crate::audit::methods::fit::Scaling;
use crate::audit::methods::ledger::{Equation, Substitution};
use crate::audit::methods::opinion::{Step, Trust};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::{self, Poly};
use crate::notation::{MAX_DEGREE, Name, Ratio};

/// The claim for which candidates are sought.
#[derive(Clone, Copy, Debug)]
pub struct Wanted {
    pub unknown: Name,
    pub degree: usize,
    /// How many terms it prints. With a misread exponent, this is all that is known of its degree.
    pub terms: usize,
    /// `f`, `X_1`.
    pub name: Option<Name>,
    /// It is set equal to something, so that any factor may have been divided out.
    pub is_equation: bool,
    pub has_decimals: bool,
}

#[derive(Clone, Debug)]
pub struct Candidate {
    pub poly: Tracked<Poly>,
    pub unknown: Name,
    pub source: Option<usize>,
    /// What an engine did first, if anything.
    pub opening: Option<Step>,
    pub route: Vec<Move>,
    pub scaling: Scaling,
    pub trust: Trust,
}

impl Move {
    pub fn apply(&self, poly: &Tracked<Poly>) -> Option<Tracked<Poly>> {
        let substituted = |poly: &Poly, map: &Ratio| {
            let degree = poly.degree() * map.above.degree().max(map.below.degree());
            (degree <= MAX_DEGREE).then(|| poly.substituted(&map.above, &map.below))
        };
        match self {
            Move::Substitute(substitution) => poly.zip(&substitution.map, substituted),
            Move::Shift(by) => poly.map(|poly| Some(poly.shifted(by))),
            Move::Stretch(by) => poly.map(|poly| {
                Some(
                    poly.scaled(&by.recip()?)
                        .times(&by.pow(poly.degree() as u32)),
                )
            }),
            Move::Reverse => poly.map(|poly| Some(poly.reversed())),
            Move::Negate => poly.map(|poly| Some(poly.negated())),
            Move::Square => poly.map(|poly| Some(poly.root_squares())),
            Move::Divide(divisor) => poly.map(|poly| {
                poly.div_rem(divisor)
                    .filter(|division| division.1.is_zero())
                    .map(|division| division.0)
            }),
            Move::Derive => poly.map(|poly| Some(poly.derivative())),
            Move::Neglect(degree) => poly.map(|poly| Some(poly.truncated(degree + 1))),
        }
    }

    fn described(&self, unknown: Name) -> String {
        match self {
            Move::Substitute(Substitution { old, new, map, .. }) => {
                format!("putting {old} = {}", shown(map.working(), *new))
            }
            Move::Shift(by) => format!(
                "diminishing the roots by {}",
                math::Number::from(by.clone())
            ),
            Move::Stretch(by) => format!("multiplying the roots by {by}"),
            Move::Reverse => "reversing the coefficients".into(),
            Move::Negate => "changing the sign of the roots".into(),
            Move::Square => "squaring the roots".into(),
            Move::Divide(divisor) => format!("dividing by {}", divisor.show(&unknown.to_string())),
            Move::Derive => "taking the derivative".into(),
            Move::Neglect(_) => "leaving out the highest powers".into(),
        }
    }
}

impl Candidate {
    pub fn of(index: usize, equation: &Equation) -> Candidate {
        Candidate {
            source: Some(index),
            opening: None,
            ..Candidate::new(equation.poly.clone(), equation.unknown, Step::default())
        }
    }

    pub fn new(poly: Tracked<Poly>, unknown: Name, opening: Step) -> Candidate {
        Candidate {
            poly,
            unknown,
            source: None,
            opening: Some(opening),
            route: Vec::new(),
            scaling: Scaling::Any,
            trust: Trust::Guess,
        }
    }

    pub fn then(&self, next: &Move) -> Option<Candidate> {
        let unknown = match next {
            Move::Substitute(substitution) => substitution.new,
            _ => self.unknown,
        };
        let route: Vec<Move> = self.route.iter().chain([next]).cloned().collect();
        Some(Candidate {
            poly: next.apply(&self.poly)?,
            unknown,
            opening: self.opening.clone(),
            route,
            ..*self
        })
    }

    pub fn is_restatement(&self) -> bool {
        self.opening.is_none() && self.route.is_empty()
    }

    pub fn step(&self, view: &StatementView) -> Step {
        let source = self
            .source
            .and_then(|index| view.ledger.equations.get(index));
        let unknown = source.map_or(self.unknown, |source| source.unknown);
        let moves: Vec<String> = self
            .route
            .iter()
            .map(|step| step.described(unknown))
            .collect();
        let mut step = match (&self.opening, source) {
            (Some(opening), _) if moves.is_empty() => opening.clone(),
            (Some(opening), _) => Step {
                text: format!("{}, then {},", opening.text, moves.join(" and ")),
                ..opening.clone()
            },
            (None, Some(source)) => {
                let line = view.line(source.span);
                let (kind, text) = match self.route.first() {
                    None => (
                        StepKind::Normalisation,
                        format!("the equation on line {line}, up to a constant factor,"),
                    ),
                    Some(Move::Divide(_)) => (
                        StepKind::Division,
                        format!("{} the equation on line {line}", moves.join(" and ")),
                    ),
                    Some(Move::Derive) => (
                        StepKind::Derivative,
                        format!("{} of the polynomial on line {line}", moves.join(" and ")),
                    ),
                    Some(_) => (
                        StepKind::Substitution,
                        format!("{} in the equation on line {line}", moves.join(" and ")),
                    ),
                };
                Step::new(kind, None, text, source.span)
            }
            (None, None) => Step::default(),
        };
        step.rests_on.extend(self.route.iter().filter_map(|step| {
            if let Move::Substitute(by) = step {
                Some(by.span)
            } else {
                None
            }
        }));
        step
    }
}

impl Wanted {
    pub fn is_quadratic(&self) -> bool {
        self.degree == 2 || self.terms == 3
    }

    pub fn admits(&self, poly: &Poly) -> bool {
        poly.degree() == self.degree
            || poly.coefficients().iter().filter(|c| !c.is_zero()).count() == self.terms
    }
}

pub fn shown(map: &Ratio, unknown: Name) -> String {
    let show = |poly: &Poly| poly.show(&unknown.to_string());
    if map.below.degree() == 0 {
        show(&map.above)
    } else {
        format!("({})/({})", show(&map.above), show(&map.below))
    }
}
