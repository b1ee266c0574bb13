//! `errata` in its four formats, on a text that tries to be more than text.

mod common;

use std::fs;
use std::process::Command;

use common::{folder, run};

/// The coefficient 16 should be 10.
const BOOK: &str = r#"---
scan: https://example.org/scan?leaf={page}&zoom=2
---

<pb n="12"/>

34. Solve $x^3 - 4x^2 + 7x - 13 = 0$. Putting $x = y + 3$, we get

$$y^3 + 5y^2 + 16y - 1 = 0$$

and putting $y = z + 1$, we get $z^3 + 8z^2 + 23z + 15 = 0$.

<pb n="13"/>

Ex. 2. Take $-u = \frac{1}{2} v$ <!-- corrigenda: read $-u = \frac{1}{3} v$, =1+1;@A1 "so" -->

Then $\input{secret} ^^5cinput{secret} \immediate\openout1=made$ <!-- corrigenda: printer,
<b>&</b> | \input{secret} 100% #1 ~ é α ж — ok -->

Then $\text{\input secret} a'_1{}^2 × \sqrt[3]\frac12 \\ & b' ^2$ <!-- corrigenda: author -->

Then $\left( x^2^3 {$ <!-- corrigenda: author -->
"#;

fn errata(arguments: &str) -> String {
    let folder = folder(&[("a_b.md", BOOK.as_bytes())]);
    let (status, out, errors) = run(&folder, &format!("errata a_b.md {arguments}"));
    assert_eq!((status, errors.as_str()), (0, ""));
    out
}

#[test]
fn markdown_cites_the_place_and_links_it_to_the_scan() {
    let out = errata("");
    let row = "| [p. 12, art. 34](<https://example.org/scan?leaf=12&zoom=2>) \
               | $y^3 + 5y^2 + 16y - 1 = 0$ | $y^3 + 5y^2 + 10y - 1 = 0$ | copy |  |";
    assert!(out.contains(row), "{out}");
    assert!(out.contains(r"\<b\>\&\</b\> \| \\input") && out.contains(r"| `\input{secret}"));
}

#[test]
fn no_cell_of_the_csv_would_run() {
    let out = errata("--format csv");
    let rows: Vec<&str> = out.lines().collect();
    assert_eq!(
        rows[0],
        "file,line,page,article,example,for,read,cause,note"
    );
    let emended = r#""a_b.md","15","13","34","Ex. 2","'-u = \frac{1}{2} v","'-u = \frac{1}{3} v","emended","'=1+1;@A1 ""so""""#;
    assert_eq!((rows[2], rows.len()), (emended, 6));
}

#[test]
fn the_transcriptions_own_slips_can_be_left_out() {
    let out = errata("--format csv --no-transcription");
    assert!(!out.contains("16y") && out.lines().count() == 5, "{out}");
}

#[test]
fn an_emendation_is_among_the_errata_of_the_report_too() {
    let text = r"So $6 \times 7 = 48$ <!-- corrigenda: read $6 \times 7 = 42$ -->";
    let folder = folder(&[("a.md", text.as_bytes())]);
    assert!(
        run(&folder, "check a.md --all")
            .1
            .contains("agrees (as emended)")
    );
    assert_eq!(run(&folder, "report a.md").0, 0);
    let page = |name: &str| fs::read_to_string(folder.path().join("reports").join(name)).unwrap();
    assert!(page("report.md").contains(r"= 48` | `6 \times 7 = 42` | emended |"));
    assert!(page("a.html").contains(r"<div><code>6 \times 7 = 42</code></div>"));
}

#[test]
fn the_tei_parses_and_gives_the_text_back() {
    let out = errata("--format tei");
    let tei = roxmltree::Document::parse(&out).unwrap();
    let named = |name| {
        let name = ("http://www.tei-c.org/ns/1.0", name);
        tei.descendants().filter(move |it| it.has_tag_name(name))
    };
    let choice = named("choice").next().unwrap().children();
    let choice: Vec<_> = choice
        .map(|it| (it.tag_name().name(), it.text().unwrap()))
        .collect();
    let (sic, corr) = ("y^3 + 5y^2 + 16y - 1 = 0", "y^3 + 5y^2 + 10y - 1 = 0");
    assert_eq!(choice, [("sic", sic), ("corr", corr)]);
    assert_eq!((named("item").count(), named("b").count()), (5, 0));
    assert!(named("note").any(|it| it.text().unwrap().starts_with("<b>&</b>")));
    let scan = named("ref").next().unwrap().attribute("target");
    assert_eq!(scan, Some("https://example.org/scan?leaf=12&zoom=2"));
}

#[test]
#[ignore = "needs pdflatex"]
fn the_latex_compiles_and_touches_no_file_that_the_text_names() {
    let corpus = concat!(env!("CARGO_MANIFEST_DIR"), "/corpus");
    let latex = errata(&format!("{corpus} --carried --format latex"));
    assert!(latex.contains(r"$-u = \frac{1}{2} v$"), "{latex}");
    let folder = folder(&[("errata.tex", latex.as_bytes()), ("secret.tex", b"words")]);
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args([
        "-halt-on-error",
        "-interaction=nonstopmode",
        "-recorder",
        "errata",
    ]);
    let output = pdflatex.current_dir(&folder).output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stdout)
    );
    let touched = fs::read_to_string(folder.path().join("errata.fls")).unwrap();
    assert!(
        touched.contains("errata.pdf") && !touched.contains("secret") && !touched.contains("made")
    );
}
