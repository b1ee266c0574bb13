//! What a letter should be, by everything that the example and the text's formulas have said.

use super::ledger::Equation;
use super::opinion::{Step, Trust};
use super::thresholds::{QUIET_SENTENCES, RECENT, SOURCES};
use super::tracked::Tracked;
use super::view::StatementView;
use crate::audit::kind::StepKind;
use crate::math::Rat;
use crate::notation::{Expr, Figure, Kind, Name, Scope, Sign, Term, Value};
use crate::prose::Placed;
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct Offer {
    pub value: Tracked<Value>,
    pub step: Step,
    pub trust: Trust,
}

impl Offer {
    pub fn new(value: Tracked<Value>, step: Step, trust: Trust) -> Offer {
        Offer { value, step, trust }
    }
}

/// The values that the methods would give to a letter.
pub type Values = fn(&StatementView, Name) -> Vec<Offer>;

/// Every value that the claim may give to its subject, the likeliest first. With no subject, the
/// claim is a lone number that the words call a root.
pub fn offers(view: &StatementView, subject: Option<Name>, by_method: Values) -> Vec<Offer> {
    let Some(name) = subject else {
        return roots(view, None);
    };
    let mut found = by_method(view, name);
    if let Some(stated) = found.iter().find(|offer| offer.trust == Trust::Stated) {
        return vec![stated.clone()];
    }
    found.extend(coefficients(view, name));
    found.extend(defined(view, name));
    found.extend(with_other_sign(view, name));
    found.extend(roots(view, subject));
    if let Some(named) = view.ledger.named(name) {
        let step = Step::new(
            StepKind::Restatement,
            None,
            format!("line {}", view.line(named.span)),
            named.span,
        );
        found.push(Offer::new(named.value.clone(), step, Trust::Guess));
    }
    found
}

/// The equations whose roots may be meant, the likeliest first, and whether the words cite yet another.
fn solved<'a>(view: &StatementView<'a>, subject: Option<Name>) -> (Vec<&'a Equation>, bool) {
    let is_cited = |equation: &Equation| view.cites(&equation.label);
    let is_meant = |equation: &&Equation| {
        subject.is_none_or(|name| {
            equation.unknown == name
                || (equation.unknown == Name::of(name.letter) && !view.ledger.is_unknown(name))
                || (view.context.rooted && !view.ledger.is_unknown(name))
        })
    };
    let recent = || {
        view.ledger
            .recent(SOURCES)
            .map(|pair| pair.1)
            .filter(is_meant)
            .filter(|equation| equation.degree() > 0)
    };
    let mut equations: Vec<&Equation> = recent().filter(|equation| is_cited(equation)).collect();
    // A label that the example does not have may be that of the equation which is meant.
    let is_lost = |label: &String| {
        view.formulas
            .recent()
            .all(|formula| formula.label.as_ref() != Some(label))
    };
    let elsewhere = equations.is_empty() && view.context.references.iter().any(is_lost);
    if equations.is_empty() {
        equations.extend(recent().take(2));
        equations.extend(recent().skip(2).last());
    }
    if view.ledger.equations.is_empty() {
        equations.extend(view.ledger.earlier.iter().filter(is_meant));
    }
    (equations, elsewhere)
}

/// The roots of the equations in this unknown. The first are those of the equation that is meant.
fn roots(view: &StatementView, subject: Option<Name>) -> Vec<Offer> {
    let (equations, elsewhere) = solved(view, subject);
    let figures = view
        .chain
        .members
        .iter()
        .map(Expr::figures)
        .max()
        .unwrap_or(0);
    let mut found: Vec<Offer> = Vec::new();
    for (age, equation) in equations
        .into_iter()
        .enumerate()
        .filter(|pair| !view.is_trial || may_be_root(view, pair.1))
    {
        let named = subject.is_none_or(|name| equation.unknown == name);
        let trust = if age == 0
            && named
            && !elsewhere
            && !view.ledger.equations.is_empty()
            && view.context.is_about_root()
            && view.ledger.quiet <= QUIET_SENTENCES
        {
            Trust::Stated
        } else {
            Trust::Guess
        };
        let kind = if equation.degree() <= 2 {
            StepKind::Root
        } else {
            StepKind::HigherRoot
        };
        let step = view.solving(kind, equation);
        // After "nearly", the work goes on from the printed value and not from the root.
        let roots = if view.is_trial && view.context.nearly {
            equation.rough_roots(figures)
        } else {
            equation.roots(figures)
        };
        found.extend(
            roots
                .into_iter()
                .map(|root| Offer::new(root, step.clone(), trust)),
        );
    }
    found
}

/// Whether the equation changes sign at the number that ends the claim. If only agreement is of
/// interest, this spares finding the roots.
fn may_be_root(view: &StatementView, equation: &Equation) -> bool {
    let Some(figure) = view.chain.members.last().and_then(Figure::of) else {
        return true;
    };
    let unit = Rat::pow10(-(figure.places() as i32));
    equation.poly.slots().any(|(_, poly)| {
        let sign = |at: Rat| poly.at(&at).signum();
        sign(figure.value.clone()) == 0
            || sign(&figure.value - &unit) != sign(&figure.value + &unit)
    })
}

/// What the text's own formulas give, with either sign of a double sign or of a surd.
fn defined(view: &StatementView, name: Name) -> Vec<Offer> {
    let mut found: Vec<Offer> = Vec::new();
    for formula in view
        .formulas
        .defining(name)
        .filter(|formula| !formula.right.holds(name))
        .take(RECENT)
    {
        let conjugate = conjugate(&formula.right);
        let branches = [(&formula.right, false)]
            .into_iter()
            .chain(
                formula
                    .right
                    .has_double_sign()
                    .then_some((&formula.right, true)),
            )
            .chain(conjugate.iter().map(|expr| (expr, false)));
        for (expr, lower) in branches {
            let value = view.ledger.tracked(Some(view.formulas), |scope| {
                Scope { lower, ..*scope }.value(expr)
            });
            let step = || {
                Step::new(
                    StepKind::Assignment,
                    Some(FORMULA),
                    format!("the formula on line {}", view.line(formula.span)),
                    formula.span,
                )
            };
            found.extend(value.map(|value| Offer::new(value, step(), Trust::Method(FORMULA))));
        }
    }
    found
}

/// The two values of `M = 3 + √2`, where the same sentence goes on to give them.
fn with_other_sign(view: &StatementView, name: Name) -> Vec<Offer> {
    let before = view.behind.iter().rev().take(RECENT);
    let mut before = before.take_while(|it| it.sentence == view.placed.sentence);
    let values = |placed: &Placed| {
        let [letter, surd] = placed.chain()?.members.as_array()?;
        let other =
            conjugate(surd).filter(|_| letter.name() == Some(name) && surd.is_numerical())?;
        let span = placed.statement.span;
        let text = format!("taking either sign of the surd on line {}", view.line(span));
        let step = Step::new(StepKind::Assignment, None, text, span);
        let offer = |expr: &Expr| {
            Some(Offer::new(
                Tracked::plain(Scope::EMPTY.value(expr)?),
                step.clone(),
                Trust::Guess,
            ))
        };
        [surd, &other].into_iter().map(offer).collect()
    };
    before.find_map(values).unwrap_or_default()
}

/// The method of a value that a formula of the text itself gave.
pub const FORMULA: &str = "formula";

/// `a - √b` for `a + √b`.
pub fn conjugate(expr: &Expr) -> Option<Expr> {
    let mut other = expr.clone();
    if matches!(expr.kind, Kind::Root(2, _)) {
        let term = Term {
            sign: Sign::Plus,
            sign_span: Span::at(expr.span.start),
            expr: expr.clone(),
        };
        other.kind = Kind::Sum(vec![term]);
    }
    let Kind::Sum(terms) = &mut other.kind else {
        return None;
    };
    let last = terms
        .last_mut()
        .filter(|last| last.sign == Sign::Plus && matches!(last.expr.kind, Kind::Root(2, _)))?;
    last.sign = Sign::Minus;
    Some(other)
}

/// The coefficient for which the letter stands, in the proposed equation and in the latest.
fn coefficients(view: &StatementView, name: Name) -> Vec<Offer> {
    let offer = |(index, equation): (usize, &Equation)| -> Option<Offer> {
        let (value, formula) = view.formulas.coefficient(equation, name)?;
        let text = format!(
            "comparing the equation on line {} with the general one on line {}",
            view.line(equation.span),
            view.line(formula.span)
        );
        let trust = if index == 0 {
            Trust::Method(FORMULA)
        } else {
            Trust::Guess
        };
        Some(Offer::new(
            value,
            Step::new(StepKind::Assignment, Some(FORMULA), text, equation.span),
            trust,
        ))
    };
    view.ledger.recent(1).filter_map(offer).collect()
}
