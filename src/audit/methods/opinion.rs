//! What a method says of a claim: that it follows, differs or cannot be judged, and by which step.

use super::figure::Closeness;
use super::ledger::Entry;
use crate::audit::finding::{Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::notation::{Slip, SlipKind};
use crate::source::Span;

/// How a value was recomputed.
#[derive(Clone, Debug, Default)]
pub struct Step {
    pub kind: StepKind,
    pub method: Option<&'static str>,
    /// A clause that "gives …" can follow.
    pub text: String,
    pub rests_on: Vec<Span>,
}

/// How far a candidate can be trusted to be what the author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    /// A guess. It confirms, and accuses only on the weight of the digits that agree.
    Guess,
    /// It holds only if the text uses the method, as other claims of the example must show.
    Method(&'static str),
    /// The text states this very step.
    Stated,
}

/// How a claim stands to an earlier fault, which is known by its index in the record.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standing {
    #[default]
    Clear,
    /// It follows from the right value, and not from the printed one.
    Mends(usize),
    /// It was computed from the printed value.
    BuildsOn(usize),
    /// It only says the printed value again.
    Repeats(usize),
}

/// What a suspected fault lacks before it can be reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reservation {
    /// Later work that follows from the right value.
    Witness,
    /// That, or other claims of the example which the method confirms.
    Method(&'static str),
}

#[derive(Debug, Default)]
pub struct Opinion {
    pub finding: Option<Finding>,
    pub entries: Vec<Entry>,
    pub standing: Standing,
    /// The digits that bear it out.
    pub weight: f64,
    /// For a fault, what went wrong.
    pub slips: Vec<SlipKind>,
    pub doubt: Option<Reservation>,
    /// For a fault, an earlier one whose wrong figure it has, and whose cause it shares.
    pub quotes: Option<usize>,
    /// An earlier opinion on the same words, whose place it takes.
    pub overrules: Option<usize>,
    /// It is a new problem, and its only entry is the proposed equation.
    pub proposes: bool,
}

impl Step {
    pub fn new(
        kind: StepKind,
        method: Option<&'static str>,
        text: impl Into<String>,
        rests_on: Span,
    ) -> Step {
        Step {
            kind,
            method,
            text: text.into(),
            rests_on: vec![rests_on],
        }
    }

    fn finding(self, span: Span, verdict: Verdict, computed: String) -> Finding {
        Finding {
            method: self.method,
            rests_on: self.rests_on,
            computed: Some(computed.clone()),
            ..Finding::new(
                span,
                self.kind,
                verdict,
                format!("{} gives {computed}", self.text),
            )
        }
    }
}

impl Standing {
    /// From how near a claim comes to the sound value, and to the one that a fault left.
    pub fn of(sound: Closeness, printed: Option<(Closeness, usize)>) -> (Closeness, Standing) {
        match printed {
            Some((printed, fault)) if printed < sound => (printed, Standing::BuildsOn(fault)),
            Some((Closeness::Differs, fault)) if sound < Closeness::Differs => {
                (sound, Standing::Mends(fault))
            }
            _ => (sound, Standing::Clear),
        }
    }

    pub fn carries(self) -> Option<usize> {
        match self {
            Standing::BuildsOn(fault) | Standing::Repeats(fault) => Some(fault),
            Standing::Clear | Standing::Mends(_) => None,
        }
    }
}

impl Opinion {
    /// A claim that follows from what went before, if perhaps from a fault in it.
    pub fn follows(
        span: Span,
        step: Step,
        computed: String,
        closeness: Closeness,
        standing: Standing,
        weight: f64,
    ) -> Opinion {
        let verdict = match (standing.carries(), closeness) {
            (Some(_), _) => Verdict::Carried,
            (None, Closeness::Agrees) => Verdict::Agrees,
            (None, _) => Verdict::Close,
        };
        Opinion {
            finding: Some(step.finding(span, verdict, computed)),
            standing,
            weight,
            ..Opinion::default()
        }
    }

    /// A claim that is right as printed, and has no bearing on an earlier fault.
    pub fn agrees(span: Span, step: Step, computed: String, weight: f64) -> Opinion {
        Opinion::follows(
            span,
            step,
            computed,
            Closeness::Agrees,
            Standing::Clear,
            weight,
        )
    }

    /// A fault. Each wrong part has every slip that would explain it, and the claim has a repair
    /// only if each part has exactly one.
    pub fn differs(
        span: Span,
        step: Step,
        computed: String,
        headline: String,
        parts: &[Vec<Slip>],
    ) -> Opinion {
        let mut finding = step.finding(span, Verdict::Differs, computed);
        let edits = || parts.iter().flatten().flat_map(|slip| &slip.edits);
        finding.headline = Some(headline);
        finding.marks = edits().map(|edit| edit.span).collect();
        finding.marks.sort();
        finding.marks.dedup();
        let mut slips: Vec<SlipKind> = Vec::new();
        if parts.iter().all(|slips| slips.len() == 1) {
            finding.repair = edits().cloned().collect();
            finding.repair.sort();
            slips = parts.iter().flatten().map(|slip| slip.kind).collect();
        }
        Opinion {
            finding: Some(finding),
            slips,
            ..Opinion::default()
        }
    }

    pub fn unchecked(span: Span, kind: StepKind, reason: impl Into<String>) -> Opinion {
        Opinion {
            finding: Some(Finding::new(span, kind, Verdict::Unchecked, reason)),
            ..Opinion::default()
        }
    }

    pub fn with(mut self, entry: Entry) -> Opinion {
        self.entries.push(entry);
        self
    }

    pub fn verdict(&self) -> Option<Verdict> {
        self.finding.as_ref().map(|finding| finding.verdict)
    }

    pub fn is_sound(&self) -> bool {
        self.verdict().is_some_and(Verdict::is_sound)
    }
}

impl Trust {
    pub fn doubt(self) -> Option<Reservation> {
        match self {
            Trust::Guess => Some(Reservation::Witness),
            Trust::Method(method) => Some(Reservation::Method(method)),
            Trust::Stated => None,
        }
    }
}
