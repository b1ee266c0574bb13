//! Lagrange's separation of the roots, at a step that no two of them can fall within.

use super::separation::{self, Bracket};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver, equal_roots};
use crate::math::{Poly, Rat};
use crate::methods::lagrange;
use crate::plural::counted_or_no;

pub const METHOD: Solver = Solver {
    name: "lagrange",
    title: "Lagrange's method",
    summary: "real roots, separated by way of the equation of squared differences (1769)",
    explanation: &[
        "A change of sign between two substitutions shows a root, but two roots may hide between \
         them. Lagrange finds a step too short for that. From the sums of the powers of the roots \
         he forms the equation whose roots are the squares of their differences, and a limit of its \
         least root gives the step 1/k.",
        "The multiples of the step are substituted, by a table of differences, between the limits \
         of the roots; those of Maclaurin, Lagrange and Newton are all shown. Where the table would \
         be long, stretches that Descartes' rule shows to be empty are passed over. Equal roots are \
         removed first, and each root is narrowed by substitution.",
        "It gives all the distinct real roots of an equation that has at most 12 distinct roots, \
         real or imaginary.",
    ],
    letters: "sSvkΔ",
    takes_start: false,
    work,
};

/// The equation of differences is then of degree 66.
const MAX_DEGREE: usize = 12;
/// A bound on the length of the highest power sum, in bits.
const MAX_BITS: u64 = 16_000;
/// The longest table of differences that is set out.
const MAX_ROWS: i64 = 60;

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let simple = equal_roots::removed(problem, steps);
    let degree = simple.degree();
    if degree > MAX_DEGREE {
        return Err(Refusal::TooHigh {
            degree,
            most: MAX_DEGREE,
        });
    }
    if simple.bits() * (degree * (degree - 1)) as u64 > MAX_BITS {
        return Err(Refusal::Beyond(
            "with coefficients so long, the equation of differences would run to thousands of figures a term",
        ));
    }
    steps.push(rule_of_signs(problem, &simple));
    let (low, high) = limits(problem, &simple, steps);
    let k = if degree > 1 {
        divisions(&simple, steps)
    } else {
        Rat::one()
    };
    let brackets = separate(problem, &simple, [low, high], &k, steps);
    separation::close_in(problem, &simple, &brackets, steps)
}

fn rule_of_signs(problem: &Problem, simple: &Poly) -> SolutionStep {
    let mut step = SolutionStep::new("Descartes' rule");
    step.say(
        format!(
            "The coefficients show {} of sign, and {} when the sign of {{}} is changed. The positive \
             and the negative roots cannot outnumber these.",
            counted_or_no(simple.variations(), "variation"),
            counted_or_no(simple.negated().variations(), "variation"),
        ),
        [problem.x()],
    );
    step
}

/// Whole numbers, the first below every root and the second not below any.
fn limits(problem: &Problem, simple: &Poly, steps: &mut Vec<SolutionStep>) -> (Rat, Rat) {
    let negated = simple.negated();
    let row = |name: &str, limit: fn(&Poly) -> Rat| -> Vec<Math> {
        vec![
            Math::words(name),
            Math::Exact(-limit(&negated)),
            Math::Exact(limit(simple)),
        ]
    };
    let mut step = SolutionStep::new("Limits of the roots");
    step.say(
        "Maclaurin adds unity to the greatest negative coefficient. Lagrange extracts from each \
         negative coefficient the root whose order is its distance from the first term, and adds the \
         two greatest. Newton seeks a number at which neither the polynomial nor any derivative is \
         negative. Changing the sign of {} gives the limits on the other side. In whole numbers:",
        [problem.x()],
    );
    step.table(
        ["rule", "lower limit", "upper limit"].map(Math::words),
        [
            row("Maclaurin", lagrange::maclaurin_limit),
            row("Lagrange", lagrange::lagrange_limit),
            row("Newton", lagrange::newton_limit),
        ],
    );
    steps.push(step);
    let low = -lagrange::newton_limit(&negated);
    let margin = Rat::from(i64::from(simple.at(&low).is_zero()));
    (low - margin, lagrange::newton_limit(simple))
}

/// The k of the step 1/k.
fn divisions(simple: &Poly, steps: &mut Vec<SolutionStep>) -> Rat {
    let sums = lagrange::difference_sums(simple);
    let listed = |sums: &[Rat]| -> Vec<Vec<Math>> {
        let row = |(order, sum): (usize, &Rat)| vec![Math::count(order), sum.into()];
        sums.iter().enumerate().skip(1).map(row).collect()
    };
    let mut step = SolutionStep::new("Sums of the powers");
    step.say(
        "Newton's identities give the sums of the powers of the roots from the coefficients.",
        [],
    );
    step.table(
        ["power", "sum"].map(Math::words),
        listed(&lagrange::power_sums(simple, 2 * (sums.len() - 1))),
    );
    step.say(
        "From these the binomial theorem gives the like sums for the squared differences.",
        [],
    );
    step.table(["power", "sum"].map(Math::words), listed(&sums));
    steps.push(step);

    let squares = lagrange::from_power_sums(&sums);
    let mut step = SolutionStep::new("The equation of differences");
    step.say(
        "Newton's identities, used the other way, give the equation in {} for the squared differences:",
        [Math::letter("v")],
    );
    step.show(Math::equation(&squares.primitive(), "v"));
    let k = lagrange::divisions(&squares);
    if squares.variations() == 0 {
        step.say(
            "Its signs never vary, so no difference is real and any step will serve.",
            [],
        );
    } else {
        step.say(
            "By Lagrange's rule, applied to the coefficients in reverse order, {} cannot exceed {}. \
             A whole number {} at least as great as the square root of this makes a step within \
             which two roots cannot fall.",
            [
                Math::count(1).over(Math::letter("v")),
                Math::Exact(lagrange::lagrange_limit(&squares.reversed())),
                Math::letter("k"),
            ],
        );
    }
    step.say(
        "We take {} and {}.",
        [
            Math::letter("k").equals((&k).into()),
            Math::letter("Δ").equals(Math::Exact(k.recip().unwrap_or_default())),
        ],
    );
    steps.push(step);
    k
}

fn separate(
    problem: &Problem,
    simple: &Poly,
    [low, high]: [Rat; 2],
    k: &Rat,
    steps: &mut Vec<SolutionStep>,
) -> Vec<Bracket> {
    let delta: Rat = k.recip().unwrap_or_default();
    let rows = (&high - &low) * k + Rat::one();
    let brackets = changes_of_sign(simple, &low, &high, k);
    let mut step = SolutionStep::new("Separation");
    let mut head = vec![problem.x(), Math::words("value")];
    if let Some(rows) = rows.to_i64().filter(|rows| *rows <= MAX_ROWS) {
        let table = lagrange::differences(simple, &low, &delta, rows as usize);
        step.say(
            "The multiples of the step are substituted between Newton's limits. The last difference \
             is constant, so each line comes from the one above by addition.",
            [],
        );
        head.extend((1..table.len()).map(|order| Math::Words(format!("difference {order}"))));
        let row = |at: i64| -> Vec<Math> {
            std::iter::once(Math::Exact(&low + &delta * Rat::from(at)))
                .chain(
                    table
                        .iter()
                        .filter_map(|column| column.get(at as usize))
                        .map(Math::from),
                )
                .collect()
        };
        step.table(head, (0..rows).map(row));
    } else {
        step.depart(format!(
            "The whole table would take {rows} lines. Stretches that Descartes' rule shows to be \
                 empty are passed over, and only the changes of sign are set down."
        ));
        let mut points: Vec<&Rat> = brackets.iter().flat_map(|at| [&at.low, &at.high]).collect();
        points.dedup();
        if !points.is_empty() {
            step.table(
                head,
                points
                    .into_iter()
                    .map(|x| vec![x.into(), Math::Exact(simple.at(x))]),
            );
        }
    }
    separation::tell(simple, &brackets, &mut step);
    if brackets.is_empty() {
        step.say("The sign never changes.", []);
    }
    steps.push(step);
    brackets
}

/// The steps of 1/k, ascending, over which the sign changes or at whose end the value is zero.
fn changes_of_sign(simple: &Poly, low: &Rat, high: &Rat, k: &Rat) -> Vec<Bracket> {
    let delta: Rat = k.recip().unwrap_or_default();
    // With the roots multiplied by k, every substitution is of a whole number.
    let scaled = simple.scaled(&delta).primitive();
    let mut found: Vec<Bracket> = Vec::new();
    let mut pending = vec![(low * k, high * k)];
    while let Some((from, to)) = pending.pop() {
        let (before, after) = (scaled.at(&from).signum(), scaled.at(&to).signum());
        let changes = after == 0 || before * after < 0;
        let width = &to - &from;
        // The positive roots of this transform answer to those within the stretch.
        let within = || {
            scaled
                .shifted(&from)
                .scaled(&width)
                .reversed()
                .shifted(&Rat::one())
        };
        if width.is_one() && changes {
            found.push(Bracket {
                low: from * &delta,
                high: to * &delta,
            });
        } else if width > Rat::one() && (changes || within().variations() > 0) {
            let middle = ((&from + &to) * Rat::new(1, 2)).floor();
            pending.extend([(middle.clone(), to), (from, middle)]);
        }
    }
    found
}
