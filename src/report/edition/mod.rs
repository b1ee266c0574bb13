//! A text as a critical edition: typeset, with its claims marked in place and notes beside them.
//!
//! Every field named `html`, and every field said to be markup, is built here from escaped text
//! and checked MathML. The templates escape all the others.

mod excerpt;
mod formula;
mod latex;
mod mathml;
mod notes;
mod paint;
mod passages;
mod plain;
mod prose;
mod setter;
#[cfg(test)]
mod tests;
mod worked;

use std::collections::BTreeSet;

use serde::Serialize;

use super::Checked;
use crate::source::{Block, BlockKind, Document};
pub use notes::Note;
use paint::Paint;
use passages::Passage;

#[derive(Serialize)]
pub struct Edition<'a> {
    /// Plain text.
    pub title: String,
    /// One for each claim, in reading order.
    pub notes: Vec<Note<'a>>,
    passages: Vec<Passage>,
    methods: BTreeSet<&'a str>,
}

impl Edition<'_> {
    pub fn of(checked: &Checked) -> Edition<'_> {
        let findings = checked.audit.findings.iter();
        let paint: Paint = Paint::of(&checked.document.tidy, &checked.audit.findings);
        let passages: Vec<Passage> = passages::of(checked, &paint);
        Edition {
            title: title(&checked.document).unwrap_or_else(|| file_name(&checked.path)),
            notes: notes::of(checked, &paint, &passages),
            passages,
            methods: findings.filter_map(|finding| finding.method).collect(),
        }
    }
}

/// A title page sets a title over this many lines at most.
const TITLE_BLOCKS: usize = 3;
const TITLE_LENGTH: usize = 140;

/// The first heading, run on to a greater one close by, as in "Elements / of / ALGEBRA".
fn title(document: &Document) -> Option<String> {
    let level = |block: &Block| -> Option<u8> {
        match block.kind {
            BlockKind::Heading(level) => Some(level),
            _ => None,
        }
    };
    let first: usize = document.blocks.iter().position(|b| level(b).is_some())?;
    let blocks: &[Block] = &document.blocks[first..];
    let last: usize = (blocks.iter().take(TITLE_BLOCKS))
        .take_while(|block| block.span.len() < TITLE_LENGTH)
        .position(|block| level(block).is_some_and(|own| Some(own) < level(&blocks[0])))
        .unwrap_or(0);
    let words = blocks[..=last]
        .iter()
        .flat_map(|block| &block.parts)
        .flat_map(|part| part.span.of(&document.tidy).split_whitespace());
    let whole: String = words.collect::<Vec<&str>>().join(" ").replace('*', "");
    let title: String = whole.chars().take(TITLE_LENGTH).collect();
    Some(title.trim_end_matches(['.', ',', ':', ';', ' ']).to_owned()).filter(|t| !t.is_empty())
}

fn file_name(path: &str) -> String {
    path.rsplit(['/', '\\']).next().unwrap_or(path).to_owned()
}
