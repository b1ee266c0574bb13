//! The text's own general equations, with the example's values put in. This checks a method for
//! which there is no engine.

use crate::audit::finding::Cause;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::{Entry, Formula};
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::offers::{FORMULA, conjugate};
use crate::audit::methods::opinion::{Opinion, Reservation, Step, Trust};
use crate::audit::methods::thresholds::{CLOSE_UNITS, RECENT, TELLING_FIGURES};
use crate::audit::methods::view::StatementView;
use crate::notation::{Expr, Ratio, Scope, edited, neighbours_of_kind};

pub struct OwnFormulas;

impl Method for OwnFormulas {
    /// A long value that its formula gives only with one slip undone shows that slip in the formula.
    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        let [letter, stated] = view.chain.members.as_array()?;
        let is_telling = stated.is_numerical() && stated.figures() >= 2 * TELLING_FIGURES;
        let name = letter.name().filter(|_| is_telling && !view.is_trial)?;
        let formula = view
            .formulas
            .defining(name)
            .next()
            .filter(|it| !it.right.holds(name))?;
        let stated = Scope {
            slack: CLOSE_UNITS,
            ..Scope::EMPTY
        }
        .value(stated)?;
        let gives = |expr: &Expr| {
            let value = view
                .ledger
                .tracked(Some(view.formulas), |scope| scope.value(expr))?;
            Some(value.slots().any(|it| it.1.meets(&stated)))
        };
        let signs = [Some(formula.right.clone()), conjugate(&formula.right)];
        if formula.right.has_double_sign()
            || signs.iter().flatten().any(|it| gives(it) != Some(false))
        {
            return None;
        }
        let mut mended = neighbours_of_kind(&formula.right, view.source(), &|_| true)
            .filter(|it| gives(&it.0) == Some(true));
        let (right, slip) = mended.next().filter(|_| mended.next().is_none())?;
        let text = format!("working back from line {}", view.line(view.span()));
        let step = Step::new(StepKind::Given, Some(FORMULA), text, view.span());
        let headline = format!("the formula has {}", slip.kind.described());
        let computed = edited(view.source(), formula.span, &slip.edits);
        let mut opinion = Opinion::differs(formula.span, step, computed, headline, &[vec![slip]]);
        let finding = opinion.finding.as_mut()?;
        (finding.is_stated, finding.witnesses) = (true, vec![view.span()]);
        let evidence = "the example is worked by the right formula, so the copy is at fault";
        finding.lay_on(Cause::Copy, evidence.into());
        opinion.doubt = Some(Reservation::Method(FORMULA));
        Some(opinion.with(Entry::Formula(Formula {
            right,
            ..formula.clone()
        })))
    }

    fn far_polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let is_cited = |formula: &Formula| view.cites(&formula.label);
        let in_unknown = || {
            view.formulas
                .recent()
                .filter(|formula| formula.right.is_zero() && formula.left.holds(wanted.unknown))
        };
        let cited = in_unknown().filter(|formula| is_cited(formula)).take(1);
        let filled = |formula: &Formula| -> Option<Candidate> {
            let poly = view.ledger.tracked(Some(view.formulas), |scope| {
                Ratio::equation(&formula.left, &formula.right, wanted.unknown, scope)
            })?;
            let text = format!(
                "putting the example's values in the equation on line {}",
                view.line(formula.span)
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
        if view.ledger.equations.is_empty() {
            return Vec::new();
        }
        cited
            .chain(in_unknown().take(RECENT / 2))
            .filter_map(filled)
            .collect()
    }
}
