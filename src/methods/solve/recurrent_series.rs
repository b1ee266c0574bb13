//! Daniel Bernoulli's recurrent series, with Euler's substitution for the roots that are not the
//! greatest.

use super::places::{RootPlaces, is_slight};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver, whole};
use crate::math::{Poly, Rat};
use crate::methods::recurrent;

pub const METHOD: Solver = Solver {
    name: "recurrent-series",
    title: "The method of recurrent series",
    summary: "the real roots that the quotients of a recurrent series reach (1728, 1748)",
    explanation: &[
        "Form a series in which each term comes from those before it, with the coefficients of the \
         equation, their signs changed, for the scale of relation. As Daniel Bernoulli showed, the \
         quotient of a term by the one before tends to the root of greatest size, if there is just \
         one such. For any other root Euler puts for the unknown a near value and the reciprocal \
         of a new unknown, which makes that root the greatest.",
        "It applies to every equation, but gives only the real roots on which a series settles \
         within a bounded number of terms. They are first separated by Sturm's theorem, and the \
         working names any that is not reached.",
    ],
    letters: "yz",
    takes_start: false,
    work,
};

/// How many nearer values are tried after the whole number, each a hundred times nearer.
const TRIALS: u32 = 8;
/// The terms that are written out.
const SHOWN: usize = 8;

/// A series for the equation in z, where x = z/scale, or x = near + scale/z.
struct Recurrence {
    near: Option<Rat>,
    scale: Rat,
    equation: Poly,
    /// From the 1 that follows the opening ciphers.
    terms: Vec<Rat>,
}

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let mut missed = 0;
    let mut direct: Option<Option<(Recurrence, Rat)>> = None;
    let roots =
        RootPlaces::of(problem, steps)?.each_root(problem, steps, |poly, place, steps| {
            let mut step = place.step(problem, poly);
            let reaches = |found: &(Recurrence, Rat)| place.is_reached(&found.1, problem);
            let nearer = |trial: u32| -> Option<(Recurrence, Rat)> {
                let limits = match trial {
                    0 => place.clone(),
                    _ => place.tightened(poly, &Rat::new(1, 10).pow(2 * trial - 1)),
                };
                let [near, _] = limits.limits(poly);
                Recurrence::new(poly, Some(near))?
                    .settled(problem, trial)
                    .filter(reaches)
            };
            let found = direct
                .get_or_insert_with(|| Recurrence::new(poly, None)?.settled(problem, 0))
                .take_if(|found| reaches(found))
                .or_else(|| (0..=TRIALS).find_map(nearer));
            match &found {
                Some((series, value)) => series.set_out(problem, poly, value, &mut step),
                None => {
                    missed += 1;
                    step.say(
                        "No series that was tried settles on it, so the answer leaves it out.",
                        [],
                    );
                }
            }
            steps.push(step);
            Ok(found.is_some())
        })?;
    if roots.is_empty() && missed > 0 {
        return Err(Refusal::Beyond(
            "no series that was tried settles on a real root",
        ));
    }
    if !roots.is_empty() {
        let mut step = SolutionStep::new("What was reached");
        match missed {
            0 => step.say(
                "The method gives only what its series reach. Here the answer leaves out no real root.",
                [],
            ),
            _ => step.say(
                format!("The answer is incomplete: it leaves out {missed}."),
                [],
            ),
        }
        steps.push(step);
    }
    Ok(roots)
}

impl Recurrence {
    /// The roots are multiplied by the first coefficient, so that the terms are whole numbers.
    fn new(poly: &Poly, near: Option<Rat>) -> Option<Recurrence> {
        let turned = match &near {
            Some(near) => whole(&poly.shifted(near).reversed()),
            None => poly.clone(),
        };
        let scale = turned.leading();
        Some(Recurrence {
            equation: turned.scaled(&scale.recip()?).monic(),
            terms: vec![Rat::one()],
            near,
            scale,
        })
    }

    /// The x given by the quotient of a term by the one before.
    fn value(&self, at: usize) -> Option<Rat> {
        let term = self.terms.get(at)?;
        let before = self.terms.get(at.checked_sub(1)?)? * &self.scale;
        match &self.near {
            Some(near) => Some(near + before.over(term)?),
            None => term.over(&before),
        }
    }

    /// Continued until three quotients agree well beyond the places wanted, and further at each
    /// trial. A series that gains less than a place in three terms is given up.
    fn settled(mut self, problem: &Problem, trial: u32) -> Option<(Recurrence, Rat)> {
        let relation = recurrent::scale(&self.equation);
        let margin = Rat::from(100).pow(trial + 1);
        let mut length = SHOWN;
        while length <= 3 * (problem.places + 4 * trial) as usize + 4 * SHOWN {
            self.terms = recurrent::series(&relation, &self.terms, length);
            if let Some(value) = self.value(length - 1)
                && (length - 3..length - 1).all(|at: usize| {
                    self.value(at)
                        .is_some_and(|other| is_slight(&((other - &value) * &margin), problem))
                })
            {
                return Some((self, value));
            }
            length += length / 2;
        }
        None
    }

    fn set_out(&self, problem: &Problem, poly: &Poly, value: &Rat, step: &mut SolutionStep) {
        let (z, scale) = (Math::letter("z"), Math::from(&self.scale));
        let put = match &self.near {
            Some(near) if near.is_zero() => Some(scale.over(z)),
            Some(near) => Some(Math::from(near).join(" + ", scale.over(z))),
            None => (self.equation != *poly).then(|| z.over(scale)),
        };
        if self.near.is_none() {
            step.say(
                "It is the greatest in size, so Bernoulli's rule reaches it directly.",
                [],
            );
        } else {
            step.say("Euler's substitution makes it the greatest in size.", []);
        }
        if let Some(put) = put {
            step.say("Putting {}, we get", [problem.x().equals(put)]);
            step.show(Math::equation(&self.equation, "z"));
        }
        let relation: Vec<Math> = recurrent::scale(&self.equation)
            .iter()
            .map(Math::from)
            .collect();
        step.say(
            format!(
                "The scale of relation is {}. The series begins with ciphers and a unit, and the \
                 quotient of each term by the one before gives an approximation.",
                vec!["{}"; relation.len()].join(", ")
            ),
            relation,
        );
        let row = |(at, term): (usize, &Rat)| -> Vec<Math> {
            let rounded = |x: Rat| Math::Rounded(x, problem.places + 2);
            vec![term.into(), self.value(at).map_or(Math::words(""), rounded)]
        };
        step.table(
            ["term", "approximation"].map(Math::words),
            self.terms.iter().enumerate().take(SHOWN).map(row),
        );
        step.say(
            format!(
                "With {} terms the quotients have settled, and give {{}}.",
                self.terms.len()
            ),
            [problem
                .x()
                .near(Math::Rounded(value.clone(), problem.places))],
        );
    }
}
