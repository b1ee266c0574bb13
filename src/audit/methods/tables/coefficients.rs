//! Work that opens with the coefficients of the equation, as `1 0 -2 -5` does. It may be Horner's, or
//! by convergent factors.

use super::{Tableau, factors, horner, lists};
use crate::audit::finding::Verdict;
use crate::audit::methods::method::{Method, SentenceView};
use crate::audit::methods::opinion::Opinion;
use crate::notation::RowPoint;

/// More rows than a synthetic division has.
const CONVINCING_ROWS: usize = 6;
/// The same work, where a sentence gives it as lists of numbers.
pub struct InWords;

impl Method for InWords {
    fn sentence(&self, view: &SentenceView) -> Vec<Opinion> {
        let opinions = lists::judge(&view.tableau, view.tokens.clone());
        match opinions.is_empty() && !view.tableau.is_trial {
            true => horner::lists::judge(&view.tableau, view.tokens.clone()),
            false => opinions,
        }
    }
}

/// The search for Horner's multipliers is dear, so it is spared where convergent factors account for
/// a long table, or are named by letters.
pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let by_factors = factors::tableau(tableau);
    let is_explained = |opinion: &&Opinion| {
        opinion.is_sound()
            || opinion.verdict() == Some(Verdict::Carried)
            || opinion
                .slips
                .first()
                .is_some_and(|slip| slip.is_of_reading())
    };
    let explained = by_factors.iter().flatten().filter(is_explained).count();
    let cells = tableau.rows.iter().flat_map(|row| &row.cells);
    let mut named = cells.filter(|cell| cell.place == RowPoint::Quotient && cell.label.is_some());
    if (explained >= CONVINCING_ROWS && 2 * explained > tableau.rows.len())
        || (named.nth(1).is_some() && (tableau.is_trial || by_factors.is_some()))
    {
        return by_factors;
    }
    horner::vouched(tableau).or(by_factors)
}
