//! Long multiplication: a row for each figure or term of the multiplier, and then their sum.
//!
//! ```text
//!  a + 2
//!  a - 3
//!  a^2 + 2a
//!      - 3a - 6
//!  a^2 -  a - 6
//! ```

use super::plan::{Due, Plan, Worksheet};
use super::{is_spaced, stacks};
use crate::audit::kind::StepKind;
use crate::audit::methods::tables::Tableau;
use crate::notation::{ColumnItem, Joining, Multinomial, Working};

pub fn plans(tableau: &Tableau, working: &Working) -> Vec<Plan> {
    let stacks = stacks(working);
    let mut plans = Vec::new();
    let mut offer = |lines: &[Option<&ColumnItem>], is_doubtful: bool| {
        let items: Option<Vec<_>> = lines.iter().map(|item| item.cloned()).collect();
        let Some([one, other, rows @ ..]) = items.as_deref().filter(|it| it.len() > 2) else {
            return;
        };
        let is_spaced = rows.len() == 1 && is_spaced(&rows[0], &tableau.document.text);
        plans.extend([[one, other], [other, one]].map(|givens| Plan {
            kind: StepKind::Arithmetic,
            givens: givens.map(ColumnItem::clone).into(),
            rows: rows.to_vec(),
            is_doubtful: is_doubtful || is_spaced,
            work: if rows.len() > 1 {
                Box::new(in_rows)
            } else {
                Box::new(at_once)
            },
        }));
    };
    for at in (0..stacks.len()).filter(|_| working.joining > Joining::Signs) {
        match &stacks[at..] {
            [all] if at == 0 => offer(all, all.len() == 3),
            [factors, rows, rest @ ..] if factors.len() == 2 => {
                let total = rest.first().map_or(&[][..], |total| &total[..1]);
                offer(&[factors, rows, total].concat(), false);
                offer(&[factors, &rows[..1]].concat(), rows.len() > 1);
            }
            _ => {}
        }
    }
    plans
}

fn in_rows(givens: &[ColumnItem], sheet: &mut Worksheet) -> Option<()> {
    let [multiplicand, multiplier] = givens.as_array()?;
    let last = multiplicand.parts().last()?.place;
    let mut sum = Multinomial::default();
    for part in multiplier.parts() {
        let due = Due::new(multiplicand.value.times(&part.value), "multiplying by {}");
        let cut = last.zip(part.place).map(|(a, b)| a + b);
        sum = sum.plus(&sheet.write(due.by(&part.value, part.place).cut(cut)));
    }
    sheet.stage += 1;
    sheet.write(Due::new(sum, "adding the partial products").cut(last_place(givens)));
    Some(())
}

fn at_once(givens: &[ColumnItem], sheet: &mut Worksheet) -> Option<()> {
    let [multiplicand, multiplier] = givens.as_array()?;
    let due = Due::new(
        multiplicand.value.times(&multiplier.value),
        "multiplying by {}",
    );
    sheet.write(due.by(&multiplier.value, None).cut(last_place(givens)));
    Some(())
}

/// That of a product of decimals, whose point may be left to be put in afterwards.
fn last_place(givens: &[ColumnItem]) -> Option<i32> {
    let places = givens.iter().map(|it| Some(-(it.numeral()?.places as i32)));
    places.sum::<Option<i32>>().filter(|place| *place < 0)
}
