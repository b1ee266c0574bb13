//! The candidates that moves make of the equations in the ledger, from the likeliest to the least.

use super::{Candidate, Move, Wanted};
use crate::audit::methods::fit::Scaling;
use crate::audit::methods::ledger::{Equation, Substitution};
use crate::audit::methods::opinion::Trust;
use crate::audit::methods::thresholds::{DEEP_SOURCES, RECENT, SOURCES};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::{self, Poly, Rat};
use crate::prose::{Role, Sense};

/// The equations themselves, and what the stated substitutions make of them.
pub fn stated(view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    let mut unused = true;
    for source in sources(view, SOURCES) {
        for step in substitutions(view, &source)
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
                view.ledger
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
        let quotient = stated_divisor(view).and_then(|by| source.then(&Move::Divide(by)));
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
                .and_then(|at| view.ledger.equations.get(at))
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
pub fn single(view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    for (age, source) in sources(view, SOURCES).iter().enumerate() {
        let degree = source.poly.right.degree();
        let mut steps: Vec<Move> = Vec::new();
        if wanted.admits(&source.poly.right) || degree == wanted.degree + 1 {
            steps.extend([Move::Reverse, Move::Square]);
            steps.extend(negation(view, &source.poly.right));
        }
        if age < DEEP_SOURCES || source.source == Some(0) {
            steps.extend(if degree >= wanted.degree {
                numbered(view)
            } else {
                Vec::new()
            });
            steps.extend(if degree > wanted.degree {
                lowering(view, source, wanted)
            } else {
                Vec::new()
            });
        }
        for step in &steps {
            let announced = age == 0
                && match step {
                    Move::Square => view.context.sentence.has(Sense::Squares),
                    Move::Shift(_) => {
                        view.context.sentence.has(Sense::Root) && view.context.numbers.len() == 1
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
            found.extend(candidate.and_then(|candidate| neglected(view, candidate, wanted)));
        }
    }
    found
}

/// What two moves make of the latest equations.
pub fn double(view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    let steps = |from: &Candidate| -> Vec<Move> {
        substitutions(view, from)
            .into_iter()
            .chain([Move::Reverse])
            .chain(negation(view, &from.poly.right))
            .collect()
    };
    for source in sources(view, DEEP_SOURCES)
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
                    .filter_map(|candidate| neglected(view, candidate, wanted)),
            );
        }
    }
    found
}

/// The candidate, less its highest terms where the claim is short of them and may have dropped them.
pub fn neglected(view: &StatementView, candidate: Candidate, wanted: &Wanted) -> Option<Candidate> {
    let may_drop = wanted.has_decimals || view.context.sentence.has(Sense::Neglect);
    match wanted.admits(&candidate.poly.right) {
        true => Some(candidate),
        false if may_drop && candidate.poly.right.degree() > wanted.degree => {
            candidate.then(&Move::Neglect(wanted.degree))
        }
        false => None,
    }
}

/// The equations that the sentence cites, then the latest.
fn sources(view: &StatementView, count: usize) -> Vec<Candidate> {
    let is_cited = |equation: &Equation| view.cites(&equation.label);
    let searched = if view.context.references.is_empty() {
        0
    } else {
        8 * SOURCES
    };
    let cited = view.ledger.recent(searched).filter(|pair| is_cited(pair.1));
    let latest = view.ledger.recent(count).filter(|pair| !is_cited(pair.1));
    cited
        .chain(latest)
        .map(|(index, equation)| Candidate::of(index, equation))
        .collect()
}

fn substitutions(view: &StatementView, source: &Candidate) -> Vec<Move> {
    let stated = view.ledger.substitutions_for(source.unknown).cloned();
    // "Putting y + 1 for x" names only the expression.
    let asides = view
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
        .chain(implied.filter(|by| by.new != by.old || !view.context.sentence.has(Sense::Divide)))
        .map(Move::Substitute)
        .collect()
}

/// Negating the roots would hide a wrong sign, unless the words ask for it, it changes several, or
/// it takes a factor back through an earlier negation.
fn negation(view: &StatementView, poly: &Poly) -> Option<Move> {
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
        view.ledger
            .recent(SOURCES)
            .any(|(_, equation)| negated(equation) && equation.degree() > poly.degree())
    };
    (view.context.sentence.has(Sense::Negative) || terms(0).min(terms(1)) > 1 || way_back())
        .then_some(Move::Negate)
}

/// Shifts and stretches by the numbers that the sentence names, or by the latest values.
fn numbered(view: &StatementView) -> Vec<Move> {
    let says = |sense: Sense| view.context.sentence.has(sense);
    let mut steps: Vec<Move> = Vec::new();
    for number in view
        .context
        .numbers
        .iter()
        .take(RECENT)
        .filter(|number| !number.is_zero())
    {
        if says(Sense::Shift) {
            steps.push(Move::Shift(if says(Sense::Increase) {
                -number
            } else {
                number.clone()
            }));
        }
        if says(Sense::Root) && (says(Sense::Multiply) || says(Sense::Divide)) && !number.is_one() {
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
fn stated_divisor(view: &StatementView) -> Option<Poly> {
    let before = view
        .behind
        .last()
        .filter(|before| before.sentence == view.placed.sentence)?;
    let aside = view
        .ledger
        .asides
        .last()
        .filter(|aside| aside.span == before.statement.span)?;
    let is_said = view.context.sentence.has(Sense::Divide) && view.context.role == Role::Derived;
    aside
        .ratio
        .polynomial()
        .filter(|divisor| is_said && divisor.degree() > 0)
}

/// The moves that lower the degree.
fn lowering(view: &StatementView, source: &Candidate, wanted: &Wanted) -> Vec<Move> {
    let poly = &source.poly.right;
    let mut steps: Vec<Move> = Vec::new();
    let named = view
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
