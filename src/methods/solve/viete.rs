//! Viète's numerical resolution: the solids of each side are taken from the given number.

use super::places::is_short;
use super::{Math, SolutionStep, Solver, digits};
use crate::math::{Poly, Rat};
use crate::methods::horner::Digit;
use crate::methods::scientific::order;
use crate::methods::viete::{self, Solid};

pub const METHOD: Solver = Solver {
    name: "viete",
    title: "Viète's numerical resolution",
    summary: "real roots of any equation, figure by figure, as a cube root is extracted (1600)",
    explanation: &[
        "Put the known number alone on one side. Take the first figure of the root, which Viète \
         calls a side, and subtract what it makes of the other terms. The remainder, divided by a \
         divisor formed from that side, suggests the second. The products that the binomial adds \
         to each power, its solids, are subtracted in turn, and the two sides then count as one.",
        "The roots are first separated by Sturm's theorem. A negative root is found as a positive \
         root of the equation with the signs of its roots changed.",
        "It applies to every equation, and gives all the distinct real roots.",
    ],
    letters: "abw",
    takes_start: false,
    work: |problem, steps| digits::work(problem, steps, set_out),
};

/// The sides that are set out in full.
const SIDES: [&str; 3] = ["first", "second", "third"];

fn set_out(poly: &Poly, unknown: &str, digits: &[Digit], places: u32, step: &mut SolutionStep) {
    if unknown == "w" {
        step.depart("Viète admits no negative root.");
    }
    // The known number is made positive.
    let sign = Rat::from(if poly.coefficient(0).is_positive() {
        -1
    } else {
        1
    });
    let poly = poly.times(&sign);
    let known = -poly.coefficient(0);
    let powers = &poly + &Poly::constant(known.clone());
    step.say("With the known number alone on one side, we have", []);
    step.show(Math::Poly(powers, unknown.to_owned()).equals((&known).into()));
    let remainder = |digit: &Digit| -(&digit.last * &sign);
    let opening = digits
        .iter()
        .take_while(|digit| is_short(&digit.so_far, &poly));
    for (digit, name) in opening.clone().zip(SIDES) {
        side(&poly, digit, name, step);
    }
    let rest = &digits[opening.take(SIDES.len()).count()..];
    if !rest.is_empty() {
        step.depart(
            "From here the solids are not listed, and each remainder is rounded in the table. The \
             sides are written as decimals, where Viète adds ciphers to the numbers.",
        );
        let row = |digit: &Digit| {
            vec![
                (&digit.figure).into(),
                Math::Rounded(remainder(digit), places),
            ]
        };
        step.table(["side", "remainder"].map(Math::words), rest.iter().map(row));
    }
}

/// One side, its solids, and what they leave.
fn side(poly: &Poly, digit: &Digit, name: &str, step: &mut SolutionStep) {
    let (a, b) = (&digit.so_far - &digit.figure, &digit.figure);
    let divisor = viete::divisor(poly, &a, &Rat::pow10(order(b)));
    if a.is_zero() {
        step.say(
            format!("The {name} side, {{}}, is {{}}."),
            [Math::letter("b"), b.into()],
        );
    } else {
        step.say(
            format!(
                "What is found so far, {{}}, is {{}}. The divisor is {{}}, and on trial the {name} \
                 side, {{}}, is {{}}."
            ),
            [
                Math::letter("a"),
                (&a).into(),
                (&divisor).into(),
                Math::letter("b"),
                b.into(),
            ],
        );
    }
    let solids = viete::solids(poly, &a, b);
    let rows = solids
        .iter()
        .filter(|solid| !solid.value.is_zero())
        .map(|solid| vec![named(solid), (&solid.value).into()]);
    let left = -poly.at(&digit.so_far);
    let totals = [
        ("sum to be subtracted", -poly.at(&a) - &left),
        ("remainder", left),
    ]
    .map(|(words, value)| vec![Math::words(words), Math::Exact(value)]);
    step.table(["solid", "value"].map(Math::words), rows.chain(totals));
}

/// Such as 3a²b.
fn named(solid: &Solid) -> Math {
    let [of_a, of_b] = solid.powers.map(|power| Poly::x().pow(power as u32));
    let term = |poly: Poly, letter: &str| Math::Poly(poly, letter.to_owned());
    match solid.powers {
        [0, _] => term(of_b.times(&solid.coefficient), "b"),
        _ => term(of_a.times(&solid.coefficient), "a").join("", term(of_b, "b")),
    }
}
