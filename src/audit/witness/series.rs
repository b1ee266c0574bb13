//! Tests a series as far as it is printed: `1/(1 - x) = 1 + x + x^2 + &c.`
//!
//! One letter is made very small, or very great, so that each term is far less than the one before.
//! The sides must then differ by far less than the last printed term. The arithmetic is exact.

use super::{Precision, Refutation, Support};
use crate::audit::compare::{Atom, Float, Gauge, Letter, Program};
use crate::audit::slips::{self, Change};
use crate::math::{Number, Rat};

/// By how much the letter is small or great. With powers of two, long fractions are quick to reduce.
const SCALE: i64 = 1 << 27;
/// The power of ten that counts as far less.
const FAR: i32 = 4;
/// The values of the letters that stand in exponents.
const WHOLES: [i64; 3] = [17, 13, 19];

pub fn test(readings: &[Program], source: &str) -> Result<Support, Vec<Refutation>> {
    let mut refutation = None;
    for (reading, program) in readings.iter().enumerate() {
        let points = Vec::from_iter(points(program).filter(|it| may_converge(program, it)));
        let is_met = |point: &SeriesPoint| may_hold(program, None, point) && holds(program, point);
        if points.iter().any(is_met) {
            return Ok(Support {
                premises: Vec::new(),
                precision: Precision::Exact,
                sides: None,
            });
        }
        let mends = |change: &Change| {
            let mut likely = points
                .iter()
                .filter(|it| may_hold(program, Some(change), it));
            likely.any(|point| {
                let mended = program.with(change.span, &change.atom);
                mended.is_some_and(|mended| holds(&mended, point)) && converges(program, point)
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

/// One for each letter made small, and one for each made great.
fn points(program: &Program) -> impl Iterator<Item = SeriesPoint> {
    let point = move |scaled: usize, by: Rat| -> SeriesPoint {
        let value = |(at, letter): (usize, &Letter)| match program.exponents.contains(letter) {
            true => (*letter, Rat::from(WHOLES[at % WHOLES.len()])),
            false => (
                *letter,
                Rat::new(2 * at as i64 + 11, 8)
                    * if at == scaled { by.clone() } else { Rat::one() },
            ),
        };
        program.letters.iter().enumerate().map(value).collect()
    };
    (0..program.letters.len())
        .flat_map(move |at| [point(at, Rat::new(1, SCALE)), point(at, SCALE.into())])
}

/// Floating point spares the exact work where its result is plain. Where it has none, the answer is yes.
fn roughly(
    program: &Program,
    point: &SeriesPoint,
    test: impl FnOnce(&mut Gauge) -> Option<bool>,
) -> bool {
    Gauge::of(program, |atom| value(atom, point), test) != Some(false)
}

fn value(atom: &Atom, point: &SeriesPoint) -> Option<Float> {
    match atom {
        Atom::Letter(letter) => Some(point.iter().find(|it| it.0 == *letter)?.1.to_f64().into()),
        Atom::Number(_, near) => Some(Float::from(*near)),
    }
}

fn may_converge(program: &Program, point: &SeriesPoint) -> bool {
    roughly(program, point, |gauge| {
        let (miss, whole, size) = (gauge.run()?, gauge.sides()[1], gauge.size());
        let last = gauge.run_with([(*program.tails.last()?, Float::ONE)])? - miss;
        Some(program.tails.len() > 1 || last.l1_norm() <= 1e-2 * whole.l1_norm() + 1e-12 * size)
    })
}

/// A change must also bring the sides much nearer than they were.
fn may_hold(program: &Program, change: Option<&Change>, point: &SeriesPoint) -> bool {
    roughly(program, point, |gauge| {
        let printed = gauge.run()?.l1_norm();
        let (miss, most) = match change {
            Some(it) => (
                gauge
                    .run_with([(it.leaf, value(&it.atom, point)?)])?
                    .l1_norm(),
                1e-2 * printed,
            ),
            None => (printed, f64::INFINITY),
        };
        Some(miss <= most.min(1e-6 * gauge.sides()[1].l1_norm()) + 1e-12 * gauge.size())
    })
}

/// Whether the last term is far less than the whole.
fn converges(program: &Program, point: &SeriesPoint) -> bool {
    measure(program, point).is_some_and(|[_, last, whole]| is_far_less(&last, &whole))
}

fn holds(program: &Program, point: &SeriesPoint) -> bool {
    measure(program, point)
        .is_some_and(|[miss, last, whole]| is_far_less(&miss, &last) && is_far_less(&last, &whole))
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
