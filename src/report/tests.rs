use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

use super::*;
use crate::audit::{Cause, Edit, Finding, Verdict};
use crate::source::{Span, read};

const TEXT: &str = "Take $x = y + 3$.\n\n$$y^3 + 5y^2 + 16y - 1 = 0$$\n\né $z = 4$\n";

fn span(text: &str, piece: &str) -> Span {
    let start = text.find(piece).unwrap();
    Span::new(start, start + piece.len())
}

fn checked(path: &str, text: &str, findings: Vec<Finding>) -> Checked {
    Checked {
        path: path.to_owned(),
        document: read(text.to_owned()),
        audit: Audit {
            findings,
            ..Audit::default()
        },
    }
}

fn sample() -> Checked {
    let given = span(TEXT, "x = y + 3");
    let equation = span(TEXT, "y^3 + 5y^2 + 16y - 1 = 0");
    let fault = Finding {
        id: "fault".to_owned(),
        cause: Some(Cause::Copy),
        computed: Some("y^3 + 5y^2 + 10y - 1 = 0".to_owned()),
        headline: Some("the coefficient of y should be 10".to_owned()),
        evidence: Some("line 7 is built on 10".to_owned()),
        marks: vec![span(TEXT, "16")],
        repair: vec![Edit {
            span: span(TEXT, "16"),
            text: "10".to_owned(),
        }],
        rests_on: vec![given],
        ..Finding::new(
            equation,
            "substitution",
            Verdict::Differs,
            "putting x = y + 3 gives 10y",
        )
    };
    let carried = Finding {
        carried_from: Some(equation),
        ..Finding::new(
            span(TEXT, "z = 4"),
            "root",
            Verdict::Carried,
            "z follows from line 3",
        )
    };
    let sound = Finding::new(given, "value", Verdict::Agrees, "it holds");
    checked("example.md", TEXT, vec![sound, fault, carried])
}

fn list(texts: &[Checked], format: Format, all: bool) -> String {
    let mut out = Vec::new();
    let mut listing = Listing::new(&mut out, format, all);
    texts
        .iter()
        .for_each(|text| listing.add(text, None).unwrap());
    listing.finish().unwrap();
    anstream::adapter::strip_str(&String::from_utf8(out).unwrap()).to_string()
}

#[test]
fn text_underlines_the_fault_and_gives_its_repair() {
    let out = list(&[sample()], Format::Text, false);
    let expected = [
        "differs (copy): the coefficient of y should be 10",
        " --> example.md:3:16",
        "  |",
        "3 | $$y^3 + 5y^2 + 16y - 1 = 0$$",
        "  |                ^^ 10",
        "  |",
        "  = putting x = y + 3 gives 10y",
        "  = line 7 is built on 10",
    ];
    assert!(out.starts_with(&expected.join("\n")), "{out}");
    assert!(
        out.ends_with("3 claims in 1 text: 1 agrees, 0 close, 1 differs, 1 carried, 0 unchecked\n")
    );
}

#[test]
fn text_trims_long_lines_and_takes_any_marks() {
    let text = format!("{0} 12 34 {0} 56 {0}\r\n\t78\r\n", "é word".repeat(200));
    let end = text.len();
    for marks in [
        vec![span(&text, "12")],
        vec![span(&text, "12"), span(&text, "34")],
        vec![span(&text, "12"), span(&text, "56")],
        vec![span(&text, "56"), span(&text, "78")],
        vec![Span::at(end - 2)],
        vec![Span::at(end)],
        vec![Span::new(1, end + 9)],
    ] {
        let finding = Finding {
            marks,
            ..Finding::new(span(&text, "12 34"), "root", Verdict::Differs, "no")
        };
        let out = list(
            &[checked("a.md", &text, vec![finding])],
            Format::Text,
            false,
        );
        assert!(out.contains('^'), "{out}");
        assert!(out.lines().all(|line| line.chars().count() < 250), "{out}");
    }
}

#[test]
fn a_text_without_claims_says_so() {
    let out = list(&[checked("a.md", "", vec![])], Format::Text, false);
    assert!(out.starts_with("a.md: no claims found\n"));
}

#[test]
fn brief_lists_faults_unless_all_are_asked_for() {
    assert_eq!(
        list(&[sample()], Format::Brief, false),
        "example.md:3:16: differs (copy): the coefficient of y should be 10\n\
         example.md:5:4: carried: z = 4: z follows from line 3\n"
    );
    assert_eq!(list(&[sample()], Format::Brief, true).lines().count(), 3);
}

#[test]
fn json_lists_every_claim() {
    let out: Value =
        serde_json::from_str(&list(&[sample(), sample()], Format::Json, false)).unwrap();
    let claims = &out["documents"][1]["claims"];
    assert_eq!(out["version"], 1);
    assert_eq!(
        claims[1],
        json!({
            "id": "fault", "line": 3, "column": 3, "span": [21, 45], "example": null,
            "kind": "substitution", "method": null, "verdict": "differs", "cause": "copy",
            "printed": "y^3 + 5y^2 + 16y - 1 = 0", "computed": "y^3 + 5y^2 + 10y - 1 = 0",
            "headline": "the coefficient of y should be 10",
            "explanation": "Putting x = y + 3 gives 10y. Line 7 is built on 10.",
            "marks": [[34, 36]], "repair": [{"span": [34, 36], "text": "10"}],
            "repaired": "y^3 + 5y^2 + 10y - 1 = 0", "sic": false,
            "rests_on": [1], "carried_from": null, "query": false, "reason": null
        })
    );
    assert_eq!(claims[2]["carried_from"], "fault");
    assert_eq!(claims[2]["explanation"], "z follows from line 3.");
}

#[test]
fn pages_show_printed_and_computed_values() {
    let mut site = Site::new(&[]).unwrap();
    let html = site.add(&sample()).unwrap().contents;
    for piece in [
        "<mn>16</mn>",
        "<mn>10</mn>",
        "data-cause=\"copy\"",
        "It holds.",
    ] {
        assert!(html.contains(piece), "{piece} in {html}");
    }
    let markdown = site.finish().unwrap().remove(1).contents;
    for piece in ["16y - 1 = 0", "10y - 1 = 0", "(copy)", "z = 4", "It holds."] {
        assert!(markdown.contains(piece), "{piece} in {markdown}");
    }
}

#[test]
fn every_text_gets_a_page_of_its_own() {
    let mut site = Site::new(&[]).unwrap();
    let names = ["a/x.md", "b/X.txt", "x-2.md", "index.md", "<stdin>", "#.md"]
        .map(|path| site.add(&checked(path, "", vec![])).unwrap().name);
    assert_eq!(
        names,
        [
            "x.html",
            "X-2.html",
            "x-2-2.html",
            "index-2.html",
            "stdin.html",
            "text.html"
        ]
    );
}

#[test]
fn pages_escape_what_they_quote() {
    let text = "<script>a\\|b | `c`\n[d](e) *f*";
    let finding = Finding {
        computed: Some("<script>".to_owned()),
        ..Finding::new(Span::new(0, text.len()), "root", Verdict::Unchecked, text)
    };
    let mut site = Site::new(&[]).unwrap();
    let page = site
        .add(&checked("<script>.md", text, vec![finding]))
        .unwrap();
    let rest = site.finish().unwrap();
    assert_eq!(page.contents.matches("<script").count(), 1);
    assert!(!rest[0].contents.contains("<script"));
    let mut shown = String::new();
    for event in Parser::new_ext(&rest[1].contents, Options::ENABLE_TABLES) {
        match event {
            Event::Text(piece) => shown.push_str(&piece),
            Event::Html(own) if own.contains("details>") || own.starts_with("<summary>") => {}
            Event::Html(_) | Event::InlineHtml(_) | Event::Start(Tag::Link { .. }) => {
                panic!("{event:?}")
            }
            _ => {}
        }
    }
    assert_eq!(shown.matches(&text.replace('\n', " ")).count(), 2);
}
