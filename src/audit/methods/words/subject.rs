//! Which equation a sentence speaks of, and whether that is certain enough to accuse it.
//!
//! It is one of the sentence's own example. After `For f = x^3 + px + q`, "there are three real roots"
//! is not said of the numerical equation before it.

use std::borrow::Cow;

use super::Setting;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::thresholds::{QUIET_SENTENCES, SOURCES};
use crate::notation::{Index, Name, Statement};
use crate::prose::assertions::{Assertion, Content, Pointer, Quality};
use crate::prose::{Placed, Sense, TokenKind};
use crate::source::{BlockKind, Span};

/// After more sentences than this with nothing confirmed, "the equation" may be another.
const CERTAIN_SENTENCES: usize = 3;
/// How many of an example's latest equations a sentence may speak of.
const REMEMBERED: usize = 4 * SOURCES;
/// How many blocks back the opening of a passage is looked for, and how many words back a citation.
const LONGEST_PASSAGE: usize = 200;

impl Setting<'_> {
    pub(super) fn remembered(&self) -> impl Iterator<Item = &Equation> {
        self.ledger.recent(REMEMBERED).map(|pair| pair.1)
    }

    /// The equations that stand before the span, newest first, ending with the proposed one.
    pub(super) fn before(&self, span: Span) -> impl Iterator<Item = &Equation> {
        self.remembered()
            .filter(move |it| it.span.start < span.start && it.degree() > 0)
    }

    /// Where the last heading, or the last title of an example, stands before the offset.
    pub(super) fn last_opening(&self, offset: usize) -> usize {
        let (blocks, tokens) = (&self.document.blocks, &self.script.tokens);
        let is_titled = |start: usize| {
            let opening = tokens[tokens.partition_point(|it| it.span.start < start)..].iter();
            let word = opening.take(4).find(|it| it.kind == TokenKind::Word);
            word.is_some_and(|it| {
                it.senses.has(Sense::Example)
                    && it
                        .span
                        .of(&self.document.text)
                        .starts_with(char::is_uppercase)
            })
        };
        let earlier = blocks[..blocks.partition_point(|it| it.span.start <= offset)]
            .iter()
            .rev();
        let opening = earlier
            .take(LONGEST_PASSAGE)
            .find(|it| matches!(it.kind, BlockKind::Heading(_)) || is_titled(it.span.start));
        opening.map_or(0, |it| it.span.start)
    }

    /// The equation that a label or a formula names.
    pub(super) fn named(&self, pointer: &Pointer) -> Option<&Equation> {
        let mut mentions = self.mentions.iter().rev();
        match pointer {
            Pointer::Label(label) => {
                let mentioned = mentions.filter_map(|it| it.equation.as_ref());
                self.remembered()
                    .chain(mentioned)
                    .find(|it| it.label.as_ref() == Some(label))
            }
            Pointer::Written(span) => mentions
                .find(|it| it.span.overlaps(*span))?
                .equation
                .as_ref(),
            // Later equations in the same unknown are its factors.
            Pointer::In(unknown) => self.remembered().filter(|it| it.unknown == *unknown).last(),
            _ => None,
        }
    }

    fn placed(&self, span: Span) -> Option<&Placed> {
        self.script
            .statements
            .get(self.script.count_before(span.start))
    }

    pub(super) fn statement(&self, span: Span) -> Option<&Statement> {
        self.placed(span)
            .map(|placed| &placed.statement)
            .filter(|it| it.span.overlaps(span))
    }

    /// Whether the text has gone on from the example: to a heading, to an equation in letters, or to
    /// other matter.
    pub(super) fn has_left(&self, span: Span) -> bool {
        let is_worked = |ground: &Span| self.remembered().any(|it| it.span == *ground);
        let mut findings = self.findings().map(|pair| pair.1);
        let worked = findings.find(|it| it.verdict.is_sound() && it.rests_on.iter().any(is_worked));
        let last = self
            .before(span)
            .next()
            .map(|it| it.span.end)
            .max(worked.map(|it| it.span.end));
        let is_general = |since: usize| {
            let mut later = self
                .mentions
                .iter()
                .filter(|it| (since..span.start).contains(&it.span.start));
            later.any(|it| it.equation.is_none() && it.name.is_none_or(is_principal_name))
        };
        self.ledger.quiet > QUIET_SENTENCES
            || last.is_none_or(|last| last < self.opening || is_general(last))
    }

    /// The latest equation of the passage, if the work does not lead to it and so it may be a new one.
    fn newcomer(&self, span: Span) -> Option<&Equation> {
        let mut mentions = self
            .mentions
            .iter()
            .rev()
            .filter(|it| it.span.start < span.start);
        let last = mentions
            .find(|it| it.name.is_none_or(is_principal_name))?
            .equation
            .as_ref()?;
        let is_first = self
            .ledger
            .equations
            .first()
            .is_some_and(|it| it.span == last.span);
        let is_near = self.script.count_before(span.start)
            <= self.script.count_before(last.span.end) + REMEMBERED;
        (last.kind == StepKind::Given && last.degree() > 1 && !is_first && is_near).then_some(last)
    }

    /// Whether its coefficients can be relied on: it was proposed, or has been derived.
    pub(super) fn is_vouched(&self, equation: &Equation) -> bool {
        let sentence =
            |equation: &Equation| self.placed(equation.span).map(|placed| placed.sentence);
        let with_first = |first: &Equation| {
            first.span == equation.span
                || (sentence(first) == sentence(equation)
                    && first.degree() == equation.degree()
                    && first.unknown == equation.unknown)
        };
        equation.kind != StepKind::Given || self.ledger.equations.first().is_some_and(with_first)
    }

    pub(super) fn is_near(&self) -> bool {
        !self.fresh && self.ledger.quiet <= CERTAIN_SENTENCES
    }

    /// The equations that may be meant, the likeliest first.
    pub(super) fn meant(&self, assertion: &Assertion) -> Vec<&Equation> {
        let (span, subject) = (assertion.span, &assertion.subject);
        let newcomer = self.newcomer(span);
        // A factor of the proposed equation leaves it the subject, and another of its degree does not.
        let is_superseded = |old: &Equation| {
            newcomer.is_some_and(|new| {
                new.name.is_some()
                    || new.unknown == old.unknown
                        && new.degree() >= old.degree()
                        && !self.is_vouched(new)
            })
        };
        let is_current = !self.has_left(span);
        let proposed = self
            .before(span)
            .last()
            .filter(|it| is_current && !is_superseded(it));
        let unnamed = || {
            let entered = self
                .before(span)
                .filter(|it| proposed.is_some() && is_principal(it));
            newcomer.into_iter().chain(entered)
        };
        let mut meant: Vec<&Equation> = match &subject.pointer {
            Pointer::Label(_) | Pointer::Written(_) | Pointer::In(_) => {
                return self.named(&subject.pointer).into_iter().collect();
            }
            Pointer::Any => return Vec::new(),
            Pointer::Original => proposed.or(newcomer).into_iter().collect(),
            Pointer::Latest => unnamed()
                .next()
                .or(proposed)
                .into_iter()
                .chain(proposed.and(self.before(span).next()))
                .collect(),
            Pointer::Former => unnamed().take(2).collect(),
            Pointer::Unstated => proposed.into_iter().chain(unnamed().next()).collect(),
        };
        if let Some(degree) = subject
            .degree
            .filter(|degree| meant.iter().any(|it| it.degree() != *degree))
        {
            meant = unnamed()
                .find(|it| it.degree() == degree)
                .into_iter()
                .collect();
        }
        if subject.unknown.is_some() {
            meant.extend(unnamed().find(|it| is_in_unknown(assertion, it) && it.degree() > 1));
            meant.retain(|it| is_in_unknown(assertion, it));
        }
        meant.dedup_by_key(|equation| equation.span);
        meant
    }

    /// The equations that could be mistaken for those, where the words do not name one.
    pub(super) fn rivals(&self, assertion: &Assertion) -> Vec<&Equation> {
        let is_open = !assertion.subject.pointer.is_explicit();
        let since = self
            .meant(assertion)
            .iter()
            .map(|it| it.span.start)
            .min()
            .unwrap_or(0);
        let is_rival = |it: &&Equation| {
            is_open && it.span.start >= since && is_principal(it) && is_in_unknown(assertion, it)
        };
        self.before(assertion.span).filter(is_rival).collect()
    }

    /// An equation that can confirm the words and never accuses them: one that they cite from afar or
    /// look forward to, or, if they have figures, that of an example which has gone quiet.
    pub(super) fn distant(&self, assertion: &Assertion) -> Option<Cow<'_, Equation>> {
        let span = assertion.span;
        let has_figures = match &assertion.claim {
            Content::Count(_, qualities) => qualities.iter().filter(|it| it.is_bound()).count() > 1,
            Content::Every(_, qualities) => qualities.iter().any(Quality::is_bound),
            Content::Roots(_) | Content::Division(_) | Content::Trial(_, true) => true,
            _ => false,
        };
        match &assertion.subject.pointer {
            Pointer::Written(_) | Pointer::Any => None,
            Pointer::Label(label) => self.labelled(span.start, label).map(Cow::Owned),
            Pointer::In(unknown) => self.coming(span.start, *unknown).map(Cow::Owned),
            // "Example. Find the roots of (13)."
            _ if self.ledger.equations.is_empty() => {
                let tokens = &self.script.tokens[..self.sentence.end];
                let passage = tokens
                    .iter()
                    .rev()
                    .take_while(|it| it.span.start >= self.opening);
                let labels = passage
                    .take(LONGEST_PASSAGE)
                    .filter_map(|it| match &it.kind {
                        TokenKind::Reference(label) => self.labelled(span.start, label),
                        _ => None,
                    });
                labels.last().map(Cow::Owned)
            }
            _ => self
                .before(span)
                .last()
                .filter(|it| has_figures && is_in_unknown(assertion, it))
                .map(Cow::Borrowed),
        }
    }
}

/// Whether it is an equation of the work, and no derivative or remainder that was given a name.
fn is_principal(equation: &Equation) -> bool {
    equation.name.is_none_or(is_principal_name)
}

fn is_principal_name(name: Name) -> bool {
    "fFφ".contains(name.letter) && name.primes == 0 && name.index == Index::None
}

fn is_in_unknown(assertion: &Assertion, equation: &Equation) -> bool {
    assertion
        .subject
        .unknown
        .is_none_or(|unknown| unknown == equation.unknown)
}
