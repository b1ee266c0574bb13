//! Ivory: the quantities of his rule for the cubic, under the letters that the rule gives them.

use super::Engine;
use crate::audit::methods::case::{Case, Step, Trust};
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::offers::Offer;
use crate::math::{Poly, Real};
use crate::methods::ivory::{self, Resolution};
use crate::notation::{Index, Name, Value};

pub struct Ivory;

const METHOD: &str = "ivory";
/// The letters that name the first steps of the rule. Without them, `a` or `z` may be anything.
const OPENING: &str = "ABCMNmnQ";
const SEQUEL: &str = "abτφzx";

impl Engine for Ivory {
    fn values(&self, case: &Case, name: Name) -> Vec<Offer> {
        let begun = || {
            "MNmnQ"
                .chars()
                .filter(|letter| case.ledger.named(Name::of(*letter)).is_some())
                .count()
                > 1
                || case.ledger.named(Name::of('C')).is_some()
        };
        let in_rule: bool = name.index == Index::None
            && name.primes == 0
            && (OPENING.contains(name.letter) || (SEQUEL.contains(name.letter) && begun()));
        let Some(cubic) = case
            .ledger
            .equations
            .first()
            .filter(|first: &&Equation| in_rule && first.degree() == 3)
        else {
            return Vec::new();
        };
        let work: fn(&Poly) -> Option<Resolution> = match name.letter {
            'φ' | 'z' | 'x' => ivory::resolve,
            _ => ivory::transformed,
        };
        let Some(all) = cubic
            .poly
            .map(|poly: &Poly| quantity(case, &work(poly)?, name))
        else {
            return Vec::new();
        };
        let step: Step = Step::new(
            if name.letter == 'x' {
                "root"
            } else {
                "assignment"
            },
            Some(METHOD),
            format!(
                "Ivory's rule for the equation on line {}",
                case.line(cubic.span)
            ),
            cubic.span,
        );
        let offer = |at: usize| {
            Some(Offer::new(
                all.map(|values| values.get(at).cloned())?,
                step.clone(),
                Trust::Method(METHOD),
            ))
        };
        (0..all.right.len()).filter_map(offer).collect()
    }

    fn method(&self) -> Option<&'static str> {
        Some(METHOD)
    }

    fn case_of(&self, poly: &Poly) -> Option<(u32, &'static str)> {
        Some(match ivory::resolve(poly)?.case {
            ivory::Case::Circle => (1, "Q negative, which is Case I"),
            ivory::Case::Hyperbola => (2, "Q positive, which is Case II"),
            ivory::Case::EqualRoots => (3, "Q zero, which is the case of equal roots"),
        })
    }
}

/// Every value that the rule allows. Once the text has chosen the sign of a, the rest must follow it.
fn quantity(case: &Case, work: &Resolution, name: Name) -> Option<Vec<Value>> {
    let stated_a: Option<&Value> = case
        .ledger
        .named(Name::of('a'))
        .map(|named| &named.value.right);
    let upper: Option<bool> = stated_a
        .zip(work.a.clone())
        .filter(|_| name.letter != 'a')
        .map(|(stated, a)| {
            stated
                .finite()
                .is_none_or(|stated| stated.re.sign() == a.sign())
        });
    let signed = |values: &[Real]| {
        values
            .iter()
            .map(|value| {
                Value::from(if upper == Some(true) {
                    value.clone()
                } else {
                    -value
                })
            })
            .collect()
    };
    let mut values: Vec<Value> = match name.letter {
        'b' if upper.is_some() => signed(work.b.as_slice()),
        'τ' if upper.is_some() => signed(work.tau.as_slice()),
        'z' if upper.is_some() => signed(&work.z),
        _ => work
            .quantities()
            .into_iter()
            .find(|pair| pair.0.starts_with(name.letter))?
            .1
            .into_iter()
            .map(Value::Finite)
            .collect(),
    };
    if ("abτ".contains(name.letter) && values.is_empty())
        || (name.letter == 'z' && work.tau.is_none())
    {
        values.push(Value::infinity());
    }
    Some(values)
}
