//! Two short claims that are known by a few neighbouring words: a remainder that is only a number,
//! and the real root of an equation of odd degree.

use super::Scene;
use crate::audit::case::{Ruling, Step};
use crate::audit::ledger::Equation;
use crate::math::{Poly, Rat};
use crate::methods::sturm;
use crate::prose::{Sense, Token, TokenKind};

pub fn judge(scene: &Scene, tokens: &[Token]) -> Vec<Ruling> {
    let remainders = tokens
        .array_windows()
        .filter_map(|words| remainder(scene, words));
    remainders.chain(odd_degree(tokens)).collect()
}

/// "The second remainder -3". The last of Sturm's remainders is fixed only in its sign.
fn remainder(scene: &Scene, [ordinal, noun, number]: &[Token; 3]) -> Option<Ruling> {
    let (TokenKind::Ordinal(place), true, TokenKind::Number(stated)) = (
        &ordinal.kind,
        noun.senses.has(Sense::Remainder),
        &number.kind,
    ) else {
        return None;
    };
    let equation: &Equation = scene.ledger.equations.first()?;
    let chain: Vec<Poly> = sturm::chain(&equation.poly.right);
    let due: Rat = -chain
        .get(*place as usize + 1)
        .filter(|member| member.degree() == 0)?
        .leading();
    let step: Step = Step {
        method: Some("sturm"),
        ..scene.step("sturm", "making Sturm's divisions for", equation)
    };
    let fact: String = format!(
        "a {} number",
        if due.is_negative() {
            "negative"
        } else {
            "positive"
        }
    );
    (due.signum() == stated.signum())
        .then(|| Ruling::agrees(ordinal.span.to(number.span), step, fact, 0.0))
}

/// "Any equation of the seventh degree has at least one real root."
fn odd_degree(tokens: &[Token]) -> Option<Ruling> {
    let start: usize = tokens
        .iter()
        .position(|token| token.senses.has(Sense::General))?;
    let words = tokens[start..]
        .iter()
        .take_while(|token| token.kind != TokenKind::Pause);
    let clause: &[Token] = &tokens[start..start + words.count()];
    let said = |sense: Sense| clause.iter().any(|token| token.senses.has(sense));
    let is_odd = |token: &Token| {
        token.senses.has(Sense::Odd)
            || matches!(token.kind, TokenKind::Ordinal(degree) if degree % 2 == 1)
    };
    let says_more = |token: &Token| {
        matches!(&token.kind, TokenKind::Number(count) if !count.is_one())
            || token
                .senses
                .has_any(&[Sense::Positive, Sense::Negative, Sense::Denied, Sense::Only])
    };
    let read: bool = [Sense::Real, Sense::Root, Sense::AtLeast]
        .into_iter()
        .all(said)
        && clause.iter().any(is_odd)
        && !clause.iter().any(says_more);
    let step: Step = Step {
        kind: "root-count",
        text: "pairing the imaginary roots of an equation of odd degree".into(),
        ..Step::default()
    };
    read.then_some(Ruling::agrees(
        clause.first()?.span.to(clause.last()?.span),
        step,
        "a real root at least".into(),
        0.0,
    ))
}
