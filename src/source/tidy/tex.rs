//! What a TeX file holds besides its text: the preamble, `% comments`, `\begin{itemize}`.

use super::{BLANK, Pattern, Tidy};

static SIGN: Pattern = Pattern::new(
    &[
        "\\document",
        "\\begin{document}",
        "\\section",
        "\\chapter",
        "\\subsection",
        "%",
    ],
    r"(?m)^\x{feff}?[ \t]*(```|~~~|\\(?:documentclass|documentstyle|begin\{document\}|(?:sub)?section\*?\{|chapter\*?\{)|%)",
);
static COMMENT: Pattern = Pattern::new(&["%"], r"(?mR)(?:^|[^\\])(?:\\\\)*(%.*)");
static PREAMBLE: Pattern = Pattern::new(&[r"\begin{document}"], r"(?s)\A(.*?\\begin\{document\})");
static POSTAMBLE: Pattern = Pattern::new(&[r"\end{document}"], r"(?s)(\\end\{document\}.*)");
static HEADING: Pattern = Pattern::new(
    &["section", "chapter"],
    r"(?m)^(\\(?:(?:sub)*section|chapter)\*?\{).*(\})",
);
static ENVIRONMENT: Pattern = Pattern::new(&[r"\begin"], r"(\\(?:begin|end)\{([A-Za-z]+)\*?\})");

const MATHEMATICAL: [&str; 11] = [
    "equation", "align", "array", "gather", "multline", "split", "cases", "matrix", "math",
    "tabular", "eqn",
];

pub fn tidy(text: &mut Tidy) {
    // A markdown text may quote TeX in a fence.
    let first = text.matches(&SIGN).first().map(|it| it[1].of(&text.0));
    if !first.is_some_and(|sign| sign.starts_with(['\\', '%'])) {
        return;
    }
    text.rewrite(&COMMENT, &[""], BLANK);
    text.rewrite(&PREAMBLE, &[""], ' ');
    text.rewrite(&POSTAMBLE, &[""], ' ');
    text.rewrite(&HEADING, &["# ", ""], ' ');
    for [_, whole, name, ..] in text.matches(&ENVIRONMENT) {
        if !MATHEMATICAL.iter().any(|it| name.of(&text.0).contains(it)) {
            text.put(whole, "", ' ');
        }
    }
}
