//! Tells what kind of claim a statement is, and sends it to the judge of that kind.

use std::cell::OnceCell;

use super::ledger::{Aside, Entry, Formula};
use super::list::METHODS;
use super::opinion::Opinion;
use super::thresholds::DERIVED_MISS;
use super::view::StatementView;
use super::{chain, list, polynomial, relation};
use crate::audit::finding::{Cause, Verdict};
use crate::notation::{self, Chain, Expr, Kind, Name, Ratio, Scope, Slip};

pub fn judge(view: &StatementView) -> Opinion {
    let members: &[Expr] = &view.chain.members;
    if members.len() > 1 && !view.chain.is_equality() {
        return Opinion::default();
    }
    if let Some(opinion) = METHODS.iter().find_map(|method| method.statement(view)) {
        return opinion;
    }
    if let Some(sides) = polynomial::sides(view) {
        let opinion = polynomial::judge(view, &sides).unwrap_or_else(|| condition(view));
        return match Ratio::of(sides.left, sides.unknown, &Scope::EMPTY)
            .filter(|_| members.len() == 1)
        {
            Some(ratio) => opinion.with(Entry::Aside(Aside {
                unknown: sides.unknown,
                ratio,
                span: view.span(),
            })),
            None => opinion,
        };
    }
    let mut opinion = relation::judge(view).unwrap_or_else(|| chain::judge(view, list::values));
    if let [left, .., right] = members
        && !opinion.is_sound()
        && view
            .chain
            .names()
            .into_iter()
            .filter(|name| !view.ledger.is_constant(*name))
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
                label: view.placed.label.clone(),
                span: view.span(),
            })
        }));
    }
    opinion
}

/// The one letter of an equation that does more than give that letter a value.
fn sole_unknown(view: &StatementView) -> Option<Name> {
    let mut unknowns: Vec<Name> = view
        .chain
        .members
        .iter()
        .flat_map(|member| view.variables(member))
        .collect();
    let mentions = unknowns.len();
    unknowns.dedup();
    let [unknown] = unknowns[..] else {
        return None;
    };
    let solved = mentions == 1
        && view
            .chain
            .members
            .iter()
            .any(|member| member.name().is_some());
    let calls = |member: &Expr| member.any(&|kind| matches!(kind, Kind::Call(..)));
    (view.chain.is_equality() && !solved && !view.chain.members.iter().any(calls))
        .then_some(unknown)
}

/// An equation with the unknown under a radical sign is noted, for what follows comes from it.
fn condition(view: &StatementView) -> Opinion {
    let is_surd = |kind: &Kind| matches!(kind, Kind::Root(_, radicand) if radicand.names().into_iter().any(|name| name != Name::of('i')));
    let irrational = view.chain.members.iter().any(|member| member.any(&is_surd));
    match sole_unknown(view).filter(|_| irrational) {
        Some(_) => Opinion::default().with(Entry::Condition(view.span())),
        None => chain::judge(view, list::values),
    }
}

/// The fault in a statement that holds only once a hyphen is read as a decimal point.
pub fn with_hyphens_as_points(view: &StatementView) -> Option<Opinion> {
    let holds = |(chain, slip): (Chain, Slip)| {
        let opinion = judge(&StatementView {
            chain: &chain,
            is_trial: true,
            ..*view
        });
        (opinion.is_sound() && opinion.weight > DERIVED_MISS).then_some((opinion, slip))
    };
    let (mut opinion, slip) = notation::pointed(view.chain, view.point())
        .into_iter()
        .find_map(holds)?;
    let finding = opinion.finding.as_mut()?;
    (finding.verdict, finding.cause) = (Verdict::Differs, Some(Cause::Undetermined));
    finding.headline = Some("a hyphen stands for the decimal point".into());
    finding.marks = slip.edits.iter().map(|edit| edit.span).collect();
    (finding.repair, opinion.slips) = (slip.edits, vec![slip.kind]);
    Some(opinion)
}
