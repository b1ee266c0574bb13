//! The rule of double false position.

use super::corrections::{self, Rule};
use super::places::RootPlaces;
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver};
use crate::math::Rat;
use crate::methods::false_position;

pub const METHOD: Solver = Solver {
    name: "false-position",
    title: "The rule of false position",
    summary: "real roots of any equation, from the errors of two suppositions",
    explanation: &[
        "Suppose two numbers near the root, and find the error of each, which is the value of the \
         polynomial there. As the difference of the errors is to the difference of the \
         suppositions, so is either error to the correction of its supposition. The result and the \
         later supposition then serve as a new pair.",
        "The roots are first separated by Sturm's theorem, and the limits of each are narrowed \
         until the curve is nearly straight between them.",
        "It applies to every equation, and gives all the distinct real roots.",
    ],
    letters: "",
    takes_start: false,
    work,
};

const RULE: Rule = Rule {
    correction: false_position::correction,
    places: |first| 2 * first + 1,
};

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    RootPlaces::of(problem, steps)?.each_root(problem, steps, |poly, place, steps| {
        let place = place.tightened(poly, &Rat::new(1, 10));
        let rounds = RULE.within(problem, poly, &place, place.limits(poly))?;
        let mut step = place.step(problem, poly);
        step.say(
            "These limits are the first suppositions. As the difference of two successive errors \
             is to the difference of their suppositions, so is the later error to its correction.",
            [],
        );
        let row = |supposed: &Rat, places: u32, correction: Math| -> Vec<Math> {
            vec![
                supposed.into(),
                Math::Rounded(poly.at(supposed), places + 2),
                correction,
            ]
        };
        let first = rounds
            .iter()
            .take(1)
            .map(|round| row(&round.earlier, round.places, Math::words("")));
        let rest = rounds
            .iter()
            .map(|round| row(&round.from, round.places, round.cell()));
        step.table(
            ["supposition", "error", "correction"].map(Math::words),
            first.chain(rest),
        );
        corrections::conclude(problem, poly, &rounds, &mut step);
        steps.push(step);
        Ok(true)
    })
}
