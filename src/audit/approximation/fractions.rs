//! A continued fraction that is written out, and the multiplier that clears a fraction.

use super::printed::{self, Item};
use super::reader::{Reader, Said};
use super::{FIRM, lists};
use crate::audit::case::{Ruling, Step};
use crate::math::Poly;
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Slip, SlipKind};
use crate::prose::{Sense, Token, TokenKind};
use crate::source::Span;

/// How many words may part "multiply" from the multiplier.
const REACH: usize = 3;

/// `x = 2 + 1/(10 + 1/(1 + …))`, or the same on one level, `2 + 1/10+ 1/1+ …`. In every notation
/// the figures run a₀, 1, a₁, 1, a₂, with a plus after each quotient.
pub fn nested(reader: &mut Reader, span: Span) -> Option<()> {
    let text: &str = span.of(reader.source());
    let body: &str = text
        .split('=')
        .find(|member| member.matches('+').count() > 1)?;
    if reader.work.levels.is_empty() || body.matches("frac").count() + body.matches('/').count() < 2
    {
        return None;
    }
    let start: usize = span.start + text.find(body)?;
    let moved = |at: Span| Span::new(start + at.start, start + at.end);
    let items = printed::runs(body).into_iter().flat_map(|run| run.items);
    let figures: Vec<Span> = items
        .flat_map(|item| [Some(item.above), item.below])
        .flatten()
        .map(moved)
        .collect();
    let is_unit = |at: &Span| at.of(reader.source()) == "1";
    if !figures.iter().skip(1).step_by(2).all(is_unit) || figures.len() < 5 {
        return None;
    }
    let whole = |at: &Span| Item {
        span: *at,
        minus: false,
        above: *at,
        below: None,
    };
    let quotients: Vec<Item> = figures.iter().step_by(2).map(whole).collect();
    // A value that follows is a claim of its own.
    lists::judge_written_out(
        reader,
        &quotients,
        Span::new(span.start, start + body.trim_end().len()),
    )
}

/// "Multiplying by x = 1", where the equation before has x - 1 for a denominator.
pub fn multiplier(reader: &mut Reader, said: Said) -> Option<()> {
    let [left, right] = &said.chain.members[..] else {
        return None;
    };
    let unknown: Name = left.name().filter(|_| right.numeral().is_some())?;
    let before = reader.script.tokens[said.placed.sentence..said.placed.token]
        .iter()
        .rev()
        .take(REACH);
    let mut words = before.take_while(|token| token.kind == TokenKind::Word);
    words.find(|word: &&Token| word.senses.has(Sense::Multiply))?;
    let meant: Poly = Ratio::equation(left, right, unknown, &Scope::EMPTY)?;
    let is_below = |kind: &Kind| match kind {
        Kind::Quotient(_, below) => {
            Ratio::of(below, unknown, &Scope::EMPTY) == Some(meant.clone().into())
        }
        _ => false,
    };
    let cleared: Said = reader.said(said.index.checked_sub(1)?)?;
    cleared
        .chain
        .members
        .iter()
        .find(|member: &&Expr| member.any(&is_below))?;
    let sign: usize = left.span.end
        + reader
            .source()
            .get(left.span.end..right.span.start)?
            .find('=')?;
    let slip: Slip = Slip::new(SlipKind::LookAlike, Span::new(sign, sign + 1), "-");
    let text: String = format!(
        "clearing the fraction on line {}",
        reader.line(cleared.span)
    );
    let step: Step = Step::new("normalisation", None, text, cleared.span);
    let computed: String = format!("the multiplier {}", meant.show(&unknown.to_string()));
    let ruling: Ruling = Ruling::differs(
        said.span,
        step,
        computed,
        "the sign = stands for a minus".into(),
        &[vec![slip]],
    );
    reader.rule(Ruling {
        weight: FIRM,
        ..ruling
    });
    Some(())
}
