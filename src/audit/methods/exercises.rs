//! The printed answer to an exercise, which no working supports and so must be the root itself.

use super::figure::{self, Closeness};
use super::ledger::Equation;
use super::opinion::{Opinion, Standing};
use super::thresholds::TELLING_FIGURES;
use super::view::StatementView;
use crate::audit::finding::Verdict;
use crate::audit::kind::StepKind;
use crate::math::{Rat, Real};
use crate::notation::{Figure, Row, Slip};
use crate::prose::{Script, Sense, Token, TokenKind};
use crate::source::Span;

/// The most words between an equation and its answer, and the most tokens of any kind.
const MOST_WORDS: usize = 3;
const MOST_TOKENS: usize = 24;
/// How far above a row the heading of its table is looked for.
const HEADING_TOKENS: usize = 120;
/// An answer was meant for a root if they differ by less than one part in this many.
const KINSHIP: i64 = 1_000;

/// The fault in an answer that follows straight on its equation: a long decimal that begins as a
/// root does, or any number that a table gives for the only real root.
pub fn fault(view: &StatementView, script: &Script, opinion: &Opinion) -> Option<Opinion> {
    if view.is_trial
        || view.context.nearly
        || !matches!(opinion.verdict(), None | Some(Verdict::Unchecked))
    {
        return None;
    }
    let (equation, printed) = answer(view)?;
    let is_long = printed.places() > 0 && printed.figures() >= TELLING_FIGURES;
    if !(is_long || is_tabulated(view, script, equation)) || !is_unworked(view, script, equation) {
        return None;
    }
    let size = printed.value.abs();
    let apart = |root: &Real| (root.middle().abs() - size.clone()).abs();
    let roots = real_roots(equation, &printed);
    let root = roots
        .iter()
        .min_by_key(|root| (apart(root), root.middle().is_negative() != printed.minus))?;
    let is_meant = if is_long {
        apart(root) * Rat::from(KINSHIP) <= size
    } else {
        root.exact().is_some() && roots.len() == 1
    };
    if !is_meant || figure::compare(&printed, root) != Closeness::Differs {
        return None;
    }
    let computed = figure::shown(&printed, root);
    let headline = format!("the root is {computed}");
    // Where both the sign and the figures are wrong, the equation may be what was miscopied.
    let slips: Vec<Slip> = figure::mend(&printed, root, view.source(), view.point())
        .filter(|slip| root.middle().is_negative() == printed.minus || slip.edits.len() == 1)
        .into_iter()
        .collect();
    Some(Opinion::differs(
        view.span(),
        view.solving(StepKind::HigherRoot, equation),
        computed,
        headline,
        &[slips],
    ))
}

/// Confirms the bare numbers that go on from a root: `x = 1.028, or 4, or 6.577`.
pub fn further(view: &StatementView, script: &Script) -> Vec<Opinion> {
    let Some((equation, _)) = answer(view).filter(|_| !view.is_trial) else {
        return Vec::new();
    };
    let mut opinions: Vec<Opinion> = Vec::new();
    let mut end = view.span().end;
    for token in script
        .tokens
        .iter()
        .skip(view.placed.token + 1)
        .take(MOST_TOKENS)
    {
        let joins = token.senses.has(Sense::Or) || token.senses.has(Sense::And);
        match token.kind {
            _ if Span::new(end.min(token.span.start), token.span.start)
                .of(view.source())
                .contains('\n') =>
            {
                break;
            }
            TokenKind::Number(_) => match confirmed(view, equation, token.span) {
                Some(opinion) => opinions.push(opinion),
                None => break,
            },
            TokenKind::Pause | TokenKind::Stop => {}
            TokenKind::Word if joins => {}
            _ => break,
        }
        end = token.span.end;
    }
    opinions
}

fn confirmed(view: &StatementView, equation: &Equation, span: Span) -> Option<Opinion> {
    let printed = Row::typed(view.source(), span)?.cells.pop()?.figure;
    let near = |root: Real| (figure::compare(&printed, &root), root);
    let (closeness, root) = real_roots(equation, &printed)
        .into_iter()
        .map(near)
        .min_by_key(|pair| pair.0)?;
    let (computed, weight) = (figure::shown(&printed, &root), printed.figures() as f64);
    (closeness != Closeness::Differs).then(|| {
        Opinion::follows(
            span,
            view.solving(StepKind::HigherRoot, equation),
            computed,
            closeness,
            Standing::Clear,
            weight,
        )
    })
}

/// The only equation of the example, and the number that the statement gives for its unknown.
fn answer<'a>(view: &StatementView<'a>) -> Option<(&'a Equation, Figure)> {
    let ([equation], [letter, value]) = (&view.ledger.equations[..], &view.chain.members[..])
    else {
        return None;
    };
    let is_unknown = letter.name()?.letter == equation.unknown.letter;
    (is_unknown && view.chain.is_equality() && view.context.asserts())
        .then_some((equation, Figure::of(value)?))
}

/// Whether nothing but other answers and a word or two stands between it and its equation.
fn is_unworked(view: &StatementView, script: &Script, equation: &Equation) -> bool {
    let before = script.tokens[..view.placed.token].iter().rev();
    let between: Vec<&Token> = before
        .take_while(|token| token.span.start >= equation.span.end)
        .take(MOST_TOKENS)
        .collect();
    let is_answer = |index: usize| {
        script.statements[index]
            .chain()
            .and_then(|chain| Figure::of(chain.members.last()?))
            .is_some_and(|it| it.places() > 0)
    };
    between.len() < MOST_TOKENS
        && between
            .iter()
            .filter(|token| token.kind == TokenKind::Word)
            .count()
            <= MOST_WORDS
        && between.iter().all(|token| match token.kind {
            TokenKind::Statement(index) => is_answer(index),
            _ => true,
        })
}

/// Whether it shares a row with its equation, not far below a word for roots or answers.
fn is_tabulated(view: &StatementView, script: &Script, equation: &Equation) -> bool {
    let mut above = script.tokens[..view.placed.token]
        .iter()
        .rev()
        .take(HEADING_TOKENS);
    view.placed.tabular
        && view.line(equation.span) == view.line(view.span())
        && above.any(|token| token.senses.has(Sense::Root) || token.senses.has(Sense::Answer))
}

fn real_roots(equation: &Equation, printed: &Figure) -> Vec<Real> {
    let all = equation.roots(printed.figures()).into_iter();
    all.filter_map(|root| root.right.finite()?.real().cloned())
        .collect()
}
