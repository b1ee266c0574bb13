//! The commands on `corpus/`, each as a whole process, which is what a user waits for.

use std::process::{Command, ExitStatus, Stdio};

fn main() {
    divan::main();
}

fn run(arguments: &[&str]) -> Option<ExitStatus> {
    let mut command: Command = Command::new(env!("CARGO_BIN_EXE_corrigenda"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"));
    command
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .ok()
}

#[divan::bench(args = ["corpus", "corpus/beecroft.md", "corpus/davies.md", "corpus/ivory.md", "corpus/lagrange.md"], sample_count = 10)]
fn check(path: &str) -> Option<ExitStatus> {
    run(&["check", path, "--format", "json"])
}

#[divan::bench(sample_count = 5)]
fn report() -> Option<ExitStatus> {
    run(&["report", "corpus", "--out", env!("CARGO_TARGET_TMPDIR")])
}

#[divan::bench(args = ["sturm", "lagrange", "beecroft", "horner", "newton"], sample_count = 10)]
fn solve(method: &str) -> Option<ExitStatus> {
    run(&[
        "solve",
        "x^5 - 2x^3 + 1",
        "--method",
        method,
        "--digits",
        "30",
    ])
}
