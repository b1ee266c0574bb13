//! Beecroft: the quadratic factor from four coefficients of 1/f, and the single root from two.

pub mod factors;
pub mod series;

use std::ops::RangeInclusive;

use self::series::{BEYOND, LENGTH};
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::{Equation, Series};
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Move, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Opinion, Step, Trust};
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::methods::beecroft;
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Slip, SlipKind};
use crate::prose::{Script, Sense};

pub struct Beecroft;

const METHOD: Option<&str> = Some("beecroft");
const KIND: StepKind = StepKind::QuadraticFactor;

impl Method for Beecroft {
    /// The factors at the step that the text has reached, and at the next few.
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        match &view.ledger.series {
            Some(series) if wanted.is_quadratic() => factors(
                view,
                series,
                series.highest.saturating_sub(1)..=series.highest + 2,
                wanted.unknown,
            ),
            _ => Vec::new(),
        }
    }

    /// The factors at any step of any series, and those taken back as the last one was.
    fn far_polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let Some(current) = view
            .ledger
            .series
            .as_ref()
            .filter(|_| wanted.is_quadratic())
        else {
            return Vec::new();
        };
        // A sentence that divides one factor by a number does not go back to an earlier step.
        let opening = view.opening();
        let is_begun = |last: &Equation| {
            last.kind == KIND && opening.is_some_and(|it| it.statement.span <= last.span)
        };
        let first = if view.ledger.equations.last().is_some_and(is_begun)
            && view.context.sentence.has(Sense::Divide)
        {
            current.highest
        } else {
            3
        };
        let mut found = factors(
            view,
            current,
            first..=current.highest + BEYOND,
            wanted.unknown,
        );
        if let Some((start, route)) = way_back(view) {
            let next = factors(
                view,
                current,
                current.highest + 1..=current.highest + 2,
                start.unknown,
            );
            found.extend(next.into_iter().filter_map(|factor| {
                route
                    .iter()
                    .try_fold(factor, |factor, step| factor.then(step))
            }));
        }
        let newest = series::implied(view, LENGTH)
            .take(2)
            .filter(|series| series.span.start > current.span.start);
        found.extend(newest.flat_map(|series| factors(view, &series, 3..=LENGTH, wanted.unknown)));
        found
    }

    /// A coefficient, or the single root, as the ratio of the last two coefficients either way up.
    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        if let Some(offer) = coefficient(view, name) {
            return vec![offer];
        }
        let Some(series) = view
            .ledger
            .series
            .as_ref()
            .filter(|series| series.highest > 0 && view.ledger.is_unknown(name))
        else {
            return Vec::new();
        };
        let m = series.highest;
        let offer = |(above, below): (usize, usize)| -> Option<Offer> {
            let value = series.terms.map(|terms| {
                Some(beecroft::single_root(terms.get(above)?, terms.get(below)?)?.into())
            })?;
            let text = format!(
                "dividing coefficient {above} by coefficient {below} of the series of line {}",
                view.line(series.span)
            );
            Some(Offer::new(
                value,
                Step::new(StepKind::Root, METHOD, text, series.span),
                Trust::Guess,
            ))
        };
        [(m, m - 1), (m - 1, m)]
            .into_iter()
            .filter_map(offer)
            .collect()
    }

    fn preface(&self, view: &StatementView, script: &Script) -> Option<Opinion> {
        series::quoted(view, script)
    }

    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        series::judge(view).or_else(|| step_reached(view))
    }
}

/// For each m, the quadratic of a_{m-3} … a_m, as it stands and reversed.
fn factors(
    view: &StatementView,
    series: &Series,
    steps: RangeInclusive<usize>,
    unknown: Name,
) -> Vec<Candidate> {
    let mut found: Vec<Candidate> = Vec::new();
    for m in steps.filter(|m| *m >= 3) {
        let four =
            |terms: &Vec<Rat>| beecroft::quadratic_factor(terms.get(m - 3..=m)?.try_into().ok()?);
        let Some(least) = series.terms.map(four) else {
            continue;
        };
        let text = format!(
            "the series of line {}, at its coefficients {} to {m},",
            view.line(series.span),
            m - 3
        );
        for poly in least
            .map(|poly: &Poly| Some(poly.reversed()))
            .into_iter()
            .chain([least])
        {
            found.push(Candidate {
                source: series.source,
                ..Candidate::new(
                    poly,
                    unknown,
                    Step::new(KIND, METHOD, text.clone(), series.span),
                )
            });
        }
    }
    found
}

/// The last quadratic factor, and the moves that have been made from it since.
fn way_back<'a>(view: &StatementView<'a>) -> Option<(&'a Equation, Vec<Move>)> {
    let mut equation = view.ledger.equations.last()?;
    let mut route: Vec<Move> = Vec::new();
    while equation.kind != KIND {
        route.splice(0..0, equation.route.iter().cloned());
        equation = view
            .ledger
            .equations
            .get(equation.source?)
            .filter(|source| source.degree() == 2 && route.len() < BEYOND)?;
    }
    (!route.is_empty()).then_some((equation, route))
}

/// In "carrying the process as far as a₈, we get …", the coefficient is the last that the factor uses.
fn step_reached(view: &StatementView) -> Option<Opinion> {
    let [
        Expr {
            kind: Kind::Symbol(name, Some(index)),
            ..
        },
    ] = view.chain.members.as_slice()
    else {
        return None;
    };
    let series = view
        .ledger
        .series
        .as_ref()
        .filter(|it| it.letter == Some(name.letter))?;
    let stated = name.number()? as usize;
    let next = view
        .ahead
        .first()
        .filter(|it| it.sentence == view.placed.sentence)?
        .chain()?;
    let ([left, right], &[unknown]) = (next.members.as_slice(), next.names().as_slice()) else {
        return None;
    };
    let printed = Ratio::equation(left, right, unknown, &Scope::EMPTY)?.monic();
    let is_due = |m: &usize| {
        factors(view, series, *m..=*m, unknown)
            .iter()
            .any(|it| it.poly.right.monic() == printed)
    };
    let due = (3..series.terms.right.len()).find(is_due)?;
    let text = format!(
        "comparing the quadratic that follows with the series of line {}",
        view.line(series.span)
    );
    let (step, computed) = (
        Step::new(KIND, METHOD, text, series.span),
        name.indexed(due as u32).to_string(),
    );
    // It may also be named by another of its four coefficients.
    Some(if (due - 3..=due).contains(&stated) {
        Opinion::agrees(view.span(), step, computed, 0.0)
    } else {
        let slip = Slip::new(SlipKind::Subscript, index.span, due.to_string());
        Opinion::differs(
            view.span(),
            step,
            computed.clone(),
            format!("for {name} read {computed}"),
            &[vec![slip]],
        )
    })
}

/// A coefficient of the series, which the text calls `a_k`.
fn coefficient(view: &StatementView, name: Name) -> Option<Offer> {
    let series = view.ledger.series.as_ref()?;
    let scaled = match series.scale.is_one() {
        true => String::new(),
        false => format!(", multiplied by {},", series.scale),
    };
    let text = format!("the series of line {}{scaled}", view.line(series.span));
    Some(Offer::new(
        series.coefficient(name)?,
        Step::new(StepKind::Assignment, METHOD, text, series.span),
        Trust::Stated,
    ))
}
