//! Tests a series as far as it is printed: `1/(1 - x) = 1 + x + x^2 + &c.`
//!
//! One letter is made very small, or very great, so that each term is far less than the one before.
//! The sides must then differ by far less than the last printed term. The arithmetic is exact.

use super::{Precision, Refutation, Support};
use crate::audit::compare::{Atom, Float, Letter, Program};
use crate::audit::slips::{self, Change};
use crate::math::{Number, Rat};

/// The power of ten by which the letter is small or great.
const SCALE: i32 = 8;
/// The power of ten that counts as far less.
const FAR: i32 = 4;
/// The values of the letters that stand in exponents.
const WHOLES: [i64; 3] = [17, 13, 19];

pub fn test(readings: &[Program], source: &str) -> Result<Support, Vec<Refutation>> {
    let mut refutation = None;
    for (reading, program) in readings.iter().enumerate() {
        let mut points = Vec::new();
        let is_met = |(point, miss, last): (SeriesPoint, Number, Number)| {
            points.push(point);
            is_far_less(&miss, &last)
        };
        if converging(program).any(is_met) {
            return Ok(Support {
                premises: Vec::new(),
                precision: Precision::Exact,
                sides: None,
            });
        }
        let mends = |change: &Change| {
            let mut likely = points.iter().filter(|it| may_mend(program, change, it));
            likely.any(|point| {
                let mended = program.with(change.span, &change.atom);
                mended.is_some_and(|mended| holds(&mended, point))
            })
        };
        let mends: Vec<Change> = slips::changes(program, &[], source)
            .into_iter()
            .filter(mends)
            .collect();
        refutation = refutation.or((!mends.is_empty()).then(|| Refutation {
            reading,
            mends,
            is_first: true,
            ..Refutation::default()
        }));
    }
    Err(Vec::from_iter(refutation))
}

type SeriesPoint = Vec<(Letter, Rat)>;

/// The points at which the last term is far less than the whole, each with the miss and that term.
fn converging(program: &Program) -> impl Iterator<Item = (SeriesPoint, Number, Number)> {
    let point = move |scaled: usize, power: i32| -> SeriesPoint {
        let value = |(at, letter): (usize, &Letter)| match program.exponents.contains(letter) {
            true => (*letter, Rat::from(WHOLES[at % WHOLES.len()])),
            false => (
                *letter,
                Rat::new(2 * at as i64 + 7, 5) * Rat::pow10(if at == scaled { power } else { 0 }),
            ),
        };
        program.letters.iter().enumerate().map(value).collect()
    };
    let all = (0..program.letters.len()).flat_map(move |at| [point(at, -SCALE), point(at, SCALE)]);
    all.filter_map(|point| {
        let [miss, last, whole] = measure(program, &point)?;
        is_far_less(&last, &whole).then_some((point, miss, last))
    })
}

/// False if floating point is enough to show that the change leaves the sides about as far apart.
fn may_mend(program: &Program, change: &Change, point: &SeriesPoint) -> bool {
    let value = |atom: &Atom| match atom {
        Atom::Letter(letter) => Some(point.iter().find(|it| it.0 == *letter)?.1.to_f64().into()),
        Atom::Number(_, near) => Some(Float::from(*near)),
    };
    let is_futile = || {
        let leaves = program.leaves.iter().map(|leaf| value(&leaf.atom));
        let mut leaves: Vec<Float> = leaves.collect::<Option<_>>()?;
        let printed = program.run(&leaves)?.last()?.l1_norm();
        leaves[change.leaf] = value(&change.atom)?;
        let changed = program.run(&leaves)?;
        Some(changed.last()?.l1_norm() > 1e-2 * printed + 1e-12 * program.size(&changed))
    };
    is_futile() != Some(true)
}

fn holds(program: &Program, point: &SeriesPoint) -> bool {
    measure(program, point).is_some_and(|[miss, last, _]| is_far_less(&miss, &last))
}

/// The difference of the sides, what one more term like the last would add, and the right side.
fn measure(program: &Program, point: &SeriesPoint) -> Option<[Number; 3]> {
    let run = |more: i64| {
        let leaves = program
            .leaves
            .iter()
            .enumerate()
            .map(|(at, leaf)| match &leaf.atom {
                _ if program.tails.contains(&at) => Some(Rat::from(more * at as i64).into()),
                Atom::Letter(letter) => {
                    Some(point.iter().find(|it| it.0 == *letter)?.1.clone().into())
                }
                Atom::Number(value, _) => Some(value.clone().into()),
            });
        program.run(&leaves.collect::<Option<Vec<Number>>>()?)
    };
    let (printed, longer) = (run(0)?, run(1)?);
    let miss = printed.last()?;
    let last = (longer.last()? - miss).over(&Rat::from(*program.tails.last()? as i64).into())?;
    Some([miss.clone(), last, program.sides(&printed)[1].clone()])
}

fn is_far_less(small: &Number, great: &Number) -> bool {
    match (small.real(), great.real()) {
        (Some(small), Some(great)) => small.abs().upper() * Rat::pow10(FAR) < great.abs().lower(),
        _ => small.norm().upper() * Rat::pow10(2 * FAR) < great.norm().lower(),
    }
}
