//! Applies the repairs of a text's copying slips.

use super::{Cause, Edit, Finding, Verdict, audit};
use crate::source::{self, Span};

#[derive(Debug)]
pub struct Repaired {
    pub text: String,
    /// How many slips were repaired.
    pub slips: usize,
    /// How many faults remain.
    pub left: usize,
}

/// A repair can bring another slip to light, so the text is checked again until nothing changes. A
/// round is kept only if it leaves less in doubt, which also makes the rounds end.
pub fn repair(text: &str) -> Repaired {
    let findings_of = |text: &str| audit(&source::read(text.to_owned())).findings;
    let mut text: String = text.to_owned();
    let mut findings: Vec<Finding> = findings_of(&text);
    let mut slips: usize = 0;
    loop {
        let repairs: Vec<&[Edit]> = repairs(&findings);
        if repairs.is_empty() {
            break;
        }
        let mended: String = applied(&text, repairs.concat());
        let after: Vec<Finding> = findings_of(&mended);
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
    Repaired { text, slips, left }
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
