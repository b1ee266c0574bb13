//! Correcting a value again and again: along the tangent for Newton, a parabola for Halley, and the
//! chord in false position.

use super::places::{RootPlace, RootPlaces, UNSETTLED, is_short, is_slight};
use super::separation::round_middle;
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep};
use crate::math::{Poly, Rat};
use crate::methods::scientific::order;

/// Enough for the most places even if each round only halved the error.
const ROUNDS: usize = 1000;

pub struct Rule {
    /// What is to be added to the last value, given that and the one before it.
    pub correction: fn(&Poly, &Rat, &Rat) -> Option<Rat>,
    /// The places to keep of a correction whose first figure is in the place given.
    pub places: fn(u32) -> u32,
}

/// Writes the opening rounds in the author's manner, and the rest in a table.
type SetOut = fn(&Problem, &Poly, &[Round], &mut SolutionStep);

pub struct Round {
    /// The value before the last, through which a chord is drawn.
    pub earlier: Rat,
    pub from: Rat,
    /// `None` if the rule led out of the limits, so that their middle was taken.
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

impl Rule {
    /// The rounds that reach the root in `place` from two values, and never leave its limits.
    pub fn within(
        &self,
        problem: &Problem,
        poly: &Poly,
        place: &RootPlace,
        values: [Rat; 2],
    ) -> Result<Vec<Round>, Refusal> {
        let is_reached = |value: &Rat| place.is_reached(value, problem);
        self.rounds(problem, poly, values, Some(place.clone()), is_reached)
            .ok_or(UNSETTLED)
    }

    /// Works a rule that needs one first value: the user's, or else a round one near each root.
    pub fn work(
        &self,
        problem: &Problem,
        steps: &mut Vec<SolutionStep>,
        set_out: SetOut,
    ) -> Result<Vec<CertifiedRoot>, Refusal> {
        let places = RootPlaces::of(problem, steps)?;
        if let Some(start) = &problem.start {
            return self.follow(problem, &places, start, steps, set_out);
        }
        places.each_root(problem, steps, |poly, place, steps| {
            let values = place.tightened(poly, &Rat::one()).limits(poly);
            let mut step = place.step(problem, poly);
            step.say("For a first value we take {}.", [Math::from(&values[0])]);
            let rounds = self.within(problem, poly, place, values)?;
            set_out(problem, poly, &rounds, &mut step);
            conclude(problem, poly, &rounds, &mut step);
            steps.push(step);
            Ok(true)
        })
    }

    /// Goes wherever the rule leads from `start`.
    fn follow(
        &self,
        problem: &Problem,
        places: &RootPlaces,
        start: &Rat,
        steps: &mut Vec<SolutionStep>,
        set_out: SetOut,
    ) -> Result<Vec<CertifiedRoot>, Refusal> {
        if places.all.is_empty() {
            steps.push(places.step());
            return Ok(Vec::new());
        }
        let poly = &places.poly;
        let reached = |value: &Rat| {
            let near = places
                .all
                .iter()
                .filter(|it| it.is_near(poly, value, problem));
            near.max_by_key(|it| it.bracket.low < *value && *value <= it.bracket.high)
        };
        let mut step = SolutionStep::new("From the given value");
        let mut last = start.clone();
        if poly.at(start).is_zero() {
            step.say(
                "The polynomial vanishes at {}, which needs no correction.",
                [start.into()],
            );
        } else {
            let values = [start.clone(), start.clone()];
            let rounds = self
                .rounds(problem, poly, values, None, |value| {
                    reached(value).is_some()
                })
                .ok_or(Refusal::Astray)?;
            step.say("For a first value we take {}.", [start.into()]);
            set_out(problem, poly, &rounds, &mut step);
            conclude(problem, poly, &rounds, &mut step);
            last = rounds.last().map_or(last, |round| round.to.clone());
        }
        if places.all.len() > 1 {
            let words = "The answer gives only the one to which the first value leads.";
            step.say(format!("{} {words}", places.counted()), []);
        }
        steps.push(step);
        Ok(vec![reached(&last).ok_or(Refusal::Astray)?.root.clone()])
    }

    fn rounds(
        &self,
        problem: &Problem,
        poly: &Poly,
        [mut from, mut earlier]: [Rat; 2],
        mut limits: Option<RootPlace>,
        is_reached: impl Fn(&Rat) -> bool,
    ) -> Option<Vec<Round>> {
        let mut rounds = Vec::new();
        while rounds.len() < ROUNDS {
            let whole = (self.correction)(poly, &from, &earlier);
            let first = whole
                .as_ref()
                .map_or(0, |by| order(by).min(0).unsigned_abs());
            let places = (self.places)(first).clamp(first.max(1), first.max(problem.places) + 3);
            let bracket = limits.as_ref().map(|place| &place.bracket);
            let correction = whole
                .map(|by| by.to_places(places))
                .filter(|by| bracket.is_none_or(|it| it.low < &from + by && &from + by < it.high));
            let to = match &correction {
                Some(by) => &from + by,
                None => bracket.map(|it| round_middle(&it.low, &it.high))?,
            };
            let is_root = match &mut limits {
                Some(place) => place.narrow(poly, &to).is_eq(),
                None => poly.at(&to).is_zero(),
            };
            let is_done = is_root || (is_slight(&(&to - &from), problem) && is_reached(&to));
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
}

/// The first rounds with their corrections, for as long as the numbers can be set out in full.
pub fn opening<'a>(poly: &Poly, rounds: &'a [Round], most: usize) -> Vec<(&'a Round, &'a Rat)> {
    let short = rounds
        .iter()
        .take(most)
        .take_while(|round| is_short(&round.from, poly));
    short
        .map_while(|round| Some((round, round.correction.as_ref()?)))
        .collect()
}

/// A line for each round, with the coefficients of the lowest `terms` of its equation.
pub fn tabulate(
    problem: &Problem,
    poly: &Poly,
    rounds: &[Round],
    terms: usize,
    step: &mut SolutionStep,
) {
    if rounds.is_empty() {
        return;
    }
    let slope = poly.derivative();
    let bend = slope.derivative().times(&Rat::new(1, 2));
    step.depart(
        "From here each equation is abridged to the coefficients that give its correction, and \
         these are taken afresh from the value so far.",
    );
    let names = ["absolute term", "of the first power", "of the square"];
    let mut head = vec![problem.x()];
    head.extend(
        names
            .into_iter()
            .take(terms)
            .chain(["correction"])
            .map(Math::words),
    );
    let row = |round: &Round| {
        let coefficient = |of: &Poly| Math::Rounded(of.at(&round.from), round.places + 2);
        let mut row = vec![Math::from(&round.from)];
        row.extend(
            [poly, &slope, &bend]
                .into_iter()
                .take(terms)
                .map(coefficient),
        );
        row.push(round.cell());
        row
    };
    step.table(head, rounds.iter().map(row));
}

/// What must be said under a table of rounds.
pub fn conclude(problem: &Problem, poly: &Poly, rounds: &[Round], step: &mut SolutionStep) {
    if rounds.iter().any(|round| round.correction.is_none()) {
        step.depart(
            "Where the rule would lead outside the limits, a number between them is taken instead.",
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
