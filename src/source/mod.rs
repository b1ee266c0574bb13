//! Files to text, and text to formulas, rows and prose, each with its span.
//!
//! The text is first made `tidy`. Markdown mangles mathematics, so the formulas are found next and
//! masked with filler of equal length. The structure is read from the mask, and every span is a slice
//! of the original text.

mod bare;
mod blocks;
mod document;
mod encoding;
mod files;
mod formulas;
pub mod front;
mod html;
mod lines;
pub mod marks;
mod mask;
mod ordinals;
mod rulings;
mod span;
pub mod stacks;
mod sterling;
#[cfg(test)]
mod tests;
mod tidy;
mod tokens;

use regex::Regex;

pub use document::{Block, BlockKind, Document, Part, PartKind};
pub use encoding::encoding_named;
pub use files::{LoadError, Selection, Text, load, located, oversized, read_file};
pub use mask::paint;
pub use ordinals::ordinals;
pub use rulings::{Directive, Order, Ruling, directives, site};
pub use span::Span;
pub use sterling::{Sterling, sterling};
pub use tokens::{ends_in_long_decimal, italic_symbol, small_fraction};

/// A space of any width, breaking or not, but no tab or line end.
pub fn is_space(c: char) -> bool {
    c.is_whitespace() && !c.is_control()
}

/// Cuts a transcription into blocks and parts, in time linear in its length. Any text is accepted.
pub fn read(text: String) -> Document {
    let tidy = tidy::tidy(&text);
    let blocks = blocks::of(&tidy);
    Document::new(text, tidy, blocks)
}

/// Compiles a pattern that is a literal of the program's own.
pub fn pattern(source: &str) -> Regex {
    Regex::new(source).expect("a literal pattern is valid")
}
