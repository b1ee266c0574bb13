//! The statements that go with Beecroft's convergent factors and eliminations, and that are neither
//! an equation derived by a move nor a chain of values.

mod series;

use crate::audit::kind::StepKind;
use crate::audit::methods::case::{Case, Opinion, Step};
use crate::audit::methods::ledger::{Entry, Named};
use crate::audit::methods::thresholds::EXACT;
use crate::audit::methods::tracked::Tracked;
use crate::notation::{Ratio, Scope};

const METHOD: Option<&str> = Some("beecroft");

pub fn judge(case: &Case) -> Option<Opinion> {
    series::judge(case).or_else(|| multiplier(case))
}

/// The step of a claim that is read off the latest table of working.
pub fn read_off(case: &Case, kind: StepKind) -> Step {
    let span = case.ledger.working.span;
    let text = format!("the working that opens on line {}", case.line(span));
    Step::new(kind, METHOD, text, span)
}

/// `700y = 163` is no new problem if it gives what makes the first terms of two equations alike.
fn multiplier(case: &Case) -> Option<Opinion> {
    let [first, second] = case.ledger.equations.last_chunk()?;
    let ([left, right], names) = (case.chain.members.as_slice(), case.chain.names()) else {
        return None;
    };
    let name = *names
        .first()
        .filter(|name| names.len() == 1 && !case.ledger.is_unknown(**name))?;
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
        case.line(first.span)
    );
    let step = Step::new(StepKind::Division, METHOD, text, first.span);
    let opinion = Opinion::agrees(case.span(), step, format!("{name} = {ratio}"), EXACT);
    Some(opinion.with(Entry::Value(Named {
        name,
        value: Tracked::plain(ratio.into()),
        span: case.span(),
    })))
}
