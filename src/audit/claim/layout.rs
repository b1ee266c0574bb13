//! Where the passages, the numbered items and the words of a text begin.

use crate::prose::{Event, Script, TokenKind};
use crate::source::{self, BlockKind, Document};

/// The most words of an entry in a list of exercises.
const ENTRY_WORDS: usize = 12;
/// The fewest entries of a long list.
const LONG_LIST: usize = 4;

/// Each list holds offsets, in order.
#[derive(Default)]
pub struct TextLayout {
    /// Of each passage but the first.
    openings: Vec<usize>,
    items: Vec<usize>,
    words: Vec<usize>,
}

impl TextLayout {
    pub fn of(document: &Document, script: &Script) -> TextLayout {
        let mut layout = TextLayout::default();
        for block in &document.blocks {
            match block.kind {
                BlockKind::Heading(_) => layout.openings.push(block.span.start),
                BlockKind::Item => layout.items.push(block.span.start),
                BlockKind::Paragraph | BlockKind::Row => {}
            }
            let ordinals = source::ordinals(document, block);
            layout.items.extend(ordinals.iter().map(|it| it.span.start));
        }
        let titles = script.events.iter().filter_map(|event| match event {
            Event::Example(title) => Some(title.start),
            _ => None,
        });
        layout.openings.extend(titles);
        layout.openings.sort_unstable();
        layout.items.sort_unstable();
        layout.items.dedup();
        let words = script.tokens.iter().filter(|it| it.kind == TokenKind::Word);
        layout.words.extend(words.map(|it| it.span.start));
        layout
    }

    pub fn passage(&self, offset: usize) -> usize {
        self.openings.partition_point(|start| *start <= offset)
    }

    /// How many items have begun by this offset.
    pub fn item(&self, offset: usize) -> usize {
        self.items.partition_point(|start| *start <= offset)
    }

    /// How many words come before this offset.
    pub fn words(&self, offset: usize) -> usize {
        self.words.partition_point(|start| *start < offset)
    }

    /// The words at which a passage opens and ends.
    pub fn extent(&self, passage: usize) -> [usize; 2] {
        let opening = passage.checked_sub(1).map_or(0, |at| self.openings[at]);
        [opening, self.end(passage)].map(|offset| self.words(offset))
    }

    /// Whether the offset is in an item of so few words as to be an entry in a list of exercises.
    pub fn is_listed(&self, offset: usize) -> bool {
        self.item(offset).checked_sub(1).is_some_and(|at| {
            self.is_short(at) && self.passage(self.items[at]) == self.passage(offset)
        })
    }

    /// Whether its item is one of several such in a row.
    pub fn is_in_long_list(&self, offset: usize) -> bool {
        let item = self.item(offset);
        (item.saturating_sub(LONG_LIST)..item).any(|first| {
            (first..first + LONG_LIST).all(|at| at < self.items.len() && self.is_short(at))
        })
    }

    fn is_short(&self, at: usize) -> bool {
        let start = self.items[at];
        let next = self.items.get(at + 1).copied().unwrap_or(usize::MAX);
        self.words(next.min(self.end(self.passage(start)))) <= self.words(start) + ENTRY_WORDS
    }

    fn end(&self, passage: usize) -> usize {
        self.openings.get(passage).copied().unwrap_or(usize::MAX)
    }
}
