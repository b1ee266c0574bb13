//! The numbers of a list, whether each opens a paragraph or they run on in lines, columns or cells:
//! `1) 13; 2) 7; 3) 1`.

use std::sync::LazyLock;

use regex::Regex;

use super::{Block, BlockKind, Document, Span, pattern};

/// A list that runs on may leave out so many numbers, if they have brackets and so cannot be answers.
const MOST_SKIPPED: u32 = 20;

#[derive(Clone, Copy, Debug)]
pub struct Ordinal {
    pub number: u32,
    pub span: Span,
}

static ORDINAL: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"\*{0,2}\(?([0-9]{1,3})(\.?\)\.?|\.)\*{0,2}[\s|]"));

/// Those of one block, in order.
pub fn ordinals(document: &Document, block: &Block) -> Vec<Ordinal> {
    let (source, mut found) = (&document.tidy, Vec::<Ordinal>::new());
    if matches!(block.kind, BlockKind::Heading(_)) {
        return found;
    }
    let mut has_bracket = false;
    for groups in ORDINAL.captures_iter(block.span.of(source)) {
        let (whole, Ok(number)) = (groups.get_match(), groups[1].parse::<u32>()) else {
            continue;
        };
        let start = block.span.start + whole.start();
        let is_gap = |c: char| c.is_whitespace() || c == '|';
        let span = Span::new(start, start + whole.as_str().trim_end_matches(is_gap).len());
        let from = found.last().map_or(block.span.start, |last| last.span.end);
        let gap = Span::new(from, start).of(source);
        let before = gap.trim_end_matches(|c: char| c.is_whitespace() || "*|".contains(c));
        let space = &gap[before.len()..];
        let is_apart = space.contains(['|', '\t']) || space.contains("   ");
        let is_after_stop = before.trim_end_matches('$').ends_with(['.', ';', ':']);
        let is_next = |last: &Ordinal| match has_bracket {
            true => last.number < number && number <= last.number + MOST_SKIPPED,
            false => number == last.number + 1,
        };
        let is_ordinal = match found.last() {
            None if matches!(before, "" | "-") => block.kind != BlockKind::Paragraph,
            None => number == 1 && is_after_stop && !space.is_empty() && is_title(before),
            Some(last) => {
                has_bracket == groups[2].contains(')')
                    && !before.is_empty()
                    && !space.is_empty()
                    && (is_apart && number > last.number || is_after_stop && is_next(last))
            }
        };
        if is_ordinal && !is_in_formula(block, span) {
            has_bracket = groups[2].contains(')');
            found.push(Ordinal { number, span });
        }
    }
    found
}

/// Whether what opens a block is as short as "Exercise 7. Page 12." and holds no formula.
fn is_title(opening: &str) -> bool {
    opening.len() <= 48 && !opening.contains(['$', '=', '\\'])
}

fn is_in_formula(block: &Block, span: Span) -> bool {
    let at = block.parts.partition_point(|it| it.span.end <= span.start);
    block
        .parts
        .get(at)
        .is_some_and(|part| part.kind.is_latex() && part.span.overlaps(span))
}
