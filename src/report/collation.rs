//! A collation, as text or as JSON.

use serde_json::{Value, json};

use super::Checked;
use super::escape::one_line;
use crate::audit::Finding;
use crate::collate::Collation;
use crate::plural::counted;
use crate::source::Span;

const SIDES: [&str; 2] = ["a", "b"];

pub fn json(witnesses: &[Checked; 2], collation: &Collation) -> String {
    let reading = |side: usize, span: Span| {
        let Checked {
            document, audit, ..
        } = &witnesses[side];
        json!({
            "line": document.line(span.start),
            "printed": span.of(&document.text),
            "place": audit.places.at(span.start),
        })
    };
    let variants = collation.variants.iter().map(|variant| {
        let [a, b] = variant.spans;
        let right = variant.right.map(|side| SIDES[side]);
        json!({"a": reading(0, a), "b": reading(1, b), "right": right})
    });
    let shared = collation.shared.iter().map(|[a, b]| {
        json!({
            "a": reading(0, a.span),
            "b": reading(1, b.span),
            "headline": a.headline,
        })
    });
    let only = |side: usize| -> Value {
        let spans = collation.only[side].iter();
        spans.map(|span| reading(side, *span)).collect()
    };
    let all = json!({
        "version": 1,
        "variants": variants.collect::<Value>(),
        "shared": shared.collect::<Value>(),
        "only_a": only(0),
        "only_b": only(1),
    });
    format!("{all:#}\n")
}

pub fn text(witnesses: &[Checked; 2], collation: &Collation) -> String {
    let reading = |side: usize, span: Span| {
        let Checked { path, document, .. } = &witnesses[side];
        let place = format!("{}:{}:", one_line(path), document.line(span.start));
        (place, one_line(span.of(&document.text)))
    };
    let both = |spans: [Span; 2]| {
        let [(first, a), (second, b)] = [0, 1].map(|side| reading(side, spans[side]));
        let width = first.chars().count().max(second.chars().count());
        let lines = format!("  a {first:width$} {a}\n  b {second:width$} {b}\n");
        let same = a.chars().zip(b.chars()).take_while(|(x, y)| x == y).count();
        (lines, width + same + "  a  ^".len())
    };
    let mut text = String::new();
    for variant in &collation.variants {
        let (lines, column) = both(variant.spans);
        let verdict = match variant.right {
            Some(side) => format!("the mathematics bears out {}", SIDES[side]),
            None => "undecided".to_owned(),
        };
        text += &format!("variant: {verdict}\n{lines}{}^\n\n", " ".repeat(column - 1));
    }
    for [a, b] in &collation.shared {
        let lines = both([a.span, b.span]).0;
        text += &format!(
            "fault in both, so older than either: {}\n{lines}\n",
            remark(a)
        );
    }
    for (side, spans) in collation.only.iter().enumerate() {
        for (place, printed) in spans.iter().map(|span| reading(side, *span)) {
            text += &format!("only in {}: {place} {printed}\n", SIDES[side]);
        }
    }
    let decided = collation.variants.iter().filter(|it| it.right.is_some());
    text + &format!(
        "{} alike; {}, {} decided; {} in both; {} only in a, {} only in b\n",
        counted(collation.alike, "formula"),
        counted(collation.variants.len(), "variant"),
        decided.count(),
        counted(collation.shared.len(), "fault"),
        collation.only[0].len(),
        collation.only[1].len(),
    )
}

fn remark(finding: &Finding) -> String {
    one_line(finding.headline.as_ref().unwrap_or(&finding.step))
}
