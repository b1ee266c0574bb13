//! Which claim a ruling speaks of, and how to write one that speaks of a given claim.
//!
//! After `$a = 2, b = 3$`, a ruling speaks of whichever is at fault. If both are, it may quote one:
//! `<!-- corrigenda: printer "a = 2" -->`.

use std::ops::Range;

use crate::audit::{Audit, Edit, Finding, Verdict};
use crate::source::{self, Directive, Document, Order, PartKind, Ruling, Span};

/// The most characters of a claim that are quoted.
const QUOTED: usize = 80;
/// How many bytes before its comment a quotation is looked for.
const REACH: usize = 4_000;

/// The findings directly before a ruling, whether or not it can be understood.
fn meant(findings: &[Finding], document: &Document, directive: &Directive) -> Range<usize> {
    let before = findings.partition_point(|finding| finding.span.start < directive.span.start);
    let last = findings[..before]
        .last()
        .map(|last| last.span)
        .filter(|last| directive.follows(*last, document));
    let target = formula(document, directive).or(last);
    let is_meant = |finding: &&Finding| target.is_some_and(|target| finding.span.overlaps(target));
    before - findings[..before].iter().rev().take_while(is_meant).count()..before
}

/// The findings before a ruling that cannot be understood. Whichever was meant, it forbids a repair.
pub fn misruled(findings: &[Finding], document: &Document) -> Vec<usize> {
    let rulings = source::directives(document).into_iter();
    let misspelt = rulings.filter(|it| it.order.is_err());
    misspelt
        .flat_map(|it| meant(findings, document, &it))
        .collect()
}

pub fn formula(document: &Document, directive: &Directive) -> Option<Span> {
    let (block, at) = directive.formula(document)?;
    Some(document.blocks[block].parts[at].span)
}

/// The findings that a ruling speaks of: those that are most at fault, or else the last.
pub fn aimed(findings: &[Finding], document: &Document, directive: &Directive) -> Vec<usize> {
    let text = &document.text;
    let mut found: Vec<usize> = match directive.quote {
        None => meant(findings, document, directive).collect(),
        Some(quote) => {
            let (quote, reach) = (squeezed(quote.of(text)), reach(document, directive));
            let before = findings.partition_point(|finding| finding.span.start < reach.end);
            let near = (0..before).rev();
            let near = near.take_while(|at| findings[*at].span.start + REACH > reach.end);
            let printed = |at: &usize| squeezed(findings[*at].span.of(text));
            let near = near.filter(|at| findings[*at].span.overlaps(reach));
            let mut holding: Vec<usize> = near.filter(|at| printed(at).contains(&quote)).collect();
            if holding.iter().any(|at| printed(at) == quote) {
                holding.retain(|at| printed(at) == quote);
            }
            holding.into_iter().rev().collect()
        }
    };
    if directive.order != Ok(Order::Ignore) {
        let worst = found.iter().map(|at| gravity(&findings[*at])).max();
        let last = found.last().map(|at| findings[*at].span);
        found.retain(|at| match gravity(&findings[*at]) {
            0 => worst == Some(0) && Some(findings[*at].span) == last,
            own => Some(own) == worst,
        });
    }
    found
}

/// What a ruling speaks of, if that is no finding: a given, or what the checker took no notice of.
pub fn missed(audit: &Audit, document: &Document, directive: &Directive) -> Option<Span> {
    let (text, order) = (&document.text, *directive.order.as_ref().ok()?);
    let found = aimed(&audit.findings, document, directive);
    let found = found.last().map(|at| &audit.findings[*at]);
    let names_cause = matches!(order, Order::Rule(Ruling::Printer | Ruling::Author));
    let target = match directive.quote {
        Some(_) if found.is_some() => return None,
        Some(quote) => {
            let reach = reach(document, directive);
            let start = reach.start + reach.of(text).find(quote.of(text))?;
            Span::new(start, start + quote.len())
        }
        None => formula(document, directive)
            .or_else(|| clause(document, directive).filter(|_| names_cause))?,
    };
    let givens = &audit.givens[..audit
        .givens
        .partition_point(|it| it.span.start < target.end)];
    let given = givens.last().map(|given| given.span);
    match (given.filter(|given| given.overlaps(target)), found) {
        (given, Some(found)) => {
            given.filter(|it| gravity(found) == 0 && it.start >= found.span.end)
        }
        (None, None) => (order != Order::Ignore).then_some(target),
        (given, None) => given,
    }
}

/// The edit that records a ruling on a finding. A note that the finding has becomes the ruling's.
pub fn ruled(document: &Document, findings: &[Finding], finding: &Finding, ruling: Ruling) -> Edit {
    let is_own =
        |it: &Directive| it.order == Ok(Order::Note) && is_only(findings, document, it, finding);
    match source::directives(document).into_iter().find(is_own) {
        Some(note) => Edit::new(note.word, ruling.name()),
        None => written(document, findings, finding, ruling.name(), ""),
    }
}

/// The edit that adds a note to a finding.
pub fn noted(document: &Document, findings: &[Finding], finding: &Finding, note: &str) -> Edit {
    let words = note.split(|c: char| c.is_whitespace() || c.is_control());
    let note = words
        .filter(|word| !word.is_empty())
        .collect::<Vec<_>>()
        .join(" ");
    let tail = format!(", {}", note.replace("-->", "-- >").replace("--!>", "--! >"));
    written(document, findings, finding, "note", &tail)
}

fn written(
    document: &Document,
    all: &[Finding],
    finding: &Finding,
    word: &str,
    tail: &str,
) -> Edit {
    let (offset, lead) = source::site(document, finding.span);
    let unquoted = Directive {
        span: Span::at(offset),
        order: Ok(Order::Note),
        word: Span::at(offset),
        quote: None,
        note: None,
    };
    let quote = if is_only(all, document, &unquoted, finding) {
        String::new()
    } else {
        let printed = finding.span.of(&document.text);
        let pieces = printed.split('"').flat_map(|piece| piece.split("--"));
        let words = pieces.max_by_key(|piece| piece.len()).unwrap_or_default();
        let words = words.split_whitespace().collect::<Vec<_>>().join(" ");
        format!(" \"{}\"", words.chars().take(QUOTED).collect::<String>())
    };
    let comment = format!("{lead}<!-- corrigenda: {word}{quote}{tail} -->");
    Edit::new(Span::at(offset), comment)
}

fn is_only(all: &[Finding], document: &Document, directive: &Directive, finding: &Finding) -> bool {
    matches!(aimed(all, document, directive)[..], [at] if all[at].id == finding.id)
}

/// A ruling leaves this as it was, so that the next ruling on the formula is aimed alike.
fn gravity(finding: &Finding) -> u8 {
    match finding.verdict {
        _ if finding.query || finding.ruling.is_some() => 2,
        Verdict::Differs => 2,
        Verdict::Carried | Verdict::Close => 1,
        Verdict::Agrees | Verdict::Unchecked => 0,
    }
}

/// The end of the paragraph or row that leads up to a ruling.
fn reach(document: &Document, directive: &Directive) -> Span {
    let end = directive.span.start;
    let block = directive.block(document);
    let start = block.map_or(end, |block| document.blocks[block].span.start);
    let limit = document.text.ceil_char_boundary(end.saturating_sub(REACH));
    Span::new(start.max(limit), end)
}

/// The last clause of the words directly before a ruling.
fn clause(document: &Document, directive: &Directive) -> Option<Span> {
    let parts = &document.blocks[directive.block(document)?].parts;
    let last = parts[..parts.partition_point(|it| it.span.end <= directive.span.start)].last();
    let last = last.filter(|it| it.kind == PartKind::Words)?.span;
    let words = last.of(&document.text).trim_end();
    let stops = [". ", "; ", ": ", "\n"].map(|stop| words.rfind(stop).map_or(0, |at| at + 1));
    let clause = words[stops.into_iter().max()?..].trim_start();
    let end = last.start + words.len();
    (directive.follows(last, document)).then(|| Span::new(end - clause.len(), end))
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}
