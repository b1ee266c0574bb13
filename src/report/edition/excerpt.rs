//! A stretch of the text quoted out of its place, as printed or as mended: the `16y` and the `10y`
//! of an erratum, a whole claim, or its sentence.

use super::paint::Paint;
use super::setter::Setter;
use crate::audit::{self, Edit};
use crate::report::correction::{Correction, parts};
use crate::report::escape;
use crate::source::{Document, Part, PartKind, Span};

/// How far on either side of an excerpt the partner of an emphasis mark is sought.
const SURROUNDINGS: usize = 160;
/// How far a sentence is quoted on either side of its claim.
const SENTENCE_REACH: usize = 300;

pub fn printed(document: &Document, window: Span, marks: &[Span]) -> String {
    set(document, window, marks, &[])
}

pub fn mended(document: &Document, correction: &Correction) -> String {
    let marks = Vec::from_iter(correction.edits.iter().map(|edit| edit.span));
    set(document, correction.span, &marks, &correction.edits)
}

/// The sentence in which a claim stands, or as much of it as is near.
pub fn sentence(document: &Document, claim: Span) -> Span {
    let text = &document.text;
    let first = (document.blocks).partition_point(|block| block.span.end <= claim.start);
    let block = document.blocks.get(first).map_or(claim, |block| block.span);
    let reach = around(text, claim, SENTENCE_REACH);
    let reach = block.clipped(reach).to(claim);
    let words = parts(document, reach).filter(|part| part.kind == PartKind::Words);
    let (mut stops, mut spaces) = (vec![block.start, block.end], vec![claim.start, claim.end]);
    for span in words.map(|part| part.span.clipped(reach)) {
        for (at, _) in span.of(text).match_indices(char::is_whitespace) {
            let (before, after) = text.split_at(span.start + at);
            let is_stop = before.ends_with(['.', '?', '!'])
                && after.trim_start().starts_with(char::is_uppercase);
            if is_stop { &mut stops } else { &mut spaces }.push(before.len());
        }
    }
    stops.retain(|&at| reach.contains(Span::at(at)));
    let start = stops.iter().filter(|&&at| at <= claim.start).max();
    let end = stops.iter().filter(|&&at| at >= claim.end).min();
    let (start, end) = (start.or(spaces.iter().min()), end.or(spaces.iter().max()));
    Span::new(*start.unwrap_or(&claim.start), *end.unwrap_or(&claim.end))
}

fn set(document: &Document, window: Span, marks: &[Span], edits: &[Edit]) -> String {
    let context = around(&document.text, window, SURROUNDINGS);
    let within = |span: Span| Span::new(span.start - context.start, span.end - context.start);
    let edit = |edit: &Edit| Edit::new(within(edit.span), edit.text.as_str());
    let text = audit::applied(context.of(&document.text), edits.iter().map(edit).collect());
    // A span takes in whatever an edit puts at either of its ends.
    let moved = |span: Span| {
        let (mut start, mut end) = (span.start, span.end);
        for Edit { span: old, text } in edits.iter().rev() {
            if old.start < span.start {
                start = start.max(old.end) + text.len() - old.len();
            }
            if old.start < span.end || old.end == span.end {
                end = end.max(old.end) + text.len() - old.len();
            }
        }
        within(Span::new(start, end))
    };
    let part = |part: &Part| Part {
        span: moved(part.span.clipped(context)),
        ..*part
    };
    let parts = Vec::from_iter(parts(document, context).map(part));
    let marks = marks.iter().filter(|&&mark| window.contains(mark));
    let window = moved(window);
    let paint = Paint::marking(&text[..window.end], marks.map(|&mark| moved(mark)));
    let html = Setter::new(&text, &paint, &[]).quote(&parts, window);
    if html.is_empty() {
        return escape::html(window.of(&text).trim());
    }
    html
}

fn around(text: &str, span: Span, reach: usize) -> Span {
    let start = text.floor_char_boundary(span.start.saturating_sub(reach));
    Span::new(start, text.floor_char_boundary(span.end + reach))
}
