//! Lagrange's development of a root in a continued fraction.

use std::cmp::Ordering;

use super::places::{RootPlace, RootPlaces, UNSETTLED, is_slight};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver, whole};
use crate::math::{Poly, Rat};
use crate::methods::continued;

pub const METHOD: Solver = Solver {
    name: "continued-fraction",
    title: "Lagrange's method of continued fractions",
    summary: "real roots of any equation, as continued fractions with their convergents (1769)",
    explanation: &[
        "Find the whole number next below the root, and put for the unknown that number and the \
         reciprocal of a new unknown. The new equation has a root greater than 1, which is treated \
         in the same way. The whole numbers are the quotients of a continued fraction. Its \
         convergents are by turns too small and too great, and it ends if the root is rational.",
        "The roots are first separated by Sturm's theorem. A negative root is found as a positive \
         root of the equation with the signs of its roots changed.",
        "It applies to every equation, and gives all the distinct real roots.",
    ],
    letters: "yzuvw",
    takes_start: false,
    work,
};

/// The unknowns of the transformed equations that are written out.
const LETTERS: [&str; 4] = ["y", "z", "u", "v"];
/// Five quotients give at least two places, so this is ample even for the closest roots.
const QUOTIENTS: usize = 20_000;

/// A quotient, and the numerator and denominator of the convergent that ends with it.
struct PartialQuotient {
    quotient: Rat,
    convergent: [Rat; 2],
}

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    RootPlaces::of(problem, steps)?.each_root(problem, steps, |poly, place, steps| {
        let mut step = place.step(problem, poly);
        let sign = Rat::from(if place.bracket.low.is_negative() {
            -1
        } else {
            1
        });
        let (shown, positive, unknown) = place.positive(problem, poly, &mut step);
        let is_reached = |size: &Rat| place.is_reached(&(size * &sign), problem);
        let (terms, size) = developed(problem, &shown, &positive, is_reached).ok_or(UNSETTLED)?;
        set_out(&shown, unknown, &terms, &mut step);
        let value = size * sign;
        if poly.at(&value).is_zero() {
            step.say(
                "The fraction ends, so {}.",
                [problem.x().equals((&value).into())],
            );
        } else {
            step.say(
                "The last two convergents enclose the number sought, and differ only beyond the \
                 places wanted, so {}.",
                [problem.x().near(Math::Rounded(value, problem.places))],
            );
        }
        steps.push(step);
        Ok(true)
    })
}

/// The terms of a positive root, and the last convergent.
fn developed(
    problem: &Problem,
    poly: &Poly,
    place: &RootPlace,
    is_reached: impl Fn(&Rat) -> bool,
) -> Option<(Vec<PartialQuotient>, Rat)> {
    let mut current = poly.clone();
    let mut before = [Rat::zero(), Rat::one()];
    let mut last = [Rat::one(), Rat::zero()];
    let mut terms: Vec<PartialQuotient> = Vec::new();
    while terms.len() < QUOTIENTS {
        let convergent = |t: &Rat| [0, 1].map(|at: usize| t * &last[at] + &before[at]);
        // Each reciprocal reverses the order of the numbers.
        let order = |t: &Rat| -> Ordering {
            let [above, below] = convergent(t);
            let x: Rat = above.over(&below).unwrap_or_default();
            let order = place.compare(&x, current.at(t).signum());
            if terms.len() % 2 == 1 {
                order.reverse()
            } else {
                order
            }
        };
        let quotient = greatest(|t: &Rat| order(t).is_le());
        let is_exact = order(&quotient).is_eq();
        let next = convergent(&quotient);
        let value = next[0].over(&next[1])?;
        let gap = (&next[1] * &last[1]).recip();
        current = continued::transformed(&current, &quotient);
        (before, last) = (last, next.clone());
        terms.push(PartialQuotient {
            quotient,
            convergent: next,
        });
        if is_exact || (gap.is_some_and(|gap| is_slight(&gap, problem)) && is_reached(&value)) {
            return Some((terms, value));
        }
    }
    None
}

/// The greatest whole number that does not pass a root, found by doubling and then by halving.
fn greatest(is_within: impl Fn(&Rat) -> bool) -> Rat {
    let (mut found, mut stride) = (Rat::zero(), Rat::one());
    while is_within(&stride) {
        (found, stride) = (stride.clone(), stride * Rat::from(2));
    }
    stride = &found * Rat::new(1, 2);
    while stride >= Rat::one() {
        if is_within(&(&found + &stride)) {
            found = found + &stride;
        }
        stride = stride * Rat::new(1, 2);
    }
    found
}

fn set_out(poly: &Poly, unknown: &str, terms: &[PartialQuotient], step: &mut SolutionStep) {
    let (mut current, mut old) = (poly.clone(), unknown);
    for (term, new) in terms
        .iter()
        .take(terms.len().saturating_sub(1))
        .zip(LETTERS)
    {
        let mut sum = Math::count(1).over(Math::letter(new));
        if !term.quotient.is_zero() {
            sum = Math::from(&term.quotient).join(" + ", sum);
        }
        step.say(
            "The whole part of {} is {}. Putting {}, we get",
            [
                Math::letter(old),
                Math::from(&term.quotient),
                Math::letter(old).equals(sum),
            ],
        );
        (current, old) = (
            whole(&continued::transformed(&current, &term.quotient)),
            new,
        );
        step.show(Math::equation(&current, new));
    }
    step.say(
        "The whole parts, found one after another in this way, are the quotients. Each term of a \
         convergent is the quotient times the term above it, added to the term above that.",
        [],
    );
    let row = |term: &PartialQuotient| -> Vec<Math> {
        let [above, below] = term.convergent.each_ref().map(Math::from);
        vec![Math::from(&term.quotient), above.over(below)]
    };
    step.table(
        ["quotient", "convergent"].map(Math::words),
        terms.iter().map(row),
    );
}
