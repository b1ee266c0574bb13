//! Gräffe's method: rows of squared roots, and the sizes that the last row gives.

use super::places::{RootPlace, RootPlaces};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver};
use crate::math::{Poly, Rat};
use crate::methods::graeffe::{Group, SquaredRow};
use crate::methods::scientific::{Scientific, order};

pub const METHOD: Solver = Solver {
    name: "graeffe",
    title: "Gräffe's method",
    summary: "real roots of any equation, by squaring them until they lie far apart (1837)",
    explanation: &[
        "Form the equation whose roots are the squares of those proposed, and repeat. Roots of \
         different sizes draw apart, until each coefficient is merely squared from one row to the \
         next. The quotient of two neighbouring coefficients is then a known power of one root.",
        "Roots of one size, such as an imaginary pair, leave the columns between two such \
         coefficients unsettled, and the quotient is a power of their product. Substitution tells \
         which sizes belong to real roots, and with which sign.",
        "It applies to every equation, and gives all the distinct real roots, unless their sizes \
         are so nearly alike that a hundred squarings do not part them.",
    ],
    letters: "",
    takes_start: false,
    work,
};

const SQUARINGS: u32 = 100;
/// How often the figures kept may be doubled, for roots that rounding disturbs.
const DOUBLINGS: u32 = 3;
/// A coefficient is written whole up to so many figures, and otherwise with `SHOWN` of them.
const WHOLE: u32 = 12;
const SHOWN: u32 = 7;

/// The columns that give a real root, and its value with the right sign.
type Found = ([usize; 2], Rat);

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let places = RootPlaces::of(problem, steps)?;
    let limits = places
        .all
        .iter()
        .flat_map(|it| [&it.bracket.low, &it.bracket.high]);
    let wanted = problem.places + 3 + limits.map(order).fold(0, i32::max).unsigned_abs();
    let (rows, found, figures) = (0..=DOUBLINGS)
        .map(|doubling| (wanted + WHOLE) << doubling)
        .find_map(|figures| {
            let (rows, found) = squared(problem, &places, wanted, figures)?;
            Some((rows, found, figures))
        })
        .ok_or(Refusal::Beyond(
            "its roots are too nearly of one size for a hundred squarings to part them",
        ))?;
    if let Some(last) = rows.last().filter(|_| !found.is_empty()) {
        steps.push(squarings(problem, &places.poly, &rows, figures));
        steps.push(sizes(problem, &places.poly, last, &found));
    }
    steps.push(places.step());
    Ok(places.all.into_iter().map(|place| place.root).collect())
}

/// The rows down to the first that gives every real root but zero, and those roots.
fn squared(
    problem: &Problem,
    places: &RootPlaces,
    wanted: u32,
    figures: u32,
) -> Option<(Vec<SquaredRow>, Vec<Found>)> {
    let is_sought = |place: &&RootPlace| !place.root.re.exact.as_ref().is_some_and(Rat::is_zero);
    let mut rows = vec![SquaredRow::of(&places.poly, figures)];
    for _ in 0..SQUARINGS {
        let row = rows.last()?.squared();
        let groups = row.groups(wanted);
        rows.push(row);
        let signed =
            |group: &Group| [&group.size, &-&group.size].map(|x| (group.columns, x.clone()));
        let root = |place: &RootPlace| {
            let mut values = groups
                .iter()
                .flat_map(signed)
                .filter(|(_, value)| value.is_negative() == place.bracket.low.is_negative());
            values.find(|(_, value)| place.is_near(&places.poly, value, problem))
        };
        if let Some(found) = places.all.iter().filter(is_sought).map(root).collect() {
            return Some((rows, found));
        }
    }
    None
}

fn squarings(problem: &Problem, poly: &Poly, rows: &[SquaredRow], figures: u32) -> SolutionStep {
    let mut step = SolutionStep::new("Squaring the roots");
    step.say(
        "Under each coefficient goes its square, with twice the products of the coefficients at \
         equal distances from it subtracted and added by turns. The sign is then changed in every \
         second column. Each row so has the squares of the roots of the row above.",
        [],
    );
    let mut head = vec![Math::words("power")];
    head.extend((0..=poly.degree()).map(|column| heading(problem, poly, column)));
    let line = |row: &SquaredRow| {
        let power = Math::Exact(Rat::from(2).pow(row.squarings));
        std::iter::once(power)
            .chain(row.coefficients.iter().map(cell))
            .collect()
    };
    step.table(head, rows.iter().map(line));
    let mut coefficients = rows.iter().flat_map(|row| &row.coefficients);
    if coefficients.any(|c| c.written(WHOLE - 1).is_none()) {
        step.depart(format!(
            "Gräffe carries long numbers by their logarithms. Here {figures} figures of each are \
             kept, and {SHOWN} are shown."
        ));
    }
    step
}

fn sizes(problem: &Problem, poly: &Poly, last: &SquaredRow, found: &[Found]) -> SolutionStep {
    let mut step = SolutionStep::new("The sizes of the roots");
    step.say(
        "A column has settled when the products no longer count beside the square. In the last \
         row, each settled coefficient is divided by the settled one before it. The index of the \
         radical to be taken is the power of the row, times the distance between the columns. This \
         gives a size, and substitution gives the sign.",
        [],
    );
    let row = |([before, after], value): &Found| {
        vec![
            heading(problem, poly, *after),
            heading(problem, poly, *before),
            Math::Exact(Rat::from(2).pow(last.squarings) * Rat::from((after - before) as i64)),
            Math::Rounded(value.clone(), problem.places + 1),
        ]
    };
    let head = ["column", "divided by column", "index", "with its sign"];
    step.table(head.map(Math::words), found.iter().map(row));
    if found.len() + usize::from(poly.coefficient(0).is_zero()) < poly.degree() {
        step.depart("Gräffe goes on to the imaginary roots, which are not sought here.");
    }
    step
}

/// The power of the unknown that stands over a column.
fn heading(problem: &Problem, poly: &Poly, column: usize) -> Math {
    problem.polynomial(&Poly::x().pow((poly.degree() - column) as u32))
}

fn cell(number: &Scientific) -> Math {
    if number.mantissa.is_zero() {
        return Math::count(0);
    }
    number.written(WHOLE - 1).map_or_else(
        || {
            let short = Scientific::new(&number.mantissa, number.exponent, SHOWN);
            let power = Math::Letters(format!("10^{{{}}}", short.exponent));
            Math::Rounded(short.mantissa, SHOWN - 1).join(" × ", power)
        },
        Math::Exact,
    )
}
