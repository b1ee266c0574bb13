//! The ledger, derivation, comparison, blame and repair: from a document to its findings.

mod approximation;
mod auditor;
mod backward;
mod blame;
mod case;
mod chain;
mod convergent;
mod directives;
mod engines;
mod exercises;
mod figure;
mod finding;
mod fit;
mod general;
mod ledger;
mod letters;
mod limits;
mod moves;
mod offers;
mod polynomial;
mod record;
mod relation;
mod repair;
mod rescaling;
mod second;
mod series;
mod shape;
mod tables;
mod thresholds;
mod tracked;
mod words;

pub use crate::notation::Edit;
pub use finding::{Cause, Finding, Verdict};
pub use repair::{Repaired, applied, repair};

use crate::math::Poly;
use crate::prose::Script;
use crate::source::{self, Directive, Document, Span};

/// Everything that was found in one text.
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// In reading order.
    pub findings: Vec<Finding>,
    /// In reading order, without overlap.
    pub examples: Vec<Example>,
    pub notices: Vec<Notice>,
}

/// Something that the user should hear of, and that is no verdict on a claim.
#[derive(Clone, Debug)]
pub struct Notice {
    pub span: Span,
    pub message: String,
}

/// A proposed equation and the work that follows it.
#[derive(Clone, Debug)]
pub struct Example {
    /// As the text names it: "EXAMPLE IV", "Ex. 2".
    pub title: Option<String>,
    pub span: Span,
    /// Where the equation is proposed.
    pub proposed: Span,
    pub unknown: String,
    pub equation: Poly,
}

pub fn audit(document: &Document) -> Audit {
    let directives: Vec<Directive> = source::directives(&document.text);
    let amended: Option<Document> = directives::with_readings(document, &directives);
    let read: &Document = amended.as_ref().unwrap_or(document);
    let script: Script = Script::of(read);
    let examples = || -> Audit { auditor::Auditor::new(read, &script).run() };
    let beside = || -> (Vec<Finding>, Vec<approximation::Run>) {
        (
            letters::find(read, &script),
            approximation::runs(&read.text),
        )
    };
    let (mut audit, (in_letters, runs)) = rayon::join(examples, beside);
    letters::merge(&script, in_letters, &mut audit.findings);
    approximation::merge(read, &script, &runs, &mut audit.findings);
    limits::explain(&script, &mut audit.findings);
    finding::identify(&mut audit.findings, &read.text);
    if !directives.is_empty() {
        directives::apply(&mut audit, document, &directives);
    }
    audit
}
