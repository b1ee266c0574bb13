//! A value given to a letter, against what each method yields at that step.

use super::reader::{Reader, Said};
use super::work::{Level, Point, Rule, Work, shown};
use super::{CONTINUED, FIRM, NEWTON, POSITION, RECURRENT};
use crate::audit::case::{Ruling, Standing, Step};
use crate::audit::figure::{self, Closeness};
use crate::audit::finding::Verdict;
use crate::audit::thresholds::TELLING_FIGURES;
use crate::math::{Poly, Rat, Real};
use crate::methods::{continued, false_position, newton};
use crate::notation::{Expr, Figure, Kind, Name, Scope, Slip, SlipKind, Value};
use crate::prose::{Context, Role};
use crate::source::Span;

/// A value that a method yields.
pub struct Yield {
    pub value: Real,
    pub method: &'static str,
    pub text: String,
    pub from: Span,
    pub standing: Standing,
    /// It is the very next step of the work, and not one of many that might be taken.
    pub is_next: bool,
    /// It is never printed as a decimal.
    is_exact: bool,
}

/// From this many figures a value is recognised among all the steps that might be taken.
const RECOGNISED: usize = 3;
/// How many of the latest trials are stepped from, and paired.
const STARTS: usize = 4;

/// `p = -1/36`, `x_2 = 2.1 - 0.0054 = 2.0946` or `-f(2)/f'(2) = 0.1`.
pub fn judge(reader: &mut Reader, said: Said) -> Option<()> {
    let [first, .., last] = &said.chain.members[..] else {
        return None;
    };
    let name: Option<Name> = first.name();
    let value: Rat = Scope::EMPTY
        .rational(last)
        .filter(|_| !reader.work.levels.is_empty())?;
    let working: &[Expr] = &said.chain.members[usize::from(name.is_some())..];
    let is_step = |kind: &Kind| matches!(kind, Kind::Quotient(_, below) if below.any(&is_call));
    if name.is_none() && !first.any(&is_step) {
        return None;
    }
    let level: Option<usize> = name.and_then(|name| reader.work.level_of(name));
    let figure: Option<Figure> = Figure::of(last);
    let is_root: bool = reader.work.levels[level.unwrap_or(0)]
        .poly()
        .at(&value)
        .is_zero();
    let is_start: bool = reader
        .work
        .rule
        .as_ref()
        .is_some_and(|rule| Some(rule.letter) == name)
        && level.is_none();
    let mut standing: Standing = Standing::Clear;
    let mut is_correction: bool = level.is_some_and(|level| level > 0);
    if is_start && working.len() == 1 {
        reader.tried.push(said.span);
    } else if !is_root && is_worth_trying(reader, said, level, last) {
        let fault: usize = reader.id();
        let yields: Vec<Yield> = yields(reader, level, working);
        if let Some((ruling, at)) = confirmed(reader, said, working, &value, &yields) {
            standing = ruling.standing;
            is_correction |= yields[at].is_correction() || yields[at].method == CONTINUED;
            if let Some(rule) = &mut reader.work.rule {
                rule.trusted |= yields[at].text.starts_with(FORMULA);
            }
            reader.rule(ruling);
        } else if let Some((ruling, right)) = figure
            .filter(|_| working.len() == 1)
            .and_then(|figure| accused(reader, said, &figure, &yields))
        {
            reader.rule(ruling);
            standing = Standing::BuildsOn(fault);
            if !is_correction {
                let standing: Standing = Standing::Mends(fault);
                reader.work.try_at(Point {
                    standing,
                    ..Point::new(right, None, said.span)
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
        reader.work.try_at(Point {
            standing,
            ..Point::new(value, name, said.span)
        });
    }
    Some(())
}

/// Every step that might be taken from the latest trials.
pub fn of_equation(reader: &Reader) -> Vec<Yield> {
    yields(reader, None, &[])
}

/// The values of double position from the latest trials, and its corrections in either sign.
pub fn positions(work: &Work) -> Vec<Yield> {
    let trials: Vec<&Point> = work.trials();
    let trials: &[&Point] = &trials[..trials.len().min(STARTS + 2)];
    let mut yields: Vec<Yield> = Vec::new();
    let Some(f) = work.equation() else {
        return yields;
    };
    let signs: Vec<i32> = trials
        .iter()
        .map(|trial| f.at(&trial.value).signum())
        .collect();
    for (at, a) in trials.iter().enumerate() {
        for (other, b) in trials.iter().enumerate().skip(at + 1) {
            let gap: Rat = (&a.value - &b.value).abs();
            let is_pair: bool = gap <= Rat::one() || signs[at] != signs[other];
            let correction = is_pair.then(|| false_position::correction(f, &a.value, &b.value));
            let Some(correction) = correction.flatten().filter(|c| c.abs() <= &gap + &gap) else {
                continue;
            };
            let root: Rat = &a.value + &correction;
            let text: String = format!(
                "double position from {} and {}",
                shown(&b.value),
                shown(&a.value)
            );
            let corrections = [&root - &b.value, correction]
                .into_iter()
                .flat_map(|c| [-&c, c]);
            let corrections = corrections.map(|c| (c, format!("{CORRECTION} of {text}")));
            let all = [(root, text.clone())].into_iter().chain(corrections);
            yields.extend(all.map(|(value, text)| Yield {
                is_next: at == 0 && (other == 1 || signs[0] != signs[other]) && work.uses(POSITION),
                ..Yield::new(value, POSITION, text, a)
            }));
        }
    }
    yields
}

const CORRECTION: &str = "the correction";
const FORMULA: &str = "the formula";

impl Yield {
    fn new(value: impl Into<Real>, method: &'static str, text: String, from: &Point) -> Yield {
        Yield {
            value: value.into(),
            method,
            text,
            from: from.span,
            standing: from.standing,
            is_next: false,
            is_exact: false,
        }
    }

    pub fn is_correction(&self) -> bool {
        self.text.starts_with(CORRECTION)
    }

    pub fn step(&self) -> Step {
        Step::new("iteration", Some(self.method), self.text.clone(), self.from)
    }
}

fn is_call(kind: &Kind) -> bool {
    matches!(kind, Kind::Call(..))
}

/// Most values of a text are no approximations, and are passed over before anything is computed.
fn is_worth_trying(reader: &Reader, said: Said, level: Option<usize>, last: &Expr) -> bool {
    let work: &Work = &reader.work;
    let is_whole: bool = Figure::of(last).is_some_and(|f| f.numeral().is_some() && f.places() == 0);
    let is_under_way: bool = !work.methods.is_empty() || work.rule.is_some();
    let is_chosen = || Context::of(reader.script, said.placed).role == Role::Supposed;
    match is_whole {
        true => work.uses(CONTINUED) || (is_under_way && level.is_some() && !is_chosen()),
        false => is_under_way || level.is_some() || !reader.was_found(said.span, Verdict::Agrees),
    }
}

fn yields(reader: &Reader, level: Option<usize>, working: &[Expr]) -> Vec<Yield> {
    let work: &Work = &reader.work;
    let mut yields: Vec<Yield> = level.map(|at| of_level(work, at)).unwrap_or_default();
    yields.extend(of_fraction(work, level));
    let Some(f) = work.equation().filter(|_| level.unwrap_or(0) == 0) else {
        return yields;
    };
    let latest: Option<&Point> = work.points.last();
    let by_formula = |point: &Point| {
        let rule: &Rule = work.rule.as_ref()?;
        let letter = |_: Name, _: Option<&Expr>| Some(Value::from(point.value.clone()));
        let value: Real = Scope {
            letter: &letter,
            ..Scope::EMPTY
        }
        .number(&rule.expr)?
        .real()?
        .clone();
        let line: usize = reader.line(rule.expr.span);
        let text: String = format!("{FORMULA} on line {line}, from {},", shown(&point.value));
        Some(Yield::new(value, NEWTON, text, point))
    };
    let is_shown: bool = working.iter().any(|member| member.any(&is_call));
    for point in work.trials().into_iter().take(STARTS) {
        let is_next: bool = latest.is_some_and(|latest| latest.span == point.span);
        yields.extend(by_formula(point).map(|found| Yield { is_next, ..found }));
        let is_next: bool = is_next && (is_shown || work.uses(NEWTON));
        for (correction, rule) in corrections(f, &point.value) {
            let text: String = format!("{rule} from {}", shown(&point.value));
            let mut all: Vec<(Rat, String)> = vec![(&point.value + &correction, text.clone())];
            if level.is_none() {
                all.extend(
                    [correction.clone(), -correction]
                        .map(|c| (c, format!("{CORRECTION} by {text}"))),
                );
            }
            let all = all
                .into_iter()
                .map(|(value, text)| Yield::new(value, NEWTON, text, point));
            yields.extend(all.map(|found| Yield { is_next, ..found }));
        }
    }
    yields.extend(positions(work));
    yields
}

/// The convergents, for the unknown, and the next partial quotient, for any other letter.
fn of_fraction(work: &Work, level: Option<usize>) -> Vec<Yield> {
    let at: usize = level.unwrap_or(work.levels.len() - 1);
    let from: Point = Point::new(Rat::zero(), None, work.levels[at].span);
    let found = |value: Rat, text: &str| Yield::new(value, CONTINUED, text.into(), &from);
    if !work.uses(CONTINUED) {
        return Vec::new();
    }
    if work.levels[at].is_reciprocal() {
        let wholes = continued::whole_parts(work.levels[at].poly()).into_iter();
        let wholes = wholes.map(|whole| found(whole, "taking the whole part of the root"));
        return wholes
            .map(|found| Yield {
                is_next: true,
                ..found
            })
            .collect();
    }
    let pairs = work
        .expansions()
        .iter()
        .flat_map(|root| root.convergents.iter().skip(3));
    let values = pairs.filter_map(|pair| pair[0].over(&pair[1]));
    values
        .map(|value| Yield {
            is_exact: true,
            ..found(value, "the continued fraction of the root")
        })
        .collect()
}

fn corrections(f: &Poly, at: &Rat) -> impl Iterator<Item = (Rat, &'static str)> + use<> {
    let first = newton::correction(f, at).map(|value| (value, "Newton's rule"));
    let second = newton::second_correction(f, at).filter(|_| f.degree() > 1);
    first
        .into_iter()
        .chain(second.map(|value| (value, "Newton's rule with the square kept")))
}

/// What the equation of a level gives for its unknown, and what the later levels give for it.
fn of_level(work: &Work, at: usize) -> Vec<Yield> {
    let level: &Level = &work.levels[at];
    let found = |value: Rat, method: &'static str, text: String, standing: Standing| Yield {
        standing,
        is_next: true,
        ..Yield::new(
            value,
            method,
            text,
            &Point::new(Rat::zero(), None, level.span),
        )
    };
    let mut yields: Vec<Yield> = Vec::new();
    if let Some(series) = work.series.as_ref().filter(|series| series.level == at) {
        let pairs = series
            .terms
            .windows(2)
            .flat_map(|pair| [(&pair[1], &pair[0]), (&pair[0], &pair[1])]);
        yields.extend(pairs.filter_map(|(above, below)| {
            let text: String = format!("dividing the term {above} of the series by {below}");
            Some(Yield {
                from: series.span,
                ..found(above.over(below)?, RECURRENT, text, Standing::Clear)
            })
        }));
    } else if level.is_shift() {
        for (form, standing) in &level.forms {
            let text = |rule: &str| format!("{rule} for the equation in {}", level.unknown);
            let all = corrections(form, &Rat::zero());
            yields.extend(all.map(|(value, rule)| found(value, NEWTON, text(rule), *standing)));
        }
    }
    let is_child = |child: &Level| child.link.as_ref().is_some_and(|link| link.0 == at);
    if let Some(index) = work.levels.iter().rposition(is_child)
        && let child = &work.levels[index]
        && let Some((_, map)) = &child.link
    {
        let method: &'static str = if child.is_shift() { NEWTON } else { CONTINUED };
        let stated = child.value.iter().map(|(value, standing)| {
            let text: String = format!("putting {} = {}", child.unknown, shown(value));
            found(value.clone(), method, text, *standing)
        });
        for below in stated.chain(of_level(work, index)) {
            let raised = below
                .value
                .exact()
                .and_then(|y| map.above.at(y).over(&map.below.at(y)));
            yields.extend(raised.map(|value| Yield {
                value: value.into(),
                ..below
            }));
        }
    }
    yields
}

/// The ruling, and the position of the yield that gives the value.
fn confirmed(
    reader: &Reader,
    said: Said,
    working: &[Expr],
    value: &Rat,
    yields: &[Yield],
) -> Option<(Ruling, usize)> {
    let (last, before): (&Expr, &[Expr]) = working.split_last()?;
    let places: u32 = Figure::of(last).map_or(0, |figure| figure.places());
    let figures: usize = last.figures();
    let near = |other: &Real| figure::compare_decimal(value, places, other);
    let known = |member: &Expr| reader.work.evaluate(member).map(Real::from);
    let before: Vec<Real> = before.iter().map(known).collect::<Option<_>>()?;
    let worst: Closeness = before.iter().map(near).max().unwrap_or(Closeness::Agrees);
    let fits = yields.iter().enumerate().filter_map(|(at, found)| {
        let closeness: Closeness = near(&found.value);
        let is_exact: bool = found.value.exact() == Some(value);
        let is_used: bool = reader.work.uses(found.method);
        let needed: usize = match (closeness, found.is_next) {
            (Closeness::Differs, _) => return None,
            _ if found.is_exact && !is_exact => return None,
            (Closeness::Agrees, true) if is_used || is_exact => 0,
            (Closeness::Agrees, _) if found.is_next || is_exact => RECOGNISED - 1,
            (Closeness::Agrees, _) => RECOGNISED,
            (Closeness::Close, _) if is_used => RECOGNISED + usize::from(!found.is_next),
            (Closeness::Close, _) => return None,
        };
        // A short value that is only tried falls by chance on one step or another.
        let is_chosen = || Context::of(reader.script, said.placed).role == Role::Supposed;
        (figures >= needed && (figures > RECOGNISED || is_exact || !is_chosen())).then(|| {
            (
                closeness.max(worst),
                found.standing.carries().is_some(),
                !is_exact,
                !is_used,
                at,
            )
        })
    });
    let fits: Vec<(Closeness, bool, bool, bool, usize)> = fits.collect();
    let (closeness, _, is_rounded, _, at) = *fits
        .iter()
        .min()
        .filter(|fit| fit.0 != Closeness::Differs)?;
    let found: &Yield = &yields[at];
    // A value that the wrong figure gives as well shows nothing of whose slip that was.
    let standing: Standing = match found.standing {
        Standing::Mends(_) if fits.iter().any(|fit| fit.1) => Standing::Clear,
        standing => standing,
    };
    let is_plain: bool = before
        .iter()
        .all(|member| member.exact() == found.value.exact() || member.exact() == Some(value));
    let is_firm: bool =
        is_plain && (!is_rounded || found.is_next || reader.work.uses(found.method));
    let weight: f64 = if is_firm {
        (figures + usize::from(found.is_next)) as f64
    } else {
        1.0
    };
    let computed: String = if places > 0 {
        found.value.rounded(places + 1)
    } else {
        value.to_string()
    };
    Some((
        Ruling::follows(
            said.span,
            found.step(),
            computed,
            closeness,
            standing,
            weight,
        ),
        at,
    ))
}

/// A value is wrong if the text's formula was applied to a stated start and gives another, or if
/// it is long and one slip from the next step of a method in use. The right value comes with it.
fn accused(
    reader: &Reader,
    said: Said,
    figure: &Figure,
    yields: &[Yield],
) -> Option<(Ruling, Rat)> {
    let work: &Work = &reader.work;
    let context: Context = Context::of(reader.script, said.placed);
    let start: Option<&Point> = work.points.last();
    let is_applied = |found: &Yield| {
        let follows = |start: &Point| {
            reader
                .said(said.index.saturating_sub(1))
                .is_some_and(|before| before.span == start.span)
        };
        let is_of = |rule: &Rule| {
            rule.trusted
                && start.is_some_and(|start| start.name == Some(rule.letter) && follows(start))
        };
        found.text.starts_with(FORMULA)
            && said.chain.members[0].name() == Some(work.levels[0].unknown)
            && context.role == Role::Derived
            && work.rule.as_ref().is_some_and(is_of)
    };
    let is_true = |root: &Real| figure::compare(figure, root) != Closeness::Differs;
    let mut next = yields
        .iter()
        .filter(|found| found.is_next && found.standing.carries().is_none());
    next.find_map(|found| {
        let is_telling: bool = work.uses(found.method)
            && figure.figures() + 1 >= TELLING_FIGURES
            && found.method != RECURRENT
            && context.asserts();
        if !(is_applied(found) || is_telling) || work.roots().iter().any(is_true) {
            return None;
        }
        let margin: Rat = Rat::pow10(1 - figure.places() as i32);
        if figure.places() > 0 && figure::within(&figure.value, &margin, &found.value) {
            return None;
        }
        let slip: Slip = figure::mend(figure, &found.value, reader.source(), ".")
            .filter(|slip| slip.kind != SlipKind::Figures || is_applied(found))?;
        let computed: String = figure::shown(figure, &found.value);
        let headline: String = format!("this approximation should be {computed}");
        let mut ruling: Ruling =
            Ruling::differs(said.span, found.step(), computed, headline, &[vec![slip]]);
        ruling.weight = if is_applied(found) { FIRM } else { 0.0 };
        let unit: Rat = Rat::pow10(figure.places() as i32);
        let right: Rat = match figure.places() {
            0 => found.value.middle(),
            _ => (found.value.middle() * &unit).round().over(&unit)?,
        };
        Some((ruling, right))
    })
}
