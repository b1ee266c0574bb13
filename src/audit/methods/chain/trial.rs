//! Sets each value that a chain may have been meant to have against its members.

use super::{ChainClaim, Member, real};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Step, Trust};
use crate::audit::methods::thresholds::CLOSE_UNITS;
use crate::audit::methods::tracked::Slot;
use crate::math::{Rat, Real};
use crate::notation::{Expr, Function, Kind, Scope, Value};

/// A value that all the members may have been meant to have, and how near each comes.
pub(super) struct Trial {
    pub offer: Offer,
    /// The member that it was taken from, if nothing outside the chain offered it.
    pub member: Option<usize>,
    pub slot: Slot,
    pub nearness: Vec<Closeness>,
}

impl Trial {
    pub fn worst(&self) -> Closeness {
        self.nearness
            .iter()
            .copied()
            .max()
            .unwrap_or(Closeness::Differs)
    }

    pub fn target(&self) -> &Value {
        self.offer.value.get(self.slot)
    }

    pub fn sound(&self) -> usize {
        self.nearness
            .iter()
            .filter(|nearness| **nearness != Closeness::Differs)
            .count()
    }
}

impl ChainClaim<'_> {
    pub(super) fn trials(&self, offers: Vec<Offer>) -> Vec<Trial> {
        let own = self.members.iter().enumerate().map(|(at, member)| {
            let text = format!("computing {}", self.view.document.quote(member.expr.span));
            let rests_on = member
                .expr
                .names()
                .into_iter()
                .filter_map(|name| Some(self.view.ledger.named(name)?.span))
                .collect();
            (
                Offer::new(
                    member.value.clone(),
                    Step {
                        kind: StepKind::Arithmetic,
                        method: None,
                        text,
                        rests_on,
                    },
                    Trust::Guess,
                ),
                Some(at),
            )
        });
        let mut trials: Vec<Trial> = Vec::new();
        for (offer, member) in offers.into_iter().map(|offer| (offer, None)).chain(own) {
            let tracks = || {
                self.members
                    .iter()
                    .map(|member| &member.value)
                    .chain([&offer.value])
            };
            let slots = [
                (Slot::Rounded, tracks().any(|value| value.rounded.is_some())),
                (Slot::Right, true),
                (Slot::Printed, tracks().any(|value| value.printed.is_some())),
            ];
            for (slot, _) in slots.into_iter().filter(|slot| slot.1) {
                let nearness: Vec<Closeness> = self
                    .members
                    .iter()
                    .map(|member| self.nearness(member, slot, offer.value.get(slot)))
                    .collect();
                trials.push(Trial {
                    offer: offer.clone(),
                    member,
                    slot,
                    nearness,
                });
            }
        }
        trials
    }

    pub(super) fn nearness(&self, member: &Member, slot: Slot, target: &Value) -> Closeness {
        // Every member is compared with every other, mostly without arithmetic.
        crate::math::budget::spend(16);
        if let Some(figure) = &member.figure {
            let Some(real) = real(target) else {
                return Closeness::Differs;
            };
            let unit = Rat::pow10(-(figure.places() as i32));
            return if self.nearly
                && figure.numeral().is_some()
                && figure::within(&figure.value, &unit, real)
            {
                Closeness::Agrees
            } else {
                figure::compare(figure, real)
            };
        }
        // An arc is known from its tangent only up to half a turn.
        let turned = || {
            let half_turn = |value: &Real| value + &Real::from(Rat::from(180));
            matches!(member.expr.kind, Kind::Function(Function::Arctan, _))
                && real(member.value.get(slot))
                    .is_some_and(|arc| target.meets(&half_turn(arc).into()))
        };
        if member.value.get(slot).meets(target) || turned() {
            Closeness::Agrees
        } else {
            self.loosely(member.expr, slot, target)
        }
    }

    /// How near an expression comes if its long decimals were rounded.
    pub(super) fn loosely(&self, expr: &Expr, slot: Slot, target: &Value) -> Closeness {
        let meets = |slack: u32| {
            self.view
                .ledger
                .tracked(None, |scope| Scope { slack, ..*scope }.value(expr))
                .is_some_and(|value| value.get(slot).meets(target))
        };
        let rounded =
            expr.any(&|kind| matches!(kind, Kind::Numeral(numeral) if numeral.places > 0));
        match () {
            () if !rounded || !meets(CLOSE_UNITS) => Closeness::Differs,
            () if meets(1) => Closeness::Agrees,
            () => Closeness::Close,
        }
    }
}
