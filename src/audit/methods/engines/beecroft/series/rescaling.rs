//! Checks the number by which the words say that a run of coefficients is multiplied or divided.

use super::METHOD;
use crate::audit::finding::Cause;
use crate::audit::kind::StepKind;
use crate::audit::methods::figure;
use crate::audit::methods::ledger::Series;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::view::StatementView;
use crate::math::Rat;
use crate::notation::{Slip, SlipKind};
use crate::prose::{Script, Sense, Token, TokenKind};
use crate::source::Span;

/// `series` is what the run that opens here has been found to quote.
pub fn judge(view: &StatementView, script: &Script, series: &Series) -> Option<Opinion> {
    let before = view
        .ledger
        .series
        .as_ref()
        .filter(|before| before.span == series.span)?;
    let words = script.tokens.get(view.placed.sentence..view.placed.token)?;
    let cue = words
        .iter()
        .rposition(|token| token.senses.has_any(&[Sense::Multiply, Sense::Divide]))?;
    let number = |token: &Token| -> Option<(Rat, Span)> {
        let in_figures = token
            .span
            .of(view.source())
            .contains(|c: char| c.is_ascii_digit());
        match &token.kind {
            TokenKind::Number(number) if in_figures => Some((number.clone(), token.span)),
            TokenKind::Statement(index) => {
                Some((script.statements[*index].number()?.value, token.span))
            }
            _ => None,
        }
    };
    let numbers: Vec<(Rat, Span)> = words[cue..].iter().filter_map(number).collect();
    let [(stated, span)] = numbers.as_slice() else {
        return None;
    };
    let ratio = series
        .scale
        .over(&before.scale)
        .filter(|ratio| !ratio.is_one() && ratio.is_positive())?;
    let due = if words[cue].senses.has(Sense::Divide) {
        ratio.recip()?
    } else {
        ratio
    };
    let line = view.line(view.span());
    let text = format!(
        "comparing the values on line {line} with the series of line {}",
        view.line(series.span)
    );
    let step = Step::new(StepKind::Normalisation, METHOD, text, view.span());
    if *stated == due {
        return Some(Opinion::agrees(*span, step, due.to_string(), 0.0));
    }
    let slip = Slip::new(SlipKind::Figures, *span, figure::spelled(&due, false));
    let mut opinion = Opinion::differs(
        *span,
        step,
        due.to_string(),
        format!("the factor should be {due}"),
        &[vec![slip]],
    );
    let finding = opinion.finding.as_mut()?;
    let evidence = format!("line {line} is built on the right factor, so the copy is at fault");
    finding.lay_on(Cause::Copy, evidence);
    finding.witnesses = vec![view.span()];
    Some(opinion)
}
