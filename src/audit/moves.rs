//! The steps by which any author gets one equation from another, and the search through them.

use super::case::{Case, Step, Trust};
use super::fit::Scaling;
use super::ledger::{Equation, Substitution};
use super::thresholds::{DEEP_SOURCES, RECENT, SOURCES};
use super::tracked::Tracked;
use crate::math::{self, Poly, Rat};
use crate::notation::{MAX_DEGREE, Name, Ratio};
use crate::prose::Sense;

#[derive(Clone, Debug)]
pub enum Move {
    Substitute(Substitution),
    /// Diminish the roots by a number.
    Shift(Rat),
    /// Multiply the roots by a number.
    Stretch(Rat),
    Reverse,
    Negate,
    Square,
    Divide(Poly),
    Derive,
    /// Leave out the terms above this degree.
    Neglect(usize),
}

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
            let degree: usize = poly.degree() * map.above.degree().max(map.below.degree());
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
        let unknown: Name = match next {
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

    pub fn step(&self, case: &Case) -> Step {
        let source: Option<&Equation> = self
            .source
            .and_then(|index| case.ledger.equations.get(index));
        let unknown: Name = source.map_or(self.unknown, |source| source.unknown);
        let moves: Vec<String> = self
            .route
            .iter()
            .map(|step| step.described(unknown))
            .collect();
        let mut step: Step = match (&self.opening, source) {
            (Some(opening), _) if moves.is_empty() => opening.clone(),
            (Some(opening), _) => Step {
                text: format!("{}, then {},", opening.text, moves.join(" and ")),
                ..opening.clone()
            },
            (None, Some(source)) => {
                let line: usize = case.line(source.span);
                let (kind, text): (&str, String) = match self.route.first() {
                    None => (
                        "normalisation",
                        format!("the equation on line {line}, up to a constant factor,"),
                    ),
                    Some(Move::Divide(_)) => (
                        "division",
                        format!("{} the equation on line {line}", moves.join(" and ")),
                    ),
                    Some(Move::Derive) => (
                        "derivative",
                        format!("{} of the polynomial on line {line}", moves.join(" and ")),
                    ),
                    Some(_) => (
                        "substitution",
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

/// The equations themselves, and what the stated substitutions make of them.
pub fn stated(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    let mut unused: bool = true;
    for source in sources(case, SOURCES) {
        for step in substitutions(case, &source)
            .into_iter()
            .filter(|_| source.poly.right.degree() > 0)
        {
            let Some(mut candidate) = source
                .then(&step)
                .filter(|candidate| wanted.admits(&candidate.poly.right))
            else {
                continue;
            };
            // The substitution that was made last, in the equation last stated, has been announced.
            let latest = |by: &Substitution| {
                case.ledger
                    .equations
                    .last()
                    .is_some_and(|last| last.span.start < by.span.start)
            };
            if unused
                && candidate.unknown == wanted.unknown
                && matches!(&step, Move::Substitute(by) if latest(by))
            {
                (candidate.trust, unused) = (Trust::Stated, false);
            }
            found.push(candidate);
        }
        // The sign of a numbered member of a chain of polynomials is what matters most in it.
        let signed: bool =
            !wanted.is_equation && wanted.name.is_some_and(|name| name.number().is_some());
        let same: bool = signed
            && source
                .source
                .and_then(|at| case.ledger.equations.get(at))
                .is_some_and(|equation| equation.name == wanted.name);
        found.push(Candidate {
            scaling: if signed {
                Scaling::Positive
            } else {
                source.scaling
            },
            trust: if same && source.poly.right.degree() == 0 {
                Trust::Stated
            } else {
                source.trust
            },
            ..source
        });
    }
    found
}

/// What one move that the text has not spelled out makes of the equations.
pub fn single(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    for (age, source) in sources(case, SOURCES).iter().enumerate() {
        let degree: usize = source.poly.right.degree();
        let mut steps: Vec<Move> = Vec::new();
        if wanted.admits(&source.poly.right) || degree == wanted.degree + 1 {
            steps.extend([Move::Reverse, Move::Square]);
            steps.extend(negation(case, &source.poly.right));
        }
        if age < DEEP_SOURCES || source.source == Some(0) {
            steps.extend(if degree >= wanted.degree {
                numbered(case)
            } else {
                Vec::new()
            });
            steps.extend(if degree > wanted.degree {
                lowering(case, source, wanted)
            } else {
                Vec::new()
            });
        }
        for step in &steps {
            let announced: bool = age == 0
                && matches!(step, Move::Square)
                && case.context.sentence.has(Sense::Squares);
            let candidate: Option<Candidate> = source.then(step).map(|next| Candidate {
                trust: if announced {
                    Trust::Stated
                } else {
                    Trust::Guess
                },
                ..next
            });
            found.extend(candidate.and_then(|candidate| neglected(case, candidate, wanted)));
        }
    }
    found
}

/// What two moves make of the latest equations.
pub fn double(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    let steps = |from: &Candidate| -> Vec<Move> {
        substitutions(case, from)
            .into_iter()
            .chain([Move::Reverse])
            .chain(negation(case, &from.poly.right))
            .collect()
    };
    for source in sources(case, DEEP_SOURCES)
        .iter()
        .filter(|source| source.poly.right.degree() >= wanted.degree)
    {
        for first in steps(source)
            .into_iter()
            .chain([Move::Square])
            .filter_map(|step| source.then(&step))
        {
            let second: Vec<Candidate> = steps(&first)
                .iter()
                .filter_map(|step| first.then(step))
                .collect();
            let lowered: Option<Candidate> =
                (first.poly.right.degree() > wanted.degree).then_some(first);
            found.extend(
                second
                    .into_iter()
                    .chain(lowered)
                    .filter_map(|candidate| neglected(case, candidate, wanted)),
            );
        }
    }
    found
}

pub fn shown(map: &Ratio, unknown: Name) -> String {
    let show = |poly: &Poly| poly.show(&unknown.to_string());
    if map.below.degree() == 0 {
        show(&map.above)
    } else {
        format!("({})/({})", show(&map.above), show(&map.below))
    }
}

/// The candidate, less its highest terms where the claim is short of them and may have dropped them.
pub fn neglected(case: &Case, candidate: Candidate, wanted: &Wanted) -> Option<Candidate> {
    let may_drop: bool = wanted.has_decimals || case.context.sentence.has(Sense::Neglect);
    match wanted.admits(&candidate.poly.right) {
        true => Some(candidate),
        false if may_drop && candidate.poly.right.degree() > wanted.degree => {
            candidate.then(&Move::Neglect(wanted.degree))
        }
        false => None,
    }
}

/// The equations that the sentence cites, then the latest.
fn sources(case: &Case, count: usize) -> Vec<Candidate> {
    let is_cited = |equation: &Equation| {
        equation
            .label
            .as_ref()
            .is_some_and(|label| case.context.references.contains(label))
    };
    let searched: usize = if case.context.references.is_empty() {
        0
    } else {
        8 * SOURCES
    };
    let cited = case.ledger.recent(searched).filter(|pair| is_cited(pair.1));
    let latest = case.ledger.recent(count).filter(|pair| !is_cited(pair.1));
    cited
        .chain(latest)
        .map(|(index, equation)| Candidate::of(index, equation))
        .collect()
}

fn substitutions(case: &Case, source: &Candidate) -> Vec<Move> {
    let stated = case
        .ledger
        .substitutions
        .iter()
        .rev()
        .take(2 * RECENT)
        .filter(|by| by.old == source.unknown)
        .cloned();
    // "Putting y + 1 for x" names only the expression.
    let asides = case
        .ledger
        .asides
        .iter()
        .rev()
        .take(RECENT)
        .filter(|aside| aside.ratio.above.degree().max(aside.ratio.below.degree()) == 1);
    let implied = asides.map(|aside| Substitution {
        old: source.unknown,
        new: aside.unknown,
        map: Tracked::plain(aside.ratio.clone()),
        span: aside.span,
    });
    stated
        .chain(implied.filter(|by| by.new != by.old || !case.context.sentence.has(Sense::Divide)))
        .map(Move::Substitute)
        .collect()
}

/// Negating the roots would hide a wrong sign, unless the words ask for it, it changes several, or
/// it takes a factor back through an earlier negation.
fn negation(case: &Case, poly: &Poly) -> Option<Move> {
    let terms = |parity: usize| {
        poly.coefficients()
            .iter()
            .skip(parity)
            .step_by(2)
            .filter(|c| !c.is_zero())
            .count()
    };
    let negated = |equation: &Equation| {
        equation
            .route
            .iter()
            .any(|step| matches!(step, Move::Negate))
    };
    let way_back = || {
        case.ledger
            .recent(SOURCES)
            .any(|(_, equation)| negated(equation) && equation.degree() > poly.degree())
    };
    (case.context.sentence.has(Sense::Negative) || terms(0).min(terms(1)) > 1 || way_back())
        .then_some(Move::Negate)
}

/// Shifts and stretches by the numbers that the sentence names, or by the latest values.
fn numbered(case: &Case) -> Vec<Move> {
    let said = |sense: Sense| case.context.sentence.has(sense);
    let mut steps: Vec<Move> = Vec::new();
    for number in case
        .context
        .numbers
        .iter()
        .take(RECENT)
        .filter(|number| !number.is_zero())
    {
        if said(Sense::Shift) {
            steps.extend([Move::Shift(number.clone()), Move::Shift(-number)]);
        }
        if said(Sense::Root) && (said(Sense::Multiply) || said(Sense::Divide)) && !number.is_one() {
            steps.extend(
                [Some(number.clone()), number.recip()]
                    .into_iter()
                    .flatten()
                    .map(Move::Stretch),
            );
        }
    }
    steps
}

/// The moves that lower the degree.
fn lowering(case: &Case, source: &Candidate, wanted: &Wanted) -> Vec<Move> {
    let poly: &Poly = &source.poly.right;
    let mut steps: Vec<Move> = Vec::new();
    let named = case
        .ledger
        .asides
        .iter()
        .rev()
        .take(RECENT)
        .filter_map(|aside| aside.ratio.polynomial());
    steps.extend(
        named
            .filter(|divisor| divisor.degree() > 0)
            .map(Move::Divide),
    );
    if poly.degree() == wanted.degree + 1 {
        steps.extend(
            math::rational_roots(poly)
                .iter()
                .map(|root| Move::Divide(Poly::new(vec![-root, Rat::one()]))),
        );
        steps.push(Move::Derive);
    }
    steps
}
