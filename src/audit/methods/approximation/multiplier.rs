//! A minus that was read as an equals sign, so that a multiplier looks like a value of the unknown.

use super::FIRM;
use super::reader::{ApproximationReader, Equated};
use crate::audit::kind::StepKind;
use crate::audit::methods::case::{Opinion, Step};
use crate::notation::{Expr, Kind, Ratio, Scope, Slip, SlipKind};
use crate::prose::{Sense, Token, TokenKind};
use crate::source::Span;

/// How many words may part "multiply" from the multiplier.
const REACH: usize = 3;

/// "Multiplying by x = 1", where the equation before has x - 1 for a denominator.
pub fn judge(reader: &mut ApproximationReader, said: Equated) -> Option<()> {
    let [left, right] = &said.chain.members[..] else {
        return None;
    };
    let unknown = left.name().filter(|_| right.numeral().is_some())?;
    let before = reader.script.tokens[said.placed.sentence..said.placed.token]
        .iter()
        .rev()
        .take(REACH);
    let mut words = before.take_while(|token| token.kind == TokenKind::Word);
    words.find(|word: &&Token| word.senses.has(Sense::Multiply))?;
    let meant = Ratio::equation(left, right, unknown, &Scope::EMPTY)?;
    let is_below = |kind: &Kind| match kind {
        Kind::Quotient(_, below) => {
            Ratio::of(below, unknown, &Scope::EMPTY) == Some(meant.clone().into())
        }
        _ => false,
    };
    let cleared = reader.said(said.index.checked_sub(1)?)?;
    cleared
        .chain
        .members
        .iter()
        .find(|member: &&Expr| member.any(&is_below))?;
    let sign = left.span.end
        + reader
            .source()
            .get(left.span.end..right.span.start)?
            .find('=')?;
    let slip = Slip::new(SlipKind::LookAlike, Span::new(sign, sign + 1), "-");
    let text = format!(
        "clearing the fraction on line {}",
        reader.line(cleared.span)
    );
    let step = Step::new(StepKind::Normalisation, None, text, cleared.span);
    let computed = format!("the multiplier {}", meant.show(&unknown.to_string()));
    let mut opinion = Opinion::differs(
        said.span,
        step,
        computed,
        "the sign = stands for a minus".into(),
        &[vec![slip]],
    );
    opinion.finding.as_mut()?.is_stated = true;
    reader.rule(Opinion {
        weight: FIRM,
        ..opinion
    });
    Some(())
}
