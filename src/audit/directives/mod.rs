//! Carries out the editor's rulings: `read` before the audit, and the others after it.
//!
//! `$2 + 2 = 5$ <!-- corrigenda: printer, seen on p. 5 -->` still differs, but fails no check.

mod aim;
#[cfg(test)]
mod tests;

pub use aim::{misruled, noted, ruled};

use super::finding::identify;
use super::{Audit, Cause, Finding, Notice, Reason, Verdict};
use crate::audit::kind::StepKind;
use crate::source::{Directive, Document, Order, Part, PartKind, Ruling, Span, paint};

/// The document as it is checked, if it has rulings: each reading stands in the place of its formula,
/// and the rest of each ruling is blank, lest a word or a mark of it be taken for the text's.
pub fn with_readings(document: &Document, directives: &[Directive]) -> Option<Document> {
    let mut read = (!directives.is_empty()).then(|| document.clone())?;
    for directive in directives {
        let Span { start, end } = directive.span;
        let mut kept = Span::at(end);
        if let (Ok(Order::Read(span)), Some((block, at))) =
            (&directive.order, directive.formula(document))
        {
            kept = *span;
            let parts = &mut read.blocks[block].parts;
            parts[at] = Part {
                kind: PartKind::Inline,
                span: kept,
            };
            // What stood between is part of the wreck, and would put the parts out of order.
            let between = parts[at + 1..].iter_mut();
            for part in between.take_while(|part| part.span.start < kept.end) {
                (part.kind, part.span) = (PartKind::Words, Span::at(kept.end));
            }
        }
        for blank in [Span::new(start, kept.start), Span::new(kept.end, end)] {
            paint(&mut read.text, blank, ' ');
            paint(&mut read.tidy, blank, ' ');
        }
    }
    Some(read)
}

pub fn apply(audit: &mut Audit, document: &Document, directives: &[Directive]) {
    let reading = |directive: &Directive| match directive.order {
        Ok(Order::Read(reading)) => Some((reading, aim::formula(document, directive)?)),
        _ => None,
    };
    let readings: Vec<(Span, Span)> = directives.iter().filter_map(reading).collect();
    restore_places(audit, document, &readings);
    add_missed(audit, document, directives);
    let mut ignored = vec![false; audit.findings.len()];
    for directive in directives {
        let aimed = aim::aimed(&audit.findings, document, directive);
        let stands = |at: &usize| {
            audit.findings[*at].verdict == Verdict::Agrees && audit.findings[*at].reading.is_none()
        };
        let order = match &directive.order {
            Err(reason) => Err(reason.as_str()),
            Ok(Order::Read(_)) if reading(directive).is_none() => Err("no formula comes before it"),
            _ if aimed.is_empty() && directive.quote.is_some() => {
                Err("what it quotes is not in the paragraph before it")
            }
            _ if aimed.is_empty() => Err("no claim comes directly before it"),
            Ok(Order::Rule(Ruling::Sic)) if aimed.iter().all(stands) => {
                Err("the claim before it agrees; `printer` or `author` would record a fault")
            }
            Ok(order) => Ok(*order),
        };
        match order {
            Ok(Order::Ignore) => aimed.into_iter().for_each(|at| ignored[at] = true),
            Ok(order) => {
                let note = directive.note.map(|note| note.of(&document.text));
                (aimed.into_iter()).for_each(|at| obey(&mut audit.findings[at], order, note));
            }
            Err(reason) => audit.notices.push(Notice {
                span: directive.span,
                message: format!("this ruling has no effect: {reason}"),
            }),
        }
    }
    release_carried(&mut audit.findings);
    let mut ignored = ignored.into_iter();
    audit.findings.retain(|_| ignored.next() != Some(true));
}

/// Makes an unchecked claim of each thing that has a ruling and no finding.
fn add_missed(audit: &mut Audit, document: &Document, directives: &[Directive]) {
    let missed = directives
        .iter()
        .filter_map(|it| aim::missed(audit, document, it));
    let mut spans: Vec<Span> = missed.collect();
    spans.sort();
    spans.dedup();
    let step = "no step was rerun for it";
    let claim = |span: &Span| Finding::new(*span, StepKind::Statement, Verdict::Unchecked, step);
    let mut added: Vec<Finding> = spans.iter().map(claim).collect();
    identify(&mut added, &document.text);
    // They are counted apart, so that no other claim's id changes.
    added.iter_mut().for_each(|finding| finding.id.push('r'));
    audit.findings.append(&mut added);
    audit.findings.sort_by_key(|finding| finding.span);
    (audit.givens).retain(|given| spans.binary_search(&given.span).is_err());
}

fn obey(finding: &mut Finding, order: Order, note: Option<&str>) {
    if let Some(note) = note {
        let earlier = finding.note.take().map(|earlier| earlier + "; ");
        finding.note = Some(earlier.unwrap_or_default() + note);
    }
    let ruling = match order {
        Order::Rule(ruling) => ruling,
        Order::Read(reading) => return finding.reading = Some(reading),
        Order::Ignore | Order::Note => return,
    };
    let evidence = format!("the editor rules that {}", ruling.meaning());
    (finding.ruling, finding.sic) = (Some(ruling), ruling != Ruling::Sound);
    let cause = match ruling {
        Ruling::Sic => return,
        Ruling::Sound if finding.verdict.is_sound() => return,
        Ruling::Sound => return overrule(finding, evidence),
        Ruling::Printer => Cause::Copy,
        Ruling::Author => Cause::Author,
    };
    if finding.cause != Some(cause) {
        finding.witnesses.clear();
        finding.lay_on(cause, evidence);
    }
    (finding.verdict, finding.reason, finding.query) = (Verdict::Differs, None, false);
    finding.carried_from = None;
}

/// An editor's word is no computation, so what he finds sound is unchecked and does not agree.
fn overrule(finding: &mut Finding, why: String) {
    *finding = Finding {
        id: std::mem::take(&mut finding.id),
        reason: Some(Reason::Overruled),
        ruling: finding.ruling,
        reading: finding.reading,
        note: finding.note.take(),
        ..Finding::new(finding.span, finding.kind, Verdict::Unchecked, why)
    };
}

/// What is sound carries no fault into later work.
fn release_carried(findings: &mut [Finding]) {
    let sound = findings
        .iter()
        .filter(|it| it.ruling == Some(Ruling::Sound));
    let mut sound: Vec<Span> = sound.map(|it| it.span).collect();
    for finding in findings.iter_mut().filter(|it| it.ruling.is_none()) {
        let is_sound = |from: Span| sound.iter().any(|it| it.overlaps(from));
        if finding.carried_from.is_some_and(is_sound) {
            overrule(
                finding,
                "it follows from what the editor rules sound".into(),
            );
            sound.push(finding.span);
        }
    }
}

/// Moves what was found in each reading to the formula that it stands for. Both are in order.
fn restore_places(audit: &mut Audit, document: &Document, readings: &[(Span, Span)]) {
    let reading_at = |span: Span| {
        let at = readings.partition_point(|(reading, _)| reading.end <= span.start);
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
            finding.reading = Some(*reading);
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
    audit.givens.iter_mut().for_each(|it| restore(&mut it.span));
    for example in &mut audit.examples {
        restore(&mut example.proposed);
        example.span = example.span.to(example.proposed);
    }
    audit.findings.sort_by_key(|finding| finding.span);
}
