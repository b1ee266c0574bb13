//! Files to text, and text to formulas, rows and prose, each with its span.

mod document;
mod span;

pub use document::{Block, BlockKind, Document, Part, PartKind};
pub use span::Span;
