//! A finding as a terminal shows it.

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Renderer, Snippet};

use super::Checked;
use super::escape::one_line;
use crate::audit::{Edit, Finding, Verdict};
use crate::source::{Document, Span};

/// The columns to which a long line of the source is trimmed.
const WIDTH: usize = 120;

/// A line of more bytes than this is cut before it is rendered, or each finding would scan it all.
const LONG_LINE: usize = 4_000;

/// The characters of a claim that a title may quote.
const QUOTED: usize = 72;

/// The finding under its line of the text, in colour: the stream strips it where it is not wanted.
pub fn annotated(checked: &Checked, finding: &Finding) -> String {
    let document: &Document = &checked.document;
    let marks: Vec<Span> = marks(document, finding);
    let snippets = marks
        .chunk_by(|a, b| document.line(a.start) == document.line(b.start))
        .map(|marks| snippet(checked, marks, &finding.repair));
    let level: Level = match finding.verdict {
        Verdict::Differs => Level::ERROR,
        Verdict::Carried | Verdict::Close => Level::WARNING,
        Verdict::Agrees => Level::NOTE,
        Verdict::Unchecked => Level::INFO,
    };
    let notes = std::iter::once(&finding.step)
        .chain(&finding.evidence)
        .filter(|note| !note.is_empty())
        .map(|note| Level::NOTE.no_name().message(one_line(note)));
    let group: Group = level
        .with_name(verdict(finding))
        .primary_title(headline(document, finding))
        .elements(snippets)
        .elements(notes);
    let rendered: String = Renderer::styled().term_width(WIDTH).render(&[group]);
    // The renderer counts the column from the start of what it was shown.
    let first: usize = marks.first().map_or(0, |mark| mark.start);
    let (line, column): (usize, usize) = document.position(first);
    let hidden: usize = document.column(window(document, first).start) - 1;
    let place = |column: usize| format!("{}:{line}:{column}", one_line(&checked.path));
    // The renderer has pictures for the first controls, but lets the C1 controls through.
    rendered
        .replacen(&place(column - hidden), &place(column), 1)
        .replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "\u{fffd}")
}

/// `path:line:column: verdict (cause): headline`, as editors and `grep` expect.
pub fn brief(checked: &Checked, finding: &Finding) -> String {
    let document: &Document = &checked.document;
    let place: Span = finding.marks.iter().copied().min().unwrap_or(finding.span);
    let (line, column): (usize, usize) = document.position(place.start);
    let mut message: String = headline(document, finding);
    if finding.headline.is_none() && !finding.step.is_empty() {
        message = format!("{message}: {}", one_line(&finding.step));
    }
    let path: String = one_line(&checked.path);
    format!("{path}:{line}:{column}: {}: {message}", verdict(finding))
}

pub fn verdict(finding: &Finding) -> String {
    match finding.cause {
        Some(cause) if finding.sic => format!("{} ({}, sic)", finding.verdict.name(), cause.name()),
        Some(cause) => format!("{} ({})", finding.verdict.name(), cause.name()),
        None => finding.verdict.name().to_owned(),
    }
}

/// What is wrong, or else the claim itself.
pub fn headline(document: &Document, finding: &Finding) -> String {
    if let Some(headline) = &finding.headline {
        return one_line(headline);
    }
    let printed: String = one_line(finding.span.of(&document.text));
    match printed.char_indices().nth(QUOTED) {
        Some((cut, _)) => format!("{}...", &printed[..cut]),
        None => printed,
    }
}

/// What to underline, in reading order.
fn marks(document: &Document, finding: &Finding) -> Vec<Span> {
    let is_valid = |span: &Span| -> bool { document.text.get(span.range()).is_some() };
    let mut marks: Vec<Span> = finding.marks.iter().copied().filter(is_valid).collect();
    if marks.is_empty() {
        marks.push(Some(finding.span).filter(is_valid).unwrap_or_default());
    }
    marks.sort_unstable();
    marks
}

/// The line on which `marks` start. The renderer trims a long line only round a single mark that
/// ends on it, so marks are cut at the end of the line, and joined if they lie far apart.
fn snippet<'a>(
    checked: &'a Checked,
    marks: &[Span],
    repair: &[Edit],
) -> Snippet<'a, Annotation<'a>> {
    let document: &Document = &checked.document;
    let extent: Span = marks.iter().copied().reduce(Span::to).unwrap_or_default();
    let line: usize = document.line(extent.start);
    let shown: Span = window(document, extent.start);
    let within = |offset: usize| -> usize { offset.min(shown.end) - shown.start };
    let joined: &[Span] = if extent.len() > WIDTH / 2 {
        &[extent]
    } else {
        marks
    };
    let annotations = joined.iter().map(|&mark| -> Annotation {
        AnnotationKind::Primary
            .span(within(mark.start)..within(mark.end))
            .label(label(document, mark, repair))
    });
    Snippet::source(shown.of(&document.text))
        .path(one_line(&checked.path))
        .line_start(line)
        .annotations(annotations)
}

/// The line that holds an offset, or the part of a long line that lies round it.
fn window(document: &Document, offset: usize) -> Span {
    let line: Span = document.line_span(document.line(offset));
    if line.len() <= LONG_LINE {
        return line;
    }
    let cut = |at: usize| {
        document
            .text
            .floor_char_boundary(at.clamp(line.start, line.end))
    };
    Span::new(
        cut(offset.saturating_sub(LONG_LINE / 8)),
        cut(offset + LONG_LINE / 4),
    )
}

/// The repairs that touch a mark. One that is not of the whole mark says what it replaces.
fn label(document: &Document, mark: Span, repair: &[Edit]) -> Option<String> {
    let labels: Vec<String> = repair
        .iter()
        .filter(|edit| edit.span.start <= mark.end && mark.start <= edit.span.end)
        .map(|edit| {
            let old: String = one_line(edit.span.of(&document.text));
            let new: String = one_line(&edit.text);
            match (old.is_empty(), new.is_empty()) {
                (true, _) => format!("insert {new}"),
                (_, true) => format!("delete {old}"),
                _ if edit.span == mark => new,
                _ => format!("{new} for {old}"),
            }
        })
        .collect();
    (!labels.is_empty()).then(|| labels.join(", "))
}
