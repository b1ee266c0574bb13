//! A document as one run of tokens, and the events that the audit takes in order.

use std::ops::Range;

use super::language::Language;
use super::sense::Sense;
use super::words::{self, Token, TokenKind};
use crate::notation::{self, Chain, Figure, Name, Piece, Statement, Table};
use crate::source::marks::{BLANK, REMAINDER, TAIL};
use crate::source::{Block, BlockKind, Document, Part, PartKind, Span};

#[derive(Debug, Default)]
pub struct Script {
    pub tokens: Vec<Token>,
    pub statements: Vec<Placed>,
    pub tables: Vec<Table>,
    pub events: Vec<Event>,
    sentence_start: usize,
    language: Language,
    /// How many of the tables have their event.
    announced: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Event {
    /// A new worked example, with the words that name it.
    Example(Span),
    /// A heading, or a numbered item or row: an equation that comes next may be a new one.
    Break,
    /// The statement at this index.
    Statement(usize),
    /// The table at this index, before the statements in it.
    Table(usize),
    /// These tokens, after the statements among them.
    Sentence(Range<usize>),
}

/// A statement, and where it stands.
#[derive(Clone, Debug)]
pub struct Placed {
    pub statement: Statement,
    pub token: usize,
    /// The first token of its sentence.
    pub sentence: usize,
    pub label: Option<String>,
    /// It is in a row of a table or of an array with rules, where one line is seldom one statement.
    pub tabular: bool,
}

impl Placed {
    /// The likeliest reading, if there is any.
    pub fn chain(&self) -> Option<&Chain> {
        self.statement.chain()
    }

    /// The statement, if it is only a number.
    pub fn number(&self) -> Option<Figure> {
        match self.chain()?.members.as_slice() {
            [alone] => Figure::of(alone),
            _ => None,
        }
    }

    /// The statement as a member of a list in the prose: a number, alone or as the value of a letter.
    pub fn listed(&self) -> Option<(Option<Name>, Figure)> {
        let chain = self.chain().filter(|_| !self.tabular)?;
        match chain.members.as_slice() {
            [name, number] if chain.is_equality() => {
                Some((Some(name.name()?), Figure::of(number)?))
            }
            _ => Some((None, self.number()?)),
        }
    }
}

impl Script {
    /// How many statements have ended by this offset.
    pub fn count_before(&self, offset: usize) -> usize {
        self.statements
            .partition_point(|it| it.statement.span.end <= offset)
    }

    /// Those statements, from the nearest back.
    pub fn statements_before(&self, offset: usize) -> impl Iterator<Item = &Placed> {
        self.statements[..self.count_before(offset)].iter().rev()
    }

    pub fn of(document: &Document) -> Script {
        let mut script = Script {
            tables: notation::tables(document),
            language: Language::of(&document.text),
            ..Script::default()
        };
        for block in &document.blocks {
            script.block(&document.tidy, block);
        }
        script.stop(Span::at(document.text.len()));
        script
    }

    /// The tokens that overlap a span.
    pub fn tokens_in(&self, span: Span) -> &[Token] {
        let first = self.tokens.partition_point(|it| it.span.end <= span.start);
        let rest = &self.tokens[first..];
        &rest[..rest.partition_point(|it| it.span.start < span.end)]
    }

    fn block(&mut self, source: &str, block: &Block) {
        self.language = self.language.after(block.span.of(source));
        let first = block.parts.first().filter(|it| it.kind == PartKind::Words);
        let mut opening = first.map(|part| self.tokenize(source, part.span));
        let title = first.zip(opening.as_ref()).and_then(|(part, tokens)| {
            let is_early = |token: &Token| token.span.start < part.span.start + TITLE_BYTES;
            title(source, &tokens[..tokens.partition_point(is_early)])
        });
        let apart = title.is_some() || block.kind != BlockKind::Paragraph;
        if apart
            && (block.kind != BlockKind::Row
                || block.parts.iter().any(|part| part.kind == PartKind::Gap))
        {
            self.stop(Span::at(block.span.start));
            self.events.push(title.map_or(Event::Break, Event::Example));
        }
        let mut parts = block.parts.iter().copied().peekable();
        while let Some(mut part) = parts.next() {
            // A statement that is half typed and half LaTeX is read as one.
            while let Some(next) = parts.next_if(|next| runs_on(source, part, *next)) {
                part = Part {
                    kind: PartKind::Bare,
                    span: part.span.to(next.span),
                };
            }
            self.announce(part.span.end);
            match part.kind {
                PartKind::Words => {
                    let tokens = opening.take();
                    self.words(
                        source,
                        tokens.unwrap_or_else(|| self.tokenize(source, part.span)),
                    );
                }
                PartKind::Gap => self.tokens.push(Token::new(TokenKind::Pause, part.span)),
                _ => self.formula(source, part, block.kind == BlockKind::Row),
            }
        }
        if matches!(block.kind, BlockKind::Heading(_)) {
            self.stop(Span::at(block.span.end));
        }
    }

    /// Gives an event to each table that opens before the offset `end`.
    fn announce(&mut self, end: usize) {
        let opens = |table: &Table| table.span.start < end;
        while self.tables.get(self.announced).is_some_and(opens) {
            self.events.push(Event::Table(self.announced));
            self.announced += 1;
        }
    }

    fn tokenize(&self, source: &str, span: Span) -> Vec<Token> {
        words::tokenize(source, span, self.language.lexicon())
    }

    fn words(&mut self, source: &str, tokens: Vec<Token>) {
        self.tokens.reserve(tokens.len());
        for mut token in tokens {
            if token.senses.has(Sense::Inverting)
                && token.span.of(source).starts_with(char::is_uppercase)
            {
                token.senses.add(Sense::Condition.into());
                token.senses.add(Sense::Supposed.into());
            }
            match &token.kind {
                TokenKind::Stop => self.stop(token.span),
                TokenKind::Reference(label) if self.follows_statement(source, token.span) => {
                    self.label(label.clone(), token.span)
                }
                _ => self.tokens.push(token),
            }
        }
    }

    fn formula(&mut self, source: &str, part: Part, in_row: bool) {
        let text = part.span.of(source);
        let tabular = in_row || text.contains("\\hline") || text.contains("\\underline");
        for piece in notation::pieces(source, part.span, part.kind == PartKind::Bare) {
            match piece {
                Piece::Words(span) if span.of(source).starts_with(['\\', '∴', '⇒', ':']) => {
                    self.tokens.push(Token {
                        senses: Sense::Derived.into(),
                        ..Token::new(TokenKind::Word, span)
                    });
                }
                Piece::Words(span) => self.words(source, self.tokenize(source, span)),
                Piece::Label(label) => self.label(label, part.span),
                Piece::Statement(mut statement) => {
                    if statement.relates && self.is_cut_off(source, statement.span) {
                        statement.readings =
                            Err("it may be the end of a formula that began earlier".into());
                    }
                    let index = self.statements.len();
                    let token = Token::new(TokenKind::Statement(index), statement.span);
                    self.statements.push(Placed {
                        statement,
                        token: self.tokens.len(),
                        sentence: self.sentence_start,
                        label: None,
                        tabular,
                    });
                    self.tokens.push(token);
                    self.events.push(Event::Statement(index));
                }
            }
        }
        if text
            .trim_end()
            .strip_suffix('.')
            .is_some_and(|before| !before.ends_with(['.', 'c']))
        {
            self.stop(Span::at(part.span.end));
        }
    }

    /// Whether the statement at `span` may go on from the last, though a page's head or a new
    /// formula stands between: `$x^3 - 7x$ 43 OF CUBICS $+ 6 = 0$`.
    fn is_cut_off(&self, source: &str, span: Span) -> bool {
        let Some(last) = self.statements.last().filter(|last| !last.tabular) else {
            return false;
        };
        let (before, own) = (last.statement.span.of(source), span.of(source));
        let is_open_sum = !last.statement.relates && before.contains(['+', '-', '−', '^']);
        let goes_on = before.ends_with(['+', '-', '−', '×']) && before.len() > 1
            || (is_open_sum && own.starts_with('+'));
        let is_furniture = |token: &Token| {
            token.kind != TokenKind::Pause && !token.span.of(source).contains(char::is_lowercase)
        };
        let between = &self.tokens[last.token + 1..];
        goes_on
            && Span::new(last.statement.span.end, span.start)
                .of(source)
                .contains(['\n', '\r'])
            && between.iter().all(is_furniture)
    }

    /// Whether only marks stand between the last statement and `span`.
    fn follows_statement(&self, source: &str, span: Span) -> bool {
        let between = |last: &Placed| Span::new(last.statement.span.end, span.start);
        self.statements
            .last()
            .filter(|last| last.label.is_none() && self.tokens.len() <= last.token + 2)
            .is_some_and(|last| {
                let ends_line = |c: char| c == '\n' || c == '\r';
                let next = || {
                    source[span.end..]
                        .chars()
                        .find(|&c| ends_line(c) || c.is_alphanumeric())
                };
                // A comment, such as a ruling, may stand between the two.
                let mut pieces = between(last).of(source).split("<!--");
                let outside = |piece: &str| {
                    piece
                        .rsplit("-->")
                        .next()
                        .is_some_and(|it| it.contains(char::is_alphanumeric))
                };
                !pieces.any(outside) && next().is_none_or(ends_line)
            })
    }

    fn label(&mut self, label: String, span: Span) {
        let length = self.tokens.len();
        match self
            .statements
            .last_mut()
            .filter(|last| last.statement.relates && length <= last.token + 2)
        {
            Some(last) => last.label = Some(label),
            None => self
                .tokens
                .push(Token::new(TokenKind::Reference(label), span)),
        }
    }

    fn stop(&mut self, span: Span) {
        if self.sentence_start < self.tokens.len() {
            self.events
                .push(Event::Sentence(self.sentence_start..self.tokens.len()));
            self.tokens.push(Token::new(TokenKind::Stop, span));
            self.sentence_start = self.tokens.len();
        }
    }
}

/// How far into a block its title is looked for.
const TITLE_BYTES: usize = 48;

/// "Example IV" or "Ex. 2", where it opens a block or follows the number of an article.
fn title(source: &str, opening: &[Token]) -> Option<Span> {
    let is_numeral = |token: &Token| match token.kind {
        TokenKind::Number(_) | TokenKind::Ordinal(_) => true,
        _ => {
            token.kind == TokenKind::Word
                && token.span.of(source).chars().all(|c| "IVXL".contains(c))
        }
    };
    let mut rest = opening
        .iter()
        .skip_while(|token| token.kind == TokenKind::Stop || is_numeral(token));
    let word = rest.next().filter(|word| {
        word.senses.has(Sense::Example) && word.span.of(source).starts_with(char::is_uppercase)
    })?;
    Some(
        rest.next()
            .filter(|next| is_numeral(next))
            .map_or(word.span, |number| word.span.to(number.span)),
    )
}

fn runs_on(source: &str, part: Part, next: Part) -> bool {
    let is_mixed = part.kind == PartKind::Bare || next.kind == PartKind::Bare;
    let joins: &[&str] = match is_mixed {
        true => &["=", "+", "-", "×", "\\times", "−", "÷", "/"],
        false => &["=", "+", "-", "×", "\\times"],
    };
    let (before, after) = (
        part.span.of(source).trim_end(),
        next.span.of(source).trim_start(),
    );
    let between = Span::new(part.span.end, next.span.start).of(source);
    let in_line = |part: Part| match part.kind {
        PartKind::Display => is_mixed && !between.contains(['\n', '\r']),
        kind => matches!(kind, PartKind::Inline | PartKind::Bare),
    };
    let is_factor =
        !(between.contains(['\n', '\r']) || (after.contains('=') && before.contains('=')));
    let is_delimiter = |c: char| "$\\()".contains(c) || c == BLANK;
    in_line(part)
        && in_line(next)
        && between
            .chars()
            .all(|c| c.is_whitespace() || is_delimiter(c))
        && (joins
            .iter()
            .any(|sign| before.ends_with(sign) || after.starts_with(sign))
            || before.trim_end_matches(TAIL).ends_with(REMAINDER)
            || after.starts_with(REMAINDER)
            || (is_mixed && between.matches(char::is_whitespace).count() <= usize::from(is_factor)))
}
