//! The title of a text: `title: On Roots` in its front matter, or else its first heading.

use super::legible;
use super::paint::Paint;
use super::setter::Setter;
use crate::source::{self, Block, BlockKind, Document, front};

/// A title page sets a title over this many lines at most.
const TITLE_BLOCKS: usize = 3;
const TITLE_LENGTH: usize = 140;

/// As plain text, with no markup.
pub fn of(document: &Document) -> Option<String> {
    let named = front::words(&document.text, "title")
        .map(|title| legible::of(&source::read(format!("# {title}"))));
    let own = named.and_then(|named| plain(&named.text, &named.blocks));
    own.or_else(|| plain(&document.text, heading(&document.blocks)))
}

/// The first heading, run on to a greater one close by, as in "Elements / of / ALGEBRA".
fn heading(blocks: &[Block]) -> &[Block] {
    let level = |block: &Block| match block.kind {
        BlockKind::Heading(level) => Some(level),
        _ => None,
    };
    let Some(first) = blocks.iter().position(|block| level(block).is_some()) else {
        return &[];
    };
    let last = (blocks[first..].iter().take(TITLE_BLOCKS))
        .take_while(|block| block.span.len() < TITLE_LENGTH)
        .position(|block| level(block).is_some_and(|own| Some(own) < level(&blocks[first])));
    &blocks[first..=first + last.unwrap_or(0)]
}

/// What a reader sees of the blocks, without the marks of footnotes.
fn plain(text: &str, blocks: &[Block]) -> Option<String> {
    let paint = Paint::marking("", []);
    let set = |block: &Block| Setter::new(text, &paint, &[]).set(&block.parts);
    let html = Vec::from_iter(blocks.iter().map(set)).join(" ");
    let (mut shown, mut operands) = (String::new(), None);
    for piece in format!(">{html}").split('<') {
        let (tag, words) = piece.split_once('>').unwrap_or_default();
        operands = if tag == "msup" { Some(0) } else { operands };
        match tag {
            "sup" if words.starts_with('[') => {}
            _ if tag == "sup" || operands == Some(1) => shown.extend(words.chars().map(raised)),
            "br" => shown += &format!(" {words}"),
            _ => shown += words,
        }
        operands = operands.map(|seen| seen + usize::from(!words.is_empty()));
    }
    let entities = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&quot;", "\""),
        ("&amp;", "&"),
    ];
    let shown = entities
        .iter()
        .fold(shown, |text, (name, own)| text.replace(name, own));
    let words = Vec::from_iter(shown.split_whitespace()).join(" ");
    let title = String::from_iter(words.chars().take(TITLE_LENGTH));
    Some(title.trim_end_matches(['.', ',', ':', ';', ' ']).to_owned()).filter(|it| !it.is_empty())
}

fn raised(figure: char) -> char {
    let raised = |digit: u32| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(digit as usize);
    figure.to_digit(10).and_then(raised).unwrap_or(figure)
}
