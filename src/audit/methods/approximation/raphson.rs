//! Raphson's manner: the equation is first written in letters, and the parts of the correction are
//! computed at each trial. With `aaa - ba = c` for `aaa - 2a = 5`, and g = 2.1, `3gg - b` is 11.23.

use super::approximants::slip;
use super::reader::{ApproximationReader, Equated};
use super::{FIRM, NEWTON};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::TELLING_FIGURES;
use crate::math::{Poly, Rat};
use crate::notation::{Figure, Multinomial, Name, SlipKind};

/// How many statements before an equation are searched for its form in letters.
const REACH: usize = 8;

/// The values that make an earlier equation in letters into the one that is proposed.
pub fn coefficients(
    reader: &ApproximationReader,
    proposed: Equated,
    unknown: Name,
    f: &Poly,
) -> Vec<(Name, Rat)> {
    let bound = |statement: Equated| {
        let [left, right] = statement
            .chain
            .members
            .as_array()
            .filter(|_| statement.chain.is_equality())?;
        let form = Multinomial::of(left)?.minus(&Multinomial::of(right)?);
        let (mut values, mut powers) = (Vec::new(), Vec::new());
        for (letters, size) in form.terms() {
            let power = usize::try_from(*letters.get(&unknown).unwrap_or(&0)).ok()?;
            let value = f.coefficient(power).over(size)?;
            match Vec::from_iter(letters.iter().filter(|it| *it.0 != unknown))[..] {
                [] if value.is_one() => {}
                [(name, 1)] => values.push((*name, value)),
                _ => return None,
            }
            powers.push(power);
        }
        let is_once = |power: usize| match powers.iter().filter(|it| **it == power).count() {
            0 => f.coefficient(power).is_zero(),
            count => count == 1,
        };
        (!values.is_empty() && (0..=f.degree()).all(is_once)).then_some(values)
    };
    let before = (proposed.index.saturating_sub(REACH)..proposed.index).rev();
    before
        .filter_map(|at| reader.statement(at))
        .find_map(bound)
        .unwrap_or_default()
}

/// A polynomial in the letter of the latest trial and the coefficients, put equal to a number.
pub fn quantity(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let [expr, number] = statement.chain.members.as_array()?;
    let work = &reader.work;
    let trial = work
        .points
        .last()
        .filter(|it| work.is_near_root(&it.value))?;
    let letter = trial
        .name
        .filter(|name| work.level_of(*name).is_none() && expr.holds(*name))?;
    let figure = Figure::of(number).filter(|_| expr.name().is_none())?;
    let value = Multinomial::of(expr)
        .and_then(|_| work.evaluate(expr))?
        .into();
    let text = format!("putting {letter} = {}", trial.value.written());
    let step = Step::new(StepKind::Iteration, Some(NEWTON), text, trial.span);
    let computed = figure::shown(&figure, &value);
    let opinion = match figure::compare(&figure, &value) {
        Closeness::Differs if work.uses(NEWTON) && figure.figures() >= TELLING_FIGURES => {
            let slip =
                slip(&figure, &value, reader.source()).filter(|it| it.kind != SlipKind::Figures)?;
            let headline = format!("this should be {computed}");
            Opinion::differs(statement.span, step, computed, headline, &[vec![slip]])
        }
        Closeness::Differs => return None,
        closeness => Opinion::follows(
            statement.span,
            step,
            computed,
            closeness,
            trial.standing,
            FIRM,
        ),
    };
    reader.rule(opinion);
    Some(())
}
