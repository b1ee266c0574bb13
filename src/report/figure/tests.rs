use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::audit::StepKind;
use crate::audit::{Finding, Verdict};
use crate::math::{Poly, Rat};
use crate::report::working;
use crate::source::Span;

fn checked(text: &str) -> Checked {
    let document = crate::source::read(text.to_owned());
    let audit = crate::audit::audit(&document);
    let path = String::new();
    Checked {
        path,
        document,
        audit,
    }
}

fn figure(text: &str) -> String {
    let checked = checked(text);
    svg(&checked, &checked.audit.examples[0]).unwrap()
}

fn figure_of(equation: Poly, unknown: &str) -> Option<String> {
    let checked = checked("Solve the equation $x^2 - 2 = 0$.");
    let mut example = checked.audit.examples[0].clone();
    (example.equation, example.unknown) = (equation, unknown.to_owned());
    svg(&checked, &example)
}

fn with_roots(roots: impl IntoIterator<Item = Rat>) -> Poly {
    let times = |poly: Poly, root: Rat| &poly * &Poly::new(vec![-root, Rat::one()]);
    roots.into_iter().fold(Poly::constant(Rat::one()), times)
}

/// The marks of a class, without the one in the legend.
fn marks(svg: &str, class: &str) -> usize {
    let plot = svg.split("class=\"legend\"").next().unwrap();
    plot.matches(&format!("class=\"{class}\"")).count()
}

#[test]
fn real_roots_are_drawn_on_the_curve_with_the_printed_ones() {
    let svg = figure("Solve the equation $x^3 - 7x + 6 = 0$. The roots are 1, 2, and $-3$.");
    assert!(
        svg.contains("<title>The curve of x^3 - 7x + 6, and"),
        "{svg}"
    );
    let counts = ["graph", "true-root", "printed-root", "faulty-root"].map(|it| marks(&svg, it));
    assert_eq!(counts, [1, 3, 3, 0]);
}

#[test]
fn a_wrong_root_is_crossed_and_labelled_in_the_plane() {
    let svg = figure("Solve the equation $x^3 - 2x - 5 = 0$. Ans. $x = 2.0945614815$.");
    let counts = ["unit-circle", "true-root", "faulty-root"].map(|it| marks(&svg, it));
    assert_eq!(counts, [1, 3, 1]);
    for label in [">printed 2.0945614815<", ">−1.047 + 1.136i<", ">2.09455<"] {
        assert!(svg.contains(label), "{label} in {svg}");
    }
}

#[test]
fn roots_that_come_of_a_wrong_substitution_are_crossed() {
    // The true roots are -1 ± 2i; the sign of x was lost on the way back.
    let text = "Solve $x^2 + 2x + 5 = 0$. So $x^2 - 2x + 5 = 0$, and $x = 1 \\pm \\sqrt{-4}$ $$= 1 \\pm 2 \\sqrt{-1}$$";
    let mut checked = checked(text);
    let span = |piece: &str| {
        text.find(piece)
            .map(|at| Span::new(at, at + piece.len()))
            .unwrap()
    };
    let carried = Finding::new(
        span("x^2 - 2x + 5 = 0"),
        StepKind::Substitution,
        Verdict::Carried,
        "",
    );
    let root = Finding {
        rests_on: vec![carried.span],
        ..Finding::new(
            span(r"x = 1 \pm \sqrt{-4}"),
            StepKind::Root,
            Verdict::Agrees,
            "",
        )
    };
    let restated = Finding::new(
        span(r"= 1 \pm 2 \sqrt{-1}"),
        StepKind::Arithmetic,
        Verdict::Agrees,
        "",
    );
    checked.audit.findings = vec![carried, root, restated];
    let example = Example {
        span: Span::new(0, text.len()),
        ..checked.audit.examples[0].clone()
    };
    let svg = svg(&checked, &example).unwrap();
    assert!(
        svg.contains(">printed 1 + 2i") && marks(&svg, "faulty-root") == 2,
        "{svg}"
    );
}

#[test]
fn extreme_roots_have_short_labels_or_no_figure() {
    let pair = |power| figure_of(with_roots([Rat::pow10(power), -Rat::pow10(power)]), "x");
    assert!(pair(30).unwrap().contains(">−1×10³⁰<"));
    assert!(pair(-30).unwrap().contains(">1×10⁻³⁰<"));
    assert_eq!((pair(400), pair(-400)), (None, None));
    assert_eq!(figure_of(Poly::x(), "x"), None);
    let wilkinson = figure_of(with_roots((1..=20).map(Rat::from)), "x").unwrap();
    assert!(wilkinson.contains("logarithmic") && marks(&wilkinson, "true-root") == 20);
}

#[test]
fn labels_tell_near_roots_apart_and_round_into_the_next_power() {
    let near = with_roots([1_000_001, 1_000_002].map(|n| Rat::new(n, 1000)));
    assert!(figure_of(near, "x").unwrap().matches(">1000.002<").count() == 2);
    assert_eq!(scale::complex(999_999.9.into(), 4), "1×10⁶");
}

#[test]
fn a_true_root_in_a_faulty_list_is_not_crossed() {
    let svg =
        figure("Solve the equation $x^3 - 6x^2 + 9x - 2 = 0$. The three roots are 1, 2, and 3.");
    assert!(
        marks(&svg, "printed-root") == 1 && !svg.contains(">printed 2<"),
        "{svg}"
    );
}

#[test]
fn the_unknown_is_escaped() {
    let svg = figure_of(Poly::x().pow(2), "<b>").unwrap();
    assert!(svg.contains("&lt;b&gt;") && !svg.contains("<b>") && svg.contains("0 (twice)"));
}

#[test]
fn the_working_answers_an_exercise_and_follows_an_example() {
    let checked = checked(
        "Ex. 1. Solve the equation $x^3 - 3x + 2 = 0$.\n\n\
         Ex. 2. Solve the equation $x^2 - 2 = 0$. Ans. $x = 1.41421$.",
    );
    let [first, second] = [0, 1].map(|at| working::of(&checked, &checked.audit.examples[at]));
    assert!(first.exercise && first.steps.is_empty() && !second.exercise);
    let roots: Vec<_> = first
        .roots
        .iter()
        .map(|it| (&*it.value, it.multiplicity))
        .collect();
    assert_eq!(roots, [("-2", 1), ("1", 2)]);
    assert_eq!(second.steps[0].computed.as_deref(), Some("1.41421"));
    assert_eq!(second.roots[1].value, "1.414213562");
}

proptest! {
    #![proptest_config(Config { cases: 48, rng_seed: RngSeed::Fixed(1), ..Config::default() })]

    #[test]
    fn every_mark_lies_within_the_picture(
        roots in prop::collection::vec((-9i64..9, -12i32..12), 2..7),
        imaginary in any::<bool>(),
    ) {
        let mut poly = with_roots(roots.iter().map(|&(n, power)| Rat::from(n) * Rat::pow10(power)));
        if imaginary {
            poly = &poly * &Poly::from_integers(&[1, 1, 1]);
        }
        let svg = figure_of(poly, "x").unwrap();
        prop_assert!(!svg.contains("NaN") && !svg.contains("inf") && !svg.contains("style"));
        for (name, most) in [(" cx=\"", 400.0), (" x=\"", 400.0), (" cy=\"", 252.0), (" y=\"", 252.0)] {
            for rest in svg.split(name).skip(1) {
                let place = rest.split('"').next().unwrap().parse().unwrap();
                prop_assert!((0.0..=most).contains(&place), "{name}{place}");
            }
        }
    }
}
