//! A statement without its markup, by which two copies are compared: `\dfrac{x^{2}}{3}` and `x²/3`
//! have one fingerprint.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::plain::Plain;
use super::{Chain, Expr, Kind, Sign, Statement};
use crate::source::Span;

/// The characters of a stretch of mathematics, in one alphabet, without spaces or braces.
pub fn spelling(source: &str, span: Span) -> String {
    let mut text = Plain::of(source, span, false).text;
    text.retain(|letter| !"{}␣¶".contains(letter));
    text.replace(['‚', ',', '·'], ".")
}

/// A hash of each reading, the likeliest first. A statement that is unread has none.
pub fn fingerprints(statement: &Statement) -> Vec<u64> {
    let fingerprint = |chain: &Chain| {
        let mut hasher = DefaultHasher::new();
        for relation in &chain.relations {
            (*relation as u8).hash(&mut hasher);
        }
        chain.members.iter().for_each(|it| feed(it, &mut hasher));
        hasher.finish()
    };
    statement
        .readings
        .iter()
        .flatten()
        .map(fingerprint)
        .collect()
}

fn feed(expr: &Expr, hasher: &mut DefaultHasher) {
    match &expr.kind {
        Kind::Group(inner) => return feed(inner, hasher),
        Kind::Sum(terms) if terms.len() == 1 && terms[0].sign == Sign::Plus => {
            return feed(&terms[0].expr, hasher);
        }
        Kind::Sum(terms) => terms.iter().for_each(|it| (it.sign as u8).hash(hasher)),
        Kind::Numeral(it) => (it.digits.trim_start_matches('0'), it.places).hash(hasher),
        Kind::Symbol(name, _) => (name.letter, name.primes).hash(hasher),
        Kind::Call(name, _) => name.hash(hasher),
        Kind::Root(order, _) => order.hash(hasher),
        Kind::Function(function, _) => std::mem::discriminant(function).hash(hasher),
        _ => {}
    }
    (std::mem::discriminant(&expr.kind), expr.children().count()).hash(hasher);
    expr.children().for_each(|child| feed(child, hasher));
}
