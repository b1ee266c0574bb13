//! A number that an assertion names.

use crate::math::Rat;
use crate::notation::{self, Figure, Kind, Name, Piece, Scope, Statement, Value};
use crate::prose::Sense;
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
    pub fn plain(value: Rat, places: u32, span: Span) -> Quantity {
        Quantity {
            values: vec![value.into()],
            places,
            name: None,
            span,
        }
    }

    pub fn value(&self) -> Option<&Value> {
        self.values.first().filter(|_| self.values.len() == 1)
    }

    /// The number that a statement is, or that it ends in after a letter or other figures: `2 + √3`, `x = … = 1.41`.
    pub fn of(statement: &Statement) -> Option<Quantity> {
        let chain = statement.chain()?;
        let last = chain.members.last()?;
        let name = chain.members.first()?.name();
        let alone = chain.members.len() == 1;
        let is_value = name.map_or(chain.names().is_empty(), |name| name.letter.is_lowercase());
        if !(alone || chain.is_equality() && is_value) {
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

    /// That, or the decimal at which a calculation arrives: `a - f(a)/f'(a) = 2.3593041`.
    pub fn result(statement: &Statement) -> Option<Quantity> {
        let computed = || {
            let chain = statement.chain().filter(|chain| chain.is_equality())?;
            let is_computed = chain.members[0].any(&|kind| matches!(kind, Kind::Quotient(..)));
            let figure =
                Figure::of(chain.members.last()?).filter(|it| is_computed && it.places() > 0)?;
            Some(Quantity::plain(
                figure.value.clone(),
                figure.places(),
                statement.span,
            ))
        };
        Quantity::of(statement).or_else(computed)
    }

    /// The number that the text at `span` is, if it is nothing more.
    pub fn at(source: &str, span: Span) -> Option<Quantity> {
        match notation::pieces(source, span, false).as_slice() {
            [Piece::Statement(statement)] => Quantity::of(statement),
            _ => None,
        }
    }

    /// `> 4`, which words complete: "no root > 4".
    pub fn bound(source: &str, span: Span) -> Option<(Sense, Quantity)> {
        let sense = match span.of(source).chars().next()? {
            '>' => Sense::Greater,
            '<' => Sense::Less,
            _ => return None,
        };
        Some((
            sense,
            Quantity::at(source, Span::new(span.start + 1, span.end))?,
        ))
    }
}
