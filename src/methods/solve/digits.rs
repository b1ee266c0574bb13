//! What Viète and Horner share: a root is found figure by figure, and only the layout differs.

use super::places::{RootPlaces, UNSETTLED};
use super::{CertifiedRoot, Problem, Refusal, SolutionStep};
use crate::math::{Poly, Rat};
use crate::methods::horner::{self, Digit};

/// Writes the work on a positive root, given its equation, unknown and figures, and the places for
/// a number that is rounded.
type SetOutDigits = fn(&Poly, &str, &[Digit], u32, &mut SolutionStep);

/// Each root goes to one place more than is wanted, and at least until it parts from its neighbour.
pub fn work(
    problem: &Problem,
    steps: &mut Vec<SolutionStep>,
    set_out: SetOutDigits,
) -> Result<Vec<CertifiedRoot>, Refusal> {
    let last_unit = Rat::pow10(-1 - problem.places as i32);
    let places = RootPlaces::of(problem, steps)?.opened();
    places.each_root(problem, steps, |poly, place, steps| {
        let mut step = place.step(problem, poly);
        let (shown, positive, unknown) = place.positive(problem, poly, &mut step);
        let digits = horner::extraction(
            &shown,
            &positive.bracket.high,
            |x, sign| positive.compare(x, sign),
            |unit, so_far| *unit >= last_unit || *so_far <= positive.bracket.low,
        );
        let size = digits.last().map_or_else(Rat::zero, |it| it.so_far.clone());
        let value = if place.bracket.low.is_negative() {
            -size
        } else {
            size
        };
        if !place.is_reached(&value, problem) {
            return Err(UNSETTLED);
        }
        set_out(&shown, unknown, &digits, problem.places + 3, &mut step);
        let (x, figures) = (problem.x(), (&value).into());
        if poly.at(&value).is_zero() {
            step.say("Nothing remains, so {}.", [x.equals(figures)]);
        } else {
            step.say("The figures together give {}.", [x.near(figures)]);
        }
        steps.push(step);
        Ok(true)
    })
}
