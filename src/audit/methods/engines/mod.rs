//! What each historical method offers to the search. An engine is chosen by the mathematics in the
//! ledger alone. A new method is one module and one line of `ENGINES`.

mod beecroft;
pub mod cardano;
pub mod division;
mod divisors;
mod factors;
mod ferrari;
mod formulas;
mod ivory;
mod lagrange;
mod power_sums;
pub mod quadratic;
mod radicals;
mod squaring;
mod sturm;
pub mod surds;

use super::case::Case;
use super::moves::{Candidate, Wanted};
use super::offers::Offer;
use crate::math::Poly;
use crate::notation::Name;

pub struct Engine {
    /// The polynomials that the method would give next.
    pub polynomials: fn(&Case, &Wanted) -> Vec<Candidate>,
    /// Those that it would give after steps which the text passes over.
    pub far_polynomials: fn(&Case, &Wanted) -> Vec<Candidate>,
    /// The values that the method would give to a letter.
    pub values: fn(&Case, Name) -> Vec<Offer>,
}

const ENGINES: &[Engine] = &[
    beecroft::ENGINE,
    cardano::ENGINE,
    ferrari::ENGINE,
    quadratic::ENGINE,
    factors::ENGINE,
    divisors::ENGINE,
    division::ENGINE,
    formulas::ENGINE,
    ivory::ENGINE,
    lagrange::ENGINE,
    power_sums::ENGINE,
    squaring::ENGINE,
    sturm::ENGINE,
    surds::ENGINE,
];

/// The engine that offers nothing, from which the others start.
const IDLE: Engine = Engine {
    polynomials: |_, _| Vec::new(),
    far_polynomials: |_, _| Vec::new(),
    values: |_, _| Vec::new(),
};

pub fn polynomials(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    ENGINES
        .iter()
        .flat_map(|engine| (engine.polynomials)(case, wanted))
        .collect()
}

/// Whether an equation is exactly a resolvent or a reduction of the cubic or quartic in hand, and so
/// no new problem, however it is introduced.
pub fn is_auxiliary(case: &Case, wanted: &Wanted, poly: &Poly) -> bool {
    [cardano::ENGINE, ferrari::ENGINE]
        .iter()
        .flat_map(|engine| (engine.polynomials)(case, wanted))
        .any(|candidate| candidate.poly.right.monic() == poly.monic())
}

pub fn far_polynomials(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    ENGINES
        .iter()
        .flat_map(|engine| (engine.far_polynomials)(case, wanted))
        .collect()
}

pub fn values(case: &Case, name: Name) -> Vec<Offer> {
    ENGINES
        .iter()
        .flat_map(|engine| (engine.values)(case, name))
        .collect()
}
