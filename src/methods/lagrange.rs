//! Lagrange's table: the values of a polynomial at equal steps, and their differences.

use crate::math::{Poly, Rat};

/// Row 0 holds the values at `start`, `start + step` and so on, and row k their k-th differences,
/// down to the row that is constant. Every row has `columns` entries, since the table is built by
/// addition from its first column and can be carried as far as is wanted.
pub fn differences(p: &Poly, start: &Rat, step: &Rat, columns: usize) -> Vec<Vec<Rat>> {
    let mut row: Vec<Rat> = (0_i64..)
        .take(columns.saturating_add(p.degree()))
        .map(|k: i64| p.at(&(start + step * Rat::from(k))))
        .collect();
    let mut table: Vec<Vec<Rat>> = Vec::new();
    for _ in 0..=p.degree() {
        let next: Vec<Rat> = row.array_windows().map(|[a, b]| b - a).collect();
        row.truncate(columns);
        table.push(std::mem::replace(&mut row, next));
    }
    table
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tabulates_a_cubic() {
        let cubic = Poly::from_integers(&[189, -63, 0, 1]);
        let expected = [
            [189, 127, 71, 27],
            [-62, -56, -44, -26],
            [6, 12, 18, 24],
            [6, 6, 6, 6],
        ];
        assert_eq!(
            differences(&cubic, &Rat::zero(), &Rat::one(), 4),
            expected.map(|row| row.map(Rat::from))
        );
    }

    #[test]
    fn takes_any_start_and_step() {
        let table = differences(&Poly::x().pow(2), &Rat::one(), &Rat::new(-1, 2), 1);
        assert_eq!(table, [[Rat::one()], [Rat::new(-3, 4)], [Rat::new(1, 2)]]);
    }
}
