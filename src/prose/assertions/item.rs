//! Tokens as an assertion needs them: counts told from values, and values from other formulas.

use super::Quantity;
use super::numerals::{self, Compound};
use crate::math::Rat;
use crate::notation::{Chain, Expr, Kind, Name, Statement, Value};
use crate::prose::{Script, Sense, Senses, Token, TokenKind};
use crate::source::{Span, is_space};

#[derive(Clone, Debug)]
pub struct Item {
    pub span: Span,
    pub senses: Senses,
    pub kind: ItemKind,
    /// The letter that it is, if it is nothing more.
    pub letter: Option<Name>,
    /// The second count of "two or three".
    pub or: Option<usize>,
}

/// A number, or a formula that the audit must make a number or a polynomial of.
#[derive(Clone, Debug)]
pub struct Operand {
    pub span: Span,
    pub quantity: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub enum ItemKind {
    Word,
    Count(usize),
    Ordinal(u32),
    Value(Quantity),
    Label(String),
    /// An equation, or the name of a polynomial.
    Equation,
    /// Any other mathematics.
    Formula,
    Pause,
}

/// A number beside one of these is part of a formula that was not recognised.
const OPERATORS: &str = "/√∛^±∓+×=°½⅓⅔¼¾²³'′<>";
/// What a number in figures counts, when it stands just before it.
const COUNTED: [Sense; 12] = [
    Sense::Root,
    Sense::Real,
    Sense::Imaginary,
    Sense::Positive,
    Sense::Negative,
    Sense::Commensurable,
    Sense::Pair,
    Sense::Variation,
    Sense::Permanence,
    Sense::Place,
    Sense::Decimal,
    Sense::Figure,
];

impl Item {
    fn new(span: Span, senses: Senses, kind: ItemKind) -> Item {
        Item {
            span,
            senses,
            kind,
            letter: None,
            or: None,
        }
    }

    pub fn has(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    pub fn has_any(&self, senses: &[Sense]) -> bool {
        self.senses.has_any(senses)
    }

    pub fn is_pause(&self) -> bool {
        matches!(self.kind, ItemKind::Pause)
    }

    pub fn is_value(&self) -> bool {
        self.quantity().is_some()
    }

    pub fn is_ordinal(&self) -> bool {
        self.ordinal().is_some()
    }

    pub fn is_equation(&self) -> bool {
        matches!(self.kind, ItemKind::Equation)
    }

    pub fn is_operand(&self) -> bool {
        matches!(
            self.kind,
            ItemKind::Value(_) | ItemKind::Equation | ItemKind::Formula
        )
    }

    pub fn operand(&self) -> Operand {
        Operand {
            span: self.span,
            quantity: self.number(),
        }
    }

    /// Its value, though it be in words.
    pub fn number(&self) -> Option<Quantity> {
        match self.kind {
            ItemKind::Count(count) => Some(Quantity::plain(Rat::from(count as i64), 0, self.span)),
            _ => self.quantity().cloned(),
        }
    }

    /// Whether it parts the members of a list.
    pub fn joins(&self) -> bool {
        self.is_pause() || self.has(Sense::And)
    }

    pub fn count(&self) -> Option<usize> {
        match self.kind {
            ItemKind::Count(count) => Some(count),
            _ => self.has(Sense::No).then_some(0),
        }
    }

    pub fn quantity(&self) -> Option<&Quantity> {
        match &self.kind {
            ItemKind::Value(quantity) => Some(quantity),
            _ => None,
        }
    }

    pub fn value(&self) -> Option<&Value> {
        self.quantity()?.value()
    }

    pub fn whole(&self) -> Option<&Rat> {
        self.value()?.exact().filter(|value| value.is_integer())
    }

    pub fn ordinal(&self) -> Option<u32> {
        match self.kind {
            ItemKind::Ordinal(ordinal) => Some(ordinal),
            _ => None,
        }
    }
}

pub fn items(source: &str, script: &Script, tokens: &[Token]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    let mut at = 0;
    while let Some(token) = tokens.get(at) {
        let is_cited = items.last().is_some_and(|last| last.has(Sense::Citation))
            || source[..token.span.start].trim_end().ends_with('§');
        let mut item = Item::new(token.span, token.senses, ItemKind::Word);
        let mut length = 1;
        item.kind = match &token.kind {
            TokenKind::Word => ItemKind::Word,
            TokenKind::Ordinal(ordinal) => ItemKind::Ordinal(*ordinal),
            TokenKind::Reference(label) => ItemKind::Label(label.clone()),
            TokenKind::Pause | TokenKind::Stop => ItemKind::Pause,
            TokenKind::Statement(index) => match Quantity::bound(source, token.span) {
                Some((sense, bound)) => {
                    items.push(Item::new(
                        Span::at(token.span.start),
                        sense.into(),
                        ItemKind::Word,
                    ));
                    ItemKind::Value(bound)
                }
                None => formula(
                    source,
                    &script.statements[*index].statement,
                    tokens.get(at + 1),
                ),
            },
            TokenKind::Number(_) if is_cited => {
                item.senses = Sense::Filler.into();
                ItemKind::Word
            }
            TokenKind::Number(number) => match numerals::run(source, &tokens[at..]) {
                Some((number, taken)) => {
                    length = taken;
                    item.span = token.span.to(tokens[at + taken - 1].span);
                    item.senses = Senses::default();
                    match number {
                        Compound::Words(count) => ItemKind::Count(count),
                        Compound::Figures(value) => ItemKind::Value(value),
                    }
                }
                None => numeral(source, token, number, tokens.get(at + 1)),
            },
        };
        item.letter = letter(source, script, token);
        let end = item.span.end;
        items.push(item);
        join_alternatives(&mut items);
        at += length;
        // A comma inside the dollar signs has no token of its own.
        let gap = tokens
            .get(at)
            .and_then(|next| source.get(end..next.span.start));
        let has_comma = |gap: &str| {
            gap.replace("\\,", "")
                .replace("\\;", "")
                .contains([',', ';'])
        };
        if matches!(token.kind, TokenKind::Statement(_)) && gap.is_some_and(has_comma) {
            items.push(Item::new(Span::at(end), Senses::default(), ItemKind::Pause));
        }
    }
    items
}

/// Makes one item of "two or three", or of "either two or no".
fn join_alternatives(items: &mut Vec<Item>) {
    let [.., one, or, other] = items.as_slice() else {
        return;
    };
    let is_small = |it: &&Rat| it.is_positive() && **it < Rat::from(100);
    let figures = one.whole().filter(is_small).and_then(Rat::to_i64);
    let first = one.count().or(figures.map(|it| it as usize));
    if let (Some(first), true, Some(second)) = (first, or.has(Sense::Or), other.count()) {
        let item = Item::new(
            one.span.to(other.span),
            Senses::default(),
            ItemKind::Count(first),
        );
        items.truncate(items.len() - 3);
        items.pop_if(|either| either.has(Sense::Or));
        items.push(Item {
            or: Some(second),
            ..item
        });
    }
}

fn letter(source: &str, script: &Script, token: &Token) -> Option<Name> {
    let TokenKind::Statement(index) = token.kind else {
        let mut letters = token.span.of(source).chars();
        return letters
            .next()
            .filter(|c| c.is_lowercase() && letters.next().is_none())
            .map(Name::of);
    };
    let chain = script.statements[index].chain()?;
    chain
        .members
        .first()?
        .name()
        .filter(|_| chain.members.len() == 1)
}

fn formula(source: &str, statement: &Statement, next: Option<&Token>) -> ItemKind {
    if let Some(quantity) = Quantity::of(statement) {
        let counts = quantity.name.is_none()
            && next.is_some_and(|next| {
                let gap = source.get(statement.span.end..next.span.start);
                next.senses.has_any(&COUNTED) && gap.is_some_and(|gap| !gap.contains([',', ';']))
            });
        let count = quantity.value().and_then(Value::exact).and_then(as_count);
        return count
            .filter(|count| counts && *count < 100)
            .map_or(ItemKind::Value(quantity), ItemKind::Count);
    }
    let is_equation = |chain: &Chain| match chain.members.as_slice() {
        [alone] => function_name(alone).is_some(),
        [first, second, ..] if chain.is_equality() => {
            first.name().is_none()
                || function_name(first).is_some() && (second.is_zero() || !second.is_numerical())
        }
        _ => false,
    };
    match statement.chain().is_some_and(is_equation) {
        true => ItemKind::Equation,
        false => ItemKind::Formula,
    }
}

/// The name of a polynomial: `f(x)`, `f'`, `f_2`, or a capital.
pub fn function_name(expr: &Expr) -> Option<Name> {
    match &expr.kind {
        Kind::Call(name, argument) => argument.name().map(|_| *name),
        _ => expr
            .name()
            .filter(|name| name.letter.is_uppercase() || name.letter == 'f'),
    }
}

fn as_count(number: &Rat) -> Option<usize> {
    usize::try_from(number.to_i64().filter(|_| number.is_integer())?).ok()
}

fn numeral(source: &str, token: &Token, number: &Rat, next: Option<&Token>) -> ItemKind {
    let text = token.span.of(source);
    let spelled = text.starts_with(char::is_alphabetic);
    let counts = if spelled {
        !token.senses.has(Sense::Magnitude)
    } else {
        text.len() <= 2 && next.is_some_and(|next| next.senses.has_any(&COUNTED))
    };
    if let Some(count) = as_count(number).filter(|_| counts) {
        return ItemKind::Count(count);
    }
    let before = source[..token.span.start].trim_end_matches(is_space);
    let after = source[token.span.end..].trim_start_matches(is_space);
    let is_operator = |c: char| OPERATORS.contains(c);
    if before.ends_with(is_operator) || after.starts_with(is_operator) {
        return ItemKind::Formula;
    }
    let dashed = !spelled && before.ends_with(['—', '–']);
    let places = text
        .split_once(['.', '·'])
        .map_or(0, |parts| parts.1.len() as u32);
    let value = if dashed { -number } else { number.clone() };
    ItemKind::Value(Quantity::plain(value, places, token.span))
}
