//! Separating the real roots of an equation without equal roots, and closing in on each.

use super::{CertifiedRoot, Figures, Math, Problem, Refusal, SolutionStep, equal_roots};
use crate::math::{Poly, Rat, Real, count_real};
use crate::methods::sturm::sign_at;

/// The halvings allowed for one root: enough for the longest coefficients and the most places.
pub const HALVINGS: usize = 20_000;

/// Just one root lies above `low` and up to `high`.
#[derive(Clone, Debug, PartialEq)]
pub struct Bracket {
    pub low: Rat,
    pub high: Rat,
}

/// Brackets of at most a unit for all the roots above `low` and up to `high`, ascending, with round
/// decimals for limits. `above` counts the roots greater than a number, give or take a constant.
pub fn brackets(low: Rat, high: Rat, above: impl Fn(&Rat) -> usize) -> Vec<Bracket> {
    let mut found: Vec<Bracket> = Vec::new();
    let mut pending = vec![(above(&low), above(&high), Bracket { low, high })];
    while let Some((before, after, Bracket { low, high })) = pending.pop() {
        match before.saturating_sub(after) {
            0 => {}
            1 if &high - &low <= Rat::one() => found.push(Bracket { low, high }),
            _ => {
                let middle = round_middle(&low, &high);
                let count = above(&middle);
                let upper = Bracket {
                    low: middle.clone(),
                    high,
                };
                pending.push((count, after, upper));
                pending.push((before, count, Bracket { low, high: middle }));
            }
        }
    }
    found
}

/// Says where each root lies.
pub fn tell(simple: &Poly, brackets: &[Bracket], step: &mut SolutionStep) {
    for Bracket { low, high } in brackets {
        if sign_at(simple, high) == 0 {
            step.say("The polynomial vanishes at {}.", [high.into()]);
        } else {
            step.say("A root lies between {} and {}.", [low.into(), high.into()]);
        }
    }
}

/// Closes in on the root of `simple` in each bracket by substitution, and adds the steps.
pub fn close_in(
    problem: &Problem,
    simple: &Poly,
    brackets: &[Bracket],
    steps: &mut Vec<SolutionStep>,
) -> Result<Vec<CertifiedRoot>, Refusal> {
    let measures = equal_roots::measures(&problem.poly);
    let mut roots: Vec<CertifiedRoot> = Vec::new();
    let mut rows: Vec<Vec<Math>> = Vec::new();
    for bracket in brackets {
        let value = narrowed(simple, bracket, problem.places).ok_or(Refusal::Beyond(
            "a root is too near a half unit to be rounded",
        ))?;
        let holds =
            |measure: &&Poly| count_real(measure, Some(&bracket.low), Some(&bracket.high)) > 0;
        if value.exact().is_none() {
            rows.push(last_limits(&value, problem.places));
        }
        roots.extend(
            Figures::of(&value, problem.places).map(|re: Figures| CertifiedRoot {
                re,
                im: None,
                multiplicity: 1 + measures.iter().filter(holds).count(),
            }),
        );
    }
    steps.extend(commensurable(problem, simple, &roots));
    if !rows.is_empty() {
        let mut step = SolutionStep::new("Approximation");
        step.depart(
            "The author would go on by a quicker approximation. Here each remaining interval is \
             halved again and again, keeping the half in which the polynomial changes sign, until \
             its ends round alike.",
        );
        step.table([Math::words("above"), Math::words("below")], rows);
        steps.push(step);
    }
    Ok(roots)
}

/// The number nearest the middle among those of fewest places that lie strictly between.
pub fn round_middle(low: &Rat, high: &Rat) -> Rat {
    let width = high - low;
    let length = |whole: Rat| -> i32 { whole.to_string().len() as i32 };
    let mut order = length(width.numer()) - length(width.denom());
    if Rat::pow10(order) >= width {
        order -= 1;
    }
    ((low + high) * Rat::new(1, 2) * Rat::pow10(-order)).round() * Rat::pow10(order)
}

/// The root, exact if it is rational, and otherwise in an enclosure that decides its rounding.
fn narrowed(poly: &Poly, bracket: &Bracket, places: u32) -> Option<Real> {
    let Bracket { mut low, mut high } = bracket.clone();
    let side = sign_at(poly, &high);
    if side == 0 {
        return Some(Real::from(high));
    }
    let leading = poly.leading();
    let fineness = Rat::from(10).pow(places + 2).max(leading.clone());
    for _ in 0..HALVINGS {
        if (&high - &low) * &fineness < Rat::one() {
            // A rational root is a whole multiple of 1/leading, and there is room for only one.
            let candidate = (&high * &leading).floor().over(&leading)?;
            if candidate > low && sign_at(poly, &candidate) == 0 {
                return Some(Real::from(candidate));
            }
            let value = Real::between(low.clone(), high.clone());
            if Figures::of(&value, places).is_some() {
                return Some(value);
            }
        }
        let middle = (&low + &high) * Rat::new(1, 2);
        match sign_at(poly, &middle) {
            0 => return Some(Real::from(middle)),
            sign if sign == side => high = middle,
            _ => low = middle,
        }
    }
    None
}

/// The enclosure, widened to decimals of two places more than are wanted.
fn last_limits(value: &Real, places: u32) -> Vec<Math> {
    let places = places + 2;
    let (scale, unit) = (Rat::from(10).pow(places), Rat::new(1, 10).pow(places));
    vec![
        Math::Rounded((value.lower() * &scale).floor() * &unit, places),
        Math::Rounded(-(-value.upper() * &scale).floor() * &unit, places),
    ]
}

fn commensurable(
    problem: &Problem,
    simple: &Poly,
    roots: &[CertifiedRoot],
) -> Option<SolutionStep> {
    let mut step = SolutionStep::new("Commensurable roots");
    let found: Vec<Math> = roots
        .iter()
        .filter_map(|root: &CertifiedRoot| Some(problem.x().equals(root.re.exact.as_ref()?.into())))
        .collect();
    let rule = if simple.leading().is_one() {
        "must be a whole number".to_owned()
    } else {
        format!("must have a denominator that divides {}", simple.leading())
    };
    let outcome = match found.len() {
        0 => "nothing".to_owned(),
        count => vec!["{}"; count].join(" and "),
    };
    step.say(
        format!("A commensurable root {rule}. Trial within the intervals gives {outcome}."),
        found,
    );
    (!roots.is_empty()).then_some(step)
}
