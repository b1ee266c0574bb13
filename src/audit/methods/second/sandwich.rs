//! A step that fails between two which agree.
//!
//! If the statement after a step holds for a root of the equation before it, the author had the step
//! right. So if the step itself fails for that root, and one slip would mend it, it was miscopied.

use super::equations::holds;
use crate::audit::methods::case::{Case, Ruling, Step};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::shape;
use crate::notation::{Chain, Expr, Name, Slip, Value};
use crate::prose::{Placed, Role, Sense};

pub fn judge(case: &Case) -> Option<Ruling> {
    let unknown: Name = shape::sole_unknown(case)?;
    let inexact: bool = case.context.nearly
        || case
            .context
            .sentence
            .has_any(&[Sense::Neglect, Sense::Derivative]);
    let follows_on: bool = case.context.role == Role::Derived && case.ledger.quiet <= 1 && !inexact;
    let before: &Equation = case
        .ledger
        .equations
        .last()
        .filter(|last| follows_on && last.unknown == unknown && last.poly.printed.is_none())?;
    let is_before = |placed: &&Placed| placed.statement.relates;
    case.behind
        .iter()
        .rev()
        .take(2)
        .find(is_before)
        .filter(|last| last.statement.span == before.span)?;
    let after: &Placed = case
        .ahead
        .iter()
        .take(2)
        .find(|placed| placed.statement.relates)?;
    let next: &Chain = after
        .chain()
        .filter(|next| next.is_equality() && next.names() == [unknown])?;
    let roots: Vec<Value> = before
        .roots(0)
        .into_iter()
        .map(|root| root.right)
        .filter(|root| root.exact().is_none_or(|root| !root.is_zero()))
        .collect();
    let shared: Vec<&Value> = roots
        .iter()
        .filter(|root| holds(case, next, unknown, root))
        .collect();
    if shared.is_empty()
        || roots
            .iter()
            .any(|root| holds(case, case.chain, unknown, root))
    {
        return None;
    }
    let mut slips: Vec<Slip> = Vec::new();
    for (at, member) in case.chain.members.iter().enumerate() {
        let mut chain: Chain = case.chain.clone();
        let mut mends = |changed: Expr| {
            chain.members[at] = changed;
            shared.iter().all(|root| holds(case, &chain, unknown, root))
        };
        slips.extend(
            case.neighbours(member)
                .filter_map(|(changed, slip)| mends(changed).then_some(slip)),
        );
    }
    let (line, later): (usize, usize) = (case.line(before.span), case.line(after.statement.span));
    let headline: String = format!("it holds but for {}", slips.first()?.kind.described());
    let step: Step = Step::new(
        "normalisation",
        None,
        format!(
            "putting in the root {} of the equation on line {line}",
            shared[0]
        ),
        before.span,
    );
    let mut ruling: Ruling = Ruling::differs(
        case.span(),
        step,
        "unequal sides".into(),
        headline,
        &[slips],
    );
    ruling.finding.as_mut()?.evidence = Some(format!("line {later} goes on rightly"));
    Some(ruling)
}
