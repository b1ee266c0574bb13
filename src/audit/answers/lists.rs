//! The numbered lists of a book, and the exercises that have "Ans." beside them.

use super::entry::{self, ListEntry, Rubric};
use crate::prose::{Script, Sense, Token, TokenKind};
use crate::source::{self, Block, BlockKind, Document, PartKind, Span};

/// A paragraph of more words is no title.
const TITLE_WORDS: usize = 8;
/// No more entries of a text are read, since each takes about a kilobyte.
const MOST_ENTRIES: usize = 100_000;
/// A number that is among so many of the latest opens a new list.
const RECENT_ENTRIES: usize = 100;
/// The most letters to which an instruction gives values.
const MOST_VALUES: usize = 12;

#[derive(Default)]
pub struct List<'a> {
    pub title: Title<'a>,
    /// In the order of the text, which columns make another than that of the numbers.
    pub entries: Vec<ListEntry<'a>>,
}

#[derive(Clone, Copy, Default)]
pub struct Title<'a> {
    /// Its first number, in figures or in Roman letters.
    pub key: Option<&'a str>,
    pub place: usize,
    /// Where a title last said that the answers begin.
    pub answers: Option<usize>,
}

#[derive(Default)]
pub struct Lists<'a> {
    pub numbered: Vec<List<'a>>,
    /// Under each heading, the exercises that have their answers beside them.
    pub answered: Vec<Vec<[ListEntry<'a>; 2]>>,
}

struct ListReader<'a> {
    source: &'a str,
    script: &'a Script,
    lists: Lists<'a>,
    title: Title<'a>,
    rubric: Rubric<'a>,
    /// The last entry or paragraph, whose answer may stand under it.
    last: Span,
    /// How many entries have been read.
    count: usize,
}

pub fn read<'a>(document: &'a Document, script: &'a Script) -> Lists<'a> {
    let mut reader = ListReader {
        source: &document.tidy,
        script,
        lists: Lists::default(),
        title: Title::default(),
        rubric: Rubric::default(),
        last: Span::default(),
        count: 0,
    };
    let is_display = |next: &&Block| {
        next.kind == BlockKind::Paragraph
            && next.parts.iter().all(|part| part.kind == PartKind::Display)
    };
    let mut blocks = document.blocks.iter().peekable();
    while let Some(block) = blocks.next().filter(|_| reader.count < MOST_ENTRIES) {
        let is_heading = matches!(block.kind, BlockKind::Heading(_));
        let mut end = block.span.end;
        while let Some(next) = blocks.next_if(|it| !is_heading && is_display(it)) {
            end = next.span.end;
        }
        if is_heading || reader.lists.answered.is_empty() {
            reader.lists.answered.push(Vec::new());
        }
        let ordinals = source::ordinals(document, block);
        let mut ends = ordinals.iter().map(|it| it.span.start).chain([end]);
        reader.opening(
            Span::new(block.span.start, ends.next().unwrap_or(end)),
            is_heading,
        );
        for (ordinal, end) in ordinals.iter().zip(ends).take(MOST_ENTRIES) {
            reader.entry(ordinal.number, Span::new(ordinal.span.end, end));
        }
    }
    reader.lists
}

impl<'a> ListReader<'a> {
    /// What stands before the first number of a block: a title, an instruction, or an exercise.
    fn opening(&mut self, span: Span, is_heading: bool) {
        let tokens = self.script.tokens_in(span);
        if !span.of(self.source).contains(char::is_alphanumeric) {
            return;
        }
        if is_heading || is_title(tokens, self.source) {
            return self.entitle(span);
        }
        if self.answered(span) {
            return;
        }
        let chain = |token: &Token| match token.kind {
            TokenKind::Statement(index) => self.script.statements[index].chain(),
            _ => None,
        };
        let given = Vec::from_iter(
            tokens
                .iter()
                .filter_map(chain)
                .filter_map(entry::value)
                .take(MOST_VALUES),
        );
        self.rubric.place = span.start;
        if !given.is_empty() {
            self.rubric.values = given;
        }
    }

    fn entitle(&mut self, span: Span) {
        let mut words = span.of(self.source).split(|c: char| !c.is_alphanumeric());
        let key =
            words.find(|it| !it.is_empty() && it.chars().all(|c| "0123456789IVXLC".contains(c)));
        let is_used =
            (self.lists.numbered.last()).is_some_and(|it| it.title.place == self.title.place);
        let mut tokens = self.script.tokens_in(span).iter();
        let opens_answers = tokens.any(|token| token.senses.has(Sense::Answer));
        self.title = Title {
            // A subtitle keeps the number of the title just above it.
            key: key.or(self.title.key.filter(|_| !is_used && !opens_answers)),
            place: span.start,
            answers: opens_answers.then_some(span.start).or(self.title.answers),
        };
        self.rubric = Rubric {
            place: span.start,
            values: Vec::new(),
        };
    }

    fn entry(&mut self, number: u32, span: Span) {
        if self.answered(span) {
            return;
        }
        let goes_on = |list: &List| {
            let mut recent = list.entries.iter().rev().take(RECENT_ENTRIES);
            match list.title.place == self.title.place {
                true => number > 1 && recent.all(|it| it.number != number),
                false => {
                    self.title.key.is_none()
                        && self.title.answers == list.title.answers
                        && recent.next().is_some_and(|it| it.number + 1 == number)
                }
            }
        };
        match self.lists.numbered.last().filter(|list| goes_on(list)) {
            Some(list) => self.title = list.title,
            None => self.lists.numbered.push(List {
                title: self.title,
                entries: Vec::new(),
            }),
        }
        let entry = self.read(number, span);
        if let Some(list) = self.lists.numbered.last_mut() {
            list.entries.push(entry);
        }
    }

    /// Whether it holds an answer, which is then set beside its exercise.
    fn answered(&mut self, span: Span) -> bool {
        let above = std::mem::replace(&mut self.last, span);
        let tokens = self.script.tokens_in(span);
        let Some(at) = tokens.iter().position(|it| is_answer(it, self.source)) else {
            return false;
        };
        self.last = Span::default();
        let word = tokens[at].span;
        let exercise = match at {
            0 => above,
            _ => Span::new(span.start, word.start),
        };
        let pair = [exercise, Span::new(word.end, span.end)].map(|it| self.read(0, it));
        if let Some(pairs) = self.lists.answered.last_mut() {
            pairs.push(pair);
        }
        true
    }

    fn read(&mut self, number: u32, span: Span) -> ListEntry<'a> {
        self.count += 1;
        ListEntry::read(self.source, self.script, (number, span), &self.rubric)
    }
}

fn is_answer(token: &Token, source: &str) -> bool {
    token.senses.has(Sense::Answer) && token.span.of(source).starts_with(char::is_uppercase)
}

/// "Exercise 7." or "ANSWERS", though it be set as a paragraph. "Ans. 7" is none.
fn is_title(tokens: &[Token], source: &str) -> bool {
    let words = tokens.iter().filter(|it| it.kind != TokenKind::Stop);
    let is_formula = |it: &Token| matches!(it.kind, TokenKind::Statement(_));
    let is_exercise = |it: &Token| it.senses.has(Sense::Example);
    let is_short = words.clone().count() <= TITLE_WORDS && !tokens.iter().any(is_formula);
    let opens = |first: &Token| match is_answer(first, source) {
        true => tokens.iter().any(is_exercise) || words.clone().count() == 1,
        false => is_exercise(first) && !tokens.iter().any(|it| is_answer(it, source)),
    };
    is_short && words.clone().next().is_some_and(opens)
}
