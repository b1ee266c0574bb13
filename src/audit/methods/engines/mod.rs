//! The historical methods, behind one trait and one list. A new method is one module, one line of
//! `ENGINES`, and one fixture.
//!
//! An engine is chosen by the mathematics in the ledger alone. Given `x^3 - 7x + 7 = 0`, Sturm's offers
//! `3x^2 - 7` and `2x - 3`, and the search takes them if the text prints anything like them.

mod beecroft;
mod cardano;
mod convergent;
pub mod division;
mod factors;
mod ferrari;
mod formulas;
mod ivory;
mod lagrange;
mod power_sums;
mod quadratic;
mod radicals;
pub mod series;
mod squaring;
mod sturm;
mod surds;

use super::case::{Case, Opinion, Step};
use super::ledger::Ledger;
use super::moves::{Candidate, Wanted};
use super::offers::Offer;
use crate::math::{Poly, Rat};
use crate::notation::Name;
use crate::source::Document;

/// An earlier engine is asked first.
const ENGINES: &[&dyn Engine] = &[
    &factors::ConvergentFactors,
    &beecroft::Beecroft,
    &surds::SurdSearch,
    &cardano::Cardano,
    &ferrari::Ferrari,
    &quadratic::Quadratic,
    &division::StatedDivision,
    &formulas::OwnFormulas,
    &ivory::Ivory,
    &lagrange::Lagrange,
    &power_sums::PowerSums,
    &squaring::RootSquaring,
    &sturm::Sturm,
];

/// What a method has to say. By default it says nothing.
pub trait Engine {
    /// The name that its findings bear.
    fn method(&self) -> Option<&'static str> {
        None
    }

    /// The polynomials that it would give next.
    fn polynomials(&self, _: &Case, _: &Wanted) -> Vec<Candidate> {
        Vec::new()
    }

    /// Those that it would give after steps which the text passes over.
    fn far_polynomials(&self, _: &Case, _: &Wanted) -> Vec<Candidate> {
        Vec::new()
    }

    /// Whether those are resolvents or reductions, and so no new problems, however they are introduced.
    fn gives_auxiliaries(&self) -> bool {
        false
    }

    /// The values that it would give to a letter.
    fn values(&self, _: &Case, _: Name) -> Vec<Offer> {
        Vec::new()
    }

    /// Its opinion of a statement that has a form peculiar to it, such as a series.
    fn judge(&self, _: &Case) -> Option<Opinion> {
        None
    }

    /// The number that its author gives to the case of this equation, and why it is that one.
    fn case_of(&self, _: &Poly) -> Option<(u32, &'static str)> {
        None
    }

    /// The numbers that serve, where it proceeds by trial.
    fn found_by_trial(&self, _: &Ledger, _: &Document) -> Option<(Vec<Rat>, Step)> {
        None
    }
}

fn all() -> impl Iterator<Item = &'static dyn Engine> {
    ENGINES.iter().copied()
}

/// The engines whose methods the example is seen to use.
pub fn at_work(uses: impl Fn(&str) -> bool) -> impl Iterator<Item = &'static dyn Engine> {
    all().filter(move |engine| engine.method().is_some_and(&uses))
}

pub fn judge(case: &Case) -> Option<Opinion> {
    all().find_map(|engine| engine.judge(case))
}

pub fn polynomials(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    all()
        .flat_map(|engine| engine.polynomials(case, wanted))
        .collect()
}

pub fn far_polynomials(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    all()
        .flat_map(|engine| engine.far_polynomials(case, wanted))
        .collect()
}

pub fn is_auxiliary(case: &Case, wanted: &Wanted, poly: &Poly) -> bool {
    let mut candidates = all()
        .filter(|it| it.gives_auxiliaries())
        .flat_map(|it| it.polynomials(case, wanted));
    candidates.any(|candidate| candidate.poly.right.monic() == poly.monic())
}

pub fn values(case: &Case, name: Name) -> Vec<Offer> {
    all().flat_map(|engine| engine.values(case, name)).collect()
}
