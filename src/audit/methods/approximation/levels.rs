//! Follows the substitutions a + p and a + 1/y, each of which adds a level to the work.

use super::CONTINUED;
use super::reader::{ApproximationReader, Equated};
use super::work::{Level, TrialPoint, proportional};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::math::{Poly, Rat};
use crate::methods::continued;
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Value};
use crate::prose::{Context, Role};

/// The most forms of one equation.
pub const FORMS: usize = 4;
/// The most substitutions in one example.
const LEVELS: usize = 32;
/// An equation with longer coefficients is not followed further.
const COEFFICIENT_BITS: u64 = 1_024;

/// `x = 2 + p` or `y = 10 + 1/z`, either way round.
pub fn substitution<'a>(
    reader: &mut ApproximationReader<'a>,
    statement: Equated<'a>,
) -> Option<()> {
    let (old, put) = put(reader, statement)?;
    let parent = reader.work.level_of(old)?;
    let names = put.names();
    let new = *names.last().filter(|_| !names.contains(&old))?;
    let known = Scope {
        letter: &|name, _| reader.work.values.get(&name).cloned().map(Value::from),
        ..Scope::EMPTY
    };
    let map = Ratio::of(put, new, &known).filter(|map| map.above.degree() == 1)?;
    let is_shift = map.below.degree() == 0 && map.above.leading().abs().is_one();
    if !is_shift && map.below != Poly::x() {
        return None;
    }
    if is_shift && parent == 0 {
        let start = TrialPoint::new(map.above.coefficient(0), None, statement.span);
        reader.work.try_at(start);
    }
    let level = &reader.work.levels[parent];
    let whole = map.above.leading();
    if !is_shift && level.is_reciprocal() && continued::is_whole_part(level.poly(), &whole) {
        let text = format!("taking the whole part of {old}");
        let step = Step::new(StepKind::Iteration, Some(CONTINUED), text, level.span);
        reader.rule(Opinion::agrees(
            statement.span,
            step,
            whole.to_string(),
            1.0,
        ));
    }
    descend(reader, statement, parent, new, map)
}

/// A text may print Lagrange's next equation without a substitution in figures. Once the method is
/// under way, it is known even with one coefficient wrong.
pub fn unannounced(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let last = reader.work.levels.last()?;
    let ([left, right], [new]) = (&statement.chain.members[..], &statement.chain.names()[..])
    else {
        return None;
    };
    let printed = Ratio::equation(left, right, *new, &Scope::EMPTY)?;
    if printed.degree() != last.poly().degree() || proportional(&printed, last.poly()) {
        return None;
    }
    let exact = |at: usize| {
        Some((
            at,
            continued::whole_between(reader.work.levels[at].poly(), &printed)?,
        ))
    };
    let nearly = || {
        let is_near = |whole: &Rat| {
            let next = continued::transformed(last.poly(), whole);
            let pairs = next.coefficients().iter().zip(printed.coefficients());
            pairs.filter(|pair| pair.0.abs() == pair.1.abs()).count() >= next.degree().max(3)
        };
        let is_new = last.is_reciprocal() && last.unknown != *new;
        let wholes = is_new.then(|| continued::whole_parts(last.poly()))?;
        Some((
            reader.work.levels.len() - 1,
            wholes.into_iter().find(is_near)?,
        ))
    };
    let mut parents = (0..reader.work.levels.len()).rev().take(FORMS);
    let (parent, whole) = parents.find_map(exact).or_else(nearly)?;
    let map = Ratio::new(Poly::new(vec![Rat::one(), whole]), Poly::x())?;
    descend(reader, statement, parent, *new, map)
}

/// The letter and the sum that is put for it, in one formula or with one word between them.
fn put<'a>(reader: &ApproximationReader<'a>, statement: Equated<'a>) -> Option<(Name, &'a Expr)> {
    let is_sum = |expr: &Expr| matches!(&expr.kind, Kind::Sum(terms) if terms.len() > 1);
    match &statement.chain.members[..] {
        [old, sum] | [sum, old] if is_sum(sum) => Some((old.name()?, sum)),
        [sum]
            if is_sum(sum)
                && Context::of(reader.script, statement.placed).role == Role::Supposed =>
        {
            let tokens = &reader.script.tokens;
            let near = tokens
                .iter()
                .skip(statement.placed.token.saturating_sub(2))
                .take(5)
                .step_by(4);
            let texts = near.map(|token| token.span.of(reader.source()).trim_matches(['_', ' ']));
            let mut names = texts.filter_map(|text| text.parse().ok().map(Name::of));
            Some((
                names.find(|name| reader.work.level_of(*name).is_some())?,
                sum,
            ))
        }
        _ => None,
    }
}

fn descend(
    reader: &mut ApproximationReader,
    statement: Equated,
    parent: usize,
    new: Name,
    map: Ratio,
) -> Option<()> {
    let old = &reader.work.levels[parent];
    let put = |poly: &Poly| poly.substituted(&map.above, &map.below);
    let whole = old.forms.iter().filter(|form| form.0.degree() > 1);
    let mut forms: Vec<(Poly, Standing)> = whole.map(|form| (put(&form.0), form.1)).collect();
    // Newton drops the highest powers of one correction before he substitutes for it.
    if old.is_shift() && old.poly().degree() > 2 {
        forms.push((put(&old.poly().truncated(3)), old.forms[0].1));
    }
    forms.truncate(FORMS);
    if forms.first()?.0.bits() > COEFFICIENT_BITS {
        return None;
    }
    if parent == 0 || reader.work.levels.len() == LEVELS {
        reader.work.series.take_if(|series| series.level > 0);
    }
    if parent == 0 && reader.work.levels.len() == LEVELS {
        reader.work.levels.truncate(1);
    }
    reader.work.values.remove(&new);
    (reader.work.levels.len() < LEVELS).then(|| {
        reader.work.levels.push(Level {
            unknown: new,
            forms,
            link: Some((parent, map)),
            value: None,
            span: statement.span,
        });
    })
}
