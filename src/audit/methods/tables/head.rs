//! The first row of a tableau, which sets out the coefficients of an equation.

use super::Tableau;
use super::align::align;
use super::working::Judged;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::thresholds::RECENT;
use crate::math::{Poly, Rat};
use crate::notation::{Kind, Name, Ratio, Scope};
use crate::prose::Placed;
use crate::source::Span;

pub struct Head {
    pub numbers: Vec<Rat>,
    /// What a fault in the equation makes of them, and the index of that fault.
    pub inherited: Option<(Vec<Rat>, usize)>,
    /// The index of the equation in the ledger; `None` if the row is taken as it is printed.
    pub source: Option<usize>,
    pub span: Span,
}

/// One way to set out an equation as a row.
pub type HeadLayout = fn(&Poly) -> Option<Vec<Rat>>;

/// How many statements before a table are searched for its polynomial.
const STATEMENTS: usize = 16;
/// A row sets out an equation only if no more than one number in this many is amiss.
const NUMBERS_PER_MISS: usize = 3;

/// With nothing to vouch for the first row, a further miss below it may be that row's fault.
pub const UNVOUCHED_MISSES: usize = 1;

/// Judges the table from each recent equation that its first row resembles, and keeps the best.
/// Failing those, the rows below are judged from the first as it is printed.
pub fn best(
    tableau: &Tableau,
    layouts: &[HeadLayout],
    judge: impl Fn(&Head) -> Option<Judged>,
) -> Option<(Head, Judged)> {
    let first = tableau
        .rows
        .first()
        .filter(|_| super::is_small(tableau.rows))?;
    let resembles = |numbers: &[Rat]| {
        NUMBERS_PER_MISS * align(&first.cells, numbers, first.open).misses.len() <= numbers.len()
    };
    let mut heads: Vec<Head> = Vec::new();
    for (index, equation) in tableau.ledger.recent(RECENT) {
        let laid_out = layouts
            .iter()
            .filter_map(|layout| equation.poly.map(layout));
        heads.extend(laid_out.map(|numbers| Head {
            numbers: numbers.rounded.unwrap_or(numbers.right),
            inherited: numbers.printed,
            source: Some(index),
            span: equation.span,
        }));
    }
    let from_equation = heads
        .into_iter()
        .filter(|head| resembles(&head.numbers))
        .filter_map(|head| judge(&head).map(|judged| (head, judged)))
        .min_by_key(|(_, judged)| judged.misses);
    from_equation.or_else(|| {
        // The trial of an amended equation asks only whether the table starts from that one.
        if tableau.is_trial {
            return None;
        }
        let head = Head {
            numbers: first
                .cells
                .iter()
                .map(|it| it.figure.value.clone())
                .collect(),
            inherited: None,
            source: None,
            span: first.span,
        };
        let mut judged = judge(&head).filter(|judged| judged.misses <= UNVOUCHED_MISSES)?;
        let reason = "no equation before it has these coefficients";
        *judged.opinions.first_mut()? = Opinion::unchecked(first.span, StepKind::Table, reason);
        Some((head, judged))
    })
}

/// The polynomials of the latest statements, the newest first, whether or not the ledger has them.
pub fn mentioned<'a>(tableau: &Tableau<'a>) -> impl Iterator<Item = (Poly, Name, Span)> + use<'a> {
    tableau
        .script
        .statements_before(tableau.span.start)
        .take(if tableau.is_trial { 0 } else { STATEMENTS })
        .filter_map(set_down)
}

/// The polynomial that a statement sets down, alone, with a name, or in an equation.
fn set_down(placed: &Placed) -> Option<(Poly, Name, Span)> {
    let chain = placed.chain()?;
    let (at, unknown) = chain.members.iter().enumerate().find_map(|(at, member)| {
        let is_sum = matches!(member.kind, Kind::Sum(_));
        match member.names()[..] {
            [unknown] if is_sum => Some((at, unknown)),
            _ => None,
        }
    })?;
    let poly = match chain.members.get(at + 1) {
        Some(right) => Ratio::equation(&chain.members[at], right, unknown, &Scope::EMPTY)?,
        None => Ratio::of(&chain.members[at], unknown, &Scope::EMPTY)?.above,
    };
    Some((poly, unknown, placed.statement.span))
}
