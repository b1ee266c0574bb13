//! Printed against computed. One evaluator serves two domains: floating point, which only searches,
//! and exact or enclosed numbers, which prove.

mod compile;
mod exponents;
mod gauge;
mod program;
mod progression;
mod scalar;

pub use compile::{Convention, compile};
pub use gauge::Gauge;
pub use program::{Atom, Leaf, LeafKind, Letter, Program, Rounding};
pub use scalar::{Float, Scalar};

/// A decimal within this many units of its last place is close.
pub const CLOSE_UNITS: u32 = 3;
