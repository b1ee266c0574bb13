//! Steps through a sentence: past small words, and along a list of numbers or formulas.

use super::Quantity;
use super::item::Item;
use super::sentence::Sentence;
use crate::prose::Sense;

impl Sentence<'_> {
    /// The last item before `end` that has none of the senses.
    pub fn back(&self, end: usize, passed: &[Sense]) -> Option<usize> {
        (0..end).rfind(|at| !self.items[*at].has_any(passed))
    }

    /// The first item from `start` on that has none of the senses.
    pub fn forth(&self, start: usize, passed: &[Sense]) -> Option<usize> {
        (start..self.items.len()).find(|at| !self.items[*at].has_any(passed))
    }

    /// The members of the list that ends at `last`.
    pub fn list_to(&self, last: usize, member: fn(&Item) -> bool) -> Vec<usize> {
        let mut list = self.along((0..=last).rev(), member);
        // In "divided by 14, 15 is …" the first number ends the clause before.
        let governs = [Sense::By, Sense::Supposed, Sense::Copula];
        let longer = list.len() > 1;
        list.pop_if(|first| longer && self.any(first.saturating_sub(1)..*first, &governs));
        list.reverse();
        list
    }

    /// The members of the list that opens at `first`.
    pub fn list_from(&self, first: usize, member: fn(&Item) -> bool) -> Vec<usize> {
        let mut list = self.along(first..self.items.len(), member);
        // And there the last opens the next.
        let verbs = [Sense::Copula, Sense::Has, Sense::Derived, Sense::Divides];
        let longer = list.len() > 1;
        list.pop_if(|last| longer && self.any(*last + 1..*last + 2, &verbs));
        list
    }

    pub fn quantities(&self, list: &[usize]) -> Vec<Quantity> {
        let quantities = list.iter().filter_map(|at| self.items[*at].quantity());
        quantities.cloned().collect()
    }

    fn along(&self, places: impl Iterator<Item = usize>, member: fn(&Item) -> bool) -> Vec<usize> {
        let mut list: Vec<usize> = Vec::new();
        let mut parted = true;
        for at in places {
            let item = &self.items[at];
            let joins = item.joins() || item.has(Sense::Nor);
            if parted && member(item) {
                list.push(at);
            } else if list.is_empty() || !joins || [";", ":"].contains(&item.span.of(self.source)) {
                break;
            }
            parted = joins;
        }
        list
    }
}
