//! The verdict on each line of a tableau of Horner's.

use super::heads::{Opening, Origin};
use super::ledger;
use super::numbers::NumberLine;
use super::reading::{Assignment, CellMark, HornerPlan, Placement};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::tables::working::listed;
use crate::math::{Poly, Rat, Real};
use crate::methods::horner::{self, Sheet, Spot};
use crate::notation::{Slip, SlipKind};

const METHOD: Option<&str> = Some("horner");
const KIND: StepKind = StepKind::Horner;
/// The most slips of the author's that are followed through one table.
const MOST_SLIPS: usize = 3;

struct Verdicts<'a> {
    tableau: &'a Tableau<'a>,
    lines: &'a [NumberLine],
    head: &'a Opening,
    reading: &'a Assignment,
    /// The work without the author's slips.
    sound: Sheet,
}

pub fn of(
    tableau: &Tableau,
    lines: &[NumberLine],
    head: &Opening,
    reading: &Assignment,
) -> Vec<Opinion> {
    let plan = &reading.plan;
    let verdicts = Verdicts {
        tableau,
        lines,
        head,
        reading,
        sound: horner::sheet(&plan.head, &plan.stages, plan.habit.products, &[]),
    };
    let mut opinions: Vec<Opinion> = (0..lines.len()).map(|at| verdicts.line(at)).collect();
    opinions.extend(verdicts.root());
    let has_slip = |marks: &Vec<CellMark>| marks.iter().any(|mark| verdicts.is_slip(mark));
    let slip = reading
        .marks
        .iter()
        .position(has_slip)
        .map(|at| tableau.id + at);
    opinions.push(Opinion {
        entries: ledger::entries(tableau, head, reading, &verdicts.sound, slip),
        ..Opinion::default()
    });
    opinions
}

/// The plan with the earliest wrong number taken as it is printed.
pub fn slipped(lines: &[NumberLine], reading: &Assignment) -> Option<HornerPlan> {
    let marks = lines
        .iter()
        .zip(&reading.marks)
        .flat_map(|(line, marks)| marks.iter().map(move |mark| (line, mark)));
    let wrong = marks.filter_map(|(line, mark)| match mark.fit {
        Placement::Wrong(spot) if spot.1 > 0 => Some((
            spot,
            &line.cells[mark.cell].figure.value * &Rat::pow10(-mark.power),
        )),
        _ => None,
    });
    let (spot, value) = wrong.min_by_key(|pair| order(reading, pair.0))?;
    let mut plan = reading.plan.clone();
    plan.given.push((
        spot,
        if reading.is_turned(spot) {
            -value
        } else {
            value
        },
    ));
    (plan.given.len() <= MOST_SLIPS).then_some(plan)
}

/// The order in which the entries are computed.
fn order(reading: &Assignment, spot: Spot) -> (usize, usize, Spot) {
    (reading.entry(spot).stage, reading.entry(spot).pass, spot)
}

impl Verdicts<'_> {
    fn line(&self, at: usize) -> Opinion {
        let (line, marks) = (&self.lines[at], &self.reading.marks[at]);
        let faults: Vec<&CellMark> = marks
            .iter()
            .filter(|mark| mark.is_miss() || self.is_slip(mark))
            .collect();
        if at == 0 && self.head.origin == Origin::Printed {
            return Opinion::unchecked(
                line.span,
                KIND,
                "no equation before it has these coefficients",
            );
        }
        if !faults.is_empty() {
            let reason = "it does not follow Horner's process, but no one slip explains it";
            return self
                .fault(at, &faults)
                .unwrap_or_else(|| Opinion::unchecked(line.span, KIND, reason));
        }
        if marks.iter().all(|mark| mark.fit == Placement::Margin) {
            return Opinion::unchecked(line.span, KIND, "the multiplier is the author's choice");
        }
        let nearness = marks.iter().filter_map(|mark| match mark.fit {
            Placement::Right(_, closeness) => Some(closeness),
            _ => None,
        });
        let figures = line.cells.iter().map(|cell| cell.figure.figures());
        Opinion::follows(
            line.span,
            self.step(at),
            self.computed(at),
            nearness.max().unwrap_or(Closeness::Agrees),
            self.standing(at),
            // Work from a first line that nothing vouches for is no evidence for the example.
            if self.head.origin == Origin::Printed {
                0.0
            } else {
                figures.sum::<usize>() as f64
            },
        )
    }

    fn is_slip(&self, mark: &CellMark) -> bool {
        mark.skips.is_some()
            && self
                .reading
                .plan
                .given
                .iter()
                .any(|given| Some(given.0) == mark.spot())
    }

    /// Whether a slip of the author's has changed the entry.
    fn is_changed(&self, spot: Spot) -> bool {
        self.sound.columns[spot.0][spot.1].value != self.reading.entry(spot).value
    }

    fn standing(&self, at: usize) -> Standing {
        let marks = &self.reading.marks;
        if let Origin::Fault(fault) = self.head.origin {
            return if at == 0 {
                Standing::Repeats(fault)
            } else {
                Standing::BuildsOn(fault)
            };
        }
        if marks[at]
            .iter()
            .filter_map(CellMark::spot)
            .any(|spot| self.is_changed(spot))
        {
            let has_slip = |line: &usize| marks[*line].iter().any(|mark| self.is_slip(mark));
            let slip = (0..at).rev().chain(at..marks.len()).find(has_slip);
            return slip.map_or(Standing::Clear, |line| {
                Standing::BuildsOn(self.tableau.id + line)
            });
        }
        let mends = |line: &usize| {
            marks[*line]
                .iter()
                .any(|mark| self.witness(mark) == Some(at))
        };
        let inherited = match self.head.origin {
            Origin::Ledger(index) if at == 1 => self.tableau.ledger.equations[index].poly.fault(),
            _ => None,
        };
        let own = (0..at).rev().find(mends).map(|line| self.tableau.id + line);
        own.or(inherited).map_or(Standing::Clear, Standing::Mends)
    }

    /// The first line with a number that is computed straight from the right value of a wrong one.
    fn witness(&self, wrong: &CellMark) -> Option<usize> {
        let Placement::Wrong(spot) = wrong.fit else {
            return None;
        };
        let own = self.reading.entry(spot);
        let follows = |mark: &CellMark| match mark.fit {
            Placement::Right(other, _) => {
                let entry = self.reading.entry(other);
                let is_next = other.0 == spot.0 + 1
                    && own.stage > 0
                    && (entry.stage, entry.pass) == (own.stage, own.pass);
                (other.0 == spot.0 && other.1 > spot.1 && !entry.is_product)
                    || (is_next && !own.is_product)
            }
            _ => false,
        };
        self.reading
            .marks
            .iter()
            .position(|marks| marks.iter().any(follows))
    }

    /// `None` unless each wrong number has a certain place in work that is exact there.
    fn fault(&self, at: usize, faults: &[&CellMark]) -> Option<Opinion> {
        let line = &self.lines[at];
        let source = &self.tableau.document.text;
        let all = || self.reading.marks.iter().flatten();
        let has_groups = all().any(|mark| mark.more > 0);
        // Where an entry was passed over, the numbers near it may have been given wrong places.
        let mut so_far = self.reading.marks.iter().take(at + 2).flatten();
        let is_orderly = so_far.all(|mark| {
            let passes_cipher = mark.spot().is_some_and(|spot| spot.1 == 1);
            passes_cipher || mark.skips.is_none_or(|skips| skips == 0)
        });
        // Several faults in a table may all flow from one slip that was not found.
        let is_tangled = self.reading.misses() + self.reading.plan.given.len() > 1;
        let mut parts: Vec<Vec<Slip>> = Vec::new();
        let mut headline: Option<String> = None;
        for mark in faults {
            let (spot, cell) = (mark.spot()?, &line.cells[mark.cell]);
            let due = self.reading.due(spot, mark.power);
            let due: Real = if self.is_slip(mark) {
                self.sound_due(spot, mark.power)
            } else {
                due
            }
            .into();
            let is_exact = (due.middle() * Rat::pow10(cell.figure.places() as i32)).is_integer();
            let is_alone = self.reading.misses() == 1
                && is_exact
                && self.head.origin != Origin::Printed
                && at > 0;
            let is_shown = self.is_slip(mark) || self.witness(mark).is_some();
            if !is_orderly
                || (is_tangled && self.is_downstream(spot))
                || !(is_shown || is_alone)
                || (has_groups && line.is_tight(mark.cell))
            {
                return None;
            }
            let due: Real = if is_exact || cell.figure.places() > 0 {
                due
            } else {
                due.middle().round().into()
            };
            if due.exact() == Some(&cell.figure.value) {
                return None;
            }
            let point = if line.span.of(source).contains('·') {
                "·"
            } else {
                "."
            };
            parts.push(Vec::from_iter(figure::mend(
                &cell.figure,
                &due,
                source,
                point,
            )));
            let shown = |value: &Real| figure::shown(&cell.figure, value);
            headline.get_or_insert(format!(
                "{} should be {}",
                shown(&cell.figure.value.clone().into()),
                shown(&due)
            ));
        }
        let mut opinion = Opinion::differs(
            line.span,
            self.step(at),
            self.computed(at),
            headline?,
            &parts,
        );
        if let Some(finding) = &mut opinion.finding
            && faults
                .iter()
                .any(|mark| self.witness(mark).is_some_and(|line| line <= at))
        {
            finding.evidence = Some("the next column is built on the right value".into());
        }
        Some(opinion)
    }

    /// Whether a number that is computed before this one is amiss, and nothing shows it miscopied.
    fn is_downstream(&self, spot: Spot) -> bool {
        let open =
            self.reading.marks.iter().flatten().filter(|mark| {
                self.is_slip(mark) || (mark.is_miss() && self.witness(mark).is_none())
            });
        open.filter_map(CellMark::spot)
            .any(|other| order(self.reading, other) < order(self.reading, spot))
    }

    /// The root that is set out like a quotient, if the table works out several of its figures.
    fn root(&self) -> Option<Opinion> {
        let cell = self.lines.first()?.quotient.as_ref()?;
        let poly = Poly::from_descending(&self.sound.rows[0]);
        if cell.figure.places() == 0
            || self.reading.plan.stages.len() < 2
            || self.head.origin == Origin::Printed
        {
            return None;
        }
        let roots =
            crate::math::real_roots(&poly, 32 + 4 * cell.figure.figures() as u32).into_iter();
        let real = roots.filter_map(|root| root.value.real().cloned());
        let root = real.min_by_key(|root| (root.middle() - cell.figure.value.clone()).abs())?;
        let line = self.tableau.document.line(self.head.span.start);
        let step = Step::new(
            StepKind::HigherRoot,
            METHOD,
            format!("solving the equation on line {line}"),
            self.head.span,
        );
        let computed = figure::shown(&cell.figure, &root);
        let closeness = figure::compare(&cell.figure, &root);
        if closeness != Closeness::Differs {
            return Some(Opinion::follows(
                cell.span,
                step,
                computed,
                closeness,
                Standing::Clear,
                cell.figure.figures() as f64,
            ));
        }
        // Contraction spoils the last figures, but cannot spoil one and leave the next two right.
        let source = &self.tableau.document.text;
        let slip = figure::mend(&cell.figure, &root, source, ".")?;
        let is_within = slip
            .edits
            .iter()
            .all(|edit| edit.span.end + 2 <= cell.span.end);
        (is_within && slip.kind != SlipKind::Figures && self.reading.plan.given.is_empty()).then(
            || {
                let headline = format!("the root is {computed}");
                let mut opinion =
                    Opinion::differs(cell.span, step, computed, headline, &[vec![slip]]);
                if let Some(finding) = &mut opinion.finding {
                    finding.evidence = Some("the figures after the wrong one are right".into());
                }
                opinion
            },
        )
    }

    /// What a slip should have been, after the slips before it.
    fn sound_due(&self, spot: Spot, power: i32) -> Rat {
        let mut plan = self.reading.plan.clone();
        plan.given.retain(|given| given.0 != spot);
        plan.read(&[]).due(spot, power)
    }

    fn computed(&self, at: usize) -> String {
        let shown = |mark: &CellMark| {
            let number = &self.lines[at].numbers[mark.cell][mark.more];
            let spot = mark.spot()?;
            let due = if self.is_slip(mark) {
                self.sound_due(spot, mark.power)
            } else {
                self.reading.due(spot, mark.power)
            };
            let is_unsigned =
                !mark.is_miss() && !self.is_slip(mark) && due.signum() != number.value.signum();
            let due = if is_unsigned { -due } else { due };
            let is_fraction = number.places == 0 && !number.value.is_integer();
            Some(if is_fraction {
                listed(&[due])
            } else {
                Real::from(due).rounded(number.places)
            })
        };
        let mut numbers: Vec<String> = self.reading.marks[at].iter().filter_map(shown).collect();
        if self.reading.plan.habit.mirrored {
            numbers.reverse();
        }
        numbers.join(", ")
    }

    fn step(&self, at: usize) -> Step {
        let line = self.tableau.document.line(self.head.span.start);
        let spots = self.reading.marks[at].iter().filter_map(CellMark::spot);
        let stage = spots
            .map(|spot| self.reading.entry(spot).stage)
            .max()
            .unwrap_or(0);
        let stages = &self.reading.plan.stages[..stage];
        let shown = |by: &Rat| crate::math::Number::from(by.clone()).to_string();
        let text = match stages.last().map(|stage| &stage.by) {
            None => format!("setting out the coefficients of line {line}"),
            Some(by) if self.head.reversed => {
                let divisor: String = shown(&by.recip().unwrap_or_default());
                format!("trying the divisor {divisor} on the coefficients of line {line}")
            }
            Some(by) => format!(
                "Horner's process on the coefficients of line {line}, at the multiplier {},",
                shown(by)
            ),
        };
        Step::new(KIND, METHOD, text, self.head.span)
    }
}
