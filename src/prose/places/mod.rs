//! Where a thing stands in the printed book: its page, article and example.
//!
//! After `[Pg 12]`, a paragraph that opens `34.` and one that opens `Ex. 2`, an offset is at
//! "p. 12, art. 34, Ex. 2".

mod articles;
mod pages;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

use regex::Regex;
use serde::Serialize;

use super::{Event, Script};
use crate::source::{BlockKind, Document, Span, front, pattern};

/// From this offset up to the next mark, the text has this label, or none.
type Milestone = (usize, Option<String>);

#[derive(Clone, Debug, Default)]
pub struct Places {
    pages: Vec<Milestone>,
    articles: Vec<Milestone>,
    examples: Vec<Milestone>,
    /// The address of the scan, with `{page}` in it.
    scan: Option<String>,
    /// Where the front matter gives a scan that is no web address.
    pub refused_scan: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Place<'a> {
    /// `12`, `xii`, or `12-13` where the number of a page is lost.
    pub page: Option<&'a str>,
    pub article: Option<&'a str>,
    /// As the text names it.
    pub example: Option<&'a str>,
}

static ADDRESS: LazyLock<Regex> =
    LazyLock::new(|| pattern(r#"^(?i-u:https?)://[^\s\p{Cc}"<>\\]+$"#));

impl Places {
    pub fn of(document: &Document, script: &Script) -> Places {
        let text = &document.text;
        let titles = script.events.iter().filter_map(|event| match event {
            Event::Example(title) => Some(*title),
            _ => None,
        });
        let titles: Vec<Span> = titles.collect();
        let articles = articles::of(document, &titles);
        let headings = (document.blocks.iter())
            .filter(|block| matches!(block.kind, BlockKind::Heading(_)))
            .map(|block| block.span.start);
        let ends = headings.chain(articles.iter().map(|mark| mark.0));
        let named = |title: &Span| {
            let words: Vec<&str> = title.of(text).split_whitespace().collect();
            (title.start, Some(words.join(" ")))
        };
        let mut examples: Vec<Milestone> = ends.map(|end| (end, None)).collect();
        examples.extend(titles.iter().map(named));
        examples.sort();
        let scan = front::field(text, "scan");
        let address = scan.filter(|scan| ADDRESS.is_match(scan.of(text)));
        Places {
            pages: pages::of(text, &titles),
            articles,
            examples,
            scan: address.map(|address| address.of(text).to_owned()),
            refused_scan: scan.filter(|_| address.is_none()),
        }
    }

    pub fn at(&self, offset: usize) -> Place<'_> {
        Place {
            page: label(&self.pages, offset),
            article: label(&self.articles, offset),
            example: label(&self.examples, offset),
        }
    }

    /// The address of the page that holds an offset.
    pub fn scan(&self, offset: usize) -> Option<String> {
        let first = label(&self.pages, offset)?.split('-').next()?;
        Some(self.scan.as_ref()?.replace("{page}", first))
    }
}

impl Place<'_> {
    /// "p. 12, art. 34, Ex. 2", if the text shows any of them.
    pub fn cited(self) -> Option<String> {
        let parts = [
            ("p. ", self.page),
            ("art. ", self.article),
            ("", self.example),
        ];
        let parts = parts
            .iter()
            .filter_map(|(word, it)| Some(format!("{word}{}", (*it)?)));
        parts.reduce(|all, part| format!("{all}, {part}"))
    }
}

fn label(marks: &[Milestone], offset: usize) -> Option<&str> {
    let before = marks.partition_point(|mark| mark.0 <= offset);
    marks[..before].last()?.1.as_deref()
}

/// Whether one of the titles, which are in order, opens within a span.
fn has_title(titles: &[Span], span: Span) -> bool {
    let next = titles.get(titles.partition_point(|title| title.start < span.start));
    next.is_some_and(|title| title.start < span.end)
}
