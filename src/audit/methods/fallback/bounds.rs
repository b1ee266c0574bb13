//! Limits of the roots, and inequalities.

use std::cmp::Ordering;

use super::{Confirmation, alone};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::Step;
use crate::audit::methods::thresholds::DEEP_SOURCES;
use crate::audit::methods::view::StatementView;
use crate::notation::{Expr, Name, Relation, Scope, Value};
use crate::prose::Sense;

const KIND: StepKind = StepKind::RootCount;

/// A number that the words call a limit, or that every root is said to be less than.
pub fn limit(view: &StatementView) -> Option<Confirmation> {
    let says = |sense: Sense| view.context.sentence.has(sense) || view.context.ahead.has(sense);
    let is_limit = says(Sense::Limit) || (says(Sense::All) && says(Sense::Less));
    let (_, own) = alone(view).filter(|_| is_limit && says(Sense::Root))?;
    let limit = own.finite()?.real()?;
    let side = limit.sign().filter(|sign| *sign != 0)?;
    let is_within = |root: &Value| {
        root.finite()
            .and_then(|root| root.real())
            .is_none_or(|root| (limit - root).sign() == Some(side))
    };
    let (_, equation) = view.ledger.recent(1).find(|(_, equation)| {
        equation.degree() > 1 && equation.roots(0).iter().all(|root| is_within(&root.right))
    })?;
    Some((
        view.solving(KIND, equation),
        format!(
            "no real root {} {own}",
            if side > 0 { "above" } else { "below" }
        ),
    ))
}

/// An inequality that holds as it stands, or for a real root.
pub fn inequality(view: &StatementView) -> Option<Confirmation> {
    if view.chain.relations.is_empty() || view.chain.is_equality() || !view.context.asserts() {
        return None;
    }
    let names = view.chain.names();
    let Some(unknown) = names
        .iter()
        .copied()
        .find(|name| view.ledger.is_unknown(*name))
    else {
        let step = Step {
            kind: StepKind::Arithmetic,
            text: "computing both sides".into(),
            ..Step::default()
        };
        let holds = view
            .ledger
            .tracked(None, |scope| Some(holds(view, scope)))?
            .right;
        return holds.then(|| (step, "the same order".into()));
    };
    let is_met = |root: &Value| {
        let letter = |name: Name, _: Option<&Expr>| (name == unknown).then(|| root.clone());
        holds(
            view,
            &Scope {
                letter: &letter,
                ..Scope::EMPTY
            },
        )
    };
    // "x > 0" is a hypothesis far more often than a result.
    let telling = view.chain.members.iter().all(|member| !member.is_zero());
    let equations = view
        .ledger
        .recent(DEEP_SOURCES)
        .map(|pair| pair.1)
        .filter(|equation| telling && equation.unknown == unknown);
    equations.take(1).find_map(|equation| {
        let root = equation
            .roots(0)
            .into_iter()
            .find(|root| is_met(&root.right))?;
        Some((
            view.solving(KIND, equation),
            format!("the root {}", root.right),
        ))
    })
}

fn holds(view: &StatementView, scope: &Scope) -> bool {
    let order = |[a, b]: &[Expr; 2]| {
        Some(
            (scope.number(a)?.real()? - scope.number(b)?.real()?)
                .sign()?
                .cmp(&0),
        )
    };
    let mut links = view
        .chain
        .members
        .array_windows()
        .zip(&view.chain.relations);
    links.all(|(pair, relation)| {
        order(pair).is_some_and(|order: Ordering| match relation {
            Relation::Equal | Relation::Nearly => order.is_eq(),
            Relation::Less => order.is_lt(),
            Relation::AtMost => order.is_le(),
            Relation::Greater => order.is_gt(),
            Relation::AtLeast => order.is_ge(),
            Relation::Unequal => order.is_ne(),
        })
    })
}
