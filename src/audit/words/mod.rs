//! Judges what a sentence asserts in words.

mod accuracy;
mod approximant;
mod division;
mod remarks;
mod roots;
mod subject;
mod sundry;
mod values;
mod variations;

use std::ops::Range;

use super::case::{Ruling, Step};
use super::finding::{Finding, Verdict};
use super::ledger::{Equation, Formulas, Ledger};
use super::record::Record;
use crate::prose::Script;
use crate::prose::assertions::{self, Assertion, Claim};
use crate::source::{Document, Span};

/// All that is known when a sentence ends.
pub struct Scene<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub ledger: &'a Ledger,
    pub formulas: &'a Formulas,
    pub record: &'a Record,
    /// A heading or a new item has come since the last equation.
    pub fresh: bool,
}

/// What an equation has to say to an assertion.
struct Answer {
    /// `None` where the words can be taken either way.
    holds: Option<bool>,
    /// The fact, as a phrase: "3 real roots".
    fact: String,
}

pub fn judge(scene: &Scene, sentence: Range<usize>) -> Vec<Ruling> {
    let mut rulings: Vec<Ruling> = remarks::judge(scene, &scene.script.tokens[sentence.clone()]);
    for assertion in &assertions::read(&scene.document.text, scene.script, sentence) {
        let ruling: Option<Ruling> = match &assertion.claim {
            Claim::Count(..) | Claim::Every(..) | Claim::Roots(_) => roots::judge(scene, assertion),
            Claim::Variations(claim) => variations::judge(scene, assertion, claim),
            Claim::Accuracy(claim) => accuracy::judge(scene, assertion, claim),
            Claim::Division(claim) => division::judge(scene, assertion, claim),
            Claim::NoRoots(numbers) => values::no_roots(scene, assertion, numbers),
            Claim::Sum(stated) => values::symmetric(scene, assertion, stated, true),
            Claim::Product(stated) => values::symmetric(scene, assertion, stated, false),
            Claim::Outcome(stated, place) => {
                values::outcome(scene, assertion, stated, place.as_deref())
            }
            _ => sundry::judge(scene, assertion),
        };
        let is_said = |earlier: &Ruling| {
            earlier
                .finding
                .as_ref()
                .is_some_and(|finding| finding.span.contains(assertion.span))
        };
        if !rulings.iter().any(is_said) {
            rulings.extend(ruling);
        }
    }
    rulings
}

impl Scene<'_> {
    fn line(&self, span: Span) -> usize {
        self.document.line(span.start)
    }

    /// The verdict already given on something in this span, with its index in the record.
    fn judged(&self, span: Span) -> Option<(usize, &Finding)> {
        let findings = self
            .record
            .items
            .iter()
            .map(|item| &item.finding)
            .enumerate();
        findings.rev().take(RECENT_FINDINGS).find(|(_, finding)| {
            finding.verdict != Verdict::Unchecked && finding.span.overlaps(span)
        })
    }

    fn step(&self, kind: &'static str, doing: &str, equation: &Equation) -> Step {
        let text: String = format!("{doing} the equation on line {}", self.line(equation.span));
        Step::new(kind, None, text, equation.span)
    }
}

/// How far back the verdict on a statement is looked for.
const RECENT_FINDINGS: usize = 64;

/// Words carry no digits, so they weigh nothing in choosing between readings of an example.
fn agrees(assertion: &Assertion, step: Step, fact: String) -> Ruling {
    Ruling::agrees(assertion.span, step, fact, 0.0)
}

fn differs(assertion: &Assertion, step: Step, fact: String, headline: String) -> Ruling {
    let mut ruling: Ruling = Ruling::differs(assertion.span, step, fact, headline, &[]);
    if let Some(finding) = &mut ruling.finding {
        finding.marks = vec![assertion.span];
    }
    ruling
}

fn unsure(assertion: &Assertion, step: &Step, fact: &str) -> Ruling {
    let reason: String = format!(
        "{} gives {fact}, but the words may mean something else",
        step.text
    );
    Ruling::unchecked(assertion.span, step.kind, reason)
}
