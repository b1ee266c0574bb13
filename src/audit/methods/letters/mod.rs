//! General equations, whose degree or number of terms is left open, and the formulas drawn from them.
//!
//! After `x^m - Ax^{m-1} + Bx^{m-2} - &c. = 0`, the sum of the squares `A_2 = A^2 - 2B` is tested on
//! sampled roots, modulo a prime, at several degrees.

mod coefficients;
mod echoes;
mod equality;
mod grounds;
mod judge;
mod meanings;
mod mentions;
mod notations;
mod point;
mod reader;
mod resolvents;
mod run;
mod samples;
mod slips;
mod statements;
mod taylor;
mod template;
mod thresholds;
mod tree;
mod wording;
mod world;

use super::method::Method;
use super::submission::{Force, Submission};
use crate::audit::finding::{Finding, Verdict};
use crate::prose::{Context, Role, Script};
use crate::source::{Document, Span};

/// About ten pages.
const FAR_BYTES: usize = 16_000;

pub struct GeneralEquations;

impl Method for GeneralEquations {
    fn text(&self, document: &Document, script: &Script) -> Vec<Submission> {
        let all = statements::gather(&document.text, script);
        let mut record = reader::LetterReader::read(document, script, &all);
        echoes::right_forms(&mut record, &all);
        echoes::doubled_radicands(&mut record, script, &all);
        let findings = record
            .findings
            .into_iter()
            .filter(|it| !is_choice(script, it));
        findings.map(|it| Force::Weak.of(it)).collect()
    }
}

/// Whether the statement is only the author's choice, and happens to be one that he made long before.
fn is_choice(script: &Script, finding: &Finding) -> bool {
    let at = script.count_before(finding.span.start);
    let is_far = |span: &Span| span.end + FAR_BYTES < finding.span.start;
    let is_supposed = |context: Context| context.role == Role::Supposed && !context.inherited;
    finding.verdict == Verdict::Agrees
        && matches!(finding.rests_on.as_slice(), [only] if is_far(only))
        && script
            .statements
            .get(at)
            .is_some_and(|placed| is_supposed(Context::of(script, placed)))
}
