//! An equation whose roots are those of an earlier one, moved or multiplied by a number that the
//! text does not name. The number is read off one coefficient, and the others must bear it out.

use super::Confirmation;
use crate::audit::case::{Case, Step};
use crate::audit::thresholds::DEEP_SOURCES;
use crate::audit::{polynomial, shape};
use crate::math::{Poly, Rat};
use crate::prose::Role;

pub fn judge(case: &Case) -> Option<Confirmation> {
    let (unknown, [left, right]) = (shape::sole_unknown(case)?, case.chain.members.as_slice())
    else {
        return None;
    };
    let own: Poly = polynomial::expand(case, left, Some(right), unknown)?.monic();
    let degree: usize = own.degree();
    // In two terms, nothing is left to bear the number out.
    let terms: usize = own.coefficients().iter().filter(|c| !c.is_zero()).count();
    if degree < 3 || terms < 3 || case.context.role != Role::Derived {
        return None;
    }
    case.ledger
        .recent(DEEP_SOURCES)
        .filter(|pair| pair.1.degree() == degree)
        .find_map(|(_, source)| {
            let from: Poly = source.poly.working().monic();
            let shift: Rat = (own.coefficient(degree - 1) - from.coefficient(degree - 1))
                * Rat::new(1, degree as i64);
            let first: usize =
                (1..=degree).find(|down| !from.coefficient(degree - down).is_zero())?;
            let stretch: Option<Rat> = own
                .coefficient(degree - first)
                .over(&from.coefficient(degree - first))
                .and_then(|power| power.nth_root(first as u32));
            let doing: String = match stretch.filter(|by| own.scaled(by).monic() == from) {
                Some(by) => format!("multiplying the roots by {by}"),
                None => (from.shifted(&shift) == own)
                    .then(|| format!("diminishing the roots by {shift}"))?,
            };
            let text: String =
                format!("{doing} in the equation on line {}", case.line(source.span));
            Some((
                Step::new("substitution", None, text, source.span),
                format!("{} = 0", own.show(&unknown.to_string())),
            ))
        })
}
