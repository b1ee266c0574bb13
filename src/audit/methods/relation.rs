//! Reads a substitution such as `x = y + 2`, and holds the way back to the way there.

use super::ledger::{Entry, Equation, Substitution};
use super::moves::{self, Move};
use super::opinion::{Opinion, Step};
use super::thresholds::{EXACT, SOURCES};
use super::tracked::Tracked;
use super::view::StatementView;
use crate::audit::kind::StepKind;
use crate::math::Poly;
use crate::notation::{Expr, Name, Ratio, Slip};

/// `None` unless each of two sides has one unknown of its own, and one is the example's.
pub fn judge(view: &StatementView) -> Option<Opinion> {
    let [left, right] = view.chain.members.as_slice() else {
        return None;
    };
    let ([first], [second]) = (&view.variables(left)[..], &view.variables(right)[..]) else {
        return None;
    };
    let (first, second) = (*first, *second);
    let (near, far) = (side(view, left, first)?, side(view, right, second)?);
    if first == second || !(view.ledger.is_unknown(first) || view.ledger.is_unknown(second)) {
        return None;
    }
    let mut map = solved(&near, &far).map(Tracked::plain);
    let mut opinion: Opinion = map
        .as_mut()
        .filter(|_| left.name().is_some())
        .and_then(|map| way_back(view, first, second, right, map))
        .unwrap_or_default();
    let back = solved(&far, &near).map(Tracked::plain);
    for (old, new, map) in [(second, first, back), (first, second, map)] {
        opinion.entries.extend(map.map(|map| {
            Entry::Substitution(Substitution {
                old,
                new,
                map,
                span: view.span(),
            })
        }));
    }
    Some(opinion)
}

pub fn same(a: &Ratio, b: &Ratio) -> bool {
    &a.above * &b.below == &b.above * &a.below
}

/// Judges `child = right`, whose `map` is in terms of `parent`, and mends the map if it is wrong.
fn way_back(
    view: &StatementView,
    child: Name,
    parent: Name,
    right: &Expr,
    map: &mut Tracked<Ratio>,
) -> Option<Opinion> {
    let (ways, step) = ways_back(view, child, parent)?;
    let shown = |map: &Ratio| format!("{child} = {}", moves::shown(map, parent));
    if let Some(way) = ways.iter().find(|way| same(way, &map.right)) {
        let mut opinion = Opinion::agrees(view.span(), step, shown(way), EXACT);
        opinion.finding.as_mut()?.is_stated = true;
        return Some(opinion);
    }
    let way = ways.first()?;
    let slips: Vec<Slip> = view
        .neighbours(right)
        .filter(|pair| side(view, &pair.0, parent).is_some_and(|map| same(&map, way)))
        .map(|pair| pair.1)
        .collect();
    // A letter that was an unknown before the way there may be substituted for afresh.
    let is_older = |(_, equation): (usize, &Equation)| {
        equation.unknown == child && step.rests_on.iter().all(|there| equation.span < *there)
    };
    if slips.is_empty() || view.ledger.recent(2 * SOURCES).any(is_older) {
        return None;
    }
    map.printed = Some((std::mem::replace(&mut map.right, way.clone()), view.id));
    let headline = format!("the way back is {}", shown(way));
    let mut opinion = Opinion::differs(view.span(), step, shown(way), headline, &[slips]);
    opinion.finding.as_mut()?.is_stated = true;
    Some(opinion)
}

fn side(view: &StatementView, expr: &Expr, unknown: Name) -> Option<Ratio> {
    let side = view
        .ledger
        .tracked(None, |scope| Ratio::of(expr, unknown, scope));
    Some(side?.working().clone())
}

/// `outer(inner(x))`, for an `outer` of the first degree above and below.
fn compose(outer: &Ratio, inner: &Ratio) -> Option<Ratio> {
    let part = |poly: &Poly| {
        &inner.above.times(&poly.coefficient(1)) + &inner.below.times(&poly.coefficient(0))
    };
    is_linear(outer).then(|| Ratio::new(part(&outer.above), part(&outer.below)))?
}

fn inverse(map: &Ratio) -> Option<Ratio> {
    let (above, below) = (&map.above, &map.below);
    is_linear(map).then(|| {
        Ratio::new(
            Poly::new(vec![-above.coefficient(0), below.coefficient(0)]),
            Poly::new(vec![above.coefficient(1), -below.coefficient(1)]),
        )
    })?
}

fn is_linear(map: &Ratio) -> bool {
    map.above.degree().max(map.below.degree()) == 1
}

/// The unknown of `own`, from `own = other`.
fn solved(own: &Ratio, other: &Ratio) -> Option<Ratio> {
    compose(&inverse(own)?, other)
}

/// If the work is now in `child`, which was brought in for `parent`: what `child` is in terms of
/// `parent`. There is one way more if the roots had been negated or inverted just before.
fn ways_back(view: &StatementView, child: Name, parent: Name) -> Option<(Vec<Ratio>, Step)> {
    let ledger = view.ledger;
    ledger
        .equations
        .last()
        .filter(|last| last.unknown == child && last.kind != StepKind::Given)?;
    let (equation, there) = ledger
        .recent(2 * SOURCES)
        .find_map(|(_, equation)| match equation.route.as_slice() {
            [Move::Substitute(by)] if by.new == child && equation.unknown == child => {
                Some((equation, by))
            }
            _ => None,
        })?;
    let back = inverse(&there.map.right).filter(|_| there.old == parent)?;
    let mut ways = vec![back.clone()];
    let before = &ledger.equations.get(equation.source?)?.route;
    let undone = |map: Ratio, step: &Move| match step {
        Move::Negate => Ratio::new(map.above.negated(), map.below.negated()),
        Move::Reverse => compose(&map, &Ratio::new(Poly::from_integers(&[1]), Poly::x())?),
        _ => None,
    };
    ways.extend(before.iter().rev().try_fold(back, undone));
    Some((
        ways,
        Step::new(
            StepKind::Substitution,
            None,
            format!("undoing the substitution on line {}", view.line(there.span)),
            there.span,
        ),
    ))
}
