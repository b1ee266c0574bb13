//! The parsers of letters, with their primes and subscripts, and of calls: `a'_2`, `f(x)`.

use crate::notation::commands::is_digit;
use std::sync::Arc;

use nom::Parser;
use nom::character::complete::{char, satisfy};
use nom::multi::many0_count;

use super::{Grammar, Parsed};
use crate::notation::doubts::Doubt;
use crate::notation::syntax::{Expr, Index, Kind, Name};

impl<'a> Grammar<'a> {
    pub(super) fn symbol(&self, start: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let (input, letter) = satisfy(char::is_alphabetic)(start)?;
        let (mut input, mut primes) = many0_count(char('\'')).parse(input)?;
        let mut name = Name::of(letter);
        let mut subscript: Option<Arc<Expr>> = None;
        if let Some(text) = input.strip_prefix('_') {
            let (rest, index) = self.argument(text, depth)?;
            let printed = text[..text.len() - rest.len()].trim_matches(['{', '}']);
            let hash = || {
                printed.chars().fold(0_u32, |hash, c| {
                    hash.wrapping_mul(31).wrapping_add(c.into())
                })
            };
            name.index = printed
                .parse()
                .map_or_else(|_| Index::General(hash()), Index::Number);
            subscript = Some(Arc::new(index));
            let (rest, more) = many0_count(char('\'')).parse(rest)?;
            (input, primes) = (rest, primes + more);
        }
        name.primes = u8::try_from(primes).unwrap_or(u8::MAX);
        match input.strip_prefix('(') {
            Some(inner) if self.is_call(name, start, inner) => {
                let (rest, argument) = self.sum(inner, depth)?;
                Ok((char(')')(rest)?.0, Kind::Call(name, Arc::new(argument))))
            }
            _ => Ok((input, Kind::Symbol(name, subscript))),
        }
    }

    /// The `p1` or `x2` of plain type, whose figure is neither lowered nor raised. It may be an
    /// exponent only in a statement that has the bare letter too, and no other exponents.
    pub(super) fn unmarked_script(&self, start: &'a str) -> Option<(&'a str, Kind)> {
        let letter = start
            .chars()
            .next()
            .filter(|it| self.plain.typed && it.is_alphabetic())?;
        let figure = &start[letter.len_utf8()..];
        let rest = figure.strip_prefix(is_digit)?;
        let text = self.plain.text.as_str();
        // In `2x3 = 6` the letter is a cross.
        let is_cross = text
            .split(['x', 'X'])
            .all(|it| it.starts_with(is_digit) && !it.contains(char::is_alphabetic));
        let goes_on = rest
            .trim_start_matches(['.', '·', ','])
            .starts_with(is_digit);
        if is_cross || goes_on || !self.plain.touches(self.offset(figure)) {
            return None;
        }
        let script = Arc::new(self.figures(figure, rest, None).ok()?.1);
        let sequels = || text.split(letter).skip(1);
        let may_be_raised = !text.contains('^')
            && sequels().any(|it| !it.starts_with(is_digit))
            && !sequels().any(|it| it.starts_with(['0', '1']));
        let mut name = Name::of(letter);
        if may_be_raised && !self.takes(Doubt::LoweredFigure) {
            let base = self.node(Kind::Symbol(name, None), start, figure);
            return Some((rest, Kind::Power(Arc::new(base), script)));
        }
        name.index = Index::Number(figure[..1].parse().ok()?);
        Some((rest, Kind::Symbol(name, Some(script))))
    }

    /// Whether the letter that opens `start` names a function of the bracket that `inner` is in.
    /// Nobody brackets a lone letter to multiply by it.
    fn is_call(&self, name: Name, start: &str, inner: &str) -> bool {
        let after = inner.trim_start_matches(|c: char| c.is_alphanumeric() || c == '.');
        let held = &inner[..inner.len() - after.len()];
        let is_lone = after.starts_with(')');
        let is_number = is_lone && !held.contains(char::is_alphabetic);
        let is_letter = is_lone && !is_number && held.chars().count() == 1;
        let before = &self.plain.text[..self.offset(start)];
        let is_angle = || {
            ["sin", "cos", "tan", "cot"]
                .iter()
                .any(|it| before.ends_with(it))
        };
        let is_sum = || after.starts_with(['+', '-']) && !held.is_empty();
        match name.letter {
            'f' | 'F' => !(is_sum() && name.primes == 0 && self.takes(Doubt::NoCall)),
            'φ' | 'ψ' | 'Φ' => !is_angle() && (is_lone || !self.takes(Doubt::NoCall)),
            letter => {
                let may_name = letter.is_uppercase() || matches!(letter, 'g' | 'h');
                (is_letter || (is_number && may_name)) && !self.takes(Doubt::NoCall)
            }
        }
    }
}
