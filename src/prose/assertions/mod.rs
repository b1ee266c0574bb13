//! What a sentence asserts in words. Nothing here knows whether it is true.

mod accuracy;
mod arithmetic;
mod division;
mod equations;
mod item;
mod lists;
mod numbers;
mod numerals;
mod places;
mod quantity;
mod rhetorical;
mod roots;
mod sentence;
mod values;
mod variations;

use std::cmp::Ordering;
use std::ops::Range;

use super::{Script, Token, TokenKind};
use crate::math::{Poly, Rat};
use crate::notation::{Name, Value};
use crate::source::Span;
use sentence::Sentence;

pub use arithmetic::{Calculation, Operation};
pub use division::Division;
pub use item::{Operand, function_name};
pub use quantity::Quantity;

#[derive(Clone, Debug)]
pub struct Assertion {
    pub span: Span,
    pub claim: Content,
    pub subject: Subject,
    /// It is said outright. What is only taken for granted, or hedged, is never called false.
    pub firm: bool,
}

/// How the sentence points to the equation or value that it speaks of.
#[derive(Clone, Debug, Default)]
pub struct Subject {
    pub pointer: Pointer,
    /// It speaks of the equation whose roots are the reciprocals of that one's.
    pub reciprocal: bool,
    /// It is called a quadratic, a cubic or a biquadratic.
    pub degree: Option<usize>,
    /// It is said of this letter, and so of an equation in it.
    pub unknown: Option<Name>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Pointer {
    #[default]
    Unstated,
    Original,
    Latest,
    Former,
    Label(String),
    /// The equation in this unknown, which may be yet to come: "the equation for y".
    In(Name),
    /// Any equation of the degree that is named.
    Any,
    /// It is written out or named in the sentence, here.
    Written(Span),
}

#[derive(Clone, Debug)]
pub enum Content {
    /// So many roots have all these qualities.
    Count(Count, Vec<Quality>),
    /// Every root that has the first qualities has the second.
    Every(Vec<Quality>, Vec<Quality>),
    Roots(RootList),
    Variations(Variations),
    Accuracy(Accuracy),
    /// The example comes under the case of this number.
    Case(u32),
    Division(Division),
    /// These numbers are tried, and each serves or each fails.
    Trial(Vec<Quantity>, bool),
    /// The number is greater or less than the root that it approaches.
    Beside(Quantity, Ordering),
    /// Of all the roots.
    Sum(Quantity),
    Product(Quantity),
    /// The polynomial has this value, at a place that the sentence may name.
    Outcome(Quantity, Option<Box<Quantity>>),
    Prime(Rat),
    /// These numbers go by equal steps.
    Progression(Vec<Quantity>),
    /// The polynomial has this sign at a place, or for every value of the unknown.
    Sign(i32, Option<Box<Quantity>>),
    Coefficients(Vec<Quantity>),
    /// The coefficient at this position has this value, or else is the greatest.
    Coefficient(Position, Option<Quantity>),
    Calculation(Box<Calculation>),
    /// Each of these is greater, or less, than the last.
    Comparison(Vec<Operand>, Ordering, Box<Operand>),
    /// An equation in words, which is only proposed.
    Equation(Poly),
    /// This power of its unknown has this value.
    Unknown(u32, Quantity),
    /// The coefficients add up to nothing.
    Balanced,
    /// The latest equation is the same as the one with this label.
    SameAs(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Count {
    Exactly(usize),
    /// So many, and the words leave it open whether there are more.
    Open(usize),
    AtLeast(usize),
    AtMost(usize),
    Either(usize, usize),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Quality {
    Real,
    Imaginary,
    Positive,
    Negative,
    Equal,
    Unequal,
    Commensurable,
    Incommensurable,
    Integral,
    AboveReciprocal,
    BelowReciprocal,
    Above(Value),
    Below(Value),
    /// The greatest, or the least, of the roots that have the other qualities.
    Extreme(Ordering),
}

/// How many terms stand between it and one end.
#[derive(Clone, Copy, Debug)]
pub enum Position {
    FromFirst(usize),
    FromLast(usize),
}

#[derive(Clone, Debug)]
pub struct RootList {
    pub values: Vec<Quantity>,
    pub qualities: Vec<Quality>,
    /// There is said to be no other.
    pub only: bool,
    pub nearly: bool,
}

#[derive(Clone, Debug)]
pub enum Variations {
    /// Among the coefficients, as Descartes' rule counts them.
    Coefficients(usize),
    Permanences(usize),
    At(Value, usize),
    Lost(Value, Value, usize),
    /// Among the coefficients, in passing from the proposed equation to this one.
    LostIn(usize),
}

#[derive(Clone, Debug)]
pub struct Accuracy {
    pub extent: Extent,
    /// It is said to agree with the approximation before it, and not with the truth.
    pub mutual: bool,
    /// It is said of the roots, and not of the coefficients.
    pub of_roots: bool,
    /// It is said to hold for each of several equations.
    pub of_several: bool,
    /// The decimal that it is said of, if the sentence has one.
    pub value: Option<Quantity>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    Decimals(u32),
    Figures(u32),
    /// Places, with no word to say of which kind.
    Places(u32),
    /// Every printed figure but so many at the end.
    AllBut(u32),
}

impl Pointer {
    /// Whether it can point to only one equation.
    pub fn is_explicit(&self) -> bool {
        matches!(
            self,
            Pointer::Label(_) | Pointer::Written(_) | Pointer::In(_) | Pointer::Original
        )
    }
}

impl Quality {
    pub fn is_bound(&self) -> bool {
        matches!(self, Quality::Above(_) | Quality::Below(_))
    }

    pub fn is_against_reciprocal(&self) -> bool {
        matches!(self, Quality::AboveReciprocal | Quality::BelowReciprocal)
    }
}

/// The assertions of the sentence made of these tokens.
pub fn read(source: &str, script: &Script, tokens: Range<usize>) -> Vec<Assertion> {
    let readers: [fn(&Sentence) -> Vec<Assertion>; 10] = [
        arithmetic::read,
        roots::read,
        variations::read,
        accuracy::read,
        equations::read,
        division::read,
        values::read,
        places::read,
        numbers::read,
        rhetorical::read,
    ];
    // The stop after a displayed formula is often left out, and only a capital shows the end.
    let runs_on = |one: &Token, next: &Token| {
        // A row of figures has no stop either, but "2 Wurzeln" is no end.
        let gap: &str = source
            .get(one.span.end..next.span.start)
            .unwrap_or_default();
        let ends_row = || {
            matches!(one.kind, TokenKind::Number(_))
                && ['\n', '\r'].iter().any(|end| gap.matches(*end).count() > 1)
        };
        !((matches!(one.kind, TokenKind::Statement(_) | TokenKind::Reference(_)) || ends_row())
            && next.kind == TokenKind::Word
            && is_capitalised(next.span.of(source)))
    };
    let sentences = script
        .tokens
        .get(tokens)
        .unwrap_or_default()
        .chunk_by(runs_on);
    sentences
        .filter_map(|tokens| Sentence::of(source, script, tokens))
        .flat_map(|sentence| {
            let all = readers.map(|read| read(&sentence)).into_iter().flatten();
            all.filter(move |it| !sentence.asks || matches!(it.claim, Content::Equation(_)))
        })
        .collect()
}

/// A word that is all in capitals is only stressed.
fn is_capitalised(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && (word.len() == 1 || word.contains(char::is_lowercase))
}
