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
        let (before, is_answer) = lead_up(script, placed);
        let commands = before
            .first()
            .is_some_and(|first| first.senses.has(Sense::Task));
        let proposes = before
            .iter()
            .take(2)
            .any(|token| token.senses.has(Sense::Proposed));
        let sets_task = !is_answer && (commands || proposes);
        let mut context = Context::default();
        context.read_back(script, &before[usize::from(commands)..], sets_task);
        if commands {
            context.sentence.add(Sense::Proposed.into());
            context.sentence.add(Sense::Sought.into());
            if context.role == Role::Unstated {
                context.role = Role::Proposed;
            }
        }
        context.read_on(&script.tokens[placed.token + 1..]);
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
        let others = [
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

    /// Takes in the tokens before the statement, the nearest first.
    fn read_back(&mut self, script: &Script, before: &[Token], sets_task: bool) {
        let mut words = 0;
        let (mut passed, mut supposed) = (false, false);
        for token in before.iter().rev() {
            // In "find the equation whose roots are …", the verb draws no conclusion.
            let is_idle = sets_task && token.senses.has(Sense::Copula) && !passed;
            if self.role == Role::Unstated && !is_idle {
                (self.role, self.inherited) = (role(token.senses), passed);
            }
            supposed |= token.senses.has(Sense::Supposed);
            if words < REACH {
                self.rooted |= !supposed && token.senses.has_any(&[Sense::Root, Sense::Answer]);
                self.nearly |= token.senses.has(Sense::Nearly);
                self.denied |= !passed && words < TRAIL && token.senses.has(Sense::Denied);
            }
            self.sentence.add(token.senses);
            match &token.kind {
                TokenKind::Statement(index) => {
                    passed = true;
                    let number = script.statements[*index].number();
                    self.numbers.extend(number.map(|figure| figure.value));
                }
                TokenKind::Number(number) => self.numbers.push(number.clone()),
                TokenKind::Reference(label) => self.references.push(label.clone()),
                TokenKind::Word => words += 1,
                TokenKind::Stop => words += TRAIL,
                _ => {}
            }
        }
        let cues = before
            .iter()
            .rev()
            .map(|token| token.senses)
            .filter(|senses| role(*senses) != Role::Supposed || senses.has(Sense::Posited));
        self.in_passing =
            cues.map(role).find(|role| *role != Role::Unstated) == Some(Role::Derived);
    }

    /// Takes in the tokens after the statement.
    fn read_on(&mut self, after: &[Token]) {
        let next = after.iter().find(|token| token.kind != TokenKind::Pause);
        let next: Senses = next.map(|token| token.senses).unwrap_or_default();
        if next.has(Sense::ToSolve) {
            (self.role, self.inherited) = (Role::Proposed, false);
        }
        let said = |most: usize, goes_on: fn(&TokenKind) -> bool| {
            let mut senses = Senses::default();
            let tokens = after
                .iter()
                .take(most)
                .take_while(|token| goes_on(&token.kind));
            tokens.for_each(|token| senses.add(token.senses));
            senses
        };
        let trail = said(TRAIL, |kind| {
            matches!(kind, TokenKind::Word | TokenKind::Number(_))
        });
        self.ahead = said(2 * REACH, |kind| *kind != TokenKind::Stop);
        self.denied |= trail.has(Sense::Denied);
        self.nearly |= next.has(Sense::Nearly) || trail.has(Sense::Nearly);
    }
}

/// The tokens of the sentence before the statement, and whether the sentence is an answer. An answer
/// goes on from its question, so then they begin a sentence earlier.
fn lead_up<'a>(script: &'a Script, placed: &Placed) -> (&'a [Token], bool) {
    let remembered = &script.tokens[placed.token.saturating_sub(MEMORY)..placed.token];
    let own = remembered
        .len()
        .saturating_sub(placed.token - placed.sentence);
    if !remembered
        .get(own)
        .is_some_and(|first| first.senses.has(Sense::Answer))
    {
        return (&remembered[own..], false);
    }
    let question = remembered[..own.saturating_sub(1)]
        .iter()
        .rposition(|token| token.kind == TokenKind::Stop)
        .map_or(0, |stop| stop + 1);
    (&remembered[question..], true)
}

fn role(senses: Senses) -> Role {
    let roles = [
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
