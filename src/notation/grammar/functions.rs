//! The parsers of roots, logarithms and circular functions: `\sec^2 \frac{1}{2}(A - B)`.

use std::sync::Arc;

use nom::Parser;
use nom::character::complete::char;
use nom::combinator::opt;

use super::{Grammar, Parsed, opens_factor, refuse, sign, unprinted};
use crate::notation::doubts::Doubt;
use crate::notation::syntax::{Expr, Function, Kind, Sign, Term};

/// Each name in the plain alphabet, its function, and whether it is the reciprocal of that.
const NAMES: [(&str, Function, bool); 11] = [
    ("sin", Function::Sin, false),
    ("cos", Function::Cos, false),
    ("tan", Function::Tan, false),
    ("cot", Function::Cot, false),
    ("sec", Function::Cos, true),
    ("csc", Function::Sin, true),
    ("asin", Function::Arcsin, false),
    ("acos", Function::Arccos, false),
    ("atan", Function::Arctan, false),
    ("log", Function::Log, false),
    ("ln", Function::Ln, false),
];

impl<'a> Grammar<'a> {
    /// `start` opens with the radical sign.
    pub(super) fn root(&self, start: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let input = &start['√'.len_utf8()..];
        let order = input.strip_prefix('[').and_then(|inner| {
            let (order, rest) = inner.split_once(']').filter(|it| !it.0.contains('['))?;
            let is_plain = order.chars().all(char::is_alphanumeric);
            (rest.starts_with('{') || (is_plain && (opens_factor(rest) || rest.starts_with('-'))))
                .then_some((inner, rest))
        });
        let (rest, radicand) = self.radicand(order.map_or(input, |it| it.1), depth)?;
        let Some((inner, _)) = order else {
            return Ok((rest, Kind::Root(2, Arc::new(radicand))));
        };
        let (bracket, order) = self.sum(inner, depth)?;
        char(']')(bracket)?;
        Ok((rest, root_of(radicand, order)))
    }

    /// The two arguments that open `input` are a radicand and the order of its root.
    pub(super) fn ordered_root(&self, input: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let (input, radicand) = self.argument(input, depth)?;
        let (rest, order) = self.argument(input, depth)?;
        Ok((rest, root_of(radicand, order)))
    }

    /// Without braces, a radical sign covers one signed atom, `√-3`, or else the letters after it too.
    fn radicand(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        let (input, found) = opt(sign).parse(start)?;
        let depth = self.deeper(start, depth)?;
        let is_literal = input.starts_with(char::is_alphabetic);
        let (mut rest, mut expr) = match is_literal {
            true => self.factor(input, depth)?,
            false => self.atom(input, depth)?,
        };
        if input.starts_with(char::is_alphanumeric)
            && rest.starts_with(char::is_alphabetic)
            && self.takes(Doubt::LongRadical) != is_literal
        {
            let is_letter = |rest: &str, _: &Expr| rest.starts_with(char::is_alphabetic);
            (rest, expr) = self.run_while(input, depth, is_letter)?;
        }
        Ok((rest, self.with_sign(found, expr, start, input)))
    }

    /// `start` opens with the `@` before the name.
    pub(super) fn function(&self, start: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let named = NAMES.iter().find(|name| start[1..].starts_with(name.0));
        let Some(&(name, mut function, is_reciprocal)) = named else {
            return refuse(start);
        };
        let script = |input: &'a str, mark: char| match input.strip_prefix(mark) {
            Some(rest) => self.argument(rest, depth).map(|it| (it.0, Some(it.1))),
            None => Ok((input, None)),
        };
        let (mut input, mut base) = script(&start[1 + name.len()..], '_')?;
        if let Some(rest) = input.strip_prefix("^{-1}") {
            (input, function) = match function {
                Function::Sin if !is_reciprocal => (rest, Function::Arcsin),
                Function::Cos if !is_reciprocal => (rest, Function::Arccos),
                Function::Tan => (rest, Function::Arctan),
                _ => return refuse(input),
            };
        }
        let (input, mut power) = script(input, '^')?;
        if function == Function::Log
            && base.is_none()
            && power.is_some()
            && self.takes(Doubt::RaisedBase)
        {
            base = power.take();
        }
        let (rest, operand) = self.operand(input, depth)?;
        let of = |function: Function, operand: Expr| {
            self.node(Kind::Function(function, Arc::new(operand)), start, rest)
        };
        let is_e = |base: &Expr| base.name().is_some_and(|it| matches!(it.letter, 'e' | 'ε'));
        let is_ten = |base: &Expr| base.numeral().is_some_and(|it| it.digits == "10");
        let value = match base {
            None if is_reciprocal => reciprocal(of(function, operand)),
            None if function == Function::Log
                && input.starts_with('@')
                && !input.starts_with("@l")
                && self.takes(Doubt::Tabular) =>
            {
                self.node(tabular(of(function, operand)), start, rest)
            }
            None => of(function, operand),
            Some(_) if function != Function::Log => return refuse(start),
            Some(base) if is_ten(&base) => of(Function::Log, operand),
            Some(base) if is_e(&base) => of(Function::Ln, operand),
            Some(base) => {
                let [above, below] = [operand, base].map(|it| Arc::new(of(Function::Ln, it)));
                self.node(Kind::Quotient(above, below), start, rest)
            }
        };
        match power {
            None => Ok((rest, value.kind)),
            Some(power) if power.numeral().is_some() => {
                Ok((rest, Kind::Power(Arc::new(value), Arc::new(power))))
            }
            Some(_) => refuse(input),
        }
    }

    /// What a function is taken of: a bracket, or the factors up to the next function.
    fn operand(&self, start: &'a str, depth: usize) -> Parsed<'a, Expr> {
        if start.starts_with(['(', '[']) {
            return self.atom(start, depth);
        }
        let (input, found) = opt(sign).parse(start)?;
        let goes_on = |rest: &str, last: &Expr| match rest.chars().next() {
            Some('@') => false,
            Some('(' | '[' | '√' | '⁄') if last.is_numerical() && !is_angle(last) => true,
            Some('(' | '[' | '√' | '⁄') => {
                !holds_function(rest) && self.takes(Doubt::LongArgument)
            }
            _ => true,
        };
        let (mut rest, mut expr) = self.run_while(input, depth, goes_on)?;
        let is_long = |sign: char| match sign {
            '/' => !self.takes(Doubt::ShortArgument),
            _ => self.takes(Doubt::LongArgument),
        };
        if let Some(after) = rest
            .strip_prefix(['/', ':'])
            .filter(|it| it.starts_with(char::is_alphanumeric))
            && rest.starts_with(is_long)
        {
            let below;
            (rest, below) = self.run_while(after, depth, |rest, _| {
                rest.starts_with(char::is_alphabetic)
            })?;
            expr = self.node(Kind::Quotient(Arc::new(expr), Arc::new(below)), input, rest);
        }
        Ok((rest, self.with_sign(found, expr, start, input)))
    }

    /// `expr` with the sign, if any, that is printed from `start` to `unsigned`.
    pub(super) fn with_sign(
        &self,
        sign: Option<Sign>,
        expr: Expr,
        start: &str,
        unsigned: &str,
    ) -> Expr {
        let Some(sign) = sign else {
            return expr;
        };
        let sign_span = self.between(start, unsigned);
        let span = sign_span.to(expr.span);
        let term = Term {
            sign,
            sign_span,
            expr,
        };
        Expr::new(Kind::Sum(vec![term]), span)
    }
}

/// The tables add ten to the logarithm of a sine or tangent.
pub(super) fn tabular(logarithm: Expr) -> Kind {
    let span = logarithm.span;
    let terms = [logarithm, unprinted(10, span)].map(|term| Term::unsigned(Sign::Plus, term));
    Kind::Group(Arc::new(Expr::new(Kind::Sum(terms.into()), span)))
}

fn root_of(radicand: Expr, order: Expr) -> Kind {
    let whole = order.numeral().filter(|it| it.point.is_none());
    match whole.and_then(|it| it.digits.parse().ok()) {
        Some(order) => Kind::Root(order, Arc::new(radicand)),
        None => Kind::Power(Arc::new(radicand), Arc::new(reciprocal(order))),
    }
}

fn is_angle(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Degrees(_))
}

/// Whether a function stands in the first bracket of the text.
fn holds_function(text: &str) -> bool {
    let end = text.find([')', ']', '}', '@']);
    end.is_some_and(|end| text[end..].starts_with('@'))
}

fn reciprocal(expr: Expr) -> Expr {
    let span = expr.span;
    let one = unprinted(1, span);
    Expr::new(Kind::Quotient(Arc::new(one), Arc::new(expr)), span)
}
