//! Judges the equations that come of putting a + p or a + 1/y, whole or with powers of p neglected.

use super::levels::{self, FORMS};
use super::reader::{ApproximationReader, Equated};
use super::work::{Level, links, proportional};
use super::{CONTINUED, FIRM, NEWTON, coefficients};
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::opinion::{Opinion, Reservation, Standing, Step};
use crate::math::{Poly, Rat};
use crate::notation::{Expr, Name, Ratio, Scope, Slip, Terms, neighbours};
use crate::prose::{Context, Role};

/// Further from its substitution, an equation that does not fit may be another one.
const WORKING_BYTES: usize = 800;

/// A printed equation, in the letter of one level.
struct PrintedEquation {
    /// The position of that level.
    at: usize,
    members: Vec<Poly>,
    /// The highest power of the letter that is written.
    degree: usize,
    /// Higher powers were neglected.
    is_cut: bool,
    /// With their figures, if it has just two sides.
    terms: Option<Terms>,
}

/// An equation in the letter of a substitution.
pub fn equation(reader: &mut ApproximationReader, statement: Equated) -> Option<()> {
    let members = &statement.chain.members;
    let names = statement.chain.names();
    if members.len() < 2 || members[0].name().is_some() || names.len() > 2 {
        return None;
    }
    levels::unannounced(reader, statement);
    let printed = PrintedEquation::read(reader, members, &names)?;
    let (at, degree) = (printed.at, printed.degree);
    let links = links(&printed.members, degree);
    let Some(last) = links.last() else {
        reader.rule(expanded(reader, statement, &printed));
        return Some(());
    };
    let standing = if let Some(opinion) = confirmed(reader, statement, &printed, &links) {
        let standing = opinion.standing;
        reader.rule(opinion);
        standing
    } else if let Some(opinion) = wrong_coefficient(reader, statement, &printed) {
        reader.work.levels[at].forms.truncate(1);
        Standing::BuildsOn(accuse(reader, at, opinion))
    } else if printed.is_cut && degree == 1 {
        if let Some(opinion) = wrong_linear(reader, statement, &printed) {
            accuse(reader, at, opinion);
        }
        return Some(());
    } else {
        // The letter may have begun a new example.
        return (names.len() > 1).then_some(());
    };
    if degree == 1 {
        reader.work.solved = Some((statement.index + 1, reader.work.levels[at].unknown));
    }
    let forms = &mut reader.work.levels[at].forms;
    if forms.len() < FORMS && forms.iter().all(|form| !proportional(&form.0, last)) {
        forms.push((last.clone(), standing));
    }
    Some(())
}

impl PrintedEquation {
    fn read(
        reader: &ApproximationReader,
        members: &[Expr],
        names: &[Name],
    ) -> Option<PrintedEquation> {
        let named: Option<Vec<usize>> = names
            .iter()
            .map(|name| reader.work.level_of(*name))
            .collect();
        let at = named?.into_iter().max().filter(|at| *at > 0)?;
        let level = &reader.work.levels[at];
        let polys = members
            .iter()
            .map(|member| in_new_letter(reader, level, member));
        let polys: Vec<Poly> = polys.collect::<Option<_>>()?;
        let own = members
            .iter()
            .zip(&polys)
            .filter(|pair| pair.0.names() == [level.unknown]);
        let degree: usize = own
            .map(|pair| pair.1.degree())
            .max()
            .filter(|degree| *degree > 0)?;
        let is_cut = degree < level.poly().degree();
        (!is_cut || level.is_shift()).then(|| PrintedEquation {
            at,
            members: polys,
            degree,
            is_cut,
            terms: match members {
                [left, right] => Terms::equation(left, right, level.unknown),
                _ => None,
            },
        })
    }

    /// Without the powers that the text leaves out.
    fn cut(&self, poly: &Poly) -> Poly {
        poly.truncated(self.degree + 1)
    }

    fn show(&self, level: &Level, form: &Poly) -> String {
        format!("{} = 0", self.cut(form).show(&level.unknown.to_string()))
    }
}

/// One term of the equation, expanded by itself.
fn expanded(
    reader: &ApproximationReader,
    statement: Equated,
    printed: &PrintedEquation,
) -> Opinion {
    let level = &reader.work.levels[printed.at];
    let is_whole = printed.members.windows(2).all(|pair| pair[0] == pair[1]);
    let step = Step {
        text: format!("the substitution on line {}", reader.line(level.span)),
        ..step(reader, level, !is_whole)
    };
    let computed = printed
        .cut(&printed.members[0])
        .show(&level.unknown.to_string());
    Opinion::agrees(statement.span, step, computed, 1.0)
}

/// By the form of the level's equation that it comes nearest to.
fn confirmed(
    reader: &ApproximationReader,
    statement: Equated,
    printed: &PrintedEquation,
    links: &[Poly],
) -> Option<Opinion> {
    let level = &reader.work.levels[printed.at];
    let fit = |form: Poly| match links.iter().all(|link| proportional(link, &form)) {
        true => Some(Closeness::Agrees),
        false => coefficients::closeness(printed.terms.as_ref()?, &form),
    };
    let fits = level
        .forms
        .iter()
        .filter_map(|form| Some((fit(printed.cut(&form.0))?, form)));
    let (closeness, (form, standing)) = fits.min_by_key(|fit| fit.0)?;
    // Only the neglect of powers is known here better than to the search among exact steps.
    let weight: f64 = if printed.is_cut {
        figures(statement)
    } else {
        1.0
    };
    let (step, computed) = (
        step(reader, level, printed.is_cut),
        printed.show(level, form),
    );
    Some(Opinion::follows(
        statement.span,
        step,
        computed,
        closeness,
        *standing,
        weight,
    ))
}

fn wrong_coefficient(
    reader: &ApproximationReader,
    statement: Equated,
    printed: &PrintedEquation,
) -> Option<Opinion> {
    let level = &reader.work.levels[printed.at];
    let (power, slip) = coefficients::misprint(
        printed.terms.as_ref()?,
        &printed.cut(level.poly()),
        reader.source(),
    )?;
    if statement.span.start >= level.span.end + WORKING_BYTES
        || Context::of(reader.script, statement.placed).role == Role::Proposed
    {
        return None;
    }
    let headline = match power {
        0 => "the absolute term is wrong".into(),
        1 => format!("the coefficient of {} is wrong", level.unknown),
        _ => format!("the coefficient of {}^{power} is wrong", level.unknown),
    };
    let step = step(reader, level, printed.is_cut);
    let computed = printed.show(level, level.poly());
    let is_short = printed.degree == 1 && figures(statement) <= FIRM + 1.0;
    Some(Opinion {
        doubt: is_short.then_some(Reservation::Witness),
        ..Opinion::differs(statement.span, step, computed, headline, &[vec![slip]])
    })
}

/// A linear equation that one slip would make right, however its terms are arranged.
fn wrong_linear(
    reader: &ApproximationReader,
    statement: Equated,
    printed: &PrintedEquation,
) -> Option<Opinion> {
    let level = &reader.work.levels[printed.at];
    let right = printed.cut(level.poly());
    let holds = |at: usize, mended: &Expr| {
        let mut members = printed.members.clone();
        members[at] = in_new_letter(reader, level, mended)?;
        Some(
            links(&members, 1)
                .iter()
                .all(|link| proportional(link, &right)),
        )
    };
    let each = statement
        .chain
        .members
        .iter()
        .enumerate()
        .flat_map(|(at, member)| {
            neighbours(member, reader.source()).filter(move |pair| holds(at, &pair.0) == Some(true))
        });
    let slips: Vec<Slip> = each.map(|pair| pair.1).collect();
    if slips.is_empty() {
        return None;
    }
    let computed = printed.show(level, level.poly());
    let headline = format!("this should come to {computed}");
    Some(Opinion {
        doubt: Some(Reservation::Witness),
        ..Opinion::differs(
            statement.span,
            step(reader, level, true),
            computed,
            headline,
            &[slips],
        )
    })
}

/// Records a fault in the equation of a level, which work from the exact one will mend.
fn accuse(reader: &mut ApproximationReader, at: usize, opinion: Opinion) -> usize {
    let fault = reader.id();
    reader.rule(opinion);
    reader.work.levels[at].forms[0].1 = Standing::Mends(fault);
    fault
}

fn figures(statement: Equated) -> f64 {
    statement
        .chain
        .members
        .iter()
        .map(Expr::figures)
        .sum::<usize>() as f64
}

/// A member in the new letter, or in the old one with the substitution made.
fn in_new_letter(reader: &ApproximationReader, level: &Level, member: &Expr) -> Option<Poly> {
    let of = |letter: Name| Ratio::of(member, letter, &Scope::EMPTY)?.polynomial();
    let (parent, map) = level.link.as_ref()?;
    of(level.unknown).or_else(|| {
        let old = of(reader.work.levels[*parent].unknown).filter(|_| level.is_shift())?;
        Some(old.substituted(&map.above, &map.below))
    })
}

fn step(reader: &ApproximationReader, level: &Level, is_cut: bool) -> Step {
    let mut text = String::new();
    if let Some((parent, map)) = &level.link {
        let (old, new) = (&reader.work.levels[*parent], level.unknown);
        let [first, second] = [0, 1].map(|power| map.above.coefficient(power));
        let sign = |part: &Rat| if part.is_negative() { '-' } else { '+' };
        let put = match level.is_shift() {
            true => format!("{} {} {new}", first.written(), sign(&second)),
            false => format!(
                "{} {} {}/{new}",
                second.written(),
                sign(&first),
                first.abs().written()
            ),
        };
        text = format!("putting {} = {put} in the equation in {0}", old.unknown);
    }
    if is_cut {
        let text = format!(
            "{text}, with the higher powers of {} neglected,",
            level.unknown
        );
        return Step::new(StepKind::Iteration, Some(NEWTON), text, level.span);
    }
    Step::new(
        StepKind::Substitution,
        level.is_reciprocal().then_some(CONTINUED),
        text,
        level.span,
    )
}
