//! What a historical method can say. Given `x^3 - 7x + 7 = 0`, Sturm's offers `3x^2 - 7` and `2x - 3`,
//! and the search takes them if the text prints anything like them.

use std::ops::Range;

use super::ledger::Ledger;
use super::moves::{Candidate, Wanted};
use super::offers::Offer;
use super::opinion::{Opinion, Step};
use super::record::Record;
use super::submission::Submission;
use super::tables::Tableau;
use super::tables::columns::Plan;
use super::view::StatementView;
use crate::math::{Poly, Rat};
use crate::notation::{Name, Working};
use crate::prose::Script;
use crate::source::Document;

/// A method answers only what it knows about. By default it says nothing.
pub trait Method: Sync {
    /// The name that its findings bear.
    fn name(&self) -> Option<&'static str> {
        None
    }

    /// The polynomials that it would give next.
    fn polynomials(&self, _: &StatementView, _: &Wanted) -> Vec<Candidate> {
        Vec::new()
    }

    /// Those that it would give after steps which the text passes over.
    fn far_polynomials(&self, _: &StatementView, _: &Wanted) -> Vec<Candidate> {
        Vec::new()
    }

    /// Whether those are resolvents or reductions, and so no new problems, however they are introduced.
    fn gives_auxiliaries(&self) -> bool {
        false
    }

    /// The values that it would give to a letter.
    fn values(&self, _: &StatementView, _: Name) -> Vec<Offer> {
        Vec::new()
    }

    /// The number that its author gives to the case of this equation, and why it is that one.
    fn case_of(&self, _: &Poly) -> Option<(u32, &'static str)> {
        None
    }

    /// The numbers that serve, where it proceeds by trial.
    fn found_by_trial(&self, _: &Ledger, _: &Document) -> Option<(Vec<Rat>, Step)> {
        None
    }

    /// What it would expect of work in columns. Its plans compete with those of the other methods.
    fn plans(&self, _: &Tableau, _: &Working) -> Vec<Plan> {
        Vec::new()
    }

    /// What it puts in the ledger before a statement is judged, such as the series that is quoted.
    fn preface(&self, _: &StatementView, _: &Script) -> Option<Opinion> {
        None
    }

    /// Its opinion of a statement that has a form peculiar to it, such as a series.
    fn statement(&self, _: &StatementView) -> Option<Opinion> {
        None
    }

    /// Its opinions of the rows of a table that it reads whole.
    fn table(&self, _: &Tableau) -> Option<Vec<Opinion>> {
        None
    }

    /// Its opinions of what a sentence asserts.
    fn sentence(&self, _: &SentenceView) -> Vec<Opinion> {
        Vec::new()
    }

    /// Its opinions of work that does not follow exactly from one proposed equation, and so cannot
    /// go by the ledger.
    fn text(&self, _: &Document, _: &Script) -> Vec<Submission> {
        Vec::new()
    }
}

/// A sentence that comes up for judgement.
pub struct SentenceView<'a> {
    /// The example so far, as a table without rows.
    pub tableau: Tableau<'a>,
    pub record: &'a Record,
    /// A heading or a new item has come since the last equation.
    pub fresh: bool,
    pub tokens: Range<usize>,
    /// The words may speak of the work of any of these.
    pub methods: &'static [&'static dyn Method],
}
