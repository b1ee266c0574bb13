//! Judges tables, one claim a row.

mod align;
mod columns;
mod derivatives;
mod differences;
mod division;
mod enumeration;
mod expansions;
mod factors;
mod graeffe;
mod head;
mod horner;
mod lists;
mod signs;
mod squaring;
mod sums;
mod working;

use std::ops::Range;

use self::columns::Plan;
use super::case::Opinion;
use super::ledger::Ledger;
use crate::audit::finding::Verdict;
use crate::audit::kind::StepKind;
use crate::notation::{Row, RowPoint, Working};
use crate::prose::{Script, Token, TokenKind};
use crate::source::{Document, Span};

/// A table that comes up for judgement.
#[derive(Clone, Copy)]
pub struct Tableau<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub ledger: &'a Ledger,
    pub span: Span,
    pub rows: &'a [Row],
    /// The index that its first finding will have in the record.
    pub id: usize,
    /// Only agreement is of interest, so that no slip need be looked for.
    pub is_trial: bool,
}

/// A way of setting out work in a table.
trait Layout {
    /// The opinions on a table that it reads whole. They may carry ledger entries.
    fn judge(&self, _: &Tableau) -> Option<Vec<Opinion>> {
        None
    }

    /// What it would expect of work in columns. Its plans compete with those of the other layouts.
    fn plans(&self, _: &Tableau, _: &Working) -> Vec<Plan> {
        Vec::new()
    }
}

/// A layout whose rows are sequences of numbers or signs.
struct Rows(fn(&Tableau) -> Option<Vec<Opinion>>);
/// A layout whose lines hold a few numbers or polynomials, each got from those above it.
struct Columns(fn(&Tableau, &Working) -> Vec<Plan>);

/// The first that reads a table whole judges it.
const LAYOUTS: &[&dyn Layout] = &[
    &Rows(signs::judge),
    &Rows(division::judge),
    &Rows(squaring::judge),
    &Rows(graeffe::judge),
    &Rows(differences::judge),
    &Rows(derivatives::judge),
    &Rows(expansions::judge),
    &Rows(factors_or_horner),
    &Rows(factors::summation),
    &Rows(factors::divisions::written),
    &Rows(factors::divisions::unwritten),
    &Rows(horner::unvouched),
    &Columns(columns::multiplication::plans),
    &Columns(columns::extraction::division),
    &Columns(columns::extraction::root),
    &Columns(columns::extraction::resolution),
    &Columns(columns::substitution::plans),
    &Columns(columns::addition::plans),
];

impl Layout for Rows {
    fn judge(&self, tableau: &Tableau) -> Option<Vec<Opinion>> {
        (!tableau.rows.is_empty()).then(|| self.0(tableau))?
    }
}

impl Layout for Columns {
    fn plans(&self, tableau: &Tableau, working: &Working) -> Vec<Plan> {
        self.0(tableau, working)
    }
}

/// More rows than a synthetic division has.
const CONVINCING_ROWS: usize = 6;
/// The most rows, and the most numbers in a row, of a table that is recomputed whole.
const LARGEST: usize = 48;
/// The most tokens before a table that are searched for its values.
const LOOK_BACK: usize = 80;

/// Both open with the coefficients of the equation. The search for Horner's multipliers is dear, so
/// it is spared where convergent factors account for a long table, or are named by letters.
fn factors_or_horner(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let by_factors = factors::tableau(tableau);
    let is_explained = |opinion: &&Opinion| {
        opinion.is_sound()
            || opinion.verdict() == Some(Verdict::Carried)
            || opinion
                .slips
                .first()
                .is_some_and(|slip| slip.is_of_reading())
    };
    let explained = by_factors.iter().flatten().filter(is_explained).count();
    let cells = tableau.rows.iter().flat_map(|row| &row.cells);
    let mut named = cells.filter(|cell| cell.place == RowPoint::Quotient && cell.label.is_some());
    if (explained >= CONVINCING_ROWS && 2 * explained > tableau.rows.len())
        || (named.nth(1).is_some() && (tableau.is_trial || by_factors.is_some()))
    {
        return by_factors;
    }
    horner::vouched(tableau).or(by_factors)
}

pub fn judge(tableau: &Tableau) -> Vec<Opinion> {
    let whole = LAYOUTS.iter().find_map(|layout| layout.judge(tableau));
    whole
        .or_else(|| in_columns(tableau))
        .or_else(|| sums::judge(tableau))
        .unwrap_or_else(|| Vec::from_iter(unexplained(tableau)))
}

/// Such work seldom shows which equation was meant, so a trial passes over it.
fn in_columns(tableau: &Tableau) -> Option<Vec<Opinion>> {
    let tables = &tableau.script.tables;
    let at = tables.partition_point(|table| table.span.start < tableau.span.start);
    let table = tables.get(at).filter(|_| !tableau.is_trial)?;
    let mut plans = Vec::new();
    for working in Working::readings(&tableau.document.tidy, table) {
        plans.extend(
            LAYOUTS
                .iter()
                .flat_map(|layout| layout.plans(tableau, &working)),
        );
    }
    columns::judge(tableau, &plans)
}

/// Judges the lists of numbers in the sentence that these tokens make. `tableau` has no rows.
pub fn judge_lists(tableau: &Tableau, sentence: Range<usize>) -> Vec<Opinion> {
    let mut opinions = lists::judge(tableau, sentence.clone());
    if opinions.is_empty() && !tableau.is_trial {
        opinions = horner::lists::judge(tableau, sentence);
    }
    opinions
}

/// One finding for a table that looks like the working of an example, and fits no method.
fn unexplained(tableau: &Tableau) -> Option<Opinion> {
    let is_working = |row: &&Row| row.is_of_signs() || (row.caption.is_empty() && !row.algebraic);
    let mut working = tableau.rows.iter().filter(is_working);
    let first = working.next()?;
    let is_table = 2 * (working.count() + 1) > tableau.rows.len().max(2);
    let is_equations = tableau
        .rows
        .iter()
        .flat_map(|row| &row.cells)
        .all(|cell| cell.label.is_some());
    let reason = "this table fits none of the known ways of working";
    (is_table && (first.is_of_signs() || !is_equations) && !tableau.ledger.equations.is_empty())
        .then(|| Opinion::unchecked(first.span, StepKind::Table, reason))
}

fn is_small(rows: &[Row]) -> bool {
    rows.len() <= LARGEST
        && rows
            .iter()
            .all(|row| row.cells.len() + row.signs.len() <= LARGEST)
}

/// The sentence that leads up to an offset.
fn tokens_before<'a>(tableau: &Tableau<'a>, offset: usize) -> &'a [Token] {
    let tokens = &tableau.script.tokens;
    let end = tokens.partition_point(|token| token.span.end <= offset);
    let mut sentences =
        tokens[end.saturating_sub(LOOK_BACK)..end].rsplit(|token| token.kind == TokenKind::Stop);
    sentences
        .find(|sentence| !sentence.is_empty())
        .unwrap_or_default()
}

/// The rows without their first numbers, which only say what each row is for.
fn without_headings(rows: &[Row]) -> Vec<Row> {
    let rest = |row: &Row| Row {
        cells: row.cells.iter().skip(1).cloned().collect(),
        ..row.clone()
    };
    rows.iter().map(rest).collect()
}
