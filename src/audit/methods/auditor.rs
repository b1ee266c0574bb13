//! Takes a text's events in order, one worked example at a time.

use std::ops::Range;

use super::ledger::{Entry, Formulas, Ledger};
use super::list::METHODS;
use super::method::SentenceView;
use super::opinion::{Opinion, Reservation};
use super::record::Record;
use super::tables::Tableau;
use super::thresholds::{
    CLAIM_STEPS, EVENT_STEPS, EXAMPLE_STEPS, QUIET_SENTENCES, SCANT_STEPS, TELLING_FIGURES,
};
use super::tracked::Tracked;
use super::view::StatementView;
use super::{exercises, fallback, limits, relation, shape};
use crate::audit::finding::{Example, Finding, Verdict};
use crate::audit::kind::StepKind;
use crate::math::{Poly, budget};
use crate::notation::{Chain, Expr, SlipKind};
use crate::prose::{Context, Event, Role, Script, Sense};
use crate::source::{Document, Span};

pub struct Auditor<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub formulas: Formulas,
    /// The ledger of the example before.
    pub last: Ledger,
}

/// The work on one example.
#[derive(Default)]
pub struct Rerun {
    pub ledger: Ledger,
    pub record: Record,
    pub title: Option<Span>,
    /// The statement that proposed the equation.
    pub proposal: Option<usize>,
    /// The first event that was not taken.
    pub end: usize,
    /// A heading or a new item has come, and no word has yet tied it to what went before.
    fresh: bool,
    /// An equation to put in place of the proposed one.
    amended: Option<Poly>,
    /// It is only a trial of that equation, as far as one claim.
    is_trial: bool,
    /// The rows of the latest table that were judged, in order.
    tabulated: Vec<Span>,
}

impl<'a> Auditor<'a> {
    pub fn new(document: &'a Document, script: &'a Script) -> Auditor<'a> {
        Auditor {
            document,
            script,
            formulas: Formulas::default(),
            last: Ledger::default(),
        }
    }

    /// Works through the example that opens at the event `start`, or as far as the offset `until`.
    pub fn rerun(&mut self, start: usize, amended: Option<Poly>, until: usize) -> Rerun {
        let mut rerun = Rerun {
            end: start,
            amended,
            fresh: true,
            ledger: self.last.sequel(),
            is_trial: until < usize::MAX,
            ..Rerun::default()
        };
        let limit = budget::spent() + EXAMPLE_STEPS;
        while let Some(event) = self.script.events.get(rerun.end) {
            let steps = if budget::spent() < limit {
                CLAIM_STEPS
            } else {
                SCANT_STEPS
            };
            match budget::within(steps, || self.take(event, start, until, &mut rerun)) {
                Some(true) => {}
                Some(false) => break,
                None => self.abandon(event, steps, &mut rerun),
            }
            rerun.end += 1;
        }
        rerun
    }

    /// False if the event lies beyond the example, or beyond the offset `until`.
    fn take(&mut self, event: &Event, start: usize, until: usize, rerun: &mut Rerun) -> bool {
        budget::spend(EVENT_STEPS);
        match event {
            Event::Example(_) if rerun.end > start => return false,
            Event::Example(title) => rerun.title = Some(*title),
            Event::Break => rerun.fresh = true,
            Event::Table(index) if self.script.tables[*index].span.start > until => return false,
            Event::Table(index) => self.tabulate(*index, rerun),
            Event::Sentence(tokens) => self.listen(tokens, rerun),
            Event::Statement(index) => {
                let span = self.script.statements[*index].statement.span;
                return span.start <= until
                    && (rerun.has_tabulated(span) || self.hear(*index, rerun));
            }
        }
        true
    }

    /// Leaves unchecked what overran its budget. It may have changed the subject unseen.
    fn abandon(&self, event: &Event, steps: u64, rerun: &mut Rerun) {
        let span = match event {
            Event::Statement(index) => Some(self.script.statements[*index].statement.span),
            Event::Table(index) => Some(self.script.tables[*index].span),
            Event::Sentence(tokens) => self.script.tokens[tokens.clone()]
                .iter()
                .map(|token| token.span)
                .reduce(Span::to),
            Event::Example(_) | Event::Break => None,
        };
        if let Some(span) = span {
            let finding = if steps == CLAIM_STEPS {
                limits::overrun(span)
            } else {
                limits::exhausted(span)
            };
            rerun.record.add(&mut Opinion {
                finding: Some(finding),
                ..Opinion::default()
            });
        }
        rerun.ledger.quiet += QUIET_SENTENCES;
    }

    /// A table with no rows yet, at this point of the example.
    fn tableau<'t>(&'t self, rerun: &'t Rerun) -> Tableau<'t> {
        Tableau {
            is_trial: rerun.is_trial,
            document: self.document,
            script: self.script,
            ledger: &rerun.ledger,
            span: Span::default(),
            rows: &[],
            id: rerun.record.items.len(),
        }
    }

    fn tabulate(&mut self, index: usize, rerun: &mut Rerun) {
        let tableau = Tableau {
            span: self.script.tables[index].span,
            rows: &self.script.tables[index].rows,
            ..self.tableau(rerun)
        };
        let opinions = METHODS.iter().find_map(|method| method.table(&tableau));
        let opinions = opinions.unwrap_or_else(|| Vec::from_iter(tableau.unexplained()));
        rerun.tabulated.clear();
        for opinion in opinions {
            if opinion.verdict() != Some(Verdict::Unchecked) {
                let span = opinion.finding.as_ref().map(|finding| finding.span);
                rerun.tabulated.extend(span);
            }
            self.enter(opinion, rerun);
        }
        rerun.tabulated.sort();
    }

    /// Records an opinion, and puts what it has established in the ledger.
    fn enter(&mut self, mut opinion: Opinion, rerun: &mut Rerun) {
        rerun.record.add(&mut opinion);
        for entry in opinion.entries {
            rerun.ledger.enter(entry, &mut self.formulas);
        }
    }

    /// Judges what a sentence asserts in words.
    fn listen(&self, tokens: &Range<usize>, rerun: &mut Rerun) {
        for method in METHODS {
            let opinions = method.sentence(&SentenceView {
                tableau: self.tableau(rerun),
                record: &rerun.record,
                fresh: rerun.fresh,
                tokens: tokens.clone(),
                methods: METHODS,
            });
            for mut opinion in opinions {
                rerun.record.add(&mut opinion);
            }
        }
        rerun.ledger.quiet += 1;
    }

    /// Judges one statement. False if it opens the next example instead.
    fn hear(&mut self, index: usize, rerun: &mut Rerun) -> bool {
        let placed = &self.script.statements[index];
        let readings = match &placed.statement.readings {
            Ok(readings) => readings,
            Err(reason) => {
                if placed.statement.relates && !placed.tabular {
                    rerun.record.add(&mut Opinion::unchecked(
                        placed.statement.span,
                        StepKind::Unread,
                        format!("it could not be read: {reason}"),
                    ));
                }
                return true;
            }
        };
        let mut context = Context::of(self.script, placed);
        let unstated = context.role == Role::Unstated && !context.rooted;
        if rerun.fresh && placed.statement.relates && (unstated || context.is_task()) {
            context.role = Role::Proposed;
        }
        let preface = |chain: &Chain| {
            let view = self.view(index, chain, &context, rerun);
            METHODS.iter().find_map(|it| it.preface(&view, self.script))
        };
        if let Some(opinion) = readings.first().and_then(preface) {
            self.enter(opinion, rerun);
        }
        let mut opinion = self.best_reading(index, readings, &context, rerun);
        // What "might be" is accused only if it is long, or later work shows what was meant.
        let figures: usize = readings
            .first()
            .map_or(0, |chain| chain.members.iter().map(Expr::figures).sum());
        if opinion.verdict() == Some(Verdict::Differs)
            && figures < TELLING_FIGURES
            && !opinion.slips.iter().any(|slip| slip.is_of_reading())
            && context.sentence.has(Sense::Possible)
        {
            opinion.doubt = Some(Reservation::Witness);
        }
        let mut further: Vec<Opinion> = Vec::new();
        if let Some(chain) = readings.first() {
            let view = self.view(index, chain, &context, rerun);
            opinion = exercises::fault(&view, self.script, &opinion).unwrap_or(opinion);
            further = exercises::further(&view, self.script);
        }
        if opinion.proposes {
            // Equations that are proposed in one breath belong to one example.
            let companion = |first: usize| {
                self.script.statements[first].sentence == placed.sentence
                    && rerun.record.items.is_empty()
                    && !rerun.fresh
            };
            match rerun.proposal {
                Some(first) if !companion(first) => return false,
                Some(_) => {}
                None => rerun.propose(index, &mut opinion),
            }
        }
        let is_proposal = opinion.proposes;
        if is_proposal || opinion.is_sound() {
            rerun.ledger.quiet = 0;
        }
        rerun.fresh &= !placed.statement.relates;
        rerun.record.add(&mut opinion);
        further.iter_mut().for_each(|it| rerun.record.add(it));
        opinion
            .entries
            .into_iter()
            .for_each(|entry| rerun.ledger.enter(entry, &mut self.formulas));
        let substitution = is_proposal.then(|| self.substitution_before(index, &context, rerun));
        for entry in substitution.flatten().unwrap_or_default().entries {
            rerun.ledger.enter(entry, &mut self.formulas);
        }
        true
    }

    /// In "put x = y + 2 in x³ - 5 = 0", the substitution comes before its unknown is known for one.
    fn substitution_before(
        &self,
        index: usize,
        context: &Context,
        rerun: &Rerun,
    ) -> Option<Opinion> {
        let [.., before, own] = &self.script.statements[..=index] else {
            return None;
        };
        let chain = before
            .chain()
            .filter(|it| it.is_equality() && before.sentence == own.sentence)?;
        chain.members.first()?.name()?;
        relation::judge(&self.view(index - 1, chain, context, rerun))
    }

    /// Where notation is ambiguous, the mathematics chooses.
    fn best_reading(
        &self,
        index: usize,
        readings: &[Chain],
        context: &Context,
        rerun: &Rerun,
    ) -> Opinion {
        let mut first: Option<Opinion> = None;
        for chain in readings {
            let opinion = shape::judge(&self.view(index, chain, context, rerun));
            if opinion.is_sound() || opinion.verdict() == Some(Verdict::Carried) {
                return opinion;
            }
            let is_one_slip = |opinion: &Opinion| {
                opinion.doubt.is_none()
                    && opinion
                        .slips
                        .first()
                        .is_some_and(|slip| *slip != SlipKind::Figures)
            };
            if first
                .as_ref()
                .is_none_or(|first| !is_one_slip(first) && is_one_slip(&opinion))
            {
                first = Some(opinion);
            }
        }
        let mended = || {
            let view = self.view(index, readings.first()?, context, rerun);
            (!rerun.is_trial).then(|| shape::with_hyphens_as_points(&view))?
        };
        let again = |chain: &Chain| {
            fallback::look(
                &self.view(index, chain, context, rerun),
                first.unwrap_or_default(),
            )
        };
        mended()
            .or_else(|| readings.first().map(again))
            .unwrap_or_default()
    }

    fn view<'c>(
        &'c self,
        index: usize,
        chain: &'c Chain,
        context: &'c Context,
        rerun: &'c Rerun,
    ) -> StatementView<'c> {
        let statements = &self.script.statements;
        StatementView {
            document: self.document,
            ledger: &rerun.ledger,
            formulas: &self.formulas,
            placed: &statements[index],
            chain,
            context,
            behind: &statements[..index],
            ahead: &statements[index + 1..],
            is_trial: rerun.is_trial,
            id: rerun.record.items.len(),
        }
    }

    pub fn example(&self, rerun: &Rerun) -> Option<Example> {
        let equation = rerun.ledger.equations.first()?;
        let spans = rerun
            .record
            .items
            .iter()
            .map(|item| item.finding.span)
            .filter(|span| span.start > equation.span.start);
        Some(Example {
            title: rerun
                .title
                .map(|title| title.of(&self.document.text).into()),
            span: spans.fold(
                rerun.title.unwrap_or(equation.span).to(equation.span),
                Span::to,
            ),
            proposed: equation.span,
            unknown: equation.unknown.to_string(),
            equation: equation.poly.right.clone(),
        })
    }
}

impl Rerun {
    /// Whether a statement is part of a row that has its finding already.
    fn has_tabulated(&self, span: Span) -> bool {
        let at = self.tabulated.partition_point(|row| row.end <= span.start);
        self.tabulated.get(at).is_some_and(|row| row.overlaps(span))
    }

    fn propose(&mut self, index: usize, opinion: &mut Opinion) {
        self.proposal = Some(index);
        self.ledger = self.ledger.sequel();
        if let (Some(amended), Some(Entry::Equation(equation))) =
            (self.amended.take(), opinion.entries.first_mut())
        {
            // The fault has its place in the record at once, so that what repeats it can point to it.
            let printed = (equation.poly.right.clone(), self.record.items.len());
            equation.poly = Tracked {
                printed: Some(printed),
                ..Tracked::plain(amended)
            };
            opinion.finding = Some(Finding::new(
                equation.span,
                StepKind::Given,
                Verdict::Differs,
                "",
            ));
        }
    }
}
