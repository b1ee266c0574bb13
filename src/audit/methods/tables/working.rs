//! Judges the rows of a table against a scheme that computes them, so that one fault is one
//! finding.
//!
//! The scheme is run once for the sound table, and once more for each fault with the printed
//! number put in. A later row that follows only the sound table shows that the copy was at fault,
//! and one that follows only the other is carried.

use super::Tableau;
use super::align::{Alignment, Miss, align};
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::Rat;
use crate::notation::{Cell, Row, Slip};

/// A table is taken for a scheme's only if no more than one number in this many is wrong.
const NUMBERS_PER_MISS: usize = 5;
/// And only if at least this many numbers are right.
const FEWEST_RIGHT: usize = 5;
/// The most faulty rows that are followed up in one table.
const MOST_FAULTS: usize = 8;

pub type Grid = Vec<Vec<Rat>>;

/// The numbers that are to be taken as printed, each with its row and its place in the row.
#[derive(Clone, Debug, Default)]
pub struct Overrides(Vec<(usize, usize, Rat)>);

pub struct Scheme<'a> {
    /// Computes at least as many rows as are printed, passing each number through `Overrides::or`.
    pub work: &'a dyn Fn(&Overrides) -> Grid,
    /// How the row at an index is got.
    pub step: &'a dyn Fn(usize) -> Step,
    /// Whether the row at an index may stop short.
    pub cut: &'a dyn Fn(usize) -> bool,
    /// The first row as an earlier fault would have it, and the index of that fault.
    pub inherited: Option<(Vec<Rat>, usize)>,
    /// The first row only copies an equation. If they disagree, either may be the miscopied one.
    pub copies_head: bool,
}

pub struct Judged {
    /// One for each row.
    pub opinions: Vec<Opinion>,
    pub misses: usize,
    /// The wrong numbers that the author went on from, if any, with the fault's index.
    pub printed: Option<(Overrides, usize)>,
}

/// The table as a fault would leave it.
struct Branch {
    given: Overrides,
    grid: Grid,
    standing: Standing,
    /// A later row has followed it.
    taken: bool,
}

impl Overrides {
    pub fn or(&self, row: usize, place: usize, computed: Rat) -> Rat {
        let given = self.0.iter().rfind(|it| (it.0, it.1) == (row, place));
        given.map_or(computed, |given| given.2.clone())
    }

    pub fn row(&self, row: usize, computed: impl Iterator<Item = Rat>) -> Vec<Rat> {
        let pass = |(place, value)| self.or(row, place, value);
        computed.enumerate().map(pass).collect()
    }

    fn with(&self, row: usize, cells: &[Cell], misses: &[Miss]) -> Overrides {
        let printed = misses.iter().filter_map(|miss| match *miss {
            Miss::Wrong { cell, due } => Some((row, due, cells[cell].figure.value.clone())),
            Miss::Lacking { due, .. } => Some((row, due, Rat::zero())),
            Miss::Extra { .. } => None,
        });
        Overrides(self.0.iter().cloned().chain(printed).collect())
    }
}

impl Scheme<'_> {
    /// `None` if the rows are not this scheme's. `id` is the index of the first row's finding.
    pub fn judge(&self, tableau: &Tableau, rows: &[Row], id: usize) -> Option<Judged> {
        let numbers: usize = rows.iter().map(|row| row.cells.len()).sum();
        self.within(numbers / NUMBERS_PER_MISS, tableau, rows, id)
            .filter(|judged| numbers >= judged.misses + FEWEST_RIGHT)
    }

    /// `None` as soon as more than `most` numbers are amiss.
    pub fn within(
        &self,
        most: usize,
        tableau: &Tableau,
        rows: &[Row],
        id: usize,
    ) -> Option<Judged> {
        let right = (self.work)(&Overrides::default());
        if right.len() < rows.len() {
            return None;
        }
        let mut branches = Vec::from_iter(self.inherited_branch());
        let mut opinions: Vec<Opinion> = Vec::new();
        let mut misses = 0;
        for (at, row) in rows.iter().enumerate() {
            if let Some(opinion) = self.following(at, row, &right, &mut branches) {
                opinions.push(opinion);
                continue;
            }
            let standing = match at {
                0 if self.copies_head => Standing::Repeats(id),
                _ => Standing::BuildsOn(id + at),
            };
            let (opinion, count) = self.fault(tableau, (at, row), &right, &mut branches, standing);
            opinions.push(opinion);
            misses += count;
            if misses > most || branches.len() > MOST_FAULTS {
                return None;
            }
        }
        let taken = branches.into_iter().rfind(|branch| branch.taken);
        Some(Judged {
            opinions,
            misses,
            printed: taken.and_then(|branch| Some((branch.given, branch.standing.carries()?))),
        })
    }

    fn inherited_branch(&self) -> Option<Branch> {
        let (head, fault) = self.inherited.as_ref()?;
        let places = head.iter().cloned().enumerate();
        let given: Overrides = Overrides(places.map(|(place, value)| (0, place, value)).collect());
        Some(Branch {
            grid: (self.work)(&given),
            given,
            standing: Standing::BuildsOn(*fault),
            taken: false,
        })
    }

    fn aligned(&self, at: usize, row: &Row, grid: &Grid) -> Alignment {
        let due: &[Rat] = grid.get(at).map_or(&[], Vec::as_slice);
        align(&row.cells, due, (self.cut)(at))
    }

    /// The opinion on a row that follows the sound table or some branch of it.
    fn following(
        &self,
        at: usize,
        row: &Row,
        right: &Grid,
        branches: &mut Vec<Branch>,
    ) -> Option<Opinion> {
        let sound = self.aligned(at, row, right);
        let fits = |branch: &Branch| self.aligned(at, row, &branch.grid).fits();
        let (alignment, due, standing) = if sound.fits() {
            let refuted = branches.iter().position(|it| !it.taken && !fits(it));
            let fault = refuted.and_then(|it| branches.remove(it).standing.carries());
            (
                sound,
                &right[at],
                fault.map_or(Standing::Clear, Standing::Mends),
            )
        } else {
            let branch = branches.iter_mut().find(|branch| fits(branch))?;
            branch.taken = true;
            let alignment = self.aligned(at, row, &branch.grid);
            (alignment, branch.grid.get(at)?, branch.standing)
        };
        let figures = row.cells.iter().map(|cell| cell.figure.figures());
        Some(Opinion::follows(
            row.span,
            (self.step)(at),
            listed(&due[..alignment.reach]),
            alignment.closeness,
            standing,
            figures.sum::<usize>() as f64,
        ))
    }

    /// The opinion on a faulty row, and how many slips it holds. Adds the fault's branch.
    fn fault(
        &self,
        tableau: &Tableau,
        (at, row): (usize, &Row),
        right: &Grid,
        branches: &mut Vec<Branch>,
        standing: Standing,
    ) -> (Opinion, usize) {
        let sound = Overrides::default();
        let taken = branches.iter().rfind(|branch| branch.taken);
        let off = |grid: &Grid| self.aligned(at, row, grid).misses.len();
        let (base, grid) = taken
            .filter(|branch| branch.grid.len() > at && off(&branch.grid) <= off(right))
            .map_or((&sound, right), |branch| (&branch.given, &branch.grid));
        let Alignment { misses, reach, .. } = self.aligned(at, row, grid);
        let due = &grid[at];
        let mend = |miss: &Miss| Vec::from_iter(miss.mend(&row.cells, due, &tableau.document.text));
        let parts: Vec<Vec<Slip>> = misses.iter().map(mend).collect();
        let headline = misses.first().map(|miss| miss.headline(&row.cells, due));
        let mut opinion = Opinion::differs(
            row.span,
            (self.step)(at),
            listed(&due[..reach]),
            headline.unwrap_or_default(),
            &parts,
        );
        // The rest of the row may itself be computed from its first wrong number.
        let first = base.with(at, &row.cells, &misses[..misses.len().min(1)]);
        let rerun = self.aligned(at, row, &(self.work)(&first));
        let (given, count): (Overrides, usize) = if rerun.fits() {
            (first, 1)
        } else {
            (base.with(at, &row.cells, &misses), misses.len())
        };
        if let (Some(finding), [Miss::Wrong { .. }]) = (&mut opinion.finding, misses.as_slice())
            && !rerun.fits()
        {
            finding.evidence = Some("the rest of the row is built on the right value".into());
        }
        branches.push(Branch {
            grid: (self.work)(&given),
            given,
            standing,
            taken: false,
        });
        (opinion, count)
    }
}

pub fn listed(values: &[Rat]) -> String {
    let shown: Vec<String> = values.iter().map(Rat::to_string).collect();
    shown.join(", ")
}
