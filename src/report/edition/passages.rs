//! The text in passages: a heading, a paragraph or a table, with what stands beside it.

use serde::Serialize;

use super::paint::{Paint, Painted, is_shown};
use super::setter::Setter;
use super::spaced;
use super::worked::Worked;
use crate::report::{Checked, Tally, escape};
use crate::source::{Block, BlockKind, Document, Part, PartKind, Span};

#[derive(Serialize)]
pub struct Passage {
    pub line: usize,
    /// Unique within the page.
    pub anchor: String,
    #[serde(skip)]
    pub start: usize,
    html: String,
    /// The indices of its errata and queries, and of its other claims, among the notes.
    errata: Vec<usize>,
    others: Vec<usize>,
    /// The indices of its givens.
    givens: Vec<usize>,
    tally: Tally,
    /// The examples that are proposed in it.
    examples: Vec<Worked>,
}

pub fn of(
    checked: &Checked,
    document: &Document,
    paint: &Paint,
    subjects: &[Painted],
) -> Vec<Passage> {
    let (findings, givens) = (&checked.audit.findings, &checked.audit.givens);
    let mut setter = Setter::new(&document.text, paint, subjects);
    let stanzas = spaced::stanzas(document);
    let stanza = |block: &Block| {
        let at = stanzas.partition_point(|stanza| stanza.end <= block.span.start);
        stanzas.get(at).filter(|stanza| stanza.overlaps(block.span))
    };
    let are_one = |above: &Block, below: &Block| {
        stanza(above) == stanza(below)
            && (stanza(above).is_some() || are_one_table(document, above, below))
    };
    let mut groups = document.blocks.chunk_by(are_one).peekable();
    let mut examples = checked.audit.examples.iter().peekable();
    let mut passages: Vec<Passage> = Vec::new();
    let (mut claims, mut given) = (0..0, 0..0);
    while let Some(blocks) = groups.next() {
        let start = blocks[0].span.start;
        let end = (groups.peek()).map_or(document.text.len(), |next| next[0].span.start);
        let after = Span::new(blocks[blocks.len() - 1].span.end, end);
        claims = claims.end
            ..findings
                .partition_point(|it| it.span.start < end)
                .max(claims.end);
        given = given.end
            ..givens
                .partition_point(|it| it.span.start < end)
                .max(given.end);
        let body = match stanza(&blocks[0]) {
            Some(lines) => {
                let lines = lines.to(Span::new(start, after.start));
                format!(r#"<pre class="spaced">{}</pre>"#, setter.spaced(lines))
            }
            None => set(&document.text, blocks, &mut setter),
        };
        let own = claims
            .clone()
            .chain(given.clone().map(|at| findings.len() + at));
        let anchors = String::from_iter(own.map(|index| setter.anchor(index)));
        let (errata, others) = claims.clone().partition(|&at| is_shown(&findings[at]));
        let line = document.line(start);
        let shares_line = passages.last().is_some_and(|before| before.line == line);
        passages.push(Passage {
            line,
            anchor: match shares_line {
                true => format!("l-{line}-{}", passages.len()),
                false => format!("l-{line}"),
            },
            start,
            html: anchors + &body + &code(after.of(&document.text)),
            errata,
            others,
            givens: given.clone().collect(),
            tally: Tally::of(&findings[claims.clone()], &givens[given.clone()]),
            examples: std::iter::from_fn(|| examples.next_if(|e| e.proposed.start < end))
                .map(|example| Worked::of(checked, example))
                .collect(),
        });
    }
    passages
}

/// Rows belong together across a rule or a blank line, but no further.
fn are_one_table(document: &Document, above: &Block, below: &Block) -> bool {
    let between = Span::new(above.span.end, below.span.start).of(&document.text);
    (above.kind, below.kind) == (BlockKind::Row, BlockKind::Row)
        && (document.line(below.span.start) <= document.line(above.span.end) + 2
            || between.contains('<'))
        && !between.contains("<table")
}

fn set(text: &str, blocks: &[Block], setter: &mut Setter) -> String {
    let block = &blocks[0];
    match block.kind {
        BlockKind::Heading(level) => {
            // The page's own headings take the first two levels.
            let level: u8 = (level + 2).min(6);
            format!("<h{level}>{}</h{level}>", setter.set(&block.parts))
        }
        BlockKind::Paragraph => format!("<p>{}</p>", setter.set(&block.parts)),
        BlockKind::Item => {
            let body = block.parts.first().map_or(block.span.end, |p| p.span.start);
            let before = Span::new(block.span.start, body).of(text);
            let ordinal: &str = before.split(['$', '\\', '<']).next().unwrap_or_default();
            let ordinal = escape::html(ordinal.replace('*', "").trim());
            let body = setter.set(&block.parts);
            format!(r#"<p><span class="ordinal">{ordinal}</span> {body}</p>"#)
        }
        BlockKind::Row => {
            let rows: String = blocks.iter().map(|b| row(text, b, setter)).collect();
            format!(r#"<div class="rows"><table>{rows}</table></div>"#)
        }
    }
}

fn row(text: &str, block: &Block, setter: &mut Setter) -> String {
    let cell = |parts: &[Part]| -> String {
        let is_wordy = |part: &Part| -> bool {
            part.kind == PartKind::Words
                && part.span.of(text).matches(char::is_alphabetic).count() > SHORT_LABEL
        };
        match parts.iter().any(is_wordy) {
            true => format!(r#"<td class="words">{}</td>"#, setter.set(parts)),
            false => format!("<td>{}</td>", setter.set(parts)),
        }
    };
    let cells = block.parts.split(|part| part.kind == PartKind::Gap);
    format!("<tr>{}</tr>", cells.map(cell).collect::<String>())
}

/// A cell with more letters than this is set as words, and not as a figure.
const SHORT_LABEL: usize = 5;

/// The fenced code between two passages, which is no block but is part of the text.
fn code(between: &str) -> String {
    let mut fenced = between.split("```").skip(1).step_by(2);
    let body = fenced
        .next()
        .and_then(|code| Some(code.split_once('\n')?.1));
    body.filter(|body| !body.trim().is_empty())
        .map(|body| format!("<pre>{}</pre>", escape::html(body)))
        .unwrap_or_default()
}
