//! Moves a witness until one more equation holds there, by Newton's method.

use super::linear;
use super::point::{Residual, Tie, Usage, Witness};
use crate::audit::compare::{Atom, Float, Letter, Program};

/// The most solutions that are sought for one equation.
const MOST_BRANCHES: usize = 5;
const MOST_ITERATIONS: usize = 40;
/// The largest denominator that a value is tried with.
const DENOMINATORS: f64 = 1e5;

/// The witnesses near `from` at which `program` holds too. `open` are the letters that may be tied
/// to it. Where there is a choice it is solved for `wanted`, so that each of that letter's values is found.
pub fn branches<'a>(
    from: &Witness<'a>,
    (link, program): (usize, &'a Program),
    open: &[usize],
    wanted: Option<Letter>,
) -> Vec<Witness<'a>> {
    let has = |program: &Program, at: usize| program.letters.contains(&from.letters[at]);
    let is_used = |at: usize| from.ties.iter().any(|tie| has(tie.program, at));
    let degree = |at: usize| program.degree(|letter| letter == from.letters[at]);
    let rank = |at: &usize| {
        let letter = Some(from.letters[*at]);
        let is_exponent = program.exponents.contains(&from.letters[*at]);
        let is_subject = letter == program.subject() && degree(*at) == 1;
        (
            is_exponent,
            is_used(*at),
            !is_subject,
            letter != wanted,
            degree(*at),
            usize::MAX - at,
        )
    };
    let Some(pivot) = open.iter().copied().min_by_key(rank) else {
        return Vec::new();
    };
    let mut start = from.clone();
    start.ties.push(Tie {
        link,
        program,
        pivot,
        residual: Residual::default(),
    });
    // A letter that is new can move alone.
    let first = if is_used(pivot) { 0 } else { from.ties.len() };
    let moving = &start.ties[first..];
    let moves = |letter: Letter| moving.iter().any(|tie| start.letters[tie.pivot] == letter);
    let degrees = moving.iter().map(|tie| tie.program.degree(moves).max(1));
    let is_real = moving.iter().any(|tie| tie.program.transcendental);
    let most = degrees.fold(1, |most, degree| (most * degree).min(MOST_BRANCHES));
    let most = if is_real { most.min(2) } else { most };
    let (mut roots, mut found, mut failures) = (Vec::new(), Vec::<Witness>::new(), 0);
    while roots.len() < most && failures < most.min(2) {
        let mut witness = start.clone();
        let tries = (roots.len() + failures) as f64;
        if tries > 0.0 {
            witness.values[pivot] = match is_real {
                true => Float::from(0.2 + (0.7 * tries) % 2.7),
                false => Float::from_polar(1.0 + 0.7 * tries, 2.4 * tries),
            };
        }
        // From a start that is real or purely imaginary, the steps never leave that axis.
        for tie in from.ties[first..]
            .iter()
            .filter(|_| failures > 0 && roots.is_empty() && !is_real)
        {
            witness.values[tie.pivot] *= Float::from_polar(1.0, 0.7);
        }
        if converge(&mut witness, first, &roots).is_none() {
            failures += 1;
            continue;
        }
        roots.push(witness.values[pivot]);
        if let Some(witness) = settled(witness, first)
            && !is_degenerate(&witness, from)
            && found.iter().all(|other| !other.is_near(&witness))
        {
            found.push(witness);
        }
    }
    found
}

/// Solves the ties from `first` on, and keeps the last letter away from the `roots` already known.
fn converge(witness: &mut Witness, first: usize, roots: &[Float]) -> Option<()> {
    let pivots: Vec<usize> = witness.ties[first..].iter().map(|tie| tie.pivot).collect();
    let mut rows = Vec::with_capacity(pivots.len() * (pivots.len() + 1));
    for _ in 0..MOST_ITERATIONS {
        let mut is_solved = true;
        rows.clear();
        for tie in &witness.ties[first..] {
            witness.gauge(tie.program, |gauge| {
                let value = gauge.run()?;
                is_solved = is_solved && value.l1_norm() <= 1e-15 * gauge.size();
                let start = rows.len();
                rows.resize(start + pivots.len(), Float::ZERO);
                for (leaf, slope) in tie.program.leaves.iter().zip(gauge.slopes(true)?) {
                    if let Atom::Letter(letter) = leaf.atom
                        && let Some(at) =
                            pivots.iter().position(|it| witness.letters[*it] == letter)
                    {
                        rows[start + at] += slope;
                    }
                }
                rows.push(-value);
                Some(())
            })?;
        }
        if is_solved {
            return Some(());
        }
        let steps = linear::solve(&mut rows, pivots.len())?;
        let last = witness.values[*pivots.last()?];
        let repulsion: Float = roots.iter().map(|root| (last - root).inv()).sum();
        let damping = (1.0 + steps.last()? * repulsion).inv();
        let mut is_still = true;
        for (&at, step) in pivots.iter().zip(steps) {
            witness.values[at] += step * damping;
            is_still &= step.l1_norm() <= 1e-13 * witness.values[at].l1_norm().max(1e-9);
            if witness.values[at].is_nan() || witness.values[at].l1_norm() > 1e24 {
                return None;
            }
        }
        if is_still {
            return Some(());
        }
    }
    None
}

/// The witness with its residuals, if the ties hold. Newton's method stops well short of a multiple
/// root, so a simple fraction that lies near is tried first.
fn settled(witness: Witness, first: usize) -> Option<Witness> {
    let attempt = |within: f64| {
        let mut witness = witness.clone();
        for tie in &witness.ties[first..] {
            let value = &mut witness.values[tie.pivot];
            let margin = within * value.l1_norm().max(1e-3);
            let tidy = |part: f64| {
                let near = fraction(part, margin).filter(|pair| pair.1 <= 12);
                near.map_or(part, |(above, below)| above as f64 / below as f64)
            };
            *value = Float::new(tidy(value.re), tidy(value.im));
        }
        for at in first..witness.ties.len() {
            let residual = witness.residual(witness.ties[at].program, Usage::Premise)?;
            if residual.value.l1_norm() > 1e-13 * residual.size {
                return None;
            }
            witness.ties[at].residual = residual;
        }
        Some(witness)
    };
    attempt(1e-4).or_else(|| attempt(1e-12))
}

/// Whether the last equation could be met only by making a letter vanish that was free, as
/// `x = a + b` and `x = a - b` can. Such equations do not belong together.
fn is_degenerate(witness: &Witness, from: &Witness) -> bool {
    let Some(last) = witness.ties.last() else {
        return false;
    };
    let is_free = |letter: &Letter| {
        witness
            .place(*letter)
            .is_some_and(|at| !witness.is_tied(at))
    };
    let vanished = |letter: &Letter| witness.is_zero(*letter) && !from.is_zero(*letter);
    last.program.letters.iter().any(is_free) && witness.letters.iter().any(vanished)
}

/// The first convergent of `value` that lies within `margin` of it.
pub fn fraction(value: f64, margin: f64) -> Option<(i64, i64)> {
    let (mut rest, mut last, mut before) = (value, (1.0, 0.0), (0.0, 1.0));
    while last.1 <= DENOMINATORS && value.abs() < 1e15 {
        let whole = rest.round();
        (last, before) = ((whole * last.0 + before.0, whole * last.1 + before.1), last);
        if last.1 < 0.0 {
            (last, before) = ((-last.0, -last.1), (-before.0, -before.1));
        }
        if (last.0 / last.1 - value).abs() <= margin {
            return Some((last.0 as i64, last.1 as i64));
        }
        rest = (rest - whole).recip();
    }
    None
}
