//! The control characters of a text or a file name reach no terminal and no page.
#![cfg(unix)]

mod common;

use std::fs;

use common::{folder, outcome, run};
use tempfile::TempDir;

const CONTROLS: &str = "\u{1b}]0;t\u{9b}31m\u{85}";

fn hostile() -> TempDir {
    let text = format!(
        "# A title {CONTROLS}\n\nSolve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get \
         $y^3 + 5y^2 + 16y - 1 = 0$, and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$. \
         So {CONTROLS} $z = \\text{{{CONTROLS}}} + 1$ <!-- corrigenda: {CONTROLS} -->\n"
    );
    let name = format!("a{CONTROLS}.md");
    folder(&[(&name, text.as_bytes()), (&format!("b{name}"), b"\0")])
}

#[track_caller]
fn assert_harmless(text: &str) {
    let is_raw = |c: char| c.is_control() && !c.is_ascii_whitespace();
    assert!(!text.is_empty() && !text.contains(is_raw), "{text:?}");
}

#[test]
fn streams_and_pages_hold_none() {
    let folder = hostile();
    for format in ["text", "brief", "json", "sarif"] {
        let (_, out, err) = run(&folder, &format!("check . --all --format {format}"));
        assert_harmless(&out);
        assert_harmless(&err);
    }
    for arguments in ["report .", "fix .", "check --\u{9b}x", "solve x\u{9b}=1"] {
        assert_harmless(&run(&folder, arguments).2);
    }
    for page in fs::read_dir(folder.path().join("reports")).unwrap() {
        assert_harmless(&fs::read_to_string(page.unwrap().path()).unwrap());
    }
}

#[test]
fn colour_lets_none_through() {
    let folder = hostile();
    let mut command = common::command(&folder, "check . --all");
    command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR");
    let (_, out, err) = outcome(command.spawn().unwrap());
    assert!(out.contains("\u{1b}["));
    assert_harmless(&(out + &err).replace("\u{1b}[", ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_diff_is_exact_in_a_pipe_and_escaped_on_a_terminal() {
    let folder = hostile();
    assert!(run(&folder, "fix .").1.contains(CONTROLS));
    let shown = std::process::Command::new("script")
        .args(["-qc", "\"$CORRIGENDA\" fix .", "/dev/null"])
        .env("CORRIGENDA", env!("CARGO_BIN_EXE_corrigenda"))
        .env("SHELL", "/bin/sh")
        .current_dir(&folder)
        .output();
    let shown = String::from_utf8(shown.unwrap().stdout).unwrap();
    assert!(shown.contains("# A title \\u001b"), "{shown}");
    assert_harmless(&shown);
}
