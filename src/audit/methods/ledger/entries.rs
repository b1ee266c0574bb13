//! The kinds of thing that the ledger holds.

use std::cell::OnceCell;

use super::form::GeneralForm;
use crate::audit::kind::StepKind;
use crate::audit::methods::tracked::Tracked;
use crate::math::{self, Number, Poly, Rat};
use crate::notation::{Expr, Name, Ratio, Value};
use crate::source::Span;

/// A step by which one equation is got from another.
#[derive(Clone, Debug)]
pub enum Move {
    Substitute(Substitution),
    /// Diminish the roots by a number.
    Shift(Rat),
    /// Multiply the roots by a number.
    Stretch(Rat),
    Reverse,
    Negate,
    Square,
    Divide(Poly),
    Derive,
    /// Leave out the terms above this degree.
    Neglect(usize),
}

/// An equation, or a polynomial that was given a name.
#[derive(Clone, Debug)]
pub struct Equation {
    pub poly: Tracked<Poly>,
    pub unknown: Name,
    /// `f` or `X_1`.
    pub name: Option<Name>,
    pub label: Option<String>,
    pub span: Span,
    /// The equation that it was derived from, and how.
    pub source: Option<usize>,
    pub route: Vec<Move>,
    /// The sort of step that gave it; empty if it was proposed or could not be derived.
    pub kind: StepKind,
    pub(super) roots: OnceCell<Vec<Tracked<Value>>>,
}

/// `old = map(new)`.
#[derive(Clone, Debug)]
pub struct Substitution {
    pub old: Name,
    pub new: Name,
    pub map: Tracked<Ratio>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Aside {
    pub unknown: Name,
    pub ratio: Ratio,
    pub span: Span,
}

/// The power series whose coefficients the text calls `a_k`.
#[derive(Clone, Debug)]
pub struct Series {
    pub terms: Tracked<Vec<Rat>>,
    /// The equation whose reciprocal it expands.
    pub source: Option<usize>,
    pub letter: Option<char>,
    /// The author may multiply all the coefficients by one number.
    pub scale: Rat,
    /// The highest power or subscript of the latest mention.
    pub highest: usize,
    pub span: Span,
}

/// What the latest table of convergent factors or of elimination arrived at.
#[derive(Clone, Debug, Default)]
pub struct TableOutcome {
    pub factors: Vec<Rat>,
    /// The letter that names the factors.
    pub letter: Option<char>,
    /// The equation after each factor, in the author's cut figures.
    pub equations: Vec<Poly>,
    /// The rows that sum up each stage of an elimination.
    pub totals: Vec<Vec<Rat>>,
    /// The index in the record of the last row, if a fault above has left it unaccounted for.
    pub unsound: Option<usize>,
    /// The right and the printed value of each misprint, with its index in the record.
    pub misprints: Vec<([Rat; 2], usize)>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Named {
    pub name: Name,
    pub value: Tracked<Value>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub left: Expr,
    pub right: Expr,
    pub form: OnceCell<Option<GeneralForm>>,
    pub label: Option<String>,
    pub span: Span,
}

#[derive(Debug)]
pub enum Entry {
    Equation(Equation),
    Substitution(Substitution),
    Aside(Aside),
    Condition(Span),
    Series(Series),
    Working(TableOutcome),
    Value(Named),
    Formula(Formula),
}

/// How finely roots are enclosed, unless a claim has more figures than that allows.
const ROOT_BITS: u32 = 128;

impl Named {
    /// A Greek letter for an imaginary cube root of unity keeps its meaning through a book.
    pub(super) fn is_lasting(&self) -> bool {
        let is_root = |value: &Number| {
            value.real().is_none()
                && value
                    .powi(3)
                    .is_some_and(|cube| Value::Finite(cube).meets(&Rat::one().into()))
        };
        !self.name.letter.is_ascii()
            && self.value.printed.is_none()
            && self.value.right.finite().is_some_and(is_root)
    }
}

impl Equation {
    pub fn new(poly: Tracked<Poly>, unknown: Name, span: Span) -> Equation {
        Equation {
            poly,
            unknown,
            name: None,
            label: None,
            span,
            source: None,
            route: Vec::new(),
            kind: StepKind::Given,
            roots: OnceCell::new(),
        }
    }

    pub fn degree(&self) -> usize {
        self.poly.right.degree()
    }

    /// Every root as often as it occurs, enclosed finely enough to judge so many figures.
    pub fn roots(&self, figures: usize) -> Vec<Tracked<Value>> {
        if bits_for(figures) > ROOT_BITS {
            self.rough_roots(figures)
        } else {
            self.roots.get_or_init(|| self.roots_to(ROOT_BITS)).clone()
        }
    }

    /// The roots no more finely than that, so they must not be worked on from.
    pub fn rough_roots(&self, figures: usize) -> Vec<Tracked<Value>> {
        self.roots_to(bits_for(figures))
    }

    fn roots_to(&self, bits: u32) -> Vec<Tracked<Value>> {
        let all = |poly: &Poly| -> Option<Vec<Value>> {
            let repeated = |root: math::Root| {
                std::iter::repeat_n(Value::Finite(root.value), root.multiplicity)
            };
            Some(
                math::roots(poly, bits)?
                    .into_iter()
                    .flat_map(repeated)
                    .collect(),
            )
        };
        let Some(roots) = self.poly.map(all) else {
            return Vec::new();
        };
        (0..roots.right.len())
            .filter_map(|at| roots.map(|roots| roots.get(at).cloned()))
            .collect()
    }
}

fn bits_for(figures: usize) -> u32 {
    32 + 4 * figures as u32
}

impl Series {
    pub fn coefficient(&self, name: Name) -> Option<Tracked<Value>> {
        let index = name.number().filter(|_| self.letter == Some(name.letter))? as usize;
        self.terms
            .map(|terms| Some((terms.get(index)? * &self.scale).into()))
    }

    /// Keeps a wrong `a_k`, so that what is built on it can be told from what is not.
    pub(super) fn note(&mut self, named: &Named) {
        let Some(index) = named
            .name
            .number()
            .filter(|_| self.letter == Some(named.name.letter))
        else {
            return;
        };
        self.highest = index as usize;
        if let Some((value, fault)) = &named.value.printed
            && self.terms.printed.is_none()
            && let Some(term) = value.exact().and_then(|value| value.over(&self.scale))
        {
            let mut terms = self.terms.right.clone();
            terms
                .get_mut(index as usize)
                .into_iter()
                .for_each(|slot| *slot = term.clone());
            self.terms.printed = Some((terms, *fault));
        }
    }
}
