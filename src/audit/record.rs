//! The rulings on one example, and what they show of one another: who is to blame for each fault.

use super::case::{Doubt, Ruling, Standing};
use super::finding::{Cause, Finding, Verdict};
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
    slips: Vec<SlipKind>,
    doubt: Option<Doubt>,
    quotes: Option<usize>,
    /// The later claims that follow from its right value, and those built on its printed one.
    mended_by: Vec<Span>,
    built_on_by: Vec<Span>,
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
                .for_each(|item| item.mended_by.push(finding.span)),
            Standing::BuildsOn(fault) => self
                .items
                .get_mut(fault)
                .into_iter()
                .for_each(|item| item.built_on_by.push(finding.span)),
            Standing::Clear | Standing::Repeats(_) => {}
        }
        let slips: Vec<SlipKind> = std::mem::take(&mut ruling.slips);
        self.items.push(Item {
            finding,
            standing: ruling.standing,
            weight: ruling.weight,
            slips,
            doubt: ruling.doubt,
            quotes: ruling.quotes,
            mended_by: Vec::new(),
            built_on_by: Vec::new(),
        });
    }

    /// The digits that agree with the example as it is read.
    pub fn support(&self) -> f64 {
        self.items
            .iter()
            .filter(|item| item.is_sound())
            .map(|item| item.weight)
            .sum()
    }

    /// Settles every doubt and every cause.
    pub fn close(mut self, document: &Document) -> Vec<Finding> {
        let confirmed = |method: &str| {
            self.items
                .iter()
                .filter(|item| item.is_sound() && item.finding.method == Some(method))
                .take(CONFIRMATIONS)
                .count()
        };
        let dismissed: Vec<bool> = self
            .items
            .iter()
            .map(|item| match item.doubt {
                _ if !item.mended_by.is_empty() => false,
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
                None if item.finding.verdict == Verdict::Differs => item.blame(document),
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
                finding.evidence = Some(format!(
                    "it has the wrong figure of line {line}, and the same cause"
                ));
                (finding.cause, finding.witnesses) = (Some(cause), vec![span]);
            }
        }
        self.items.into_iter().map(|item| item.finding).collect()
    }
}

impl Item {
    pub fn is_sound(&self) -> bool {
        matches!(self.finding.verdict, Verdict::Agrees | Verdict::Close)
    }

    pub fn is_mended(&self) -> bool {
        !self.mended_by.is_empty()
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

    fn blame(&mut self, document: &Document) {
        let line = |spans: &[Span]| spans.first().map(|span| document.line(span.start));
        let misread: Option<SlipKind> = self
            .slips
            .first()
            .copied()
            .filter(|_| self.slips.iter().all(|slip| slip.is_of_reading()));
        let finding: &mut Finding = &mut self.finding;
        let (cause, evidence): (Cause, String) = match (
            line(&self.mended_by),
            misread,
            line(&self.built_on_by),
        ) {
            _ if finding.cause != Some(Cause::Undetermined) => return,
            (Some(line), _, _) => (
                Cause::Copy,
                format!(
                    "line {line} is built on the right value, so the calculation was sound and the copy is at fault"
                ),
            ),
            (_, Some(slip), _) => (
                Cause::Copy,
                format!(
                    "this is {}, a slip of reading and not of calculation",
                    slip.described()
                ),
            ),
            _ if finding.evidence.is_some() => (
                Cause::Copy,
                format!(
                    "{}, so the copy is at fault",
                    finding.evidence.take().unwrap_or_default()
                ),
            ),
            (_, _, Some(line)) => (
                Cause::Author,
                format!(
                    "line {line} is built on the wrong value, so it was in the author's own working"
                ),
            ),
            _ => (
                Cause::Undetermined,
                "no later work uses the value, so nothing shows whose slip it was".into(),
            ),
        };
        finding.witnesses = if cause == Cause::Author {
            self.built_on_by.clone()
        } else {
            self.mended_by.clone()
        };
        (finding.cause, finding.evidence) = (Some(cause), Some(evidence));
    }
}
