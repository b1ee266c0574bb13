//! From decisions to sentences: "for 16y read 10y", "it follows from line 3".

mod fault;
mod readings;

use super::claim::Caveat;
use super::decide::{Decision, Excuse, Obstacle};
use super::evidence::{Abandoned, LINK_STEPS};
use super::finding::{Audit, Finding, Given, Notice, Reason, Verdict};
use super::witness::Precision;
use crate::audit::kind::StepKind;
use crate::math::Number;
use crate::prose::Script;
use crate::source::{Document, Span};

/// A formula is quoted only up to this many bytes.
const LONGEST_QUOTATION: usize = 48;

struct Narrator<'a> {
    document: &'a Document,
}

/// Adds a finding or a given to the audit for each decision.
pub fn explain(
    decisions: Vec<(Span, Decision)>,
    document: &Document,
    script: &Script,
    audit: &mut Audit,
) {
    let narrator = Narrator { document };
    let worded = |mut finding: Finding| {
        readings::word(&mut finding, script, &document.text);
        finding
    };
    for (span, decision) in decisions {
        let finding = match decision {
            Decision::Given { borne_out } => {
                audit.givens.push(Given { span, borne_out });
                continue;
            }
            Decision::Opinion(finding) => worded(*finding),
            Decision::Misread(misreading) => worded(narrator.misreading(span, misreading)),
            Decision::Holds {
                premises,
                precision,
                value,
            } => narrator.agreement(span, premises, precision, value),
            Decision::Answers(exercise, precision) => {
                let step = format!("it answers the exercise on {}", narrator.lines(&[exercise]));
                Finding {
                    rests_on: vec![exercise],
                    ..Finding::new(span, StepKind::Answer, verdict(precision), step)
                }
            }
            Decision::Carried(fault) => {
                let step = format!(
                    "it follows from {} as that is printed",
                    narrator.lines(&[fault])
                );
                Finding {
                    carried_from: Some(fault),
                    rests_on: vec![fault],
                    ..Finding::new(span, StepKind::Derivation, Verdict::Carried, step)
                }
            }
            Decision::Fault(fault) => narrator.fault(span, &fault),
            Decision::Query(fault) => narrator.query(span, &fault),
            Decision::Unchecked(obstacle) => narrator.unchecked(span, obstacle),
        };
        if finding.reason == Some(Reason::Internal) {
            audit.notices.push(Notice {
                span,
                message: finding.step.clone(),
            });
        }
        audit.findings.push(finding);
    }
}

impl Narrator<'_> {
    fn agreement(
        &self,
        span: Span,
        rests_on: Vec<Span>,
        precision: Precision,
        value: Option<Number>,
    ) -> Finding {
        let value = value.as_ref().map(shown);
        let (kind, step) = match (&value, rests_on.is_empty()) {
            (Some(value), true) => (StepKind::Arithmetic, format!("computing it gives {value}")),
            (None, true) => (
                StepKind::Identity,
                "its sides are equal whatever the letters stand for".into(),
            ),
            (Some(value), false) => (
                StepKind::Derivation,
                format!("by {} each side is {value}", self.lines(&rests_on)),
            ),
            (None, false) => (
                StepKind::Derivation,
                format!("it follows from {}", self.lines(&rests_on)),
            ),
        };
        Finding {
            computed: value,
            rests_on,
            ..Finding::new(span, kind, verdict(precision), step)
        }
    }

    fn unchecked(&self, span: Span, obstacle: Obstacle) -> Finding {
        let (reason, step) = match obstacle {
            Obstacle::Unread(why) => (Reason::Unread, format!("it could not be read: {why}")),
            Obstacle::Excused(excuse) => {
                let (reason, step) = excused(excuse);
                (reason, step.into())
            }
            Obstacle::Abandoned(Abandoned::OverBudget) => (
                Reason::Limit,
                format!("it needs more than {LINK_STEPS} steps of arithmetic"),
            ),
            Obstacle::Abandoned(Abandoned::Panicked(message)) => (
                Reason::Internal,
                format!("corrigenda failed on this claim, which is a bug: {message}"),
            ),
            Obstacle::NoPremises => (
                Reason::NoPremises,
                "nothing near it shows whether it is true".into(),
            ),
            Obstacle::Doubtful(premises) if premises.is_empty() => (
                Reason::Doubtful,
                "it is false as it is read here, but it may be meant otherwise".into(),
            ),
            Obstacle::Doubtful(premises) => {
                let lines = self.lines(&premises);
                (
                    Reason::Doubtful,
                    format!(
                        "it does not follow from {lines}, but nothing shows that it was meant to"
                    ),
                )
            }
        };
        let kind = if reason == Reason::Unread {
            StepKind::Unread
        } else {
            StepKind::Equation
        };
        Finding {
            reason: Some(reason),
            ..Finding::new(span, kind, Verdict::Unchecked, step)
        }
    }

    /// "line 3", or "lines 3, 5 and 8".
    fn lines(&self, spans: &[Span]) -> String {
        let mut lines: Vec<usize> = spans
            .iter()
            .map(|span| self.document.line(span.start))
            .collect();
        lines.sort_unstable();
        lines.dedup();
        let lines: Vec<String> = lines.iter().map(usize::to_string).collect();
        match lines.split_last() {
            Some((last, [])) => format!("line {last}"),
            Some((last, others)) => format!("lines {} and {last}", others.join(", ")),
            None => "the text".into(),
        }
    }
}

fn verdict(precision: Precision) -> Verdict {
    match precision {
        Precision::Close => Verdict::Close,
        Precision::Exact | Precision::Rounded => Verdict::Agrees,
    }
}

fn excused(excuse: Excuse) -> (Reason, &'static str) {
    match excuse {
        Excuse::Caveat(Caveat::NotAsserted) => (
            Reason::NotAsserted,
            "it is denied, asked or quoted, and not asserted",
        ),
        Excuse::Caveat(Caveat::Fragment) => (
            Reason::Unread,
            "it is only a part of a statement that words complete",
        ),
        Excuse::Caveat(Caveat::Piece) => {
            (Reason::Unread, "it seems to be a piece of a longer formula")
        }
        Excuse::Radius => (
            Reason::Doubtful,
            "it seems to be given in parts of a radius, without the point",
        ),
        Excuse::Caveat(Caveat::Congruence) => (Reason::Unread, "it may be a congruence"),
        Excuse::BareNumbers => (
            Reason::Unread,
            "two different numbers are equal only in units that it does not show",
        ),
        Excuse::Remainder => (
            Reason::Doubtful,
            "it seems to give the remainder, and not the quotient",
        ),
        Excuse::Usage => (
            Reason::Doubtful,
            "it may be true by an older use of its signs, or with a bar that is lost",
        ),
        Excuse::Running => (
            Reason::NotAsserted,
            "its sign only says that the work goes on from the result so far",
        ),
        Excuse::Approximation => (
            Reason::Doubtful,
            "its sides are near, and one may be meant as an approximation",
        ),
    }
}

/// A fraction with long terms tells a reader less than its decimal.
fn shown(value: &Number) -> String {
    match value
        .exact()
        .filter(|it| it.denom().bits() > 14 && it.exact_decimal().is_none_or(|it| it.len() > 24))
    {
        Some(fraction) => format!("{}…", fraction.cut(10)),
        None => value.to_string(),
    }
}
