//! Work in columns, on numbers or on polynomials: each row follows from the rows above it.
//!
//! ```text
//! 464 ) 2090
//!       1865     for 1856, as the next remainder shows
//!        23425
//! ```
//!
//! A layout only offers plans. Here the best account of each is found, and turned into rulings.

mod account;
pub mod addition;
pub mod extraction;
mod fit;
pub mod multiplication;
mod plan;
pub mod substitution;

pub use plan::Plan;

use std::cmp::Reverse;

use self::account::Account;
use self::fit::Fit;
use super::Tableau;
use crate::audit::finding::Verdict;
use crate::audit::methods::case::{Ruling, Standing, Step};
use crate::audit::methods::figure::Closeness;
use crate::notation::{Item, Line, Working};
use crate::source::Span;

/// The rulings on a table, in the order of their indices in the record.
struct Docket<'a> {
    tableau: &'a Tableau<'a>,
    rulings: Vec<Ruling>,
}

/// `None` if no plan accounts for any part of the table.
pub fn judge(tableau: &Tableau, plans: &[Plan]) -> Option<Vec<Ruling>> {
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
    let rulings = Vec::new();
    let mut docket = Docket { tableau, rulings };
    chosen.iter().for_each(|account| docket.enter(account));
    (!docket.rulings.is_empty()).then_some(docket.rulings)
}

fn overlap(one: &Account, other: &Account) -> bool {
    let meets = |row: &Item| {
        other
            .plan
            .rows
            .iter()
            .any(|it| it.span().overlaps(row.span()))
    };
    one.plan.rows.iter().any(meets)
}

impl Docket<'_> {
    fn enter(&mut self, account: &Account) {
        let (plan, reading) = (account.plan, &account.reading);
        let Some(printed) = plan.sheet(&plan.givens, &[]) else {
            return;
        };
        // The result of one step may be a given of the next.
        let faulty = plan
            .givens
            .iter()
            .find_map(|it| self.earlier(it, Verdict::Differs));
        let misprint = match account.is_amended() {
            true => match faulty.or_else(|| self.accuse_given(account)) {
                None => return,
                found => found,
            },
            false => None,
        };
        // Each fault so far: how later rows stand to it, and the sheet in which it is otherwise.
        let mut faults = Vec::from_iter(misprint.map(|id| (Standing::Mends(id), printed)));
        let inherited = faulty
            .filter(|_| misprint.is_none())
            .map(Standing::BuildsOn);
        for (row, item) in plan.rows.iter().enumerate() {
            let Some((at, fit)) = &reading.marks[row] else {
                continue;
            };
            let due = &reading.sheet.dues[*at];
            let step = step(plan, &due.words.replace("{}", &due.by.to_string()));
            if fit.is_right() && !fit.is_unsure {
                let fits = |due| Fit::of(item, due).is_some_and(|it| it.is_right());
                let shown_by = faults
                    .iter()
                    .find(|it| !it.1.dues.get(*at).is_some_and(fits))
                    .map(|it| it.0);
                let standing = shown_by.or(inherited).unwrap_or_default();
                let (shown, weight) = (fit.shown.to_string(), fit.weight as f64);
                let ruling =
                    Ruling::follows(item.span(), step, shown, fit.closeness, standing, weight);
                self.rulings.push(ruling);
            } else if !fit.is_right() && account.accuses() && inherited.is_none() {
                let mut errors = account.errors.clone();
                let standing = match errors.iter().position(|it| it.0 == *at) {
                    Some(taken) => {
                        errors.remove(taken);
                        Standing::BuildsOn(self.id())
                    }
                    None => {
                        errors.push((*at, fit.error.clone()));
                        Standing::Mends(self.id())
                    }
                };
                faults.extend(plan.sheet(&plan.givens, &errors).map(|it| (standing, it)));
                self.accuse_row(account, item, fit, step);
            } else if account.errors.iter().any(|it| it.0 == *at) {
                // What follows an error that is not reported is not confirmed either.
                return;
            }
        }
        if let (Some(words), Some(answer)) = (reading.sheet.answer, plan.givens.last())
            && account.errors.is_empty()
            && account
                .amendments
                .iter()
                .all(|it| it.given + 1 < plan.givens.len())
        {
            let shown = answer.value.to_string();
            let standing = inherited.unwrap_or_default();
            let (span, step) = (answer.span(), step(plan, words));
            let ruling = Ruling::follows(span, step, shown, Closeness::Agrees, standing, 0.0);
            self.rulings.push(ruling);
        }
    }

    /// Gives the index of the fault. `None` if earlier work has confirmed the given.
    fn accuse_given(&mut self, account: &Account) -> Option<usize> {
        let first = account.amendments.first()?;
        let printed = &account.plan.givens[first.given];
        let is_alone = account.amendments.iter().all(|it| it.given == first.given);
        if !is_alone || self.earlier(printed, Verdict::Agrees).is_some() {
            return None;
        }
        let rows = account.plan.rows.iter().map(Item::span).reduce(Span::to)?;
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
        self.rulings.push(Ruling::differs(
            printed.span(),
            step,
            right,
            headline,
            &[slips],
        ));
        Some(id)
    }

    fn accuse_row(&mut self, account: &Account, item: &Item, fit: &Fit, step: Step) {
        let slips = Vec::from_iter(fit.mend(item, &self.tableau.document.text));
        let (shown, headline) = (fit.shown.to_string(), fit.headline(item));
        let mut ruling = Ruling::differs(item.span(), step, shown, headline, &[slips]);
        if let Some(finding) = ruling.finding.as_mut().filter(|_| account.has_rival()) {
            finding.step += ", unless the slip is in one of the rows that it comes from";
            finding.repair.clear();
            ruling.slips.clear();
        }
        self.rulings.push(ruling);
    }

    /// The index that the next ruling will have in the record.
    fn id(&self) -> usize {
        self.tableau.id + self.rulings.len()
    }

    /// The index of the ruling that gave an item this verdict.
    fn earlier(&self, item: &Item, verdict: Verdict) -> Option<usize> {
        let is_on = |ruling: &Ruling| {
            let mut finding = ruling.finding.iter();
            finding.any(|it| it.verdict == verdict && it.span.overlaps(item.span()))
        };
        Some(self.tableau.id + self.rulings.iter().position(is_on)?)
    }
}

fn step(plan: &Plan, words: &str) -> Step {
    let items = if plan.givens.is_empty() {
        &plan.rows
    } else {
        &plan.givens
    };
    let span = items.iter().map(Item::span).reduce(Span::to);
    Step::new(plan.kind, None, words, span.unwrap_or_default())
}

/// The lines between one rule and the next, each as its only item, if it has just one.
fn stacks<'w>(working: &'w Working) -> Vec<Vec<Option<&'w Item>>> {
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
fn is_spaced(item: &Item, source: &str) -> bool {
    let text = item
        .numeral()
        .and_then(|it| Some(it.cells.first()?.to(*it.cells.last()?)));
    text.is_some_and(|span| span.of(source).contains([' ', '\t', '&', '|']))
}
