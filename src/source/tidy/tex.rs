//! What a TeX file holds besides its text: the preamble, `% comments`, `\begin{itemize}`.

use super::{Pattern, Tidy};
use crate::source::marks::BLANK;

/// The first of these tells markdown, which may quote TeX, from TeX itself.
static SIGN: Pattern = Pattern::new(
    &[
        "\\document",
        "\\begin{document}",
        "section",
        "\\chapter",
        "%",
    ],
    r"(?mR)^\x{feff}?[ \t]*(```|~~~|#+ |\\(?:document[cs]|begin\{document|(?:sub)?section\*?\{|chapter\*?\{)|%)|[.$}\]] +(%) ",
);
static COMMENT: Pattern = Pattern::new(&["%"], r"(?mR)(?:^|[^\\])(?:\\\\)*(%.*)");
static PREAMBLE: Pattern = Pattern::new(&[r"\begin{document}"], r"(?s)\A(.*?\\begin\{document\})");
static POSTAMBLE: Pattern = Pattern::new(&[r"\end{document}"], r"(?s)(\\end\{document\}.*)");
static HEADING: Pattern = Pattern::new(
    &["section", "chapter"],
    r"(?mR)^(\\(?:(?:sub)*section|chapter)\*?\{).*(\})",
);
static ENVIRONMENT: Pattern = Pattern::new(&[r"\begin"], r"(\\(?:begin|end)\{([A-Za-z]+)\*?\})");

const MATHEMATICAL: [&str; 11] = [
    "equation", "align", "array", "gather", "multline", "split", "cases", "matrix", "math",
    "tabular", "eqn",
];

pub fn tidy(text: &mut Tidy) {
    let first = text.matches(&SIGN).first().map(|it| it[1].of(&text.0));
    if first.is_none_or(|sign| sign.starts_with(['`', '~', '#'])) {
        return;
    }
    // Short of a whole document, `6%` may be markdown after all.
    let is_whole = text.0.contains(r"\begin{document}");
    for [_, comment, ..] in text.matches(&COMMENT) {
        let before = &text.0[..comment.start];
        if is_whole
            || !before
                .strip_suffix(' ')
                .unwrap_or(before)
                .ends_with(char::is_alphanumeric)
        {
            text.put(comment, "", BLANK);
        }
    }
    text.rewrite(&PREAMBLE, &[""], ' ');
    text.rewrite(&POSTAMBLE, &[""], ' ');
    text.rewrite(&HEADING, &["# ", ""], ' ');
    for [_, whole, name, ..] in text.matches(&ENVIRONMENT) {
        if !MATHEMATICAL.iter().any(|it| name.of(&text.0).contains(it)) {
            text.put(whole, "", ' ');
        }
    }
}
