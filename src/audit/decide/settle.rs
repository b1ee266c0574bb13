//! The decisions on one claim, from what is known of its links. In `x = 2 + 3 = 5` the first link is
//! a given, and the second holds.

use super::{Blame, Decision, Dossier, Obstacle, Trouble, excuses};
use crate::audit::claim::Claim;
use crate::audit::context::Ground;
use crate::audit::finding::Verdict;
use crate::audit::witness::Precision;
use crate::prose::Role;
use crate::source::Span;

/// How many numbers, signs and letters `ax + b = 0` has.
const SHORT: usize = 5;

impl Dossier<'_> {
    /// The decisions on one claim, unless a method's opinion is to stand for them.
    pub(super) fn settle(&mut self, at: usize) -> Vec<(Span, Decision)> {
        let Claim { span, links, .. } = &self.all.claims[at];
        let (span, links) = (*span, links.clone());
        let mut troubles: Vec<Trouble> = links
            .clone()
            .filter_map(|link| self.troubles.remove(&link))
            .collect();
        troubles.sort_by_key(|trouble| match trouble {
            Trouble::Fault(_) | Trouble::Misread(_) => 0,
            Trouble::Withdrawn => 1,
            Trouble::Carried(_) => 2,
            Trouble::Query(_) => 3,
        });
        let opinion = self.opinions.on(span).map(|it| it.verdict).max();
        let decision = match (troubles.into_iter().next(), opinion) {
            (_, Some(Verdict::Differs)) => return Vec::new(),
            (Some(Trouble::Fault(fault)), _) => {
                match self.opinions.witnessed(span, &fault.refutation.mends) {
                    Some(hint) => Decision::Opinion(Box::new(hint.clone())),
                    None => Decision::Fault(fault),
                }
            }
            (Some(Trouble::Misread(misreading)), _) => Decision::Misread(misreading),
            (_, Some(Verdict::Carried)) => return Vec::new(),
            (Some(Trouble::Carried(fault)), _) => Decision::Carried(self.all.claim_of(fault).span),
            (Some(Trouble::Query(suspect)), _) => {
                Decision::Query(self.fault(*suspect, Blame::Unknown))
            }
            (_, Some(_)) => return Vec::new(),
            (Some(Trouble::Withdrawn), None) => Decision::Unchecked(Obstacle::NoPremises),
            (None, None) => return self.stretches(&self.all.claims[at]),
        };
        vec![(span, decision)]
    }

    /// One decision for each run of links that hold, and one for each run of the others.
    fn stretches(&self, claim: &Claim) -> Vec<(Span, Decision)> {
        let unread = claim.unread.clone().map(Obstacle::Unread);
        let links: Vec<usize> = claim.links.clone().collect();
        if links.is_empty() {
            let obstacle = unread.unwrap_or(Obstacle::NoPremises);
            return vec![(claim.span, Decision::Unchecked(obstacle))];
        }
        let sides = |link: &usize| self.all.links[*link].sides;
        let runs =
            links.chunk_by(|a, b| self.holds(*a) == self.holds(*b) && sides(a)[1] == sides(b)[0]);
        let decide = |run: &[usize]| {
            let (first, last) = (run[0], run[run.len() - 1]);
            let mut span = Span::new(
                sides(&first)[0].start.max(claim.span.start),
                sides(&last)[1].end,
            );
            if run.len() == links.len() && unread.is_none() {
                span = claim.span;
            }
            if self.holds(first) {
                return (span, self.agreement(run, span));
            }
            // A member that is shared with a run which holds belongs to that run.
            if first > claim.links.start && self.holds(first - 1) {
                span.start = sides(&first)[0].end;
            }
            if last + 1 < claim.links.end && self.holds(last + 1) {
                span.end = sides(&last)[1].start.max(span.start);
            }
            let text = span.of(self.source);
            let span = Span::new(
                span.end - text.trim_start().len(),
                span.start + text.trim_end().len(),
            );
            (span, self.undecided(run))
        };
        runs.map(decide).collect()
    }

    fn agreement(&self, run: &[usize], span: Span) -> Decision {
        let supports = || {
            run.iter()
                .filter_map(|link| Some(&self.evidence[*link].support.as_ref()?.1))
        };
        let mut premises = self.places(supports().flat_map(|it| &it.premises));
        premises.retain(|place| !place.overlaps(span));
        Decision::Holds {
            premises,
            precision: supports()
                .map(|it| it.precision)
                .max()
                .unwrap_or(Precision::Exact),
            value: supports()
                .rev()
                .find_map(|it| Some(it.sides.as_ref()?[0].clone())),
        }
    }

    /// What only later work bears out is no more than a given, for that work may be built on it.
    fn holds(&self, link: usize) -> bool {
        let (evidence, stance) = (&self.evidence[link], &self.all.claim_of(link).stance);
        let is_chosen = matches!(stance.role, Role::Proposed | Role::Supposed);
        match evidence.ground() {
            Some(Ground::Alone) => true,
            Some(Ground::Before) => {
                let (own, premises) = (&self.all.links[link], evidence.premises());
                let is_bare = |it: &usize| self.all.links[*it].is_bare_value();
                // To choose again what was chosen before is to claim nothing.
                let is_chosen_again = is_chosen
                    && !stance.inherited
                    && is_bare(&link)
                    && premises.iter().all(is_bare);
                // Nor does a short given prove its own repetition.
                let is_repeated = matches!(*premises, [only] if !self.evidence[only].follows()
                    && self.all.links[only].program().is_like(own.program())
                    && own.program().printed().count() <= SHORT);
                !is_chosen_again && (!is_repeated || stance.role == Role::Derived)
            }
            Some(Ground::Around) => !is_chosen && evidence.premises().iter().any(|it| *it < link),
            _ => false,
        }
    }

    fn undecided(&self, run: &[usize]) -> Decision {
        let is_borne_out = |link: &usize| {
            self.evidence[*link].support.is_some() || self.users(*link).next().is_some()
        };
        let obstacle = |link: &usize| {
            let (evidence, own) = (&self.evidence[*link], &self.all.links[*link]);
            let stance = &self.all.claim_of(*link).stance;
            if let Some(abandoned) = &evidence.abandoned {
                return Some(Obstacle::Abandoned(abandoned.clone()));
            }
            let is_claimed = stance.role == Role::Derived && !is_borne_out(link);
            let excuse = excuses::excuse(self, *link);
            let first = evidence
                .refutations
                .first()
                .filter(|it| it.0 <= Ground::Before && it.1.is_first)
                .filter(|it| own.is_in_figures() || !it.1.premises.is_empty());
            let doubt = first.map(|it| {
                it.1.premises
                    .iter()
                    .map(|it| self.all.links[*it].span())
                    .collect()
            });
            (is_claimed || own.is_in_figures() || excuse.is_some() && !is_borne_out(link)).then(
                || {
                    excuse
                        .map(Obstacle::Excused)
                        .or(doubt.map(Obstacle::Doubtful))
                        .unwrap_or(Obstacle::NoPremises)
                },
            )
        };
        match run.iter().find_map(obstacle) {
            Some(obstacle) => Decision::Unchecked(obstacle),
            None => Decision::Given {
                borne_out: run.iter().all(is_borne_out),
            },
        }
    }
}
