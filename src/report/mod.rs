//! Findings to text, JSON, HTML and markdown. Computes no verdict.

mod claim;
mod json;
mod listing;
mod pages;
pub mod solution;
mod tally;
#[cfg(test)]
mod tests;
mod text;

pub use listing::{Format, Listing};
pub use pages::{Page, Site};
pub use tally::Tally;

use crate::audit::Audit;
use crate::source::Document;

/// A text, and what was found in it.
pub struct Checked {
    pub path: String,
    pub document: Document,
    pub audit: Audit,
}
