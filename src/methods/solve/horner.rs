//! Horner's method: the roots are diminished by one figure after another.

use super::{Math, SolutionStep, Solver, digits};
use crate::math::{Poly, Rat};
use crate::methods::horner::{self, Digit, Stage, Then};

pub const METHOD: Solver = Solver {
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
    takes_start: false,
    work: |problem, steps| digits::work(problem, steps, set_out),
};

/// The unknowns of the equations whose tableaux are set out in full.
const LETTERS: [&str; 3] = ["y", "z", "u"];

fn set_out(poly: &Poly, unknown: &str, digits: &[Digit], places: u32, step: &mut SolutionStep) {
    let (mut current, mut old) = (poly.clone(), unknown);
    for (Digit { figure, .. }, new) in digits.iter().zip(LETTERS) {
        step.say(
            "Diminish the roots by {}, putting {}.",
            [
                figure.into(),
                Math::letter(old).equals(Math::increased(figure, new)),
            ],
        );
        tableau(&current, figure, step);
        (current, old) = (current.shifted(figure), new);
        step.say("The transformed equation is", []);
        step.show(Math::equation(&current, new));
    }
    let Some(rest) = digits.get(LETTERS.len()..).filter(|rest| !rest.is_empty()) else {
        return;
    };
    step.say(
        "The work goes on in the same way. Each line has a further figure, and the last two \
         coefficients that it leaves, whose quotient suggests the next.",
        [],
    );
    let row = |digit: &Digit| {
        vec![
            Math::from(&digit.figure),
            Math::Rounded(digit.divisor.clone(), places),
            Math::Rounded(digit.last.clone(), places),
        ]
    };
    step.table(
        ["figure", "trial divisor", "last term"].map(Math::words),
        rest.iter().map(row),
    );
    step.depart(
        "Horner contracts the later work. Here it is exact, and is rounded only in the table, so \
         that each figure is certain.",
    );
}

/// Under the coefficients, a row of products and a row of sums for each division.
fn tableau(poly: &Poly, by: &Rat, step: &mut SolutionStep) {
    let head = poly.descending();
    let stage = Stage {
        by: by.clone(),
        then: Then::Diminished,
    };
    let columns = horner::sheet(&head, &[stage], true, &[]).columns;
    // The first coefficient is brought down into each row of sums.
    let row = |line: usize| {
        let first = columns[0].first().filter(|_| line.is_multiple_of(2));
        std::iter::once(first)
            .chain(columns[1..].iter().map(|column| column.get(line)))
            .map(|entry| entry.map_or_else(|| Math::words(""), |it| Math::from(&it.value)))
            .collect::<Vec<_>>()
    };
    step.table(row(0), (1..=2 * poly.degree()).map(row));
}
