//! Two statements that are peculiar to Sturm's method: one of his divisions, `X_1 = X_2 Q_2 - X_3`, and a
//! count of variations, `V_{-∞} = 3`.

use super::METHOD;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::EXACT;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::methods::sturm::{self, Point};
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Sign, Value};

/// How far back the method must have been named, for its divisions to be known by their form alone.
const NAMED_WITHIN: usize = 16_000;

/// A member of the chain, with what it is multiplied by.
struct Multiple<'a> {
    name: Name,
    /// Its place in the chain. In `X_{n+1}` the letter counts as a large number.
    rank: i64,
    factors: Vec<&'a Expr>,
}

impl<'a> Multiple<'a> {
    fn of(expr: &'a Expr, letter: char) -> Option<Multiple<'a>> {
        let all = match &expr.kind {
            Kind::Product(factors) => factors.as_slice(),
            _ => std::slice::from_ref(expr),
        };
        let is_member = |it: &&Expr| it.name().is_some_and(|name| name.letter == letter);
        let (members, factors): (Vec<_>, Vec<_>) = all.iter().partition(is_member);
        let [
            Expr {
                kind: Kind::Symbol(name, index),
                ..
            },
        ] = members[..]
        else {
            return None;
        };
        let general = Scope {
            letter: &|_, _| Some(Rat::from(1000).into()),
            ..Scope::EMPTY
        };
        let rank = match index {
            Some(index) => general.rational(index)?.to_i64()?,
            None => name.primes.into(),
        };
        Some(Multiple {
            name: *name,
            rank,
            factors,
        })
    }

    /// Its factors, and then the member itself, if the text has given them in figures.
    fn polynomials(&self, view: &StatementView, unknown: Name) -> Option<[Poly; 2]> {
        let times = |all: Poly, factor: &&Expr| {
            Some(all * Ratio::of(factor, unknown, &Scope::EMPTY)?.polynomial()?)
        };
        let factor = self
            .factors
            .iter()
            .try_fold(Poly::constant(Rat::one()), times)?;
        Some([factor, view.ledger.function(self.name)?.right])
    }
}

/// Three members in order, the last with its sign changed. A quotient in figures must be the true one.
pub fn division(view: &StatementView) -> Option<Opinion> {
    let [
        left,
        Expr {
            kind: Kind::Sum(terms),
            ..
        },
    ] = view.chain.members.as_slice()
    else {
        return None;
    };
    let [product, last] = terms.as_slice() else {
        return None;
    };
    let letter = last
        .expr
        .name()
        .filter(|_| product.sign == Sign::Plus && last.sign == Sign::Minus)?
        .letter;
    let of = |expr| Multiple::of(expr, letter);
    let (dividend, divisor, remainder) = (of(left)?, of(&product.expr)?, of(&last.expr)?);
    if divisor.rank != dividend.rank + 1
        || remainder.rank != divisor.rank + 1
        || divisor.factors.is_empty()
    {
        return None;
    }
    let step = |text: &str| Step {
        kind: StepKind::Sturm,
        method: Some(METHOD),
        text: text.into(),
        rests_on: Vec::new(),
    };
    let is_quotient = |it: &Expr| it.name().is_some_and(|name| name != Name::of(name.letter));
    if matches!(divisor.factors[..], [quotient] if is_quotient(quotient))
        && dividend.factors.is_empty()
    {
        let computed = "the next member, with its sign changed, for remainder".into();
        return is_named(view)
            .then(|| Opinion::agrees(view.span(), step("Sturm's division"), computed, 0.0));
    }
    let unknown = view.ledger.equations.first()?.unknown;
    let ([scale, dividend], [printed, divisor]) = (
        dividend.polynomials(view, unknown)?,
        divisor.polynomials(view, unknown)?,
    );
    // The next member may be printed only after its division, as the remainder that it leaves.
    let quotient = (scale * dividend).div_rem(&divisor)?.0;
    let computed = format!("the quotient {}", quotient.show(&unknown.to_string()));
    (quotient == printed).then(|| Opinion::agrees(view.span(), step("dividing"), computed, EXACT))
}

fn is_named(view: &StatementView) -> bool {
    let (text, end) = (view.source().as_bytes(), view.span().start);
    let mut words = text[end.saturating_sub(NAMED_WITHIN)..end].windows(METHOD.len());
    words.any(|word| word.eq_ignore_ascii_case(METHOD.as_bytes()))
}

/// Only the infinite places are taken, for any other subscript may number something else.
pub fn variations(view: &StatementView) -> Option<Opinion> {
    let [
        Expr {
            kind: Kind::Symbol(_, Some(place)),
            ..
        },
        count,
    ] = view.chain.members.as_slice()
    else {
        return None;
    };
    let point = match Scope::EMPTY.value(place)? {
        Value::Infinite(times) if times.re.sign() == Some(-1) => Point::MinusInfinity,
        Value::Infinite(_) => Point::PlusInfinity,
        Value::Finite(_) => return None,
    };
    let equation = view.ledger.equations.first().filter(|_| is_named(view))?;
    let due = sturm::variations_at(&sturm::chain(&equation.poly.right), &point);
    let text = format!(
        "counting the variations in Sturm's chain for line {}",
        view.line(equation.span)
    );
    let step = Step::new(StepKind::Sturm, Some(METHOD), text, equation.span);
    (count.numeral()?.value == Rat::from(due as i64))
        .then(|| Opinion::agrees(view.span(), step, due.to_string(), 0.0))
}
