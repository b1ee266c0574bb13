//! Cardan's rule, with the trisection of an angle in the irreducible case.

use std::cmp::Ordering;

use super::certify::evaluated;
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver};
use crate::math::{BITS, Poly, Rat, Real};
use crate::methods::cardano::{self, Reduced};

pub const METHOD: Solver = Solver {
    name: "cardano",
    title: "Cardan's rule",
    summary: "real roots of a cubic, by two cube roots or by trisecting an angle (1545)",
    explanation: &[
        "Remove the second term, leaving y^3 + py + q = 0. Put y = u + v with 3uv = -p. Then the \
         cubes of u and v are the roots of a quadratic. If they are real and unequal, the sum of \
         their cube roots is the only real root. If they are equal, so are two roots of the cubic.",
        "If they are imaginary, all three roots are real and no real radicals give them. In this \
         irreducible case y is made a multiple of the cosine of an angle, as Viète showed, and the \
         equation gives the cosine of three times that angle.",
        "It applies only to cubics, and gives all the distinct real roots.",
    ],
    letters: "pqRrtuvyφ",
    takes_start: false,
    work,
};

/// The fewest places shown of a quantity in the working.
pub const WORKING_PLACES: u32 = 7;
pub const BEYOND_TABLES: &str = "So many figures are beyond the tables, so the cosine of a third \
    of the angle is found by halving an interval, in the rule for a triple angle.";

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let cubic = Reduced::of(&problem.poly).ok_or(problem.wrong_degree(3))?;
    let shift = Real::from(cubic.shift.clone());
    let (bits, roots): (u32, Vec<CertifiedRoot>) = evaluated(problem, |bits: u32| {
        Some(cubic.real_roots(bits)?.iter().map(|y| y + &shift).collect())
    })?;
    let unknown = if cubic.shift.is_zero() {
        &problem.unknown
    } else {
        "y"
    };
    steps.push(reduction(problem, &cubic));
    let places = problem.places.max(WORKING_PLACES);
    let mut step = if cubic.radicand().is_negative() {
        trisection(&cubic, unknown, bits, places)
    } else {
        let rational = roots.first().and_then(|root| root.re.exact.as_ref());
        radicals(
            &cubic,
            unknown,
            rational.map(|x| x - &cubic.shift),
            bits,
            places,
        )
    };
    if let Some(step) = step.as_mut().filter(|_| !cubic.shift.is_zero()) {
        let back = Math::Poly(Poly::x().shifted(&cubic.shift), "y".to_owned());
        step.say("It remains to go back by {}.", [problem.x().equals(back)]);
    }
    steps.extend(step);
    Ok(roots)
}

fn reduction(problem: &Problem, cubic: &Reduced) -> SolutionStep {
    let mut step = SolutionStep::new("The reduced cubic");
    if !cubic.shift.is_zero() {
        let sum = Math::Poly(Poly::x().shifted(&cubic.shift), "y".to_owned());
        step.say(
            "Putting {}, to remove the second term, we get",
            [problem.x().equals(sum)],
        );
        step.show(Math::equation(&cardano::depressed(&problem.poly), "y"));
    }
    step.say(
        "With unity for the first coefficient, the last two are {} and {}. Hence",
        [("p", &cubic.p), ("q", &cubic.q)]
            .map(|(name, value)| Math::letter(name).equals(value.into())),
    );
    let part = |above: &str, below: usize| Math::letter(above).over(Math::count(below));
    step.show(
        Math::letter("R")
            .equals(part("q^2", 4).join(" + ", part("p^3", 27)))
            .equals(Math::Exact(cubic.radicand())),
    );
    step
}

/// The sum of the two cube roots. A negative real cube has its sign brought outside, as in
/// ∛(√108 + 10) - ∛(√108 - 10).
fn surds(cubic: &Reduced) -> Math {
    let (half, radicand) = (&cubic.q * Rat::new(-1, 2), cubic.radicand());
    let term = |sign: i32| {
        let is_negative = match radicand.cmp(&half.pow(2)) {
            _ if radicand.is_negative() => false,
            Ordering::Greater => sign < 0,
            Ordering::Equal => sign < 0 && half.is_negative(),
            Ordering::Less => half.is_negative(),
        };
        let inside = match is_negative {
            true => Math::binomial(&-&half, -sign, &radicand),
            false => Math::binomial(&half, sign, &radicand),
        };
        (is_negative, inside.radical(3))
    };
    let [(is_negative, u), (is_less, v)] = [1, -1].map(term);
    let u = if is_negative { u.negative() } else { u };
    u.join(if is_less { " - " } else { " + " }, v)
}

/// `rational` is the root of the reduced cubic, if it is rational.
fn radicals(
    cubic: &Reduced,
    unknown: &str,
    rational: Option<Rat>,
    bits: u32,
    places: u32,
) -> Option<SolutionStep> {
    let named = |name: &str, value: &Real| Math::letter(name).equals(Math::real(value, places));
    let mut step = SolutionStep::new("The cube roots");
    step.say(
        "Let {} be the sum of {} and {}, whose product is a third of {}. Their cubes are the roots of",
        [unknown, "u", "v", "-p"].map(Math::letter),
    );
    step.show(Math::equation(&cubic.resolvent(), "t"));
    step.say("Solving this, and adding the cube roots, we have", []);
    step.show(Math::letter(unknown).equals(surds(cubic)));
    let [u, v] = cubic.parts(bits)?;
    if let Some([half, square]) = rational
        .filter(|_| u.exact().is_none())
        .map(|y| cubic.binomial(&y))
    {
        let part = |name, sign| Math::letter(name).equals(Math::binomial(&half, sign, &square));
        step.say(
            "Here the cube roots can be extracted in surds, as {} and {}.",
            [part("u", 1), part("v", -1)],
        );
    }
    let [first, second] = cubic.cubes(bits)?;
    step.say(
        "In numbers the cubes are {} and {}. Their real cube roots are {} and {}, so that",
        [
            named("u^3", &first),
            named("v^3", &second),
            named("u", &u),
            named("v", &v),
        ],
    );
    let roots = cubic.real_roots(bits)?;
    step.show(
        Math::letter(unknown)
            .equals(Math::letter("u + v"))
            .equals(Math::real(roots.first()?, places)),
    );
    match roots.get(1) {
        Some(double) => step.say(
            "As the two cubes are alike, each of the others is {}.",
            [named(unknown, double)],
        ),
        None if cubic.radicand().is_zero() => step.say("The cubic is a perfect cube.", []),
        None => step.say(
            "The imaginary cube roots give the other two, which are not real.",
            [],
        ),
    }
    Some(step)
}

fn trisection(cubic: &Reduced, unknown: &str, bits: u32, places: u32) -> Option<SolutionStep> {
    let mut step = SolutionStep::new("The irreducible case");
    step.say(
        "As {} is negative, the rule asks for the cube roots of imaginary numbers:",
        [Math::letter("R")],
    );
    step.show(Math::letter(unknown).equals(surds(cubic)));
    step.depart("Cardan's rule goes no further. What follows is Viète's trisection of an angle.");
    step.say(
        "Let {} be {}. The cubic becomes the rule for the cosine of a triple angle, if",
        [unknown, "r cos φ"].map(Math::letter),
    );
    let square = Math::letter("-4p").over(Math::count(3));
    step.show(
        Math::letter("r")
            .equals(square.radical(2))
            .equals(Math::real(&cubic.radius(bits)?, places)),
    );
    step.show(
        Math::letter("cos 3φ")
            .equals(Math::letter("3q").over(Math::letter("pr")))
            .equals(Math::real(&cubic.cosine(bits)?, places)),
    );
    step.say(
        "Three angles, a third of the circle apart, have such a triple.",
        [],
    );
    let (radius, angles) = (cubic.radius(bits)?, cubic.angles()?);
    let row = |(angle, root): (&Real, Real)| -> Option<Vec<Math>> {
        let rounded = |value: Rat| Math::Rounded(value, places);
        Some(vec![
            Math::Degrees(Box::new(Math::Rounded(angle.middle(), WORKING_PLACES))),
            rounded(root.over(&radius)?.middle()),
            rounded(root.middle()),
        ])
    };
    let rows: Option<Vec<Vec<Math>>> = angles
        .iter()
        .zip(cubic.real_roots(bits)?)
        .map(row)
        .collect();
    step.table(["φ", "cos φ", unknown].map(Math::letter), rows?);
    if bits > BITS {
        step.depart(BEYOND_TABLES);
    }
    Some(step)
}
