//! An axis: from values to places in the picture, with round ticks and short labels.

use std::collections::BTreeSet;

use num_complex::Complex64;

/// The significant figures in the label of a root: as a rule, and at most.
pub const FIGURES: i32 = 4;
const MOST_FIGURES: i32 = 15;
/// From this power of ten, up or down, a label is shorter with an exponent.
const LONG: i32 = 5;

#[derive(Clone, Copy)]
pub struct Scale {
    pub low: f64,
    pub high: f64,
    from: f64,
    to: f64,
}

impl Scale {
    pub fn new(low: f64, high: f64, from: f64, to: f64) -> Scale {
        Scale {
            low,
            high,
            from,
            to,
        }
    }

    pub fn at(&self, value: f64) -> f64 {
        self.from + (value - self.low) / (self.high - self.low) * (self.to - self.from)
    }

    pub fn holds(&self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Multiples of 1, 2 or 5 times a power of ten, which cut the axis into at most `most` parts.
    pub fn ticks(&self, most: f64) -> Vec<(f64, String)> {
        let least = (self.high - self.low) / most;
        let power = exponent(least);
        let steps = [1.0, 2.0, 5.0, 10.0].map(|step: f64| step * 10f64.powi(power));
        let step = steps.into_iter().find(|&s| s >= least).unwrap_or(least);
        let first = (self.low / step).ceil();
        (0..=most as u32)
            .map(|n| (first + f64::from(n)) * step)
            .filter(|&value| self.holds(value))
            .map(|value| (value, decimal(value, power)))
            .collect()
    }
}

/// The fewest significant figures that tell the values apart.
pub fn telling(values: &[Complex64]) -> i32 {
    let tells = |&figures: &i32| {
        let labels: BTreeSet<String> = values.iter().map(|&it| complex(it, figures)).collect();
        labels.len() == values.len()
    };
    (FIGURES..=MOST_FIGURES).find(tells).unwrap_or(FIGURES)
}

/// To so many significant figures: `−1.047 + 1.136i`.
pub fn complex(value: Complex64, figures: i32) -> String {
    let short = |part: f64| decimal(part, exponent(part) + 1 - figures);
    let size: String = Some(short(value.im.abs()))
        .filter(|size| size != "1")
        .unwrap_or_default();
    match (value.re == 0.0, value.im < 0.0) {
        _ if value.im == 0.0 => short(value.re),
        (true, false) => format!("{size}i"),
        (true, true) => format!("−{size}i"),
        (false, false) => format!("{} + {size}i", short(value.re)),
        (false, true) => format!("{} − {size}i", short(value.re)),
    }
}

/// The power of ten of the leading figure.
fn exponent(value: f64) -> i32 {
    let text = format!("{value:.12e}");
    text.split_once('e')
        .and_then(|(_, power)| power.parse().ok())
        .unwrap_or(0)
}

/// Down to the figure that stands for ten to the power `last`, without trailing ciphers.
fn decimal(value: f64, last: i32) -> String {
    let fixed = |value: f64, places: i32| -> String {
        let text = format!("{:.*}", places.max(0) as usize, value.abs());
        let sign = if value < 0.0 { "−" } else { "" };
        if text.contains('.') {
            sign.to_owned() + text.trim_end_matches('0').trim_end_matches('.')
        } else {
            sign.to_owned() + &text
        }
    };
    // Rounding may carry into the next power.
    let value = (value / 10f64.powi(last)).round() * 10f64.powi(last);
    let power = exponent(value);
    if power.abs() < LONG {
        return fixed(value, -last);
    }
    let raised = |figure: char| match figure.to_digit(10) {
        Some(digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize),
        None => Some('⁻'),
    };
    let above: String = power.to_string().chars().filter_map(raised).collect();
    format!(
        "{}×10{above}",
        fixed(value / 10f64.powi(power), power - last)
    )
}
