//! Equations in a new unknown whose roots are simple functions of those of a general equation.

use super::equality::Equality;
use super::point::SamplePoint;
use super::samples::Samples;
use super::statements::FullStatement;
use super::template::Template;
use super::world::{Meaning, World};
use crate::math::Residue;
use crate::source::Span;

/// The least number of roots that it takes, its name, and its value.
type RootFunction = (usize, &'static str, fn(&[Residue]) -> Residue);

const FUNCTIONS: [RootFunction; 8] = [
    (2, "the square of a root", |r| r[0] * r[0]),
    (2, "the sum of two roots", |r| r[0] + r[1]),
    (2, "the product of two roots", |r| r[0] * r[1]),
    (2, "the squared difference of two roots", |r| {
        (r[0] - r[1]) * (r[0] - r[1])
    }),
    (4, "αβ + γδ in the roots", |r| r[0] * r[1] + r[2] * r[3]),
    (4, "-(αβ + γδ) in the roots", |r| {
        -(r[0] * r[1] + r[2] * r[3])
    }),
    (4, "(α + β)(γ + δ) in the roots", |r| {
        (r[0] + r[1]) * (r[2] + r[3])
    }),
    (4, "(α + β - γ - δ)² in the roots", |r| {
        (r[0] + r[1] - r[2] - r[3]) * (r[0] + r[1] - r[2] - r[3])
    }),
];

/// The general equation, and the function of its roots that satisfies the claim.
type Resolvent = (Span, &'static str);

/// Tries the latest general equation, and one that the very next statement names.
pub fn proof(world: &World, claim: &Equality, ahead: &[FullStatement]) -> Option<Resolvent> {
    if claim.open || !claim.right.is_zero() {
        return None;
    }
    let named = || Template::of(ahead.get(1)?.links.first()?)?.as_given(world);
    in_world(world, claim).or_else(|| in_world(&named()?, claim))
}

fn in_world(world: &World, claim: &Equality) -> Option<Resolvent> {
    let base = world.base.as_ref().filter(|base| !base.open)?;
    let mut others = claim.names();
    others.retain(|&name| !matches!(world.rule(name), Some(Meaning::Given(..))));
    let [unknown] = others[..] else {
        return None;
    };
    let mut samples = Samples::of(world);
    let (_, name, _) = FUNCTIONS
        .iter()
        .filter(|function| function.0 <= base.degree)
        .find(|function| {
            let satisfies = |point: &mut SamplePoint| {
                let value = function.2(&point.roots(base)?);
                point.pin(unknown, value);
                claim.is_true_at(point)
            };
            samples.everywhere(satisfies) == Some(true)
        })?;
    Some((base.span, name))
}
