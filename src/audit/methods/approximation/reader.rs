//! What the judges of approximations share: the work of the example, and the opinions so far.

use super::work::Progress;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::record::Record;
use crate::notation::{Chain, Expr, Name};
use crate::prose::{Placed, Script};
use crate::source::{Document, Span};

pub struct ApproximationReader<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub record: Record,
    /// The statements that only set a value to start from.
    pub tried: Vec<Span>,
    /// The claims that overran their budget.
    pub overruns: Vec<Span>,
    pub work: Progress,
    pub general: Option<General<'a>>,
    /// Where the latest opinion ends.
    pub reached: usize,
}

/// An equation, whose coefficients may be letters, and the `x = n + p` that is put in it.
pub struct General<'a> {
    /// Absent for the numerical equation in hand.
    pub sides: Option<[&'a Expr; 2]>,
    pub unknown: Name,
    pub put: Option<Put>,
    pub span: Span,
}

#[derive(Clone, Copy)]
pub struct Put {
    pub near: Name,
    pub correction: Name,
    pub minus: bool,
}

/// One statement, in its likeliest reading.
#[derive(Clone, Copy)]
pub struct Equated<'a> {
    pub index: usize,
    pub placed: &'a Placed,
    pub chain: &'a Chain,
    pub span: Span,
}

impl<'a> ApproximationReader<'a> {
    pub fn source(&self) -> &'a str {
        &self.document.text
    }

    pub fn line(&self, span: Span) -> usize {
        self.document.line(span.start)
    }

    /// The index that the next opinion will have in the record.
    pub fn id(&self) -> usize {
        self.record.items.len()
    }

    pub fn rule(&mut self, mut opinion: Opinion) {
        let is_sound = opinion.is_sound();
        let Some(finding) = &opinion.finding else {
            return;
        };
        self.reached = self.reached.max(finding.span.end);
        let method = finding
            .method
            .filter(|method| is_sound && !self.work.uses(method));
        self.work.methods.extend(method);
        self.record.add(&mut opinion);
    }

    pub fn statement(&self, index: usize) -> Option<Equated<'a>> {
        let placed = self.script.statements.get(index)?;
        Some(Equated {
            index,
            placed,
            chain: placed.chain()?,
            span: placed.statement.span,
        })
    }
}
