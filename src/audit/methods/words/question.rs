//! Puts a claim, as a question, to each equation that it may be said of.

use super::{Setting, agrees, differs, unsure};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Standing};
use crate::audit::methods::tracked::Slot;
use crate::prose::assertions::{Assertion, Pointer};

/// What an equation has to say to an assertion.
pub struct Reply {
    /// `None` where the words can be taken either way.
    pub holds: Option<bool>,
    /// The fact, as a phrase: "3 real roots".
    pub fact: String,
}

impl Setting<'_> {
    /// The assertion is called false only if it is false of every equation that may be meant, and
    /// of any other that could be mistaken for them.
    pub(super) fn ask(
        &self,
        assertion: &Assertion,
        (kind, doing): (StepKind, &str),
        question: impl Fn(&Equation, Slot) -> Option<Reply>,
    ) -> Option<Opinion> {
        let meant = self.meant(assertion);
        let Some(likeliest) = meant.first().copied() else {
            let equation = &*self.distant(assertion)?;
            let answer = question(equation, Slot::Right)?;
            let step = self.step(kind, doing, equation);
            return (answer.holds == Some(true)).then(|| agrees(assertion, step, answer.fact));
        };
        let pointer = &assertion.subject.pointer;
        let rivals = self.rivals(assertion);
        let fact = |equation: &Equation, slot: Slot| {
            question(equation, slot)
                .filter(|answer| answer.holds == Some(true))
                .map(|answer| answer.fact)
        };
        // What is taken for granted of "the roots" picks out the equation that has them.
        let loose = rivals
            .iter()
            .filter(|_| !assertion.firm && *pointer != Pointer::Former);
        for equation in meant.iter().chain(loose) {
            let rounded = || {
                equation
                    .poly
                    .rounded
                    .as_ref()
                    .and_then(|_| fact(equation, Slot::Rounded))
            };
            if let Some(fact) = fact(equation, Slot::Right).or_else(rounded) {
                return Some(agrees(assertion, self.step(kind, doing, equation), fact));
            }
        }
        for equation in &meant {
            if let Some(fault) = equation.poly.fault()
                && let Some(fact) = fact(equation, Slot::Printed)
            {
                let step = self.step(kind, doing, equation);
                return Some(Opinion::follows(
                    assertion.span,
                    step,
                    fact,
                    Closeness::Agrees,
                    Standing::Repeats(fault),
                    0.0,
                ));
            }
        }
        let answer = question(likeliest, Slot::Right)?;
        let step = self.step(kind, doing, likeliest);
        let refutes = |equation: &&Equation| {
            question(equation, Slot::Right).is_some_and(|answer| answer.holds == Some(false))
        };
        let written = *pointer == Pointer::Written(likeliest.span)
            && likeliest.name.is_none_or(|it| it.primes == 0);
        let certain = assertion.firm
            && (written
                || (self.is_near() && meant.iter().all(|equation| self.is_vouched(equation))))
            && meant.iter().all(refutes)
            && rivals
                .iter()
                .all(|equation| fact(equation, Slot::Right).is_none());
        Some(if certain {
            let headline = format!("the equation has {}", answer.fact);
            differs(assertion, step, answer.fact, headline)
        } else {
            unsure(assertion, &step, &answer.fact)
        })
    }
}
