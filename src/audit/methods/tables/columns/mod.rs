//! Work in columns, on numbers or on polynomials: each row follows from the rows above it.
//!
//! ```text
//! 464 ) 2090
//!       1865     for 1856, as the next remainder shows
//!        23425
//! ```
//!
//! A layout only offers plans. Here the best account of each is found, and turned into opinions.

mod account;
pub mod addition;
pub mod extraction;
mod fit;
pub mod multiplication;
mod plan;
mod sequel;
pub mod substitution;

pub use plan::Plan;

use std::cmp::Reverse;

use self::account::Account;
use self::fit::ItemFit;
use self::plan::{Due, Worksheet};
use super::Tableau;
use crate::audit::finding::Verdict;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Standing, Step};

use crate::notation::{ColumnItem, Line, Working};
use crate::source::Span;

/// The opinions on a table, in the order of their indices in the record.
struct Writer<'a> {
    tableau: &'a Tableau<'a>,
    opinions: Vec<Opinion>,
}

/// How a later row stands to a fault, if it would be wrong in the sheet where that fault is otherwise.
type Alternative = (Standing, Worksheet);

/// `plans` gives what the methods would expect of one reading of the table.
pub fn judge(tableau: &Tableau, plans: impl Fn(&Working) -> Vec<Plan>) -> Option<Vec<Opinion>> {
    let readings = Working::readings(&tableau.document.tidy, tableau.printed()?);
    by_best(tableau, &Vec::from_iter(readings.iter().flat_map(plans)))
}

/// `None` if no plan accounts for any part of the table.
fn by_best(tableau: &Tableau, plans: &[Plan]) -> Option<Vec<Opinion>> {
    let plain = plans.iter().filter_map(Account::plain);
    let mut accounts: Vec<_> = plain.collect();
    accounts.sort_by_cached_key(|account| Reverse(account.merit()));
    let mut chosen = Vec::<Account>::new();
    for account in accounts {
        // A sound total of partial products does not speak for the partial products themselves.
        let rivals = |other: &Account| overlap(other, &account);
        let is_wider = |other: &Account| {
            other.reading.amiss() == 0 && other.plan.rows.len() == 1 && account.plan.rows.len() > 1
        };
        if !chosen.iter().filter(|it| rivals(it)).all(is_wider) {
            continue;
        }
        let account = match account.reading.amiss() {
            0 => Some(account),
            _ => account.explained(&tableau.document.text),
        };
        if let Some(account) = account.filter(Account::is_convincing) {
            chosen.retain(|other| !overlap(other, &account));
            chosen.push(account);
        }
    }
    chosen.sort_by_key(|account| account.plan.rows[0].span());
    let opinions = Vec::new();
    let mut writer = Writer { tableau, opinions };
    for account in &chosen {
        writer.enter(account);
    }
    (!writer.opinions.is_empty()).then_some(writer.opinions)
}

fn overlap(one: &Account, other: &Account) -> bool {
    let meets = |row: &ColumnItem| {
        other
            .plan
            .rows
            .iter()
            .any(|it| it.span().overlaps(row.span()))
    };
    one.plan.rows.iter().any(meets)
}

impl Writer<'_> {
    fn enter(&mut self, account: &Account) -> Option<()> {
        let (plan, reading) = (account.plan, &account.reading);
        let printed = plan.sheet(&plan.givens, &[])?;
        // The result of one step may be a given of the next.
        let faulty = plan
            .givens
            .iter()
            .find_map(|it| self.earlier(it, Verdict::Differs));
        let mut faults = Vec::new();
        let mut inherited = None;
        if account.is_amended() {
            let id = faulty.or_else(|| self.accuse_given(account))?;
            faults.push((Standing::Mends(id), printed));
        } else {
            inherited = faulty.map(Standing::Repeats);
        }
        for (item, mark) in plan.rows.iter().zip(&reading.marks) {
            let Some((at, fit)) = mark else {
                continue;
            };
            let due = &reading.sheet.dues[*at];
            let step = step(plan, &due.words.replace("{}", &due.by.to_string()));
            if fit.is_right() && !fit.is_unsure {
                let fits = |due: &Due| ItemFit::of(item, due).is_some_and(|it| it.is_right());
                let tells = |fault: &&Alternative| !fault.1.dues.get(*at).is_some_and(fits);
                let standing = faults.iter().find(tells).map(|it| it.0).or(inherited);
                let (shown, weight) = (fit.shown.to_string(), fit.weight as f64);
                let standing = standing.unwrap_or_default();
                self.opinions.push(Opinion::follows(
                    item.span(),
                    step,
                    shown,
                    fit.closeness,
                    standing,
                    weight,
                ));
            } else if !fit.is_right() && account.accuses() && inherited.is_none() {
                faults.extend(self.accuse_row(account, item, (*at, fit), step));
            } else if account.errors.iter().any(|it| it.0 == *at) {
                // What follows an error that is not reported is not confirmed either.
                return None;
            }
        }
        inherited.is_none().then(|| self.confirm_answer(account))?
    }

    /// The quotient or the root, if the work bears it out as it is printed.
    fn confirm_answer(&mut self, account: &Account) -> Option<()> {
        let (plan, reading) = (account.plan, &account.reading);
        let (answer, others) = plan
            .givens
            .split_last()
            .filter(|_| account.errors.is_empty())?;
        let is_clear = account.amendments.iter().all(|it| it.given < others.len());
        let step = step(plan, reading.sheet.answer.filter(|_| is_clear)?);
        self.opinions.push(Opinion::agrees(
            answer.span(),
            step,
            answer.value.to_string(),
            0.0,
        ));
        if plan.kind == StepKind::Division && reading.amiss() == 0 {
            self.opinions
                .extend(sequel::judge(self.tableau, answer, plan.rows.last()?));
        }
        Some(())
    }

    /// Gives the index of the fault. `None` if earlier work has confirmed the given.
    fn accuse_given(&mut self, account: &Account) -> Option<usize> {
        let first = account.amendments.first()?;
        let printed = &account.plan.givens[first.given];
        let is_alone = account.amendments.iter().all(|it| it.given == first.given);
        if !is_alone || self.earlier(printed, Verdict::Agrees).is_some() {
            return None;
        }
        let rows = account
            .plan
            .rows
            .iter()
            .map(ColumnItem::span)
            .reduce(Span::to)?;
        let step = Step::new(
            account.plan.kind,
            None,
            "going back from the rows below",
            rows,
        );
        let right = first.item.value.to_string();
        let headline = format!("{} should be {right}", printed.value);
        let slips = Vec::from_iter(account.amendments.iter().map(|it| it.slip.clone()));
        let id = self.id();
        self.opinions.push(Opinion::differs(
            printed.span(),
            step,
            right,
            headline,
            &[slips],
        ));
        Some(id)
    }

    fn accuse_row(
        &mut self,
        account: &Account,
        item: &ColumnItem,
        (due, fit): (usize, &ItemFit),
        step: Step,
    ) -> Option<Alternative> {
        let slips = Vec::from_iter(fit.mend(item, &self.tableau.document.text));
        let (shown, headline) = (fit.shown.to_string(), fit.headline(item));
        let mut opinion = Opinion::differs(item.span(), step, shown, headline, &[slips]);
        let finding = opinion.finding.as_mut()?;
        // The other rows show which step was meant, as surely as words would.
        finding.is_stated = true;
        if account.has_rival(due) {
            finding.step += ", unless the slip is in one of the rows that it comes from";
            finding.repair.clear();
            opinion.slips.clear();
        }
        let (taken, mut errors): (Vec<_>, Vec<_>) =
            account.errors.iter().cloned().partition(|it| it.0 == due);
        let standing = match (taken.is_empty(), account.has_rival(due)) {
            (true, _) => Standing::Mends(self.id()),
            (false, true) => Standing::Repeats(self.id()),
            (false, false) => Standing::BuildsOn(self.id()),
        };
        errors.extend(taken.is_empty().then(|| (due, fit.error.clone())));
        self.opinions.push(opinion);
        Some((standing, account.plan.sheet(&account.plan.givens, &errors)?))
    }

    /// The index that the next opinion will have in the record.
    fn id(&self) -> usize {
        self.tableau.id + self.opinions.len()
    }

    /// The index of the opinion that gave an item this verdict.
    fn earlier(&self, item: &ColumnItem, verdict: Verdict) -> Option<usize> {
        let is_on = |opinion: &Opinion| {
            let mut finding = opinion.finding.iter();
            finding.any(|it| it.verdict == verdict && it.span.overlaps(item.span()))
        };
        Some(self.tableau.id + self.opinions.iter().position(is_on)?)
    }
}

fn step(plan: &Plan, words: &str) -> Step {
    let items = if plan.givens.is_empty() {
        &plan.rows
    } else {
        &plan.givens
    };
    let span = items.iter().map(ColumnItem::span).reduce(Span::to);
    Step::new(plan.kind, None, words, span.unwrap_or_default())
}

/// The lines between one rule and the next, each as its only item, if it has just one.
fn stacks<'w>(working: &'w Working) -> Vec<Vec<Option<&'w ColumnItem>>> {
    let alone = |line: &'w Line| {
        let mut items = line.items.iter().filter(|item| !item.is_label);
        let item = items
            .next()
            .filter(|_| items.next().is_none() && !line.is_partial)?;
        // A row of signed numbers is no sum.
        (item.figure().is_some() || !item.expr.is_numerical()).then_some(item)
    };
    let stacks = working.lines.chunk_by(|_, next| !next.ruled);
    stacks
        .map(|lines| lines.iter().map(alone).collect())
        .collect()
}

/// Whether spaces or cells part its figures, so that it may be several numbers.
fn is_spaced(item: &ColumnItem, source: &str) -> bool {
    let text = item
        .numeral()
        .and_then(|it| Some(it.cells.first()?.to(*it.cells.last()?)));
    text.is_some_and(|span| span.of(source).contains([' ', '\t', '&', '|']))
}
