//! The values that an example prints for its roots, read back from its findings.

use num_complex::Complex64;

use super::{Root, point, scale};
use crate::audit::{Example, Finding, Verdict};
use crate::math::{Number, Rat};
use crate::notation::{Chain, Piece, Row, Scope, pieces};
use crate::report::{Checked, working};
use crate::source::{Document, PartKind, Span};

/// More marks than this would hide one another.
const MOST: usize = 48;
/// A sound value farther than this part of its size from every root is of some other equation.
const NEAR: f64 = 0.05;
/// The longest decimal that a label gives in full.
const LONGEST: usize = 16;

pub struct Printed {
    pub at: Complex64,
    pub text: String,
    /// Its finding differs, or carries a fault, and in this very value.
    pub faulty: bool,
}

pub fn roots(checked: &Checked, example: &Example, roots: &[Root]) -> Vec<Printed> {
    let mut printed: Vec<Printed> = Vec::new();
    for finding in working::findings(checked, example) {
        if !matches!(finding.kind, "root" | "higher-root") || finding.verdict == Verdict::Unchecked
        {
            continue;
        }
        let values: Vec<Value> = values(&checked.document, finding.span, &example.unknown);
        for value in &values {
            let Some(at) = point(&value.number) else {
                continue;
            };
            let is_near = |root: &Root| (root.at - at).norm() <= NEAR * root.at.norm();
            let is_proposed = |span: &Span| span.overlaps(example.proposed);
            let is_ours: bool = finding.rests_on.iter().any(is_proposed)
                || value.named && computes_one_of(finding, roots);
            let is_true: bool = roots.iter().any(|root| root.value.same(&value.number));
            let faulty: bool = is_ours && !is_true && is_faulty(finding, value, &values);
            let is_new: bool = !printed.iter().any(|it| it.at == at && it.faulty == faulty);
            if is_new && printed.len() < MOST && (faulty || roots.iter().any(is_near)) {
                let decimal: Option<String> = value.number.exact().and_then(Rat::exact_decimal);
                let text: String = decimal
                    .filter(|decimal| decimal.len() <= LONGEST)
                    .map_or_else(
                        || scale::complex(at, scale::FIGURES) + "…",
                        |it| it.replace('-', "−"),
                    );
                printed.push(Printed { at, text, faulty });
            }
        }
    }
    printed
}

struct Value {
    number: Number,
    span: Span,
    /// It is put equal to the unknown by name.
    named: bool,
}

/// A transformed equation may keep the letter, though its roots are others.
fn computes_one_of(finding: &Finding, roots: &[Root]) -> bool {
    let real = |text: &str| text.split(' ').next()?.parse::<f64>().ok();
    finding
        .computed
        .as_deref()
        .and_then(real)
        .is_some_and(|re| {
            roots
                .iter()
                .any(|root| (root.at.re - re).abs() <= NEAR * root.at.norm())
        })
}

/// The fault of a list or a chain may lie in another of its members.
fn is_faulty(finding: &Finding, value: &Value, all: &[Value]) -> bool {
    let touches = |mark: &Span| mark.start <= value.span.end && value.span.start <= mark.end;
    matches!(finding.verdict, Verdict::Differs | Verdict::Carried)
        && match finding.marks[..] {
            [] => all.iter().all(|other| other.span == value.span),
            ref marks => marks.iter().any(touches),
        }
}

/// A claim may be part of one formula, or a sentence with several.
fn values(document: &Document, claim: Span, unknown: &str) -> Vec<Value> {
    let source: &str = &document.text;
    let first: usize = (document.blocks).partition_point(|block| block.span.end <= claim.start);
    let parts = (document.blocks.iter().skip(first))
        .take_while(|block| block.span.start < claim.end)
        .flat_map(|block| {
            let first: usize = (block.parts).partition_point(|part| part.span.end <= claim.start);
            block.parts.iter().skip(first)
        })
        .take_while(|part| part.span.start < claim.end);
    let mut values: Vec<Value> = Vec::new();
    for part in parts {
        let span: Span = Span::new(
            part.span.start.max(claim.start),
            part.span.end.min(claim.end),
        );
        if matches!(part.kind, PartKind::Words | PartKind::Gap) {
            let cells = Row::typed(source, span)
                .into_iter()
                .flat_map(|row| row.cells);
            values.extend(cells.map(|cell| Value {
                number: cell.figure.value.into(),
                span: cell.span,
                named: false,
            }));
            continue;
        }
        for piece in pieces(source, span, part.kind == PartKind::Bare) {
            if let Piece::Statement(statement) = piece
                && let Some(chain) = statement.readings.iter().flatten().next()
            {
                values.extend(ends(chain, unknown));
            }
        }
    }
    values
}

/// The last member, with each of a double sign, unless the chain is of another letter.
fn ends(chain: &Chain, unknown: &str) -> Vec<Value> {
    let (Some(first), Some(last)) = (chain.members.first(), chain.members.last()) else {
        return Vec::new();
    };
    let named: bool = first
        .name()
        .is_some_and(|it| unknown.starts_with(it.letter));
    if chain.members.len() > 1 && !(chain.is_equality() && (named || first.is_numerical())) {
        return Vec::new();
    }
    let value = |lower: bool| {
        Some(Value {
            number: Scope {
                lower,
                ..Scope::EMPTY
            }
            .number(last)?,
            span: last.span,
            named,
        })
    };
    [false, true].into_iter().filter_map(value).collect()
}
