//! What an expression may have been before one slip.

use std::sync::Arc;

use super::slips::{Edit, Slip, SlipKind};
use super::syntax::{Expr, Index, Kind, Name, Numeral, Sign, Term};
use crate::math::budget;
use crate::source::Span;

/// The most neighbours that are tried for one expression.
const MAX_NEIGHBOURS: usize = 1_500;
/// The most signs of one sum that are tried, for each trial is a copy of the sum.
const MAX_SIGNS: usize = 64;

/// What `expr` may have been before one slip, unless that was a lost coefficient. `source` is the text that it stands in.
pub fn neighbours<'a>(
    expr: &'a Expr,
    source: &str,
) -> impl Iterator<Item = (Expr, Slip)> + use<'a> {
    neighbours_of_kind(expr, source, &|kind| kind != SlipKind::DroppedDigit)
}

/// The neighbours whose slips are of the kinds that are wanted.
pub fn neighbours_of_kind<'a>(
    expr: &'a Expr,
    source: &str,
    wanted: &dyn Fn(SlipKind) -> bool,
) -> impl Iterator<Item = (Expr, Slip)> + use<'a> {
    let mut changes: Vec<Alteration> = Vec::new();
    collect(expr, &mut Vec::new(), SlipKind::Digit, &mut changes);
    if !matches!(expr.kind, Kind::Sum(_)) {
        let term = Term {
            sign: Sign::Minus,
            sign_span: Span::at(expr.span.start),
            expr: expr.clone(),
        };
        changes.push((
            Vec::new(),
            Kind::Sum(vec![term]),
            Slip::new(SlipKind::Sign, Span::at(expr.span.start), "-"),
        ));
    }
    if wanted(SlipKind::DroppedDigit) {
        lost_coefficients(expr, &mut Vec::new(), &mut changes);
    }
    let mut shortened = expr.clone();
    let mut edits: Vec<Edit> = Vec::new();
    shorten_bars(&mut shortened, source, &mut edits);
    if !edits.is_empty() {
        changes.push((
            Vec::new(),
            shortened.kind,
            Slip {
                kind: SlipKind::RadicalBar,
                edits,
            },
        ));
    }
    let mut ones = expr.clone();
    let mut edits: Vec<Edit> = Vec::new();
    restore_ones(&mut ones, &mut edits);
    if edits.len() > 1 {
        changes.push((
            Vec::new(),
            ones.kind,
            Slip {
                kind: SlipKind::LookAlike,
                edits,
            },
        ));
    }
    changes.retain(|change| wanted(change.2.kind));
    changes.truncate(MAX_NEIGHBOURS);
    changes.into_iter().filter_map(move |(path, kind, slip)| {
        budget::spend(expr.span.len() as u64);
        let mut changed = expr.clone();
        path.iter()
            .try_fold(&mut changed, |node, &at| node.child_mut(at))?
            .kind = kind;
        Some((changed, slip))
    })
}

/// The path to a node, what it becomes, and the slip that this undoes.
type Alteration = (Vec<usize>, Kind, Slip);

/// Nobody prints a 1 as the base of a power, or as a factor beside a letter.
fn is_idle_one(parent: &Expr, at: usize) -> bool {
    match &parent.kind {
        Kind::Power(..) => at == 0,
        Kind::Product(factors) => factors.iter().filter(|it| !it.is_numerical()).count() > 1,
        _ => false,
    }
}

fn collect(
    expr: &Expr,
    path: &mut Vec<usize>,
    digit_slip: SlipKind,
    changes: &mut Vec<Alteration>,
) {
    if changes.len() > MAX_NEIGHBOURS {
        return;
    }
    let mut offer = |kind: Kind, slip: Slip| changes.push((path.clone(), kind, slip));
    match &expr.kind {
        Kind::Numeral(numeral) => {
            for (numeral, slip) in misread(numeral, digit_slip) {
                offer(numeral.into(), slip);
            }
        }
        Kind::Symbol(name, Some(index)) => {
            for (numeral, slip) in index
                .numeral()
                .map(|index| misread(index, SlipKind::Subscript))
                .unwrap_or_default()
            {
                if let Ok(number) = numeral.digits.parse() {
                    let index = Expr::new(numeral.into(), index.span);
                    offer(
                        Kind::Symbol(name.indexed(number), Some(Arc::new(index))),
                        slip,
                    );
                }
            }
            return;
        }
        Kind::Symbol(name, None) if resembles_one(*name) => offer(
            figure(1, expr.span),
            Slip::new(SlipKind::LookAlike, expr.span, "1"),
        ),
        Kind::Sum(terms) => {
            for (kind, slip) in resigned(terms, expr.span) {
                offer(kind, slip);
            }
        }
        Kind::Power(base, exponent) => {
            if let Some((kind, slip)) = lowered(base, exponent, expr.span) {
                offer(kind, slip);
            }
        }
        _ => {}
    }
    for (at, child) in expr.children().enumerate() {
        let raised = matches!(expr.kind, Kind::Power(..)) && at == 1 && child.numeral().is_some();
        if child.name().is_some_and(resembles_one) && is_idle_one(expr, at) {
            continue;
        }
        path.push(at);
        collect(
            child,
            path,
            if raised {
                SlipKind::Exponent
            } else {
                SlipKind::Digit
            },
            changes,
        );
        path.pop();
    }
}

/// The sum at `span` with one sign changed, for each of its signs.
fn resigned(terms: &[Term], span: Span) -> Vec<(Kind, Slip)> {
    let printed = terms
        .iter()
        .enumerate()
        .filter(|it| it.1.expr.kind != Kind::Etc);
    let mut found = Vec::new();
    for (at, term) in printed.take(MAX_SIGNS) {
        let signs = [(Sign::Plus, "+"), (Sign::Minus, "-")].into_iter();
        for (sign, text) in signs.filter(|it| it.0 != term.sign) {
            budget::spend(4 * span.len() as u64);
            let mut terms = terms.to_vec();
            terms[at].sign = sign;
            found.push((
                Kind::Sum(terms),
                Slip::new(SlipKind::Sign, term.sign_span, text),
            ));
        }
    }
    found
}

/// 72 for the `7^2` at `span`.
fn lowered(base: &Expr, exponent: &Expr, span: Span) -> Option<(Kind, Slip)> {
    let (base, raised) = (base.numeral()?, &exponent.numeral()?.digits);
    let joined = respelled(base, format!("{}{raised}", base.digits), base.places)?;
    let span = Span::new(base.cells.last()?.end, span.end);
    Some((
        joined.into(),
        Slip::new(SlipKind::RaisedDigit, span, raised),
    ))
}

/// `a - b` for `a - 2b`.
fn lost_coefficients(expr: &Expr, path: &mut Vec<usize>, changes: &mut Vec<Alteration>) {
    for (at, child) in expr
        .children()
        .enumerate()
        .filter(|_| expr.name().is_none())
    {
        path.push(at);
        if matches!(expr.kind, Kind::Sum(_)) && child.name().is_some() {
            for digit in 2..=9 {
                let place = Span::at(child.span.start);
                let factors = vec![Expr::new(figure(digit, place), place), child.clone()];
                let slip = Slip::new(SlipKind::DroppedDigit, place, digit.to_string());
                changes.push((path.clone(), Kind::Product(factors), slip));
            }
        }
        lost_coefficients(child, path, changes);
        path.pop();
    }
}

/// What a numeral may have been. An exponent or subscript is only ever wrong in one digit.
fn misread(numeral: &Numeral, kind: SlipKind) -> Vec<(Numeral, Slip)> {
    let mut found: Vec<(Numeral, Slip)> = Vec::new();
    let digits = numeral.digits.as_bytes();
    let mut offer = |changed: Vec<u8>, places: u32, slip: Slip| {
        let changed = String::from_utf8(changed)
            .ok()
            .and_then(|digits| respelled(numeral, digits, places));
        found.extend(changed.map(|numeral| (numeral, slip)));
    };
    for (at, cell) in numeral.cells.iter().enumerate() {
        let leading = at == 0 && numeral.places as usize + 1 < digits.len();
        for digit in
            (b'0'..=b'9').filter(|&digit| digit != digits[at] && !(leading && digit == b'0'))
        {
            let mut changed = digits.to_vec();
            changed[at] = digit;
            offer(
                changed,
                numeral.places,
                Slip::new(kind, *cell, char::from(digit)),
            );
        }
        if kind != SlipKind::Digit {
            continue;
        }
        if let Some(next) = numeral
            .cells
            .get(at + 1)
            .filter(|_| digits[at] != digits[at + 1])
        {
            let mut changed = digits.to_vec();
            changed.swap(at, at + 1);
            let edits = vec![
                Edit::new(*cell, char::from(changed[at])),
                Edit::new(*next, char::from(changed[at + 1])),
            ];
            offer(
                changed,
                numeral.places,
                Slip {
                    kind: SlipKind::SwappedDigits,
                    edits,
                },
            );
        }
        if numeral.point.is_none() && digits.len() > 3 {
            offer(
                digits.to_vec(),
                (digits.len() - at) as u32,
                Slip::new(SlipKind::LostPoint, Span::at(cell.start), "."),
            );
        }
    }
    found
}

fn respelled(numeral: &Numeral, digits: String, places: u32) -> Option<Numeral> {
    Some(Numeral {
        value: Numeral::valued(&digits, places)?,
        digits,
        places,
        cells: numeral.cells.clone(),
        point: numeral.point,
    })
}

/// The old-style figure 1 is a small capital I, and is read as any of these.
fn resembles_one(name: Name) -> bool {
    matches!(name.letter, 'τ' | 'i' | 'l' | 'I') && name.primes == 0 && name.index == Index::None
}

fn figure(digit: i64, span: Span) -> Kind {
    Kind::from(Numeral {
        value: digit.into(),
        digits: digit.to_string(),
        cells: vec![span],
        places: 0,
        point: None,
    })
}

fn restore_ones(expr: &mut Expr, edits: &mut Vec<Edit>) {
    if expr.name().is_some_and(resembles_one) {
        edits.push(Edit::new(expr.span, "1"));
        expr.kind = figure(1, expr.span);
    }
    for at in 0..expr.children().count() {
        expr.child_mut(at)
            .into_iter()
            .for_each(|child| restore_ones(child, edits));
    }
}

/// Turns each `√(a + b)` into `√a + b`.
fn shorten_bars(expr: &mut Expr, source: &str, edits: &mut Vec<Edit>) {
    if let Kind::Root(order, radicand) = &expr.kind
        && let Kind::Sum(terms) = &radicand.kind
        && let [first, _, ..] = terms.as_slice()
        && first.sign_span.is_empty()
        && expr.span.of(source).ends_with('}')
    {
        edits.push(Edit::new(Span::at(first.expr.span.end), "}"));
        edits.push(Edit::new(Span::new(expr.span.end - 1, expr.span.end), ""));
        let mut terms = terms.clone();
        terms[0].expr = Expr::new(
            Kind::Root(*order, Arc::new(first.expr.clone())),
            first.expr.span,
        );
        expr.kind = Kind::Sum(terms);
        return;
    }
    for at in 0..expr.children().count() {
        expr.child_mut(at)
            .into_iter()
            .for_each(|child| shorten_bars(child, source, edits));
    }
}
