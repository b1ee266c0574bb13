//! First guesses at the roots, in floating point. Nothing here is trusted.

use std::f64::consts::TAU;

use num_bigint::BigInt;
use num_complex::Complex64;
use num_traits::{ToPrimitive, Zero};

const SWEEPS: usize = 60;

/// Aberth's iteration is cubic, so a step this small leaves only rounding error.
const SETTLED: f64 = 1e-9;

/// `direction * 2^exponent`, which can lie beyond the range of `f64`.
pub(super) struct Seed {
    pub(super) direction: Complex64,
    pub(super) exponent: i64,
}

impl Seed {
    pub(super) fn seems_real(&self) -> bool {
        self.direction.im.abs() < SETTLED
    }
}

/// One guess for each root. The coefficients ascend, and neither the first nor the last is zero.
pub(super) fn seeds(coefficients: &[BigInt]) -> Vec<Seed> {
    let starts = on_circles(coefficients);
    aberth(coefficients, &starts).unwrap_or(starts)
}

/// Points on circles whose radii are the slopes of the Newton polygon.
fn on_circles(coefficients: &[BigInt]) -> Vec<Seed> {
    let mut starts: Vec<Seed> = Vec::new();
    while let Some((corner, later)) = coefficients
        .get(starts.len()..)
        .and_then(<[BigInt]>::split_first)
    {
        let edge = later
            .iter()
            .zip(1_usize..)
            .filter(|(c, _)| !c.is_zero())
            .map(|(c, run)| ((c.bits() as f64 - corner.bits() as f64) / run as f64, run))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((slope, run)) = edge else { break };
        // The offset keeps the points off the real axis and out of conjugate pairs.
        let offset: f64 = 0.7 + starts.len() as f64;
        let exponent = (-slope).floor();
        starts.extend((0..run).map(|k: usize| Seed {
            direction: Complex64::from_polar(
                (-slope - exponent).exp2(),
                offset + TAU * k as f64 / run as f64,
            ),
            exponent: exponent as i64,
        }));
    }
    starts
}

/// `None` if the iteration leaves the range of `f64`.
fn aberth(coefficients: &[BigInt], starts: &[Seed]) -> Option<Vec<Seed>> {
    let floats: Vec<f64> = coefficients
        .iter()
        .map(BigInt::to_f64)
        .collect::<Option<_>>()?;
    let mut points: Vec<Complex64> = starts
        .iter()
        .map(|seed: &Seed| seed.direction * (seed.exponent as f64).exp2())
        .collect();
    for _ in 0..SWEEPS {
        let mut settled = true;
        for k in 0..points.len() {
            let z = points[k];
            let (mut value, mut slope): (Complex64, Complex64) = Default::default();
            for c in floats.iter().rev() {
                slope = slope * z + value;
                value = value * z + c;
            }
            let repulsion: Complex64 = points
                .iter()
                .filter(|w| **w != z)
                .map(|w: &Complex64| (z - w).inv())
                .sum();
            let step = value / (slope - value * repulsion);
            if !step.is_finite() {
                return None;
            }
            settled &= step.l1_norm() <= SETTLED * z.l1_norm();
            points[k] = z - step;
        }
        if settled {
            break;
        }
    }
    points
        .into_iter()
        .map(|z: Complex64| {
            let exponent = z.l1_norm().log2().floor();
            let direction = z / exponent.exp2();
            direction.is_finite().then_some(Seed {
                direction,
                exponent: exponent as i64,
            })
        })
        .collect()
}
