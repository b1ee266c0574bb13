//! A finding as it is serialised. Tools rely on these fields, so they are kept apart from the
//! audit's own types, which are free to change.

use std::collections::HashMap;

use serde::Serialize;

use super::Checked;
use super::correction::{self, Correction};
use crate::audit::{self, Cause, Edit, Example, Finding, Given, Reason, Ruling, Verdict};
use crate::prose::Place;
use crate::source::{Document, Span};

#[derive(Debug, Serialize)]
pub struct ClaimRecord<'a> {
    pub id: &'a str,
    pub line: usize,
    /// From 1, in characters.
    pub column: usize,
    pub span: [usize; 2],
    pub example: Option<ExampleRef<'a>>,
    pub place: Place<'a>,
    /// The address of its page in the scan.
    pub scan: Option<String>,
    pub kind: &'a str,
    pub method: Option<&'a str>,
    pub verdict: &'a str,
    pub cause: Option<&'a str>,
    pub printed: &'a str,
    pub computed: Option<&'a str>,
    pub headline: Option<&'a str>,
    pub explanation: String,
    pub marks: Vec<[usize; 2]>,
    pub repair: Vec<Repair<'a>>,
    /// The claim with that repair made.
    pub repaired: Option<String>,
    /// The same repair in whole numbers or terms.
    pub corrections: Vec<Reading>,
    pub sic: bool,
    pub ruling: Option<&'a str>,
    /// The editor's emendation, which the verdict is then of.
    pub reading: Option<&'a str>,
    pub note: Option<&'a str>,
    /// The lines of the statements from which the claim was recomputed.
    pub rests_on: Vec<usize>,
    /// The id of the fault that a carried claim follows from.
    pub carried_from: Option<&'a str>,
    pub query: bool,
    pub reason: Option<&'a str>,
}

/// What is proposed, defined or supposed.
#[derive(Debug, Serialize)]
pub struct GivenRef {
    pub line: usize,
    pub span: [usize; 2],
    pub borne_out: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct ExampleRef<'a> {
    pub title: Option<&'a str>,
    /// Where its equation is proposed.
    pub line: usize,
}

#[derive(Debug, Serialize)]
pub struct Repair<'a> {
    pub span: [usize; 2],
    pub text: &'a str,
}

#[derive(Debug, Serialize)]
pub struct Reading {
    #[serde(rename = "for")]
    pub wrong: String,
    pub read: String,
}

/// Every claim of a text, in reading order.
pub fn claims(checked: &Checked) -> Vec<ClaimRecord<'_>> {
    let findings = &checked.audit.findings;
    let faults: Vec<&Finding> = findings
        .iter()
        .filter(|finding| matches!(finding.verdict, Verdict::Differs | Verdict::Carried))
        .collect();
    let by_span: HashMap<Span, &Finding> = faults.iter().map(|&f| (f.span, f)).collect();
    let fault_at = |span: Span| -> Option<&str> {
        let near = || -> Option<&&Finding> { faults.iter().find(|f| f.span.overlaps(span)) };
        by_span.get(&span).or_else(near).map(|f| f.id.as_str())
    };
    findings
        .iter()
        .map(|finding| claim(checked, finding, finding.carried_from.and_then(fault_at)))
        .collect()
}

pub fn givens(checked: &Checked) -> Vec<GivenRef> {
    let serialised = |given: &Given| GivenRef {
        line: checked.document.line(given.span.start),
        span: pair(given.span),
        borne_out: given.borne_out,
    };
    checked.audit.givens.iter().map(serialised).collect()
}

fn claim<'a>(
    checked: &'a Checked,
    finding: &'a Finding,
    fault: Option<&'a str>,
) -> ClaimRecord<'a> {
    let document = &checked.document;
    let (line, column) = document.position(finding.span.start);
    let mut rests_on: Vec<usize> = finding
        .rests_on
        .iter()
        .map(|span| document.line(span.start))
        .collect();
    rests_on.sort_unstable();
    rests_on.dedup();
    let clauses = std::iter::once(&finding.step).chain(&finding.evidence);
    let sentences: Vec<String> = clauses.filter_map(|clause| sentence(clause)).collect();
    let reading = |correction: &Correction| Reading {
        wrong: correction.wrong(&document.text),
        read: correction.right(&document.text),
    };
    ClaimRecord {
        id: &finding.id,
        line,
        column,
        span: pair(finding.span),
        example: example_at(checked, finding.span).map(|example| ExampleRef {
            title: example.title.as_deref(),
            line: document.line(example.proposed.start),
        }),
        place: checked.audit.places.at(finding.span.start),
        scan: checked.audit.places.scan(finding.span.start),
        kind: finding.kind.name(),
        method: finding.method,
        verdict: finding.verdict.name(),
        cause: finding.cause.map(Cause::name),
        printed: finding.span.of(&document.text),
        computed: finding.computed.as_deref(),
        headline: finding.headline.as_deref(),
        explanation: sentences.join(" "),
        marks: finding.marks.iter().copied().map(pair).collect(),
        repair: finding
            .repair
            .iter()
            .map(|edit| Repair {
                span: pair(edit.span),
                text: &edit.text,
            })
            .collect(),
        repaired: repaired(document, finding),
        corrections: Vec::from_iter(
            correction::corrections(document, finding)
                .iter()
                .map(reading),
        ),
        sic: finding.sic,
        ruling: finding.ruling.map(Ruling::name),
        reading: finding.reading.map(|it| it.of(&document.text).trim()),
        note: finding.note.as_deref(),
        rests_on,
        carried_from: fault,
        query: finding.query,
        reason: finding.reason.map(Reason::name),
    }
}

fn repaired(document: &Document, finding: &Finding) -> Option<String> {
    let whole = finding
        .repair
        .iter()
        .fold(finding.span, |whole, edit| whole.to(edit.span));
    let within = |edit: &Edit| {
        Edit::new(
            Span::new(edit.span.start - whole.start, edit.span.end - whole.start),
            edit.text.as_str(),
        )
    };
    (!finding.repair.is_empty()).then(|| {
        audit::applied(
            whole.of(&document.text),
            finding.repair.iter().map(within).collect(),
        )
    })
}

pub fn example_at(checked: &Checked, span: Span) -> Option<&Example> {
    let examples = &checked.audit.examples;
    let next = examples.get(examples.partition_point(|it| it.span.end <= span.start));
    next.filter(|example| example.span.start <= span.start)
}

fn pair(span: Span) -> [usize; 2] {
    [span.start, span.end]
}

/// A clause that opens with a symbol keeps its case, since `m` and `M` are different quantities.
fn sentence(clause: &str) -> Option<String> {
    let mut sentence = clause.trim().to_owned();
    let mut words = sentence.split_whitespace();
    let first = words.next()?.trim_end_matches([',', ':']);
    let second: &str = words.next().unwrap_or_default();
    let is_article = first == "a" && second.len() > 2 && !matches!(second, "and" | "should");
    let is_word = first.chars().all(|c| c.is_ascii_alphabetic() || c == '\'')
        && (first.len() > 1 || is_article)
        && !matches!(first, "tan" | "sin" | "cos" | "log" | "sqrt")
        && !second.starts_with(['=', '+', '-']);
    if is_word && let Some(initial) = sentence.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    if !sentence.ends_with('.') {
        sentence.push('.');
    }
    Some(sentence)
}
