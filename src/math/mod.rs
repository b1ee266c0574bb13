//! Exact numbers, enclosures, polynomials and certified roots. Knows nothing of text.

pub mod budget;
mod decimal;
mod discs;
mod elementary;
mod euclid;
mod gcd;
mod interval;
mod memo;
mod number;
mod operators;
mod poly;
mod rat;
mod real;
mod residue;
mod roots;
mod seeds;
#[cfg(test)]
mod tests;

pub use number::Number;
pub use poly::Poly;
pub use rat::Rat;
pub use real::{BITS, Real};
pub use residue::Residue;
pub use roots::{Root, count_real, rational_roots, real_roots, roots};
