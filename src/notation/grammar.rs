//! The nom parsers, over the plain alphabet. The grammar heads `notation`.

mod chains;
mod expansions;
mod functions;
mod numerals;
mod places;
mod symbols;

use std::cell::Cell;
use std::sync::Arc;

use nom::branch::alt;
use nom::character::complete::{char, one_of, satisfy};
use nom::combinator::{opt, value};
use nom::error::{Error, ErrorKind};
use nom::{IResult, Parser};

use super::commands::{BINOMIAL, DETERMINANT, ETC, FRACTION, MONEY, OVERDOT, RADICAL, is_digit};
use super::doubts::{Doubt, Doubts, objection};
use super::plain::Plain;
use super::syntax::{Chain, Expr, Function, Kind, Name, Numeral, Sign, Term};
use super::{MAX_DEPTH, MAX_DIGITS};
use crate::math::Rat;
use crate::source::Span;

type Parsed<'a, T> = IResult<&'a str, T>;

/// The most sets of answers to its doubts with which one statement is parsed.
const MAX_TRIES: usize = 8;

/// Every way to read a statement whole, the likeliest first, or why there is none.
pub fn readings(plain: &Plain) -> Result<Vec<Chain>, String> {
    let mut tries = vec![Doubts::likeliest(plain)];
    let (mut chains, mut reason) = (Vec::new(), None);
    let mut at = 0;
    while let Some(&answers) = tries.get(at).filter(|_| at < MAX_TRIES) {
        let grammar = Grammar {
            plain,
            has_stops: tries[0].has(Doubt::StopMultiplies),
            answers,
            met: Cell::default(),
        };
        match grammar.chain(&plain.text) {
            Ok(("", chain)) if chains.contains(&chain) => {}
            Ok(("", chain)) => match objection(&chain, plain) {
                Some(objection) => return Err(objection.into()),
                None => chains.push(chain),
            },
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
        for other in answers.varied(grammar.met.get()) {
            if !tries.contains(&other) {
                tries.push(other);
            }
        }
        at += 1;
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
    /// Whether stops are seen to multiply somewhere in the statement.
    has_stops: bool,
    answers: Doubts,
    met: Cell<Doubts>,
}

impl<'a> Grammar<'a> {
    /// The answer to a doubt. Asking brings about another reading, with the other answer.
    fn takes(&self, doubt: Doubt) -> bool {
        self.met.set(self.met.get().with(doubt, true));
        self.answers.has(doubt)
    }

    fn sum(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        self.terms(start, depth, "×·./÷:")
    }

    /// A sum, within whose terms the `operators` bind.
    fn terms(&self, start: &'a str, depth: usize, operators: &str) -> Parsed<'a, Expr> {
        let mut terms: Vec<Term> = Vec::new();
        let mut input = start;
        loop {
            let (rest, found) = opt(sign).parse(input)?;
            let after_dots = terms.last().is_some_and(|term| term.expr.kind == Kind::Etc);
            if found.is_none() && !terms.is_empty() && !(after_dots && opens_factor(rest)) {
                break;
            }
            let sign_span = self.between(input, rest);
            let (rest, expr) = match rest.strip_prefix(ETC) {
                Some(after) => (after, self.node(Kind::Etc, rest, after)),
                None => self.term(rest, depth, operators)?,
            };
            terms.push(Term {
                sign: found.unwrap_or(Sign::Plus),
                sign_span,
                expr,
            });
            input = rest;
        }
        if let Some(rest) = input.strip_prefix(",…").filter(|_| depth == 0) {
            if !self.takes(Doubt::ClosedSum) {
                terms.push(Term::unsigned(
                    Sign::Plus,
                    self.node(Kind::Etc, &input[1..], rest),
                ));
            }
            input = rest;
        }
        if let [Term { sign_span, .. }] = terms.as_slice()
            && sign_span.is_empty()
        {
            return Ok((input, terms.remove(0).expr));
        }
        Ok((input, self.node(Kind::Sum(terms), start, input)))
    }

    fn term(&self, start: &'a str, depth: usize, operators: &str) -> Parsed<'a, Expr> {
        let (mut input, mut expr) = self.run(start, depth)?;
        let mut links = 0;
        while let Ok((after, operator)) = one_of::<_, _, Error<&str>>(operators)(input) {
            links += 1;
            let depth = depth + links / 4;
            let (mut rest, mut right) = self.signed(after, depth)?;
            if matches!(operator, '÷' | ':') && rest.starts_with('/') {
                (rest, right) = self.term(after, depth, "/")?;
            } else if matches!(operator, '÷' | ':')
                && rest.starts_with(['×', '·'])
                && self.takes(Doubt::ProductFirst)
            {
                (rest, right) = self.term(after, depth, "×·")?;
            }
            let over = |above: Expr, below: Expr| {
                let span = above.span.to(below.span);
                Expr::new(Kind::Quotient(Arc::new(above), Arc::new(below)), span)
            };
            let kind = match (operator, &mut right.kind) {
                ('/', Kind::Product(factors))
                    if expr.numeral().is_some()
                        && factors[0].numeral().is_some()
                        && self.takes(Doubt::FractionFirst) =>
                {
                    factors[0] = over(expr, factors[0].clone());
                    right.kind
                }
                ('/' | '÷' | ':', _) => over(expr, right).kind,
                _ => Kind::Product(vec![expr, right]),
            };
            (input, expr) = (rest, self.node(kind, start, rest));
        }
        Ok((input, expr))
    }

    /// A run of factors that may have a sign of its own, as after `×`.
    fn signed(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let (input, found) = opt(sign).parse(start)?;
        let (rest, expr) = self.run(input, depth)?;
        Ok((rest, self.with_sign(found, expr, start, input)))
    }

    fn run(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        self.run_while(start, depth, |_, _| true)
    }

    /// Factors, for as long as `goes_on` holds of the text ahead and the latest factor.
    fn run_while(
        &self,
        start: &'a str,
        depth: usize,
        goes_on: impl Fn(&str, &Expr) -> bool,
    ) -> Parsed<'a, Expr> {
        let (mut input, first) = self.factor(start, depth)?;
        let mut factors = vec![first];
        while (opens_factor(input) || input.starts_with(ETC))
            && let Some(last) = factors.last().filter(|last| goes_on(input, last))
        {
            let after_figures = last.numeral().is_some() || matches!(last.kind, Kind::Mixed(..));
            // Dots after a decimal, or after a long number that ends its bracket, stand for figures.
            let is_cut = |rest: &&str| {
                last.numeral().is_some_and(|last| {
                    last.places > 0 || (last.digits.len() > 4 && rest.starts_with([')', '}']))
                })
            };
            if let Some(rest) = input.strip_prefix(ETC).filter(is_cut) {
                input = rest;
                continue;
            }
            // Figures after a letter are a wrecked exponent or subscript far more often than a factor.
            let after_letter =
                matches!(last.kind, Kind::Symbol(..) | Kind::Power(..)) && !last.is_numerical();
            if (after_letter || after_figures) && input.starts_with(|c: char| c.is_ascii_digit()) {
                return refuse(input);
            }
            // Bracketed figures after a decimal are doubtful or recurring places.
            let bracketed = input
                .strip_prefix('(')
                .map(|it| it.trim_start_matches(|c: char| c.is_ascii_digit()));
            if last.numeral().is_some_and(|it| it.places > 2)
                && bracketed.is_some_and(|it| it.starts_with(')') && it.len() + 2 == input.len())
            {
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
            let (mut rest, mut exponent) = self.argument(rest, depth + 1)?;
            if let Some(under) = rest.strip_prefix('/').filter(|it| it.starts_with(is_digit))
                && self.plain.typed
                && expr.is_numerical()
                && self.takes(Doubt::LongExponent)
            {
                let below;
                (rest, below) = self.numeral(under)?;
                exponent = self.node(
                    Kind::Quotient(Arc::new(exponent), Arc::new(below)),
                    input,
                    rest,
                );
            }
            // `f^{(4)}(x)` is a derivative.
            if matches!(exponent.kind, Kind::Group(_))
                && expr.name().is_some()
                && input.starts_with("^{")
                && rest.starts_with('(')
            {
                return refuse(input);
            }
            (input, expr) = (
                rest,
                self.node(Kind::Power(Arc::new(expr), Arc::new(exponent)), start, rest),
            );
        }
        let (rest, kind) = match input.chars().next() {
            Some('°') => {
                let (rest, angle) = self.minutes(expr, &input['°'.len_utf8()..])?;
                (rest, Kind::Degrees(Arc::new(angle)))
            }
            Some('%') if self.takes(Doubt::BarePercent) => return Ok((&input[1..], expr)),
            Some('%') => (&input[1..], places::over(expr, 100.into()).kind),
            Some('!') => match expansions::factorial(&expr) {
                _ if input == "!" && expr.is_numerical() && self.takes(Doubt::Exclamation) => {
                    return Ok(("", expr));
                }
                Some(product) => (&input[1..], product),
                None => return refuse(input),
            },
            _ => return Ok((input, expr)),
        };
        Ok((rest, self.node(kind, start, rest)))
    }

    fn atom(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let Some(first) = start.chars().next() else {
            return refuse(start);
        };
        let after = &start[first.len_utf8()..];
        let (rest, kind) = match first {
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
            MONEY if places::has_coins(after) => return self.sterling(start, depth),
            MONEY if after.starts_with(|c: char| c.is_alphanumeric() || ".·⁄(".contains(c)) => {
                return self.atom(after, depth);
            }
            '√' => self.root(start, depth)?,
            'L' if after.starts_with('@') && self.takes(Doubt::Tabular) => {
                let (rest, kind) = self.function(after, depth)?;
                let of = Arc::new(self.node(kind, after, rest));
                (
                    rest,
                    functions::tabular(self.node(Kind::Function(Function::Log, of), start, rest)),
                )
            }
            RADICAL => self.ordered_root(after, depth)?,
            '@' => self.function(start, depth)?,
            BINOMIAL => self.binomial(after, depth)?,
            DETERMINANT => self.determinant(after, depth)?,
            OVERDOT => self.barred(start)?,
            '∞' => (after, Kind::Infinity),
            ETC => (after, Kind::Etc),
            _ => match self.unmarked_script(start) {
                Some(parsed) => parsed,
                None => self.symbol(start, depth)?,
            },
        };
        Ok((rest, self.node(kind, start, rest)))
    }

    /// What `^`, `_` or a fraction takes: a braced sum, or one character.
    fn argument(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let depth = self.deeper(start, depth)?;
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
            || matches!(
                c,
                '(' | '[' | '{' | FRACTION | '√' | '@' | '∞' | BINOMIAL | DETERMINANT | RADICAL
            )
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

/// A whole number that the notation at `span` implies, such as the 60 of minutes. It has no cells.
fn unprinted(value: impl Into<Rat>, span: Span) -> Expr {
    let value = value.into();
    let numeral = Numeral {
        digits: value.to_string(),
        value,
        cells: Vec::new(),
        places: 0,
        point: None,
    };
    Expr::new(numeral.into(), Span::at(span.end))
}
