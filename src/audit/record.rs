//! The rulings on one example, and what they show of one another.

use std::collections::HashMap;

use super::blame::{Evidence, blame};
use super::case::{Doubt, Ruling, Standing};
use super::finding::{Finding, Verdict};
use crate::notation::SlipKind;
use crate::source::{Document, Span};

/// How many other claims a method must confirm in an example before it may accuse.
const CONFIRMATIONS: usize = 3;

#[derive(Debug, Default)]
pub struct Record {
    pub items: Vec<Item>,
}

#[derive(Debug)]
pub struct Item {
    pub finding: Finding,
    pub standing: Standing,
    pub weight: f64,
    evidence: Evidence,
    doubt: Option<Doubt>,
    quotes: Option<usize>,
}

impl Record {
    pub fn add(&mut self, ruling: &mut Ruling) {
        let Some(finding) = ruling.finding.take() else {
            return;
        };
        match ruling.standing {
            Standing::Mends(fault) => self
                .items
                .get_mut(fault)
                .into_iter()
                .for_each(|item| item.evidence.mended_by.push(finding.span)),
            Standing::BuildsOn(fault) => self
                .items
                .get_mut(fault)
                .into_iter()
                .for_each(|item| item.evidence.built_on_by.push(finding.span)),
            Standing::Clear | Standing::Repeats(_) => {}
        }
        let slips: Vec<SlipKind> = std::mem::take(&mut ruling.slips);
        self.items.push(Item {
            finding,
            standing: ruling.standing,
            weight: ruling.weight,
            evidence: Evidence {
                slips,
                ..Evidence::default()
            },
            doubt: ruling.doubt,
            quotes: ruling.quotes,
        });
    }

    /// Notes that one slip in the statement at `rival` would explain the fault at `span` as well.
    pub fn note_rival(&mut self, span: Span, rival: Span) {
        let faults = self
            .items
            .iter_mut()
            .filter(|item| item.finding.span == span);
        faults.for_each(|item| item.evidence.rival = Some(rival));
    }

    /// The digits that agree with the example as it is read.
    pub fn support(&self) -> f64 {
        self.items
            .iter()
            .filter(|item| item.finding.verdict.is_sound())
            .map(|item| item.weight)
            .sum()
    }

    /// Settles every doubt and every cause.
    pub fn close(mut self, document: &Document) -> Vec<Finding> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        let sound = self
            .items
            .iter()
            .filter(|item| item.finding.verdict.is_sound());
        for method in sound.filter_map(|item| item.finding.method) {
            *counts.entry(method).or_default() += 1;
        }
        let confirmed = |method: &str| counts.get(method).copied().unwrap_or_default();
        let dismissed: Vec<bool> = self
            .items
            .iter()
            .map(|item| match item.doubt {
                _ if !item.evidence.mended_by.is_empty() => false,
                Some(Doubt::Method(method)) => confirmed(method) < CONFIRMATIONS,
                doubt => doubt.is_some(),
            })
            .collect();
        let spans: Vec<Span> = self.items.iter().map(|item| item.finding.span).collect();
        for (item, dismissed_itself) in self.items.iter_mut().zip(&dismissed) {
            match item.standing.carries() {
                Some(fault) if dismissed.get(fault) != Some(&false) => {
                    item.finding.verdict = Verdict::Agrees
                }
                Some(fault) => item.finding.carried_from = spans.get(fault).copied(),
                None if *dismissed_itself => item.dismiss(),
                None if item.finding.verdict == Verdict::Differs => {
                    blame(&mut item.finding, &item.evidence, document)
                }
                None => {}
            }
        }
        for at in 0..self.items.len() {
            let first: Option<&Item> = self.items[at]
                .quotes
                .and_then(|first| self.items.get(first));
            if let Some((span, Some(cause))) =
                first.map(|first| (first.finding.span, first.finding.cause))
                && self.items[at].finding.cause.is_some()
            {
                let finding: &mut Finding = &mut self.items[at].finding;
                let line: usize = document.line(span.start);
                finding.lay_on(
                    cause,
                    format!("it has the wrong figure of line {line}, and the same cause"),
                );
                finding.witnesses = vec![span];
            }
        }
        self.items.into_iter().map(|item| item.finding).collect()
    }
}

impl Item {
    pub fn is_mended(&self) -> bool {
        !self.evidence.mended_by.is_empty()
    }

    fn dismiss(&mut self) {
        let reason: String = format!(
            "{}, but nothing shows that this step was meant",
            self.finding.step
        );
        self.finding = Finding::new(
            self.finding.span,
            self.finding.kind,
            Verdict::Unchecked,
            reason,
        );
    }
}
