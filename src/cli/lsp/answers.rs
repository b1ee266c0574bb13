//! Findings as diagnostics, quick fixes and hovers. Lines count from 0, and columns in UTF-16 units.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::audit::{self, Edit, Finding, Ruling};
use crate::report::{Checked, headline, verdict};
use crate::source::{Document, Span};

/// The protocol's severities.
const ERROR: u8 = 1;
const WARNING: u8 = 2;
const INFORMATION: u8 = 3;

/// The most findings of a selection that get quick fixes.
const MOST_FIXED: usize = 8;

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct EditorPosition {
    line: u32,
    character: u32,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    start: EditorPosition,
    end: EditorPosition,
}

pub fn diagnostics(checked: &Checked) -> Vec<Value> {
    let open = checked.audit.findings.iter().filter(|it| it.is_open());
    let notices = checked.audit.notices.iter().map(|notice| {
        json!({
            "range": range(&checked.document, notice.span),
            "severity": WARNING,
            "source": "corrigenda",
            "message": notice.message,
        })
    });
    let faults = open.map(|finding| diagnostic(&checked.document, finding));
    faults.chain(notices).collect()
}

fn diagnostic(document: &Document, finding: &Finding) -> Value {
    let marked = finding.marks.iter().copied().reduce(Span::to);
    json!({
        "range": range(document, marked.filter(|it| !it.is_empty()).unwrap_or(finding.span)),
        "severity": if finding.query { INFORMATION } else { ERROR },
        "source": "corrigenda",
        "code": finding.id,
        "message": format!("{}: {}", verdict(finding), headline(document, finding)),
    })
}

/// The repair and the rulings of each fault and query on the lines of a selection.
pub fn actions(checked: &Checked, selection: Range) -> Value {
    let (document, findings) = (&checked.document, &checked.audit.findings);
    let selected = Span::new(
        offset(document, selection.start),
        offset(document, selection.end),
    );
    let line = |offset: usize| document.line_span(document.line(offset));
    let within = |span: Span| -> Vec<&Finding> {
        let met = (findings.iter()).filter(|it| it.is_open() && touches(it.span, span));
        met.take(MOST_FIXED).collect()
    };
    let mut meant = within(selected);
    if meant.is_empty() {
        meant = within(line(selected.start).to(line(selected.end)));
    }
    let mut actions = Vec::new();
    for finding in meant {
        let mut offer = |title: String, edits: &[Edit]| {
            let edit = |it: &Edit| json!({"range": range(document, it.span), "newText": it.text});
            actions.push(json!({
                "title": title,
                "kind": "quickfix",
                "diagnostics": [diagnostic(document, finding)],
                "edit": {"changes": {&checked.path: edits.iter().map(edit).collect::<Value>()}},
            }));
        };
        if !finding.repair.is_empty() {
            offer(
                format!("Repair: {}", headline(document, finding)),
                &finding.repair,
            );
        }
        for ruling in Ruling::ALL {
            let title = format!("Rule {}: {}", ruling.name(), ruling.meaning());
            offer(title, &[audit::ruled(document, findings, finding, ruling)]);
        }
    }
    actions.into()
}

/// What is known of the narrowest claim at a position.
pub fn hover(checked: &Checked, position: EditorPosition) -> Option<Value> {
    let at = Span::at(offset(&checked.document, position));
    let under = (checked.audit.findings.iter()).filter(|it| touches(it.span, at));
    let finding = under.min_by_key(|it| (!it.is_open(), it.span.len()))?;
    let lines = [
        Some(format!(
            "{}: {}",
            verdict(finding),
            headline(&checked.document, finding)
        )),
        finding
            .computed
            .as_ref()
            .map(|it| format!("computed: {it}")),
        Some(finding.step.clone()),
        finding.evidence.clone(),
        finding.note.as_ref().map(|it| format!("note: {it}")),
    ];
    let lines: Vec<String> = lines.into_iter().flatten().collect();
    Some(json!({
        "contents": {"kind": "plaintext", "value": lines.join("\n")},
        "range": range(&checked.document, finding.span),
    }))
}

fn touches(a: Span, b: Span) -> bool {
    a.start <= b.end && b.start <= a.end
}

fn range(document: &Document, span: Span) -> Range {
    let position = |offset: usize| {
        let line = document.line(offset);
        let before = Span::new(document.line_span(line).start, offset);
        EditorPosition {
            line: line as u32 - 1,
            character: before.of(&document.text).encode_utf16().count() as u32,
        }
    };
    Range {
        start: position(span.start),
        end: position(span.end),
    }
}

/// A position past the end of its line is at that end.
fn offset(document: &Document, position: EditorPosition) -> usize {
    let line = document.line_span(position.line as usize + 1);
    let mut units = 0;
    let found = line.of(&document.text).char_indices().find(|(_, c)| {
        units += c.len_utf16();
        units > position.character as usize
    });
    found.map_or(line.end, |(at, _)| line.start + at)
}
