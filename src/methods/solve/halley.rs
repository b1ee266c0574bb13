//! Halley's method: a + e or a - e for the unknown, and a quadratic for e.

use super::corrections::{self, Round, Rule};
use super::{Math, Problem, SolutionStep, Solver};
use crate::math::{Poly, Rat};
use crate::methods::halley;

pub const METHOD: Solver = Solver {
    name: "halley",
    title: "Halley's method",
    summary: "real roots of any equation, by keeping the square of a small correction (1694)",
    explanation: &[
        "Put for the unknown a near value, increased or diminished by a small correction e. \
         Neglect the cube and higher powers of e, and solve the quadratic that is left: this is \
         Halley's irrational formula. Where its surd is imaginary, his rational formula serves. The \
         corrected value is then put in the first equation. Each round about trebles the figures \
         that are right.",
        "It applies to every equation, and gives all the distinct real roots, each from a round \
         number near it. With --start it gives only the root to which that value leads.",
    ],
    letters: "e",
    takes_start: true,
    work: |problem, steps| RULE.work(problem, steps, set_out),
};

const RULE: Rule = Rule {
    correction: |poly, from, _| halley::correction(poly, from),
    places: |first| 3 * first,
};

/// The rounds that are set out in full.
const SHOWN: usize = 2;

fn set_out(problem: &Problem, poly: &Poly, rounds: &[Round], step: &mut SolutionStep) {
    let opening = corrections::opening(poly, rounds, SHOWN);
    for (round, correction) in &opening {
        // The sign of e is chosen to make it positive.
        let sign = Rat::from(i64::from(correction.signum()));
        let in_e = poly.shifted(&round.from).scaled(&sign);
        let between = if sign.is_negative() { " - " } else { " + " };
        let put = Math::from(&round.from).join(between, Math::letter("e"));
        step.say("Putting {}, we get", [problem.x().equals(put)]);
        step.show(Math::Ascending(in_e.clone(), "e".to_owned()).equals(Math::count(0)));
        let (name, formula) = formula(&in_e);
        step.say(
            format!("Keeping no power above the square, the {name} formula gives"),
            [],
        );
        step.show(
            Math::letter("e")
                .near(formula)
                .near(Math::Exact(correction.abs())),
        );
        step.say("The corrected value is {}.", [Math::from(&round.to)]);
    }
    corrections::tabulate(problem, poly, &rounds[opening.len()..], 3, step);
}

/// The formula that serves for b + se + te², with its numbers put in, and its name.
fn formula(in_e: &Poly) -> (&'static str, Math) {
    let [b, s, t] = [0, 1, 2].map(|power| in_e.coefficient(power));
    let Some(radicand) = halley::radicand(in_e) else {
        let (above, below) = (-(&b * &s), s.pow(2) - b * t);
        return (
            "rational",
            Math::Exact(above.abs()).over(Math::Exact(below.abs())),
        );
    };
    let half = s * Rat::new(-t.signum() as i64, 2);
    let sign = if half.is_positive() { -1 } else { 1 };
    let above = Math::binomial(&half, sign, &radicand);
    ("irrational", above.over(Math::Exact(t.abs())))
}
