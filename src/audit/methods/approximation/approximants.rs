//! A value given to a letter, against what each method yields at that step.

use super::reader::{ApproximationReader, Equated};
use super::work::{Refinement, TrialPoint};
use super::yields::{Sort, Yield, is_call, yields};
use super::{CONTINUED, FIRM, NEWTON, RECURRENT};
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::opinion::{Opinion, Standing};
use crate::math::{Rat, Real};
use crate::notation::{Expr, Figure, Kind, Scope, Slip, SlipKind};
use crate::prose::{Context, Role};

/// How well a yield gives a value. The least is the best.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Nearness {
    closeness: Closeness,
    is_carried: bool,
    /// The statement nowhere has its exact value.
    is_rounded: bool,
    /// Its method has confirmed nothing yet.
    is_unused: bool,
    /// Its position among the yields.
    at: usize,
}

/// From this many figures a value is recognised among all the steps that might be taken.
const RECOGNISED: usize = 3;
/// From this many, one slip from the next step is a fault.
const TELLING: usize = 4;

/// `p = -1/36`, `x_2 = 2.1 - 0.0054 = 2.0946` or `-f(2)/f'(2) = 0.1`.
pub fn judge(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let [first, .., last] = &statement.chain.members[..] else {
        return None;
    };
    let name = first.name();
    let value = Scope::EMPTY
        .rational(last)
        .filter(|_| !reader.work.levels.is_empty())?;
    let working = &statement.chain.members[usize::from(name.is_some())..];
    let is_step = |kind: &Kind| matches!(kind, Kind::Quotient(_, below) if below.any(&is_call));
    if name.is_none() && !first.any(&is_step) {
        // `c + h = 2.0946` is the start of the next step.
        if !first.any(&is_call) && first.names().len() > 1 && reader.work.evaluate(first).is_some()
        {
            reader
                .work
                .mention(TrialPoint::new(value, None, statement.span));
        }
        return None;
    }
    let level = name.and_then(|name| reader.work.level_of(name));
    let figure = Figure::of(last);
    let is_root = reader.work.levels[level.unwrap_or(0)]
        .poly()
        .at(&value)
        .is_zero();
    let is_start = reader
        .work
        .rule
        .as_ref()
        .is_some_and(|rule| Some(rule.letter) == name)
        && level.is_none();
    let mut standing = Standing::Clear;
    let mut is_correction = level.is_some_and(|level| level > 0);
    if is_start && working.len() == 1 {
        reader.tried.push(statement.span);
    } else if !is_root && is_worth_trying(reader, statement, level, last) {
        let fault = reader.id();
        let yields = yields(reader, level, working);
        if let Some((opinion, found)) = confirmed(reader, statement, working, &value, &yields) {
            standing = opinion.standing;
            is_correction |= found.sort == Sort::Correction || found.method == CONTINUED;
            if let Some(rule) = &mut reader.work.rule {
                rule.trusted |= found.sort == Sort::ByFormula;
            }
            reader.rule(opinion);
        } else if let Some((opinion, right)) = figure
            .filter(|_| working.len() == 1)
            .and_then(|figure| accused(reader, statement, &figure, &yields))
        {
            reader.rule(opinion);
            standing = Standing::BuildsOn(fault);
            if !is_correction {
                let standing = Standing::Mends(fault);
                reader.work.try_at(TrialPoint {
                    standing,
                    ..TrialPoint::new(right, None, statement.span)
                });
            }
        }
    }
    if let Some(level) = level {
        reader.work.levels[level].value = Some((value.clone(), standing));
    }
    reader
        .work
        .values
        .extend(name.map(|name| (name, value.clone())));
    if !is_correction {
        reader.work.try_at(TrialPoint {
            standing,
            ..TrialPoint::new(value, name, statement.span)
        });
    }
    Some(())
}

/// The slip that turned a value into this figure, unless rough working explains its last place.
pub fn slip(figure: &Figure, value: &Real, source: &str) -> Option<Slip> {
    let margin = Rat::pow10(1 - figure.places() as i32);
    if figure.places() > 0 && figure::within(&figure.value, &margin, value) {
        return None;
    }
    figure::mend(figure, value, source, ".")
}

/// Most values of a text are no approximations, and are passed over before anything is computed.
fn is_worth_trying(
    reader: &ApproximationReader,
    statement: Equated,
    level: Option<usize>,
    last: &Expr,
) -> bool {
    let work = &reader.work;
    let is_whole = Figure::of(last).is_some_and(|f| f.numeral().is_some() && f.places() == 0);
    let is_under_way = !work.methods.is_empty() || work.rule.is_some();
    !is_whole
        || work.uses(CONTINUED)
        || (is_under_way && level.is_some() && !is_supposed(reader, statement))
}

fn is_supposed(reader: &ApproximationReader, statement: Equated) -> bool {
    Context::of(reader.script, statement.placed).role == Role::Supposed
}

/// The opinion, and the yield that gives the value.
fn confirmed<'y>(
    reader: &ApproximationReader,
    statement: Equated,
    working: &[Expr],
    value: &Rat,
    yields: &'y [Yield],
) -> Option<(Opinion, &'y Yield)> {
    let (last, before) = working.split_last()?;
    let places: u32 = Figure::of(last).map_or(0, |figure| figure.places());
    let figures = last.figures();
    let near = |other: &Real| figure::compare_decimal(value, places, other);
    let known = |member: &Expr| reader.work.evaluate(member).map(Real::from);
    let before: Vec<Real> = before.iter().map(known).collect::<Option<_>>()?;
    let worst = before.iter().map(near).max().unwrap_or(Closeness::Agrees);
    let fits = yields.iter().enumerate().filter_map(|(at, found)| {
        let closeness = near(&found.value);
        let is_exact = found.value.exact() == Some(value);
        let is_shown = is_exact || before.contains(&found.value);
        let is_used = reader.work.uses(found.method);
        let needed = match (closeness, found.is_next) {
            (Closeness::Differs, _) => return None,
            _ if found.sort == Sort::Convergent && !is_exact => return None,
            (Closeness::Agrees, true) if is_used || is_exact => 0,
            (Closeness::Agrees, _) if found.is_next || is_exact => RECOGNISED - 1,
            (Closeness::Agrees, _) => RECOGNISED,
            (Closeness::Close, _) if is_used => RECOGNISED + usize::from(!found.is_next),
            (Closeness::Close, _) => return None,
        };
        // A short value that is only tried falls by chance on one step or another.
        let is_telling = || figures > RECOGNISED || is_exact || !is_supposed(reader, statement);
        (figures >= needed && is_telling()).then(|| Nearness {
            closeness: closeness.max(worst),
            is_carried: found.standing.carries().is_some(),
            is_rounded: !is_shown,
            is_unused: !is_used,
            at,
        })
    });
    let fits: Vec<Nearness> = fits.collect();
    let best = fits
        .iter()
        .min()
        .filter(|fit| fit.closeness != Closeness::Differs)?;
    let found = &yields[best.at];
    // A value that the wrong figure gives as well shows nothing of whose slip that was.
    let standing = match found.standing {
        Standing::Mends(_) if fits.iter().any(|fit| fit.is_carried) => Standing::Clear,
        standing => standing,
    };
    let is_plain = before
        .iter()
        .all(|member| member.exact() == found.value.exact() || member.exact() == Some(value));
    let is_firm = is_plain && (!best.is_rounded || found.is_next || !best.is_unused);
    let weight: f64 = if is_firm {
        (figures + usize::from(found.is_next)) as f64
    } else {
        1.0
    };
    let computed = if places > 0 {
        found.value.rounded(places + 1)
    } else {
        value.to_string()
    };
    let opinion = Opinion::follows(
        statement.span,
        found.step(),
        computed,
        best.closeness,
        standing,
        weight,
    );
    Some((opinion, found))
}

/// A value is wrong if the text's formula was applied to a stated start and gives another, or if
/// it is long and one slip from the next step of a method in use. The right value comes with it.
fn accused(
    reader: &ApproximationReader,
    statement: Equated,
    figure: &Figure,
    yields: &[Yield],
) -> Option<(Opinion, Rat)> {
    let work = &reader.work;
    let context = Context::of(reader.script, statement.placed);
    let name = statement.chain.members[0].name();
    let start = work.points.last();
    let is_applied = |found: &Yield| {
        let follows = |start: &TrialPoint| {
            reader
                .statement(statement.index.saturating_sub(1))
                .is_some_and(|before| before.span == start.span)
        };
        let is_of = |rule: &Refinement| {
            rule.trusted
                && start.is_some_and(|start| start.name == Some(rule.letter) && follows(start))
        };
        found.sort == Sort::ByFormula
            && name == Some(work.levels[0].unknown)
            && context.role == Role::Derived
            && work.rule.as_ref().is_some_and(is_of)
    };
    let is_true = |root: &Real| figure::compare(figure, root) != Closeness::Differs;
    let mut next = yields
        .iter()
        .filter(|found| found.is_next && found.standing.carries().is_none());
    next.find_map(|found| {
        // A correction that comes straight after its linear equation can mean little else.
        let is_solved = found.method == NEWTON
            && name.is_some_and(|name| work.solved == Some((statement.index, name)));
        let is_telling = work.uses(found.method)
            && figure.figures() + usize::from(is_solved) >= TELLING
            && found.method != RECURRENT
            && context.asserts();
        if !(is_applied(found) || is_telling) || work.roots().iter().any(is_true) {
            return None;
        }
        let slip = slip(figure, &found.value, reader.source())
            .filter(|slip| slip.kind != SlipKind::Figures || is_applied(found))?;
        let computed = figure::shown(figure, &found.value);
        let headline = format!("this approximation should be {computed}");
        let mut opinion = Opinion::differs(
            statement.span,
            found.step(),
            computed,
            headline,
            &[vec![slip]],
        );
        opinion.weight = if is_applied(found) { FIRM } else { 0.0 };
        let right = match figure.places() {
            0 => found.value.middle(),
            places => found.value.middle().to_places(places),
        };
        Some((opinion, right))
    })
}
