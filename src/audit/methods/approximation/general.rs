//! Newton's method in letters: the formulas for the correction and for the next approximation.
//! An identity is tested exactly, with sample values for the letters.

use super::NEWTON;
use super::reader::General;
use super::reader::Put;
use super::reader::{ApproximationReader, Equated};
use super::work::{Refinement, links, proportional};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::math::{Poly, Rat};
use crate::methods::newton;
use crate::notation::{Expr, Index, Kind, Name, Ratio, Scope, Sign, Value};
use crate::source::Span;

const SAMPLES: [i64; 2] = [37, 101];

/// Takes up an equation in letters, which is given up at once unless n + p is put in it.
pub fn equation<'a>(reader: &mut ApproximationReader<'a>, statement: Equated<'a>) -> Option<()> {
    let [left, right] = &statement.chain.members[..] else {
        return None;
    };
    let first = match &left.kind {
        Kind::Sum(terms) => &terms.first()?.expr,
        _ => left,
    };
    let Kind::Power(base, _) = &first.kind else {
        return None;
    };
    let unknown = base.name()?;
    let names = statement.chain.names();
    let put = reader.general.as_ref().and_then(|general| general.put);
    let is_quotient = |kind: &Kind| matches!(kind, Kind::Quotient(..));
    if names.len() < 2
        || right.any(&is_quotient)
        || put.is_some_and(|put| names.contains(&put.correction) && names.contains(&put.near))
    {
        return None;
    }
    reader.work.values.clear();
    reader.general = Some(General {
        sides: Some([left, right]),
        unknown,
        put: None,
        span: statement.span,
    });
    Some(())
}

pub fn formula<'a>(reader: &mut ApproximationReader<'a>, statement: Equated<'a>) -> Option<()> {
    if statement.chain.members.iter().all(Expr::is_numerical) {
        return None;
    }
    rule(reader, statement).or_else(|| consequence(reader, statement))
}

/// Notes `x = n + p`, either way round.
pub fn substitution(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let [left, right] = &statement.chain.members[..] else {
        return None;
    };
    let (unknown, sum) = left
        .name()
        .zip(Some(right))
        .or(right.name().zip(Some(left)))?;
    let Kind::Sum(terms) = &sum.kind else {
        return None;
    };
    let [near, correction] = &terms[..] else {
        return None;
    };
    let put = Put {
        near: near.expr.name()?,
        correction: correction.expr.name()?,
        minus: correction.sign == Sign::Minus,
    };
    if let Some(general) = reader
        .general
        .as_mut()
        .filter(|general| general.unknown == unknown)
    {
        general.put = Some(put);
        return Some(());
    }
    let span = reader
        .work
        .levels
        .first()
        .filter(|level| level.unknown == unknown)?
        .span;
    reader.general = Some(General {
        sides: None,
        unknown,
        put: Some(put),
        span,
    });
    Some(())
}

/// A formula in one letter that gives the next approximation to the numerical equation.
fn rule(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let work = &reader.work;
    let (f, unknown) = (work.equation()?, work.levels[0].unknown);
    let (name, expr) = match &statement.chain.members[..] {
        [expr] => (None, expr),
        [name, expr] => (Some(name.name()?), expr),
        _ => return None,
    };
    let [letter] = expr.names()[..] else {
        return None;
    };
    if !expr.any(&|kind| matches!(kind, Kind::Quotient(..) | Kind::Root(..))) {
        return None;
    }
    let (above, below) = newton::formula(f);
    let ratio = Ratio::of(expr, letter, &Scope::EMPTY);
    let is_newtons = ratio
        .as_ref()
        .is_some_and(|ratio| &ratio.above * &below == &ratio.below * &above);
    // Any other rule must leave a root as it is.
    let fixes_root = |ratio: &Ratio| {
        let fixed = &ratio.above - &(&ratio.below * &Poly::x());
        !fixed.is_zero()
            && fixed
                .div_rem(f)
                .is_some_and(|division| division.1.is_zero())
    };
    let recurs = name.is_some_and(|name| name.letter == letter.letter && letter.number().is_none());
    if !is_newtons
        && !ratio
            .as_ref()
            .map_or(recurs, |ratio| name.is_some() && fixes_root(ratio))
    {
        return None;
    }
    if is_newtons {
        let show = |poly: &Poly| poly.show(&letter.letter.to_string());
        let computed = format!("({}) / ({})", show(&above), show(&below));
        let step = step(reader, work.levels[0].span);
        reader.rule(Opinion::agrees(statement.span, step, computed, 1.0));
    }
    let trusted = is_newtons || (letter != unknown && letter.index == Index::None);
    reader.work.rule = Some(Refinement {
        expr: expr.clone(),
        letter,
        trusted,
    });
    Some(())
}

/// The linear equation in p, the value of p, or that of x.
fn consequence(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let general = reader.general.as_ref()?;
    let put = general.put?;
    let members = &statement.chain.members;
    if members.len() < 2 || !members.iter().any(|member| member.holds(put.near)) {
        return None;
    }
    let holds = |seed: &i64| {
        let linear = linear(reader, general, put, *seed)?;
        let each = members
            .iter()
            .map(|member| in_correction(member, general.unknown, put, *seed));
        let links = links(&each.collect::<Option<Vec<Poly>>>()?, 1);
        Some(!links.is_empty() && links.iter().all(|link| proportional(link, &linear)))
    };
    if !SAMPLES.iter().all(|seed| holds(seed) == Some(true)) {
        return None;
    }
    let step = step(reader, general.span);
    let computed = format!(
        "this, with the higher powers of {} neglected",
        put.correction
    );
    reader.rule(Opinion::agrees(statement.span, step, computed, 1.0));
    Some(())
}

fn step(reader: &ApproximationReader, equation: Span) -> Step {
    let text = format!(
        "Newton's rule for the equation on line {}",
        reader.line(equation)
    );
    Step::new(StepKind::Iteration, Some(NEWTON), text, equation)
}

/// f(n) ± f′(n) p.
fn linear(reader: &ApproximationReader, general: &General, put: Put, seed: i64) -> Option<Poly> {
    let shifted = match general.sides {
        Some(sides) => {
            let [left, right] = sides.map(|side| in_correction(side, general.unknown, put, seed));
            &left? - &right?
        }
        None => moved(reader.work.equation()?, put, seed),
    };
    Some(shifted.truncated(2)).filter(|linear| linear.degree() == 1)
}

/// An expression as a polynomial in p, with n ± p for x and samples for the other letters.
fn in_correction(expr: &Expr, unknown: Name, put: Put, seed: i64) -> Option<Poly> {
    let is_free = |name: Name| name != unknown && name != put.correction;
    let letter =
        |name: Name, _: Option<&Expr>| is_free(name).then(|| Value::from(sample(name, seed)));
    let scope = Scope {
        letter: &letter,
        ..Scope::EMPTY
    };
    let of = |letter: Name| Ratio::of(expr, letter, &scope)?.polynomial();
    of(put.correction).or_else(|| Some(moved(&of(unknown)?, put, seed)))
}

fn moved(poly: &Poly, put: Put, seed: i64) -> Poly {
    let shifted = poly.shifted(&sample(put.near, seed));
    if put.minus {
        shifted.negated()
    } else {
        shifted
    }
}

fn sample(name: Name, seed: i64) -> Rat {
    let code: i64 = name.letter as i64 % 997
        + 31 * i64::from(name.primes)
        + 59 * i64::from(name.number().unwrap_or(0) % 97);
    Rat::new(code * code * code % 1009 + seed, seed)
}
