//! The note on a fault or a query: what to read, why, and whose slip it was.

use super::{LONGEST_QUOTATION, Narrator, shown};
use crate::audit::decide::{Blame, Failure, Fault, Misreading, Warrant};
use crate::audit::finding::{Cause, Finding, Reason, Verdict};
use crate::audit::kind::StepKind;
use crate::audit::slips::Change;
use crate::source::Span;

/// The most readings that a note offers.
const MOST_READINGS: usize = 3;

impl Narrator<'_> {
    pub(super) fn fault(&self, span: Span, fault: &Fault) -> Finding {
        let mut finding = self.suspicion(span, fault);
        let (cause, witnesses, evidence) = match &fault.blame {
            Blame::Vouched(later) if later.iter().all(|it| it.overlaps(span)) => (
                Cause::Copy,
                later.clone(),
                "the members on both sides of it agree, so the copy is at fault".into(),
            ),
            Blame::Vouched(later) => {
                let lines = self.lines(later);
                (
                    Cause::Copy,
                    later.clone(),
                    format!(
                        "the work at {lines} is built on the right value, so the calculation was sound and the copy is at fault"
                    ),
                )
            }
            Blame::Echoed(echo) => {
                let line = self.lines(&[*echo]);
                (
                    Cause::Copy,
                    vec![*echo],
                    format!(
                        "{line} prints the right number, and nothing uses the wrong one, so the copy is at fault"
                    ),
                )
            }
            Blame::Misread(kind) => (
                Cause::Copy,
                Vec::new(),
                format!(
                    "this is {}, a slip of reading and not of calculation",
                    kind.described()
                ),
            ),
            Blame::BuiltOn(later) => {
                let line = self.lines(&[*later]);
                (
                    Cause::Author,
                    vec![*later],
                    format!(
                        "{line} is built on the wrong value, so it was in the author's own working"
                    ),
                )
            }
            Blame::Either(rival) => {
                let line = self.lines(&[*rival]);
                (
                    Cause::Undetermined,
                    Vec::new(),
                    format!(
                        "a slip on {line} would explain it as well, so the fault may lie in either place"
                    ),
                )
            }
            Blame::Unknown => (
                Cause::Undetermined,
                Vec::new(),
                "nothing shows whose slip it was".into(),
            ),
        };
        finding.witnesses = witnesses;
        finding.lay_on(cause, evidence);
        finding
    }

    pub(super) fn misreading(&self, span: Span, misreading: Misreading) -> Finding {
        let kind = misreading.kind.described();
        let of_reading = format!("this is {kind}, a slip of reading and not of calculation");
        let (rests_on, step, evidence) = match misreading.warrant {
            Warrant::Habit(premises, mut others) => {
                let step = match premises.is_empty() {
                    true => "so read, and not as printed, it is true".into(),
                    false => format!(
                        "so read, and not as printed, it agrees with {}",
                        self.lines(&premises)
                    ),
                };
                others.sort_by_key(|it| it.start.abs_diff(span.start));
                others.truncate(MOST_READINGS);
                let lines = self.lines(&others);
                (
                    premises,
                    step,
                    format!("this is {kind}, and the copy has the like on {lines}"),
                )
            }
            Warrant::Quoted(fault) => {
                let line = self.lines(&[fault]);
                let step = format!(
                    "it quotes the formula on {line}, which holds only with a figure there"
                );
                (vec![fault], step, of_reading)
            }
            Warrant::Operand(other) => {
                let line = self.lines(&[other]);
                let step =
                    format!("the words use it as a quantity, and {line} has it with a minus");
                (vec![other], step, of_reading)
            }
        };
        let mut finding = Finding {
            headline: Some(format!("the formula has {kind}")),
            repair: misreading.edits,
            rests_on,
            ..Finding::new(span, StepKind::Notation, Verdict::Differs, step)
        };
        finding.lay_on(Cause::Copy, evidence);
        finding
    }

    pub(super) fn query(&self, span: Span, fault: &Fault) -> Finding {
        Finding {
            verdict: Verdict::Unchecked,
            cause: None,
            reason: Some(Reason::Doubtful),
            query: true,
            ..self.suspicion(span, fault)
        }
    }

    fn suspicion(&self, span: Span, fault: &Fault) -> Finding {
        let (source, refutation) = (&self.document.text, &fault.refutation);
        let rests_on = fault.premises.clone();
        let lines = self.lines(&rests_on);
        let values = refutation
            .sides
            .as_ref()
            .map(|sides| sides.each_ref().map(shown));
        let (kind, step) = failure(span, fault, values.as_ref(), &lines);
        let edits = |mend: &Change| mend.edits(&fault.program.leaves[mend.leaf], source);
        let mut readings: Vec<String> = refutation
            .mends
            .iter()
            .take(MOST_READINGS)
            .map(|it| self.reading(fault, it))
            .collect();
        readings.dedup();
        let mut marks: Vec<Span> = refutation
            .mends
            .iter()
            .flat_map(edits)
            .map(|edit| edit.span)
            .collect();
        marks.retain(|mark| span.contains(*mark));
        marks.sort();
        marks.dedup();
        let headline = match (&values, fault.outcome) {
            _ if !readings.is_empty() => readings.join(", or "),
            (Some([left, _]), Some(outcome)) => format!("for {} read {left}", self.quoted(outcome)),
            _ if rests_on.is_empty() => "its sides are not equal".into(),
            _ => format!("it does not agree with {lines}"),
        };
        if marks.is_empty() {
            marks.push(fault.outcome.unwrap_or(span));
        }
        Finding {
            computed: values
                .filter(|_| fault.failure != Failure::Answer)
                .map(|[left, _]| left),
            headline: Some(headline),
            marks,
            repair: fault.repair(source),
            rests_on,
            ..Finding::new(span, kind, Verdict::Differs, step)
        }
    }

    /// "for 16y read 10y". The whole term is quoted, unless it is long.
    fn reading(&self, fault: &Fault, mend: &Change) -> String {
        let (source, leaf) = (&self.document.text, &fault.program.leaves[mend.leaf]);
        let term = leaf.term.to(leaf.span);
        let span = if term.len() <= LONGEST_QUOTATION && !term.of(source).contains('\n') {
            term
        } else {
            leaf.span
        };
        let [printed, right] = [span.of(source).into(), mend.applied(leaf, span, source)]
            .map(|it: String| tidied(&it));
        let is_sign = leaf.numeral().is_none() && span.start == leaf.span.start;
        let bare = |text: &str| {
            if is_sign {
                text.into()
            } else {
                text.trim_start_matches(['+', '-', '−', ' ']).to_owned()
            }
        };
        match (bare(&printed), bare(&right)) {
            (printed, right) if printed.is_empty() => format!("a {right} is lost"),
            (printed, right) if right.is_empty() => format!("the {printed} is one too many"),
            (printed, right) => format!("for {printed} read {right}"),
        }
    }

    fn quoted(&self, span: Span) -> String {
        match span.len() <= LONGEST_QUOTATION {
            true => tidied(&self.document.quote(span)),
            false => "the right side".into(),
        }
    }
}

fn tidied(formula: &str) -> String {
    formula
        .replace('&', "")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

/// How the claim fails. `values` are those of its sides, and `lines` names its premises.
fn failure(
    span: Span,
    fault: &Fault,
    values: Option<&[String; 2]>,
    lines: &str,
) -> (StepKind, String) {
    match (values, fault.failure) {
        (_, Failure::Answer) if fault.premises.iter().all(|other| *other < span) => (
            StepKind::Answer,
            format!("it does not answer the exercise on {lines}"),
        ),
        (_, Failure::Answer) => (
            StepKind::Answer,
            format!("the answer on {lines} does not fit it"),
        ),
        (Some([left, right]), _) if left == right => (
            StepKind::Arithmetic,
            format!("both sides begin {left}, but they part in a later place"),
        ),
        (Some([left, right]), Failure::Alone) => (
            StepKind::Arithmetic,
            format!("the left side comes to {left}, and the right to {right}"),
        ),
        (None, Failure::Alone) => (
            StepKind::Identity,
            "so read, and not as printed, its sides are equal whatever the letters stand for"
                .into(),
        ),
        (Some([left, right]), _) => (
            StepKind::Derivation,
            format!("by {lines} the left side comes to {left}, and the right to {right}"),
        ),
        (None, _) if fault.refutation.mends.is_empty() => (
            StepKind::Derivation,
            format!("it is false at values for which {lines} holds"),
        ),
        (None, _) => (
            StepKind::Derivation,
            format!("so read, and not as printed, it agrees with {lines}"),
        ),
    }
}
