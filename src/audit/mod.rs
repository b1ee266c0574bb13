//! From a document to its findings: read, scope, test, explain, decide.

mod claim;
mod compare;
mod context;
mod decide;
mod directives;
mod evidence;
mod explain;
mod extent;
mod finding;
mod methods;
mod repair;
mod slips;
mod witness;

pub use crate::notation::Edit;
pub use finding::{Audit, Cause, Example, Finding, Given, Notice, Reason, Verdict};
pub use repair::{Repaired, applied, repair};

use crate::prose::Script;
use crate::source::{self, Document};
use claim::Claims;

pub fn audit(document: &Document) -> Audit {
    let directives = source::directives(&document.text);
    let amended = directives::with_readings(document, &directives);
    let read = amended.as_ref().unwrap_or(document);
    let script = Script::of(read);
    let gather = || {
        let claims = Claims::read(read, &script);
        let evidence = evidence::gather(&claims, &read.text);
        (claims, evidence)
    };
    let (mut audit, (claims, evidence)) = rayon::join(|| methods::rerun(read, &script), gather);
    let opinions = std::mem::take(&mut audit.findings);
    let (claims, decisions) = decide::decide(claims, evidence, opinions, &read.text);
    explain::explain(decisions, &claims, read, &mut audit);
    extent::end_examples(&mut audit, read);
    finding::identify(&mut audit.findings, &read.text);
    if !directives.is_empty() {
        directives::apply(&mut audit, document, &directives);
    }
    audit
}
