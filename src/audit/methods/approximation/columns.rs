//! Two trials worked side by side, each line holding the same thing for both.

use super::printed::{ListItem, NumberRun};
use super::reader::ApproximationReader;
use super::work::TrialPoint;
use super::{FIRM, POSITION, trials};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::Rat;
use crate::notation::{Row, Slip, SlipKind};

/// What each of the trials gives, and its name.
type ColumnOutcome = ([Rat; 2], &'static str);

/// The most lines under the trials, and the most bytes between two numbers of the working.
const LINES: usize = 12;
const GAP_BYTES: usize = 120;
/// How many lines must agree, and how many figures the sound half of a faulty line must have.
const SOUND_LINES: usize = 2;
const TELLING: usize = 3;

/// Judges the working whose two trials open `runs`, if they do.
pub fn judge(reader: &mut ApproximationReader, runs: &[NumberRun]) -> Option<()> {
    let source = reader.source();
    let mut lines = lines(source, runs);
    let head = lines.next()?;
    let values = [head[0].value(source)?, head[1].value(source)?];
    if values[0] == values[1] || !values.iter().all(|value| reader.work.is_near_root(value)) {
        return None;
    }
    let lines = Some(lines.collect::<Vec<_>>()).filter(|all| all.len() >= SOUND_LINES)?;
    let f = reader.work.equation()?;
    let [left, right] = values
        .each_ref()
        .map(|value| trials::outcomes(&reader.work, f, value));
    let pairs = left.into_iter().zip(right);
    let outcomes: Vec<ColumnOutcome> = pairs.map(|(a, b)| ([a.0, b.0], a.1)).collect();
    let fit = |line: &[ListItem; 2]| {
        let all = outcomes.iter().map(|outcome| {
            let near = [0, 1].map(|at| compare(source, &line[at], &outcome.0[at]));
            (*line, near, outcome)
        });
        all.min_by_key(|(_, near, _)| (near[0].max(near[1]), near[0].min(near[1])))
    };
    let fits: Vec<([ListItem; 2], [Closeness; 2], &ColumnOutcome)> =
        lines.iter().filter_map(fit).collect();
    let sound = fits.iter().filter(|fit| {
        fit.1 == [Closeness::Agrees; 2] && fit.0.iter().any(|item| item.figures(source) > 1)
    });
    if sound.count() < SOUND_LINES {
        return None;
    }
    for (line, near, (right, what)) in fits {
        let span = line[0].span.to(line[1].span);
        let text = format!(
            "taking {what} for {} and {}",
            values[0].written(),
            values[1].written()
        );
        let step = Step::new(
            StepKind::Evaluation,
            Some(POSITION),
            text,
            head[0].span.to(head[1].span),
        );
        let computed = format!("{} and {}", right[0].written(), right[1].written());
        let wrong = usize::from(near[1] == Closeness::Differs);
        if !near.contains(&Closeness::Differs) {
            let closeness = near[0].max(near[1]);
            reader.rule(Opinion::follows(
                span,
                step,
                computed,
                closeness,
                Standing::Clear,
                FIRM,
            ));
        } else if near[1 - wrong] == Closeness::Agrees
            && line[1 - wrong].figures(source) >= TELLING
            && let Some(slip) = misprint(source, &line[wrong], &right[wrong])
        {
            let printed = line[wrong].above.of(source);
            let headline = format!("{printed} should be {}", right[wrong].abs().written());
            reader.rule(Opinion::differs(
                span,
                step,
                computed,
                headline,
                &[vec![slip]],
            ));
        }
    }
    for (item, value) in head.iter().zip(values) {
        reader.work.try_at(TrialPoint::new(value, None, item.span));
    }
    Some(())
}

/// The lines of text or of an array, for as long as each holds just two numbers.
fn lines<'r>(source: &'r str, runs: &'r [NumberRun]) -> impl Iterator<Item = [ListItem; 2]> + 'r {
    let gap = |a: &NumberRun, b: &NumberRun| source.get(a.items[0].span.end..b.items[0].span.start);
    let breaks =
        |gap: &str| gap.contains(['\n', '\r']) || gap.contains("\\\\") || gap.contains("<tr");
    let near = runs.windows(2).take(2 * LINES + 1);
    let length = near
        .take_while(|pair| gap(&pair[0], &pair[1]).is_some_and(|gap| gap.len() <= GAP_BYTES))
        .count();
    let lines =
        runs[..runs.len().min(length + 1)].chunk_by(move |a, b| !gap(a, b).is_some_and(breaks));
    lines.map_while(|line| match line {
        [a, b] if a.items.len() == 1 && b.items.len() == 1 => Some([a.items[0], b.items[0]]),
        _ => None,
    })
}

/// Signs are left aside, since an error is as often marked by a word.
fn compare(source: &str, item: &ListItem, right: &Rat) -> Closeness {
    let near = |value: Rat| {
        figure::compare_decimal(&value.abs(), item.places(source), &right.abs().into())
    };
    match item.value(source).map(near) {
        Some(Closeness::Agrees) => Closeness::Agrees,
        Some(Closeness::Close) if item.figures(source) >= TELLING => Closeness::Close,
        _ => Closeness::Differs,
    }
}

fn misprint(source: &str, item: &ListItem, right: &Rat) -> Option<Slip> {
    let row = Row::typed(source, item.above).filter(|_| item.below.is_none())?;
    figure::mend(&row.cells.first()?.figure, &right.abs().into(), source, ".")
        .filter(|slip| slip.kind != SlipKind::Figures)
}
