//! Exact divisions, remainders and lists of divisors, of whole numbers or of polynomials.

use super::question::Reply;
use super::{Setting, agrees, arithmetic, differs, unsure};
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::RECENT;
use crate::math::{self, Poly, Rat};
use crate::methods::sturm;
use crate::notation::{Kind, Name, Ratio, Scope};
use crate::prose::assertions::{Assertion, Division, Operand, Pointer, Quantity};

/// A whole number has no unknown.
struct DivisionTerm {
    poly: Poly,
    unknown: Option<Name>,
}

pub fn judge(setting: &Setting, assertion: &Assertion, division: &Division) -> Option<Opinion> {
    let terms = |operands: &[Operand]| -> Option<Vec<DivisionTerm>> {
        operands
            .iter()
            .map(|it| DivisionTerm::of(setting, it))
            .collect()
    };
    match division {
        Division::Exact {
            dividends,
            divisors,
            denied,
        } => {
            // A general `f(x)` may have taken the place of the example's own.
            let is_named = |it: &Operand| {
                setting
                    .expression(it)
                    .is_some_and(|expr| matches!(expr.kind, Kind::Call(..)))
            };
            let mut assertion = assertion.clone();
            assertion.firm &= !dividends.iter().chain(divisors).any(is_named);
            exact(&assertion, &terms(dividends)?, &terms(divisors)?, *denied)
        }
        Division::Remainder(stated, operands) => {
            let stated = stated.value()?.exact()?;
            match terms(operands).as_deref() {
                Some([dividend, divisor]) => remainder(assertion, stated, dividend, divisor),
                _ => recent_remainder(setting, assertion, stated),
            }
        }
        Division::RankedRemainder(stated, place) => {
            last_remainder(setting, assertion, stated, *place)
        }
        Division::Divisors(numbers, Some(dividend)) => {
            let divisors: Vec<DivisionTerm> = rationals(numbers)?
                .into_iter()
                .map(DivisionTerm::number)
                .collect();
            exact(
                assertion,
                &[DivisionTerm::of(setting, dividend)?],
                &divisors,
                false,
            )
        }
        Division::Divisors(numbers, None) => trial(setting, assertion, &rationals(numbers)?, false),
        Division::Candidates(numbers) => trial(setting, assertion, &rationals(numbers)?, true),
    }
}

pub fn rationals(numbers: &[Quantity]) -> Option<Vec<Rat>> {
    let values = numbers.iter().flat_map(|number| &number.values);
    values.map(|value| value.exact().cloned()).collect()
}

impl DivisionTerm {
    fn number(number: Rat) -> DivisionTerm {
        DivisionTerm {
            poly: Poly::constant(number),
            unknown: None,
        }
    }

    fn of(setting: &Setting, operand: &Operand) -> Option<DivisionTerm> {
        if let Some(quantity) = &operand.quantity {
            return Some(DivisionTerm::number(
                quantity.values.first()?.exact()?.clone(),
            ));
        }
        let chain = setting.statement(operand.span)?.chain()?;
        let expr = chain.members.iter().rfind(|member| !member.is_zero())?;
        if chain.members.len() > 1 && !chain.is_equality() {
            return None;
        }
        match (&expr.kind, expr.names().as_slice()) {
            (Kind::Call(name, _), [unknown]) => {
                let defined = setting
                    .named(&Pointer::Written(operand.span))
                    .map(|it| it.poly.clone());
                let proposed = || {
                    setting
                        .ledger
                        .function(*name)
                        .filter(|_| !setting.has_left(operand.span))
                };
                Some(DivisionTerm {
                    poly: defined.or_else(proposed)?.right,
                    unknown: Some(*unknown),
                })
            }
            (Kind::Symbol(..), _) => None,
            (_, [unknown]) => Some(DivisionTerm {
                poly: Ratio::of(expr, *unknown, &Scope::EMPTY)?.polynomial()?,
                unknown: Some(*unknown),
            }),
            (_, []) => {
                let value = setting.ledger.tracked(None, |scope| scope.rational(expr))?;
                Some(DivisionTerm::number(value.right))
            }
            _ => None,
        }
    }

    fn shown(&self) -> String {
        self.poly
            .show(&self.unknown.unwrap_or(Name::of('x')).to_string())
    }

    /// `None` unless both are whole numbers, or both polynomials in one unknown.
    fn remainder(&self, divisor: &DivisionTerm) -> Option<DivisionTerm> {
        let unknown = (self.unknown == divisor.unknown).then_some(self.unknown)?;
        if unknown.is_some() {
            let poly = self.poly.div_rem(&divisor.poly)?.1;
            return Some(DivisionTerm { poly, unknown });
        }
        let (whole, part) = (self.poly.coefficient(0), divisor.poly.coefficient(0));
        let taken = whole.over(&part)?.trunc() * part.clone();
        (whole.is_integer() && part.is_integer()).then(|| DivisionTerm::number(whole - taken))
    }
}

fn dividing(dividend: &DivisionTerm, divisor: &DivisionTerm) -> Step {
    arithmetic(format!(
        "dividing {} by {}",
        dividend.shown(),
        divisor.shown()
    ))
}

fn exact(
    assertion: &Assertion,
    dividends: &[DivisionTerm],
    divisors: &[DivisionTerm],
    denied: bool,
) -> Option<Opinion> {
    let mut last: Option<(Step, String)> = None;
    for dividend in dividends {
        for divisor in divisors {
            let left = dividend.remainder(divisor)?;
            let step = dividing(dividend, divisor);
            let (fact, verb) = if left.poly.is_zero() {
                ("no remainder".into(), "divides")
            } else {
                (format!("the remainder {}", left.shown()), "does not divide")
            };
            if left.poly.is_zero() == denied {
                // "Not divisible by 2 and 3" may deny only one of them.
                let firm = assertion.firm && (!denied || dividends.len() * divisors.len() == 1);
                let headline = format!("{} {verb} {}", divisor.shown(), dividend.shown());
                return Some(if firm {
                    differs(assertion, step, fact, headline)
                } else {
                    unsure(assertion, &step, &fact)
                });
            }
            last = Some((step, fact));
        }
    }
    last.map(|(step, fact)| agrees(assertion, step, fact))
}

fn remainder(
    assertion: &Assertion,
    stated: &Rat,
    dividend: &DivisionTerm,
    divisor: &DivisionTerm,
) -> Option<Opinion> {
    let left = dividend.remainder(divisor)?;
    let step = dividing(dividend, divisor);
    let fact = format!("the remainder {}", left.shown());
    // A division of numbers may be carried into decimals, and one of polynomials may be scaled.
    let by_theorem = divisor.poly.degree() == 1 && divisor.poly.leading().is_one();
    Some(if left.poly == Poly::constant(stated.clone()) {
        agrees(assertion, step, fact)
    } else if assertion.firm
        && by_theorem
        && stated.is_integer()
        && left.poly.leading().is_integer()
    {
        let headline = format!("the remainder is {}", left.shown());
        differs(assertion, step, fact, headline)
    } else {
        unsure(assertion, &step, &fact)
    })
}

/// The sentence does not say what was divided, so the latest divisor can only confirm.
fn recent_remainder(setting: &Setting, assertion: &Assertion, stated: &Rat) -> Option<Opinion> {
    let asides = setting.ledger.asides.iter().rev().take(RECENT);
    let asides = asides.filter_map(|aside| Some((aside.ratio.polynomial()?, aside.unknown)));
    let equations = setting.before(assertion.span).take(RECENT);
    let terms: Vec<DivisionTerm> = asides
        .chain(equations.map(|it| (it.poly.right.clone(), it.unknown)))
        .map(|(poly, unknown)| DivisionTerm {
            poly,
            unknown: Some(unknown),
        })
        .collect();
    let divisor = terms.iter().find(|term| term.poly.degree() == 1)?;
    let dividends = terms.iter().filter(|term| term.poly.degree() > 1);
    dividends
        .filter_map(|dividend| remainder(assertion, stated, dividend, divisor))
        .find(Opinion::is_sound)
}

/// The last of Sturm's remainders is a number that is fixed only in its sign, so it can only confirm.
fn last_remainder(
    setting: &Setting,
    assertion: &Assertion,
    stated: &Quantity,
    place: Option<u32>,
) -> Option<Opinion> {
    if !setting.uses("sturm") || setting.judged(stated.span).is_some() {
        return None;
    }
    let equation = setting.ledger.equations.first()?;
    let chain = sturm::chain(&equation.poly.right);
    // The chain opens with the polynomial and its derivative, and changes each remainder's sign.
    let remainders = chain.get(2..)?;
    let due = -remainders
        .last()
        .filter(|last| last.degree() == 0)?
        .leading()
        .signum();
    let holds = place.is_none_or(|place| place as usize == remainders.len())
        && stated.value()?.exact()?.signum() == due;
    let step = Step {
        method: Some("sturm"),
        ..setting.step(StepKind::Sturm, "making Sturm's divisions for", equation)
    };
    let sign = if due < 0 { "negative" } else { "positive" };
    holds.then(|| agrees(assertion, step, format!("a {sign} number")))
}

/// Whether the numbers are such as a rational root may be, and leave out no whole root.
fn trial(
    setting: &Setting,
    assertion: &Assertion,
    numbers: &[Rat],
    complete: bool,
) -> Option<Opinion> {
    setting.ask(
        assertion,
        (StepKind::Arithmetic, "trying divisors in"),
        |equation, slot| {
            let poly = equation.poly.get(slot).primitive();
            let divides =
                |part: Rat, whole: Rat| whole.over(&part).is_some_and(|it| it.is_integer());
            let fits = |number: &Rat| {
                divides(number.numer(), poly.coefficient(0))
                    && divides(number.denom(), poly.leading())
            };
            let is_listed = |root: &Rat| !root.is_integer() || numbers.contains(root);
            let holds = numbers.iter().all(fits)
                && (!complete || math::rational_roots(&poly).iter().all(is_listed));
            Some(Reply {
                holds: holds.then_some(true),
                fact: format!("the divisors of {}", poly.coefficient(0).abs()),
            })
        },
    )
}
