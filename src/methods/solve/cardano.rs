//! Cardan's rule, with the trisection of an angle in the irreducible case.

use super::certify::evaluated;
use super::{Math, Method, Problem, Refusal, Root, Step};
use crate::math::{Poly, Rat, Real};
use crate::methods::cardano::{self, Reduced};

pub const METHOD: Method = Method {
    name: "cardano",
    title: "Cardan's rule",
    summary: "real roots of a cubic, by two cube roots or by trisecting an angle (1545)",
    explanation: &[
        "Remove the second term, leaving y^3 + py + q = 0. Put y = u + v with 3uv = -p. Then the \
         cubes of u and v are the roots of a quadratic. If they are real and unequal, the sum of \
         their cube roots is the only real root. If they are equal, so are two roots of the cubic.",
        "If they are imaginary, all three roots are real and no real radicals give them. In this \
         irreducible case y is made a multiple of the cosine of an angle, as Vieta showed, and the \
         equation gives the cosine of three times that angle.",
        "It applies only to cubics, and gives all the distinct real roots.",
    ],
    letters: "pqRrtuvyφ",
    work,
};

/// The fewest places shown of a quantity in the working.
pub const WORKING_PLACES: u32 = 7;

fn work(problem: &Problem, steps: &mut Vec<Step>) -> Result<Vec<Root>, Refusal> {
    let cubic: Reduced = Reduced::of(&problem.poly).ok_or(problem.wrong_degree(3))?;
    let shift: Real = Real::from(cubic.shift.clone());
    let (bits, roots): (u32, Vec<Root>) = evaluated(problem, |bits: u32| {
        Some(cubic.real_roots(bits)?.iter().map(|y| y + &shift).collect())
    })?;
    let unknown: &str = if cubic.shift.is_zero() {
        &problem.unknown
    } else {
        "y"
    };
    steps.push(reduction(problem, &cubic));
    let places: u32 = problem.places.max(WORKING_PLACES);
    steps.extend(if cubic.radicand().is_negative() {
        trisection(&cubic, unknown, bits, places)
    } else {
        radicals(&cubic, unknown, bits, places)
    });
    Ok(roots)
}

fn reduction(problem: &Problem, cubic: &Reduced) -> Step {
    let mut step: Step = Step::new("The reduced cubic");
    if !cubic.shift.is_zero() {
        let sum: Math = Math::Poly(Poly::x().shifted(&cubic.shift), "y".to_owned());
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

fn radicals(cubic: &Reduced, unknown: &str, bits: u32, places: u32) -> Option<Step> {
    let named = |name: &str, value: &Real| Math::letter(name).equals(Math::real(value, places));
    let mut step: Step = Step::new("The cube roots");
    step.say(
        "Let {} be the sum of {} and {}, whose product is a third of {}. Their cubes are the roots of",
        [unknown, "u", "v", "-p"].map(Math::letter),
    );
    step.show(Math::equation(&cubic.resolvent(), "t"));
    for (name, cube) in ["u^3", "v^3"].into_iter().zip(cubic.cubes(bits)?) {
        step.show(named(name, &cube));
    }
    let [u, v]: [Real; 2] = cubic.parts(bits)?;
    step.say(
        "The real cube roots are {} and {}, so that",
        [named("u", &u), named("v", &v)],
    );
    let roots: Vec<Real> = cubic.real_roots(bits)?;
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

fn trisection(cubic: &Reduced, unknown: &str, bits: u32, places: u32) -> Option<Step> {
    let mut step: Step = Step::new("The irreducible case");
    step.say(
        "As {} is negative, Cardan's cube roots are those of imaginary numbers. Let {} be {}. The \
         cubic becomes the rule for the cosine of a triple angle, if",
        ["R", unknown, "r cos φ"].map(Math::letter),
    );
    let square: Math = Math::letter("-4p").over(Math::count(3));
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
    let (radius, angles): (Real, [Real; 3]) = (cubic.radius(bits)?, cubic.angles()?);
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
    Some(step)
}
