//! The way back from root squaring: from a factor Ay² - By + C of the equation for the squares, the
//! factor ax² + bx + c of the equation itself, where a = √A, c = ±√C and b = ±√(B + 2ac).

use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Move, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Opinion, Step, Trust};
use crate::audit::methods::thresholds::SOURCES;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat, Real};
use crate::notation::{Index, Kind, Name, Ratio, Scope};

pub struct RootSquaring;

const METHOD: &str = "root-squaring";
/// The square roots are taken to far more figures than any book prints.
const BITS: u32 = 160;

impl Method for RootSquaring {
    /// `y = x²` is wrong if the equation that follows is the one for -x².
    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        let [one, other] = view.chain.members.as_slice() else {
            return None;
        };
        let (new, square) = if one.name().is_some() {
            (one, other)
        } else {
            (other, one)
        };
        let (unknown, last) = (new.name()?, view.ledger.equations.last()?);
        let Kind::Power(base, exponent) = &square.kind else {
            return None;
        };
        if base.name()?.letter != last.unknown.letter || exponent.numeral()?.value != Rat::from(2) {
            return None;
        }
        let mut later = view
            .ahead
            .iter()
            .take_while(|it| it.sentence == view.placed.sentence);
        let next = later.find(|it| it.statement.relates)?;
        let [left, right] = next.chain()?.members.as_slice() else {
            return None;
        };
        let printed = Ratio::equation(left, right, unknown, &Scope::EMPTY)?.monic();
        let squares = last.poly.right.root_squares();
        if printed == squares.monic() || printed != squares.negated().monic() {
            return None;
        }
        let text = format!(
            "comparing line {} with the equation on line {}",
            view.line(next.statement.span),
            view.line(last.span)
        );
        let step = Step::new(StepKind::Substitution, None, text, last.span);
        let computed = match one.name() {
            Some(_) => format!("{unknown} = -{}^2", last.unknown),
            None => format!("{}^2 = -{unknown}", last.unknown),
        };
        let headline = format!("for {} read {computed}", view.span().of(view.source()));
        let mut opinion = Opinion::differs(view.span(), step, computed, headline, &[]);
        let finding = opinion.finding.as_mut()?;
        (finding.marks, finding.is_stated) = (vec![view.span()], true);
        Some(opinion)
    }

    fn far_polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let Some((squared, parent)) =
            squaring(view).filter(|pair| wanted.is_quadratic() && pair.1.unknown == wanted.unknown)
        else {
            return Vec::new();
        };
        let factors = view.ledger.recent(2 * SOURCES).filter(|(_, factor)| {
            factor.degree() == 2
                && factor.span.start > squared.span.start
                && factor.unknown == squared.unknown
        });
        let is_negated = squared
            .route
            .iter()
            .any(|step| matches!(step, Move::Negate));
        let back = |(index, factor): (usize, &Equation)| -> Option<Candidate> {
            let text = format!(
                "taking the square roots of the roots of the quadratic on line {}",
                view.line(factor.span)
            );
            let poly = factor.poly.map(|poly| {
                unsquared(
                    &if is_negated {
                        poly.negated()
                    } else {
                        poly.clone()
                    },
                    &parent.poly.right,
                )
            })?;
            Some(Candidate {
                source: Some(index),
                ..Candidate::new(
                    poly,
                    parent.unknown,
                    Step::new(StepKind::QuadraticFactor, Some(METHOD), text, factor.span),
                )
            })
        };
        let found: Vec<Candidate> = factors.take(SOURCES).filter_map(back).collect();
        found
            .first()
            .and_then(|latest| assembled(view, latest))
            .into_iter()
            .chain(found)
            .collect()
    }

    /// A, B and C, read from the latest quadratic.
    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let offer = || -> Option<Offer> {
            let power = "CBA"
                .find(name.letter)
                .filter(|_| name.index == Index::None)?;
            let factor = view
                .ledger
                .equations
                .last()
                .filter(|last| last.degree() == 2)?;
            squaring(view)?;
            let value = factor
                .poly
                .map(|poly| Some(poly.negated().coefficient(power).into()))?;
            let text = format!(
                "comparing the quadratic on line {} with Ay^2 - By + C",
                view.line(factor.span)
            );
            Some(Offer::new(
                value,
                Step::new(StepKind::Assignment, Some(METHOD), text, factor.span),
                Trust::Method(METHOD),
            ))
        };
        offer().into_iter().collect()
    }
}

/// The factor from the b and c that the text has just worked out. The sign of b is still open.
fn assembled(view: &StatementView, latest: &Candidate) -> Option<Candidate> {
    let stated = view.ledger.named(Name::of('b'))?.span;
    let poly = view.ledger.tracked(None, |scope| {
        let value = |letter: char| {
            Some(
                (scope.letter)(Name::of(letter), None)?
                    .finite()?
                    .real()?
                    .middle(),
            )
        };
        let sign: Rat = i64::from(latest.poly.right.coefficient(1).signum()).into();
        Some(Poly::new(vec![
            value('c')?,
            value('b')?.abs() * sign,
            value('a')?,
        ]))
    });
    (stated.start > view.ledger.equations.last()?.span.start).then_some(Candidate {
        poly: poly?,
        ..latest.clone()
    })
}

/// The latest equation for the squares of the roots, and the one that it came from.
fn squaring<'a>(view: &StatementView<'a>) -> Option<(&'a Equation, &'a Equation)> {
    let is_squared = |equation: &&Equation| {
        equation
            .route
            .iter()
            .any(|step| matches!(step, Move::Square))
    };
    let squared = view
        .ledger
        .recent(4 * SOURCES)
        .map(|pair| pair.1)
        .find(is_squared)?;
    Some((squared, view.ledger.equations.get(squared.source?)?))
}

/// Of the four choices of sign, the one that comes nearest to dividing `parent`.
fn unsquared(quadratic: &Poly, parent: &Poly) -> Option<Poly> {
    let root = |square: Rat| Some(Real::from(square).nth_root(2, BITS)?.middle());
    let monic = quadratic.monic();
    let c = root(monic.coefficient(0))?;
    let choices = [c.clone(), -c]
        .into_iter()
        .filter_map(|c| Some((root(&c + &c - monic.coefficient(1))?, c)));
    let factors = choices
        .flat_map(|(b, c)| [b.clone(), -b].map(|b| Poly::new(vec![c.clone(), b, Rat::one()])));
    let misfit = |factor: &Poly| -> f64 {
        let (b, c): (f64, f64) = (
            factor.coefficient(1).to_f64(),
            factor.coefficient(0).to_f64(),
        );
        let step = |(high, low): (f64, f64), next: &Rat| (low - high * b, next.to_f64() - high * c);
        let (high, low) = parent.coefficients().iter().rev().fold((0.0, 0.0), step);
        high.abs() + low.abs()
    };
    factors.min_by(|a, b| misfit(a).total_cmp(&misfit(b)))
}
