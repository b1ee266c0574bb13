//! Applies the repairs of a text's copying slips.

use super::{Audit, Cause, Edit, Finding, Notice, Verdict, audit, directives};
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

/// A repair can bring another slip to light, so the text is checked again until nothing changes. A
/// round is kept only if it leaves less in doubt, which also makes the rounds end.
pub fn repair(text: &str) -> Repaired {
    let mut text: String = text.to_owned();
    let Audit {
        mut findings,
        notices,
        ..
    } = cautious_audit(&text);
    let mut slips: usize = 0;
    loop {
        let repairs: Vec<&[Edit]> = repairs(&findings);
        if repairs.is_empty() {
            break;
        }
        let mended: String = applied(&text, repairs.concat());
        let after: Vec<Finding> = cautious_audit(&mended).findings;
        if troubles(&after) >= troubles(&findings) {
            break;
        }
        slips += repairs.len();
        (text, findings) = (mended, after);
    }
    let left: usize = findings
        .iter()
        .filter(|finding| finding.verdict == Verdict::Differs)
        .count();
    Repaired {
        text,
        slips,
        left,
        notices,
    }
}

/// Takes a misspelt ruling for `sic`: whichever ruling was meant, it forbids a repair.
fn cautious_audit(text: &str) -> Audit {
    let document = source::read(text.to_owned());
    let mut audit = audit(&document);
    for ruling in source::directives(text)
        .iter()
        .filter(|it| it.order.is_err())
    {
        let meant = directives::meant(&audit.findings, &document, ruling);
        audit.findings[meant]
            .iter_mut()
            .for_each(|finding| finding.sic = true);
    }
    audit
}

/// The text with edits that do not overlap.
pub fn applied(text: &str, mut edits: Vec<Edit>) -> String {
    edits.sort();
    let mut mended: String = String::with_capacity(text.len());
    let mut at: usize = 0;
    for edit in edits {
        if let Some(kept) = text.get(at..edit.span.start) {
            mended.push_str(kept);
            mended.push_str(&edit.text);
            at = edit.span.end;
        }
    }
    mended + text.get(at..).unwrap_or_default()
}

/// Those of the copy's faults, unless they would touch a fault that belongs to the record.
fn repairs(findings: &[Finding]) -> Vec<&[Edit]> {
    let faults = || findings.iter().filter(|finding| finding.cause.is_some());
    let kept: Vec<Span> = faults()
        .filter(|fault| fault.cause != Some(Cause::Copy) || fault.sic)
        .map(|fault| fault.span)
        .collect();
    let mut reached: usize = 0;
    let mut found: Vec<&[Edit]> = Vec::new();
    for fault in
        faults().filter(|fault| fault.cause == Some(Cause::Copy) && !fault.repair.is_empty())
    {
        if fault.span.start >= reached && !kept.iter().any(|span| span.overlaps(fault.span)) {
            found.push(&fault.repair);
            reached = fault.span.end;
        }
    }
    found
}

/// A wrong claim counts for more than an undecided one.
fn troubles(findings: &[Finding]) -> usize {
    let weight = |finding: &Finding| match finding.verdict {
        Verdict::Agrees | Verdict::Close => 0,
        Verdict::Unchecked => 1,
        Verdict::Differs | Verdict::Carried => 2,
    };
    findings.iter().map(weight).sum()
}
