//! Judges the equations that come of putting a + p or a + 1/y, whole or with powers of p neglected.

use super::levels::{self, FORMS};
use super::reader::{Reader, Said};
use super::work::{Level, proportional, shown};
use super::{CONTINUED, FIRM, NEWTON, approximants};
use crate::audit::case::{Doubt, Ruling, Standing, Step};
use crate::audit::figure::{self, Closeness};
use crate::audit::finding::Verdict;
use crate::math::{Poly, Rat, Real};
use crate::notation::{Expr, Monomial, Name, Ratio, Scope, Slip, SlipKind, Terms, neighbours};
use crate::prose::{Context, Role};

/// Further from its substitution, an equation that does not fit may be another one.
const WORKING_BYTES: usize = 800;

/// An equation in the letter of a substitution.
pub fn equation(reader: &mut Reader, said: Said) -> Option<()> {
    let members: &[Expr] = &said.chain.members;
    let names: Vec<Name> = said.chain.names();
    let is_value = |member: &Expr| member.name().is_some();
    if members.len() < 2 || members.first().is_some_and(is_value) || names.len() > 2 {
        return None;
    }
    levels::unannounced(reader, said);
    let named: Option<Vec<usize>> = names
        .iter()
        .map(|name| reader.work.level_of(*name))
        .collect();
    let at: usize = named?.into_iter().max().filter(|at| *at > 0)?;
    let level: &Level = &reader.work.levels[at];
    let printed: Vec<Poly> = members
        .iter()
        .map(|member| in_new_letter(reader, level, member))
        .collect::<Option<_>>()?;
    let own = members
        .iter()
        .zip(&printed)
        .filter(|pair| pair.0.names() == [level.unknown]);
    let degree: usize = own
        .map(|pair| pair.1.degree())
        .max()
        .filter(|degree| *degree > 0)?;
    let is_cut: bool = degree < level.poly().degree();
    if is_cut && !level.is_shift() {
        return None;
    }
    let cut = |poly: &Poly| poly.truncated(degree + 1);
    let links = printed.windows(2).map(|pair| cut(&(&pair[0] - &pair[1])));
    let links: Vec<Poly> = links.filter(|link| !link.is_zero()).collect();
    if links.is_empty() {
        // One term of the equation, expanded by itself.
        let is_whole: bool = printed.windows(2).all(|pair| pair[0] == pair[1]);
        let step: Step = Step {
            text: format!("the substitution on line {}", reader.line(level.span)),
            ..step(reader, level, !is_whole)
        };
        let computed: String = cut(&printed[0]).show(&level.unknown.to_string());
        reader.rule(Ruling::agrees(said.span, step, computed, 1.0));
        return Some(());
    }
    let terms: Option<Terms> = match members {
        [left, right] => Terms::equation(left, right, level.unknown),
        _ => None,
    };
    let fit = |form: &Poly| match links.iter().all(|link| proportional(link, &cut(form))) {
        true => Some(Closeness::Agrees),
        false => closeness(terms.as_ref()?, &cut(form)),
    };
    let fits = level
        .forms
        .iter()
        .filter_map(|form| Some((fit(&form.0)?, form)));
    let step: Step = step(reader, level, is_cut);
    let show = |poly: &Poly| format!("{} = 0", cut(poly).show(&level.unknown.to_string()));
    let weight: f64 = members.iter().map(Expr::figures).sum::<usize>() as f64;
    let standing: Standing;
    if let Some((closeness, form)) = fits.min_by_key(|fit| fit.0) {
        // Only the neglect of powers is known here better than to the search among exact steps.
        let weight: f64 = if is_cut { weight } else { 1.0 };
        standing = form.1;
        reader.rule(Ruling::follows(
            said.span,
            step,
            show(&form.0),
            closeness,
            standing,
            weight,
        ));
    } else if let Some((power, slip)) = misprint(reader, terms.as_ref(), &cut(level.poly()))
        && said.span.start < level.span.end + WORKING_BYTES
        && Context::of(reader.script, said.placed).role != Role::Proposed
    {
        let headline: String = match power {
            0 => "the absolute term is wrong".into(),
            1 => format!("the coefficient of {} is wrong", level.unknown),
            _ => format!("the coefficient of {}^{power} is wrong", level.unknown),
        };
        let computed: String = show(level.poly());
        let mut ruling: Ruling =
            Ruling::differs(said.span, step, computed, headline, &[vec![slip]]);
        ruling.doubt = (degree == 1 && weight <= FIRM + 1.0).then_some(Doubt::Witness);
        let fault: usize = reader.id();
        reader.rule(ruling);
        reader.work.levels[at].forms.truncate(1);
        reader.work.levels[at].forms[0].1 = Standing::Mends(fault);
        standing = Standing::BuildsOn(fault);
    } else if !is_cut || degree > 1 {
        // The letter may have begun a new example.
        return (names.len() > 1 || reader.was_found(said.span, Verdict::Differs)).then_some(());
    } else {
        let slips: Vec<Slip> = linear_slips(reader, level, members, &printed);
        if !slips.is_empty() {
            let computed: String = show(level.poly());
            let headline: String = format!("this should come to {computed}");
            let mut ruling: Ruling = Ruling::differs(said.span, step, computed, headline, &[slips]);
            ruling.doubt = Some(Doubt::Witness);
            reader.work.levels[at].forms[0].1 = Standing::Mends(reader.id());
            reader.rule(ruling);
        }
        return Some(());
    }
    if degree == 1 {
        reader.work.solved = Some((said.index + 1, reader.work.levels[at].unknown));
    }
    let forms: &mut Vec<(Poly, Standing)> = &mut reader.work.levels[at].forms;
    if let Some(link) = links.last()
        && forms.len() < FORMS
        && forms.iter().all(|form| !proportional(&form.0, link))
    {
        forms.push((link.clone(), standing));
    }
    Some(())
}

/// A member in the new letter, or in the old one with the substitution made.
fn in_new_letter(reader: &Reader, level: &Level, member: &Expr) -> Option<Poly> {
    let of = |letter: Name| Ratio::of(member, letter, &Scope::EMPTY)?.polynomial();
    let (parent, map) = level.link.as_ref()?;
    of(level.unknown).or_else(|| {
        let old: Poly = of(reader.work.levels[*parent].unknown).filter(|_| level.is_shift())?;
        Some(old.substituted(&map.above, &map.below))
    })
}

fn step(reader: &Reader, level: &Level, is_cut: bool) -> Step {
    let mut text: String = String::new();
    if let Some((parent, map)) = &level.link {
        let (old, new): (&Level, Name) = (&reader.work.levels[*parent], level.unknown);
        let [first, second] = [0, 1].map(|power| map.above.coefficient(power));
        let sign = |part: &Rat| if part.is_negative() { '-' } else { '+' };
        let put: String = match level.is_shift() {
            true => format!("{} {} {new}", shown(&first), sign(&second)),
            false => format!(
                "{} {} {}/{new}",
                shown(&second),
                sign(&first),
                shown(&first.abs())
            ),
        };
        text = format!("putting {} = {put} in the equation in {0}", old.unknown);
    }
    if is_cut {
        let text: String = format!(
            "{text}, with the higher powers of {} neglected,",
            level.unknown
        );
        return Step::new("iteration", Some(NEWTON), text, level.span);
    }
    Step::new(
        "substitution",
        level.is_reciprocal().then_some(CONTINUED),
        text,
        level.span,
    )
}

/// Each printed term with the figure that it should have, in the nearer of the two signs that the
/// equation may take. `None` unless every power is printed once.
fn compared<'t>(terms: &'t Terms, poly: &Poly) -> Option<Vec<(Closeness, &'t Monomial, Real)>> {
    let count = |power: usize| {
        terms
            .terms
            .iter()
            .filter(|term| term.power == power)
            .count()
    };
    let is_once =
        |(power, c): (usize, &Rat)| count(power) == 1 || (count(power) == 0 && c.is_zero());
    if !poly.coefficients().iter().enumerate().all(is_once) {
        return None;
    }
    let signed = |minus: bool| {
        let each = terms.terms.iter().map(|term| {
            let right: Rat = poly.coefficient(term.power);
            let right: Real = if minus != term.transposed {
                -right
            } else {
                right
            }
            .into();
            (figure::compare(&term.figure, &right), term, right)
        });
        each.collect::<Vec<_>>()
    };
    let both = [false, true].map(signed).into_iter();
    both.min_by_key(|each| {
        each.iter()
            .filter(|term| term.0 == Closeness::Differs)
            .count()
    })
}

fn closeness(terms: &Terms, poly: &Poly) -> Option<Closeness> {
    let worst: Closeness = compared(terms, poly)?.iter().map(|term| term.0).max()?;
    (worst != Closeness::Differs).then_some(worst)
}

/// Each slip that would make a linear equation right, however its terms are arranged.
fn linear_slips(reader: &Reader, level: &Level, members: &[Expr], printed: &[Poly]) -> Vec<Slip> {
    let right: Poly = level.poly().truncated(2);
    let holds = |at: usize, mended: &Expr| {
        let mut sides: Vec<Poly> = printed.to_vec();
        sides[at] = in_new_letter(reader, level, mended)?;
        let mut links = sides
            .windows(2)
            .map(|pair| (&pair[0] - &pair[1]).truncated(2));
        Some(links.all(|link| link.is_zero() || proportional(&link, &right)))
    };
    let each = members.iter().enumerate().flat_map(|(at, member)| {
        neighbours(member, reader.source()).filter(move |pair| holds(at, &pair.0) == Some(true))
    });
    each.map(|pair| pair.1).collect()
}

/// The power whose coefficient alone is wrong, by one slip that no rounding would explain.
fn misprint(reader: &Reader, terms: Option<&Terms>, poly: &Poly) -> Option<(usize, Slip)> {
    let each: Vec<(Closeness, &Monomial, Real)> = compared(terms?, poly)?;
    let mut wrong = each.iter().filter(|term| term.0 == Closeness::Differs);
    let (_, term, right) = wrong.next().filter(|_| wrong.next().is_none())?;
    let others = each.iter().filter(|other| other.0 != Closeness::Differs);
    if others.map(|other| other.1.figure.figures()).sum::<usize>() < 2 {
        return None;
    }
    let slip: Slip = approximants::slip(&term.figure, right, reader.source())?;
    (slip.kind != SlipKind::Figures).then_some((term.power, slip))
}
