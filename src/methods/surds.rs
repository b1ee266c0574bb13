//! Ivory's search among divisors, for a tangent z that is a surd of the same kind as τ.
//!
//! With τ = p/(q√r) and z = μ/(ν√r), trisection gives p = 3rμν² ± μ³ and q = rν³ ± 3μ²ν, the upper
//! signs being for the hyperbola. So μ divides p, and ν divides q.

use super::ivory::{Resolution, Species};
use crate::math::{Poly, Rat};

/// Trial divisors go no higher. It serves any μ or square factor that could be found by hand.
const TRIALS: i64 = 2_000;

/// τ as p/(q√r), in whole numbers with q positive.
#[derive(Clone, Debug, PartialEq)]
pub struct SurdTrials {
    pub p: Rat,
    pub q: Rat,
    pub r: Rat,
    /// 1 for the hyperbola, and -1 for the circle.
    sign: Rat,
}

impl SurdTrials {
    /// `negated` takes the square root in τ as negative. `None` if τ is infinite.
    pub fn of(rule: &Resolution, negated: bool) -> Option<SurdTrials> {
        let above = rule
            .tau_numerator()
            .filter(|_| rule.case != Species::EqualRoots)?;
        let (c, r) = simplified(&above, &(Rat::from(3) * rule.q.abs()));
        Some(SurdTrials {
            p: if negated { -c.numer() } else { c.numer() },
            q: c.denom(),
            r,
            sign: Rat::from(if rule.case == Species::Circle { -1 } else { 1 }),
        })
    }

    /// ν² = (p ∓ μ³)/(3rμ), as a numerator and a denominator in μ.
    pub fn nu_squared(&self) -> (Poly, Poly) {
        (
            Poly::constant(self.p.clone()) - Poly::x().pow(3).times(&self.sign),
            Poly::x().times(&(Rat::from(3) * &self.r)),
        )
    }

    /// μ² = ±(q - rν³)/(3ν), as a numerator and a denominator in ν.
    pub fn mu_squared(&self) -> (Poly, Poly) {
        (
            (Poly::constant(self.q.clone()) - Poly::x().pow(3).times(&self.r)).times(&self.sign),
            Poly::from_integers(&[0, 3]),
        )
    }

    /// Each [μ, ν] that satisfies both equations.
    pub fn pairs(&self) -> Vec<[Rat; 2]> {
        let at = |(above, below): (Poly, Poly), x: &Rat| above.at(x).over(&below.at(x));
        let pair = |mu: Rat| -> Option<[Rat; 2]> {
            let size = at(self.nu_squared(), &mu)?
                .nth_root(2)
                .filter(Rat::is_integer)?;
            let nu = [-&size, size]
                .into_iter()
                .find(|nu| at(self.mu_squared(), nu) == Some(mu.pow(2)))?;
            Some([mu, nu])
        };
        (1..=TRIALS)
            .take_while(|trial: &i64| Rat::from(*trial) <= self.p.abs())
            .filter(|trial: &i64| (&self.p * Rat::new(1, *trial)).is_integer())
            .flat_map(|divisor: i64| [divisor, -divisor].map(Rat::from))
            .filter_map(pair)
            .collect()
    }
}

/// `value / √radicand` as `c / √r`, where r is whole and has no small square factor. The radicand
/// must be positive.
pub fn simplified(value: &Rat, radicand: &Rat) -> (Rat, Rat) {
    let (mut c, mut r) = (
        value * radicand.denom(),
        radicand.numer() * radicand.denom(),
    );
    for trial in 2..=TRIALS {
        let inverse = Rat::new(1, trial * trial);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::methods::ivory::resolve;

    fn search(a: i64, b: i64, c: i64) -> Option<SurdTrials> {
        SurdTrials::of(
            &resolve(&Poly::from_integers(&[c, b, a, 1])).unwrap(),
            false,
        )
    }

    #[test]
    fn finds_the_surds_of_the_fourth_and_fifth_examples() {
        for (search, tau, pair) in [
            (search(-7, 18, -18), [73, 54, 6], [1, 2]),
            (search(-39, 479, -1881), [-4879, 5400, 3], [-17, -8]),
        ] {
            let search = search.unwrap();
            assert!(search.pairs().contains(&pair.map(Rat::from)));
            assert_eq!([search.p, search.q, search.r], tau.map(Rat::from));
        }
    }

    #[test]
    fn finds_nothing_when_the_root_is_irrational_or_the_tangent_infinite() {
        assert!(search(0, -2, -5).unwrap().pairs().is_empty());
        assert_eq!(search(-6, 11, -6), None);
    }
}
