//! Binds the letters `a_k` to the series whose coefficients they quote.

use super::{BEYOND, LENGTH, implied};
use crate::audit::methods::figure;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::ledger::Named;
use crate::audit::methods::ledger::Series;
use crate::audit::methods::thresholds::{BARE_MISS, DERIVED_MISS};
use crate::audit::methods::view::StatementView;
use crate::math::Rat;
use crate::notation::{Chain, Figure, Name};
use crate::prose::Placed;

/// The highest subscript that is taken for a coefficient of a series.
const MAX_INDEX: usize = 60;
/// The most bytes between two statements of one run.
const RUN_GAP: usize = 24;

/// The series that a run of statements `a_5 = …, a_6 = …` quotes, if one opens here.
pub fn bind(view: &StatementView) -> Option<Series> {
    let first = coefficient(view.chain)?;
    let next = |placed: &Placed| coefficient(placed.chain()?);
    let mut run = vec![first];
    for (name, figure) in view.ahead.iter().map_while(next) {
        if run
            .last()
            .is_none_or(|last| last.0.letter != name.letter || last.0.index >= name.index)
        {
            break;
        }
        run.push((name, figure));
    }
    let letter = run[0].0.letter;
    let goes_on = |last: &Named| {
        last.name.letter == letter
            && last.name.index < run[0].0.index
            && last.span.end + RUN_GAP > view.span().start
    };
    if view.ledger.values.last().is_some_and(goes_on)
        && view
            .ledger
            .series
            .as_ref()
            .is_some_and(|series| series.letter == Some(letter))
    {
        return None;
    }
    let highest = run.last()?.0.number()? as usize;
    let current = view
        .ledger
        .series
        .iter()
        .filter(|series| series.terms.right.len() > highest)
        .cloned();
    let mut best: Option<(f64, Series)> = None;
    let implied = std::iter::once_with(|| implied(view, LENGTH.max(highest + BEYOND)));
    let worth = |pair: &(Name, Figure)| pair.1.figures() as f64 + 0.5;
    let most: f64 = run.iter().map(worth).sum();
    for (age, series) in current.chain(implied.flatten()).enumerate() {
        let due = |name: &Name| series.terms.right.get(name.number()? as usize);
        let read_off = run.iter().filter_map(|(name, figure)| {
            Some((figure.value.over(due(name)?)?, figure.figures() as f64))
        });
        for (scale, cost) in [(Rat::one(), 0.0), (series.scale.clone(), 0.0)]
            .into_iter()
            .chain(read_off)
        {
            let agrees = |(name, figure): &&(Name, Figure)| {
                due(name).is_some_and(|due| {
                    figure::compare(figure, &(due * &scale).into()) == Closeness::Agrees
                })
            };
            let digits =
                run.iter().filter(agrees).map(worth).sum::<f64>() - cost - 0.01 * age as f64;
            let mostly =
                3 * run.iter().filter(agrees).count() >= 2 * run.len() || digits > BARE_MISS;
            if mostly && digits > best.as_ref().map_or(DERIVED_MISS, |best| best.0) {
                best = Some((
                    digits,
                    Series {
                        letter: Some(letter),
                        scale,
                        highest,
                        ..series.clone()
                    },
                ));
            }
        }
        if best.as_ref().is_some_and(|best| best.0 >= most) {
            break;
        }
    }
    best.map(|best| best.1)
}

fn coefficient(chain: &Chain) -> Option<(Name, Figure)> {
    let [name, figure] = chain.members.as_slice() else {
        return None;
    };
    let name = name.name().filter(|name| {
        chain.is_equality()
            && name
                .number()
                .is_some_and(|index| index as usize <= MAX_INDEX)
    })?;
    Some((name, Figure::of(figure)?))
}
