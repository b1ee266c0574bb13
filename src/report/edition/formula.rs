//! A formula in MathML, with its claims and faults marked.
//!
//! Browsers do not break MathML across lines, so a formula is set as a row of pieces, cut between
//! its terms and between its claims. What lies deeper is given a colour that stands for it, and
//! the colour is exchanged for attributes in the converter's output.

use super::latex::{self, TexToken, TokenRole};
use super::mathml;
use super::paint::{Mark, Paint};
use crate::report::escape;
use crate::source::Span;
use crate::source::marks::{self, LOWER, RAISE};

pub struct SetPiece {
    pub html: String,
    /// The claim that the whole piece belongs to.
    pub owner: Option<usize>,
    /// The claims within it, each of which has a `placeholder` in the markup.
    pub inner: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    Inline,
    Display,
    /// Cut from a longer formula, so that its groups may lack their ends.
    Quoted,
}

/// A line may break once a piece has this many tokens.
const PIECE_TOKENS: usize = 9;
/// The colours below this stand for the marks, and the rest for the claims in a piece.
const FIRST_CLAIM: usize = Mark::ALL.len();

/// The attribute that the converter writes for the claim at `index` of `SetPiece::inner`.
pub fn placeholder(index: usize) -> String {
    attribute(FIRST_CLAIM + index)
}

/// What cannot be converted is shown as its source.
pub fn pieces(text: &str, span: Span, paint: &Paint, style: Style) -> Vec<SetPiece> {
    let tokens = latex::tokens(text, span);
    let formula = FormulaSetter {
        text,
        paint,
        style,
        end: tokens.last().map_or(span.end, |token| token.span.end),
    };
    // A colour of the text's own could pass for a mark.
    if span.of(text).contains(r"\color") {
        return formula.source(&tokens);
    }
    let cut = || -> Option<Vec<SetPiece>> {
        let runs = formula.cut(&tokens).into_iter();
        runs.map(|(run, continues)| formula.piece(run, continues))
            .collect()
    };
    cut()
        .or_else(|| formula.piece(&tokens, false).map(|piece| vec![piece]))
        .unwrap_or_else(|| formula.source(&tokens))
}

struct FormulaSetter<'a> {
    text: &'a str,
    paint: &'a Paint,
    style: Style,
    end: usize,
}

impl FormulaSetter<'_> {
    fn owner(&self, token: &TexToken) -> Option<usize> {
        // The stop that ends a formula goes with the claim before it, and so keeps to its line.
        let is_last_stop =
            token.span.end == self.end && matches!(token.span.of(self.text), "." | "," | ";");
        let before = token.span.start.checked_sub(1).filter(|_| is_last_stop);
        self.paint
            .owner(token.span.start)
            .or_else(|| self.paint.owner(before?))
    }

    /// Each run, and whether it opens with a sign that joins it to the last.
    fn cut<'t>(&self, tokens: &'t [TexToken]) -> Vec<(&'t [TexToken], bool)> {
        let mut runs: Vec<(&[TexToken], bool)> = Vec::new();
        let (mut start, mut continues): (usize, bool) = (0, false);
        for index in 1..tokens.len() {
            let (before, token) = (&tokens[index - 1], &tokens[index]);
            let opens_term = latex::opens_term(self.text, tokens, index);
            let is_free = token.depth == 0
                && !matches!(token.role, TokenRole::Close | TokenRole::Script)
                && before.role != TokenRole::Script
                && !latex::takes_argument(before.span.of(self.text))
                && !token.span.of(self.text).starts_with(['{', RAISE, LOWER]);
            let parts = self.owner(before) != self.owner(token)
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
    fn piece(&self, tokens: &[TexToken], continues: bool) -> Option<SetPiece> {
        let first = self.owner(tokens.first()?);
        let is_whole = tokens.iter().all(|token| self.owner(token) == first);
        let attempts = [(!is_whole, true), (!is_whole, false), (false, false)];
        attempts.into_iter().find_map(|(claims, marks)| {
            let (source, inner) = self.coloured(tokens, claims, marks);
            let lead = if continues { "{}" } else { "" };
            let trail = match tokens.last()? {
                last if last.role == TokenRole::Sign => "{}",
                last if matches!(last.span.of(self.text), "," | ";") => r"\;",
                _ => "",
            };
            let (open, close) = match self.style {
                Style::Quoted => latex::completion(self.text, tokens),
                _ => Default::default(),
            };
            let whole = format!("{open}{lead}{source}{trail}{close}");
            let mut html = mathml::convert(&whole, self.style == Style::Display)?;
            for mark in Mark::ALL {
                let class = format!(r#"class="{}""#, mark.class());
                html = html.replace(&attribute(mark as usize), &class);
            }
            let any = || tokens.iter().find_map(|token| self.owner(token));
            let owner = if claims { None } else { any() };
            Some(SetPiece { html, owner, inner })
        })
    }

    fn coloured(&self, tokens: &[TexToken], claims: bool, marks: bool) -> (String, Vec<usize>) {
        let mut inner: Vec<usize> = Vec::new();
        let mut wraps: Vec<(Span, usize)> = Vec::new();
        let mark = |token: &TexToken| self.paint.mark_in(token.span).filter(|_| marks);
        for claim in tokens.chunk_by(|a, b| self.owner(a) == self.owner(b)) {
            if let Some(owner) = self.owner(&claim[0]).filter(|_| claims) {
                inner.push(owner);
                wraps.extend(extents(claim).map(|span| (span, FIRST_CLAIM + inner.len() - 1)));
            }
            for run in claim.chunk_by(|a, b| mark(a) == mark(b)) {
                if let Some(mark) = mark(&run[0]) {
                    wraps.extend(extents(run).map(|span| (span, mark as usize)));
                }
            }
        }
        wraps.sort_by_key(|&(span, colour)| (span.start, colour < FIRST_CLAIM));
        let mut ends: Vec<usize> = Vec::new();
        let mut wraps = wraps.into_iter().peekable();
        let mut source = String::new();
        for (index, token) in tokens.iter().enumerate() {
            let before = tokens[..index].last();
            if before.is_some_and(|before| before.span.end < token.span.start) {
                source.push(' ');
            }
            while let Some((span, colour)) = wraps.next_if(|w| w.0.start == token.span.start) {
                let (green, blue) = (colour / 256, colour % 256);
                source.push_str(&format!(r"{{\color[RGB]{{0,{green},{blue}}}"));
                if token.role == TokenRole::Sign
                    && before.is_some_and(|before| latex::ends_operand(self.text, before))
                {
                    source.push_str("{}");
                }
                ends.push(span.end);
            }
            source.push_str(latex::spelling(self.text, tokens, index));
            while ends.pop_if(|end| *end <= token.span.end).is_some() {
                source.push('}');
            }
        }
        (source, inner)
    }

    fn source(&self, tokens: &[TexToken]) -> Vec<SetPiece> {
        let look = |token: &TexToken| (self.owner(token), self.paint.mark_in(token.span));
        let mut at = tokens.first().map_or(0, |token| token.span.start);
        let piece = |run: &[TexToken]| -> SetPiece {
            let span = Span::new(at, run[run.len() - 1].span.end);
            at = span.end;
            let (owner, mark) = look(&run[0]);
            let class = mark.map_or("", Mark::class);
            let own = escape::html(&marks::spelt(span.of(self.text)));
            SetPiece {
                html: format!(r#"<code class="source {class}">{own}</code>"#),
                owner,
                inner: Vec::new(),
            }
        };
        let runs = tokens.chunk_by(|a, b| look(a) == look(b));
        runs.map(piece).collect()
    }
}

fn extents(tokens: &[TexToken]) -> impl Iterator<Item = Span> {
    let runs = latex::balanced(tokens).into_iter();
    runs.filter_map(|run| Some(run.first()?.span.to(run.last()?.span)))
}

fn attribute(colour: usize) -> String {
    format!(r#"style="color:#{colour:06X};""#)
}
