//! Correcting a value again and again along a straight line, which is the tangent for Newton and
//! the chord in false position.

use super::places::{Place, is_slight};
use super::separation::round_middle;
use super::{Math, Problem, Step};
use crate::math::{Poly, Rat};

/// Enough for the most places even if each round only halved the error.
const ROUNDS: usize = 1000;

pub struct Round {
    /// The value before the last, through which a chord is drawn.
    pub earlier: Rat,
    pub from: Rat,
    /// `None` if the line led out of the limits, so that their middle was taken.
    pub correction: Option<Rat>,
    pub to: Rat,
    /// The places that are worth keeping.
    pub places: u32,
}

impl Round {
    /// The correction, as a cell of a table.
    pub fn cell(&self) -> Math {
        self.correction
            .as_ref()
            .map_or(Math::words("none"), Math::from)
    }
}

/// The rounds that reach the root from its limits. `slope` is given the last two values.
pub fn rounds(
    problem: &Problem,
    poly: &Poly,
    place: &Place,
    slope: impl Fn(&Rat, &Rat) -> Option<Rat>,
) -> Option<Vec<Round>> {
    let [mut from, mut earlier]: [Rat; 2] = place.limits(poly);
    let mut limits: Place = place.clone();
    let mut rounds: Vec<Round> = Vec::new();
    while rounds.len() < ROUNDS {
        let correction: Option<Rat> =
            slope(&earlier, &from).and_then(|s| (-poly.at(&from)).over(&s));
        // A correction is good to about as many figures as there are ciphers before it.
        let first: u32 = correction.as_ref().map_or(0, first_place);
        let places: u32 = (2 * first + 1).min(first.max(problem.places) + 3);
        let (low, high): (&Rat, &Rat) = (&limits.bracket.low, &limits.bracket.high);
        let correction: Option<Rat> = correction
            .map(|correction: Rat| correction.to_places(places))
            .filter(|by: &Rat| *low < &from + by && &from + by < *high);
        let to: Rat = correction
            .as_ref()
            .map_or_else(|| round_middle(low, high), |by: &Rat| &from + by);
        let is_done: bool = limits.narrow(poly, &to).is_eq()
            || (is_slight(&(&to - &from), problem) && place.is_reached(&to, problem));
        rounds.push(Round {
            earlier,
            from: from.clone(),
            correction,
            to: to.clone(),
            places,
        });
        if is_done {
            return Some(rounds);
        }
        (earlier, from) = (from, to);
    }
    None
}

/// What must be said under a table of rounds.
pub fn conclude(problem: &Problem, poly: &Poly, rounds: &[Round], step: &mut Step) {
    if rounds.iter().any(|round| round.correction.is_none()) {
        step.say(
            "Where the rule would lead outside the limits, a number between them is taken instead.",
            [],
        );
    }
    match rounds.last() {
        Some(Round { to, .. }) if poly.at(to).is_zero() => step.say(
            "The polynomial vanishes for the last value, so {}.",
            [problem.x().equals(to.into())],
        ),
        Some(Round { to, .. }) => step.say(
            "The last correction is beyond the places wanted, so {}.",
            [problem.x().near(Math::Rounded(to.clone(), problem.places))],
        ),
        None => {}
    }
}

/// The place of the first significant figure: 1 for 0.3, and 0 for anything from 1 upwards.
fn first_place(value: &Rat) -> u32 {
    let whole: Option<Rat> = value.abs().recip().filter(|inverse| *inverse > Rat::one());
    whole.map_or(0, |inverse| inverse.floor().to_string().len() as u32)
}
