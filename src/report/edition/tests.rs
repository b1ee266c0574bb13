mod typesetting;

use std::collections::HashSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regex::Regex;

use super::mathml;
use crate::audit::StepKind;
use crate::audit::{Audit, Edit, Finding, Verdict, audit};
use crate::report::{Checked, Site};
use crate::source::{Span, read};

fn render(text: &str, audit: Audit) -> String {
    let checked = Checked {
        path: "text.md".to_owned(),
        document: read(text.to_owned()),
        audit,
    };
    Site::new(&[]).unwrap().add(&checked).unwrap().contents
}

fn page(text: &str) -> String {
    render(text, audit(&read(text.to_owned())))
}

fn fault(id: &str, span: Span, mark: Span, right: &str) -> Finding {
    Finding {
        id: id.to_owned(),
        marks: vec![mark],
        repair: vec![Edit {
            span: mark,
            text: right.to_owned(),
        }],
        ..Finding::new(span, StepKind::Value, Verdict::Differs, "it fails")
    }
}

fn with_faults(text: &str, findings: Vec<Finding>) -> String {
    let audit = Audit {
        findings,
        ..Audit::default()
    };
    render(text, audit)
}

/// The page of a text whose one claim has `wrong` for `right`.
fn with_fault(text: &str, claim: &str, wrong: &str, right: &str) -> String {
    let start = text.find(claim).unwrap();
    let at = start + claim.find(wrong).unwrap();
    let span = Span::new(start, start + claim.len());
    with_faults(
        text,
        vec![fault("one", span, Span::new(at, at + wrong.len()), right)],
    )
}

fn captures<'a>(pattern: &str, html: &'a str) -> Vec<&'a str> {
    let pattern = Regex::new(pattern).unwrap();
    pattern
        .captures_iter(html)
        .map(|found| found.get(1).unwrap().as_str())
        .collect()
}

/// Every element of `<main>` is closed in its turn, and none can run or fetch anything.
fn assert_inert(html: &str) {
    let main = &html[html.find("<main>").unwrap()..html.rfind("<footer>").unwrap()];
    let mut open = Vec::new();
    for tag in main
        .split('<')
        .skip(1)
        .map(|piece| piece.split_once('>').unwrap().0)
    {
        let name = tag.split(' ').next().unwrap();
        assert!(
            !["script", "img", "iframe", "style", "link"].contains(&name),
            "{tag}"
        );
        assert!(
            !tag.contains(" on") && !tag.contains("src=") && !tag.contains("url("),
            "{tag}"
        );
        assert_eq!(tag.contains("href="), tag.contains("href=\"#"), "{tag}");
        match name.strip_prefix('/') {
            Some(name) => assert_eq!(open.pop(), Some(name), "{main}"),
            None if tag.ends_with('/') || ["br", "wbr"].contains(&name) => {}
            None => open.push(name),
        }
    }
    assert!(open.is_empty(), "{open:?}");
    assert_eq!(html.matches("<script").count(), 1);
}

#[test]
fn the_markup_of_a_text_stays_text() {
    for hostile in [
        "<script>alert(1)</script>",
        "</title><script>alert(1)</script>",
        "<b onmouseover=\"alert(1)\">bold</b>",
        "<img src=x onerror=alert(1)>",
        "[link](javascript:alert(1)) <a href=\"javascript:alert(1)\">link</a>",
        "![plate](https://example.invalid/plate.png)",
        "&#60;script&#62; &lt;img src=x&gt; \\<script\\>",
        r"$\operatorname{<img src=x>}$ $\operatorname{\lt script\gt}$",
        r"$\text{</math><script>alert(1)</script>}$ $\href{javascript:alert(1)}{x}$",
        r#"$\begin{align} x \label{"><script>} \tag{<script>} \end{align}$"#,
    ] {
        let text = format!("# {hostile}\n\n{hostile}\n\n1\t{hostile}\n\n```js\n{hostile}\n```\n");
        assert_inert(&page(&text));
        assert_inert(&with_fault(&text, hostile, hostile, hostile));
    }
    assert!(page("An <embed src=x> here").contains("An &lt;embed src=x&gt; here"));
}

#[test]
fn an_operator_has_only_a_plain_name() {
    assert!(mathml::convert(r"\operatorname{tang} x < 1", false).is_some());
    for name in ["<b>", r"\lt b\gt", "<mi>x</mi>", "&"] {
        assert_eq!(
            mathml::convert(&format!(r"\operatorname{{{name}}}"), false),
            None
        );
    }
    assert!(page(r"$\operatorname{<b>}$").contains(r"\operatorname{&lt;b&gt;}</code>"));
}

#[test]
fn deep_nesting_is_shown_as_source() {
    let nests = [
        ("{", "}"),
        ("x^{", "}"),
        (r"\sqrt", ""),
        (r"\frac1", ""),
        (r"\left(", r"\right)"),
    ];
    for (open, close) in nests {
        let nested = |depth| format!("$${} 2{}$$", open.repeat(depth), close.repeat(depth));
        assert!(with_faults(&nested(3), vec![]).contains("<math"), "{open}");
        assert!(with_faults(&nested(20_000), vec![]).contains("<code class=\"source"));
        assert_inert(&with_faults(&nested(mathml::MOST_COMMANDS), vec![]));
    }
}

#[test]
fn a_fault_is_marked_wherever_it_stands() {
    for (text, claim) in [
        ("$$y^3 + 16y - 1 = 0$$", "y^3 + 16y - 1 = 0"),
        (r"So $a = 1, b = \frac{16}{3}$.", r"b = \frac{16}{3}"),
        (
            r"$$\begin{array}{rr} 1 & 2 \\ 3 & 16 \end{array}$$",
            "3 & 16",
        ),
        (r"\begin{align} x &= 16 \tag{2} \end{align}", "x &= 16"),
        ("It has *16 roots* in all.", "16 roots"),
        ("1\t2\n3\t16\n", "3\t16"),
    ] {
        let html = with_fault(text, claim, "16", "10");
        let marked = captures(r#"class="wrong">(?:<mn>)?(\d+)"#, &html);
        // The errata's "for" and "read", the note's, and the claim itself.
        assert_eq!(marked[..5], ["16", "10", "16", "10", "16"], "{text}");
        assert!(!html.contains("<code"), "{text}");
        assert_inert(&html);
    }
}

#[test]
fn a_missing_sign_does_not_accuse_its_neighbour() {
    let span = Span::new(1, 6);
    let html = with_faults("$a = 3$", vec![fault("one", span, Span::at(5), "-")]);
    assert!(html.contains(r#"class="wanting before"><mn>3"#));
    assert!(!html.contains(r#"class="wrong"><mn>3"#));
}

#[test]
fn the_text_keeps_its_headings_emphasis_and_rows() {
    let html =
        page("## Elements\n\nof\n\n# Algebra:\n\nA *fine* and **bold** 2*3*4.\n\n1\t2\n3\t4\n");
    for piece in [
        "<h1>Elements of Algebra</h1>",
        "<h4>Elements</h4>",
        "<i>fine</i>",
        "<b>bold</b>",
        "2*3*4",
        "<tr><td>1</td><td>2</td></tr><tr><td>3</td><td>4</td></tr>",
    ] {
        assert!(html.contains(piece), "{piece}");
    }
}

#[test]
fn a_claim_has_the_method_of_its_example() {
    let text = "Solve the equation $x^2 - 2 = 0$. So $a = 1$ and $b = 2$.";
    let mut audit = audit(&read(text.to_owned()));
    let claim = |(id, method): (&str, _)| {
        let start = text.find(id).unwrap();
        let finding = Finding::new(
            Span::new(start, start + 5),
            StepKind::Value,
            Verdict::Agrees,
            "",
        );
        Finding {
            id: id[..1].to_owned(),
            method,
            ..finding
        }
    };
    audit.findings = [("a =", Some("newton")), ("b =", None)].map(claim).into();
    (audit.examples[0].span.end, audit.givens) = (text.len(), Vec::new());
    let html = render(text, audit);
    assert_eq!(
        captures(r#"id="n-b"[^>]*data-method="(\w*)""#, &html),
        ["newton"]
    );
}

#[test]
fn a_real_text_gives_the_same_bytes_and_every_link_has_its_anchor() {
    let text = include_str!("../../../corpus/ivory.md");
    let html = page(text);
    assert_eq!(html, page(text));
    assert_inert(&html);
    let ids = captures(r#" id="([^"]*)""#, &html);
    let distinct: HashSet<&str> = ids.iter().copied().collect();
    assert_eq!(ids.len(), distinct.len());
    let targets = captures(r##" href="#([^"]*)""##, &html);
    assert!(targets.iter().any(|target| target.starts_with("f-")));
    for target in targets {
        assert!(distinct.contains(target), "{target}");
    }
}

#[test]
fn the_policy_admits_a_template_s_script_by_its_hash() {
    let own = [("edition.js", "abc"), ("edition.css", "p { margin: 7px }")];
    let own = own.map(|(name, text)| (name.to_owned(), text.to_owned()));
    let checked = Checked {
        path: "text.md".to_owned(),
        document: read(String::new()),
        audit: Audit::default(),
    };
    let html = Site::new(&own).unwrap().add(&checked).unwrap().contents;
    // The SHA-256 of "abc" is a test vector of the standard.
    assert!(html.contains("'sha256-ungWv48Bz+pBQUDeXa4iI7ADYaOWF3qctBD/YfIAFa0='"));
    assert!(html.contains("<script>abc</script>") && html.contains("margin: 7px"));
}

const SCRAPS: &str = r"$ $ $$ x 12 é + = ^ _ { } & \\ \ * ** <i> </sup> <b | # [^1] ![ ](a.b) _x_ ~~ <u> &amp; {{a.b}} > --- \frac \sqrt \text{ \left( \right) \tag \begin{array}{r} \end{array}";

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, failure_persistence: None, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_claims_in_any_text_are_anchored_once(
        scraps in prop::collection::vec(prop::sample::select(SCRAPS.split(' ').chain([" ", "   ", "\t", "\n", "\n\n"]).collect::<Vec<_>>()), 0..30),
        is_formula: bool,
        cuts in prop::collection::vec(prop::array::uniform4(0..100usize), 1..4),
    ) {
        let text = format!("So {0}{1}{0}", if is_formula { "$" } else { "" }, scraps.concat());
        let mut findings: Vec<Finding> = cuts.iter().enumerate().map(|(index, cut)| {
            let mut at = cut.map(|share| text.floor_char_boundary(text.len() * share / 100));
            at.sort_unstable();
            fault(&index.to_string(), Span::new(at[0], at[3]), Span::new(at[1], at[2]), "7")
        }).collect();
        findings.sort_by_key(|finding| finding.span);
        let html = with_faults(&text, findings);
        assert_inert(&html);
        for index in 0..cuts.len() {
            prop_assert_eq!(html.matches(&format!(" id=\"f-{index}\"")).count(), 1);
        }
    }
}
