//! The verdicts on exercises and their answers. Either of the two may hold a slip.

use super::{Blame, Decision, Failure, Fault};
use crate::audit::answers::{AnswerSheet, Outcome};
use crate::audit::slips::Change;
use crate::audit::witness::Refutation;
use crate::notation::SlipKind;
use crate::source::Span;

/// An answer that no one slip would mend differs only if there are so many right ones for each that
/// is wrong. Otherwise it may be the task that was misunderstood.
const RIGHT_FOR_WRONG: usize = 9;

/// The other place is queried unless the slip is so many times less likely to be there.
const RIVAL_ODDS: u32 = 8;

pub fn decide(sheet: AnswerSheet) -> Vec<(Span, Decision)> {
    let right = sheet
        .iter()
        .filter(|it| matches!(it.outcome, Outcome::Right(_)))
        .count();
    let is_trusted = right >= RIGHT_FOR_WRONG * (sheet.len() - right);
    let mut decisions = Vec::new();
    for answer in sheet {
        let (program, refutation, is_sure) = match answer.outcome {
            Outcome::Right(precision) => {
                decisions.push((answer.answer, Decision::Answers(answer.exercise, precision)));
                let given = (answer.exercise, Decision::Given { borne_out: true });
                decisions.extend(answer.is_equation.then_some(given));
                continue;
            }
            Outcome::Wrong {
                program,
                refutation,
                is_sure,
            } => (program, refutation, is_sure),
        };
        let within = |place: Span| {
            refutation
                .mends
                .iter()
                .filter(move |it| place.contains(it.span))
        };
        let odds = |place: Span| within(place).map(odds).sum::<u32>();
        let fault = |place: Span, other: Span| {
            let least = within(place).map(Change::cost).min();
            let mends = within(place).filter(|it| Some(it.cost()) == least);
            Box::new(Fault {
                failure: Failure::Answer,
                program: program.clone(),
                refutation: Refutation {
                    mends: mends.cloned().collect(),
                    ..(*refutation).clone()
                },
                premises: vec![other],
                outcome: None,
                blame: if odds(place) == 0 || odds(other) > 0 {
                    Blame::Either(other)
                } else {
                    Blame::Unknown
                },
            })
        };
        let [likelier, other] = match odds(answer.exercise) > odds(answer.answer) {
            true => [answer.exercise, answer.answer],
            false => [answer.answer, answer.exercise],
        };
        if !refutation.is_near && (odds(likelier) > 0 || is_trusted && is_sure) {
            decisions.push((likelier, Decision::Fault(fault(likelier, other))));
            if RIVAL_ODDS * odds(other) >= odds(likelier) {
                decisions.push((other, Decision::Query(fault(other, likelier))));
            }
        } else {
            decisions.push((likelier, Decision::Query(fault(likelier, other))));
        }
    }
    decisions
}

/// How likely a slip is beside the others. A sign can be wrong in one way, and a digit in nine.
fn odds(mend: &Change) -> u32 {
    match mend.kind {
        _ if mend.cost() > 0 => 1,
        SlipKind::Sign => 24,
        _ => 8,
    }
}
