//! Judges a list of numbers: the terms or quotients of a recurrent series, or the partial quotients
//! or convergents of a continued fraction.

use super::expected::{self, Expected, Pair, pair, series_step, values};
use super::printed::{ListItem, extent};
use super::reader::ApproximationReader;
use super::work::RecurrentTerms;
use crate::audit::finding::Cause;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::Rat;
use crate::methods::recurrent;
use crate::notation::{Slip, SlipKind};
use crate::source::Span;

/// How many items must agree for a list to be recognised, and for one of the rest to be accused.
const RECOGNISED: usize = 3;
const ACCUSING: usize = 4;

pub fn judge(reader: &mut ApproximationReader, items: &[ListItem]) -> Option<()> {
    let source = reader.source();
    if items.len() < RECOGNISED || items.iter().any(|item| item.places(source) > 0) {
        return None;
    }
    let printed = parts(items, source)?;
    let mut all = expected::series(&reader.work, &printed);
    if items.iter().any(|item| item.below.is_some()) {
        all.extend(expected::quotients(reader, &printed));
        all.extend(expected::convergents(&reader.work, &printed));
    } else {
        all.extend(expected::partial_quotients(&reader.work, &printed));
    }
    settle(reader, items, extent(items), &printed, all)
        .or_else(|| built_on(reader, items, &printed))
}

/// The partial quotients of a continued fraction that is written out at `span`.
pub fn judge_written_out(
    reader: &mut ApproximationReader,
    items: &[ListItem],
    span: Span,
) -> Option<()> {
    let printed = parts(items, reader.source())?;
    let all = expected::partial_quotients(&reader.work, &printed);
    settle(reader, items, span, &printed, all)
}

fn settle(
    reader: &mut ApproximationReader,
    items: &[ListItem],
    span: Span,
    printed: &[Pair],
    all: Vec<Expected>,
) -> Option<()> {
    let wrong = |expected: &Expected| -> Vec<usize> {
        (0..printed.len())
            .filter(|at| !same(&printed[*at], &expected.pairs[*at]))
            .collect()
    };
    let best = all
        .into_iter()
        .min_by_key(|expected| wrong(expected).len())?;
    let wrong = wrong(&best);
    let right = printed.len().checked_sub(best.free + wrong.len())?;
    let is_used = best
        .step
        .method
        .is_some_and(|method| reader.work.uses(method));
    let evidence = right + usize::from(is_used);
    let computed = best
        .pairs
        .iter()
        .map(written)
        .collect::<Vec<_>>()
        .join(", ");
    let mut opinion = match wrong[..] {
        [] if evidence >= RECOGNISED => {
            let mended = best.level.and_then(|_| reader.work.faulty_scale.take());
            let standing = mended.map_or(Standing::Clear, Standing::Mends);
            Opinion::follows(span, best.step, computed, Closeness::Agrees, standing, 0.0)
        }
        // A first number that does not fit may be no part of the list.
        [at] if evidence >= ACCUSING && at > 0 => {
            let mut opinion = fault(
                reader,
                span,
                &items[at],
                &best.pairs[at],
                best.step,
                computed,
            );
            if at + 1 < items.len() {
                let evidence =
                    "the numbers after it follow from the right one, so the copy is at fault";
                opinion
                    .finding
                    .as_mut()?
                    .lay_on(Cause::Copy, evidence.into());
            }
            opinion
        }
        _ => return None,
    };
    opinion.weight = evidence as f64;
    reader.rule(opinion);
    if let Some(level) = best.level {
        let terms: Vec<Rat> = best
            .pairs
            .iter()
            .filter_map(|pair| pair[0].over(&pair[1]))
            .collect();
        reader.work.series = Some(RecurrentTerms { terms, level, span });
    }
    Some(())
}

/// A series in which one term is wrong, and those after it follow from the wrong one.
fn built_on(reader: &mut ApproximationReader, items: &[ListItem], printed: &[Pair]) -> Option<()> {
    let level = reader.work.levels.len().checked_sub(1)?;
    let scale = recurrent::scale(reader.work.levels[level].poly());
    let terms = values(printed).filter(|terms| terms.len() > scale.len() + ACCUSING)?;
    let mut wrong = (scale.len()..terms.len())
        .filter(|at| recurrent::next(&scale, &terms[..*at]) != terms[*at]);
    // A wrong first product may as well come of a miscopied beginning.
    let at = wrong
        .next()
        .filter(|at| *at > scale.len() && wrong.next().is_none())?;
    let right = pair(&recurrent::next(&scale, &terms[..at]));
    let (span, step) = (
        extent(items),
        series_step(&reader.work.levels[level], &scale),
    );
    let mut opinion = fault(reader, span, &items[at], &right, step, written(&right));
    let evidence =
        "the terms after it are built on the wrong one, so it was in the author's own working";
    opinion
        .finding
        .as_mut()?
        .lay_on(Cause::Author, evidence.into());
    reader.rule(opinion);
    reader.work.series = Some(RecurrentTerms { terms, level, span });
    Some(())
}

fn fault(
    reader: &ApproximationReader,
    span: Span,
    item: &ListItem,
    right: &Pair,
    step: Step,
    computed: String,
) -> Opinion {
    let printed: String = item
        .parts(reader.source())
        .as_ref()
        .map(written)
        .unwrap_or_default();
    let headline = format!("{printed} should be {}", written(right));
    let edits = item.rewritten(right, reader.source());
    let slips = edits.map(|edits| Slip {
        kind: SlipKind::Figures,
        edits,
    });
    Opinion::differs(
        span,
        step,
        computed,
        headline,
        &[slips.into_iter().collect()],
    )
}

fn parts(items: &[ListItem], source: &str) -> Option<Vec<Pair>> {
    items.iter().map(|item| item.parts(source)).collect()
}

fn same(one: &Pair, other: &Pair) -> bool {
    one[1].is_zero() == other[1].is_zero() && &one[0] * &other[1] == &one[1] * &other[0]
}

fn written(pair: &Pair) -> String {
    if pair[1].is_one() {
        pair[0].to_string()
    } else {
        format!("{}/{}", pair[0], pair[1])
    }
}
