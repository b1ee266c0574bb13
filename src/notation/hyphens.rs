//! A raised decimal point is often read as a hyphen, which makes `3·1416` a subtraction.

use super::slips::{Edit, Slip, SlipKind};
use super::syntax::{Chain, Expr, Kind, Numeral, Sign, Term};

/// The most hyphens in one statement that are tried singly.
const MAX_HYPHENS: usize = 6;

/// The chain with one hyphen between figures read as `point`, for each hyphen, and then with all.
pub fn pointed(chain: &Chain, point: &str) -> Vec<(Chain, Slip)> {
    let reading = |chosen: Option<usize>| -> Option<(Chain, Slip)> {
        let mut read = chain.clone();
        let mut joiner = Joiner {
            chosen,
            seen: 0,
            point,
            edits: Vec::new(),
        };
        read.members
            .iter_mut()
            .for_each(|member| joiner.visit(member));
        let slip = Slip {
            kind: SlipKind::HyphenForPoint,
            edits: joiner.edits,
        };
        (!slip.edits.is_empty()).then_some((read, slip))
    };
    let Some(all) = reading(None) else {
        return Vec::new();
    };
    let count = all.1.edits.len();
    let singly = (0..count.min(MAX_HYPHENS))
        .filter(|_| count > 1)
        .filter_map(|at| reading(Some(at)));
    singly.chain([all]).collect()
}

struct Joiner<'a> {
    /// Which hyphen to read so, if not all.
    chosen: Option<usize>,
    seen: usize,
    point: &'a str,
    edits: Vec<Edit>,
}

impl Joiner<'_> {
    fn visit(&mut self, expr: &mut Expr) {
        if let Kind::Sum(terms) = &mut expr.kind {
            let mut kept: Vec<Term> = Vec::new();
            for term in std::mem::take(terms) {
                let joined = kept.last().and_then(|last| joined(&last.expr, &term));
                self.seen += usize::from(joined.is_some());
                match (
                    joined.filter(|_| self.chosen.is_none_or(|at| at + 1 == self.seen)),
                    kept.last_mut(),
                ) {
                    (Some(joined), Some(last)) => {
                        last.expr = joined;
                        self.edits.push(Edit::new(term.sign_span, self.point));
                    }
                    _ => kept.push(term),
                }
            }
            *terms = kept;
        }
        for at in 0..expr.children().count() {
            expr.child_mut(at)
                .into_iter()
                .for_each(|child| self.visit(child));
        }
    }
}

/// `3` and `-14x` as `3.14x`, if no space parts them.
fn joined(before: &Expr, term: &Term) -> Option<Expr> {
    let whole = before.numeral().filter(|whole| whole.point.is_none())?;
    let tight =
        before.span.end == term.sign_span.start && term.sign_span.end == term.expr.span.start;
    let mut joined = (tight && term.sign == Sign::Minus).then(|| term.expr.clone())?;
    joined.span.start = before.span.start;
    let first = if matches!(joined.kind, Kind::Product(_)) {
        joined.child_mut(0)?
    } else {
        &mut joined
    };
    let part = first.numeral().filter(|part| part.point.is_none())?;
    let (digits, places) = (
        format!("{}{}", whole.digits, part.digits),
        part.digits.len() as u32,
    );
    first.kind = Kind::from(Numeral {
        value: Numeral::valued(&digits, places)?,
        digits,
        cells: [whole.cells.as_slice(), &part.cells].concat(),
        places,
        point: Some(term.sign_span),
    });
    first.span.start = before.span.start;
    Some(joined)
}
