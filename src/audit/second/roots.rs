//! Statements that are borne out by the roots of the equations around them.

use super::{Confirmation, alone, is};
use crate::audit::case::{Case, Step};
use crate::audit::ledger::{Condition, Equation};
use crate::audit::thresholds::{DEEP_SOURCES, RECENT};
use crate::audit::tracked::Tracked;
use crate::audit::{offers, polynomial, shape};
use crate::math::Poly;
use crate::notation::{Chain, Expr, Name, Ratio, Scope, Value};
use crate::prose::{Placed, Sense};
use crate::source::Span;

/// How many statements ahead the rational form of an equation with radicals is looked for.
const AHEAD: usize = 6;
/// The most bytes between two numbers of one list.
const LIST_GAP: usize = 16;

/// An equation of any form that has a root in common with the one before it.
pub fn shared(case: &Case) -> Option<Confirmation> {
    let unknown: Name = shape::sole_unknown(case)?;
    let earlier = || {
        case.ledger
            .recent(DEEP_SOURCES)
            .map(|pair| pair.1)
            .filter(|equation| equation.unknown == unknown)
    };
    let step = |span: Span| {
        Step::new(
            "normalisation",
            None,
            format!(
                "putting in a root of the equation on line {}",
                case.line(span)
            ),
            span,
        )
    };
    let is_shared = |root: &Tracked<Value>| {
        root.right.exact().is_none_or(|root| !root.is_zero())
            && holds(case, case.chain, unknown, &root.right)
    };
    let latest = |condition: &&Condition| {
        condition.unknown == unknown && earlier().all(|equation| equation.span < condition.span)
    };
    let span: Span = match case.ledger.condition.as_ref().filter(latest) {
        None => {
            earlier()
                .find(|equation| equation.roots(0).iter().any(is_shared))?
                .span
        }
        Some(condition) => {
            let rational = |placed: &Placed| match placed.chain()?.members.as_slice() {
                [left, right] => Ratio::equation(left, right, unknown, &Scope::EMPTY)
                    .filter(|poly| poly.degree() > 0),
                _ => None,
            };
            let poly: Poly = [case.placed]
                .into_iter()
                .chain(case.ahead.iter().take(AHEAD))
                .find_map(rational)?;
            let roots: Vec<Tracked<Value>> =
                Equation::new(Tracked::plain(poly), unknown, case.span()).roots(0);
            roots.iter().find(|root| {
                is_shared(root) && holds(case, &condition.chain, unknown, &root.right)
            })?;
            condition.span
        }
    };
    Some((step(span), "equal sides".into()))
}

/// An equation in y that gives back an earlier one when y is replaced by what it stands for.
pub fn substituted_back(case: &Case) -> Option<Confirmation> {
    let (unknown, [left, right]) = (shape::sole_unknown(case)?, case.chain.members.as_slice())
    else {
        return None;
    };
    let poly: Poly = polynomial::expand(case, left, Some(right), unknown)
        .filter(|poly| (1..=RECENT).contains(&poly.degree()))?;
    let stated = case.ledger.substitutions.iter().rev().take(2 * RECENT);
    stated
        .filter(|by| {
            by.old == unknown
                && by.map.right.above.degree().max(by.map.right.below.degree()) <= RECENT
        })
        .find_map(|by| {
            let back: Poly = poly
                .substituted(&by.map.right.above, &by.map.right.below)
                .monic();
            let (_, source) = case.ledger.recent(RECENT).find(|(_, source)| {
                source.unknown == by.new && source.poly.right.monic() == back
            })?;
            let text: String = format!("undoing the substitution on line {}", case.line(by.span));
            Some((
                Step::new("substitution", None, text, source.span),
                format!("the equation on line {}", case.line(source.span)),
            ))
        })
}

/// A number that goes on from a value (`x = 4 or -2`), or stands in a sentence about roots.
pub fn listed(case: &Case) -> Option<Confirmation> {
    let (member, own): (&Expr, Value) = alone(case)?;
    let last = case
        .ledger
        .values
        .last()
        .filter(|last| last.span.end + LIST_GAP > case.span().start);
    let subject: Option<Name> = last.map(|last| last.name);
    if subject.is_none() && !(case.context.rooted || case.context.ahead.has(Sense::Root)) {
        return None;
    }
    let offer = offers::offers(case, subject)
        .into_iter()
        .find(|offer| is(member, &own, &offer.value.right))?;
    Some((
        Step {
            kind: "root",
            ..offer.step
        },
        offer.value.right.to_string(),
    ))
}

/// Whether all the members are equal at this value of the unknown, with either of a double sign.
pub fn holds(case: &Case, chain: &Chain, unknown: Name, root: &Value) -> bool {
    let letter = |name: Name, _: Option<&Expr>| {
        if name == unknown {
            Some(root.clone())
        } else {
            case.ledger.value(name).map(|value| value.right)
        }
    };
    let signs: usize = 1 + usize::from(chain.members.iter().any(Expr::has_double_sign));
    [false, true].into_iter().take(signs).any(|lower| {
        let scope: Scope = Scope {
            letter: &letter,
            lower,
            ..Scope::EMPTY
        };
        let values: Option<Vec<Value>> = chain
            .members
            .iter()
            .map(|member| scope.number(member).map(Value::Finite))
            .collect();
        values.is_some_and(|values| values.array_windows().all(|[a, b]| a.meets(b)))
    })
}
