//! A count of the work done, and a way to give up when there has been too much.
//!
//! A step is about one operation on machine words. Work that overruns is abandoned by unwinding, so
//! that no search can mistake "gave up" for "found nothing" and accuse on that ground. The count
//! depends only on the text, never on the clock.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

#[cfg(panic = "abort")]
compile_error!("work budgets need `panic = \"unwind\"`");

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static LIMIT: Cell<u64> = const { Cell::new(u64::MAX) };
}

/// The result of `work`, unless it takes more than `steps`. What it was changing is then left as
/// it stood. It must stay on this thread, and its steps also count against any budget around it.
pub fn within<T>(steps: u64, work: impl FnOnce() -> T) -> Option<T> {
    let outer = LIMIT.replace(spent().saturating_add(steps));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    LIMIT.set(outer);
    match outcome {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Overrun>() => None,
        Err(cause) => panic::resume_unwind(cause),
    }
}

/// Work that is done once for all claims, and so counts against none. To give up on it would poison
/// the lock that guards its result.
pub(super) fn exempt<T>(work: impl FnOnce() -> T) -> T {
    let (spent, limit) = (SPENT.get(), LIMIT.replace(u64::MAX));
    let result = work();
    SPENT.set(spent);
    LIMIT.set(limit);
    result
}

/// The steps that this thread has taken.
pub fn spent() -> u64 {
    SPENT.get()
}

/// Counts steps that are about to be taken.
#[inline]
pub fn spend(steps: u64) {
    let total = SPENT.get().saturating_add(steps);
    SPENT.set(total);
    if total > LIMIT.get() {
        give_up();
    }
}

/// Counts a product or quotient of long numbers with so many bits.
pub(super) fn spend_on_product(first: u64, second: u64) {
    const ALLOCATION: u64 = 12;
    spend(ALLOCATION + (first / 64 + 1).saturating_mul(second / 64 + 1) / 8);
}

struct Overrun;

/// Unlike `panic!`, this prints nothing.
#[cold]
fn give_up() -> ! {
    panic::resume_unwind(Box::new(Overrun))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn work_is_abandoned_at_the_first_step_too_many() {
        assert_eq!(within(10, || spend(10)), Some(()));
        assert_eq!(within(10, || spend(11)), None);
        spend(1_000);
    }

    #[test]
    fn exempt_work_leaves_the_budget_as_it_was() {
        let then = |steps| within(10, || (exempt(|| spend(1_000)), spend(steps)));
        assert_eq!((then(10), then(11)), (Some(((), ())), None));
    }

    #[test]
    fn inner_work_counts_against_the_outer_budget() {
        let twice = || [within(5, || spend(6)), within(5, || spend(4))];
        assert_eq!(within(10, twice), Some([None, Some(())]));
        assert_eq!(within(10, || (twice(), spend(1))), None);
    }
}
