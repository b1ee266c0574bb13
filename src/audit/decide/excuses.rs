//! Why an equation that is false as it stands may be right as it was meant: `271 ÷ 48 = 5`, or
//! `3 × 2 = 6 + 5 = 11`.

use super::Dossier;
use super::echo::echo;
use crate::audit::claim::Caveat;
use crate::audit::compare::{Atom, Part};
use crate::audit::witness::Refutation;
use crate::math::{Number, Rat};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excuse {
    Caveat(Caveat),
    /// Two bare numbers are equal only in some unit, or some scale of notation.
    BareNumbers,
    /// It gives what is left by a division, as in casting out nines.
    Remainder,
    /// The sign only says that the work goes on from the result so far.
    Running,
    /// A whole number or a simple fraction is put for something near it, or any number for π, or a
    /// value is only as good as the table that it came from.
    Approximation,
    /// It is out by a power of ten that the text names, as the parts of a radius.
    Radius,
}

/// An irrational may be given as a fraction that is within this part of it.
const APPROXIMATION: i64 = 50;

/// How many figures of a logarithm are still right after it has been multiplied.
const TABULAR_FIGURES: i32 = 5;

pub fn excuse(dossier: &Dossier, link: usize) -> Option<Excuse> {
    if let Some(caveat) = dossier.all.claim_of(link).stance.caveat {
        return Some(Excuse::Caveat(caveat));
    }
    let own = &dossier.all.links[link];
    let is_tabled = |refutation: &Refutation| {
        let mut links = refutation.premises.iter().chain([&link]);
        links.any(|it| dossier.all.links[*it].program().transcendental)
            && refutation.sides.as_ref().is_some_and(is_within_tables)
    };
    if dossier.evidence[link]
        .refutations
        .iter()
        .any(|it| is_tabled(&it.1))
    {
        return Some(Excuse::Approximation);
    }
    let sides = dossier.evidence[link]
        .refutations
        .iter()
        .find_map(|it| it.1.sides.as_ref());
    let [left, right] = sides.filter(|_| own.is_in_figures())?;
    let numbers = |side: usize| {
        let leaves = own
            .program()
            .leaves
            .iter()
            .filter(|leaf| leaf.numeral().is_some());
        leaves.filter(move |leaf| own.sides[side].contains(leaf.span))
    };
    let is_bare =
        |side: usize| numbers(side).any(|leaf| leaf.span.len() + 1 >= own.sides[side].len());
    let goes_on = numbers(1).next().is_some_and(|first| {
        matches!((&first.atom, &first.part), (Atom::Number(value, _), Part::Figures(_)) if left.exact() == Some(value))
    });
    let operands: Vec<&Rat> = numbers(0)
        .filter_map(|leaf| Some(&leaf.numeral()?.value))
        .collect();
    if is_bare(0)
        && is_bare(1)
        && own
            .readings
            .iter()
            .all(|it| it.printed().filter(|leaf| leaf.numeral().is_some()).count() == 2)
    {
        Some(Excuse::BareNumbers)
    } else if let [above, below] = &operands[..]
        && let Some(quotient) = above.over(below).filter(|it| left.exact() == Some(it))
        && right.exact() == Some(&(*above - &(quotient.floor() * *below)))
    {
        Some(Excuse::Remainder)
    } else if goes_on
        && numbers(0).count() > 1
        && dossier.sharing(link, own.sides[1]).next().is_some()
    {
        Some(Excuse::Running)
    } else if is_approximation(left, right, is_bare(1) && numbers(0).next().is_some())
        || is_approximation(right, left, is_bare(0))
    {
        Some(Excuse::Approximation)
    } else if scale(left, right).is_some_and(|power| {
        echo(
            dossier.source,
            own.span(),
            &format!("1{}", "0".repeat(power)),
        )
        .is_some()
            && power > 2
    }) {
        Some(Excuse::Radius)
    } else {
        None
    }
}

fn is_approximation(value: &Number, given: &Number, is_bare: bool) -> bool {
    let (Some(value), Some(given)) = (value.real(), given.exact()) else {
        return false;
    };
    let miss = (value.middle() - given).abs();
    let is_whole = is_bare && given.is_integer() && miss < Rat::one();
    match value.exact() {
        Some(exact) => {
            is_whole && !exact.is_integer() && (*given == exact.trunc() || *given == exact.round())
        }
        None => is_whole || !is_bare && miss * Rat::from(APPROXIMATION) < given.abs(),
    }
}

/// The power of ten by which one side is greater than the other, to three figures or so.
pub fn scale(left: &Number, right: &Number) -> Option<usize> {
    let ratio = left.over(right)?.real()?.middle();
    let is_near = |power: i32| (&ratio * Rat::pow10(power) - Rat::one()).abs() < Rat::new(1, 1000);
    (1..=12).find(|power| is_near(*power as i32) || is_near(-(*power as i32)))
}

/// Whether the sides are as near as a multiple of a value from a table need be.
fn is_within_tables([left, right]: &[Number; 2]) -> bool {
    (left - right).norm().upper() * Rat::pow10(2 * TABULAR_FIGURES) < right.norm().lower()
}
