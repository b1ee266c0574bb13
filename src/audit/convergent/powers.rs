//! An equation that is a high power of x, or of 1/x, reduced modulo the equation in hand.
//!
//! Such equations nearly share some of its roots, and are put forward without their derivation.
//! They are known by their long coefficients, most of which must be exactly right.

use super::METHOD;
use crate::audit::case::{Case, Ruling, Step};
use crate::audit::figure::{self};
use crate::audit::ledger::{Entry, Equation};
use crate::audit::tracked::Tracked;
use crate::math::{Poly, Rat};
use crate::methods::factors;
use crate::notation::{Monomial, Slip, Terms};

/// The most powers that are tried in each direction.
const POWERS: usize = 24;
/// The fewest figures by which such an equation is known.
const FIGURES: usize = 16;
const DEGREES: std::ops::RangeInclusive<usize> = 4..=10;

pub fn judge(case: &Case) -> Option<Ruling> {
    let source: &Equation = case.ledger.equations.first()?;
    let (poly, degree): (&Poly, usize) = (&source.poly.right, source.degree());
    let [left, right] = case.chain.members.as_slice() else {
        return None;
    };
    if !right.is_zero() || !DEGREES.contains(&degree) || left.figures() < FIGURES {
        return None;
    }
    let terms: Terms =
        Terms::of(left, source.unknown).filter(|terms| terms.terms.len() == degree)?;
    let printed: Poly = terms.polynomial();
    let is_small = |poly: &Poly| {
        poly.coefficients()
            .iter()
            .all(|c| c.is_integer() && c.bits() < 64)
    };
    if printed.degree() + 1 != degree
        || !is_small(&printed)
        || !is_small(poly)
        || poly.coefficient(0).is_zero()
    {
        return None;
    }
    let rising = factors::reduced_powers(poly)
        .take(POWERS)
        .zip(degree as i64..);
    let falling = factors::reduced_powers(&poly.reversed())
        .take(POWERS)
        .zip(1..);
    let falling = falling.map(|(poly, power): (Poly, i64)| (poly.reversed(), -power));
    let wrong = |due: &Poly| -> Vec<&Monomial> {
        terms
            .terms
            .iter()
            .filter(|term| term.value() != due.coefficient(term.power))
            .collect()
    };
    let (due, power): (Poly, i64) = rising
        .chain(falling)
        .flat_map(|(poly, power)| [(-&poly, power), (poly, power)])
        .find(|pair| wrong(&pair.0).len() <= 1)?;
    let (unknown, line) = (source.unknown.to_string(), case.line(source.span));
    let text: String = format!("reducing {unknown}^{power} by the equation on line {line}");
    let step: Step = Step::new("division", METHOD, text, source.span);
    let computed: String = format!("{} = 0", due.show(&unknown));
    let mut tracked: Tracked<Poly> = Tracked::plain(due.clone());
    let ruling: Ruling = match wrong(&due).first() {
        None => Ruling::agrees(case.span(), step, computed, left.figures() as f64),
        Some(term) => {
            let right: Rat = due.coefficient(term.power);
            let headline: String = format!("{} should be {right}", term.value());
            let slip: Option<Slip> =
                figure::mend(&term.figure, &right.into(), case.source(), case.point());
            tracked.printed = Some((printed, case.id));
            Ruling::differs(
                case.span(),
                step,
                computed,
                headline,
                &[slip.into_iter().collect()],
            )
        }
    };
    let mut equation: Equation = Equation::new(tracked, source.unknown, case.span());
    equation.label = case.placed.label.clone();
    Some(ruling.with(Entry::Equation(equation)))
}
