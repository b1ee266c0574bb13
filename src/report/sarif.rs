//! SARIF 2.1.0, written one result at a time.

use std::path::{Component, Path, PathBuf};

use serde_json::{Value, json};

use super::claim::{ClaimRecord, Repair};
use super::{Checked, Loss};
use crate::source::{self, Document};

/// What stands between the opening and the first result.
pub const RESULTS: &str = "\"results\":[";

struct SarifRule {
    id: &'static str,
    /// The kind of its results.
    kind: &'static str,
    level: &'static str,
    summary: &'static str,
    /// What else to know of such a claim.
    detail: &'static str,
    /// What to do about one.
    help: &'static str,
}

const RULES: [SarifRule; 8] = [
    SarifRule {
        id: "copy",
        kind: "fail",
        level: "error",
        summary: "A claim is wrong by a slip of the printer or transcriber.",
        detail: "The calculation itself was sound, as the work around the claim shows.",
        help: "Compare the page. If the transcription is wrong, mend it or run `corrigenda fix`. \
               If the page prints it so, put `<!-- corrigenda: sic -->` after it.",
    },
    SarifRule {
        id: "author",
        kind: "fail",
        level: "error",
        summary: "A claim is wrong by the author's own error.",
        detail: "The wrong value was in the author's working, and so belongs to the record.",
        help: "Compare the page, and put `<!-- corrigenda: sic -->` after the claim.",
    },
    SarifRule {
        id: "undetermined",
        kind: "fail",
        level: "error",
        summary: "A claim is wrong, and nothing shows whose slip it was.",
        detail: "No later work tells the right value from the wrong one.",
        help: "Compare the page. If the transcription is wrong, mend it. \
               If the page prints it so, put `<!-- corrigenda: sic -->` after it.",
    },
    SarifRule {
        id: "carried",
        kind: "fail",
        level: "note",
        summary: "A claim is wrong, but right given an earlier wrong value.",
        detail: "It fails a check only if it agreed in the baseline.",
        help: "Look at the earlier fault, which the message names.",
    },
    SarifRule {
        id: "unchecked",
        kind: "open",
        level: "none",
        summary: "A claim could not be decided.",
        detail: "It fails a check only if it agreed in the baseline.",
        help: "The message says why. If the formula is wrecked, mend it, \
               or put `<!-- corrigenda: read $formula$ -->` after it.",
    },
    SarifRule {
        id: "close",
        kind: "pass",
        level: "none",
        summary: "A claim is within 3 units of its last printed place.",
        detail: "Rounding in the course of the work explains so small a difference.",
        help: "Nothing needs to be done.",
    },
    SarifRule {
        id: "agrees",
        kind: "pass",
        level: "none",
        summary: "The author's own step gives the claim.",
        detail: "The step was rerun, and its result is as printed.",
        help: "Nothing needs to be done.",
    },
    SarifRule {
        id: "vanished",
        kind: "fail",
        level: "error",
        summary: "A text of the baseline, or a claim that agreed there, is gone.",
        detail: "It is reported only with `--strict`.",
        help: "Restore it, or if it was meant to go, run `corrigenda check --write-baseline`.",
    },
];

/// Everything before the results.
pub fn opening() -> String {
    let rule = |rule: SarifRule| {
        json!({
            "id": rule.id,
            "shortDescription": {"text": rule.summary},
            "fullDescription": {"text": format!("{} {}", rule.summary, rule.detail)},
            "help": {"text": rule.help, "markdown": rule.help},
            "defaultConfiguration": {"level": rule.level},
        })
    };
    let driver = json!({
        "name": env!("CARGO_PKG_NAME"),
        "version": env!("CARGO_PKG_VERSION"),
        "rules": RULES.map(rule),
    });
    format!(
        "{{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\",\"version\":\"2.1.0\",\
         \"runs\":[{{\"tool\":{{\"driver\":{driver}}},\"columnKind\":\"unicodeCodePoints\",\
         \"newlineSequences\":{},",
        json!(["\r\n", "\n", "\r"])
    )
}

/// The rest of a log in which so many results are written. An empty list would say that nothing is
/// wrong, so a run that failed has none.
pub fn closing(results: usize, failures: &[String]) -> String {
    let notification = |text: &String| json!({"level": "error", "message": message(text)});
    let invocation = json!({
        "executionSuccessful": failures.is_empty(),
        "toolExecutionNotifications": Vec::from_iter(failures.iter().map(notification)),
    });
    let before = match (results, failures) {
        (0, []) => format!("{}{RESULTS}],", opening()),
        (0, _) => opening(),
        _ => "\n],".to_owned(),
    };
    format!("{before}\"invocations\":[{invocation}]}}]}}\n")
}

pub fn loss(loss: &Loss) -> Value {
    let place = json!({"artifactLocation": {"uri": uri(&loss.path)}, "region": {"startLine": 1}});
    json!({
        "ruleId": "vanished",
        "kind": "fail",
        "level": "error",
        "message": message(&loss.message),
        "locations": [{"physicalLocation": place}],
        "suppressions": [],
        "baselineState": "new",
    })
}

/// `title` says what is wrong. `is_new` is known only against a baseline.
pub fn result(
    checked: &Checked,
    uri: &str,
    claim: &ClaimRecord,
    title: Option<String>,
    is_new: Option<bool>,
) -> Value {
    let id = claim.cause.unwrap_or(claim.verdict);
    let rule = RULES.iter().find(|it| it.id == id).unwrap_or(&RULES[0]);
    let file = json!({"uri": uri});
    let region = |span: [usize; 2]| {
        let [from, to] = span.map(|at| position(&checked.document, at));
        json!({"startLine": from.0, "startColumn": from.1, "endLine": to.0, "endColumn": to.1})
    };
    let (kind, level, lead) = if is_new == Some(true) && claim.cause.is_none() {
        (
            "fail",
            "error",
            "This claim agreed in the baseline, and no longer does. ",
        )
    } else if claim.query {
        ("review", "none", "Query: ")
    } else {
        (rule.kind, rule.level, "")
    };
    let headline = title.map(|it| format!("{it}. ")).unwrap_or_default();
    let place = json!({"artifactLocation": file, "region": region(claim.span)});
    let sic = || json!({"kind": "inSource", "justification": "sic"});
    let mut result = json!({
        "ruleId": id,
        "kind": kind,
        "level": level,
        "message": message(&format!("{lead}{headline}{}", claim.explanation)),
        "locations": [{"physicalLocation": place}],
        "partialFingerprints": {"claim/v1": claim.id},
        "suppressions": Vec::from_iter(claim.sic.then(sic)),
    });
    if let Some(is_new) = is_new {
        result["baselineState"] = json!(if is_new { "new" } else { "unchanged" });
    }
    if claim.cause == Some("copy") && !claim.sic && !claim.repair.is_empty() {
        let replacement = |edit: &Repair| json!({"deletedRegion": region(edit.span), "insertedContent": {"text": edit.text}});
        let replacements: Vec<Value> = claim.repair.iter().map(replacement).collect();
        let change = json!({"artifactLocation": file, "replacements": replacements});
        result["fixes"] = json!([{"artifactChanges": [change]}]);
    }
    result
}

/// The line and the column, in which a byte order mark does not count.
fn position(document: &Document, offset: usize) -> (usize, usize) {
    let (line, column) = document.position(offset);
    let is_after_mark = line == 1 && offset > 0 && document.text.starts_with('\u{feff}');
    (line, column - usize::from(is_after_mark))
}

/// Braces mark a placeholder, and are doubled. A product such as `[x + 1](2)` is parted by a space,
/// or it would be a link.
fn message(text: &str) -> Value {
    json!({"text": text.replace('{', "{{").replace('}', "}}").replace("](", "] (")})
}

/// A reference without `.` or `..`, from the working folder or else from the root.
pub fn uri(path: &str) -> String {
    let steps = || Path::new(path).components();
    let path: PathBuf = if steps().any(|step| step == Component::ParentDir) {
        source::located(Path::new(path))
    } else {
        steps().filter(|step| *step != Component::CurDir).collect()
    };
    let escaped = |&byte: &u8| match char::from(byte) {
        std::path::MAIN_SEPARATOR => "/".to_owned(),
        c if c.is_ascii_alphanumeric() || "-._~".contains(c) => c.to_string(),
        _ => format!("%{byte:02X}"),
    };
    let bytes = path.as_os_str().as_encoded_bytes();
    let text: String = bytes.iter().map(escaped).collect();
    if path.is_absolute() {
        format!("file:///{}", text.trim_start_matches('/'))
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_message_has_no_placeholder_and_no_link() {
        assert_eq!(
            message("x^{2} [1, 2] [x](3)")["text"],
            "x^{{2}} [1, 2] [x] (3)"
        );
    }
}
