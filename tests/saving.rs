//! A text gives the same verdicts however it was saved.

mod common;

use common::{folder, run};
use serde_json::Value;

const TEXT: &str = "---
title: 2 + 2 = 5
---

Example 1. Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get

$$y^3 + 5y^2 + 16y - 1 = 0$$

and putting $y = \\frac{z}{10}$, we get $z^3 + 50z^2 + 1000z - 1000 = 0$ as the next equation.

Exemple 2. Soit l'équation $x^3 - 3x + 1 = 0$. Cette équation a trois racines réelles.

Beispiel 3. Man löse die Gleichung x² - x - 42 = 0. Die Wurzeln sind -6 und 7. Sie hat zwei
imaginäre Wurzeln.

Solve the following equations.

1. $x^3 - 6x^2 + 9x - 4 = 0$. Ans. $x = 4$.
2. $x^3 + 6x^2 + 9x + 20 = 0$. Ans. $x = -6$.
";

#[test]
fn line_ends_and_marks_change_nothing() {
    assert_same(TEXT.replace('\n', "\r\n").as_bytes());
    assert_same(TEXT.replace('\n', "\r").as_bytes());
    assert_same(format!("\u{feff}{TEXT}").as_bytes());
}

#[test]
fn encodings_change_nothing() {
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        for mark in ["", "\u{feff}"] {
            let text = format!("{mark}{TEXT}");
            assert_same(&text.encode_utf16().flat_map(order).collect::<Vec<u8>>());
        }
    }
    // Every letter of the text has its own code in Windows-1252.
    assert_same(&TEXT.chars().map(|c| c as u8).collect::<Vec<u8>>());
}

#[test]
fn typography_changes_nothing() {
    for space in ["\u{a0}", "\u{2009}", "\u{202f}"] {
        assert_same(TEXT.replace(' ', space).as_bytes());
    }
    for minus in [" −", " –"] {
        assert_same(TEXT.replace(" -", minus).as_bytes());
    }
    let decomposed = TEXT.replace('é', "e\u{301}").replace('ä', "a\u{308}");
    assert_same(decomposed.replace('ö', "o\u{308}").as_bytes());
}

#[test]
fn hard_wrapping_changes_nothing() {
    for width in [24, 36, 60, 72] {
        let lines: Vec<String> = TEXT.lines().map(|line| wrapped(line, width)).collect();
        assert_same(lines.join("\n").as_bytes());
    }
}

fn wrapped(line: &str, width: usize) -> String {
    let mut lines: Vec<String> = Vec::new();
    for word in line.split(' ') {
        match lines.last_mut() {
            Some(last) if last.len() + word.len() < width => *last += &format!(" {word}"),
            _ => lines.push(word.into()),
        }
    }
    lines.join("\n")
}

#[track_caller]
fn assert_same(bytes: &[u8]) {
    let clean = verdicts(TEXT.as_bytes());
    let faults = clean.iter().filter(|claim| claim.contains("differs"));
    assert_eq!(faults.count(), 3, "{clean:?}");
    assert_eq!(verdicts(bytes), clean, "{}", String::from_utf8_lossy(bytes));
}

fn verdicts(bytes: &[u8]) -> Vec<String> {
    let (_, out, _) = run(&folder(&[("a.md", bytes)]), "check --format json a.md");
    let report: Value = serde_json::from_str(&out).unwrap();
    let claims = report["documents"][0]["claims"].as_array().unwrap().iter();
    claims
        .map(|claim| format!("{} {} {}", claim["kind"], claim["verdict"], claim["cause"]))
        .collect()
}
