//! Why an equation that is false as it stands may be right as it was meant: `271 ÷ 48 = 5`, or
//! `3 × 2 = 6 + 5 = 11`.

use super::echo::echo;
use super::{Dossier, NEAR, usage};
use crate::audit::claim::Caveat;
use crate::audit::slips::Change;
use crate::audit::witness::{Precision, Refutation};
use crate::math::{Number, Rat};
use crate::source::sterling;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Excuse {
    Caveat(Caveat),
    /// Two bare numbers are equal only in some unit, or some scale of notation.
    BareNumbers,
    /// It gives what is left by a division, as in casting out nines.
    Remainder,
    /// It may be true by an older use of the signs.
    Usage,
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

/// The most ciphers that end a round number.
const MOST_CIPHERS: i32 = 12;

pub fn excuse(dossier: &Dossier, link: usize) -> Option<Excuse> {
    let (own, claim) = (&dossier.all.links[link], dossier.all.claim_of(link));
    // What is missing from a statement bears only on the links at its ends.
    let is_inner = |caveat: &Caveat| {
        let is_mended_with = |other: usize| dossier.shares_a_mend(link, other);
        matches!(caveat, Caveat::Fragment | Caveat::Piece)
            && (link > claim.links.start && link + 1 < claim.links.end
                || claim
                    .links
                    .clone()
                    .any(|it| it != link && is_mended_with(it)))
    };
    if let Some(caveat) = claim.stance.caveat.filter(|it| !is_inner(it)) {
        return Some(Excuse::Caveat(caveat));
    }
    let is_tabled = |refutation: &Refutation| {
        let mut links = refutation.premises.iter().chain([&link]);
        links.any(|it| dossier.all.links[*it].program().transcendental)
            && refutation.sides.as_ref().is_some_and(is_within_tables)
    };
    if dossier.evidence[link]
        .refutations
        .iter()
        .any(|it| is_tabled(&it.1) || is_within_a_penny(own.span().of(dossier.source), &it.1))
    {
        return Some(Excuse::Approximation);
    }
    of_a_sum(dossier, link)
}

/// The excuses that only a statement in figures can have.
fn of_a_sum(dossier: &Dossier, link: usize) -> Option<Excuse> {
    let (own, claim) = (&dossier.all.links[link], dossier.all.claim_of(link));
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
    let [operands, results]: [Vec<&Rat>; 2] = [0, 1].map(|side| {
        numbers(side)
            .filter_map(|leaf| Some(&leaf.numeral()?.value))
            .collect()
    });
    let is_left = |value: &Rat| left.exact() == Some(value);
    // The result so far may be a mixed number.
    let goes_on = results.first().is_some_and(|it| is_left(it))
        || matches!(results[..], [whole, above, below, ..] if above.over(below).is_some_and(|it| is_left(&(whole + &it))));
    if claim.stance.is_obscure && dossier.mends(link).next().is_none() {
        return Some(Excuse::Caveat(Caveat::Fragment));
    }
    let is_exact = dossier.is_among_exact_sums(link);
    if is_bare(0)
        && is_bare(1)
        && own
            .readings
            .iter()
            .all(|it| it.printed().filter(|leaf| leaf.numeral().is_some()).count() == 2)
    {
        Some(Excuse::BareNumbers)
    } else if let [above, below] = &operands[..]
        && !is_exact
        && let Some(quotient) = above.over(below).filter(|it| left.exact() == Some(it))
        && right.exact() == Some(&(*above - &(quotient.floor() * *below)))
    {
        Some(Excuse::Remainder)
    } else if usage::may_hold(own, dossier.source) {
        Some(Excuse::Usage)
    } else if goes_on
        && numbers(0).count() > 1
        && dossier.sharing(link, own.sides[1]).next().is_some()
    {
        Some(Excuse::Running)
    } else if (is_approximation(left, right, is_bare(1) && numbers(0).next().is_some())
        || is_approximation(right, left, is_bare(0)))
        && (!is_exact || is_whole_quotient(left, right, operands.len()))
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

impl Dossier<'_> {
    /// Whether one common slip would make a sum exact, as all the sums near it are.
    fn is_among_exact_sums(&self, link: usize) -> bool {
        let is_exact = |it: &usize| {
            let support = self.evidence[*it].support.as_ref();
            support.is_some_and(|it| it.1.precision == Precision::Exact)
        };
        let is_other_sum = |it: &usize| {
            *it != link
                && self.all.links[*it].is_in_figures()
                && self.all.claim_of(*it).passage == self.all.claim_of(link).passage
        };
        let sums = || self.within(link, NEAR).filter(is_other_sum);
        self.mends(link).any(|it| it.cost() == 0)
            && sums().count() > 1
            && sums().all(|it| is_exact(&it))
    }

    fn shares_a_mend(&self, link: usize, other: usize) -> bool {
        self.mends(link)
            .any(|own| self.mends(other).any(|it| it.is_same(own)))
    }

    fn mends(&self, link: usize) -> impl Iterator<Item = &Change> {
        self.evidence[link]
            .refutations
            .iter()
            .flat_map(|it| &it.1.mends)
    }
}

/// `271 ÷ 48 = 5`, which may be a step of a longer division.
fn is_whole_quotient(left: &Number, right: &Number, operands: usize) -> bool {
    operands == 2
        && left
            .exact()
            .is_some_and(|it| right.exact() == Some(&it.trunc()))
}

/// Sums of money are commonly cut at the last coin that they name.
fn is_within_a_penny(text: &str, refutation: &Refutation) -> bool {
    let has_coins = || {
        text.char_indices()
            .any(|it| sterling(&text[it.0..]).is_some())
    };
    let is_near =
        |[left, right]: &[Number; 2]| (left - right).norm().upper() < Rat::new(1, 240 * 240);
    refutation.sides.as_ref().is_some_and(is_near) && has_coins()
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
    // Floating point only proposes the power.
    let power =
        Some(ratio.to_f64().log10().round()).filter(|it| (1.0..=12.0).contains(&it.abs()))? as i32;
    let is_near = (&ratio * Rat::pow10(-power) - Rat::one()).abs() < Rat::new(1, 1000);
    is_near.then_some(power.unsigned_abs() as usize)
}

/// Whether the right side is the left in round numbers, as 132700 is 132678.
pub fn is_round_number([left, right]: &[Number; 2]) -> bool {
    let (Some(value), Some(given)) = (left.real(), right.exact()) else {
        return false;
    };
    let units = (1..=MOST_CIPHERS).map(Rat::pow10);
    let mut units = units.take_while(|unit| unit * Rat::from(10) <= given.abs());
    units.any(|unit| {
        value
            .middle()
            .over(&unit)
            .is_some_and(|it| it.round() * &unit == *given)
    })
}

/// Whether the sides are as near as a multiple of a value from a table need be.
fn is_within_tables([left, right]: &[Number; 2]) -> bool {
    (left - right).norm().upper() * Rat::pow10(2 * TABULAR_FIGURES) < right.norm().lower()
}
