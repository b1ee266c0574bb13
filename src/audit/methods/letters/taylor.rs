//! Taylor's expansion with letters for the derivatives: `A + A'u + A''u^2/2 + &c.`

use super::point::SamplePoint;
use super::tree;
use super::world::World;
use crate::math::Residue;
use crate::notation::{Expr, Kind, Name, Sign};

/// Fewer terms have no divisor to check.
const FEWEST_TERMS: usize = 3;

/// Whether each term before the "&c." has one more accent than the last, one more power of the
/// increment, and the product of the numbers so far below it.
pub fn is_expansion(world: &World, expr: &Expr) -> bool {
    let check = || {
        let Kind::Sum(terms) = &expr.kind else {
            return None;
        };
        let function = terms.first()?.expr.name().filter(|it| it.primes == 0)?;
        let derived = |order: usize| Name {
            primes: order as u8,
            ..function
        };
        let second = terms.get(1)?.expr.names();
        let step = *second.iter().find(|it| **it != derived(1))?;
        let mut point = SamplePoint::new(world, 0, false, false);
        let (mut due, mut count) = (Residue::ONE, 0);
        for term in terms.iter().take_while(|it| it.expr.kind != Kind::Etc) {
            // The last printed term may run into the dots.
            let mut factors = tree::factors(&term.expr)
                .iter()
                .filter(|it| it.kind != Kind::Etc);
            let value = factors.try_fold(Residue::ONE, |all, it| Some(all * point.value(it)?))?;
            if term.sign != Sign::Plus || value != due * point.letter(derived(count))? {
                return None;
            }
            count += 1;
            due = (due * point.letter(step)?).over(Residue::from(count as i64))?;
            if term.expr.has_etc() {
                break;
            }
        }
        Some(count >= FEWEST_TERMS)
    };
    check() == Some(true)
}
