//! Checks each text in `tests/fixtures/` against the expectations written in it.
//!
//! A line that ends in `<!-- expect: agrees -->` must have a claim with that verdict. Several are
//! parted by commas. `differs` may name its cause, and text that the repaired line must hold:
//! `<!-- expect: differs copy => 10y -->`. `<!-- expect: nothing -->` forbids any claim on the line.
//! No claim may have a verdict that its line does not expect, unless that is `unchecked`. Where
//! rows can hold no comment, `<!-- the rows below agree -->` allows that up to the next expectation.

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;

const OPENING: &str = "<!-- expect:";

#[test]
fn every_fixture_meets_its_expectations() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let output = Command::new(env!("CARGO_BIN_EXE_corrigenda"))
        .args(["check", "--format", "json"])
        .arg(&folder)
        .output()
        .unwrap();
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let documents = report["documents"].as_array().unwrap();
    assert!(!documents.is_empty());
    let failures: Vec<String> = documents.iter().flat_map(failures).collect();
    assert!(failures.is_empty(), "\n{}", failures.join("\n"));
}

fn failures(document: &Value) -> Vec<String> {
    let path = document["path"].as_str().unwrap();
    let text = fs::read_to_string(path).unwrap();
    assert!(text.contains(OPENING), "{path} expects nothing");
    let (mut failures, mut may_agree) = (Vec::new(), false);
    for (index, line) in text.lines().enumerate() {
        let all = document["claims"].as_array().unwrap().iter();
        let claims: Vec<&Value> = all.filter(|claim| claim["line"] == index + 1).collect();
        let expected = line.split_once(OPENING).map_or("", |parts| parts.1);
        let expected = expected.trim().trim_end_matches("-->");
        may_agree =
            line.contains("<!-- the rows below agree -->") || may_agree && expected.is_empty();
        let is_allowed =
            |it: &str| it == "unchecked" || expected.contains(it) || may_agree && it == "agrees";
        let mut wishes = expected.split(',').map(str::trim).filter(|w| !w.is_empty());
        let is_met = |wish: &str| match wish {
            "nothing" => claims.is_empty(),
            _ => claims.iter().any(|claim| meets(claim, wish, &text, index)),
        };
        let mut verdicts = claims.iter().filter_map(|claim| claim["verdict"].as_str());
        if !wishes.all(is_met) || verdicts.any(|it| !is_allowed(it)) {
            let found = claims.iter().map(|claim| {
                format!(
                    "{} {} {}",
                    claim["verdict"], claim["cause"], claim["explanation"]
                )
            });
            let found: Vec<String> = found.collect();
            failures.push(format!("{path}:{}: {line}\n    {found:?}", index + 1));
        }
    }
    failures
}

fn meets(claim: &Value, wish: &str, text: &str, line: usize) -> bool {
    let (wish, mended) = wish.split_once("=>").unwrap_or((wish, ""));
    let mut repaired = text.to_owned();
    for edit in claim["repair"].as_array().into_iter().flatten().rev() {
        let at = |end: usize| edit["span"][end].as_u64().unwrap() as usize;
        repaired.replace_range(at(0)..at(1), edit["text"].as_str().unwrap());
    }
    let repaired = repaired.lines().nth(line).unwrap_or_default();
    let mut fields = wish.split_whitespace().zip(["verdict", "cause"]);
    fields.all(|(word, field)| claim[field] == word)
        && repaired
            .split(OPENING)
            .next()
            .unwrap()
            .contains(mended.trim())
}
