//! Equations that are borne out by the ones before them.

use super::Confirmation;
use crate::audit::methods::case::{Case, Step};
use crate::audit::methods::ledger::{Condition, Equation};
use crate::audit::methods::thresholds::{DEEP_SOURCES, RECENT};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::{polynomial, shape};
use crate::math::{Poly, Rat};
use crate::notation::{Chain, Expr, Name, Ratio, Scope, Value};
use crate::prose::{Placed, Role};
use crate::source::Span;

/// How many statements ahead the rational form of an equation with radicals is looked for.
const AHEAD: usize = 6;

/// An equation whose roots are those of an earlier one, moved or multiplied by a number that the
/// text does not name. The number is read off one coefficient, and the others must bear it out.
pub fn transformed(case: &Case) -> Option<Confirmation> {
    let (unknown, own): (Name, Poly) = expanded(case)?;
    let own: Poly = own.monic();
    let degree: usize = own.degree();
    // In two terms, nothing is left to bear the number out.
    let terms: usize = own.coefficients().iter().filter(|c| !c.is_zero()).count();
    if degree < 3 || terms < 3 || case.context.role != Role::Derived {
        return None;
    }
    case.ledger
        .recent(DEEP_SOURCES)
        .filter(|pair| pair.1.degree() == degree)
        .find_map(|(_, source)| {
            let from: Poly = source.poly.working().monic();
            let shift: Rat = (own.coefficient(degree - 1) - from.coefficient(degree - 1))
                * Rat::new(1, degree as i64);
            let first: usize =
                (1..=degree).find(|down| !from.coefficient(degree - down).is_zero())?;
            let stretch: Option<Rat> = own
                .coefficient(degree - first)
                .over(&from.coefficient(degree - first))
                .and_then(|power| power.nth_root(first as u32));
            let doing: String = match stretch.filter(|by| own.scaled(by).monic() == from) {
                Some(by) => format!("multiplying the roots by {by}"),
                None => (from.shifted(&shift) == own)
                    .then(|| format!("diminishing the roots by {shift}"))?,
            };
            let text: String =
                format!("{doing} in the equation on line {}", case.line(source.span));
            Some((
                Step::new("substitution", None, text, source.span),
                format!("{} = 0", own.show(&unknown.to_string())),
            ))
        })
}

/// An equation of any form that has a root in common with the one before it.
pub fn with_shared_root(case: &Case) -> Option<Confirmation> {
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
    let (unknown, poly): (Name, Poly) =
        expanded(case).filter(|own| (1..=RECENT).contains(&own.1.degree()))?;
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

/// The statement as a polynomial in its one unknown, if it has two sides.
fn expanded(case: &Case) -> Option<(Name, Poly)> {
    let (unknown, [left, right]) = (shape::sole_unknown(case)?, &case.chain.members[..]) else {
        return None;
    };
    Some((
        unknown,
        polynomial::expand(case, left, Some(right), unknown)?,
    ))
}
