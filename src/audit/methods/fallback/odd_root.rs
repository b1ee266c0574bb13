//! A list that gives every root of an equation, and has one of them wrong.
//!
//! A short number is too weak a clue to be accused alone. But if a list is as long as the roots are
//! many, and all its other members are roots, the odd one must stand for the root that is left.

use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::thresholds::DEEP_SOURCES;
use crate::audit::methods::view::StatementView;
use crate::math::Real;
use crate::notation::{Figure, MAX_DEGREE, Name};
use crate::prose::{Placed, Role, Sense};

/// The most tokens between two members of a list: room for ", or".
const GAP: usize = 2;

/// A number, with the letter that is set equal to it.
type NamedFigure = (Option<Name>, Figure);

pub fn judge(view: &StatementView) -> Option<Opinion> {
    let (name, own) = view.placed.listed()?;
    let behind = run(view, view.behind.iter().rev());
    let head = behind.last().map_or(name, |head| head.0);
    let others = [behind, run(view, view.ahead.iter())].concat();
    let context = view.context;
    let loose = context.nearly
        || context.denied
        || context.sentence.has_any(&[
            Sense::Limit,
            Sense::Between,
            Sense::Divisor,
            Sense::Possible,
        ]);
    if loose
        || others.is_empty()
        || context.role != Role::Derived
        || !(head.is_some() || context.is_about_root())
    {
        return None;
    }
    let letters = || others.iter().filter_map(|other| other.0).chain(name);
    let is_meant = |equation: &&Equation| {
        letters().all(|name| name.letter == equation.unknown.letter)
            && equation.degree() > others.len()
    };
    let equation = view
        .ledger
        .recent(DEEP_SOURCES)
        .map(|pair| pair.1)
        .find(is_meant)
        .filter(|equation| equation.poly.printed.is_none() && view.ledger.quiet <= 2)?;
    let mut left: Vec<Real> = equation
        .roots(own.figures())
        .into_iter()
        .map(|root| root.right.finite()?.real().cloned())
        .collect::<Option<_>>()?;
    for (_, other) in &others {
        left.swap_remove(
            left.iter()
                .position(|root| figure::compare(other, root) != Closeness::Differs)?,
        );
    }
    let [root] = left.as_slice() else {
        return None;
    };
    // A decimal may be an early approximation, and is left to the rule for long numbers.
    let due = root
        .exact()
        .filter(|due| own.places() == 0 && **due != own.value)?;
    let slips = Vec::from_iter(figure::mend(&own, root, view.source(), view.point()));
    let mut step = view.solving(StepKind::Root, equation);
    step.text += ", for the root that is left,";
    Some(Opinion::differs(
        view.span(),
        step,
        due.to_string(),
        format!("the root should be {due}"),
        &[slips],
    ))
}

/// Whether the statement is one of a list of numbers.
pub fn is_listed(view: &StatementView) -> bool {
    !(run(view, view.behind.iter().rev()).is_empty() && run(view, view.ahead.iter()).is_empty())
}

/// The members of the list on one side of the statement, nearest first.
fn run<'a>(view: &StatementView<'a>, side: impl Iterator<Item = &'a Placed>) -> Vec<NamedFigure> {
    let mut last = view.placed;
    let next = |placed: &'a Placed| {
        let adjacent =
            placed.sentence == last.sentence && placed.token.abs_diff(last.token) <= GAP + 1;
        last = placed;
        placed.listed().filter(|_| adjacent)
    };
    side.take(MAX_DEGREE).map_while(next).collect()
}
