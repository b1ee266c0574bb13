//! What the margin and the table of errata say of each claim.

use std::collections::HashMap;

use serde::Serialize;

use super::excerpt::Excerpt;
use super::paint::{Paint, is_erratum};
use super::passages::Passage;
use super::plain;
use crate::audit::{Cause, Finding};
use crate::report::Checked;
use crate::report::claim::{Claim, claims};
use crate::source::Span;

#[derive(Serialize)]
pub struct Note<'a> {
    #[serde(flatten)]
    pub claim: Claim<'a>,
    is_erratum: bool,
    html: Markup,
    grounds: Vec<Link>,
    witnesses: Vec<Link>,
    /// The fault that a carried claim follows from.
    origin: Vec<Link>,
    carriers: Vec<Link>,
}

#[derive(Serialize)]
struct Markup {
    printed: String,
    /// For an error of the author's, the claim within its sentence.
    sentence: Option<String>,
    computed: Option<String>,
    headline: Option<String>,
    explanation: String,
    /// The "for" and the "read" of an erratum. Without a repair there is no reading.
    wrong: Option<String>,
    right: Option<String>,
}

#[derive(Serialize)]
struct Link {
    line: usize,
    anchor: String,
}

pub fn of<'a>(checked: &'a Checked, paint: &Paint, passages: &[Passage]) -> Vec<Note<'a>> {
    let findings: &[Finding] = &checked.audit.findings;
    let link = |span: &Span| -> Option<Link> {
        let passage: usize = passages.partition_point(|passage| passage.start <= span.start);
        Some(Link {
            line: checked.document.line(span.start),
            anchor: match paint.owner(span.start) {
                Some(index) => format!("f-{}", findings[index].id),
                None => passages.get(passage.checked_sub(1)?)?.anchor.clone(),
            },
        })
    };
    let links = |spans: &[Span]| -> Vec<Link> {
        let mut links: Vec<Link> = spans.iter().filter_map(link).collect();
        links.sort_by_key(|link| link.line);
        links.dedup_by_key(|link| link.line);
        links
    };
    let claims: Vec<Claim> = claims(checked);
    let mut carriers: HashMap<&str, Vec<Span>> = HashMap::new();
    for (claim, finding) in claims.iter().zip(findings) {
        if let Some(fault) = claim.carried_from {
            carriers.entry(fault).or_default().push(finding.span);
        }
    }
    let note = |(claim, finding): (Claim<'a>, &Finding)| -> Note<'a> {
        Note {
            is_erratum: is_erratum(finding.verdict),
            html: markup(checked, &claim, finding),
            grounds: links(&finding.rests_on),
            witnesses: links(&finding.witnesses),
            origin: links(finding.carried_from.as_slice()),
            carriers: links(carriers.get(claim.id).map_or(&[], Vec::as_slice)),
            claim,
        }
    };
    claims.into_iter().zip(findings).map(note).collect()
}

fn markup(checked: &Checked, claim: &Claim, finding: &Finding) -> Markup {
    let whole = || -> Excerpt { Excerpt::whole(&checked.document, finding) };
    let narrow: Option<Excerpt> = is_erratum(finding.verdict).then(|| whole().narrowed());
    let right: Option<String> = narrow.as_ref().and_then(Excerpt::mended);
    Markup {
        printed: whole().printed(),
        sentence: (finding.cause == Some(Cause::Author))
            .then(|| Excerpt::sentence(&checked.document, finding).printed()),
        computed: claim.computed.map(plain::set),
        headline: claim.headline.map(plain::set),
        explanation: plain::set(&claim.explanation),
        wrong: narrow.filter(|_| right.is_some()).map(|own| own.printed()),
        right,
    }
}
