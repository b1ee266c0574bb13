//! Whether one equation was evidently made from another, though a number in it is wrong.

use crate::audit::compare::Program;
use crate::math::{Number, Rat};

/// Whether the side with the letters comes from that of `old` by one of the numbers that the words
/// name: "adding 9, `x^2 - 6x + 9 = 36`".
pub fn is_named(old: &Program, new: &Program, numbers: &[Rat]) -> bool {
    let numbers = || {
        numbers
            .iter()
            .filter(|it| !it.is_zero() && !it.is_one())
            .cloned()
            .map(Number::from)
    };
    let at = |seed: i64| Some((old.sample(seed)?, new.sample(seed)?));
    let Some(([old, _], [new, _])) = numbers()
        .next()
        .and_then(|_| at(1))
        .filter(|it| at(2).is_some_and(|other| !other.1[0].same(&it.1[0])))
    else {
        return false;
    };
    let leads =
        |from: &Number, to: &Number, by: &Number| (from + by).same(to) || (from * by).same(to);
    numbers().any(|by| leads(&old, &new, &by) || leads(&new, &old, &by))
}

/// Whether the two differ only by a constant, once all their terms are on one side.
pub fn is_rearranged(old: &Program, new: &Program) -> bool {
    let change = |program: &Program| {
        let ([a, b], [c, d]) = (program.sample(1)?, program.sample(2)?);
        Some(a - b - (c - d))
    };
    change(old)
        .zip(change(new))
        .is_some_and(|(old, new)| old.same(&new) || old.same(&-new))
}

/// Whether two false statements are out by just the same amount.
pub fn is_same_error(one: &Program, other: &Program) -> bool {
    let error = |program: &Program| program.sample(1).map(|[left, right]| left - right);
    error(one)
        .zip(error(other))
        .is_some_and(|(one, other)| one.same(&other))
}

/// Whether `by` puts a new unknown for the only one of `old`, and `new` is of the same degree in that.
pub fn is_substitution(old: &Program, by: &Program, new: &Program) -> bool {
    let is_exact = |program: &Program| program.leaves.iter().all(|leaf| leaf.places() == 0);
    matches!((&old.letters[..], &new.letters[..]), ([one], [other]) if one != other && by.letters.len() == 2)
        && old.degree(|_| true) == new.degree(|_| true)
        && new.degree(|_| true) > 1
        && by.degree(|letter| old.letters.contains(&letter)) == 1
        && [old, by, new].into_iter().all(is_exact)
}

/// Whether `new` has alone on one side a letter that `old` has only in the first degree, as `x = b/a`
/// and `ax = b` do.
pub fn is_isolated(old: &Program, new: &Program) -> bool {
    let has_same_letters = old.letters.len() == new.letters.len()
        && old.letters.iter().all(|it| new.letters.contains(it));
    let is_linear = |subject| old.degree(|letter| letter == subject) == 1;
    has_same_letters && old.subject().is_none() && new.subject().is_some_and(is_linear)
}

/// Whether the left side of `part` less its right is a denominator of `whole`.
pub fn has_denominator(whole: &Program, part: &Program) -> bool {
    let values = |program: &Program| program.run(&program.sampled(1));
    let (Some(all), Some(difference)) = (values(whole), values(part).and_then(|mut it| it.pop()))
    else {
        return false;
    };
    whole.denominators().any(|at| all[at].same(&difference))
}
