//! Formats other than markdown: what is converted, passed over or refused.

mod common;

use std::process::Command;

use common::{folder, run};
use serde_json::Value;
use tempfile::TempDir;

/// The roots are 4 and 5/2, so the second is wrong, as is 13 × 17 = 211.
const CLEAN: &str = r"Solve the equation $2x^2 - 13x + 20 = 0$. One root is $x = 4$, and the other root is $x = \frac{7}{2}$.

We have $$12^2 = 144$$ and $13 \times 17 = 211$.
";

const TEX: &str = r"\documentclass{article}
\newcommand{\sample}{$2 + 2 = 5$}
\begin{document}
\section{Quadratics}
% Not $3 \times 3 = 8$.
Solve the equation $2x^2 - 13x + 20 = 0$. One root is $x = 4$, % and not $x = 6$
and the other root is $x = \frac{7}{2}$.
\begin{quote}
We have \[12^2 = 144\] and $13 \times 17 = 211$.
\end{quote}
\end{document}
$1 + 1 = 3$
";

const HTML: &str = "<p>Solve the equation 2<i>x</i><sup>2</sup> &minus; 13<i>x</i> + 20 = 0. One root is <i>x</i> = 4,
and the other root is <math><mi>x</mi><mo>=</mo><mfrac><mn>7</mn><mn>2</mn></mfrac></math>.</p>

<blockquote>We have 12<sup>2</sup> = 144 and 13 &times; 17 = 211.</blockquote>
";

const WIKI: &str = r"Solve the equation 2''x''<sup>2</sup> − 13''x'' + 20 = 0. One root is ''x'' = 4,<ref>So in the first edition.</ref> and the other root is <math>x = \frac{7}{2}</math>.

We have
:<math>12^2 = 144</math>
and 13 × 17 = 211.
";

const SAMPLES: [(&str, &str, &str); 3] = [
    ("book.tex", "latex", TEX),
    ("book.html", "html", HTML),
    ("book.wiki", "mediawiki", WIKI),
];

fn verdicts(folder: &TempDir, name: &str) -> Vec<String> {
    let (_, out, _) = run(folder, &format!("check {name} --format json"));
    let report: Value = serde_json::from_str(&out).unwrap();
    let claims = report["documents"][0]["claims"].as_array().unwrap();
    let verdict = |claim: &Value| claim["verdict"].as_str().unwrap().to_owned();
    claims.iter().map(verdict).collect()
}

fn samples() -> TempDir {
    let others = SAMPLES.map(|(name, _, text)| (name, text.as_bytes()));
    folder(&[&others[..], &[("clean.md", CLEAN.as_bytes())]].concat())
}

fn clean_verdicts(folder: &TempDir) -> Vec<String> {
    let clean = verdicts(folder, "clean.md");
    let count = |verdict: &str| clean.iter().filter(|it| *it == verdict).count();
    assert!(count("differs") == 2 && count("agrees") >= 2, "{clean:?}");
    clean
}

#[test]
fn a_file_named_outright_is_read_without_its_markup() {
    let folder = samples();
    let clean = clean_verdicts(&folder);
    for name in ["book.tex", "book.html", "book.wiki"] {
        assert_eq!(verdicts(&folder, name), clean, "{name}");
    }
}

#[test]
#[ignore = "needs pandoc"]
fn the_markdown_of_pandoc_has_the_verdicts_of_a_clean_text() {
    let folder = samples();
    let clean = clean_verdicts(&folder);
    let pandoc = |arguments: &str| {
        let mut command = Command::new("pandoc");
        command.args(arguments.split(' ')).current_dir(&folder);
        assert!(command.status().unwrap().success(), "{arguments}");
    };
    pandoc("book.html -o book.docx");
    let formats = SAMPLES.map(|(name, format, _)| (name, format));
    for (name, format) in formats.into_iter().chain([("book.docx", "docx")]) {
        for wrap in ["--wrap=none", "--columns=72", "--columns=30"] {
            pandoc(&format!("{name} -f {format} {wrap} -o book.md"));
            assert_eq!(verdicts(&folder, "book.md"), clean, "{name} {wrap}");
        }
    }
}

#[test]
fn a_walk_says_once_what_it_passed_over() {
    let names = [
        "a/1.tex", "a/2.TEX", "a/c.md", "b/3.tex", "b/4.pdf", "b/5.png", "b/c.md",
    ];
    let folder = folder(&names.map(|name| (name, b"$2 + 2 = 4$".as_slice())));
    let (status, _, errors) = run(&folder, "check a b");
    assert_eq!(status, 0);
    assert_eq!(errors.matches("passed over").count(), 1, "{errors}");
    assert!(
        errors.contains("passed over 3 .tex files, 1 .pdf file;"),
        "{errors}"
    );
    assert!(
        !run(&folder, "check a --exclude *.[tT]*")
            .2
            .contains("passed")
    );
}

#[test]
fn a_pdf_and_a_word_file_are_refused_with_advice() {
    let folder = folder(&[
        ("a.pdf", b"%PDF-1.4\n1 + 1 = 3\n"),
        ("b.docx", b"PK\x03\x04\0"),
    ]);
    for (name, advice) in [("a.pdf", "OCR"), ("b.docx", "pandoc b.docx -o book.md")] {
        let (status, _, errors) = run(&folder, &format!("check {name}"));
        assert_eq!(status, 2);
        assert!(errors.contains(advice), "{errors}");
    }
}
