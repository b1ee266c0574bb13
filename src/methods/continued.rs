//! Lagrange's continued fractions: put x = a + 1/y, where a is the whole part of the root.

use crate::math::{BITS, Poly, Rat, Real, count_real, real_roots};

/// The equation in y.
pub fn transformed(f: &Poly, whole: &Rat) -> Poly {
    f.shifted(whole).reversed()
}

/// The whole parts of the roots that exceed 1, which are those that can go on with the fraction.
pub fn whole_parts(f: &Poly) -> Vec<Rat> {
    let roots = real_roots(f, BITS).into_iter();
    roots
        .map(|root| root.value.re.lower().floor())
        .filter(Rat::is_positive)
        .collect()
}

/// Whether it is a whole number, with a root above it and not above the next.
pub fn is_whole_part(f: &Poly, whole: &Rat) -> bool {
    whole.is_integer() && count_real(f, Some(whole), Some(&(whole + &Rat::one()))) > 0
}

/// The positive whole number by which `next` is transformed from `f`, if there is one. The sum of
/// the roots tells what it must be.
pub fn whole_between(f: &Poly, next: &Poly) -> Option<Rat> {
    let shifted = next.reversed();
    let second = |poly: &Poly| {
        poly.coefficient(f.degree().checked_sub(1)?)
            .over(&poly.leading())
    };
    let whole = (second(&shifted)? - second(f)?).over(&Rat::from(f.degree() as i64))?;
    let fits = || f.shifted(&whole).times(&shifted.leading()) == shifted.times(&f.leading());
    (whole.is_integer() && whole.is_positive() && fits()).then_some(whole)
}

/// The partial quotients of a number, as far as its enclosure makes them certain.
pub fn quotients(number: &Real, most: usize) -> Vec<Rat> {
    let (mut low, mut high) = (number.lower(), number.upper());
    let mut found: Vec<Rat> = Vec::new();
    while found.len() < most && low.floor() == high.floor() {
        let whole = low.floor();
        let rests = (&high - &whole).recip().zip((&low - &whole).recip());
        found.push(whole);
        let Some(rests) = rests else { break };
        (low, high) = rests;
    }
    found
}

/// The numerator and denominator of each convergent, after the formal 0/1 and 1/0.
pub fn convergents(quotients: &[Rat]) -> Vec<[Rat; 2]> {
    convergents_after(
        [[Rat::zero(), Rat::one()], [Rat::one(), Rat::zero()]],
        quotients,
    )
}

/// The two that are given, and one more for each quotient.
pub fn convergents_after(first: [[Rat; 2]; 2], quotients: &[Rat]) -> Vec<[Rat; 2]> {
    let mut found = Vec::from(first);
    for (at, quotient) in quotients.iter().enumerate() {
        found.push([0, 1].map(|part| quotient * &found[at + 1][part] + &found[at][part]));
    }
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lagranges_first_example() {
        let f = Poly::from_integers(&[-5, -2, 0, 1]);
        let next = Poly::from_integers(&[1, 6, 10, -1]);
        assert_eq!(transformed(&f, &2.into()), next);
        assert_eq!(whole_between(&f, &next), Some(2.into()));
        assert_eq!(whole_parts(&next), [10.into()]);
        let found = quotients(&real_roots(&f, 128)[0].value.re, 10);
        assert_eq!(found, [2, 10, 1, 1, 2, 1, 3, 1, 1, 12].map(Rat::from));
        assert_eq!(convergents(&found)[11], [16415, 7837].map(Rat::from));
    }
}
