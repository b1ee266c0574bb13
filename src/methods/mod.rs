//! The historical methods, each a pure function from an equation to its steps.

pub mod beecroft;
pub mod factors;
pub mod general;
pub mod ivory;
pub mod lagrange;
pub mod solve;
pub mod sturm;
pub mod surds;
