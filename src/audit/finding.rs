//! What the audit says of a text and of each claim. Every output format is rendered from these.

use std::collections::HashMap;

use super::kind::StepKind;
use crate::math::Poly;
use crate::notation::Edit;
use crate::prose::Places;
use crate::source::{Ruling, Span};

/// Everything that was found in one text.
#[derive(Clone, Debug, Default)]
pub struct Audit {
    /// In reading order.
    pub findings: Vec<Finding>,
    /// In reading order.
    pub givens: Vec<Given>,
    /// In reading order, without overlap.
    pub examples: Vec<Example>,
    pub notices: Vec<Notice>,
    pub places: Places,
}

/// An equation that is proposed, defined or supposed, and so claims nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Given {
    pub span: Span,
    /// Later work would show a slip in it.
    pub borne_out: bool,
}

/// Something that the user should hear of, and that is no verdict on a claim.
#[derive(Clone, Debug)]
pub struct Notice {
    pub span: Span,
    pub message: String,
}

/// A proposed equation and the work that follows it.
#[derive(Clone, Debug)]
pub struct Example {
    /// As the text names it: "EXAMPLE IV", "Ex. 2".
    pub title: Option<String>,
    pub span: Span,
    /// Where the equation is proposed.
    pub proposed: Span,
    pub unknown: String,
    pub equation: Poly,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Verdict {
    Agrees,
    Close,
    Carried,
    Differs,
    Unchecked,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Cause {
    Copy,
    Author,
    Undetermined,
}

/// Why a claim is unchecked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Reason {
    /// Its notation was not understood.
    Unread,
    /// It is denied, asked, tried or quoted.
    NotAsserted,
    /// Nothing near it shows whether it is true.
    NoPremises,
    /// It fails, but too little shows that it was read as it was meant.
    Doubtful,
    /// It is past a limit on size or on work.
    Limit,
    /// The checker itself failed on it.
    Internal,
    /// The editor has ruled it sound.
    Overruled,
}

#[derive(Clone, Debug)]
pub struct Finding {
    /// Made from the claim's content, so that it survives edits elsewhere in the file.
    pub id: String,
    pub span: Span,
    /// The sort of step: "substitution", "series", "root" and so on.
    pub kind: StepKind,
    /// The engine that recomputed the claim, if one did.
    pub method: Option<&'static str>,
    pub verdict: Verdict,
    /// Present exactly when the verdict is `Differs`.
    pub cause: Option<Cause>,
    /// The recomputed value, in plain notation.
    pub computed: Option<String>,
    /// For a fault, what is wrong, as a short clause: "the coefficient of y should be 10".
    pub headline: Option<String>,
    /// The step that was rerun, or why none could be, as a clause without a final stop.
    pub step: String,
    /// For a fault, why it has its cause, as a clause without a final stop. A judge that leaves the
    /// cause open may put here what speaks for the copy, and `blame` weighs it with the rest.
    pub evidence: Option<String>,
    /// The very characters at fault. A mark is empty where something is missing.
    pub marks: Vec<Span>,
    /// The smallest edit that mends the claim, when there is only one.
    pub repair: Vec<Edit>,
    /// The statements from which the claim was recomputed.
    pub rests_on: Vec<Span>,
    /// For `Carried`, the span of the fault that it follows from.
    pub carried_from: Option<Span>,
    /// The later claims that show the cause of a fault.
    pub witnesses: Vec<Span>,
    /// A historian has compared the page, and it is printed so.
    pub sic: bool,
    pub ruling: Option<Ruling>,
    /// The editor's emendation, which was checked in place of what is printed.
    pub reading: Option<Span>,
    /// The editor's own words.
    pub note: Option<String>,
    /// Present exactly when the verdict is `Unchecked`.
    pub reason: Option<Reason>,
    /// It is a suspect with too little evidence. The headline, marks and repair are a suggestion.
    pub query: bool,
    /// The text states the very step that gives it, so that no other step may excuse it.
    pub is_stated: bool,
}

impl Finding {
    pub fn new(span: Span, kind: StepKind, verdict: Verdict, step: impl Into<String>) -> Finding {
        Finding {
            id: String::new(),
            span,
            kind,
            method: None,
            verdict,
            cause: (verdict == Verdict::Differs).then_some(Cause::Undetermined),
            computed: None,
            headline: None,
            step: step.into(),
            evidence: None,
            marks: Vec::new(),
            repair: Vec::new(),
            rests_on: Vec::new(),
            carried_from: None,
            witnesses: Vec::new(),
            sic: false,
            ruling: None,
            reading: None,
            note: None,
            reason: (verdict == Verdict::Unchecked).then_some(Reason::NoPremises),
            query: false,
            is_stated: false,
        }
    }

    pub fn fails(&self) -> bool {
        self.verdict == Verdict::Differs && !self.sic
    }

    /// Whether it is a fault or a query that awaits the editor's decision.
    pub fn is_open(&self) -> bool {
        (self.verdict == Verdict::Differs || self.query) && self.ruling.is_none()
    }

    /// Whether the checker or the editor holds it wrong as it is printed.
    pub fn is_erratum(&self) -> bool {
        self.verdict == Verdict::Differs || self.sic || self.reading.is_some()
    }

    pub fn lay_on(&mut self, cause: Cause, evidence: String) {
        (self.cause, self.evidence) = (Some(cause), Some(evidence));
    }
}

impl Verdict {
    /// Whether the claim stands as printed.
    pub fn is_sound(self) -> bool {
        matches!(self, Verdict::Agrees | Verdict::Close)
    }

    pub fn name(self) -> &'static str {
        match self {
            Verdict::Agrees => "agrees",
            Verdict::Close => "close",
            Verdict::Carried => "carried",
            Verdict::Differs => "differs",
            Verdict::Unchecked => "unchecked",
        }
    }
}

impl Reason {
    pub fn name(self) -> &'static str {
        match self {
            Reason::Unread => "unread",
            Reason::NotAsserted => "not-asserted",
            Reason::NoPremises => "no-premises",
            Reason::Doubtful => "doubtful",
            Reason::Limit => "limit",
            Reason::Internal => "internal",
            Reason::Overruled => "overruled",
        }
    }
}

impl Cause {
    pub fn name(self) -> &'static str {
        match self {
            Cause::Copy => "copy",
            Cause::Author => "author",
            Cause::Undetermined => "undetermined",
        }
    }
}

/// How many findings that open before a span may still reach into it.
const NESTING: usize = 4;

/// The positions of the findings that overlap a span. They must be in order.
pub fn meeting(findings: &[Finding], span: Span) -> impl Iterator<Item = usize> {
    let before = |offset: usize| findings.partition_point(|other| other.span.start < offset);
    (before(span.start).saturating_sub(NESTING)..before(span.end))
        .filter(move |at| findings[*at].span.overlaps(span))
}

/// Gives each finding an id made of a hash of its words, and a count of the like ones before it.
pub fn identify(findings: &mut [Finding], source: &str) {
    let mut seen: HashMap<u64, usize> = HashMap::new();
    for finding in findings {
        // FNV-1a, which unlike the standard hasher is the same in every release.
        let words = finding
            .span
            .of(source)
            .chars()
            .filter(|c| !c.is_whitespace());
        let hash = words.fold(0xcbf2_9ce4_8422_2325, |hash: u64, c| {
            (hash ^ u64::from(c)).wrapping_mul(0x0100_0000_01b3)
        }) >> 16;
        let count = seen.entry(hash).or_default();
        *count += 1;
        finding.id = format!("{hash:012x}-{count}");
    }
}
