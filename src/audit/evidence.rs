//! Tests each link with itself left out: alone, against what precedes it, against what follows it,
//! and against both. It gathers evidence, and gives no verdict.

use rayon::prelude::*;

use super::claim::Claims;
use super::compare::Program;
use super::context::{self, Ground};
use super::witness::{Premise, Refutation, Search, Support, series};
use crate::contain::{contain, drill};
use crate::math::budget;

/// The steps of arithmetic that one link may cost.
pub const LINK_STEPS: u64 = 5_000_000;

#[derive(Clone, Debug, Default)]
pub struct Evidence {
    /// The first ground on which it holds.
    pub support: Option<(Ground, Support)>,
    /// Where it fails, on the grounds before that.
    pub refutations: Vec<(Ground, Refutation)>,
    pub abandoned: Option<Abandoned>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Abandoned {
    OverBudget,
    Panicked(String),
}

impl Evidence {
    pub fn ground(&self) -> Option<Ground> {
        self.support.as_ref().map(|support| support.0)
    }

    pub fn premises(&self) -> &[usize] {
        self.support
            .as_ref()
            .map_or(&[], |support| &support.1.premises)
    }

    /// Whether it holds by itself, or by what precedes it.
    pub fn follows(&self) -> bool {
        self.ground().is_some_and(|ground| ground <= Ground::Before)
    }

    /// Whether it says anything of its letters, as an identity does not.
    pub fn informs(&self) -> bool {
        self.abandoned.is_none() && self.ground() != Some(Ground::Alone)
    }
}

pub fn gather(all: &Claims, source: &str) -> Vec<Evidence> {
    let links = || (0..all.links.len()).into_par_iter();
    let holds = |link: usize| {
        let own = &all.links[link];
        evidence(|| {
            drill(own.span().of(source));
            let outcome = match own.is_series() {
                true => series::test(&own.readings, source),
                false => Search::run(&own.readings, &[]).support.ok_or(Vec::new()),
            };
            let mut evidence = Evidence::default();
            match outcome {
                Ok(support) => evidence.support = Some((Ground::Alone, support)),
                Err(all) => evidence
                    .refutations
                    .extend(all.into_iter().map(|it| (Ground::Alone, it))),
            }
            evidence
        })
    };
    let alone: Vec<Evidence> = links().map(holds).collect();
    let settled = |link: usize| match &alone[link] {
        done if !done.informs() || all.links[link].is_series() => done.clone(),
        _ => examine(
            all,
            link,
            &all.links[link].readings,
            &|other| alone[other].informs(),
            source,
        ),
    };
    links().map(settled).collect()
}

/// Tests `readings` in the place of a link. `informs` tells which other links may be premises.
pub fn examine(
    all: &Claims,
    link: usize,
    readings: &[Program],
    informs: &dyn Fn(usize) -> bool,
    source: &str,
) -> Evidence {
    let grounds = [Ground::Alone, Ground::Before, Ground::After, Ground::Around];
    let grounds = &grounds[..if readings[0].letters.is_empty() { 1 } else { 4 }];
    let informs = |other: usize| {
        !all.links[other].is_in_figures() && !all.links[other].is_series() && informs(other)
    };
    let premises = |ground: &Ground| -> Vec<Premise> {
        let links = context::neighbours(all, link, *ground, &informs).into_iter();
        links
            .map(|other| (other, &all.links[other].readings[..]))
            .collect()
    };
    evidence(|| {
        let premises: Vec<Vec<Premise>> = grounds.iter().map(premises).collect();
        let (mut evidence, mut failed) = (Evidence::default(), Vec::new());
        for (&ground, premises) in grounds.iter().zip(&premises) {
            if ground == Ground::Alone || !premises.is_empty() {
                let mut search = Search::run(readings, premises);
                if let Some(support) = search.support.take() {
                    evidence.support = Some((ground, support));
                    break;
                }
                failed.push((ground, search));
            }
        }
        if !evidence.follows() {
            for (ground, search) in failed {
                let refutations = search.refutations(source).into_iter();
                evidence
                    .refutations
                    .extend(refutations.map(|it| (ground, it)));
            }
        }
        evidence
    })
}

fn evidence(work: impl FnOnce() -> Evidence) -> Evidence {
    guarded(work).unwrap_or_else(|abandoned| Evidence {
        abandoned: Some(abandoned),
        ..Evidence::default()
    })
}

/// A claim that overruns its budget, or that the checker fails on, costs only itself.
pub fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, Abandoned> {
    let outcome = contain(|| budget::within(LINK_STEPS, work));
    outcome
        .map_err(Abandoned::Panicked)?
        .ok_or(Abandoned::OverBudget)
}
