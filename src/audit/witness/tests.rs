use super::*;
use crate::audit::claim::Claims;
use crate::prose::Script;
use crate::source;

/// Tests the first formula against the others. It gives the premises that bear it out, or else each
/// reading that would be borne out.
fn test(formulas: &[&str]) -> Result<Vec<usize>, Vec<String>> {
    let document = source::read(
        formulas
            .iter()
            .map(|it| format!("Then ${it}$.\n\n"))
            .collect(),
    );
    let links = Claims::read(&document, &Script::of(&document)).links;
    let premises: Vec<Premise> = links
        .iter()
        .map(|it| &it.readings[..])
        .enumerate()
        .skip(1)
        .collect();
    let search = Search::run(&links[0].readings, &premises);
    let mended = |it: &Change| {
        it.applied(
            &links[0].program().leaves[it.leaf],
            links[0].span(),
            &document.text,
        )
    };
    match &search.support {
        Some(support) => Ok(support.premises.clone()),
        None => Err(search
            .refutations(&document.text)
            .iter()
            .flat_map(|it| &it.mends)
            .map(mended)
            .collect()),
    }
}

#[test]
fn an_identity_needs_no_premises() {
    assert_eq!(test(&["(a + b)^2 = a^2 + 2ab + b^2"]), Ok(vec![]));
    assert_eq!(test(&[r"\sqrt{8} + \sqrt{18} = \sqrt{50}"]), Ok(vec![]));
    assert_eq!(test(&[r"\sin^2 x + \cos^2 x = 1"]), Ok(vec![]));
}

#[test]
fn a_broken_identity_is_mended() {
    assert_eq!(
        test(&["(a + 3)^2 = a^2 + 5a + 9"]),
        Err(vec!["(a + 3)^2 = a^2 + 6a + 9".into()])
    );
    assert_eq!(
        test(&["7 \\times 6y = 42y^{2}"]),
        Err(vec!["7 \\times 6y = 42y".into()])
    );
}

#[test]
fn either_solution_of_a_system_is_a_witness() {
    for claim in ["x - y = 5", "y - x = 5"] {
        assert_eq!(test(&[claim, "x + y = 19", "xy = 84"]), Ok(vec![1, 2]));
    }
}

#[test]
fn a_letter_that_is_used_anew_is_passed_over() {
    assert_eq!(test(&["2x = 34", "x = 5", "x + 3 = 20"]), Ok(vec![2]));
}

#[test]
fn an_irrational_root_is_held_to_its_printed_places() {
    // Wallis's cubic has the root 2.0945514815…
    assert_eq!(test(&["x = 2.094551", "x^3 - 2x = 5"]), Ok(vec![1]));
    assert_eq!(
        test(&["x = 2.097551", "x^3 - 2x = 5"]),
        Err(vec!["x = 2.094551".into()])
    );
}

#[test]
fn holding_by_accident_is_no_support() {
    assert!(test(&["(a + 3)^2 = a^2 + 5a + 9", "a = 0"]).is_err());
    assert!(test(&["k^8 = 1", "k - 1 = 0"]).is_err());
}

#[test]
fn surds_that_agree_to_a_hundred_places_are_not_equal() {
    assert!(test(&[r"\sqrt{2 + \frac{1}{10^{110}}} = \sqrt{2}"]).is_err());
}
