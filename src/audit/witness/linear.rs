//! Small linear systems, in floating point. The rows of a matrix lie one after another.

use crate::audit::compare::Float;

/// The `count` unknowns of a square system, each of whose rows ends with its right side.
pub fn solve(rows: &mut [Float], count: usize) -> Option<&[Float]> {
    let width = count + 1;
    crate::math::budget::spend(count.pow(3) as u64);
    for column in 0..count {
        let size = |row: &usize| rows[row * width + column].l1_norm();
        let best = (column..count).max_by(|a, b| size(a).total_cmp(&size(b)))?;
        (0..width).for_each(|at| rows.swap(column * width + at, best * width + at));
        eliminate(rows, width, column, column);
    }
    for at in 0..count {
        rows[at] = rows[at * width + count] / rows[at * width + at];
    }
    Some(&rows[..count]).filter(|all| all.iter().all(|it| it.is_finite()))
}

/// One of `columns` for each row, such that the rows are independent in those chosen.
pub fn pivots(mut rows: Vec<Float>, width: usize, columns: &[usize]) -> Option<Vec<usize>> {
    let mut chosen = Vec::new();
    for at in 0..rows.len() / width {
        let size = |column: &&usize| rows[at * width + **column].l1_norm();
        let free = columns.iter().filter(|column| !chosen.contains(*column));
        let best = *free.max_by(|a, b| size(a).total_cmp(&size(b)))?;
        eliminate(&mut rows, width, at, best);
        chosen.push(best);
    }
    Some(chosen)
}

/// Clears a column in every row but one.
fn eliminate(rows: &mut [Float], width: usize, row: usize, column: usize) {
    let (above, rest) = rows.split_at_mut(row * width);
    let (own, below) = rest.split_at_mut(width);
    for other in above.chunks_mut(width).chain(below.chunks_mut(width)) {
        if other[column] != Float::ZERO {
            let factor = other[column] / own[column];
            other
                .iter_mut()
                .zip(&*own)
                .for_each(|(x, y)| *x -= factor * y);
        }
    }
}
