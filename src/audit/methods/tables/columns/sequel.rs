//! The sentence after a long division, which may give its result again: "The quotient is 3076, and
//! the remainder is 258."

use super::account::LONE;
use super::fit::ItemFit;
use super::plan::Due;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::tables::Tableau;
use crate::notation::{ColumnItem, Row};
use crate::prose::{Sense, Token, TokenKind};

/// The most tokens of that sentence that are read.
const REACH: usize = 24;

/// `last` is the last row of the working. A short number is confirmed, and never accused.
pub fn judge(tableau: &Tableau, quotient: &ColumnItem, last: &ColumnItem) -> Vec<Opinion> {
    let (tokens, source) = (&tableau.script.tokens, &tableau.document.tidy);
    let after = &tokens[tokens.partition_point(|it| it.span.start < last.span().end)..];
    let mut sentences = after[..after.len().min(REACH)].split(|it| it.kind == TokenKind::Stop);
    let sentence = sentences.find(|it| !it.is_empty()).unwrap_or_default();
    let rule = |[noun, verb, number]: &[Token; 3]| {
        let is_stated =
            verb.senses.has(Sense::Derived) && matches!(number.kind, TokenKind::Number(_));
        let named = [(Sense::Quotient, quotient), (Sense::Remainder, last)];
        let (_, worked) = named
            .into_iter()
            .find(|it| is_stated && noun.senses.has(it.0))?;
        let item = ColumnItem::new(Row::typed(source, number.span)?.cells.pop()?.figure.body?)?;
        let fit = ItemFit::of(&item, &Due::new(worked.value.clone(), ""))?;
        let step = Step::new(StepKind::Division, None, "the work above", worked.span());
        let (span, shown) = (noun.span.to(number.span), worked.value.to_string());
        if fit.is_right() {
            return Some(Opinion::agrees(span, step, shown, 0.0));
        }
        let slips = [Vec::from_iter(fit.mend(&item, source))];
        (fit.weight >= LONE)
            .then(|| Opinion::differs(span, step, shown, fit.headline(&item), &slips))
    };
    sentence.array_windows().filter_map(rule).collect()
}
