//! A claim or a given as a terminal shows it.

use annotate_snippets::{Annotation, AnnotationKind, Level, Renderer, Snippet};

use super::Checked;
use super::correction::{corrections, remark, title};
use super::escape::one_line;
use crate::audit::{Finding, Given, Verdict};
use crate::source::{Document, Span};

/// The columns to which a long line of the source is trimmed.
const WIDTH: usize = 120;

/// A line of more bytes than this is cut before it is rendered, or each finding would scan it all.
const LONG_LINE: usize = 4_000;

/// The characters of a claim that a title may quote.
const QUOTED: usize = 72;

#[derive(Clone, Copy)]
pub enum Listed<'a> {
    Claim(&'a Finding),
    Given(&'a Given),
}

/// What is underlined, and what to read for it.
type Underline = (Span, Option<String>);

/// `path:line:column: verdict (cause): headline`, as editors and `grep` expect.
pub fn brief(checked: &Checked, finding: &Finding) -> String {
    Listed::Claim(finding).brief(checked)
}

/// The verdict with its cause or its reason.
pub fn verdict(finding: &Finding) -> String {
    Listed::Claim(finding).name()
}

pub fn headline(document: &Document, finding: &Finding) -> String {
    Listed::Claim(finding).title(document)
}

impl Listed<'_> {
    pub fn span(self) -> Span {
        match self {
            Listed::Claim(finding) => finding.span,
            Listed::Given(given) => given.span,
        }
    }

    pub fn brief(self, checked: &Checked) -> String {
        let (line, column) = checked.document.position(self.place());
        let mut message = self.title(&checked.document);
        if let Listed::Claim(finding) = self
            && finding.headline.is_none()
            && finding.repair.is_empty()
            && !finding.step.is_empty()
        {
            message = format!("{message}: {}", one_line(&finding.step));
        }
        let path = one_line(&checked.path);
        format!("{path}:{line}:{column}: {}: {message}", self.name())
    }

    /// Under its line of the text, in colour: the stream strips it where it is not wanted.
    pub fn annotated(self, checked: &Checked) -> String {
        let document = &checked.document;
        let underlines = self.underlines(document);
        let snippets = underlines
            .chunk_by(|a, b| document.line(a.0.start) == document.line(b.0.start))
            .map(|underlines| snippet(checked, underlines));
        let (level, notes) = match self {
            Listed::Claim(finding) => {
                let remark = remark(finding).filter(|_| !finding.repair.is_empty());
                let notes = [remark, Some(&finding.step), finding.evidence.as_deref()];
                (level(finding), notes)
            }
            Listed::Given(_) => (Level::INFO, [None; 3]),
        };
        let notes = notes.into_iter().flatten().filter(|note| !note.is_empty());
        let group = level
            .with_name(self.name())
            .primary_title(self.title(document))
            .elements(snippets)
            .elements(notes.map(|note| Level::NOTE.no_name().message(one_line(note))));
        let rendered = Renderer::styled().term_width(WIDTH).render(&[group]);
        // The renderer gives the place of the first underline, in what it was shown of the line.
        let first = underlines[0].0.start;
        let hidden = document.column(window(document, first).start) - 1;
        let place = |at: usize, hidden: usize| {
            let (line, column) = document.position(at);
            format!("{}:{line}:{}", one_line(&checked.path), column - hidden)
        };
        // The renderer has pictures for the first controls, but lets the C1 controls through.
        rendered
            .replacen(&place(first, hidden), &place(self.place(), 0), 1)
            .replace(|c| ('\u{80}'..='\u{9f}').contains(&c), "\u{fffd}")
    }

    /// The first character at fault, or else the start.
    fn place(self) -> usize {
        match self {
            Listed::Claim(finding) => {
                let edit = finding.repair.iter().map(|edit| &edit.span).min();
                let mark = finding.marks.iter().min();
                let first = mark.into_iter().chain(edit).min();
                first.unwrap_or(&finding.span).start
            }
            Listed::Given(given) => given.span.start,
        }
    }

    fn name(self) -> String {
        let finding = match self {
            Listed::Claim(finding) if finding.query => return "query".to_owned(),
            Listed::Claim(finding) => finding,
            Listed::Given(given) if given.borne_out => return "given (borne out)".to_owned(),
            Listed::Given(_) => return "given".to_owned(),
        };
        let verdict = finding.verdict.name();
        match (finding.cause, finding.reason) {
            (Some(cause), _) if finding.sic => format!("{verdict} ({}, sic)", cause.name()),
            (Some(cause), _) => format!("{verdict} ({})", cause.name()),
            (None, _) if finding.reading.is_some() => format!("{verdict} (as emended)"),
            (None, Some(reason)) => format!("{verdict} ({})", reason.name()),
            (None, None) => verdict.to_owned(),
        }
    }

    /// What to read, or what is wrong, or else the claim itself.
    fn title(self, document: &Document) -> String {
        if let Listed::Claim(finding) = self
            && let Some(title) = title(document, finding)
        {
            return one_line(&title);
        }
        let printed = one_line(self.span().of(&document.text));
        match printed.char_indices().nth(QUOTED) {
            Some((cut, _)) => format!("{}...", &printed[..cut]),
            None => printed,
        }
    }

    /// In reading order, and at least one.
    fn underlines(self, document: &Document) -> Vec<Underline> {
        let is_valid = |span: &Span| document.text.get(span.range()).is_some();
        let mut underlines = Vec::new();
        if let Listed::Claim(finding) = self {
            for correction in corrections(document, finding) {
                let right = Some(correction.right(&document.text)).filter(|it| !it.is_empty());
                underlines.push((correction.span, right.or(Some("delete".to_owned()))));
            }
            if underlines.is_empty() {
                underlines.extend(
                    finding
                        .marks
                        .iter()
                        .copied()
                        .filter(is_valid)
                        .map(|it| (it, None)),
                );
            }
        }
        if underlines.is_empty() {
            underlines.push((Some(self.span()).filter(is_valid).unwrap_or_default(), None));
        }
        underlines.sort_unstable();
        underlines
    }
}

fn level(finding: &Finding) -> Level<'static> {
    match finding.verdict {
        _ if finding.query => Level::WARNING,
        Verdict::Differs => Level::ERROR,
        Verdict::Carried | Verdict::Close => Level::WARNING,
        Verdict::Agrees => Level::NOTE,
        Verdict::Unchecked => Level::INFO,
    }
}

/// The line on which the underlines start. The renderer trims a long line only round a single one
/// that ends on it, so they are cut at the end of the line, and joined if they lie far apart.
fn snippet<'a>(checked: &'a Checked, underlines: &[Underline]) -> Snippet<'a, Annotation<'a>> {
    let document = &checked.document;
    let extent = underlines
        .iter()
        .map(|it| it.0)
        .reduce(Span::to)
        .unwrap_or_default();
    let shown = window(document, extent.start);
    let within = |offset: usize| offset.min(shown.end) - shown.start;
    let joined = match underlines {
        [_, _, ..] if extent.len() > WIDTH / 2 => vec![(extent, None)],
        _ => underlines.to_vec(),
    };
    let annotation = |(span, label): Underline| {
        let label = label.filter(|label| label.len() < WIDTH / 2);
        AnnotationKind::Primary
            .span(within(span.start)..within(span.end))
            .label(label)
    };
    Snippet::source(shown.of(&document.text))
        .path(one_line(&checked.path))
        .line_start(document.line(extent.start))
        .annotations(joined.into_iter().map(annotation))
}

/// The line that holds an offset, or the part of a long line that lies round it.
fn window(document: &Document, offset: usize) -> Span {
    let line = document.line_span(document.line(offset));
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
