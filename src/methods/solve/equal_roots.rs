//! The step that frees an equation of its equal roots.

use super::{Problem, SolutionStep, whole};
use crate::math::Poly;

/// The equation that has each root once. A step is added only if there are equal roots.
pub fn removed(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Poly {
    let measure = whole(&problem.poly.gcd(&problem.poly.derivative()));
    if measure.degree() == 0 {
        return problem.poly.clone();
    }
    let simple = whole(&problem.poly.square_free());
    let mut step = SolutionStep::new("Equal roots");
    step.say(
        "The polynomial and its derivative have the greatest common measure {}, which holds every \
         repeated root. Dividing by it, we get",
        [problem.polynomial(&measure)],
    );
    step.show(problem.equation(&simple));
    step.say("in which nothing is repeated.", []);
    steps.push(step);
    simple
}

/// The common measure of a polynomial and its derivative, that of the measure and its derivative,
/// and so on. A root that occurs k times is in the first k - 1 of them.
pub fn measures(poly: &Poly) -> Vec<Poly> {
    let next = |poly: &Poly| Some(poly.gcd(&poly.derivative())).filter(|next| next.degree() > 0);
    std::iter::successors(next(poly), next).collect()
}
