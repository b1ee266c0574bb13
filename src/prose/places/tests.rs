use super::*;
use crate::source;

fn places(text: &str) -> Places {
    let document = source::read(text.to_owned());
    Places::of(&document, &Script::of(&document))
}

/// The citation of each "here" in a text whose paragraphs are parted by `|`.
fn cited(text: &str) -> Vec<String> {
    let text = text.replace('|', "\n\n");
    let places = places(&text);
    let cite = |(at, _)| places.at(at).cited().unwrap_or_default();
    text.match_indices("here").map(cite).collect()
}

#[test]
fn every_kind_of_numbered_mark_gives_the_page() {
    for mark in [
        "[Pg 12]",
        "<!-- page 12 -->",
        "<!-- PageNumber=\"12\" -->",
        "<pb facs=\"a.png\" n=\"12\"/>",
        "{12}------------",
        "<span id=\"page-12-0\"></span>",
        "--- Page 12 ---",
        "-----File: 012.png-----",
    ] {
        assert_eq!(cited(&format!("here|{mark}|here")), ["", "p. 12"], "{mark}");
    }
    assert_eq!(cited("[Pg xii] here"), ["p. xii"]);
    assert_eq!(cited("here\x0chere"), ["p. 1", "p. 2"]);
}

#[test]
fn running_numbers_count_only_in_a_series() {
    let heads = "42 OF CUBICS.|here|OF CUBICS. 43|here|1728|here|44|here|46|here";
    assert_eq!(
        cited(heads),
        ["p. 42", "p. 43", "p. 43", "p. 44-45", "p. 46"]
    );
    let feet = "here|7|<!-- PageBreak -->|here|8|<!-- PageBreak -->";
    assert_eq!(cited(feet), ["p. 7", "p. 8"]);
    for unpaged in [
        "12|here|1728|here",
        "11|12|13|here",
        "TABLE 1|a|TABLE 2|here",
    ] {
        assert!(cited(unpaged).concat().is_empty(), "{unpaged}");
    }
}

#[test]
fn a_list_within_an_article_is_no_article() {
    let text = "7. A|8. here|1. a|2. here|9. here|# Index|here";
    assert_eq!(cited(text), ["art. 8", "art. 8", "art. 9", ""]);
    let runs_on = "1. A|2. B|1. a|2. here|3. here|1. a|4. here";
    assert_eq!(cited(runs_on), ["art. 2", "art. 3", "art. 4"]);
    assert_eq!(cited("3. A|4. B|4. B|5. here"), ["art. 5"]);
    assert_eq!(cited("7. A|8. B|# Answers|1. a|2. here"), [""]);
    assert_eq!(cited("# Exercises|1. a|2. here"), ["Exercises"]);
    assert_eq!(cited("§ 5. A|1. a|2. here"), ["art. 5"]);
}

#[test]
fn an_example_ends_with_its_article() {
    let text = "[Pg 3]|4. A|Ex. 2. Take here|5. here";
    assert_eq!(cited(text), ["p. 3, art. 4, Ex. 2", "p. 3, art. 5"]);
}

#[test]
fn only_a_web_address_is_a_scan() {
    let scan = |address: &str| {
        let text = format!("---\nscan: {address}\n---\n[Pg 5] words");
        let places = places(&text);
        (places.scan(text.len()), places.refused_scan.is_some())
    };
    let link = Some("https://example.org/b#n5".to_owned());
    assert_eq!(scan("\"https://example.org/b#n{page}\""), (link, false));
    for other in [
        "javascript:alert({page})",
        "file:///{page}",
        "https://a\"b/{page}",
    ] {
        assert_eq!(scan(other), (None, true), "{other}");
    }
}
