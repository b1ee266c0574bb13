//! Input far beyond any book is refused or left unchecked, and the rest is still checked.

mod common;

use std::fs;
use std::path::Path;

use common::{folder, run};
use serde_json::Value;

const BEFORE: &str = "Example 1. Solve the equation $x^3 - 2x - 5 = 0$.\n\n";
const AFTER: &str = "\n\nExample 2. Here $1234 + 4321 = 5555$.\n";

#[test]
fn huge_powers_and_division_by_zero_are_unchecked_with_the_reason() {
    for (formula, reason) in [
        ("x^{999999999} = 1", "degree is above"),
        ("y^{41} - 2y = 1", "degree is above"),
        ("(((x+1)^{40})^{40})^{40} = 0", "degree is above"),
        ("9^{9^{9^9}} = 1", "8192 bits"),
        (r"\frac{0}{0} = 2", "divides by zero"),
        (r"\frac{x}{x-x} = 0", "divides by zero"),
    ] {
        assert_gives_up(&format!("Then ${formula}$."), reason);
    }
}

#[test]
fn a_formula_just_within_the_limits_is_checked() {
    let claims = claims(r"Then $(x^{20}+1)(x^{20}-1) = x^{40}-1$, and $\sqrt[64]{2} = 1.01089$.");
    let verdicts: Vec<_> = claims.iter().map(|claim| &claim["verdict"]).collect();
    assert_eq!(verdicts, ["agrees", "agrees"]);
}

#[test]
fn a_formula_past_a_limit_is_unchecked_with_the_reason() {
    let nested = |depth| format!("{}1{}", "{(".repeat(depth), ")}".repeat(depth));
    for (formula, reason) in [
        (nested(100_000), "longer than"),
        (nested(1_000), "deep"),
        ("7".repeat(1_000_000), "longer than"),
        ("7".repeat(201), "digits"),
    ] {
        assert_gives_up(&format!("Then $x = {formula}$."), reason);
    }
}

#[test]
fn a_claim_past_its_budget_is_unchecked_with_the_reason() {
    let surds: Vec<String> = (2..600).map(|n| format!(r"\sqrt[61]{{{n}}}")).collect();
    assert_gives_up(&format!("Then ${} = 17.12345$.", surds.join("+")), "steps");
}

#[test]
fn pi_may_first_be_needed_in_an_example_that_has_used_up_its_budget() {
    let surds: Vec<String> = (2..600).map(|n| format!(r"\sqrt[61]{{{n}}}")).collect();
    let costly = format!("Then ${} = 17.12345$.\n\n", surds.join("+")).repeat(3);
    let sine = r"We get $\sin 20^\circ = 0.3420201$.";
    let text = format!("{BEFORE}{costly}{sine}\n\nExample 2. {sine}\n");
    let folder = folder(&[("a.md", text.as_bytes())]);
    let (status, out, errors) = run(&folder, "check --all --format brief a.md");
    assert_eq!(status, 0, "{errors}");
    assert_eq!(out.matches(r"agrees: \sin").count(), 2, "{out}");
}

#[test]
fn a_chain_of_thousands_of_members_is_given_up() {
    let members: Vec<String> = (1_000..4_000).map(|n| n.to_string()).collect();
    assert_gives_up(&format!("Then $y={}$.", members.join("=")), "steps");
}

#[test]
fn an_equation_of_the_highest_degree_with_the_longest_numbers_is_given_up() {
    let mut random = Random(1);
    let mut term = |power| {
        let digits: String = (0..200)
            .map(|_| (1 + random.below(9)).to_string())
            .collect();
        format!("{digits}x^{{{power}}}")
    };
    let terms: Vec<String> = (0..=40).rev().map(&mut term).collect();
    let text = format!(
        "Example 3. Solve ${} = 0$. Hence $x = 1.234567$.",
        terms.join(" - ")
    );
    assert_gives_up(&text, "steps");
}

#[test]
fn an_error_of_the_least_machine_integer_is_no_trouble() {
    // 2^63 = 9223372036854775808, which fits a machine word only with a minus sign.
    let text =
        "Solve $x - 1 = 0$. Hence $x = 9223372036854775809$. Also $2 + 3 = 9223372036854775813$.";
    let (status, out, errors) = run(&folder(&[("a.md", text.as_bytes())]), "check --all a.md");
    assert!(status < 2 && out.contains(" 0 agree"), "{out}{errors}");
}

#[test]
fn marks_that_are_never_closed_spoil_nothing_after_them() {
    for mark in ["$ a ", "{", r"\( ", "<sup>", "[", ">", "|"] {
        claims(&mark.repeat(2_000));
    }
}

#[test]
fn a_fault_far_along_a_line_has_its_column_and_a_short_snippet() {
    let text = format!("{}so $12345 + 11111 = 23466$.", "é ".repeat(10_000));
    let folder = folder(&[("a.md", text.as_bytes())]);
    let place = format!("a.md:1:{}", 20_000 + "so $1234".len());
    for arguments in ["check a.md", "check --format brief a.md"] {
        let (status, out, _) = run(&folder, arguments);
        assert_eq!(status, 1);
        assert!(out.contains(&place) && out.len() < 2_000, "{out}");
    }
}

#[test]
fn a_file_that_is_too_large_is_refused_and_the_next_is_checked() {
    let large = vec![b'a'; (8 << 20) + 1];
    let folder = folder(&[("a.md", &large), ("b.md", AFTER.as_bytes())]);
    let (status, out, errors) = run(&folder, "check --all --format brief .");
    assert_eq!(status, 2);
    assert!(errors.contains("a.md: it is larger than 8 MiB"), "{errors}");
    assert!(out.contains("agrees"), "{out}");
}

#[cfg(unix)]
#[test]
fn links_that_loop_are_named_or_passed_over() {
    let folder = folder(&[("b.md", AFTER.as_bytes())]);
    std::os::unix::fs::symlink("a.md", folder.path().join("a.md")).unwrap();
    std::os::unix::fs::symlink(".", folder.path().join("again")).unwrap();
    let (status, out, errors) = run(&folder, "check --all --format brief .");
    assert_eq!((status, out.lines().count()), (2, 1), "{out}");
    assert!(errors.contains("a.md"), "{errors}");
}

#[test]
fn mutated_fixtures_are_checked_reported_and_fixed() {
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    let mut paths: Vec<_> = fs::read_dir(fixtures)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let folder = folder(&[]);
    let mut random = Random(7);
    for path in &paths {
        let text = mutated(&fs::read_to_string(path).unwrap(), &mut random);
        fs::write(folder.path().join(path.file_name().unwrap()), text).unwrap();
    }
    for arguments in ["check --all .", "fix .", "report ."] {
        let (status, _, errors) = run(&folder, arguments);
        assert!(status < 2, "{arguments}: {errors}");
    }
}

/// The claims in `text`, when it stands in a worked example and before another, which must agree.
fn claims(text: &str) -> Vec<Value> {
    let whole = format!("{BEFORE}{text}{AFTER}");
    let folder = folder(&[("a.md", whole.as_bytes())]);
    let (status, out, errors) = run(&folder, "check --all --format json a.md");
    assert_eq!(status, 0, "{errors}");
    let json: Value = serde_json::from_str(&out).unwrap();
    let mut claims = json["documents"][0]["claims"].as_array().unwrap().clone();
    let last = claims.pop().unwrap();
    assert_eq!(last["printed"], "1234 + 4321 = 5555");
    assert_eq!(last["verdict"], "agrees");
    claims
}

fn assert_gives_up(text: &str, reason: &str) {
    let claims = claims(text);
    let last = claims.last().unwrap();
    let explanation = last["explanation"].as_str().unwrap();
    assert_eq!(last["verdict"], "unchecked");
    assert!(explanation.contains(reason), "{explanation}");
}

fn mutated(text: &str, random: &mut Random) -> String {
    const PIECES: [&str; 16] = [
        "$",
        "{",
        "}",
        "^",
        "_",
        r"\\",
        "|",
        "\n",
        "=",
        "-",
        "0",
        "/0",
        "·",
        "𝑥",
        r"\frac",
        "4294967296",
    ];
    let mut letters: Vec<char> = text.chars().take(500).collect();
    for _ in 0..8 {
        let at = random.below(letters.len());
        let end = letters.len().min(at + random.below(3));
        letters.splice(at..end, PIECES[random.below(PIECES.len())].chars());
    }
    letters.into_iter().collect()
}

/// Knuth's linear congruential generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        (self.0 >> 33) as usize % bound
    }
}

#[test]
fn a_text_of_too_many_formulas_is_refused_at_once() {
    let text = "$x=1$ ".repeat(150_001);
    let (status, _, errors) = run(&folder(&[("a.md", text.as_bytes())]), "check a.md");
    assert_eq!(status, 2);
    assert!(errors.contains("more than 150000 formulas"), "{errors}");
}

#[test]
fn a_text_of_too_many_lines_is_refused_at_once() {
    let text = "1. 7\n".repeat(500_002);
    let (status, _, errors) = run(&folder(&[("a.md", text.as_bytes())]), "check a.md");
    assert_eq!(status, 2);
    assert!(errors.contains("500000 lines"), "{errors}");
}
