use pulldown_cmark::{Event, Options, Parser, Tag};
use serde_json::{Value, json};

use super::*;
use crate::audit::StepKind;
use crate::audit::{Cause, Edit, Finding, Given, Reason, Verdict};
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
            StepKind::Substitution,
            Verdict::Differs,
            "putting x = y + 3 gives 10y",
        )
    };
    let carried = Finding {
        carried_from: Some(equation),
        ..Finding::new(
            span(TEXT, "z = 4"),
            StepKind::Root,
            Verdict::Carried,
            "z follows from line 3",
        )
    };
    let sound = Finding::new(given, StepKind::Value, Verdict::Agrees, "it holds");
    checked("example.md", TEXT, vec![sound, fault, carried])
}

fn list(texts: &[Checked], format: Format, shown: Shown) -> String {
    let mut out = Vec::new();
    let mut listing = Listing::new(&mut out, format, shown);
    texts
        .iter()
        .for_each(|text| listing.add(text, None).unwrap());
    listing.finish().unwrap();
    anstream::adapter::strip_str(&String::from_utf8(out).unwrap()).to_string()
}

#[test]
fn text_underlines_the_fault_and_gives_its_repair() {
    let out = list(&[sample()], Format::Text, Shown::Faults);
    let expected = [
        "differs (copy): for 16y read 10y",
        " --> example.md:3:16",
        "  |",
        "3 | $$y^3 + 5y^2 + 16y - 1 = 0$$",
        "  |                ^^^ 10y",
        "  |",
        "  = the coefficient of y should be 10",
        "  = putting x = y + 3 gives 10y",
        "  = line 7 is built on 10",
    ];
    assert!(out.starts_with(&expected.join("\n")), "{out}");
    assert!(
        out.contains(
            "\n3 claims in 1 text: 1 agrees, 0 close, 1 differs, 1 carried, 0 unchecked\n"
        )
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
            ..Finding::new(span(&text, "12 34"), StepKind::Root, Verdict::Differs, "no")
        };
        let out = list(
            &[checked("a.md", &text, vec![finding])],
            Format::Text,
            Shown::Faults,
        );
        assert!(out.contains('^'), "{out}");
        assert!(out.lines().all(|line| line.chars().count() < 250), "{out}");
    }
}

#[test]
fn a_text_without_claims_says_so() {
    let out = list(&[checked("a.md", "", vec![])], Format::Text, Shown::Faults);
    assert!(out.starts_with("a.md: no claims found\n"));
}

#[test]
fn brief_lists_faults_unless_all_are_asked_for() {
    assert_eq!(
        list(&[sample()], Format::Brief, Shown::Faults),
        "example.md:3:16: differs (copy): for 16y read 10y\n\
         example.md:5:4: carried: z = 4: z follows from line 3\n"
    );
    assert_eq!(
        list(&[sample()], Format::Brief, Shown::All).lines().count(),
        3
    );
}

/// One equation of each standing that is no fault.
fn doubtful() -> Checked {
    let text = "Let $a = 12$ and $b = 5$.\n\nThen $a + b = 11$, and $c = d$.\n";
    let figure = span(text, "11");
    let query = Finding {
        id: "query".to_owned(),
        query: true,
        reason: Some(Reason::Doubtful),
        marks: vec![figure],
        repair: vec![Edit::new(figure, "17")],
        ..Finding::new(
            span(text, "a + b = 11"),
            StepKind::Derivation,
            Verdict::Unchecked,
            "it fails",
        )
    };
    let unchecked = Finding::new(
        span(text, "c = d"),
        StepKind::Equation,
        Verdict::Unchecked,
        "it is alone",
    );
    let mut checked = checked("a.md", text, vec![query, unchecked]);
    let given = |(piece, borne_out)| Given {
        span: span(text, piece),
        borne_out,
    };
    checked.audit.givens = [("a = 12", true), ("b = 5", false)].map(given).into();
    checked
}

#[test]
fn every_equation_is_counted_and_is_listed_on_request() {
    assert_eq!(
        list(&[doubtful()], Format::Text, Shown::Faults),
        "2 claims in 1 text: 0 agree, 0 close, 0 differ, 0 carried, 2 unchecked (1 of them queried)\n\
         2 givens: 1 borne out by later work, 1 not\n\
         3 of 4 equations must still be compared with the page; see --queries and --all\n"
    );
    let all = [
        "a.md:1:6: given (borne out): a = 12\n",
        "a.md:1:19: given: b = 5\n",
        "a.md:3:15: query: for 11 read 17\n",
        "a.md:3:25: unchecked (no-premises): c = d: it is alone\n",
    ];
    assert_eq!(list(&[doubtful()], Format::Brief, Shown::All), all.concat());
    assert_eq!(list(&[doubtful()], Format::Brief, Shown::Queries), all[2]);
}

#[test]
fn a_new_query_fails_no_baseline_and_opens_no_alert() {
    let worse = Baseline::default().compare("a.md", &doubtful()).worse;
    assert_eq!(worse, [false, false]);
    let results = |shown| {
        let log: Value = serde_json::from_str(&list(&[doubtful()], Format::Sarif, shown)).unwrap();
        log["runs"][0]["results"].clone()
    };
    assert_eq!(results(Shown::Faults), json!([]));
    let query = &results(Shown::Queries)[0];
    assert_eq!([&query["kind"], &query["level"]], ["review", "none"]);
    assert!(query["fixes"].is_null());
}

#[test]
fn a_page_counts_and_marks_every_equation_and_says_which_to_compare() {
    let mut site = Site::new(&[]).unwrap();
    let html = site.add(&doubtful()).unwrap().contents;
    for piece in [
        "<b>1</b> given and borne out",
        "<b>1</b> given only",
        "<b>1</b> queried",
        "<b>1</b> unchecked",
        "3 equations (75%) could not be checked",
        "can settle 3 of the 4 equations",
        r#"class="claim borne-out" id="f-given-1-6""#,
        r#"class="claim given" id="f-given-1-19""#,
        r#"class="claim unchecked query" data-claim="query""#,
        r#"<table id="errata" hidden>"#,
        r#"<table id="queries">"#,
    ] {
        assert!(html.contains(piece), "{piece}");
    }
    site.add(&sample()).unwrap();
    let rest = site.finish().unwrap();
    assert!(rest[0].contents.contains("1 fault in 7 equations"));
    assert!(
        rest[1]
            .contents
            .contains("- query: 3\n- unchecked: 3\n- given: 1\n")
    );
}

#[test]
fn an_overstated_accuracy_stands_apart_with_its_hedge() {
    let text = "So much is sure. Then $x = 1.2$ is *probably* true to six places. We go on.";
    let finding = Finding {
        cause: Some(Cause::Author),
        ..Finding::new(
            span(text, "true to six places"),
            StepKind::Accuracy,
            Verdict::Differs,
            "no",
        )
    };
    let mut site = Site::new(&[]).unwrap();
    let page = site
        .add(&checked("a.md", text, vec![finding]))
        .unwrap()
        .contents;
    assert!(page.contains(r#"<table id="errata" hidden>"#));
    for html in [&page, &site.finish().unwrap()[0].contents] {
        let (_, rest) = html.split_once(">Overstated accuracy</h2>").unwrap();
        assert!(
            rest.contains("“Then <math") && rest.contains("<i>probably</i> true to six places.”")
        );
    }
}

#[test]
fn json_lists_every_claim() {
    let out: Value =
        serde_json::from_str(&list(&[sample(), sample()], Format::Json, Shown::Faults)).unwrap();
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
            "corrections": [{"for": "16y", "read": "10y"}],
            "rests_on": [1], "carried_from": null, "query": false, "reason": null,
            "place": {"page": null, "article": null, "example": null}, "scan": null,
            "ruling": null, "reading": null, "note": null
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
        ..Finding::new(
            Span::new(0, text.len()),
            StepKind::Root,
            Verdict::Unchecked,
            text,
        )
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
