//! The historical methods, each a pure function from an equation to its steps.

pub mod beecroft;
pub mod cardano;
pub mod continued;
pub mod factors;
pub mod false_position;
pub mod ferrari;
pub mod general;
pub mod graeffe;
pub mod halley;
pub mod horner;
pub mod ivory;
pub mod lagrange;
pub mod newton;
pub mod quadratic;
pub mod recurrent;
pub mod scientific;
pub mod solve;
pub mod sturm;
pub mod surds;
pub mod viete;
