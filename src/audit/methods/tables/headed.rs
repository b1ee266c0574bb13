//! A table that says itself what it holds, in columns or in rows: under `n` and `n^2` stand 12 and 144,
//! and beside the quotients 4, 2, 1 of a continued fraction stand the numerators 4, 9, 13.
//!
//! Each entry is one claim. It is accused only if one slip mends it, and what it is computed from is vouched for.

use super::Tableau;
use crate::audit::finding::Verdict;
use crate::audit::kind::StepKind;
use crate::audit::methods::constants;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::method::Method;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::{Rat, Real};
use crate::methods::continued;
use crate::notation::{self, Expr, Figure, Name, Scope, SlipKind, Value};
use crate::prose::Placed;
use crate::source::Span;

/// How many statements before the table are searched for what its letters mean.
const REACH: usize = 8;
/// The fewest entries that must be right, and the fewest figures among them.
const FEWEST_RIGHT: usize = 3;
const FEWEST_FIGURES: usize = 5;

struct HeadedColumn<'a> {
    /// The members of its heading: `y = x^2` has two.
    heading: &'a [Expr],
    cells: Vec<Option<&'a Expr>>,
}

/// What is due in a column, by its formula or from the column of quotients.
struct Recomputed {
    step: Step,
    entries: Vec<Tabulated>,
    /// The columns that it is computed from.
    grounds: Vec<usize>,
}

struct Tabulated {
    line: usize,
    span: Span,
    figure: Figure,
    due: Real,
    closeness: Closeness,
}

pub struct Headed;

impl Method for Headed {
    fn table(&self, tableau: &Tableau) -> Option<Vec<Opinion>> {
        let grid = notation::grid(&tableau.document.tidy, tableau.printed()?);
        let down = (0..grid.first()?.len())
            .filter_map(|at| HeadedColumn::new(grid.iter().map(|it| &it[at])));
        let across = grid
            .iter()
            .filter_map(|line| HeadedColumn::new(line.iter()));
        judge(tableau, &Vec::from_iter(down)).or_else(|| judge(tableau, &Vec::from_iter(across)))
    }
}

fn judge(tableau: &Tableau, columns: &[HeadedColumn]) -> Option<Vec<Opinion>> {
    let is_half_right = |own: &Recomputed| {
        2 * own.entries.iter().filter(|it| it.is_right()).count() >= own.entries.len().max(1)
    };
    let recomputed = |at: usize| {
        let formula = by_formula(tableau, columns, at).filter(is_half_right);
        formula.or_else(|| by_quotients(columns, at).find(|it| is_borne_out(it.entries.iter())))
    };
    let all: Vec<_> = (0..columns.len()).filter_map(recomputed).collect();
    if !is_borne_out(all.iter().flat_map(|it| &it.entries)) {
        return None;
    }
    // What an entry is computed from may be the miscopied number, unless something else vouches for it.
    let is_vouched = |ground: &usize, line: usize| {
        let users = all.iter().filter(|it| it.grounds.contains(ground));
        let mut entries = users.flat_map(|it| &it.entries);
        columns[*ground].is_in_step(line) || entries.any(|it| it.line == line && it.is_right())
    };
    let mut opinions: Vec<Opinion> = Vec::new();
    for own in &all {
        // The index of the entry before, if that is a fault.
        let mut fault = None;
        for entry in &own.entries {
            let is_grounded =
                !entry.is_right() && own.grounds.iter().all(|it| is_vouched(it, entry.line));
            let mut opinion = entry.opinion(own.step.clone(), is_grounded, &tableau.document.text);
            if let Some(fault) = fault.filter(|_| own.is_recurrent() && entry.is_right()) {
                opinion.standing = Standing::Mends(fault);
            }
            fault = (opinion.verdict() == Some(Verdict::Differs))
                .then_some(tableau.id + opinions.len());
            opinions.push(opinion);
        }
    }
    Some(opinions)
}

/// Two entries in three are right, and they are not too slight to show anything.
fn is_borne_out<'a>(entries: impl Iterator<Item = &'a Tabulated>) -> bool {
    let (right, wrong): (Vec<_>, Vec<_>) = entries.partition(|it| it.is_right());
    let figures: usize = right.iter().map(|it| it.figure.figures()).sum();
    right.len() >= FEWEST_RIGHT.max(2 * wrong.len()) && figures >= FEWEST_FIGURES
}

/// By the formula that heads it, or that the text has just given for the letter that does.
fn by_formula(tableau: &Tableau, columns: &[HeadedColumn], at: usize) -> Option<Recomputed> {
    let own = &columns[at];
    let stated = own
        .heading
        .iter()
        .find(|it| it.name().is_none() && !it.is_numerical());
    let formula = stated.or_else(|| definition(tableau, own.heading.first()?.name()?))?;
    let place = |name: Name| (0..columns.len()).find(|&it| it != at && columns[it].is_of(name));
    let names = formula.names();
    let grounds: Vec<_> = names.iter().copied().filter_map(place).collect();
    if grounds.is_empty() {
        return None;
    }
    let unheaded = names.iter().filter(|it| place(**it).is_none());
    let constants = Vec::from_iter(unheaded.filter_map(|&it| Some((it, constant(tableau, it)?))));
    let due = |line: usize| {
        let letter = |name: Name, _: Option<&Expr>| match place(name) {
            Some(ground) => Scope::EMPTY.value(columns[ground].cells[line]?),
            None => constants
                .iter()
                .find(|it| it.0 == name)
                .map(|it| it.1.clone()),
        };
        let scope = Scope {
            letter: &letter,
            ..Scope::EMPTY
        };
        scope.number(formula)?.real().cloned()
    };
    let text = format!(
        "the formula on line {}",
        tableau.document.line(formula.span.start)
    );
    Some(Recomputed {
        step: Step::new(StepKind::Evaluation, None, text, formula.span),
        entries: (0..own.cells.len())
            .filter_map(|line| own.entry(line, due(line)?))
            .collect(),
        grounds,
    })
}

/// The convergents of a continued fraction, or their numerators or denominators: each is the last times a
/// quotient, with the last but one. The quotient stands beside it or beside the last.
fn by_quotients<'a>(
    columns: &'a [HeadedColumn],
    at: usize,
) -> impl Iterator<Item = Recomputed> + 'a {
    let own = &columns[at];
    let run = move |(quotients, lag): (&HeadedColumn, usize)| {
        let parts = |line: usize| own.exact(line).map(|it| [it.numer(), it.denom()]);
        let first = (0..own.cells.len()).find(|&line| parts(line).is_some())?;
        let opening = [parts(first)?, parts(first + 1)?];
        let is_whole = opening.iter().all(|it| it[1].is_one()) && parts(first + 2)?[1].is_one();
        let lines = first + 2..own.cells.len();
        let quotient = |line: usize| {
            quotients
                .exact(line - lag)
                .filter(|it| it.is_integer() && it.is_positive())
        };
        let due = continued::convergents_after(
            opening,
            &Vec::from_iter(lines.clone().map_while(quotient)),
        );
        let entry = |(line, [above, below]): (usize, &[Rat; 2])| {
            let due = if is_whole {
                above.clone()
            } else {
                above.over(below)?
            };
            own.entry(line, due.into())
        };
        let entries = lines.zip(&due[2..]).filter_map(entry).collect();
        let text = "taking the last times the quotient, with the last but one,";
        Some(Recomputed {
            step: Step::new(StepKind::Iteration, None, text, own.cells[first]?.span),
            // A wrong quotient would spoil all that follow.
            grounds: Vec::new(),
            entries,
        })
    };
    let others = columns[..at].iter().rev().take(2);
    others.flat_map(|it| [(it, 0), (it, 1)]).filter_map(run)
}

/// The right side of the latest `name = …` before the table.
fn definition<'a>(tableau: &Tableau<'a>, name: Name) -> Option<&'a Expr> {
    let before = tableau
        .script
        .statements_before(tableau.span.start)
        .filter(|it| !it.tabular);
    before
        .take(REACH)
        .filter_map(Placed::chain)
        .find_map(|chain| {
            let [letter, formula] = chain.members.as_array().filter(|_| chain.is_equality())?;
            (letter.name() == Some(name) && !formula.holds(name)).then_some(formula)
        })
}

/// The value of a letter that heads no column.
fn constant(tableau: &Tableau, name: Name) -> Option<Value> {
    let of_equation = || {
        let own = tableau.ledger.equations.first()?;
        let all = constants::of(tableau.script, own.span, own.unknown, own.poly.working());
        all.into_iter()
            .find(|it| it.0 == name)
            .map(|it| it.1.into())
    };
    definition(tableau, name)
        .and_then(|it| Scope::EMPTY.value(it))
        .or_else(of_equation)
}

impl<'a> HeadedColumn<'a> {
    fn new(mut cells: impl Iterator<Item = &'a Vec<Expr>>) -> Option<HeadedColumn<'a>> {
        let heading = cells.next()?;
        let cells = Vec::from_iter(cells.map(|it| {
            it.first()
                .filter(|only| it.len() == 1 && only.is_numerical())
        }));
        cells
            .iter()
            .any(Option::is_some)
            .then_some(HeadedColumn { heading, cells })
    }

    fn is_of(&self, name: Name) -> bool {
        self.heading.iter().any(|it| it.name() == Some(name))
    }

    fn exact(&self, line: usize) -> Option<Rat> {
        Scope::EMPTY.rational((*self.cells.get(line)?)?)
    }

    /// Whether the number there is one of three that go by equal steps.
    fn is_in_step(&self, line: usize) -> bool {
        let is_even = |first: usize| {
            let [a, b, c] = [0, 1, 2].map(|it| self.exact(first + it));
            Some(a? + c? == b? * Rat::from(2))
        };
        (line.saturating_sub(2)..=line).any(|first| is_even(first) == Some(true))
    }

    fn entry(&self, line: usize, due: Real) -> Option<Tabulated> {
        let cell = self.cells[line]?;
        let figure = Figure::of(cell)?;
        let is_rounded = || {
            figure.numeral().is_some()
                && figure.places() == 0
                && !due.exact().is_some_and(Rat::is_integer)
                && figure::within(&figure.value, &Rat::one(), &due)
        };
        let closeness = match figure::compare(&figure, &due) {
            Closeness::Differs if is_rounded() => Closeness::Close,
            closeness => closeness,
        };
        Some(Tabulated {
            line,
            span: cell.span,
            figure,
            due,
            closeness,
        })
    }
}

impl Recomputed {
    /// Each entry is computed from those before it.
    fn is_recurrent(&self) -> bool {
        self.step.kind == StepKind::Iteration
    }
}

impl Tabulated {
    fn is_right(&self) -> bool {
        self.closeness != Closeness::Differs
    }

    fn opinion(&self, step: Step, is_grounded: bool, source: &str) -> Opinion {
        let computed = figure::shown(&self.figure, &self.due);
        if self.is_right() {
            let weight = self.figure.figures() as f64;
            return Opinion::follows(
                self.span,
                step,
                computed,
                self.closeness,
                Standing::Clear,
                weight,
            );
        }
        let slip = figure::mend(&self.figure, &self.due, source, ".");
        match slip.filter(|it| is_grounded && it.kind != SlipKind::Figures) {
            Some(slip) => {
                let headline = format!("{} should be {computed}", self.span.of(source));
                Opinion::differs(self.span, step, computed, headline, &[vec![slip]])
            }
            None => {
                let reason = format!("{} gives {computed}, but no one slip is shown", step.text);
                Opinion::unchecked(self.span, StepKind::Table, reason)
            }
        }
    }
}
