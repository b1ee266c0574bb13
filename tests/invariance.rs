//! Verdicts depend on the mathematics, and not on its letters, its scale, or the rest of the book.

mod common;

use common::{folder, run};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

const OTHER: &str = "# Mensuration\n\nLet $x = 0$ and $y = 1$; then $x + 4y = 4$. \
    Also $x = y - 1$, and $12 \\times 12 = 144$.\n\n";

/// Two equations with the solution (`x`, `y`), the first multiplied by `scale`, and their working.
/// The sum of the two is printed `slip` too great, and the work goes on from the right sum.
fn example(letters: [char; 2], (x, y): (i64, i64), scale: i64, slip: i64) -> String {
    let [u, v] = letters;
    format!(
        "# Two unknowns\n\nSolve ${}{u} + {}{v} = {}$ and $4{u} - 2{v} = {}$.\n\n\
         Hence $7{u} = {}$; whence ${u} = {x}$, and therefore ${v} = {y}$.\n\n",
        3 * scale,
        2 * scale,
        (3 * x + 2 * y) * scale,
        4 * x - 2 * y,
        7 * x + slip,
    )
}

/// The verdict and cause of each claim in `text`, with other texts before and after it.
fn verdicts(before: &str, text: &str, after: &str) -> Vec<String> {
    let whole = [before, text, after].concat();
    let (_, output, _) = run(
        &folder(&[("a.md", whole.as_bytes())]),
        "check a.md --format json",
    );
    let report: Value = serde_json::from_str(&output).unwrap();
    let own = before.len()..before.len() + text.len();
    let claims = report["documents"][0]["claims"].as_array().unwrap().iter();
    claims
        .filter(|claim| own.contains(&(claim["span"][0].as_u64().unwrap() as usize)))
        .map(|claim| {
            [&claim["verdict"], &claim["cause"]]
                .map(|it| it.as_str().unwrap_or_default())
                .join(" ")
        })
        .collect()
}

fn expected(slip: i64) -> [&'static str; 3] {
    [
        if slip == 0 { "agrees " } else { "differs copy" },
        "agrees ",
        "agrees ",
    ]
}

/// Seven times each `x` is at most 899, so that a slip of 100 is in one figure.
fn solution() -> impl Strategy<Value = (i64, i64)> {
    (23..120_i64, 2..19_i64)
}

fn slip() -> impl Strategy<Value = i64> {
    prop::sample::select(&[0, 100][..])
}

proptest! {
    #![proptest_config(Config { cases: 12, rng_seed: RngSeed::Fixed(1854), failure_persistence: None, ..Config::default() })]

    #[test]
    fn renaming_the_letters_changes_no_verdict(
        letters in prop::sample::subsequence(vec!['a', 'b', 'm', 'p', 't', 'x', 'z', 'A', 'Q'], 2).prop_shuffle(),
        solution in solution(),
        slip in slip(),
    ) {
        prop_assert_eq!(verdicts("", &example([letters[0], letters[1]], solution, 1, slip), ""), expected(slip));
    }

    #[test]
    fn scaling_an_equation_changes_no_verdict(scale in 2..500_i64, solution in solution(), slip in slip()) {
        prop_assert_eq!(verdicts("", &example(['x', 'y'], solution, scale, slip), ""), expected(slip));
    }

    #[test]
    fn another_text_before_or_after_changes_no_verdict(own in solution(), other in solution(), slip in slip()) {
        let [own, other] = [(own, slip), (other, 0)].map(|it| example(['x', 'y'], it.0, 1, it.1));
        prop_assert_eq!(verdicts(&other, &own, OTHER), expected(slip));
        prop_assert_eq!(verdicts(OTHER, &own, &other), expected(slip));
    }
}
