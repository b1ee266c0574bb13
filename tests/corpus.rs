//! The committed report is what the program says of the corpus today.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

const REMEDY: &str = "run `cargo run --release -- report corpus` and commit the result";

#[test]
fn the_committed_report_is_not_stale() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let out = TempDir::new().unwrap();
    let run = Command::new(env!("CARGO_BIN_EXE_corrigenda"))
        .args(["report", "corpus", "--out"])
        .arg(out.path())
        .current_dir(root)
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&run.stderr);
    assert!(run.status.success(), "{errors}");

    let fresh = fs::read_to_string(out.path().join("report.md")).unwrap();
    let committed = fs::read_to_string(root.join("reports/report.md"))
        .unwrap_or_else(|error| panic!("cannot read reports/report.md ({error}): {REMEDY}"));
    // Line by line, since git may have changed the line ends.
    let same = std::iter::zip(committed.lines(), fresh.lines())
        .take_while(|(old, new)| old == new)
        .count();
    assert_eq!(
        committed.lines().nth(same),
        fresh.lines().nth(same),
        "reports/report.md (left) is stale from line {}: {REMEDY}",
        same + 1
    );
}
