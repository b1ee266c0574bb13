//! Reads a statement as a polynomial in one unknown, perhaps with a name.

use crate::audit::methods::thresholds::SOURCES;
use crate::audit::methods::view::StatementView;
use crate::notation::{Expr, Kind, Name};

/// A polynomial claim, in the parts that were printed.
pub struct Sides<'a> {
    pub unknown: Name,
    pub left: &'a Expr,
    /// Absent where the polynomial stands alone or is only given a name.
    pub right: Option<&'a Expr>,
    pub name: Option<Name>,
}

pub fn sides<'a>(view: &StatementView<'a>) -> Option<Sides<'a>> {
    let members = &view.chain.members;
    let named = members
        .iter()
        .enumerate()
        .filter(|_| members.len() > 1)
        .find_map(|(at, member)| Some((at, name(view, member)?)));
    let rest: Vec<&'a Expr> = members
        .iter()
        .enumerate()
        .filter(|(at, _)| named.is_none_or(|named| named.0 != *at))
        .map(|pair| pair.1)
        .collect();
    let name = named.map(|named| named.1);
    let mut unknowns: Vec<Name> = rest
        .iter()
        .flat_map(|member| view.variables(member))
        .collect();
    unknowns.sort();
    unknowns.dedup();
    if unknowns.is_empty() && rest.len() == 2 && rest[1].is_zero() {
        // An equation may be in a letter that has had a value before.
        unknowns = rest[0].names();
    }
    let kin = |name: Name| {
        view.ledger
            .recent(SOURCES)
            .find(|pair| pair.1.name.is_some_and(|other| other.letter == name.letter))
    };
    let unknown = match (unknowns.as_slice(), name) {
        ([unknown], _) => *unknown,
        ([], Some(name))
            if rest.len() == 1 && name != Name::of(name.letter) && !rest[0].is_zero() =>
        {
            kin(name)?.1.unknown
        }
        _ => return None,
    };
    let is_value = |member: &&Expr| member.name() == Some(unknown);
    let solved = rest.iter().any(is_value)
        && rest.iter().filter(|member| member.holds(unknown)).count() == 1;
    if solved || view.chain.continued || members.iter().any(Expr::has_etc) {
        return None;
    }
    match rest.as_slice() {
        [left] => Some(Sides {
            unknown,
            left,
            right: None,
            name,
        }),
        [left, right] if name.is_none() || right.is_zero() => Some(Sides {
            unknown,
            left,
            right: Some(right),
            name,
        }),
        [left, _, right] if right.is_zero() => Some(Sides {
            unknown,
            left,
            right: Some(right),
            name,
        }),
        _ => None,
    }
}

/// The name that a member gives to a polynomial: `f(x)`, or a capital.
fn name(view: &StatementView, member: &Expr) -> Option<Name> {
    match &member.kind {
        // After `a = 2`, `f(a)` is a value.
        Kind::Call(name, argument) => {
            let at = argument.name()?;
            (view.ledger.is_unknown(at) || view.ledger.value(at).is_none()).then_some(*name)
        }
        Kind::Symbol(name, _) if is_function(view, *name) && !view.ledger.is_unknown(*name) => {
            let repeated = view
                .chain
                .members
                .iter()
                .filter(|other| other.holds(*name))
                .count()
                > 1;
            (!repeated).then_some(*name)
        }
        _ => None,
    }
}

/// A capital may name a polynomial. So may an `f`, if it has a mark or is set equal to powers.
fn is_function(view: &StatementView, name: Name) -> bool {
    let has_power = |member: &Expr| member.any(&|kind| matches!(kind, Kind::Power(..)));
    name.letter.is_uppercase()
        || name.letter == 'f' && (name != Name::of('f') || view.chain.members.iter().any(has_power))
}
