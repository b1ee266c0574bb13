//! Horner's method: the roots are diminished by one figure after another.

use super::places::{self, Place, UNSETTLED};
use super::{Math, Method, Problem, Refusal, Root, Step};
use crate::math::{Poly, Rat};

pub const METHOD: Method = Method {
    name: "horner",
    title: "Horner's method",
    summary: "real roots of any equation, figure by figure, by synthetic division (1819)",
    explanation: &[
        "Diminish the roots by the first figure of the root sought, by repeated synthetic \
         division. The new equation has a small root, so its last term divided by the coefficient \
         before it, the trial divisor, suggests the next figure. A figure is too great if it \
         carries the last term past zero.",
        "The roots are first separated by Sturm's theorem. A negative root is found as a positive \
         root of the equation with the signs of its roots changed.",
        "It applies to every equation, and gives all the distinct real roots.",
    ],
    letters: "yzuw",
    work,
};

/// The unknowns of the equations whose tableaux are set out in full.
const LETTERS: [&str; 3] = ["y", "z", "u"];

/// A figure of the root with its place value, and the last two coefficients that it leaves.
struct Stage {
    figure: Rat,
    so_far: Rat,
    divisor: Rat,
    last: Rat,
}

fn work(problem: &Problem, steps: &mut Vec<Step>) -> Result<Vec<Root>, Refusal> {
    places::each_root(problem, steps, |poly, place, steps| {
        let mut step: Step = place.step(problem, poly);
        let is_negative: bool = place.bracket.low.is_negative();
        let (shown, positive, unknown): (Poly, Place, &str) =
            place.positive(problem, poly, &mut step);
        let stages: Vec<Stage> = figures(&shown, &positive, problem.places);
        let size: Rat = stages.last().map_or_else(Rat::zero, |s| s.so_far.clone());
        let value: Rat = if is_negative { -size } else { size };
        if !place.is_reached(&value, problem) {
            return Err(UNSETTLED);
        }
        set_out(&shown, unknown, &stages, problem.places, &mut step);
        if poly.at(&value).is_zero() {
            step.say(
                "Nothing remains, so {}.",
                [problem.x().equals((&value).into())],
            );
        } else {
            step.say(
                "The figures together give {}.",
                [problem.x().near((&value).into())],
            );
        }
        steps.push(step);
        Ok(true)
    })
}

/// The figures other than 0 of a positive root, to one place more than is wanted, and at least
/// until they part it from its neighbour. The roots are multiplied by ten at each stage, so that
/// the work is in whole numbers.
fn figures(poly: &Poly, place: &Place, places: u32) -> Vec<Stage> {
    let (tenth, degree): (Rat, u32) = (Rat::new(1, 10), poly.degree() as u32);
    let (last_place, growth): (Rat, Rat) = (tenth.pow(places + 1), Rat::from(10).pow(degree));
    let mut unit: Rat = Rat::from(10).pow(place.bracket.low.floor().to_string().len() as u32 - 1);
    let mut current: Poly = poly.scaled(&unit);
    let (mut so_far, mut scale): (Rat, Rat) = (Rat::zero(), Rat::one());
    let mut stages: Vec<Stage> = Vec::new();
    while unit >= last_place || so_far < place.bracket.low {
        let order = |d: &Rat| place.compare(&(&so_far + d * &unit), current.at(d).signum());
        if let Some(digit) = (1..10)
            .map(Rat::from)
            .take_while(|d| order(d).is_le())
            .last()
        {
            let is_exact: bool = order(&digit).is_eq();
            current = current.shifted(&digit);
            so_far = so_far + &digit * &unit;
            stages.push(Stage {
                figure: digit * &unit,
                so_far: so_far.clone(),
                divisor: (current.coefficient(1) * &scale)
                    .over(&unit)
                    .unwrap_or_default(),
                last: current.coefficient(0) * &scale,
            });
            if is_exact {
                break;
            }
        }
        current = current.scaled(&tenth).times(&growth);
        (unit, scale) = (unit * &tenth, scale * tenth.pow(degree));
    }
    stages
}

fn set_out(poly: &Poly, unknown: &str, stages: &[Stage], places: u32, step: &mut Step) {
    let (mut current, mut old): (Poly, &str) = (poly.clone(), unknown);
    for (stage, new) in stages.iter().zip(LETTERS) {
        let sum: Math = Math::Ascending(Poly::x().shifted(&stage.figure), new.to_owned());
        step.say(
            "Diminish the roots by {}, putting {}.",
            [Math::from(&stage.figure), Math::letter(old).equals(sum)],
        );
        tableau(&current, &stage.figure, step);
        (current, old) = (current.shifted(&stage.figure), new);
        step.say("The transformed equation is", []);
        step.show(Math::equation(&current, new));
    }
    let Some(rest) = stages.get(LETTERS.len()..).filter(|rest| !rest.is_empty()) else {
        return;
    };
    step.say(
        "The work goes on in the same way. Each line has a further figure, and the last two \
         coefficients that it leaves, whose quotient suggests the next.",
        [],
    );
    let row = |stage: &Stage| -> Vec<Math> {
        vec![
            Math::from(&stage.figure),
            Math::Rounded(stage.divisor.clone(), places + 3),
            Math::Rounded(stage.last.clone(), places + 3),
        ]
    };
    step.table(
        ["figure", "trial divisor", "last term"].map(Math::words),
        rest.iter().map(row),
    );
}

/// Under the coefficients, a row of products and a row of sums for each division.
fn tableau(poly: &Poly, by: &Rat, step: &mut Step) {
    let mut sums: Vec<Rat> = poly.coefficients().iter().rev().cloned().collect();
    let width: usize = sums.len();
    let row = |skip: usize, values: &[Rat]| -> Vec<Math> {
        let cell = |at: usize| at.checked_sub(skip).and_then(|at| values.get(at));
        (0..width)
            .map(|at| cell(at).map_or_else(|| Math::words(""), Math::from))
            .collect()
    };
    let head: Vec<Math> = row(0, &sums);
    let mut rows: Vec<Vec<Math>> = Vec::new();
    while sums.len() > 1 {
        let mut products: Vec<Rat> = Vec::new();
        for at in 1..sums.len() {
            let product: Rat = &sums[at - 1] * by;
            sums[at] = &sums[at] + &product;
            products.push(product);
        }
        rows.extend([row(1, &products), row(0, &sums)]);
        sums.pop();
    }
    step.table(head, rows);
}
