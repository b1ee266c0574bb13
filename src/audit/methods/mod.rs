//! The historical methods, rerun over each worked example.
//!
//! They name the step that an author took, locate the wrong coefficient, and check work that is false
//! at the root by design, such as Newton's `10p - 1 = 0`. What they find is only an opinion, which
//! `decide` weighs with the witnesses.

mod approximation;
mod auditor;
mod backward;
mod blame;
mod case;
mod chain;
mod engines;
mod exercises;
mod fallback;
mod figure;
mod fit;
mod ledger;
mod letters;
mod limits;
mod measures;
mod moves;
mod offers;
mod polynomial;
mod readings;
mod record;
mod relation;
mod shape;
mod tables;
mod thresholds;
mod tracked;
mod words;

pub use offers::FORMULA;

use super::finding::{Audit, meeting};
use crate::prose::Script;
use crate::source::Document;
use auditor::Auditor;

/// The worked examples of a text, and the methods' opinions on their claims, in reading order.
pub fn rerun(document: &Document, script: &Script) -> Audit {
    let in_order = || examples(Auditor::new(document, script));
    let beside = || {
        (
            letters::find(document, script),
            approximation::runs(&document.text),
        )
    };
    let (mut audit, (in_letters, runs)) = rayon::join(in_order, beside);
    letters::merge(script, in_letters, &mut audit.findings);
    approximation::merge(document, script, &runs, &mut audit.findings);
    let measures = measures::find(&document.text);
    audit
        .findings
        .retain(|it| meeting(&measures, it.span).next().is_none());
    audit.findings.extend(measures);
    audit.findings.sort_by_key(|it| it.span);
    readings::word(&mut audit.findings, script, &document.text);
    limits::explain(script, &mut audit.findings);
    audit
}

/// Takes the examples one at a time.
fn examples(mut auditor: Auditor) -> Audit {
    let mut audit = Audit::default();
    let mut start = 0;
    while start < auditor.script.events.len() {
        let known = auditor.formulas.stated.len();
        let rerun = auditor.rerun(start, None, usize::MAX);
        let rerun = backward::reconsider(&mut auditor, rerun, start, known);
        start = rerun.end;
        audit.examples.extend(auditor.example(&rerun));
        auditor.last = rerun.ledger;
        audit.findings.extend(rerun.record.close(auditor.document));
    }
    audit
}
