//! The recomputed working of one example, and the certified roots of its equation.

use serde::Serialize;

use super::Checked;
use crate::audit::{Cause, Example, Finding, Verdict};
use crate::math::{self, BITS, budget};

/// The steps that the roots of one example may take, and then its figure.
pub const STEPS: u64 = 20_000_000;

#[derive(Debug, Serialize)]
pub struct ExampleWorking {
    /// In plain notation: `x^3 - 2x - 5 = 0`.
    pub equation: String,
    /// The same in LaTeX.
    pub latex: String,
    pub unknown: String,
    /// In reading order. An unchecked claim was not recomputed, and has no step.
    pub steps: Vec<WorkingStep>,
    /// The real roots, ascending, and then the conjugate pairs. Empty if they cannot be certified
    /// within the budget.
    pub roots: Vec<ShownRoot>,
    /// Nothing is claimed after the equation, so that `roots` supplies the answer.
    pub exercise: bool,
}

#[derive(Debug, Serialize)]
pub struct WorkingStep {
    /// The id of the finding.
    pub id: String,
    pub line: usize,
    pub kind: &'static str,
    pub verdict: &'static str,
    pub cause: Option<&'static str>,
    /// What was rerun, as a clause without a final stop.
    pub step: String,
    pub computed: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct ShownRoot {
    /// In plain notation: `1/3`, `-1 + 1.732050808√-1`.
    pub value: String,
    pub real: bool,
    pub rational: bool,
    pub multiplicity: usize,
}

pub fn of(checked: &Checked, example: &Example) -> ExampleWorking {
    let findings = findings(checked, example);
    let step = |finding: &Finding| WorkingStep {
        id: finding.id.clone(),
        line: checked.document.line(finding.span.start),
        kind: finding.kind.name(),
        verdict: finding.verdict.name(),
        cause: finding.cause.map(Cause::name),
        step: finding.step.clone(),
        computed: finding.computed.clone(),
    };
    let root = |root: &math::Root| ShownRoot {
        value: root.value.to_string(),
        real: root.value.im.sign() == Some(0),
        rational: root.value.exact().is_some(),
        multiplicity: root.multiplicity,
    };
    let roots = budget::within(STEPS, || {
        Some(
            math::roots(&example.equation, BITS)?
                .iter()
                .map(root)
                .collect(),
        )
    });
    ExampleWorking {
        equation: format!("{} = 0", example.equation.show(&example.unknown)),
        latex: format!("{} = 0", example.equation.latex(&example.unknown)),
        unknown: example.unknown.clone(),
        steps: findings
            .iter()
            .filter(|finding| finding.verdict != Verdict::Unchecked)
            .map(step)
            .collect(),
        roots: roots.flatten().unwrap_or_default(),
        exercise: findings
            .iter()
            .all(|finding| example.proposed.contains(finding.span)),
    }
}

/// The findings that begin within an example.
pub(super) fn findings<'a>(checked: &'a Checked, example: &Example) -> &'a [Finding] {
    let all = &checked.audit.findings;
    let before = |offset: usize| all.partition_point(|finding| finding.span.start < offset);
    all.get(before(example.span.start)..before(example.span.end))
        .unwrap_or_default()
}
