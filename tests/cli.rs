//! The command as a user meets it: statuses, streams, errors and files.

mod common;

use std::fs;
use std::io::Write;

use serde_json::Value;

use common::{folder, outcome, run, start};

const PROSE: &[u8] = b"Nothing is worked here.\n";

fn paths(json: &str) -> Vec<String> {
    let json: Value = serde_json::from_str(json).unwrap();
    let documents = json["documents"].as_array().unwrap().iter();
    documents
        .map(|d| d["path"].as_str().unwrap().to_owned())
        .collect()
}

#[test]
fn a_text_without_claims_is_clean_and_says_so() {
    let (status, out, err) = run(&folder(&[("a.md", PROSE)]), "check a.md");
    assert_eq!((status, err.as_str()), (0, ""));
    assert!(out.starts_with("a.md: no claims found"));
    for format in ["brief", "json"] {
        let arguments = format!("check --format {format} a.md");
        let (_, _, err) = run(&folder(&[("a.md", PROSE)]), &arguments);
        assert_eq!(err, "warning: a.md: no claims found\n");
    }
}

#[test]
fn folders_are_walked_in_order_for_texts() {
    let names = [
        "t/c.TXT",
        "t/b/z.mmd",
        "t/a.md",
        "t/d.Markdown",
        "t/e.png",
        "f.tex",
    ];
    let folder = folder(&names.map(|name| (name, PROSE)));
    let (status, out, _) = run(&folder, "check t f.tex --format json");
    assert_eq!(status, 0);
    assert_eq!(
        paths(&out),
        ["t/a.md", "t/b/z.mmd", "t/c.TXT", "t/d.Markdown", "f.tex"]
    );
}

#[test]
fn a_dash_is_standard_input() {
    let folder = folder(&[]);
    let mut child = start(&folder, "check - --format json");
    child.stdin.take().unwrap().write_all(PROSE).unwrap();
    assert_eq!(paths(&outcome(child).1), ["<stdin>"]);
}

#[test]
fn an_unreadable_file_is_named_and_does_not_stop_the_others() {
    let folder = folder(&[
        ("bad.md", b"\x89PNG\x00\x00\x00\x0d\x00\x01"),
        ("good.md", PROSE),
        ("empty/a.png", b""),
    ]);
    let (status, out, err) = run(&folder, "check lost.md bad.md empty good.md --format json");
    assert_eq!(status, 2);
    assert_eq!(paths(&out), ["good.md"]);
    for message in ["cannot read lost.md", "cannot read bad.md", "file in empty"] {
        assert!(err.contains(message), "{err}");
    }
}

#[test]
fn wrong_usage_fails_and_help_does_not() {
    let folder = folder(&[]);
    for arguments in ["", "check", "check a.md --format yaml", "mend a.md"] {
        let (status, out, err) = run(&folder, arguments);
        assert_eq!((status, out.as_str(), err.is_empty()), (2, "", false));
    }
    let (status, out, _) = run(&folder, "--help");
    assert!(status == 0 && out.contains("check") && out.contains("report"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = folder(&[]);
    let mut child = start(&folder, "check -");
    drop(child.stdout.take());
    assert_eq!(outcome(child), (0, String::new(), String::new()));
}

#[test]
fn a_report_is_the_same_each_time_and_does_not_read_itself() {
    let folder = folder(&[("a/x.md", PROSE), ("b/x.md", PROSE)]);
    let reports = folder.path().join("reports");
    let written = || {
        let (status, out, _) = run(&folder, "report .");
        assert_eq!((status, out.as_str()), (0, ""));
        assert_eq!(fs::read_dir(&reports).unwrap().count(), 4);
        ["index.html", "report.md", "x.html", "x-2.html"]
            .map(|name| fs::read(reports.join(name)).unwrap())
    };
    assert_eq!(written(), written());
}

#[test]
fn a_report_that_cannot_be_made_fails_and_spoils_nothing() {
    let folder = folder(&[("a.md", PROSE), ("reports/report.md", b"kept")]);
    for (arguments, message) in [
        ("report a.md --out a.md", "cannot write a.md"),
        ("report lost.md", "cannot read lost.md"),
        ("report reports/report.md", "one of the texts"),
    ] {
        let (status, _, err) = run(&folder, arguments);
        assert!(status == 2 && err.contains(message), "{err}");
    }
    assert_eq!(
        fs::read(folder.path().join("reports/report.md")).unwrap(),
        b"kept"
    );
}

#[test]
fn help_has_examples_and_shells_have_completions() {
    let folder = folder(&[]);
    for command in ["", "check", "report", "solve", "fix", "methods"] {
        assert!(
            run(&folder, &format!("{command} --help"))
                .1
                .contains("Example"),
            "{command}"
        );
    }
    assert!(
        run(&folder, "completions bash")
            .1
            .contains("--write-baseline")
    );
}

#[test]
fn many_texts_come_in_order_and_with_no_bar_in_a_pipe() {
    let names: Vec<String> = (10..40).map(|number| format!("{number}.md")).collect();
    let worked: &[u8] = b"Solve $x^2 = 4$. Its root is $x = 2$.";
    let files: Vec<(&str, &[u8])> = names.iter().map(|name| (name.as_str(), worked)).collect();
    let (status, out, err) = run(
        &folder(&files),
        &format!("check --format json {}", names.join(" ")),
    );
    assert_eq!((status, paths(&out), err.as_str()), (0, names, ""));
}

#[cfg(debug_assertions)]
#[test]
fn a_panic_costs_one_file_and_is_told_in_one_line() {
    let folder = folder(&[("a.md", PROSE), ("bad.md", PROSE), ("c.md", PROSE)]);
    for arguments in ["check . --format json", "fix .", "report ."] {
        let mut command = common::command(&folder, arguments);
        let (status, out, err) = outcome(command.env("CORRIGENDA_DRILL", "bad").spawn().unwrap());
        assert_eq!(status, 2);
        assert!(err.contains("error: gave up on ./bad.md: a bug"), "{err}");
        assert!(!err.contains("panicked"), "{err}");
        match arguments {
            "fix ." => assert!(err.contains("c.md: 0 copying slips"), "{err}"),
            "report ." => assert!(folder.path().join("reports/c.html").exists()),
            _ => assert_eq!(paths(&out), ["./a.md", "./c.md"]),
        }
    }
}
