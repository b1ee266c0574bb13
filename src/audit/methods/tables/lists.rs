//! Lists of numbers in a sentence: the results of putting several values for the unknown, and their
//! differences.

use std::ops::Range;

use super::align::{Alignment, align};
use super::differences::{self, FEWEST_VALUES, Progression};
use super::working::listed;
use super::{LARGEST, Tableau, tokens_before};
use crate::audit::methods::case::{Opinion, Standing, Step};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::thresholds::RECENT;
use crate::math::Rat;
use crate::notation::{Cell, Name, Row};
use crate::prose::{Token, TokenKind};

/// An ordinal names a list if it stands within this many tokens before it.
const ORDINAL_REACH: usize = 6;

/// Numbers with commas between them. The first has a label in `x = 0, 1, 2`.
struct NumberList {
    row: Row,
    ordinal: Option<usize>,
}

/// Judges the lists in the sentence that these tokens make. `tableau` has no rows.
pub fn judge(tableau: &Tableau, sentence: Range<usize>) -> Vec<Opinion> {
    if tableau.ledger.equations.is_empty() {
        return Vec::new();
    }
    let lists = lists(tableau, &tableau.script.tokens[sentence]);
    let Some(at) = lists.iter().position(NumberList::is_long) else {
        return Vec::new();
    };
    let equations = tableau.ledger.recent(RECENT);
    equations
        .map(|(_, equation)| results(tableau, equation, &lists[at], &lists[at + 1..]))
        .find(|opinions| !opinions.is_empty())
        .unwrap_or_default()
}

/// The values that the words before a table put for the unknown, if they go by equal steps.
pub fn progression_before(tableau: &Tableau) -> Option<Progression> {
    let lists = lists(tableau, tokens_before(tableau, tableau.span.start));
    let mut long = lists.iter().filter(|list| list.is_long());
    long.find_map(|list| Progression::of(&list.row.cells))
}

impl NumberList {
    fn is_long(&self) -> bool {
        self.row.cells.len() >= FEWEST_VALUES
    }

    fn label(&self) -> Option<Name> {
        self.row.cells.first()?.label
    }
}

/// The values of the equation at the numbers of `put`, and then their differences in order.
fn results(
    tableau: &Tableau,
    equation: &Equation,
    put: &NumberList,
    lists: &[NumberList],
) -> Vec<Opinion> {
    let mut opinions: Vec<Opinion> = Vec::new();
    if put.label().is_some_and(|name| name != equation.unknown) {
        return opinions;
    }
    let values: Vec<Rat> = put
        .row
        .cells
        .iter()
        .map(|it| it.figure.value.clone())
        .collect();
    let mut due: Vec<Rat> = values
        .iter()
        .map(|x| equation.poly.working().at(x))
        .collect();
    // What the latest faulty list leads to, with the index of its finding.
    let mut printed: Option<(Vec<Rat>, usize)> = None;
    let differenced = |row: &[Rat]| Vec::from_iter(row.array_windows().map(|[a, b]| b - a));
    for list in lists {
        let (order, cells) = (opinions.len(), &list.row.cells);
        let named = order > 0 && list.ordinal == Some(order);
        if cells.len() != due.len() || !(list.is_long() || named) {
            continue;
        }
        let sound = align(cells, &due, false);
        let step = differences::step(tableau, equation, &listed(&values), order);
        let (used, standing) = match &printed {
            Some((other, fault)) if *other != due && sound.fits() => {
                (&due, Standing::Mends(*fault))
            }
            Some((other, fault)) if !sound.fits() && align(cells, other, false).fits() => {
                (other, Standing::BuildsOn(*fault))
            }
            _ => (&due, Standing::Clear),
        };
        // Two numbers that agree might do so by chance, unless the words say what they are.
        let may_differ = named || put.label().is_some() || cells.len() > FEWEST_VALUES;
        let Some(opinion) = rule(tableau, &list.row, used, step, standing, may_differ) else {
            continue;
        };
        let own: Vec<Rat> = cells.iter().map(|it| it.figure.value.clone()).collect();
        let fault = standing.carries().unwrap_or(tableau.id + order);
        printed = (!sound.fits()).then(|| (differenced(&own), fault));
        due = differenced(&due);
        opinions.push(opinion);
    }
    opinions
}

/// `None` if more than one number is wrong, for then the list may be something else.
fn rule(
    tableau: &Tableau,
    row: &Row,
    due: &[Rat],
    step: Step,
    standing: Standing,
    may_differ: bool,
) -> Option<Opinion> {
    let Alignment {
        misses, closeness, ..
    } = align(&row.cells, due, false);
    let (span, computed) = (row.span, listed(due));
    match misses.as_slice() {
        [] => Some(Opinion::follows(
            span,
            step,
            computed,
            closeness,
            standing,
            due.len() as f64,
        )),
        [miss] if may_differ && row.cells.len() == due.len() => {
            let slips = Vec::from_iter(miss.mend(&row.cells, due, &tableau.document.text));
            Some(Opinion::differs(
                span,
                step,
                computed,
                miss.headline(&row.cells, due),
                &[slips],
            ))
        }
        _ => None,
    }
}

fn lists(tableau: &Tableau, tokens: &[Token]) -> Vec<NumberList> {
    let mut lists: Vec<NumberList> = Vec::new();
    let is_number = |it: &Token| matches!(it.kind, TokenKind::Number(_) | TokenKind::Statement(_));
    let is_long = |run: &[Token]| run.iter().filter(|it| is_number(it)).count() >= FEWEST_VALUES;
    let mut runs = tokens.split(|it| !is_number(it) && it.kind != TokenKind::Pause);
    if !runs.any(is_long) {
        return lists;
    }
    let mut open = false;
    for (at, token) in tokens.iter().enumerate() {
        let Some(cell) = cell(tableau, token) else {
            open &= token.kind == TokenKind::Pause && token.span.of(&tableau.document.text) == ",";
            continue;
        };
        if !open || cell.label.is_some() {
            let mut before = tokens[at.saturating_sub(ORDINAL_REACH)..at].iter().rev();
            let ordinal = before.find_map(|token| match token.kind {
                TokenKind::Ordinal(ordinal) => Some(ordinal as usize),
                _ => None,
            });
            let row = Row {
                span: cell.span,
                ..Row::default()
            };
            lists.push(NumberList { row, ordinal });
        }
        if let Some(NumberList { row, .. }) = lists.last_mut() {
            row.span = row.span.to(cell.span);
            row.cells.push(cell);
        }
        open = true;
    }
    lists.retain(|list| list.row.cells.len() <= LARGEST);
    lists
}

/// A number in figures, alone or as the value of a letter, outside any table.
fn cell(tableau: &Tableau, token: &Token) -> Option<Cell> {
    match token.kind {
        TokenKind::Number(_) => Row::typed(&tableau.document.text, token.span)?.cells.pop(),
        TokenKind::Statement(index) => {
            let placed = &tableau.script.statements[index];
            let (label, figure) = placed.listed()?;
            let span = placed.chain()?.members.last()?.span;
            Some(Cell {
                label,
                ..Cell::new(figure, span)
            })
        }
        _ => None,
    }
}
