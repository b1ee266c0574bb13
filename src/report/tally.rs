//! The count of every equation: the claims by verdict, and the givens.

use std::fmt;

use serde::Serialize;

use crate::audit::StepKind;
use crate::audit::{Finding, Given, Verdict};

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Tally {
    pub claims: usize,
    pub agrees: usize,
    pub close: usize,
    pub differs: usize,
    pub carried: usize,
    pub unchecked: usize,
    /// Those of `differs` that claim too much accuracy.
    pub overstated: usize,
    /// Those of `unchecked` that are suspect.
    pub queries: usize,
    pub givens: usize,
    pub borne_out: usize,
    /// The claims and the givens.
    pub equations: usize,
    /// The equations that only the printed page can settle.
    pub to_compare: usize,
}

impl Tally {
    pub fn of(findings: &[Finding], givens: &[Given]) -> Tally {
        let mut tally = Tally::default();
        tally.add(findings, givens);
        tally
    }

    pub fn add(&mut self, findings: &[Finding], givens: &[Given]) {
        for finding in findings {
            match finding.verdict {
                Verdict::Agrees => self.agrees += 1,
                Verdict::Close => self.close += 1,
                Verdict::Differs => self.differs += 1,
                Verdict::Carried => self.carried += 1,
                Verdict::Unchecked => self.unchecked += 1,
            }
            self.overstated += usize::from(is_overstated(finding));
            self.queries += usize::from(finding.query);
            self.to_compare += usize::from(is_to_compare(finding));
        }
        let borne_out = givens.iter().filter(|given| given.borne_out).count();
        self.claims += findings.len();
        self.givens += givens.len();
        self.borne_out += borne_out;
        self.equations += findings.len() + givens.len();
        self.to_compare += givens.len() - borne_out;
    }
}

/// The verdict, but "query" and "overstated" for what is shown apart from its verdict.
pub fn standing(finding: &Finding) -> &'static str {
    match finding.verdict {
        _ if finding.query => "query",
        _ if is_overstated(finding) => "overstated",
        verdict => verdict.name(),
    }
}

fn is_overstated(finding: &Finding) -> bool {
    finding.verdict == Verdict::Differs && finding.kind == StepKind::Accuracy
}

/// Whether a slip of the transcriber's may lie in the claim.
pub fn is_to_compare(finding: &Finding) -> bool {
    matches!(finding.verdict, Verdict::Differs | Verdict::Unchecked) && !finding.sic
}

/// The verdicts of the claims.
impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ending = |count: usize| if count == 1 { "s" } else { "" };
        write!(
            out,
            "{} agree{}, {} close, {} differ{}, {} carried, {} unchecked",
            self.agrees,
            ending(self.agrees),
            self.close,
            self.differs,
            ending(self.differs),
            self.carried,
            self.unchecked
        )?;
        match self.queries {
            0 => Ok(()),
            queries => write!(out, " ({queries} of them queried)"),
        }
    }
}
