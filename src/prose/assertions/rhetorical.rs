//! An equation that is all in words, as the algebraists wrote before symbols: "a square and ten of its
//! roots amount to thirty-nine". And what is said of its unknown: "the root is three".

use super::item::Item;
use super::sentence::Sentence;
use super::{Assertion, Content};
use crate::math::{Poly, Rat};
use crate::prose::Sense;

const POWERS: [(Sense, u32); 3] = [(Sense::Root, 1), (Sense::Square, 2), (Sense::Cube, 3)];
const VERBS: [Sense; 3] = [Sense::Makes, Sense::Equal, Sense::Copula];
const JOINTS: [Sense; 3] = [Sense::And, Sense::Add, Sense::With];

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let items = &sentence.items;
    let value = |at: usize| {
        let power = power(&items[at])?;
        let number = sentence.forth(at + 1, &[Sense::Filler, Sense::Copula])?;
        let is_said = sentence.any(at..number, &[Sense::Copula])
            && items.get(number + 1).is_none_or(Item::joins);
        let claim = Content::Unknown(power, items[number].number().filter(|_| is_said)?);
        Some(sentence.assertion(&(at..number + 1), claim, false))
    };
    let equation = equation(sentence)
        .map(|(end, poly)| sentence.assertion(&(0..end), Content::Equation(poly), false));
    equation
        .into_iter()
        .chain((0..items.len()).filter_map(value))
        .collect()
}

fn power(item: &Item) -> Option<u32> {
    let is_radical = item.has_any(&[Sense::SquareRoot, Sense::CubeRoot]);
    POWERS
        .iter()
        .find(|pair| item.has(pair.0) && !is_radical)
        .map(|pair| pair.1)
}

/// The equation with which the sentence opens, and where it ends.
fn equation(sentence: &Sentence) -> Option<(usize, Poly)> {
    let items = &sentence.items;
    let verb = sentence.find(&VERBS).next()?;
    let rest = sentence.forth(verb, &[&VERBS[..], &[Sense::Filler]].concat())?;
    let end = (rest..items.len())
        .find(|at| items[*at].is_pause())
        .unwrap_or(items.len());
    let poly = side(&items[..verb])? - side(&items[rest..end])?;
    let terms = poly
        .coefficients()
        .iter()
        .filter(|it| !it.is_zero())
        .count();
    (poly.degree() > 1 && terms > 1).then_some((end, poly))
}

fn side(items: &[Item]) -> Option<Poly> {
    let is_joint = |item: &Item| item.is_pause() || item.has_any(&JOINTS) || item.has(Sense::Minus);
    let mut sum = Poly::default();
    let mut sign = Rat::one();
    for words in items.split_inclusive(is_joint) {
        let (mut count, mut degree) = (None, None);
        for item in words.iter().filter(|item| !is_joint(item)) {
            match (item.number(), power(item)) {
                (Some(number), _) if count.is_none() && degree.is_none() => {
                    count = Some(number.value()?.exact()?.clone())
                }
                (None, Some(power)) if degree.is_none() => degree = Some(power),
                _ if item.has_any(&[
                    Sense::Article,
                    Sense::Of,
                    Sense::Definite,
                    Sense::Filler,
                    Sense::Same,
                    Sense::Condition,
                ]) => {}
                _ => return None,
            }
        }
        if count.is_some() || degree.is_some() {
            let coefficient = count.unwrap_or(Rat::one()) * &sign;
            sum = sum + Poly::x().pow(degree.unwrap_or(0)).times(&coefficient);
        }
        sign = Rat::from(if words.last()?.has(Sense::Minus) {
            -1
        } else {
            1
        });
    }
    Some(sum)
}
