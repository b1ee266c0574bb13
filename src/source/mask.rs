//! A text with its formulas painted over, from which spans of the original are cut into parts.

use super::formulas::{self, Region};
use super::marks::{BLANK, FILLER};
use super::{Part, PartKind, Span, bare, stacks};

pub struct Mask<'a> {
    original: &'a str,
    /// As long as the original, and with no character boundary that matters out of place.
    pub text: String,
    regions: Vec<Region>,
}

impl Mask<'_> {
    pub fn new(original: &str) -> Mask<'_> {
        let mut regions = formulas::regions(original);
        // The terms of a stacked fraction are read with its bar. On their own lines they say nothing.
        regions.extend(stacks::all_terms(original).into_iter().map(|span| Region {
            outer: span,
            formula: Some(Part {
                kind: PartKind::Words,
                span,
            }),
        }));
        regions.sort_by_key(|region| region.outer.start);
        regions.dedup_by(|next, kept| next.outer.start < kept.outer.end);
        let mut text = original.to_owned();
        for region in &regions {
            let filler = region.formula.map_or(' ', |_| FILLER);
            paint(&mut text, region.outer, filler);
        }
        if text.starts_with('\u{feff}') {
            paint(&mut text, Span::new(0, '\u{feff}'.len_utf8()), ' ');
        }
        Mask {
            original,
            text,
            regions,
        }
    }

    /// The span without the white space, code and comments at its ends.
    pub fn trim(&self, span: Span) -> Span {
        let kept = span.of(&self.text).trim_end();
        let end = span.start + kept.len();
        Span::new(end - kept.trim_start().len(), end)
    }

    /// The words and formulas of a span.
    pub fn parts(&self, span: Span) -> Vec<Part> {
        let span = self.trim(span);
        let first = self.regions.partition_point(|r| r.outer.start < span.start);
        let inside = self.regions[first..]
            .iter()
            .take_while(|region| region.outer.end <= span.end);
        let mut parts: Vec<Part> = Vec::new();
        let mut at = span.start;
        let mut before = None;
        for region in inside {
            let inline = region.formula.filter(|part| part.kind == PartKind::Inline);
            let after = inline.map(|part| part.span.of(self.original));
            self.push_prose(
                Span::new(at, region.outer.start),
                [before, after],
                &mut parts,
            );
            before = after;
            parts.extend(region.formula);
            at = region.outer.end;
        }
        self.push_prose(Span::new(at, span.end), [before, None], &mut parts);
        parts
    }

    /// The parts of a row whose cells are `cells`, with a gap between each cell and the next.
    /// Empty cells at the end are dropped; those at the start place the rest in their columns.
    pub fn row(&self, cells: &[Span]) -> Vec<Part> {
        let mut parts: Vec<Part> = Vec::new();
        let mut previous: Option<Span> = None;
        for &cell in cells {
            parts.extend(previous.replace(cell).map(|before| Part {
                kind: PartKind::Gap,
                span: Span::new(before.end, cell.start),
            }));
            parts.extend(self.parts(cell));
        }
        while parts.pop_if(|part| part.kind == PartKind::Gap).is_some() {}
        parts
    }

    /// `before` and `after` are the inline formulas next to the span.
    fn push_prose(&self, span: Span, [before, after]: [Option<&str>; 2], parts: &mut Vec<Part>) {
        let mut push = |kind: PartKind, span: Span| {
            if span
                .of(self.original)
                .contains(|c: char| !c.is_whitespace() && c != BLANK)
            {
                parts.push(Part { kind, span });
            }
        };
        let mut at = span.start;
        for run in bare::runs_between(before, span.of(self.original), after) {
            let run = Span::new(span.start + run.start, span.start + run.end);
            push(PartKind::Words, Span::new(at, run.start));
            push(PartKind::Bare, run);
            at = run.end;
        }
        push(PartKind::Words, Span::new(at, span.end));
    }
}

/// Overwrites each byte of a span with an ASCII character.
pub fn paint(text: &mut String, span: Span, filler: char) {
    if text.get(span.range()).is_some() {
        text.replace_range(span.range(), &filler.to_string().repeat(span.len()));
    }
}
