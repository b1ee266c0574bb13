//! The numbered articles of a text: `§ 12.`, or paragraphs numbered `12.` in one rising series.
//!
//! In `11. 12. 1. 2. 3. 13.` the numbers from 1 to 3 are a list within article 12.

use std::sync::LazyLock;

use regex::Regex;

use super::{Milestone, has_title};
use crate::source::{BlockKind, Document, Span, pattern};

/// The greatest step from one number of a series to the next that OCR has kept.
const LONGEST_STEP: usize = 2;
/// A numbering that starts again is of articles only if they are at least this long on average.
const ARTICLE_BYTES: usize = 400;

static NAMED: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"(?x)^[\#*_\ ]*(?:§|(?i-u:art(?:icle)?\.?)|<span\ class="art(?:icle)?">)
           \s*([0-9]{1,4})(?:[.*<:]|\s*$|\s+[A-Z])"#,
    )
});
static NUMBERED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"^[#*_ ]*([0-9]{1,4})\\?\.[*_]*\s+\S"));

#[derive(Clone, Copy)]
struct ArticleOpening {
    offset: usize,
    number: usize,
}

pub fn of(document: &Document, titles: &[Span]) -> Vec<Milestone> {
    let headings = (document.blocks.iter())
        .filter(|block| matches!(block.kind, BlockKind::Heading(_)))
        .map(|block| block.span);
    let headings: Vec<Span> = headings.collect();
    let mut articles = openings(document, &NAMED);
    if articles.is_empty() {
        articles = series(&openings(document, &NUMBERED), &headings, titles);
    }
    let mut marks: Vec<Milestone> = Vec::new();
    for (at, article) in articles.iter().enumerate() {
        marks.push((article.offset, Some(article.number.to_string())));
        // Unless its successor follows, an article is known to last only to the next heading.
        let next = articles.get(at + 1);
        if next.is_none_or(|next| next.number != article.number + 1) {
            let later = &headings[headings.partition_point(|it| it.start <= article.offset)..];
            let mut own = (later.iter()).take_while(|it| next.is_none_or(|n| it.start < n.offset));
            let end = own.find(|heading| !has_title(titles, **heading));
            marks.extend(end.map(|heading| (heading.start, None)));
        }
    }
    marks
}

fn openings(document: &Document, opening: &Regex) -> Vec<ArticleOpening> {
    let blocks = (document.blocks.iter()).filter(|block| block.kind != BlockKind::Row);
    let found = blocks.filter_map(|block| {
        let number = opening.captures(block.span.of(&document.text))?[1].parse();
        Some(ArticleOpening {
            offset: block.span.start,
            number: number.ok()?,
        })
    });
    found.collect()
}

/// The numbered paragraphs that are articles, and no exercises or other lists.
fn series(numbered: &[ArticleOpening], headings: &[Span], titles: &[Span]) -> Vec<ArticleOpening> {
    let leads = |from: usize, to: usize| from < to && to <= from + LONGEST_STEP;
    let runs: Vec<&[ArticleOpening]> = numbered
        .chunk_by(|a, b| leads(a.number, b.number))
        .collect();
    let resumed: Vec<usize> = (0..runs.len())
        .filter(|at| runs[*at][0].number > 1)
        .collect();
    let mut articles: Vec<ArticleOpening> = Vec::new();
    for (at, run) in runs.iter().enumerate() {
        let (first, last) = (run[0], run[run.len() - 1]);
        let current = articles.last().map_or(0, |article| article.number);
        let heading = headings[..headings.partition_point(|it| it.start <= first.offset)].last();
        let heading = heading.filter(|it| at == 0 || it.start > runs[at - 1][0].offset);
        let is_exercises = heading.is_some_and(|heading| has_title(titles, *heading));
        let is_long = last.offset - first.offset > ARTICLE_BYTES * run.len();
        // The number with which the articles go on, if this run is a list.
        let next = resumed.get(resumed.partition_point(|later| *later <= at));
        let next = next.map(|later| runs[*later][0].number);
        if first.number > 1 {
            let is_next = leads(current, first.number) || current == 0;
            if is_next || (first.number >= current && run.len() > 1) {
                articles.extend(run.iter().filter(|it| it.number > current));
            }
        } else if let Some(next) = next.filter(|next| current > 0 && *next > current) {
            // A list may run straight on into the articles: `8.`, then `1.` to `8.`, then `9.`
            if last.number + 1 == next {
                articles.extend(run.iter().filter(|it| it.number > current));
            }
        } else if !is_exercises && (current == 0 || (heading.is_some() && is_long)) {
            articles.extend(*run);
        }
    }
    articles
}
