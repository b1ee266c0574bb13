//! A substitution expanded in rows and added, as in Newton's own table.
//!
//! ```text
//! 2 + p = y |  y^3 |  8 + 12p + 6p^2 + p^3
//!           | -2y  | -4 -  2p
//!           | -5   | -5
//!           | Sum  | -1 + 10p + 6p^2 + p^3
//! ```

use super::plan::{Due, Plan, Worksheet};
use crate::audit::kind::StepKind;
use crate::audit::methods::tables::Tableau;
use crate::math::Rat;
use crate::notation::{ColumnItem, Joining, Letters, Multinomial, Name, Working};

/// What a line does. An index is that of a given.
#[derive(Clone)]
enum ExpandedRow {
    /// What is put for a letter from here on.
    Put(Name, usize),
    Term(usize),
    Sum,
}

/// The substitution heads its rows, or is the latest that the text has made.
pub fn plans(tableau: &Tableau, working: &Working) -> Vec<Plan> {
    let stated = tableau.ledger.substitutions.last().and_then(|by| {
        let put = Multinomial::letter(by.new).put_in(&by.map.working().polynomial()?);
        Some((by.old, put))
    });
    let is_apt = working.joining == Joining::Signs;
    Vec::from_iter(is_apt.then(|| plan(working, stated)).flatten())
}

fn plan(working: &Working, stated: Option<(Name, Multinomial)>) -> Option<Plan> {
    let (mut entries, mut givens, mut rows) = (Vec::new(), Vec::new(), Vec::new());
    let mut old = stated.as_ref().map(|it| it.0);
    for line in &working.lines {
        let mut items = &line.items[..];
        let is_open = matches!(entries.last(), Some(ExpandedRow::Term(_)));
        if let [left, right, rest @ ..] = items
            && left.is_label
            && let Some((name, put)) = supposition(left, right).or(supposition(right, left))
            && !(is_open && old == Some(name) && rest.is_empty())
        {
            entries.push(ExpandedRow::Put(name, givens.len()));
            givens.push(put.clone());
            (old, items) = (Some(name), rest);
        }
        let is_term = |term: &ColumnItem, rest: &[ColumnItem]| match term.expr.names()[..] {
            [] => rest.iter().all(|it| it.expr.is_numerical()),
            [name] => Some(name) == old && rest.iter().all(|it| !it.expr.holds(name)),
            _ => false,
        };
        match items {
            [term, rest @ ..] if !rest.is_empty() && is_term(term, rest) => {
                entries.push(ExpandedRow::Term(givens.len()));
                givens.push(term.clone());
                rows.push(working.joined(rest)?);
            }
            [first, ..] if is_open => {
                entries.push(ExpandedRow::Sum);
                let is_equation = |it: &&[ColumnItem]| it.last().is_some_and(|it| it.is_label);
                let left = items
                    .split_inclusive(|it| it.is_label)
                    .next()
                    .filter(is_equation);
                let sum = match left {
                    Some(left) if old.is_some_and(|old| first.expr.holds(old)) => {
                        &items[left.len()..]
                    }
                    left => left.unwrap_or(items),
                };
                rows.push(working.joined(sum)?);
            }
            _ => {}
        }
    }
    rows.iter()
        .any(|row| !row.expr.is_numerical())
        .then(|| Plan {
            kind: StepKind::Substitution,
            givens,
            rows,
            is_doubtful: working.lines.iter().any(|line| line.is_partial),
            work: Box::new(move |givens, sheet| work(&entries, stated.clone(), givens, sheet)),
        })
}

/// `y = 2 + p`.
fn supposition<'a>(letter: &ColumnItem, put: &'a ColumnItem) -> Option<(Name, &'a ColumnItem)> {
    let name = letter.expr.name().filter(|name| !put.expr.holds(*name))?;
    (put.value.terms().len() == 2).then_some((name, put))
}

fn work(
    entries: &[ExpandedRow],
    mut substitution: Option<(Name, Multinomial)>,
    givens: &[ColumnItem],
    sheet: &mut Worksheet,
) -> Option<()> {
    let mut sum = Multinomial::default();
    for entry in entries {
        if let ExpandedRow::Put(name, at) = entry {
            substitution = Some((*name, givens[*at].value.clone()));
            continue;
        }
        let (old, put) = substitution.as_ref()?;
        let (value, words) = match entry {
            ExpandedRow::Term(at) => (
                expanded(&givens[*at].value, *old, put)?,
                "putting {} in the term beside it",
            ),
            _ => (std::mem::take(&mut sum), "adding the rows above"),
        };
        // The higher powers of a small correction may be dropped.
        let is_small = put
            .coefficient(&Letters::new())
            .is_some_and(|it| it.abs() < Rat::one());
        let spare =
            value.filtered(|letters, _| is_small && letters.values().any(|power| *power > 1));
        let written = sheet.write(Due {
            spare,
            ..Due::new(value, words).by(put, None)
        });
        if let ExpandedRow::Term(_) = entry {
            sum = sum.plus(&written);
        }
        sheet.stage += 1;
    }
    Some(())
}

fn expanded(terms: &Multinomial, old: Name, put: &Multinomial) -> Option<Multinomial> {
    terms
        .terms()
        .try_fold(Multinomial::default(), |sum, (letters, coefficient)| {
            let power = usize::try_from(*letters.get(&old).unwrap_or(&0)).ok()?;
            Some(sum.plus(&put.pow(power).times(&coefficient.clone().into())))
        })
}
