//! Rows of signs: a chain of functions at some value of the unknown, and the count of variations.
//!
//! The chain is Sturm's, perhaps stopped early, or the derivatives of Budan and Fourier; and it
//! may be written from either end.

mod reading;

use self::reading::{SignRow, lines};
use super::Tableau;
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Standing, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::{Poly, Rat};
use crate::methods::sturm::{self, Point};
use crate::notation::{Row, Slip, SlipKind};
use crate::plural::counted;

/// The rows are a chain's only if no more than one sign in this many is wrong.
const SIGNS_PER_MISS: usize = 6;

struct FunctionChain<'a> {
    members: Vec<Poly>,
    /// The members as a fault left them, and the index of that fault.
    printed: Option<(Vec<Poly>, usize)>,
    name: &'static str,
    equation: &'a Equation,
}

pub fn judge(tableau: &Tableau) -> Option<Vec<Opinion>> {
    if !tableau.rows.iter().all(Row::is_of_signs) || !super::is_small(tableau.rows) {
        return None;
    }
    let mut best: Option<(usize, Vec<SignRow>, FunctionChain)> = None;
    // A cipher at the end of a row may be a count or a value.
    for counted in [true, false] {
        let lines = lines(tableau, counted);
        let placed = || lines.iter().filter(|line| line.point.is_some());
        let length = placed().map(|line| line.signs.len()).max()?;
        let signs: usize = placed().map(|line| line.signs.len()).sum();
        let scored = chains(tableau, length).into_iter().map(|chain| {
            let misses: usize = placed().map(|line| chain.misses(line)).sum();
            (misses, chain)
        });
        if let Some((misses, chain)) = scored.min_by_key(|pair| pair.0)
            && SIGNS_PER_MISS * misses <= signs
            && best.as_ref().is_none_or(|best| misses < best.0)
        {
            best = Some((misses, lines, chain));
        }
    }
    let (_, lines, chain) = best?;
    Some(lines.iter().map(|line| chain.rule(tableau, line)).collect())
}

/// The chains of so many members that the proposed equation, or a recent one, has.
fn chains<'a>(tableau: &Tableau<'a>, length: usize) -> Vec<FunctionChain<'a>> {
    let mut chains: Vec<FunctionChain> = Vec::new();
    let is_member = |it: &Equation| {
        it.name
            .and_then(|name| name.number())
            .is_some_and(|k| k > 0)
    };
    let recent = tableau.ledger.recent(RECENT).map(|pair| pair.1);
    let mut equations: Vec<&Equation> = recent.filter(|it| !is_member(it)).collect();
    equations.reverse();
    for equation in equations.into_iter().filter(|it| it.degree() + 1 >= length) {
        let poly = equation.poly.working();
        let mut members = sturm::chain(poly);
        members.truncate(length);
        let printed = as_printed(tableau, &members);
        let derivatives = sturm::derivatives(poly);
        let backwards = |members: &[Poly]| members.iter().rev().cloned().collect();
        let ways = [
            (members.clone(), printed, "Sturm's chain"),
            (backwards(&members), None, "Sturm's chain, from its end,"),
            (derivatives.clone(), None, "the derivatives"),
            (
                backwards(&derivatives),
                None,
                "the derivatives, from the last,",
            ),
        ];
        let whole = ways.into_iter().filter(|way| way.0.len() == length);
        chains.extend(whole.map(|(members, printed, name)| FunctionChain {
            members,
            printed,
            name,
            equation,
        }));
    }
    chains
}

/// The chain with its faulty members as the text has them, if it has any.
fn as_printed(tableau: &Tableau, members: &[Poly]) -> Option<(Vec<Poly>, usize)> {
    let mut printed = members.to_vec();
    let mut first: Option<usize> = None;
    for (_, equation) in tableau.ledger.recent(2 * members.len()) {
        let place = equation.name.and_then(|name| name.number());
        if let Some((poly, fault)) = &equation.poly.printed
            && let Some(member) = place.and_then(|place| printed.get_mut(place as usize))
        {
            (*member, first) = (poly.clone(), Some(*fault));
        }
    }
    Some((printed, first?))
}

impl FunctionChain<'_> {
    fn misses(&self, line: &SignRow) -> usize {
        let against = |members: &[Poly]| match &line.point {
            Some(point) if members.len() == line.signs.len() => {
                line.wrong(&sturm::signs(members, point)).len()
            }
            _ => 1,
        };
        let printed = self.printed.iter().map(|printed| against(&printed.0));
        printed.fold(against(&self.members), usize::min)
    }

    fn rule(&self, tableau: &Tableau, line: &SignRow) -> Opinion {
        let unchecked = |reason: &str| Opinion::unchecked(line.span, StepKind::Sturm, reason);
        let Some(point) = &line.point else {
            return unchecked("the value of the unknown for this row is not stated");
        };
        if line.signs.len() != self.members.len() {
            return unchecked("the row has not one sign for each function");
        }
        let mut due = sturm::signs(&self.members, point);
        let mut standing = Standing::Clear;
        if let Some((members, fault)) = &self.printed {
            let other = sturm::signs(members, point);
            match (line.wrong(&due).is_empty(), line.wrong(&other).is_empty()) {
                (true, false) => standing = Standing::Mends(*fault),
                (false, true) => (due, standing) = (other, Standing::BuildsOn(*fault)),
                _ => {}
            }
        }
        let wrong = line.wrong(&due);
        let count = if wrong.is_empty() {
            line.variations()
        } else {
            sturm::variations(&due)
        };
        let shown: Vec<&str> = due.iter().map(|sign| spelled(*sign)).collect();
        let computed = format!("{}, with {}", shown.join(" "), counted(count, "variation"));
        let step = self.step(tableau, point);
        let says = |count: usize| {
            line.count
                .map(|it| it.figure.value.abs() == Rat::from(count as i64))
        };
        let resign = |at: &usize| vec![Slip::new(SlipKind::Sign, line.signs[*at].1, shown[*at])];
        let mut parts: Vec<Vec<Slip>> = wrong.iter().map(resign).collect();
        if let Some(cell) = line.count.filter(|_| says(count) == Some(false)) {
            let signed = Rat::from(count as i64 * if cell.figure.minus { -1 } else { 1 });
            let slip = figure::mend(&cell.figure, &signed.into(), &tableau.document.text, ".");
            parts.push(Vec::from_iter(slip));
        }
        if parts.is_empty() {
            return Opinion::follows(line.span, step, computed, Closeness::Agrees, standing, 1.0);
        }
        let headline = match wrong.first() {
            Some(at) => format!("sign {} of the row should be {}", at + 1, shown[*at]),
            None => format!("the number of variations should be {count}"),
        };
        let mut opinion = Opinion::differs(line.span, step, computed, headline, &parts);
        if let Some(finding) = &mut opinion.finding
            && says(count) == Some(true)
            && count != line.variations()
        {
            finding.evidence = Some("the variations are counted from the right signs".into());
        }
        opinion
    }

    fn step(&self, tableau: &Tableau, point: &Point) -> Step {
        let value: String = match point {
            Point::MinusInfinity => "-∞".into(),
            Point::At(value) => value.to_string(),
            Point::PlusInfinity => "+∞".into(),
        };
        let Equation { unknown, span, .. } = self.equation;
        let line = tableau.document.line(span.start);
        let text = format!(
            "putting {unknown} = {value} in {} of the equation on line {line}",
            self.name
        );
        Step::new(StepKind::Sturm, Some("sturm"), text, *span)
    }
}

fn spelled(sign: i32) -> &'static str {
    match sign {
        0 => "0",
        1.. => "+",
        _ => "-",
    }
}
