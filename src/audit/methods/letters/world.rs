//! What the letters stand for at one place in a text.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::tree;
use crate::math::Residue;
use crate::notation::{Expr, Index, Name};
use crate::source::Span;

#[derive(Clone, Default)]
pub struct World {
    /// A rule for a whole run of subscripted letters stands under the name of its family.
    pub rules: FxHashMap<Name, Meaning>,
    /// The letters that serve as exponents or subscripts, and so are whole numbers.
    pub wholes: Rc<BTreeSet<Name>>,
    /// The letters that have lately been said to vanish.
    pub zeros: Vec<Name>,
    /// The latest general equation.
    pub base: Option<Rc<Base>>,
    /// Shared by every world of a text, since the same premises serve claim after claim.
    pub solutions: Rc<RefCell<PivotValues>>,
}

/// A letter, and the power of it in which an equation is of the first degree.
pub type Pivot = (Name, u32);

/// The value of a pivot at which a premise holds, if one was found. A premise is known by the
/// difference of its sides at the point, which any change in the definitions behind it would change.
pub type PivotValues = FxHashMap<(Residue, Vec<Pivot>), Option<(Pivot, Residue)>>;

/// A general equation. Its roots are sampled, and all else is computed from them.
pub struct Base {
    pub span: Span,
    /// Tells its roots from those of the equations before it.
    pub serial: u8,
    pub unknown: Name,
    /// The least degree that is tried.
    pub degree: usize,
    /// Whether the degree is a letter, so that higher ones are tried too.
    pub open: bool,
    /// Whether the first coefficient is 1.
    pub monic: bool,
    /// The letters of the coefficients, with their places from the first and whether they are negated.
    pub letters: Vec<(Name, usize, bool)>,
}

#[derive(Clone)]
pub enum Meaning {
    /// The text's own definition.
    Formula(Rc<Expr>),
    /// A definition of `b_{m+c}` for every m: the letter m, the offset c, and the formula.
    Run(Name, i64, Rc<Expr>),
    Degree(Rc<Base>),
    Root(Rc<Base>, usize),
    /// A coefficient of a general equation, by its place from the first, and whether it is negated.
    Given(Rc<Base>, usize, bool),
    /// A coefficient of a derived equation, at a printed power plus an offset.
    Derived(Rc<Base>, Derivation, Rc<Expr>, i64, bool),
    PowerSums(Rc<Base>),
    /// The coefficients of 1/f, where f is the general equation reversed.
    Series(Rc<Base>),
    /// The coefficients of the reciprocal of 1 + b_1 x + b_2 x^2 + ..., for this family b.
    Inverse(Name),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Derivation {
    Itself,
    /// The roots are diminished by this letter.
    Shifted(Name),
    SquaredDifferences,
    RootSquared,
}

/// How many definitions may lie between a letter and what it rests on.
pub const MAX_NESTING: usize = 12;

impl World {
    pub fn rule(&self, name: Name) -> Option<&Meaning> {
        let name = name.folded();
        let of_family =
            || (name.index != Index::None).then(|| self.rules.get(&tree::family(name)))?;
        self.rules.get(&name).or_else(of_family)
    }

    pub fn bind(&mut self, name: Name, rule: Meaning) {
        let name = name.folded();
        if name == tree::family(name) {
            self.rules
                .retain(|other, _| other.index == Index::None || tree::family(*other) != name);
        }
        self.rules.insert(name, rule);
    }

    /// Whether a general equation settles the letter, so that a later formula for it is a claim.
    pub fn is_settled(&self, name: Name) -> bool {
        match self.rule(name) {
            Some(Meaning::Formula(formula)) => self.is_of_roots(formula),
            Some(Meaning::Run(..)) | None => false,
            Some(_) => true,
        }
    }

    /// The general equation from which the letter takes its value.
    pub fn base_of(&self, name: Name) -> Option<&Rc<Base>> {
        match self.rule(name)? {
            Meaning::Degree(base)
            | Meaning::Root(base, _)
            | Meaning::Given(base, ..)
            | Meaning::Derived(base, ..)
            | Meaning::PowerSums(base)
            | Meaning::Series(base) => Some(base),
            Meaning::Formula(formula) if self.is_of_roots(formula) => self.base.as_ref(),
            _ => None,
        }
    }

    pub fn is_of_roots(&self, expr: &Expr) -> bool {
        let is_root = |name: &Name| matches!(self.rule(*name), Some(Meaning::Root(..)));
        let names = expr.names();
        expr.has_etc()
            && names.iter().any(is_root)
            && names
                .iter()
                .all(|name| is_root(name) || self.wholes.contains(name))
    }

    /// Whether `expr` holds the letter, or is defined by means of it.
    pub fn rests_on(&self, expr: &Expr, name: Name) -> bool {
        let name = name.folded();
        let mut seen = expr.names();
        let mut at = 0;
        while let Some(&next) = seen.get(at) {
            if next.folded() == name || (next.index != Index::None && tree::family(next) == name) {
                return true;
            }
            if let Some(Meaning::Formula(formula) | Meaning::Run(_, _, formula)) = self.rule(next) {
                for other in formula.names() {
                    if !seen.contains(&other) {
                        seen.push(other);
                    }
                }
            }
            at += 1;
            if at > MAX_NESTING * MAX_NESTING {
                return true;
            }
        }
        false
    }
}
