//! The cheapest account of a working under one plan: which due each row is, and which slips explain
//! the rest.
//!
//! If 23707 is misprinted 23107 over its partial products, one slip in that given comes before four
//! in the rows.

use super::fit::ItemFit;
use super::plan::{Due, Plan, Worksheet};
use crate::math::budget;
use crate::notation::{ColumnItem, Multinomial, Slip, neighbours};

pub struct Account<'a> {
    pub plan: &'a Plan,
    pub reading: RowMatch,
    /// The wrong values that the author went on from, each by the index of its due.
    pub errors: Vec<(usize, Multinomial)>,
    /// The amendments of one given with which every row is right.
    pub amendments: Vec<Amendment>,
}

pub struct Amendment {
    pub given: usize,
    pub item: ColumnItem,
    pub slip: Slip,
}

pub struct RowMatch {
    pub sheet: Worksheet,
    /// For each row, the index of its due and how it fits; `None` if it is like none.
    pub marks: Vec<Option<(usize, ItemFit)>>,
}

/// The most slips of the author's that are followed.
const MOST_ERRORS: usize = 3;
/// What the search for a slip in the givens may cost.
const AMENDING_STEPS: u64 = 8_000_000;
/// A row is sought in so many stages beyond that of the row before.
const REACH: usize = 3;
const OPENING: usize = 3;
const BRIEF: usize = 6;
/// The figures that must be right for a working to be confirmed, for a total that stands alone to
/// be accused, and for any other row to be accused.
const CONFIRMING: usize = 3;
pub const LONE: usize = 3;
const ACCUSING: usize = 5;

impl RowMatch {
    /// `None` as soon as more than `most` rows are amiss, or the opening rows are like no due.
    fn of(plan: &Plan, sheet: Worksheet, mut most: usize) -> Option<RowMatch> {
        let mut marks = Vec::<Option<(usize, ItemFit)>>::new();
        let mut reached = None;
        for item in &plan.rows {
            let stages = reached.map_or(0..=usize::MAX, |stage| stage..=stage + REACH);
            let is_free = |(at, due): &(usize, &Due)| {
                stages.contains(&due.stage) && marks.iter().flatten().all(|mark| mark.0 != *at)
            };
            let dues = sheet.dues.iter().enumerate().filter(is_free);
            let dues = dues.filter(|it| ItemFit::is_possible(item, it.1, most > 0));
            let mut fits =
                Vec::from_iter(dues.filter_map(|(at, due)| Some((at, ItemFit::of(item, due)?))));
            let cost = |(at, fit): &(usize, ItemFit)| {
                let due = &sheet.dues[*at];
                let passed = reached.map_or(0, |stage| due.stage - stage);
                let oddity = usize::from(due.is_minor) + usize::from(!fit.is_as_long);
                2 * passed + fit.distance * (5 + 3 * oddity)
            };
            fits.sort_by_key(cost);
            if let [best, others @ ..] = &mut fits[..] {
                let rivals = |it: &(usize, ItemFit)| {
                    cost(it) <= cost(best) + 2 && it.1.shown != best.1.shown
                };
                best.1.is_unsure |= !best.1.is_right() && others.iter().any(rivals);
            }
            let best = fits.into_iter().next();
            most = most.checked_sub(usize::from(
                !best.as_ref().is_some_and(|it| it.1.is_right()),
            ))?;
            reached = best.as_ref().map(|it| sheet.dues[it.0].stage).or(reached);
            marks.push(best);
            if marks.len() == OPENING && reached.is_none() && !is_brief(plan, &sheet) {
                return None;
            }
        }
        Some(RowMatch { sheet, marks })
    }

    pub fn fits(&self) -> impl Iterator<Item = &ItemFit> {
        self.marks.iter().flatten().map(|mark| &mark.1)
    }

    pub fn amiss(&self) -> usize {
        self.marks.len() - self.fits().filter(|fit| fit.is_right()).count()
    }

    /// The figures of the rows that are right. A single figure may be right by chance.
    pub fn weight(&self) -> usize {
        self.fits()
            .filter(|fit| fit.is_right() && fit.weight > 1)
            .map(|fit| fit.weight)
            .sum()
    }
}

/// A slip in a given may spoil every row. Where the dues are few it is cheap to look for one anyway.
fn is_brief(plan: &Plan, sheet: &Worksheet) -> bool {
    (plan.rows.len()..=BRIEF).contains(&sheet.dues.len())
}

impl<'a> Account<'a> {
    /// With the givens and the rows as they are printed.
    pub fn plain(plan: &'a Plan) -> Option<Account<'a>> {
        Some(Account {
            plan,
            reading: RowMatch::of(plan, plan.sheet(&plan.givens, &[])?, usize::MAX)?,
            errors: Vec::new(),
            amendments: Vec::new(),
        })
    }

    /// Looks for a slip in a given, and for slips that the author went on from. `None`
    /// if the working is too little like the plan, or too long, for that.
    pub fn explained(mut self, source: &str) -> Option<Account<'a>> {
        let plan = self.plan;
        if plan.is_doubtful || plan.rows.len() == 1 {
            return Some(self);
        }
        let is_right =
            |mark: &Option<(usize, ItemFit)>| mark.as_ref().is_some_and(|it| it.1.is_right());
        let first = self.reading.marks.iter().position(|it| !is_right(it))?;
        let is_spoilt = self.reading.amiss() > 1;
        for row in first..plan.rows.len() {
            self.follow(row);
        }
        if !self.is_like() && !is_brief(plan, &self.reading.sheet) {
            return None;
        }
        let amended = budget::within(AMENDING_STEPS, || self.amended(source))?;
        let (amendments, mut readings): (Vec<_>, Vec<_>) = amended.into_iter().unzip();
        self.amendments = amendments;
        // No slip of the author's would leave the work exact. Otherwise a given is to blame only if
        // one slip in a row will not do, and the first wrong row does not merely take it in.
        let is_better = |it: &RowMatch| {
            let is_remainder = |mark: &(usize, ItemFit)| it.sheet.dues[mark.0].is_remainder;
            it.sheet.is_exact
                || (self.reading.amiss() > 1 && !it.marks[first].as_ref().is_some_and(is_remainder))
        };
        if let Some(reading) = readings.pop().filter(|it| is_spoilt && is_better(it)) {
            (self.reading, self.errors) = (reading, Vec::new());
        }
        Some(self)
    }

    /// Takes a wrong row as the author's own, if more of the work then follows.
    fn follow(&mut self, row: usize) -> Option<()> {
        let mark = self.reading.marks[row].as_ref();
        let (due, fit) = mark.filter(|it| !it.1.is_right() && self.errors.len() < MOST_ERRORS)?;
        let errors = [&self.errors[..], &[(*due, fit.error.clone())]].concat();
        let sheet = self.plan.sheet(&self.plan.givens, &errors)?;
        // The row must not pass for a later due that its own error has brought to its value.
        let is_kept = |it: &RowMatch| it.marks[row].as_ref().is_some_and(|mark| mark.0 == *due);
        self.reading = RowMatch::of(self.plan, sheet, self.reading.amiss() - 1).filter(is_kept)?;
        self.errors = errors;
        Some(())
    }

    /// Whether two figures in five are as they should be.
    fn is_like(&self) -> bool {
        let size = |item: &ColumnItem| {
            item.numeral().map_or(2 * item.value.terms().len(), |it| {
                it.digits.trim_matches('0').len()
            })
        };
        let telling = self
            .reading
            .fits()
            .filter(|fit| fit.is_right() || fit.weight >= LONE);
        5 * telling.map(|fit| fit.weight).sum::<usize>()
            >= 2 * self.plan.rows.iter().map(size).sum::<usize>()
    }

    /// Whether its fault lies in a given, so that every row is right.
    pub fn is_amended(&self) -> bool {
        !self.amendments.is_empty() && self.reading.amiss() == 0
    }

    /// Whether a slip in a given might explain a wrong due as well.
    pub fn has_rival(&self, due: usize) -> bool {
        let is_taken_up =
            self.reading.sheet.dues[due].is_remainder && self.errors.iter().any(|it| it.0 == due);
        is_taken_up || self.plan.rows.len() == 1 || !self.amendments.is_empty()
    }

    /// Whether enough is right to show that the working is of this plan.
    pub fn is_convincing(&self) -> bool {
        let amiss = self.reading.amiss();
        let is_mostly_right = self.plan.rows.len() >= 3 * amiss;
        self.accuses()
            || (!self.is_amended()
                && is_mostly_right
                && self.reading.weight() >= CONFIRMING + 2 * amiss)
    }

    /// Whether the rest of the working bears the plan out so well that what is wrong is a fault.
    pub fn accuses(&self) -> bool {
        let reading = &self.reading;
        let is_borne_out = match &reading.marks[..] {
            [Some((_, fit))] => fit.distance == 1 && fit.weight >= LONE,
            marks => marks.len() >= 3 * reading.amiss() && reading.weight() >= ACCUSING,
        };
        is_borne_out && !self.plan.is_doubtful && reading.marks.iter().all(Option::is_some)
    }

    /// Of two accounts of one row, the greater is taken.
    pub fn merit(&self) -> impl Ord + use<> {
        let slips = self.reading.amiss();
        let weight: usize = self.reading.fits().map(|fit| fit.weight).sum();
        (
            weight.saturating_sub(2 * slips),
            self.plan.is_doubtful && slips > 0,
        )
    }

    fn amended(&self, source: &str) -> Vec<(Amendment, RowMatch)> {
        let mut found = Vec::new();
        for (given, printed) in self.plan.givens.iter().enumerate() {
            let mut givens = self.plan.givens.clone();
            for (expr, slip) in neighbours(&printed.expr, source) {
                let Some(item) = ColumnItem::new(expr) else {
                    continue;
                };
                givens[given] = item.clone();
                let sheet = self.plan.sheet(&givens, &[]);
                let reading = sheet
                    .and_then(|it| RowMatch::of(self.plan, it, 0))
                    .filter(|it| it.fits().all(|fit| !fit.is_unsure));
                found.extend(reading.map(|it| (Amendment { given, item, slip }, it)));
            }
        }
        found
    }
}
