//! Pairs each exercise with its answer at the back of the book, and tests the one by the other.
//!
//! "3. Divide `x^2 + x - 56` by `x - 7`" and "3. `x + 8`" make the identity
//! `(x^2 + x - 56)/(x - 7) = x + 8`. Which lists belong together, and what they ask, is learnt from
//! the answers that come out right, so it needs no particular language.

mod lists;
mod task;

use rayon::prelude::*;

use super::compare::Program;
use super::evidence::guarded;
use super::slips::Change;
use super::witness::{Precision, Refutation, Search};
use crate::prose::Script;
use crate::source::{Document, Span};
use lists::{List, ListEntry};
use task::Task;

/// How many lists of exercises are tried for answers whose heading names none.
const CANDIDATES: usize = 8;
/// More are tried for each list of answers that has found none, up to this many such lists.
const MOST_UNPAIRED: usize = 12;
/// A list sets a task only if so many of its answers fulfil it.
const FULFILLED: usize = 2;

/// The exercises of one list, with their answers.
pub type AnswerSheet = Vec<Answer>;

pub struct Answer {
    pub exercise: Span,
    pub answer: Span,
    /// The exercise is an equation, or several.
    pub is_equation: bool,
    pub outcome: Outcome,
}

pub enum Outcome {
    Right(Precision),
    /// By the task of its nearest neighbour. The mends are those that put it wholly right.
    Wrong {
        program: Program,
        refutation: Box<Refutation>,
        /// The neighbours on both sides have that task.
        is_sure: bool,
    },
}

/// The pairs of lists in which most answers are right.
pub fn sheets(document: &Document, script: &Script) -> Vec<AnswerSheet> {
    let lists = lists::lists(document, script);
    let mut open: Vec<&List> = Vec::new();
    let (mut sheets, mut next, mut unpaired) = (Vec::new(), 0, 0);
    for answers in &lists {
        let is_named = |at: &usize| {
            answers.key.is_some()
                && open[*at].key == answers.key
                && open[*at].heading != answers.heading
        };
        let mut candidates: Vec<usize> =
            (0..open.len()).filter(is_named).take(CANDIDATES).collect();
        if answers.is_in_answers {
            candidates.extend(
                (next..open.len())
                    .filter(|at| !is_named(at))
                    .take(CANDIDATES + 2 * unpaired.min(MOST_UNPAIRED)),
            );
        }
        let paired = |at: usize| Some((at, sheet(open[at], answers, &document.text)?));
        match candidates.into_iter().find_map(paired) {
            Some((at, sheet)) => {
                sheets.push(sheet);
                open.remove(at);
                (next, unpaired) = (if answers.is_in_answers { at } else { 0 }, 0);
            }
            None if !answers.is_in_answers => open.push(answers),
            None => unpaired += 1,
        }
    }
    sheets
}

fn sheet(exercises: &List, answers: &List, source: &str) -> Option<AnswerSheet> {
    let exercise = |answer: &ListEntry| {
        exercises
            .entries
            .binary_search_by_key(&answer.number, |it| it.number)
            .ok()
    };
    let pairs: Vec<(&ListEntry, &ListEntry)> = answers
        .entries
        .iter()
        .filter_map(|it| Some((&exercises.entries[exercise(it)?], it)))
        .collect();
    let fulfilled = |(exercise, answer): &(&ListEntry, &ListEntry)| {
        let attempt = |task: &Task| {
            Some((
                *task,
                precision(&task.equations(exercise, answer, source)?)?,
            ))
        };
        guarded(|| Task::ALL.iter().find_map(attempt)).ok()?
    };
    let mut done: Vec<Option<(Task, Precision)>> = pairs.par_iter().map(fulfilled).collect();
    for task in Task::ALL {
        let own = |it: &Option<(Task, Precision)>| it.is_some_and(|it| it.0 == task);
        if done.iter().filter(|it| own(it)).count() < FULFILLED {
            done.iter_mut()
                .filter(|it| own(it))
                .for_each(|it| *it = None);
        }
    }
    let answer = |(at, (exercise, answer)): (usize, &(&ListEntry, &ListEntry))| {
        let solved = |other: usize| Some((done[other]?.0, pairs[other].0.chains.len()));
        let before = (0..at).rev().find_map(solved);
        let after = (at..done.len()).find_map(solved);
        // Among single equations a system is likely to ask for something else.
        let is_alike = |other: (Task, usize)| other.1 == exercise.chains.len();
        let is_sure = before.into_iter().chain(after).any(is_alike)
            && before.zip(after).is_none_or(|(a, b)| a.0 == b.0);
        let wrong = |(task, _): (Task, usize)| {
            let programs = task.equations(exercise, answer, source)?;
            guarded(|| mismatch(programs, source, is_sure)).ok()?
        };
        let outcome = done[at]
            .map(|it| Outcome::Right(it.1))
            .or_else(|| before.into_iter().chain(after).find_map(wrong))?;
        Some(Answer {
            exercise: exercise.span,
            answer: answer.span,
            is_equation: exercise.chains.iter().any(|chain| chain.is_equality()),
            outcome,
        })
    };
    let sheet: AnswerSheet = pairs.par_iter().enumerate().filter_map(answer).collect();
    (2 * done.iter().flatten().count() > sheet.len()).then_some(sheet)
}

/// How closely all the equations hold, if they do.
fn precision(programs: &[Program]) -> Option<Precision> {
    let each = programs.iter().map(|it| {
        Some(
            Search::run(std::slice::from_ref(it), &[])
                .support?
                .precision,
        )
    });
    each.collect::<Option<Vec<_>>>()?.into_iter().max()
}

fn mismatch(programs: Vec<Program>, source: &str, is_sure: bool) -> Option<Outcome> {
    let (program, search) = programs.iter().find_map(|program| {
        let search = Search::run(std::slice::from_ref(program), &[]);
        search.support.is_none().then_some((program, search))
    })?;
    let mut refutation = search.disproof(source)?;
    let mends_all = |mend: &Change| {
        let mended = programs
            .iter()
            .map(|it| it.with(mend.span, &mend.atom).unwrap_or_else(|| it.clone()));
        mend.span != Span::default() && precision(&mended.collect::<Vec<_>>()).is_some()
    };
    refutation.mends.retain(mends_all);
    Some(Outcome::Wrong {
        program: program.clone(),
        refutation: Box::new(refutation),
        is_sure,
    })
}
