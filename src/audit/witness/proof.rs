//! Proves what floating point has suggested.
//!
//! The premises are solved exactly where the witness is rational. Otherwise Krawczyk's test gives a
//! box that is certain to hold a solution: if `x - Y f(x) + (1 - Y f'(X))(X - x)` lies inside `X`,
//! then so does a zero of `f`. The claim is then computed over that box.

use super::linear;
use super::newton::fraction;
use super::point::{Tie, Usage, Witness};
use crate::audit::compare::{Atom, CLOSE_UNITS, Float, Leaf, Program, Rounding, Scalar};
use crate::math::{Number, Rat, Real};
use crate::notation::MAX_BITS;

/// An enclosure of zero shows an equality only if it is this small a part of the equation's size,
/// and smaller still if the equation has long numbers.
const NARROW: f64 = 1e-18;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Exact,
    /// Within the last printed place.
    Rounded,
    /// Within a few units of it.
    Close,
}

#[derive(Clone, Debug)]
pub enum Proof {
    Holds(Precision),
    Fails,
    Unknown,
}

/// What the claim comes to, with its two sides, where the ties at `rests_on` hold.
pub fn prove(
    claim: &Program,
    witness: &Witness,
    rests_on: &[usize],
) -> (Proof, Option<[Number; 2]>) {
    let ties: Vec<&Tie> = rests_on.iter().map(|&at| &witness.ties[at]).collect();
    let exact = witness
        .solved
        .get(rests_on, || solution(witness, &ties, &Rat::zero()));
    let run = |values: &[Number], role: Usage, units: &Rat| {
        claim.run(&leaves(claim, witness, values, role, units)?)
    };
    let Some(values) = exact
        .as_ref()
        .and_then(|at| run(at, Usage::Premise, &Rat::zero()))
    else {
        return (Proof::Unknown, None);
    };
    // A long number may part two surds only in a far place.
    let bits = longest(claim, &values).min(MAX_BITS) as u32;
    let again = || {
        Number::with_root_bits(2 * bits + 64, || {
            run(exact.as_ref()?, Usage::Premise, &Rat::zero())
        })
    };
    let values = (claim.irrational && bits > 96)
        .then(again)
        .flatten()
        .unwrap_or(values);
    let sides = Some(claim.sides(&values).map(Number::clone));
    let mut proof = match values.last().is_some_and(may_vanish) {
        true if is_narrow(claim, &values) => return (Proof::Holds(Precision::Exact), sides),
        true => Proof::Unknown,
        false => Proof::Fails,
    };
    let rounds =
        |program: &Program, role: Usage| program.leaves.iter().any(|leaf| role.rounds(leaf));
    let has_rounded_ties = ties.iter().any(|tie| rounds(tie.program, Usage::Premise));
    if !has_rounded_ties && !rounds(claim, Usage::Claim(Rounding::Long)) {
        return (proof, sides);
    }
    // In plain arithmetic the numbers that are worked on are meant as they stand.
    let is_plain = claim.letters.is_empty() && !claim.irrational;
    let least = if is_plain {
        Rounding::Outcome
    } else {
        Rounding::Long
    };
    let levels = [
        (Precision::Rounded, least, Rat::new(99, 100)),
        (
            Precision::Close,
            Rounding::Long,
            Rat::from(i64::from(CLOSE_UNITS)),
        ),
    ];
    // Three units are most of a decimal that has only a figure or two.
    let is_long = |leaf: &Leaf| {
        leaf.rounding >= Rounding::Long && leaf.numeral().is_some_and(|it| it.figures() > 2)
    };
    let count = 1 + usize::from(has_rounded_ties || claim.leaves.iter().any(is_long));
    for (precision, least, units) in levels.into_iter().take(count) {
        let widened = has_rounded_ties.then(|| solution(witness, &ties, &units));
        let at = widened
            .as_ref()
            .map_or(exact.as_deref(), |it| it.as_deref());
        match at.and_then(|at| run(at, Usage::Claim(least), &units)?.pop()) {
            Some(outcome) if may_vanish(&outcome) => return (Proof::Holds(precision), sides),
            Some(_) => {}
            None => proof = Proof::Unknown,
        }
    }
    (proof, sides)
}

fn may_vanish(number: &Number) -> bool {
    [&number.re, &number.im]
        .iter()
        .all(|part| part.sign().is_none_or(|sign| sign == 0))
}

/// An upper bound on the size of each part.
fn reach(number: &Number) -> Rat {
    number.re.abs().upper().max(number.im.abs().upper())
}

fn is_narrow(claim: &Program, values: &[Number]) -> bool {
    let Some(width) = values.last().map(reach).filter(|width| !width.is_zero()) else {
        return true;
    };
    let bits = longest(claim, values);
    let size = values
        .iter()
        .filter(|it| it.exact().is_none())
        .map(reach)
        .max()
        .unwrap_or_default();
    let part = NARROW.min(0.5_f64.powi(bits.min(1_000) as i32 + 24));
    width <= size.max(Rat::one()) * Rat::from_f64(part)
}

/// The bits of the longest exact number that depends on no letter.
fn longest(claim: &Program, values: &[Number]) -> u64 {
    let fixed = claim.fixed(values).filter_map(Number::exact);
    fixed.map(Rat::bits).max().unwrap_or(0)
}

fn leaves(
    program: &Program,
    witness: &Witness,
    values: &[Number],
    role: Usage,
    units: &Rat,
) -> Option<Vec<Number>> {
    let leaves = program.leaves.iter().map(|leaf| match &leaf.atom {
        Atom::Letter(letter) => Some(values[witness.place(*letter)?].clone()),
        Atom::Number(value, _) if !units.is_zero() && role.rounds(leaf) => {
            let margin = leaf.unit() * units;
            Some(Real::between(value - &margin, value + &margin).into())
        }
        Atom::Number(value, _) => Some(value.clone().into()),
    });
    leaves.collect()
}

fn number(value: Float) -> Number {
    Number {
        re: Rat::from_f64(value.re).into(),
        im: Rat::from_f64(value.im).into(),
    }
}

/// Values that hold a solution of the ties, when each of their rounded decimals may be out by `units`.
fn solution(witness: &Witness, ties: &[&Tie], units: &Rat) -> Option<Vec<Number>> {
    let run = |tie: &Tie, values: &[Number]| {
        tie.program.run(&leaves(
            tie.program,
            witness,
            values,
            Usage::Premise,
            units,
        )?)
    };
    let tidy = tidied(witness);
    let misses = ties.iter().map(|tie| run(tie, &tidy)?.pop());
    let misses: Vec<Number> = misses.collect::<Option<_>>()?;
    if misses.iter().all(|it| it.exact().is_some_and(Rat::is_zero)) {
        return Some(tidy);
    }
    let (pivots, inverse) = inverse_jacobian(witness, ties)?;
    let steps: Vec<Number> = inverse.iter().map(|row| -dot(row, &misses)).collect();
    let mut offsets = steps.clone();
    for _ in 0..3 {
        let is_real = offsets.iter().all(|offset| offset.im.sign() == Some(0));
        let radius = |(offset, &at): (&Number, &usize)| {
            Rat::from_f64(
                3.0 * reach(offset).to_f64() + 1e-15 * witness.values[at].l1_norm() + 1e-30,
            )
        };
        let radii: Vec<Rat> = offsets.iter().zip(&pivots).map(radius).collect();
        let ball = |radius: &Rat| {
            let re = Real::between(-radius, radius.clone());
            let im = if is_real { Real::default() } else { re.clone() };
            Number { re, im }
        };
        let balls: Vec<Number> = radii.iter().map(ball).collect();
        let moved = |by: &[Number]| {
            let mut values = tidy.clone();
            pivots
                .iter()
                .zip(by)
                .for_each(|(&at, by)| values[at] = &values[at] + by);
            values
        };
        let around = moved(&balls);
        let mut columns = vec![vec![Number::default(); ties.len()]; pivots.len()];
        for (row, tie) in ties.iter().enumerate() {
            let mut room = Vec::new();
            let slopes = tie.program.slopes(&run(tie, &around)?, false, &mut room)?;
            for (leaf, slope) in tie.program.leaves.iter().zip(slopes) {
                let is_own = |&at: &usize| leaf.atom == Atom::Letter(witness.letters[at]);
                if let Some(column) = pivots.iter().position(is_own) {
                    columns[column][row] = &columns[column][row] + slope;
                }
            }
        }
        for (at, row) in inverse.iter().enumerate() {
            let entry = |(column, slopes): (usize, &Vec<Number>)| {
                Number::whole(i64::from(column == at)) - dot(row, slopes)
            };
            let entries: Vec<Number> = columns.iter().enumerate().map(entry).collect();
            offsets[at] = &steps[at] + dot(&entries, &balls);
        }
        let is_inside = |(offset, radius): (&Number, &Rat)| {
            reach(offset) < *radius && (!is_real || offset.im.sign() == Some(0))
        };
        if offsets.iter().zip(&radii).all(is_inside) {
            return Some(moved(&offsets));
        }
    }
    None
}

/// The witness in exact numbers, with a simple fraction for each tied value that is very near one.
fn tidied(witness: &Witness) -> Vec<Number> {
    let mut tidy: Vec<Number> = witness.values.iter().copied().map(number).collect();
    for tie in &witness.ties {
        let value = witness.values[tie.pivot];
        let part = |part: f64| {
            let (above, below) = fraction(part, 1e-13 * value.l1_norm())?;
            Some(Real::from(Rat::new(above, below)))
        };
        if let (Some(re), Some(im)) = (part(value.re), part(value.im)) {
            tidy[tie.pivot] = Number { re, im };
        }
    }
    tidy
}

/// Letters in which the ties are independent, and nearly the inverse of their derivatives by those.
fn inverse_jacobian(witness: &Witness, ties: &[&Tie]) -> Option<(Vec<usize>, Vec<Vec<Number>>)> {
    let gradients = || ties.iter().map(|tie| &tie.residual.gradient);
    let tied: Vec<usize> = witness.ties.iter().map(|tie| tie.pivot).collect();
    let pivots = linear::pivots(
        gradients().flatten().copied().collect(),
        witness.values.len(),
        &tied,
    )?;
    let inverse_row = |of: usize| {
        let row = |(at, &pivot): (usize, &usize)| {
            let slopes = gradients().map(move |gradient| gradient[pivot]);
            slopes.chain([Float::whole(i64::from(at == of))])
        };
        let mut rows = Vec::from_iter(pivots.iter().enumerate().flat_map(row));
        Some(
            linear::solve(&mut rows, pivots.len())?
                .iter()
                .copied()
                .map(number)
                .collect(),
        )
    };
    let inverse: Vec<Vec<Number>> = (0..pivots.len()).map(inverse_row).collect::<Option<_>>()?;
    Some((pivots, inverse))
}

fn dot(row: &[Number], column: &[Number]) -> Number {
    row.iter()
        .zip(column)
        .fold(Number::default(), |sum, (a, b)| sum + a * b)
}
