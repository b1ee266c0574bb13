//! From evidence to verdicts. Every threshold is here, and nothing else accuses.
//!
//! In `3x = 21`, `x = 9`, `x + 1 = 8`, the second fails by the first and by the third, and holds by both
//! with 7 for 9. So it differs, and the copy is to blame.

mod answers;
mod clues;
mod credit;
mod echo;
mod excuses;
mod habits;
mod inquiry;
mod opinions;
mod quotations;
mod rivals;
mod scope;
mod settle;
mod steps;
mod suspect;
mod usage;
mod weigh;

pub use excuses::Excuse;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::answers::AnswerSheet;
use super::claim::Claims;
use super::compare::Program;
use super::context::Ground;
use super::evidence::{Abandoned, Evidence};
use super::finding::{Finding, Reason, Verdict, meeting};
use super::methods::Pleas;
use super::witness::{Precision, Refutation};
use crate::math::Number;
use crate::notation::{Edit, SlipKind};
use crate::source::{Document, Span};
use opinions::Opinions;
use suspect::Suspect;

/// How many links on either side one fault may reach.
const REACH: usize = 40;
/// How many links on either side show whether the text is being read rightly.
const NEAR: usize = 3;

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
    Misread(Misreading),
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

/// A slip of the copy that is shown by more than the failure of one equation.
pub struct Misreading {
    pub kind: SlipKind,
    pub edits: Vec<Edit>,
    pub warrant: Warrant,
}

/// What shows a misreading.
pub enum Warrant {
    /// So read, it follows from the first statements, and the copy has the like slip in the others.
    Habit(Vec<Span>, Vec<Span>),
    /// It quotes a part of this faulty formula.
    Quoted(Span),
    /// It is an operand, and stands so read in this formula.
    Operand(Span),
}

impl Fault {
    /// The edits that mend it, if only one slip would.
    pub fn repair(&self, source: &str) -> Vec<Edit> {
        match &self.refutation.mends[..] {
            [only] => only.edits(&self.program.leaves[only.leaf], source),
            _ => Vec::new(),
        }
    }
}

impl Blame {
    fn is_copys(&self) -> bool {
        matches!(
            self,
            Blame::Vouched(_) | Blame::Echoed(_) | Blame::Misread(_)
        )
    }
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
    /// The same, without its markup.
    tidy: &'a str,
    all: Claims,
    evidence: Vec<Evidence>,
    opinions: Opinions,
    troubles: BTreeMap<usize, Trouble>,
    /// The faulty links that are now read as they were meant.
    mended: BTreeSet<usize>,
}

enum Trouble {
    Fault(Box<Fault>),
    Misread(Misreading),
    /// A method has found the fault, or it is that of a neighbouring link.
    Withdrawn,
    Carried(usize),
    Query(Box<Suspect>),
}

/// The decisions on a text, in reading order.
pub fn decide(
    all: Claims,
    evidence: Vec<Evidence>,
    sheets: Vec<AnswerSheet>,
    pleas: Pleas,
    document: &Document,
) -> Vec<(Span, Decision)> {
    let mut dossier = Dossier {
        source: &document.text,
        tidy: &document.tidy,
        mended: BTreeSet::new(),
        opinions: Opinions::default(),
        all,
        evidence,
        troubles: BTreeMap::new(),
    };
    let opinions = rivals::settle(pleas.by_ledger, pleas.submissions);
    let (unchecked, opinions): (Vec<Finding>, _) = opinions
        .into_iter()
        .partition(|it| it.verdict == Verdict::Unchecked);
    dossier.hear(opinions);
    dossier.inquire();
    dossier.follow_habits();
    dossier.forget_the_carried_of_no_fault();
    let misquoted = dossier.misquoted();
    let mut decisions: Vec<_> = (0..dossier.all.claims.len())
        .flat_map(|claim| dossier.settle(claim))
        .chain(misquoted)
        .collect();
    decisions.sort_by_key(|decision| decision.0);
    add_opinions(&mut decisions, dossier.opinions, unchecked);
    add_answers(&mut decisions, sheets);
    decisions
}

fn is_open(decision: &(Span, Decision)) -> bool {
    matches!(decision.1, Decision::Given { .. } | Decision::Unchecked(_))
}

/// Adds the methods' own words for what they have settled, and for what they could not.
fn add_opinions(
    decisions: &mut Vec<(Span, Decision)>,
    heard: Opinions,
    mut unchecked: Vec<Finding>,
) {
    let is_trouble = |it: &(Span, Decision)| {
        matches!(
            it.1,
            Decision::Fault(_)
                | Decision::Misread(_)
                | Decision::Carried(_)
                | Decision::Query(_)
                | Decision::Opinion(_)
        )
    };
    // A method's `unchecked` stands if it names a limit, or if its claim is no equation.
    unchecked.retain(|own| {
        overlapping(decisions, own.span).all(|it| is_open(it) && own.reason == Some(Reason::Limit))
    });
    unchecked.retain(|own| heard.on(own.span).next().is_none());
    decisions.retain(|decision| meeting(&unchecked, decision.0).next().is_none());
    let mut opinions = heard.trusted;
    opinions.extend(unchecked);
    opinions
        .retain(|it| !it.verdict.is_sound() || !overlapping(decisions, it.span).any(is_trouble));
    decisions.extend(
        opinions
            .into_iter()
            .map(|it| (it.span, Decision::Opinion(Box::new(it)))),
    );
    decisions.sort_by_key(|decision| decision.0);
}

/// An answer that is decided by its exercise takes the place of whatever else was said of it.
fn add_answers(decisions: &mut Vec<(Span, Decision)>, sheets: Vec<AnswerSheet>) {
    let is_decided = |span: Span| {
        overlapping(decisions, span).any(|it| match &it.1 {
            Decision::Opinion(own) => own.verdict != Verdict::Unchecked,
            Decision::Query(_) => false,
            _ => !is_open(it),
        })
    };
    let mut answers: Vec<_> = sheets
        .into_iter()
        .flat_map(|it| answers::decide(it, is_decided))
        .collect();
    answers.sort_by_key(|decision| decision.0);
    decisions.retain(|decision| overlapping(&answers, decision.0).next().is_none());
    decisions.extend(answers);
    decisions.sort_by_key(|decision| decision.0);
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
            outcome: Some(link)
                .filter(|it| it.is_in_figures() || it.is_bare_value())
                .and_then(|link| {
                    link.program()
                        .printed()
                        .find(|leaf| leaf.numeral().is_some() && leaf.span == link.sides[1])
                        .map(|leaf| leaf.span)
                }),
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

    /// Whether a link may be a premise. A faulty one may, once it is mended.
    fn informs(&self, link: usize) -> bool {
        match self.troubles.get(&link) {
            None | Some(Trouble::Query(_)) => self.evidence[link].informs(),
            Some(_) => self.mended.contains(&link),
        }
    }

    fn around(&self, link: usize) -> Range<usize> {
        self.within(link, REACH)
    }

    fn within(&self, link: usize, reach: usize) -> Range<usize> {
        link.saturating_sub(reach)..self.all.links.len().min(link + reach + 1)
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
