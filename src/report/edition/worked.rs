//! The recomputed working of an example, typeset.

use serde::Serialize;

use super::plain;
use crate::audit::Example;
use crate::math::budget;
use crate::report::working::{self, ExampleWorking};
use crate::report::{Checked, figure};

const NO_ROOTS: &str = "The roots and their figure are left out: they could not be certified within the limit on work.";
const NO_FIGURE: &str = "The figure is left out: it could not be drawn within the limit on work.";

/// All but `working` is markup. The steps and the roots match those of `working` one for one.
#[derive(Serialize)]
pub struct Worked {
    working: ExampleWorking,
    equation: String,
    steps: Vec<ShownStep>,
    roots: Vec<String>,
    figure: Option<String>,
    /// What would have taken too much work, as a sentence.
    left_out: Option<&'static str>,
}

#[derive(Serialize)]
struct ShownStep {
    /// The index of its claim among the notes.
    note: Option<usize>,
    step: String,
    /// Left out where the step already gives it.
    computed: Option<String>,
}

impl Worked {
    pub fn of(checked: &Checked, example: &Example) -> Worked {
        let working = working::of(checked, example);
        let findings = &checked.audit.findings;
        let first = findings.partition_point(|f| f.span.start < example.span.start);
        // Both lists are in reading order, so that one pass finds every claim.
        let mut rest = first..findings.len();
        let step = |own: &working::WorkingStep| ShownStep {
            note: rest.find(|&index| findings[index].id == own.id),
            step: plain::set(&own.step),
            computed: (own.computed.as_deref())
                .filter(|value| !own.step.contains(value))
                .map(plain::set),
        };
        let (figure, left_out) = if working.roots.is_empty() {
            (None, Some(NO_ROOTS))
        } else {
            budget::within(working::STEPS, || figure::svg(checked, example))
                .map_or((None, Some(NO_FIGURE)), |figure| (figure, None))
        };
        Worked {
            equation: plain::latex(&working.latex),
            steps: working.steps.iter().map(step).collect(),
            roots: working.roots.iter().map(|r| plain::set(&r.value)).collect(),
            figure,
            left_out,
            working,
        }
    }
}
