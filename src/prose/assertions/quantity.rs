//! A number that an assertion names.

use crate::math::Rat;
use crate::notation::{Chain, Expr, Name, Numeral, Scope, Statement, Value};
use crate::prose::Token;
use crate::source::Span;

/// A number as printed.
#[derive(Clone, Debug)]
pub struct Quantity {
    /// Two, where it has a double sign.
    pub values: Vec<Value>,
    /// The fewest places among its decimals.
    pub places: u32,
    /// The letter that is set equal to it.
    pub name: Option<Name>,
    pub span: Span,
}

impl Quantity {
    pub fn value(&self) -> Option<&Value> {
        self.values.first().filter(|_| self.values.len() == 1)
    }

    /// The number that a statement is, or that it ends in after a letter: `2 + √3`, `x = … = 1.41`.
    pub fn of(statement: &Statement) -> Option<Quantity> {
        let chain: &Chain = statement.chain()?;
        let last: &Expr = chain.members.last()?;
        let name: Option<Name> = chain.members.first()?.name();
        let alone: bool = chain.members.len() == 1;
        if !alone && (!chain.is_equality() || name.is_none_or(|name| name.letter.is_uppercase())) {
            return None;
        }
        let signs: &[bool] = if last.has_double_sign() {
            &[false, true]
        } else {
            &[false]
        };
        let value = |lower: &bool| {
            Scope {
                lower: *lower,
                ..Scope::EMPTY
            }
            .value(last)
        };
        Some(Quantity {
            values: signs.iter().map(value).collect::<Option<Vec<Value>>>()?,
            places: last.fewest_places().unwrap_or(0),
            name: name.filter(|_| !alone),
            span: statement.span,
        })
    }

    /// `2,0945`, which comes as two numbers and a comma with no space between them.
    pub fn with_comma(source: &str, tokens: &[Token]) -> Option<Quantity> {
        let span: Span = tokens.first()?.span.to(tokens.get(2)?.span);
        let (whole, fraction): (&str, &str) = span.of(source).split_once(',')?;
        let digits: &str =
            whole.trim_start_matches(|c: char| "-−–+".contains(c) || c.is_whitespace());
        let is_digits =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        if !is_digits(digits) || !is_digits(fraction) {
            return None;
        }
        let places: u32 = fraction.len() as u32;
        let size: Rat = Numeral::valued(&format!("{digits}{fraction}"), places)?;
        let value: Rat = if whole.starts_with(['-', '−', '–']) {
            -size
        } else {
            size
        };
        Some(Quantity {
            values: vec![value.into()],
            places,
            name: None,
            span,
        })
    }
}
