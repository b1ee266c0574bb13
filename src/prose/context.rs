//! What the sentence around a statement says of it.

use super::script::{Placed, Script};
use super::sense::{Sense, Senses};
use super::words::{Token, TokenKind};
use crate::math::Rat;

#[derive(Clone, Debug, Default)]
pub struct Context {
    /// From the nearest cue before it in its sentence.
    pub role: Role,
    /// Another statement stands between it and that cue.
    pub inherited: bool,
    /// That cue only opens an aside within a deduction: "we get, for the next step, …".
    pub in_passing: bool,
    /// Everything that its sentence has said so far.
    pub sentence: Senses,
    /// What its sentence goes on to say.
    pub ahead: Senses,
    /// It is called a root or an answer.
    pub rooted: bool,
    pub nearly: bool,
    pub denied: bool,
    /// The numbers that its sentence has named so far.
    pub numbers: Vec<Rat>,
    /// The labels that its sentence cites.
    pub references: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Role {
    #[default]
    Unstated,
    Proposed,
    Supposed,
    Derived,
}

/// How many tokens before a statement are read.
const MEMORY: usize = 80;
/// How many words may part a statement from a word that qualifies it.
const REACH: usize = 12;
/// How many words after a statement may still qualify it.
const TRAIL: usize = 4;

impl Context {
    pub fn of(script: &Script, placed: &Placed) -> Context {
        let remembered: &[Token] =
            &script.tokens[placed.token.saturating_sub(MEMORY)..placed.token];
        let own: usize = remembered
            .len()
            .saturating_sub(placed.token - placed.sentence);
        // An answer goes on from its question.
        let is_answer: bool = remembered[own..]
            .first()
            .is_some_and(|first| first.senses.has(Sense::Answer));
        let question = || {
            remembered[..own.saturating_sub(1)]
                .iter()
                .rposition(|token| token.kind == TokenKind::Stop)
                .map_or(0, |stop| stop + 1)
        };
        let before: &[Token] = &remembered[if is_answer { question() } else { own }..];
        // In "find the equation whose roots are …", the verb draws no conclusion.
        let sets_task: bool = !is_answer
            && before
                .iter()
                .take(2)
                .any(|token| token.senses.has(Sense::Proposed));
        let commands: bool = before
            .first()
            .is_some_and(|first| first.senses.has(Sense::Task));
        let (sets_task, before): (bool, &[Token]) = (
            sets_task || (commands && !is_answer),
            &before[usize::from(commands)..],
        );
        let mut context: Context = Context::default();
        let mut words: usize = 0;
        let (mut passed, mut supposed): (bool, bool) = (false, false);
        for token in before.iter().rev() {
            if context.role == Role::Unstated
                && !(sets_task && token.senses.has(Sense::Copula) && !passed)
            {
                (context.role, context.inherited) = (role(token.senses), passed);
            }
            supposed |= token.senses.has(Sense::Supposed);
            if words < REACH {
                context.rooted |=
                    !supposed && (token.senses.has(Sense::Root) || token.senses.has(Sense::Answer));
                context.nearly |= token.senses.has(Sense::Nearly);
                context.denied |= !passed && words < TRAIL && token.senses.has(Sense::Denied);
            }
            context.sentence.add(token.senses);
            match &token.kind {
                TokenKind::Statement(index) => {
                    passed = true;
                    let number = script.statements[*index].number();
                    context.numbers.extend(number.map(|figure| figure.value));
                }
                TokenKind::Number(number) => context.numbers.push(number.clone()),
                TokenKind::Reference(label) => context.references.push(label.clone()),
                TokenKind::Word => words += 1,
                TokenKind::Stop => words += TRAIL,
                _ => {}
            }
        }
        if commands {
            context.sentence.add(Sense::Proposed.into());
            context.sentence.add(Sense::Sought.into());
            if context.role == Role::Unstated {
                context.role = Role::Proposed;
            }
        }
        let cues = before
            .iter()
            .rev()
            .map(|token| token.senses)
            .filter(|senses| role(*senses) != Role::Supposed || senses.has(Sense::Posited));
        context.in_passing =
            cues.map(role).find(|role| *role != Role::Unstated) == Some(Role::Derived);
        let after = script.tokens[placed.token + 1..]
            .iter()
            .skip_while(|token| token.kind == TokenKind::Pause)
            .take(1);
        context.nearly |= after.clone().any(|token| token.senses.has(Sense::Nearly));
        if after.clone().any(|token| token.senses.has(Sense::ToSolve)) {
            (context.role, context.inherited) = (Role::Proposed, false);
        }
        let clause = script.tokens[placed.token + 1..].iter().take(TRAIL);
        let mut trail: Senses = Senses::default();
        clause
            .take_while(|token| matches!(token.kind, TokenKind::Word | TokenKind::Number(_)))
            .for_each(|token| trail.add(token.senses));
        let rest = script.tokens[placed.token + 1..].iter().take(2 * REACH);
        rest.take_while(|token| token.kind != TokenKind::Stop)
            .for_each(|token| context.ahead.add(token.senses));
        context.denied |= trail.has(Sense::Denied);
        context.nearly |= trail.has(Sense::Nearly);
        context
    }

    /// Whether its sentence sets a problem, and has not gone on to work it.
    pub fn is_task(&self) -> bool {
        self.sentence.has(Sense::Proposed)
            && !self.sentence.has(Sense::Speaker)
            && !self.sentence.has(Sense::Answer)
    }

    /// Whether it is given as a root itself, and not as a limit, divisor or function of the roots.
    pub fn is_about_root(&self) -> bool {
        let others: [Sense; 8] = [
            Sense::Limit,
            Sense::Between,
            Sense::Divisor,
            Sense::Function,
            Sense::Sum,
            Sense::Greater,
            Sense::Less,
            Sense::Possible,
        ];
        self.rooted && !self.sentence.has_any(&others)
    }

    /// Whether the statement is put forward as true, and not as a choice or a trial.
    pub fn asserts(&self) -> bool {
        !self.denied && (self.role != Role::Supposed || self.rooted)
    }
}

fn role(senses: Senses) -> Role {
    let roles: [(Sense, Role); 5] = [
        (Sense::Example, Role::Proposed),
        (Sense::Proposed, Role::Proposed),
        (Sense::Supposed, Role::Supposed),
        (Sense::Derived, Role::Derived),
        (Sense::Answer, Role::Derived),
    ];
    roles
        .into_iter()
        .find(|pair| senses.has(pair.0))
        .map_or(Role::Unstated, |pair| pair.1)
}
