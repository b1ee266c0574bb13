//! For each byte of a text, the claim that it belongs to and whether it is at fault.

use std::cmp::Reverse;

use crate::audit::{Finding, Verdict};
use crate::source::Span;

pub struct Paint {
    owners: Vec<Option<u32>>,
    marked: Vec<Option<Mark>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    Wrong,
    /// The character is sound, but something is missing beside it.
    WantingBefore,
    WantingAfter,
}

impl Mark {
    pub const ALL: [Mark; 3] = [Mark::Wrong, Mark::WantingBefore, Mark::WantingAfter];

    pub fn class(self) -> &'static str {
        match self {
            Mark::Wrong => "wrong",
            Mark::WantingBefore => "wanting before",
            Mark::WantingAfter => "wanting after",
        }
    }
}

impl Paint {
    /// Where claims overlap, a fault shows over a sound claim, and a short claim over a long one.
    pub fn of(text: &str, findings: &[Finding]) -> Paint {
        let mut paint: Paint = Paint::marking(text, []);
        let mut order: Vec<(u32, &Finding)> = (0..).zip(findings).collect();
        order.sort_by_key(|(_, f)| (is_erratum(f.verdict), Reverse(f.span.len())));
        for (index, finding) in order {
            if let Some(owners) = paint.owners.get_mut(finding.span.range()) {
                owners.fill(Some(index));
            }
            for mark in marks(finding) {
                paint.mark(text, mark, finding.span.end);
            }
        }
        paint
    }

    /// Marks, and no claims.
    pub fn marking(text: &str, marks: impl IntoIterator<Item = Span>) -> Paint {
        let length: usize = text.len();
        let mut paint: Paint = Paint {
            owners: vec![None; length],
            marked: vec![None; length],
        };
        marks
            .into_iter()
            .for_each(|mark| paint.mark(text, mark, length));
        paint
    }

    /// The index of the finding.
    pub fn owner(&self, at: usize) -> Option<usize> {
        (*self.owners.get(at)?).map(|index| index as usize)
    }

    pub fn mark_in(&self, span: Span) -> Option<Mark> {
        self.marked.get(span.range())?.iter().find_map(|&mark| mark)
    }

    /// An empty span is shown on the next character before `end`, or else on the last one.
    fn mark(&mut self, text: &str, span: Span, end: usize) {
        let after: &str = Span::new(span.start, end).of(text).trim_start();
        let before: usize = Span::new(0, span.start).of(text).trim_end().len();
        let byte = |at: usize| Span::new(at, at + 1);
        let (span, mark): (Span, Mark) = if !span.is_empty() {
            (span, Mark::Wrong)
        } else if after.starts_with(|c: char| c.is_alphanumeric() || c == '.') {
            (byte(end - after.len()), Mark::WantingBefore)
        } else {
            (byte(before.saturating_sub(1)), Mark::WantingAfter)
        };
        if let Some(marked) = self.marked.get_mut(span.range()) {
            marked.fill(Some(mark));
        }
    }
}

/// Whether a claim with this verdict is listed among the errata.
pub fn is_erratum(verdict: Verdict) -> bool {
    !matches!(verdict, Verdict::Agrees | Verdict::Unchecked)
}

/// The characters at fault.
pub fn marks(finding: &Finding) -> impl Iterator<Item = Span> {
    finding
        .marks
        .iter()
        .copied()
        .filter(|_| is_erratum(finding.verdict))
}
