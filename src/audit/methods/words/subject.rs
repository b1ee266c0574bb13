//! Which equation a sentence speaks of, and whether that is certain enough to accuse it.

use super::Scene;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::thresholds::{QUIET_SENTENCES, SOURCES};
use crate::notation::{Name, Statement};
use crate::prose::Placed;
use crate::prose::assertions::{Assertion, Claim, Pointer, Quality};
use crate::source::Span;

/// After more sentences than this with nothing confirmed, "the equation" may be another.
const CERTAIN_SENTENCES: usize = 3;
/// How many of an example's latest equations a sentence may speak of.
const REMEMBERED: usize = 4 * SOURCES;

impl Scene<'_> {
    /// The equations that stand before the span, newest first, ending with the proposed one.
    pub(super) fn before(&self, span: Span) -> impl Iterator<Item = &Equation> {
        let equations = self.ledger.recent(REMEMBERED).map(|pair| pair.1);
        equations.filter(move |equation| equation.span.start < span.start && equation.degree() > 0)
    }

    /// The equation that a label or a formula names.
    pub(super) fn named(&self, pointer: &Pointer) -> Option<&Equation> {
        let mut equations = self.ledger.recent(REMEMBERED).map(|pair| pair.1);
        match pointer {
            Pointer::Label(label) => {
                equations.find(|equation| equation.label.as_ref() == Some(label))
            }
            Pointer::Written(span) => {
                let name = self.statement(*span)?.chain()?.members.first()?.name();
                equations.find(|equation| {
                    equation.span.overlaps(*span) || (name.is_some() && equation.name == name)
                })
            }
            _ => None,
        }
    }

    fn placed(&self, span: Span) -> Option<&Placed> {
        let statements: &[Placed] = &self.script.statements;
        statements.get(statements.partition_point(|placed| placed.statement.span.end <= span.start))
    }

    pub(super) fn statement(&self, span: Span) -> Option<&Statement> {
        self.placed(span).map(|placed| &placed.statement)
    }

    /// Whether the text has gone on from the example to other matter, or to an equation in letters.
    pub(super) fn has_left(&self, span: Span) -> bool {
        let last: usize = self
            .before(span)
            .next()
            .map_or(0, |equation| equation.span.end);
        let confirmed: usize = self
            .record
            .items
            .iter()
            .rev()
            .take(REMEMBERED)
            .find(|item| item.finding.verdict.is_sound())
            .map_or(0, |item| item.finding.span.end);
        let general = self
            .formulas
            .recent()
            .take_while(|formula| formula.span.start > last.max(confirmed));
        self.ledger.quiet > QUIET_SENTENCES
            || general
                .filter(|formula| formula.span.start < span.start)
                .any(|formula| formula.right.is_zero() && formula.left.names().len() > 1)
    }

    /// Whether its coefficients can be relied on: it was proposed, or has been derived.
    pub(super) fn is_vouched(&self, equation: &Equation) -> bool {
        let sentence =
            |equation: &Equation| self.placed(equation.span).map(|placed| placed.sentence);
        let with_first = |first: &Equation| {
            first.span == equation.span
                || (sentence(first) == sentence(equation)
                    && first.degree() == equation.degree()
                    && first.unknown == equation.unknown)
        };
        !equation.kind.is_empty() || self.ledger.equations.first().is_some_and(with_first)
    }

    pub(super) fn is_near(&self) -> bool {
        !self.fresh && self.ledger.quiet <= CERTAIN_SENTENCES
    }

    /// The equations that may be meant, the likeliest first.
    pub(super) fn meant(&self, assertion: &Assertion) -> Vec<&Equation> {
        let pointer: &Pointer = &assertion.subject.pointer;
        let proposed: Option<&Equation> = self.before(assertion.span).last();
        let unnamed = || {
            self.before(assertion.span)
                .filter(|equation| is_principal(equation))
        };
        let mut meant: Vec<&Equation> = match pointer {
            Pointer::Label(_) | Pointer::Written(_) => self.named(pointer).into_iter().collect(),
            _ if self.has_left(assertion.span) => Vec::new(),
            Pointer::Original => proposed.into_iter().collect(),
            Pointer::Latest => unnamed()
                .next()
                .or(proposed)
                .into_iter()
                .chain(self.before(assertion.span).next())
                .collect(),
            Pointer::Former => unnamed().take(2).collect(),
            Pointer::Unstated => proposed.into_iter().chain(unnamed().next()).collect(),
        };
        if let Some(degree) = assertion
            .subject
            .degree
            .filter(|degree| meant.iter().any(|equation| equation.degree() != *degree))
        {
            meant = unnamed()
                .find(|equation| equation.degree() == degree)
                .into_iter()
                .collect();
        }
        if assertion.subject.unknown.is_some() {
            meant.retain(|equation| is_in_unknown(assertion, equation));
        }
        meant.dedup_by_key(|equation| equation.span);
        meant
    }

    /// The equations that could be mistaken for those, where the words do not name one.
    pub(super) fn rivals(&self, assertion: &Assertion) -> Vec<&Equation> {
        if assertion.subject.pointer.is_explicit() {
            return Vec::new();
        }
        self.before(assertion.span)
            .filter(|equation| is_principal(equation) && is_in_unknown(assertion, equation))
            .collect()
    }

    /// The last equation, which words with figures in them may go back to. It never accuses.
    pub(super) fn left_behind(&self, assertion: &Assertion) -> Option<&Equation> {
        let has_figures: bool = match &assertion.claim {
            Claim::Count(_, qualities) => qualities.iter().filter(|it| it.is_bound()).count() > 1,
            Claim::Every(_, qualities) => qualities.iter().any(Quality::is_bound),
            Claim::Roots(_) | Claim::Division(_) => true,
            // With no equation of its own, an example can only be going on with the last.
            Claim::NoRoots(_) => self.ledger.equations.is_empty(),
            _ => false,
        };
        let equation: &Equation = self
            .before(assertion.span)
            .last()
            .or(self.ledger.earlier.as_ref())?;
        let fits: bool = match &assertion.subject.pointer {
            Pointer::Written(_) => false,
            Pointer::Label(label) => equation.label.as_ref() == Some(label),
            _ => true,
        };
        (has_figures && fits && is_in_unknown(assertion, equation)).then_some(equation)
    }
}

/// Whether it is an equation of the work, and no derivative or remainder that was given a name.
fn is_principal(equation: &Equation) -> bool {
    equation
        .name
        .is_none_or(|name| ['f', 'F', 'φ'].map(Name::of).contains(&name))
}

fn is_in_unknown(assertion: &Assertion, equation: &Equation) -> bool {
    assertion
        .subject
        .unknown
        .is_none_or(|unknown| unknown == equation.unknown)
}
