//! The letters of an equation that is first written in general. With `aaa - ba = c` for `aaa - 2a = 5`,
//! b is 2 and c is 5.

use crate::math::{Poly, Rat};
use crate::notation::{Chain, Multinomial, Name};
use crate::prose::{Placed, Script};
use crate::source::Span;

/// How many statements before an equation are searched for its form in letters.
const REACH: usize = 8;

/// The values that make an earlier equation in letters into the one that is proposed.
pub fn of(script: &Script, proposed: Span, unknown: Name, f: &Poly) -> Vec<(Name, Rat)> {
    let bound = |chain: &Chain| {
        let [left, right] = chain.members.as_array().filter(|_| chain.is_equality())?;
        let form = Multinomial::of(left)?.minus(&Multinomial::of(right)?);
        let (mut values, mut powers) = (Vec::new(), Vec::new());
        for (letters, size) in form.terms() {
            let power = usize::try_from(*letters.get(&unknown).unwrap_or(&0)).ok()?;
            let value = f.coefficient(power).over(size)?;
            match Vec::from_iter(letters.iter().filter(|it| *it.0 != unknown))[..] {
                [] if value.is_one() => {}
                [(name, 1)] => values.push((*name, value)),
                _ => return None,
            }
            powers.push(power);
        }
        let is_once = |power: usize| match powers.iter().filter(|it| **it == power).count() {
            0 => f.coefficient(power).is_zero(),
            count => count == 1,
        };
        (!values.is_empty() && (0..=f.degree()).all(is_once)).then_some(values)
    };
    let before = script.statements_before(proposed.start).take(REACH);
    before
        .filter_map(Placed::chain)
        .find_map(bound)
        .unwrap_or_default()
}
