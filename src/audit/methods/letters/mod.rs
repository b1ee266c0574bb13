//! General equations, whose degree or number of terms is left open, and the formulas drawn from them.
//!
//! After `x^m - Ax^{m-1} + Bx^{m-2} - &c. = 0`, the sum of the squares `A_2 = A^2 - 2B` is tested on
//! sampled roots, modulo a prime, at several degrees.

mod echoes;
mod equality;
mod grounds;
mod judge;
mod meanings;
mod notations;
mod point;
mod reader;
mod resolvents;
mod run;
mod said;
mod samples;
mod slips;
mod template;
mod thresholds;
mod tree;
mod wording;
mod world;

use crate::audit::finding::{Finding, Verdict};
use crate::prose::{Context, Role, Script};
use crate::source::{Document, Span};

/// About ten pages.
const FAR_BYTES: usize = 16_000;

pub fn find(document: &Document, script: &Script) -> Vec<Finding> {
    let all = said::gather(&document.text, script);
    let mut record = reader::LetterReader::read(document, &all);
    echoes::right_forms(&mut record, &all);
    echoes::quoted_powers(&mut record, script);
    echoes::doubled_radicands(&mut record, script, &all);
    record.findings
}

/// Adds the findings on letters. One replaces an `unchecked`, and gives way to any other verdict.
pub fn merge(script: &Script, mut own: Vec<Finding>, findings: &mut Vec<Finding>) {
    let decided = covered(
        findings
            .iter()
            .filter(|finding| finding.verdict != Verdict::Unchecked),
    );
    own.retain(|finding| !meets(&decided, finding.span) && !is_choice(script, finding));
    let taken = covered(own.iter());
    findings.retain(|finding| !meets(&taken, finding.span));
    findings.extend(own);
}

/// Whether the statement is only the author's choice, and happens to be one that he made long before.
fn is_choice(script: &Script, finding: &Finding) -> bool {
    let at = script
        .statements
        .partition_point(|placed| placed.statement.span.end <= finding.span.start);
    let is_far = |span: &Span| span.end + FAR_BYTES < finding.span.start;
    let is_supposed = |context: Context| context.role == Role::Supposed && !context.inherited;
    finding.verdict == Verdict::Agrees
        && matches!(finding.rests_on.as_slice(), [only] if is_far(only))
        && script
            .statements
            .get(at)
            .is_some_and(|placed| is_supposed(Context::of(script, placed)))
}

/// The places of the findings, in order and without overlap.
fn covered<'f>(findings: impl Iterator<Item = &'f Finding>) -> Vec<Span> {
    let mut spans: Vec<Span> = findings.map(|finding| finding.span).collect();
    spans.sort();
    spans.dedup_by(|next, kept| {
        let joins = next.start < kept.end;
        if joins {
            *kept = kept.to(*next);
        }
        joins
    });
    spans
}

fn meets(covered: &[Span], span: Span) -> bool {
    let at = covered.partition_point(|other| other.end <= span.start);
    covered.get(at).is_some_and(|other| other.overlaps(span))
}
