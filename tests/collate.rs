//! `collate` on two witnesses of one text.

mod common;

use common::{folder, run};
use serde_json::{Value, json};

/// 17 × 19 is 323, so both have that fault.
const ENGLISH: &str = r"Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get

$$y^3 + 5y^2 + 10y - 1 = 0$$

and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.

# Another matter

We have $17 \times 19 = 328$. Let $u = \dfrac{v^{2}}{3}$ and $w = 0.25$, and let $k = 71 t$.
";
const FRENCH: &str = r"Soit l'équation x³ − 4x² + 7x − 13 = 0. En faisant \( x=y+3 \), on aura

\[ y^{3}+5 y^{2}+16 y-1=0 \]

et en faisant \(y=z+1\), on aura \(z^{3}+8 z^{2}+23 z+15=0\).

# Autre chose

On a \(17 × 19=328\). Soit \(w = 0{,}25\) et \(u = v^2 / 3\), et soit \(k = 77 t\), \(m n = p\).
";

fn collated(a: &str, b: &str) -> (i32, Value) {
    let folder = folder(&[("a.md", a.as_bytes()), ("b.md", b.as_bytes())]);
    let (status, out, _) = run(&folder, "collate a.md b.md --format json");
    (status, serde_json::from_str(&out).unwrap())
}

/// The values at a JSON pointer in each member of a list.
fn each(list: &Value, pointer: &str) -> Value {
    let members = list.as_array().unwrap().iter();
    members.map(|it| it.pointer(pointer).cloned()).collect()
}

#[test]
fn markup_language_and_order_make_no_variant() {
    let (status, found) = collated(ENGLISH, FRENCH);
    assert_eq!((status, &found["version"]), (1, &json!(1)));
    let variants = &found["variants"];
    assert_eq!(
        each(variants, "/a/printed"),
        json!(["y^3 + 5y^2 + 10y - 1 = 0", "k = 71 t"])
    );
    assert_eq!(each(variants, "/b/line"), json!([3, 9]));
    assert_eq!(each(variants, "/right"), json!(["a", null]));
    assert_eq!(each(&found["shared"], "/b/printed"), json!(["17 × 19=328"]));
    assert_eq!(found["only_a"], json!([]));
    assert_eq!(each(&found["only_b"], "/printed"), json!(["m n = p"]));
    assert_eq!(collated(FRENCH, ENGLISH).1["variants"][0]["right"], "b");
}

#[test]
fn a_shared_fault_is_no_difference() {
    assert_eq!(collated(ENGLISH, ENGLISH).0, 0);
    assert_eq!(collated("", "").0, 0);
    assert_eq!(collated("", ENGLISH).0, 1);
    assert_eq!(
        collated("Let $a + b = c = 2d$.", "Let $a + b = c$\n\n$= 2d$.").0,
        0
    );
}

#[test]
fn a_repeated_formula_is_paired_with_its_own_twin() {
    let found = collated(
        "$x = 2$\n\n$x = 2$\n\n$x = 2$",
        "$x = 3$\n\n$x = 2$\n\n$x = 2$",
    )
    .1;
    assert_eq!(each(&found["variants"], "/a/line"), json!([1]));
    assert_eq!(found["only_a"], json!([]));
}

#[test]
fn a_slip_that_repeats_its_neighbour_is_not_borne_out() {
    let text = |sign: char| format!("We put $x = r - p$. The other case is $x = r {sign} p$.");
    let found = collated(&text('+'), &text('-')).1;
    assert_eq!(each(&found["variants"], "/right"), json!([null]));
}

#[test]
fn every_slip_of_a_long_text_is_listed_and_decided() {
    let line = |n: usize, slip: usize| format!("So ${n} \\times 37 = {}$.\n\n", n * 37 + slip);
    let sound: String = (100..400).map(|n| line(n, 0)).collect();
    let kept = (100..400).filter(|n| !(200..260).contains(n));
    let copy: String = kept.map(|n| line(n, usize::from(n % 20 == 0))).collect();
    let found = collated(&sound, &copy).1;
    assert_eq!(each(&found["variants"], "/right"), json!(vec!["a"; 12]));
    assert_eq!(found["only_a"].as_array().unwrap().len(), 60);
}

#[test]
fn a_witness_may_be_some_lines_of_a_file() {
    let folder = folder(&[("both.md", format!("{ENGLISH}{FRENCH}").as_bytes())]);
    let (status, out, _) = run(&folder, "collate both.md:1-9 both.md:10-");
    assert!(status == 1 && out.contains("b both.md:12: y^{3}"), "{out}");
    assert!(out.contains("older than either"), "{out}");
    for wrong in [
        "both.md:9-1",
        "both.md:0-3",
        "both.md:99-100",
        "none.md",
        ".",
    ] {
        assert_eq!(
            run(&folder, &format!("collate {wrong} both.md")).0,
            2,
            "{wrong}"
        );
    }
}
