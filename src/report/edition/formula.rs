//! A formula in MathML, with its claims and faults marked.
//!
//! Browsers do not break MathML across lines, so a formula is set as a row of pieces, cut between
//! its terms and between its claims. What lies deeper is given a colour that stands for it, and
//! the colour is exchanged for attributes in the converter's output.

use super::latex::{self, Role, Token};
use super::paint::Paint;
use super::{escape, mathml};
use crate::source::Span;

pub struct Piece {
    pub html: String,
    /// The claim that the whole piece belongs to.
    pub owner: Option<usize>,
    /// The claims within it, each of which has a `placeholder` in the markup.
    pub inner: Vec<usize>,
}

/// A line may break once a piece has this many tokens.
const PIECE_TOKENS: usize = 9;
/// The colour of a fault. Those from 1 to 255 stand for the claims in a piece.
const FAULT: usize = 0;

/// The attribute that the converter writes for the claim at `index` of `Piece::inner`.
pub fn placeholder(index: usize) -> String {
    attribute(index + 1)
}

/// What cannot be converted is shown as its source.
pub fn pieces(text: &str, span: Span, paint: &Paint, is_display: bool) -> Vec<Piece> {
    let tokens: Vec<Token> = latex::tokens(text, span);
    let formula: Formula = Formula {
        text,
        paint,
        is_display,
    };
    // A colour of the text's own could pass for a mark.
    if span.of(text).contains(r"\color") {
        return formula.source(&tokens);
    }
    let cut = || -> Option<Vec<Piece>> {
        let runs = formula.cut(&tokens).into_iter();
        runs.map(|(run, continues)| formula.piece(run, continues))
            .collect()
    };
    cut()
        .or_else(|| formula.piece(&tokens, false).map(|piece| vec![piece]))
        .unwrap_or_else(|| formula.source(&tokens))
}

struct Formula<'a> {
    text: &'a str,
    paint: &'a Paint,
    is_display: bool,
}

impl Formula<'_> {
    fn owner(&self, token: &Token) -> Option<usize> {
        self.paint.owner(token.span.start)
    }

    /// Each run, and whether it opens with a sign that joins it to the last.
    fn cut<'t>(&self, tokens: &'t [Token]) -> Vec<(&'t [Token], bool)> {
        let mut runs: Vec<(&[Token], bool)> = Vec::new();
        let (mut start, mut continues): (usize, bool) = (0, false);
        for index in 1..tokens.len() {
            let (before, token): (&Token, &Token) = (&tokens[index - 1], &tokens[index]);
            let opens_term: bool = latex::opens_term(self.text, tokens, index);
            let is_free: bool = token.depth == 0
                && !matches!(token.role, Role::Close | Role::Script)
                && before.role != Role::Script
                && token.span.of(self.text) != "{";
            let parts: bool = self.owner(before) != self.owner(token)
                || before.span.of(self.text).ends_with("quad");
            if (is_free && parts) || (opens_term && index - start >= PIECE_TOKENS) {
                runs.push((&tokens[start..index], continues));
                (start, continues) = (index, opens_term);
            }
        }
        runs.push((&tokens[start..], continues));
        runs
    }

    /// Gives up the marks, and then the claims within, if the converter will not take them.
    fn piece(&self, tokens: &[Token], continues: bool) -> Option<Piece> {
        let first: Option<usize> = self.owner(tokens.first()?);
        let is_whole: bool = tokens.iter().all(|token| self.owner(token) == first);
        let attempts: [(bool, bool); 3] = [(!is_whole, true), (!is_whole, false), (false, false)];
        attempts.into_iter().find_map(|(claims, marks)| {
            let (source, inner): (String, Vec<usize>) = self.coloured(tokens, claims, marks);
            let lead: &str = if continues { "{}" } else { "" };
            let mut html: String = mathml::convert(&format!("{lead}{source}"))?
                .replace(&attribute(FAULT), r#"class="wrong""#);
            if self.is_display {
                html = html.replacen("<math", r#"<math displaystyle="true""#, 1);
            }
            let any = || tokens.iter().find_map(|token| self.owner(token));
            let owner: Option<usize> = if claims { None } else { any() };
            Some(Piece { html, owner, inner })
        })
    }

    fn coloured(&self, tokens: &[Token], claims: bool, marks: bool) -> (String, Vec<usize>) {
        let mut inner: Vec<usize> = Vec::new();
        let mut wraps: Vec<(Span, usize)> = Vec::new();
        let is_marked = |token: &Token| -> bool { marks && self.paint.is_marked(token.span) };
        for claim in tokens.chunk_by(|a, b| self.owner(a) == self.owner(b)) {
            if let Some(owner) = self.owner(&claim[0]).filter(|_| claims) {
                inner.push(owner);
                wraps.extend(extents(claim).map(|span| (span, inner.len())));
            }
            let runs = claim.chunk_by(|a, b| is_marked(a) == is_marked(b));
            for run in runs.filter(|run| is_marked(&run[0])) {
                wraps.extend(extents(run).map(|span| (span, FAULT)));
            }
        }
        wraps.sort_by_key(|&(span, colour)| (span.start, colour == FAULT));
        let mut ends: Vec<usize> = Vec::new();
        let mut wraps = wraps.into_iter().peekable();
        let mut source: String = String::new();
        // A row quoted from an array has its dividers, but not the array.
        let is_stray = |token: &Token| token.role == Role::Divider && token.depth == 0;
        for (index, token) in tokens.iter().enumerate() {
            let before: Option<&Token> = tokens[..index].last();
            if before.is_some_and(|before| before.span.end < token.span.start) {
                source.push(' ');
            }
            while let Some((span, colour)) = wraps.next_if(|w| w.0.start == token.span.start) {
                source.push_str(&format!(r"{{\color[RGB]{{0,0,{colour}}}"));
                if token.role == Role::Sign
                    && before.is_some_and(|before| latex::ends_operand(self.text, before))
                {
                    source.push_str("{}");
                }
                ends.push(span.end);
            }
            source.push_str(match token.span.of(self.text) {
                _ if is_stray(token) => r"\;",
                "%" => r"\%",
                "\"" => "”",
                own => own,
            });
            while ends.pop_if(|end| *end <= token.span.end).is_some() {
                source.push('}');
            }
        }
        (source, inner)
    }

    fn source(&self, tokens: &[Token]) -> Vec<Piece> {
        let look = |token: &Token| (self.owner(token), self.paint.is_marked(token.span));
        let mut at: usize = tokens.first().map_or(0, |token| token.span.start);
        let piece = |run: &[Token]| -> Piece {
            let span: Span = Span::new(at, run[run.len() - 1].span.end);
            at = span.end;
            let (owner, is_marked): (Option<usize>, bool) = look(&run[0]);
            let class: &str = if is_marked { "source wrong" } else { "source" };
            let own: String = escape(span.of(self.text));
            Piece {
                html: format!(r#"<code class="{class}">{own}</code>"#),
                owner,
                inner: Vec::new(),
            }
        };
        let runs = tokens.chunk_by(|a, b| look(a) == look(b));
        runs.map(piece).collect()
    }
}

fn extents(tokens: &[Token]) -> impl Iterator<Item = Span> {
    let runs = latex::balanced(tokens).into_iter();
    runs.filter_map(|run| Some(run.first()?.span.to(run.last()?.span)))
}

fn attribute(colour: usize) -> String {
    format!(r#"style="color:#0000{colour:02X};""#)
}
