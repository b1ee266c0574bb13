//! What a method sees of a statement: its reading, the words around it, and the example so far.

use super::ledger::{Equation, Formulas, Ledger};
use super::opinion::Step;
use crate::audit::kind::StepKind;
use crate::notation::{Chain, Expr, Name, Slip, neighbours};
use crate::prose::{Context, Placed};
use crate::source::{Document, Span};

pub struct StatementView<'a> {
    pub document: &'a Document,
    pub ledger: &'a Ledger,
    pub formulas: &'a Formulas,
    pub placed: &'a Placed,
    /// The reading that is being tried.
    pub chain: &'a Chain,
    pub context: &'a Context,
    /// The statements that precede it, and those that follow.
    pub behind: &'a [Placed],
    pub ahead: &'a [Placed],
    /// The index that its finding will have in the record.
    pub id: usize,
    /// Only agreement is of interest, so that no slip need be looked for.
    pub is_trial: bool,
}

impl StatementView<'_> {
    pub fn source(&self) -> &str {
        &self.document.text
    }

    pub fn span(&self) -> Span {
        self.placed.statement.span
    }

    pub fn line(&self, span: Span) -> usize {
        self.document.line(span.start)
    }

    /// The letters of an expression that are not constants of the example.
    pub fn variables(&self, expr: &Expr) -> Vec<Name> {
        let is_variable = |name: &Name| {
            self.ledger.is_unknown(*name)
                || (self.ledger.value(*name).is_none() && *name != Name::of('i'))
        };
        let mut names = expr.names();
        names.retain(is_variable);
        names
    }

    /// Whether its sentence cites the equation that has this label.
    pub fn cites(&self, label: &Option<String>) -> bool {
        label
            .as_ref()
            .is_some_and(|it| self.context.references.contains(it))
    }

    /// The first statement of its sentence, if that is another.
    pub fn opening(&self) -> Option<&Placed> {
        let before = self.behind.iter().rev();
        before
            .take_while(|it| it.sentence == self.placed.sentence)
            .last()
    }

    /// The step of finding the roots of an equation.
    pub fn solving(&self, kind: StepKind, equation: &Equation) -> Step {
        let text = format!("solving the equation on line {}", self.line(equation.span));
        Step::new(kind, None, text, equation.span)
    }

    /// What the expression may have been before one slip.
    pub fn neighbours<'e>(&self, expr: &'e Expr) -> impl Iterator<Item = (Expr, Slip)> + use<'e> {
        (!self.is_trial)
            .then(|| neighbours(expr, self.source()))
            .into_iter()
            .flatten()
    }

    /// The decimal point as this statement prints it.
    pub fn point(&self) -> &'static str {
        match self.span().of(self.source()) {
            text if text.contains("\\cdot") => "\\cdot ",
            text if text.contains('·') => "·",
            _ => ".",
        }
    }
}
