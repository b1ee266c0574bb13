//! Coefficients that the prose quotes from a tableau, without their unknown.

use super::read_off;
use crate::audit::methods::case::{Case, Ruling, Step};
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Working;
use crate::audit::methods::thresholds::TELLING_FIGURES;
use crate::math::Rat;
use crate::notation::{Expr, Figure, Kind, Slip, SlipKind};

/// A lone number of fewer figures may be anything.
const KNOWN_FIGURES: usize = 3;

pub fn judge(case: &Case) -> Option<Ruling> {
    let working: &Working = &case.ledger.working;
    let [expr] = case.chain.members.as_slice() else {
        return None;
    };
    if working.equations.is_empty()
        || case.placed.tabular
        || case.chain.continued
        || expr.figures() < KNOWN_FIGURES
    {
        return None;
    }
    let figures: Vec<Figure> = figures(expr)?;
    let step: Step = read_off(case, "substitution");
    let runs: Vec<Vec<Rat>> = runs(working, figures.len());
    let wrong = |run: &[Rat]| -> Vec<usize> {
        let differs = |at: &usize| {
            figure::compare(&figures[*at], &run[*at].clone().into()) != Closeness::Agrees
        };
        (0..figures.len()).filter(differs).collect()
    };
    let shown = |run: &[Rat]| {
        let pairs = figures.iter().zip(run);
        pairs
            .map(|(figure, value)| figure::shown(figure, &value.clone().into()))
            .collect::<Vec<String>>()
    };
    if let Some(run) = runs.iter().find(|run| wrong(run).is_empty()) {
        let computed: String = shown(run).join(", ");
        return Some(Ruling::agrees(case.span(), step, computed, 0.0));
    }
    let near = |run: &Vec<Rat>| -> Option<Ruling> {
        let [at] = wrong(run)[..] else {
            return None;
        };
        let slip: Slip = figure::mend(
            &figures[at],
            &run[at].clone().into(),
            case.source(),
            case.point(),
        )?;
        // A lone number may be quoted without its sign.
        let is_slip: bool =
            slip.kind == SlipKind::Digit || (slip.kind != SlipKind::Figures && figures.len() > 1);
        let headline: String = format!("the coefficient should be {}", shown(run)[at]);
        is_slip.then(|| {
            Ruling::differs(
                case.span(),
                step.clone(),
                shown(run).join(", "),
                headline,
                &[vec![slip]],
            )
        })
    };
    runs.iter()
        .filter(|_| expr.figures() >= TELLING_FIGURES && !case.hasty)
        .find_map(near)
}

/// One number, or several that are parted only by their signs.
fn figures(expr: &Expr) -> Option<Vec<Figure>> {
    let Kind::Sum(terms) = &expr.kind else {
        return Some(vec![Figure::of(expr)?]);
    };
    let alone = terms
        .iter()
        .map(|term| Expr::new(Kind::Sum(vec![term.clone()]), term.expr.span));
    alone.map(|expr| Figure::of(&expr)).collect()
}

/// Every run of so many coefficients, from the higher power down.
fn runs(working: &Working, length: usize) -> Vec<Vec<Rat>> {
    let equations = working.equations.iter();
    let windows = equations.flat_map(|poly| poly.coefficients().windows(length.max(1)));
    windows
        .map(|run| run.iter().rev().cloned().collect())
        .collect()
}
