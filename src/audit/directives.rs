//! Carries out the historian's rulings: `read` before the audit, `sic` and `ignore` after it.

use std::ops::Range;

use super::{Audit, Finding, Notice, Verdict};
use crate::source::{Directive, Document, Order, Part, PartKind, Span};

/// The document with each reading in the place of the formula that it replaces, if there is one.
pub fn with_readings(document: &Document, directives: &[Directive]) -> Option<Document> {
    let mut read: Option<Document> = None;
    for directive in directives {
        if let (Ok(Order::Read(span)), Some((block, at))) =
            (&directive.order, directive.formula(document))
        {
            let parts: &mut Vec<Part> =
                &mut read.get_or_insert_with(|| document.clone()).blocks[block].parts;
            parts[at] = Part {
                kind: PartKind::Inline,
                span: *span,
            };
            // What stood between is part of the wreck, and would put the parts out of order.
            let between = parts[at + 1..]
                .iter_mut()
                .take_while(|part| part.span.start < span.end);
            between.for_each(|part| {
                *part = Part {
                    kind: PartKind::Words,
                    span: Span::at(span.end),
                }
            });
        }
    }
    read
}

pub fn apply(audit: &mut Audit, document: &Document, directives: &[Directive]) {
    let formula = |directive: &Directive| {
        directive
            .formula(document)
            .map(|(block, at)| document.blocks[block].parts[at].span)
    };
    let readings: Vec<(Span, Span)> = directives
        .iter()
        .filter_map(|directive| match directive.order {
            Ok(Order::Read(reading)) => Some((reading, formula(directive)?)),
            _ => None,
        })
        .collect();
    restore_places(audit, document, &readings);
    let mut ignored: Vec<bool> = vec![false; audit.findings.len()];
    for directive in directives {
        let Range {
            start: first,
            end: before,
        } = meant(&audit.findings, document, directive);
        let failure: Option<&str> = match &directive.order {
            Err(reason) => Some(reason),
            Ok(Order::Read(_)) => formula(directive)
                .is_none()
                .then_some("no formula comes before it"),
            Ok(_) if first == before => Some("no claim comes directly before it"),
            Ok(Order::Ignore) => {
                ignored[first..before].fill(true);
                None
            }
            Ok(Order::Sic) => {
                let faults = audit.findings[first..before]
                    .iter_mut()
                    .filter(|finding| !matches!(finding.verdict, Verdict::Agrees));
                (faults.map(|finding| finding.sic = true).count() == 0)
                    .then_some("the claim before it agrees")
            }
        };
        audit.notices.extend(failure.map(|reason| Notice {
            span: directive.span,
            message: format!("this ruling has no effect: {reason}"),
        }));
    }
    let mut ignored = ignored.into_iter();
    audit.findings.retain(|_| ignored.next() != Some(true));
}

/// The findings that a ruling speaks of, whether or not it can be understood.
pub fn meant(findings: &[Finding], document: &Document, directive: &Directive) -> Range<usize> {
    let before = findings.partition_point(|finding| finding.span.start < directive.span.start);
    let last = findings[..before]
        .last()
        .map(|last| last.span)
        .filter(|last| directive.follows(*last, &document.text));
    let formula = directive.formula(document);
    let target = formula
        .map(|(block, at)| document.blocks[block].parts[at].span)
        .or(last);
    let is_meant = |finding: &&Finding| target.is_some_and(|target| finding.span.overlaps(target));
    before - findings[..before].iter().rev().take_while(is_meant).count()..before
}

/// Moves what was found in each reading to the formula that it stands for. Both are in order.
fn restore_places(audit: &mut Audit, document: &Document, readings: &[(Span, Span)]) {
    let reading_at = |span: Span| {
        let at: usize = readings.partition_point(|(reading, _)| reading.end <= span.start);
        readings
            .get(at)
            .filter(|(reading, _)| reading.overlaps(span))
    };
    let restore = |span: &mut Span| *span = reading_at(*span).map_or(*span, |found| found.1);
    for finding in &mut audit.findings {
        if let Some((reading, _)) = reading_at(finding.span) {
            finding.step = format!(
                "the text's ruling reads {}; {}",
                reading.of(&document.text).trim(),
                finding.step
            );
            finding.marks.clear();
            finding.repair.clear();
        }
        let spans = finding
            .rests_on
            .iter_mut()
            .chain(&mut finding.witnesses)
            .chain(&mut finding.carried_from);
        spans.chain([&mut finding.span]).for_each(restore);
    }
    for example in &mut audit.examples {
        restore(&mut example.proposed);
        example.span = example.span.to(example.proposed);
    }
    audit.findings.sort_by_key(|finding| finding.span);
}
