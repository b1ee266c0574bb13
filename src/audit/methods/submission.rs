//! An opinion from a method that reads the whole text, with how hard it is pressed. Newton's method
//! is firm that `10p - 1 = 0` is right, though the ledger finds that it does not follow.

use crate::audit::finding::Finding;

pub struct Submission {
    pub finding: Finding,
    pub force: Force,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Force {
    /// It gives way to any other verdict.
    Weak,
    /// It takes the place of a like verdict that is less well explained.
    Plain,
    /// It overrules what was found without knowledge of its method.
    Firm,
}

impl Force {
    pub fn of(self, finding: Finding) -> Submission {
        Submission {
            finding,
            force: self,
        }
    }
}
