//! The candidates that moves make of the equations in the ledger, from the likeliest to the least.

use super::{Candidate, Move, Wanted};
use crate::audit::methods::case::{Case, Trust};
use crate::audit::methods::fit::Scaling;
use crate::audit::methods::ledger::{Equation, Substitution};
use crate::audit::methods::thresholds::{DEEP_SOURCES, RECENT, SOURCES};
use crate::audit::methods::tracked::Tracked;
use crate::math::{self, Poly, Rat};
use crate::prose::{Role, Sense};

/// The equations themselves, and what the stated substitutions make of them.
pub fn stated(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    let mut unused = true;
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
        let quotient = stated_divisor(case).and_then(|by| source.then(&Move::Divide(by)));
        if let Some(quotient) =
            quotient.filter(|it| unused && it.poly.right.degree() == wanted.degree)
        {
            unused = false;
            found.push(Candidate {
                trust: Trust::Stated,
                ..quotient
            });
        }
        // The sign of a numbered member of a chain of polynomials is what matters most in it.
        let signed = !wanted.is_equation && wanted.name.is_some_and(|name| name.number().is_some());
        let same = signed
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
        let degree = source.poly.right.degree();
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
            let announced = age == 0
                && match step {
                    Move::Square => case.context.sentence.has(Sense::Squares),
                    Move::Shift(_) => {
                        case.context.sentence.has(Sense::Root) && case.context.numbers.len() == 1
                    }
                    _ => false,
                };
            let candidate = source.then(step).map(|next| Candidate {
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
            let is_undoing = |step: &&Move| {
                matches!(
                    (first.route.last(), step),
                    (Some(Move::Reverse), Move::Reverse) | (Some(Move::Negate), Move::Negate)
                )
            };
            let second: Vec<Candidate> = steps(&first)
                .iter()
                .filter(|step| !is_undoing(step))
                .filter_map(|step| first.then(step))
                .collect();
            let lowered = (first.poly.right.degree() > wanted.degree).then_some(first);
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

/// The candidate, less its highest terms where the claim is short of them and may have dropped them.
pub fn neglected(case: &Case, candidate: Candidate, wanted: &Wanted) -> Option<Candidate> {
    let may_drop = wanted.has_decimals || case.context.sentence.has(Sense::Neglect);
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
    let searched = if case.context.references.is_empty() {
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
    let stated = case.ledger.substitutions_for(source.unknown).cloned();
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
            steps.push(Move::Shift(if said(Sense::Increase) {
                -number
            } else {
                number.clone()
            }));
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

/// The divisor that this very sentence names: "dividing by x - 2, we get …".
fn stated_divisor(case: &Case) -> Option<Poly> {
    let before = case
        .behind
        .last()
        .filter(|before| before.sentence == case.placed.sentence)?;
    let aside = case
        .ledger
        .asides
        .last()
        .filter(|aside| aside.span == before.statement.span)?;
    let is_said = case.context.sentence.has(Sense::Divide) && case.context.role == Role::Derived;
    aside
        .ratio
        .polynomial()
        .filter(|divisor| is_said && divisor.degree() > 0)
}

/// The moves that lower the degree.
fn lowering(case: &Case, source: &Candidate, wanted: &Wanted) -> Vec<Move> {
    let poly = &source.poly.right;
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
