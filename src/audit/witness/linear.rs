//! Small linear systems, in floating point.

use crate::audit::compare::Float;

/// The unknowns of a square system, each of whose rows ends with its right side.
pub fn solve(mut rows: Vec<Vec<Float>>) -> Option<Vec<Float>> {
    let count = rows.len();
    crate::math::budget::spend(count.pow(3) as u64);
    for column in 0..count {
        let size = |row: &usize| rows[*row][column].l1_norm();
        let best = (column..count).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        rows.swap(column, best);
        eliminate(&mut rows, column, column);
    }
    let unknowns = rows
        .iter()
        .enumerate()
        .map(|(at, row)| row[count] / row[at]);
    unknowns.map(|x| x.is_finite().then_some(x)).collect()
}

/// One of `columns` for each row, such that the rows are independent in those chosen.
pub fn pivots(mut rows: Vec<Vec<Float>>, columns: &[usize]) -> Option<Vec<usize>> {
    let mut chosen = Vec::new();
    for at in 0..rows.len() {
        let size = |column: &&usize| rows[at][**column].l1_norm();
        let free = columns.iter().filter(|column| !chosen.contains(*column));
        let best = *free.max_by(|a, b| size(a).total_cmp(&size(b)))?;
        eliminate(&mut rows, at, best);
        chosen.push(best);
    }
    Some(chosen)
}

/// Clears a column in every row but one.
fn eliminate(rows: &mut [Vec<Float>], row: usize, column: usize) {
    let own = std::mem::take(&mut rows[row]);
    for other in rows.iter_mut().filter(|other| !other.is_empty()) {
        if other[column] != Float::ZERO {
            let factor = other[column] / own[column];
            other
                .iter_mut()
                .zip(&own)
                .for_each(|(x, y)| *x -= factor * y);
        }
    }
    rows[row] = own;
}
