//! Newton's method in his own table: 2 + p for the unknown, 0.1 + q for p, and so on.

use super::corrections::{self, Round, Rule};
use super::{Math, Problem, SolutionStep, Solver};
use crate::math::{Poly, Rat};
use crate::methods::newton;

pub const METHOD: Solver = Solver {
    name: "newton",
    title: "Newton's method",
    summary: "real roots of any equation, by neglecting the powers of a small correction (1669)",
    explanation: &[
        "Put a near value and a small correction p for the unknown, expand each term, and add. If \
         the square and higher powers of p are neglected, a simple equation gives it nearly. Put \
         that value and a new correction q for p in the last equation, and so on. Each round about \
         doubles the figures that are right.",
        "It applies to every equation, and gives all the distinct real roots, each from a round \
         number near it. With --start it gives only the root to which that value leads.",
    ],
    letters: "pqr",
    takes_start: true,
    work: |problem, steps| RULE.work(problem, steps, set_out),
};

/// Newton keeps twice as many places as there are ciphers before the correction: 0.1, -0.0054.
const RULE: Rule = Rule {
    correction: |poly, from, _| newton::correction(poly, from),
    places: |first| 2 * first.saturating_sub(1),
};

/// The corrections whose substitutions are set out in full.
const LETTERS: [&str; 3] = ["p", "q", "r"];

fn set_out(problem: &Problem, poly: &Poly, rounds: &[Round], step: &mut SolutionStep) {
    let opening = corrections::opening(poly, rounds, LETTERS.len());
    let (mut current, mut old, mut so_far) = (poly.clone(), &*problem.unknown, Rat::zero());
    for ((round, correction), new) in opening.iter().zip(LETTERS) {
        let by = &round.from - so_far;
        step.say(
            "Put {}, and add what the terms become.",
            [Math::letter(old).equals(Math::increased(&by, new))],
        );
        let ascending = |poly: &Poly| Math::Ascending(poly.clone(), new.to_owned());
        let rows = newton::expansions(&current, &by)
            .into_iter()
            .map(|[term, expanded]| vec![Math::Poly(term, old.to_owned()), ascending(&expanded)]);
        (current, so_far) = (current.shifted(&by), round.from.clone());
        let sum = vec![Math::words("sum"), ascending(&current)];
        step.table(["term", "becomes"].map(Math::words), rows.chain([sum]));
        step.say(
            "Without the powers above the first, {}, whence {}.",
            [
                Math::equation(&current.truncated(2), new),
                Math::letter(new).near(Math::from(*correction)),
            ],
        );
        old = new;
    }
    if opening.len() > 1 && poly.degree() > 2 {
        step.depart("Newton strikes out the terms that are too small to count. Here all are kept.");
    }
    corrections::tabulate(problem, poly, &rounds[opening.len()..], 2, step);
}
