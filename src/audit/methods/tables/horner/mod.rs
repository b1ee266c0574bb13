//! Horner's method: synthetic division, the tableau that diminishes the roots, and the trial of a
//! divisor, which is a synthetic division of the equation in 1/x.
//!
//! The multipliers are seldom printed where they can be told from the work. So they are guessed,
//! from the figures of the root and from the first line that is not yet explained, and the plan
//! that accounts best for the table is kept.

mod heads;
mod ledger;
pub mod lists;
mod numbers;
mod opinions;
mod reading;

use self::heads::{Opening, Origin};
use self::numbers::NumberLine;
use self::reading::{Assignment, CellMark, Habit, HornerPlan};
use super::Tableau;
use crate::audit::methods::opinion::Opinion;
use crate::math::{self, Poly, Rat};
use crate::methods::horner::{Stage, Then, figures};
use crate::notation::Cell;

/// The most lines of a tableau, and the most numbers in a line.
const MOST_LINES: usize = 120;
const MOST_CELLS: usize = 32;
/// How many lines may be read, over all the plans for one table.
const BUDGET: usize = 2_400;
/// The first multiplier is chosen on so many lines.
const OPENING: usize = 3;
/// The most figures of a root that are followed, and the most heads that are tried.
const MOST_FIGURES: usize = 32;
const MOST_HEADS: usize = 4;
/// A table is Horner's only if no more than one number in this many is amiss.
const NUMBERS_PER_MISS: usize = 5;
/// The fewest computed numbers that must be right, if no equation vouches for the first line.
const FEWEST_UNVOUCHED: usize = 4;

struct PlanSearch<'a> {
    lines: &'a [NumberLine],
    budget: usize,
}

/// A table that starts from a polynomial of the text.
pub fn vouched(tableau: &Tableau) -> Option<Vec<Opinion>> {
    judge(tableau, true)
}

/// A table that starts from its own first line. It yields to methods that know more of that line.
pub fn unvouched(tableau: &Tableau) -> Option<Vec<Opinion>> {
    (!tableau.is_trial).then(|| judge(tableau, false))?
}

fn judge(tableau: &Tableau, vouched: bool) -> Option<Vec<Opinion>> {
    if tableau.rows.len() > MOST_LINES
        || tableau.rows.iter().any(|row| row.cells.len() > MOST_CELLS)
    {
        return None;
    }
    let source = &tableau.document.text;
    let all: Vec<NumberLine> = tableau
        .rows
        .iter()
        .filter_map(|row| NumberLine::of(row, source))
        .collect();
    // A multiplier may stand above the work.
    let lines = &all[all.iter().take(2).position(|line| line.cells.len() > 1)?..];
    let mut search = PlanSearch {
        lines,
        budget: if tableau.is_trial {
            BUDGET / 12
        } else {
            BUDGET
        },
    };
    let stated = if vouched {
        heads::stated(tableau, &lines[0])
    } else {
        Vec::new()
    };
    let mut best: Option<(Opening, Assignment)> = None;
    for head in stated
        .into_iter()
        .take(MOST_HEADS)
        .chain(heads::printed(&lines[0]))
    {
        let allowed = usize::from(head.origin == Origin::Printed);
        if best.as_ref().is_some_and(|best| best.1.misses() <= allowed) {
            break;
        }
        if vouched && head.origin == Origin::Printed && best.is_none() {
            break;
        }
        // The trial of an amended equation asks only whether the table starts from that one.
        let starts_so = || head.plan.clone().read(&lines[..1]).misses() == 0;
        if tableau.is_trial && !(matches!(head.origin, Origin::Ledger(_)) && starts_so()) {
            continue;
        }
        if let Some(reading) = search.account(&head).filter(|it| is_convincing(&head, it))
            && best
                .as_ref()
                .is_none_or(|best| is_better(&head, &reading, &best.1))
        {
            best = Some((head, reading));
        }
    }
    let (head, reading) = best.filter(|best| !vouched || best.0.origin != Origin::Printed)?;
    Some(opinions::of(tableau, lines, &head, &reading))
}

/// A first line that is taken as printed cannot be wrong, so it must explain more than that.
fn is_better(head: &Opening, reading: &Assignment, best: &Assignment) -> bool {
    reading.misses() + usize::from(head.origin == Origin::Printed) < best.misses()
}

fn is_convincing(head: &Opening, reading: &Assignment) -> bool {
    let numbers: usize = reading.marks.iter().map(Vec::len).sum();
    let right = reading.confirmed().count();
    match head.origin {
        _ if reading.marks.len() == 1 => head.origin != Origin::Printed && reading.misses() == 0,
        Origin::Printed => {
            right >= FEWEST_UNVOUCHED && NUMBERS_PER_MISS * reading.misses() <= right
        }
        _ => right >= 2 && NUMBERS_PER_MISS * reading.misses() <= numbers,
    }
}

impl PlanSearch<'_> {
    /// The best plan from one head. A slip that the work goes on from is put into the plan.
    fn account(&mut self, head: &Opening) -> Option<Assignment> {
        let bare = self.read(head.plan.clone(), self.lines.len().min(OPENING))?;
        if self.lines.len() == 1 {
            return Some(bare);
        }
        let opening = self.opening(&bare);
        let opens_well = |opening: &Assignment| {
            let marks = opening.marks.iter().take(2).flatten();
            marks.filter(|mark| mark.is_miss()).count() <= 1
        };
        if head.origin == Origin::Printed && !opening.as_ref().is_some_and(opens_well) {
            return None;
        }
        let plan = opening.map_or(bare.plan, |opening| opening.plan);
        let mut best = self.read(plan, self.lines.len())?;
        if best.misses() > 0 && !head.reversed {
            for stages in self.roots(&best.plan) {
                for products in [false, true] {
                    let habit = Habit {
                        products,
                        ..best.plan.habit
                    };
                    let plan = HornerPlan {
                        stages: stages.clone(),
                        habit,
                        ..best.plan.clone()
                    };
                    self.improve(&mut best, plan, 1);
                }
            }
        }
        while best.misses() > 0 && !best.plan.stages.is_empty() {
            let before = best.cost;
            let slipped = opinions::slipped(self.lines, &best);
            for plan in self.sequels(&best) {
                let stage = plan.stages.len();
                self.improve(&mut best, plan, stage);
            }
            if let Some(plan) = slipped {
                self.improve(&mut best, plan, 1);
            }
            if best.cost == before {
                break;
            }
        }
        Some(best)
    }

    fn read(&mut self, plan: HornerPlan, count: usize) -> Option<Assignment> {
        self.budget = self.budget.checked_sub(count)?;
        Some(plan.read(&self.lines[..count]))
    }

    /// Takes the plan if it explains more, and the table shows the work of `stage` or a later one.
    /// A slip that is put in must explain more than itself.
    fn improve(&mut self, best: &mut Assignment, plan: HornerPlan, stage: usize) {
        let misses = |reading: &Assignment| reading.misses() + reading.plan.given.len();
        if let Some(reading) = self.read(plan, self.lines.len())
            && reading.cost < best.cost
            && misses(&reading) < misses(best)
            && reading.confirmed().filter(|it| it.1.stage >= stage).count() >= 2
        {
            *best = reading;
        }
    }

    /// The first multiplier and the habit, as the first lines show them.
    fn opening(&mut self, bare: &Assignment) -> Option<Assignment> {
        let rank = |reading: &Assignment| {
            let is_lost = reading
                .marks
                .iter()
                .take(2)
                .flatten()
                .any(CellMark::is_miss);
            (is_lost, reading.plan.given.len(), reading.cost)
        };
        let mut best: Option<Assignment> = None;
        for by in self.multipliers(&bare.plan.head, 0, bare.plan.habit) {
            for (products, subtracts) in [(false, false), (true, false), (true, true)] {
                let plan = HornerPlan {
                    habit: Habit {
                        products,
                        subtracts,
                        ..bare.plan.habit
                    },
                    stages: vec![Stage {
                        by: by.clone(),
                        then: Then::Diminished,
                    }],
                    ..bare.plan.clone()
                };
                let Some(reading) = self.read(plan, bare.marks.len()) else {
                    return best;
                };
                // A slip in the very first sum leaves nothing else to show the multiplier.
                let is_printed = |cell: &Cell| cell.figure.value.is_as_large(&by);
                let is_named = self.lines[0]
                    .quotient
                    .iter()
                    .chain(&self.lines[0].cells)
                    .any(is_printed);
                let slipped = opinions::slipped(self.lines, &reading)
                    .filter(|_| is_named && reading.misses() > 1)
                    .and_then(|plan| self.read(plan, bare.marks.len()))
                    .filter(|slipped| {
                        slipped.misses() == 0 && slipped.confirmed().count() > FEWEST_UNVOUCHED
                    });
                let reading = slipped.unwrap_or(reading);
                if reading.confirmed().count() >= 2
                    && best.as_ref().is_none_or(|best| rank(&reading) < rank(best))
                {
                    best = Some(reading);
                }
            }
        }
        best
    }

    /// What may multiply `row`, if the work on it starts at the line `at` or the next.
    fn multipliers(&self, row: &[Rat], at: usize, habit: Habit) -> Vec<Rat> {
        let [lead, second, ..] = row else {
            return Vec::new();
        };
        let mut found: Vec<Rat> = Vec::new();
        for line in self.lines.iter().skip(at).take(OPENING) {
            let mut values: Vec<&Rat> = line.cells.iter().map(|cell| &cell.figure.value).collect();
            if habit.mirrored {
                values.reverse();
            }
            for value in values.into_iter().take(3) {
                found.extend(
                    [value.clone(), -value, value - second]
                        .iter()
                        .filter_map(|it| it.over(lead)),
                );
            }
            found.extend(line.quotient.iter().map(|cell| cell.figure.value.clone()));
            found.extend(line.cells.last().map(|cell| cell.figure.value.clone()));
        }
        found.retain(|by| !by.is_zero());
        found.sort();
        found.dedup();
        // Its first two products or sums must be there, or the first and the multiplier itself.
        let cells = || {
            self.lines
                .iter()
                .skip(at)
                .take(OPENING + 1)
                .flat_map(|line| line.cells.iter().chain(&line.quotient))
        };
        let is_printed = |value: &Rat| cells().any(|cell| cell.figure.value.is_as_large(value));
        found.retain(|by| {
            let product = lead * by;
            let sum = &product + second;
            let next = &sum * by;
            let third = row.get(2).map(|third| third + &next);
            let signs = [
                Some(by),
                Some(&product),
                Some(&sum),
                Some(&next),
                third.as_ref(),
            ];
            signs
                .into_iter()
                .flatten()
                .filter(|value| is_printed(value))
                .count()
                >= 2
        });
        found
    }

    /// The figures of each root, as it is printed and as it is, from where the plan has brought it.
    fn roots(&self, plan: &HornerPlan) -> Vec<Vec<Stage>> {
        let count = self.lines.len().min(MOST_FIGURES);
        let poly = Poly::from_descending(&plan.head);
        let printed = self
            .lines
            .iter()
            .filter_map(|line| Some(line.quotient.as_ref()?.figure.value.clone()));
        let real = math::real_roots(&poly, 64 + 4 * count as u32).into_iter();
        let real = real.filter_map(|root| Some(root.value.real()?.middle()));
        let mut found: Vec<Vec<Stage>> = Vec::new();
        for root in printed.take(1).chain(real) {
            let mut ways = vec![figures(&root, count)];
            // The first multiplier may have several figures, or overshoot the root.
            if let Some(first) = plan.stages.first().map(|stage| &stage.by) {
                let rest = &root - first;
                ways = Vec::from_iter(
                    (rest.abs() < first.abs())
                        .then(|| [vec![first.clone()], figures(&rest, count)].concat()),
                )
                .into_iter()
                .chain(ways)
                .collect();
            }
            for way in ways {
                let stages: Vec<Stage> = way
                    .into_iter()
                    .map(|by| Stage {
                        by,
                        then: Then::Diminished,
                    })
                    .collect();
                if !found.contains(&stages) {
                    found.push(stages);
                }
            }
        }
        found
    }

    /// The plans with one more stage, which opens at the first line that has two numbers amiss, or all.
    fn sequels(&self, reading: &Assignment) -> Vec<HornerPlan> {
        let is_lost = |marks: &Vec<CellMark>| {
            marks.iter().filter(|it| it.is_miss()).count() >= marks.len().min(2)
        };
        let Some(at) = reading.marks.iter().position(is_lost) else {
            return Vec::new();
        };
        let spots = reading.marks[..at]
            .iter()
            .flatten()
            .filter(|it| !it.is_miss())
            .filter_map(|it| it.spot());
        let reached = spots
            .map(|spot| reading.entry(spot).stage)
            .max()
            .unwrap_or(0)
            .max(1);
        let mut plans: Vec<HornerPlan> = Vec::new();
        for then in [
            Then::Diminished,
            Then::Quotient(1),
            Then::Quotient(2),
            Then::Afresh,
        ] {
            let mut plan = reading.plan.clone();
            plan.stages.truncate(reached);
            plan.stages
                .last_mut()
                .into_iter()
                .for_each(|last| last.then = then);
            let row: Vec<Rat> = plan.clone().read(&[]).sheet.rows.pop().unwrap_or_default();
            for by in self.multipliers(&row, at.saturating_sub(1), plan.habit) {
                let mut plan = plan.clone();
                plan.stages.push(Stage {
                    by,
                    then: Then::Diminished,
                });
                plans.push(plan);
            }
        }
        plans
    }
}
