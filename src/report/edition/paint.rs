//! For each byte of a text, the claim that it belongs to and whether it is at fault.

use std::cmp::Reverse;

use crate::audit::{Finding, Verdict};
use crate::source::Span;

pub struct Paint {
    owners: Vec<Option<u32>>,
    marked: Vec<bool>,
}

impl Paint {
    /// Where claims overlap, a fault shows over a sound claim, and a short claim over a long one.
    pub fn of(length: usize, findings: &[Finding]) -> Paint {
        let mut paint: Paint = Paint::marking(length, []);
        let mut order: Vec<(u32, &Finding)> = (0..).zip(findings).collect();
        order.sort_by_key(|(_, f)| (is_erratum(f.verdict), Reverse(f.span.len())));
        for (index, finding) in order {
            if let Some(owners) = paint.owners.get_mut(finding.span.range()) {
                owners.fill(Some(index));
            }
            for mark in marks(finding) {
                paint.mark(mark);
            }
        }
        paint
    }

    /// Marks, and no claims.
    pub fn marking(length: usize, marks: impl IntoIterator<Item = Span>) -> Paint {
        let mut paint: Paint = Paint {
            owners: vec![None; length],
            marked: vec![false; length],
        };
        marks.into_iter().for_each(|mark| paint.mark(mark));
        paint
    }

    /// The index of the finding.
    pub fn owner(&self, at: usize) -> Option<usize> {
        (*self.owners.get(at)?).map(|index| index as usize)
    }

    pub fn is_marked(&self, span: Span) -> bool {
        let bytes: Option<&[bool]> = self.marked.get(span.range());
        bytes.is_some_and(|bytes| bytes.contains(&true))
    }

    fn mark(&mut self, span: Span) {
        if let Some(marked) = self.marked.get_mut(span.range()) {
            marked.fill(true);
        }
    }
}

/// Whether a claim with this verdict is listed among the errata.
pub fn is_erratum(verdict: Verdict) -> bool {
    !matches!(verdict, Verdict::Agrees | Verdict::Unchecked)
}

/// The characters at fault. Where something is missing, its neighbour stands for it.
pub fn marks(finding: &Finding) -> impl Iterator<Item = Span> {
    let shown = finding.marks.iter().filter(|_| is_erratum(finding.verdict));
    shown.map(|&mark| match mark.is_empty() {
        false => mark,
        true if mark.start < finding.span.end => Span::new(mark.start, mark.start + 1),
        true => Span::new(mark.start.saturating_sub(1), mark.start),
    })
}
