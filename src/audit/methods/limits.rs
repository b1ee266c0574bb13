//! Names the limit that kept a statement from being judged.

use super::method::Method;
use super::submission::{Force, Submission};
use super::thresholds::{CLAIM_STEPS, EXAMPLE_STEPS};
use crate::audit::finding::{Finding, Reason, Verdict};
use crate::audit::kind::StepKind;
use crate::math::budget;
use crate::notation;
use crate::prose::{Placed, Script};
use crate::source::{Document, Span};

/// The finding on a claim that overran its own budget.
pub fn overrun(span: Span) -> Finding {
    unread(
        span,
        format!("it needs more than {CLAIM_STEPS} steps of arithmetic"),
    )
}

/// The finding on a claim in an example that has overrun its budget.
pub fn exhausted(span: Span) -> Finding {
    let reason = format!("its example has used up its {EXAMPLE_STEPS} steps of arithmetic");
    unread(span, reason)
}

/// Gives its reason to each statement that is past a limit.
pub struct Limits;

impl Method for Limits {
    fn text(&self, _: &Document, script: &Script) -> Vec<Submission> {
        let relations = script.statements.iter().filter(|it| it.statement.relates);
        let findings = relations.filter_map(|it| Some(unread(it.statement.span, excess(it)?)));
        findings.map(|it| Force::Weak.of(it)).collect()
    }
}

fn excess(placed: &Placed) -> Option<String> {
    let first = || placed.chain()?.members.iter().find_map(notation::excess);
    budget::within(CLAIM_STEPS, first)?
}

fn unread(span: Span, reason: String) -> Finding {
    Finding {
        reason: Some(Reason::Limit),
        ..Finding::new(span, StepKind::Unread, Verdict::Unchecked, reason)
    }
}
