//! Every method, and the questions that are put to them all. A new method is one module, one line of
//! `METHODS`, and one fixture.

use super::engines::{
    beecroft, cardano, division, ferrari, formulas, ivory, lagrange, power_sums, quadratic,
    squaring, sturm,
};
use super::method::Method;
use super::moves::{Candidate, Wanted};
use super::offers::Offer;
use super::opinion::Opinion;
use super::tables::columns::{self, Plan};
use super::tables::{self, Tableau};
use super::view::StatementView;
use super::{approximation, letters, limits, measures, words};
use crate::math::Poly;
use crate::notation::{Name, Working};

/// An earlier method is asked first.
pub const METHODS: &[&dyn Method] = &[
    &beecroft::factors::ConvergentFactors,
    &beecroft::Beecroft,
    &ivory::surds::SurdSearch,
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
    &Rows(tables::signs::judge),
    &Rows(tables::reciprocal::judge),
    &Rows(tables::squaring::judge),
    &Rows(tables::graeffe::judge),
    &Rows(tables::differences::judge),
    &Rows(tables::derivatives::judge),
    &Rows(tables::expansions::judge),
    &Rows(tables::coefficients::judge),
    &Rows(tables::factors::summation),
    &Rows(tables::factors::divisions::written),
    &Rows(tables::factors::divisions::unwritten),
    &Rows(tables::horner::unvouched),
    &tables::headed::Headed,
    &Columns(columns::multiplication::plans),
    &Columns(columns::extraction::division),
    &Columns(columns::extraction::root),
    &Columns(columns::extraction::resolution),
    &Columns(columns::substitution::plans),
    &Columns(columns::addition::plans),
    &BestPlan,
    &Rows(tables::sums::judge),
    &tables::literal::InLetters,
    &tables::coefficients::InWords,
    &words::Words,
    &letters::GeneralEquations,
    &approximation::Approximations,
    &measures::Measures,
    &limits::Limits,
];

/// A layout whose rows are sequences of numbers or signs.
struct Rows(fn(&Tableau) -> Option<Vec<Opinion>>);

/// A layout whose lines hold a few numbers or polynomials, each got from those above it.
struct Columns(fn(&Tableau, &Working) -> Vec<Plan>);

/// Judges work in columns by the plan that fits it best.
struct BestPlan;

impl Method for Rows {
    fn table(&self, tableau: &Tableau) -> Option<Vec<Opinion>> {
        (!tableau.rows.is_empty()).then(|| self.0(tableau))?
    }
}

impl Method for Columns {
    fn plans(&self, tableau: &Tableau, working: &Working) -> Vec<Plan> {
        self.0(tableau, working)
    }
}

impl Method for BestPlan {
    fn table(&self, tableau: &Tableau) -> Option<Vec<Opinion>> {
        columns::judge(tableau, |working| gathered(|it| it.plans(tableau, working)))
    }
}

pub fn polynomials(view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
    gathered(|method| method.polynomials(view, wanted))
}

pub fn far_polynomials(view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
    gathered(|method| method.far_polynomials(view, wanted))
}

pub fn values(view: &StatementView, name: Name) -> Vec<Offer> {
    gathered(|method| method.values(view, name))
}

pub fn is_auxiliary(view: &StatementView, wanted: &Wanted, poly: &Poly) -> bool {
    let methods = METHODS.iter().filter(|it| it.gives_auxiliaries());
    let mut candidates = methods.flat_map(|it| it.polynomials(view, wanted));
    candidates.any(|candidate| candidate.poly.right.monic() == poly.monic())
}

fn gathered<T>(ask: impl Fn(&dyn Method) -> Vec<T>) -> Vec<T> {
    METHODS.iter().flat_map(|method| ask(*method)).collect()
}
