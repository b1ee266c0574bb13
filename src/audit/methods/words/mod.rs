//! Judges what a sentence asserts in words.

mod accuracy;
mod approximant;
mod division;
mod pairs;
mod qualities;
mod question;
mod roots;
mod subject;
mod sundry;
mod values;
mod variations;

use std::ops::Range;

use super::case::{Ruling, Step};
use super::ledger::{Equation, Formulas, Ledger};
use super::record::Record;
use crate::audit::finding::{Finding, Verdict};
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

/// How far back the verdict on a statement is looked for.
const RECENT_FINDINGS: usize = 64;

pub fn judge(scene: &Scene, sentence: Range<usize>) -> Vec<Ruling> {
    let mut rulings: Vec<Ruling> = Vec::new();
    for assertion in &assertions::read(&scene.document.text, scene.script, sentence) {
        let mut earlier = rulings.iter().filter_map(|ruling| ruling.finding.as_ref());
        if !earlier.any(|finding| finding.span.contains(assertion.span)) {
            rulings.extend(rule(scene, assertion));
        }
    }
    rulings
}

fn rule(scene: &Scene, assertion: &Assertion) -> Option<Ruling> {
    match &assertion.claim {
        Claim::Count(count, qualities) => roots::count(scene, assertion, *count, qualities),
        Claim::Every(kind, qualities) => roots::every(scene, assertion, kind, qualities),
        Claim::Roots(listing) => roots::list(scene, assertion, listing),
        Claim::Variations(claim) => variations::judge(scene, assertion, claim),
        Claim::Accuracy(claim) => accuracy::judge(scene, assertion, claim),
        Claim::Division(claim) => division::judge(scene, assertion, claim),
        Claim::NoRoots(numbers) => values::no_roots(scene, assertion, numbers),
        Claim::Sum(stated) | Claim::Product(stated) => values::symmetric(scene, assertion, stated),
        Claim::Outcome(stated, place) => {
            values::outcome(scene, assertion, stated, place.as_deref())
        }
        Claim::Sign(sign) => values::sign(scene, assertion, *sign),
        Claim::Balanced => values::balanced(scene, assertion),
        Claim::Case(number) => sundry::case(scene, assertion, *number),
        Claim::SameAs(label) => sundry::same_as(scene, assertion, label),
        Claim::Prime(number) => sundry::prime(assertion, number),
        Claim::Progression(terms) => sundry::progression(assertion, terms),
    }
}

impl Scene<'_> {
    fn line(&self, span: Span) -> usize {
        self.document.line(span.start)
    }

    /// The latest findings, newest first, each with its index in the record.
    fn findings(&self) -> impl Iterator<Item = (usize, &Finding)> {
        let findings = self.record.items.iter().map(|item| &item.finding);
        findings.enumerate().rev().take(RECENT_FINDINGS)
    }

    /// The verdict already given on something in this span.
    fn judged(&self, span: Span) -> Option<(usize, &Finding)> {
        self.findings().find(|(_, finding)| {
            finding.verdict != Verdict::Unchecked && finding.span.overlaps(span)
        })
    }

    /// Whether the method has been seen at work in the example.
    fn uses(&self, method: &str) -> bool {
        self.findings()
            .any(|(_, finding)| finding.method == Some(method))
    }

    fn step(&self, kind: &'static str, doing: &str, equation: &Equation) -> Step {
        let text: String = format!("{doing} the equation on line {}", self.line(equation.span));
        Step::new(kind, None, text, equation.span)
    }
}

/// A step that rests on no equation.
fn arithmetic(text: String) -> Step {
    Step {
        kind: "arithmetic",
        text,
        ..Step::default()
    }
}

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
