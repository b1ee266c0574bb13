//! Pairs each exercise with its answer, beside it or at the back of the book, and tests the one by the other.
//!
//! "3. Divide `x^2 + x - 56` by `x - 7`" and "3. `x + 8`" make the identity
//! `(x^2 + x - 56)/(x - 7) = x + 8`. Which lists belong together, and what they ask, is learnt from
//! the answers that come out right, so it needs no particular language.

mod entry;
mod lists;
mod task;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::compare::Program;
use super::evidence::guarded;
use super::slips::Change;
use super::witness::{Precision, Refutation, Search};
use crate::prose::Script;
use crate::source::{Document, Span};
use entry::ListEntry;
use lists::List;
use task::Task;

/// How many lists of exercises are tried for answers whose heading names none.
const CANDIDATES: usize = 8;
/// More are tried for each list of answers that has found none, up to this many such lists.
const MOST_UNPAIRED: usize = 12;
/// How many lists back a title's number is looked for.
const MOST_OPEN: usize = 5_000;
/// How many exercises on either side may show the task.
const NEIGHBOURS: usize = 30;
/// A list sets a task only if so many of its answers fulfil it.
const FULFILLED: usize = 2;

/// The exercises of one list, with their answers.
pub type AnswerSheet = Vec<Answer>;

pub struct Answer {
    pub exercise: Span,
    pub answer: Span,
    /// The formulas of the two.
    pub parts: Vec<Span>,
    /// The two stand together, so that the methods may have judged them already.
    pub is_beside: bool,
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
        /// Its neighbours with the same words have that task.
        is_sure: bool,
    },
}

/// An exercise and its answer.
type EntryPair<'a> = [&'a ListEntry<'a>; 2];

/// The lists in which most answers are right.
pub fn sheets(document: &Document, script: &Script) -> Vec<AnswerSheet> {
    let (lists, source) = (lists::read(document, script), &document.text);
    let beside = lists.answered.iter().filter_map(|pairs| {
        sheet(
            &Vec::from_iter(pairs.iter().map(<[_; 2]>::each_ref)),
            true,
            source,
        )
    });
    let mut sheets: Vec<AnswerSheet> = beside.collect();
    let mut open: Vec<&List> = Vec::new();
    let (mut next, mut unpaired) = (0, 0);
    for answers in &lists.numbered {
        let title = answers.title;
        let is_named = |at: &usize| {
            title.key.is_some()
                && open[*at].title.key == title.key
                && open[*at].title.place != title.place
        };
        let recent = open.len().saturating_sub(MOST_OPEN)..open.len();
        let mut candidates = Vec::from_iter(recent.filter(is_named).take(CANDIDATES));
        if let Some(start) = title.answers {
            let count = open.partition_point(|it| it.title.place < start);
            let window = (next..count).take(CANDIDATES + 2 * unpaired.min(MOST_UNPAIRED));
            candidates.extend(
                window
                    .chain(count.checked_sub(1))
                    .filter(|at| !is_named(at)),
            );
        }
        candidates.dedup();
        let paired = |at: usize| Some((at, sheet(&pairs(open[at], answers), false, source)?));
        if let Some((at, sheet)) = candidates.into_iter().find_map(paired) {
            sheets.push(sheet);
            open.remove(at);
            (next, unpaired) = (if title.answers.is_some() { at } else { 0 }, 0);
        } else {
            open.push(answers);
            unpaired += usize::from(title.answers.is_some());
        }
    }
    sheets
}

fn pairs<'a>(exercises: &'a List, answers: &'a List) -> Vec<EntryPair<'a>> {
    let numbered: FxHashMap<_, _> = exercises.entries.iter().map(|it| (it.number, it)).collect();
    let pair = |answer: &'a ListEntry| Some([*numbered.get(&answer.number)?, answer]);
    let mut pairs = Vec::from_iter(answers.entries.iter().filter_map(pair));
    pairs.sort_by_key(|pair| pair[0].number);
    pairs
}

fn sheet(pairs: &[EntryPair], is_beside: bool, source: &str) -> Option<AnswerSheet> {
    let fulfilled = |pair: &EntryPair| {
        let attempt = |task: &Task| {
            let best = equations(*task, pair, source).find_map(|it| precision(&it));
            Some((*task, best?))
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
    // What has the form of a task that is fulfilled, and fails it, counts against the pairing.
    let outcome = |at: usize| match done[at] {
        Some((_, precision)) => Some(Outcome::Right(precision)),
        None => guarded(|| wrong(pairs, &done, at, source)).ok()?,
    };
    let answer = |(at, [exercise, answer]): (usize, &EntryPair)| {
        let statements = exercise.statements.iter().chain(&answer.statements);
        Some(Answer {
            outcome: outcome(at)?,
            exercise: exercise.span,
            answer: answer.span,
            parts: statements.map(|it| it.span).collect(),
            is_beside,
            is_equation: exercise.chains(0).iter().any(|chain| chain.is_equality()),
        })
    };
    let sheet: AnswerSheet = pairs.par_iter().enumerate().filter_map(answer).collect();
    (2 * done.iter().flatten().count() > sheet.len()).then_some(sheet)
}

/// How a pair fails the task of its nearest neighbours, those with the same words first.
fn wrong(
    pairs: &[EntryPair],
    done: &[Option<(Task, Precision)>],
    at: usize,
    source: &str,
) -> Option<Outcome> {
    let nearest = |is_fit: &dyn Fn(&EntryPair) -> bool| {
        let task = |other: usize| Some(done[other].filter(|_| is_fit(&pairs[other]))?.0);
        let (before, after) = ((0..at).rev(), at..done.len());
        [
            before.take(NEIGHBOURS).find_map(task),
            after.take(NEIGHBOURS).find_map(task),
        ]
    };
    // Among single equations a system is likely to ask for something else.
    let form = |[exercise, answer]: &EntryPair| {
        (exercise.wording, answer.wording, exercise.statements.len())
    };
    let alike = nearest(&|other| form(other) == form(&pairs[at]));
    let attempt = |task: Task| {
        let is_sure = alike.contains(&Some(task)) && alike.iter().flatten().all(|it| *it == task);
        let all =
            equations(task, &pairs[at], source).filter_map(|it| mismatch(it, source, is_sure));
        all.min_by_key(
            |it| matches!(it, Outcome::Wrong { refutation, .. } if refutation.mends.is_empty()),
        )
    };
    let mut tasks = Vec::from_iter(alike.into_iter().chain(nearest(&|_| true)).flatten());
    tasks.dedup();
    tasks.into_iter().find_map(attempt)
}

/// What must hold if the answer is right, in each reading of the two.
fn equations(
    task: Task,
    [exercise, answer]: &EntryPair,
    source: &str,
) -> impl Iterator<Item = Vec<Program>> {
    (0..exercise.readings().max(answer.readings())).filter_map(move |reading| {
        let (posed, answer) = (exercise.chains(reading), answer.chains(reading));
        task.equations(exercise, [&posed, &answer], source)
    })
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
