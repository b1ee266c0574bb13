//! Cuts a table into lines, and a line into stretches: `43 ) 149` into `43` and `149`.

use std::sync::LazyLock;

use regex::Regex;

use crate::notation::{MAX_FORMULA, Table};
use crate::source::{Span, pattern};

/// What stands between two cuts.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub span: Span,
    /// Only the edges of cells, or spaces, part it from the one before.
    pub adjoins: bool,
    pub is_label: bool,
}

#[derive(Default)]
pub struct CutLine {
    pub stretches: Vec<Stretch>,
    pub has_words: bool,
    pub ruled: bool,
}

/// The most workings that stand side by side.
const MOST_PANELS: usize = 8;

static ARRAY: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"\\begin\{[a-zA-Z*]+\}(?:\{(?:[^{}]|\{[^{}]*\})*\})?|\\end\{[a-zA-Z*]+\}")
});
static CUT: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?x) (?<above>\\(?:hline|midrule|cline\{[^{}]*\}|overline\s*\{))
        | (?<below>\\underline\s*\{ | </?u> | <hr\s?/?> | [-=_—―─]{2,}(?:\+[-=]+)*)
        | (?<words>\\(?:text[a-z]*|mbox)\s*\{[^{}]*[^\W\d][^{}]*\})
        | (?<edge><!--.*?--> | \\q?quad | &(?:nbsp;)? | [|\t] | </?t[dh][^<>]*> | \s{2,})
        | (?<mark>\\(?:[lrm]?vert|mid|div)\b | [=÷:] | (?:\.\s?){3,} | </?tr[^<>]*>)
        | (?<bracket>[()])
        | (?<letters>[^\W\d_]{2,})
        | \\[a-zA-Z]+ | \\. | </?[a-z]+>",
    )
});

/// The lines of each working that a table may hold.
pub fn of(source: &str, table: &Table) -> Vec<Vec<Span>> {
    match table.typed {
        _ if table.extent.len() > MAX_FORMULA => Vec::new(),
        true => panels(source, table.extent),
        false => arrays(source, table.extent),
    }
}

/// The arrays of a formula, each as its rows.
fn arrays(source: &str, extent: Span) -> Vec<Vec<Span>> {
    let marks = ARRAY.find_iter(extent.of(source)).map(|it| it.range());
    let arrays = between(extent, marks).into_iter();
    arrays.map(|array| split(source, array, r"\\")).collect()
}

/// The lines of a typed table, and then those of each working that stands under or beside another.
fn panels(source: &str, extent: Span) -> Vec<Vec<Span>> {
    if extent.of(source).contains("</tr>") {
        return vec![split(source, extent, "</tr>")];
    }
    let start = source[..extent.start]
        .rfind(['\n', '\r'])
        .map_or(0, |at| at + 1);
    let ending = if extent.of(source).contains('\n') {
        "\n"
    } else {
        "\r"
    };
    let uncommented = |line: Span| {
        let last = line
            .of(source)
            .trim_end()
            .strip_suffix("-->")
            .and_then(|it| it.rfind("<!--"));
        last.map_or(line, |at| Span::new(line.start, line.start + at))
    };
    let lines = split(source, Span::new(start, extent.end), ending);
    let lines: Vec<_> = lines.into_iter().map(uncommented).collect();
    let stacks = lines.split(|line| line.of(source).trim().is_empty());
    let mut all = vec![lines.clone()];
    for stack in stacks {
        all.extend((stack.len() < lines.len()).then(|| stack.to_vec()));
        all.extend(side_by_side(source, stack));
    }
    all
}

/// The parts of some lines that two blank columns or more divide, if there are any such.
fn side_by_side(source: &str, lines: &[Span]) -> Vec<Vec<Span>> {
    let mut inked = Vec::new();
    for line in lines {
        for (column, letter) in line.of(source).chars().enumerate() {
            inked.resize(inked.len().max(column + 1), false);
            inked[column] |= !letter.is_whitespace();
        }
    }
    let opens = |at: &usize| inked[*at] && inked[at.saturating_sub(2)..*at].iter().all(|it| !it);
    let mut edges: Vec<_> = (0..inked.len()).filter(opens).collect();
    if !(2..=MOST_PANELS).contains(&edges.len())
        || lines
            .iter()
            .any(|line| line.of(source).starts_with('|') || line.of(source).contains('\t'))
    {
        return Vec::new();
    }
    edges.push(inked.len());
    let offset = |line: &Span, column: usize| {
        let found = line.of(source).char_indices().nth(column);
        found.map_or(line.end, |it| line.start + it.0)
    };
    let panel = |&[left, right]: &[usize; 2]| {
        let part = |line| Span::new(offset(line, left), offset(line, right));
        lines.iter().map(part).collect()
    };
    edges.array_windows().map(panel).collect()
}

/// Leaves out the lines that hold nothing.
pub fn cut(source: &str, lines: &[Span], typed: bool) -> Vec<CutLine> {
    let (mut all, mut ruled) = (Vec::<CutLine>::new(), false);
    for (at, span) in lines.iter().enumerate() {
        let (mut line, is_underlined) = cut_line(source, *span, typed);
        line.ruled |= ruled;
        // The rule under the head of a markdown table is no part of the working.
        let is_head = at == 1 && span.of(source).contains('|');
        ruled = (is_underlined && !is_head) || (line.ruled && line.stretches.is_empty());
        all.extend((!line.stretches.is_empty()).then_some(line));
    }
    all
}

/// With whether a rule is drawn under it.
fn cut_line(source: &str, span: Span, typed: bool) -> (CutLine, bool) {
    let text = span.of(source);
    let (mut line, mut is_underlined) = (CutLine::default(), false);
    let (mut start, mut adjoins) = (0, false);
    let unpaired = unpaired(text);
    let mut close = |line: &mut CutLine, cut: std::ops::Range<usize>, is_edge: bool| {
        let span = trimmed(
            source,
            Span::new(span.start + start, span.start + cut.start),
        );
        if !span.is_empty() {
            let is_label = false;
            line.stretches.push(Stretch {
                span,
                adjoins,
                is_label,
            });
        }
        (start, adjoins) = (cut.end, is_edge && (adjoins || !span.is_empty()));
    };
    for found in CUT.captures_iter(text) {
        let (whole, is) = (found.get_match(), |name| found.name(name).is_some());
        let is_word =
            is("words") || (is("letters") && typed && is_word(text, whole.range(), line.has_words));
        let is_space = whole
            .as_str()
            .chars()
            .all(|c| c != '\t' && c.is_whitespace());
        let is_edge = is("edge") && (typed || !is_space);
        let is_rule = is("above") || is("below");
        if is_word || is_edge || is_rule || is("mark") || unpaired.contains(&whole.start()) {
            close(&mut line, whole.range(), is_edge || is_rule);
        }
        if let Some(last) = line.stretches.last_mut() {
            last.is_label |= whole.as_str() == "=";
        }
        line.has_words |= is_word;
        line.ruled |= is("above");
        is_underlined |= is("below");
    }
    close(&mut line, text.len()..text.len(), false);
    (line, is_underlined)
}

/// The letters of a term are few, small and in the order of the alphabet, or follow a figure. Two letters are a
/// word only among others.
fn is_word(line: &str, at: std::ops::Range<usize>, follows_word: bool) -> bool {
    let (before, letters) = (&line[..at.start], &line[at.clone()]);
    let is_term = before.ends_with(char::is_numeric) || line[at.end..].starts_with('^');
    let is_long = letters.chars().count() > 2;
    let is_spelt = !letters.chars().is_sorted()
        || letters.len() > 4
        || letters.starts_with(char::is_uppercase);
    !is_term
        && if is_long {
            is_spelt
        } else {
            follows_word && before.ends_with(' ')
        }
}

/// Where the brackets stand that mark off a divisor or a quotient.
fn unpaired(text: &str) -> Vec<usize> {
    let (mut open, mut closed) = (Vec::new(), Vec::new());
    for (at, bracket) in text.match_indices(['(', ')']) {
        match bracket {
            "(" => open.push(at),
            _ => closed.extend(open.pop().is_none().then_some(at)),
        }
    }
    [open, closed].concat()
}

/// Without spaces, dollars, and the brace that closes an underline. Empty if that leaves no figure,
/// letter or sign.
pub fn trimmed(source: &str, span: Span) -> Span {
    let is_padding = |c: char| c.is_whitespace() || c == '$';
    let mut text = span.of(source).trim_start_matches(is_padding);
    let start = span.end - text.len();
    text = text.trim_end_matches(is_padding);
    if text.matches('}').count() > text.matches('{').count() {
        text = text.strip_suffix('}').unwrap_or(text);
    }
    let span = Span::new(start, start + text.len());
    let plain = super::item::plain(source, span, false).text;
    if plain.contains(|c| !"{}*,.;".contains(c)) {
        span
    } else {
        Span::at(start)
    }
}

fn split(source: &str, span: Span, mark: &str) -> Vec<Span> {
    let marks = span.of(source).match_indices(mark);
    between(span, marks.map(|(at, _)| at..at + mark.len()))
}

/// What the marks leave of a span, from whose start they are measured.
pub fn between(span: Span, marks: impl Iterator<Item = std::ops::Range<usize>>) -> Vec<Span> {
    let (mut parts, mut start) = (Vec::new(), span.start);
    for mark in marks {
        parts.push(Span::new(start, span.start + mark.start));
        start = span.start + mark.end;
    }
    parts.push(Span::new(start, span.end));
    parts
}
