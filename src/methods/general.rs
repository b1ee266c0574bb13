//! What is derived from a general equation, at one sampled point. Coefficients ascend.

use crate::math::Residue;

/// The equation with these roots, whose first coefficient is 1.
pub fn with_roots(roots: &[Residue]) -> Vec<Residue> {
    let mut poly: Vec<Residue> = Vec::with_capacity(roots.len() + 1);
    poly.push(Residue::ONE);
    for &root in roots {
        poly.insert(0, Residue::ZERO);
        for at in 1..poly.len() {
            poly[at - 1] = poly[at - 1] - root * poly[at];
        }
    }
    poly
}

/// The coefficients of f(by + u): the derived polynomials, each over its factorial.
pub fn shifted(mut poly: Vec<Residue>, by: Residue) -> Vec<Residue> {
    for done in 1..poly.len() {
        for at in (done..poly.len()).rev() {
            poly[at - 1] = poly[at - 1] + by * poly[at];
        }
    }
    poly
}

/// The equation whose roots are the squares of the differences of these.
pub fn squared_differences(roots: &[Residue]) -> Vec<Residue> {
    let pairs = (0..roots.len()).flat_map(|i| (0..i).map(move |j| roots[i] - roots[j]));
    with_roots(&pairs.map(|gap| gap * gap).collect::<Vec<Residue>>())
}

/// The product of an equation and the same with alternate signs changed.
pub fn root_squared(poly: &[Residue]) -> Vec<Residue> {
    let mut product = vec![Residue::ZERO; (2 * poly.len()).saturating_sub(1)];
    for (i, &a) in poly.iter().enumerate() {
        for (j, &b) in poly.iter().enumerate() {
            product[i + j] =
                product[i + j] + (a * b).negated_if((poly.len() - j).is_multiple_of(2));
        }
    }
    product
}

/// The coefficient of x^power in 1/f.
pub fn reciprocal_term(poly: &[Residue], power: usize) -> Option<Residue> {
    let first = Residue::ONE.over(*poly.first()?)?;
    let mut series: Vec<Residue> = Vec::with_capacity(power + 1);
    series.push(first);
    for _ in 0..power {
        let pairs = poly[1..].iter().zip(series.iter().rev());
        series.push(-first * Residue::sum_of_products(pairs));
    }
    series.pop()
}

/// The polynomial that takes these values at 1, 2, 3 and so on, by Newton's differences.
pub fn interpolated(mut values: Vec<Residue>) -> Option<Vec<Residue>> {
    for order in 1..values.len() {
        let share = Residue::ONE.over(Residue::from(order as i64))?;
        for at in (order..values.len()).rev() {
            values[at] = (values[at] - values[at - 1]) * share;
        }
    }
    for node in (1..values.len()).rev() {
        for at in node..values.len() {
            values[at - 1] = values[at - 1] - Residue::from(node as i64) * values[at];
        }
    }
    Some(values)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(numbers: &[i64]) -> Vec<Residue> {
        numbers.iter().copied().map(Residue::from).collect()
    }

    #[test]
    fn the_derived_equations_of_a_cubic_with_roots_1_2_4() {
        let roots = of(&[1, 2, 4]);
        let cubic = with_roots(&roots);
        assert_eq!(cubic, of(&[-8, 14, -7, 1]));
        assert_eq!(shifted(cubic.clone(), Residue::ONE), of(&[0, 3, -4, 1]));
        assert_eq!(squared_differences(&roots), of(&[-36, 49, -14, 1]));
        assert_eq!(root_squared(&cubic), of(&[-64, 0, 84, 0, -21, 0, 1]));
        assert_eq!(interpolated(of(&[0, 0, -2, 0])), Some(cubic));
    }

    #[test]
    fn a_reciprocal_series_gives_the_numbers_of_fibonacci() {
        assert_eq!(reciprocal_term(&of(&[1, -1, -1]), 6), Some(13.into()));
    }
}
