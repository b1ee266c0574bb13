//! Checks the worked examples of old treatises on equations.
//!
//! The product is the `corrigenda` command and its JSON. The library exposes only [`run`].

mod audit;
mod cli;
mod collate;
mod contain;
mod math;
mod methods;
mod notation;
mod plural;
mod prose;
mod report;
mod source;

pub use cli::run;
