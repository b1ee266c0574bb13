//! The sum of a progression in figures whose terms are not all printed: `1 + 3 + 5 + … + 19`, or
//! `1 + 1/2 + 1/4 + &c.`

use crate::math::Rat;
use crate::notation::{Kind, MAX_BITS, Scope, Sign, Term};

/// Fewer terms before the dots show no law.
const FEWEST_TERMS: usize = 3;
/// The most terms of a geometrical progression that ends.
const MOST_TERMS: usize = 200;

/// `None` unless every printed term keeps to one difference or to one ratio.
pub fn sum(terms: &[Term]) -> Option<Rat> {
    let dots = terms.iter().position(|term| term.expr.kind == Kind::Etc)?;
    let values = |terms: &[Term]| terms.iter().map(value).collect::<Option<Vec<Rat>>>();
    let (head, tail) = (values(&terms[..dots])?, values(&terms[dots + 1..])?);
    if head.len() < FEWEST_TERMS {
        return None;
    }
    arithmetical(&head, &tail).or_else(|| geometrical(&head, &tail))
}

fn value(term: &Term) -> Option<Rat> {
    let size = Scope::EMPTY.rational(&term.expr)?;
    match term.sign {
        Sign::Plus => Some(size),
        Sign::Minus => Some(-size),
        Sign::PlusMinus | Sign::MinusPlus => None,
    }
}

fn arithmetical(head: &[Rat], tail: &[Rat]) -> Option<Rat> {
    let (first, last, step) = (&head[0], tail.last()?, &head[1] - &head[0]);
    let mut pairs = head.array_windows().chain(tail.array_windows());
    let count = (last - first).over(&step)? + Rat::one();
    let is_kept = pairs.all(|[a, b]| b - a == step)
        && count.is_integer()
        && count > Rat::from((head.len() + tail.len()) as i64);
    is_kept.then(|| (first + last) * count * Rat::new(1, 2))
}

fn geometrical(head: &[Rat], tail: &[Rat]) -> Option<Rat> {
    let (first, ratio) = (&head[0], head[1].over(&head[0])?);
    let mut pairs = head.array_windows().chain(tail.array_windows());
    if !pairs.all(|[a, b]| a * &ratio == *b) {
        return None;
    }
    let beyond = match tail.last() {
        None => (ratio.abs() < Rat::one()).then(Rat::zero)?,
        Some(last) => {
            let next = |term: &Rat| Some(term * &ratio).filter(|it| it.bits() <= MAX_BITS);
            let mut terms = std::iter::successors(Some(first.clone()), next).take(MOST_TERMS);
            terms
                .find(|term| term == last)
                .filter(|_| !ratio.abs().is_one())?
                * &ratio
        }
    };
    (first - beyond).over(&(Rat::one() - ratio))
}
