//! From a document to its findings: read, scope, test, explain, decide.

mod answers;
mod claim;
mod compare;
mod context;
mod decide;
mod directives;
mod evidence;
mod explain;
mod extent;
mod finding;
mod kind;
mod methods;
mod repair;
mod slips;
mod witness;

pub use crate::notation::Edit;
pub use crate::source::Ruling;
pub use directives::{misruled, noted, ruled};
pub use finding::{Audit, Cause, Example, Finding, Given, Notice, Reason, Verdict, meeting};
pub use kind::StepKind;
pub use repair::{Repaired, applied, repair};

use crate::prose::{Places, Script};
use crate::source::{self, Document};
use claim::Claims;

pub fn audit(document: &Document) -> Audit {
    let directives = source::directives(document);
    let amended = directives::with_readings(document, &directives);
    let read = amended.as_ref().unwrap_or(document);
    let script = Script::of(read);
    let gather = || {
        let claims = Claims::read(read, &script);
        let evidence = evidence::gather(&claims, &read.text);
        (claims, evidence, answers::sheets(read, &script))
    };
    let ((examples, pleas), (claims, evidence, sheets)) =
        rayon::join(|| methods::rerun(read, &script), gather);
    let decisions = decide::decide(claims, evidence, sheets, pleas, read);
    let mut audit = Audit {
        examples,
        ..Audit::default()
    };
    explain::explain(decisions, read, &script, &mut audit);
    extent::end_examples(&mut audit, read);
    finding::identify(&mut audit.findings, &read.text);
    audit.places = Places::of(read, &script);
    audit
        .notices
        .extend(audit.places.refused_scan.map(|span| Notice {
            span,
            message: "`scan` is no http or https address, so nothing is linked to it".into(),
        }));
    if !directives.is_empty() {
        directives::apply(&mut audit, document, &directives);
    }
    audit
}
