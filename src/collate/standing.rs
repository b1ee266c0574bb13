//! What the findings of two witnesses say of a pair of formulas. Nothing is tested here.
//!
//! Where one has `2^3 = 8`, which agrees, and the other `2^3 = 6`, which differs, the first is right.

use crate::audit::{Audit, Finding, Reason, Verdict, meeting};
use crate::source::Span;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Credence {
    Refuted,
    Queried,
    /// It was tried, and nothing bears it out.
    Unsupported,
    Untried,
    /// By other statements, which a short formula may fit by chance.
    BorneOut,
    /// In itself, as arithmetic or an identity.
    True,
}

/// The side that the mathematics bears out. A slip may turn a formula into its sister, so a reading
/// that `repeats` one near it prevails only over a fault, and not over a query.
pub fn right(audits: [&Audit; 2], spans: [Span; 2], repeats: [bool; 2]) -> Option<usize> {
    let own = |side: usize| standing(audits[side], spans[side]);
    (0..2).find(|&side| match (own(side), own(1 - side)) {
        (Credence::True | Credence::BorneOut, Credence::Refuted)
        | (Credence::True, Credence::Queried | Credence::Unsupported) => true,
        (Credence::BorneOut, Credence::Queried) => !repeats[side],
        _ => false,
    })
}

/// The fault that both have. In one of them it may be only a query.
pub fn shared(audits: [&Audit; 2], spans: [Span; 2]) -> Option<[&Finding; 2]> {
    let suspect = |side: usize| {
        findings(audits[side], spans[side]).find(|it| it.verdict == Verdict::Differs || it.query)
    };
    Some([suspect(0)?, suspect(1)?]).filter(|both| both.iter().any(|it| !it.query))
}

fn findings(audit: &Audit, span: Span) -> impl Iterator<Item = &Finding> {
    meeting(&audit.findings, span).map(|at| &audit.findings[at])
}

fn standing(audit: &Audit, span: Span) -> Credence {
    let any = |test: fn(&Finding) -> bool| findings(audit, span).any(test);
    let given = (audit.givens).get(audit.givens.partition_point(|it| it.span.end <= span.start));
    let given = given.filter(|given| given.span.overlaps(span));
    if any(|it| it.is_erratum() || it.verdict == Verdict::Carried) {
        Credence::Refuted
    } else if any(|it| it.query) {
        Credence::Queried
    } else if any(|it| it.verdict == Verdict::Agrees && it.rests_on.is_empty()) {
        Credence::True
    } else if any(|it| it.verdict.is_sound()) || given.is_some_and(|given| given.borne_out) {
        Credence::BorneOut
    } else if given.is_some()
        || any(|it| matches!(it.reason, Some(Reason::NoPremises | Reason::Doubtful)))
    {
        Credence::Unsupported
    } else {
        Credence::Untried
    }
}
