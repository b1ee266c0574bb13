//! The quartic: its resolvent cubics, its invariants, and its two quadratic factors.

use super::radicals::{
    QuantityRule, RESOLVENT, SolvedEquation, either_sign, has_resolvent, in_powers, is_free,
    printed, stretched, subjects,
};
use crate::audit::kind::StepKind;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::view::StatementView;
use crate::math::{self, BITS, Number, Poly, Rat, Real};
use crate::methods::cardano::{self, Reduced};
use crate::methods::ferrari::{Quartic, Squares};
use crate::notation::Name;

pub struct Ferrari;

const METHOD: &str = "ferrari";

type ResolventRule = fn(&Quartic) -> Poly;

/// The last two may also be printed as sextics.
const RESOLVENTS: [(&str, ResolventRule); 6] = [
    ("Ferrari's resolvent of", Quartic::ferrari),
    ("Bombelli's resolvent of", Quartic::bombelli),
    ("the reducing cubic of", Quartic::reducing),
    ("the reducing cubic of", |quartic| {
        quartic.reducing().negated()
    }),
    ("Descartes's resolvent of", Quartic::descartes),
    ("Euler's resolvent of", Quartic::euler),
];

impl Method for Ferrari {
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let candidates = |quartic: &SolvedEquation| match (
            wanted.degree,
            quartic.equation.unknown == wanted.unknown,
        ) {
            (3 | 6, false) if wanted.is_equation => resolvents(view, wanted, quartic),
            (2, true) if is_begun(view) => factors(wanted, quartic),
            _ => Vec::new(),
        };
        let mut found: Vec<Candidate> = Vec::new();
        for candidate in subjects(view, 4, METHOD).iter().flat_map(candidates) {
            if found
                .iter()
                .all(|old| old.poly.right.monic() != candidate.poly.right.monic())
            {
                found.push(candidate);
            }
        }
        found
    }

    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let quartics = subjects(view, 4, METHOD);
        let free = |letters: &str| !quartics.is_empty() && is_free(view, name, letters);
        let (doing, quantity): (&str, QuantityRule) = if free("pqrGHIJDΔ") {
            ("removing the second term of", invariant)
        } else if free("mnMN") && is_begun(view) {
            ("Ferrari's method for", |poly, letter| {
                let side = |found: Squares| {
                    if "mM".contains(letter) {
                        found.m
                    } else {
                        found.n
                    }
                };
                Some(either_sign(
                    squares(poly)?.into_iter().map(side).map(Number::from),
                ))
            })
        } else {
            return Vec::new();
        };
        quartics
            .iter()
            .flat_map(|quartic| quartic.offers(doing, |poly: &Poly| quantity(poly, name.letter)))
            .collect()
    }

    fn gives_auxiliaries(&self) -> bool {
        true
    }
}

fn is_begun(view: &StatementView) -> bool {
    has_resolvent(view, 2 * RECENT)
}

/// The resolvent that is printed, if it is one, and otherwise those that have a name.
fn resolvents(view: &StatementView, wanted: &Wanted, quartic: &SolvedEquation) -> Vec<Candidate> {
    let power = wanted.degree as u32 / 3;
    let named = |(doing, form): &(&str, ResolventRule)| {
        quartic.candidate(wanted, (RESOLVENT, doing), |poly: &Poly| {
            Some(in_powers(&form(&Quartic::of(poly)?), power))
        })
    };
    let mut found: Vec<Candidate> = RESOLVENTS
        .iter()
        .skip(if power == 2 { 4 } else { 0 })
        .filter_map(named)
        .collect();
    let Some(printed) = printed(view, wanted).map(|printed: Poly| printed.monic()) else {
        return found;
    };
    let is_printed = |found: &Candidate| found.poly.slots().any(|slot| slot.1.monic() == printed);
    if found.iter().any(is_printed) {
        found.retain(is_printed);
        return found;
    }
    let cubic: Poly = printed
        .coefficients()
        .iter()
        .step_by(power as usize)
        .cloned()
        .collect();
    let Some((by, shift)) = likeness(&quartic.equation.poly.right, &cubic) else {
        return found;
    };
    let form = |poly: &Poly| {
        let reduced = stretched(&Quartic::of(poly)?.reducing(), &by)?;
        Some(in_powers(&reduced.shifted(&-&shift), power))
    };
    quartic
        .candidate(wanted, (RESOLVENT, "forming a resolvent of"), form)
        .into_iter()
        .collect()
}

/// Every author's resolvent has the roots of the reducing cubic, multiplied by one number and
/// increased by another. Gives the two, if this cubic is such.
fn likeness(quartic: &Poly, cubic: &Poly) -> Option<(Rat, Rat)> {
    let (own, other) = (
        Reduced::of(&Quartic::of(quartic)?.reducing())?,
        Reduced::of(cubic)?,
    );
    let by = match (other.p.over(&own.p), other.q.over(&own.q)) {
        (Some(square), None) => square.nth_root(2)?,
        (_, cube) => cube?.nth_root(3)?,
    };
    (!by.is_zero() && own.p * by.pow(2) == other.p && own.q * by.pow(3) == other.q)
        .then_some((by, other.shift))
}

/// The real quadratic factors: the rational ones, or all if decimals are printed.
fn factors(wanted: &Wanted, quartic: &SolvedEquation) -> Vec<Candidate> {
    let all = |poly: &Poly| -> Option<Vec<Poly>> {
        let factor = |[b, c]: [Real; 2]| {
            (wanted.has_decimals || b.exact().and(c.exact()).is_some())
                .then(|| Poly::new(vec![c.middle(), b.middle(), Rat::one()]))
        };
        Some(
            squares(poly)?
                .into_iter()
                .flat_map(|found| found.factors)
                .filter_map(factor)
                .collect(),
        )
    };
    let how = (StepKind::Factor, "finding the quadratic factors of");
    let factors = quartic.equation.poly.each(all).into_iter();
    factors
        .map(|factor| quartic.giving(wanted, how, factor))
        .collect()
}

fn squares(poly: &Poly) -> Option<Vec<Squares>> {
    let quartic = Quartic::of(poly)?;
    let roots = math::real_roots(&quartic.ferrari(), BITS / 2);
    Some(
        roots
            .iter()
            .filter_map(|root| quartic.squares(&root.value.re, BITS))
            .collect(),
    )
}

/// As in y⁴ + py² + qy + r; in z⁴ + 6Hz² + 4Gz + …, where z is y times the first coefficient; and
/// in 4θ³ - Iθ + J.
fn invariant(poly: &Poly, letter: char) -> Option<Vec<Number>> {
    let (reduced, a) = (cardano::depressed(poly), poly.leading());
    let reducing = Quartic::of(poly)?.reducing();
    let (i, j) = (
        -reducing.coefficient(1) * a.pow(2),
        reducing.coefficient(0) * a.pow(3),
    );
    let all = match letter {
        'H' => vec![reduced.coefficient(2) * a.pow(2) * Rat::new(1, 6)],
        'G' => vec![reduced.coefficient(1) * a.pow(3) * Rat::new(1, 4)],
        'I' => vec![i],
        'J' => vec![j],
        'D' | 'Δ' => {
            let discriminant = i.pow(3) - Rat::from(27) * j.pow(2);
            vec![&discriminant * Rat::from(256), discriminant]
        }
        _ => vec![reduced.coefficient("rqp".find(letter)?)],
    };
    Some(all.into_iter().map(Number::from).collect())
}
