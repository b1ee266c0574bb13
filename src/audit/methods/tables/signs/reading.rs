//! Reads a row of signs: the value of the unknown, the signs, and the count of variations.

use crate::audit::methods::tables::{Tableau, tokens_before};
use crate::math::Poly;
use crate::methods::sturm::Point;
use crate::notation::{Cell, Row, Scope};
use crate::prose::{Token, TokenKind};
use crate::source::Span;

/// A formula that ends within this many bytes of a row is its caption.
const CAPTION_GAP: usize = 12;

pub struct SignRow<'a> {
    pub span: Span,
    pub point: Option<Point>,
    /// -1 or 1, and 0 for a cipher or a double sign.
    pub signs: Vec<(i32, Span)>,
    pub count: Option<&'a Cell>,
}

impl SignRow<'_> {
    /// The places at which it departs from `due`. A member that vanishes may be given any sign.
    pub fn wrong(&self, due: &[i32]) -> Vec<usize> {
        let differs = |at: &usize| due[*at] != 0 && due[*at] != self.signs[*at].0;
        (0..due.len().min(self.signs.len()))
            .filter(differs)
            .collect()
    }

    pub fn variations(&self) -> usize {
        Poly::sign_changes(self.signs.iter().map(|sign| sign.0))
    }
}

/// `counted` takes a cipher at the end of a row for its count.
pub fn lines<'a>(tableau: &Tableau<'a>, counted: bool) -> Vec<SignRow<'a>> {
    let mut lines: Vec<SignRow> = tableau
        .rows
        .iter()
        .map(|it| line(tableau, it, counted))
        .collect();
    if lines.iter().all(|line| line.point.is_none()) {
        // "Substituting -∞ and then +∞, we obtain": the rows follow in that order.
        let tokens = tokens_before(tableau, tableau.span.start);
        let points: Vec<Point> = tokens.iter().filter_map(|it| point(tableau, it)).collect();
        if points.len() == lines.len() {
            for (line, point) in lines.iter_mut().zip(points) {
                line.point = Some(point);
            }
        }
    }
    lines
}

fn line<'a>(tableau: &Tableau, row: &'a Row, counted: bool) -> SignRow<'a> {
    let source = &tableau.document.text;
    let infinite = row
        .caption
        .iter()
        .find_map(|span| infinity(span.of(source)));
    let stated = || {
        let token = tokens_before(tableau, row.span.start).last()?;
        let is_caption = |index: usize| {
            tableau.script.statements[index].statement.relates
                && row.span.start <= token.span.end + CAPTION_GAP
        };
        matches!(token.kind, TokenKind::Statement(index) if is_caption(index))
            .then(|| point(tableau, token))?
    };
    let mut cells: &[Cell] = &row.cells;
    let mut point = infinite.or_else(stated);
    if let [first, rest @ ..] = cells
        && first.span.start == row.span.start
        && (first.label.is_some() || point.is_none())
    {
        (point, cells) = (Some(Point::At(first.figure.value.clone())), rest);
    }
    let count = cells
        .last()
        .filter(|last| last.span.end == row.span.end)
        .filter(|last| counted || !last.figure.value.is_zero());
    let mut signs = row.signs.clone();
    for cell in cells {
        // The reader gives the sign before a number to that number.
        let (sign, minus) = (cell.figure.sign, cell.figure.minus);
        let own: i32 = if minus {
            -1
        } else {
            i32::from(sign.of(source) == "+")
        };
        signs.extend((!sign.is_empty()).then_some((own, sign)));
        if count.is_none_or(|count| count.span != cell.span) {
            signs.extend(cell.figure.body.as_ref().map(|body| (0, body.span)));
        }
    }
    signs.sort_by_key(|sign| sign.1);
    SignRow {
        span: row.span,
        point,
        signs,
        count,
    }
}

fn infinity(text: &str) -> Option<Point> {
    (text.ends_with('∞') || text.ends_with("\\infty")).then(|| {
        let last = text.rsplit('=').next().unwrap_or(text);
        if last.contains(['-', '−', '–']) {
            Point::MinusInfinity
        } else {
            Point::PlusInfinity
        }
    })
}

/// The value that a token states: `2`, `x = 2` or `-∞`.
fn point(tableau: &Tableau, token: &Token) -> Option<Point> {
    let text = token.span.of(&tableau.document.text);
    match &token.kind {
        TokenKind::Number(value) if !text.contains(char::is_alphabetic) => {
            Some(Point::At(value.clone()))
        }
        TokenKind::Statement(index) => infinity(text).or_else(|| {
            let (value, names) = tableau.script.statements[*index]
                .chain()?
                .members
                .split_last()?;
            let is_unknown = |name| tableau.ledger.is_unknown(name);
            let put = names.iter().all(|it| it.name().is_some_and(is_unknown));
            Scope::EMPTY.rational(value).filter(|_| put).map(Point::At)
        }),
        _ => None,
    }
}
