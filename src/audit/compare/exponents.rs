//! Makes a leaf of every exponent that a copy may have misread or lost. In `3z + z^{1/2}` these are
//! the 1 that is not printed after the first z, and the whole fraction.

use super::program::{Atom, Instruction, Leaf, LeafKind, Op, Program, Rounding};
use crate::math::Rat;
use crate::notation::Edit;
use crate::source::Span;

/// An exponent of a program.
pub struct Raised {
    pub leaf: usize,
    /// `None` unless it is printed as a whole number, or is the unprinted 1.
    pub whole: Option<i64>,
    /// With its `^` and its braces. It is empty where no exponent is printed.
    span: Span,
}

impl Raised {
    /// The edit that makes it this power.
    pub fn edit(&self, power: i64, source: &str) -> Edit {
        let is_braced = self.span.is_empty() || self.span.of(source).ends_with('}');
        let text = match power {
            1 => String::new(),
            _ if is_braced => format!("^{{{power}}}"),
            _ => format!("^{power}"),
        };
        Edit::new(self.span, text)
    }
}

impl Program {
    /// A program of the same value, and its exponents. Only those written with `^` are among them.
    pub fn with_open_exponents(&self, source: &str) -> Option<(Program, Vec<Raised>)> {
        let values = self.run(&self.sampled(1))?;
        let mut open = Program {
            steps: Vec::new(),
            ..self.clone()
        };
        let (mut raised, mut moved) = (Vec::new(), Vec::new());
        for (at, step) in self.steps.iter().enumerate() {
            let mut op = step.op.map(|operand| moved[operand]);
            let is_base = |it: &Instruction| matches!(it.op, Op::Power(base, _) if base == at);
            let exponent = match step.op {
                Op::Power(base, exponent) if !self.steps[exponent].varies => {
                    let span = self.exponent_span(base + 1..exponent + 1, source);
                    span.zip(values[exponent].exact().cloned())
                        .map(|(span, value)| (moved[base], span, value))
                }
                Op::Leaf(leaf)
                    if matches!(self.leaves[leaf].part, LeafKind::Letter)
                        && !self.steps.iter().any(is_base) =>
                {
                    let end = Span::at(self.leaves[leaf].span.end);
                    Some((open.push(op), end, Rat::one()))
                }
                _ => None,
            };
            if let Some((base, span, value)) = exponent {
                let leaf = open.leaves.len();
                let whole = value.to_i64();
                raised.push(Raised { leaf, whole, span });
                open.leaves.push(Leaf {
                    span: Span::default(),
                    term: Span::default(),
                    atom: Atom::number(value),
                    part: LeafKind::Implied,
                    rounding: Rounding::Exact,
                });
                op = Op::Power(base, open.push(Op::Leaf(leaf)));
            }
            moved.push(open.push(op));
        }
        Some((open, raised))
    }

    /// From the `^` to the end of the exponent that these steps compute.
    fn exponent_span(&self, steps: std::ops::Range<usize>, source: &str) -> Option<Span> {
        let spans = self
            .steps
            .get(steps)?
            .iter()
            .filter_map(|step| match step.op {
                Op::Leaf(leaf) => Some(self.leaves[leaf].span).filter(|it| !it.is_empty()),
                _ => None,
            });
        let printed = spans.reduce(Span::to)?;
        let before = source.get(..printed.start)?;
        let marks = ["^", "^{", "^{\\frac{", "^{-"];
        let mark = marks.into_iter().find(|mark| before.ends_with(mark))?;
        let end = printed.end + mark.matches('{').count();
        let is_closed = source.get(printed.end..end)?.bytes().all(|it| it == b'}');
        is_closed.then(|| Span::new(printed.start - mark.len(), end))
    }
}
