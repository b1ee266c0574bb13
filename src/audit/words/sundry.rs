//! Ivory's cases, primes, progressions, and the like.

use super::{Answer, Scene, agrees, differs};
use crate::audit::case::{Ruling, Step};
use crate::audit::finding::Cause;
use crate::audit::ledger::Equation;
use crate::math::{self, Poly, Rat};
use crate::methods::ivory::{self, Case};
use crate::notation::{Slip, SlipKind};
use crate::prose::assertions::{Assertion, Claim, Pointer, Quantity};

/// The greatest number whose divisors are sought.
const LARGEST_PRIME: i64 = 1_000_000_000;

pub fn judge(scene: &Scene, assertion: &Assertion) -> Option<Ruling> {
    match &assertion.claim {
        Claim::Case(number) => case(scene, assertion, *number),
        Claim::Sign(sign) => scene.ask(assertion, ("sign", "solving"), |equation, slot| {
            let poly: &Poly = equation.poly.get(slot);
            let holds: bool =
                math::count_real(poly, None, None) == 0 && poly.leading().signum() == *sign;
            let fact: &str = if holds {
                "no real root, and so no change of sign"
            } else {
                "values of the other sign, or zero"
            };
            Some(Answer {
                holds: Some(holds),
                fact: fact.into(),
            })
        }),
        Claim::Balanced => scene.ask(
            assertion,
            ("evaluation", "adding the coefficients of"),
            |equation, slot| {
                let sum: Rat = equation.poly.get(slot).at(&Rat::one());
                Some(Answer {
                    holds: Some(sum.is_zero()),
                    fact: format!("a sum of {sum}"),
                })
            },
        ),
        Claim::SameAs(label) => {
            let latest: &Equation = scene.before(assertion.span).next()?;
            let cited: &Equation = scene
                .named(&Pointer::Label(label.clone()))
                .filter(|cited| cited.span != latest.span)?;
            let same: bool = cited.poly.right.monic() == latest.poly.right.monic();
            same.then(|| {
                agrees(
                    assertion,
                    scene.step("restatement", "rescaling", cited),
                    latest.poly.right.show(&latest.unknown.to_string()),
                )
            })
        }
        Claim::Prime(number) => {
            let number: i64 = number
                .to_i64()
                .filter(|number| (2..=LARGEST_PRIME).contains(number))?;
            let step: Step = arithmetic(assertion, format!("trying the divisors of {number}"));
            Some(
                match (2..=number.isqrt()).find(|divisor| number % divisor == 0) {
                    None => agrees(assertion, step, "none but 1 and itself".into()),
                    Some(divisor) => differs(
                        assertion,
                        step,
                        divisor.to_string(),
                        format!("{divisor} divides {number}"),
                    ),
                },
            )
        }
        Claim::Progression(terms) => progression(assertion, terms),
        _ => None,
    }
}

pub fn arithmetic(assertion: &Assertion, text: String) -> Step {
    Step {
        rests_on: Vec::new(),
        ..Step::new("arithmetic", None, text, assertion.span)
    }
}

/// Every author numbers his own cases, so these are judged only where Ivory's rule is at work.
fn case(scene: &Scene, assertion: &Assertion, number: u32) -> Option<Ruling> {
    let by_ivory = |item: &crate::audit::record::Item| item.finding.method == Some("ivory");
    let mut assertion: Assertion = assertion.clone();
    assertion.subject.pointer = Pointer::Original;
    scene
        .record
        .items
        .iter()
        .rev()
        .take(super::RECENT_FINDINGS)
        .any(by_ivory)
        .then_some(())?;
    scene.ask(
        &assertion,
        ("root-count", "computing Q for"),
        |equation, slot| {
            let (due, fact): (u32, &str) = match ivory::resolve(equation.poly.get(slot))?.case {
                Case::Circle => (1, "Q negative, which is Case I"),
                Case::Hyperbola => (2, "Q positive, which is Case II"),
                Case::EqualRoots => (3, "Q zero, which is the case of equal roots"),
            };
            Some(Answer {
                holds: Some(due == number),
                fact: fact.into(),
            })
        },
    )
}

/// Silent unless all the terms, or all but one, go by one step.
fn progression(assertion: &Assertion, terms: &[Quantity]) -> Option<Ruling> {
    let printed: Vec<&Rat> = terms
        .iter()
        .map(|term| term.value()?.exact())
        .collect::<Option<_>>()?;
    let through = |at: usize| -> Vec<Rat> {
        let step: Rat = printed[at + 1] - printed[at];
        (0..printed.len())
            .map(|k| printed[at] + &(&step * &Rat::from(k as i64 - at as i64)))
            .collect()
    };
    let wrong = |due: &[Rat]| -> Vec<usize> {
        (0..due.len())
            .filter(|at| due[*at] != *printed[*at])
            .collect()
    };
    let due: Vec<Rat> = (0..printed.len().min(4) - 1)
        .map(through)
        .min_by_key(|due| wrong(due).len())?;
    let shown: String = due
        .iter()
        .map(Rat::to_string)
        .collect::<Vec<String>>()
        .join(", ");
    let step: Step = arithmetic(assertion, "going by equal steps".into());
    match wrong(&due).as_slice() {
        [] => Some(agrees(assertion, step, shown)),
        [at] => {
            let slip: Slip = Slip::new(SlipKind::Digit, terms[*at].span, due[*at].to_string());
            let headline: String = format!("{} should be {}", printed[*at], due[*at]);
            let mut ruling: Ruling =
                Ruling::differs(assertion.span, step, shown, headline, &[vec![slip]]);
            let finding = ruling.finding.as_mut()?;
            finding.cause = Some(Cause::Copy);
            finding.evidence = Some(
                "the terms are not calculated but counted off, so the copy is at fault".into(),
            );
            Some(ruling)
        }
        _ => None,
    }
}
