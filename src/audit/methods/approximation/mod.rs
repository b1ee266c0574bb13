//! The methods of approximation: a pass of its own, described in `docs/methods.md`.
//!
//! Their equations are false and their values are no roots, so they cannot share the ledger, in
//! which everything follows exactly from the proposed equation.

mod approximants;
mod coefficients;
mod columns;
mod expected;
mod fractions;
mod general;
mod levels;
mod lists;
mod multiplier;
mod printed;
mod raphson;
mod reader;
mod scale;
mod transformed;
mod trials;
mod walk;
mod work;
mod yields;

pub use printed::{NumberRun, runs};

use super::limits;
use crate::audit::finding::{Cause, Finding, Verdict, meeting};
use crate::prose::Script;
use crate::source::{Document, Span};

const NEWTON: &str = "newton";
const RECURRENT: &str = "recurrent-series";
const POSITION: &str = "false-position";
const CONTINUED: &str = "continued-fraction";

/// A match of this weight overrules a fault that was found without knowledge of the method.
const FIRM: f64 = 3.0;
const UNDETERMINED: Option<Cause> = Some(Cause::Undetermined);

/// Adds the findings on approximations, and takes away those on values that were only tried.
pub fn merge(
    document: &Document,
    script: &Script,
    runs: &[NumberRun],
    findings: &mut Vec<Finding>,
) {
    findings.sort_by_key(|finding| finding.span);
    let reader = reader::ApproximationReader::read(document, script, runs, findings);
    let weights: Vec<f64> = reader.record.items.iter().map(|item| item.weight).collect();
    let mut dropped = vec![false; findings.len()];
    for at in reader
        .tried
        .iter()
        .flat_map(|span| meeting(findings, *span))
    {
        dropped[at] |= !findings[at].verdict.is_sound();
    }
    let mut own: Vec<Finding> = Vec::new();
    for (finding, weight) in reader.record.close(document).into_iter().zip(weights) {
        let rivals: Vec<usize> = meeting(findings, finding.span).collect();
        let prevails = |at: &usize| prevails(&finding, weight, &findings[*at]);
        if finding.verdict != Verdict::Unchecked && rivals.iter().all(prevails) {
            rivals.into_iter().for_each(|at| dropped[at] = true);
            own.push(finding);
        }
    }
    let is_unjudged = |span: &&Span| {
        meeting(findings, **span).next().is_none() && own.iter().all(|it| !it.span.overlaps(**span))
    };
    let overruns: Vec<Span> = reader
        .overruns
        .iter()
        .filter(is_unjudged)
        .copied()
        .collect();
    own.extend(overruns.into_iter().map(limits::overrun));
    let mut dropped = dropped.into_iter();
    findings.retain(|_| dropped.next() != Some(true));
    findings.extend(own);
    findings.sort_by_key(|finding| finding.span);
    acquit(findings);
}

fn prevails(own: &Finding, weight: f64, other: &Finding) -> bool {
    let is_part = other.span.len() * 2 < own.span.len();
    match other.verdict {
        Verdict::Unchecked => true,
        Verdict::Agrees | Verdict::Close if own.verdict == Verdict::Agrees => {
            is_part || (other.method.is_none() && own.span.contains(other.span))
        }
        Verdict::Agrees | Verdict::Close => is_part || (!own.verdict.is_sound() && weight >= FIRM),
        Verdict::Differs if own.verdict == Verdict::Differs => {
            weight >= FIRM || (other.cause == UNDETERMINED && own.cause != UNDETERMINED)
        }
        Verdict::Differs | Verdict::Carried => weight >= FIRM,
    }
}

/// What was carried from a fault that no longer stands follows from a sound claim.
fn acquit(findings: &mut [Finding]) {
    for at in 0..findings.len() {
        let stands =
            |fault: Span| meeting(findings, fault).any(|at| !findings[at].verdict.is_sound());
        if findings[at].carried_from.is_some_and(|span| !stands(span)) {
            (findings[at].verdict, findings[at].carried_from) = (Verdict::Agrees, None);
        }
    }
}
