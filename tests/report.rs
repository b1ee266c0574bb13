//! `report` among a user's files: what it replaces and removes, and all that it must not.

mod common;

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use common::{folder, run};
use tempfile::TempDir;
use walkdir::WalkDir;

const PROSE: &[u8] = b"Nothing is worked here.\n";
const MISCOPIED: &[u8] = b"Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get
$y^3 + 5y^2 + 16y - 1 = 0$, and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.\n";

fn files(root: impl AsRef<Path>) -> BTreeMap<PathBuf, Vec<u8>> {
    let paths = WalkDir::new(&root)
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    paths
        .filter(|path| path.is_file())
        .map(|path| {
            (
                path.strip_prefix(&root).unwrap().into(),
                fs::read(&path).unwrap(),
            )
        })
        .collect()
}

fn names(folder: &TempDir) -> Vec<String> {
    let files = files(folder.path().join("reports"));
    files.keys().map(|it| it.display().to_string()).collect()
}

/// A text, and the report that version 0.1.0 wrote on it and on another.
fn with_first_report() -> TempDir {
    let folder = folder(&[("a.md", PROSE)]);
    let reports = folder.path().join("reports");
    fs::create_dir(&reports).unwrap();
    for (name, page) in files(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/stored/report-1"
    )) {
        fs::write(reports.join(name), page).unwrap();
    }
    folder
}

#[test]
fn a_file_of_the_users_is_refused_before_anything_is_written() {
    let index: &[u8] = include_bytes!("../templates/index.html");
    let markdown: &[u8] = include_bytes!("../templates/report.md");
    for (name, contents, arguments, reason) in [
        ("c/report.md", PROSE, "c --out c", "did not write"),
        ("c/index.html", PROSE, "c --out c", "did not write"),
        ("c/a.html", PROSE, "c --out c", "did not write"),
        (
            "d/book.html",
            PROSE,
            "c d/book.html --out ./d",
            "one of the texts",
        ),
        (
            "T/index.html",
            index,
            "c --templates T --out T/",
            "holds the templates",
        ),
        ("T/index.html", index, "c --out T", "did not write"),
        ("T/report.md", markdown, "c --out T", "did not write"),
    ] {
        let folder = folder(&[("c/a.md", PROSE), (name, contents)]);
        let before = files(&folder);
        let (status, _, err) = run(&folder, &format!("report {arguments}"));
        assert!(status == 2 && err.contains(reason), "{arguments}: {err}");
        assert_eq!(files(&folder), before, "{arguments}");
    }
}

#[test]
fn pages_of_texts_that_are_gone_are_removed_and_copies_are_kept() {
    let folder = folder(&[
        ("a.md", PROSE),
        ("b.md", PROSE),
        ("reports/own.html", PROSE),
    ]);
    let path = |name: &str| folder.path().join(name);
    assert_eq!(run(&folder, "report .").0, 0);
    fs::copy(path("reports/b.html"), path("reports/b-2.html")).unwrap();
    fs::remove_file(path("b.md")).unwrap();
    assert_eq!(run(&folder, "report a.md b.md").0, 2);
    assert!(path("reports/b.html").exists());
    assert!(run(&folder, "report .").2.contains("removed"));
    assert_eq!(
        names(&folder),
        ["a.html", "b-2.html", "index.html", "own.html", "report.md"]
    );
}

#[test]
fn a_report_of_the_first_release_is_passed_over_and_replaced() {
    let folder = with_first_report();
    let reports = folder.path().join("reports");
    fs::copy(reports.join("a.html"), reports.join("a-notes.html")).unwrap();
    assert!(run(&folder, "check .").1.contains("in 1 text:"));
    let (status, _, err) = run(&folder, "report .");
    assert_eq!(status, 0, "{err}");
    assert_eq!(
        names(&folder),
        ["a-notes.html", "a.html", "index.html", "report.md"]
    );
    assert!(
        !fs::read_to_string(reports.join("index.html"))
            .unwrap()
            .contains("s gone.md")
    );
}

#[test]
fn a_report_from_other_templates_is_replaced() {
    let folder = folder(&[
        ("a.md", PROSE),
        ("b.md", PROSE),
        ("T/index.html", b"{{ texts | length }} texts"),
        ("reports/index.html", b"1 texts"),
    ]);
    for texts in ["a.md", "a.md b.md"] {
        assert_eq!(run(&folder, &format!("report {texts} --templates T")).0, 0);
    }
    assert!(
        fs::read(folder.path().join("reports/index.html"))
            .unwrap()
            .starts_with(b"2 texts")
    );
}

#[test]
fn each_template_of_the_first_release_renders_alone_and_with_the_others() {
    let templates = files(concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/stored/templates-1"
    ));
    let alone = templates.iter().map(|template| vec![template]);
    for chosen in alone.chain([templates.iter().collect()]) {
        let folder = folder(&[("a.md", MISCOPIED), ("T/unused.css", b"")]);
        for (name, template) in chosen {
            fs::write(folder.path().join("T").join(name), template).unwrap();
        }
        let (status, _, err) = run(&folder, "report a.md --templates T");
        assert_eq!(status, 0, "{err}");
        let page = fs::read_to_string(folder.path().join("reports/a.html")).unwrap();
        assert!(page.contains(r#"data-cause="copy""#) && page.contains(r#"class="wrong"><mn>6"#));
    }
}

#[test]
fn a_walk_passes_over_a_report_but_not_over_a_text_of_that_name() {
    let folder = folder(&[("a.md", MISCOPIED), ("t/report.md", PROSE)]);
    assert_eq!(run(&folder, "report .").0, 0);
    let before = files(folder.path().join("reports"));
    assert!(run(&folder, "check .").1.contains("in 2 texts:"));
    assert!(!run(&folder, "fix . --write").2.contains("reports"));
    assert_eq!(files(folder.path().join("reports")), before);
}

#[test]
fn roots_past_the_budget_are_left_out_and_the_page_says_so() {
    let (square, linear) = ("0".repeat(98), "0".repeat(49));
    let text = format!(
        "Example 1. Solve the equation $x^{{30}} - 2{square}x^2 + 4{linear}x - 2 = 0$.\n\n\
         Example 2. Solve the equation $x^2 - 2 = 0$.\n"
    );
    let folder = folder(&[("a.md", text.as_bytes())]);
    assert_eq!(run(&folder, "report a.md").0, 0);
    let page = fs::read_to_string(folder.path().join("reports/a.html")).unwrap();
    assert_eq!(
        page.matches("The roots and their figure are left out")
            .count(),
        1
    );
    assert!(page.contains("1.41421"));
}
