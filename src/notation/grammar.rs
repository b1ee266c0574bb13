//! The nom parsers, over the plain alphabet. The grammar heads `notation`.

mod numerals;

use std::sync::Arc;

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{opt, value};
use nom::error::{Error, ErrorKind};
use nom::multi::many0_count;
use nom::sequence::delimited;
use nom::{IResult, Parser};

use super::commands::{ETC, FRACTION};
use super::plain::Plain;
use super::syntax::{Chain, Expr, Function, Index, Kind, Name, Relation, Sign, Term};
use super::{MAX_DEPTH, MAX_DIGITS};
use crate::math::Rat;
use crate::source::Span;

type Parsed<'a, T> = IResult<&'a str, T>;

/// Every way to read a statement whole, the likeliest first, or why there is none.
pub fn readings(plain: &Plain) -> Result<Vec<Chain>, String> {
    let text: &str = &plain.text;
    let mut styles: Vec<(bool, bool)> = vec![(false, true)];
    if text.contains([',', '‚']) {
        styles.push((false, false));
    }
    if text.contains('·') {
        styles.push((true, true));
    }
    let mut chains: Vec<Chain> = Vec::new();
    let mut reason: Option<String> = None;
    for (dot_multiplies, thousands) in styles {
        match (Grammar {
            plain,
            dot_multiplies,
            thousands,
        })
        .chain(text)
        {
            Ok(("", chain)) if chains.contains(&chain) => {}
            Ok(("", chain)) => chains.push(chain),
            Err(nom::Err::Failure(error)) if error.code == ErrorKind::TooLarge => {
                return Err(format!(
                    "it is nested more than {MAX_DEPTH} deep, or has a number of more than {MAX_DIGITS} digits"
                ));
            }
            Ok((rest, _)) => _ = reason.get_or_insert_with(|| stopped(rest)),
            Err(nom::Err::Error(error) | nom::Err::Failure(error)) => {
                _ = reason.get_or_insert_with(|| stopped(error.input))
            }
            Err(nom::Err::Incomplete(_)) => {}
        }
    }
    if chains.is_empty() {
        Err(reason.unwrap_or_default())
    } else {
        Ok(chains)
    }
}

fn stopped(rest: &str) -> String {
    match rest.chars().next() {
        None => "the formula breaks off before its end".into(),
        Some(')' | ']' | '}') => "its brackets do not pair".into(),
        Some('=') => "a side of the equation is missing or broken".into(),
        Some(_) => "it holds a mark that is not read as notation there".into(),
    }
}

struct Grammar<'a> {
    plain: &'a Plain,
    /// Whether `3·4` is twelve, and not 3.4.
    dot_multiplies: bool,
    /// Whether `2,000` is two thousand, and not two.
    thousands: bool,
}

impl<'a> Grammar<'a> {
    fn chain(&self, input: &'a str) -> Parsed<'a, Chain> {
        let (input, continued) = opt(char('=')).parse(input)?;
        let (mut input, first) = self.sum(input, 0)?;
        let mut chain: Chain = Chain {
            members: vec![first],
            relations: Vec::new(),
            continued: continued.is_some(),
        };
        while let Ok((rest, found)) = relation(input) {
            let (rest, member) = self.sum(rest, 0)?;
            chain.relations.push(found);
            chain.members.push(member);
            input = rest;
        }
        Ok((input, chain))
    }

    fn sum(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let mut terms: Vec<Term> = Vec::new();
        let mut input: &str = start;
        loop {
            let (rest, found) = opt(sign).parse(input)?;
            let after_dots: bool = terms.last().is_some_and(|term| term.expr.kind == Kind::Etc);
            if found.is_none() && !terms.is_empty() && !(after_dots && opens_factor(rest)) {
                break;
            }
            let sign_span: Span = self.between(input, rest);
            let (rest, expr) = match rest.strip_prefix(ETC) {
                Some(after) => (after, self.node(Kind::Etc, rest, after)),
                None => self.term(rest, depth)?,
            };
            terms.push(Term {
                sign: found.unwrap_or(Sign::Plus),
                sign_span,
                expr,
            });
            input = rest;
        }
        if let [Term { sign_span, .. }] = terms.as_slice()
            && sign_span.is_empty()
        {
            return Ok((input, terms.remove(0).expr));
        }
        Ok((input, self.node(Kind::Sum(terms), start, input)))
    }

    fn term(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let (mut input, mut expr) = self.run(start, depth)?;
        let mut links: usize = 0;
        while let Ok((rest, operator)) = one_of::<_, _, Error<&str>>("×·./÷:")(input) {
            links += 1;
            let (rest, right) = self.signed(rest, depth + links / 4)?;
            let kind: Kind = match operator {
                '/' | '÷' | ':' => Kind::Quotient(Arc::new(expr), Arc::new(right)),
                _ => Kind::Product(vec![expr, right]),
            };
            (input, expr) = (rest, self.node(kind, start, rest));
        }
        Ok((input, expr))
    }

    /// A run of factors that may have a sign of its own, as after `×` or a function's name.
    fn signed(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let (input, found) = opt(sign).parse(start)?;
        let (rest, expr) = self.run(input, depth)?;
        let Some(sign) = found else {
            return Ok((rest, expr));
        };
        let term: Term = Term {
            sign,
            sign_span: self.between(start, input),
            expr,
        };
        Ok((rest, self.node(Kind::Sum(vec![term]), start, rest)))
    }

    fn run(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let (mut input, first) = self.factor(start, depth)?;
        let mut factors: Vec<Expr> = vec![first];
        while opens_factor(input) || input.starts_with(ETC) {
            let after_figures: bool = factors.last().is_some_and(|last| last.numeral().is_some());
            if let Some(rest) = input.strip_prefix(ETC).filter(|_| after_figures) {
                input = rest;
                continue;
            }
            // Figures after a letter are a wrecked exponent or subscript far more often than a factor.
            let after_letter: bool = factors.last().is_some_and(|last| {
                matches!(last.kind, Kind::Symbol(..) | Kind::Power(..)) && !last.is_numerical()
            });
            if (after_letter || after_figures) && input.starts_with(|c: char| c.is_ascii_digit()) {
                return refuse(input);
            }
            let (rest, factor) = self.factor(input, depth)?;
            factors.push(factor);
            input = rest;
        }
        Ok((
            input,
            if factors.len() == 1 {
                factors.remove(0)
            } else {
                self.node(Kind::Product(factors), start, input)
            },
        ))
    }

    fn factor(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        if depth > MAX_DEPTH {
            return Err(nom::Err::Failure(Error::new(start, ErrorKind::TooLarge)));
        }
        let (mut input, mut expr) = self.atom(start, depth + 1)?;
        if let Some(rest) = input.strip_prefix('^') {
            let (rest, exponent) = self.argument(rest, depth + 1)?;
            (input, expr) = (
                rest,
                self.node(Kind::Power(Arc::new(expr), Arc::new(exponent)), start, rest),
            );
        }
        if let Some(rest) = input.strip_prefix('°') {
            let (rest, angle) = self.minutes(expr, rest);
            (input, expr) = (rest, self.node(Kind::Degrees(Arc::new(angle)), start, rest));
        }
        Ok((input, expr))
    }

    /// Adds the minutes and seconds of `12°30'15''` to the degrees.
    fn minutes(&self, mut angle: Expr, mut input: &'a str) -> (&'a str, Expr) {
        for (mark, parts) in [("'", 60), ("''", 3600)] {
            let Ok((rest, count)) = self.numeral(input) else {
                break;
            };
            let (Some(rest), Some(count), Kind::Numeral(degrees)) =
                (rest.strip_prefix(mark), count.numeral(), &mut angle.kind)
            else {
                break;
            };
            std::sync::Arc::make_mut(degrees).value =
                &degrees.value + &count.value * Rat::new(1, parts);
            input = rest;
        }
        (input, angle)
    }

    fn atom(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let Some(first) = start.chars().next() else {
            return refuse(start);
        };
        let after: &str = &start[first.len_utf8()..];
        let (rest, kind): (&str, Kind) = match first {
            '0'..='9' | '.' | '·' => return self.number(start, depth),
            '{' => return self.argument(start, depth),
            '(' | '[' => {
                let (rest, inner) = self.sum(after, depth)?;
                (one_of(")]")(rest)?.0, Kind::Group(Arc::new(inner)))
            }
            FRACTION => {
                let (rest, above) = self.argument(after, depth)?;
                let (rest, below) = self.argument(rest, depth)?;
                (rest, Kind::Quotient(Arc::new(above), Arc::new(below)))
            }
            '√' => {
                let (rest, order) = opt(delimited(
                    char('['),
                    nom::character::complete::u32,
                    char(']'),
                ))
                .parse(after)?;
                let (rest, radicand) = self.radicand(rest, depth)?;
                (rest, Kind::Root(order.unwrap_or(2), Arc::new(radicand)))
            }
            '@' => {
                let (rest, function) = function(after)?;
                let (rest, power) = match rest.strip_prefix('^') {
                    Some(rest) => self
                        .argument(rest, depth)
                        .map(|(rest, power)| (rest, Some(power)))?,
                    None => (rest, None),
                };
                let (rest, angle) = if rest.starts_with('(') {
                    self.atom(rest, depth)?
                } else {
                    self.signed(rest, depth)?
                };
                let kind: Kind = Kind::Function(function, Arc::new(angle));
                match power {
                    None => (rest, kind),
                    Some(power) if power.numeral().is_some() => (
                        rest,
                        Kind::Power(Arc::new(self.node(kind, start, rest)), Arc::new(power)),
                    ),
                    Some(_) => return refuse(after),
                }
            }
            '∞' => (after, Kind::Infinity),
            ETC => (after, Kind::Etc),
            _ => self.symbol(start, depth)?,
        };
        Ok((rest, self.node(kind, start, rest)))
    }

    /// Without braces, a radical sign covers one signed atom: `√-3`.
    fn radicand(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let Some(input) = start.strip_prefix('-') else {
            return self.atom(start, self.deeper(start, depth)?);
        };
        let (rest, expr) = self.atom(input, self.deeper(start, depth)?)?;
        let term: Term = Term {
            sign: Sign::Minus,
            sign_span: self.between(start, input),
            expr,
        };
        Ok((rest, self.node(Kind::Sum(vec![term]), start, rest)))
    }

    /// What `^`, `_` or a fraction takes: a braced sum, or one character.
    fn argument(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let depth: usize = self.deeper(start, depth)?;
        if let Some(input) = start.strip_prefix('{') {
            let (rest, inner) = self.sum(input, depth - 1)?;
            return Ok((char('}')(rest)?.0, inner));
        }
        match satisfy::<_, _, Error<&str>>(|c| c.is_ascii_digit() || c.is_alphabetic())(start) {
            Ok((rest, letter)) if letter.is_alphabetic() => Ok((
                rest,
                self.node(Kind::Symbol(Name::of(letter), None), start, rest),
            )),
            Ok((rest, _)) => self.figures(start, rest, None),
            Err(_) => self.atom(start, depth),
        }
    }

    fn symbol(&self, start: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let (input, letter) = satisfy(char::is_alphabetic)(start)?;
        let (mut input, mut primes) = many0_count(char('\'')).parse(input)?;
        let mut name: Name = Name::of(letter);
        let mut subscript: Option<Arc<Expr>> = None;
        if let Some(text) = input.strip_prefix('_') {
            let (rest, index) = self.argument(text, depth)?;
            let printed: &str = text[..text.len() - rest.len()].trim_matches(['{', '}']);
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
        match input
            .strip_prefix('(')
            .filter(|_| matches!(letter, 'f' | 'F'))
        {
            Some(inner) => {
                let (rest, argument) = self.sum(inner, depth)?;
                Ok((char(')')(rest)?.0, Kind::Call(name, Arc::new(argument))))
            }
            None => Ok((input, Kind::Symbol(name, subscript))),
        }
    }

    fn deeper(&self, input: &'a str, depth: usize) -> Result<usize, nom::Err<Error<&'a str>>> {
        if depth > MAX_DEPTH {
            return Err(nom::Err::Failure(Error::new(input, ErrorKind::TooLarge)));
        }
        Ok(depth + 1)
    }

    fn node(&self, kind: Kind, start: &str, rest: &str) -> Expr {
        Expr::new(kind, self.between(start, rest))
    }

    fn between(&self, start: &str, rest: &str) -> Span {
        self.plain.origin(self.offset(start), self.offset(rest))
    }

    fn offset(&self, rest: &str) -> usize {
        self.plain.text.len() - rest.len()
    }
}

fn opens_factor(input: &str) -> bool {
    input.starts_with(|c: char| {
        c.is_ascii_digit()
            || c.is_alphabetic()
            || matches!(c, '(' | '[' | '{' | FRACTION | '√' | '@' | '∞')
    })
}

fn refuse<T>(input: &str) -> Parsed<'_, T> {
    Err(nom::Err::Error(Error::new(input, ErrorKind::Verify)))
}

fn sign(input: &str) -> Parsed<'_, Sign> {
    alt((
        value(Sign::Plus, char('+')),
        value(Sign::Minus, char('-')),
        value(Sign::PlusMinus, char('±')),
        value(Sign::MinusPlus, char('∓')),
    ))
    .parse(input)
}

fn relation(input: &str) -> Parsed<'_, Relation> {
    alt((
        value(Relation::AtMost, alt((tag("≤"), tag("<=")))),
        value(Relation::AtLeast, alt((tag("≥"), tag(">=")))),
        value(Relation::Equal, char('=')),
        value(Relation::Nearly, char('≈')),
        value(Relation::Less, char('<')),
        value(Relation::Greater, char('>')),
        value(Relation::Unequal, char('≠')),
    ))
    .parse(input)
}

fn function(input: &str) -> Parsed<'_, Function> {
    alt((
        value(Function::Sin, tag("sin")),
        value(Function::Cos, tag("cos")),
        value(Function::Tan, tag("tan")),
        value(Function::Cot, tag("cot")),
        value(Function::Arcsin, tag("asin")),
        value(Function::Arccos, tag("acos")),
        value(Function::Arctan, tag("atan")),
        value(Function::Log, tag("log")),
        value(Function::Ln, tag("ln")),
    ))
    .parse(input)
}
