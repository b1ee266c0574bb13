//! The verdicts on exercises and their answers. Either of the two may hold a slip.

use super::{Blame, Decision, Failure, Fault};
use crate::audit::answers::{AnswerSheet, Outcome};
use crate::audit::witness::Refutation;
use crate::source::Span;

/// An answer that no one slip would mend differs only if there are so many right ones for each that
/// is wrong. Otherwise it may be the task that was misunderstood.
const RIGHT_FOR_WRONG: usize = 9;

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
        let cost = |place: Span| {
            let own = refutation
                .mends
                .iter()
                .filter(|mend| place.contains(mend.span));
            own.map(|mend| mend.cost()).min().unwrap_or(u8::MAX)
        };
        let fault = |place: Span, other: Span| {
            let mut mends = refutation.mends.clone();
            mends.retain(|mend| place.contains(mend.span) && mend.cost() == cost(place));
            Box::new(Fault {
                failure: Failure::Answer,
                program: program.clone(),
                refutation: Refutation {
                    mends,
                    ..(*refutation).clone()
                },
                premises: vec![other],
                outcome: None,
                blame: if cost(place) == u8::MAX || cost(other) < u8::MAX {
                    Blame::Either(other)
                } else {
                    Blame::Unknown
                },
            })
        };
        let [likelier, other] = match cost(answer.exercise) < cost(answer.answer) {
            true => [answer.exercise, answer.answer],
            false => [answer.answer, answer.exercise],
        };
        if !refutation.is_near && (cost(likelier) < u8::MAX || is_trusted && is_sure) {
            decisions.push((likelier, Decision::Fault(fault(likelier, other))));
            decisions.extend(
                (cost(other) == cost(likelier))
                    .then(|| (other, Decision::Query(fault(other, likelier)))),
            );
        } else {
            decisions.push((likelier, Decision::Query(fault(likelier, other))));
        }
    }
    decisions
}
