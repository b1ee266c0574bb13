//! Newton's method, false position, recurrent series and continued fractions: `x = 2 + p`, `10p - 1 = 0`.
//!
//! Their equations are false and their values are no roots, so they cannot share the ledger, in
//! which everything follows exactly from the proposed equation.

mod approximants;
mod coefficients;
mod columns;
mod expected;
mod fractions;
mod general;
mod levels;
mod lists;
mod printed;
mod raphson;
mod reader;
mod scale;
mod transformed;
mod trials;
mod walk;
mod work;
mod yields;

use super::limits;
use super::method::Method;
use super::submission::{Force, Submission};
use crate::audit::finding::{Finding, Reason, Verdict};
use crate::audit::kind::StepKind;
use crate::prose::Script;
use crate::source::{Document, Span};

const NEWTON: &str = "newton";
const RECURRENT: &str = "recurrent-series";
const POSITION: &str = "false-position";
const CONTINUED: &str = "continued-fraction";

/// A match of this weight overrules a fault that was found without knowledge of the method.
const FIRM: f64 = 3.0;

pub struct Approximations;

impl Method for Approximations {
    fn text(&self, document: &Document, script: &Script) -> Vec<Submission> {
        let reader = reader::ApproximationReader::read(document, script);
        let force = |weight: f64| {
            if weight >= FIRM {
                Force::Firm
            } else {
                Force::Plain
            }
        };
        let forces = Vec::from_iter(reader.record.items.iter().map(|it| force(it.weight)));
        let judged = reader.record.close(document).into_iter().zip(forces);
        let judged = judged.filter(|it| it.0.verdict != Verdict::Unchecked);
        let tried = |span: Span| Finding {
            reason: Some(Reason::NotAsserted),
            ..Finding::new(
                span,
                StepKind::Value,
                Verdict::Unchecked,
                "it is only tried",
            )
        };
        let tried = reader.tried.into_iter().map(tried);
        let unjudged = tried.chain(reader.overruns.into_iter().map(limits::overrun));
        let unjudged = unjudged.map(|it| Force::Weak.of(it));
        unjudged
            .chain(judged.map(|(it, force)| force.of(it)))
            .collect()
    }
}
