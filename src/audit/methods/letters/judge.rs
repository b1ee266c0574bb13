//! Decides whether one equality follows from what went before, or is one slip from doing so.

use std::rc::Rc;

use super::equality::Equality;
use super::grounds::Grounds;
use super::samples::Samples;
use super::slips::{self, MendedEquality};
use super::statements::FullStatement;
use super::thresholds::{SMALLEST, TELLING_SIZE};
use super::tree;
use super::world::Meaning;
use crate::notation::{Expr, Kind, Name, Slip, SlipKind};
use crate::prose::Role;
use crate::source::Span;

/// Why a statement is true.
#[derive(Clone)]
pub struct Justification {
    /// The earlier equations that it needs.
    pub premises: Vec<Span>,
    /// It needs the definitions.
    pub defined: bool,
    /// It needs letters that were said to vanish.
    pub vanishing: bool,
    /// It needs the general equation that stands here.
    pub model: Option<Span>,
    /// The function of that equation's roots which satisfies it.
    pub satisfied_by: Option<&'static str>,
}

pub enum Judgement {
    Follows(Justification),
    /// The mended form, every slip that would account for the printed one, and why the first is true.
    Slipped(Box<Equality>, Vec<Slip>, Justification),
    Undecided,
}

impl Justification {
    pub fn by(premises: Vec<Span>, defined: bool) -> Justification {
        Justification {
            premises,
            defined,
            vanishing: false,
            model: None,
            satisfied_by: None,
        }
    }

    pub fn is_identity(&self) -> bool {
        self.premises.is_empty() && !self.defined && !self.vanishing
    }

    fn of(samples: &Samples, grounds: &Grounds, claim: &Equality) -> Justification {
        let base = claim
            .names()
            .into_iter()
            .filter_map(|name| grounds.world.base_of(name))
            .max_by_key(|base| base.span)
            .filter(|_| {
                samples.defined && samples.comparison.is_none() && is_modelled(grounds, claim)
            });
        Justification {
            premises: samples
                .premises
                .iter()
                .map(|premise| premise.span())
                .collect(),
            defined: samples.defined,
            vanishing: samples.vanishing,
            model: base.map(|base| base.span),
            satisfied_by: None,
        }
    }
}

/// `ahead` opens with the statement that holds the claim. `lively` says that the general equation has lately been borne out.
pub fn judge(
    grounds: &Grounds,
    ahead: &[FullStatement],
    claim: &Equality,
    source: &str,
    lively: bool,
) -> Judgement {
    let Some(statement) = ahead.first() else {
        return Judgement::Undecided;
    };
    let mut sample_sets = grounds.sample_sets(claim);
    let mut failed: Vec<bool> = Vec::new();
    for samples in &mut sample_sets {
        match samples.holds(claim) {
            Some(true) if !is_modelled(grounds, claim) && samples.is_degenerate(claim) => {
                failed.push(false)
            }
            Some(true) => return Judgement::Follows(Justification::of(samples, grounds, claim)),
            outcome => failed.push(outcome.is_some()),
        }
    }
    if let Some(fact) = grounds.expanded_by(claim) {
        return Judgement::Follows(Justification::by(vec![fact.span()], true));
    }
    if let Some(fact) = grounds.instance_of(claim) {
        return Judgement::Follows(Justification::by(vec![fact.span()], false));
    }
    if let Some((model, function)) = super::resolvents::proof(&grounds.world, claim, ahead) {
        return Judgement::Follows(Justification {
            model: Some(model),
            satisfied_by: Some(function),
            ..Justification::by(Vec::new(), true)
        });
    }
    let modelled = lively && is_modelled(grounds, claim);
    let telling = claim.size() >= TELLING_SIZE;
    let identical = telling && statement.role == Role::Derived && is_expansion(claim);
    // No one supposes a long formula that is within one slip of a true one.
    let asserted = statement.asserted || (modelled && telling && statement.role == Role::Supposed);
    if !asserted || claim.size() < SMALLEST || !failed.contains(&true) {
        return Judgement::Undecided;
    }
    // Sister formulas differ in a sign, a figure or a subscript, so these need firmer ground.
    let wanted = |kind: SlipKind| modelled || identical || kind.is_of_reading();
    let mut neighbours = slips::neighbours(claim, source, &wanted);
    neighbours.retain(|mended| modelled || identical || is_misreading(grounds, claim, mended));
    for (samples, _) in sample_sets.iter_mut().zip(failed).filter(|pair| pair.1) {
        let unaided = samples.premises.is_empty();
        let is_sure = samples.premises.iter().all(|it| it.proved);
        let firm = unaided && if samples.defined { modelled } else { identical };
        let allowed = |mended: &&MendedEquality| {
            // Of two bare statements that differ in a letter, nothing shows which is the wrong one.
            let relettered = mended.slip.kind == SlipKind::LookAlike
                && mended.slip.edits.iter().any(|edit| edit.text != "1");
            firm || (is_misreading(grounds, claim, mended) && (is_sure || !relettered))
        };
        let mut found = slips::holding(samples, neighbours.iter().filter(allowed));
        // Of two readings that would do, the text may go on to print one.
        let is_printed = |it: &&MendedEquality| {
            ahead
                .iter()
                .flat_map(|statement| &statement.links)
                .any(|link| link.is_like(&it.equality))
        };
        if found.iter().any(is_printed) {
            found.retain(is_printed);
        }
        if let Some(first) = found.first() {
            let slips: Vec<Slip> = found.iter().map(|mended| mended.slip.clone()).collect();
            return Judgement::Slipped(
                Box::new(first.equality.clone()),
                slips,
                Justification::of(samples, grounds, &first.equality),
            );
        }
    }
    Judgement::Undecided
}

/// Whether a slip is one that cannot have made a sister formula out of this one.
fn is_misreading(grounds: &Grounds, claim: &Equality, mended: &MendedEquality) -> bool {
    match mended.slip.kind {
        SlipKind::Subscript => mended.equality.size() < claim.size(),
        SlipKind::LookAlike | SlipKind::RadicalBar => claim.size() > SMALLEST,
        SlipKind::Exponent if has_defined_exponent(grounds, claim) => true,
        SlipKind::Exponent if mended.slip.edits.iter().any(|edit| edit.text == "1") => false,
        SlipKind::Exponent => {
            let sister = |fact: &Rc<Equality>| !fact.proved && fact.is_like(&mended.equality);
            claim.size() >= TELLING_SIZE && !grounds.facts.iter().any(sister)
        }
        _ => false,
    }
}

/// Whether the general equation settles every letter but a variable, and the claim defines none.
pub fn is_modelled(grounds: &Grounds, claim: &Equality) -> bool {
    let world = &grounds.world;
    let names = claim.names();
    let is_source = |name: Name| {
        world
            .rules
            .values()
            .any(|rule| matches!(rule, Meaning::Inverse(other) if *other == tree::family(name)))
    };
    let loose = names.iter().filter(|&&name| {
        !world.is_settled(name) && !world.wholes.contains(&name) && !is_source(name)
    });
    let defines = claim
        .subject()
        .and_then(|pair| pair.0.name())
        .is_some_and(|name| !world.is_settled(name) && !is_source(name));
    !defines
        && loose.count() <= usize::from(claim.open)
        && names.iter().any(|&name| world.is_settled(name))
}

/// Whether both sides are worked expressions in the same letters, as those of an identity are.
fn is_expansion(claim: &Equality) -> bool {
    let bracketed = |side: &Expr| side.any(&|kind| matches!(kind, Kind::Group(_)));
    tree::letters(&claim.left) == tree::letters(&claim.right)
        && claim.names().len() > 1
        && claim.subject().is_none()
        && (bracketed(&claim.left) || bracketed(&claim.right))
}

/// An exponent that the text has defined as something else cannot be a generalisation.
fn has_defined_exponent(grounds: &Grounds, claim: &Equality) -> bool {
    let defined = |exponent: &Expr| {
        exponent
            .name()
            .is_some_and(|name| matches!(grounds.world.rule(name), Some(Meaning::Formula(_))))
    };
    claim
        .right
        .any(&|kind| matches!(kind, Kind::Power(_, exponent) if defined(exponent)))
}
