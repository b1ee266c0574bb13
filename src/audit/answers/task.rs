//! What an exercise may ask, and the equations that hold if its answer is right.

use std::sync::Arc;

use super::entry::{self, ListEntry};
use crate::audit::compare::{Convention, Program, compile};
use crate::notation::{Chain, Expr, Kind, Name, Sign, Term};
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Solve,
    /// Find the equation that has the given roots.
    Form,
    /// Simplify, expand or factor.
    Rewrite,
    Evaluate,
    Multiply,
    Divide,
    Add,
    /// The second from the first.
    Subtract,
    /// The first from the second.
    TakeFrom,
    Root(u32),
    Power(u32),
}

impl Task {
    pub const ALL: [Task; 13] = [
        Task::Solve,
        Task::Form,
        Task::Rewrite,
        Task::Evaluate,
        Task::Multiply,
        Task::Divide,
        Task::Add,
        Task::Subtract,
        Task::TakeFrom,
        Task::Root(2),
        Task::Root(3),
        Task::Power(2),
        Task::Power(3),
    ];

    /// `None` if the exercise or its answer has not the form of this task.
    pub fn equations(
        self,
        exercise: &ListEntry,
        [posed, answer]: [&[&Chain]; 2],
        source: &str,
    ) -> Option<Vec<Program>> {
        let (mut posed, mut values) = (posed.to_vec(), Vec::new());
        match self {
            Task::Solve => return solved(&posed, answer, source),
            Task::Form => return solved(answer, &posed, source),
            // An exercise may give its own values to the letters.
            Task::Evaluate => {
                values.extend(posed.iter().filter_map(|it| entry::value(it)));
                values.extend(&exercise.values);
                posed.retain(|it| entry::value(it).is_none());
            }
            _ => {}
        }
        let (given, [result]) = (expressions(&posed)?, &expressions(answer)?[..]) else {
            return None;
        };
        let sum = |signs: &[Sign]| {
            let term = |(expr, sign): (&Expr, &Sign)| Term {
                sign: *sign,
                sign_span: Span::default(),
                expr: expr.clone(),
            };
            Kind::Sum(given.iter().zip(signs.iter().cycle()).map(term).collect())
        };
        let mut result = result.clone();
        let work = match (self, &given[..]) {
            (Task::Rewrite, [only]) => only.kind.clone(),
            (Task::Evaluate, [only]) if !values.is_empty() && result.is_numerical() => {
                only.kind.clone()
            }
            (Task::Multiply, [_, _, ..]) => Kind::Product(given.clone()),
            (Task::Divide, [above, below]) => {
                Kind::Quotient(Arc::new(above.clone()), Arc::new(below.clone()))
            }
            (Task::Add, [_, _, ..]) => sum(&[Sign::Plus]),
            (Task::Subtract, [_, _]) => sum(&[Sign::Plus, Sign::Minus]),
            (Task::TakeFrom, [_, _]) => sum(&[Sign::Minus, Sign::Plus]),
            (Task::Power(order), [only]) => Kind::Product(vec![only.clone(); order as usize]),
            (Task::Root(order), [only]) if result.numeral().is_some() => {
                Kind::Root(order, Arc::new(only.clone()))
            }
            (Task::Root(order), [only]) => {
                result.kind = Kind::Product(vec![result.clone(); order as usize]);
                only.kind.clone()
            }
            _ => return None,
        };
        let convention = Convention {
            values: &values,
            ..Convention::default()
        };
        Some(vec![compile(
            [&Expr::new(work, exercise.span), &result],
            convention,
            source,
        )?])
    }
}

fn expressions(chains: &[&Chain]) -> Option<Vec<Expr>> {
    let alone = chains
        .iter()
        .map(|chain| (chain.members.len() == 1).then(|| chain.members[0].clone()));
    alone.collect()
}

/// Each equation of the exercise, with each set of values put in. Values that name no letter are
/// those of the letters that come last in the alphabet.
fn solved(exercise: &[&Chain], answer: &[&Chain], source: &str) -> Option<Vec<Program>> {
    let equations: Vec<_> = exercise
        .iter()
        .filter(|chain| chain.is_equality())
        .collect();
    let mut letters: Vec<Name> = equations.iter().flat_map(|chain| chain.names()).collect();
    letters.sort();
    letters.dedup();
    let mut unknowns = letters[letters.len().checked_sub(equations.len())?..].to_vec();
    if answer
        .first()
        .is_some_and(|chain| entry::value(chain).is_some())
    {
        unknowns = answer
            .iter()
            .filter_map(|chain| Some(entry::value(chain)?.0))
            .collect();
        unknowns.dedup();
        unknowns.truncate(equations.len());
    }
    let mut values: Vec<(Name, &Expr)> = Vec::new();
    for (at, chain) in answer.iter().enumerate() {
        values.push(match chain.members.as_slice() {
            [bare] => (*unknowns.get(at.checked_rem(unknowns.len())?)?, bare),
            _ => entry::value(chain)?,
        });
    }
    if unknowns.len() != equations.len() || values.iter().any(|it| !letters.contains(&it.0)) {
        return None;
    }
    let mut programs = Vec::new();
    for set in 0..values.len().checked_div(unknowns.len())? {
        let nth = |name: &Name| values.iter().filter(|it| it.0 == *name).nth(set).copied();
        let values: Vec<(Name, &Expr)> = unknowns.iter().map(nth).collect::<Option<_>>()?;
        for sides in equations.iter().flat_map(|chain| chain.members.windows(2)) {
            let convention = Convention {
                values: &values,
                ..Convention::default()
            };
            programs.push(compile([&sides[0], &sides[1]], convention, source)?);
        }
    }
    (!programs.is_empty()).then_some(programs)
}
