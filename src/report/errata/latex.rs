//! The errata as a LaTeX document, with a `longtable` for each text.

use super::{Erratum, List, Read, tex};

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
const HEAD: &str = r"\begin{longtable}{@{}R{.13}R{.25}R{.25}R{.12}R{.15}@{}}
Place & For & Read & Cause & Note \\ \hline \endhead
";

pub fn document(lists: &[List]) -> String {
    let table = |list: &List| {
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
        Read::Reading(reading) => quoted(reading),
        Read::Remark(remark) => format!("\\emph{{{}}}", tex::text(remark)),
    };
    let (place, note) = (tex::text(&erratum.cited), tex::text(&erratum.note));
    let (printed, cause) = (quoted(&erratum.printed), erratum.cause);
    format!("{place} & {printed} & {read} & {cause} & {note} \\\\\n")
}
