//! The dialects of markdown, and the marks that a converter leaves in it: `x\^2`, `*x*^2^`, `9[^1]`.

use super::{Pattern, Tidy};
use crate::source::formulas::{has_blank_line, has_word};
use crate::source::marks::{BLANK, LEVEL, LOWER, RAISE};
use crate::source::{Span, lines};

static FENCE: Pattern = Pattern::new(
    &["markdown", "`md", "~md", "` md"],
    r"(?mR)^\x{feff}? {0,3}((?:```+|~~~+) *([^`~\s]*)) *$",
);
static QUOTATION: Pattern = Pattern::new(
    &["\n>", "\r>", " > ", "> "],
    r"(?mR)^\x{feff}?((?: {0,3}>.*(?:\r\n|[\r\n]|\z))+)",
);
static BACKSLASHES: Pattern = Pattern::new(&[r"\\"], r"(\\+)");
static DOUBLED: Pattern = Pattern::new(
    &[r"\\"],
    r"(?-u)(\\\\)(?:[)\]]|[a-z]{3,}\{|(?:[dt]?frac|sqrt|cdot|times|div|left|right|[lc]?dots|quad|approx|alpha|beta|theta|pm |pi )|sin |cos |tan |log )",
);
static DIRECTIVE: Pattern = Pattern::new(&["{math}"], r"(?mR)^ {0,3}```+ ?(\{math\})");
static COLONS: Pattern = Pattern::new(&[":{math}"], r"(?s)(:::+\{math\}).*?(:::+)");
static OPTION: Pattern = Pattern::new(
    &["{math}"],
    r"(?mR)^ *(:(?:label|name|nowrap|class|enumerated):.*)",
);
static ROLE: Pattern = Pattern::new(&["{math}`", ":math:`"], r"(\{math\}`|:math:`)[^`]+(`)");
static IMAGE: Pattern = Pattern::new(
    &["!["],
    r"(!\[\$*)((?:[^\[\]$\n]|\[[^\[\]\n]*\])+)(\$*\]\((?:[^()\n]|\([^()\n]*\))*\)(?:\{[^{}\n]*\})?)",
);
static IMAGE_TAG: Pattern =
    Pattern::new(&["<img"], r#"(<img\s[^<>]*?alt="\$*)([^"$]+)(\$*"[^<>]*>)"#);
static ESCAPED_DOLLARS: Pattern = Pattern::new(
    &[r"\$"],
    r"(?:^|[\s(])(\\\$(?:\\\$)?)([^$\s](?:[^$\n]*[^$\s\\])?)(\\\$(?:\\\$)?)(?:[\s,;:)?]|\.(?:\s|$)|$)",
);
static ESCAPE: Pattern = Pattern::new(
    &[
        r"\^", r"\=", r"\+", r"\-", r"\<", r"\>", r"\*", r"\_", r"\'",
    ],
    r"[^\\](\\)[-+=^<>]|[0-9A-Za-z)*] ?(\\)[*_']",
);
static FOOTNOTE: Pattern = Pattern::new(
    &["[^", "^\\[", "<sup>", "<ref"],
    r"(\[\^[^\]\s]+\]|\^\\\[[0-9]+\\\]\^|<sup>(?:\[[^<]{1,40}|[0-9*]{1,2}\)|<a\s[^<>]*>[^<]*</a>)</sup>|<ref(?:\s[^<>]*)?/>)",
);
static FOOTNOTE_AFTER_FIGURES: Pattern = Pattern::new(
    &["[", "^{*", "^*", "dagger", "\\ast"],
    r"[0-9][.,;$]*(\[[0-9]{1,3}\]|\^(?:\*|\\d?dagger|\{(?:\*+|\\ast|\\d?dagger)\}))",
);
/// In `x^2+y^2` the two carets are no pair, since an exponent follows the second.
static RAISED: Pattern = Pattern::new(
    &["^"],
    r"(\^)(?:[-−]?[0-9]+|[a-z]+)(\^)(?:[^0-9{]|$)|(\^)[^\s^{}$\\=]+(\^)(?:[\s*,;+=)]|\.\s|$)",
);
static LOWERED: Pattern = Pattern::new(
    &["~"],
    r"(?:\*|(?-u:\b)[A-Za-z]|[0-9][A-Za-z])(~)(?:[0-9]+|\*?[a-z]\*?(?:[-−+][0-9])?)(~)",
);

pub fn tidy(text: &mut Tidy) {
    pages(text);
    quotations(text);
    doubled_backslashes(text);
    text.rewrite(&OPTION, &[""], ' ');
    text.rewrite(&DIRECTIVE, &["math"], ' ');
    text.rewrite(&COLONS, &["$$", "$$"], ' ');
    text.rewrite(&ROLE, &["$", "$"], BLANK);
    text.rewrite(&FOOTNOTE, &[""], BLANK);
    text.rewrite(&FOOTNOTE_AFTER_FIGURES, &[""], BLANK);
    for pattern in [&ESCAPED_DOLLARS, &IMAGE, &IMAGE_TAG] {
        for [_, open, inner, close, _] in text.matches(pattern) {
            let inner = inner.of(&text.0);
            let is_letter = inner.len() == 1 && inner.contains(char::is_alphabetic);
            if is_letter || (inner.contains(['=', '^', '\\']) && !has_word(inner)) {
                text.put(open, r"\(", BLANK);
                text.put(close, r"\)", BLANK);
            }
        }
    }
    text.rewrite(&ESCAPE, &["", ""], BLANK);
    let [raise, lower, level] = [RAISE, LOWER, LEVEL].map(String::from);
    text.rewrite(&RAISED, &[&raise, &level, &raise, &level], BLANK);
    text.rewrite(&LOWERED, &[&lower, &level], BLANK);
}

/// A fence marked `markdown` holds a page of the text, which may have fences of its own.
fn pages(text: &mut Tidy) {
    let mut open: Vec<bool> = Vec::new();
    for [_, line, language, ..] in text.matches(&FENCE) {
        let mut is_page = matches!(language.of(&text.0), "markdown" | "md");
        match open.pop_if(|_| language.is_empty()) {
            Some(was_page) => is_page = was_page,
            None => open.push(is_page),
        }
        if is_page {
            text.put(line, "", ' ');
        }
    }
}

/// One line that opens with `>` in the midst of a paragraph is a wrapped inequality.
fn quotations(text: &mut Tidy) {
    for [_, block, ..] in text.matches(&QUOTATION) {
        let lines = lines::split(&text.0, block);
        let before = text.0[..block.start].trim_end_matches('\u{feff}');
        let before = before.strip_suffix('\n').unwrap_or(before);
        let before = before
            .strip_suffix('\r')
            .unwrap_or(before)
            .trim_end_matches(' ');
        let opens = before.is_empty() || before.ends_with(['\n', '\r', ':', '.']);
        if opens || lines.iter().filter(|line| !line.is_empty()).count() > 1 {
            for line in lines {
                let own = line.of(&text.0);
                let marks = own.len() - own.trim_start_matches([' ', '>']).len();
                let marks = own[..marks].rfind('>').map_or(0, |at| at + 1);
                text.put(Span::new(line.start, line.start + marks), "", ' ');
            }
        }
    }
}

/// `\\frac` is no end of a row. Where no command of a paragraph has one backslash, each was doubled.
fn doubled_backslashes(text: &mut Tidy) {
    let doubled = text.matches(&DOUBLED);
    if doubled.is_empty() {
        return;
    }
    let runs: Vec<Span> = text.matches(&BACKSLASHES).iter().map(|it| it[1]).collect();
    let paragraphs = runs.chunk_by(|a, b| !has_blank_line(&text.0[a.end..b.start]));
    let is_doubled = |runs: &&[Span]| {
        let first = doubled.partition_point(|it| it[1].start < runs[0].start);
        let is_within = |it: &[Span; 5]| it[1].end <= runs[runs.len() - 1].end;
        doubled.get(first).is_some_and(is_within)
            && runs.iter().all(|run| {
                run.len() % 2 == 0 || !text.0[run.end..].starts_with(char::is_alphabetic)
            })
    };
    for run in paragraphs.filter(is_doubled).collect::<Vec<_>>().concat() {
        text.put(Span::new(run.start, run.start + run.len() / 2), "", BLANK);
    }
}
