//! What one place in a text shows about another: slips that recur, and right forms that survive.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

use super::statements::{self, FullStatement};
use super::thresholds::REMEMBERED;
use super::wording::Findings;
use crate::audit::finding::Cause;
use crate::notation::{Slip, SlipKind};
use crate::prose::Script;
use crate::source::{Span, pattern};

/// A radical over one letter, with or without a letter for its index.
static RADICAL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"\\sqrt(\[([a-zA-Z])\])?\{([a-zA-Z])\}"));

/// Finds a radical whose index repeats its radicand, where that letter is nowhere an exponent or
/// a subscript and the text also has its plain square root.
pub fn doubled_radicands(record: &mut Findings, script: &Script, all: &[FullStatement]) {
    let source = &record.document.text;
    if !source.contains("\\sqrt[") {
        return;
    }
    let mut plain: HashMap<&str, Span> = HashMap::new();
    let mut doubled: Vec<(Span, Span, &str)> = Vec::new();
    for span in script.statements.iter().map(|placed| placed.statement.span) {
        for found in RADICAL.captures_iter(span.of(source)) {
            let place = |group: usize| {
                found
                    .get(group)
                    .map(|part| Span::new(span.start + part.start(), span.start + part.end()))
            };
            let text = |group: usize| place(group).map(|part| part.of(source));
            match (place(0), place(1), text(3)) {
                (Some(whole), None, Some(letter)) => _ = plain.insert(letter, whole),
                (Some(whole), Some(index), Some(letter)) if text(2) == Some(letter) => {
                    doubled.push((whole, index, letter))
                }
                _ => {}
            }
        }
    }
    let wholes = statements::wholes(all);
    for (whole, index, letter) in doubled {
        if let Some(&witness) = plain
            .get(letter)
            .filter(|_| !wholes.iter().any(|name| letter.starts_with(name.letter)))
        {
            let why = format!(
                "{letter} is nowhere a degree or an exponent, and line {} has its square root",
                record.document.line(witness.start)
            );
            record.misread(
                whole,
                Slip::new(SlipKind::Exponent, index, ""),
                why,
                witness,
            );
        }
    }
}

/// A fault is the copy's if the text prints the mended formula in another place.
pub fn right_forms(record: &mut Findings, all: &[FullStatement]) {
    for (printed, mended, place) in &record.faults {
        let at = all.partition_point(|statement| {
            statement
                .links
                .first()
                .is_none_or(|link| link.span().start < printed.span().start)
        });
        let nearby = &all[at.saturating_sub(REMEMBERED)..all.len().min(at + REMEMBERED)];
        if let Some(twin) = nearby
            .iter()
            .flat_map(|statement| &statement.links)
            .find(|link| link.is_like(mended))
            && let Some(finding) = record.findings.get_mut(*place)
        {
            finding.cause = Some(Cause::Copy);
            finding.witnesses = vec![twin.span()];
            finding.evidence = Some(format!(
                "line {} has the right form, so the copy is at fault",
                record.document.line(twin.span().start)
            ));
        }
    }
}
