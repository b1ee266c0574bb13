//! Horner's process told in a sentence: the coefficients, or the sums at a value of the unknown.

use std::ops::Range;

use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::tables::working::listed;
use crate::math::Rat;
use crate::methods::horner::{self, Stage, Then};
use crate::prose::{Token, TokenKind};
use crate::source::Span;

/// A list is known by this many numbers, and the two last terms by this many bits.
const FEWEST: usize = 3;
const TELLING_BITS: u64 = 10;
/// How many of the latest values are tried.
const VALUES: usize = 2;

/// Only confirms: a list with a wrong number cannot be told from some other list.
pub fn judge(tableau: &Tableau, sentence: Range<usize>) -> Vec<Opinion> {
    let runs = runs(tableau, &tableau.script.tokens[sentence]);
    let Some(equation) = tableau.ledger.equations.last().filter(|_| !runs.is_empty()) else {
        return Vec::new();
    };
    let lists = lists(tableau, equation);
    let opinion = |run: &[(Rat, Span)], (due, text): &(Vec<Rat>, String)| {
        let same = |start: usize| {
            run[start..]
                .iter()
                .zip(due)
                .take_while(|(own, due)| own.0 == **due)
                .count()
        };
        let (start, count): (usize, usize) = (0..run.len().min(2))
            .map(|start| (start, same(start)))
            .max_by_key(|pair| pair.1)?;
        let is_telling = count >= FEWEST || (count == 2 && due[0].bits() > TELLING_BITS);
        (is_telling && count + 1 >= due.len()).then(|| {
            let span = run[start].1.to(run[start + count - 1].1);
            let step = Step::new(StepKind::Horner, Some("horner"), text, equation.span);
            Opinion::agrees(span, step, listed(&due[..count]), 0.0)
        })
    };
    runs.iter()
        .filter_map(|run| lists.iter().find_map(|list| opinion(run, list)))
        .collect()
}

/// The lists that the process gives, each with the words for it.
fn lists(tableau: &Tableau, equation: &Equation) -> Vec<(Vec<Rat>, String)> {
    let line = tableau.document.line(equation.span.start);
    let head = equation.poly.working().descending();
    let mut lists: Vec<(Vec<Rat>, String)> = Vec::new();
    let values = tableau
        .ledger
        .values
        .iter()
        .rev()
        .take(VALUES)
        .filter(|named| named.name == equation.unknown);
    for by in values.filter_map(|named| named.value.working().exact()) {
        let text = format!("Horner's process on the coefficients of line {line}, at {by},");
        let stage = Stage {
            by: by.clone(),
            then: Then::Afresh,
        };
        let sheet = horner::sheet(&head, &[stage], true, &[]);
        let sums: Vec<Rat> = sheet
            .columns
            .iter()
            .filter_map(|column| Some(column.last()?.value.clone()))
            .collect();
        if let (Some([constant, product, _]), [_, rest @ ..]) =
            (sheet.columns.last().map(Vec::as_slice), &sums[..])
        {
            let terms = vec![product.value.clone(), constant.value.clone()];
            lists.extend([sums.clone(), rest.to_vec(), terms].map(|list| (list, text.clone())));
        }
    }
    lists.push((head, format!("setting out the coefficients of line {line}")));
    lists
}

/// The runs of two numbers or more that only commas part. What is in brackets is passed over.
fn runs(tableau: &Tableau, tokens: &[Token]) -> Vec<Vec<(Rat, Span)>> {
    let source = &tableau.document.text;
    let mut runs = vec![Vec::new()];
    let (mut end, mut is_aside) = (None, false);
    for token in tokens {
        let start = token.span.start;
        let gap = Span::new(end.unwrap_or(start).min(start), start).of(source);
        is_aside = gap
            .rfind(['(', ')'])
            .map_or(is_aside, |at| gap[at..].starts_with('('));
        end = Some(token.span.end);
        match (&token.kind, runs.last_mut()) {
            (TokenKind::Pause, _) => {}
            _ if is_aside => {}
            (TokenKind::Number(number), Some(run)) => run.push((number.clone(), token.span)),
            (_, Some(run)) if run.len() < 2 => run.clear(),
            _ => runs.push(Vec::new()),
        }
    }
    let tables = &tableau.script.tables;
    // The rows of a table are judged there.
    let is_tabulated = |span: Span| {
        let table = tables.get(tables.partition_point(|table| table.span.end <= span.start));
        table.is_some_and(|table| {
            table.span.overlaps(span) && table.rows.iter().any(|row| row.cells.len() > 2)
        })
    };
    runs.retain(|run| run.len() >= 2 && !is_tabulated(run[1].1));
    runs
}
