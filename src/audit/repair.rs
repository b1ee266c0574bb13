//! Applies the repairs of a text's copying slips.

use std::collections::HashSet;

use super::{Audit, Cause, Edit, Finding, Notice, Verdict, audit, meeting, misruled};
use crate::notation;
use crate::source::{self, Span};

#[derive(Debug)]
pub struct Repaired {
    pub text: String,
    /// How many slips were repaired.
    pub slips: usize,
    /// How many faults remain.
    pub left: usize,
    /// Those of the text as it was given.
    pub notices: Vec<Notice>,
}

/// Makes the repairs that are proved: `check` shows each, something besides the step itself bears it
/// out, and with it made no claim that stood is lost.
pub fn repair(text: &str) -> Repaired {
    let Audit {
        findings, notices, ..
    } = cautious_audit(text);
    let mut faults = provable(&findings);
    let (text, after) = loop {
        let mut edits: Vec<Edit> = faults
            .iter()
            .flat_map(|fault| fault.repair.clone())
            .collect();
        if edits.is_empty() {
            break (text.to_owned(), findings.clone());
        }
        edits.sort();
        let mended = applied(text, edits.clone());
        let after = cautious_audit(&mended).findings;
        let now = |finding: &Finding| {
            meeting(&after, moved(finding.span, &edits)).map(|at| after[at].verdict)
        };
        let is_lost =
            |finding: &&Finding| finding.verdict.is_sound() && !now(finding).any(Verdict::is_sound);
        let is_unmended = |fault: &&Finding| now(fault).any(|verdict| verdict == Verdict::Differs);
        let spoilt = findings
            .iter()
            .filter(is_lost)
            .chain(faults.iter().copied().filter(is_unmended));
        let nearest = |finding: &Finding| {
            faults
                .iter()
                .map(|it| it.span)
                .min_by_key(|it| it.start.abs_diff(finding.span.start))
        };
        let doubted: HashSet<Span> = spoilt.filter_map(nearest).collect();
        if doubted.is_empty() {
            break (mended, after);
        }
        faults.retain(|fault| !doubted.contains(&fault.span));
    };
    Repaired {
        text,
        slips: faults.len(),
        left: after
            .iter()
            .filter(|finding| finding.verdict == Verdict::Differs)
            .count(),
        notices,
    }
}

/// Where a span stands once the edits, which are in order, have been made.
fn moved(span: Span, edits: &[Edit]) -> Span {
    let offset = |at: usize| {
        let before = edits.iter().take_while(|edit| edit.span.end <= at);
        before.fold(at, |at, edit| at + edit.text.len() - edit.span.len())
    };
    Span::new(offset(span.start), offset(span.end))
}

/// Takes a misspelt ruling for `sic`: whichever ruling was meant, it forbids a repair.
fn cautious_audit(text: &str) -> Audit {
    let document = source::read(text.to_owned());
    let mut audit = audit(&document);
    for at in misruled(&audit.findings, &document) {
        audit.findings[at].sic = true;
    }
    audit
}

/// The text with edits that do not overlap.
pub fn applied(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort();
    notation::edited(text, Span::new(0, text.len()), &edits)
}

/// The copy's faults that have a witness, unless they would touch one that belongs to the record.
fn provable(findings: &[Finding]) -> Vec<&Finding> {
    let is_kept = |fault: &Finding| {
        fault
            .cause
            .is_some_and(|cause| cause != Cause::Copy || fault.sic)
    };
    let is_proved = |fault: &&Finding| {
        fault.cause == Some(Cause::Copy)
            && !fault.repair.is_empty()
            && !fault.witnesses.is_empty()
            && !meeting(findings, fault.span).any(|at| is_kept(&findings[at]))
    };
    let mut faults: Vec<&Finding> = findings.iter().filter(is_proved).collect();
    faults.dedup_by(|next, last| next.span.start < last.span.end);
    faults
}
