//! Greatest common divisors, on which most of the time of exact fractions is spent.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::budget;

/// So many leading bits leave room in a machine word for Lehmer's cofactors.
const LEADING_BITS: u64 = 62;

const DOUBLE_WORD_STEPS: u64 = 12;

/// `positive` must be so.
#[inline]
pub(super) fn of_words(any: i64, positive: i64) -> i64 {
    if positive == 1 {
        1
    } else {
        (any % positive).gcd(&positive)
    }
}

/// Lehmer's method. The library's binary one makes a pass over both numbers for each bit.
pub(super) fn of(a: &BigInt, b: &BigInt) -> BigInt {
    if a.is_one() || b.is_one() {
        return BigInt::one();
    }
    if let (Some(a), Some(b)) = (a.to_i128(), b.to_i128()) {
        budget::spend(DOUBLE_WORD_STEPS);
        return of_double_words(a.unsigned_abs(), b.unsigned_abs()).into();
    }
    let (Some(i), Some(j)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return (a + b).abs();
    };
    // The ends of an enclosure have a power of two below the line.
    let (a, b) = (a.abs() >> i, b.abs() >> j);
    let (mut short, mut long) = if a < b { (a, b) } else { (b, a) };
    budget::spend_on_product(short.bits(), long.bits());
    let odd = loop {
        if short.is_zero() {
            break long;
        }
        if let Some(word) = short.to_u64() {
            break word.gcd(&(long % word).to_u64().unwrap_or(1)).into();
        }
        budget::spend(LEADING_BITS + long.bits() / 64);
        (long, short) = match cofactors(&long, &short) {
            Some([a, b, c, d]) => (&long * a + &short * b, long * c + short * d),
            None => (short.clone(), long % short),
        };
    };
    odd << i.min(j)
}

/// Euclid's method, until both fit in a word.
fn of_double_words(a: u128, b: u128) -> u128 {
    let (mut short, mut long) = (a.min(b), a.max(b));
    while short != 0 {
        (short, long) = (long % short, short);
        if let (Ok(short), Ok(long)) = (u64::try_from(short), u64::try_from(long)) {
            return short.gcd(&long).into();
        }
    }
    long
}

/// The matrix of all the steps of Euclid's that the leading bits settle, if they settle any.
fn cofactors(long: &BigInt, short: &BigInt) -> Option<[i64; 4]> {
    let dropped = long.bits().checked_sub(LEADING_BITS)?;
    let (mut x, mut y) = ((long >> dropped).to_i64()?, (short >> dropped).to_i64()?);
    let [mut a, mut b, mut c, mut d]: [i64; 4] = [1, 0, 0, 1];
    while y + c != 0 && y + d != 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([a, b, c, d])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lehmers_method_agrees_with_the_binary_one() {
        let number = |seed: u32, length: u32| BigInt::from(2 * seed + 3).pow(length) + seed;
        for seed in 0..300 {
            let common = number(seed % 7, seed % 40);
            let a = number(seed, 1 + seed % 53) * &common;
            let b = -number(seed + 500, seed % 31) * &common;
            assert_eq!(of(&a, &b), a.gcd(&b), "seed {seed}");
            assert_eq!(of(&a, &(&a + 1)), BigInt::one());
            assert_eq!(of(&b, &b), b.abs());
        }
        assert_eq!(of(&BigInt::zero(), &BigInt::from(-6)), BigInt::from(6));
    }
}
