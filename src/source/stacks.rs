//! Fractions that plain text sets on three lines:
//!
//! ```text
//!  1     1     5
//! --- + --- = ---
//!  2     3     6
//! ```

use super::Span;
use super::marks::{BAR, TAIL, tail};
use super::tokens::is_word;

/// The most bytes of a line of such a display.
const WIDEST: usize = 400;
/// The columns by which a term may overhang its bar.
const OVERHANG: usize = 2;

/// The bars of each equation whose fractions are all plain. One that nests them, or runs over
/// several rows, keeps its dashes, and so is not read.
pub fn bars(source: &str) -> Vec<Span> {
    let (mut all, mut at) = (Vec::new(), 0);
    while let Some(found) = source[at..].find("--") {
        let start = at + found;
        at = source[start..]
            .find(['\n', '\r'])
            .map_or(source.len(), |end| start + end);
        let Some(line) = line_at(source, start) else {
            continue;
        };
        let own = line.of(source).split("<!--").next().unwrap_or_default();
        if !own.contains(['=', '∷']) || own.contains(['$', '|', '\t']) || runs_over(source, line)
        {
            continue;
        }
        let bars = dashes(source, Span::new(line.start, line.start + own.len()));
        if bars.iter().all(|&bar| is_plain(source, line, bar)) {
            all.extend(bars);
        }
    }
    all
}

/// The numerators and denominators of a tidy text, in order.
pub fn all_terms(source: &str) -> Vec<Span> {
    let bars = source.match_indices(BAR);
    let mut found: Vec<Span> = bars
        .filter_map(|(at, _)| terms(source, at))
        .flatten()
        .collect();
    found.sort_unstable();
    found
}

/// The numerator and the denominator of the bar that opens at `at`.
pub fn terms(source: &str, at: usize) -> Option<[Span; 2]> {
    let bar = Span::new(at, at + 1 + tail(source.get(at + 1..)?));
    terms_of(source, line_at(source, at)?, bar)
}

/// Whether no other equation stands on the line of the formula at `span`.
pub fn is_alone(source: &str, span: Span) -> bool {
    let ends = line_at(source, span.start).zip(line_at(source, span.end));
    ends.is_some_and(|(first, last)| {
        let beside = [
            &source[first.start..span.start],
            &source[span.end..last.end],
        ];
        !beside.iter().any(|text| text.contains(['=', '∷']))
    })
}

/// The side of an equation whose fractions lie in the span, with slashes for its bars.
pub fn linear(source: &str, span: Span) -> Option<String> {
    let bars = span
        .of(source)
        .match_indices(BAR)
        .map(|(at, _)| span.start + at);
    let own = bars.filter_map(|at| Some((at, terms(source, at)?)));
    let own: Vec<_> = own
        .filter(|(_, terms)| span.contains(terms[0]) == span.contains(terms[1]))
        .collect();
    let line = line_at(source, own.first()?.0)?;
    let is_edge =
        |word: &str| word.is_empty() || word.contains(['=', '∷', ',', ';', BAR]) || is_word(word);
    let lead = source[line.start..own[0].0]
        .split_terminator(' ')
        .rev()
        .take_while(|it| !is_edge(it));
    let mut at = own[0]
        .0
        .saturating_sub(lead.map(|word| word.len() + 1).sum())
        .max(line.start);
    let mut text = String::new();
    for (bar, terms) in own {
        let [above, below] = terms.map(|term| match term.of(source) {
            term if term.contains(' ') => format!("({term})"),
            term => term.to_owned(),
        });
        text += &format!("{}{above}/{below}", Span::new(at, bar).of(source));
        at = bar + 1;
    }
    let mut rest = Span::new(at, line.end).of(source).split(' ');
    text.extend(rest.next().map(|it| it.trim_end_matches([',', ';', '.'])));
    text.extend(
        rest.take_while(|it| !is_edge(it))
            .flat_map(|word| [" ", word]),
    );
    Some(text)
}

fn terms_of(source: &str, line: Span, bar: Span) -> Option<[Span; 2]> {
    let left = width(&source[line.start..bar.start]);
    let term = |down: bool| {
        let (span, from, to) = under(source, beside(source, line, down)?, left, left + bar.len())?;
        (from + OVERHANG >= left && to <= left + bar.len() + OVERHANG).then_some(span)
    };
    Some([term(false)?, term(true)?])
}

/// Whether the bar has its two terms, and no other bar stands directly beyond either.
fn is_plain(source: &str, line: Span, bar: Span) -> bool {
    let left = width(&source[line.start..bar.start]);
    let has_bar = |span: Span| span.of(source).contains("--") || span.of(source).contains(BAR);
    let is_nested = |down: bool| {
        let beyond = beside(source, line, down).and_then(|next| beside(source, next, down));
        let words = beyond.and_then(|beyond| under(source, beyond, left, left + bar.len()));
        words.is_some_and(|words| has_bar(words.0))
    };
    let is_term = |term: &Span| {
        let text = term.of(source);
        !has_bar(*term) && !text.contains(['=', '$', '\\']) && !super::formulas::is_prose(text)
    };
    terms_of(source, line, bar).is_some_and(|terms| terms.iter().all(is_term))
        && !is_nested(false)
        && !is_nested(true)
}

/// Whether a row of the same formula stands before or after this one.
fn runs_over(source: &str, line: Span) -> bool {
    let rows = |down: bool| {
        let lines = std::iter::successors(Some(line), move |&it| beside(source, it, down));
        let mut rows = lines
            .skip(2)
            .take(3)
            .map(|it| it.of(source).trim())
            .filter(|row| !row.is_empty());
        rows.next()
            .into_iter()
            .chain(rows.filter(|row| row.contains("--")))
    };
    let signs = ['+', '×', '÷'];
    rows(false).any(|row| row.ends_with(signs) || row.ends_with(" -") || row.ends_with('='))
        || rows(true).any(|row| row.starts_with(signs) || row.starts_with("- "))
}

/// The runs of dashes, but for two that touch a word or a stop, as a dash of the sentence does.
fn dashes(source: &str, line: Span) -> Vec<Span> {
    let (mut found, mut at) = (Vec::new(), line.start);
    while let Some(start) = source[at..line.end].find("--").map(|it| at + it) {
        at = line.end - source[start..line.end].trim_start_matches('-').len();
        if at - start > 2
            || !source[..start].ends_with(|c: char| c.is_alphabetic() || ".,?:".contains(c))
        {
            found.push(Span::new(start, at));
        }
    }
    found
}

/// The words of the line that reach into the columns `left..right`, and their own columns.
fn under(source: &str, line: Span, left: usize, right: usize) -> Option<(Span, usize, usize)> {
    let (mut at, mut column) = (line.start, 0);
    let words = line.of(source).split(' ').map(|word| {
        let own = (Span::new(at, at + word.len()), column, column + width(word));
        (at, column) = (own.0.end + 1, own.2 + 1);
        own
    });
    let inside = words.filter(|&(word, from, to)| !word.is_empty() && from < right && left < to);
    inside.reduce(|first, last| (first.0.to(last.0), first.1, last.2))
}

/// In the columns of the original, where a character with a tail was spelt out in ASCII.
fn width(text: &str) -> usize {
    let own = |(at, letter): (usize, char)| match text[at + letter.len_utf8()..].starts_with(TAIL) {
        true => letter.len_utf8(),
        false => 1,
    };
    text.char_indices().map(own).sum()
}

/// The line that holds the offset, unless it is too long.
fn line_at(source: &str, at: usize) -> Option<Span> {
    let is_text = |byte: &&u8| !matches!(byte, b'\n' | b'\r');
    let (before, after) = source.as_bytes().split_at_checked(at)?;
    let before = before.iter().rev().take(WIDEST).take_while(is_text).count();
    let after = after.iter().take(WIDEST).take_while(is_text).count();
    (before + after < WIDEST).then(|| Span::new(at - before, at + after))
}

fn beside(source: &str, line: Span, down: bool) -> Option<Span> {
    let at = match down {
        true => line.end + 1 + usize::from(source[line.end..].starts_with("\r\n")),
        false => line
            .start
            .checked_sub(1 + usize::from(source[..line.start].ends_with("\r\n")))?,
    };
    line_at(source, at)
}
