//! Checks the number by which the words say that a run of coefficients is multiplied or divided.

use super::case::{Case, Ruling, Step};
use super::figure::{self};
use super::finding::Cause;
use super::ledger::Series;
use crate::math::Rat;
use crate::notation::{Figure, Slip, SlipKind};
use crate::prose::{Script, Sense, Token, TokenKind};
use crate::source::Span;

/// `series` is what the run that opens at this case has been found to quote.
pub fn judge(case: &Case, script: &Script, series: &Series) -> Option<Ruling> {
    let before: &Series = case
        .ledger
        .series
        .as_ref()
        .filter(|before| before.span == series.span)?;
    let words: &[Token] = script.tokens.get(case.placed.sentence..case.placed.token)?;
    let cue: usize = words
        .iter()
        .rposition(|token| token.senses.has(Sense::Multiply) || token.senses.has(Sense::Divide))?;
    let number = |token: &Token| -> Option<(Rat, Span)> {
        match &token.kind {
            TokenKind::Number(number)
                if token
                    .span
                    .of(case.source())
                    .contains(|c: char| c.is_ascii_digit()) =>
            {
                Some((number.clone(), token.span))
            }
            TokenKind::Statement(index) => {
                match script.statements[*index].chain()?.members.as_slice() {
                    [alone] => Some((Figure::of(alone)?.value, token.span)),
                    _ => None,
                }
            }
            _ => None,
        }
    };
    let numbers: Vec<(Rat, Span)> = words[cue..].iter().filter_map(number).collect();
    let [(stated, span)] = numbers.as_slice() else {
        return None;
    };
    let ratio: Rat = series
        .scale
        .over(&before.scale)
        .filter(|ratio| !ratio.is_one() && ratio.is_positive())?;
    let due: Rat = if words[cue].senses.has(Sense::Divide) {
        ratio.recip()?
    } else {
        ratio
    };
    let line: usize = case.line(case.span());
    let text: String = format!(
        "comparing the values on line {line} with the series of line {}",
        case.line(series.span)
    );
    let step: Step = Step::new("normalisation", Some("beecroft"), text, case.span());
    if *stated == due {
        return Some(Ruling::agrees(*span, step, due.to_string(), 0.0));
    }
    let slip: Slip = Slip::new(SlipKind::Figures, *span, figure::spelled(&due, false));
    let mut ruling: Ruling = Ruling::differs(
        *span,
        step,
        due.to_string(),
        format!("the factor should be {due}"),
        &[vec![slip]],
    );
    let finding = ruling.finding.as_mut()?;
    finding.evidence = Some(format!(
        "line {line} is built on the right factor, so the copy is at fault"
    ));
    (finding.cause, finding.witnesses) = (Some(Cause::Copy), vec![case.span()]);
    Some(ruling)
}
