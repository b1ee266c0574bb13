use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::Union;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::source;

fn contexts(text: &str) -> Vec<Context> {
    let script = Script::of(&source::read(text.into()));
    script
        .statements
        .iter()
        .map(|placed| Context::of(&script, placed))
        .collect()
}

#[test]
fn every_line_of_a_lexicon_has_a_known_head() {
    for (head, _) in language::FILES.into_iter().flat_map(lexicon::entries) {
        let number = head.trim_end_matches("th").parse::<u32>();
        let setting = ["common", "spelling", "distinct", "compounding"].contains(&head);
        assert!(
            setting || Sense::named(head).is_some() || number.is_ok(),
            "{head}"
        );
    }
}

#[test]
fn the_nearest_cue_gives_the_role() {
    let found = contexts("Solve $x^2 = 9$. Putting $x = y + 1$, we get $y^2 + 2y = 8$.");
    let roles: Vec<Role> = found.iter().map(|context| context.role).collect();
    assert_eq!(roles, [Role::Proposed, Role::Supposed, Role::Derived]);
}

#[test]
fn the_long_s_is_read_as_s() {
    assert_eq!(contexts("We fuppofe $x = 2$.")[0].role, Role::Supposed);
}

#[test]
fn a_value_that_is_tried_or_denied_is_not_asserted() {
    let found =
        contexts("If we try $x = 2$, it fails, so $x = 2$ is not a root. The root is $x = 3$.");
    let asserted: Vec<bool> = found.iter().map(Context::asserts).collect();
    assert_eq!(asserted, [false, false, true]);
    assert!(found[2].rooted);
}

#[test]
fn an_example_is_named_by_its_opening_words() {
    let text = "12. EXAMPLE IV. Take $x^2 = 4$.\n\nAs in the last example.";
    let events = Script::of(&source::read(text.into())).events;
    let titles: Vec<&str> = events
        .iter()
        .filter_map(|event| {
            if let Event::Example(span) = event {
                Some(span.of(text))
            } else {
                None
            }
        })
        .collect();
    assert_eq!(titles, ["EXAMPLE IV"]);
}

const FORMULAS: [&str; 12] = [
    "$x^3 - 2x - 5 = 0$",
    "$x = 2.0945515$",
    "$x = y + 1$",
    "$x - 2$",
    "$f(x)$",
    "$x$",
    "(1)",
    "2",
    "7th",
    "-3",
    "0.25",
    "4294967296",
];
const STOPS: [&str; 8] = [",", ",", ",", ";", ":", ".", "?", "\n\n"];

/// A run of the words of one lexicon, with formulas and stops. Each head is as likely as another.
fn shuffled(files: &'static [&'static str]) -> impl Strategy<Value = String> {
    let entries: Vec<_> = lexicon::entries(files).collect();
    let phrases = |line: &[(&str, &'static str)]| {
        select(Vec::from_iter(
            line.iter().map(|it| it.1.trim_end_matches('*')),
        ))
    };
    let word = Union::new(entries.chunk_by(|a, b| a.0 == b.0).map(phrases));
    let piece = prop_oneof![6 => word, 2 => select(&FORMULAS[..]), 1 => select(&STOPS[..])];
    let common = entries.iter().filter(|it| it.0 == "common").map(|it| it.1);
    let opening = Vec::from_iter(common.take(12)).join(" ");
    vec(piece, 300).prop_map(move |pieces| format!("{opening}. {}", pieces.join(" ")))
}

proptest! {
    #![proptest_config(Config {
        cases: 600,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_order_of_words_gives_assertions_within_the_text(
        text in Union::new(language::FILES.into_iter().filter(|it| !it.is_empty()).map(shuffled))
    ) {
        let script = Script::of(&source::read(text.clone()));
        prop_assert_eq!(contexts(&text).len(), script.statements.len());
        for event in &script.events {
            if let Event::Sentence(tokens) = event {
                for assertion in assertions::read(&text, &script, tokens.clone()) {
                    prop_assert!(text.get(assertion.span.range()).is_some_and(|it| !it.is_empty()));
                }
            }
        }
    }
}
