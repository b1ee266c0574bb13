//! Judges what a sentence asserts in words, as in "this equation has two real roots".

mod accuracy;
mod approximant;
mod arithmetic;
mod division;
mod equations;
mod mentions;
mod numbers;
mod pairs;
mod qualities;
mod question;
mod roots;
mod subject;
mod values;
mod variations;

use std::ops::Range;

use super::ledger::{Equation, Ledger};
use super::method::{Method, SentenceView};
use super::opinion::{Opinion, Step};
use super::record::Record;
use crate::audit::finding::{Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::prose::assertions::{self, Assertion, Content};
use crate::prose::{Script, TokenKind};
use crate::source::{Document, Span};
use mentions::Mention;

/// All that is known when a sentence ends.
struct Setting<'a> {
    document: &'a Document,
    script: &'a Script,
    ledger: &'a Ledger,
    record: &'a Record,
    methods: &'static [&'static dyn Method],
    /// A heading or a new item has come since the last equation.
    fresh: bool,
    /// The tokens of the sentence.
    sentence: Range<usize>,
    /// Where its passage opens.
    opening: usize,
    mentions: Vec<Mention>,
}

/// How far back the verdict on a statement is looked for.
const RECENT_FINDINGS: usize = 64;

pub struct Words;

impl Method for Words {
    /// A trial only weighs figures, and skips the words.
    fn sentence(&self, view: &SentenceView) -> Vec<Opinion> {
        match view.tableau.is_trial {
            true => Vec::new(),
            false => judge(view),
        }
    }
}

fn judge(view: &SentenceView) -> Vec<Opinion> {
    let (document, script, sentence) = (
        view.tableau.document,
        view.tableau.script,
        view.tokens.clone(),
    );
    let assertions = assertions::read(&document.text, script, sentence.clone());
    let Some(last) = script.tokens[sentence.clone()]
        .last()
        .filter(|_| !assertions.is_empty())
    else {
        return Vec::new();
    };
    let mut setting = Setting {
        document,
        script,
        ledger: view.tableau.ledger,
        record: view.record,
        methods: view.methods,
        fresh: view.fresh,
        sentence,
        opening: 0,
        mentions: Vec::new(),
    };
    setting.opening = setting.last_opening(last.span.start);
    setting.mentions = setting.mentions_to(last.span.end);
    let mut opinions: Vec<Opinion> = Vec::new();
    for assertion in assertions {
        let mut earlier = opinions
            .iter()
            .filter_map(|opinion| opinion.finding.as_ref());
        if !earlier.any(|finding| finding.span.contains(assertion.span)) {
            opinions.extend(rule(&setting, &assertion));
        }
    }
    opinions
}

fn rule(setting: &Setting, assertion: &Assertion) -> Option<Opinion> {
    match &assertion.claim {
        Content::Count(count, qualities) => roots::count(setting, assertion, *count, qualities),
        Content::Every(kind, qualities) => roots::every(setting, assertion, kind, qualities),
        Content::Roots(listing) => roots::list(setting, assertion, listing),
        Content::Variations(claim) => variations::judge(setting, assertion, claim),
        Content::Accuracy(claim) => accuracy::judge(setting, assertion, claim),
        Content::Division(claim) => division::judge(setting, assertion, claim),
        Content::Trial(numbers, serve) => values::trial(setting, assertion, numbers, *serve),
        Content::Beside(value, side) => roots::beside(setting, assertion, value, *side),
        Content::Sum(stated) | Content::Product(stated) => {
            values::symmetric(setting, assertion, stated)
        }
        Content::Outcome(stated, place) => {
            values::outcome(setting, assertion, stated, place.as_deref())
        }
        Content::Sign(sign, place) => values::sign(setting, assertion, *sign, place.as_deref()),
        Content::Balanced => values::balanced(setting, assertion),
        Content::Case(number) => equations::case(setting, assertion, *number),
        Content::SameAs(label) => equations::same_as(setting, assertion, label),
        Content::Coefficients(numbers) => equations::coefficients(setting, assertion, numbers),
        Content::Coefficient(position, stated) => {
            equations::coefficient(setting, assertion, *position, stated.as_ref())
        }
        Content::Equation(_) => None,
        Content::Unknown(power, value) => equations::unknown(setting, assertion, *power, value),
        Content::Prime(number) => numbers::prime(assertion, number),
        Content::Progression(terms) => numbers::progression(assertion, terms),
        Content::Comparison(all, relation, bound) => {
            numbers::comparison(setting, assertion, all, *relation, bound)
        }
        Content::Calculation(claim) => arithmetic::judge(setting, assertion, claim),
    }
}

impl Setting<'_> {
    fn line(&self, span: Span) -> usize {
        self.document.line(span.start)
    }

    /// The assertions of the passage before this one, newest first, as far back as so many sentences.
    fn earlier_assertions(
        &self,
        assertion: &Assertion,
        sentences: usize,
    ) -> impl Iterator<Item = Assertion> {
        let tokens = &self.script.tokens[..self.sentence.end];
        let mut end = tokens.len() + 1;
        let ranges = tokens
            .rsplit(|token| token.kind == TokenKind::Stop)
            .map(move |sentence| {
                end -= sentence.len() + 1;
                end..end + sentence.len()
            });
        let read = |range| {
            assertions::read(&self.document.text, self.script, range)
                .into_iter()
                .rev()
        };
        let all = ranges.take(sentences + 1).flat_map(read);
        all.filter(|it| it.span.start >= self.opening && it.span.end <= assertion.span.start)
    }

    /// The latest findings, newest first, each with its index in the record.
    fn findings(&self) -> impl Iterator<Item = (usize, &Finding)> {
        let findings = self.record.items.iter().map(|item| &item.finding);
        findings.enumerate().rev().take(RECENT_FINDINGS)
    }

    /// The verdict already given on something in this span.
    fn judged(&self, span: Span) -> Option<(usize, &Finding)> {
        self.findings().find(|(_, finding)| {
            finding.verdict != Verdict::Unchecked && finding.span.overlaps(span)
        })
    }

    /// Whether the method has been seen at work in the example.
    fn uses(&self, method: &str) -> bool {
        self.findings()
            .any(|(_, finding)| finding.method == Some(method))
    }

    fn methods_at_work(&self) -> impl Iterator<Item = &'static dyn Method> {
        let all = self.methods.iter().copied();
        all.filter(|method| method.name().is_some_and(|name| self.uses(name)))
    }

    fn step(&self, kind: StepKind, doing: &str, equation: &Equation) -> Step {
        let text = format!("{doing} the equation on line {}", self.line(equation.span));
        Step::new(kind, None, text, equation.span)
    }
}

/// A step that rests on no equation.
fn arithmetic(text: String) -> Step {
    Step {
        kind: StepKind::Arithmetic,
        text,
        ..Step::default()
    }
}

/// Words carry no digits, so they weigh nothing in choosing between readings of an example.
fn agrees(assertion: &Assertion, step: Step, fact: String) -> Opinion {
    Opinion::agrees(assertion.span, step, fact, 0.0)
}

fn differs(assertion: &Assertion, step: Step, fact: String, headline: String) -> Opinion {
    let mut opinion = Opinion::differs(assertion.span, step, fact, headline, &[]);
    if let Some(finding) = &mut opinion.finding {
        finding.marks = vec![assertion.span];
    }
    opinion
}

fn unsure(assertion: &Assertion, step: &Step, fact: &str) -> Opinion {
    let reason = format!(
        "{} gives {fact}, but the words may mean something else",
        step.text
    );
    Opinion::unchecked(assertion.span, step.kind, reason)
}
