//! The verdicts on exercises and their answers. Either of the two may hold a slip.

use super::{Blame, Decision, Failure, Fault};
use crate::audit::answers::{AnswerSheet, Outcome};
use crate::audit::compare::{Leaf, Program};
use crate::audit::slips::Change;
use crate::audit::witness::Refutation;
use crate::math::{Number, Rat};
use crate::notation::{Numeral, SlipKind};
use crate::source::Span;

/// An answer that no one slip would mend differs only if there are so many right ones for each that
/// is wrong. Otherwise it may be the task that was misunderstood.
const RIGHT_FOR_WRONG: usize = 9;

/// An exercise and its answer with fewer figures, signs and letters may be one slip apart by chance.
const TELLING_SIZE: usize = 10;
/// An answer is so many times likelier to be wrong than an exercise, since it is also calculated.
const ANSWER_ODDS: u32 = 2;

/// The other place is queried unless the slip is so many times less likely to be there.
const RIVAL_ODDS: u32 = 8;

/// `is_decided` tells where the witnesses or the methods have given a verdict.
pub fn decide(sheet: AnswerSheet, is_decided: impl Fn(Span) -> bool) -> Vec<(Span, Decision)> {
    let right = sheet
        .iter()
        .filter(|it| matches!(it.outcome, Outcome::Right(_)))
        .count();
    let is_trusted = right >= RIGHT_FOR_WRONG * (sheet.len() - right);
    let mut decisions = Vec::new();
    for answer in sheet {
        if answer.is_beside && is_decided(answer.exercise.to(answer.answer)) {
            continue;
        }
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
        let [likelier, other] = match odds(answer.exercise) > ANSWER_ODDS * odds(answer.answer) {
            true => [answer.exercise, answer.answer],
            false => [answer.answer, answer.exercise],
        };
        // Of several values, only the one with the slip is wrong.
        let narrowed = |place: Span| {
            let holds_all = |part: &&Span| within(**part).count() == within(place).count();
            let mut parts = answer.parts.iter().filter(|_| odds(place) > 0);
            *parts
                .find(|part| place.contains(**part) && holds_all(part))
                .unwrap_or(&place)
        };
        let is_mended = odds(likelier) > 0 && (is_sure || is_telling(&program));
        if (is_mended || is_trusted && is_sure)
            && !refutation.is_near
            && (answer.is_equation || !is_cut(&program, &refutation))
        {
            decisions.push((narrowed(likelier), Decision::Fault(fault(likelier, other))));
            if RIVAL_ODDS * odds(other) >= odds(likelier) {
                decisions.push((narrowed(other), Decision::Query(fault(other, likelier))));
            }
        } else if is_sure || is_mended {
            decisions.push((narrowed(likelier), Decision::Query(fault(likelier, other))));
        }
    }
    decisions
}

/// Whether it has too many figures and signs to be one slip from another task's answer by chance.
fn is_telling(program: &Program) -> bool {
    let size = |leaf: &Leaf| leaf.numeral().map_or(1, Numeral::figures);
    program.printed().map(size).sum::<usize>() >= TELLING_SIZE
}

/// Whether the answer may be the whole part of a quotient or a root.
fn is_cut(program: &Program, refutation: &Refutation) -> bool {
    let Some([due, given]) = &refutation.sides else {
        return false;
    };
    let is_whole = |it: &Number| it.exact().is_some_and(Rat::is_integer);
    program.letters.is_empty()
        && is_whole(given)
        && !is_whole(due)
        && (due - given).re.abs().upper() < Rat::one()
}

/// How likely a slip is beside the others. A sign can be wrong in one way, and a digit in nine.
fn odds(mend: &Change) -> u32 {
    match mend.kind {
        _ if mend.cost() > 0 => 1,
        SlipKind::Sign => 24,
        _ => 8,
    }
}
