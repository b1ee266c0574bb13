//! Equating the coefficients of like powers: `x^2 + ax + b = (x + p)(x + q)` gives `a = p + q`.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::equality::Equality;
use super::point::SamplePoint;
use super::thresholds::{MAX_SIZE, PAIRED};
use super::tree;
use crate::math::Residue;
use crate::notation::{Expr, Kind, Name};

/// The coefficient of each power that is printed.
type Powers = BTreeMap<i64, Residue>;

/// Two polynomials that are taken for one and the same.
pub struct EquatedPolynomials {
    /// The equation whose sides they are, or the two in which each is equal to 0.
    pub facts: Vec<Rc<Equality>>,
    unknown: Name,
}

impl EquatedPolynomials {
    /// Those that the latest facts offer, in an unknown that the claim is free of.
    pub fn all(facts: &[Rc<Equality>], claim: &Equality) -> Vec<EquatedPolynomials> {
        let unknown_of = |fact: &Equality| {
            tree::unknown(&fact.left).filter(|it| tree::bit(*it) & claim.letters == 0)
        };
        let latest = facts.iter().rev().take(2 * PAIRED);
        let mut latest = latest
            .enumerate()
            .filter_map(|(age, it)| Some((age, it, unknown_of(it)?)));
        let Some((_, last, unknown)) = latest.next().filter(|it| it.0 < PAIRED) else {
            return Vec::new();
        };
        let of = |facts: Vec<Rc<Equality>>| EquatedPolynomials { facts, unknown };
        match last.right.is_zero() {
            true => {
                let others = latest.filter(|it| it.2 == unknown && it.1.right.is_zero());
                others
                    .map(|it| of(vec![last.clone(), it.1.clone()]))
                    .collect()
            }
            false => Vec::from_iter(last.right.holds(unknown).then(|| of(vec![last.clone()]))),
        }
    }

    /// Whether the claim says of some power, which both have, that its coefficients are equal.
    pub fn gives(&self, claim: &Equality, point: &mut SamplePoint) -> Option<bool> {
        let [one, other] = match &self.facts[..] {
            [only] => [&only.left, &only.right],
            both => [&both.first()?.left, &both.last()?.left],
        };
        let stated = point.difference(&claim.left, &claim.right)?;
        let [one, other] = [one, other].map(|it| powers(it, self.unknown, point));
        let (one, other) = (one?, other?);
        let mut differences = one
            .iter()
            .filter_map(|(power, own)| Some(*own - *other.get(power)?));
        Some(!stated.is_zero() && differences.any(|it| it == stated || it == -stated))
    }
}

pub fn powers(expr: &Expr, unknown: Name, point: &mut SamplePoint) -> Option<Powers> {
    let mut sum = Powers::new();
    match &expr.kind {
        Kind::Etc => {}
        _ if !expr.holds(unknown) => _ = sum.insert(0, point.value(expr)?),
        Kind::Group(inner) => return powers(inner, unknown, point),
        Kind::Sum(terms) => {
            for term in terms {
                let is_minus = term.sign.is_minus(point.takes_lower_sign());
                for (power, own) in powers(&term.expr, unknown, point)? {
                    add(&mut sum, power, own.negated_if(is_minus));
                }
            }
        }
        // What an "&c." would add to a product is not known.
        Kind::Product(factors) if !expr.has_etc() => {
            sum.insert(0, Residue::ONE);
            for factor in factors {
                sum = product(&sum, &powers(factor, unknown, point)?)?;
            }
        }
        Kind::Power(base, exponent) if base.name().is_none() && !base.has_etc() => {
            let (base, times) = (powers(base, unknown, point)?, point.whole(exponent)?);
            let more = |power: Powers, _| product(&power, &base);
            return (1..times)
                .try_fold(base.clone(), more)
                .filter(|_| times > 0);
        }
        _ => {
            let exponent = tree::power(expr).filter(|it| it.0 == unknown)?.1;
            sum.insert(
                exponent.map_or(Some(1), |it| point.whole(it))?,
                Residue::ONE,
            );
        }
    }
    Some(sum)
}

fn add(sum: &mut Powers, power: i64, more: Residue) {
    let own = sum.entry(power).or_default();
    *own = *own + more;
}

fn product(one: &Powers, other: &Powers) -> Option<Powers> {
    crate::math::budget::spend((one.len() * other.len()) as u64);
    let mut product = Powers::new();
    for (power, own) in one {
        for (more, factor) in other {
            add(&mut product, power.checked_add(*more)?, *own * *factor);
        }
    }
    Some(product).filter(|it| it.len() <= MAX_SIZE)
}
