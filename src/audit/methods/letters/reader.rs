//! Takes the statements in order, judges each, and enters what it says.

use std::rc::Rc;

use super::equality::Equality;
use super::grounds::Grounds;
use super::judge::{self, Judgement, Justification};
use super::point::SamplePoint;
use super::samples::Samples;
use super::statements::{self, FullStatement};
use super::template::Template;
use super::thresholds::{IN_FORCE, MODEL_LIFE, REMEMBERED};
use super::wording::Findings;
use super::world::{Derivation, Meaning, World};
use super::{meanings, mentions, taylor, tree};
use crate::audit::methods::limits;
use crate::audit::methods::thresholds::CLAIM_STEPS;
use crate::math::budget;
use crate::notation::{Expr, Index, Kind, Name, Slip, SlipKind};
use crate::prose::{Role, Script, TokenKind};
use crate::source::{Document, Span};

pub struct LetterReader<'a> {
    source: &'a str,
    grounds: Grounds,
    record: Findings<'a>,
    /// How many statements have passed since a general equation was last borne out.
    since_model: usize,
    since_zero: usize,
    since_substitution: usize,
}

impl<'a> LetterReader<'a> {
    pub fn read(document: &'a Document, script: &Script, all: &[FullStatement]) -> Findings<'a> {
        let mut reader = LetterReader {
            source: &document.text,
            grounds: Grounds::default(),
            record: Findings::new(document),
            since_model: MODEL_LIFE,
            since_zero: 0,
            since_substitution: 0,
        };
        reader.grounds.world.wholes = Rc::new(statements::wholes(all));
        let mut sentences = script
            .tokens
            .split_inclusive(|it| it.kind == TokenKind::Stop)
            .peekable();
        let mut listen = |reader: &mut LetterReader, until: usize| {
            while let Some(tokens) = sentences.next_if(|it| it[it.len() - 1].span.start <= until) {
                let (grounds, record) = (&mut reader.grounds, &mut reader.record);
                budget::within(CLAIM_STEPS, || {
                    mentions::hear(script, tokens, grounds, record)
                });
            }
        };
        for (at, statement) in all.iter().enumerate() {
            listen(
                &mut reader,
                statement.links.first().map_or(0, |it| it.span().start),
            );
            reader.age();
            let judged = reader.record.findings.len();
            let finished = budget::within(CLAIM_STEPS, || {
                if statement.substitution {
                    statement
                        .links
                        .iter()
                        .for_each(|link| reader.substitute(link));
                } else if statement.zeros.is_empty() {
                    reader.hear(statement, &all[at..all.len().min(at + IN_FORCE)]);
                } else {
                    reader.vanish(statement);
                }
            });
            if finished.is_none() && reader.record.findings.len() == judged {
                let span = statement.links.iter().map(Equality::span).reduce(Span::to);
                reader.record.findings.extend(span.map(limits::overrun));
            }
        }
        listen(&mut reader, usize::MAX);
        reader.record
    }

    fn age(&mut self) {
        self.since_model += 1;
        self.since_zero += 1;
        self.since_substitution += 1;
        if self.since_zero > IN_FORCE {
            self.grounds.world.zeros.clear();
        }
        if self.since_substitution > IN_FORCE {
            self.grounds.substitution = None;
        }
    }

    fn substitute(&mut self, link: &Equality) {
        if link.left.name().is_some_and(|name| link.right.holds(name)) {
            (self.grounds.substitution, self.since_substitution) = (Some(link.clone()), 0);
        } else if Samples::of(&self.grounds.world).proves(link)
            && !self.grounds.facts.iter().any(|fact| fact.is_like(link))
        {
            self.record
                .agrees(link, &Justification::by(Vec::new(), true));
        } else {
            self.enter(link, true, None);
        }
    }

    fn vanish(&mut self, statement: &FullStatement) {
        let world = &mut self.grounds.world;
        if let [link] = statement.links.as_slice()
            && statement.asserted
            && statement
                .zeros
                .iter()
                .all(|&name| world.is_settled(name) && !world.zeros.contains(&name))
            && Samples::new(world, Vec::new(), true, true).proves(link)
        {
            let model = world.base.as_ref().map(|base| base.span);
            return self.record.agrees(
                link,
                &Justification {
                    vanishing: true,
                    model,
                    ..Justification::by(Vec::new(), true)
                },
            );
        }
        if self.since_zero > MODEL_LIFE / 2 {
            world.zeros.clear();
        }
        world
            .zeros
            .extend(statement.zeros.iter().map(|&name| name.folded()));
        world.zeros.truncate(IN_FORCE);
        self.since_zero = 0;
    }

    /// `ahead` opens with `statement` itself.
    fn hear(&mut self, statement: &FullStatement, ahead: &[FullStatement]) {
        let mut left: Option<Expr> = None;
        for link in &statement.links {
            // The chain goes on from the mended member.
            let mut link = left.take().map_or_else(
                || link.clone(),
                |left| Equality::new(left, link.right.clone()),
            );
            let is_number = |side: &Expr| tree::letters(side) == 0 && !side.is_zero();
            if link.letters == 0
                || (link.names().len() < 2 && (is_number(&link.left) || is_number(&link.right)))
            {
                continue;
            }
            // "If a = b" opens a special case, which holds for nothing after it.
            let is_special = statement.role == Role::Supposed
                && link.left.name().and(link.right.name()).is_some();
            if is_special {
                continue;
            }
            if link.left.name().is_some() && taylor::is_expansion(&self.grounds.world, &link.right)
            {
                self.record.expansion(link.span());
                self.enter(&link, true, None);
                continue;
            }
            let template = Template::of(&link);
            if template
                .as_ref()
                .is_some_and(|template| self.derive(template, &link, &ahead[1..]))
            {
                self.enter(&link, false, None);
                continue;
            }
            if template.is_none()
                && !Samples::of(&self.grounds.world).proves(&link)
                && let Some(world) = meanings::for_letters(&self.grounds.world, &link, ahead)
            {
                (self.grounds.world, self.since_model) = (world, 0);
            }
            let lively = self.since_model <= MODEL_LIFE && template.is_none();
            let proof = match judge::judge(&self.grounds, ahead, &link, self.source, lively) {
                Judgement::Follows(proof) => {
                    // To repeat a definition, or what was never shown, is to prove nothing.
                    let repeated = self
                        .grounds
                        .facts
                        .iter()
                        .any(|fact| !fact.proved && fact.is_like(&link));
                    if !repeated || proof.model.is_some() {
                        self.record.agrees(&link, &proof);
                    }
                    Some(proof)
                }
                Judgement::Slipped(mended, slips, proof) => {
                    self.record.differs(&link, &mended, &slips, &proof);
                    (left, link) = (Some(mended.right.clone()), *mended);
                    Some(proof)
                }
                Judgement::Undecided => None,
            };
            if proof.as_ref().is_some_and(|proof| {
                proof.model.is_some() && proof.premises.is_empty() && proof.satisfied_by.is_none()
            }) {
                self.since_model = 0;
            }
            let keeps_meaning =
                lively && statement.asserted && judge::is_modelled(&self.grounds, &link);
            self.enter(&link, !keeps_meaning, proof.as_ref());
            if let Some(world) = template.and_then(|template| self.given(&template)) {
                self.grounds.world = world;
            }
        }
    }

    /// The world that a general equation sets up, unless it only repeats the present one.
    fn given(&self, template: &Template) -> Option<World> {
        let world = &self.grounds.world;
        let given = template.as_given(world)?;
        let (old, new) = (world.base.as_ref(), given.base.as_ref()?);
        let intact = template.letters().all(|name| world.is_settled(name));
        let repeats = old.is_some_and(|old| {
            intact
                && old.letters == new.letters
                && old.open == new.open
                && old.unknown.letter == new.unknown.letter
        });
        let mut given = given;
        given.zeros.clear();
        (!repeats).then_some(given)
    }

    /// Takes the equation as derived from the general one, if the formulas after it show how.
    fn derive(&mut self, template: &Template, link: &Equality, ahead: &[FullStatement]) -> bool {
        let Some((derivation, world)) = meanings::derivation(&self.grounds.world, template, ahead)
        else {
            return false;
        };
        if let Some(base) = &world.base {
            self.record.derived(link, base.span, derivation);
        }
        // The coefficients show by what the roots were diminished, whatever the words say.
        if let Derivation::Shifted(
            by @ Name {
                letter: 'l' | 'i' | 'I',
                ..
            },
        ) = derivation
            && let Some(stated) = self
                .grounds
                .substitution
                .take()
                .filter(|_| self.since_substitution <= 1)
            && let Kind::Sum(terms) = &stated.right.kind
            && let [_, step] = terms.as_slice()
            && step.expr.numeral().is_some_and(|step| step.value.is_one())
        {
            let why = format!("the coefficients that follow are those for a shift by {by}");
            self.record.misread(
                stated.right.span,
                Slip::new(SlipKind::LookAlike, step.expr.span, by.to_string()),
                why,
                link.span(),
            );
        }
        (self.grounds.world, self.since_model) = (world, 0);
        true
    }

    /// Remembers an equality, and takes it as the definition of its lone letter if `defines`.
    fn enter(&mut self, link: &Equality, defines: bool, proof: Option<&Justification>) {
        if proof.is_some_and(Justification::is_identity) {
            return;
        }
        let facts = &mut self.grounds.facts;
        let repeated = facts
            .iter()
            .find(|fact| fact.is_like(link))
            .map(|fact| fact.proved);
        facts.retain(|fact| !fact.is_like(link));
        facts.drain(..facts.len().saturating_sub(REMEMBERED));
        let mut fact = link.clone();
        fact.proved = repeated.unwrap_or_default()
            || proof.is_some_and(|proof| repeated.is_none() || proof.model.is_some());
        facts.push(Rc::new(fact));
        // The latest form of a definition with double signs shows how they now go together.
        let known =
            proof.is_some_and(|proof| proof.premises.is_empty()) && !link.right.has_double_sign();
        if defines && !known {
            define(&mut self.grounds.world, link);
        }
    }
}

fn define(world: &mut World, link: &Equality) -> Option<()> {
    let (subject, formula) = link.subject()?;
    let Kind::Symbol(name, index) = &subject.kind else {
        return None;
    };
    if (link.open && !world.is_of_roots(formula)) || tree::letters(formula) == 0 {
        return None;
    }
    let (name, rule) = match (name.index, index) {
        (Index::General(_), Some(index)) => {
            let letter = *index.names().first()?;
            let at = |value: i64| {
                SamplePoint::new(world, 0, false, false)
                    .with(&[(letter, value.into())], index)?
                    .whole()
            };
            let offset = at(0).filter(|&offset| at(1) == Some(offset + 1))?;
            (
                tree::family(*name),
                Meaning::Run(letter, offset, Rc::new(formula.clone())),
            )
        }
        _ => (*name, Meaning::Formula(Rc::new(formula.clone()))),
    };
    if world.rests_on(formula, name) {
        return None;
    }
    world.bind(name, rule);
    meanings::continue_run(world, name)
}
