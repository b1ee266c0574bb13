//! Double position: the errors of two trials are taken to be as their distances from the root.

use crate::math::{Poly, Rat};

/// What must be added to the trial `a`, when `b` is the other.
pub fn correction(f: &Poly, a: &Rat, b: &Rat) -> Option<Rat> {
    let error = f.at(a);
    (&error * &(b - a)).over(&(&error - &f.at(b)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_errors_part_the_interval() {
        // The errors at 2 and 3 are -1 and 16.
        let (f, a, b) = (Poly::from_integers(&[-5, -2, 0, 1]), 2.into(), 3.into());
        assert_eq!(correction(&f, &a, &b), Some(Rat::new(1, 17)));
        assert_eq!(correction(&f, &b, &a), Some(Rat::new(-16, 17)));
        assert_eq!(correction(&f, &a, &a), None);
    }
}
