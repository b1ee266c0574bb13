//! Names the limit that kept a statement from being judged.

use super::thresholds::{CLAIM_STEPS, EXAMPLE_STEPS};
use crate::audit::finding::{Finding, Reason, Verdict, meeting};
use crate::audit::kind::StepKind;
use crate::math::budget;
use crate::notation;
use crate::prose::{Placed, Script};
use crate::source::Span;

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

/// Gives its reason to each undecided statement that is past a limit. `findings` must be in order.
pub fn explain(script: &Script, findings: &mut Vec<Finding>) {
    let mut added: Vec<Finding> = Vec::new();
    for placed in script.statements.iter().filter(|it| it.statement.relates) {
        let span = placed.statement.span;
        let own: Vec<usize> = meeting(findings, span).collect();
        let is_open = |at: &usize| findings[*at].verdict == Verdict::Unchecked;
        if own.iter().all(is_open)
            && let Some(reason) = excess(placed)
        {
            match own.first() {
                Some(&at) => findings[at] = unread(findings[at].span, reason),
                None => added.push(unread(span, reason)),
            }
        }
    }
    findings.extend(added);
    findings.sort_by_key(|finding| finding.span);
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
