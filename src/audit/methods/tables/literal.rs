//! A method's tableau set out in letters, to show how it goes. Under `a + b + c` may stand its
//! multiples, as `pa + pb + pc`, or the squares and doubled products `a^2 + b^2 + c^2`, `-2ac`.
//!
//! Nothing says which rows were meant, so they are only ever confirmed.

use super::Tableau;
use crate::audit::kind::StepKind;
use crate::audit::methods::method::Method;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::math::Rat;
use crate::notation::{Kind, Multinomial, Name, Term};
use crate::source::Span;

/// The fewest terms of the first row, and the fewest rows that must follow from it.
const FEWEST_TERMS: usize = 3;
const FEWEST_ROWS: usize = 2;
/// How many letters an "&c." is taken to add to the first row.
const UNPRINTED: usize = 3;

struct LiteralRow {
    span: Span,
    terms: Vec<Multinomial>,
    /// The letter before its "&c.", if it ends so.
    open_after: Option<Name>,
}

pub struct InLetters;

impl Method for InLetters {
    fn table(&self, tableau: &Tableau) -> Option<Vec<Opinion>> {
        judge(tableau)
    }
}

fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let rows = rows(tableau);
    let (head, rest) = rows
        .split_first()
        .filter(|it| it.0.terms.len() >= FEWEST_TERMS)?;
    let unprinted = head
        .open_after
        .into_iter()
        .flat_map(|last| last.successors());
    let mut first = head.terms.clone();
    first.extend(unprinted.take(UNPRINTED).map(Multinomial::letter));
    let opinion = |(at, row): (usize, &LiteralRow)| {
        let text = if is_of_squares(&first, &row.terms, at) {
            "squaring the first row"
        } else if is_multiple(&first, &row.terms) {
            "multiplying the first row"
        } else {
            return None;
        };
        let step = Step::new(StepKind::Table, None, text, head.span);
        Some(Opinion::agrees(row.span, step, "these terms".into(), 0.0))
    };
    let opinions = Vec::from_iter(rest.iter().enumerate().filter_map(opinion));
    (opinions.len() >= FEWEST_ROWS).then_some(opinions)
}

fn rows(tableau: &Tableau) -> Vec<LiteralRow> {
    let script = tableau.script;
    let own = script.statements[script.count_before(tableau.span.start)..]
        .iter()
        .take_while(|it| it.statement.span.start < tableau.span.end);
    let value = |term: &Term| {
        let sign = Rat::from(if term.sign.is_minus(false) { -1 } else { 1 });
        Some(Multinomial::of(&term.expr)?.times(&sign.into())).filter(|it| it.number().is_none())
    };
    let rows = own.map_while(|placed| {
        let [member] = placed.chain()?.members.as_array()?;
        let Kind::Sum(terms) = &member.kind else {
            return None;
        };
        let printed = &terms[..terms.iter().take_while(|it| !it.expr.has_etc()).count()];
        Some(LiteralRow {
            span: member.span,
            terms: printed.iter().map(value).collect::<Option<_>>()?,
            open_after: printed.last()?.expr.name().filter(|_| member.has_etc()),
        })
    });
    rows.collect()
}

/// The row may open with its multiplier.
fn is_multiple(first: &[Multinomial], row: &[Multinomial]) -> bool {
    let [opening, rest @ ..] = row else {
        return false;
    };
    let is_headed = rest
        .iter()
        .zip(first)
        .all(|(own, above)| *own == above.times(opening));
    let is_in_ratio =
        |(own, above): (&Multinomial, _)| own.times(&first[0]) == opening.times(above);
    (2..=first.len()).contains(&row.len()) && (is_headed || row.iter().zip(first).all(is_in_ratio))
}

/// Whether it holds the products of the terms that stand twice `distance` apart, as the square does.
fn is_of_squares(first: &[Multinomial], row: &[Multinomial], distance: usize) -> bool {
    let times = match distance {
        0 => 1,
        _ if distance % 2 == 1 => -2,
        _ => 2,
    };
    let pairs = first.iter().zip(first.iter().skip(2 * distance));
    let products = pairs.map(|(one, other)| one.times(other).times(&Rat::from(times).into()));
    products.take(row.len()).eq(row.iter().cloned())
}
