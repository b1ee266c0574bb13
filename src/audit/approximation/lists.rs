//! Lists of numbers: the terms and quotients of a recurrent series, and the partial quotients and
//! convergents of a continued fraction.

use super::printed::{Item, extent};
use super::reader::Reader;
use super::work::{Level, Series, Work, shown};
use super::{CONTINUED, RECURRENT};
use crate::audit::case::{Ruling, Standing, Step};
use crate::audit::figure::Closeness;
use crate::audit::finding::Cause;
use crate::math::{self, Poly, Rat};
use crate::methods::recurrent;
use crate::notation::{Edit, Slip, SlipKind};
use crate::source::Span;

/// A numerator and a denominator, which may be zero.
type Pair = [Rat; 2];

/// What a list should be.
struct Expected {
    pairs: Vec<Pair>,
    /// How many of them were copied from the list, and so prove nothing.
    free: usize,
    step: Step,
    /// The level whose series it is.
    level: Option<usize>,
    /// What is taken from each quotient.
    offset: Rat,
}

/// How many items must agree for a list to be recognised, and for one of the rest to be accused.
const RECOGNISED: usize = 3;
const ACCUSING: usize = 4;

pub fn judge(reader: &mut Reader, items: &[Item]) -> Option<()> {
    let source: &str = reader.source();
    if items.len() < RECOGNISED || items.iter().any(|item| item.places(source) > 0) {
        return None;
    }
    let printed: Vec<Pair> = items
        .iter()
        .map(|item| item.parts(source))
        .collect::<Option<_>>()?;
    let mut all: Vec<Expected> = series(&reader.work, &printed);
    if items.iter().any(|item| item.below.is_some()) {
        all.extend(quotients(reader, &printed));
        all.extend(convergents(&reader.work, &printed));
    } else {
        all.extend(partial_quotients(&reader.work, &printed));
    }
    settle(reader, items, extent(items), &printed, all)
        .or_else(|| built_on(reader, items, &printed))
}

/// The partial quotients of a continued fraction that is written out at `span`.
pub fn judge_written_out(reader: &mut Reader, items: &[Item], span: Span) -> Option<()> {
    let printed: Vec<Pair> = items
        .iter()
        .map(|item| item.parts(reader.source()))
        .collect::<Option<_>>()?;
    let all: Vec<Expected> = partial_quotients(&reader.work, &printed);
    settle(reader, items, span, &printed, all)
}

fn settle(
    reader: &mut Reader,
    items: &[Item],
    span: Span,
    printed: &[Pair],
    all: Vec<Expected>,
) -> Option<()> {
    let wrong = |expected: &Expected| -> Vec<usize> {
        (0..printed.len())
            .filter(|at| !same(&printed[*at], &expected.pairs[*at]))
            .collect()
    };
    let best: Expected = all
        .into_iter()
        .min_by_key(|expected| wrong(expected).len())?;
    let wrong: Vec<usize> = wrong(&best);
    let right: usize = printed.len().checked_sub(best.free + wrong.len())?;
    let is_used: bool = best
        .step
        .method
        .is_some_and(|method| reader.work.uses(method));
    let evidence: usize = right + usize::from(is_used);
    let computed: String = best
        .pairs
        .iter()
        .map(written)
        .collect::<Vec<_>>()
        .join(", ");
    let mut ruling: Ruling = match wrong[..] {
        [] if evidence >= RECOGNISED => {
            let mended = best.level.and_then(|_| reader.work.faulty_scale.take());
            let standing: Standing = mended.map_or(Standing::Clear, Standing::Mends);
            Ruling::follows(span, best.step, computed, Closeness::Agrees, standing, 0.0)
        }
        // A first number that does not fit may be no part of the list.
        [at] if evidence >= ACCUSING && at > 0 => {
            let mut ruling: Ruling = fault(
                reader,
                span,
                &items[at],
                &best.pairs[at],
                best.step,
                computed,
            );
            if at + 1 < items.len() {
                let evidence: &str =
                    "the numbers after it follow from the right one, so the copy is at fault";
                ruling
                    .finding
                    .as_mut()?
                    .lay_on(Cause::Copy, evidence.into());
            }
            ruling
        }
        _ => return None,
    };
    ruling.weight = evidence as f64;
    reader.rule(ruling);
    reader.work.offset = best.offset;
    if let Some(level) = best.level {
        let terms: Vec<Rat> = best
            .pairs
            .iter()
            .filter_map(|pair| pair[0].over(&pair[1]))
            .collect();
        reader.work.series = Some(Series { terms, level, span });
    }
    Some(())
}

/// A series in which one term is wrong, and those after it follow from the wrong one.
fn built_on(reader: &mut Reader, items: &[Item], printed: &[Pair]) -> Option<()> {
    let level: usize = reader.work.levels.len().checked_sub(1)?;
    let scale: Vec<Rat> = recurrent::scale(reader.work.levels[level].poly());
    let terms: Vec<Rat> = values(printed).filter(|terms| terms.len() > scale.len() + ACCUSING)?;
    let mut wrong = (scale.len()..terms.len())
        .filter(|at| recurrent::next(&scale, &terms[..*at]) != terms[*at]);
    // A wrong first product may as well come of a miscopied beginning.
    let at: usize = wrong
        .next()
        .filter(|at| *at > scale.len() && wrong.next().is_none())?;
    let right: Pair = pair(&recurrent::next(&scale, &terms[..at]));
    let (span, step): (Span, Step) = (
        extent(items),
        series_step(&reader.work.levels[level], &scale),
    );
    let mut ruling: Ruling = fault(reader, span, &items[at], &right, step, written(&right));
    let evidence: &str =
        "the terms after it are built on the wrong one, so it was in the author's own working";
    ruling
        .finding
        .as_mut()?
        .lay_on(Cause::Author, evidence.into());
    reader.rule(ruling);
    reader.work.series = Some(Series { terms, level, span });
    Some(())
}

fn fault(
    reader: &Reader,
    span: Span,
    item: &Item,
    right: &Pair,
    step: Step,
    computed: String,
) -> Ruling {
    let printed: String = item
        .parts(reader.source())
        .as_ref()
        .map(written)
        .unwrap_or_default();
    let headline: String = format!("{printed} should be {}", written(right));
    let edits: Option<Vec<Edit>> = item.rewritten(right, reader.source());
    let slips = edits.map(|edits| Slip {
        kind: SlipKind::Figures,
        edits,
    });
    Ruling::differs(
        span,
        step,
        computed,
        headline,
        &[slips.into_iter().collect()],
    )
}

/// The series for the greatest root and for the least, rerun from the first terms and from the last.
fn series(work: &Work, printed: &[Pair]) -> Vec<Expected> {
    let mut all: Vec<Expected> = Vec::new();
    let (Some(level), Some(terms)) = (work.levels.last(), values(printed)) else {
        return all;
    };
    let f: &Poly = level.poly();
    if terms.len() < f.degree() + 2 || f.coefficient(0).is_zero() || terms.iter().all(Rat::is_zero)
    {
        return all;
    }
    let scales: [Vec<Rat>; 2] = [recurrent::scale(f), recurrent::scale(&f.reversed())];
    let backwards: Vec<Rat> = terms.iter().rev().cloned().collect();
    for (scale, inverse) in [(&scales[0], &scales[1]), (&scales[1], &scales[0])] {
        let follows = |at: usize| recurrent::next(scale, &terms[..at]) == terms[at];
        // One wrong term cannot spoil both ends of a list that is long enough to accuse it.
        if !(f.degree()..terms.len()).any(follows) && !work.uses(RECURRENT) {
            continue;
        }
        let rerun = |scale: &[Rat], terms: &[Rat]| {
            recurrent::series(scale, &terms[..f.degree()], terms.len())
        };
        let forward: Vec<Pair> = rerun(scale, &terms).iter().map(pair).collect();
        let backward: Vec<Pair> = rerun(inverse, &backwards).iter().rev().map(pair).collect();
        all.extend([forward, backward].map(|pairs| Expected {
            free: f.degree(),
            level: Some(work.levels.len() - 1),
            ..Expected::new(pairs, series_step(level, scale))
        }));
    }
    all
}

/// Each term over the one before it or after it, perhaps less one whole number throughout.
fn quotients(reader: &Reader, printed: &[Pair]) -> Vec<Expected> {
    let mut all: Vec<Expected> = Vec::new();
    let Some(series) = &reader.work.series else {
        return all;
    };
    let scale: Vec<Rat> = recurrent::scale(reader.work.levels[series.level].poly());
    let terms: Vec<Rat> = recurrent::series(
        &scale,
        &series.terms,
        series.terms.len().max(printed.len() + scale.len()) + 1,
    );
    let text: String = format!(
        "dividing the terms of the series on line {}",
        reader.line(series.span)
    );
    for window in terms.windows(printed.len() + 1) {
        for (above, below) in [(1, 0), (0, 1)] {
            let pairs: Vec<Pair> = window
                .windows(2)
                .map(|two| [two[above].clone(), two[below].clone()])
                .collect();
            let gap = |at: usize| {
                Some(pairs[at][0].over(&pairs[at][1])? - printed[at][0].over(&printed[at][1])?)
            };
            let mut gaps = (0..printed.len()).rev().take(2).filter_map(gap);
            let Some(offset) = gaps.find(Rat::is_integer) else {
                continue;
            };
            let less = pairs
                .iter()
                .map(|pair| [&pair[0] - &(&offset * &pair[1]), pair[1].clone()]);
            let text: String = if offset.is_zero() {
                text.clone()
            } else {
                format!("{text}, and taking away {offset},")
            };
            let step: Step = Step::new("iteration", Some(RECURRENT), text, series.span);
            let expected: Expected = Expected::new(less.collect(), step);
            all.push(Expected {
                free: usize::from(!offset.is_zero()),
                offset,
                ..expected
            });
        }
    }
    all
}

fn partial_quotients(work: &Work, printed: &[Pair]) -> Vec<Expected> {
    let is_natural = |pair: &Pair| pair[0].is_positive();
    if !printed[1..].iter().all(is_natural) || !may_expand(work, &printed[0][0]) {
        return Vec::new();
    }
    let lists = work
        .expansions()
        .iter()
        .filter_map(|root| root.quotients.get(..printed.len()));
    // Small quotients agree by chance, unless the method is plainly in use.
    let free: usize = if work.levels.iter().any(Level::is_reciprocal) {
        0
    } else {
        2
    };
    lists
        .map(|list| Expected {
            free,
            ..Expected::new(list.iter().map(pair).collect(), expansion_step(work))
        })
        .collect()
}

fn convergents(work: &Work, printed: &[Pair]) -> Vec<Expected> {
    let middle: &Pair = &printed[printed.len() / 2];
    if !middle[0]
        .over(&middle[1])
        .is_some_and(|value| may_expand(work, &value.abs().floor()))
    {
        return Vec::new();
    }
    let sign: Rat = Rat::from(i64::from(middle[0].signum()));
    let signed = |list: &[Pair]| {
        list.iter()
            .map(|pair| [&pair[0] * &sign, pair[1].clone()])
            .collect()
    };
    let lists = work
        .expansions()
        .iter()
        .flat_map(|root| root.convergents.windows(printed.len()));
    lists
        .map(|list| Expected::new(signed(list), expansion_step(work)))
        .collect()
}

/// Whether the roots are worth expanding, for a fraction with this whole part.
fn may_expand(work: &Work, whole: &Rat) -> bool {
    let next: Rat = whole + &Rat::one();
    let is_root = |f: &Poly| math::count_real(f, Some(whole), Some(&next)) > 0;
    work.levels.iter().any(Level::is_reciprocal) || work.equation().is_some_and(is_root)
}

impl Expected {
    fn new(pairs: Vec<Pair>, step: Step) -> Expected {
        Expected {
            pairs,
            free: 0,
            step,
            level: None,
            offset: Rat::zero(),
        }
    }
}

fn series_step(level: &Level, scale: &[Rat]) -> Step {
    let scale: Vec<String> = scale.iter().map(shown).collect();
    let text: String = format!("the scale of relation {}", scale.join(", "));
    Step::new("series", Some(RECURRENT), text, level.span)
}

fn expansion_step(work: &Work) -> Step {
    Step::new(
        "iteration",
        Some(CONTINUED),
        "the continued fraction of the root",
        work.levels[0].span,
    )
}

fn same(one: &Pair, other: &Pair) -> bool {
    one[1].is_zero() == other[1].is_zero() && &one[0] * &other[1] == &one[1] * &other[0]
}

fn values(printed: &[Pair]) -> Option<Vec<Rat>> {
    printed.iter().map(|pair| pair[0].over(&pair[1])).collect()
}

fn pair(value: &Rat) -> Pair {
    [value.numer(), value.denom()]
}

fn written(pair: &Pair) -> String {
    if pair[1].is_one() {
        pair[0].to_string()
    } else {
        format!("{}/{}", pair[0], pair[1])
    }
}
