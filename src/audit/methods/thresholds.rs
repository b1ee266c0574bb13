//! How much evidence each verdict needs.
//!
//! A match is weighed as the digits that agree, less log10 of the candidates that were tried: the
//! odds, in powers of ten, against its being chance. Weights only choose between candidates and
//! decide whether to speak. Whether two numbers agree is always decided exactly.

pub use crate::audit::compare::CLOSE_UNITS;

/// An exact match that the words did not announce.
pub const EXACT: f64 = 1.0;
/// A near miss of the very step that the text states. Little else can have been meant.
pub const STATED_MISS: f64 = 0.5;
/// A near miss of a statement that is said to be derived.
pub const DERIVED_MISS: f64 = 2.0;
/// A near miss with no word to say that it is derived, or a near repetition. Neighbouring
/// exercises are often one digit apart.
pub const BARE_MISS: f64 = 5.0;
/// What the rest of an example must gain before its proposed equation is called miscopied.
pub const BACKWARD_GAIN: f64 = 5.0;
/// A lone number that is one slip from a computed one is accused from this many figures.
pub const TELLING_FIGURES: usize = 5;

/// How many of the latest equations may be the source of a new one.
pub const SOURCES: usize = 8;
/// How many of the latest equations are taken through two moves.
pub const DEEP_SOURCES: usize = 3;
/// How many of the latest substitutions, values or definitions are tried.
pub const RECENT: usize = 4;
/// After this many sentences with nothing confirmed, the text may have left its example.
pub const QUIET_SENTENCES: usize = 6;

/// The steps of arithmetic that one pass may spend on one statement, sentence or table.
pub const CLAIM_STEPS: u64 = 20_000_000;
/// Once an example has cost this much, each further claim in it has only `SCANT_STEPS`.
pub const EXAMPLE_STEPS: u64 = 50_000_000;
/// Enough for plain arithmetic, and to see that a new equation is proposed, but not for a search.
pub const SCANT_STEPS: u64 = 2_000;
/// The steps that may be spent on working one example again from other equations.
pub const BACKWARD_STEPS: u64 = 50_000_000;
/// What it costs to take up a statement, sentence or table, apart from its arithmetic.
pub const EVENT_STEPS: u64 = 200;
