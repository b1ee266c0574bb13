//! Expressions as printed. Every node knows its place in the text.

use std::fmt;
use std::sync::Arc;

use crate::math::Rat;
use crate::source::Span;

/// Expressions joined by relations: `a = b = c`. One expression alone is a chain too.
#[derive(Clone, Debug, PartialEq)]
pub struct Chain {
    pub members: Vec<Expr>,
    /// One fewer than the members.
    pub relations: Vec<Relation>,
    /// It opens with `=`, and so goes on from the formula before it.
    pub continued: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Nearly,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Unequal,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Expr {
    pub kind: Kind,
    pub span: Span,
}

/// Parts are shared, since the search for slips copies an expression many times.
#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    Numeral(Arc<Numeral>),
    /// A whole number and the fraction that follows it.
    Mixed(Arc<Expr>, Arc<Expr>),
    /// A letter, with its subscript if it has one.
    Symbol(Name, Option<Arc<Expr>>),
    /// One signed term, or several.
    Sum(Vec<Term>),
    Product(Vec<Expr>),
    Quotient(Arc<Expr>, Arc<Expr>),
    Power(Arc<Expr>, Arc<Expr>),
    Root(u32, Arc<Expr>),
    Function(Function, Arc<Expr>),
    /// `f(x)`, `f'(2)`.
    Call(Name, Arc<Expr>),
    Degrees(Arc<Expr>),
    Group(Arc<Expr>),
    Infinity,
    /// "&c.", or dots, in place of terms or factors.
    Etc,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Term {
    pub sign: Sign,
    /// Empty where no sign is printed.
    pub sign_span: Span,
    pub expr: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
    PlusMinus,
    MinusPlus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    Sin,
    Cos,
    Tan,
    Cot,
    Arcsin,
    Arccos,
    Arctan,
    Log,
    Ln,
}

/// An unsigned number in figures.
#[derive(Clone, Debug, PartialEq)]
pub struct Numeral {
    pub value: Rat,
    /// Every printed digit, leading ciphers included, without the point.
    pub digits: String,
    /// Where each digit stands.
    pub cells: Vec<Span>,
    /// How many of the digits follow the point.
    pub places: u32,
    pub point: Option<Span>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name {
    pub letter: char,
    pub primes: u8,
    pub index: Index,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Index {
    None,
    Number(u32),
    /// A subscript in letters, known by a hash of its text.
    General(u32),
}

impl Chain {
    /// Whether it has two members or more, all said to be equal.
    pub fn is_equality(&self) -> bool {
        let equal = |relation: &Relation| matches!(relation, Relation::Equal | Relation::Nearly);
        !self.relations.is_empty() && self.relations.iter().all(equal)
    }

    /// The letters of all members, each once, in order of appearance.
    pub fn names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        self.members
            .iter()
            .for_each(|member| member.collect_names(&mut names));
        names
    }
}

impl Expr {
    pub fn new(kind: Kind, span: Span) -> Expr {
        Expr { kind, span }
    }

    /// The letter that this is, if it is nothing more.
    pub fn name(&self) -> Option<Name> {
        match &self.kind {
            Kind::Symbol(name, _) => Some(*name),
            _ => None,
        }
    }

    pub fn numeral(&self) -> Option<&Numeral> {
        match &self.kind {
            Kind::Numeral(numeral) => Some(numeral),
            _ => None,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.numeral()
            .is_some_and(|numeral| numeral.value.is_zero())
    }

    /// Its letters, each once, in order of appearance. Those of subscripts are left out.
    pub fn names(&self) -> Vec<Name> {
        let mut names: Vec<Name> = Vec::new();
        self.collect_names(&mut names);
        names
    }

    /// Whether it, or any part of it outside a subscript, passes the test.
    pub fn any(&self, test: &impl Fn(&Kind) -> bool) -> bool {
        test(&self.kind) || (self.name().is_none() && self.children().any(|child| child.any(test)))
    }

    pub fn holds(&self, name: Name) -> bool {
        self.any(&|kind| matches!(kind, Kind::Symbol(own, _) if *own == name))
    }

    /// Whether it has no letter.
    pub fn is_numerical(&self) -> bool {
        !self.any(&|kind| matches!(kind, Kind::Symbol(..)))
    }

    pub fn has_etc(&self) -> bool {
        self.any(&|kind| matches!(kind, Kind::Etc))
    }

    pub fn has_double_sign(&self) -> bool {
        let double = |term: &Term| matches!(term.sign, Sign::PlusMinus | Sign::MinusPlus);
        self.any(&|kind| matches!(kind, Kind::Sum(terms) if terms.iter().any(double)))
    }

    /// How many significant figures it prints.
    pub fn figures(&self) -> usize {
        match &self.kind {
            Kind::Numeral(numeral) => numeral.figures(),
            Kind::Symbol(..) => 0,
            _ => self.children().map(Expr::figures).sum(),
        }
    }

    /// The fewest places among its decimals, if it has any.
    pub fn fewest_places(&self) -> Option<u32> {
        match self.numeral() {
            Some(numeral) => Some(numeral.places).filter(|places| *places > 0),
            None => self.children().filter_map(Expr::fewest_places).min(),
        }
    }

    #[inline]
    pub fn children(&self) -> impl Iterator<Item = &Expr> {
        let (mut terms, mut first, mut second): (&[Term], &[Expr], Option<&Expr>) =
            (&[], &[], None);
        match &self.kind {
            Kind::Numeral(_) | Kind::Symbol(_, None) | Kind::Infinity | Kind::Etc => {}
            Kind::Sum(all) => terms = all,
            Kind::Product(factors) => first = factors,
            Kind::Mixed(a, b) | Kind::Quotient(a, b) | Kind::Power(a, b) => {
                (first, second) = (std::slice::from_ref(&**a), Some(&**b));
            }
            Kind::Symbol(_, Some(a))
            | Kind::Root(_, a)
            | Kind::Function(_, a)
            | Kind::Call(_, a)
            | Kind::Degrees(a)
            | Kind::Group(a) => second = Some(a),
        }
        terms
            .iter()
            .map(|term| &term.expr)
            .chain(first)
            .chain(second)
    }

    /// The child at a position of `children`.
    pub fn child_mut(&mut self, at: usize) -> Option<&mut Expr> {
        match &mut self.kind {
            Kind::Numeral(_) | Kind::Infinity | Kind::Etc => None,
            Kind::Symbol(_, index) => index.as_mut().map(Arc::make_mut),
            Kind::Sum(terms) => terms.get_mut(at).map(|term| &mut term.expr),
            Kind::Product(factors) => factors.get_mut(at),
            Kind::Mixed(a, b) | Kind::Quotient(a, b) | Kind::Power(a, b) => {
                Some(Arc::make_mut(if at == 0 { a } else { b }))
            }
            Kind::Root(_, a)
            | Kind::Function(_, a)
            | Kind::Call(_, a)
            | Kind::Degrees(a)
            | Kind::Group(a) => Some(Arc::make_mut(a)),
        }
    }

    /// Adds those of its letters that are not among `names`.
    pub fn collect_names(&self, names: &mut Vec<Name>) {
        match &self.kind {
            Kind::Symbol(name, _) if !names.contains(name) => names.push(*name),
            Kind::Symbol(..) | Kind::Numeral(_) => {}
            Kind::Sum(terms) => terms.iter().for_each(|term| term.expr.collect_names(names)),
            Kind::Product(factors) => factors.iter().for_each(|it| it.collect_names(names)),
            _ => {
                for child in self.children() {
                    child.collect_names(names);
                }
            }
        }
    }
}

impl From<Numeral> for Kind {
    fn from(numeral: Numeral) -> Kind {
        Kind::Numeral(Arc::new(numeral))
    }
}

impl Sign {
    /// Whether it subtracts, when the upper or the lower of a double sign is taken.
    pub fn is_minus(self, lower: bool) -> bool {
        match self {
            Sign::Plus => false,
            Sign::Minus => true,
            Sign::PlusMinus => lower,
            Sign::MinusPlus => !lower,
        }
    }
}

impl Numeral {
    pub fn figures(&self) -> usize {
        self.digits.trim_start_matches('0').len()
    }

    /// The number that these digits would make, with as many places.
    pub fn valued(digits: &str, places: u32) -> Option<Rat> {
        Some(Rat::from_digits(digits)? * Rat::pow10(-(places as i32)))
    }
}

impl Name {
    pub fn of(letter: char) -> Name {
        Name {
            letter,
            primes: 0,
            index: Index::None,
        }
    }

    pub fn indexed(self, index: u32) -> Name {
        Name {
            index: Index::Number(index),
            ..self
        }
    }

    /// The name under which it is known: print hardly tells ν from v.
    pub fn folded(self) -> Name {
        let letter = if self.letter == 'ν' {
            'v'
        } else {
            self.letter
        };
        Name { letter, ..self }
    }

    /// The next letter of the alphabet, or the next subscript.
    pub fn successor(self) -> Option<Name> {
        match self.index {
            Index::None => {
                char::from_u32(u32::from(self.letter) + 1).map(|letter| Name { letter, ..self })
            }
            Index::Number(index) => Some(self.indexed(index.checked_add(1)?)),
            Index::General(_) => None,
        }
    }

    pub fn successors(self) -> impl Iterator<Item = Name> {
        std::iter::successors(self.successor(), |name| name.successor())
    }

    pub fn number(self) -> Option<u32> {
        match self.index {
            Index::Number(number) => Some(number),
            _ => None,
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            out,
            "{}{}",
            self.letter,
            "'".repeat(usize::from(self.primes))
        )?;
        match self.index {
            Index::None => Ok(()),
            Index::Number(number) => write!(out, "_{number}"),
            Index::General(_) => write!(out, "_(…)"),
        }
    }
}

impl Term {
    /// A term whose sign is not printed.
    pub fn unsigned(sign: Sign, expr: Expr) -> Term {
        Term {
            sign,
            sign_span: Span::at(expr.span.start),
            expr,
        }
    }
}
