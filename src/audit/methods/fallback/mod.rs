//! A second look at a statement that no judge could decide.
//!
//! Most rules here try looser readings, so they only ever confirm. If none does, one value in a
//! list of roots may be accused on the evidence of the others.

mod bounds;
mod division;
mod odd_root;
mod values;

pub use odd_root::is_listed;

use super::figure::{self, Closeness};
use super::ledger::Entry;
use super::opinion::{Opinion, Step};
use super::view::StatementView;
use crate::audit::finding::Verdict;
use crate::notation::{Expr, Figure, Value};

/// The step that bears a statement out, and what it gives.
type Confirmation = (Step, String);

const CONFIRMING: &[fn(&StatementView) -> Option<Confirmation>] = &[
    values::listed,
    values::of_roots,
    division::judge,
    bounds::limit,
    bounds::inequality,
];

/// The opinion, or a better one in its place.
pub fn look(view: &StatementView, opinion: Opinion) -> Opinion {
    let open =
        opinion.doubt.is_some() || matches!(opinion.verdict(), None | Some(Verdict::Unchecked));
    if !open || opinion.proposes || view.is_trial || view.placed.tabular || view.context.denied {
        return opinion;
    }
    let Some((step, computed)) = CONFIRMING.iter().find_map(|rule| rule(view)) else {
        return odd_root::judge(view).unwrap_or(opinion);
    };
    let mut entries = opinion.entries;
    for entry in &mut entries {
        match entry {
            Entry::Equation(equation) => {
                equation.kind = step.kind;
                equation.poly.vindicate(view.id);
            }
            Entry::Value(named) => named.value.vindicate(view.id),
            _ => {}
        }
    }
    Opinion {
        entries,
        ..Opinion::agrees(view.span(), step, computed, 0.0)
    }
}

/// Whether a member, whose value is `own`, is the value `due`, if perhaps cut or rounded.
fn is(member: &Expr, own: &Value, due: &Value) -> bool {
    match (Figure::of(member), due.finite().and_then(|due| due.real())) {
        (Some(figure), Some(due)) => figure::compare(&figure, due) == Closeness::Agrees,
        _ => own.finite().is_some() && own.meets(due),
    }
}

/// The member of a statement that is only a number, with its value.
fn alone<'a>(view: &StatementView<'a>) -> Option<(&'a Expr, Value)> {
    let [member] = view.chain.members.as_slice() else {
        return None;
    };
    let is_number = member.name().is_none()
        && member
            .names()
            .into_iter()
            .all(|name| view.ledger.is_constant(name));
    Some((
        member,
        view.ledger
            .tracked(None, |scope| scope.value(member))
            .filter(|_| is_number)?
            .right,
    ))
}
