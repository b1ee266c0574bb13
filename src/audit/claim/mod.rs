//! The script as claims. `x = 2 + 3 = 5` is one claim with two links, `x = 2 + 3` and `2 + 3 = 5`.

mod layout;
mod mend;
mod share;
mod stance;
mod suspense;

pub use stance::{Caveat, Stance};

use std::ops::Range;

use super::compare::{Convention, Program, compile};
use crate::notation::{Chain, Expr, Function, Kind, Name, Relation};
use crate::prose::{Placed, Script, TokenKind};
use crate::source::{Document, Span};
use layout::TextLayout;
use suspense::Suspense;

/// The most readings of one link.
const MOST_READINGS: usize = 4;

/// Every equation of a text, in reading order.
#[derive(Default)]
pub struct Claims {
    pub claims: Vec<Claim>,
    pub links: Vec<Link>,
    /// The expressions that stand alone among words, and are more than a letter or a number.
    pub expressions: Vec<Span>,
    layout: TextLayout,
}

pub struct Claim {
    pub span: Span,
    pub links: Range<usize>,
    /// Why it, or a part of it, could not be read.
    pub unread: Option<String>,
    pub stance: Stance,
    pub label: Option<String>,
    /// What lies between one heading or example and the next.
    pub passage: usize,
    /// The numbered item or article.
    pub item: usize,
    /// The first token of its sentence.
    pub sentence: usize,
    /// How many words of the text come before it.
    pub words: usize,
    /// Its item has so few words as to be an entry in a list of exercises.
    pub is_listed: bool,
    /// So have several items round it, as the two or three heads of a rule do not.
    pub is_in_long_list: bool,
    /// Words near it speak of a blunder, or of another arithmetic.
    pub is_in_suspense: bool,
}

/// Two neighbouring members of a chain.
#[derive(Clone)]
pub struct Link {
    pub claim: usize,
    pub sides: [Span; 2],
    /// The likeliest first. There is at least one.
    pub readings: Vec<Program>,
}

impl Link {
    pub fn span(&self) -> Span {
        self.sides[0].to(self.sides[1])
    }

    pub fn program(&self) -> &Program {
        &self.readings[0]
    }

    pub fn is_in_figures(&self) -> bool {
        self.program().letters.is_empty()
    }

    pub fn is_series(&self) -> bool {
        !self.program().tails.is_empty()
    }

    pub fn is_solved(&self) -> bool {
        self.program().is_solved()
    }

    /// `x = 7`, or `x = -7`.
    pub fn is_bare_value(&self) -> bool {
        let leaves = self.program().leaves.iter();
        self.is_solved() && leaves.filter(|leaf| leaf.numeral().is_some()).count() == 1
    }
}

impl Claims {
    pub fn read(document: &Document, script: &Script) -> Claims {
        let mut all = Claims {
            layout: TextLayout::of(document, script),
            ..Claims::default()
        };
        let suspense = Suspense::of(script);
        for index in 0..script.statements.len() {
            let placed = &script.statements[index];
            if !is_equation(placed, &document.text) {
                let members = placed.chain().map_or(&[][..], |it| &it.members);
                if matches!(members, [only] if only.name().is_none() && !only.is_numerical()) {
                    all.expressions.push(members[0].span);
                }
                continue;
            }
            let shared = share::completed(script, placed, &document.tidy);
            let placed = shared.as_ref().unwrap_or(placed);
            let span = placed.statement.span;
            let (layout, at) = (&all.layout, span.start);
            let (passage, words) = (layout.passage(at), layout.words(at));
            let mut claim = Claim {
                span,
                links: all.links.len()..all.links.len(),
                unread: placed.statement.readings.as_ref().err().cloned(),
                stance: Stance::of(script, placed, &document.text),
                label: placed.label.clone(),
                passage,
                item: passage + layout.item(at),
                sentence: placed.sentence,
                words,
                is_listed: layout.is_listed(at),
                is_in_long_list: layout.is_in_long_list(at),
                is_in_suspense: suspense.covers(words, layout.extent(passage)),
            };
            let before = index.checked_sub(1).map(|at| &script.statements[at]);
            let before = before.filter(|before| is_joined(script, before, placed));
            all.link(&mut claim, placed, before, &document.text);
            all.claims.push(claim);
        }
        all
    }

    /// `before` is the statement that this one goes on from, if it opens with `=`.
    fn link(&mut self, claim: &mut Claim, placed: &Placed, before: Option<&Placed>, source: &str) {
        let chains = placed.statement.readings.as_deref().unwrap_or_default();
        let Some(first) = chains.first() else {
            return;
        };
        let last = before
            .and_then(Placed::chain)
            .and_then(|chain| chain.members.last());
        let lead = last.filter(|_| first.continued).map(|last| (last, None));
        let inner = (0..first.relations.len()).filter(|&at| is_equal(first.relations[at]));
        for (left, at) in lead
            .into_iter()
            .chain(inner.map(|at| (&first.members[at], Some(at))))
        {
            let alike = chains
                .iter()
                .filter(|chain| chain.members.len() == first.members.len());
            let sides = |chain| sides_of(chain, left, at);
            let trails = |right: &Expr| claim.stance.trails && right.span.end + 2 >= claim.span.end;
            let readings = readings(alike.map(sides), trails, source);
            if readings.is_empty() {
                claim.unread = Some("it holds an infinity, or terms that are left out".into());
                continue;
            }
            self.links.push(Link {
                claim: self.claims.len(),
                sides: sides(first).map(|side| side.span),
                readings,
            });
        }
        claim.links.end = self.links.len();
    }

    pub fn passage(&self, offset: usize) -> usize {
        self.layout.passage(offset)
    }

    /// The links of the claims that overlap a span.
    pub fn links_in(&self, span: Span) -> Range<usize> {
        let first = self
            .claims
            .partition_point(|claim| claim.span.end <= span.start);
        let count = self.claims[first..].partition_point(|claim| claim.span.start < span.end);
        match &self.claims[first..first + count] {
            [] => 0..0,
            claims => claims[0].links.start..claims[count - 1].links.end,
        }
    }

    pub fn claim_of(&self, link: usize) -> &Claim {
        &self.claims[self.links[link].claim]
    }
}

/// `trails` tells whether an "&c." follows a right side.
fn readings<'a>(
    all: impl Iterator<Item = [&'a Expr; 2]>,
    trails: impl Fn(&Expr) -> bool,
    source: &str,
) -> Vec<Program> {
    let programs = |sides: [&'a Expr; 2]| {
        let is_long = matches!(&sides[1].kind, Kind::Sum(terms) if terms.len() > 2);
        conventions(sides, is_long && trails(sides[1]))
            .filter_map(move |it| compile(sides, it, source))
    };
    all.flat_map(programs).take(MOST_READINGS).collect()
}

fn sides_of<'a>(chain: &'a Chain, lead: &'a Expr, at: Option<usize>) -> [&'a Expr; 2] {
    match at {
        Some(at) => [&chain.members[at], &chain.members[at + 1]],
        None => [lead, &chain.members[0]],
    }
}

fn is_equal(relation: Relation) -> bool {
    matches!(relation, Relation::Equal | Relation::Nearly)
}

fn is_equation(placed: &Placed, source: &str) -> bool {
    match placed.chain() {
        Some(chain) => chain.continued || chain.relations.iter().copied().any(is_equal),
        None => {
            placed.statement.relates && placed.statement.span.of(source).contains(['=', '≈', ':'])
        }
    }
}

/// Whether nothing but marks stands between the two.
fn is_joined(script: &Script, before: &Placed, after: &Placed) -> bool {
    let between = &script.tokens[before.token + 1..after.token];
    between.iter().all(|token| token.kind == TokenKind::Pause)
}

/// The conventions that make a difference to these sides.
fn conventions(sides: [&Expr; 2], trails: bool) -> impl Iterator<Item = Convention<'static>> {
    let is_open = |kind: &Kind| match kind {
        Kind::Symbol(name, _) => *name == Name::of('i'),
        Kind::Function(function, argument) => {
            *function == Function::Log || argument.numeral().is_some()
        }
        _ => false,
    };
    let has_double_sign = sides.iter().any(|side| side.has_double_sign());
    let has_rare = sides.iter().any(|side| side.any(&is_open));
    let all = [(false, false), (true, false), (false, true), (true, true)];
    all.into_iter()
        .filter(move |(lower, rare)| (has_double_sign || !lower) && (has_rare || !rare))
        .map(move |(lower, rare)| Convention {
            lower,
            rare,
            trails,
            values: &[],
        })
}
