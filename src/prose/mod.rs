//! What the words around the mathematics say: the role of each statement, and where examples begin.

pub mod assertions;
mod context;
mod language;
mod lexicon;
mod places;
mod script;
mod sense;
#[cfg(test)]
mod tests;
mod words;

pub use context::{Context, Role};
pub use places::{Place, Places};
pub use script::{Event, Placed, Script};
pub use sense::{Sense, Senses};
pub use words::{Token, TokenKind};
