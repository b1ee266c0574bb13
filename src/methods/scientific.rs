//! Numbers as decimal figures and a power of ten, such as 1.6777216 × 10⁷, where the power may be
//! far too great to write out.

use crate::math::{Rat, Real};

/// The power of ten of the first significant figure: 2 for 243, and -3 for 0.0054. 0 for zero.
pub fn order(value: &Rat) -> i32 {
    let length = |whole: Rat| whole.abs().to_string().len() as i32;
    let order = length(value.numer()) - length(value.denom());
    order - i32::from(!value.is_zero() && value.abs() < Rat::pow10(order))
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scientific {
    /// Zero, or at least 1 and less than 10 in size.
    pub mantissa: Rat,
    pub exponent: i128,
}

impl Scientific {
    /// `value` × 10^`exponent`, rounded to so many significant figures.
    pub fn new(value: &Rat, exponent: i128, figures: u32) -> Scientific {
        let first = order(value);
        let mantissa = (value * Rat::pow10(-first)).to_places(figures - 1);
        let carry = order(&mantissa);
        Scientific {
            mantissa: mantissa * Rat::pow10(-carry),
            exponent: exponent + i128::from(first + carry),
        }
    }

    /// The sum of terms, each a value and a power of ten. Those too small to count are dropped.
    pub fn sum(terms: &[(Rat, i128)], figures: u32) -> Scientific {
        let terms = terms.iter().filter(|(value, _)| !value.is_zero());
        let top = terms.clone().map(|term| term.1).max().unwrap_or(0);
        let sum = terms
            .filter(|(_, exponent)| top - exponent < i128::from(figures) + 4)
            .fold(Rat::zero(), |sum, (value, exponent)| {
                sum + value * Rat::pow10((exponent - top) as i32)
            });
        Scientific::new(&sum, top, figures)
    }

    /// The positive `n`-th root of its size.
    pub fn root(&self, n: u32, figures: u32) -> Option<Scientific> {
        let left = Rat::pow10(self.exponent.rem_euclid(n.into()) as i32);
        let root = Real::from(self.mantissa.abs() * left).nth_root(n, 4 * figures)?;
        let exponent = self.exponent.div_euclid(n.into());
        Some(Scientific::new(&root.middle(), exponent, figures))
    }

    /// Written out, unless the power of ten is beyond `most` on either side of zero.
    pub fn written(&self, most: u32) -> Option<Rat> {
        (self.exponent.abs() <= most.into())
            .then(|| &self.mantissa * Rat::pow10(self.exponent as i32))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_first_figure() {
        let values = [(243, 1), (-54, 10000), (1, 10), (1, 3), (10, 1), (0, 1)];
        let orders = values.map(|(above, below)| order(&Rat::new(above, below)));
        assert_eq!(orders, [2, -3, -1, -1, 1, 0]);
    }

    #[test]
    fn rounding_may_carry_into_the_next_power() {
        let number = Scientific::new(&Rat::from(-9996), 5, 3);
        assert_eq!((number.mantissa, number.exponent), (Rat::from(-1), 9));
    }

    #[test]
    fn a_root_divides_a_negative_exponent() {
        let root = Scientific::new(&Rat::from(8), -7, 5).root(3, 5).unwrap();
        assert_eq!(root.written(9), Some(Rat::new(92832, 10_000_000)));
    }
}
