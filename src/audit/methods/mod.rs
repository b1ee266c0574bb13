//! The historical methods, rerun over each worked example.
//!
//! They name the step that an author took, locate the wrong coefficient, and check work that is false
//! at the root by design, such as Newton's `10p - 1 = 0`. What they find is only an opinion, which
//! `decide` weighs with the witnesses.

mod approximation;
mod auditor;
mod backward;
mod blame;
mod chain;
mod constants;
mod engines;
mod exercises;
mod fallback;
mod figure;
mod fit;
mod ledger;
mod letters;
mod limits;
mod list;
mod measures;
mod method;
mod moves;
mod offers;
mod opinion;
mod polynomial;
mod record;
mod relation;
mod shape;
mod submission;
mod tables;
mod thresholds;
mod tracked;
mod view;
mod words;

pub use offers::FORMULA;
pub use submission::{Force, Submission};

use rayon::prelude::*;

use super::finding::{Example, Finding};
use crate::prose::Script;
use crate::source::Document;
use auditor::Auditor;
use list::METHODS;

/// What the methods have to say of a text.
pub struct Pleas {
    /// On what follows from the equations of its worked examples.
    pub by_ledger: Vec<Finding>,
    /// On the rest, method by method.
    pub submissions: Vec<Vec<Submission>>,
}

pub fn rerun(document: &Document, script: &Script) -> (Vec<Example>, Pleas) {
    let ((examples, by_ledger), submissions) = rayon::join(
        || examples(Auditor::new(document, script)),
        || {
            METHODS
                .par_iter()
                .map(|it| it.text(document, script))
                .collect()
        },
    );
    (
        examples,
        Pleas {
            by_ledger,
            submissions,
        },
    )
}

/// Takes the examples one at a time.
fn examples(mut auditor: Auditor) -> (Vec<Example>, Vec<Finding>) {
    let (mut examples, mut findings) = (Vec::new(), Vec::new());
    let mut start = 0;
    while start < auditor.script.events.len() {
        let known = auditor.formulas.stated.len();
        let rerun = auditor.rerun(start, None, usize::MAX);
        let rerun = backward::reconsider(&mut auditor, rerun, start, known);
        start = rerun.end;
        examples.extend(auditor.example(&rerun));
        auditor.last = rerun.ledger;
        findings.extend(rerun.record.close(auditor.document));
    }
    (examples, findings)
}
