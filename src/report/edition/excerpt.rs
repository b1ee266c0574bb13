//! A claim quoted out of its place, as printed and as mended.

use super::latex::{self, Token};
use super::paint::{self, Paint};
use super::setter::Setter;
use crate::audit::Finding;
use crate::report::escape;
use crate::source::{self, Block, Document, Part, PartKind, Span};

/// A claim longer than this is quoted only about its fault.
const WHOLE_LENGTH: usize = 34;
/// A term longer than this is quoted by the group that holds the fault, so many times over.
const TERM_LENGTH: usize = 64;
const DESCENTS: usize = 3;
/// How far a sentence is quoted on either side of its claim.
const CONTEXT_LENGTH: usize = 240;

pub struct Excerpt<'a> {
    text: &'a str,
    finding: &'a Finding,
    window: Span,
    /// Whether the window starts in a formula, ends in one, and lies within one.
    starts_inside: bool,
    ends_inside: bool,
    is_formula: bool,
}

impl<'a> Excerpt<'a> {
    pub fn whole(document: &'a Document, finding: &'a Finding) -> Excerpt<'a> {
        let window: Span = finding.span;
        let first: Option<Span> = formula_at(document, window.start);
        Excerpt {
            text: &document.tidy,
            finding,
            window,
            starts_inside: first.is_some(),
            ends_inside: formula_at(document, window.end.saturating_sub(1)).is_some(),
            is_formula: first.is_some_and(|formula| formula.contains(window)),
        }
    }

    /// Only the terms that hold the fault, if the claim is a long formula.
    pub fn narrowed(mut self) -> Excerpt<'a> {
        let edits = self.finding.repair.iter().map(|edit| edit.span);
        let fault: Option<Span> = paint::marks(self.finding).chain(edits).reduce(Span::to);
        if let Some(fault) = fault.filter(|_| self.is_formula && self.window.len() > WHOLE_LENGTH) {
            self.keep_terms(fault);
            for _ in 0..DESCENTS {
                if self.window.len() > TERM_LENGTH {
                    self.keep_group(fault);
                    self.keep_terms(fault);
                }
            }
        }
        self
    }

    /// The sentence about a claim made in words, as far as it runs in words and short formulas.
    pub fn sentence(document: &'a Document, finding: &'a Finding) -> Excerpt<'a> {
        let mut excerpt: Excerpt = Excerpt::whole(document, finding);
        let (text, claim): (&str, Span) = (&document.tidy, finding.span);
        let parts: &[Part] = parts_at(document, claim.start);
        let stops = parts
            .iter()
            .filter(|p| p.kind == PartKind::Words)
            .flat_map(|part| {
                let own: &str = part.span.of(text);
                let is_stop = move |&(at, _): &(usize, &str)| {
                    own[at + 1..].trim_start().starts_with(char::is_uppercase)
                        && own[at + 1..].starts_with(char::is_whitespace)
                };
                own.match_indices(['.', ';'])
                    .filter(is_stop)
                    .map(|(at, _)| part.span.start + at + 1)
            });
        let in_words = |part: &&Part| part.kind == PartKind::Words;
        let first = parts.first().filter(in_words).map(|part| part.span.start);
        let last = parts.last().filter(in_words).map(|part| part.span.end);
        let bounds: Vec<usize> = first.into_iter().chain(stops).chain(last).collect();
        let start = bounds
            .iter()
            .rfind(|&&at| at <= claim.start && claim.start - at < CONTEXT_LENGTH);
        let end = bounds
            .iter()
            .find(|&&at| at >= claim.end && at - claim.end < CONTEXT_LENGTH);
        if !excerpt.starts_inside && !excerpt.ends_inside {
            excerpt.window = Span::new(*start.unwrap_or(&claim.start), *end.unwrap_or(&claim.end));
        }
        excerpt
    }

    pub fn printed(&self) -> String {
        let origin: usize = self.window.start;
        let marks = paint::marks(self.finding)
            .filter(|&mark| self.window.contains(mark))
            .map(|mark| Span::new(mark.start - origin, mark.end - origin));
        self.set(self.window.of(self.text), marks.collect())
    }

    /// `None` unless there is a repair, and all of it lies within the excerpt.
    pub fn mended(&self) -> Option<String> {
        let mut edits: Vec<_> = self.finding.repair.iter().collect();
        edits.sort_by_key(|edit| edit.span);
        if edits.is_empty() || !edits.iter().all(|edit| self.window.contains(edit.span)) {
            return None;
        }
        let mut text: String = String::new();
        let mut marks: Vec<Span> = Vec::new();
        let mut at: usize = self.window.start;
        for edit in edits {
            text.push_str(Span::new(at, edit.span.start).of(self.text));
            marks.push(Span::new(text.len(), text.len() + edit.text.len()));
            text.push_str(&edit.text);
            at = edit.span.end;
        }
        text.push_str(Span::new(at, self.window.end).of(self.text));
        Some(self.set(&text, marks))
    }

    fn keep_terms(&mut self, fault: Span) {
        let tokens: Vec<Token> = latex::tokens(self.text, self.window);
        let cuts = (0..tokens.len()).filter(|&at| latex::opens_term(self.text, &tokens, at));
        for cut in cuts.map(|at| tokens[at].span.start) {
            if cut < fault.start || (cut == fault.start && !fault.is_empty()) {
                self.window.start = cut;
            } else if cut >= fault.end && cut > fault.start {
                self.window.end = self.window.end.min(cut);
            }
        }
    }

    fn keep_group(&mut self, fault: Span) {
        let tokens: Vec<Token> = latex::tokens(self.text, self.window);
        let groups = tokens.split(|token| token.depth == 0);
        let mut spans = groups.filter_map(|group| Some(group.first()?.span.to(group.last()?.span)));
        self.window = spans
            .find(|span| span.contains(fault))
            .unwrap_or(self.window);
    }

    fn set(&self, own: &str, marks: Vec<Span>) -> String {
        let dots = |is_cut: bool| if is_cut { "\u{2009}…\u{2009}" } else { "" };
        let body: String = if self.is_formula {
            set_formula(own, marks)
        } else {
            self.set_words(own, marks)
        };
        let before: &str = dots(self.window.start > self.finding.span.start);
        let after: &str = dots(self.window.end < self.finding.span.end);
        format!("{before}{body}{after}")
    }

    /// Reads the excerpt as a text of its own, with the delimiters that it has cut off.
    fn set_words(&self, own: &str, marks: Vec<Span>) -> String {
        let dollar = |is_inside: bool| if is_inside { "$" } else { "" };
        let (open, close): (&str, &str) = (dollar(self.starts_inside), dollar(self.ends_inside));
        let own = own.replace(r"\(", " $").replace(r"\)", "$ ");
        let document: Document = source::read(format!("{open}{own}{close}"));
        let shifted = |mark: Span| Span::new(mark.start + open.len(), mark.end + open.len());
        let paint: Paint = Paint::marking(&document.text, marks.into_iter().map(shifted));
        let mut setter: Setter = Setter::new(&document.text, &paint, &[]);
        let set = |block: &Block| -> String {
            let mut parts: Vec<Part> = block.parts.clone();
            // A number that opens the excerpt is no ordinal.
            if let Some(first) = parts.first_mut().filter(|p| p.kind == PartKind::Words) {
                first.span.start = block.span.start;
            }
            setter.set(&parts)
        };
        let blocks: Vec<String> = document.blocks.iter().map(set).collect();
        Some(blocks.join(" "))
            .filter(|html| !html.is_empty())
            .unwrap_or_else(|| escape::html(&own))
    }
}

/// Supplies the braces that the excerpt has cut off.
fn set_formula(own: &str, marks: Vec<Span>) -> String {
    let (mut unopened, mut unclosed): (usize, usize) = (0, 0);
    for token in latex::tokens(own, Span::new(0, own.len())) {
        match token.span.of(own) {
            "{" => unclosed += 1,
            "}" if unclosed == 0 => unopened += 1,
            "}" => unclosed -= 1,
            _ => {}
        }
    }
    let whole: String = "{".repeat(unopened) + own + &"}".repeat(unclosed);
    let shifted = |mark: Span| Span::new(mark.start + unopened, mark.end + unopened);
    let paint: Paint = Paint::marking(&whole, marks.into_iter().map(shifted));
    let part: Part = Part {
        kind: PartKind::Inline,
        span: Span::new(0, whole.len()),
    };
    Setter::new(&whole, &paint, &[]).set(&[part])
}

fn parts_at(document: &Document, at: usize) -> &[Part] {
    let blocks: &[Block] = &document.blocks;
    let block: Option<&Block> = blocks.get(blocks.partition_point(|b| b.span.end <= at));
    block.map_or(&[], |block| &block.parts)
}

fn formula_at(document: &Document, at: usize) -> Option<Span> {
    let parts: &[Part] = parts_at(document, at);
    let part: &Part = parts.get(parts.partition_point(|part| part.span.end <= at))?;
    let is_formula: bool = matches!(part.kind, PartKind::Inline | PartKind::Display);
    (is_formula && part.span.start <= at).then_some(part.span)
}
