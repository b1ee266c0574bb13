//! The slips that befall letters, beside those of `notation::neighbours`, and the search among them.

use std::sync::Arc;

use super::equality::Equality;
use super::samples::Samples;
use super::tree;
use crate::notation::{self, Edit, Expr, Index, Kind, Name, Sign, Slip, SlipKind, Term};
use crate::source::Span;

/// A statement as it was before one slip.
pub struct MendedEquality {
    pub equality: Equality,
    pub slip: Slip,
}

/// Letters that are taken for one another in worn type.
const LOOK_ALIKE: [(char, char); 2] = [('a', 'n'), ('r', 'v')];

/// What `claim` may have been before one slip of a kind that is allowed.
pub fn neighbours(
    claim: &Equality,
    source: &str,
    allowed: &impl Fn(SlipKind) -> bool,
) -> Vec<MendedEquality> {
    let mut found: Vec<MendedEquality> = Vec::new();
    for (side, is_left) in [(&claim.left, true), (&claim.right, false)] {
        if side.is_zero() {
            continue;
        }
        // A figure 0 would strike out a whole term, which no slip does.
        let common = notation::neighbours_of_kind(side, source, allowed)
            .filter(|(_, slip)| slip.edits.iter().all(|edit| edit.text != "0"));
        for (expr, slip) in common.chain(
            of_letters(side, source)
                .into_iter()
                .filter(|pair| allowed(pair.1.kind)),
        ) {
            let equality = if is_left {
                Equality::new(expr, claim.right.clone())
            } else {
                Equality::new(claim.left.clone(), expr)
            };
            // A side does not open with a plus.
            let mut slip = slip;
            slip.edits
                .iter_mut()
                .filter(|edit| edit.text == "+" && edit.span.start == side.span.start)
                .for_each(|edit| edit.text.clear());
            found.push(MendedEquality { equality, slip });
        }
    }
    found
}

/// Those that hold in the samples. A sign that is printed is likelier wrong than one is lost.
pub fn holding<'m>(
    samples: &mut Samples,
    neighbours: impl Iterator<Item = &'m MendedEquality>,
) -> Vec<&'m MendedEquality> {
    let mut found: Vec<&MendedEquality> = neighbours
        .filter(|mended| samples.proves(&mended.equality))
        .collect();
    let lost_sign = |mended: &&MendedEquality| {
        mended.slip.kind == SlipKind::Sign
            && mended.slip.edits.iter().all(|edit| edit.span.is_empty())
    };
    if !found.iter().all(lost_sign) {
        found.retain(|mended| !lost_sign(mended));
    }
    found
}

fn of_letters(side: &Expr, source: &str) -> Vec<(Expr, Slip)> {
    let mut found: Vec<(Expr, Slip)> = Vec::new();
    let mut exponents: Vec<Name> = Vec::new();
    tree::walk(side, &mut |node| {
        if let Kind::Power(_, exponent) = &node.kind {
            exponents.extend(exponent.name().filter(|name| !exponents.contains(name)));
        }
        for (kind, slip) in of_node(node, source) {
            let is_node = |other: &Expr| other.span == node.span && other.kind == node.kind;
            found.push((
                tree::rewritten(side, &mut |other| is_node(other).then(|| kind.clone())),
                slip,
            ));
        }
    });
    // A reader that takes a small figure for a letter does so throughout the line.
    for (letter, figure) in exponents
        .into_iter()
        .flat_map(|letter| [(letter, 2), (letter, 3)])
    {
        let mut edits: Vec<Edit> = Vec::new();
        let expr = tree::rewritten(side, &mut |node| match &node.kind {
            Kind::Power(base, exponent) if exponent.name() == Some(letter) => {
                edits.push(Edit::new(exponent.span, figure.to_string()));
                Some(Kind::Power(base.clone(), Arc::new(tree::number(figure))))
            }
            _ => None,
        });
        found.push((
            expr,
            Slip {
                kind: SlipKind::Exponent,
                edits,
            },
        ));
    }
    found
}

fn of_node(node: &Expr, source: &str) -> Vec<(Kind, Slip)> {
    let mut found: Vec<(Kind, Slip)> = Vec::new();
    match &node.kind {
        Kind::Symbol(name, None) if name.primes == 0 => {
            for (_, other) in LOOK_ALIKE
                .iter()
                .flat_map(|&(a, b)| [(a, b), (b, a)])
                .filter(|pair| pair.0 == name.letter)
            {
                found.push((
                    Kind::Symbol(Name::of(other), None),
                    Slip::new(SlipKind::LookAlike, node.span, other),
                ));
            }
        }
        Kind::Power(base, exponent) => found.extend(lowered(node, base, exponent, source)),
        Kind::Sum(terms) => {
            found.extend((1..terms.len()).filter_map(|at| dropped_subscript(terms, at, source)))
        }
        Kind::Product(factors) => {
            for at in 1..factors.len() {
                if let Some((joined, slip)) = short_bar(&factors[at - 1], &factors[at], source)
                    .or_else(|| strayed_subscript(&factors[at - 1], &factors[at], source))
                {
                    let mut factors = factors.clone();
                    factors.splice(at - 1..=at, [Expr::new(joined, node.span)]);
                    found.push((Kind::Product(factors), slip));
                }
            }
        }
        _ => {}
    }
    found
}

/// `3^v` for `3v`, or `b^2` for `b_2`.
fn lowered(power: &Expr, base: &Expr, exponent: &Expr, source: &str) -> Option<(Kind, Slip)> {
    let raised = Span::new(base.span.end, power.span.end);
    raised.of(source).strip_prefix('^')?;
    if base.numeral().is_some() && exponent.name().is_some() {
        let slip = Slip::new(SlipKind::Exponent, raised, exponent.span.of(source));
        return Some((Kind::Product(vec![base.clone(), exponent.clone()]), slip));
    }
    let name = base.name().filter(|it| it.index == Index::None)?;
    let index = exponent.numeral()?.digits.parse().ok()?;
    let slip = Slip::new(
        SlipKind::Subscript,
        Span::new(raised.start, raised.start + 1),
        "_",
    );
    Some((tree::symbol(name.indexed(index)).kind, slip))
}

/// `a_m + 1` for `a_{m+1}`.
fn dropped_subscript(terms: &[Term], at: usize, source: &str) -> Option<(Kind, Slip)> {
    let (letter, step) = (&terms[at - 1], &terms[at]);
    let Kind::Symbol(
        name @ Name {
            index: Index::General(_),
            ..
        },
        Some(index),
    ) = &letter.expr.kind
    else {
        return None;
    };
    let figure = &step.expr.numeral()?.digits;
    let sum = Expr::new(
        Kind::Sum(vec![
            Term::unsigned(Sign::Plus, Expr::clone(index)),
            step.clone(),
        ]),
        index.span,
    );
    let text = format!(
        "{}_{{{}{}{figure}}}",
        name.letter,
        index.span.of(source),
        step.sign_span.of(source)
    );
    let mut terms = terms.to_vec();
    terms[at - 1].expr.kind = Kind::Symbol(*name, Some(Arc::new(sum)));
    terms.remove(at);
    Some((
        Kind::Sum(terms),
        Slip::new(
            SlipKind::Subscript,
            letter.expr.span.to(step.expr.span),
            text,
        ),
    ))
}

/// `√3 Q` for `√(3Q)`. A lone plus under the bar is what is left of a double sign.
fn short_bar(root: &Expr, next: &Expr, source: &str) -> Option<(Kind, Slip)> {
    let Kind::Root(order, radicand) = &root.kind else {
        return None;
    };
    root.span.of(source).strip_suffix('}')?;
    let mut edits = vec![
        Edit::new(Span::new(root.span.end - 1, root.span.end), ""),
        Edit::new(Span::at(next.span.end), "}"),
    ];
    let mut radicand = Expr::clone(radicand);
    if let Kind::Sum(terms) = &mut radicand.kind {
        let [only] = terms.as_mut_slice() else {
            return None;
        };
        if only.sign == Sign::Plus {
            only.sign = Sign::MinusPlus;
            edits.insert(0, Edit::new(only.sign_span, "\\mp "));
        }
    }
    let product = Expr::new(Kind::Product(vec![radicand, next.clone()]), root.span);
    Some((
        Kind::Root(*order, Arc::new(product)),
        Slip {
            kind: SlipKind::RadicalBar,
            edits,
        },
    ))
}

/// `ba_2` for `b_2a`.
fn strayed_subscript(first: &Expr, second: &Expr, source: &str) -> Option<(Kind, Slip)> {
    let (bare, marked) = (
        first.name().filter(|name| name.index == Index::None)?,
        second.name()?,
    );
    let index = marked.number()?;
    let (letter, subscript) = second.span.of(source).split_once('_')?;
    let factors = vec![
        tree::symbol(bare.indexed(index)),
        tree::symbol(Name {
            index: Index::None,
            ..marked
        }),
    ];
    let text = format!("{}_{subscript}{letter}", first.span.of(source));
    Some((
        Kind::Product(factors),
        Slip::new(SlipKind::Subscript, first.span.to(second.span), text),
    ))
}
