//! Findings to text, JSON, HTML and markdown. Computes no verdict.

mod baseline;
mod claim;
pub mod collation;
mod context;
mod correction;
mod edition;
pub mod errata;
mod escape;
mod figure;
mod json;
mod listing;
mod pages;
mod sarif;
mod signature;
pub mod solution;
mod tally;
#[cfg(test)]
mod tests;
mod text;
mod working;

pub use baseline::{Baseline, Comparison, Loss};
pub use context::in_context;
pub use escape::visible;
pub use listing::{Format, Listing, Shown};
pub use pages::{Page, Site};
pub use signature::{is_signed, signature};
pub use tally::Tally;
pub use text::{brief, headline, verdict};

use crate::audit::Audit;
use crate::source::Document;

/// A text, and what was found in it.
pub struct Checked {
    pub path: String,
    pub document: Document,
    pub audit: Audit,
}
