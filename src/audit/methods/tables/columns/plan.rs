//! What a layout expects of a working: from which items it starts, and what follows from them.
//!
//! For 365 by 21 the givens are those two, and the dues are 365, 730 and 7665.

use crate::audit::kind::StepKind;
use crate::math::Rat;
use crate::notation::{ColumnItem, Multinomial};

pub struct Plan {
    /// The sort of step, as a finding gives it.
    pub kind: StepKind,
    pub givens: Vec<ColumnItem>,
    /// The items that are worked out from the givens, in reading order.
    pub rows: Vec<ColumnItem>,
    /// Something was not read, or may be meant otherwise, so it confirms and never accuses.
    pub is_doubtful: bool,
    pub work: PlanRule,
}

/// Writes what is due from the givens, which may have been amended.
pub type PlanRule = Box<dyn Fn(&[ColumnItem], &mut Worksheet) -> Option<()>>;

/// A number or polynomial that the working may print.
#[derive(Clone, Default)]
pub struct Due {
    pub value: Multinomial,
    /// The dues of one stage may be printed in any order.
    pub stage: usize,
    /// A number may lack its figures below this power of ten, and its point.
    pub cut: Option<i32>,
    /// The terms that a polynomial may lack.
    pub spare: Multinomial,
    /// It takes in figures or terms of a given, so that a slip in either would look the same.
    pub is_remainder: bool,
    /// It is seldom printed, as the parts of a divisor are.
    pub is_minor: bool,
    /// How it is got. `{}` stands for `by`.
    pub words: &'static str,
    pub by: Multinomial,
}

#[derive(Default)]
pub struct Worksheet {
    pub dues: Vec<Due>,
    pub stage: usize,
    /// The words for the step that gives the last of the givens, if that is a quotient or a root
    /// and the work bears it out.
    pub answer: Option<&'static str>,
    /// Nothing is left over.
    pub is_exact: bool,
    /// What is added to the due at an index, where the author went on from a wrong value.
    errors: Vec<(usize, Multinomial)>,
}

impl Plan {
    pub fn sheet(
        &self,
        givens: &[ColumnItem],
        errors: &[(usize, Multinomial)],
    ) -> Option<Worksheet> {
        let mut sheet = Worksheet {
            errors: errors.to_vec(),
            ..Worksheet::default()
        };
        (self.work)(givens, &mut sheet)?;
        Some(sheet)
    }
}

impl Worksheet {
    /// Gives the value from which the work goes on.
    pub fn write(&mut self, due: Due) -> Multinomial {
        let error = self.errors.iter().find(|it| it.0 == self.dues.len());
        let value = error.map_or_else(|| due.value.clone(), |it| due.value.plus(&it.1));
        self.dues.push(Due {
            stage: self.stage,
            ..due
        });
        value
    }
}

impl Due {
    pub fn new(value: Multinomial, words: &'static str) -> Due {
        Due {
            value,
            words,
            ..Due::default()
        }
    }

    /// It is got by means of one figure, at a place, or of one term.
    pub fn by(self, part: &Multinomial, place: Option<i32>) -> Due {
        let by = part.times(&Rat::pow10(-place.unwrap_or(0)).into());
        Due { by, ..self }
    }

    pub fn cut(self, cut: Option<i32>) -> Due {
        Due { cut, ..self }
    }
}
