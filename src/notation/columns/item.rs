//! One number or polynomial of a working, such as `7,61,76` or `- 14x^2 + 21x - 35`.

use crate::math::{Rat, budget};
use crate::notation::commands::WIDE;
use crate::notation::plain::Plain;
use crate::notation::{Expr, Figure, Kind, Letters, Multinomial, Numeral, Sign, Term};
use crate::notation::{MAX_DIGITS, grammar};
use crate::source::Span;

#[derive(Clone, Debug)]
pub struct ColumnItem {
    pub expr: Expr,
    pub value: Multinomial,
    /// It stands before `=`, and so names or explains the next.
    pub is_label: bool,
}

/// A figure of a number with its local value, or a term of a polynomial.
pub struct ItemPart {
    pub value: Multinomial,
    /// The power of ten of a figure.
    pub place: Option<i32>,
}

impl ColumnItem {
    pub fn new(expr: Expr) -> Option<ColumnItem> {
        Some(ColumnItem {
            value: Multinomial::of(&expr)?,
            expr,
            is_label: false,
        })
    }

    pub fn span(&self) -> Span {
        self.expr.span
    }

    /// The signed number that it is, if it is nothing more.
    pub fn figure(&self) -> Option<Figure> {
        Figure::of(&self.expr)
    }

    /// Its figures, if it is a number in figures, with or without a sign.
    pub fn numeral(&self) -> Option<&Numeral> {
        match &self.expr.kind {
            Kind::Sum(terms) if terms.len() == 1 => terms[0].expr.numeral(),
            _ => self.expr.numeral(),
        }
    }

    /// In the printed order. The sign of a number is left out.
    pub fn parts(&self) -> Vec<ItemPart> {
        let Some(numeral) = self.numeral() else {
            let part = |(value, _)| ItemPart { value, place: None };
            return self.terms().into_iter().map(part).collect();
        };
        let digits = numeral.digits.trim_start_matches('0').bytes();
        let places = (0..digits.len() as i32).map(|at| at - numeral.places as i32);
        let part = |(digit, place): (u8, i32)| ItemPart {
            value: (Rat::from(i64::from(digit - b'0')) * Rat::pow10(place)).into(),
            place: Some(place),
        };
        digits.zip(places.rev()).map(part).collect()
    }

    /// The printed coefficient of the only term that has these letters.
    pub fn coefficient(&self, letters: &Letters) -> Option<Figure> {
        let terms = self.terms().into_iter();
        let mut alike = terms.filter(|(value, _)| value.coefficient(letters).is_some());
        let (value, term) = alike.next().filter(|_| alike.next().is_none())?;
        let first = match &term.expr.kind {
            Kind::Product(factors) => factors.first()?,
            _ => &term.expr,
        };
        let size = Figure::of(first).map_or_else(Rat::one, |figure| figure.value);
        let value = value.coefficient(letters).filter(|it| it.abs() == size)?;
        Some(Figure {
            value: value.clone(),
            minus: term.sign == Sign::Minus,
            sign: term.sign_span,
            body: Figure::of(first).and_then(|figure| figure.body),
        })
    }

    fn terms(&self) -> Vec<(Multinomial, Term)> {
        let terms = match &self.expr.kind {
            Kind::Sum(terms) => terms.clone(),
            _ => vec![Term {
                sign: Sign::Plus,
                sign_span: Span::at(self.span().start),
                expr: self.expr.clone(),
            }],
        };
        let valued = |term: Term| {
            let alone = Expr::new(Kind::Sum(vec![term.clone()]), term.expr.span);
            Some((Multinomial::of(&alone)?, term))
        };
        terms.into_iter().filter_map(valued).collect()
    }
}

/// What stands at `span`, without the marks that part cells and groups of figures.
pub fn plain(source: &str, span: Span, typed: bool) -> Plain {
    budget::spend(span.len() as u64);
    let whole = Plain::of(source, span, typed);
    let kept = whole.part(0, whole.text.len(), |c| ![WIDE, '|', '£'].contains(&c));
    let start = kept.text.len() - kept.text.trim_start_matches('×').len();
    let end = kept.text.trim_end_matches(['.', ',', ';']).len();
    kept.part(start.min(end), end, |_| true)
}

pub fn expression(plain: &Plain) -> Option<Expr> {
    number(plain).or_else(|| {
        grammar::readings(plain)
            .ok()?
            .first()?
            .members
            .first()
            .cloned()
    })
}

/// Commas or apostrophes may mark off periods of any length. One comma alone, before other than three figures, is a point.
fn number(plain: &Plain) -> Option<Expr> {
    let text = &plain.text;
    let body = text.strip_prefix(['+', '-']).unwrap_or(text);
    let start = text.len() - body.len();
    let (commas, points) = ([',', '‚'], ['.', '·']);
    let is_part = |c: char| {
        c.is_ascii_digit() || commas.contains(&c) || points.contains(&c) || "{}'".contains(c)
    };
    let is_decimal = |at: &usize| {
        body.matches(commas).count() == 1 && body[*at..].matches(char::is_numeric).count() != 3
    };
    let point = body.find(points).or(body.find(commas).filter(is_decimal));
    let digits: String = body.matches(|c: char| c.is_ascii_digit()).collect();
    if !body.chars().all(is_part)
        || body.ends_with('\'')
        || body.matches(points).count() > 1
        || digits.len() > MAX_DIGITS
    {
        return None;
    }
    let places = point.map_or(0, |at| body[at..].matches(char::is_numeric).count() as u32);
    let cell = |at: usize| plain.origin(start + at, start + at + 1);
    let cells = body.match_indices(char::is_numeric).map(|it| cell(it.0));
    let numeral = Numeral {
        value: Numeral::valued(&digits, places)?,
        digits,
        cells: cells.collect(),
        places,
        point: point.map(cell),
    };
    let expr = Expr::new(numeral.into(), plain.origin(start, text.len()));
    let sign = match &text[..start] {
        "" => return Some(expr),
        "+" => Sign::Plus,
        _ => Sign::Minus,
    };
    let term = Term {
        sign,
        sign_span: plain.origin(0, start),
        expr,
    };
    Some(Expr::new(
        Kind::Sum(vec![term]),
        plain.origin(0, text.len()),
    ))
}
