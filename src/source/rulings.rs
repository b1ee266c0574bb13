//! An editor's rulings, written in the text as comments: `<!-- corrigenda: sic, seen on p. 5 -->`.

use std::sync::LazyLock;

use regex::Regex;

use super::marks::BAR;
use super::{BlockKind, Document, PartKind, Span, formulas, pattern};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Directive {
    /// The whole comment.
    pub span: Span,
    /// What it orders, or why it cannot be understood.
    pub order: Result<Order, String>,
    /// The word that gives the order.
    pub word: Span,
    /// What stands in quotation marks after that word, to say which claim is meant.
    pub quote: Option<Span>,
    pub note: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    Rule(Ruling),
    Ignore,
    /// It only carries a note, and decides nothing.
    Note,
    /// Read the formula at this span, inside the comment, for the one before it.
    Read(Span),
}

/// What an editor has decided of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ruling {
    Sic,
    Printer,
    Author,
    Sound,
}

/// The first word of a comment, and its colon.
static OPENING: LazyLock<Regex> = LazyLock::new(|| pattern(r"^<!--\s*(\p{L}{1,16})\b\s*(:?)\s*"));
static BODY: LazyLock<Regex> = LazyLock::new(|| {
    pattern(
        r#"(?sx)^(?<word>[a-z]+)
        (?:\s+(?: "(?<quote>[^"]*[^"\s][^"]*)"
                | \$\$?(?<dollars>[^$]+)\$\$? | \\\((?<round>.+?)\\\) | \\\[(?<square>.+?)\\\] ))?
        \s*(?:,\s*(?<note>\S.*)?)?$"#,
    )
});
/// What may stand between a formula and its ruling: delimiters, stops and an equation's label.
static GAP: LazyLock<Regex> = LazyLock::new(|| {
    pattern(r"(?s)^(?:\\end\{\w+\*?\}|\(\w{1,4}\.?\)|<!--.*?-->|</\w+>|[^\p{L}\p{N}])*$")
});
/// What is left of markup that the tidy text has undone, and then a stop.
static STOP: LazyLock<Regex> = LazyLock::new(|| pattern(r"^[\x01-\x08]*(?:[.,;:]+\B)?"));
const LONGEST_GAP: usize = 2_000;
const MOST_SLIPS: usize = 2;

impl Ruling {
    pub const ALL: [Ruling; 4] = [Ruling::Sic, Ruling::Printer, Ruling::Author, Ruling::Sound];

    pub fn name(self) -> &'static str {
        match self {
            Ruling::Sic => "sic",
            Ruling::Printer => "printer",
            Ruling::Author => "author",
            Ruling::Sound => "sound",
        }
    }

    pub fn meaning(self) -> &'static str {
        match self {
            Ruling::Sic => "the page prints it so",
            Ruling::Printer => "the page prints it so, and the slip is the printer's",
            Ruling::Author => "the page prints it so, and the error is the author's",
            Ruling::Sound => "it is right as it stands",
        }
    }
}

pub fn directives(document: &Document) -> Vec<Directive> {
    if !document.text.contains("<!--") {
        return Vec::new();
    }
    let hidden = formulas::regions(&document.tidy).into_iter();
    (hidden.filter_map(|found| directive(&document.text, found.outer))).collect()
}

/// Where a ruling on a claim can go without changing how the text is read, and the space or line
/// end to put before it: after the formula or the clause, or else after the row or the paragraph.
pub fn site(document: &Document, claim: Span) -> (usize, &'static str) {
    let text = &document.tidy;
    let last = Span::new(claim.end.saturating_sub(1), claim.end);
    let block = document.blocks.iter().find(|it| it.span.overlaps(last));
    let parts = block.iter().flat_map(|block| &block.parts);
    let bare = parts
        .filter(|it| it.kind == PartKind::Bare)
        .map(|it| it.span);
    let regions = formulas::regions(text).into_iter().map(|found| found.outer);
    // No comment may stand among the columns of stacked fractions.
    let stack = claim.of(text).contains(BAR);
    let stack = stack.then(|| claim.to(document.line_span(document.line(claim.end))));
    let formula = stack.or_else(|| regions.chain(bare).find(|it| it.overlaps(last)));
    let mut whole = formula.unwrap_or(last);
    let stop = STOP.find(&text[whole.end..]).map_or(0, |it| it.end());
    whole.end += stop;
    if let Some(block) = block.filter(|it| it.span.end < whole.end + LONGEST_GAP)
        && (block.kind == BlockKind::Row || (formula.is_none() && stop == 0))
    {
        whole.end = whole.end.max(block.span.end);
    }
    let line = document.line_span(document.line(whole.end));
    let rest = Span::new(whole.end, line.end).of(text);
    let rest = rest.split("<!--").next().unwrap_or_default().trim_end();
    if !GAP.is_match(rest) {
        return (whole.end, " ");
    }
    // A fence, and the delimiter of a display on several lines, must end their line.
    let is_tall = formula.is_some_and(|it| it.of(text).contains(['\n', '\r']));
    let lead = match ["\r\n", "\n", "\r"]
        .into_iter()
        .find(|it| text.contains(it))
    {
        _ if !is_tall => " ",
        line_end => line_end.unwrap_or("\n"),
    };
    (whole.end + rest.len(), lead)
}

impl Directive {
    /// Whether the comment comes directly after `span`.
    pub fn follows(&self, span: Span, document: &Document) -> bool {
        let gap = document.tidy.get(span.end..self.span.start);
        gap.is_some_and(|gap| gap.len() <= LONGEST_GAP && GAP.is_match(gap))
    }

    /// The index of the block in or after which the comment stands.
    pub fn block(&self, document: &Document) -> Option<usize> {
        (document.blocks)
            .partition_point(|block| block.span.start < self.span.start)
            .checked_sub(1)
    }

    /// The formula before the comment, as the index of its block and of its part.
    pub fn formula(&self, document: &Document) -> Option<(usize, usize)> {
        let block = self.block(document)?;
        let parts = &document.blocks[block].parts;
        let before = parts.partition_point(|part| part.span.end <= self.span.start);
        let at = parts[..before]
            .iter()
            .rposition(|part| !matches!(part.kind, PartKind::Words | PartKind::Gap))?;
        // A wrecked formula may trail off into what looks like prose.
        let in_line = document.line(parts[at].span.end) == document.line(self.span.start);
        let is_reading = matches!(self.order, Ok(Order::Read(_)));
        (self.follows(parts[at].span, document) || (is_reading && in_line)).then_some((block, at))
    }
}

/// Whether a word names this program, even if it is a little misspelt.
fn is_addressed(word: &str) -> bool {
    let slips = |name| strsim::damerau_levenshtein(&word.to_lowercase(), name);
    slips("corrigenda").min(slips("corrigendum")) <= MOST_SLIPS
}

fn directive(text: &str, span: Span) -> Option<Directive> {
    let comment = span.of(text);
    let opening = OPENING
        .captures(comment)
        .filter(|it| is_addressed(&it[1]))?;
    let start = span.start + opening[0].len();
    let body = BODY.captures(text[start..span.end].strip_suffix("-->")?.trim_end());
    let piece = |name: &str| {
        let found = body.as_ref()?.name(name)?;
        Some(Span::new(start + found.start(), start + found.end()))
    };
    let word = piece("word").unwrap_or_default();
    let formula = ["dollars", "round", "square"].into_iter().find_map(piece);
    let ruling = Ruling::ALL
        .into_iter()
        .find(|it| it.name() == word.of(text));
    let order = match (word.of(text), ruling, formula) {
        _ if &opening[1] != "corrigenda" || opening[2].is_empty() => {
            Err("a ruling opens with `corrigenda:`".into())
        }
        (_, Some(ruling), None) => Ok(Order::Rule(ruling)),
        ("ignore", _, None) => Ok(Order::Ignore),
        ("note", _, None) => Ok(Order::Note),
        ("read", _, Some(formula)) => Ok(Order::Read(formula)),
        _ => Err(
            "the rulings are `sic`, `printer`, `author`, `sound`, `ignore`, `note` and \
                  `read $formula$`, and a note follows after a comma"
                .into(),
        ),
    };
    Some(Directive {
        span,
        order,
        word,
        quote: piece("quote"),
        note: piece("note"),
    })
}
