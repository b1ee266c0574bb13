//! Where a worked example ends. In "1. Solve $x^2 = 4$. 2. Show that $3 + 4 = 7$." the sum is no part
//! of the first exercise, though no other equation is proposed before it.

use super::finding::{Audit, Finding};
use crate::source::{BlockKind, Document, Span};

/// Ends each example before the first heading or numbered item whose work does not rest on it.
pub fn end_examples(audit: &mut Audit, document: &Document) {
    let openings = (document.blocks.iter())
        .filter(|block| matches!(block.kind, BlockKind::Heading(_) | BlockKind::Item))
        .map(|block| block.span.start);
    let openings = Vec::from_iter(openings);
    let section = |finding: &Finding| openings.partition_point(|&at| at <= finding.span.start);
    for example in &mut audit.examples {
        let before = |offset| audit.findings.partition_point(|it| it.span.start < offset);
        let own = audit
            .findings
            .get(before(example.proposed.start)..before(example.span.end));
        let first = openings.partition_point(|&at| at <= example.proposed.start);
        let mut span = Span::new(example.span.start, example.proposed.end);
        for work in own
            .unwrap_or_default()
            .chunk_by(|a, b| section(a) == section(b))
        {
            let mut grounds = work
                .iter()
                .flat_map(|it| it.rests_on.iter().chain(&it.carried_from));
            if section(&work[0]) > first && !grounds.any(|ground| ground.overlaps(span)) {
                break;
            }
            span = work.iter().map(|it| it.span).fold(span, Span::to);
        }
        example.span.end = example.span.end.min(span.end);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::audit::kind::StepKind;
    use crate::audit::{Example, Verdict};
    use crate::math::Poly;

    #[test]
    fn an_example_ends_at_an_item_that_does_not_rest_on_it() {
        let text =
            "Solve $x = 2$, so $2x = 4$.\n\n1. Then $3x = 6$.\n\n2. Show that $3 + 4 = 7$.\n";
        let span = |piece: &str| {
            text.find(piece)
                .map(|at| Span::new(at, at + piece.len()))
                .unwrap()
        };
        let claim = |(piece, ground): (&str, Option<&str>)| Finding {
            rests_on: Vec::from_iter(ground.map(span)),
            ..Finding::new(span(piece), StepKind::Value, Verdict::Agrees, "")
        };
        let claims = [
            ("2x = 4", None),
            ("3x = 6", Some("2x = 4")),
            ("3 + 4 = 7", None),
        ];
        let mut audit = Audit {
            findings: claims.map(claim).into(),
            examples: vec![Example {
                title: None,
                span: Span::new(0, text.len()),
                proposed: span("x = 2"),
                unknown: "x".to_owned(),
                equation: Poly::from_integers(&[1, -2]),
            }],
            ..Audit::default()
        };
        end_examples(&mut audit, &crate::source::read(text.to_owned()));
        assert_eq!(audit.examples[0].span.end, span("3x = 6").end);
    }
}
