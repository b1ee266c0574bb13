//! Questions about the shape of an expression, and expressions made from others.

use crate::math::Rat;
use crate::notation::{Expr, Index, Kind, Name, Numeral};
use crate::source::Span;

/// A set of letters without their subscripts and exponents, as bits. It only chooses what is worth a trial.
pub type LetterSet = u128;

/// The name of the run to which a subscripted letter belongs.
pub fn family(name: Name) -> Name {
    Name {
        index: Index::General(0),
        ..name
    }
}

pub fn letters(expr: &Expr) -> LetterSet {
    match &expr.kind {
        Kind::Symbol(name, _) => bit(*name),
        Kind::Power(base, _) => letters(base),
        _ => expr.children().fold(0, |all, child| all | letters(child)),
    }
}

pub fn bit(name: Name) -> LetterSet {
    let code: u32 = name.folded().letter.into();
    let place = if code < 128 {
        code % 64
    } else {
        code % 32 + 32
    };
    1 << (place
        + if name.index == Index::None && code < 128 {
            0
        } else {
            64
        })
}

/// Visits every node, those of subscripts too, each before its parts.
pub fn walk<'e>(expr: &'e Expr, visit: &mut impl FnMut(&'e Expr)) {
    visit(expr);
    expr.children().for_each(|child| walk(child, visit));
}

/// How many letters and numbers it prints, subscripts aside.
pub fn size(expr: &Expr) -> usize {
    match expr.kind {
        Kind::Numeral(_) | Kind::Symbol(..) => 1,
        _ => expr.children().map(size).sum(),
    }
}

/// A copy in which each node that `change` answers for is replaced.
pub fn rewritten(expr: &Expr, change: &mut impl FnMut(&Expr) -> Option<Kind>) -> Expr {
    fn descend(expr: &mut Expr, change: &mut impl FnMut(&Expr) -> Option<Kind>) {
        if let Some(kind) = change(expr) {
            expr.kind = kind;
            return;
        }
        for at in 0..expr.children().count() {
            expr.child_mut(at)
                .into_iter()
                .for_each(|child| descend(child, change));
        }
    }
    let mut copy = expr.clone();
    descend(&mut copy, change);
    copy
}

pub fn substituted(expr: &Expr, name: Name, value: &Expr) -> Expr {
    rewritten(expr, &mut |node| {
        (node.name() == Some(name)).then(|| value.kind.clone())
    })
}

pub fn number(value: u32) -> Expr {
    let numeral = Numeral {
        value: Rat::from(i64::from(value)),
        digits: value.to_string(),
        cells: Vec::new(),
        places: 0,
        point: None,
    };
    Expr::new(numeral.into(), Span::default())
}

pub fn symbol(name: Name) -> Expr {
    Expr::new(Kind::Symbol(name, None), Span::default())
}

pub fn factors(expr: &Expr) -> &[Expr] {
    match &expr.kind {
        Kind::Product(factors) => factors,
        _ => std::slice::from_ref(expr),
    }
}

/// The letter and the exponent of `x^n`, or of `x` alone.
pub fn power(expr: &Expr) -> Option<(Name, Option<&Expr>)> {
    match &expr.kind {
        Kind::Power(base, exponent) => Some((base.name()?, Some(exponent))),
        _ => Some((expr.name()?, None)),
    }
}

/// The first letter that ends a term of a sum with an exponent.
pub fn unknown(sum: &Expr) -> Option<Name> {
    let Kind::Sum(terms) = &sum.kind else {
        return None;
    };
    let mut powers = terms
        .iter()
        .filter_map(|it| power(factors(&it.expr).last()?));
    Some(powers.find(|it| it.1.is_some())?.0)
}

/// The exponent of `unknown` in a term, and the other factors.
pub fn split_term(term: &Expr, unknown: Name) -> (Expr, Vec<&Expr>) {
    let mut exponent = number(0);
    let mut others: Vec<&Expr> = Vec::new();
    for factor in factors(term) {
        match power(factor).filter(|found| found.0 == unknown) {
            Some((_, found)) => exponent = found.map_or_else(|| number(1), Expr::clone),
            None => others.push(factor),
        }
    }
    (exponent, others)
}

/// Whether two expressions are printed alike, wherever they stand.
pub fn alike(a: &Expr, b: &Expr) -> bool {
    same_shape(a, b, &mut |a, b| a.value == b.value)
}

/// Whether two expressions differ at most in numerals, each pair of which must pass the test.
pub fn same_shape(a: &Expr, b: &Expr, test: &mut impl FnMut(&Numeral, &Numeral) -> bool) -> bool {
    let heads = match (&a.kind, &b.kind) {
        (Kind::Numeral(a), Kind::Numeral(b)) => return test(a, b),
        (Kind::Symbol(a, _), Kind::Symbol(b, _)) => return a.folded() == b.folded(),
        (Kind::Sum(a), Kind::Sum(b)) => a.iter().zip(b).all(|(a, b)| a.sign == b.sign),
        (Kind::Root(a, _), Kind::Root(b, _)) => a == b,
        (Kind::Function(a, _), Kind::Function(b, _)) => a == b,
        (Kind::Call(a, _), Kind::Call(b, _)) => a == b,
        (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
    };
    let mut pairs = a.children().zip(b.children());
    heads
        && a.children().count() == b.children().count()
        && pairs.all(|(a, b)| same_shape(a, b, test))
}
