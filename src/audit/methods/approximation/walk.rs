//! Takes a text's statements and lists of numbers in order, and offers each to the judges in turn.

use super::printed::{self, NumberRun};
use super::reader::{ApproximationReader, Equated};
use super::work::{Progress, TrialPoint, proportional};
use super::{
    approximants, columns, fractions, general, levels, lists, raphson, scale, transformed, trials,
};
use crate::audit::methods::constants;
use crate::audit::methods::record::Record;
use crate::audit::methods::thresholds::CLAIM_STEPS;
use crate::math::{Poly, Rat, budget};
use crate::notation::{Expr, Kind, Letters, Multinomial, Name, Ratio, Scope};
use crate::prose::{Event, Script};
use crate::source::{Document, Span};

/// Nobody approximates by hand beyond this degree.
const HIGHEST_DEGREE: usize = 12;

impl<'a> ApproximationReader<'a> {
    pub fn read(document: &'a Document, script: &'a Script) -> ApproximationReader<'a> {
        let mut reader = ApproximationReader {
            document,
            script,
            record: Record::default(),
            tried: Vec::new(),
            overruns: Vec::new(),
            work: Progress::default(),
            general: None,
            reached: 0,
        };
        let runs = printed::runs(&document.text);
        let mut rest = &runs[..];
        let mut within = Span::default();
        for event in &script.events {
            let span = match event {
                Event::Example(title) => *title,
                Event::Statement(index) => script.statements[*index].statement.span,
                _ => continue,
            };
            // A list is judged before the statement that holds its first item.
            while let Some(run) = rest
                .first()
                .filter(|run| run.items[0].span.start < span.end)
            {
                let first = run.items[0].span;
                let holder = [within, span].into_iter().find(|at| at.overlaps(first));
                reader.attempt(first, |reader| reader.count(rest, holder));
                rest = &rest[1..];
            }
            within = span;
            match event {
                Event::Statement(index) => reader.attempt(span, |reader| reader.hear(*index)),
                _ => reader.work.begin_again(),
            }
        }
        for (at, run) in rest.iter().enumerate() {
            reader.attempt(run.items[0].span, |reader| reader.count(&rest[at..], None));
        }
        reader
    }

    /// Work that overruns its budget is half done, so nothing more is built on it.
    fn attempt(&mut self, span: Span, step: impl FnOnce(&mut Self)) {
        if budget::within(CLAIM_STEPS, || step(self)).is_none() {
            self.overruns.push(span);
            (self.work, self.general) = (Progress::default(), None);
        }
    }

    /// Judges the first of the runs. `holder` is the statement in which it opens.
    fn count(&mut self, runs: &[NumberRun], holder: Option<Span>) {
        let run = &runs[0];
        if self.work.levels.is_empty() || run.items[0].span.start < self.reached {
            return;
        }
        if run.is_proportion {
            trials::proportion(self, &run.items);
        } else if lists::judge(self, &run.items)
            .or_else(|| columns::judge(self, runs))
            .is_none()
        {
            let is_alone = |span: Span| span.len() <= run.items[0].span.len() + 1;
            if holder.is_none_or(is_alone) {
                run.items.iter().for_each(|item| trials::number(self, item));
            }
        }
    }

    fn hear(&mut self, index: usize) {
        let span = self.script.statements[index].statement.span;
        if span.start < self.reached || fractions::nested(self, span).is_some() {
            return;
        }
        let Some(statement) = self.statement(index) else {
            return;
        };
        if statement.chain.members.len() > 1 && !statement.chain.is_equality() {
            return;
        }
        statement
            .chain
            .members
            .iter()
            .for_each(|member| self.note_arguments(member));
        general::substitution(self, statement);
        levels::substitution(self, statement)
            .or_else(|| transformed::equation(self, statement))
            .or_else(|| raphson::quantity(self, statement))
            .or_else(|| trials::sides(self, statement))
            .or_else(|| approximants::judge(self, statement))
            .or_else(|| scale::relation(self, statement))
            .or_else(|| general::formula(self, statement))
            .or_else(|| self.propose(statement))
            .or_else(|| self.propose_surd(statement))
            .or_else(|| general::equation(self, statement));
    }

    /// The a of f(a) is a trial.
    fn note_arguments(&mut self, expr: &Expr) {
        if let Kind::Call(_, argument) = &expr.kind
            && let Some(value) = Scope::EMPTY.rational(argument)
        {
            self.work.try_at(TrialPoint::new(value, None, expr.span));
        }
        expr.children().for_each(|child| self.note_arguments(child));
    }

    /// Pell's x² - 13y² = 1 is solved by the continued fraction of √13.
    fn propose_surd(&mut self, statement: Equated) -> Option<()> {
        let [left, right] = statement.chain.members.as_array()?;
        let form = Multinomial::of(left)?.minus(&Multinomial::of(right)?);
        let is_square = |letters: &Letters| letters.len() == 1 && letters.values().eq([&2]);
        let squares = Vec::from_iter(form.terms().filter(|it| is_square(it.0)).map(|it| it.1));
        let [one, other] = squares.as_array().filter(|_| form.terms().len() == 3)?;
        let radicand = -(*one * *other);
        let is_pells = form.coefficient(&Letters::new()).is_some()
            && (one.abs().is_one() || other.abs().is_one())
            && radicand > Rat::one();
        let poly = Poly::new(vec![-&radicand, Rat::zero(), Rat::one()]);
        is_pells.then(|| self.work = Progress::of(Name::of('√'), poly, radicand, statement.span))
    }

    /// Takes up a numerical equation that is not the one in hand.
    fn propose(&mut self, statement: Equated) -> Option<()> {
        let [unknown] = statement.chain.names()[..] else {
            return None;
        };
        let is_name = |member: &&Expr| matches!(member.kind, Kind::Call(..));
        let is_derived =
            |kind: &Kind| matches!(kind, Kind::Call(name, _) if *name != Name::of(name.letter));
        let members = &statement.chain.members;
        if members.len() < 2 || members.iter().any(|member| member.any(&is_derived)) {
            return None;
        }
        let of = |side: &Expr| Ratio::of(side, unknown, &Scope::EMPTY)?.polynomial();
        let sides: Option<Vec<Poly>> = members.iter().filter(|m| !is_name(m)).map(of).collect();
        if members.iter().any(Expr::has_etc) {
            self.work = Progress::default();
        }
        let (poly, given) = match &sides?[..] {
            [only] => (only.clone(), Rat::zero()),
            [left, .., right] if left.degree() == 0 => (right - left, left.coefficient(0)),
            [left, .., right] => (left - right, right.coefficient(0)),
            [] => return None,
        };
        if poly.degree() < 2 {
            return None;
        }
        let is_same = |at: usize| proportional(self.work.levels[at].poly(), &poly);
        if poly.degree() > HIGHEST_DEGREE {
            self.work = Progress::default();
        } else if !self.work.level_of(unknown).is_some_and(is_same) {
            let values = constants::of(self.script, statement.span, unknown, &poly);
            (self.work, self.general) = (Progress::of(unknown, poly, given, statement.span), None);
            self.work.values.extend(values);
        } else if self.work.levels[0].unknown == unknown && members.iter().any(|m| is_name(&m)) {
            self.work.levels[0].forms[0].0 = poly;
        }
        Some(())
    }
}
