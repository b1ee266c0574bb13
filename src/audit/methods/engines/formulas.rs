//! The text's own general equations, with the example's values put in. This checks a method for
//! which there is no engine.

use crate::audit::kind::StepKind;
use crate::audit::methods::case::{Case, Step, Trust};
use crate::audit::methods::ledger::Formula;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::offers::FORMULA;
use crate::audit::methods::thresholds::RECENT;
use crate::notation::Ratio;

pub struct OwnFormulas;

impl Method for OwnFormulas {
    fn far_polynomials(&self, case: &Case, wanted: &Wanted) -> Vec<Candidate> {
        let is_cited = |formula: &Formula| {
            formula
                .label
                .as_ref()
                .is_some_and(|label| case.context.references.contains(label))
        };
        let in_unknown = || {
            case.formulas
                .recent()
                .filter(|formula| formula.right.is_zero() && formula.left.holds(wanted.unknown))
        };
        let cited = in_unknown().filter(|formula| is_cited(formula)).take(1);
        let filled = |formula: &Formula| -> Option<Candidate> {
            let poly = case.ledger.tracked(Some(case.formulas), |scope| {
                Ratio::equation(&formula.left, &formula.right, wanted.unknown, scope)
            })?;
            let text = format!(
                "putting the example's values in the equation on line {}",
                case.line(formula.span)
            );
            let step = Step::new(StepKind::Substitution, Some(FORMULA), text, formula.span);
            Some(Candidate {
                trust: if is_cited(formula) {
                    Trust::Method(FORMULA)
                } else {
                    Trust::Guess
                },
                ..Candidate::new(poly, wanted.unknown, step)
            })
        };
        if case.ledger.equations.is_empty() {
            return Vec::new();
        }
        cited
            .chain(in_unknown().take(RECENT / 2))
            .filter_map(filled)
            .collect()
    }
}
