//! Tests each link with itself left out: alone, against what precedes it, against what follows it,
//! and against both. It gathers evidence, and gives no verdict.

use rayon::prelude::*;

use super::claim::Claims;
use super::context::{self, Ground};
use super::witness::{Premise, Refutation, Search, Support};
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
}

pub fn gather(all: &Claims, source: &str) -> Vec<Evidence> {
    let links = || (0..all.links.len()).into_par_iter();
    let holds = |link: usize| {
        let readings = &all.links[link].readings;
        guarded(|| Evidence {
            support: Search::run(readings, &[])
                .support
                .map(|support| (Ground::Alone, support)),
            ..Evidence::default()
        })
    };
    let alone: Vec<Evidence> = links().map(holds).collect();
    let settled = |link: usize| match &alone[link] {
        done if done.support.is_some() || done.abandoned.is_some() => done.clone(),
        _ => examine(all, link, &alone, source),
    };
    links().map(settled).collect()
}

/// `others` need only tell which links hold alone, since those say nothing of their letters.
pub fn examine(all: &Claims, link: usize, others: &[Evidence], source: &str) -> Evidence {
    let informs = |other: usize| {
        !all.links[other].is_in_figures()
            && others[other].abandoned.is_none()
            && others[other].ground() != Some(Ground::Alone)
    };
    let own = &all.links[link];
    let grounds = [Ground::Alone, Ground::Before, Ground::After, Ground::Around];
    let grounds = &grounds[..if own.is_in_figures() { 1 } else { 4 }];
    guarded(|| {
        let premises = |ground: &Ground| -> Vec<Premise> {
            let links = context::neighbours(all, link, *ground, &informs).into_iter();
            links
                .map(|other| (other, &all.links[other].readings[..]))
                .collect()
        };
        let premises: Vec<Vec<Premise>> = grounds.iter().map(premises).collect();
        let (mut evidence, mut failed) = (Evidence::default(), Vec::new());
        for (&ground, premises) in grounds.iter().zip(&premises) {
            if ground != Ground::Alone && premises.is_empty() {
                continue;
            }
            let search = Search::run(&own.readings, premises);
            match search.support {
                Some(support) => evidence.support = Some((ground, support)),
                None => {
                    failed.push((ground, search));
                    continue;
                }
            }
            break;
        }
        for (ground, search) in failed
            .iter()
            .filter(|_| !evidence.follows())
            .collect::<Vec<_>>()
        {
            evidence.refutations.extend(
                search
                    .refutations(source)
                    .into_iter()
                    .map(|it| (*ground, it)),
            );
        }
        evidence
    })
}

/// A link that overruns its budget costs only itself.
fn guarded(work: impl FnOnce() -> Evidence) -> Evidence {
    budget::within(LINK_STEPS, work).unwrap_or_else(|| Evidence {
        abandoned: Some(Abandoned::OverBudget),
        ..Evidence::default()
    })
}
