//! How much evidence a verdict on letters needs, and how far each search goes.

/// A statement holds when it does so at this many points.
pub const POINTS: usize = 3;
/// How many points are drawn to find those, since a square root exists at only half of them.
pub const SAMPLES: usize = 14;
/// How many successive degrees are tried where the degree is general.
pub const DEGREES: usize = 3;
/// A meaning that the text has not defined in symbols must make this many statements true.
pub const BORNE_OUT: usize = 2;
/// How many later statements may bear it out.
pub const AHEAD: usize = 8;
/// A general equation is grounds for accusing only so many statements after it was last borne out.
pub const MODEL_LIFE: usize = 6;
/// No statement with fewer letters and numbers is accused.
pub const SMALLEST: usize = 3;
/// Without a general equation, an exponent is doubted only among this many letters and numbers.
pub const TELLING_SIZE: usize = 7;

/// How many of the latest equations are taken together with the definitions.
pub const RECENT: usize = 8;
/// How many of the latest equations are taken in pairs.
pub const PAIRED: usize = 5;
/// How many equations are remembered, to be restated or rearranged.
pub const REMEMBERED: usize = 160;
/// How many of those with the right letters are tried.
pub const RESTATED: usize = 12;
/// For how many statements a stated substitution, or a letter's vanishing, stays in force.
pub const IN_FORCE: usize = 16;
/// How many letters are tried as the one for which an equation is solved.
pub const PIVOTS: usize = 6;
/// The most letters and numbers in a statement that is checked.
pub const MAX_SIZE: usize = 160;
/// The highest degree of a general equation.
pub const MAX_DEGREE: usize = 8;
/// The highest subscript that is computed.
pub const MAX_INDEX: u32 = 40;
/// How many values fix the coefficients of a polynomial.
pub const NODES: usize = 12;
/// The most nodes that are visited to compute one statement.
pub const FUEL: usize = 8_000;
