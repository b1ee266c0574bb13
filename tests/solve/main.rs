//! `solve` and `methods` as a user meets them.

mod properties;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const METHODS: [&str; 15] = [
    "sturm",
    "lagrange",
    "ivory",
    "beecroft",
    "horner",
    "viete",
    "newton",
    "halley",
    "graeffe",
    "false-position",
    "continued-fraction",
    "recurrent-series",
    "cardano",
    "ferrari",
    "quadratic",
];

fn run(arguments: &[&str], input: &str) -> (i32, String, String) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_corrigenda"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (
        output.status.code().unwrap(),
        text(output.stdout),
        text(output.stderr),
    )
}

fn solve(equation: &str, method: &str, digits: u32, format: &str) -> String {
    let digits = digits.to_string();
    let (status, out, err) = run(
        &[
            "solve", equation, "--method", method, "--digits", &digits, "--format", format,
        ],
        "",
    );
    assert_eq!((status, err.as_str()), (0, ""), "{equation} by {method}");
    out
}

fn roots(equation: &str, method: &str, digits: u32) -> Vec<Value> {
    let json: Value = serde_json::from_str(&solve(equation, method, digits, "json")).unwrap();
    assert_eq!(json["method"], method);
    assert!(!json["steps"].as_array().unwrap().is_empty());
    json["roots"].as_array().unwrap().clone()
}

fn real_roots(equation: &str, method: &str, digits: u32) -> String {
    let roots = roots(equation, method, digits);
    let real = roots.iter().filter(|root| root["im"] == "0");
    real.map(|root| root["re"].as_str().unwrap())
        .collect::<Vec<_>>()
        .join(" ")
}

fn refusal(arguments: &[&str]) -> String {
    let (status, out, err) = run(arguments, "");
    assert_eq!((status, out.as_str()), (2, ""), "{arguments:?}");
    err
}

fn methods_for(degree: usize) -> impl Iterator<Item = &'static str> {
    METHODS.into_iter().filter(move |method| match *method {
        "quadratic" => degree == 2,
        "ivory" | "cardano" => degree == 3,
        "ferrari" => degree == 4,
        _ => true,
    })
}

#[test]
fn answers_the_exercises_of_davies() {
    for method in methods_for(3) {
        assert_eq!(real_roots("x^3 - 5x^2 + 8x - 1 = 0", method, 6), "0.136293");
    }
    for method in methods_for(5) {
        assert_eq!(
            real_roots("x^5 - 2x^3 + 1 = 0", method, 6),
            "-1.512876 1 1.178724"
        );
    }
}

#[test]
fn gives_fifty_places_of_the_root_of_wallis() {
    for method in methods_for(3) {
        assert_eq!(
            real_roots("x^3 - 2x = 5", method, 50),
            "2.09455148154232659148238654057930296385730610562824"
        );
    }
}

#[test]
fn ivory_takes_every_special_cubic() {
    for (equation, expected) in [
        ("x^3 - 6x^2 + 11x - 6", "1 2 3"), // M + N = 0
        ("x^3 - 7x^2 - 5x + 75", "-3 5"),  // Q = 0
        ("(x - 1)^2 (x + 2)", "-2 1"),     // Q = 0 and m = n
        ("x^3 - 3x^2 + 4x - 3", "1.6823"),
        ("x^3 = 2", "1.2599"),
        ("(3x - 2)^3", "0.6667"),
    ] {
        assert_eq!(real_roots(equation, "ivory", 4), expected, "{equation}");
    }
}

#[test]
fn the_classical_methods_take_awkward_equations() {
    for (degree, equation, digits, expected) in [
        (2, "x^2 = 2", 6, "-1.414214 1.414214"),
        (2, "x^2 + x + 1", 6, ""),
        (2, "(3x - 1)^2", 3, "0.333"),
        (2, "(8x - 1)(8x + 3)", 2, "-0.38 0.13"), // half way between roundings
        (3, "x^3 - 7x + 7", 6, "-3.048917 1.356896 1.692021"),
        (3, "x^3 - 15x - 4", 4, "-3.7321 -0.2679 4"),
        (3, "x^3 + 6x = 20", 4, "2"),
        (3, "(x - 1)^2 (x + 2)", 4, "-2 1"),
        (3, "(3x - 2)^3", 4, "0.6667"),
        (3, "x^3 - 2x", 0, "-1 0 1"),
        (4, "x^4 - 10x^2 + 1", 4, "-3.1463 -0.3178 0.3178 3.1463"),
        (4, "x^4 - x - 1", 6, "-0.724492 1.220744"),
        (4, "x^4 + 1", 4, ""),
        (4, "x^4 + 3x^2 + 1", 4, ""),
        (4, "x^4 = 2", 4, "-1.1892 1.1892"),
        (4, "(x^2 - 2)^2", 4, "-1.4142 1.4142"),
        (4, "(x - 1)^2 (x^2 - 3)", 4, "-1.7321 1 1.7321"),
        (4, "(x - 1)^3 (x + 2)", 4, "-2 1"),
        (4, "x^4", 4, "0"),
    ] {
        for method in methods_for(degree) {
            assert_eq!(
                real_roots(equation, method, digits),
                expected,
                "{equation} by {method}"
            );
        }
    }
}

#[test]
fn formulas_are_carried_beyond_the_tables_of_cosines() {
    for (equation, method) in [
        ("x^3 - 3x + 1", "cardano"),
        ("x^4 - 5x^2 + x + 1", "ferrari"),
    ] {
        assert_eq!(
            real_roots(equation, method, 100),
            real_roots(equation, "sturm", 100)
        );
    }
}

#[test]
fn the_working_has_the_figures_of_the_authors() {
    for (equation, method, figure) in [
        ("x^3 - 2x = 5", "horner", "y^{3} + 6y^{2} + 10y - 1 = 0"),
        ("x^3 - 2x = 5", "newton", "x = 2 + p"),
        ("x^3 - 2x = 5", "newton", "p = 0.1 + q"),
        (
            "x^3 - 2x = 5",
            "newton",
            "0.061 + 11.23q + 6.3q^{2} + q^{3}",
        ),
        ("x^3 - 2x = 5", "newton", "q = -0.0054 + r"),
        (
            "z^4 - 3z^2 + 75z = 10000",
            "halley",
            r"\frac{2007.5 - \sqrt{3761406.25}}{597} \approx 0.114",
        ),
        ("x^3 + 30x = 14356197", "viete", "| $3ab^{2}$ | 960000 |"),
        ("x^3 + 30x = 14356197", "viete", "| remainder | 524997 |"),
        (
            "x^3 - 7x^2 + 14x - 8",
            "graeffe",
            "| 4 | 1 | -273 | 4368 | -4096 |",
        ),
        (
            "x^3 + 6x = 20",
            "cardano",
            r"\sqrt[3]{\sqrt{108} + 10} - \sqrt[3]{\sqrt{108} - 10}",
        ),
        ("x^3 + 6x = 20", "cardano", r"u = \sqrt{3} + 1"),
        (
            "x^3 = 15x + 4",
            "cardano",
            r"\sqrt[3]{2 + \sqrt{-121}} + \sqrt[3]{2 - \sqrt{-121}}",
        ),
        ("x^3 - 2x = 5", "false-position", "0.061"),
        ("x^3 - 2x = 5", "continued-fraction", r"\frac{16415}{7837}"),
        ("x^2 = x + 1", "recurrent-series", "| 21 |"),
        ("x^3 = 6x + 9", "cardano", "t^{2} - 9t + 8 = 0"),
        (
            "x^4 + 2x^3 - 12x^2 - 10x + 3",
            "ferrari",
            "y^{3} + 12y^{2} - 32y - 256 = 0",
        ),
        ("x^2 + 10x = 39", "quadratic", "(x + 5)^2 = 64"),
    ] {
        let working = solve(equation, method, 10, "markdown");
        let words: Vec<&str> = working.split_whitespace().collect();
        assert!(words.join(" ").contains(figure), "{working}");
    }
}

#[test]
fn a_working_past_the_budget_is_left_out_and_its_root_is_not() {
    // Two roots near 10^-49 agree to some 780 places. The others are near ±(2·10^98)^(1/28).
    let working = solve("x^30-2*(10^49*x-1)^2", "newton", 4, "markdown");
    assert_eq!(working.matches("Its working is left out").count(), 2);
    let answer = working
        .lines()
        .filter_map(|line| line.strip_prefix("- $x = "));
    assert_eq!(
        answer.collect::<String>(),
        "-3241.5377$0.0000$0.0000$3241.5377$"
    );
}

#[test]
fn a_start_gives_only_the_root_that_it_leads_to() {
    for (equation, method, start, root) in [
        ("x^3 - 7x + 7", "newton", "1", "1.3569"),
        ("x^3 - 7x + 7", "newton", "2", "1.6920"),
        ("x^3 - 7x + 7", "halley", "-7/2", "-3.0489"),
        // The tangent at 0.55 leads far past the nearest roots, 1 and 0.
        ("x^3 - x", "newton", "0.55", "-1"),
        ("x^2 - 4", "newton", "-2", "-2"),
        ("x^2 - 4", "halley", "1/3", "2"),
    ] {
        let mut arguments = vec!["solve", equation, "--method", method, "--start", start];
        arguments.extend(["--digits", "4", "--format", "json"]);
        let (status, out, err) = run(&arguments, "");
        assert_eq!(status, 0, "{arguments:?}: {err}");
        let json: Value = serde_json::from_str(&out).unwrap();
        assert_eq!(json["roots"].as_array().unwrap().len(), 1);
        assert_eq!(json["roots"][0]["re"], root, "{arguments:?}");
        assert!(out.contains("gives only the one"), "{out}");
    }
}

#[test]
fn says_why_a_start_will_not_do() {
    for (equation, start, reason) in [
        ("x^3 - 2x + 2", "0", "do not settle"), // 0, 1, 0, 1
        ("x^2 - 2", "0", "do not settle"),      // a level tangent
        ("x^2 - 2", "2x", "rational number"),
        ("x^2 - 2", "1/0", "rational number"),
        ("x^2 - 2", "1e200", "100 figures"),
    ] {
        assert!(
            refusal(&["solve", equation, "--start", start]).contains(reason),
            "{start}"
        );
    }
    let reason = refusal(&["solve", "x^2 - 2", "--method", "sturm", "--start", "1"]);
    assert!(reason.contains("newton and halley"));
}

#[test]
fn a_departure_is_told_where_it_is_made() {
    for (equation, method, words) in [
        ("x^3 - 2x = 5", "sturm", "halved"),
        ("x^3 - 2x = 5", "newton", "Sturm's theorem"),
        ("x^3 - 2x = 5", "horner", "contracts"),
        ("x^3 - 2x = 5", "graeffe", "logarithms"),
        ("x^3 - 2x = 5", "ivory", "tables"),
        ("x^3 - 2x = 5", "beecroft", "doubling"),
        ("x^2 = 2", "viete", "negative"),
        ("x^3 = 15x + 4", "cardano", "trisection"),
    ] {
        let working = solve(equation, method, 10, "markdown");
        let is_told = |line: &str| line.starts_with("*Departure") && line.contains(words);
        assert!(working.lines().any(is_told), "{working}");
    }
    assert!(!solve("x^3 + 6x = 20", "cardano", 10, "markdown").contains("Departure"));
}

#[test]
fn a_formula_declines_other_degrees() {
    for (method, degree) in [("quadratic", 2), ("cardano", 3), ("ferrari", 4)] {
        let reason = refusal(&["solve", "x^5 = 2", "--method", method]);
        assert!(reason.contains(&format!("only equations of degree {degree}")));
    }
}

#[test]
fn beecroft_parts_roots_of_one_size() {
    let found = roots("x^8 + 1", "beecroft", 5);
    assert_eq!(found.len(), 8);
    for root in found {
        let mut sizes =
            ["re", "im"].map(|part| root[part].as_str().unwrap().trim_start_matches('-'));
        sizes.sort();
        assert_eq!(sizes, ["0.38268", "0.92388"]);
    }
}

#[test]
fn a_real_part_half_way_between_roundings_gets_a_place_more() {
    assert_eq!(roots("x^2 - x + 1", "beecroft", 0)[0]["re"], "0.5");
}

#[test]
fn reads_what_a_user_types() {
    for (typed, read) in [
        ("x**3 - 2*x = 5", "x^3 - 2x - 5"),
        ("-t^2 + 4", "t^2 - 4"),
        ("x*(x - 1)(x + 2) == 0", "x^3 + x^2 - 2x"),
        ("1/2x^2 + -0.25 = 0", "2x^2 - 1"),
        (r"$\frac{1}{2} y^{2} = 2 \cdot 3$", "y^2 - 12"),
        ("z² − 2 = 0", "z^2 - 2"),
        ("x^2 = 2.5e-3", "400x^2 - 1"),
        ("2e-5 = 0", "2e - 5"),
        ("e^2+3e-4=0", "e^2 + 3e - 4"),
        ("e^2 = 1e4", "e^2 - 10000"),
        ("E = 2.5e-1", "4E - 1"),
        ("x + 1/x = 3", "x^2 - 3x + 1"),
        ("(x - 1)^2 (x - 2)/(x - 1) = 0", "x - 2"),
    ] {
        let (status, out, err) = run(&["solve", typed, "--format", "json"], "");
        assert_eq!(status, 0, "{typed}: {err}");
        let json: Value = serde_json::from_str(&out).unwrap();
        assert_eq!(json["equation"], format!("{read} = 0"));
    }
}

#[test]
fn says_why_it_cannot_solve() {
    for (typed, reason) in [
        ("", "empty"),
        ("x^2 +", "breaks off"),
        ("3 = 3", "no unknown"),
        ("x + y = 1", "(x, y)"),
        ("x < 1", "inequality"),
        ("sin(x) = 0", "not a polynomial"),
        ("x/0 = 1", "not a polynomial"),
        ("x^2.5 = 1", "exponent"),
        ("x = 1,5", "comma"),
        ("1.2.3x = 1", "two points"),
        ("x = x", "every number"),
        ("x = x + 1", "no number"),
        ("x^31 = 2", "up to degree 30"),
        ("x = 10^100", "100 figures"),
    ] {
        assert!(refusal(&["solve", typed]).contains(reason), "{typed}");
    }
    assert!(
        refusal(&["solve", "x^4 = 2", "--method", "ivory"]).contains("only equations of degree 3")
    );
    assert!(refusal(&["solve", "x^13 = 2", "--method", "lagrange"]).contains("up to degree 12"));
    assert!(refusal(&["solve", "x = 2", "--method", "guess"]).contains("sturm"));
    assert!(refusal(&["solve", "x = 2", "--digits", "101"]).contains("100"));
}

#[test]
fn lists_and_explains_the_methods() {
    let (status, list, _) = run(&["methods"], "");
    assert_eq!(status, 0);
    for method in METHODS {
        assert!(list.lines().any(|line| line.starts_with(method)));
        assert!(run(&["methods", method], "").1.contains("It "));
    }
    assert!(refusal(&["methods", "guess"]).contains("beecroft"));
}
