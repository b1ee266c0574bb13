//! Circular functions in degrees, logarithms and the exponential.
//!
//! Each is a Taylor series widened by a bound on its tail and on its rounding.

use std::sync::LazyLock;

use super::budget::exempt;
use super::{BITS, Rat, Real};

/// A series stops at a term below `2^LAST_TERM`.
const LAST_TERM: i64 = -(BITS as i64) - 16;

/// Machin's formula: π = 16 atan(1/5) - 4 atan(1/239).
static PI: LazyLock<Real> = LazyLock::new(|| {
    exempt(|| {
        Real::from(16) * odd_series(&fraction(1, 5), -1)
            - Real::from(4) * odd_series(&fraction(1, 239), -1)
    })
});

/// ln 2 = 2 atanh(1/3).
static LN_2: LazyLock<Real> =
    LazyLock::new(|| exempt(|| Real::from(2) * odd_series(&fraction(1, 3), 1)));

/// ln 10 = 3 ln 2 + 2 atanh(1/9).
static LN_10: LazyLock<Real> = LazyLock::new(|| {
    exempt(|| Real::from(3) * &*LN_2 + Real::from(2) * odd_series(&fraction(1, 9), 1))
});

impl Real {
    pub fn pi() -> Real {
        PI.clone()
    }

    /// Of an angle in degrees. `None` if the enclosure is too wide to say anything.
    pub fn sin(&self) -> Option<Real> {
        let half_turns = (self.middle() * Rat::new(1, 180)).round();
        let mut angle = self - Real::from(&half_turns * Rat::from(180));
        if !(half_turns * Rat::new(1, 2)).is_integer() {
            angle = -angle;
        }
        match angle.whole() {
            Some(degrees @ (0 | 90 | -90)) => Some(Real::from(degrees / 90)),
            Some(degrees @ (30 | -30)) => Some(fraction(degrees, 60)),
            _ => (angle.magnitude() <= 7).then(|| (angle * &*PI * fraction(1, 180)).sine()),
        }
    }

    /// Of an angle in degrees.
    pub fn cos(&self) -> Option<Real> {
        (Real::from(90) - self).sin()
    }

    /// Of an angle in degrees. `None` at a right angle.
    pub fn tan(&self) -> Option<Real> {
        let half_turns = (self.middle() * Rat::new(1, 180)).round();
        let angle = self - Real::from(half_turns * Rat::from(180));
        match angle.whole() {
            Some(degrees @ (45 | -45)) => Some(Real::from(degrees / 45)),
            _ => angle.sin()?.over(&angle.cos()?),
        }
    }

    /// In degrees, between -90 and 90.
    pub fn atan(&self) -> Option<Real> {
        if let Some(tangent @ -1..=1) = self.whole() {
            return Some(Real::from(45 * tangent));
        }
        // tan(θ/2) = t / (1 + √(1 + t²)), three times over.
        let one = Real::from(1);
        let mut tangent = self.inexact();
        for _ in 0..3 {
            let size = tangent.abs();
            tangent = tangent.over(&(&one + (&one + &size * &size).nth_root(2, BITS)?))?;
        }
        if tangent.magnitude() > -1 {
            return None;
        }
        (odd_series(&tangent, -1) * Real::from(8 * 180)).over(&PI)
    }

    /// In degrees, from -90 to 90.
    pub fn asin(&self) -> Option<Real> {
        match (self * Real::from(2)).whole() {
            Some(halves @ -1..=1) => Some(Real::from(30 * halves)),
            Some(halves @ (2 | -2)) => Some(Real::from(45 * halves)),
            _ => {
                let cosine = (Real::from(1) - self * self).nth_root(2, BITS)?;
                Some(self.over(&(Real::from(1) + cosine))?.atan()? * Real::from(2))
            }
        }
    }

    /// In degrees, from 0 to 180.
    pub fn acos(&self) -> Option<Real> {
        Some(Real::from(90) - self.asin()?)
    }

    pub fn ln(&self) -> Option<Real> {
        if self.sign()? <= 0 {
            return None;
        }
        if self.whole() == Some(1) {
            return Some(Real::default());
        }
        // ln(m 2^k) = k ln 2 + 2 atanh((m - 1) / (m + 1)).
        let k = self.magnitude();
        let m = self * Real::from(Rat::dyadic(&1.into(), -k));
        let ratio = (&m - Real::from(1)).over(&(&m + Real::from(1)))?;
        (ratio.magnitude() <= -1)
            .then(|| Real::from(k) * &*LN_2 + Real::from(2) * odd_series(&ratio, 1))
    }

    /// `None` for an argument so large that the result would be of no use.
    pub fn exp(&self) -> Option<Real> {
        // e^x = (e^(x / 2^k))^(2^k), where the tail of the series is less than its last term.
        let halvings = (self.magnitude() + 8).max(0);
        let x = (halvings <= 20).then(|| self.inexact() * fraction(1, 1 << halvings))?;
        let (mut sum, mut term) = (Real::from(1), Real::from(1));
        for k in 1..=i64::from(BITS) {
            term = term * &x * fraction(1, k);
            sum = sum + &term;
            if term.magnitude() < LAST_TERM {
                break;
            }
        }
        Some((0..halvings).fold(sum.widened(&term), |power, _| &power * &power))
    }

    /// Exact at the powers of ten.
    pub fn log10(&self) -> Option<Real> {
        let logarithm = self.ln()?.over(&LN_10)?;
        let nearest = i32::try_from(logarithm.middle().round().to_i64()?).ok()?;
        let is_power = self
            .exact()
            .is_some_and(|value: &Rat| *value == Rat::pow10(nearest));
        Some(if is_power {
            Real::from(i64::from(nearest))
        } else {
            logarithm
        })
    }

    fn whole(&self) -> Option<i64> {
        self.exact()?.to_i64()
    }
}

fn fraction(numer: i64, denom: i64) -> Real {
    Real::from(Rat::new(numer, denom))
}

/// x ± x³/3 + x⁵/5 ± …, which is atanh x or atan x. For |x| ≤ 1/2, the tail is less than the
/// first power left out.
fn odd_series(x: &Real, sign: i64) -> Real {
    let mut power = x.inexact();
    let ratio = &power * &power * Real::from(sign);
    let mut sum = Real::default();
    for k in (1..=2 * i64::from(BITS)).step_by(2) {
        sum = sum + &power * fraction(1, k);
        power = power * &ratio;
        if power.magnitude() < LAST_TERM {
            break;
        }
    }
    sum.widened(&power)
}
