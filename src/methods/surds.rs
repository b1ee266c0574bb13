//! Ivory's search among divisors, for a tangent z that is a surd of the same kind as τ.
//!
//! With τ = p/(q√r) and z = μ/(ν√r), trisection gives p = 3rμν² ± μ³ and q = rν³ ± 3μ²ν, the upper
//! signs being for the hyperbola. So μ divides p, and ν divides q.

use crate::math::Rat;

/// Trial divisors go no higher. It serves any μ or square factor that could be found by hand.
const TRIALS: i64 = 2_000;

/// `value / √radicand` as `c / √r`, where r is whole and has no small square factor. The radicand
/// must be positive.
pub fn simplified(value: &Rat, radicand: &Rat) -> (Rat, Rat) {
    let (mut c, mut r): (Rat, Rat) = (
        value * radicand.denom(),
        radicand.numer() * radicand.denom(),
    );
    for trial in 2..=TRIALS {
        let inverse: Rat = Rat::new(1, trial * trial);
        if r < Rat::from(trial * trial) {
            break;
        }
        while (&r * &inverse).is_integer() {
            (c, r) = (c * Rat::new(1, trial), r * &inverse);
        }
    }
    match r.nth_root(2).and_then(|root: Rat| c.over(&root)) {
        Some(rational) => (rational, Rat::one()),
        None => (c, r),
    }
}
