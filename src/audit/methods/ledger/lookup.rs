//! Computes with the values that the ledger gives to letters, as printed and as recomputed.

use std::cell::Cell;

use super::form::GeneralForm;
use super::{Equation, Formula, Formulas, Ledger};
use crate::audit::methods::tracked::{Slot, Tracked};
use crate::math::{Number, Rat};
use crate::notation::{Expr, Index, Name, Scope, Value};

impl Formulas {
    /// The coefficient for which the letter stands in the latest general equation of the same degree.
    pub fn coefficient(
        &self,
        equation: &Equation,
        name: Name,
    ) -> Option<(Tracked<Value>, &Formula)> {
        let mut general = self.recent().filter(|formula| formula.right.is_zero());
        general.find_map(|formula| {
            let form = formula.form.get_or_init(|| GeneralForm::of(&formula.left));
            let form = form.as_ref().filter(|it| it.fits(&equation.poly.right))?;
            let value = equation
                .poly
                .map(|poly| Some(form.coefficient(poly, name)?.into()));
            Some((value?, formula))
        })
    }
}

impl Ledger {
    /// Computes something from the letters' values, once for each slot that any of them has.
    /// A letter with no value is computed from its definition, if `formulas` are given.
    pub fn tracked<T>(
        &self,
        formulas: Option<&Formulas>,
        compute: impl Fn(&Scope) -> Option<T>,
    ) -> Option<Tracked<T>> {
        let reader = Lookup {
            ledger: self,
            formulas,
            rounded: Cell::new(false),
            fault: Cell::new(None),
        };
        let right = reader.run(Slot::Right, 0, &compute)?;
        Some(Tracked {
            right,
            rounded: reader
                .rounded
                .get()
                .then(|| reader.run(Slot::Rounded, 0, &compute))
                .flatten(),
            printed: reader
                .fault
                .get()
                .and_then(|fault| Some((reader.run(Slot::Printed, 0, &compute)?, fault))),
        })
    }
}

/// Looks letters up, and notes which slots they have.
struct Lookup<'a> {
    ledger: &'a Ledger,
    formulas: Option<&'a Formulas>,
    rounded: Cell<bool>,
    fault: Cell<Option<usize>>,
}

impl Lookup<'_> {
    /// How many definitions may stand within one another.
    const DEPTH: usize = 2;

    fn run<T>(&self, slot: Slot, depth: usize, compute: &dyn Fn(&Scope) -> Option<T>) -> Option<T> {
        let letter = |name: Name, index: Option<&Expr>| self.letter(name, index, slot, depth);
        let call = |name: Name, at: &Number| {
            Some(self.read(&self.ledger.function(name)?, slot).at_number(at))
        };
        compute(&Scope {
            letter: &letter,
            call: &call,
            ..Scope::EMPTY
        })
    }

    fn letter(&self, name: Name, index: Option<&Expr>, slot: Slot, depth: usize) -> Option<Value> {
        let name = match (name.index, index, &self.ledger.series) {
            // In `a_{m-1}`, m is the highest subscript that was last mentioned.
            (Index::General(_), Some(index), Some(series)) if self.formulas.is_some() => {
                let highest =
                    |_: Name, _: Option<&Expr>| Some(Rat::from(series.highest as i64).into());
                name.indexed(
                    u32::try_from(
                        Scope {
                            letter: &highest,
                            ..Scope::EMPTY
                        }
                        .rational(index)?
                        .to_i64()?,
                    )
                    .ok()?,
                )
            }
            _ => name,
        };
        if let Some(value) = self.ledger.value(name) {
            return Some(self.read(&value, slot).clone());
        }
        let formulas = self.formulas.filter(|_| depth <= Self::DEPTH)?;
        let definition = formulas.defining(name).next();
        let coefficient = self
            .ledger
            .equations
            .first()
            .and_then(|proposed| formulas.coefficient(proposed, name));
        let defined = || {
            self.run(slot, depth + 1, &|scope| {
                scope.value(&definition.filter(|_| depth < Self::DEPTH)?.right)
            })
        };
        match coefficient {
            Some((value, _)) => Some(self.read(&value, slot).clone()),
            None => defined(),
        }
    }

    fn read<'t, T>(&self, tracked: &'t Tracked<T>, slot: Slot) -> &'t T {
        self.rounded
            .set(self.rounded.get() || tracked.rounded.is_some());
        self.fault.set(self.fault.get().max(tracked.fault()));
        tracked.get(slot)
    }
}
