//! The equation that a tableau of Horner's leaves for later claims.

use super::heads::{Opening, Origin};
use super::reading::Assignment;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::{Entry, Equation};
use crate::audit::methods::moves::Move;
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::tracked::Tracked;
use crate::math::{Poly, Rat};
use crate::methods::horner::{Sheet, Then};

/// The transformed equation, and after it the one that the text last stated, which its words go on
/// speaking of. `slip` is the index in the record of the author's first slip.
pub fn entries(
    tableau: &Tableau,
    head: &Opening,
    reading: &Assignment,
    sound: &Sheet,
    slip: Option<usize>,
) -> Vec<Entry> {
    let equations = &tableau.ledger.equations;
    let Some((poly, route)) = transformed(reading, sound, slip).filter(|_| !head.reversed) else {
        return Vec::new();
    };
    let mentioned: Equation;
    let (source, stated, unknown): (usize, &Equation, _) = match (head.origin, equations.last()) {
        (Origin::Ledger(index), Some(last)) => (index, last, equations[index].unknown),
        (Origin::Mentioned(unknown), _) if matches!(route, Move::Shift(_)) => {
            mentioned = Equation::new(
                Tracked::plain(Poly::from_descending(&sound.rows[0])),
                unknown,
                head.span,
            );
            (equations.len(), &mentioned, unknown)
        }
        _ => return Vec::new(),
    };
    let mut new = Equation::new(poly, unknown, tableau.span);
    new.kind = if matches!(route, Move::Shift(_)) {
        StepKind::Substitution
    } else {
        StepKind::Division
    };
    (new.source, new.route) = (Some(source), vec![route]);
    let first = (source == equations.len()).then(|| again(stated));
    first
        .into_iter()
        .chain([new, again(stated)])
        .map(Entry::Equation)
        .collect()
}

/// The equation with its roots diminished or divided out, as far as the table has gone.
fn transformed(
    reading: &Assignment,
    sound: &Sheet,
    slip: Option<usize>,
) -> Option<(Tracked<Poly>, Move)> {
    let (reached, pass) = reading
        .confirmed()
        .map(|(_, it)| (it.stage, it.pass))
        .max()?;
    let stages = reading.plan.stages.get(..reached)?;
    let start = Poly::from_descending(&sound.rows[0]);
    let divisor = stages
        .iter()
        .fold(Poly::constant(Rat::one()), |all, stage| {
            &all * &Poly::new(vec![-&stage.by, Rat::one()])
        });
    let (quotient, remainder) = start.div_rem(&divisor)?;
    if pass == 0 && remainder.is_zero() {
        return (quotient.degree() > 0).then(|| (Tracked::plain(quotient), Move::Divide(divisor)));
    }
    // One division by a whole number only finds a value.
    let goes_on = reached > 1 || pass > 0 || !stages.first()?.by.is_integer();
    (goes_on && stages.iter().all(|stage| stage.then == Then::Diminished)).then(|| {
        let poly = Tracked {
            printed: slip.map(|slip| (Poly::from_descending(&reading.sheet.rows[reached]), slip)),
            ..Tracked::plain(Poly::from_descending(&sound.rows[reached]))
        };
        let total = stages
            .iter()
            .fold(Rat::zero(), |sum, stage| &sum + &stage.by);
        (poly, Move::Shift(total))
    })
}

fn again(stated: &Equation) -> Equation {
    let mut copy = Equation::new(stated.poly.clone(), stated.unknown, stated.span);
    (copy.name, copy.label, copy.kind) = (stated.name, stated.label.clone(), stated.kind);
    (copy.source, copy.route) = (stated.source, stated.route.clone());
    copy
}
