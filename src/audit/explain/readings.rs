//! Words a repair as a table of errata would: "for 16y read 10y", in whole terms or whole numbers and in
//! the text's own notation.

use crate::audit::finding::{Finding, Verdict};
use crate::notation::{Edit, Expr, Kind, edited};
use crate::prose::Script;
use crate::source::Span;

/// A term is quoted only up to this many bytes.
const LONGEST_TERM: usize = 48;
/// The most readings that a note gives.
const MOST_READINGS: usize = 3;

/// Gives a fault that has a repair its reading for a headline.
pub fn word(finding: &mut Finding, script: &Script, source: &str) {
    if finding.verdict == Verdict::Differs && !finding.repair.is_empty() {
        // Three wrong digits in a row are one wrong number.
        finding.repair.dedup_by(|next, last| {
            let touches = last.span.end == next.span.start;
            if touches {
                *last = Edit::new(
                    last.span.to(next.span),
                    [last.text.as_str(), &next.text].concat(),
                );
            }
            touches
        });
        finding.marks = finding.repair.iter().map(|edit| edit.span).collect();
        // "The row lacks a term" says more than "for 1 read 1+1".
        let adds_term = |edit: &Edit| {
            edit.span.is_empty() && edit.text.len() > 1 && edit.text.starts_with(['+', '-'])
        };
        if !finding.repair.iter().any(adds_term)
            && let Some(headline) = headline(&finding.repair, script, source)
        {
            finding.headline = Some(headline);
        }
    }
}

fn headline(edits: &[Edit], script: &Script, source: &str) -> Option<String> {
    let mut places: Vec<Span> = Vec::new();
    // A brace that is put in or taken out makes sense only with its fellow.
    let mut open = 0;
    let closes = |edit: &Edit| {
        open += depth(&edit.text) - depth(edit.span.of(source));
        open == 0
    };
    for group in edits.split_inclusive(closes) {
        let changed = group[0].span.to(group[group.len() - 1].span);
        let place = term(changed, script).unwrap_or_else(|| number(changed, source));
        match places.last_mut() {
            Some(last) if place.start < last.end => {
                *last = Span::new(last.start.min(place.start), last.end.max(place.end))
            }
            _ => places.push(place),
        }
    }
    let mut readings = places
        .into_iter()
        .map(|place| reading(place, edits, source))
        .collect::<Option<Vec<_>>>()?;
    readings.dedup();
    let more = readings.len().saturating_sub(MOST_READINGS);
    readings.truncate(MOST_READINGS);
    readings.extend((more > 0).then(|| format!("so in {more} more")));
    Some(readings.join(", and "))
}

fn reading(place: Span, edits: &[Edit], source: &str) -> Option<String> {
    let right = edited(source, place, edits);
    let tidied = |text: &str| {
        text.replace('&', "")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    };
    let (printed, right) = (tidied(place.of(source)), tidied(&right));
    let unsigned = |sign: char| printed.strip_prefix(sign).zip(right.strip_prefix(sign));
    let (printed, right) = ['+', '-', '−']
        .into_iter()
        .find_map(unsigned)
        .unwrap_or((&printed, &right));
    let is_sound =
        |text: &str| depth(text) == 0 && !text.is_empty() && text.len() <= 2 * LONGEST_TERM;
    (is_sound(printed) && is_sound(right))
        .then(|| format!("for {} read {}", printed.trim(), right.trim()))
}

/// How many braces it leaves open.
fn depth(text: &str) -> isize {
    text.matches('{').count() as isize - text.matches('}').count() as isize
}

/// The innermost term of a statement that holds the change, with its sign, unless it is long.
fn term(changed: Span, script: &Script) -> Option<Span> {
    let at = script
        .statements
        .partition_point(|it| it.statement.span.end < changed.end);
    let placed = script.statements.get(at).filter(|it| !it.tabular)?;
    let mut spans = Vec::new();
    for member in &placed.chain()?.members {
        spans.push(member.span);
        terms(member, &mut spans);
    }
    spans.retain(|it| {
        it.start <= changed.start && changed.end <= it.end && it.len() <= LONGEST_TERM
    });
    spans.into_iter().min_by_key(|it| it.len())
}

fn terms(expr: &Expr, spans: &mut Vec<Span>) {
    match &expr.kind {
        Kind::Symbol(..) => return,
        Kind::Power(base, _) => return terms(base, spans),
        Kind::Sum(all) => spans.extend(all.iter().map(|term| term.sign_span.to(term.expr.span))),
        _ => {}
    }
    expr.children().for_each(|child| terms(child, spans));
}

/// The whole number about the change, or the fraction of which that is the denominator.
fn number(changed: Span, source: &str) -> Span {
    let is_figure = |c: char| c.is_ascii_digit() || ".·/".contains(c);
    let is_sign = changed.of(source).chars().all(|c| "+-−".contains(c));
    let after = &source[changed.end..];
    let after = if is_sign {
        after.trim_start_matches(' ')
    } else {
        after
    };
    let (before, after) = (
        source[..changed.start].trim_end_matches(is_figure),
        after.trim_start_matches(is_figure),
    );
    let numerator = before
        .strip_suffix("}{")
        .map(|it| it.trim_end_matches(is_figure));
    let fraction = numerator
        .and_then(|it| it.strip_suffix("\\frac{"))
        .zip(after.strip_prefix('}'));
    let (before, after) = fraction.unwrap_or((before, after));
    Span::new(before.len(), source.len() - after.len())
}
