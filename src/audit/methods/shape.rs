//! Tells what kind of claim a statement is, and sends it to the judge of that kind.

use std::cell::OnceCell;

use super::case::{Case, Opinion};
use super::ledger::{Aside, Entry, Formula};
use super::thresholds::DERIVED_MISS;
use super::{chain, engines, polynomial, relation};
use crate::audit::finding::{Cause, Verdict};
use crate::notation::{self, Chain, Expr, Kind, Name, Ratio, Scope, Slip};

/// A polynomial claim, in the parts that were printed.
pub struct Sides<'a> {
    pub unknown: Name,
    pub left: &'a Expr,
    /// Absent where the polynomial stands alone or is only given a name.
    pub right: Option<&'a Expr>,
    pub name: Option<Name>,
}

pub fn judge(case: &Case) -> Opinion {
    let members: &[Expr] = &case.chain.members;
    if members.len() > 1 && !case.chain.is_equality() {
        return Opinion::default();
    }
    if let Some(opinion) = engines::judge(case) {
        return opinion;
    }
    if let Some(sides) = sides(case) {
        let opinion = polynomial::judge(case, &sides).unwrap_or_else(|| condition(case));
        return match Ratio::of(sides.left, sides.unknown, &Scope::EMPTY)
            .filter(|_| members.len() == 1)
        {
            Some(ratio) => opinion.with(Entry::Aside(Aside {
                unknown: sides.unknown,
                ratio,
                span: case.span(),
            })),
            None => opinion,
        };
    }
    let mut opinion = relation::judge(case).unwrap_or_else(|| chain::judge(case));
    if let [left, .., right] = members
        && !opinion.is_sound()
        && case
            .chain
            .names()
            .into_iter()
            .filter(|name| !case.ledger.is_constant(*name))
            .count()
            > 1
        && (left.name().is_none() || !right.is_numerical())
    {
        let rights = members[1..]
            .iter()
            .filter(|right| left.name().is_none() || !right.is_numerical());
        opinion.entries.extend(rights.map(|right| {
            Entry::Formula(Formula {
                left: left.clone(),
                right: right.clone(),
                form: OnceCell::new(),
                label: case.placed.label.clone(),
                span: case.span(),
            })
        }));
    }
    opinion
}

/// The one letter of an equation that does more than give that letter a value.
pub fn sole_unknown(case: &Case) -> Option<Name> {
    let mut unknowns: Vec<Name> = case
        .chain
        .members
        .iter()
        .flat_map(|member| variables(case, member))
        .collect();
    let mentions = unknowns.len();
    unknowns.dedup();
    let [unknown] = unknowns[..] else {
        return None;
    };
    let solved = mentions == 1
        && case
            .chain
            .members
            .iter()
            .any(|member| member.name().is_some());
    let calls = |member: &Expr| member.any(&|kind| matches!(kind, Kind::Call(..)));
    (case.chain.is_equality() && !solved && !case.chain.members.iter().any(calls))
        .then_some(unknown)
}

/// An equation with the unknown under a radical sign is noted, for what follows comes from it.
fn condition(case: &Case) -> Opinion {
    let is_surd = |kind: &Kind| matches!(kind, Kind::Root(_, radicand) if radicand.names().into_iter().any(|name| name != Name::of('i')));
    let irrational = case.chain.members.iter().any(|member| member.any(&is_surd));
    match sole_unknown(case).filter(|_| irrational) {
        Some(_) => Opinion::default().with(Entry::Condition(case.span())),
        None => chain::judge(case),
    }
}

/// The fault in a statement that holds only once a hyphen is read as a decimal point.
pub fn with_hyphens_as_points(case: &Case) -> Option<Opinion> {
    let holds = |(chain, slip): (Chain, Slip)| {
        let opinion = judge(&Case {
            chain: &chain,
            is_trial: true,
            ..*case
        });
        (opinion.is_sound() && opinion.weight > DERIVED_MISS).then_some((opinion, slip))
    };
    let (mut opinion, slip) = notation::pointed(case.chain, case.point())
        .into_iter()
        .find_map(holds)?;
    let finding = opinion.finding.as_mut()?;
    (finding.verdict, finding.cause) = (Verdict::Differs, Some(Cause::Undetermined));
    finding.headline = Some("a hyphen stands for the decimal point".into());
    finding.marks = slip.edits.iter().map(|edit| edit.span).collect();
    (finding.repair, opinion.slips) = (slip.edits, vec![slip.kind]);
    Some(opinion)
}

/// The letters of an expression that are not constants of the example.
pub fn variables(case: &Case, expr: &Expr) -> Vec<Name> {
    let is_variable = |name: &Name| {
        case.ledger.is_unknown(*name)
            || (case.ledger.value(*name).is_none() && *name != Name::of('i'))
    };
    let mut names = expr.names();
    names.retain(is_variable);
    names
}

fn sides<'a>(case: &Case<'a>) -> Option<Sides<'a>> {
    let members = &case.chain.members;
    let named = members
        .iter()
        .enumerate()
        .filter(|_| members.len() > 1)
        .find_map(|(at, member)| Some((at, name(case, member)?)));
    let rest: Vec<&'a Expr> = members
        .iter()
        .enumerate()
        .filter(|(at, _)| named.is_none_or(|named| named.0 != *at))
        .map(|pair| pair.1)
        .collect();
    let name = named.map(|named| named.1);
    let mut unknowns: Vec<Name> = rest
        .iter()
        .flat_map(|member| variables(case, member))
        .collect();
    unknowns.sort();
    unknowns.dedup();
    if unknowns.is_empty() && rest.len() == 2 && rest[1].is_zero() {
        // An equation may be in a letter that has had a value before.
        unknowns = rest[0].names();
    }
    let kin = |name: Name| {
        case.ledger
            .recent(super::thresholds::SOURCES)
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
    if solved || case.chain.continued || members.iter().any(Expr::has_etc) {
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
fn name(case: &Case, member: &Expr) -> Option<Name> {
    match &member.kind {
        // After `a = 2`, `f(a)` is a value.
        Kind::Call(name, argument) => {
            let at = argument.name()?;
            (case.ledger.is_unknown(at) || case.ledger.value(at).is_none()).then_some(*name)
        }
        Kind::Symbol(name, _) if is_function(case, *name) && !case.ledger.is_unknown(*name) => {
            let repeated = case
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
fn is_function(case: &Case, name: Name) -> bool {
    let has_power = |member: &Expr| member.any(&|kind| matches!(kind, Kind::Power(..)));
    name.letter.is_uppercase()
        || name.letter == 'f' && (name != Name::of('f') || case.chain.members.iter().any(has_power))
}
