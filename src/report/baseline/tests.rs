//! Baselines as version 0.1.0 wrote them: sorted by key, and without examples.

use super::*;
use crate::audit::Audit;
use crate::audit::StepKind;
use crate::source::{Span, read};

/// A text in which each claim is in brackets, after `+` if it agrees, `!` if it differs and `?` if
/// it is unchecked. The marks and the brackets are no part of the text.
fn checked(marked: &str) -> Checked {
    let (mut text, mut findings) = (String::new(), Vec::new());
    for piece in marked.split_inclusive(']') {
        let Some((before, claim)) = piece.trim_end_matches(']').split_once('[') else {
            text += piece;
            continue;
        };
        let (before, mark) = before.split_at(before.len() - 1);
        let verdict = match mark {
            "+" => Verdict::Agrees,
            "!" => Verdict::Differs,
            _ => Verdict::Unchecked,
        };
        text += before;
        let span = Span::new(text.len(), text.len() + claim.len());
        text += claim;
        let mut finding = Finding::new(span, StepKind::Root, verdict, "");
        finding.id = claim.to_owned();
        findings.push(finding);
    }
    Checked {
        path: String::new(),
        document: read(text),
        audit: Audit {
            findings,
            ..Audit::default()
        },
    }
}

fn worse(before: &str, now: &str) -> Vec<String> {
    let mut old = entries(&checked(before));
    old.sort_by_key(|entry| entry.key.clone());
    old.iter_mut().for_each(|entry| entry.example = None);
    let baseline = Baseline {
        texts: BTreeMap::from([(String::new(), old)]),
    };
    let now = checked(now);
    let flagged = std::iter::zip(baseline.compare("", &now).worse, now.audit.findings);
    flagged
        .filter(|pair| pair.0)
        .map(|pair| pair.1.id)
        .collect()
}

#[test]
fn a_fault_is_not_excused_by_its_like_elsewhere() {
    let before = "+[a] ![two] +[b] +[c] +[three] +[d]";
    assert_eq!(
        worse(before, "+[a] +[three] +[b] +[c] ![two] +[d]"),
        ["two"]
    );
    assert_eq!(worse("![two] +[two]", "+[two] ![two]"), ["two"]);
    assert_eq!(worse("![two] +[three]", "+[three] ![two]"), ["two"]);
}

#[test]
fn a_lost_agreement_is_found_among_other_edits() {
    let before = "+[a] +[y = 12] +[z = 345] +[d]";
    assert_eq!(worse(before, "+[a] +[y = 12.0] ?[z = 3(] +[d]"), ["z = 3("]);
    assert_eq!(worse(before, "+[a] ?[z = 3(] +[d]"), ["z = 3("]);
    assert_eq!(worse(before, "+[e] +[w] ?[((] +[d]"), ["(("]);
}

#[test]
fn moved_work_is_no_worse() {
    let none: [&str; 0] = [];
    assert_eq!(
        worse("+[a] ![two] +[b] +[c]", "+[b] +[c] +[a] ![two]"),
        none
    );
    assert_eq!(
        worse("![x = 1.2345] +[b] +[c]", "+[b] ![x = 1.2345] +[c]"),
        none
    );
}

#[test]
fn a_release_that_finds_more_claims_or_cuts_them_otherwise_is_no_worse() {
    let before = "+[a = 1], so u, +[b = 2 = c], v, it has ![two roots], w, +[e], f";
    for now in [
        "+[a = 1], so ?[u], +[b = 2 = c], ?[v], it has ![two roots], ?[w], +[e], ?[f]",
        "+[a = 1], so ?[u], +[b = 2] = ?[c], ?[v], ![it has two roots], ?[w], +[e], f",
        "+[a = 1], so ?[u], b = 2 = c, v, it has ![two] roots, w, +[e], f",
    ] {
        assert_eq!(worse(before, now), [""; 0], "{now}");
    }
    assert_eq!(worse("![x = 12]", "![x = 123]"), ["x = 123"]);
}

#[test]
fn the_order_of_reading_is_recovered() {
    let ordered = entries(&checked("+[m] +[a] +[z] +[a] +[b]"));
    let mut sorted = ordered.clone();
    sorted.sort_by_key(|entry| entry.key.clone());
    assert_eq!(in_reading_order(&sorted), Vec::from_iter(&ordered));
    assert_eq!(in_reading_order(&ordered), Vec::from_iter(&ordered));
    assert_eq!(
        in_reading_order(&ordered[1..]),
        Vec::from_iter(&ordered[1..])
    );
}
