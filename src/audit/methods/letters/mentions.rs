//! What a sentence says of letters without an equation: "z may also denote tan(φ/3 + 120°)", or
//! "m is a divisor of p".

use std::rc::Rc;

use super::equality::Equality;
use super::grounds::Grounds;
use super::judge::Justification;
use super::point::SamplePoint;
use super::samples::Samples;
use super::thresholds::{PAIRED, RECENT, RESTATED};
use super::wording::Findings;
use super::{coefficients, slips, statements, taylor, tree};
use crate::math::Residue;
use crate::notation::{Expr, Kind, SlipKind};
use crate::prose::{Script, Sense, Token, TokenKind};

/// The most letters and expressions of one sentence that are paired.
const MOST_ITEMS: usize = 16;

/// The most words of "sum of all the roots".
const ROOTS_WORDS: usize = 5;

/// Judges the sentence that these tokens make, as far as its first denial.
pub fn hear(script: &Script, tokens: &[Token], grounds: &mut Grounds, record: &mut Findings) {
    let source = &record.document.text;
    let denial = tokens.iter().position(|it| it.senses.has(Sense::Denied));
    let tokens = &tokens[..denial.unwrap_or(tokens.len())];
    let items = tokens
        .iter()
        .filter_map(|it| statements::expression(script, it, source));
    let (subjects, mut values): (Vec<Expr>, Vec<Expr>) = items
        .take(MOST_ITEMS)
        .filter(|it| !it.is_numerical())
        .partition(|it| tree::power(it).is_some());
    for expansion in values.extract_if(.., |it| taylor::is_expansion(&grounds.world, it)) {
        record.expansion(expansion.span);
    }
    listed_values(&subjects, &values, grounds, record);
    symmetric_function(script, tokens, grounds, record);
    for at in (0..tokens.len()).filter(|at| tokens[*at].senses.has(Sense::Divisor)) {
        divisor(script, tokens, at, grounds, record);
    }
}

/// Each expression may be a value of a letter that the sentence names. If one is, another that is
/// only a slip away from being so was meant to be.
fn listed_values(subjects: &[Expr], values: &[Expr], grounds: &mut Grounds, record: &mut Findings) {
    let (mut proved, mut open) = (Vec::new(), Vec::new());
    for value in values {
        let others = subjects
            .iter()
            .filter(|it| tree::letters(it) & tree::letters(value) == 0);
        let claims =
            others.map(|it| Equality::new(Expr::new(it.kind.clone(), value.span), value.clone()));
        let claims = Vec::from_iter(claims);
        match claims
            .iter()
            .find_map(|it| Some((it, value_proof(grounds, it)?)))
        {
            Some((claim, proof)) => {
                record.agrees(claim, &proof);
                proved.push(claim.clone());
            }
            None => open.push(claims),
        }
    }
    let source = &record.document.text;
    let mended = |claim: &Equality| {
        let neighbours = slips::neighbours(claim, source, &|kind| kind != SlipKind::Sign);
        let mut found = neighbours.into_iter().filter_map(|it| {
            let is_new = |other: &Expr| !tree::alike(other, &it.equality.right);
            let is_apt = tree::alike(&it.equality.left, &claim.left) && values.iter().all(is_new);
            Some((is_apt.then(|| value_proof(grounds, &it.equality))??, it))
        });
        found.next().filter(|_| found.next().is_none())
    };
    for claims in open.iter().filter(|_| !proved.is_empty()) {
        if let Some((claim, (proof, it))) = claims.iter().find_map(|it| Some((it, mended(it)?))) {
            record.differs(claim, &it.equality, &[it.slip], &proof);
        }
    }
    for mut claim in proved {
        claim.proved = true;
        grounds.facts.retain(|fact| !fact.is_like(&claim));
        grounds.facts.push(Rc::new(claim));
    }
}

/// It repeats a value that was proved, or under the definitions it is a root of a recent equation.
fn value_proof(grounds: &Grounds, claim: &Equality) -> Option<Justification> {
    let facts = || grounds.facts.iter().rev().filter(|it| !it.open);
    let is_repeated = |fact: &&Rc<Equality>| fact.proved && fact.is_like(claim);
    let is_solved = |fact: &&Rc<Equality>| {
        claim.left.name().is_some_and(|name| {
            fact.left.holds(name)
                && fact.right.is_zero()
                && Samples::of(&grounds.world).proves(&fact.substituted(name, &claim.right))
        })
    };
    let repeated = facts().take(RESTATED + RECENT).find(is_repeated);
    let fact = repeated.or_else(|| facts().take(PAIRED / 2).find(is_solved))?;
    Some(Justification::by(vec![fact.span()], repeated.is_none()))
}

/// "The sum of the roots is -b/a", or their product, said of the latest equation.
fn symmetric_function(
    script: &Script,
    tokens: &[Token],
    grounds: &Grounds,
    record: &mut Findings,
) -> Option<()> {
    let noun = tokens
        .iter()
        .position(|it| it.senses.has_any(&[Sense::Sum, Sense::Product]))?;
    let is_sum = tokens[noun].senses.has(Sense::Sum);
    let mut rest = tokens[noun..].iter();
    rest.by_ref()
        .take(ROOTS_WORDS)
        .find(|it| it.senses.has(Sense::Root))?;
    let stated = rest.find_map(|it| match it.kind {
        TokenKind::Statement(at) => Some(
            statements::reading(&script.statements[at])?
                .members
                .as_slice(),
        ),
        _ => None,
    })?;
    let [stated] = stated.as_array()?;
    let mut facts = grounds
        .facts
        .iter()
        .rev()
        .skip_while(|it| it.span() > stated.span)
        .take(PAIRED);
    let (fact, unknown) =
        facts.find_map(|it| Some((it, tree::unknown(&it.left).filter(|_| it.right.is_zero())?)))?;
    let is_right = |point: &mut SamplePoint| {
        let powers = coefficients::powers(&fact.left, unknown, point)?;
        let (&degree, &first) = powers.last_key_value()?;
        let (power, is_negated) = if is_sum {
            (degree - 1, true)
        } else {
            (0, degree % 2 == 1)
        };
        Some(point.value(stated)? * first == powers.get(&power)?.negated_if(is_negated))
    };
    Samples::new(&grounds.world, Vec::new(), false, false)
        .everywhere(is_right)
        .filter(|it| *it)?;
    let claim = Equality::new(Expr::new(Kind::Etc, tokens[noun].span), stated.clone());
    record.agrees(&claim, &Justification::by(vec![fact.span()], false));
    Some(())
}

/// "m is a divisor of p" holds if the formula that was lately given for p vanishes with m. It is
/// doubted only if it would with a letter of like shape.
fn divisor(
    script: &Script,
    tokens: &[Token],
    at: usize,
    grounds: &Grounds,
    record: &mut Findings,
) -> Option<()> {
    let source = &record.document.text;
    let [_, of, whole, ..] = &tokens[at..] else {
        return None;
    };
    let is_passed = |it: &&Token| it.senses.has_any(&[Sense::Copula, Sense::Article]);
    let part = tokens[..at]
        .iter()
        .rev()
        .take(3)
        .find(|it| !is_passed(it))?;
    let letter =
        |it: &Token| statements::expression(script, it, source).filter(|it| it.name().is_some());
    let (part, whole) = (letter(part)?, letter(whole)?);
    let mut facts = grounds.facts.iter().rev().take(RECENT);
    let fact = facts.find(|it| it.left.name() == whole.name() && !it.open)?;
    let is_fraction = |kind: &Kind| matches!(kind, Kind::Quotient(..) | Kind::Root(..));
    if !(of.kind == TokenKind::Word && of.senses.has(Sense::Of)) || fact.right.any(&is_fraction) {
        return None;
    }
    let divides = |part: &Expr| {
        let vanishes = |point: &mut SamplePoint| {
            Some(
                point
                    .with(&[(part.name()?, Residue::ZERO)], &fact.right)?
                    .is_zero(),
            )
        };
        Samples::new(&grounds.world, Vec::new(), false, false).everywhere(vanishes) == Some(true)
    };
    let claim = Equality::new(part, whole);
    let proof = Justification::by(vec![fact.span()], false);
    if divides(&claim.left) {
        record.agrees(&claim, &proof);
        return Some(());
    }
    let neighbours = slips::neighbours(&claim, source, &|kind| kind == SlipKind::LookAlike);
    let mended = neighbours
        .into_iter()
        .find(|it| divides(&it.equality.left))?;
    record.differs(&claim, &mended.equality, &[mended.slip], &proof);
    Some(())
}
