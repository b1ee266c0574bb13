//! The ledger, derivation, comparison, blame and repair: from a document to its findings.

mod finding;

pub use finding::{Cause, Edit, Finding, Verdict};

use crate::math::Poly;
use crate::source::{Document, Span};

/// Everything that was found in one text.
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// In reading order.
    pub findings: Vec<Finding>,
    /// In reading order, without overlap.
    pub examples: Vec<Example>,
}

/// A proposed equation and the work that follows it.
#[derive(Clone, Debug)]
pub struct Example {
    /// As the text names it: "EXAMPLE IV", "Ex. 2".
    pub title: Option<String>,
    pub span: Span,
    /// Where the equation is proposed.
    pub proposed: Span,
    pub unknown: String,
    pub equation: Poly,
}

pub fn audit(_document: &Document) -> Audit {
    Audit::default()
}
