//! The errata as a LaTeX document, with a `longtable` for each text.

use super::{ErrataList, Erratum, Read, tex};

const PREAMBLE: &str = r##"\documentclass{article}
\usepackage{amsmath,amssymb,array,longtable}
\usepackage[margin=2cm]{geometry}
% A character that pdfLaTeX has no glyph for is shown by its number.
\providecommand\codepoint[1]{\ifdefined\Umathchar\symbol{"#1}\else[U+#1]\fi}
\newcolumntype{R}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\renewcommand\arraystretch{1.5}
\begin{document}
\section*{Errata}
"##;
const HEAD: &str = r"\begin{longtable}{@{}R{.18}R{.63}R{.14}@{}}
Place & Erratum & Cause \\ \hline \endhead
";

pub fn document(lists: &[ErrataList]) -> String {
    let table = |list: &ErrataList| {
        let body = match list.errata.iter().map(row).collect::<String>() {
            rows if rows.is_empty() => "None were found.".to_owned(),
            rows => format!("{HEAD}{rows}\\end{{longtable}}"),
        };
        format!("\\subsection*{{{}}}\n{body}\n", tex::text(&list.path))
    };
    let tables: String = lists.iter().map(table).collect();
    format!("{PREAMBLE}{tables}\\end{{document}}\n")
}

fn row(erratum: &Erratum) -> String {
    let set = |piece: &str, is_formula: bool| match is_formula.then(|| tex::formula(piece)) {
        Some(Some(formula)) => format!("${formula}$"),
        Some(None) => format!("\\texttt{{{}}}", tex::text(piece)),
        None => tex::text(piece),
    };
    // A claim in words may hold formulas between dollars.
    let quoted = |printed: &str| match printed.matches('$').count() % 2 {
        0 if !erratum.is_formula => (printed.split('$').zip([false, true].iter().cycle()))
            .map(|(piece, is_formula)| set(piece, *is_formula))
            .collect(),
        _ => set(printed, erratum.is_formula),
    };
    let read = match &erratum.read {
        Read::Reading(reading) => format!("\\emph{{read}} {}", quoted(reading)),
        Read::Remark(remark) => remarked(remark),
    };
    let word = if matches!(erratum.read, Read::Reading(_)) {
        "for"
    } else {
        "in"
    };
    let printed = format!("\\emph{{{word}}} {}", quoted(&erratum.printed));
    let mut lines = vec![printed, read, tex::text(&erratum.note)];
    lines.retain(|line| !line.is_empty());
    let (place, cause) = (tex::text(&erratum.cited), erratum.cause);
    format!("{place} & {} & {cause} \\\\\n", lines.join("\\newline\n  "))
}

/// A remark quotes its formulas without dollars, so they are known as what stands between its words.
fn remarked(remark: &str) -> String {
    let is_word = |piece: &str| piece.len() > 1 && piece.chars().all(char::is_alphabetic);
    let pieces: Vec<&str> = remark.split(' ').collect();
    let runs = pieces.chunk_by(|a, b| is_word(a) == is_word(b)).map(|run| {
        let run = run.join(" ");
        let formula = tex::formula(&run).filter(|_| run.contains(['\\', '^', '_']));
        formula.map_or_else(|| tex::text(&run), |formula| format!("${formula}$"))
    });
    runs.collect::<Vec<_>>().join(" ")
}
