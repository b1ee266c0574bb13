//! Newton's method, first with neglected powers and then in the form of f and f′.

use super::corrections::{self, Round};
use super::places::{self, Place, UNSETTLED};
use super::{Math, Method, Problem, Refusal, Root, Step};
use crate::math::{Poly, Rat};

pub const METHOD: Method = Method {
    name: "newton",
    title: "Newton's method",
    summary: "real roots of any equation, by neglecting the powers of a small correction (1669)",
    explanation: &[
        "Put a near value and a small correction for the unknown. If the square and higher powers \
         of the correction are neglected, a simple equation gives it. It is the value of the \
         polynomial divided by that of its derivative, with the sign changed, and in this form the \
         rule is repeated. Each round about doubles the figures that are right.",
        "The roots are first separated by Sturm's theorem, and the limits of each are narrowed \
         until the curve is nearly straight between them.",
        "It applies to every equation, and gives all the distinct real roots.",
    ],
    letters: "fh",
    work,
};

fn work(problem: &Problem, steps: &mut Vec<Step>) -> Result<Vec<Root>, Refusal> {
    places::each_root(problem, steps, |poly, place, steps| {
        let place: Place = place.tightened(poly, &Rat::new(1, 10));
        let slope: Poly = poly.derivative();
        let rounds: Vec<Round> =
            corrections::rounds(problem, poly, &place, |_, x| Some(slope.at(x)))
                .ok_or(UNSETTLED)?;
        let mut step: Step = place.step(problem, poly);
        if let Some(first) = rounds.first() {
            neglect(problem, poly, first, &mut step);
        }
        let of = |name: &str| Math::Letters(format!("{name}({})", problem.unknown));
        step.say(
            "In general the correction is {}, where {} is the polynomial and {} its derivative.",
            [
                Math::Joined(vec![Math::letter("-"), of("f").over(of("f'"))]),
                of("f"),
                of("f'"),
            ],
        );
        let row = |round: &Round| -> Vec<Math> {
            vec![
                Math::from(&round.from),
                Math::Rounded(poly.at(&round.from), round.places + 2),
                Math::Rounded(slope.at(&round.from), round.places + 2),
                round.cell(),
            ]
        };
        step.table(
            [problem.x(), of("f"), of("f'"), Math::words("correction")],
            rounds.iter().map(row),
        );
        corrections::conclude(problem, poly, &rounds, &mut step);
        steps.push(step);
        Ok(true)
    })
}

/// The first round, as Newton set it out.
fn neglect(problem: &Problem, poly: &Poly, round: &Round, step: &mut Step) {
    let Some(correction) = round.correction.as_ref().filter(|_| poly.degree() > 1) else {
        return;
    };
    let shifted: Poly = poly.shifted(&round.from);
    let sum: Math = Math::Ascending(Poly::x().shifted(&round.from), "h".to_owned());
    step.say("Putting {}, we get", [problem.x().equals(sum)]);
    step.show(Math::equation(&shifted, "h"));
    step.say(
        "Neglecting the powers above the first, we have {}, whence {}.",
        [
            Math::equation(&shifted.truncated(2), "h"),
            Math::letter("h").near(correction.into()),
        ],
    );
}
