//! The parsers of whole statements: `x = 2 + 3 = 5`, and the proportion `a : b :: c : d`.

use std::sync::Arc;

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, one_of};
use nom::combinator::{opt, value};

use super::{Grammar, Parsed, refuse};
use crate::notation::commands::{PROPORTION, RELATIONS};
use crate::notation::doubts::Doubt;
use crate::notation::syntax::{Chain, Expr, Kind, Relation};
use crate::source::marks::REMAINDER;

impl<'a> Grammar<'a> {
    pub(super) fn chain(&self, input: &'a str) -> Parsed<'a, Chain> {
        let (input, continued) = opt(one_of("=≡")).parse(input)?;
        let are_ratios = self.are_ratios(input)?.1;
        let member = |input: &'a str| match are_ratios {
            true => self.ratio(input),
            false => self.sum(input, 0),
        };
        let (mut input, first) = member(input)?;
        let mut chain = Chain {
            members: vec![first],
            relations: Vec::new(),
            continued: continued.is_some(),
        };
        while let Ok((rest, found)) = relation(input) {
            let (rest, member) = member(rest)?;
            chain.relations.push(found);
            chain.members.push(member);
            input = rest;
        }
        if let Some(rest) = input.strip_prefix(REMAINDER) {
            input = self.remainder(&mut chain.members, rest)?.0;
        }
        Ok((input, chain))
    }

    /// Whether every member is a ratio. `a : b : c = 1 : 2 : 3` is no equality of quotients.
    fn are_ratios(&self, input: &'a str) -> Parsed<'a, bool> {
        if !input.contains([':', PROPORTION]) || !input.contains(RELATIONS) {
            return Ok((input, false));
        }
        let sides = || input.split(RELATIONS);
        let is_list = |side: &str| side.matches(':').count() > 1 && !side.contains(['(', '+', '-']);
        if sides().all(is_list) {
            return refuse(input);
        }
        let may_be = sides().all(|side| side.contains(':'));
        let are = input.contains(PROPORTION) || (may_be && self.takes(Doubt::LooseColon));
        Ok((input, are))
    }

    /// Two sums about a colon, which binds loosest.
    fn ratio(&self, start: &'a str) -> Parsed<'a, Expr> {
        let (input, above) = self.terms(start, 0, "×·./÷")?;
        let (rest, below) = self.terms(char(':')(input)?.0, 0, "×·./÷")?;
        let kind = Kind::Quotient(Arc::new(above), Arc::new(below));
        Ok((rest, self.node(kind, start, rest)))
    }
}

fn relation(input: &str) -> Parsed<'_, Relation> {
    alt((
        value(Relation::AtMost, alt((tag("≤"), tag("<=")))),
        value(Relation::AtLeast, alt((tag("≥"), tag(">=")))),
        value(Relation::Equal, one_of("=≡∷")),
        value(Relation::Nearly, char('≈')),
        value(Relation::Less, char('<')),
        value(Relation::Greater, char('>')),
        value(Relation::Unequal, char('≠')),
    ))
    .parse(input)
}
