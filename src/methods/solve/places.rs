//! What the methods of approximation share: the place of each real root, and the test that a
//! method's own value has its figures.

use std::cmp::Ordering;

use super::separation::{self, Bracket, HALVINGS, round_middle};
use super::{
    CertifiedRoot, MAX_STEPS, Math, Problem, Refusal, SolutionStep, equal_roots, sturm, whole,
};
use crate::math::{Poly, Rat, budget, count_real};
use crate::methods::sturm::sign_at;
use crate::plural::counted_or_no;

pub const UNSETTLED: Refusal = Refusal::Beyond("its approximations do not settle");
/// About 180 figures.
const SHORT_BITS: u64 = 600;

/// A root that lies strictly within its bracket, and alone there.
#[derive(Clone)]
pub struct RootPlace {
    pub bracket: Bracket,
    /// The sign of the polynomial just above the root.
    side: i32,
    /// Certified by changes of sign, and given out only when a method has reached it.
    pub root: CertifiedRoot,
}

/// The equation without equal roots, and the places of its real roots, ascending.
pub struct RootPlaces {
    pub poly: Poly,
    pub all: Vec<RootPlace>,
}

impl RootPlaces {
    pub fn of(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<RootPlaces, Refusal> {
        let poly = equal_roots::removed(problem, steps);
        if let Some(step) = steps.last_mut().filter(|_| poly != problem.poly) {
            step.depart("This comes first, so that the polynomial changes sign at each root.");
        }
        let brackets = sturm::brackets(&poly);
        let roots = separation::close_in(problem, &poly, &brackets, &mut Vec::new())?;
        let place = |(bracket, root): (Bracket, CertifiedRoot)| RootPlace {
            side: sign_at(&poly, &bracket.high),
            bracket,
            root,
        };
        let all = brackets.into_iter().zip(roots).map(place).collect();
        Ok(RootPlaces { poly, all })
    }

    /// Moves each limit that is a root other than zero, so that the root has to be worked out.
    pub fn opened(mut self) -> RootPlaces {
        for place in self.all.iter_mut().filter(|place| place.side == 0) {
            let root = place.bracket.high.clone();
            let mut width = (&root - &place.bracket.low).min(root.abs());
            while count_real(&self.poly, Some(&root), Some(&(&root + &width))) > 0 {
                width = width * Rat::new(1, 10);
            }
            place.bracket.high = root + width;
            place.side = sign_at(&self.poly, &place.bracket.high);
        }
        self
    }

    /// Tells the places, and has `approach` work out each root that is not on a limit. It is given
    /// the equation without equal roots, and returns whether it reached the root. The roots share
    /// half the budget equally, and one that overruns is given without its working.
    pub fn each_root(
        self,
        problem: &Problem,
        steps: &mut Vec<SolutionStep>,
        mut approach: impl FnMut(&Poly, &RootPlace, &mut Vec<SolutionStep>) -> Result<bool, Refusal>,
    ) -> Result<Vec<CertifiedRoot>, Refusal> {
        steps.push(self.step());
        let share = MAX_STEPS / 2 / self.all.len().max(1) as u64;
        let mut roots = Vec::new();
        for place in self.all {
            let is_found = place.side == 0
                || budget::within(share, || approach(&self.poly, &place, steps)).unwrap_or_else(
                    || {
                        steps.push(place.left_out(problem, &self.poly));
                        Ok(true)
                    },
                )?;
            roots.extend(is_found.then_some(place.root));
        }
        Ok(roots)
    }

    pub fn step(&self) -> SolutionStep {
        let mut step = SolutionStep::new("Separation of the roots");
        let brackets: Vec<_> = self.all.iter().map(|place| place.bracket.clone()).collect();
        separation::tell(&self.poly, &brackets, &mut step);
        step.depart(format!(
            "So that none is missed, the roots are counted and placed by Sturm's theorem. {}",
            self.counted()
        ));
        step
    }

    /// A sentence that gives the number of the roots.
    pub fn counted(&self) -> String {
        let verb = if self.all.len() > 1 { "are" } else { "is" };
        let count = counted_or_no(self.all.len(), "real root");
        format!("There {verb} {count}.")
    }
}

/// Whether the powers of a number, up to the degree, are short enough to set out in full.
pub fn is_short(value: &Rat, poly: &Poly) -> bool {
    value.bits() * poly.degree() as u64 <= SHORT_BITS
}

/// Whether an error is below the place that follows the last one wanted.
pub fn is_slight(error: &Rat, problem: &Problem) -> bool {
    error.abs() * Rat::from(10).pow(problem.places + 1) < Rat::one()
}

impl RootPlace {
    /// How a number stands to the root, given the sign of the polynomial there.
    pub fn compare(&self, x: &Rat, sign: i32) -> Ordering {
        if *x <= self.bracket.low {
            Ordering::Less
        } else if *x >= self.bracket.high {
            Ordering::Greater
        } else {
            (sign * self.side).cmp(&0)
        }
    }

    /// Whether a method's value has the certified figures. A rational root may lie half way
    /// between two roundings, so there it is enough to be near.
    pub fn is_reached(&self, value: &Rat, problem: &Problem) -> bool {
        let is_within = self.bracket.low <= *value && *value <= self.bracket.high;
        is_within
            && match &self.root.re.exact {
                Some(exact) => is_slight(&(value - exact), problem),
                None => value.rounded(problem.places) == self.root.re.decimal,
            }
    }

    /// Whether a value that was not kept within the limits has the figures of this very root, and
    /// not merely of a neighbour that rounds alike.
    pub fn is_near(&self, poly: &Poly, value: &Rat, problem: &Problem) -> bool {
        if let Some(exact) = &self.root.re.exact {
            return is_slight(&(value - exact), problem);
        }
        let slight = Rat::pow10(-1 - problem.places as i32);
        let stands = |x: Rat| self.compare(&x, sign_at(poly, &x));
        value.rounded(problem.places) == self.root.re.decimal
            && stands(value - &slight).is_le()
            && stands(value + &slight).is_ge()
    }

    /// Moves a limit to `x`, if that is nearer and is not the root itself.
    pub fn narrow(&mut self, poly: &Poly, x: &Rat) -> Ordering {
        let order = self.compare(x, sign_at(poly, x));
        match order {
            Ordering::Less if *x > self.bracket.low => self.bracket.low = x.clone(),
            Ordering::Greater if *x < self.bracket.high => self.bracket.high = x.clone(),
            _ => {}
        }
        order
    }

    /// Round limits at most `width` apart, between which the curve is nearly straight.
    pub fn tightened(&self, poly: &Poly, width: &Rat) -> RootPlace {
        let (mut place, slope) = (self.clone(), poly.derivative());
        for _ in 0..HALVINGS {
            let Bracket { low, high }: &Bracket = &place.bracket;
            let (run, rise) = (high - low, poly.at(high) - poly.at(low));
            let is_straight =
                |x: &Rat| (slope.at(x) * &run - &rise).abs() * Rat::from(4) < rise.abs();
            if run <= *width && is_straight(low) && is_straight(high) {
                break;
            }
            let middle = round_middle(low, high);
            let sides = [round_middle(low, &middle), round_middle(&middle, high)];
            if place.narrow(poly, &middle).is_eq() {
                for side in &sides {
                    place.narrow(poly, side);
                }
            }
        }
        place
    }

    /// The limits, that at which the polynomial is smaller coming first, unless it is another root.
    pub fn limits(&self, poly: &Poly) -> [Rat; 2] {
        let mut limits = [self.bracket.low.clone(), self.bracket.high.clone()];
        limits.sort_by_key(|x: &Rat| (sign_at(poly, x) == 0, poly.at(x).abs()));
        limits
    }

    /// The equation, place and unknown with which the root is positive. A change is told in `step`.
    pub fn positive<'a>(
        &self,
        problem: &'a Problem,
        poly: &Poly,
        step: &mut SolutionStep,
    ) -> (Poly, RootPlace, &'a str) {
        if !self.bracket.low.is_negative() {
            return (poly.clone(), self.clone(), &problem.unknown);
        }
        let opposite = whole(&poly.negated());
        step.say(
            "Putting {}, to make it positive, we get",
            [problem.x().equals(Math::letter("-w"))],
        );
        step.show(Math::equation(&opposite, "w"));
        let place = RootPlace {
            bracket: Bracket {
                low: -&self.bracket.high,
                high: -&self.bracket.low,
            },
            side: -self.side * poly.negated().leading().signum(),
            root: self.root.clone(),
        };
        (opposite, place, "w")
    }

    /// Begins the step for this root by saying where it lies and which equation is worked.
    pub fn step(&self, problem: &Problem, poly: &Poly) -> SolutionStep {
        let mut step = SolutionStep::new(if self.bracket.low.is_negative() {
            "A negative root"
        } else {
            "A positive root"
        });
        step.say(
            "The equation {} has a root between {} and {}.",
            [
                problem.equation(poly),
                Math::from(&self.bracket.low),
                Math::from(&self.bracket.high),
            ],
        );
        step
    }

    fn left_out(&self, problem: &Problem, poly: &Poly) -> SolutionStep {
        let mut step = self.step(problem, poly);
        step.say(
            "Its working is left out, because it would pass the limit on work. The figures in the \
             answer come from halving this interval, and are certified like any others.",
            [],
        );
        step
    }
}
