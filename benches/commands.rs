//! The commands on `corpus/` and on a generated book, each as a whole process, which is what a user waits for.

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

/// A book of 3,000 worked examples in two unknowns and in one, every fiftieth with a slip.
#[divan::bench(sample_count = 3, sample_size = 1)]
fn whole_book(bencher: divan::Bencher) {
    let example = |number: i64| {
        let (x, y, slip) = (
            number % 89 + 11,
            number % 17 + 2,
            10 * i64::from(number % 50 == 0),
        );
        format!(
            "Example {number}. Solve $x + y = {}$ and $xy = {}$.\n\nSquaring, $x^2 + 2xy + y^2 = {}$; \
             hence $x^2 - 2xy + y^2 = {}$, and $x - y = {}$. Therefore $x = {x}$ and $y = {y}$.\n\n",
            x + y,
            x * y,
            (x + y).pow(2) + slip,
            (x - y).pow(2),
            x - y,
        )
    };
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/book.md");
    std::fs::write(path, (1..=3_000).map(example).collect::<String>()).expect("a scratch file");
    bencher.bench(|| run(&["check", path, "--format", "json"]));
}
