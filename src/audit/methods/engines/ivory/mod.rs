//! Ivory: the quantities of his rule for the cubic. For x³ - 6x² + 11x - 6 = 0 they open with M = 2, N = -2.
//!
//! A letter stands for the quantity that the text's definition of it gives. His own letters are assumed
//! only where the text defines none, or where the rule is plainly at work and the definition is damaged.

pub mod surds;

use std::ops::Range;

use crate::audit::kind::StepKind;
use crate::audit::methods::method::Method;
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Step, Trust};
use crate::audit::methods::thresholds::SOURCES;
use crate::audit::methods::view::StatementView;
use crate::math::{Number, Poly, Real};
use crate::methods::ivory::{self, Resolution};
use crate::notation::{Name, Value};

pub struct Ivory;

const METHOD: &str = "ivory";

/// The quantities in the order of the rule: the coefficients, the whole numbers made from them, the
/// surds, and what the trisection gives.
const COEFFICIENTS: Range<usize> = 0..3;
const WHOLE: Range<usize> = 3..8;
const SURDS: Range<usize> = 8..11;

impl Method for Ivory {
    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let offers = || {
            let cubic = view
                .ledger
                .equations
                .first()
                .filter(|it| it.degree() == 3)?;
            let (at, symbol) = meaning(view, name, &ivory::transformed(&cubic.poly.right)?)?;
            let work = if at < SURDS.end {
                ivory::transformed
            } else {
                ivory::resolve
            };
            let kind = if symbol == "x" {
                StepKind::Root
            } else {
                StepKind::Assignment
            };
            let text = format!(
                "Ivory's rule for the equation on line {}",
                view.line(cubic.span)
            );
            let step = Step::new(kind, Some(METHOD), text, cubic.span);
            let values = cubic.poly.each(|poly| quantity(view, &work(poly)?, symbol));
            Some(
                values
                    .into_iter()
                    .map(|value| Offer::new(value, step.clone(), Trust::Method(METHOD)))
                    .collect(),
            )
        };
        offers().unwrap_or_default()
    }

    fn name(&self) -> Option<&'static str> {
        Some(METHOD)
    }

    fn case_of(&self, poly: &Poly) -> Option<(u32, &'static str)> {
        Some(match ivory::resolve(poly)?.case {
            ivory::Species::Circle => (1, "Q negative, which is Case I"),
            ivory::Species::Hyperbola => (2, "Q positive, which is Case II"),
            ivory::Species::EqualRoots => (3, "Q zero, which is the case of equal roots"),
        })
    }
}

/// Which quantity the letter stands for, by its place in the rule and its name there.
fn meaning(view: &StatementView, name: Name, rule: &Resolution) -> Option<(usize, &'static str)> {
    let all = rule.quantities();
    let is = |at: &usize, value: &Value| {
        all[*at]
            .1
            .iter()
            .any(|own| value.finite().is_some_and(|it| it.same(own)))
    };
    let spelled = all
        .iter()
        .position(|(symbol, _)| *symbol == name.to_string());
    let definition = view.formulas.defining(name).next();
    let defined = definition.and_then(|it| {
        view.ledger
            .tracked(Some(view.formulas), |scope| scope.value(&it.right))
    });
    let is_stated = |at: &usize| {
        view.ledger
            .values
            .iter()
            .rev()
            .take(4 * SOURCES)
            .any(|it| is(at, &it.value.right))
    };
    let is_begun = WHOLE.filter(is_stated).count() > 1
        || COEFFICIENTS.filter(is_stated).count() == COEFFICIENTS.len();
    let found = defined.as_ref().and_then(|value| {
        spelled
            .into_iter()
            .chain(WHOLE.start..SURDS.end)
            .find(|at| is(at, &value.right))
    });
    let at = found.or(spelled.filter(|at| is_begun || defined.is_none() && *at < WHOLE.end))?;
    Some((at, all[at].0))
}

/// Every value that the rule allows. Once the text has chosen the sign of a, the rest must follow it.
fn quantity(view: &StatementView, work: &Resolution, symbol: &str) -> Option<Vec<Value>> {
    let mut stated = view
        .ledger
        .values
        .iter()
        .filter_map(|it| it.value.right.finite()?.real());
    let upper = work
        .a
        .as_ref()
        .and_then(|a| Some(stated.find(|it| it.abs().overlaps(&a.abs()))?.sign() == a.sign()));
    let signed = |values: &[Real]| {
        values
            .iter()
            .map(|it| Number::from(if upper == Some(true) { it.clone() } else { -it }))
            .collect()
    };
    let numbers = match symbol {
        "b" if upper.is_some() => signed(work.b.as_slice()),
        "τ" if upper.is_some() => signed(work.tau.as_slice()),
        "z" if upper.is_some() => signed(&work.z),
        _ => {
            work.quantities()
                .into_iter()
                .find(|pair| pair.0 == symbol)?
                .1
        }
    };
    let is_infinite = matches!(symbol, "a" | "b" | "τ") && numbers.is_empty()
        || symbol == "z" && work.tau.is_none();
    let finite = numbers.into_iter().map(Value::Finite);
    Some(finite.chain(is_infinite.then(Value::infinity)).collect())
}
