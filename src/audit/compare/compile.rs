//! Turns the two sides of an equation into a program.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::program::{Atom, Leaf, LeafKind, Letter, Op, Program, Rounding};
use super::progression;
use crate::math::Rat;
use crate::notation::{Expr, Function, Kind, Name, Numeral, ROUNDED_FIGURES, Sign, Term};
use crate::source::Span;

/// The most steps of one program.
const MOST_STEPS: usize = 4_000;

/// What the notation leaves open.
#[derive(Clone, Copy, Debug, Default)]
pub struct Convention<'a> {
    /// Take the lower of each double sign.
    pub lower: bool,
    /// Take the rarer meanings: `i` is a letter like any other, `log` is natural, and an angle in
    /// figures with no sign of degrees is in degrees all the same.
    pub rare: bool,
    /// An "&c." follows the formula, and so continues its right side.
    pub trails: bool,
    /// What is to be put for some of the letters.
    pub values: &'a [(Name, &'a Expr)],
}

/// `None` if a side holds an infinity, or an "&c." that does not end a series.
pub fn compile(sides: [&Expr; 2], convention: Convention, source: &str) -> Option<Program> {
    let mut compiler = Compiler {
        program: Program::default(),
        convention,
        source,
        raised: false,
        term: Span::default(),
    };
    let left = compiler.side(sides[0])?;
    let right = match &sides[1].kind {
        Kind::Sum(terms) if convention.trails && !sides[1].has_etc() => {
            compiler.sum(terms, true)?
        }
        _ => compiler.side(sides[1])?,
    };
    compiler.step(Op::Subtract(left, right));
    Some(compiler.program)
}

struct Compiler<'a> {
    program: Program,
    convention: Convention<'a>,
    source: &'a str,
    /// The work is inside an exponent.
    raised: bool,
    term: Span,
}

impl Compiler<'_> {
    fn side(&mut self, side: &Expr) -> Option<usize> {
        let first = self.program.leaves.len();
        self.term = side.span;
        let mut step = self.expr(side)?;
        let mut printed = self.program.leaves[first..]
            .iter_mut()
            .filter(|leaf| !matches!(leaf.part, LeafKind::Sign { .. }));
        if let (Some(only), None) = (printed.next(), printed.next())
            && only.rounding != Rounding::Exact
            && !side.any(&|kind| matches!(kind, Kind::Function(..)))
        {
            only.rounding = Rounding::Outcome;
        }
        // A sign may have been lost before it.
        if !matches!(side.kind, Kind::Sum(_)) && side.name().is_none() && !side.is_zero() {
            step = self.signed(step, Span::at(side.span.start), false, side);
        }
        Some(step)
    }

    fn expr(&mut self, expr: &Expr) -> Option<usize> {
        if self.program.steps.len() > MOST_STEPS {
            return None;
        }
        let op = match &expr.kind {
            Kind::Numeral(numeral) if numeral.cells.is_empty() => {
                return Some(self.implied(numeral.value.clone()));
            }
            Kind::Numeral(numeral) => {
                let part = match self.raised {
                    true => LeafKind::Exponent(numeral.clone()),
                    false => LeafKind::Figures(numeral.clone()),
                };
                return Some(self.leaf(expr.span, Atom::number(numeral.value.clone()), part));
            }
            Kind::Symbol(name, _)
                if let Some(value) = self.convention.values.iter().find(|it| it.0 == *name) =>
            {
                let (values, term) = (std::mem::take(&mut self.convention.values), self.term);
                let step = self.side(value.1);
                (self.convention.values, self.term) = (values, term);
                return step;
            }
            Kind::Symbol(name, _) if *name == Name::of('π') => Op::Pi,
            Kind::Symbol(name, _) if *name == Name::of('i') && !self.convention.rare => {
                Op::Imaginary
            }
            Kind::Symbol(name, _) => {
                return Some(self.letter(
                    expr.span,
                    FxBuildHasher.hash_one(name.folded()),
                    LeafKind::Letter,
                ));
            }
            Kind::Call(..) => return Some(self.whole(expr)),
            Kind::Quotient(above, below) if is_differential(above) && is_differential(below) => {
                return Some(self.whole(expr));
            }
            Kind::Sum(terms) if let Some(sum) = progression::sum(terms) => {
                return Some(self.implied(sum));
            }
            Kind::Sum(terms) => {
                return match terms.split_last() {
                    Some((last, printed)) if last.expr.kind == Kind::Etc => self.sum(printed, true),
                    _ => self.sum(terms, false),
                };
            }
            Kind::Product(factors) => {
                let first = self.expr(factors.first()?)?;
                return factors[1..].iter().try_fold(first, |product, factor| {
                    let factor = self.expr(factor)?;
                    Some(self.step(Op::Multiply(product, factor)))
                });
            }
            Kind::Mixed(whole, fraction) => Op::Add(self.expr(whole)?, self.expr(fraction)?),
            Kind::Quotient(above, below) => Op::Divide(self.expr(above)?, self.expr(below)?),
            Kind::Power(base, exponent) => {
                let base = self.expr(base)?;
                let outer = std::mem::replace(&mut self.raised, true);
                self.program.irrational |= exponent.numeral().is_none_or(|it| it.places > 0);
                let exponent = self.expr(exponent)?;
                self.raised = outer;
                Op::Power(base, exponent)
            }
            Kind::Root(order, radicand) => {
                self.program.irrational = true;
                let (one, order) = (self.implied(Rat::one()), self.order(*order, expr.span));
                let exponent = self.step(Op::Divide(one, order));
                Op::Power(self.expr(radicand)?, exponent)
            }
            Kind::Function(function, argument) => self.function(*function, argument)?,
            Kind::Degrees(angle) => {
                let angle = self.expr(angle)?;
                self.radians(angle)
            }
            Kind::Group(inner) => return self.expr(inner),
            Kind::Infinity | Kind::Etc => return None,
        };
        Some(self.step(op))
    }

    fn function(&mut self, function: Function, argument: &Expr) -> Option<Op> {
        (self.program.irrational, self.program.transcendental) = (true, true);
        let mut step = self.expr(argument)?;
        let is_circular = matches!(
            function,
            Function::Sin | Function::Cos | Function::Tan | Function::Cot
        );
        if self.convention.rare && is_circular && argument.numeral().is_some() {
            let op = self.radians(step);
            step = self.step(op);
        }
        Some(match function {
            Function::Log if self.convention.rare => Op::Apply(Function::Ln, step),
            _ => Op::Apply(function, step),
        })
    }

    /// The order of the root at `span` is a leaf if it is printed as one figure, as in `\sqrt[3]`.
    fn order(&mut self, order: u32, span: Span) -> usize {
        let (value, digits) = (Rat::from(i64::from(order)), order.to_string());
        let before = span.of(self.source).split_once(&format!("[{digits}]"));
        match before.filter(|it| order < 10 && ["\\sqrt", "√"].contains(&it.0)) {
            Some((before, _)) => {
                let start = span.start + before.len() + 1;
                let span = Span::new(start, start + 1);
                let numeral = Numeral {
                    value: value.clone(),
                    digits,
                    cells: vec![span],
                    places: 0,
                    point: None,
                };
                self.leaf(
                    span,
                    Atom::number(value),
                    LeafKind::Exponent(numeral.into()),
                )
            }
            None => self.implied(value),
        }
    }

    fn radians(&mut self, degrees: usize) -> Op {
        let (pi, half_turn) = (self.step(Op::Pi), self.implied(Rat::from(180)));
        Op::Multiply(degrees, self.step(Op::Divide(pi, half_turn)))
    }

    /// A series that `goes_on` gains a tail: its last term again, times a leaf that is 0.
    fn sum(&mut self, terms: &[Term], goes_on: bool) -> Option<usize> {
        let (mut sum, mut last) = (None, 0);
        let outer = self.term;
        for term in terms {
            if !self.raised && !term.expr.span.is_empty() {
                let sign = Some(term.sign_span).filter(|sign| !sign.is_empty());
                self.term = sign.map_or(term.expr.span, |sign| sign.to(term.expr.span));
            }
            let minus = term.sign.is_minus(self.convention.lower);
            let step = self.expr(&term.expr)?;
            let is_printed = !term.sign_span.is_empty() || (sum.is_none() && !minus);
            let step = if is_printed && matches!(term.sign, Sign::Plus | Sign::Minus) {
                self.signed(step, term.sign_span, minus, &term.expr)
            } else {
                let sign = self.implied(Rat::from(if minus { -1 } else { 1 }));
                self.step(Op::Multiply(sign, step))
            };
            last = step;
            sum = Some(sum.map_or(step, |sum| self.step(Op::Add(sum, step))));
        }
        self.term = outer;
        if goes_on {
            self.program.tails.push(self.program.leaves.len());
            let more = self.implied(Rat::zero());
            let tail = self.step(Op::Multiply(more, last));
            return Some(self.step(Op::Add(sum.filter(|_| terms.len() > 1)?, tail)));
        }
        sum
    }

    fn signed(&mut self, step: usize, span: Span, minus: bool, term: &Expr) -> usize {
        let before_radical =
            term.any(&|kind| matches!(kind, Kind::Root(order, _) if order % 2 == 0));
        let sign = Atom::number(Rat::from(if minus { -1 } else { 1 }));
        let sign = self.leaf(span, sign, LeafKind::Sign { before_radical });
        self.step(Op::Multiply(sign, step))
    }

    /// `f(x)` or `dy/dx`, taken as one quantity that is known only by its spelling.
    fn whole(&mut self, expr: &Expr) -> usize {
        let text = expr.span.of(self.source);
        let spelling = text.replace(|c: char| c.is_whitespace() || "{}".contains(c), "");
        self.letter(
            expr.span,
            FxBuildHasher.hash_one(spelling),
            LeafKind::Implied,
        )
    }

    fn letter(&mut self, span: Span, hash: u64, part: LeafKind) -> usize {
        let letter = Letter(hash);
        if !self.program.letters.contains(&letter) {
            self.program.letters.push(letter);
        }
        if self.raised {
            self.program.exponents.push(letter);
        }
        self.leaf(span, Atom::Letter(letter), part)
    }

    fn implied(&mut self, value: Rat) -> usize {
        self.leaf(Span::default(), Atom::number(value), LeafKind::Implied)
    }

    /// What is printed once is one leaf, however often it is used, as the entries of a determinant are.
    fn leaf(&mut self, span: Span, atom: Atom, part: LeafKind) -> usize {
        let leaves = &mut self.program.leaves;
        let is_same =
            |leaf: &Leaf| span != Span::default() && leaf.span == span && leaf.atom == atom;
        let at = leaves.iter().position(is_same).unwrap_or_else(|| {
            let rounding = match &part {
                LeafKind::Figures(numeral) | LeafKind::Exponent(numeral) if numeral.places > 0 => {
                    match numeral.figures() < ROUNDED_FIGURES {
                        true => Rounding::Short,
                        false => Rounding::Long,
                    }
                }
                _ => Rounding::Exact,
            };
            leaves.push(Leaf {
                span,
                term: self.term,
                atom,
                part,
                rounding,
            });
            leaves.len() - 1
        });
        self.step(Op::Leaf(at))
    }

    fn step(&mut self, op: Op) -> usize {
        self.program.push(op)
    }
}

/// `dy`, `d^2y` or `d(1 - x)`.
fn is_differential(expr: &Expr) -> bool {
    let is_d = |expr: &Expr| expr.name() == Some(Name::of('d'));
    match &expr.kind {
        Kind::Product(factors) => factors.first().is_some_and(is_differential),
        Kind::Power(base, _) => is_d(base),
        _ => is_d(expr),
    }
}
