//! Whose slip a fault was, and the evidence for it.

use crate::audit::finding::{Cause, Finding};
use crate::audit::kind::StepKind;
use crate::math::Rat;
use crate::notation::SlipKind;
use crate::source::{Document, Span};

/// What the rest of an example shows of one fault.
#[derive(Debug, Default)]
pub struct Testimony {
    pub slips: Vec<SlipKind>,
    /// The later claims that follow from its right value, and those built on its printed one.
    pub mended_by: Vec<Span>,
    pub built_on_by: Vec<Span>,
    /// Another statement in which one slip would explain the same facts.
    pub rival: Option<Span>,
}

/// How many right figures must follow a wrong one to show that the division itself was sound.
const SOUND_TAIL: usize = 2;

/// Gives the fault its cause, unless the judge who found it has done so.
pub fn blame(finding: &mut Finding, evidence: &Testimony, document: &Document) {
    if finding.cause != Some(Cause::Undetermined) {
        return;
    }
    let line = |spans: &[Span]| spans.first().map(|span| document.line(span.start));
    let slips = &evidence.slips;
    let is_divided = evidence.built_on_by.len() > evidence.mended_by.len() + 1;
    let (cause, reason) = if let Some(right) = line(&evidence.mended_by).filter(|_| is_divided)
        && let Some(wrong) = line(&evidence.built_on_by)
    {
        (
            Cause::Undetermined,
            format!("line {wrong} is built on the printed value, but line {right} on the other"),
        )
    } else if let Some(line) = line(&evidence.mended_by) {
        (
            Cause::Copy,
            format!(
                "line {line} is built on the right value, so the calculation was sound and the copy is at fault"
            ),
        )
    } else if let Some(slip) = slips
        .first()
        .filter(|_| slips.iter().all(|slip| slip.is_of_reading()))
    {
        (
            Cause::Copy,
            format!(
                "this is {}, a slip of reading and not of calculation",
                slip.described()
            ),
        )
    } else if let Some(line) = line(evidence.rival.as_slice()) {
        finding.repair.clear();
        (
            Cause::Undetermined,
            format!(
                "one slip in copying the equation on line {line} would explain it as well, so the fault may lie in either place"
            ),
        )
    } else if let Some(own) = finding.evidence.take() {
        (Cause::Copy, format!("{own}, so the copy is at fault"))
    } else if let Some(line) = line(&evidence.built_on_by) {
        (
            Cause::Author,
            format!(
                "line {line} is built on the wrong value, so it was in the author's own working"
            ),
        )
    } else if has_sound_tail(finding, slips, &document.text) {
        (Cause::Copy, "the figures after the wrong one are right, which no slip in the working would leave, so the copy is at fault".into())
    } else {
        (
            Cause::Undetermined,
            "no later work uses the value, so nothing shows whose slip it was".into(),
        )
    };
    finding.witnesses = if cause == Cause::Author {
        evidence.built_on_by.clone()
    } else {
        evidence.mended_by.clone()
    };
    finding.lay_on(cause, reason);
}

/// How a sum that is wrong by `error` was miscalculated, if one of its `terms` accounts for all of
/// it. No copyist could hit on such a figure, provided that it is more than one slip of the pen.
pub fn miscalculation(error: &Rat, terms: &[Rat]) -> Option<String> {
    let ways = [
        (Rat::from(9), "set one place too far to the left"),
        (Rat::new(-9, 10), "set one place too far to the right"),
        (Rat::from(-2), "taken with the wrong sign"),
        (Rat::from(-1), "left out"),
    ];
    terms.iter().find_map(|term| {
        let (_, way) = ways.iter().find(|way| term * &way.0 == *error)?;
        let term = crate::math::Number::from(term.clone()).to_string();
        Some(format!("the printed value is just what the sum comes to with its term {term} {way}, which is a slip of calculation"))
    })
}

/// In a quotient or a root each figure is found from the remainder that the last one left.
fn has_sound_tail(finding: &Finding, slips: &[SlipKind], source: &str) -> bool {
    let is_of_one_figure = |slip: &SlipKind| (SlipKind::Digit..SlipKind::Figures).contains(slip);
    let tail = |end: usize| source[end..].bytes().take_while(u8::is_ascii_digit).count();
    let is_decimal = finding
        .computed
        .as_ref()
        .is_some_and(|computed| computed.contains('.'));
    matches!(finding.kind, StepKind::Normalisation | StepKind::Root)
        && is_decimal
        && slips.iter().all(is_of_one_figure)
        && finding
            .repair
            .last()
            .is_some_and(|edit| tail(edit.span.end) >= SOUND_TAIL)
}
