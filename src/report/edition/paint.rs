//! For each byte of a text, the claim or given that it belongs to and whether it is at fault.

use std::cmp::Reverse;

use crate::audit::{Audit, Finding, Given, Verdict};
use crate::report::{Checked, tally};
use crate::source::Span;

/// A claim or a given, as the text marks it.
pub struct Painted {
    pub id: String,
    pub line: usize,
    /// A given has none.
    pub verdict: Option<&'static str>,
    pub standing: &'static str,
    pub to_compare: bool,
}

/// The claims, and after them the givens.
pub fn subjects(
    Checked {
        document, audit, ..
    }: &Checked,
) -> Vec<Painted> {
    let claim = |finding: &Finding| Painted {
        id: finding.id.clone(),
        line: document.line(finding.span.start),
        verdict: Some(finding.verdict.name()),
        standing: tally::standing(finding),
        to_compare: tally::is_to_compare(finding),
    };
    let given = |given: &Given| {
        let (line, column) = document.position(given.span.start);
        Painted {
            id: format!("given-{line}-{column}"),
            line,
            verdict: None,
            standing: if given.borne_out {
                "borne-out"
            } else {
                "given"
            },
            to_compare: !given.borne_out,
        }
    };
    let claims = audit.findings.iter().map(claim);
    claims.chain(audit.givens.iter().map(given)).collect()
}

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
    pub fn of(text: &str, audit: &Audit) -> Paint {
        let mut paint = Paint::marking(text, []);
        let claims = audit
            .findings
            .iter()
            .map(|it| (is_shown(it), it.span, marks(it)));
        let givens = audit.givens.iter().map(|it| (false, it.span, &[][..]));
        let mut order = Vec::from_iter((0..).zip(claims.chain(givens)));
        order.sort_by_key(|&(_, (is_shown, span, _))| (is_shown, Reverse(span.len())));
        for (index, (_, span, marks)) in order {
            if let Some(owners) = paint.owners.get_mut(span.range()) {
                owners.fill(Some(index));
            }
            marks
                .iter()
                .for_each(|&mark| paint.mark(text, mark, span.end));
        }
        paint
    }

    /// Marks, and no claims.
    pub fn marking(text: &str, marks: impl IntoIterator<Item = Span>) -> Paint {
        let length = text.len();
        let mut paint = Paint {
            owners: vec![None; length],
            marked: vec![None; length],
        };
        marks
            .into_iter()
            .for_each(|mark| paint.mark(text, mark, length));
        paint
    }

    /// The index of the subject.
    pub fn owner(&self, at: usize) -> Option<usize> {
        (*self.owners.get(at)?).map(|index| index as usize)
    }

    pub fn mark_in(&self, span: Span) -> Option<Mark> {
        self.marked.get(span.range())?.iter().find_map(|&mark| mark)
    }

    /// An empty span is shown on the next character before `end`, or else on the last one.
    fn mark(&mut self, text: &str, span: Span, end: usize) {
        let after = Span::new(span.start, end).of(text).trim_start();
        let before = Span::new(0, span.start).of(text).trim_end().len();
        let byte = |at: usize| Span::new(at, at + 1);
        let (span, mark) = if !span.is_empty() {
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

/// Whether the note of a claim stands unfolded in the margin.
pub fn is_shown(finding: &Finding) -> bool {
    finding.query || matches!(finding.verdict, Verdict::Differs | Verdict::Carried)
}

/// The characters that are at fault, or under suspicion.
pub fn marks(finding: &Finding) -> &[Span] {
    match is_shown(finding) || finding.verdict == Verdict::Close {
        true => &finding.marks,
        false => &[],
    }
}
