//! A fraction that the word "of" joins to an equation: `⅔ of 12 = 8`, `6% of 350 = 21`.

use std::sync::LazyLock;

use regex::Regex;

use crate::notation::{self, Expr, Kind, Piece};
use crate::prose::{Placed, Script, Sense, TokenKind};
use crate::source::{Span, pattern};

/// How many bytes before the word the fraction is looked for.
const REACH: usize = 48;

/// It opens a line or follows a stop or a word, so that it is no part of something greater.
static FRACTION: LazyLock<Regex> = LazyLock::new(|| {
    let fraction = r"[0-9]+(?:\.[0-9]+)? ?\\?%|[0-9]+/[0-9]+|[½¼¾⅓⅔⅕-⅞]|[⁰¹²³⁴-⁹]+[/⁄][₀-₉]+|\\[dt]?frac\{[0-9]+\}\{[0-9]+\}";
    pattern(&format!(
        r"(?:^|\n|[,.;:A-Za-z] )[ $]*({fraction})[ $]*(?:\\(?:text|mbox)\{{ ?)?$"
    ))
});

/// The statement with the fraction before it taken into its first member.
pub fn completed(script: &Script, placed: &Placed, source: &str) -> Option<Placed> {
    let chain = placed.chain().filter(|it| !it.continued)?;
    chain
        .members
        .first()
        .filter(|it| !matches!(it.kind, Kind::Sum(_)))?;
    let word = script.tokens[..placed.token].last()?;
    if !word.senses.has(Sense::Of) || !chain.members.iter().all(Expr::is_numerical) {
        return None;
    }
    let start = source.floor_char_boundary(word.span.start.saturating_sub(REACH));
    let found = FRACTION.captures(&source[start..word.span.start])?.get(1)?;
    let span = Span::new(start + found.start(), start + found.end());
    let earlier = script.tokens_in(Span::new(start, span.start)).last();
    if earlier.is_some_and(|it| it.kind == TokenKind::Word && it.senses.has(Sense::Operator)) {
        return None;
    }
    let [Piece::Statement(fraction)] =
        &notation::pieces(source, span, !found.as_str().contains('\\'))[..]
    else {
        return None;
    };
    let (fraction, mut whole) = (fraction.chain()?.members.first()?, placed.clone());
    whole.statement.span.start = span.start;
    for chain in whole.statement.readings.iter_mut().flatten() {
        let first = chain.members.first_mut()?;
        let factors = vec![fraction.clone(), first.clone()];
        *first = Expr::new(Kind::Product(factors), span.to(first.span));
    }
    Some(whole)
}
