//! Finds the candidate that a printed polynomial fits best.

use super::PolynomialClaim;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::fit::Fit;
use crate::audit::methods::list;
use crate::audit::methods::moves::{self, Candidate, Move, Wanted};
use crate::audit::methods::opinion::{Standing, Trust};
use crate::audit::methods::thresholds::{DERIVED_MISS, EXACT};
use crate::audit::methods::tracked::Slot;
use crate::audit::methods::view::StatementView;
use crate::notation::Terms;
use crate::prose::Role;
use crate::source::Span;

/// A candidate, and how well a claim fits it.
pub struct Match {
    pub candidate: Candidate,
    pub slot: Slot,
    pub fit: Fit,
    pub standing: Standing,
}

/// The best match, and log10 of how many candidates it took. Cheap and likely ones come first.
pub fn search(
    view: &StatementView,
    claim: &PolynomialClaim,
    proposed: bool,
) -> (Option<Match>, f64) {
    let stages: [fn(&StatementView, &Wanted) -> Vec<Candidate>; 5] = [
        moves::stated,
        list::polynomials,
        moves::single,
        moves::double,
        list::far_polynomials,
    ];
    let mut best: Option<(Match, f64)> = None;
    let mut tried = 0;
    let rank = |found: &Match, tried: f64| {
        let exact = found.fit.closeness != Closeness::Differs && found.fit.digits - tried >= EXACT;
        let favour: f64 = if found.candidate.trust == Trust::Guess {
            0.0
        } else {
            EXACT
        };
        let carried: f64 = if found.standing.carries().is_some() {
            0.05
        } else {
            0.0
        };
        (
            binds(view, claim, found) || exact,
            binds(view, claim, found),
            found.fit.digits - tried + favour - carried
                + if found.fit.closeness == Closeness::Differs {
                    0.0
                } else {
                    EXACT
                },
        )
    };
    for stage in stages.iter().take(if proposed { 1 } else { stages.len() }) {
        let candidates: Vec<Candidate> = stage(view, &claim.wanted)
            .into_iter()
            .filter(|candidate| {
                candidate
                    .poly
                    .slots()
                    .any(|slot| claim.wanted.admits(slot.1))
            })
            .collect();
        tried += candidates.len();
        for found in candidates
            .into_iter()
            .filter_map(|candidate| compare(claim, candidate))
            .filter(|found| !is_spoken_for(view, claim, found))
        {
            let odds: f64 = if found.candidate.trust == Trust::Guess {
                (tried as f64).log10()
            } else {
                0.0
            };
            if best
                .as_ref()
                .is_none_or(|best| rank(&found, odds) > rank(&best.0, best.1))
            {
                best = Some((found, odds));
            }
        }
        if best.as_ref().is_some_and(|best| rank(&best.0, best.1).0) {
            break;
        }
    }
    best.map_or((None, 0.0), |best| (Some(best.0), best.1))
}

/// Where a sentence reduces two like equations, the first is only near the source of the second.
fn is_spoken_for(view: &StatementView, claim: &PolynomialClaim, found: &Match) -> bool {
    let fit_of_next = || {
        let next = view
            .ahead
            .first()
            .filter(|it| it.sentence == view.placed.sentence)?;
        let [left, right] = next.chain()?.members.as_array()?;
        let terms = Terms::equation(left, right, claim.wanted.unknown)?;
        Fit::of(&terms, &found.candidate.poly.right, found.candidate.scaling)
    };
    found.fit.closeness == Closeness::Close
        && found.candidate.is_restatement()
        && found
            .candidate
            .source
            .is_some_and(|it| it > 0 && it + 1 == view.ledger.equations.len())
        && fit_of_next().is_some_and(|it| it.closeness == Closeness::Agrees)
}

/// Whether the sentence names the step that is said to give this very equation. Then no other step
/// that happens to fit will do.
pub fn binds(view: &StatementView, claim: &PolynomialClaim, found: &Match) -> bool {
    let opening = view.opening();
    let is_said =
        |span: Span| opening.is_some_and(|first| first.statement.span.start <= span.start);
    found.candidate.trust == Trust::Stated
        && view.context.role == Role::Derived
        && !claim.wanted.has_decimals
        && found.candidate.poly.right.degree() == claim.wanted.degree
        && match found.candidate.route.as_slice() {
            [Move::Substitute(by)] => {
                is_said(by.span) && by.old != by.new && by.map.right.below.degree() == 0
            }
            [Move::Shift(_) | Move::Divide(_)] => true,
            _ => false,
        }
}

/// How the claim fits one candidate, in the slot where it fits best.
pub fn compare(claim: &PolynomialClaim, candidate: Candidate) -> Option<Match> {
    let fits: Vec<(Slot, Fit)> = candidate
        .poly
        .slots()
        .filter_map(|(slot, poly)| Some((slot, claim.fit(poly, candidate.scaling)?)))
        .collect();
    let nearest = |printed: bool| {
        fits.iter()
            .filter(|pair| (pair.0 == Slot::Printed) == printed)
            .map(|pair| pair.1.closeness)
            .min()
            .unwrap_or(Closeness::Differs)
    };
    let (_, standing) = Standing::of(
        nearest(false),
        candidate.poly.fault().map(|fault| (nearest(true), fault)),
    );
    let order = |(slot, fit): &(Slot, Fit)| {
        (
            fit.closeness,
            (-fit.digits * 10.0) as i64,
            *slot == Slot::Printed,
        )
    };
    let printed_digits: f64 = fits
        .iter()
        .find(|pair| pair.0 == Slot::Printed)
        .map_or(0.0, |pair| pair.1.digits);
    let (slot, fit) = fits.into_iter().min_by_key(order)?;
    let repeats = candidate.is_restatement() && fit.scale.is_one();
    let standing = match standing {
        Standing::BuildsOn(fault) if repeats => Standing::Repeats(fault),
        // A near miss of what the right value gives still shows that the right value was used.
        Standing::Clear if fit.digits > printed_digits + DERIVED_MISS => {
            candidate.poly.fault().map_or(standing, Standing::Mends)
        }
        _ => standing,
    };
    Some(Match {
        candidate,
        slot,
        fit,
        standing,
    })
}
