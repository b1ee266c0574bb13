//! Ferrari's solution of the quartic, with the resolvents of Bombelli and Descartes beside his own.

use super::cardano::{BEYOND_TABLES, WORKING_PLACES};
use super::certify::evaluated;
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver};
use crate::math::{self, BITS, Poly, Rat, Real};
use crate::methods::cardano::Reduced;
use crate::methods::ferrari::{Quartic, Squares};
use crate::methods::quadratic;

pub const METHOD: Solver = Solver {
    name: "ferrari",
    title: "Ferrari's method",
    summary: "real roots of a quartic, by a resolvent cubic and two quadratics (1545)",
    explanation: &[
        "Add to both sides what makes the first the square of a quadratic with an undetermined \
         last term. The second side is a square too, if that term satisfies a cubic, the \
         resolvent. Taking the square root with either sign gives two quadratics. A rational root \
         of the resolvent is used if one gives real factors, and otherwise the greatest, which \
         Cardan's rule finds.",
        "Bombelli's resolvent has roots half as great. Descartes removes the second term and \
         assumes the two factors, and his resolvent gives the square of their middle coefficient. \
         The working shows all three.",
        "It applies only to quartics, and gives all the distinct real roots.",
    ],
    letters: "abcdmnyst",
    takes_start: false,
    work,
};

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let quartic = Quartic::of(&problem.poly).ok_or(problem.wrong_degree(4))?;
    let rational = math::rational_roots(&quartic.ferrari());
    let (bits, roots) = evaluated(problem, |bits: u32| {
        let mut found: Vec<Real> = Vec::new();
        for [b, c] in &squares(&quartic, &rational, bits)?.factors {
            let mut fresh = quadratic::real_roots(b, c, bits);
            fresh.retain(|root: &Real| !found.iter().any(|old: &Real| old.overlaps(root)));
            found.extend(fresh);
        }
        Some(found)
    })?;
    steps.push(resolvents(problem, &quartic));
    let places = problem.places.max(WORKING_PLACES);
    steps.extend(
        squares(&quartic, &rational, bits).map(|found| factors(problem, &found, bits, places)),
    );
    Ok(roots)
}

/// Rational factors are preferred, then a rational root. The greatest root always gives real ones.
fn squares(quartic: &Quartic, rational: &[Rat], bits: u32) -> Option<Squares> {
    let greatest = || -> Option<Squares> {
        let cubic = Reduced::of(&quartic.ferrari())?;
        let root = cubic
            .real_roots(bits)?
            .into_iter()
            .max_by_key(Real::middle)?;
        // Beyond the tables a cosine is only approximate, and must not pass for exact.
        let blur = (root.middle().abs() + Rat::one()) * Rat::new(1, 2).pow(bits * 3 / 4);
        let y = Real::between(root.lower() - &blur, root.upper() + &blur);
        quartic.squares(&(y + Real::from(cubic.shift)), bits)
    };
    rational
        .iter()
        .filter_map(|y: &Rat| quartic.squares(&Real::from(y.clone()), bits))
        .max_by_key(|found: &Squares| found.m.exact().and(found.n.exact()).is_some())
        .or_else(greatest)
}

fn resolvents(problem: &Problem, quartic: &Quartic) -> SolutionStep {
    let mut step = SolutionStep::new("The resolvent");
    let named = |(name, value): (&str, Rat)| Math::letter(name).equals(Math::Exact(value));
    let letters = ["a", "b", "c", "d"].into_iter().zip(quartic.coefficients());
    step.say(
        "With unity for the first coefficient, the others are {}, {}, {} and {}.",
        letters.map(named).collect::<Vec<Math>>(),
    );
    let x = &problem.unknown;
    let half = |above: &str| Math::letter(above).over(Math::count(2));
    let side = Math::Letters(format!("{x}^2"))
        .join(" + ", half(&format!("a{x}")))
        .join(" + ", half("y"));
    step.say(
        "The quartic is the excess of {} over another square, {}, if {} satisfies the resolvent cubic",
        [side.squared(), Math::Letters(format!("m{x} + n")).squared(), Math::letter("y")],
    );
    step.show(Math::equation(&quartic.ferrari(), "y"));
    step.say(
        "Bombelli's resolvent, for the half of {}, is {}. That of Descartes, for the square of {}, is {}.",
        [
            Math::letter("y"),
            Math::equation(&quartic.bombelli(), "s"),
            Math::letter("m"),
            Math::equation(&quartic.descartes(), "t"),
        ],
    );
    step
}

fn factors(problem: &Problem, found: &Squares, bits: u32, places: u32) -> SolutionStep {
    let named = |name: &str, value: &Real| Math::letter(name).equals(Math::real(value, places));
    let mut step = SolutionStep::new("The two quadratics");
    let how = if found.y.exact().is_some() {
        "Trial"
    } else {
        "Cardan's rule"
    };
    step.say(
        format!("{how} gives {{}}, and with it {{}} and {{}}. The sides of the two squares are equal or opposite."),
        [named("y", &found.y), named("m", &found.m), named("n", &found.n)],
    );
    let resolvent = Quartic::of(&problem.poly).and_then(|it| Reduced::of(&it.ferrari()));
    let is_trisected = resolvent.is_some_and(|cubic| cubic.radicand().is_negative());
    if is_trisected && found.y.exact().is_none() {
        step.depart(
            "The resolvent is in the irreducible case, so an angle is trisected, as by Viète.",
        );
        if bits > BITS {
            step.depart(BEYOND_TABLES);
        }
    }
    for [b, c] in &found.factors {
        let factor = Poly::new(vec![c.middle(), b.middle(), Rat::one()]);
        let shown = match b.exact().and(c.exact()) {
            Some(_) => problem.polynomial(&factor),
            None => Math::RoundedPoly(factor, problem.unknown.clone(), places),
        };
        step.show(shown.equals(Math::count(0)));
        let roots: Vec<Math> = quadratic::real_roots(b, c, bits)
            .iter()
            .map(|root: &Real| named(&problem.unknown, root))
            .collect();
        match roots.len() {
            0 => step.say("This quadratic gives nothing real.", []),
            1 => step.say("This quadratic is a square, and gives {}.", roots),
            _ => step.say("This quadratic gives {} and {}.", roots),
        }
    }
    step
}
