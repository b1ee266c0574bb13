//! A small SVG of an example's roots: on its curve, or in the complex plane if any is imaginary.
//!
//! Floating point only places the marks. Which printed root is at fault comes from the findings.

mod canvas;
mod printed;
mod scale;
#[cfg(test)]
mod tests;

use num_complex::Complex64;

use super::Checked;
use crate::audit::Example;
use crate::math::{self, BITS, Number};
use canvas::{BOTTOM, Canvas, LEFT, RIGHT, Shape, TOP};
use printed::Printed;
use scale::Scale;

/// Where there are more roots than this, their labels would be taken for one another's.
const MOST_LABELS: usize = 12;
/// Beyond this size, and below its reciprocal, the arithmetic of the picture could overflow.
const LARGEST: f64 = 1e100;
/// Roots that differ by less than this part of their size are drawn as one.
const FINEST: f64 = 1e-7;
/// The room around the outermost roots, as a part of the distance between them.
const MARGIN: f64 = 0.18;
/// The straight pieces of a curve.
const PIECES: u32 = 160;
/// Where one arch is so many times as tall as another, heights are drawn logarithmically.
const UNEVEN: f64 = 25.0;
/// The unit circle is kept in view unless every root is smaller than this.
const SMALL_ROOT: f64 = 0.2;

/// `None` where a figure would not help: the equation is linear, or its roots cannot be placed.
pub fn svg(checked: &Checked, example: &Example) -> Option<String> {
    if example.equation.degree() < 2 {
        return None;
    }
    let found = math::roots(&example.equation, BITS)?;
    let roots: Vec<PlottedRoot> = found
        .iter()
        .map(|root| {
            Some(PlottedRoot {
                at: point(&root.value)?,
                value: root.value.clone(),
                multiplicity: root.multiplicity,
            })
        })
        .collect::<Option<_>>()?;
    let printed = printed::roots(checked, example, &roots);
    let is_real = found.iter().all(|root| root.value.im.sign() == Some(0));
    let equation = example.equation.show(&example.unknown);
    let (mut canvas, class, title) = if is_real {
        let title = format!("The curve of {equation}, and its real roots");
        (curve(example, &roots, &printed), "curve", title)
    } else {
        let title = format!("The roots of {equation} = 0 in the complex plane");
        (plane(&roots, &printed), "plane", title)
    };
    for root in &roots {
        canvas.mark(Shape::Root, root.at);
    }
    for claim in &printed {
        let shape = if claim.faulty {
            Shape::Fault
        } else {
            Shape::Printed
        };
        canvas.mark(shape, claim.at);
    }
    // Faults are labelled first, since a label that finds no room is left out.
    let faults = Vec::from_iter(printed.iter().filter(|claim| claim.faulty));
    let places = Vec::from_iter(roots.iter().map(|root| root.at));
    for fault in &faults {
        let figures = places
            .iter()
            .map(|&root| scale::telling(&[root, fault.at]))
            .max();
        let rounded = || scale::complex(fault.at, figures.unwrap_or(scale::FIGURES)) + "…";
        let text = fault.decimal.clone().unwrap_or_else(rounded);
        canvas.label(Shape::Fault, fault.at, &format!("printed {text}"));
    }
    for root in roots.iter().filter(|_| roots.len() <= MOST_LABELS) {
        let times = match root.multiplicity {
            1 => String::new(),
            2 => " (twice)".to_owned(),
            times => format!(" ({times} times)"),
        };
        let apart = faults
            .iter()
            .map(|fault| scale::telling(&[root.at, fault.at]));
        let figures = apart.fold(scale::telling(&places), i32::max);
        canvas.label(
            Shape::Root,
            root.at,
            &(scale::complex(root.at, figures) + &times),
        );
    }
    Some(canvas.finish(class, &title))
}

struct PlottedRoot {
    value: Number,
    at: Complex64,
    multiplicity: usize,
}

fn point(number: &Number) -> Option<Complex64> {
    let part = |real: &math::Real| match real.sign() {
        None | Some(0) => 0.0,
        _ => real.middle().to_f64(),
    };
    let at = Complex64::new(part(&number.re), part(&number.im));
    let is_zero = number.exact().is_some_and(math::Rat::is_zero);
    (is_zero || (1.0 / LARGEST..LARGEST).contains(&at.l1_norm())).then_some(at)
}

fn curve(example: &Example, roots: &[PlottedRoot], printed: &[Printed]) -> Canvas {
    let (low, high) = extent(roots, printed, |at| at.re);
    let size = low.abs().max(high.abs());
    let margin: f64 = match high - low {
        width if width > size * FINEST => width * MARGIN,
        _ if size > 0.0 => size / 2.0,
        _ => 1.0,
    };
    let x = Scale::new(low - margin, high + margin, LEFT, RIGHT);
    let width = x.high - x.low;
    // As a product, and in units of the width, it neither cancels nor overflows.
    let sign = f64::from(example.equation.leading().signum());
    let value = |at: f64| -> f64 {
        let factor =
            |root: &PlottedRoot| ((at - root.at.re) / width).powi(root.multiplicity as i32);
        sign * roots.iter().map(factor).product::<f64>()
    };
    let mut stations: Vec<f64> = (0..=PIECES)
        .map(|piece| x.low + width * f64::from(piece) / f64::from(PIECES))
        .collect();
    let mut arches: Vec<f64> = Vec::new();
    for [a, b] in roots.array_windows() {
        let within = (0..=8).map(|n| a.at.re + (b.at.re - a.at.re) * f64::from(n) / 8.0);
        // An arch too narrow to be seen must not set the scale.
        if x.at(b.at.re) - x.at(a.at.re) >= 2.0 {
            arches.push(within.clone().map(|at| value(at).abs()).fold(0.0, f64::max));
        }
        stations.extend(within.step_by(4));
    }
    stations.sort_by(f64::total_cmp);
    if arches.is_empty() {
        arches.push(value(x.low).abs().max(value(x.high).abs()) / 2.0);
    }
    let tallest = arches.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let lowest = arches.iter().copied().fold(tallest, f64::min);
    let is_uneven = lowest > 0.0 && tallest > lowest * UNEVEN;
    let height = |value: f64| {
        if is_uneven {
            (value / lowest).asinh() / (tallest / lowest).asinh()
        } else {
            value / tallest
        }
    };
    let mut canvas = Canvas::new(x, Scale::new(-1.4, 1.4, BOTTOM, TOP));
    let unit = example.equation.leading().to_f64().abs()
        * width.powi(example.equation.degree() as i32)
        * tallest;
    let mut heights: Vec<(f64, String)> = vec![(0.0, "0".to_owned())];
    if is_uneven {
        canvas.note("heights on a logarithmic scale");
    } else if (1.0 / LARGEST..LARGEST).contains(&unit) {
        let ticks = Scale::new(-1.4 * unit, 1.4 * unit, BOTTOM, TOP).ticks(5.0);
        heights = ticks.into_iter().map(|(y, s)| (y / unit, s)).collect();
    }
    canvas.axes(&heights, &example.unknown);
    canvas.curve(stations.iter().map(|&at| (at, height(value(at)))));
    canvas
}

fn plane(roots: &[PlottedRoot], printed: &[Printed]) -> Canvas {
    let (low, high) = extent(roots, printed, |at| at.re);
    let (below, above) = extent(roots, printed, |at| at.im);
    let top = above.max(-below);
    let circle = f64::from(top.max(high).max(-low) >= SMALL_ROOT);
    let (low, high, top) = (low.min(-circle), high.max(circle), top.max(circle));
    // One unit for both axes keeps the circle round.
    let (across, up) = ((RIGHT - LEFT) / 2.0, (BOTTOM - TOP) / 2.0);
    let unit: f64 = ((high - low) / 2.0 / across).max(top / up) * (1.0 + 2.0 * MARGIN);
    let middle = low.midpoint(high);
    let x = Scale::new(middle - across * unit, middle + across * unit, LEFT, RIGHT);
    let y = Scale::new(-up * unit, up * unit, BOTTOM, TOP);
    let imaginary = |(at, text): (f64, String)| match text.as_str() {
        "0" => (at, text),
        "1" | "−1" => (at, text.replace('1', "i")),
        _ => (at, text + "i"),
    };
    let heights: Vec<(f64, String)> = y.ticks(5.0).into_iter().map(imaginary).collect();
    let mut canvas = Canvas::new(x, y);
    canvas.axes(&heights, "Re");
    if circle == 0.0 {
        canvas.note("all far within the unit circle");
    } else {
        canvas.unit_circle();
    }
    canvas
}

/// The least and greatest of one part of the roots. A wild misprint does not squeeze the true ones.
fn extent(roots: &[PlottedRoot], printed: &[Printed], part: fn(Complex64) -> f64) -> (f64, f64) {
    let size = roots.iter().map(|root| root.at.norm()).fold(0.0, f64::max);
    let near = printed
        .iter()
        .map(|claim| claim.at)
        .filter(|at| at.norm() <= 3.0 * size);
    let parts = roots.iter().map(|root| root.at).chain(near).map(part);
    parts.fold((f64::MAX, f64::MIN), |(low, high), part| {
        (low.min(part), high.max(part))
    })
}
