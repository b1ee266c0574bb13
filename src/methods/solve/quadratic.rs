//! The quadratic, by completing the square.

use super::certify::evaluated;
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver};
use crate::math::{Poly, Real};
use crate::methods::quadratic::{self, Completed};

pub const METHOD: Solver = Solver {
    name: "quadratic",
    title: "Completing the square",
    summary: "real roots of a quadratic, by completing the square",
    explanation: &[
        "Divide by the first coefficient, carry the last term to the other side, and add to both \
         sides the square of half the second coefficient. The first side is then a square, and \
         its root is taken with either sign. If the second side is negative, no root is real.",
        "It applies only to quadratics, and gives all the distinct real roots.",
    ],
    letters: "",
    takes_start: false,
    work,
};

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let Completed { half, square }: Completed =
        quadratic::completed(&problem.poly).ok_or(problem.wrong_degree(2))?;
    let monic = problem.poly.monic();
    let last = monic.coefficient(0);
    let [b, c] = [monic.coefficient(1), last.clone()].map(Real::from);
    let (_, roots) = evaluated(problem, |bits: u32| {
        Some(quadratic::real_roots(&b, &c, bits))
    })?;

    let mut step = SolutionStep::new("The square");
    step.say(
        "With unity for the first coefficient, and the last term transposed, we have",
        [],
    );
    step.show(
        problem
            .polynomial(&(&monic - &Poly::constant(last.clone())))
            .equals((&-last).into()),
    );
    if !half.is_zero() {
        step.say(
            "Adding to both sides {}, the square of half the second coefficient, we get",
            [Math::from(&half.pow(2))],
        );
        step.show(
            problem
                .polynomial(&Poly::x().shifted(&half))
                .squared()
                .equals((&square).into()),
        );
    }
    let radical = Math::surd(&square);
    match square.signum() {
        -1 => step.say("No real number has a negative square.", []),
        0 => step.say("The square vanishes, so the two roots are equal.", []),
        _ => {
            step.say("Extracting the square root, we get", []);
            step.show(problem.x().equals(if half.is_zero() {
                Math::Joined(vec![Math::letter("± "), radical])
            } else {
                Math::Exact(-half).join(" ± ", radical)
            }));
        }
    }
    steps.push(step);
    Ok(roots)
}
