//! Gathers what a text says in letters: equalities, lone expressions and substitutions.

use std::collections::BTreeSet;

use super::equality::Equality;
use super::thresholds::MAX_SIZE;
use super::tree;
use crate::notation::{Chain, Expr, Kind, Name, Relation, Sign, Term};
use crate::prose::{Context, Placed, Role, Script, Sense, Token, TokenKind};

/// One statement, with any lines that continue it.
pub struct FullStatement {
    /// One for each sign of equality.
    pub links: Vec<Equality>,
    pub role: Role,
    /// It is put forward as true, and is no choice, trial or problem.
    pub asserted: bool,
    /// Letters that it says are 0.
    pub zeros: Vec<Name>,
    /// It is "E for x", and its one link has x on the left.
    pub substitution: bool,
}

/// How many tokens may part a substituted expression from its letter.
const REACH: usize = 5;

pub fn gather(source: &str, script: &Script) -> Vec<FullStatement> {
    let mut chains: Vec<(usize, Vec<Expr>)> = Vec::new();
    let mut last: Option<usize> = None;
    for (index, placed) in script.statements.iter().enumerate() {
        let Some(chain) = reading(placed) else {
            continue;
        };
        let joined = last.is_some_and(|last| {
            script.tokens[last + 1..placed.token]
                .iter()
                .take(REACH)
                .all(|token| matches!(token.kind, TokenKind::Pause | TokenKind::Reference(_)))
        });
        if !joined
            && chain
                .members
                .iter()
                .all(|member| tree::letters(member) == 0)
        {
            last = None;
            continue;
        }
        let mut members = chain.members.clone();
        match chains.last_mut().filter(|_| joined) {
            Some((_, before)) if chain.continued && before.len() < MAX_SIZE => {
                before.extend(members)
            }
            Some((_, before))
                if before.len() > 1
                    && placed.token == last.unwrap_or(0) + 1
                    && runs_on(source, before, &members[0]) =>
            {
                let rest = members.remove(0);
                if let Some(end) = before.last_mut() {
                    let span = end.span.to(rest.span);
                    *end = Expr::new(Kind::Sum([terms(end), terms(&rest)].concat()), span);
                }
                before.extend(members);
            }
            _ => chains.push((index, members)),
        }
        last = Some(placed.token);
    }
    chains
        .into_iter()
        .filter_map(|(index, members)| statement(source, script, index, members))
        .collect()
}

/// The letters that serve anywhere as exponents or subscripts.
pub fn wholes(all: &[FullStatement]) -> BTreeSet<Name> {
    let mut wholes: BTreeSet<Name> = BTreeSet::new();
    for side in all
        .iter()
        .flat_map(|statement| &statement.links)
        .flat_map(|link| [&link.left, &link.right])
    {
        tree::walk(side, &mut |node| {
            if let Kind::Power(_, index) | Kind::Symbol(_, Some(index)) = &node.kind {
                wholes.extend(index.names());
            }
        });
    }
    wholes
}

/// The first reading that is exact: among letters, `2·3` is a product.
pub fn reading(placed: &Placed) -> Option<&Chain> {
    let decimal = |kind: &Kind| matches!(kind, Kind::Numeral(numeral) if numeral.point.is_some());
    let exact = |chain: &&Chain| {
        chain
            .relations
            .iter()
            .all(|relation| *relation == Relation::Equal)
            && !chain.members.iter().any(|member| member.any(&decimal))
            && chain.members.iter().map(tree::size).sum::<usize>() <= MAX_SIZE
    };
    placed
        .statement
        .readings
        .as_ref()
        .ok()
        .filter(|_| !placed.tabular)?
        .iter()
        .find(exact)
}

fn statement(
    source: &str,
    script: &Script,
    index: usize,
    mut members: Vec<Expr>,
) -> Option<FullStatement> {
    let placed = &script.statements[index];
    members.retain(|member| {
        member.kind != Kind::Etc && terms(member).iter().any(|term| term.expr.kind != Kind::Etc)
    });
    let substitution = members.len() == 1;
    if substitution {
        tree::letters(&members[0]).checked_sub(1)?;
        members.insert(0, replaced(source, script, placed)?);
    }
    let mut zeros: Vec<Name> = Vec::new();
    if let Some((last, others)) = members.split_last()
        && last.is_zero()
    {
        zeros = others
            .iter()
            .map(Expr::name)
            .collect::<Option<_>>()
            .unwrap_or_default();
    }
    let links: Vec<Equality> = members
        .windows(2)
        .map(|pair| Equality::new(pair[0].clone(), pair[1].clone()))
        .collect();
    if zeros.is_empty() && !substitution && links.iter().all(|link| link.names().len() < 2) {
        return None;
    }
    let mut context = Context::of(script, placed);
    // "For, in this case" gives a reason, and supposes nothing.
    let before =
        &script.tokens[placed.sentence.max(placed.token.saturating_sub(2 * REACH))..=placed.token];
    if let Some([cue, next]) = before
        .windows(2)
        .rfind(|pair| pair[0].senses.has(Sense::Supposed))
        && context.role == Role::Supposed
        && cue.senses.has(Sense::InPlaceOf)
        && next.kind == TokenKind::Pause
    {
        context.role = Role::Unstated;
    }
    (!context.denied).then(|| FullStatement {
        links,
        role: context.role,
        asserted: context.asserts() && context.role != Role::Proposed,
        zeros,
        substitution,
    })
}

/// The letter for which the expression is said to be put.
fn replaced(source: &str, script: &Script, placed: &Placed) -> Option<Expr> {
    let after = &script.tokens[placed.token + 1..];
    let plain = |token: &&Token| matches!(token.kind, TokenKind::Word | TokenKind::Pause);
    let cue = after
        .iter()
        .take(REACH)
        .take_while(plain)
        .position(|token| token.senses.has(Sense::InPlaceOf))?;
    let name = expression(script, after.get(cue + 1)?, source)?.name()?;
    Some(Expr::new(Kind::Symbol(name, None), placed.statement.span))
}

/// The expression that a token is, if it is no equation. A letter may stand bare among the words.
pub fn expression(script: &Script, token: &Token, source: &str) -> Option<Expr> {
    match token.kind {
        TokenKind::Statement(index) => match reading(&script.statements[index])? {
            Chain {
                members,
                continued: false,
                ..
            } if members.len() == 1 => Some(members[0].clone()),
            _ => None,
        },
        TokenKind::Word => {
            let letter = token.span.of(source).parse().ok()?;
            Some(Expr::new(Kind::Symbol(Name::of(letter), None), token.span))
        }
        _ => None,
    }
}

/// Whether an expression that opens with a sign goes on from the line before.
fn runs_on(source: &str, before: &[Expr], next: &Expr) -> bool {
    let signed = matches!(&next.kind, Kind::Sum(terms) if terms.first().is_some_and(|term| !term.sign_span.is_empty() && term.sign != Sign::Minus));
    signed
        && before.last().is_some_and(|end| {
            let between: &str = source
                .get(end.span.end..next.span.start)
                .unwrap_or_default();
            !end.is_zero() && tree::size(end) < MAX_SIZE && !between.contains([',', ';'])
        })
}

fn terms(expr: &Expr) -> Vec<Term> {
    match &expr.kind {
        Kind::Sum(terms) => terms.clone(),
        _ => vec![Term::unsigned(Sign::Plus, expr.clone())],
    }
}
