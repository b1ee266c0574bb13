//! A statement that comes up for judgement, and the opinion on it.

use super::figure::Closeness;
use super::ledger::{Entry, Equation, Formulas, Ledger};
use crate::audit::finding::{Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::notation::{Chain, Expr, Name, Slip, SlipKind, neighbours};
use crate::prose::{Context, Placed};
use crate::source::{Document, Span};

pub struct Case<'a> {
    pub document: &'a Document,
    pub ledger: &'a Ledger,
    pub formulas: &'a Formulas,
    pub placed: &'a Placed,
    /// The reading that is being tried.
    pub chain: &'a Chain,
    pub context: &'a Context,
    /// The statements that precede it, and those that follow.
    pub behind: &'a [Placed],
    pub ahead: &'a [Placed],
    /// The index that its finding will have in the record.
    pub id: usize,
    /// Only agreement is of interest, so that no slip need be looked for.
    pub is_trial: bool,
}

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

impl Case<'_> {
    pub fn source(&self) -> &str {
        &self.document.text
    }

    pub fn span(&self) -> Span {
        self.placed.statement.span
    }

    pub fn line(&self, span: Span) -> usize {
        self.document.line(span.start)
    }

    /// The letters of an expression that are not constants of the example.
    pub fn variables(&self, expr: &Expr) -> Vec<Name> {
        let is_variable = |name: &Name| {
            self.ledger.is_unknown(*name)
                || (self.ledger.value(*name).is_none() && *name != Name::of('i'))
        };
        let mut names = expr.names();
        names.retain(is_variable);
        names
    }

    /// The first statement of its sentence, if that is another.
    pub fn opening(&self) -> Option<&Placed> {
        let before = self.behind.iter().rev();
        before
            .take_while(|it| it.sentence == self.placed.sentence)
            .last()
    }

    /// The step of finding the roots of an equation.
    pub fn solving(&self, kind: StepKind, equation: &Equation) -> Step {
        let text = format!("solving the equation on line {}", self.line(equation.span));
        Step::new(kind, None, text, equation.span)
    }

    /// What the expression may have been before one slip.
    pub fn neighbours<'e>(&self, expr: &'e Expr) -> impl Iterator<Item = (Expr, Slip)> + use<'e> {
        (!self.is_trial)
            .then(|| neighbours(expr, self.source()))
            .into_iter()
            .flatten()
    }

    /// The decimal point as this statement prints it.
    pub fn point(&self) -> &'static str {
        match self.span().of(self.source()) {
            text if text.contains("\\cdot") => "\\cdot ",
            text if text.contains('·') => "·",
            _ => ".",
        }
    }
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
