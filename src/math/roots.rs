//! The roots of a polynomial, certified, with their multiplicities.

use super::discs::simple_roots;
use super::memo::Memo;
use super::{Number, Poly, Rat, Real};

/// How often the precision may be doubled to put real roots in order.
const DOUBLINGS: u32 = 6;

#[derive(Clone, Debug, PartialEq)]
pub struct Root {
    pub value: Number,
    pub multiplicity: usize,
}

/// Every distinct root, to `bits` both absolutely and in proportion. Rational roots are exact.
///
/// The real roots come first, ascending, with an imaginary part of exactly zero. Conjugate pairs
/// follow by real part, the upper root first. `None` for the zero polynomial, or if the roots
/// cannot be certified with bounded work.
pub fn roots(poly: &Poly, bits: u32) -> Option<Vec<Root>> {
    thread_local!(static FOUND: Memo<(Poly, u32), Option<Vec<Root>>> = Memo::new(256));
    FOUND.with(|found| found.get((poly.clone(), bits), || enclosed(poly, bits)))
}

fn enclosed(poly: &Poly, bits: u32) -> Option<Vec<Root>> {
    if poly.is_zero() {
        return None;
    }
    let zeros = poly
        .coefficients()
        .iter()
        .take_while(|c| c.is_zero())
        .count();
    let rest: Poly = poly.coefficients().iter().skip(zeros).cloned().collect();
    let factors = rest.square_free_factors();
    for doubling in 0..=DOUBLINGS {
        let mut found = factor_roots(&factors, bits.max(8).saturating_mul(1 << doubling))?;
        if zeros > 0 {
            found.push(Root {
                value: Number::default(),
                multiplicity: zeros,
            });
        }
        if let Some(ordered) = in_order(found) {
            return Some(ordered);
        }
    }
    None
}

/// Every distinct real root, ascending. Empty for the zero polynomial.
pub fn real_roots(poly: &Poly, bits: u32) -> Vec<Root> {
    match roots(poly, bits) {
        Some(all) => all.into_iter().filter(is_real).collect(),
        None => by_bisection(poly, bits),
    }
}

/// The number of distinct real roots above `low` and up to `high`. `None` is no limit.
pub fn count_real(poly: &Poly, low: Option<&Rat>, high: Option<&Rat>) -> usize {
    let mut chain = poly.sturm_chain();
    if chain.last().is_some_and(|last: &Poly| last.degree() > 0) {
        chain = poly.square_free().sturm_chain();
    }
    count(&chain, low, high)
}

/// The distinct rational roots, ascending.
pub fn rational_roots(poly: &Poly) -> Vec<Rat> {
    real_roots(poly, 16)
        .iter()
        .filter_map(|root: &Root| root.value.exact().cloned())
        .collect()
}

fn is_real(root: &Root) -> bool {
    root.value.im.sign() == Some(0)
}

fn factor_roots(factors: &[(Poly, usize)], bits: u32) -> Option<Vec<Root>> {
    let mut found: Vec<Root> = Vec::new();
    for (factor, multiplicity) in factors {
        let values = match factor.coefficients() {
            [constant, leading] => vec![Number::from(-constant.over(leading)?)],
            _ => simple_roots(factor, bits)?,
        };
        found.extend(values.into_iter().map(|value: Number| Root {
            value,
            multiplicity: *multiplicity,
        }));
    }
    Some(found)
}

/// `None` if two real roots are too close to be put in order.
fn in_order(mut found: Vec<Root>) -> Option<Vec<Root>> {
    found.sort_by_cached_key(|root: &Root| root.value.re.middle());
    let (mut ordered, complex): (Vec<Root>, Vec<Root>) = found.into_iter().partition(is_real);
    if ordered
        .array_windows()
        .any(|[a, b]| a.value.re.overlaps(&b.value.re))
    {
        return None;
    }
    for upper in complex {
        if upper.value.im.sign()? > 0 {
            let lower = Root {
                value: upper.value.conjugate(),
                ..upper
            };
            ordered.extend([upper, lower]);
        }
    }
    Some(ordered)
}

/// Sturm's theorem, on the chain of a square-free polynomial.
fn count(chain: &[Poly], low: Option<&Rat>, high: Option<&Rat>) -> usize {
    let variations = |limit: Option<&Rat>, side: i32| -> usize {
        Poly::sign_changes(chain.iter().map(|member: &Poly| match limit {
            Some(x) => member.at(x).signum(),
            None => member.leading().signum() * side.pow(member.degree() as u32),
        }))
    };
    variations(low, -1).saturating_sub(variations(high, 1))
}

/// Slow, but it cannot fail, so no real root is ever passed over in silence.
pub(super) fn by_bisection(poly: &Poly, bits: u32) -> Vec<Root> {
    let mut found: Vec<Root> = Vec::new();
    for (factor, multiplicity) in poly.square_free_factors() {
        let chain = factor.sturm_chain();
        // Cauchy's bound, since the leading coefficient is a whole number.
        let length: u64 = factor
            .coefficients()
            .iter()
            .map(Rat::bits)
            .max()
            .unwrap_or(0);
        let bound = Rat::dyadic(&1.into(), length as i64 + 1);
        let mut pending = vec![(-&bound, bound)];
        while let Some((low, high)) = pending.pop() {
            match count(&chain, Some(&low), Some(&high)) {
                0 => {}
                1 => found.push(Root {
                    value: Number::from(narrowed(&factor, low, high, bits)),
                    multiplicity,
                }),
                _ => {
                    let middle = (&low + &high) * Rat::new(1, 2);
                    pending.extend([(low, middle.clone()), (middle, high)]);
                }
            }
        }
    }
    found.sort_by_cached_key(|root: &Root| root.value.re.middle());
    found
}

/// The one root of a primitive square-free polynomial above `low` and up to `high`.
fn narrowed(poly: &Poly, mut low: Rat, mut high: Rat, bits: u32) -> Real {
    let leading = poly.leading().abs();
    let fineness = Rat::dyadic(&1.into(), i64::from(bits).max(leading.bits() as i64));
    let side = poly.at(&high).signum();
    if side == 0 {
        return Real::from(high);
    }
    while (&high - &low) * &fineness > high.abs().min(Rat::one()) {
        let middle = (&low + &high) * Rat::new(1, 2);
        match poly.at(&middle).signum() {
            0 => return Real::from(middle),
            sign if sign == side => high = middle,
            _ => low = middle,
        }
    }
    match (&high * &leading).floor().over(&leading) {
        Some(candidate) if candidate > low && poly.at(&candidate).is_zero() => {
            Real::from(candidate)
        }
        _ => Real::between(low, high),
    }
}
