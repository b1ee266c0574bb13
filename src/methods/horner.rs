//! Horner's tableau, column by column, in exact figures.
//!
//! One pass is a synthetic division: each sum is multiplied and added to the next column. As many
//! passes as the degree, each a column shorter, diminish the roots by the multiplier.

use std::cmp::Ordering;

use super::scientific::order;
use crate::math::{Poly, Rat};

/// The passes that are made with one multiplier.
#[derive(Clone, Debug, PartialEq)]
pub struct Stage {
    pub by: Rat,
    pub then: Then,
}

/// What the next stage starts from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Then {
    /// The equation with its roots diminished.
    Diminished,
    /// The quotient of so many divisions.
    Quotient(usize),
    /// The same coefficients, after one division.
    Afresh,
}

#[derive(Clone, Debug)]
pub struct ColumnEntry {
    pub value: Rat,
    /// From 1; the coefficients at the head are stage 0.
    pub stage: usize,
    pub pass: usize,
    pub is_product: bool,
}

#[derive(Clone, Debug)]
pub struct Sheet {
    /// From the highest power down, each from top to bottom.
    pub columns: Vec<Vec<ColumnEntry>>,
    /// The coefficients at the head, and those that each stage leaves.
    pub rows: Vec<Vec<Rat>>,
}

/// A column, and an index into it.
pub type Spot = (usize, usize);

/// The numbers in `given` are taken in place of the computed ones, and the work goes on from them.
pub fn sheet(head: &[Rat], stages: &[Stage], products: bool, given: &[(Spot, Rat)]) -> Sheet {
    let mut columns = vec![Vec::new(); head.len()];
    let mut write = |column: usize, computed: Rat, stage: usize, pass: usize, is_product: bool| {
        let spot = (column, columns[column].len());
        let taken = given.iter().find(|pair| pair.0 == spot);
        let value = taken.map_or(computed, |pair| pair.1.clone());
        columns[column].push(ColumnEntry {
            value: value.clone(),
            stage,
            pass,
            is_product,
        });
        value
    };
    let mut row: Vec<Rat> = (0..head.len())
        .map(|column| write(column, head[column].clone(), 0, 0, false))
        .collect();
    let mut rows = vec![row.clone()];
    for (at, stage) in stages.iter().enumerate() {
        let degree = row.len().saturating_sub(1);
        let passes = match stage.then {
            Then::Diminished => degree,
            Then::Quotient(count) => count.min(degree),
            Then::Afresh => degree.min(1),
        };
        for pass in 0..passes {
            for column in 1..=degree - pass {
                let mut product = &row[column - 1] * &stage.by;
                if products {
                    product = write(column, product, at + 1, pass, true);
                }
                row[column] = write(column, &row[column] + &product, at + 1, pass, false);
            }
        }
        match stage.then {
            Then::Diminished => {}
            Then::Quotient(_) => row.truncate(row.len() - passes),
            Then::Afresh => row.clone_from(&rows[at]),
        }
        rows.push(row.clone());
    }
    Sheet { columns, rows }
}

/// The first `count` figures of a number that are not ciphers, each with its local value and sign.
pub fn figures(number: &Rat, count: usize) -> Vec<Rat> {
    let ten = Rat::from(10);
    let (mut rest, mut unit) = (number.clone(), Rat::one());
    while &unit * &ten <= rest.abs() {
        unit = &unit * &ten;
    }
    let mut found: Vec<Rat> = Vec::new();
    while found.len() < count && !rest.is_zero() {
        let figure = &rest.over(&unit).unwrap_or_default().trunc() * &unit;
        rest = &rest - &figure;
        found.extend((!figure.is_zero()).then_some(figure));
        unit = unit * Rat::new(1, 10);
    }
    found
}

/// A figure of a root with its local value, and the last two coefficients that it leaves.
pub struct Digit {
    pub figure: Rat,
    pub so_far: Rat,
    pub divisor: Rat,
    pub last: Rat,
}

/// The figures other than 0 of a positive root below `limit`. `compare` tells how a number stands
/// to the root, given the sign of the polynomial there. `goes_on` is given the next unit and the
/// figures so far. The roots are multiplied by ten at each stage, so the work is in whole numbers.
pub fn extraction(
    poly: &Poly,
    limit: &Rat,
    compare: impl Fn(&Rat, i32) -> Ordering,
    goes_on: impl Fn(&Rat, &Rat) -> bool,
) -> Vec<Digit> {
    let (tenth, growth) = (Rat::new(1, 10), Rat::pow10(poly.degree() as i32));
    let mut unit = Rat::pow10(order(limit).max(0));
    let mut current = poly.scaled(&unit);
    let (mut so_far, mut scale) = (Rat::zero(), Rat::one());
    let mut digits = Vec::new();
    while goes_on(&unit, &so_far) {
        let stands = |d: &Rat| compare(&(&so_far + d * &unit), current.at(d).signum());
        let within = (1..10).map(Rat::from).take_while(|d| stands(d).is_le());
        if let Some(digit) = within.last() {
            let is_exact = stands(&digit).is_eq();
            current = current.shifted(&digit);
            so_far = so_far + &digit * &unit;
            let unscaled = |c: Rat, by: &Rat| c.over(by).unwrap_or_default();
            digits.push(Digit {
                figure: digit * &unit,
                so_far: so_far.clone(),
                divisor: unscaled(current.coefficient(1), &(&scale * &unit)),
                last: unscaled(current.coefficient(0), &scale),
            });
            if is_exact {
                break;
            }
        }
        current = current.scaled(&tenth).times(&growth);
        (unit, scale) = (unit * &tenth, scale * &growth);
    }
    digits
}

#[cfg(test)]
mod tests {
    use super::*;

    fn stage(by: Rat, then: Then) -> Stage {
        Stage { by, then }
    }

    #[test]
    fn the_figures_of_a_root_diminish_it_as_one_shift_does() {
        let root = Rat::new(2094, 1000);
        let stages: Vec<Stage> = figures(&root, 9)
            .into_iter()
            .map(|by| stage(by, Then::Diminished))
            .collect();
        assert_eq!(stages.len(), 3);
        let sheet = sheet(&[1, 0, -2, -5].map(Rat::from), &stages, true, &[]);
        let left: Poly = sheet.rows[3].iter().rev().cloned().collect();
        assert_eq!(left, Poly::from_integers(&[-5, -2, 0, 1]).shifted(&root));
    }

    #[test]
    fn two_roots_are_divided_out_in_turn() {
        let stages = [1, 2].map(|by| stage(by.into(), Then::Quotient(1)));
        let sheet = sheet(&[1, -6, 11, -6].map(Rat::from), &stages, false, &[]);
        assert_eq!(sheet.rows[2], [1, -3].map(Rat::from));
    }
}
