//! The approximate factor or root that a sentence speaks of, set beside the true one.

use super::Setting;
use super::roots::roots_of;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::tracked::Slot;
use crate::math::Number;
use crate::notation::{Expr, Name};
use crate::prose::assertions::{Assertion, Pointer, Quantity};
use crate::source::Span;

pub enum Approximant<'a> {
    Factor(&'a Equation),
    Root(Quantity),
}

/// The figures to which true roots are taken.
const FIGURES: usize = 24;

impl Approximant<'_> {
    pub fn span(&self) -> Span {
        match self {
            Approximant::Factor(equation) => equation.span,
            Approximant::Root(quantity) => quantity.span,
        }
    }

    /// Its roots, as recomputed and as the author rounded them.
    pub fn roots(&self) -> Vec<Vec<Number>> {
        match self {
            Approximant::Factor(equation) => [Slot::Rounded, Slot::Right]
                .into_iter()
                .filter_map(|slot| roots_of(equation, slot, FIGURES))
                .collect(),
            Approximant::Root(quantity) => vec![
                quantity
                    .values
                    .iter()
                    .filter_map(|value| value.finite().cloned())
                    .collect(),
            ],
        }
    }

    /// The decimals that it prints.
    pub fn places(&self, setting: &Setting) -> Option<u32> {
        match self {
            Approximant::Factor(equation) => {
                let members = &setting.statement(equation.span)?.chain()?.members;
                members.iter().filter_map(Expr::fewest_places).min()
            }
            Approximant::Root(quantity) => Some(quantity.places),
        }
    }
}

impl<'a> Setting<'a> {
    /// What the words point to, or else whichever of a factor and a decimal was written last.
    pub(super) fn approximant(
        &self,
        assertion: &Assertion,
        value: Option<&Quantity>,
    ) -> Option<Approximant<'_>> {
        let pointer = &assertion.subject.pointer;
        if let Some(named) = self.named(pointer).filter(|named| self.is_factor(named)) {
            return Some(Approximant::Factor(named));
        }
        if let Some(value) = value {
            return Some(Approximant::Root(value.clone()));
        }
        let latest = self
            .before(assertion.span)
            .next()
            .filter(|_| !self.has_left(assertion.span))?;
        let end = self
            .script
            .statements
            .partition_point(|placed| placed.statement.span.start < assertion.span.start);
        let since = self.script.statements[..end]
            .iter()
            .rev()
            .take(3)
            .take_while(|placed| placed.statement.span.start > latest.span.end);
        let mut decimals = since
            .filter_map(|placed| Quantity::result(&placed.statement))
            .filter(|quantity| quantity.places > 0);
        match decimals.next() {
            Some(decimal) => Some(Approximant::Root(decimal)),
            None if !self.is_factor(latest) => None,
            None if *pointer == Pointer::Former => self.earlier(latest).map(Approximant::Factor),
            None => Some(Approximant::Factor(latest)),
        }
    }

    /// The factor found before this one. A factor is often given in whole numbers and then in decimals.
    pub(super) fn earlier(&self, factor: &Equation) -> Option<&Equation> {
        let in_decimals =
            |equation: &Equation| Approximant::Factor(equation).places(self).is_some();
        let mut alike = self
            .before(factor.span)
            .filter(|other| other.unknown == factor.unknown && other.degree() == factor.degree())
            .peekable();
        alike.next_if(|other| in_decimals(factor) && !in_decimals(other));
        alike.next()
    }

    /// Whether an equation of a higher degree in its unknown went before it.
    fn is_factor(&self, equation: &Equation) -> bool {
        self.before(equation.span)
            .any(|other| other.unknown == equation.unknown && other.degree() > equation.degree())
    }

    /// The equations whose roots the approximant may be meant for.
    pub(super) fn originals(&self, approximant: &Approximant) -> Vec<&Equation> {
        let (unknown, degree): (Option<Name>, usize) = match approximant {
            Approximant::Factor(equation) => (Some(equation.unknown), equation.degree()),
            Approximant::Root(quantity) => (quantity.name, 0),
        };
        let is_original = |equation: &&Equation| {
            unknown.is_none_or(|unknown| unknown == equation.unknown)
                && equation.degree() > degree
                && equation.name.is_none_or(|_| self.is_vouched(equation))
                && !self.is_factor(equation)
        };
        self.before(approximant.span())
            .filter(is_original)
            .collect()
    }
}

/// For each approximate root, the nearest true one that is not yet taken.
pub fn partners(approximate: &[Number], original: &Equation, places: u32) -> Option<Vec<Number>> {
    let mut left = roots_of(original, Slot::Right, FIGURES.max(places as usize + 4))?;
    let mut take = |root: &Number| {
        let nearest = (0..left.len()).min_by_key(|at| (&left[*at] - root).norm().middle())?;
        Some(left.remove(nearest))
    };
    approximate.iter().map(&mut take).collect()
}
