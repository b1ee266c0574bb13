//! Beecroft's method, factor after factor, until it has every root.

mod far_series;
mod transform;

use super::certify::{bits_for, certified};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver, equal_roots, whole};
use crate::math::{Number, Poly, Rat, Real};
use crate::methods::beecroft;
use crate::methods::quadratic::{self, Completed};
use far_series::{Settled, WorkingPrecision};
use transform::{Transform, transforms};

pub const METHOD: Solver = Solver {
    name: "beecroft",
    title: "Beecroft's method",
    summary: "all roots, real and imaginary, from the series for 1/f (1854)",
    explanation: &[
        "Write the coefficients in reverse order and divide unity by the result. Far along the \
         series, the coefficients are ruled by the greatest roots. If one root is the greatest, the \
         ratio of two coefficients approaches it. If two are, as with an imaginary pair, four \
         consecutive coefficients give their quadratic factor.",
        "Where no root or pair stands out, the equation is transformed, by taking the reciprocals of \
         the roots or diminishing them, until one does. Each factor is divided out and the quotient \
         treated alike. Distant coefficients are reached by doubling the index, and not one by one.",
        "It applies to every equation, and gives all the distinct roots, real and imaginary.",
    ],
    letters: "am",
    takes_start: false,
    work,
};

/// How often the precision may be doubled before the figures are given up.
const RETRIES: u32 = 3;
/// A transformation is first given only so many doublings, in case another is quicker.
const QUICK_DOUBLINGS: u32 = 16;
/// The terms of a series that are set out, beyond the degree of its equation.
const TERMS_SHOWN: usize = 6;
/// The fewest places shown of a factor.
const FACTOR_PLACES: u32 = 6;

/// A factor of the equation, or what remains of it.
struct Factor {
    poly: Poly,
    is_exact: bool,
}

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let simple = equal_roots::removed(problem, steps);
    let (simple, evident) = evident_roots(problem, simple, steps);
    let bits = bits_for(problem.places) + 2 * simple.bits() as u32;
    let attempt = |retry: u32| -> Option<(Vec<SolutionStep>, Vec<CertifiedRoot>)> {
        let mut steps: Vec<SolutionStep> = Vec::new();
        let mut found = factorise(
            problem,
            &simple,
            &WorkingPrecision::new(bits << retry),
            &mut steps,
        )?;
        found.extend(evident.iter().cloned());
        Some((steps, certified(problem, &found, true)?))
    };
    let (more, roots) = (0..=RETRIES).find_map(attempt).ok_or(Refusal::Beyond(
        "its roots lie too close together for the series to part them",
    ))?;
    let first_factor = steps.len();
    steps.extend(more);
    if let Some(step) = steps.get_mut(first_factor).filter(|_| simple.degree() > 2) {
        step.depart(
            "Beecroft divides term by term. Here the distant coefficients of each series are \
             reached by doubling the index.",
        );
    }
    Ok(roots)
}

/// Divides out the roots that a glance at the coefficients shows: zero and unity of either sign.
fn evident_roots(
    problem: &Problem,
    mut poly: Poly,
    steps: &mut Vec<SolutionStep>,
) -> (Poly, Vec<Number>) {
    let mut found: Vec<Number> = Vec::new();
    for (root, sign) in [
        (0, "The last term is wanting"),
        (1, "The coefficients add up to nothing"),
        (
            -1,
            "The coefficients of the odd and of the even powers have the same sum",
        ),
    ] {
        let factor = Poly::from_integers(&[-root, 1]);
        if let Some((quotient, rest)) = poly.div_rem(&factor)
            && rest.is_zero()
            && poly.degree() > 2
        {
            let mut step = SolutionStep::new("An evident root");
            step.say(
                format!("{sign}. Dividing by {{}}, we get"),
                [problem.polynomial(&factor)],
            );
            step.show(problem.equation(&quotient));
            steps.push(step);
            found.push(Rat::from(root).into());
            poly = quotient;
        }
    }
    (poly, found)
}

fn factorise(
    problem: &Problem,
    simple: &Poly,
    precision: &WorkingPrecision,
    steps: &mut Vec<SolutionStep>,
) -> Option<Vec<Number>> {
    let mut rest = Factor {
        poly: simple.clone(),
        is_exact: true,
    };
    let mut found: Vec<Number> = Vec::new();
    while rest.poly.degree() > 2 {
        let (transform, settled) =
            [QUICK_DOUBLINGS, precision.bits / 4]
                .into_iter()
                .find_map(|doublings: u32| {
                    transforms(&rest.poly)
                        .into_iter()
                        .find_map(|transform: Transform| {
                            let settled =
                                precision.greatest(&transform.apply(&rest.poly)?, doublings)?;
                            Some((transform, settled))
                        })
                })?;
        let mut step = approach(problem, &rest, &transform, &settled);
        let near = precision.cut(&transform.undo(&settled.factor));
        let factor: Factor;
        (factor, rest) = exact_division(&rest, &near, precision).unwrap_or_else(|| {
            let quotient = precision.cut(&transform.undo(&settled.quotient));
            let inexact = |poly: Poly| Factor {
                poly,
                is_exact: false,
            };
            (inexact(near), inexact(quotient))
        });
        step.say(
            format!(
                "The factor in {{}} is therefore {{}}, {}, and dividing by it leaves {{}}.",
                if factor.is_exact { "exactly" } else { "nearly" }
            ),
            [problem.x(), factor.shown(problem), rest.shown(problem)],
        );
        steps.push(step);
        found.extend(roots_of(&factor.poly, precision.bits)?);
    }
    let mut step = SolutionStep::new("The last factor");
    step.say(
        "What remains, {}, is of low enough degree for the common rule, as is any factor before it.",
        [rest.shown(problem)],
    );
    steps.push(step);
    found.extend(roots_of(&rest.poly, precision.bits)?);
    Some(found)
}

impl Factor {
    fn shown(&self, problem: &Problem) -> Math {
        if self.is_exact {
            return problem.polynomial(&self.poly);
        }
        Math::RoundedPoly(
            self.poly.clone(),
            problem.unknown.clone(),
            problem.places.max(FACTOR_PLACES),
        )
    }
}

/// The factor and the quotient, if the approximation is to a rational factor.
fn exact_division(
    rest: &Factor,
    near: &Poly,
    precision: &WorkingPrecision,
) -> Option<(Factor, Factor)> {
    let leading = rest.is_exact.then(|| rest.poly.leading())?;
    let factor: Poly = near
        .coefficients()
        .iter()
        .map(|c| (c * &leading).round())
        .collect();
    let (quotient, remainder) = rest.poly.div_rem(&factor)?;
    let exact = |poly: &Poly| Factor {
        poly: whole(poly),
        is_exact: true,
    };
    (remainder.is_zero() && precision.alike(near, &factor.monic()))
        .then(|| (exact(&factor), exact(&quotient)))
}

/// The transformation, the beginning of the series, and the factors that it gives further on.
fn approach(
    problem: &Problem,
    rest: &Factor,
    transform: &Transform,
    settled: &Settled,
) -> SolutionStep {
    let is_pair = settled.factor.degree() == 2;
    let mut step = SolutionStep::new(if is_pair {
        "A quadratic factor"
    } else {
        "A single root"
    });
    let shifted = rest.poly.shifted(&transform.shift);
    let mut unknown: &str = &problem.unknown;
    if !transform.shift.is_zero() {
        unknown = problem.spare();
        let substitution = problem.x().equals(Math::Poly(
            Poly::x().shifted(&transform.shift),
            unknown.to_owned(),
        ));
        if rest.is_exact {
            step.say(
                "The roots are too much alike in size. Putting {}, we get",
                [substitution],
            );
            step.show(Math::equation(&whole(&shifted), unknown));
        } else {
            step.say(
                "The roots are too much alike in size, so we put {}.",
                [substitution],
            );
        }
    }
    let (end, order) = if transform.reciprocal {
        (
            "least",
            "as they stand, which is to work on the reciprocal equation",
        )
    } else {
        ("greatest", "in reverse order")
    };
    let sought = if is_pair { "pair" } else { "root" };
    step.say(
        format!("For the {end} {sought}, unity is divided by the coefficients {order}."),
        [],
    );
    if rest.is_exact {
        opening(
            &transform.turned(&shifted),
            transform,
            is_pair,
            unknown,
            &mut step,
        );
    }
    tabulate(problem, transform, settled, &mut step);
    step
}

/// The factors that the series gives further and further on.
fn tabulate(problem: &Problem, transform: &Transform, settled: &Settled, step: &mut SolutionStep) {
    let is_pair = settled.factor.degree() == 2;
    step.say(
        format!(
            "As the division is carried on to the term {{}}, the last {} coefficients give a factor whose first coefficient is unity, and whose others are these.",
            if is_pair { "four" } else { "two" }
        ),
        [Math::letter("m")],
    );
    let places = problem.places.max(FACTOR_PLACES);
    let mut rows: Vec<(&Rat, Poly)> = settled
        .approach
        .iter()
        .filter(|(index, _)| *index >= Rat::from(3))
        .map(|(index, factor)| (index, transform.turned(factor).monic()))
        .collect();
    rows.dedup_by_key(|(_, factor)| -> Vec<String> {
        factor
            .coefficients()
            .iter()
            .map(|c| c.rounded(places))
            .collect()
    });
    let head: &[&str] = if is_pair {
        &["second coefficient", "last term"]
    } else {
        &["last term"]
    };
    let row = |(index, factor): (&Rat, Poly)| -> Vec<Math> {
        let lower = (0..head.len())
            .rev()
            .map(|power| Math::Rounded(factor.coefficient(power), places));
        std::iter::once(index.into()).chain(lower).collect()
    };
    let names = std::iter::once(Math::letter("m")).chain(head.iter().copied().map(Math::words));
    step.table(names.collect::<Vec<Math>>(), rows.into_iter().map(row));
}

/// The first terms of the series, exactly, and the approximation that they give.
fn opening(
    equation: &Poly,
    transform: &Transform,
    is_pair: bool,
    unknown: &str,
    step: &mut SolutionStep,
) {
    let divisor = equation.monic().reversed();
    let terms: Vec<Rat> =
        beecroft::series(&divisor, equation.degree() + TERMS_SHOWN).unwrap_or_default();
    step.show(
        Math::count(1)
            .over(Math::Ascending(divisor, unknown.to_owned()))
            .equals(Math::Series(terms.clone(), unknown.to_owned())),
    );
    let factor = terms
        .last_chunk()
        .and_then(|last| far_series::factors(last)[1].take());
    if let Some(factor) = factor.filter(|_| is_pair) {
        let last = (terms.len() - 4..terms.len())
            .map(|at| Math::Indexed("a", at).equals((&terms[at]).into()));
        step.say(
            "Here {}, {}, {} and {}, which give the first approximation",
            last.collect::<Vec<Math>>(),
        );
        step.show(Math::equation(&whole(&transform.turned(&factor)), unknown));
    }
}

/// Of a linear or quadratic factor.
fn roots_of(factor: &Poly, bits: u32) -> Option<Vec<Number>> {
    let monic = factor.monic();
    if monic.degree() == 1 {
        return Some(vec![Number::from(-monic.coefficient(0))]);
    }
    let Completed { half, square }: Completed = quadratic::completed(&monic)?;
    let mean = -half;
    let radical = Real::from(square.abs()).nth_root(2, bits)?.middle();
    let root = |part: Rat| -> Number {
        if square.is_negative() {
            Number {
                re: mean.clone().into(),
                im: part.into(),
            }
        } else {
            Number::from(&mean + part)
        }
    };
    Some(vec![root(-&radical), root(radical)])
}
