//! What is said beside a table of convergent factors or an elimination, such as `700y = 163`.

use super::METHOD;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::{Entry, Named};
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::EXACT;
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::notation::{Ratio, Scope};

/// The step of a claim that is read off the latest table of working.
pub fn read_off(view: &StatementView, kind: StepKind) -> Step {
    let span = view.ledger.working.span;
    let text = format!("the working that opens on line {}", view.line(span));
    Step::new(kind, METHOD, text, span)
}

/// `700y = 163` is no new problem if it gives what makes the first terms of two equations alike.
pub fn multiplier(view: &StatementView) -> Option<Opinion> {
    let [first, second] = view.ledger.equations.last_chunk()?;
    let ([left, right], names) = (view.chain.members.as_slice(), view.chain.names()) else {
        return None;
    };
    let name = *names
        .first()
        .filter(|name| names.len() == 1 && !view.ledger.is_unknown(**name))?;
    if left.name().is_some() || first.unknown != second.unknown || first.degree() != second.degree()
    {
        return None;
    }
    let (below, above) = (first.poly.right.leading(), second.poly.right.leading());
    let ratio = above.over(&below).filter(|ratio| !ratio.is_integer())?;
    let stated = Ratio::equation(left, right, name, &Scope::EMPTY)?;
    if stated.degree() != 1 || !stated.at(&ratio).is_zero() {
        return None;
    }
    let text = format!(
        "the ratio of the first terms of the equations from line {}",
        view.line(first.span)
    );
    let step = Step::new(StepKind::Division, METHOD, text, first.span);
    let opinion = Opinion::agrees(view.span(), step, format!("{name} = {ratio}"), EXACT);
    Some(opinion.with(Entry::Value(Named {
        name,
        value: Tracked::plain(ratio.into()),
        span: view.span(),
    })))
}
