//! The values that each method yields from the work so far.

use super::reader::ApproximationReader;
use super::work::{EXPANSION, Level, Progress, TrialPoint};
use super::{CONTINUED, NEWTON, POSITION, RECURRENT};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Standing, Step};
use crate::math::{Poly, Rat, Real};
use crate::methods::{continued, false_position, newton};
use crate::notation::{Expr, Kind, Name, Scope, Value};
use crate::source::Span;

/// A value that a method yields.
pub struct Yield {
    pub value: Real,
    pub sort: Sort,
    pub method: &'static str,
    pub text: String,
    pub from: Span,
    pub standing: Standing,
    /// It is the very next step of the work, and not one of many that might be taken.
    pub is_next: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sort {
    /// A value of the unknown.
    Value,
    /// One that the text's own formula gives.
    ByFormula,
    /// One that is never printed as a decimal.
    Convergent,
    /// What is added to a value, or taken from it.
    Correction,
}

/// How many of the latest trials are stepped from, and paired.
const STARTS: usize = 4;

/// For the unknown of a level, or for any other letter. `working` is what the text shows of the step.
pub fn yields(reader: &ApproximationReader, level: Option<usize>, working: &[Expr]) -> Vec<Yield> {
    let work = &reader.work;
    let mut yields: Vec<Yield> = level.map(|at| of_level(work, at)).unwrap_or_default();
    yields.extend(of_fraction(work, level));
    let Some(f) = work.equation().filter(|_| level.unwrap_or(0) == 0) else {
        return yields;
    };
    let latest = work.points.last();
    let by_formula = |point: &TrialPoint| {
        let rule = work.rule.as_ref()?;
        let letter = |_: Name, _: Option<&Expr>| Some(Value::from(point.value.clone()));
        let value = Scope {
            letter: &letter,
            ..Scope::EMPTY
        }
        .number(&rule.expr)?
        .real()?
        .clone();
        let line = reader.line(rule.expr.span);
        let text = format!(
            "the formula on line {line}, from {},",
            point.value.written()
        );
        Some(Yield {
            sort: Sort::ByFormula,
            ..Yield::from_point(value, NEWTON, text, point)
        })
    };
    let is_shown = working.iter().any(|member| member.any(&is_call));
    for point in work.trials().into_iter().take(STARTS) {
        let is_next = latest.is_some_and(|latest| latest.span == point.span);
        yields.extend(by_formula(point).map(|found| Yield { is_next, ..found }));
        let is_next = is_next && (is_shown || work.uses(NEWTON));
        for (correction, rule) in corrections(f, &point.value) {
            let text = format!("{rule} from {}", point.value.written());
            let found = |value: Rat, sort: Sort, text: String| Yield {
                sort,
                is_next,
                ..Yield::from_point(value, NEWTON, text, point)
            };
            yields.push(found(&point.value + &correction, Sort::Value, text.clone()));
            if level.is_none() {
                let text = format!("the correction by {text}");
                let both = [correction.clone(), -correction];
                yields.extend(both.map(|c| found(c, Sort::Correction, text.clone())));
            }
        }
    }
    yields.extend(positions(work));
    yields
}

/// The values of double position from the latest trials, and its corrections in either sign.
pub fn positions(work: &Progress) -> Vec<Yield> {
    let trials = work.trials();
    let trials = &trials[..trials.len().min(STARTS + 2)];
    let mut yields: Vec<Yield> = Vec::new();
    let Some(f) = work.equation() else {
        return yields;
    };
    let signs: Vec<i32> = trials
        .iter()
        .map(|trial| f.at(&trial.value).signum())
        .collect();
    for (at, a) in trials.iter().enumerate() {
        for (other, b) in trials.iter().enumerate().skip(at + 1) {
            let gap = (&a.value - &b.value).abs();
            let is_pair = gap <= Rat::one() || signs[at] != signs[other];
            let correction = is_pair.then(|| false_position::correction(f, &a.value, &b.value));
            let Some(correction) = correction.flatten().filter(|c| c.abs() <= &gap + &gap) else {
                continue;
            };
            let root = &a.value + &correction;
            let text = format!(
                "double position from {} and {}",
                b.value.written(),
                a.value.written()
            );
            let found = |value: Rat, sort: Sort, text: String| Yield {
                sort,
                is_next: at == 0 && (other == 1 || signs[0] != signs[other]) && work.uses(POSITION),
                ..Yield::from_point(value, POSITION, text, a)
            };
            let corrections = [&root - &b.value, correction]
                .into_iter()
                .flat_map(|c| [-&c, c]);
            yields.push(found(root, Sort::Value, text.clone()));
            let text = format!("the correction of {text}");
            yields.extend(corrections.map(|c| found(c, Sort::Correction, text.clone())));
        }
    }
    yields
}

pub fn is_call(kind: &Kind) -> bool {
    matches!(kind, Kind::Call(..))
}

impl Yield {
    pub fn step(&self) -> Step {
        Step::new(
            StepKind::Iteration,
            Some(self.method),
            self.text.clone(),
            self.from,
        )
    }

    fn new(value: impl Into<Real>, method: &'static str, text: String, from: Span) -> Yield {
        Yield {
            value: value.into(),
            sort: Sort::Value,
            method,
            text,
            from,
            standing: Standing::Clear,
            is_next: false,
        }
    }

    fn from_point(
        value: impl Into<Real>,
        method: &'static str,
        text: String,
        from: &TrialPoint,
    ) -> Yield {
        Yield {
            standing: from.standing,
            ..Yield::new(value, method, text, from.span)
        }
    }
}

/// The convergents, for the unknown, and the next partial quotient, for any other letter.
fn of_fraction(work: &Progress, level: Option<usize>) -> Vec<Yield> {
    if !work.uses(CONTINUED) {
        return Vec::new();
    }
    let level = &work.levels[level.unwrap_or(work.levels.len() - 1)];
    let found = |value: Rat, text: &str| Yield::new(value, CONTINUED, text.into(), level.span);
    if level.is_reciprocal() {
        let next = |whole: Rat| Yield {
            is_next: true,
            ..found(whole, "taking the whole part of the root")
        };
        return continued::whole_parts(level.poly())
            .into_iter()
            .map(next)
            .collect();
    }
    let pairs = work
        .expansions()
        .iter()
        .flat_map(|root| root.convergents.iter().skip(3));
    let values = pairs.filter_map(|pair| pair[0].over(&pair[1]));
    values
        .map(|value| Yield {
            sort: Sort::Convergent,
            ..found(value, EXPANSION)
        })
        .collect()
}

fn corrections(f: &Poly, at: &Rat) -> impl Iterator<Item = (Rat, &'static str)> + use<> {
    let first = newton::correction(f, at).map(|value| (value, "Newton's rule"));
    let second = newton::second_correction(f, at).filter(|_| f.degree() > 1);
    first
        .into_iter()
        .chain(second.map(|value| (value, "Newton's rule with the square kept")))
}

/// What the equation of a level gives for its unknown, and what the later levels give for it.
fn of_level(work: &Progress, at: usize) -> Vec<Yield> {
    let level = &work.levels[at];
    let found = |value: Rat, method: &'static str, text: String, standing: Standing| Yield {
        standing,
        is_next: true,
        ..Yield::new(value, method, text, level.span)
    };
    let mut yields: Vec<Yield> = Vec::new();
    if let Some(series) = work.series.as_ref().filter(|series| series.level == at) {
        let pairs = series
            .terms
            .windows(2)
            .flat_map(|pair| [(&pair[1], &pair[0]), (&pair[0], &pair[1])]);
        yields.extend(pairs.filter_map(|(above, below)| {
            let text = format!("dividing the term {above} of the series by {below}");
            Some(Yield {
                from: series.span,
                ..found(above.over(below)?, RECURRENT, text, Standing::Clear)
            })
        }));
    } else if level.is_shift() {
        for (form, standing) in &level.forms {
            let text = |rule: &str| format!("{rule} for the equation in {}", level.unknown);
            let all = corrections(form, &Rat::zero());
            yields.extend(all.map(|(value, rule)| found(value, NEWTON, text(rule), *standing)));
        }
    }
    let is_child = |child: &Level| child.link.as_ref().is_some_and(|link| link.0 == at);
    if let Some(index) = work.levels.iter().rposition(is_child)
        && let child = &work.levels[index]
        && let Some((_, map)) = &child.link
    {
        let method = if child.is_shift() { NEWTON } else { CONTINUED };
        let stated = child.value.iter().map(|(value, standing)| {
            let text = format!("putting {} = {}", child.unknown, value.written());
            found(value.clone(), method, text, *standing)
        });
        for below in stated.chain(of_level(work, index)) {
            let raised = below
                .value
                .exact()
                .and_then(|y| map.above.at(y).over(&map.below.at(y)));
            yields.extend(raised.map(|value| Yield {
                value: value.into(),
                ..below
            }));
        }
    }
    yields
}
