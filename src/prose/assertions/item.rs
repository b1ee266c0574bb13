//! Tokens as an assertion needs them: counts told from values, and values from other formulas.

use super::Quantity;
use crate::math::Rat;
use crate::notation::{Chain, Expr, Kind, Name, Statement, Value};
use crate::prose::{Script, Sense, Senses, Token, TokenKind};
use crate::source::{Span, is_space};

#[derive(Clone, Debug)]
pub struct Item {
    pub span: Span,
    pub senses: Senses,
    pub what: What,
    /// The letter that it is, if it is nothing more.
    pub letter: Option<Name>,
}

/// A number, or a formula that the audit must make a number or a polynomial of.
#[derive(Clone, Debug)]
pub struct Operand {
    pub span: Span,
    pub quantity: Option<Quantity>,
}

#[derive(Clone, Debug)]
pub enum What {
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
    pub fn has(&self, sense: Sense) -> bool {
        self.senses.has(sense)
    }

    pub fn has_any(&self, senses: &[Sense]) -> bool {
        self.senses.has_any(senses)
    }

    pub fn is_pause(&self) -> bool {
        matches!(self.what, What::Pause)
    }

    pub fn is_value(&self) -> bool {
        self.quantity().is_some()
    }

    pub fn is_ordinal(&self) -> bool {
        self.ordinal().is_some()
    }

    pub fn is_equation(&self) -> bool {
        matches!(self.what, What::Equation)
    }

    pub fn is_operand(&self) -> bool {
        matches!(self.what, What::Value(_) | What::Equation | What::Formula)
    }

    pub fn operand(&self) -> Operand {
        Operand {
            span: self.span,
            quantity: self.quantity().cloned(),
        }
    }

    /// Whether it parts the members of a list.
    pub fn joins(&self) -> bool {
        self.is_pause() || self.has(Sense::And)
    }

    pub fn count(&self) -> Option<usize> {
        match self.what {
            What::Count(count) => Some(count),
            _ => self.has(Sense::No).then_some(0),
        }
    }

    pub fn quantity(&self) -> Option<&Quantity> {
        match &self.what {
            What::Value(quantity) => Some(quantity),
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
        match self.what {
            What::Ordinal(ordinal) => Some(ordinal),
            _ => None,
        }
    }
}

pub fn items(source: &str, script: &Script, tokens: &[Token]) -> Vec<Item> {
    let mut items: Vec<Item> = Vec::new();
    let mut at: usize = 0;
    while let Some(token) = tokens.get(at) {
        let mut span: Span = token.span;
        let what: What = match &token.kind {
            TokenKind::Word => What::Word,
            TokenKind::Ordinal(ordinal) => What::Ordinal(*ordinal),
            TokenKind::Reference(label) => What::Label(label.clone()),
            TokenKind::Pause | TokenKind::Stop => What::Pause,
            TokenKind::Statement(index) => formula(&script.statements[*index].statement),
            TokenKind::Number(number) => match Quantity::with_comma(source, &tokens[at..]) {
                Some(decimal) => {
                    at += 2;
                    span = decimal.span;
                    What::Value(decimal)
                }
                None => numeral(source, token, number, tokens.get(at + 1)),
            },
        };
        items.push(Item {
            span,
            senses: token.senses,
            what,
            letter: letter(source, script, token),
        });
        at += 1;
        // A comma inside the dollar signs has no token of its own.
        let gap: &str = source
            .get(span.end..tokens.get(at).map_or(span.end, |next| next.span.start))
            .unwrap_or_default();
        if matches!(token.kind, TokenKind::Statement(_))
            && gap
                .replace("\\,", "")
                .replace("\\;", "")
                .contains([',', ';'])
        {
            items.push(Item {
                span: Span::at(span.end),
                senses: Senses::default(),
                what: What::Pause,
                letter: None,
            });
        }
    }
    items
}

fn letter(source: &str, script: &Script, token: &Token) -> Option<Name> {
    let TokenKind::Statement(index) = token.kind else {
        let mut letters = token.span.of(source).chars();
        return letters
            .next()
            .filter(|c| c.is_lowercase() && letters.next().is_none())
            .map(Name::of);
    };
    let chain: &Chain = script.statements[index].chain()?;
    chain
        .members
        .first()?
        .name()
        .filter(|_| chain.members.len() == 1)
}

fn formula(statement: &Statement) -> What {
    let is_name = |chain: &Chain| {
        chain.members.iter().any(|member| {
            matches!(member.kind, Kind::Call(..))
                || member.name().is_some_and(|name| name.letter.is_uppercase())
        })
    };
    let chain: Option<&Chain> = statement.chain();
    match (Quantity::of(statement), chain) {
        (Some(quantity), _) => What::Value(quantity),
        (_, Some(chain)) if chain.is_equality() && chain.members[0].name().is_none() => {
            What::Equation
        }
        (_, Some(chain)) if is_name(chain) && chain.members[1..].iter().all(Expr::is_zero) => {
            What::Equation
        }
        _ => What::Formula,
    }
}

fn numeral(source: &str, token: &Token, number: &Rat, next: Option<&Token>) -> What {
    let text: &str = token.span.of(source);
    let spelled: bool = text.starts_with(char::is_alphabetic);
    let counts: bool = if spelled {
        !token.senses.has(Sense::Magnitude)
    } else {
        text.len() <= 2 && next.is_some_and(|next| next.senses.has_any(&COUNTED))
    };
    if let Some(count) = number
        .to_i64()
        .and_then(|n| usize::try_from(n).ok())
        .filter(|_| counts && number.is_integer())
    {
        return What::Count(count);
    }
    let before: &str = source[..token.span.start].trim_end_matches(is_space);
    let after: &str = source[token.span.end..].trim_start_matches(is_space);
    let is_operator = |c: char| OPERATORS.contains(c);
    if before.ends_with(is_operator) || after.starts_with(is_operator) {
        return What::Formula;
    }
    let dashed: bool = !spelled && before.ends_with(['—', '–']);
    What::Value(Quantity {
        values: vec![if dashed { -number } else { number.clone() }.into()],
        places: text
            .split_once(['.', '·'])
            .map_or(0, |parts| parts.1.len() as u32),
        name: None,
        span: token.span,
    })
}
