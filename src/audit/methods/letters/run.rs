//! The values of an expression as one letter runs through 1, 2, 3 …, which fix its coefficients.

use std::ops::{Add, Mul, Sub};

use super::thresholds::NODES;
use crate::math::Residue;
use crate::methods::general;

#[derive(Clone, Copy)]
pub struct Run(pub [Residue; NODES]);

impl Run {
    /// In ascending powers of the letter, if the expression is a polynomial in it.
    pub fn coefficients(self) -> Option<Vec<Residue>> {
        general::interpolated(self.0.into())
            .filter(|poly| poly.last().is_some_and(|last| last.is_zero()))
    }

    fn joined(self, other: Run, join: fn(Residue, Residue) -> Residue) -> Run {
        Run(std::array::from_fn(|at| join(self.0[at], other.0[at])))
    }
}

impl Add for Run {
    type Output = Run;

    fn add(self, other: Run) -> Run {
        self.joined(other, Residue::add)
    }
}

impl Sub for Run {
    type Output = Run;

    fn sub(self, other: Run) -> Run {
        self.joined(other, Residue::sub)
    }
}

impl Mul for Run {
    type Output = Run;

    fn mul(self, other: Run) -> Run {
        self.joined(other, Residue::mul)
    }
}
