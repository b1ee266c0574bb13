//! What the margin and the tables of errata say of each claim and each given.

use std::collections::{BTreeMap, HashMap};

use serde::Serialize;

use super::paint::{self, Paint, Painted};
use super::passages::Passage;
use super::{excerpt, plain};
use crate::audit::{Cause, Finding, Given, Verdict};
use crate::report::Checked;
use crate::report::claim::{ClaimRecord, claims, example_at};
use crate::report::correction::{self, Correction};
use crate::source::{Document, Span};

/// A claim of more bytes than this is quoted only by the terms that are at fault.
const WHOLE_LENGTH: usize = 40;

#[derive(Serialize)]
pub struct Note<'a> {
    #[serde(flatten)]
    pub claim: ClaimRecord<'a>,
    /// The verdict, or "query" or "overstated".
    standing: &'static str,
    /// Its page, article and example, in words.
    cited: Option<String>,
    is_erratum: bool,
    /// The standing under which it is listed: the editor's ruling or emendation makes an erratum.
    listed: &'static str,
    to_compare: bool,
    html: Markup,
    grounds: Vec<NoteLink>,
    witnesses: Vec<NoteLink>,
    /// The fault that a carried claim follows from.
    origin: Vec<NoteLink>,
    carriers: Vec<NoteLink>,
}

#[derive(Serialize)]
pub struct GivenNote<'a> {
    id: String,
    line: usize,
    /// "borne-out" or "given".
    standing: &'static str,
    to_compare: bool,
    method: Option<&'a str>,
    /// Markup.
    printed: String,
}

/// The lines on which equations of one standing await the printed page.
#[derive(Serialize)]
pub struct Pending {
    standing: &'static str,
    count: usize,
    links: Vec<NoteLink>,
}

#[derive(Serialize)]
struct Markup {
    printed: String,
    /// The same, but of a long claim only the terms that are at fault.
    trimmed: String,
    /// For an error of the author's or an overstated accuracy, the claim within its sentence.
    sentence: Option<String>,
    computed: Option<String>,
    headline: Option<String>,
    /// The headline, unless it only gives the reading.
    remark: Option<String>,
    explanation: String,
    /// The "for" and the "read" of an erratum, and both as a clause. There are none without a repair.
    wrong: Option<String>,
    right: Option<String>,
    reading: Option<String>,
}

#[derive(Serialize)]
struct NoteLink {
    line: usize,
    anchor: String,
}

pub fn of<'a>(
    checked: &'a Checked,
    document: &Document,
    paint: &Paint,
    subjects: &[Painted],
    passages: &[Passage],
) -> (Vec<Note<'a>>, Vec<GivenNote<'a>>) {
    let findings = &checked.audit.findings;
    let link = |span: &Span| {
        let passage = passages.partition_point(|passage| passage.start <= span.start);
        Some(NoteLink {
            line: document.line(span.start),
            anchor: match paint.owner(span.start).filter(|&it| it < findings.len()) {
                Some(index) => format!("f-{}", findings[index].id),
                None => passages.get(passage.checked_sub(1)?)?.anchor.clone(),
            },
        })
    };
    let links = |spans: &[Span]| by_line(spans.iter().filter_map(link).collect());
    let claims = claims(checked);
    let mut carriers: HashMap<&str, Vec<Span>> = HashMap::new();
    for (claim, finding) in claims.iter().zip(findings) {
        if let Some(fault) = claim.carried_from {
            carriers.entry(fault).or_default().push(finding.span);
        }
    }
    let methods = methods(checked);
    let method = |span: Span| methods.get(&example_at(checked, span)?.proposed).copied();
    let note = |((claim, finding), subject): ((ClaimRecord<'a>, &Finding), &Painted)| Note {
        standing: subject.standing,
        cited: claim.place.cited(),
        is_erratum: finding.is_erratum() || finding.verdict == Verdict::Carried,
        listed: match finding.verdict {
            Verdict::Differs => subject.standing,
            _ if finding.is_erratum() => Verdict::Differs.name(),
            _ => subject.standing,
        },
        to_compare: subject.to_compare,
        html: markup(document, &claim, finding, subject),
        grounds: links(&finding.rests_on),
        witnesses: links(&finding.witnesses),
        origin: links(finding.carried_from.as_slice()),
        carriers: links(carriers.get(claim.id).map_or(&[], Vec::as_slice)),
        claim: ClaimRecord {
            method: claim.method.or_else(|| method(finding.span)),
            ..claim
        },
    };
    let given = |(given, subject): (&Given, &Painted)| GivenNote {
        id: subject.id.clone(),
        line: subject.line,
        standing: subject.standing,
        to_compare: subject.to_compare,
        method: method(given.span),
        printed: excerpt::printed(document, given.span, &[]),
    };
    let notes = claims.into_iter().zip(findings).zip(subjects).map(note);
    let givens = checked.audit.givens.iter().zip(&subjects[findings.len()..]);
    (notes.collect(), givens.map(given).collect())
}

/// The likeliest to hold a slip come first.
pub fn pending(subjects: &[Painted]) -> Vec<Pending> {
    let group = |standing| {
        let own = subjects
            .iter()
            .filter(|it| it.to_compare && it.standing == standing);
        let links = Vec::from_iter(own.map(|subject| NoteLink {
            line: subject.line,
            anchor: format!("f-{}", subject.id),
        }));
        Pending {
            standing,
            count: links.len(),
            links: by_line(links),
        }
    };
    let groups = ["differs", "overstated", "query", "unchecked", "given"].map(group);
    groups.into_iter().filter(|it| it.count > 0).collect()
}

fn by_line(mut links: Vec<NoteLink>) -> Vec<NoteLink> {
    links.sort_by_key(|link| link.line);
    links.dedup_by_key(|link| link.line);
    links
}

/// The method that recomputed most of each example, by the place where that is proposed.
fn methods(checked: &Checked) -> HashMap<Span, &'static str> {
    let mut counts: BTreeMap<(Span, &str), usize> = BTreeMap::new();
    for finding in &checked.audit.findings {
        if let Some((example, method)) = example_at(checked, finding.span).zip(finding.method) {
            *counts.entry((example.proposed, method)).or_default() += 1;
        }
    }
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|&(_, count)| count);
    counts.into_iter().map(|(pair, _)| pair).collect()
}

fn markup(
    document: &Document,
    claim: &ClaimRecord,
    finding: &Finding,
    subject: &Painted,
) -> Markup {
    let marks = paint::marks(finding);
    let quote = |window: Span| excerpt::printed(document, window, marks);
    let printed = quote(finding.span);
    let hull = marks.iter().copied().reduce(Span::to);
    let terms = correction::terms(document, finding.span, hull.as_slice()).pop();
    let terms = terms.filter(|_| finding.span.len() > WHOLE_LENGTH && printed.contains("<math"));
    let dots = |is_cut: bool| if is_cut { "\u{2009}…\u{2009}" } else { "" };
    let trimmed = |terms: Span| {
        let before = dots(terms.start > finding.span.start);
        format!(
            "{before}{}{}",
            quote(terms),
            dots(terms.end < finding.span.end)
        )
    };
    let sides = |correction: &Correction| {
        let places = Vec::from_iter(correction.edits.iter().map(|edit| edit.span));
        let wrong = excerpt::printed(document, correction.span, &places);
        (wrong, excerpt::mended(document, correction))
    };
    let sides = Vec::from_iter(correction::corrections(document, finding).iter().map(sides));
    let joined = |side: fn(&(String, String)) -> String| {
        (!sides.is_empty()).then(|| Vec::from_iter(sides.iter().map(side)).join("; "))
    };
    let has_sentence = finding.cause == Some(Cause::Author) || subject.standing == "overstated";
    Markup {
        trimmed: terms.map_or_else(|| printed.clone(), trimmed),
        printed,
        sentence: has_sentence.then(|| quote(excerpt::sentence(document, finding.span))),
        computed: claim.computed.map(plain::set),
        headline: claim.headline.map(plain::set),
        remark: correction::remark(finding).map(plain::set),
        explanation: plain::set(&claim.explanation),
        wrong: joined(|(wrong, _)| wrong.clone()),
        right: joined(|(_, right)| match right.as_str() {
            "" => "<i>delete</i>".to_owned(),
            _ => right.clone(),
        }),
        reading: joined(|(wrong, right)| match right.as_str() {
            "" => format!(r#"delete <span class="for">{wrong}</span>"#),
            _ => format!(
                r#"for <span class="for">{wrong}</span> read <span class="read">{right}</span>"#
            ),
        }),
    }
}
