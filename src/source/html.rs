//! The rows of HTML tables, whose closing tags may be missing.

use std::sync::LazyLock;

use regex::Regex;

use super::{Span, pattern};

#[derive(Default)]
pub struct Tables {
    /// The cells of each row.
    pub rows: Vec<Vec<Span>>,
    /// The tags and the rows, which are no part of the running text.
    pub covered: Vec<Span>,
}

pub fn tables(text: &str) -> Tables {
    let mut tables = Tables::default();
    let mut row: Vec<Span> = Vec::new();
    let mut cell_start: Option<usize> = None;
    for tag in TAG.find_iter(text) {
        if let Some(start) = cell_start.take() {
            row.push(Span::new(start, tag.start()));
        }
        tables.covered.push(Span::new(tag.start(), tag.end()));
        let name = tag.as_str().trim_start_matches(['<', '/']);
        let name = name
            .split(|c: char| !c.is_alphabetic())
            .next()
            .unwrap_or("");
        if name.eq_ignore_ascii_case("td") || name.eq_ignore_ascii_case("th") {
            cell_start = (!tag.as_str().starts_with("</")).then_some(tag.end());
        } else if !row.is_empty() {
            tables.rows.push(std::mem::take(&mut row));
        }
    }
    tables.rows.extend((!row.is_empty()).then_some(row));
    let extents = tables
        .rows
        .iter()
        .filter_map(|cells| cells.iter().copied().reduce(Span::to));
    tables.covered.extend(extents);
    tables
}

static TAG: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?i-u)</?(?:table|thead|tbody|tfoot|tr|td|th)(?:\s(?u:[^<>])*)?>"));
