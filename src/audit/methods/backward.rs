//! Repairs a miscopied proposed equation from the work that follows it.
//!
//! A proposed equation is never judged by what precedes it. But if next to nothing follows from it
//! as printed, and the whole example follows from an equation one slip away, that was the one meant.

use super::auditor::{Auditor, Rerun};
use super::opinion::{Opinion, Step};
use super::record::Recorded;
use super::thresholds::{BACKWARD_GAIN, BACKWARD_STEPS};
use crate::audit::finding::{Cause, Verdict};
use crate::audit::kind::StepKind;
use crate::math::{Poly, budget};
use crate::notation::{Expr, Ratio, Scope, Slip, SlipKind, Terms, neighbours};
use crate::source::Span;

/// How many findings into an example the first trouble may lie.
const OPENING: usize = 6;
/// So many claims built on one wrong value suggest that it is the right one.
const MANY_CARRIED: usize = 3;

/// The rerun as it is, or the same example with its equation mended. `known` is how many general
/// formulas had been stated before it.
pub fn reconsider(auditor: &mut Auditor, mut rerun: Rerun, start: usize, known: usize) -> Rerun {
    let Some((proposed, trouble)) = trouble(&rerun) else {
        return rerun;
    };
    let limit = budget::spent() + BACKWARD_STEPS;
    let rivals: Vec<(Poly, Slip)> = budget::within(BACKWARD_STEPS, || rivals(auditor, &rerun))
        .flatten()
        .unwrap_or_default();
    let stated = auditor.formulas.stated.split_off(known);
    let mut best: Vec<(Rerun, Slip)> = Vec::new();
    let mut rivalled = false;
    for (poly, slip) in rivals {
        // The best of only some rivals proves nothing.
        if budget::spent() > limit {
            best.clear();
            break;
        }
        let mut sit = |until: usize| -> Rerun {
            auditor.formulas.stated.truncate(known);
            auditor.rerun(start, Some(poly.clone()), until)
        };
        if !sit(trouble.span.start).record.items.iter().any(|item| {
            item.finding.span == trouble.span && item.finding.verdict == Verdict::Agrees
        }) {
            continue;
        }
        let again = sit(usize::MAX);
        let (support, bar) = (
            again.record.support(),
            best.first()
                .map_or(rerun.record.support() + BACKWARD_GAIN, |best| {
                    best.0.record.support()
                }),
        );
        rivalled |= support > rerun.record.support();
        if !is_borne_out(&again, &trouble, rerun.record.support()) {
            continue;
        }
        if support > bar {
            best.clear();
        }
        if support >= bar && again.end == rerun.end {
            best.push((again, slip));
        }
    }
    auditor.formulas.stated.truncate(known);
    auditor.formulas.stated.extend(stated);
    let slips: Vec<Slip> = best.iter().map(|found| found.1.clone()).collect();
    let Some((mut again, _)) = best.into_iter().next() else {
        if rivalled {
            rerun.record.note_rival(trouble.span, proposed);
        }
        return rerun;
    };
    let line = auditor.document.line(trouble.span.start);
    match accuse(&mut again, proposed, &trouble, line, slips) {
        Some(()) => again,
        None => rerun,
    }
}

/// Whether a rerun from a rival equation has more support than the `printed` one had.
fn is_borne_out(again: &Rerun, trouble: &Symptom, printed: f64) -> bool {
    // The claim in trouble is no witness against the equation if it is one slip from right.
    let own: f64 = again
        .record
        .items
        .iter()
        .filter(|item| trouble.has_one_slip && item.finding.span == trouble.span)
        .map(|item| item.weight)
        .sum();
    // Nor is one that only says the equation again, for it may be the next exercise.
    let is_repetition = |item: &Recorded| {
        item.finding.span == trouble.span && item.finding.kind == StepKind::Normalisation
    };
    let needed: f64 = if again.record.items.iter().any(is_repetition) {
        2.0 * BACKWARD_GAIN
    } else {
        0.0
    };
    again.record.support() - own > printed + needed
}

/// Records the fault of the proposed equation in the rerun from its rival. The trouble is on `line`.
fn accuse(
    again: &mut Rerun,
    proposed: Span,
    trouble: &Symptom,
    line: usize,
    slips: Vec<Slip>,
) -> Option<()> {
    let equation = again.ledger.equations.first()?;
    let fault = equation.poly.fault();
    let computed = format!(
        "{} = 0",
        equation.poly.right.show(&equation.unknown.to_string())
    );
    let step = Step::new(
        StepKind::Given,
        None,
        format!("working back from line {line}"),
        trouble.span,
    );
    let mut opinion = Opinion::differs(
        proposed,
        step,
        computed.clone(),
        format!("the equation that is solved is {computed}"),
        &[slips],
    );
    if let Some(finding) = &mut opinion.finding {
        finding.witnesses = again
            .record
            .items
            .iter()
            .filter(|item| item.finding.verdict.is_sound() && item.weight > 0.0)
            .map(|item| item.finding.span)
            .collect();
        let rival = if trouble.has_one_slip {
            finding.witnesses.clear();
            format!("; one slip on line {line}, carried through the rest, would fit too")
        } else {
            String::new()
        };
        finding.evidence = Some(format!(
            "the work from line {line} on follows from that equation and not from the printed one{rival}"
        ));
        finding.cause = Some(Cause::Copy);
    }
    if let (Some(item), Some(finding)) = (
        fault.and_then(|at| again.record.items.get_mut(at)),
        opinion.finding,
    ) {
        item.finding = finding;
    }
    Some(())
}

struct Symptom {
    span: Span,
    /// It could itself be the one fault.
    has_one_slip: bool,
}

/// The proposed equation and the first claim that fails, if little bears the equation out.
fn trouble(rerun: &Rerun) -> Option<(Span, Symptom)> {
    let proposed = rerun.ledger.equations.first()?.span;
    let after: Vec<&Recorded> = rerun
        .record
        .items
        .iter()
        .filter(|item| {
            item.finding.span.start > proposed.start && item.finding.kind != StepKind::Unread
        })
        .collect();
    let first = |verdict: Verdict| {
        after
            .iter()
            .take(OPENING)
            .position(|item| item.finding.verdict == verdict && !item.is_mended())
    };
    let at = first(Verdict::Differs).or_else(|| first(Verdict::Unchecked))?;
    let borne_out: f64 = after
        .iter()
        .filter(|item| item.finding.verdict.is_sound() && item.finding.rests_on.contains(&proposed))
        .map(|item| item.weight)
        .sum();
    let at_stake: usize = after
        .iter()
        .filter(|item| !item.finding.verdict.is_sound())
        .map(|item| item.finding.span.len())
        .sum();
    let trouble = Symptom {
        span: after[at].finding.span,
        has_one_slip: after[at].finding.repair.len() == 1,
    };
    let carried = after
        .iter()
        .filter(|item| item.standing.carries().is_some());
    let is_shaky = borne_out < BACKWARD_GAIN || carried.count() >= MANY_CARRIED;
    (is_shaky && at_stake as f64 > 2.0 * BACKWARD_GAIN).then_some((proposed, trouble))
}

/// The equations that are one slip from the proposed one.
fn rivals(auditor: &Auditor, rerun: &Rerun) -> Option<Vec<(Poly, Slip)>> {
    let unknown = rerun.ledger.equations.first()?.unknown;
    let chain = auditor.script.statements.get(rerun.proposal?)?.chain()?;
    let [left, right] = chain.members.as_slice() else {
        return None;
    };
    let source = &auditor.document.text;
    let rival = |left: &Expr, right: &Expr, slip: Slip| -> Option<(Poly, Slip)> {
        let powers: Vec<usize> = Terms::of(left, unknown)?
            .terms
            .iter()
            .map(|term| term.power)
            .collect();
        let orderly = powers.is_sorted_by(|a, b| a > b) || powers.is_sorted_by(|a, b| a < b);
        let poly = Ratio::equation(left, right, unknown, &Scope::EMPTY)?;
        (poly.degree() > 0 && (orderly || slip.kind != SlipKind::Exponent)).then_some((poly, slip))
    };
    let lefts = neighbours(left, source).filter_map(|(left, slip)| rival(&left, right, slip));
    let rights = neighbours(right, source)
        .filter(|_| !right.is_zero())
        .filter_map(|(right, slip)| rival(left, &right, slip));
    Some(lefts.chain(rights).collect())
}
