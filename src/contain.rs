//! Keeps a panic from ending the run: it costs only the claim or the file that was being worked on.
//!
//! A panic is always a bug, so tests and debug builds let it through, with its usual message. To
//! test the containment itself, set `CORRIGENDA_DRILL` in a debug build; see [`drill`].

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Once};

const IS_DEBUG: bool = cfg!(any(test, debug_assertions));
const DRILL: &str = "this is a drill";

/// How many calls are under way. The count is for all threads, since work may fork.
static ACTIVE: AtomicUsize = AtomicUsize::new(0);

/// The result of `work`, or the message of its panic, which is not printed. What the work was
/// changing is left as it stood. The overrun of a budget is no panic, and passes through.
pub fn contain<T>(work: impl FnOnce() -> T) -> Result<T, String> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if ACTIVE.load(Ordering::SeqCst) == 0 || contained(info.payload()).is_none() {
                usual(info);
            }
        }));
    });
    ACTIVE.fetch_add(1, Ordering::SeqCst);
    let outcome = panic::catch_unwind(AssertUnwindSafe(work));
    ACTIVE.fetch_sub(1, Ordering::SeqCst);
    outcome.map_err(|cause| contained(&*cause).unwrap_or_else(|| panic::resume_unwind(cause)))
}

/// In a debug build, panics if `subject`, such as a path or a claim, holds the value of the
/// environment variable `CORRIGENDA_DRILL`. That panic is contained as in a release build.
pub fn drill(subject: &str) {
    static TARGET: LazyLock<Option<String>> =
        LazyLock::new(|| std::env::var("CORRIGENDA_DRILL").ok());
    if IS_DEBUG && TARGET.as_ref().is_some_and(|it| subject.contains(it)) {
        panic!("{DRILL}");
    }
}

/// The message of a panic that is to be contained.
fn contained(cause: &(dyn Any + Send)) -> Option<String> {
    let literal = cause.downcast_ref::<&str>().map(|&text| text.to_owned());
    literal
        .or_else(|| cause.downcast_ref::<String>().cloned())
        .filter(|message| !IS_DEBUG || message == DRILL)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::budget;

    #[test]
    fn a_panic_becomes_its_message_even_from_forked_work() {
        assert_eq!(contain(|| 1), Ok(1));
        let forked = contain(|| rayon::join(|| (), || -> () { panic!("{DRILL}") }));
        assert_eq!(forked, Err(DRILL.to_owned()));
    }

    #[test]
    #[should_panic(expected = "a real bug")]
    fn a_real_panic_still_fails_a_test() {
        let _ = contain(|| panic!("a real bug"));
    }

    #[test]
    fn an_overrun_reaches_its_budget() {
        assert_eq!(budget::within(1, || contain(|| budget::spend(2))), None);
    }
}
