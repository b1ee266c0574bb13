//! What comes of trying a value in the equation: its powers, the result and the error, in prose or
//! in two columns, and the proportion that gives the correction.

use super::approximants::{self, Yield};
use super::printed::{Item, extent};
use super::reader::Reader;
use super::work::{Point, Work, shown};
use super::{CONTINUED, POSITION};
use crate::audit::case::{Ruling, Standing, Step};
use crate::audit::figure::{self, Closeness};
use crate::audit::finding::Verdict;
use crate::math::{Poly, Rat, Real};
use crate::notation::{Cell, Row, Slip, SlipKind, Table};
use crate::source::Span;

/// From this many figures a number in the prose is recognised.
const RECOGNISED: usize = 4;

/// A number that stands by itself. It is never accused, since nothing says what it is meant for.
pub fn number(reader: &mut Reader, item: &Item) {
    let source: &str = reader.source();
    let Some(value) = item.value(source) else {
        return;
    };
    let is_whole: bool = item.below.is_none() && item.places(source) == 0;
    let is_open: bool = !reader.was_found(item.span, Verdict::Agrees);
    let is_long: bool = item.figures(source) + usize::from(item.below.is_some()) >= RECOGNISED;
    let found: Option<(Step, bool)> = (is_open && is_long)
        .then(|| recognised(reader, item, &value))
        .flatten();
    let mut is_trial: bool = !is_whole || !is_long;
    if let Some((step, is_approximant)) = found {
        is_trial = is_approximant;
        reader.rule(Ruling::follows(
            item.span,
            step,
            shown(&value),
            Closeness::Agrees,
            Standing::Clear,
            1.0,
        ));
    }
    if is_trial {
        reader.work.mention(Point::new(value, None, item.span));
    }
}

/// As the difference of the results is to that of the trials, so is an error to its correction.
pub fn proportion(reader: &mut Reader, items: &[Item]) -> Option<()> {
    let source: &str = reader.source();
    let values: Vec<Rat> = items
        .iter()
        .map(|item| item.value(source))
        .collect::<Option<_>>()?;
    let [first, second, third, fourth] = &values[..] else {
        return None;
    };
    let right: Real = (second * third).over(first)?.into();
    let places: u32 = items[3].places(source);
    let closeness: Closeness = figure::compare_decimal(fourth, places, &right);
    let yields: Vec<Yield> = approximants::positions(&reader.work);
    let is_meant =
        |found: &&Yield| figure::compare_decimal(fourth, places, &found.value) == Closeness::Agrees;
    let found: &Yield = yields
        .iter()
        .find(is_meant)
        .filter(|_| closeness != Closeness::Differs)?;
    let computed: String = found.value.rounded(places + 1);
    reader.rule(Ruling::follows(
        extent(items),
        found.step(),
        computed,
        closeness,
        Standing::Clear,
        1.0,
    ));
    Some(())
}

/// Two trials worked side by side, each row holding the same thing for both.
pub fn table(reader: &mut Reader, table: &Table) {
    let is_pair = |row: &&Row| row.cells.len() >= 2 && row.cells.len() <= 3;
    let rows: Vec<[&Cell; 2]> = table
        .rows
        .iter()
        .filter(is_pair)
        .map(|row| [&row.cells[0], &row.cells[row.cells.len() - 1]])
        .collect();
    let Some(f) = reader.work.equation().cloned().filter(|_| rows.len() >= 3) else {
        return;
    };
    let outcomes =
        |trials: [&Cell; 2]| trials.map(|trial| outcomes(&reader.work, &f, &trial.figure.value));
    let compared = |row: &[&Cell; 2], both: &[Vec<(Rat, &'static str)>; 2]| {
        let each = (0..both[0].len()).map(|at| {
            let near = |side: usize| {
                figure::compare_decimal(
                    &row[side].figure.value.abs(),
                    row[side].figure.places(),
                    &both[side][at].0.abs().into(),
                )
            };
            ([near(0), near(1)], at)
        });
        each.min_by_key(|(near, _)| (near[0].min(near[1]), near[0].max(near[1])))
    };
    let is_sound = |near: [Closeness; 2]| !near.contains(&Closeness::Differs);
    let heads = rows
        .iter()
        .take(2)
        .filter(|head| head[0].figure.value != head[1].figure.value);
    let Some((head, both)) = heads
        .map(|head| (head, outcomes(*head)))
        .find(|(head, both)| {
            let below = rows
                .iter()
                .filter(|row| row[0].span.start > head[0].span.start);
            below
                .filter(|row| compared(row, both).is_some_and(|fit| is_sound(fit.0)))
                .count()
                >= 2
        })
    else {
        return;
    };
    let trials: String = format!(
        "{} and {}",
        shown(&head[0].figure.value),
        shown(&head[1].figure.value)
    );
    for row in rows
        .iter()
        .filter(|row| row[0].span.start > head[0].span.start)
    {
        let Some((near, at)) = compared(row, &both) else {
            continue;
        };
        let span: Span = row[0].span.to(row[1].span);
        let text: String = format!("taking {} for {trials}", both[0][at].1);
        let step: Step = Step::new(
            "evaluation",
            Some(POSITION),
            text,
            head[0].span.to(head[1].span),
        );
        let computed: String = format!("{} and {}", shown(&both[0][at].0), shown(&both[1][at].0));
        let wrong: usize = usize::from(near[1] == Closeness::Differs);
        if is_sound(near) {
            reader.rule(Ruling::follows(
                span,
                step,
                computed,
                near[0].max(near[1]),
                Standing::Clear,
                super::FIRM,
            ));
        } else if near[1 - wrong] == Closeness::Agrees
            && row[1 - wrong].figure.figures() + 1 >= RECOGNISED
            && let Some(slip) = misprint(reader, row[wrong], &both[wrong][at].0)
        {
            let headline: String = format!(
                "{} should be {}",
                row[wrong].span.of(reader.source()),
                shown(&both[wrong][at].0)
            );
            reader.rule(Ruling::differs(
                span,
                step,
                computed,
                headline,
                &[vec![slip]],
            ));
        }
    }
    for cell in head {
        reader.work.try_at(Point::new(
            cell.figure.value.clone(),
            None,
            table.span.to(cell.span),
        ));
    }
    reader.pass(table.span);
}

fn misprint(reader: &Reader, cell: &Cell, right: &Rat) -> Option<Slip> {
    let signed: Rat = if cell.figure.minus {
        -right.abs()
    } else {
        right.abs()
    };
    figure::mend(&cell.figure, &signed.into(), reader.source(), ".")
        .filter(|slip| slip.kind != SlipKind::Figures)
}

/// Everything that is written down in trying a value, in the same order for any value.
fn outcomes(work: &Work, f: &Poly, trial: &Rat) -> Vec<(Rat, &'static str)> {
    let error: Rat = f.at(trial);
    let mut all: Vec<(Rat, &'static str)> = vec![
        (&error + &work.given, "the result"),
        (&error - &f.coefficient(0), "the result"),
        (error, "the error"),
    ];
    for power in 1..=f.degree() {
        let raised: Rat = trial.pow(power as u32);
        all.extend(
            Some((&raised * &f.coefficient(power), "a term"))
                .filter(|_| !f.coefficient(power).abs().is_one()),
        );
        all.extend(Some((raised, "a power")).filter(|_| power > 1));
    }
    all.extend([
        (work.given.clone(), "the given number"),
        (f.coefficient(0), "the absolute term"),
    ]);
    all
}

/// The step that gives a number, and whether it is an approximation to the root.
fn recognised(reader: &Reader, item: &Item, value: &Rat) -> Option<(Step, bool)> {
    let work: &Work = &reader.work;
    let f: &Poly = work.equation()?;
    let source: &str = reader.source();
    let places: u32 = item.places(source);
    let gives = |other: &Real| {
        figure::compare_decimal(&value.abs(), places, &other.abs()) == Closeness::Agrees
    };
    let trials: Vec<&Point> = work.trials();
    for trial in trials.iter().filter(|trial| !trial.value.is_integer()) {
        let step = |what: &str| {
            Step::new(
                "evaluation",
                None,
                format!("taking {what} for {}", shown(&trial.value)),
                trial.span,
            )
        };
        if trial.value == *value {
            let is_reduced: bool = item.below.is_some()
                && trial.span.end + REDUCED_BYTES > item.span.start
                && trial.span.of(source) != item.span.of(source);
            return is_reduced.then(|| (step("other terms"), true));
        }
        let mut all: Vec<(Rat, &'static str)> = outcomes(work, f, &trial.value);
        all.truncate(all.len() - 2);
        all.push((f.at(&(&trial.value + &work.offset)), "the error"));
        if let Some(found) = all.into_iter().find(|found| gives(&found.0.clone().into())) {
            return Some((step(found.1), false));
        }
    }
    if item.below.is_some() && work.uses(CONTINUED) {
        let parts: [Rat; 2] = item.parts(source)?.map(|part| part.abs());
        let step: Step = Step::new(
            "iteration",
            Some(CONTINUED),
            "the continued fraction of the root",
            work.levels[0].span,
        );
        return work
            .expansions()
            .iter()
            .any(|root| root.convergents.contains(&parts))
            .then_some((step, true));
    }
    let yields: Vec<Yield> =
        (places > 0 && !work.methods.is_empty()).then(|| approximants::of_equation(reader))?;
    let found: &Yield = yields
        .iter()
        .find(|found| work.uses(found.method) && gives(&found.value))?;
    Some((found.step(), !found.is_correction()))
}

/// How near a fraction stands to another of which it is the reduced form.
const REDUCED_BYTES: usize = 12;
