//! The pages of a text, from marks such as `[Pg 12]` or running heads such as `12 OF CUBICS.`
//!
//! Kinds of mark count differently, so a text is paged by one kind alone: the first that it has of
//! printed numbers in markup, running numbers, a converter's numbers, and breaks without a number.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;

use super::{Milestone, has_title};
use crate::source::{Span, pattern};

/// More than a printed page holds.
const PAGE_BYTES: usize = 10_000;
/// The greatest step from one running number to the next that OCR has kept.
const LONGEST_STEP: usize = 4;

static PRINTED: LazyLock<Regex> = LazyLock::new(|| {
    let marks = r#"(?xi-u)
        <pb\s(?:(?u:[^<>])*\s)?n\s*=\s*["']?NUMBER
      | <!--\s*(?:page(?:\s?number)?|pg?\.?|seite)[\s:="]*NUMBER"?\s*-->
      | \[(?:pg\.?|page)\ ?NUMBER\\?\]"#;
    pattern(&marks.replace("NUMBER", r"([0-9]{1,5}[a-z]?|[ivxlc]{1,8})\b"))
});
static CONVERTED: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"(?xmiR-u)
        ^\{([0-9]{1,5})\}-{3,}
      | <span\ id="page-([0-9]{1,5})-
      | ^(?:[-=\#]+\ *)page\ ([0-9]{1,5})[-=\ ]*$
      | ^-+File:\ 0*([0-9]{1,5})\."#,
    )
});
static BREAK: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?i-u)\x0c|<!--\s*page[ _-]?break\s*-->|<pb\s*/?>|<--- page split --->|\\newpage")
});
/// A number alone, or at one end of a title in capitals. `TABLE 3` is no running head.
static RUNNING: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r"(?x)^(?:
        (?:[-—]\ |\[\ ?)?([0-9]{1,4})(?:\ [-—]|\ ?\])?
      | ([0-9]{1,4})\ +[A-ZÀ-Þ]{2}[A-ZÀ-Þ\ .,'&\[\]]+
      | [A-ZÀ-Þ\[][A-ZÀ-Þ\ .,'&\[\]]*(?:[A-ZÀ-Þ]{4}\.|\ [A-ZÀ-Þ]+[.\]]*)\ +([0-9]{1,4})
        )$",
    )
});

pub fn of(text: &str, titles: &[Span]) -> Vec<Milestone> {
    let printed = numbered(&PRINTED, text);
    if !printed.is_empty() {
        return printed;
    }
    let converted = numbered(&CONVERTED, text);
    let mut breaks: Vec<usize> = BREAK.find_iter(text).map(|found| found.start()).collect();
    if !breaks.is_empty() {
        breaks.insert(0, 0);
    }
    let running = running(text, titles);
    if !running.is_empty() {
        ranges(&running, &breaks)
    } else if !converted.is_empty() {
        converted
    } else {
        let counted = |(start, page): (usize, usize)| (start, Some(page.to_string()));
        breaks.into_iter().zip(1..).map(counted).collect()
    }
}

fn numbered(marks: &Regex, text: &str) -> Vec<Milestone> {
    let mark = |found: regex::Captures| {
        let number = found.iter().skip(1).flatten().next()?;
        Some((number.start(), Some(number.as_str().to_owned())))
    };
    marks.captures_iter(text).filter_map(mark).collect()
}

/// The offsets and numbers of the longest series that rises as pages do, if it pages most of the text.
fn running(text: &str, titles: &[Span]) -> Vec<(usize, usize)> {
    let found = candidates(text, titles);
    // For each candidate, the length of the best series that ends at it, and the one before it there.
    let mut series: Vec<(usize, Option<usize>)> = Vec::new();
    let mut latest: HashMap<usize, usize> = HashMap::new();
    for (at, &(offset, number)) in found.iter().enumerate() {
        let before = (1..=LONGEST_STEP).rev().filter_map(|step| {
            let before = *latest.get(&number.checked_sub(step)?)?;
            let page = &text[found[before].0..offset];
            (page.len() <= step * PAGE_BYTES && page.contains(char::is_lowercase)).then_some(before)
        });
        let before = before.max_by_key(|before| series[*before].0);
        let length = before.map_or(1, |before| series[before].0 + 1);
        series.push((length, before));
        let rival = latest.entry(number).or_insert(at);
        if series[*rival].0 <= length {
            *rival = at;
        }
    }
    let last = (0..found.len()).max_by_key(|at| series[*at].0);
    let best = std::iter::successors(last, |at| series[*at].1);
    let mut best: Vec<_> = best.map(|at| found[at]).collect();
    best.reverse();
    match best[..] {
        [(start, first), .., (end, last)]
            if 2 * (end - start + PAGE_BYTES) > text.len() && last - first < 2 * best.len() - 2 =>
        {
            best
        }
        _ => Vec::new(),
    }
}

/// The lines between blank lines that could be running heads.
fn candidates(text: &str, titles: &[Span]) -> Vec<(usize, usize)> {
    let lines: Vec<&str> = text.split_inclusive('\n').collect();
    let is_blank = |at: usize| lines.get(at).is_none_or(|line| line.trim().is_empty());
    let (mut found, mut start) = (Vec::new(), 0);
    for (at, line) in lines.iter().enumerate() {
        if (at == 0 || is_blank(at - 1))
            && is_blank(at + 1)
            && !line.starts_with(['\t', ' '])
            && let Some(head) = RUNNING.captures(line.trim())
            && !has_title(titles, Span::new(start, start + line.len()))
        {
            let mut numbers = head.iter().skip(1).flatten();
            found.extend(numbers.find_map(|it| Some((start, it.as_str().parse::<usize>().ok()?))));
        }
        start += line.len();
    }
    found
}

/// A number heads its page, unless the breaks show where that page began.
fn ranges(running: &[(usize, usize)], breaks: &[usize]) -> Vec<Milestone> {
    let mut marks: Vec<Milestone> = Vec::new();
    for (at, &(offset, page)) in running.iter().enumerate() {
        let start = breaks[..breaks.partition_point(|start| *start <= offset)].last();
        let start = start.filter(|start| at == 0 || **start > running[at - 1].0);
        let label = match running.get(at + 1) {
            Some((_, next)) if *next > page + 1 => format!("{page}-{}", next - 1),
            _ => page.to_string(),
        };
        marks.push((start.copied().unwrap_or(offset), Some(label)));
    }
    marks.extend(running.last().map(|last| (last.0 + PAGE_BYTES, None)));
    marks
}
