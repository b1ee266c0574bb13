//! How many claims have each verdict.

use std::fmt;

use serde::Serialize;

use crate::audit::{Finding, Verdict};

#[derive(Clone, Copy, Debug, Default, Serialize)]
pub struct Tally {
    pub claims: usize,
    pub agrees: usize,
    pub close: usize,
    pub differs: usize,
    pub carried: usize,
    pub unchecked: usize,
}

impl Tally {
    pub fn of(findings: &[Finding]) -> Tally {
        let mut tally: Tally = Tally::default();
        tally.add(findings);
        tally
    }

    pub fn add(&mut self, findings: &[Finding]) {
        self.claims += findings.len();
        for finding in findings {
            match finding.verdict {
                Verdict::Agrees => self.agrees += 1,
                Verdict::Close => self.close += 1,
                Verdict::Differs => self.differs += 1,
                Verdict::Carried => self.carried += 1,
                Verdict::Unchecked => self.unchecked += 1,
            }
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let ending = |count: usize| -> &str { if count == 1 { "s" } else { "" } };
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
        )
    }
}
