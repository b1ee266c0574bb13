//! Computes an expression at a sampled point, as one letter runs through 1, 2, 3 …

use super::SamplePoint;
use crate::audit::methods::letters::run::Run;
use crate::audit::methods::letters::thresholds::NODES;
use crate::math::Residue;
use crate::notation::{Expr, Kind, Name};

/// The most parts of expressions whose runs one point keeps.
const KEPT: usize = 128;

impl SamplePoint<'_> {
    /// The run of an expression whose "&c." stands for nothing. The runs of its parts are kept,
    /// since the readings that are one slip from it share all parts but one.
    pub fn run(&mut self, variable: Name, expr: &Expr) -> Option<Run> {
        let mut kept = self.runs.iter();
        let kept = kept.find(|kept| kept.1.span == expr.span && kept.0 == variable);
        let is_new = match kept {
            Some((_, own, run)) if own == expr => return Some(*run),
            kept => kept.is_none(),
        };
        let lower = self.takes_lower_sign();
        let run = match &expr.kind {
            Kind::Etc => Run([Residue::ZERO; NODES]),
            Kind::Group(inner) => return self.run(variable, inner),
            Kind::Sum(terms) => {
                terms
                    .iter()
                    .try_fold(Run([Residue::ZERO; NODES]), |sum, term| {
                        let run = self.run(variable, &term.expr)?;
                        Some(if term.sign.is_minus(lower) {
                            sum - run
                        } else {
                            sum + run
                        })
                    })?
            }
            Kind::Product(factors) => factors
                .iter()
                .try_fold(Run([Residue::ONE; NODES]), |product, factor| {
                    Some(product * self.run(variable, factor)?)
                })?,
            _ => self.whole_run(variable, expr)?,
        };
        if is_new && self.runs.len() < KEPT {
            self.runs.push((variable, expr.clone(), run));
        }
        Some(run)
    }

    /// The run of an expression, taken in one piece.
    pub fn whole_run(&mut self, variable: Name, expr: &Expr) -> Option<Run> {
        let nodes = (1..=NODES as i64).map(Residue::from);
        Some(Run(self.along(variable, nodes, expr)?.try_into().ok()?))
    }
}
