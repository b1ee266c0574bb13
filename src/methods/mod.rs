//! The historical methods, each a pure function from an equation to its steps.

pub mod beecroft;
pub mod cardano;
pub mod factors;
pub mod ferrari;
pub mod general;
pub mod ivory;
pub mod lagrange;
pub mod quadratic;
pub mod solve;
pub mod sturm;
pub mod surds;
