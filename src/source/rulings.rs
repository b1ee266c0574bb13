//! A historian's rulings, written in the text as comments: `<!-- corrigenda: sic -->`.

use std::sync::LazyLock;

use regex::Regex;

use super::{Document, PartKind, Span, formulas, pattern};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// The whole comment.
    pub span: Span,
    /// What it orders, or why it cannot be understood.
    pub order: Result<Order, String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// The page has been compared, and prints it so.
    Sic,
    Ignore,
    /// Read the formula at this span, inside the comment, for the one before it.
    Read(Span),
}

/// The first word of a comment, and its colon.
static OPENING: LazyLock<Regex> = LazyLock::new(|| pattern(r"^<!--\s*(\p{L}{1,16})\b\s*(:?)\s*"));
static FORMULA: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(?s)^read\s+(?:\$\$?([^$]+)\$\$?|\\\((.+)\\\)|\\\[(.+)\\\])$"));
/// What may stand between a formula and its ruling: delimiters, stops and an equation's label.
static GAP: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?s)^(?:\\end\{\w+\*?\}|\(\w{1,4}\.?\)|<!--.*?-->|</\w+>|[^\p{L}\p{N}])*$")
});
const LONGEST_GAP: usize = 400;
const MOST_SLIPS: usize = 2;

pub fn directives(text: &str) -> Vec<Directive> {
    if !text.contains("<!--") {
        return Vec::new();
    }
    let hidden = formulas::regions(text).into_iter().map(|found| found.outer);
    hidden.filter_map(|span| directive(text, span)).collect()
}

impl Directive {
    /// Whether the comment comes directly after `span`.
    pub fn follows(&self, span: Span, text: &str) -> bool {
        let gap: Option<&str> = text.get(span.end..self.span.start);
        gap.is_some_and(|gap| gap.len() <= LONGEST_GAP && GAP.is_match(gap))
    }

    /// The formula before the comment, as the index of its block and of its part.
    pub fn formula(&self, document: &Document) -> Option<(usize, usize)> {
        let block: usize = document
            .blocks
            .partition_point(|block| block.span.start < self.span.start)
            .checked_sub(1)?;
        let parts = &document.blocks[block].parts;
        let before: usize = parts.partition_point(|part| part.span.end <= self.span.start);
        let at: usize = parts[..before]
            .iter()
            .rposition(|part| !matches!(part.kind, PartKind::Words | PartKind::Gap))?;
        // A wrecked formula may trail off into what looks like prose.
        let in_line: bool = document.line(parts[at].span.end) == document.line(self.span.start);
        let is_reading: bool = matches!(self.order, Ok(Order::Read(_)));
        (self.follows(parts[at].span, &document.text) || (is_reading && in_line))
            .then_some((block, at))
    }
}

/// Whether a word names this program, even if it is a little misspelt.
fn is_addressed(word: &str) -> bool {
    let slips = |name| strsim::damerau_levenshtein(&word.to_lowercase(), name);
    slips("corrigenda").min(slips("corrigendum")) <= MOST_SLIPS
}

fn directive(text: &str, span: Span) -> Option<Directive> {
    let comment: &str = span.of(text);
    let opening = OPENING
        .captures(comment)
        .filter(|it| is_addressed(&it[1]))?;
    let start: usize = opening.get(0)?.end();
    let body: &str = comment[start..].strip_suffix("-->")?.trim_end();
    let formula: Option<Span> = FORMULA
        .captures(body)
        .and_then(|found| found.iter().skip(1).flatten().next())
        .map(|found| {
            Span::new(
                span.start + start + found.start(),
                span.start + start + found.end(),
            )
        });
    let order: Result<Order, String> = match (body, formula) {
        _ if &opening[1] != "corrigenda" || opening[2].is_empty() => {
            Err("a ruling opens with `corrigenda:`".into())
        }
        ("sic", _) => Ok(Order::Sic),
        ("ignore", _) => Ok(Order::Ignore),
        (_, Some(formula)) => Ok(Order::Read(formula)),
        _ => Err("the rulings are `sic`, `ignore` and `read $formula$`".into()),
    };
    Some(Directive { span, order })
}
