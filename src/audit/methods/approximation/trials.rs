//! What comes of trying a value in the equation: its powers, the result and the error, and
//! the proportion that gives the correction.

use super::printed::{ListItem, extent};
use super::reader::{ApproximationReader, Equated};
use super::work::{Progress, TrialPoint};
use super::yields::{Sort, Yield, positions, yields};
use super::{CONTINUED, FIRM};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::{Poly, Rat, Real};
use crate::notation::Scope;

/// From this many figures a number in the prose is recognised.
const RECOGNISED: usize = 4;

/// A number that stands by itself. It is never accused, since nothing says what it is meant for.
pub fn number(reader: &mut ApproximationReader, item: &ListItem) {
    let source = reader.source();
    let Some(value) = item.value(source) else {
        return;
    };
    let is_whole = item.below.is_none() && item.places(source) == 0;
    let is_long = item.figures(source) + usize::from(item.below.is_some()) >= RECOGNISED;
    let found = is_long.then(|| recognised(reader, item, &value)).flatten();
    let mut is_trial = !is_whole || !is_long;
    if let Some((step, is_approximant)) = found {
        is_trial = is_approximant;
        reader.rule(Opinion::agrees(item.span, step, value.written(), 1.0));
    }
    if is_trial {
        reader.work.mention(TrialPoint::new(value, None, item.span));
    }
}

/// The two sides of the equation at an approximation, joined by = though they differ by its error.
pub fn sides(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let f = reader
        .work
        .equation()
        .filter(|_| !reader.work.methods.is_empty())?;
    let members = statement
        .chain
        .members
        .iter()
        .map(|member| Scope::EMPTY.rational(member));
    let values: Vec<Rat> = members.collect::<Option<_>>()?;
    let mut gaps = values
        .windows(2)
        .map(|pair| (&pair[0] - &pair[1]).abs())
        .filter(|gap| !gap.is_zero());
    let gap = gaps
        .next()
        .filter(|gap| !gap.is_integer() && gaps.next().is_none())?;
    let trial = reader
        .work
        .trials()
        .into_iter()
        .find(|trial| f.at(&trial.value).abs() == gap)?;
    let step = Step::new(
        StepKind::Evaluation,
        None,
        format!("trying {} in the equation", trial.value.written()),
        trial.span,
    );
    let computed = format!("two sides that differ by {}", gap.written());
    reader.rule(Opinion::agrees(statement.span, step, computed, FIRM));
    Some(())
}

/// As the difference of the results is to that of the trials, so is an error to its correction.
pub fn proportion(reader: &mut ApproximationReader, items: &[ListItem]) -> Option<()> {
    let source = reader.source();
    let values: Vec<Rat> = items
        .iter()
        .map(|item| item.value(source))
        .collect::<Option<_>>()?;
    let [first, second, third, fourth] = &values[..] else {
        return None;
    };
    let right: Real = (second * third).over(first)?.into();
    let places: u32 = items[3].places(source);
    let closeness = figure::compare_decimal(fourth, places, &right);
    let yields = positions(&reader.work);
    let is_meant =
        |found: &&Yield| figure::compare_decimal(fourth, places, &found.value) == Closeness::Agrees;
    let found = yields
        .iter()
        .find(is_meant)
        .filter(|_| closeness != Closeness::Differs)?;
    let computed = found.value.rounded(places + 1);
    reader.rule(Opinion::follows(
        extent(items),
        found.step(),
        computed,
        closeness,
        Standing::Clear,
        1.0,
    ));
    Some(())
}

/// Everything that is written down in trying a value, in the same order for any value.
pub fn outcomes(work: &Progress, f: &Poly, trial: &Rat) -> Vec<(Rat, &'static str)> {
    let error = f.at(trial);
    let mut all = vec![
        (&error + &work.given, "the result"),
        (&error - &f.coefficient(0), "the result"),
        (error, "the error"),
    ];
    for power in 1..=f.degree() {
        let raised = trial.pow(power as u32);
        all.extend(
            Some((&raised * &f.coefficient(power), "a term"))
                .filter(|_| !f.coefficient(power).abs().is_one()),
        );
        all.extend(Some((raised, "a power")).filter(|_| power > 1));
    }
    all.push((f.derivative().at(trial), "the derived function"));
    all
}

/// The step that gives a number, and whether it is an approximation to the root.
fn recognised(reader: &ApproximationReader, item: &ListItem, value: &Rat) -> Option<(Step, bool)> {
    let work = &reader.work;
    let f = work.equation()?;
    let source = reader.source();
    let places = item.places(source);
    let gives = |other: &Real| {
        figure::compare_decimal(&value.abs(), places, &other.abs()) == Closeness::Agrees
    };
    let trials = work.trials();
    for trial in trials.iter().filter(|trial| !trial.value.is_integer()) {
        if trial.value == *value {
            return None;
        }
        let mut all = outcomes(work, f, &trial.value).into_iter();
        if let Some((_, what)) = all.find(|found| gives(&found.0.clone().into())) {
            let text = format!("taking {what} for {}", trial.value.written());
            return Some((
                Step::new(StepKind::Evaluation, None, text, trial.span),
                false,
            ));
        }
    }
    if item.below.is_some() && work.uses(CONTINUED) {
        let parts = item.parts(source)?.map(|part| part.abs());
        return work
            .expansions()
            .iter()
            .any(|root| root.convergents.contains(&parts))
            .then(|| (work.expansion_step(), true));
    }
    // A method that is not yet in use is known only by a fraction, or by one figure more.
    let is_telling = item.below.is_some() || item.figures(source) > RECOGNISED;
    let is_step = !work.methods.is_empty() || (is_telling && work.is_near_root(value));
    let all = (is_step && !value.is_integer()).then(|| yields(reader, None, &[]))?;
    let fits = |found: &&Yield| (is_telling || work.uses(found.method)) && gives(&found.value);
    let found = all
        .iter()
        .filter(fits)
        .min_by_key(|found| !work.uses(found.method))?;
    Some((found.step(), found.sort != Sort::Correction))
}
