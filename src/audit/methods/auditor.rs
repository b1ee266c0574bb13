//! Takes a text's events in order, one worked example at a time.

use super::case::{Case, Doubt, Ruling};
use super::engines::series::{self, rescaling};
use super::ledger::{Entry, Formulas, Ledger, Series};
use super::record::Record;
use super::tables::Tableau;
use super::thresholds::{
    CLAIM_STEPS, EVENT_STEPS, EXAMPLE_STEPS, QUIET_SENTENCES, SCANT_STEPS, TELLING_FIGURES,
};
use super::tracked::Tracked;
use super::{backward, exercises, limits, second, shape, tables, words};
use crate::audit::finding::{Audit, Example, Finding, Verdict};
use crate::math::{Poly, budget};
use crate::notation::{Chain, Expr, SlipKind};
use crate::prose::{Context, Event, Placed, Role, Script, Sense};
use crate::source::{Document, Span};

pub struct Auditor<'a> {
    pub document: &'a Document,
    pub script: &'a Script,
    pub formulas: Formulas,
    /// The ledger of the example before.
    last: Ledger,
}

/// The work on one example.
#[derive(Default)]
pub struct Sitting {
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
    hasty: bool,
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

    pub fn run(mut self) -> Audit {
        let mut audit: Audit = Audit::default();
        let mut start: usize = 0;
        while start < self.script.events.len() {
            let known: usize = self.formulas.stated.len();
            let sitting: Sitting = self.sit(start, None, usize::MAX);
            let sitting: Sitting = backward::reconsider(&mut self, sitting, start, known);
            start = sitting.end;
            audit.examples.extend(self.example(&sitting));
            self.last = sitting.ledger;
            audit.findings.extend(sitting.record.close(self.document));
        }
        audit
    }

    /// Works through the example that opens at the event `start`, or as far as the offset `until`.
    pub fn sit(&mut self, start: usize, amended: Option<Poly>, until: usize) -> Sitting {
        let mut sitting: Sitting = Sitting {
            end: start,
            amended,
            fresh: true,
            ledger: self.last.sequel(),
            hasty: until < usize::MAX,
            ..Sitting::default()
        };
        let limit: u64 = budget::spent() + EXAMPLE_STEPS;
        while let Some(event) = self.script.events.get(sitting.end) {
            let steps: u64 = if budget::spent() < limit {
                CLAIM_STEPS
            } else {
                SCANT_STEPS
            };
            match budget::within(steps, || self.take(event, start, until, &mut sitting)) {
                Some(true) => {}
                Some(false) => break,
                None => self.abandon(event, steps, &mut sitting),
            }
            sitting.end += 1;
        }
        sitting
    }

    /// False if the event lies beyond the example, or beyond the offset `until`.
    fn take(&mut self, event: &Event, start: usize, until: usize, sitting: &mut Sitting) -> bool {
        budget::spend(EVENT_STEPS);
        match event {
            Event::Example(_) if sitting.end > start => return false,
            Event::Example(title) => sitting.title = Some(*title),
            Event::Break => sitting.fresh = true,
            Event::Table(index) if self.script.tables[*index].span.start > until => return false,
            Event::Table(index) => self.tabulate(*index, sitting),
            Event::Sentence(tokens) => {
                for mut ruling in tables::judge_lists(&self.tableau(sitting), tokens.clone()) {
                    sitting.record.add(&mut ruling);
                }
                self.listen(tokens.clone(), sitting);
            }
            Event::Statement(index) => {
                let span: Span = self.script.statements[*index].statement.span;
                return span.start <= until
                    && (sitting.has_tabulated(span) || self.hear(*index, sitting));
            }
        }
        true
    }

    /// Leaves unchecked what overran its budget. It may have changed the subject unseen.
    fn abandon(&self, event: &Event, steps: u64, sitting: &mut Sitting) {
        let span: Option<Span> = match event {
            Event::Statement(index) => Some(self.script.statements[*index].statement.span),
            Event::Table(index) => Some(self.script.tables[*index].span),
            Event::Sentence(tokens) => self.script.tokens[tokens.clone()]
                .iter()
                .map(|token| token.span)
                .reduce(Span::to),
            Event::Example(_) | Event::Break => None,
        };
        if let Some(span) = span {
            let finding: Finding = if steps == CLAIM_STEPS {
                limits::overrun(span)
            } else {
                limits::exhausted(span)
            };
            sitting.record.add(&mut Ruling {
                finding: Some(finding),
                ..Ruling::default()
            });
        }
        sitting.ledger.quiet += QUIET_SENTENCES;
    }

    /// A table with no rows yet, at this point of the example.
    fn tableau<'t>(&'t self, sitting: &'t Sitting) -> Tableau<'t> {
        Tableau {
            hasty: sitting.hasty,
            document: self.document,
            script: self.script,
            ledger: &sitting.ledger,
            span: Span::default(),
            rows: &[],
            id: sitting.record.items.len(),
        }
    }

    fn tabulate(&mut self, index: usize, sitting: &mut Sitting) {
        let rulings: Vec<Ruling> = tables::judge(&Tableau {
            span: self.script.tables[index].span,
            rows: &self.script.tables[index].rows,
            hasty: sitting.hasty,
            ..self.tableau(sitting)
        });
        sitting.tabulated.clear();
        for mut ruling in rulings {
            if ruling.verdict() != Some(Verdict::Unchecked) {
                let span: Option<Span> = ruling.finding.as_ref().map(|finding| finding.span);
                sitting.tabulated.extend(span);
            }
            sitting.record.add(&mut ruling);
            for entry in ruling.entries {
                sitting.ledger.enter(entry, &mut self.formulas);
            }
        }
        sitting.tabulated.sort();
    }

    /// Judges what a sentence asserts in words. A hasty sitting only weighs figures, and skips that.
    fn listen(&self, tokens: std::ops::Range<usize>, sitting: &mut Sitting) {
        if !sitting.hasty {
            let work = (&sitting.ledger, &sitting.record);
            for mut ruling in words::judge(self.document, self.script, work, sitting.fresh, tokens)
            {
                sitting.record.add(&mut ruling);
            }
        }
        sitting.ledger.quiet += 1;
    }

    /// Judges one statement. False if it opens the next example instead.
    fn hear(&mut self, index: usize, sitting: &mut Sitting) -> bool {
        let placed: &Placed = &self.script.statements[index];
        let readings: &[Chain] = match &placed.statement.readings {
            Ok(readings) => readings,
            Err(reason) => {
                if placed.statement.relates && !placed.tabular {
                    sitting.record.add(&mut Ruling::unchecked(
                        placed.statement.span,
                        "unread",
                        format!("it could not be read: {reason}"),
                    ));
                }
                return true;
            }
        };
        let mut context: Context = Context::of(self.script, placed);
        let unstated: bool = context.role == Role::Unstated && !context.rooted;
        if sitting.fresh && placed.statement.relates && (unstated || context.is_task()) {
            context.role = Role::Proposed;
        }
        let bind = |chain: &Chain| {
            let case: Case = self.case(index, chain, &context, sitting);
            let bound: Series = series::bind(&case)?;
            Some((rescaling::judge(&case, self.script, &bound), bound))
        };
        if let Some((rescaled, bound)) = readings.first().and_then(bind) {
            sitting.record.add(&mut rescaled.unwrap_or_default());
            sitting
                .ledger
                .enter(Entry::Series(bound), &mut self.formulas);
        }
        let mut ruling: Ruling = self.best_reading(index, readings, &context, sitting);
        // What "might be" is accused only if it is long, or later work shows what was meant.
        let figures: usize = readings
            .first()
            .map_or(0, |chain| chain.members.iter().map(Expr::figures).sum());
        if ruling.verdict() == Some(Verdict::Differs)
            && figures < TELLING_FIGURES
            && !ruling.slips.iter().any(|slip| slip.is_of_reading())
            && context.sentence.has(Sense::Possible)
        {
            ruling.doubt = Some(Doubt::Witness);
        }
        let mut further: Vec<Ruling> = Vec::new();
        if let Some(chain) = readings.first() {
            let case: Case = self.case(index, chain, &context, sitting);
            ruling = exercises::fault(&case, self.script, &ruling).unwrap_or(ruling);
            further = exercises::further(&case, self.script);
        }
        if ruling.proposes {
            // Equations that are proposed in one breath belong to one example.
            let companion = |first: usize| {
                self.script.statements[first].sentence == placed.sentence
                    && sitting.record.items.is_empty()
                    && !sitting.fresh
            };
            match sitting.proposal {
                Some(first) if !companion(first) => return false,
                Some(_) => {}
                None => sitting.propose(index, &mut ruling),
            }
        }
        if ruling.proposes || ruling.is_sound() {
            sitting.ledger.quiet = 0;
        }
        sitting.fresh &= !placed.statement.relates;
        sitting.record.add(&mut ruling);
        further.iter_mut().for_each(|it| sitting.record.add(it));
        ruling
            .entries
            .into_iter()
            .for_each(|entry| sitting.ledger.enter(entry, &mut self.formulas));
        true
    }

    /// Where notation is ambiguous, the mathematics chooses.
    fn best_reading(
        &self,
        index: usize,
        readings: &[Chain],
        context: &Context,
        sitting: &Sitting,
    ) -> Ruling {
        let mut first: Option<Ruling> = None;
        for chain in readings {
            let ruling: Ruling = shape::judge(&self.case(index, chain, context, sitting));
            if ruling.is_sound() || ruling.verdict() == Some(Verdict::Carried) {
                return ruling;
            }
            let is_one_slip = |ruling: &Ruling| {
                ruling.doubt.is_none()
                    && ruling
                        .slips
                        .first()
                        .is_some_and(|slip| *slip != SlipKind::Figures)
            };
            if first
                .as_ref()
                .is_none_or(|first| !is_one_slip(first) && is_one_slip(&ruling))
            {
                first = Some(ruling);
            }
        }
        let mended = || {
            let case: Case = self.case(index, readings.first()?, context, sitting);
            (!sitting.hasty).then(|| shape::with_hyphens_as_points(&case))?
        };
        let again = |chain: &Chain| {
            second::look(
                &self.case(index, chain, context, sitting),
                first.unwrap_or_default(),
            )
        };
        mended()
            .or_else(|| readings.first().map(again))
            .unwrap_or_default()
    }

    fn case<'c>(
        &'c self,
        index: usize,
        chain: &'c Chain,
        context: &'c Context,
        sitting: &'c Sitting,
    ) -> Case<'c> {
        let statements: &[Placed] = &self.script.statements;
        Case {
            document: self.document,
            ledger: &sitting.ledger,
            formulas: &self.formulas,
            placed: &statements[index],
            chain,
            context,
            behind: &statements[..index],
            ahead: &statements[index + 1..],
            hasty: sitting.hasty,
            id: sitting.record.items.len(),
        }
    }

    fn example(&self, sitting: &Sitting) -> Option<Example> {
        let equation = sitting.ledger.equations.first()?;
        let spans = sitting
            .record
            .items
            .iter()
            .map(|item| item.finding.span)
            .filter(|span| span.start > equation.span.start);
        Some(Example {
            title: sitting
                .title
                .map(|title| title.of(&self.document.text).into()),
            span: spans.fold(
                sitting.title.unwrap_or(equation.span).to(equation.span),
                Span::to,
            ),
            proposed: equation.span,
            unknown: equation.unknown.to_string(),
            equation: equation.poly.right.clone(),
        })
    }
}

impl Sitting {
    /// Whether a statement is part of a row that has its finding already.
    fn has_tabulated(&self, span: Span) -> bool {
        let at: usize = self.tabulated.partition_point(|row| row.end <= span.start);
        self.tabulated.get(at).is_some_and(|row| row.overlaps(span))
    }

    fn propose(&mut self, index: usize, ruling: &mut Ruling) {
        self.proposal = Some(index);
        self.ledger = self.ledger.sequel();
        if let (Some(amended), Some(Entry::Equation(equation))) =
            (self.amended.take(), ruling.entries.first_mut())
        {
            // The fault has its place in the record at once, so that what repeats it can point to it.
            let printed: (Poly, usize) = (equation.poly.right.clone(), self.record.items.len());
            equation.poly = Tracked {
                printed: Some(printed),
                ..Tracked::plain(amended)
            };
            ruling.finding = Some(Finding::new(equation.span, "given", Verdict::Differs, ""));
        }
    }
}
