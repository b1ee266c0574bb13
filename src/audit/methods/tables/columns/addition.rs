//! Addition and subtraction: the line under a rule is the sum of those above it, as 155 is of 68 and
//! 87, or the difference of two.

use super::plan::{Due, Plan};
use super::{is_spaced, stacks};
use crate::audit::kind::StepKind;
use crate::audit::methods::tables::{Tableau, tokens_before};
use crate::notation::{ColumnItem, Joining, Multinomial, Working};
use crate::prose::Sense;

/// How many tokens before a total may name it.
const CAPTION: usize = 4;

pub fn plans(tableau: &Tableau, working: &Working) -> Vec<Plan> {
    let mut stacks = stacks(working);
    // With no rule, as in a markdown table, the last line may be the total.
    let is_ruled = stacks.len() > 1;
    if let [all] = &mut stacks[..] {
        let total = all.split_off(all.len() - 1);
        stacks.push(total);
    }
    let mut plans = Vec::new();
    for [above, below] in stacks
        .array_windows()
        .filter(|_| working.joining > Joining::Signs)
    {
        let items: Option<Vec<_>> = above.iter().map(|item| item.cloned()).collect();
        let (Some(givens @ [_, _, ..]), Some(total)) = (items.as_deref(), below[0]) else {
            continue;
        };
        // Under two lines, the first of several may be a partial product.
        let is_doubtful = !(is_ruled || is_called_total(tableau, total))
            || (givens.len() == 2 && below.len() > 1)
            || givens
                .iter()
                .chain([total])
                .any(|it| is_spaced(it, &tableau.document.text));
        let plan = |words, combine: fn(&[ColumnItem]) -> Multinomial| Plan {
            kind: StepKind::Arithmetic,
            givens: givens.to_vec(),
            rows: vec![total.clone()],
            is_doubtful,
            work: Box::new(move |givens, sheet| {
                sheet.write(Due::new(combine(givens), words));
                Some(())
            }),
        };
        plans.push(plan("adding the rows above", sum));
        if givens.len() == 2 {
            plans.push(plan("taking the lower row from the upper", |it| {
                it[0].value.minus(&it[1].value)
            }));
            plans.push(plan("taking the upper row from the lower", |it| {
                it[1].value.minus(&it[0].value)
            }));
        }
    }
    plans
}

fn is_called_total(tableau: &Tableau, total: &ColumnItem) -> bool {
    let line = |offset| tableau.document.line(offset);
    let words = tokens_before(tableau, total.span().start).iter();
    let mut caption = words
        .filter(|word| line(word.span.start) == line(total.span().start))
        .rev()
        .take(CAPTION);
    caption.any(|word| {
        [Sense::Sum, Sense::Difference, Sense::Remainder]
            .into_iter()
            .any(|it| word.senses.has(it))
    })
}

fn sum(items: &[ColumnItem]) -> Multinomial {
    items
        .iter()
        .fold(Multinomial::default(), |sum, item| sum.plus(&item.value))
}
