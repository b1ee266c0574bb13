//! A continued fraction that is written out.

use super::lists;
use super::printed::{self, ListItem};
use super::reader::ApproximationReader;
use crate::source::Span;

/// `x = 2 + 1/(10 + 1/(1 + …))`, or the same on one level, `2 + 1/10+ 1/1+ …`. In every notation
/// the figures run a₀, 1, a₁, 1, a₂, with a plus after each quotient.
pub fn nested(reader: &mut ApproximationReader, span: Span) -> Option<()> {
    let text = span.of(reader.source());
    let body = text
        .split('=')
        .find(|member| member.matches('+').count() > 1)?;
    if reader.work.levels.is_empty() || body.matches("frac").count() + body.matches('/').count() < 2
    {
        return None;
    }
    let start = span.start + text.find(body)?;
    let moved = |at: Span| Span::new(start + at.start, start + at.end);
    let items = printed::runs(body).into_iter().flat_map(|run| run.items);
    let figures: Vec<Span> = items
        .flat_map(|item| [Some(item.above), item.below])
        .flatten()
        .map(moved)
        .collect();
    let is_unit = |at: &Span| at.of(reader.source()) == "1";
    if !figures.iter().skip(1).step_by(2).all(is_unit) || figures.len() < 5 {
        return None;
    }
    let whole = |at: &Span| ListItem {
        span: *at,
        minus: false,
        above: *at,
        below: None,
    };
    let quotients: Vec<ListItem> = figures.iter().step_by(2).map(whole).collect();
    // A value that follows is a claim of its own.
    lists::judge_written_out(
        reader,
        &quotients,
        Span::new(span.start, start + body.trim_end().len()),
    )
}
