//! Sturm's theorem, from the chain to the places of the roots.

use std::collections::BTreeSet;

use super::separation::{self, Bracket};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver, equal_roots};
use crate::math::{Poly, Rat};
use crate::methods::sturm::{self, Point};
use crate::plural::counted_or_no;

pub const METHOD: Solver = Solver {
    name: "sturm",
    title: "Sturm's method",
    summary: "real roots of any equation, counted and placed by a chain of remainders (1829)",
    explanation: &[
        "Divide the polynomial by its derivative, the derivative by the remainder, and so on, \
         changing the sign of each remainder. Put a number for the unknown throughout this chain, \
         and count the variations of sign. As the number grows, one variation is lost at each real \
         root and nowhere else.",
        "So the signs at the two infinities tell how many real roots there are, and the signs at \
         round numbers tell their places. Equal roots are first removed by the common measure. \
         Commensurable roots are given exactly, and the rest are narrowed by substitution.",
        "It applies to every equation, and gives all the distinct real roots.",
    ],
    letters: "X",
    takes_start: false,
    work,
};

/// A bracket for each real root of an equation without equal roots, with no working shown.
pub fn brackets(simple: &Poly) -> Vec<Bracket> {
    let chain = sturm::chain(simple);
    let [low, high] = limits(&chain);
    separation::brackets(low, high, |x: &Rat| {
        sturm::variations_at(&chain, &Point::At(x.clone()))
    })
}

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let simple = equal_roots::removed(problem, steps);
    let chain = sturm::chain(&simple);
    steps.push(functions(problem, &chain));

    let ends = [Point::MinusInfinity, Point::PlusInfinity];
    let [first, last] = ends
        .each_ref()
        .map(|end: &Point| sturm::variations_at(&chain, end));
    let real = first.saturating_sub(last);
    let mut step = SolutionStep::new("Number of the roots");
    step.say(
        "At the two infinities, each function has the sign of its first term.",
        [],
    );
    table(problem, &chain, ends, &mut step);
    step.say(
        format!(
            "Each variation lost marks a root, so there {} {}{}.",
            if real > 1 { "are" } else { "is" },
            counted_or_no(real, "real root"),
            if real > 1 && simple != problem.poly {
                ", all distinct"
            } else {
                ""
            },
        ),
        [],
    );
    steps.push(step);
    if real == 0 {
        return Ok(Vec::new());
    }

    let above = |x: &Rat| sturm::variations_at(&chain, &Point::At(x.clone()));
    let [low, high] = limits(&chain);
    let brackets = separation::brackets(low.clone(), high.clone(), above);
    let points: BTreeSet<Rat> = brackets
        .iter()
        .flat_map(|bracket: &Bracket| [bracket.low.clone(), bracket.high.clone()])
        .chain([low, high])
        .collect();
    let mut step = SolutionStep::new("Limits and places of the roots");
    step.say(
        "The powers of ten are tried, outwards from zero, until the variations are those at \
         infinity. The interval is then divided until each loss stands alone.",
        [],
    );
    table(
        problem,
        &chain,
        points.into_iter().map(Point::At),
        &mut step,
    );
    separation::tell(&simple, &brackets, &mut step);
    steps.push(step);
    separation::close_in(problem, &simple, &brackets, steps)
}

/// Zero or the first power of ten, on each side, at which the variations are those at infinity.
fn limits(chain: &[Poly]) -> [Rat; 2] {
    let variations = |point: &Point| sturm::variations_at(chain, point);
    [(-1, Point::MinusInfinity), (1, Point::PlusInfinity)].map(|(side, end): (i64, Point)| {
        let mut limit = Rat::zero();
        while variations(&Point::At(limit.clone())) != variations(&end) {
            limit = if limit.is_zero() {
                Rat::from(side)
            } else {
                limit * Rat::from(10)
            };
        }
        limit
    })
}

fn functions(problem: &Problem, chain: &[Poly]) -> SolutionStep {
    let mut step = SolutionStep::new("The chain");
    step.say(
        "After the polynomial and its derivative, each function is the remainder of the two before \
         it, with its sign changed. Positive numerical factors are struck out.",
        [],
    );
    for (at, member) in chain.iter().enumerate() {
        step.show(name(at).equals(problem.polynomial(member)));
    }
    step
}

fn name(at: usize) -> Math {
    match at {
        0 => Math::letter("X"),
        _ => Math::Indexed("X", at),
    }
}

fn table(
    problem: &Problem,
    chain: &[Poly],
    points: impl IntoIterator<Item = Point>,
    step: &mut SolutionStep,
) {
    let mut head = vec![problem.x()];
    head.extend((0..chain.len()).map(name));
    head.push(Math::words("variations"));
    let row = |point: Point| -> Vec<Math> {
        let signs = sturm::signs(chain, &point);
        let mut row = vec![match point {
            Point::MinusInfinity => Math::Infinity(-1),
            Point::At(x) => Math::Exact(x),
            Point::PlusInfinity => Math::Infinity(1),
        }];
        row.extend(signs.iter().copied().map(Math::Sign));
        row.push(Math::count(sturm::variations(&signs)));
        row
    };
    step.table(head, points.into_iter().map(row));
}
