//! Slips of reading that the words show, where no equation fails: the `x^n` of "the term x^n" is wrong
//! if it is wrong in the formula that follows, and "multiply by x = 1" means the `x - 1` that stands beside it.

use super::{Decision, Dossier, Misreading, Warrant, steps};
use crate::notation::{Edit, SlipKind};
use crate::source::Span;

/// How many of the expressions before a formula may quote it, and from how many bytes away.
const QUOTATIONS: usize = 8;
const QUOTATION_BYTES: usize = 1_200;

impl Dossier<'_> {
    /// The expressions in the words that reprint a part of a formula in which a letter stands for a figure.
    pub(super) fn misquoted(&self) -> Vec<(Span, Decision)> {
        let mut found = Vec::new();
        for (fault, edits) in self.repairs_of_the_copy() {
            let is_figure = |edit: &&Edit| {
                edit.text.parse::<u8>().is_ok()
                    && edit.span.of(self.source).contains(char::is_alphabetic)
            };
            let all = &self.all.expressions;
            let before = all[..all.partition_point(|it| it.end <= fault.start)].iter();
            let near = before.rev().take(QUOTATIONS);
            for &quotation in near.take_while(|it| it.end + QUOTATION_BYTES > fault.start) {
                let text = quotation.of(self.source);
                let parts = fault.of(self.source).match_indices(text);
                let moved = |(at, _): (usize, &str)| {
                    let part = Span::new(fault.start + at, fault.start + at + text.len());
                    let edit = edits
                        .iter()
                        .filter(is_figure)
                        .find(|it| part.contains(it.span))?;
                    let start = quotation.start + edit.span.start - part.start;
                    Some(Edit::new(
                        Span::new(start, start + edit.span.len()),
                        &edit.text,
                    ))
                };
                // Where the formula has it rightly too, the words may mean that.
                let Some(mut edits) = parts.map(moved).collect::<Option<Vec<Edit>>>() else {
                    continue;
                };
                edits.truncate(1);
                if !edits.is_empty() && self.opinions.on(quotation).next().is_none() {
                    let misreading = Misreading {
                        kind: SlipKind::LookAlike,
                        edits,
                        warrant: Warrant::Quoted(fault),
                    };
                    found.push((quotation, Decision::Misread(misreading)));
                }
            }
        }
        found.sort_by_key(|it| it.0);
        found.dedup_by_key(|it| it.0);
        found
    }

    /// Nothing is multiplied or divided by an equation. Its sign is a minus if the difference of its
    /// sides is a denominator in the equation before it or after it.
    pub(super) fn misread_operand(&self, link: usize) -> Option<Misreading> {
        let (own, claim) = (&self.all.links[link], self.all.claim_of(link));
        if !claim.stance.is_operand || claim.links.len() > 1 || own.is_in_figures() {
            return None;
        }
        let has_it = |&other: &usize| {
            other != link && steps::has_denominator(self.all.links[other].program(), own.program())
        };
        let other = self.within(link, 2).find(has_it)?;
        let between = Span::new(own.sides[0].end, own.sides[1].start);
        let sign = between.start + between.of(self.source).find('=')?;
        Some(Misreading {
            kind: SlipKind::LookAlike,
            edits: vec![Edit::new(Span::new(sign, sign + 1), "-")],
            warrant: Warrant::Operand(self.all.claim_of(other).span),
        })
    }
}
