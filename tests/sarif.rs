//! SARIF, as its specification asks and as GitHub reads it.

mod common;

use std::fs;

use common::{folder, run};
use serde_json::{Value, json};
use tempfile::TempDir;

const RIGHT: &str = "Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get \
    $y^3 + 5y^2 + 10y - 1 = 0$, and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.\n";

fn wrong() -> String {
    RIGHT.replace("10y", "16y")
}

/// The status, and the one run of the log.
fn sarif(folder: &TempDir, arguments: &str) -> (i32, Value) {
    let (status, out, _) = run(folder, &format!("check --format sarif {arguments}"));
    let log: Value = serde_json::from_str(&out).unwrap();
    (status, log["runs"][0].clone())
}

fn after_baseline(before: &str, now: &str, options: &str) -> (i32, Value) {
    let folder = folder(&[("a.md", before.as_bytes())]);
    assert_eq!(run(&folder, "check a.md --write-baseline b.json").0, 0);
    fs::write(folder.path().join("a.md"), now).unwrap();
    let (status, run) = sarif(&folder, &format!("a.md --baseline b.json {options}"));
    (status, run["results"].clone())
}

#[test]
fn a_byte_order_mark_moves_no_column() {
    let of = |text: String| sarif(&folder(&[("a.md", text.as_bytes())]), "a.md").1;
    let plain = of(wrong());
    assert_eq!(plain["results"][0]["ruleId"], "copy");
    assert_eq!(of(format!("\u{feff}{}", wrong())), plain);
    assert_eq!(plain["newlineSequences"], json!(["\r\n", "\n", "\r"]));
    for rule in plain["tool"]["driver"]["rules"].as_array().unwrap() {
        assert!(rule["fullDescription"]["text"].is_string() && rule["help"]["text"].is_string());
    }
}

#[cfg(unix)]
#[test]
fn a_uri_has_no_dots_for_steps() {
    let outer = folder(&[("far.md", wrong().as_bytes())]);
    let inner = TempDir::new_in(&outer).unwrap();
    fs::create_dir(inner.path().join("s")).unwrap();
    fs::write(inner.path().join("s/é#.md"), wrong()).unwrap();
    let uri = |path: &str| {
        let place = &sarif(&inner, path).1["results"][0]["locations"][0]["physicalLocation"];
        place["artifactLocation"]["uri"]
            .as_str()
            .unwrap()
            .to_owned()
    };
    for path in ["./s/.", "s/../s"] {
        assert_eq!(uri(path), "s/%C3%A9%23.md");
    }
    let far = uri("../far.md");
    assert!(far.starts_with("file:///") && !far.contains(".."), "{far}");
}

#[test]
fn a_run_that_failed_does_not_look_clean() {
    let folder = folder(&[("a.md", RIGHT.as_bytes()), ("b.md", wrong().as_bytes())]);
    for (arguments, status, results) in [
        ("a.md", 0, Some(0)),
        ("b.md", 1, Some(1)),
        ("a.md lost.md", 2, None),
        ("b.md lost.md", 2, Some(1)),
        ("a.md --baseline lost.json", 2, None),
    ] {
        let (found, run) = sarif(&folder, arguments);
        assert_eq!(
            (found, run["results"].as_array().map(Vec::len)),
            (status, results)
        );
        let invocation = &run["invocations"][0];
        assert_eq!(invocation["executionSuccessful"], status < 2);
        assert_eq!(invocation.to_string().contains("lost."), status == 2);
    }
}

#[test]
fn against_a_baseline_only_what_fails_is_a_result() {
    let sic = wrong().replace("- 1 = 0$", "- 1 = 0$ <!-- corrigenda: sic -->");
    assert_eq!(after_baseline(&wrong(), &wrong(), ""), (0, json!([])));
    assert_eq!(after_baseline(RIGHT, &sic, ""), (0, json!([])));
    let (_, all) = after_baseline(RIGHT, &sic, "--all");
    assert!(all.to_string().contains("inSource") && all[0]["baselineState"] == "unchanged");
    for (now, options, rule) in [
        (wrong(), "", "copy"),
        (RIGHT.replace("+ 15 = 0", "+ ( = 0"), "", "unchecked"),
        (
            RIGHT.split(", and").next().unwrap().into(),
            "--strict",
            "vanished",
        ),
    ] {
        let (status, results) = after_baseline(RIGHT, &now, options);
        assert_eq!(
            (status, results.as_array().unwrap().len()),
            (1, 1),
            "{results}"
        );
        assert_eq!(
            ["ruleId", "kind", "level"].map(|it| &results[0][it]),
            [rule, "fail", "error"]
        );
    }
}

#[cfg(unix)]
#[test]
fn the_documented_workflow_passes_its_status_to_the_upload() {
    let block = include_str!("../docs/ci.md")
        .split("run: |\n")
        .nth(1)
        .unwrap();
    let script = block.split("      - uses").next().unwrap();
    let script = script.replace("corrigenda check", "\"$0\" check");
    let folder = folder(&[("corpus/a.md", RIGHT.as_bytes())]);
    run(
        &folder,
        "check corpus --write-baseline corpus/baseline.json",
    );
    for (text, status) in [(RIGHT, 0), (&wrong(), 1), ("\x01\x02\x03\x04", 2)] {
        fs::write(folder.path().join("corpus/a.md"), text).unwrap();
        let step = std::process::Command::new("bash")
            .args(["-ec", &script, env!("CARGO_BIN_EXE_corrigenda")])
            .env("GITHUB_OUTPUT", "outputs")
            .current_dir(&folder)
            .output();
        assert_eq!(step.unwrap().status.code(), Some(status));
        let outputs = fs::read_to_string(folder.path().join("outputs")).unwrap();
        assert!(outputs.ends_with(&format!("status={status}\n")));
    }
}
