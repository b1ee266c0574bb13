//! Turns what was decided into findings.

use super::equality::Equality;
use super::judge::Justification;
use super::world::Derivation;
use crate::audit::finding::{Cause, Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::notation::{self, Edit, Slip};
use crate::source::{Document, Span};

pub struct Findings<'a> {
    pub document: &'a Document,
    pub findings: Vec<Finding>,
    /// Each statement that differs, as printed and as mended, with the place of its finding.
    pub faults: Vec<(Equality, Equality, usize)>,
}

impl<'a> Findings<'a> {
    pub fn new(document: &'a Document) -> Findings<'a> {
        Findings {
            document,
            findings: Vec::new(),
            faults: Vec::new(),
        }
    }

    pub fn agrees(&mut self, link: &Equality, proof: &Justification) {
        let finding = self.finding(link.span(), Verdict::Agrees, proof, "it");
        match self.findings.last_mut() {
            // The sound links of one chain are one claim.
            Some(last) if last.verdict == Verdict::Agrees && last.span.overlaps(finding.span) => {
                last.span = last.span.to(finding.span);
                if last.step != finding.step && last.rests_on.is_empty() {
                    (last.step, last.rests_on) = (finding.step, finding.rests_on);
                }
            }
            _ => self.findings.push(finding),
        }
    }

    pub fn expansion(&mut self, span: Span) {
        let step = "its terms are those of Taylor's expansion, with accents for the derivatives";
        self.findings.push(Finding::new(
            span,
            StepKind::Identity,
            Verdict::Agrees,
            step,
        ));
    }

    pub fn derived(&mut self, link: &Equality, base: Span, derivation: Derivation) {
        let what: String = match derivation {
            Derivation::Itself => "itself".into(),
            Derivation::Shifted(by) => format!("with its roots diminished by {by}"),
            Derivation::SquaredDifferences => "turned into that of the squared differences".into(),
            Derivation::RootSquared => "with its roots squared".into(),
        };
        let step = format!(
            "the general equation on line {}, {what}, has this form, as the formulas after it bear out",
            self.document.line(base.start)
        );
        self.findings.push(Finding {
            rests_on: vec![base],
            ..Finding::new(link.span(), StepKind::Derivation, Verdict::Agrees, step)
        });
    }

    pub fn differs(
        &mut self,
        link: &Equality,
        mended: &Equality,
        slips: &[Slip],
        proof: &Justification,
    ) {
        let mut finding = self.finding(
            link.span(),
            Verdict::Differs,
            proof,
            "so read, and not as printed, it",
        );
        self.blame(&mut finding, slips);
        // A sound link before it shares a member with it, and the two are one claim.
        if let Some(sound) = self
            .findings
            .pop_if(|last| last.verdict == Verdict::Agrees && last.span.overlaps(finding.span))
        {
            finding.span = finding.span.to(sound.span);
        }
        self.faults
            .push((link.clone(), mended.clone(), self.findings.len()));
        self.findings.push(finding);
    }

    /// A slip of reading that another place in the text shows.
    pub fn misread(&mut self, span: Span, slip: Slip, why: String, witness: Span) {
        let mut finding = Finding::new(span, StepKind::Notation, Verdict::Differs, why);
        self.blame(&mut finding, &[slip]);
        finding.witnesses = vec![witness];
        self.findings.push(finding);
    }

    fn blame(&self, finding: &mut Finding, slips: &[Slip]) {
        finding.headline = Some("the formula is false as printed".into());
        if let [slip] = slips {
            finding.headline = Some(format!("the formula has {}", slip.kind.described()));
            finding.marks = slip.edits.iter().map(|edit| edit.span).collect();
            finding.repair = slip.edits.clone();
            finding.computed = Some(edited(&self.document.text, finding.span, &slip.edits));
        }
        if slips.iter().all(|slip| slip.kind.is_of_reading()) {
            finding.cause = Some(Cause::Copy);
            finding.evidence =
                Some("no calculation makes such a slip, so the copy is at fault".into());
        }
    }

    fn finding(
        &self,
        span: Span,
        verdict: Verdict,
        proof: &Justification,
        subject: &str,
    ) -> Finding {
        let line = |span: &Span| self.document.line(span.start);
        let mut step = match (proof.premises.as_slice(), proof.model) {
            ([], Some(model)) if let Some(function) = proof.satisfied_by => format!(
                "{subject} is satisfied by {function} of the general equation on line {}",
                line(&model)
            ),
            ([], Some(model)) => format!(
                "{subject} holds for sampled roots of the general equation on line {}",
                line(&model)
            ),
            ([], None) if proof.defined => {
                format!("{subject} holds when the earlier definitions are put in")
            }
            ([], None) => format!("{subject} holds for all sampled values of its letters"),
            ([only], _) => format!("{subject} agrees with the equation on line {}", line(only)),
            ([first, second, ..], _) => format!(
                "{subject} follows from the equations on lines {} and {}",
                line(second),
                line(first)
            ),
        };
        if proof.defined && !proof.premises.is_empty() {
            step.push_str(", under the definitions in force");
        }
        if proof.vanishing {
            step.push_str(", where the letters said to be 0 are so");
        }
        let kind = if proof.premises.is_empty() {
            StepKind::Identity
        } else {
            StepKind::Derivation
        };
        let rests_on: Vec<Span> = proof.premises.iter().copied().chain(proof.model).collect();
        Finding {
            rests_on,
            ..Finding::new(span, kind, verdict, step)
        }
    }
}

/// The text at `span` with the edits made, on one line.
fn edited(source: &str, span: Span, edits: &[Edit]) -> String {
    let mut edits = edits.to_vec();
    edits.sort();
    notation::edited(source, span, &edits)
        .replace('$', " ")
        .split_whitespace()
        .collect::<Vec<&str>>()
        .join(" ")
}
