//! A finding as `review` shows it: with its page, and the statements that bear on it.

use super::Checked;
use super::escape::one_line;
use super::text::Item;
use crate::audit::Finding;
use crate::source::Span;

/// The most statements that are shown, and the most characters of each.
const CONTEXT: usize = 8;
const QUOTED: usize = 240;

pub fn in_context(checked: &Checked, finding: &Finding) -> String {
    let (document, places) = (&checked.document, &checked.audit.places);
    let mut spans = [&[finding.span][..], &finding.rests_on, &finding.witnesses].concat();
    spans.truncate(CONTEXT);
    spans.sort_unstable();
    spans.dedup();
    let line = |span: &Span| {
        let pointer = if *span == finding.span { '>' } else { ' ' };
        let printed = one_line(span.of(&document.text));
        let printed: String = printed.chars().take(QUOTED).collect();
        format!("{pointer} {:>5} | {printed}\n", document.line(span.start))
    };
    let start = finding.span.start;
    let place = places
        .at(start)
        .cited()
        .into_iter()
        .chain(places.scan(start));
    let place: String = place.map(|it| format!("  {}\n", one_line(&it))).collect();
    let note = finding
        .note
        .iter()
        .map(|it| format!("note: {}\n", one_line(it)));
    let note: String = note.collect();
    let lines: String = spans.iter().map(line).collect();
    format!(
        "{}\n\n{place}{lines}{note}",
        Item::Claim(finding).annotated(checked)
    )
}
