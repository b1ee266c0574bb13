//! The values that an example prints for its roots, read back from its findings.

use num_complex::Complex64;

use super::{PlottedRoot, point};
use crate::audit::StepKind;
use crate::audit::{Example, Finding, Verdict};
use crate::math::{Number, Rat};
use crate::notation::{Chain, Piece, Row, Scope, pieces};
use crate::report::{Checked, correction, working};
use crate::source::{Document, PartKind, Span};

/// More marks than this would hide one another.
const MOST: usize = 48;
/// A sound value farther than this part of its size from every root is of some other equation.
const NEAR: f64 = 0.05;
/// The longest decimal that a label gives in full.
const LONGEST: usize = 24;

pub struct Printed {
    pub at: Complex64,
    /// In full, if it is a short decimal.
    pub decimal: Option<String>,
    /// It is wrong itself, or comes of a wrong equation.
    pub faulty: bool,
}

pub fn roots(checked: &Checked, example: &Example, roots: &[PlottedRoot]) -> Vec<Printed> {
    let findings = working::findings(checked, example);
    let carried = Vec::from_iter(findings.iter().filter(|it| it.verdict == Verdict::Carried));
    let mut printed: Vec<Printed> = Vec::new();
    // What a formula that opens with `=` takes over from the one before it.
    let (mut named, mut is_misled) = (false, false);
    // The last member of a chain, and how many values were drawn before it.
    let (mut member, mut drawn) = (Span::default(), 0);
    for finding in findings
        .iter()
        .filter(|it| it.verdict != Verdict::Unchecked)
    {
        let rests_on = |span: Span| finding.rests_on.iter().any(|it| it.overlaps(span));
        let values = values(&checked.document, finding.span, &example.unknown);
        for value in &values {
            if std::mem::replace(&mut member, value.span) != value.span {
                printed.truncate(if value.continued && named {
                    drawn
                } else {
                    MOST
                });
                drawn = printed.len();
            }
            named = value.named || (named && value.continued);
            is_misled =
                (is_misled && value.continued) || carried.iter().any(|it| rests_on(it.span));
            let is_root = matches!(finding.kind, StepKind::Root | StepKind::HigherRoot)
                || (named && (value.continued || finding.kind == StepKind::Derivation));
            let Some(at) = point(&value.number).filter(|_| is_root) else {
                continue;
            };
            let is_near = roots
                .iter()
                .any(|root| (root.at - at).norm() <= NEAR * root.at.norm());
            let is_ours =
                is_near || rests_on(example.proposed) || (named && computes_one_of(finding, roots));
            let is_true = roots.iter().any(|root| root.value.same(&value.number));
            let faulty = (is_ours && !is_true && is_faulty(finding, value, &values))
                || (named && is_misled && !is_near);
            let is_new = !printed.iter().any(|it| it.at == at && it.faulty == faulty);
            if is_new && printed.len() < MOST && (faulty || is_near) {
                let decimal = value.number.exact().and_then(Rat::exact_decimal);
                let decimal = decimal
                    .filter(|it| it.len() <= LONGEST)
                    .map(|it| it.replace('-', "−"));
                printed.push(Printed {
                    at,
                    decimal,
                    faulty,
                });
            }
        }
    }
    printed
}

struct PrintedValue {
    number: Number,
    span: Span,
    /// It is put equal to the unknown by name.
    named: bool,
    /// Its formula opens with `=`.
    continued: bool,
}

/// A transformed equation may keep the letter, though its roots are others.
fn computes_one_of(finding: &Finding, roots: &[PlottedRoot]) -> bool {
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
fn is_faulty(finding: &Finding, value: &PrintedValue, all: &[PrintedValue]) -> bool {
    let touches = |mark: &Span| mark.start <= value.span.end && value.span.start <= mark.end;
    matches!(finding.verdict, Verdict::Differs | Verdict::Carried)
        && match finding.marks[..] {
            [] => all.iter().all(|other| other.span == value.span),
            ref marks => marks.iter().any(touches),
        }
}

/// A claim may be part of one formula, or a sentence with several.
fn values(document: &Document, claim: Span, unknown: &str) -> Vec<PrintedValue> {
    let source = &document.text;
    let mut values: Vec<PrintedValue> = Vec::new();
    for part in correction::parts(document, claim) {
        let span = Span::new(
            part.span.start.max(claim.start),
            part.span.end.min(claim.end),
        );
        if matches!(part.kind, PartKind::Words | PartKind::Gap) {
            let cells = Row::typed(source, span)
                .into_iter()
                .flat_map(|row| row.cells);
            values.extend(cells.map(|cell| PrintedValue {
                number: cell.figure.value.into(),
                span: cell.span,
                named: false,
                continued: false,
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
fn ends(chain: &Chain, unknown: &str) -> Vec<PrintedValue> {
    let (Some(first), Some(last)) = (chain.members.first(), chain.members.last()) else {
        return Vec::new();
    };
    let named = first
        .name()
        .is_some_and(|it| unknown.starts_with(it.letter));
    if chain.members.len() > 1 && !(chain.is_equality() && (named || first.is_numerical())) {
        return Vec::new();
    }
    let value = |lower: bool| {
        Some(PrintedValue {
            number: Scope {
                lower,
                ..Scope::EMPTY
            }
            .number(last)?,
            span: last.span,
            named,
            continued: chain.continued,
        })
    };
    [false, true].into_iter().filter_map(value).collect()
}
