//! Gräffe's method: the roots are squared until each coefficient is ruled by the greatest of them.
//!
//! x³ - 7x² + 14x - 8 gives the rows 1, -21, 84, -64 and 1, -273, 4368, -4096, and the fourth root
//! of 273 is near the greatest root, 4. The rows are rounded, as a table of logarithms rounds them.

use super::scientific::Scientific;
use crate::math::{Poly, Rat};

/// The equation whose roots are those of the first, squared so many times.
pub struct SquaredRow {
    /// From the highest power down.
    pub coefficients: Vec<Scientific>,
    pub squarings: u32,
    figures: u32,
}

/// Roots of one size, which lie between two settled columns and are as many as those are apart.
pub struct Group {
    pub columns: [usize; 2],
    pub size: Rat,
}

/// No root of an equation that can be typed has a greater power of ten.
const GREATEST_ORDER: u32 = 10_000;

impl SquaredRow {
    /// The first row. It and those after it keep so many significant figures.
    pub fn of(poly: &Poly, figures: u32) -> SquaredRow {
        let descending = poly.coefficients().iter().rev();
        SquaredRow {
            coefficients: descending.map(|c| Scientific::new(c, 0, figures)).collect(),
            squarings: 0,
            figures,
        }
    }

    /// The exponents double, so the caller must stop at about a hundred squarings.
    pub fn squared(&self) -> SquaredRow {
        let columns = 0..self.coefficients.len();
        SquaredRow {
            coefficients: columns
                .map(|column| Scientific::sum(&self.products(column), self.figures))
                .collect(),
            squarings: self.squarings + 1,
            figures: self.figures,
        }
    }

    /// The sizes of the roots, greatest first. A column is settled when the doubled products no
    /// longer touch the first `figures` of its square.
    pub fn groups(&self, figures: u32) -> Vec<Group> {
        let is_settled = |column: &usize| {
            let products = self.products(*column);
            let (square, exponent) = &products[0];
            let is_slight = |(value, power): &(Rat, i128)| {
                value.is_zero() || exponent - power > i128::from(figures) + 2
            };
            !square.is_zero() && products[1..].iter().all(is_slight)
        };
        let settled: Vec<_> = (0..self.coefficients.len()).filter(is_settled).collect();
        let groups = settled.array_windows().map(|&columns| self.group(columns));
        groups.flatten().collect()
    }

    /// The square of a coefficient and the doubled products of its neighbours, with their signs.
    fn products(&self, column: usize) -> Vec<(Rat, i128)> {
        let (before, after) = (&self.coefficients[..=column], &self.coefficients[column..]);
        let pairs = before.iter().rev().zip(after).enumerate();
        pairs
            .map(|(apart, (left, right))| {
                let sign = if (column + apart).is_multiple_of(2) {
                    1
                } else {
                    -1
                };
                let times = Rat::from(if apart == 0 { sign } else { 2 * sign });
                let product = &left.mantissa * &right.mantissa * times;
                (product, left.exponent + right.exponent)
            })
            .collect()
    }

    fn group(&self, columns: [usize; 2]) -> Option<Group> {
        let [below, above] = columns.map(|column| &self.coefficients[column]);
        let quotient = above.mantissa.over(&below.mantissa)?;
        let mut size = Scientific::new(&quotient, above.exponent - below.exponent, self.figures)
            .root((columns[1] - columns[0]) as u32, self.figures)?;
        for _ in 0..self.squarings {
            size = size.root(2, self.figures)?;
        }
        let size = size.written(GREATEST_ORDER)?;
        Some(Group { columns, size })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn squared(coefficients: &[i64], times: u32) -> SquaredRow {
        let first = SquaredRow::of(&Poly::from_integers(coefficients), 20);
        (0..times).fold(first, |row, _| row.squared())
    }

    #[test]
    fn three_squarings_give_the_equation_of_the_eighth_powers() {
        let row = squared(&[-8, 14, -7, 1], 3).coefficients;
        let written: Vec<_> = row.iter().flat_map(|c| c.written(20)).collect();
        assert_eq!(written, [1, -65793, 16843008, -16777216].map(Rat::from));
    }

    #[test]
    fn roots_of_one_size_stay_in_one_group() {
        // (x - 5)(x² - 2)
        let groups = squared(&[10, -2, -5, 1], 6).groups(8);
        let found = groups.iter().map(|it| (it.columns, it.size.rounded(6)));
        let expected = [([0, 1], "5.000000".into()), ([1, 3], "1.414214".into())];
        assert_eq!(found.collect::<Vec<_>>(), expected);
    }
}
