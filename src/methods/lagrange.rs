//! Lagrange's tools for separating roots: power sums, the equation of squared differences, limits
//! of the roots, and the table of differences.

use crate::math::{Poly, Rat, Real};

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

/// The sums of the powers of the roots, from the 0th to the `highest`, by Newton's identities.
pub fn power_sums(p: &Poly, highest: usize) -> Vec<Rat> {
    p.derivative()
        .reversed()
        .series_over(&p.reversed(), highest + 1)
        .unwrap_or_default()
}

/// Newton's identities the other way: the monic polynomial whose roots have these power sums, from
/// the 0th. Its degree is that of the highest.
pub fn from_power_sums(sums: &[Rat]) -> Poly {
    let mut descending = vec![Rat::one()];
    for k in 1..sums.len() {
        let total = descending
            .iter()
            .zip(sums[1..=k].iter().rev())
            .fold(Rat::zero(), |total: Rat, (c, sum)| total + c * sum);
        descending.push(total * Rat::new(-1, k as i64));
    }
    descending.into_iter().rev().collect()
}

/// The power sums of the squared differences of the roots, from the 0th to the number of pairs:
/// the k-th is half of Σ (-1)ʲ C(2k, j) sⱼ s₂ₖ₋ⱼ.
pub fn difference_sums(p: &Poly) -> Vec<Rat> {
    let pairs = p.degree() * p.degree().saturating_sub(1) / 2;
    let sums = power_sums(p, 2 * pairs);
    let sum = |k: usize| -> Rat {
        let (mut total, mut binomial) = (Rat::zero(), Rat::one());
        for j in 0..=2 * k {
            total = total + &binomial * &sums[j] * &sums[2 * k - j];
            binomial = binomial * Rat::new(j as i64 - 2 * k as i64, j as i64 + 1);
        }
        total * Rat::new(1, 2)
    };
    std::iter::once(Rat::from(pairs as i64))
        .chain((1..=pairs).map(sum))
        .collect()
}

/// The monic equation whose roots are the squares of the differences of the roots.
pub fn squared_differences(p: &Poly) -> Poly {
    from_power_sums(&difference_sums(p))
}

/// Maclaurin's limit of the positive roots: one more than the greatest negative coefficient.
/// Like the other limits, it is a whole number, and 0 if no coefficient is negative.
pub fn maclaurin_limit(p: &Poly) -> Rat {
    negative_terms(p)
        .map(|(_, size)| ceiling(&size) + Rat::one())
        .max()
        .unwrap_or_default()
}

/// Lagrange's limit: of each negative coefficient take the root whose order is its distance from
/// the first term, and add the two greatest. A root may equal it.
pub fn lagrange_limit(p: &Poly) -> Rat {
    let mut radicals: Vec<Rat> = negative_terms(p)
        .map(|(order, size)| whole_root(&size, order))
        .collect();
    radicals.sort();
    radicals
        .iter()
        .rev()
        .take(2)
        .fold(Rat::zero(), |sum, radical| sum + radical)
}

/// Newton's limit: the least whole number, from 0, at which neither the polynomial nor any of its
/// derivatives is negative. A root may equal it.
pub fn newton_limit(p: &Poly) -> Rat {
    let (mut fails, mut holds) = (Rat::from(-1), maclaurin_limit(p));
    while &holds - &fails > Rat::one() {
        let middle = ((&fails + &holds) * Rat::new(1, 2)).floor();
        if p.shifted(&middle).variations() == 0 {
            holds = middle;
        } else {
            fails = middle;
        }
    }
    holds
}

/// A whole k such that no two real roots differ by less than 1/k, from the equation of their
/// squared differences. The roots must be distinct.
pub fn divisions(squared_differences: &Poly) -> Rat {
    whole_root(&lagrange_limit(&squared_differences.reversed()), 2).max(Rat::one())
}

/// Of the monic polynomial, each negative coefficient's distance from the first, and its size.
fn negative_terms(p: &Poly) -> impl Iterator<Item = (u32, Rat)> {
    let descending = p.monic().descending();
    (0..)
        .zip(descending)
        .filter(|(_, c)| c.is_negative())
        .map(|(order, c)| (order, -c))
}

/// A whole number that is not less than the root of a positive number.
fn whole_root(value: &Rat, order: u32) -> Rat {
    let whole = ceiling(value);
    Real::from(whole.clone())
        .nth_root(order, crate::math::BITS)
        .map_or(whole, |root: Real| ceiling(&root.upper()))
}

fn ceiling(value: &Rat) -> Rat {
    -(-value).floor()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_the_equation_of_squared_differences() {
        let cubic = Poly::from_integers(&[7, -7, 0, 1]);
        assert_eq!(
            power_sums(&cubic, 6),
            [3, 0, 14, -21, 98, -245, 833].map(Rat::from)
        );
        let squares = squared_differences(&cubic);
        assert_eq!(squares.show("v"), "v^3 - 42v^2 + 441v - 49");
        assert_eq!(divisions(&squares), Rat::from(4));
    }

    #[test]
    fn sums_the_powers_when_a_root_is_zero() {
        // 0, 1 and 2
        let cubic = Poly::from_integers(&[0, 2, -3, 1]);
        assert_eq!(power_sums(&cubic, 3), [3, 3, 5, 9].map(Rat::from));
    }

    #[test]
    fn gives_the_three_limits() {
        let cubic = Poly::from_integers(&[-5, -2, 0, 1]);
        let limits = [maclaurin_limit, lagrange_limit, newton_limit].map(|limit| limit(&cubic));
        assert_eq!(limits, [6, 4, 3].map(Rat::from));
    }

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
