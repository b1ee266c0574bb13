//! What a corpus's CI relies on: rulings, baselines, SARIF and `--exclude`.

mod common;

use std::fs;

use common::{folder, run};
use serde_json::Value;

const PROPOSED: &str = "Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get\n\n";
const SEQUEL: &str = "\n\nand putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.\n";
const RIGHT: &str = "$$y^3 + 5y^2 + 10y - 1 = 0$$";
const WRONG: &str = "$$y^3 + 5y^2 + 16y - 1 = 0$$";

fn text(step: &str, ruling: &str) -> String {
    format!("{PROPOSED}{step} {ruling}{SEQUEL}")
}

fn check(text: &str, arguments: &str) -> (i32, String, String) {
    run(&folder(&[("a.md", text.as_bytes())]), arguments)
}

#[test]
fn sic_stays_in_the_listing_fails_nothing_and_is_not_fixed() {
    let text = text(WRONG, "<!-- corrigenda: sic -->");
    let (status, out, err) = check(&text, "check a.md --format brief");
    assert_eq!((status, err.as_str()), (0, ""));
    assert!(out.contains("differs (copy, sic)"), "{out}");
    assert_eq!(check(&text, "fix a.md").1, "");
}

#[test]
fn ignore_hides_a_claim() {
    let text = text(WRONG, "\n<!-- corrigenda: ignore -->");
    assert_eq!(
        check(&text, "check a.md --format brief"),
        (0, String::new(), String::new())
    );
}

#[test]
fn read_is_checked_in_the_place_of_a_wreck() {
    let text = text(
        "$$y^{ + 5 = ($$",
        "<!-- corrigenda: read $y^3 + 5y^2 + 10y - 1 = 0$ -->",
    );
    let (status, out, err) = check(&text, "check a.md --format json");
    assert_eq!((status, err.as_str()), (0, ""));
    let json: Value = serde_json::from_str(&out).unwrap();
    let claims = json["documents"][0]["claims"].as_array().unwrap();
    assert_eq!(claims[0]["printed"], "y^{ + 5 = (");
    assert!(claims.len() == 2 && claims.iter().all(|claim| claim["verdict"] == "agrees"));
}

#[test]
fn a_ruling_without_effect_is_reported() {
    let useless = [
        text(WRONG, "<!-- corrigenda: sick -->"),
        text(WRONG, "<!-- corigenda: sic -->"),
        text(WRONG, "as we see <!-- corrigenda: ignore -->"),
        text(RIGHT, "<!-- corrigenda: sic -->"),
    ];
    for text in useless {
        let err = check(&text, "check a.md").2;
        assert!(err.contains("a.md:3: this ruling has no effect"), "{text}");
    }
    assert_eq!(
        check(
            &text(
                RIGHT,
                "`<!-- corrigenda: sic -->`\n\n```\n<!-- corrigenda: x -->\n```"
            ),
            "check a.md"
        )
        .0,
        0
    );
}

#[test]
fn a_baseline_fails_only_for_what_is_worse() {
    let after = |before: &str, now: &str| {
        let folder = folder(&[("texts/a.md", before.as_bytes())]);
        assert_eq!(run(&folder, "check texts --write-baseline base.json").0, 0);
        fs::write(folder.path().join("texts/a.md"), now).unwrap();
        let (status, _, err) = run(&folder, "check ./texts/a.md --baseline base.json");
        (status, err.contains("stale"))
    };
    let (right, wrong) = (text(RIGHT, ""), text(WRONG, ""));
    assert_eq!(after(&wrong, &format!("A preface.\n\n{wrong}")), (0, false));
    assert_eq!(after(&wrong, &right), (0, true));
    assert_eq!(after(&right, &wrong).0, 1);
    assert_eq!(after(&wrong, &format!("{wrong}\nExample 2. {wrong}")).0, 1);
    assert_eq!(after(&right, &right.replace("+ 15 = 0", "+ ( = 0")).0, 1);
}

#[test]
fn a_baseline_of_version_one_is_read_and_others_are_refused() {
    let stored = include_bytes!("stored/baseline-1.json");
    let folder = folder(&[
        ("a.md", text(WRONG, "").as_bytes()),
        ("old.json", stored),
        ("new.json", b"{\"version\": 2}"),
    ]);
    let (status, _, err) = run(&folder, "check a.md --baseline old.json");
    assert_eq!((status, err.as_str()), (0, ""));
    for refused in [
        "--baseline new.json",
        "--baseline lost.json",
        "--write-baseline a.md",
    ] {
        assert_eq!(run(&folder, &format!("check a.md {refused}")).0, 2);
    }
}

#[test]
fn sarif_places_a_fault_and_its_fix() {
    let (status, out, _) = check(&text(WRONG, ""), "check a.md --format sarif");
    let sarif: Value = serde_json::from_str(&out).unwrap();
    let result = &sarif["runs"][0]["results"][0];
    assert_eq!(
        (status, &sarif["version"], &result["ruleId"]),
        (1, &"2.1.0".into(), &"copy".into())
    );
    assert_eq!(
        result["locations"][0]["physicalLocation"]["region"]["startLine"],
        3
    );
    let fix = &result["fixes"][0]["artifactChanges"][0]["replacements"][0];
    assert_eq!(fix["deletedRegion"]["startColumn"], 17);
    assert_eq!(fix["insertedContent"]["text"], "0");
}

#[test]
fn exclude_leaves_out_files_and_folders() {
    let (right, wrong) = (text(RIGHT, ""), text(WRONG, ""));
    let folder = folder(&[
        ("t/a.md", right.as_bytes()),
        ("t/drafts/b.md", wrong.as_bytes()),
    ]);
    for (glob, status) in [
        ("drafts", 0),
        ("drafts/**", 0),
        ("t/drafts/", 0),
        ("b.*", 0),
        ("c*", 1),
        ("*.md", 2),
        ("[", 2),
    ] {
        assert_eq!(
            run(&folder, &format!("check t --exclude {glob}")).0,
            status,
            "{glob}"
        );
    }
}

/// The status of a check of `now` against the baseline of `before`.
fn gate(before: &str, now: &str, options: &str) -> i32 {
    let folder = folder(&[("a.md", before.as_bytes())]);
    assert_eq!(run(&folder, "check a.md --write-baseline b.json").0, 0);
    fs::write(folder.path().join("a.md"), now).unwrap();
    run(&folder, &format!("check a.md --baseline b.json {options}")).0
}

/// Examples with three real roots each, said to have so many. An empty count says nothing.
fn counts(examples: [(u32, &str); 2]) -> String {
    let example = |(linear, count): (u32, &str)| {
        let claim = format!("This equation has {count} real roots.");
        let claim = if count.is_empty() { "" } else { &claim };
        format!("Example. Solve the equation $x^3 - {linear}x + 1 = 0$. {claim}\n\n")
    };
    examples.map(example).concat()
}

#[test]
fn a_mended_fault_does_not_excuse_its_like_in_another_example() {
    let before = counts([(3, "only two"), (4, "three")]);
    assert_eq!(
        gate(
            &before,
            &counts([(4, "three"), (3, "only two")]),
            "--strict"
        ),
        0
    );
    for before in [before, counts([(3, "only two"), (4, "")])] {
        for mended in ["three", ""] {
            assert_eq!(
                gate(&before, &counts([(3, mended), (4, "only two")]), ""),
                1
            );
        }
    }
}

#[test]
fn a_lost_agreement_fails_though_the_claim_before_it_is_edited() {
    let before = text(RIGHT, "");
    let edited = before.replace("5y^2 + 10y", "10y + 5y^2");
    assert_eq!(gate(&before, &edited, ""), 0);
    assert_eq!(gate(&before, &edited.replace("+ 15 = 0", "+ ( = 0"), ""), 1);
}

#[test]
fn strict_fails_when_a_text_or_a_sound_claim_has_vanished() {
    let (right, wrong) = (text(RIGHT, ""), text(WRONG, ""));
    let cut = format!("{PROPOSED}{RIGHT}");
    assert_eq!(
        (gate(&right, &cut, ""), gate(&right, &cut, "--strict")),
        (0, 1)
    );
    assert_eq!(gate(&wrong, &right, "--strict"), 0);
    let folder = folder(&[("a.md", right.as_bytes()), ("b.md", right.as_bytes())]);
    run(&folder, "check . --write-baseline b.json");
    assert_eq!(run(&folder, "check a.md --baseline b.json --strict").0, 0);
    fs::remove_file(folder.path().join("b.md")).unwrap();
    assert_eq!(run(&folder, "check . --baseline b.json").0, 0);
    let (status, _, err) = run(&folder, "check . --baseline b.json --strict");
    assert!(
        status == 1 && err.contains("a text has vanished: b.md"),
        "{err}"
    );
    assert_eq!(run(&folder, "check . --strict").0, 2);
}
