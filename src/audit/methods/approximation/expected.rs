//! What a list of numbers should be, by each method that prints one.

use super::RECURRENT;
use super::reader::ApproximationReader;
use super::work::{Level, Progress};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::Step;
use crate::math::{Poly, Rat};
use crate::methods::{continued, recurrent};

/// A numerator and a denominator, which may be zero.
pub type Pair = [Rat; 2];

pub struct Expected {
    pub pairs: Vec<Pair>,
    /// How many of them were copied from the list, and so prove nothing.
    pub free: usize,
    pub step: Step,
    /// The level whose series it is.
    pub level: Option<usize>,
}

/// The series for the greatest root and for the least, rerun from the first terms and from the last.
pub fn series(work: &Progress, printed: &[Pair]) -> Vec<Expected> {
    let mut all: Vec<Expected> = Vec::new();
    let (Some(level), Some(terms)) = (work.levels.last(), values(printed)) else {
        return all;
    };
    let f = level.poly();
    if terms.len() < f.degree() + 2 || f.coefficient(0).is_zero() || terms.iter().all(Rat::is_zero)
    {
        return all;
    }
    let scales = [recurrent::scale(f), recurrent::scale(&f.reversed())];
    let backwards: Vec<Rat> = terms.iter().rev().cloned().collect();
    for (scale, inverse) in [(&scales[0], &scales[1]), (&scales[1], &scales[0])] {
        let follows = |at: usize| recurrent::next(scale, &terms[..at]) == terms[at];
        // One wrong term cannot spoil both ends of a list that is long enough to accuse it.
        if !(f.degree()..terms.len()).any(follows) && !work.uses(RECURRENT) {
            continue;
        }
        let rerun = |scale: &[Rat], terms: &[Rat]| {
            recurrent::series(scale, &terms[..f.degree()], terms.len())
        };
        let forward: Vec<Pair> = rerun(scale, &terms).iter().map(pair).collect();
        let backward: Vec<Pair> = rerun(inverse, &backwards).iter().rev().map(pair).collect();
        all.extend([forward, backward].map(|pairs| Expected {
            free: f.degree(),
            level: Some(work.levels.len() - 1),
            ..Expected::new(pairs, series_step(level, scale))
        }));
    }
    all
}

/// Each term of the latest series over the one before it, or over the one after it.
pub fn quotients(reader: &ApproximationReader, printed: &[Pair]) -> Vec<Expected> {
    let Some(series) = &reader.work.series else {
        return Vec::new();
    };
    let scale = recurrent::scale(reader.work.levels[series.level].poly());
    let length = series.terms.len().max(printed.len() + scale.len()) + 1;
    let terms = recurrent::series(&scale, &series.terms, length);
    let line = reader.line(series.span);
    let text = format!("dividing the terms of the series on line {line}");
    let step = Step::new(StepKind::Iteration, Some(RECURRENT), text, series.span);
    let expected = |run: &[Rat], (above, below): (usize, usize)| {
        let pairs = run
            .windows(2)
            .map(|two| [two[above].clone(), two[below].clone()]);
        Expected::new(pairs.collect(), step.clone())
    };
    let runs = terms.windows(printed.len() + 1);
    runs.flat_map(|run| [(1, 0), (0, 1)].map(|order| expected(run, order)))
        .collect()
}

pub fn partial_quotients(work: &Progress, printed: &[Pair]) -> Vec<Expected> {
    let is_natural = |pair: &Pair| pair[0].is_positive();
    if !printed[1..].iter().all(is_natural) || !may_expand(work, &printed[0][0]) {
        return Vec::new();
    }
    let lists = work
        .expansions()
        .iter()
        .filter_map(|root| root.quotients.get(..printed.len()));
    // Small quotients agree by chance, unless the method is plainly in use.
    let free = if work.levels.iter().any(Level::is_reciprocal) {
        0
    } else {
        2
    };
    lists
        .map(|list| Expected {
            free,
            ..Expected::new(list.iter().map(pair).collect(), work.expansion_step())
        })
        .collect()
}

pub fn convergents(work: &Progress, printed: &[Pair]) -> Vec<Expected> {
    let middle = &printed[printed.len() / 2];
    if !middle[0]
        .over(&middle[1])
        .is_some_and(|value| may_expand(work, &value.abs().floor()))
    {
        return Vec::new();
    }
    let sign = Rat::from(i64::from(middle[0].signum()));
    let signed = |list: &[Pair]| {
        list.iter()
            .map(|pair| [&pair[0] * &sign, pair[1].clone()])
            .collect()
    };
    let lists = work
        .expansions()
        .iter()
        .flat_map(|root| root.convergents.windows(printed.len()));
    lists
        .map(|list| Expected::new(signed(list), work.expansion_step()))
        .collect()
}

pub fn series_step(level: &Level, scale: &[Rat]) -> Step {
    Step::new(
        StepKind::Series,
        Some(RECURRENT),
        scale_of_relation(scale),
        level.span,
    )
}

pub fn scale_of_relation(scale: &[Rat]) -> String {
    let scale: Vec<String> = scale.iter().map(Rat::written).collect();
    format!("the scale of relation {}", scale.join(", "))
}

pub fn values(printed: &[Pair]) -> Option<Vec<Rat>> {
    printed.iter().map(|pair| pair[0].over(&pair[1])).collect()
}

pub fn pair(value: &Rat) -> Pair {
    [value.numer(), value.denom()]
}

/// Whether the roots are worth expanding, for a fraction with this whole part.
fn may_expand(work: &Progress, whole: &Rat) -> bool {
    let is_root = |f: &Poly| continued::is_whole_part(f, whole);
    work.levels.iter().any(Level::is_reciprocal) || work.equation().is_some_and(is_root)
}

impl Expected {
    fn new(pairs: Vec<Pair>, step: Step) -> Expected {
        Expected {
            pairs,
            free: 0,
            step,
            level: None,
        }
    }
}
