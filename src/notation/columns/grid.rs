//! A table whose columns have survived, as a grid of cells.

use std::sync::LazyLock;

use regex::Regex;

use super::{MOST_LINES, item, lines};
use crate::notation::{Expr, Table, grammar};
use crate::source::{Span, pattern};

static FRAMED: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?s)^(?: *\|)?(.*?)(?:\||</t[dh]>)?\s*$"));
static EDGE: LazyLock<Regex> = LazyLock::new(|| pattern(r"[|\t]|&\s|</t[dh]>"));
static WIDE_SPACE: LazyLock<Regex> = LazyLock::new(|| pattern(r"\s{2,}"));
static MARKUP: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?:\s|</?[a-z][^<>]*>|\\hline)*"));

/// The lines that have as many cells as the first. A cell is given as the members of its formula,
/// which are none if it is blank or unreadable.
pub fn grid(source: &str, table: &Table) -> Vec<Vec<Vec<Expr>>> {
    let mut workings = lines::of(source, table).into_iter();
    let lines = match table.typed {
        true => workings.next(),
        false => workings.max_by_key(Vec::len),
    };
    let cut = lines.into_iter().flatten().map(|line| cells(source, line));
    let is_inked = |cell: &Span| cell.of(source).contains(char::is_alphanumeric);
    let mut cut: Vec<_> = cut
        .filter(|it| it.len() > 1 && it.iter().any(is_inked))
        .collect();
    let width = cut.first().map(Vec::len);
    cut.retain(|line| Some(line.len()) == width);
    let members = |cell: &Span| {
        let plain = item::plain(source, *cell, table.typed);
        match plain.text.contains('=') {
            true => grammar::readings(&plain)
                .ok()?
                .first()
                .map(|it| it.members.clone()),
            false => item::expression(&plain).map(|it| vec![it]),
        }
    };
    let line = |cells: &Vec<Span>| {
        cells
            .iter()
            .map(|it| members(it).unwrap_or_default())
            .collect()
    };
    cut.iter().take(MOST_LINES).map(line).collect()
}

fn cells(source: &str, line: Span) -> Vec<Span> {
    let bare = |span: Span| {
        let text = span.of(source).trim_end();
        let markup = MARKUP.find(text).map_or(0, |it| it.end());
        Span::new(span.start + markup, span.start + text.len())
    };
    let inner = FRAMED.captures(line.of(source)).and_then(|it| it.get(1));
    let line = inner.map_or(line, |it| {
        Span::new(line.start + it.start(), line.start + it.end())
    });
    let (line, edge) = match EDGE.is_match(line.of(source)) {
        true => (line, &EDGE),
        false => (bare(line), &WIDE_SPACE),
    };
    let edges = edge.find_iter(line.of(source)).map(|it| it.range());
    let cells = lines::between(line, edges).into_iter();
    cells
        .map(|cell| lines::trimmed(source, bare(cell)))
        .collect()
}
