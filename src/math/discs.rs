//! Encloses each root of a square-free polynomial in a disc of its own, in integer arithmetic.
//!
//! For distinct points z₁ … zₙ, Weierstrass's corrections are Wᵢ = p(zᵢ) / (aₙ ∏ (zᵢ - zⱼ)), over
//! j ≠ i. The roots are the eigenvalues of diag(z) - W·(1 … 1), so by Gershgorin's theorem, if the
//! discs of radius n|Wᵢ| about the zᵢ are disjoint, each holds exactly one root. If they are not,
//! zᵢ - Wᵢ is the next step of the Durand–Kerner iteration.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::seeds::{Seed, seeds};
use super::{Number, Poly, Rat, Real, budget};

/// Places carried beyond those asked for. A finished disc has a radius below `2^GUARD` units.
const GUARD: u32 = 16;

/// A cluster of roots comes apart at about one bit a step.
const STEPS: usize = 1000;

/// From good seeds, each step doubles the places that are right.
const FEW_STEPS: usize = 6;

/// A bound on the degree times the places, which is the length of the integers handled.
const LONGEST_BITS: u64 = 1 << 17;

/// The roots of a primitive square-free polynomial that has no root at zero, each within `2^-bits`
/// both absolutely and in proportion. Roots with rational parts are exact.
pub(super) fn simple_roots(poly: &Poly, bits: u32) -> Option<Vec<Number>> {
    let coefficients: Vec<BigInt> = poly
        .coefficients()
        .iter()
        .map(|c: &Rat| c.big().numer().clone())
        .collect();
    let places = places_needed(&coefficients, bits)?;
    let seeds = seeds(&coefficients);
    let settled = |points: Vec<Gaussian>, steps: usize| -> Option<Vec<Number>> {
        settle(poly, &coefficients, points, places, steps)
    };
    let nudged = seeds
        .iter()
        .zip(1..)
        .map(|(seed, k)| Gaussian::near(seed, k, places));
    mirrored(&seeds, places)
        .and_then(|points| settled(points, FEW_STEPS))
        .or_else(|| settled(nudged.collect(), STEPS))
}

/// The seeds as exactly real points and exact conjugates, which need half the work or less. The
/// iteration keeps them so, and therefore fails if the seeds mislead about which roots are real.
fn mirrored(seeds: &[Seed], places: u32) -> Option<Vec<Gaussian>> {
    let mut points: Vec<Gaussian> = Vec::new();
    for seed in seeds {
        let mut point = Gaussian::near(seed, 0, places);
        if seed.seems_real() {
            point.im.set_zero();
            points.push(point);
        } else if point.im.is_positive() {
            points.extend([point.conjugate(), point]);
        }
    }
    (points.len() == seeds.len()).then_some(points)
}

/// Iterates until every disc is narrow and apart from the others.
fn settle(
    poly: &Poly,
    coefficients: &[BigInt],
    mut points: Vec<Gaussian>,
    mut places: u32,
    steps: usize,
) -> Option<Vec<Number>> {
    for _ in 0..steps {
        if u64::from(places) * points.len() as u64 > LONGEST_BITS {
            return None;
        }
        let corrections = corrections(coefficients, &points, places)?;
        let discs: Vec<Disc> = points
            .iter()
            .zip(&corrections)
            .map(|(z, w)| Disc::about(z, w, points.len()))
            .collect();
        let narrow: bool = discs
            .iter()
            .all(|disc: &Disc| disc.radius.bits() <= GUARD.into());
        if narrow && disjoint(&discs) {
            let leading = coefficients.last()?;
            return Some(
                discs
                    .iter()
                    .map(|disc: &Disc| disc.root(poly, leading, places))
                    .collect(),
            );
        }
        points = points
            .iter()
            .zip(&corrections)
            .map(|(z, w)| z.minus(w))
            .collect();
        if narrow || !distinct(&points) {
            points = points
                .iter()
                .zip(1..)
                .map(|(z, k)| z.refined(k, places))
                .collect();
            places *= 2;
        }
    }
    None
}

/// A point in fixed-point units.
#[derive(Clone, Default, PartialEq)]
struct Gaussian {
    re: BigInt,
    im: BigInt,
}

impl Gaussian {
    /// The `k`-th seed, nudged: the iteration can never part points that are equal or conjugate.
    fn near(seed: &Seed, k: i64, places: u32) -> Gaussian {
        const MANTISSA: i64 = 56;
        let shift = seed.exponent + i64::from(places) - MANTISSA;
        let fixed = |part: f64| -> BigInt {
            let mantissa = BigInt::from((part * (1_i64 << MANTISSA) as f64) as i64);
            if shift >= 0 {
                (mantissa + k) << shift
            } else {
                (mantissa >> -shift) + k
            }
        };
        Gaussian {
            re: fixed(seed.direction.re),
            im: fixed(seed.direction.im),
        }
    }

    /// The `k`-th point with `more` places, nudged for the same reason.
    fn refined(&self, k: i64, more: u32) -> Gaussian {
        let fixed =
            |part: &BigInt, nudge: i64| -> BigInt { ((part << GUARD) + nudge) << (more - GUARD) };
        Gaussian {
            re: fixed(&self.re, k),
            im: fixed(&self.im, k * k),
        }
    }

    fn conjugate(&self) -> Gaussian {
        Gaussian {
            re: self.re.clone(),
            im: -&self.im,
        }
    }

    fn minus(&self, other: &Gaussian) -> Gaussian {
        Gaussian {
            re: &self.re - &other.re,
            im: &self.im - &other.im,
        }
    }

    fn times(&self, other: &Gaussian) -> Gaussian {
        budget::spend_on_product(2 * self.re.bits(), 2 * other.re.bits());
        Gaussian {
            re: &self.re * &other.re - &self.im * &other.im,
            im: &self.re * &other.im + &self.im * &other.re,
        }
    }

    /// Each part is out by less than a unit.
    fn over(&self, divisor: &Gaussian) -> Option<Gaussian> {
        if self.im.is_zero() && divisor.im.is_zero() {
            return Some(Gaussian {
                re: self.re.checked_div(&divisor.re)?,
                im: BigInt::zero(),
            });
        }
        let norm = &divisor.re * &divisor.re + &divisor.im * &divisor.im;
        let product = self.times(&divisor.conjugate());
        Some(Gaussian {
            re: product.re.checked_div(&norm)?,
            im: product.im.checked_div(&norm)?,
        })
    }
}

/// Either centred on the real axis or clear of it. A lone root in the first kind is its own
/// conjugate, and so is real.
struct Disc {
    centre: Gaussian,
    radius: BigInt,
}

impl Disc {
    fn about(point: &Gaussian, correction: &Gaussian, degree: usize) -> Disc {
        let mut centre = point.clone();
        let mut radius = (correction.re.abs() + correction.im.abs() + 2_u32) * degree;
        if centre.im.magnitude() <= radius.magnitude() {
            radius += std::mem::take(&mut centre.im).abs();
        }
        Disc { centre, radius }
    }

    fn root(&self, poly: &Poly, leading: &BigInt, places: u32) -> Number {
        let part = |centre: &BigInt| -> Real { Real::ball(centre, &self.radius, places) };
        self.rational_point(leading, places)
            .filter(|point: &Number| poly.at_number(point).exact().is_some_and(Rat::is_zero))
            .unwrap_or_else(|| Number {
                re: part(&self.centre.re),
                im: if self.centre.im.is_zero() {
                    Real::default()
                } else {
                    part(&self.centre.im)
                },
            })
    }

    /// A root times the leading coefficient is an algebraic integer, so its parts are whole if both
    /// are rational. This is the one such point that the square about the disc can hold.
    fn rational_point(&self, leading: &BigInt, places: u32) -> Option<Number> {
        let leading = leading.abs();
        let part = |centre: &BigInt| -> Option<Real> {
            let whole = ((centre + &self.radius) * &leading) >> places;
            if (&whole << places).div_floor(&leading) < centre - &self.radius {
                return None;
            }
            Rat::from(whole)
                .over(&Rat::from(leading.clone()))
                .map(Real::from)
        };
        Some(Number {
            re: part(&self.centre.re)?,
            im: part(&self.centre.im)?,
        })
    }
}

/// Enough for `bits` of the least root, and to tell apart the candidates for a rational root.
fn places_needed(coefficients: &[BigInt], bits: u32) -> Option<u32> {
    let (constant, higher) = coefficients.split_first()?;
    // Fujiwara's bound, on the reciprocal equation.
    let zeros = higher
        .iter()
        .zip(1_u64..)
        .map(|(c, power)| {
            (c.bits() + 1)
                .saturating_sub(constant.bits())
                .div_ceil(power)
                + 1
        })
        .max()?;
    let places = (u64::from(bits) + zeros).max(higher.last()?.bits() + 2) + u64::from(GUARD);
    (places <= LONGEST_BITS).then_some(places as u32)
}

/// Weierstrass's corrections. Numerator and denominator are exact, and only the quotient is cut.
fn corrections(coefficients: &[BigInt], points: &[Gaussian], places: u32) -> Option<Vec<Gaussian>> {
    let descending: Vec<BigInt> = coefficients
        .iter()
        .rev()
        .zip(0_u64..)
        .map(|(c, k)| c << (k * u64::from(places)))
        .collect();
    let (leading, lower) = descending.split_first()?;
    let leading = Gaussian {
        re: leading.clone(),
        im: BigInt::zero(),
    };
    let correction = |i: usize, z: &Gaussian| -> Option<Gaussian> {
        let mut value = leading.clone();
        for c in lower {
            value = value.times(z);
            value.re += c;
        }
        let product = points
            .iter()
            .enumerate()
            .filter(|(j, _)| *j != i)
            .fold(leading.clone(), |product: Gaussian, (_, w)| {
                product.times(&z.minus(w))
            });
        value.over(&product)
    };
    let conjugates: Vec<Gaussian> = points.iter().map(Gaussian::conjugate).collect();
    let is_symmetric = distinct(points) && conjugates.iter().all(|z| points.contains(z));
    let mut found: Vec<Gaussian> = Vec::new();
    for (i, z) in points.iter().enumerate() {
        found.push(match found.last() {
            Some(last) if is_symmetric && conjugates[i - 1] == *z => last.conjugate(),
            _ => correction(i, z)?,
        });
    }
    Some(found)
}

/// Whether even the squares about the discs are disjoint.
fn disjoint(discs: &[Disc]) -> bool {
    every_pair(discs, |a: &Disc, b: &Disc| {
        let gap = a.centre.minus(&b.centre);
        gap.re.abs().max(gap.im.abs()) > &a.radius + &b.radius
    })
}

fn distinct(points: &[Gaussian]) -> bool {
    every_pair(points, Gaussian::ne)
}

fn every_pair<T>(items: &[T], holds: impl Fn(&T, &T) -> bool) -> bool {
    items
        .iter()
        .enumerate()
        .all(|(k, a)| items.iter().take(k).all(|b: &T| holds(a, b)))
}
