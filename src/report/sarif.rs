//! SARIF 2.1.0, written one result at a time.

use serde_json::{Value, json};

use super::Checked;
use super::claim::{Claim, Repair};

pub const CLOSING: &str = "\n]}]}\n";

/// Each rule with its kind of result, its level and its description.
const RULES: [[&str; 4]; 7] = [
    [
        "copy",
        "fail",
        "error",
        "A claim is wrong by a slip of the printer or transcriber.",
    ],
    [
        "author",
        "fail",
        "error",
        "A claim is wrong by the author's own error.",
    ],
    [
        "undetermined",
        "fail",
        "error",
        "A claim is wrong, and nothing shows whose slip it was.",
    ],
    [
        "carried",
        "fail",
        "note",
        "A claim is wrong, but right given an earlier wrong value.",
    ],
    ["unchecked", "open", "none", "A claim could not be decided."],
    [
        "close",
        "pass",
        "none",
        "A claim is within 3 units of its last printed place.",
    ],
    [
        "agrees",
        "pass",
        "none",
        "The author's own step gives the claim.",
    ],
];

/// Everything before the first result.
pub fn opening() -> String {
    let rule = |[id, _, level, text]: [&str; 4]| {
        json!({
            "id": id,
            "shortDescription": {"text": text},
            "defaultConfiguration": {"level": level},
        })
    };
    let driver: Value = json!({
        "name": env!("CARGO_PKG_NAME"),
        "version": env!("CARGO_PKG_VERSION"),
        "rules": RULES.map(rule),
    });
    format!(
        "{{\"$schema\":\"https://json.schemastore.org/sarif-2.1.0.json\",\"version\":\"2.1.0\",\
         \"runs\":[{{\"tool\":{{\"driver\":{driver}}},\"columnKind\":\"unicodeCodePoints\",\
         \"results\":["
    )
}

/// `is_new` is known only against a baseline.
pub fn result(checked: &Checked, claim: &Claim, is_new: Option<bool>) -> Value {
    let id: &str = claim.cause.unwrap_or(claim.verdict);
    let [_, kind, level, _]: [&str; 4] = RULES
        .into_iter()
        .find(|rule| rule[0] == id)
        .unwrap_or(RULES[0]);
    let file: Value = json!({"uri": uri(&checked.path)});
    let region = |span: [usize; 2]| {
        let [from, to]: [(usize, usize); 2] = span.map(|at| checked.document.position(at));
        json!({"startLine": from.0, "startColumn": from.1, "endLine": to.0, "endColumn": to.1})
    };
    let message: String = claim.headline.map_or_else(
        || claim.explanation.clone(),
        |headline| format!("{headline}. {}", claim.explanation),
    );
    let place: Value = json!({"artifactLocation": file, "region": region(claim.span)});
    let sic = || json!({"kind": "inSource", "justification": "sic"});
    let mut result: Value = json!({
        "ruleId": id,
        "kind": kind,
        "level": level,
        "message": {"text": escaped(&message)},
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
        let change: Value = json!({"artifactLocation": file, "replacements": replacements});
        result["fixes"] = json!([{"artifactChanges": [change]}]);
    }
    result
}

/// In a message, braces mark a placeholder and square brackets a link.
fn escaped(message: &str) -> String {
    message
        .replace('{', "{{")
        .replace('}', "}}")
        .replace('[', "\\[")
        .replace(']', "\\]")
}

fn uri(path: &str) -> String {
    let escaped = |byte: u8| match byte {
        b'/' | b'-' | b'.' | b'_' | b'~' => char::from(byte).to_string(),
        _ if byte.is_ascii_alphanumeric() => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    };
    let scheme: &str = if path.starts_with('/') { "file://" } else { "" };
    format!(
        "{scheme}{}",
        path.trim_start_matches("./")
            .bytes()
            .map(escaped)
            .collect::<String>()
    )
}
