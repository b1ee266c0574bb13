//! Sets the lines of a table against the columns of Horner's tableau.
//!
//! Every layout keeps two things: a line runs from left to right, and a column from top to bottom.
//! So each number of a line is sought in a later column than the last, a little below the place
//! that its column has reached, and the cheapest assignment of the whole line is taken.

use super::numbers::{FigureGroup, Licence, NumberLine, size};
use crate::audit::methods::figure::Closeness;
use crate::math::Rat;
use crate::methods::horner::{self, ColumnEntry, Sheet, Spot, Stage};

/// What an assignment pays for a wrong number, for one with no place, and for each entry passed.
const WRONG: usize = 12;
const STRAY: usize = 20;
const SKIP: usize = 3;
/// How many entries of a column may be passed over.
const WINDOW: usize = 6;

/// How a book sets out the work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Habit {
    pub products: bool,
    /// The last column has its sign changed, as if on the other side of the equation.
    pub transposed: bool,
    /// The products are printed with the other sign, and subtracted.
    pub subtracts: bool,
    /// The work runs from right to left.
    pub mirrored: bool,
}

/// One account of a table.
#[derive(Clone, Debug)]
pub struct HornerPlan {
    pub head: Vec<Rat>,
    pub habit: Habit,
    pub stages: Vec<Stage>,
    pub given: Vec<(Spot, Rat)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Placement {
    Right(Spot, Closeness),
    Wrong(Spot),
    /// The multiplier, beside the work.
    Margin,
    Stray,
}

/// A number of a line, by its first cell and how many more it takes.
#[derive(Clone, Copy, Debug)]
pub struct CellMark {
    pub cell: usize,
    pub more: usize,
    pub fit: Placement,
    /// The power of ten by which its value is multiplied.
    pub power: i32,
    /// How many entries of its column it passes over; `None` if it repeats one.
    pub skips: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Assignment {
    pub plan: HornerPlan,
    pub sheet: Sheet,
    /// For each line, in the order of the columns.
    pub marks: Vec<Vec<CellMark>>,
    pub cost: usize,
}

/// How far a column has been read.
#[derive(Clone, Copy, Default)]
struct Cursor {
    next: usize,
    scale: i32,
}

impl CellMark {
    pub fn is_miss(&self) -> bool {
        matches!(self.fit, Placement::Wrong(_) | Placement::Stray)
    }

    pub fn spot(&self) -> Option<Spot> {
        match self.fit {
            Placement::Right(spot, _) | Placement::Wrong(spot) => Some(spot),
            Placement::Margin | Placement::Stray => None,
        }
    }
}

impl HornerPlan {
    pub fn read(self, lines: &[NumberLine]) -> Assignment {
        let sheet = horner::sheet(&self.head, &self.stages, self.habit.products, &self.given);
        let mut reading = Assignment {
            plan: self,
            sheet,
            marks: Vec::new(),
            cost: 0,
        };
        let mut cursors = vec![Cursor::default(); reading.sheet.columns.len()];
        let mut stage = 0;
        for line in lines {
            let (cost, marks) = reading.assign(line, &cursors, stage);
            for mark in &marks {
                if let Some((column, index)) = mark.spot() {
                    stage = stage.max(reading.entry((column, index)).stage);
                    cursors[column] = Cursor {
                        next: index + 1,
                        scale: mark.power,
                    };
                }
            }
            reading.cost += cost;
            reading.marks.push(marks);
        }
        reading
    }
}

impl Assignment {
    pub fn entry(&self, (column, index): Spot) -> &ColumnEntry {
        &self.sheet.columns[column][index]
    }

    /// Whether the book prints an entry with the other sign.
    pub fn is_turned(&self, spot: Spot) -> bool {
        let habit = self.plan.habit;
        if self.entry(spot).is_product {
            habit.subtracts
        } else {
            habit.transposed && spot.0 + 1 == self.plan.head.len()
        }
    }

    /// The entry as the book would print it.
    pub fn due(&self, spot: Spot, power: i32) -> Rat {
        let value = &self.entry(spot).value * &Rat::pow10(power);
        if self.is_turned(spot) { -value } else { value }
    }

    pub fn misses(&self) -> usize {
        self.marks
            .iter()
            .flatten()
            .filter(|it| it.is_miss())
            .count()
    }

    /// The computed entries that are printed, each once.
    pub fn confirmed(&self) -> impl Iterator<Item = (Spot, &ColumnEntry)> {
        self.marks
            .iter()
            .flatten()
            .filter_map(|mark| match mark.fit {
                Placement::Right(spot, _) if spot.1 > 0 && mark.skips.is_some() => {
                    Some((spot, self.entry(spot)))
                }
                _ => None,
            })
    }

    fn assign(
        &self,
        line: &NumberLine,
        cursors: &[Cursor],
        stage: usize,
    ) -> (usize, Vec<CellMark>) {
        let (count, width) = (line.cells.len(), cursors.len());
        // best[cell][column] is the cheapest way on from there: its cost, mark and next column.
        let mut best: Vec<Vec<(usize, Option<CellMark>, usize)>> =
            vec![vec![(0, None, width); width + 1]; count + 1];
        for at in (0..count).rev() {
            let cell = if self.plan.habit.mirrored {
                count - 1 - at
            } else {
                at
            };
            let longest = if self.plan.habit.mirrored { 1 } else { count };
            let numbers = || line.numbers[cell].iter().take(longest);
            let is_margin =
                (at == 0 || at + 1 == count) && self.is_multiplier(&line.numbers[cell][0], stage);
            let (price, fit) = if is_margin {
                (SKIP, Placement::Margin)
            } else {
                (STRAY, Placement::Stray)
            };
            let aside = CellMark {
                cell,
                more: 0,
                fit,
                power: 0,
                skips: None,
            };
            // The cheapest way on that puts this number in the column or a later one.
            let mut placed: Option<(usize, Option<CellMark>, usize)> = None;
            for column in (0..=width).rev() {
                for number in numbers().filter(|_| column < width) {
                    if let Some((price, mark)) = self.place(number, column, cursors[column], aside)
                    {
                        let cost = price + best[at + number.groups][column + 1].0;
                        if placed.is_none_or(|placed| cost <= placed.0) {
                            placed = Some((cost, Some(mark), column + 1));
                        }
                    }
                }
                let cost = price + best[at + 1][column].0;
                best[at][column] =
                    placed
                        .filter(|placed| placed.0 <= cost)
                        .unwrap_or((cost, Some(aside), column));
            }
        }
        let mut marks: Vec<CellMark> = Vec::new();
        let (mut at, mut column): (usize, usize) = (0, 0);
        while let (_, Some(mark), next) = best[at][column] {
            marks.push(mark);
            (at, column) = (at + 1 + mark.more, next);
        }
        (best[0][0].0, marks)
    }

    /// The best place for a number in one column, and its price.
    fn place(
        &self,
        number: &FigureGroup,
        column: usize,
        cursor: Cursor,
        mark: CellMark,
    ) -> Option<(usize, CellMark)> {
        let entries = &self.sheet.columns[column];
        let is_last = column + 1 == self.plan.head.len();
        let annexes = column > 0 && self.plan.stages.iter().any(|it| !it.by.is_integer());
        let licence = Licence {
            ciphers: annexes.then_some(column as i32),
            scale: cursor.scale,
            cut: if is_last {
                0
            } else {
                (self.plan.head.len() - column) as i32
            },
        };
        let reach = entries.len().min(cursor.next + WINDOW + 1);
        let above: Option<usize> = cursor
            .next
            .checked_sub(1)
            .filter(|at| !entries[*at].is_product);
        // The head may be set down again before each division.
        let again: Option<usize> = (cursor.next > 1).then_some(0);
        let fitting = (cursor.next..reach)
            .chain(above)
            .chain(again)
            .filter_map(|index| {
                let entry = &entries[index];
                let (closeness, power) = number.against(&entry.value, licence)?;
                let minus = entry.value.is_negative() != self.is_turned((column, index));
                // The dividend and what is taken from it often go without signs.
                let is_free = is_last
                    && (entry.is_product && self.plan.habit.transposed
                        || !number.is_signed && power != 0);
                let is_signed_so = number.value.is_zero() || minus == number.value.is_negative();
                let skips = index.checked_sub(cursor.next);
                let price = match skips {
                    Some(skips) => (SKIP * skips).min(WRONG - SKIP),
                    None if column == 0 => 1,
                    None if Some(index) == above => 2,
                    None => 2 * SKIP,
                };
                let mark = CellMark {
                    more: number.groups - 1,
                    fit: Placement::Right(
                        (column, if skips.is_some() { index } else { above? }),
                        closeness,
                    ),
                    power,
                    skips,
                    ..mark
                };
                (is_free || is_signed_so)
                    .then_some((price + usize::from(closeness != Closeness::Agrees), mark))
            });
        fitting.min_by_key(|pair| pair.0).or_else(|| {
            let entry = entries.get(cursor.next).filter(|_| number.groups == 1)?;
            let power: i32 = if number.places > 0 { 0 } else { cursor.scale };
            let apart = number.size - size(&entry.value) - f64::from(power);
            let mark = CellMark {
                fit: Placement::Wrong((column, cursor.next)),
                power,
                skips: Some(0),
                ..mark
            };
            Some((WRONG + usize::from(apart.abs() > 0.5), mark))
        })
    }

    /// Whether the number is the multiplier of the stage that is reached or of the next. It may be
    /// printed as it is, as the divisor that it stands for, as its bare figure, or within the root.
    fn is_multiplier(&self, number: &FigureGroup, reached: usize) -> bool {
        let own = number.value.abs();
        let mut root = Rat::zero();
        let mut stages = self.plan.stages.iter().enumerate().take(reached + 1);
        stages.any(|(at, stage)| {
            let by = stage.by.abs();
            root = &root + &by;
            let power: f64 = (size(&own) - size(&by)).round().clamp(0.0, 99.0);
            let is_figure = number.figures == 1 && own == &by * &Rat::pow10(power as i32);
            at + 1 >= reached && (own == by || own == root || (&own * &by).is_one() || is_figure)
        })
    }
}
