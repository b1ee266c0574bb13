//! A finding as `review` shows it: with its page, the lines about it, and what bears on it.

use std::collections::BTreeMap;

use super::Checked;
use super::escape::one_line;
use super::text::Listed;
use crate::audit::Finding;
use crate::source::Span;

/// The most statements that are shown besides the finding.
const GROUNDS: usize = 6;
/// The most characters that are shown of a line.
const QUOTED: usize = 200;

pub fn in_context(checked: &Checked, finding: &Finding) -> String {
    let (document, places) = (&checked.document, &checked.audit.places);
    let (start, end) = (finding.span.start, finding.span.end);
    let shown = |span: Span, keeps_end: bool| {
        let words: Vec<char> = one_line(span.of(&document.text)).chars().collect();
        match words.len().saturating_sub(QUOTED) {
            0 => String::from_iter(words),
            over if keeps_end => format!("...{}", String::from_iter(&words[over..])),
            _ => format!("{}...", String::from_iter(&words[..QUOTED])),
        }
    };
    let grounds = finding
        .rests_on
        .iter()
        .chain(&finding.witnesses)
        .take(GROUNDS);
    let mut lines: BTreeMap<usize, String> =
        (grounds.map(|it| (document.line(it.start), shown(*it, false)))).collect();
    let (first, last) = (document.line(start), document.line(end));
    let has_words = |line: &usize| {
        let text = document.line_span(*line).of(&document.text);
        text.contains(char::is_alphanumeric)
    };
    let before = (1..first).rev().find(has_words);
    let after = (last + 1..=document.line(document.text.len())).find(has_words);
    for line in before.into_iter().chain(after) {
        lines.insert(line, shown(document.line_span(line), line < first));
    }
    lines.insert(first, shown(finding.span, false));

    let mut text = Listed::Claim(finding).annotated(checked) + "\n\n";
    for place in places
        .at(start)
        .cited()
        .into_iter()
        .chain(places.scan(start))
    {
        text += &format!("{}\n", one_line(&place));
    }
    for (line, words) in lines {
        let pointer = if line == first { '>' } else { ' ' };
        text += &format!("{pointer} {line:>5} | {words}\n");
    }
    let note = finding.note.as_deref().map(one_line);
    text + &note
        .map(|note| format!("note: {note}\n"))
        .unwrap_or_default()
}
