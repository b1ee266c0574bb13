//! The opinions on one example, and what they show of one another.

use std::collections::HashMap;

use super::blame::{Testimony, blame};
use super::opinion::{Opinion, Reservation, Standing};
use crate::audit::finding::{Finding, Verdict};
use crate::source::{Document, Span};

/// How many other claims a method must confirm in an example before it may accuse.
const CONFIRMATIONS: usize = 3;

#[derive(Debug, Default)]
pub struct Record {
    pub items: Vec<Recorded>,
}

#[derive(Debug)]
pub struct Recorded {
    pub finding: Finding,
    pub standing: Standing,
    pub weight: f64,
    evidence: Testimony,
    doubt: Option<Reservation>,
    quotes: Option<usize>,
}

impl Record {
    pub fn add(&mut self, opinion: &mut Opinion) {
        let Some(finding) = opinion.finding.take() else {
            return;
        };
        if let Standing::Mends(fault) | Standing::BuildsOn(fault) = opinion.standing
            && let Some(Recorded { evidence, .. }) = self.items.get_mut(fault)
        {
            match opinion.standing {
                Standing::Mends(_) => evidence.mended_by.push(finding.span),
                _ => evidence.built_on_by.push(finding.span),
            }
        }
        let slips = std::mem::take(&mut opinion.slips);
        self.items.push(Recorded {
            finding,
            standing: opinion.standing,
            weight: opinion.weight,
            evidence: Testimony {
                slips,
                ..Testimony::default()
            },
            doubt: opinion.doubt,
            quotes: opinion.quotes,
        });
        if let Some(at) = opinion.overrules {
            self.items.swap_remove(at);
        }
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
        self.sound().map(|item| item.weight).sum()
    }

    /// Settles every doubt and every cause.
    pub fn close(mut self, document: &Document) -> Vec<Finding> {
        let dismissed = self.dismissed();
        // What is built on a row that a fault has left unaccounted for is carried from that fault.
        let mut fault = None;
        let origin = |item: &Recorded| match item.finding.verdict {
            Verdict::Differs => *fault.insert(item.finding.span),
            Verdict::Unchecked => fault.unwrap_or(item.finding.span),
            _ => item.finding.span,
        };
        let spans: Vec<Span> = self.items.iter().map(origin).collect();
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
        self.share_causes(document);
        self.items.into_iter().map(|item| item.finding).collect()
    }

    /// For each item, whether it is a suspected fault that nothing has come to bear out.
    fn dismissed(&self) -> Vec<bool> {
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for method in self.sound().filter_map(|item| item.finding.method) {
            *counts.entry(method).or_default() += 1;
        }
        let confirmed = |method: &str| counts.get(method).copied().unwrap_or_default();
        let is_dismissed = |item: &Recorded| match item.doubt {
            _ if item.is_mended() => false,
            Some(Reservation::Method(method)) => confirmed(method) < CONFIRMATIONS,
            doubt => doubt.is_some(),
        };
        self.items.iter().map(is_dismissed).collect()
    }

    /// A fault that quotes the wrong figure of an earlier one has the same cause.
    fn share_causes(&mut self, document: &Document) {
        for at in 0..self.items.len() {
            let first = self.items[at].quotes.and_then(|it| self.items.get(it));
            if let Some((span, Some(cause))) = first.map(|it| (it.finding.span, it.finding.cause))
                && self.items[at].finding.cause.is_some()
            {
                let line = document.line(span.start);
                let evidence =
                    format!("it has the wrong figure of line {line}, and the same cause");
                self.items[at].finding.lay_on(cause, evidence);
                self.items[at].finding.witnesses = vec![span];
            }
        }
    }

    fn sound(&self) -> impl Iterator<Item = &Recorded> {
        self.items
            .iter()
            .filter(|item| item.finding.verdict.is_sound())
    }
}

impl Recorded {
    pub fn is_mended(&self) -> bool {
        !self.evidence.mended_by.is_empty()
    }

    fn dismiss(&mut self) {
        let reason = match self.doubt {
            // The example shows no sign of that method.
            Some(Reservation::Method(_)) => "no known step leads to it".into(),
            _ => format!(
                "{}, but nothing shows that this step was meant",
                self.finding.step
            ),
        };
        self.finding = Finding::new(
            self.finding.span,
            self.finding.kind,
            Verdict::Unchecked,
            reason,
        );
    }
}
