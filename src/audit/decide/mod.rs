//! From evidence to verdicts. Every threshold is here, and nothing else accuses.
//!
//! In `3x = 21`, `x = 9`, `x + 1 = 8`, the second fails by the first and by the third, and holds by both
//! with 7 for 9. So it differs, and the copy is to blame.

mod answers;
mod clues;
mod excuses;
mod inquiry;
mod opinions;
mod steps;
mod suspect;

pub use excuses::Excuse;

use std::collections::BTreeMap;
use std::ops::Range;

use super::answers::Sheet;
use super::claim::{Claim, Claims};
use super::compare::Program;
use super::context::Ground;
use super::evidence::{Abandoned, Evidence};
use super::finding::{Finding, Reason, Verdict, meeting};
use super::witness::{Precision, Refutation};
use crate::math::Number;
use crate::notation::SlipKind;
use crate::prose::Role;
use crate::source::Span;
use opinions::Opinions;
use suspect::Suspect;

/// How many links on either side one fault may reach.
const REACH: usize = 40;

/// What is decided of one stretch of the text.
pub enum Decision {
    /// A method's opinion stands.
    Opinion(Box<Finding>),
    Holds {
        premises: Vec<Span>,
        precision: Precision,
        /// What its members come to, if no letter is free.
        value: Option<Number>,
    },
    /// It is the right answer to the exercise at this place.
    Answers(Span, Precision),
    /// It follows only from the fault at this place.
    Carried(Span),
    Fault(Box<Fault>),
    Query(Box<Fault>),
    Given {
        borne_out: bool,
    },
    Unchecked(Obstacle),
}

pub struct Fault {
    pub failure: Failure,
    /// The equation as printed.
    pub program: Program,
    /// Its mends are those that are as likely as any.
    pub refutation: Refutation,
    pub premises: Vec<Span>,
    /// Its right side, if that only gives the value of its left.
    pub outcome: Option<Span>,
    pub blame: Blame,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Failure {
    /// It is false by itself.
    Alone,
    /// It is false where its premises hold.
    Step,
    /// It is an exercise or its answer, and does not fit the other.
    Answer,
}

pub enum Blame {
    /// The copy's: these later statements are built on the right value.
    Vouched(Vec<Span>),
    /// The copy's: the right number is printed here, and the wrong one nowhere.
    Echoed(Span),
    /// The copy's: no calculation makes such a slip.
    Misread(SlipKind),
    /// The author's: this later work is built on the wrong value.
    BuiltOn(Span),
    /// One slip in this other statement would explain it as well.
    Either(Span),
    Unknown,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    Unread(String),
    Excused(Excuse),
    Abandoned(Abandoned),
    NoPremises,
    /// It fails, by these premises, and too little shows that it was meant to hold.
    Doubtful(Vec<Span>),
}

/// All that is known of a text's links.
struct Dossier<'a> {
    source: &'a str,
    all: Claims,
    evidence: Vec<Evidence>,
    opinions: Opinions,
    troubles: BTreeMap<usize, Trouble>,
}

enum Trouble {
    Fault(Box<Fault>),
    /// A method has found the fault, or it is that of a neighbouring link.
    Withdrawn,
    Carried(usize),
    Query(Suspect),
}

/// The decisions on a text, in reading order.
pub fn decide(
    all: Claims,
    evidence: Vec<Evidence>,
    sheets: Vec<Sheet>,
    opinions: Vec<Finding>,
    source: &str,
) -> Vec<(Span, Decision)> {
    let mut dossier = Dossier {
        source,
        opinions: Opinions::default(),
        all,
        evidence,
        troubles: BTreeMap::new(),
    };
    let (mut limits, opinions): (Vec<Finding>, _) = opinions
        .into_iter()
        .partition(|it| it.reason == Some(Reason::Limit));
    dossier.hear(opinions);
    dossier.inquire();
    dossier.forget_the_carried_of_no_fault();
    let mut decisions: Vec<_> = (0..dossier.all.claims.len())
        .flat_map(|claim| dossier.settle(claim))
        .collect();
    let is_trouble = |it: &(Span, Decision)| {
        matches!(
            it.1,
            Decision::Fault(_) | Decision::Carried(_) | Decision::Query(_)
        )
    };
    let is_open =
        |it: &(Span, Decision)| matches!(it.1, Decision::Given { .. } | Decision::Unchecked(_));
    limits.retain(|limit| overlapping(&decisions, limit.span).all(is_open));
    decisions.retain(|decision| meeting(&limits, decision.0).next().is_none());
    let mut opinions = dossier.opinions.trusted;
    opinions.extend(limits);
    opinions
        .retain(|it| !it.verdict.is_sound() || !overlapping(&decisions, it.span).any(is_trouble));
    decisions.extend(
        opinions
            .into_iter()
            .map(|it| (it.span, Decision::Opinion(Box::new(it)))),
    );
    let mut answers: Vec<_> = sheets.into_iter().flat_map(answers::decide).collect();
    answers.sort_by_key(|decision| decision.0);
    decisions.retain(|decision| overlapping(&answers, decision.0).next().is_none());
    decisions.extend(answers);
    decisions.sort_by_key(|decision| decision.0);
    decisions
}

/// The decisions must be in order, and apart.
fn overlapping(
    decisions: &[(Span, Decision)],
    span: Span,
) -> impl Iterator<Item = &(Span, Decision)> {
    let first = decisions.partition_point(|it| it.0.end <= span.start);
    decisions[first..]
        .iter()
        .take_while(move |it| it.0.overlaps(span))
}

impl Dossier<'_> {
    /// The decisions on one claim, unless a method's opinion is to stand for them.
    fn settle(&mut self, at: usize) -> Vec<(Span, Decision)> {
        let Claim { span, links, .. } = &self.all.claims[at];
        let (span, links) = (*span, links.clone());
        let mut troubles: Vec<Trouble> = links
            .clone()
            .filter_map(|link| self.troubles.remove(&link))
            .collect();
        troubles.sort_by_key(|trouble| match trouble {
            Trouble::Fault(_) => 0,
            Trouble::Withdrawn => 1,
            Trouble::Carried(_) => 2,
            Trouble::Query(_) => 3,
        });
        let opinion = self.opinions.on(span).map(|it| it.verdict).max();
        let decision = match (troubles.into_iter().next(), opinion) {
            (_, Some(Verdict::Differs)) => return Vec::new(),
            (Some(Trouble::Fault(fault)), _) => Decision::Fault(fault),
            (_, Some(Verdict::Carried)) => return Vec::new(),
            (Some(Trouble::Carried(fault)), _) => Decision::Carried(self.all.claim_of(fault).span),
            (Some(Trouble::Query(suspect)), _) => {
                Decision::Query(self.fault(suspect, Blame::Unknown))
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

    fn fault(&self, suspect: Suspect, blame: Blame) -> Box<Fault> {
        let link = &self.all.links[suspect.link];
        Box::new(Fault {
            failure: if suspect.ground == Ground::Alone {
                Failure::Alone
            } else {
                Failure::Step
            },
            program: suspect.program,
            premises: self.places(&suspect.refutation.premises),
            refutation: suspect.refutation,
            outcome: link
                .program()
                .printed()
                .find(|leaf| leaf.numeral().is_some() && leaf.span == link.sides[1])
                .map(|leaf| leaf.span),
            blame,
        })
    }

    /// The claims that these links are in, in order.
    fn places<'l>(&self, links: impl IntoIterator<Item = &'l usize>) -> Vec<Span> {
        let mut spans: Vec<Span> = links
            .into_iter()
            .map(|link| self.all.claim_of(*link).span)
            .collect();
        spans.sort();
        spans.dedup();
        spans
    }

    /// What only later work bears out is no more than a given, for that work may be built on it.
    fn holds(&self, link: usize) -> bool {
        let (evidence, stance) = (&self.evidence[link], &self.all.claim_of(link).stance);
        let is_chosen = matches!(stance.role, Role::Proposed | Role::Supposed);
        match evidence.ground() {
            Some(Ground::Alone) => true,
            // To choose again what was chosen before is to claim nothing.
            Some(Ground::Before) => {
                !(is_chosen
                    && !stance.inherited
                    && self.all.links[link].is_bare_value()
                    && evidence
                        .premises()
                        .iter()
                        .all(|it| self.all.links[*it].is_bare_value()))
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
                .filter(|it| it.0 <= Ground::Before && it.1.is_first);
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

    fn around(&self, link: usize) -> Range<usize> {
        link.saturating_sub(REACH)..self.later(link).end
    }

    fn later(&self, link: usize) -> Range<usize> {
        link + 1..self.all.links.len().min(link + REACH)
    }

    /// The later links that follow from this one.
    fn users(&self, link: usize) -> impl Iterator<Item = usize> {
        let uses = move |later: &usize| {
            self.evidence[*later].follows() && self.evidence[*later].premises().contains(&link)
        };
        self.later(link).filter(uses)
    }

    /// The other links of its chain that have this part of it.
    fn sharing(&self, link: usize, part: Span) -> impl Iterator<Item = usize> {
        let near = [link.wrapping_sub(1), link + 1].into_iter();
        near.filter(move |other| {
            self.all
                .links
                .get(*other)
                .is_some_and(|it| it.sides.iter().any(|side| side.contains(part)))
        })
    }
}
