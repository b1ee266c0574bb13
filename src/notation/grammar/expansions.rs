//! Notation that stands for a longer expression: `5!`, `\binom{n}{2}`, determinants, remainders.

use std::sync::Arc;

use nom::character::complete::char;

use super::{Grammar, Parsed, refuse, unprinted};
use crate::notation::commands::{BINOMIAL, COLUMN, DETERMINANT, DETERMINANT_END, LINE};
use crate::notation::syntax::{Expr, Kind, Sign, Term};
use crate::source::Span;

/// The highest order of a determinant.
const MAX_ROWS: usize = 4;
/// The most factors that a factorial or a binomial coefficient is written out to.
const MAX_FACTORS: i64 = 60;

impl<'a> Grammar<'a> {
    /// The two arguments that open `input`, as n(n - 1)… over k!.
    pub(super) fn binomial(&self, input: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let (after, upper) = self.argument(input, depth)?;
        let (rest, lower) = self.argument(after, depth)?;
        let is_nested = input[..input.len() - after.len()].contains([BINOMIAL, DETERMINANT]);
        let (Some(count), Some(below), false) = (count(&lower), factorial(&lower), is_nested)
        else {
            return refuse(input);
        };
        let span = upper.span;
        let less = |step: i64| {
            let terms = vec![
                Term::unsigned(Sign::Plus, grouped(upper.clone())),
                Term::unsigned(Sign::Minus, unprinted(step, span)),
            ];
            grouped(Expr::new(Kind::Sum(terms), span))
        };
        let above = product((0..count).map(less).collect(), span);
        let below = Expr::new(below, lower.span);
        Ok((rest, Kind::Quotient(Arc::new(above), Arc::new(below))))
    }

    /// The rows that follow the opening bar, as a sum of products.
    pub(super) fn determinant(&self, start: &'a str, depth: usize) -> Parsed<'a, Kind> {
        let (mut input, mut rows) = (start, vec![Vec::new()]);
        loop {
            let (rest, entry) = self.sum(input, depth)?;
            if let Some(row) = rows.last_mut() {
                row.push(grouped(entry));
            }
            input = rest.trim_start_matches(LINE);
            if input.starts_with(DETERMINANT_END) {
                break;
            } else if input.len() < rest.len() {
                rows.push(Vec::new());
            } else {
                input = char(COLUMN)(input)?.0;
            }
        }
        let is_whole = |row: &Vec<Expr>| row.len() == rows.len() && !row.iter().any(Expr::has_etc);
        let is_nested = start[..start.len() - input.len()].contains(DETERMINANT);
        if !(2..=MAX_ROWS).contains(&rows.len()) || !rows.iter().all(is_whole) || is_nested {
            return refuse(start);
        }
        let span = self.between(start, input);
        let term = |columns: Vec<usize>| {
            let inversions = (0..columns.len())
                .flat_map(|at| (0..at).map(move |before| (before, at)))
                .filter(|&(before, at)| columns[before] > columns[at]);
            let sign = [Sign::Plus, Sign::Minus][inversions.count() % 2];
            let factors = rows.iter().zip(&columns).map(|(row, &at)| row[at].clone());
            Term::unsigned(sign, product(factors.collect(), span))
        };
        let terms: Vec<Term> = permutations(rows.len()).into_iter().map(term).collect();
        let rest = &input[DETERMINANT_END.len_utf8()..];
        Ok((
            rest,
            Kind::Group(Arc::new(Expr::new(Kind::Sum(terms), span))),
        ))
    }

    /// `17 ÷ 5 = 3`, and the remainder 2 that opens `input`, as 3 + 2/5.
    pub(super) fn remainder(&self, members: &mut [Expr], input: &'a str) -> Parsed<'a, ()> {
        let [.., division, quotient] = members else {
            return refuse(input);
        };
        let Kind::Quotient(_, divisor) = &division.kind else {
            return refuse(input);
        };
        let (rest, left) = self.numeral(input)?;
        let (part, span) = (left.span, quotient.span.to(left.span));
        let fraction = Expr::new(Kind::Quotient(Arc::new(left), divisor.clone()), part);
        let terms = [quotient.clone(), fraction].map(|it| Term::unsigned(Sign::Plus, it));
        *quotient = Expr::new(Kind::Sum(terms.into()), span);
        Ok((rest, ()))
    }
}

/// No factor is the printed number, since another number would have other factors.
pub(super) fn factorial(of: &Expr) -> Option<Kind> {
    let factors = (1..=count(of)?).map(|factor| unprinted(factor, of.span));
    Some(Kind::Group(Arc::new(product(factors.collect(), of.span))))
}

fn count(expr: &Expr) -> Option<i64> {
    let numeral = expr.numeral().filter(|numeral| numeral.point.is_none())?;
    numeral.value.to_i64().filter(|&count| count <= MAX_FACTORS)
}

fn product(mut factors: Vec<Expr>, span: Span) -> Expr {
    match factors.len() {
        0 | 1 => factors.pop().unwrap_or_else(|| unprinted(1, span)),
        _ => Expr::new(Kind::Product(factors), span),
    }
}

fn grouped(expr: Expr) -> Expr {
    let span = expr.span;
    match expr.kind {
        Kind::Sum(_) => Expr::new(Kind::Group(Arc::new(expr)), span),
        _ => expr,
    }
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, _| {
        let longer = shorter.iter().flat_map(|taken: &Vec<usize>| {
            let free = (0..count).filter(|next| !taken.contains(next));
            free.map(|next| [taken.as_slice(), &[next]].concat())
        });
        longer.collect()
    })
}
