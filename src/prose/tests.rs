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
