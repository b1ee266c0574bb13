//! The notation of old books, from LaTeX or plain type to statements.
//!
//! A formula is first reduced to one alphabet (`plain`), then cut into statements (`split`), and
//! each is parsed whole or not at all (`grammar`):
//!
//! ```text
//! chain    = [sum] { relation sum } [remainder numeral] | ratio { "∷" ratio }
//! ratio    = sum ":" sum
//! sum      = [sign] term { sign term | "…" [term] }
//! term     = run { ("×" | "·" | "/" | "÷") [sign] run }
//! run      = factor { factor }
//! factor   = atom ["^" argument] ["°" minutes | "%" | "!"]
//! atom     = numeral [fraction] | symbol ["(" sum ")"] | fraction | root | function
//!          | "(" sum ")" | "{" sum "}" | "∞" | "…" | binomial | determinant
//! symbol   = letter { "'" } ["_" argument] { "'" }
//! numeral  = digits [point digits] | point digits
//! ```
//!
//! Where the grammar meets one of the `doubts`, the statement is parsed again with the other answer.

mod columns;
mod commands;
mod doubts;
mod excess;
mod gaps;
mod grammar;
mod hyphens;
mod labels;
mod multinomial;
mod neighbours;
mod plain;
mod ratio;
mod rows;
mod slips;
mod spelling;
mod split;
mod syntax;
mod tables;
mod terms;
#[cfg(test)]
mod tests;
mod typed;
mod value;

pub use columns::{ColumnItem, ItemPart, Joining, Line, Working, grid};
pub use excess::excess;
pub use hyphens::pointed;
pub use multinomial::{Letters, Multinomial};
pub use neighbours::{neighbours, neighbours_of_kind};
pub use ratio::Ratio;
pub use rows::{Cell, Row, RowPoint};
pub use slips::{Edit, Slip, SlipKind, edited, trimmed};
pub use spelling::{fingerprints, spelling};
pub use split::{Piece, Statement, pieces};
pub use syntax::{Chain, Expr, Function, Index, Kind, Name, Numeral, Relation, Sign, Term};
pub use tables::{Table, tables};
pub use terms::{Figure, Monomial, Terms};
pub use typed::{Unreadable, typed_equation, typed_number};
pub use value::{ROUNDED_FIGURES, Scope, Value};

/// The longest formula that is read, in bytes.
pub const MAX_FORMULA: usize = 20_000;
/// The deepest nesting of brackets, fractions and roots.
pub const MAX_DEPTH: usize = 40;
/// The most digits in one numeral.
pub const MAX_DIGITS: usize = 200;
/// The highest degree of a polynomial.
pub const MAX_DEGREE: usize = 40;
/// The highest order of a root.
pub const MAX_ORDER: u32 = 64;
/// The most bits in the numerator or denominator of a computed power.
pub const MAX_BITS: u64 = 8_192;
