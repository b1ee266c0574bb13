//! The grammar of formulas.
