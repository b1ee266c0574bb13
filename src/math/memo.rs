//! The latest results of a pure function, for searches that ask the same thing again and again.

use std::cell::RefCell;
use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::budget;

/// So many results are kept, each in the slot that its key hashes to.
pub(super) struct Memo<K, V>(RefCell<Vec<Option<Kept<K, V>>>>);

struct Kept<K, V> {
    key: K,
    value: V,
    steps: u64,
}

impl<K: Hash + Eq, V: Clone> Memo<K, V> {
    pub(super) fn new(slots: usize) -> Memo<K, V> {
        Memo(RefCell::new((0..slots.max(1)).map(|_| None).collect()))
    }

    /// A result that was kept costs its steps again, so no verdict depends on what a thread has seen.
    pub(super) fn get(&self, key: K, compute: impl FnOnce() -> V) -> V {
        let slot = FxBuildHasher.hash_one(&key) as usize % self.0.borrow().len();
        if let Some(kept) = &self.0.borrow()[slot]
            && kept.key == key
        {
            budget::spend(kept.steps);
            return kept.value.clone();
        }
        let before = budget::spent();
        let value = compute();
        self.0.borrow_mut()[slot] = Some(Kept {
            key,
            value: value.clone(),
            steps: budget::spent() - before,
        });
        value
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_result_is_kept_until_another_takes_its_slot() {
        let memo = Memo::new(1);
        assert_eq!(memo.get('a', || 1), 1);
        assert_eq!(memo.get('a', || 2), 1);
        assert_eq!(memo.get('b', || 3), 3);
        assert_eq!(memo.get('a', || 4), 4);
    }

    #[test]
    fn a_kept_result_costs_as_much_as_a_new_one() {
        let memo = Memo::new(4);
        let ask = || memo.get('a', || budget::spend(10));
        for _ in 0..2 {
            assert_eq!(budget::within(9, ask), None);
            assert_eq!(budget::within(10, ask), Some(()));
        }
    }
}
