//! A series written out in its convergent factors, such as `y = 1/5 + 1/(5.11) + 1/(5.11.40) + &c.`
//!
//! Each term must repeat the factors of the one before it, and the sum must close in on its limit.

use super::METHOD;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::view::StatementView;
use crate::math::Rat;
use crate::methods::factors;
use crate::notation::{Expr, Kind, Numeral, Scope, Sign, Slip, SlipKind};
use crate::source::Span;

#[derive(Clone)]
struct SeriesFactor {
    /// The reciprocal of what is printed, if that is in a denominator.
    value: Rat,
    span: Span,
}

#[derive(Clone)]
struct Product {
    minus: bool,
    sign: Span,
    factors: Vec<SeriesFactor>,
}

const TERMS: std::ops::RangeInclusive<usize> = 3..=16;

pub fn judge(view: &StatementView) -> Option<Opinion> {
    let [
        subject,
        Expr {
            kind: Kind::Sum(terms),
            ..
        },
    ] = view.chain.members.as_slice()
    else {
        return None;
    };
    let (last, terms) = terms.split_last()?;
    if last.expr.kind != Kind::Etc || !TERMS.contains(&terms.len()) {
        return None;
    }
    let mut products: Vec<Product> = Vec::new();
    for term in terms {
        let mut factors: Vec<SeriesFactor> = Vec::new();
        // A first term of unity is not written in the others.
        if term
            .expr
            .numeral()
            .is_none_or(|numeral| !numeral.value.is_one())
        {
            collect(&term.expr, false, &mut factors)?;
        }
        products.push(Product {
            minus: term.sign == Sign::Minus,
            sign: term.sign_span,
            factors,
        });
    }
    if !products.is_sorted_by(|a, b| a.factors.len() + 1 == b.factors.len()) {
        return None;
    }
    let limit = limit(view, subject)?;
    let text = format!(
        "developing {} in these factors",
        subject.span.of(view.source())
    );
    let step = Step {
        kind: StepKind::Series,
        method: METHOD,
        text,
        rests_on: Vec::new(),
    };
    let computed = format!("a series for {}", limit.rounded(9));
    if holds(&products, &limit) {
        let weight = products.len() as f64;
        return Some(Opinion::agrees(view.span(), step, computed, weight));
    }
    let mended = mendings(&products, view.source()).filter(|pair| holds(&pair.0, &limit));
    let slips: Vec<Slip> = mended.map(|pair| pair.1).collect();
    let Some(kind) = slips.first().map(|slip| slip.kind) else {
        return Some(Opinion::unchecked(
            view.span(),
            StepKind::Series,
            "its terms do not close in on its value, and no one slip explains it",
        ));
    };
    let headline = format!("the series holds but for {}", kind.described());
    Some(Opinion::differs(
        view.span(),
        step,
        computed,
        headline,
        &[slips],
    ))
}

/// A number, a letter that has a value, or the unknown of a simple equation.
fn limit(view: &StatementView, subject: &Expr) -> Option<Rat> {
    let root = || {
        let is_meant =
            |last: &&Equation| Some(last.unknown) == subject.name() && last.degree() == 1;
        let poly = &view.ledger.equations.last().filter(is_meant)?.poly.right;
        factors::suggested(&poly.leading(), &poly.coefficient(0))
    };
    root().or_else(|| {
        Some(
            view.ledger
                .tracked(None, |scope: &Scope| scope.rational(subject))?
                .right,
        )
    })
}

fn holds(products: &[Product], limit: &Rat) -> bool {
    let extends = |a: &Product, b: &Product| {
        a.factors
            .iter()
            .zip(&b.factors)
            .all(|pair| pair.0.value == pair.1.value)
    };
    let value = |product: &Product| {
        let sign = Rat::from(if product.minus { -1 } else { 1 });
        product
            .factors
            .iter()
            .fold(sign, |value, factor| &value * &factor.value)
    };
    products.is_sorted_by(extends)
        && factors::converges(&products.iter().map(value).collect::<Vec<Rat>>(), limit)
}

/// The series with one sign changed, or with one factor as a neighbouring term has it.
fn mendings(products: &[Product], source: &str) -> impl Iterator<Item = (Vec<Product>, Slip)> {
    let mut found: Vec<(Vec<Product>, Slip)> = Vec::new();
    for (at, product) in products.iter().enumerate() {
        let mut changed = products.to_vec();
        changed[at].minus ^= true;
        found.push((
            changed,
            Slip::new(
                SlipKind::Sign,
                product.sign,
                if product.minus { "+" } else { "-" },
            ),
        ));
        let neighbour = products
            .get(at + 1)
            .unwrap_or(&products[at.saturating_sub(1)]);
        let pairs = product.factors.iter().zip(&neighbour.factors).enumerate();
        for (place, (own, other)) in pairs.filter(|(_, pair)| pair.0.value != pair.1.value) {
            let mut changed = products.to_vec();
            changed[at].factors[place].value = other.value.clone();
            found.push((
                changed,
                Slip::new(SlipKind::Figures, own.span, other.span.of(source)),
            ));
        }
    }
    found.into_iter()
}

/// The factors of a term. In a denominator, a full stop between figures multiplies.
fn collect(expr: &Expr, below: bool, factors: &mut Vec<SeriesFactor>) -> Option<()> {
    match &expr.kind {
        Kind::Product(parts) => parts
            .iter()
            .try_for_each(|part| collect(part, below, factors)),
        Kind::Quotient(above, under) if !below => {
            collect(above, false, factors)?;
            collect(under, true, factors)
        }
        Kind::Numeral(numeral) if below => {
            let point = numeral.digits.len().checked_sub(numeral.places as usize)?;
            let parts = [0..point, point..numeral.digits.len()];
            for part in parts.into_iter().filter(|part| !part.is_empty()) {
                let value = Numeral::valued(numeral.digits.get(part.clone())?, 0)?.recip()?;
                let span = numeral.cells.get(part)?.iter().copied().reduce(Span::to)?;
                factors.push(SeriesFactor { value, span });
            }
            Some(())
        }
        Kind::Numeral(numeral) => {
            factors.push(SeriesFactor {
                value: numeral.value.clone(),
                span: expr.span,
            });
            Some(())
        }
        _ => None,
    }
}
