//! The one place where opinions of different methods on the same words are settled. The ledger finds
//! that `10p - 1 = 0` does not follow from a cubic, and Newton's method that it does, and prevails.

use crate::audit::finding::{Cause, Finding, Reason, Verdict, meeting};
use crate::audit::methods::{Force, Submission};
use crate::source::Span;

const UNDETERMINED: Option<Cause> = Some(Cause::Undetermined);

/// The opinions that stand, in order, once each method in turn has had its say.
pub fn settle(mut standing: Vec<Finding>, methods: Vec<Vec<Submission>>) -> Vec<Finding> {
    standing.sort_by_key(|it| it.span);
    for submissions in methods.into_iter().filter(|it| !it.is_empty()) {
        let (mut ousted, mut admitted) = (vec![false; standing.len()], Vec::new());
        for own in submissions {
            let rivals = || meeting(&standing, own.finding.span);
            if own.finding.reason == Some(Reason::NotAsserted) {
                // A value that is only tried can be no fault.
                rivals().for_each(|at| ousted[at] |= !standing[at].verdict.is_sound());
            } else if rivals().all(|at| prevails(&own, &standing[at])) {
                rivals().for_each(|at| ousted[at] = true);
                admitted.push(own);
            }
        }
        // An accusation that was worked from what another method has found miscopied is worth nothing.
        let is_fault = |span: &Span| {
            meeting(&standing, *span)
                .any(|at| !ousted[at] && standing[at].verdict == Verdict::Differs)
        };
        admitted.retain(|own| {
            own.force == Force::Weak
                || own.finding.verdict != Verdict::Differs
                || !own.finding.rests_on.iter().any(is_fault)
        });
        let mut ousted = ousted.into_iter();
        standing.retain(|_| ousted.next() != Some(true));
        standing.extend(admitted.into_iter().map(|own| own.finding));
        standing.sort_by_key(|it| it.span);
    }
    acquit(&mut standing);
    standing
}

fn prevails(submission: &Submission, other: &Finding) -> bool {
    let (own, is_firm) = (&submission.finding, submission.force == Force::Firm);
    let is_part = other.span.len() * 2 < own.span.len();
    match other.verdict {
        Verdict::Unchecked => true,
        _ if submission.force == Force::Weak => false,
        Verdict::Agrees | Verdict::Close if own.verdict == Verdict::Agrees => {
            is_part || (other.method.is_none() && own.span.contains(other.span))
        }
        Verdict::Agrees | Verdict::Close => is_part || (!own.verdict.is_sound() && is_firm),
        Verdict::Differs if own.verdict == Verdict::Differs => {
            is_firm || (other.cause == UNDETERMINED && own.cause != UNDETERMINED)
        }
        Verdict::Differs | Verdict::Carried => is_firm,
    }
}

/// What was carried from a fault that no longer stands follows from a sound claim.
fn acquit(findings: &mut [Finding]) {
    for at in 0..findings.len() {
        let stands =
            |fault: Span| meeting(findings, fault).any(|at| !findings[at].verdict.is_sound());
        if findings[at].carried_from.is_some_and(|span| !stands(span)) {
            (findings[at].verdict, findings[at].carried_from) = (Verdict::Agrees, None);
        }
    }
}
