//! The methods that give an example's next equation or value. Each is chosen by the mathematics in the
//! ledger alone, and never by a name in the text.

pub mod beecroft;
pub mod cardano;
pub mod division;
pub mod ferrari;
pub mod formulas;
pub mod ivory;
pub mod lagrange;
pub mod power_sums;
pub mod quadratic;
mod radicals;
pub mod squaring;
pub mod sturm;
