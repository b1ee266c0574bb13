//! The equations that a passage writes out or names, whether or not its work derives them. After
//! `f(x) = x^3 - 7x`, the mention `f'(x) = 0` stands for 3x² - 7 = 0.

use super::Setting;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::tracked::Tracked;
use crate::math::Poly;
use crate::notation::{Chain, Expr, Kind, Name, Ratio, Scope};
use crate::prose::Placed;
use crate::prose::assertions::function_name;
use crate::source::Span;

pub struct Mention {
    pub span: Span,
    pub name: Option<Name>,
    /// `None` if it has letters for coefficients, or is no polynomial.
    pub equation: Option<Equation>,
}

/// How many statements before the end of a sentence are read, and how many after it.
const BEHIND: usize = 48;
const AHEAD: usize = 24;

impl Setting<'_> {
    /// The mentions from the opening of the passage to the offset `end`, in order.
    pub(super) fn mentions_to(&self, end: usize) -> Vec<Mention> {
        let statements = &self.script.statements[..self.script.count_before(end)];
        let first = self
            .script
            .count_before(self.opening)
            .max(statements.len().saturating_sub(BEHIND));
        let mut mentions = Vec::new();
        for placed in statements.iter().skip(first) {
            mentions.extend(self.mention(placed, &mentions));
        }
        mentions
    }

    /// The first equation in this unknown after the offset, unless a new example comes first.
    pub(super) fn coming(&self, offset: usize, unknown: Name) -> Option<Equation> {
        let later = self.script.statements[self.script.count_before(offset)..]
            .iter()
            .take(AHEAD);
        let mut equations = later.filter_map(|placed| self.mention(placed, &[])?.equation);
        let found = equations.find(|it| it.unknown == unknown)?;
        (self.last_opening(found.span.start) <= offset).then_some(found)
    }

    /// The last equation before the offset that has this label, in any example.
    pub(super) fn labelled(&self, offset: usize, label: &str) -> Option<Equation> {
        let earlier = self.script.statements[..self.script.count_before(offset)]
            .iter()
            .rev();
        let placed = earlier
            .take(8 * BEHIND)
            .find(|it| it.label.as_deref() == Some(label))?;
        self.mention(placed, &[])?.equation
    }

    fn mention(&self, placed: &Placed, earlier: &[Mention]) -> Option<Mention> {
        let (span, chain) = (
            placed.statement.span,
            placed.chain().filter(|_| !placed.tabular)?,
        );
        let name = chain.members.first().and_then(function_name);
        let sides = &chain.members[usize::from(name.is_some())..];
        let equation = match (name, sides) {
            _ if chain.members.len() > 1 && !chain.is_equality() => return None,
            (Some(name), _) if sides.iter().all(Expr::is_zero) => {
                self.called(name, earlier, is_function(chain))?
            }
            (Some(_), [body, ..]) if !body.is_numerical() => {
                self.numerical(placed, name, body, None)
            }
            (None, [left, right, ..]) if left.name().is_none() && !left.is_numerical() => {
                let equation = self.numerical(placed, None, left, Some(right));
                // `a + b = c` is no equation to be solved, and `x² + px + q = 0` is one.
                let is_general = right.is_zero() && left.names().len() > 1;
                (equation.is_some() || is_general).then_some(equation)?
            }
            _ => return None,
        };
        Some(Mention {
            span,
            name,
            equation,
        })
    }

    /// What a name stands for. A capital that was never defined is no mention, but an `f` is.
    fn called(
        &self,
        name: Name,
        earlier: &[Mention],
        is_function: bool,
    ) -> Option<Option<Equation>> {
        let last = |name: Name| earlier.iter().rfind(|it| it.name == Some(name));
        let entered = |name: Name| {
            self.remembered()
                .find(|it| it.name == Some(name) && it.span.start >= self.opening)
        };
        let known = |name: Name| {
            last(name)
                .map(|it| it.equation.clone())
                .or_else(|| Some(Some(entered(name)?.clone())))
        };
        let base = Name { primes: 0, ..name };
        let derived = |of: Equation| {
            let derivative = |poly: &Poly| {
                Some((0..name.primes).fold(poly.clone(), |poly, _| poly.derivative()))
            };
            let mut equation = Equation::new(of.poly.map(derivative)?, of.unknown, of.span);
            equation.name = Some(name);
            Some(equation)
        };
        known(name)
            .or_else(|| Some(known(base)?.and_then(derived)))
            .or(is_function.then_some(None))
    }

    /// The ledger's entry for the statement, which knows its faults, or else the statement as printed.
    fn numerical(
        &self,
        placed: &Placed,
        name: Option<Name>,
        left: &Expr,
        right: Option<&Expr>,
    ) -> Option<Equation> {
        let span = placed.statement.span;
        if let Some(entered) = self.remembered().find(|it| it.span.overlaps(span)) {
            return (entered.degree() > 0).then(|| entered.clone());
        }
        let mut names = left.names();
        right.inspect(|right| right.collect_names(&mut names));
        let [unknown] = names[..] else { return None };
        let poly = match right {
            Some(right) => Ratio::equation(left, right, unknown, &Scope::EMPTY)?,
            None => Ratio::of(left, unknown, &Scope::EMPTY)?.polynomial()?,
        };
        let mut equation = Equation::new(Tracked::plain(poly), unknown, span);
        (equation.name, equation.label) = (name, placed.label.clone());
        (equation.degree() > 0).then_some(equation)
    }
}

fn is_function(chain: &Chain) -> bool {
    matches!(chain.members[0].kind, Kind::Call(..))
}
