//! Raphson's manner: the equation is first written in letters, and the parts of the correction are
//! computed at each trial. With `aaa - ba = c` for `aaa - 2a = 5`, and g = 2.1, `3gg - b` is 11.23.

use super::approximants::slip;
use super::reader::{ApproximationReader, Equated};
use super::{FIRM, NEWTON};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::TELLING_FIGURES;
use crate::notation::{Figure, Multinomial, SlipKind};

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
