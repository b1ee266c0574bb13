//! Ivory's rule for the cubic, set out quantity by quantity.

use super::certify::{bits_for, certified};
use super::{CertifiedRoot, Math, Problem, Refusal, SolutionStep, Solver};
use crate::math::{Number, Poly, Rat, Real};
use crate::methods::ivory::{self, Resolution, Species};
use crate::methods::surds;

pub const METHOD: Solver = Solver {
    name: "ivory",
    title: "Ivory's method",
    summary: "real roots of a cubic, by trisecting an arc or a hyperbolic sector (1799)",
    explanation: &[
        "The substitution x = (a + z)/(b + z) turns a complete cubic into the equation between a \
         tangent and the tangent z of a third of its arc. The quantities M, N, m, n and Q, formed \
         from the coefficients, give a, b and that tangent.",
        "If Q is negative the arc is circular, and its three thirds give three real roots. If Q is \
         positive it is a sector of a hyperbola, and a cube root gives the one real root. If Q is \
         zero there are equal roots, which are rational. If M + N is zero the arc is a right angle. \
         If m = n the substitution says nothing, and the roots are first diminished.",
        "It applies only to cubics, and gives all the distinct real roots.",
    ],
    letters: "ABCMNmnQabzτφ",
    takes_start: false,
    work,
};

/// How often the precision may be doubled before the figures are given up.
const DOUBLINGS: u32 = 4;
/// The fewest places shown of an angle or a tangent.
const TABLE_PLACES: u32 = 7;

fn work(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Result<Vec<CertifiedRoot>, Refusal> {
    let degree = problem.poly.degree();
    if degree != 3 {
        return Err(Refusal::WrongDegree { degree, only: 3 });
    }
    let beyond =
        || Refusal::Beyond("its arc is too near a right angle for the tangents to be certain");
    // m - n is a quadratic in the shift, so it vanishes for all three only if the cubic is a cube.
    let usable = |shift: i64| -> Option<(Rat, Resolution)> {
        let rule = ivory::resolve(&problem.poly.shifted(&Rat::from(shift)))?;
        (rule.m != rule.n).then_some((Rat::from(shift), rule))
    };
    let Some((shift, rule)) = (0..3).find_map(usable) else {
        return cube(problem, steps).ok_or_else(beyond);
    };
    let mut unknown: &str = &problem.unknown;
    if !shift.is_zero() {
        unknown = problem.spare();
        let mut step = SolutionStep::new("Preparation");
        step.depart(
            "As the cubic stands, the substitution of the rule would reduce to a constant, so the \
             roots are first diminished.",
        );
        step.say(
            "Putting {}, we get",
            [problem
                .x()
                .equals(Math::Poly(Poly::x().shifted(&shift), unknown.to_owned()))],
        );
        step.show(Math::equation(&problem.poly.shifted(&shift), unknown));
        steps.push(step);
    }
    steps.push(quantities(&rule));
    let restored = |values: &[Rat]| -> Option<Vec<CertifiedRoot>> {
        let found: Vec<Number> = values.iter().map(|value| (value + &shift).into()).collect();
        certified(problem, &found, false)
    };
    if rule.case == Species::EqualRoots {
        return restored(&equal_roots(&rule, unknown, steps)).ok_or_else(beyond);
    }
    let attempt = |doubling: u32| -> Option<(Vec<[Rat; 2]>, Vec<CertifiedRoot>)> {
        let pairs = thirds(&rule, (bits_for(problem.places) + 256) << doubling)?;
        let mut values: Vec<Rat> = pairs.iter().map(|[_, x]| x.clone()).collect();
        values.extend(rule.tau.is_none().then(Rat::one));
        Some((pairs, restored(&values)?))
    };
    let (pairs, roots) = (0..DOUBLINGS).find_map(attempt).ok_or_else(beyond)?;
    steps.push(substitution(&rule));
    steps.push(trisection(
        &rule,
        &pairs,
        unknown,
        problem.places.max(TABLE_PLACES),
    ));
    Ok(roots)
}

fn cube(problem: &Problem, steps: &mut Vec<SolutionStep>) -> Option<Vec<CertifiedRoot>> {
    let root = problem.poly.monic().coefficient(2) * Rat::new(-1, 3);
    let mut step = SolutionStep::new("A perfect cube");
    step.say(
        "The rule has nothing to divide by, for the cubic is a multiple of the cube of {}.",
        [problem.polynomial(&Poly::x().shifted(&-&root))],
    );
    steps.push(step);
    certified(problem, &[root.into()], false)
}

fn quantities(rule: &Resolution) -> SolutionStep {
    let named = |name: &str, value: &Rat| Math::letter(name).equals(value.into());
    let mut step = SolutionStep::new("The quantities of the rule");
    step.say(
        "With unity for the first coefficient, the others are {}, {} and {}. Hence",
        [
            named("A", &rule.big_a),
            named("B", &rule.big_b),
            named("C", &rule.big_c),
        ],
    );
    for (name, formula, value) in [
        ("M", "3 + 2A + B", &rule.big_m),
        ("N", "A + 2B + 3C", &rule.big_n),
        ("m", "BN - 3CM", &rule.m),
        ("n", "3N - AM", &rule.n),
        ("Q", "4B^3 + 27C^2 - 18ABC + 4A^3C - A^2B^2", &rule.q),
    ] {
        step.show(
            Math::letter(name)
                .equals(Math::letter(formula))
                .equals(value.into()),
        );
    }
    let verdict = match rule.case {
        Species::Circle => "As {} is negative, this is Case I, that of the circle.",
        Species::Hyperbola => "As {} is positive, this is Case II, that of the hyperbola.",
        Species::EqualRoots => "As {} vanishes, a root is repeated.",
    };
    step.say(verdict, [Math::letter("Q")]);
    step
}

fn equal_roots(rule: &Resolution, unknown: &str, steps: &mut Vec<SolutionStep>) -> Vec<Rat> {
    let mut values: Vec<Rat> = rule.roots.iter().map(Real::middle).collect();
    values.dedup();
    let mut step = SolutionStep::new("Equal roots");
    step.say(
        "No arc is needed. The repeated root and the remaining one are",
        [],
    );
    let formulas = [["m", "n"], ["2Mm + N(3n - m)", "2Nn + M(3m - n)"]];
    for ([above, below], value) in formulas.into_iter().zip(&values) {
        let formula = Math::letter(above).over(Math::letter(below));
        step.show(Math::letter(unknown).equals(formula).equals(value.into()));
    }
    steps.push(step);
    values
}

fn substitution(rule: &Resolution) -> SolutionStep {
    let radicand = Rat::from(3) * rule.q.abs();
    let surd = |value: &Rat| {
        let (c, r) = surds::simplified(value, &radicand);
        Math::OverSurd(c, r)
    };
    let radical = if rule.q.is_negative() { "-3Q" } else { "3Q" };
    let mut step = SolutionStep::new("The substitution");
    for (name, above, value) in [("a", "m", &rule.m), ("b", "n", &rule.n)] {
        let formula = Math::letter(above).over(Math::Radical(2, Box::new(Math::letter(radical))));
        step.show(Math::letter(name).equals(formula).equals(surd(value)));
    }
    match rule.tau_numerator() {
        Some(value) => step.show(
            Math::letter("τ")
                .equals(Math::letter("-Ma - Nb").over(Math::letter("M + N")))
                .equals(surd(&value)),
        ),
        None => step.say(
            "As {} vanishes, {} is infinite.",
            ["M + N", "τ"].map(Math::letter),
        ),
    }
    step
}

fn trisection(rule: &Resolution, pairs: &[[Rat; 2]], unknown: &str, places: u32) -> SolutionStep {
    let mut step = SolutionStep::new("Trisection");
    let z = Math::letter("z");
    if let Some(phi) = &rule.phi {
        let angle = Math::Degrees(Box::new(Math::Rounded(phi.middle(), TABLE_PLACES)));
        step.say(
            "The arc whose tangent is {} is {}. The values of {} are the tangents of a third of it, \
             and of that third with one and with two thirds of the circle added.",
            [Math::letter("τ"), Math::letter("φ").equals(angle), z.clone()],
        );
    } else {
        let ratio =
            |of: &str| Math::Letters(format!("1 - {of}")).over(Math::Letters(format!("1 + {of}")));
        step.say(
            "A third of the sector is found by a cube root, for {} is {}.",
            [ratio("z"), Math::Radical(3, Box::new(ratio("τ")))],
        );
    }
    let back = Math::letter("a + z").over(Math::letter("b + z"));
    step.say(
        "Each value of {} gives a root, {}.",
        [z.clone(), Math::letter(unknown).equals(back)],
    );
    let mut rows: Vec<Vec<Math>> = pairs
        .iter()
        .map(|pair| {
            pair.iter()
                .map(|value| Math::Rounded(value.clone(), places))
                .collect()
        })
        .collect();
    rows.extend(
        rule.tau
            .is_none()
            .then(|| vec![Math::Infinity(1), Math::count(1)]),
    );
    step.table([z, Math::letter(unknown)], rows);
    step.depart(
        "Ivory takes these from tables. Here they are refined by Newton's rule on the equation of \
         trisection, so that any number of places can be given.",
    );
    step
}

/// Each finite z and its x. The tangents are carried beyond the tables to `bits`, by Newton's rule
/// on the equation of trisection.
fn thirds(rule: &Resolution, bits: u32) -> Option<Vec<[Rat; 2]>> {
    let radical = Real::from(Rat::from(3) * rule.q.abs())
        .nth_root(2, bits)?
        .middle();
    let sign: i64 = if rule.case == Species::Circle { -1 } else { 1 };
    // τ (1 ± 3z²) = 3z ± z³
    let even = Poly::from_integers(&[1, 0, 3 * sign]);
    let equation = match rule.tau_numerator() {
        Some(above) => even.times(&above) - Poly::from_integers(&[0, 3, 0, sign]).times(&radical),
        None => even,
    };
    let (slope, scale) = (equation.derivative(), Rat::from(2).pow(bits));
    let pair = |z: &Real| -> Option<[Rat; 2]> {
        let mut z = z.middle();
        for _ in 0..bits.ilog2() {
            let Some(correction) = equation.at(&z).over(&slope.at(&z)) else {
                break;
            };
            z = ((z - correction) * &scale).round().over(&scale)?;
        }
        let x = (&rule.m + &z * &radical).over(&(&rule.n + &z * &radical))?;
        Some([z, x])
    };
    rule.z.iter().map(pair).collect()
}
