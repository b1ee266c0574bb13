//! The values that the letters of Cardan's rule may have.

use super::METHOD;
use crate::audit::methods::engines::radicals::{
    QuantityRule, either_sign, has_resolvent, is_free, subjects,
};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::thresholds::RECENT;
use crate::audit::methods::view::StatementView;
use crate::math::{BITS, Number, Poly, Rat, Real};
use crate::methods::cardano::Reduced;
use crate::notation::Name;

/// Marks that no text has for letters. Each stands for a first member such as `u³` or `cos 3φ`,
/// while the rest of the chain is judged like that of any letter.
pub const CUBE: char = '∛';
pub const SQUARE: char = '□';
pub const COSINE: char = '∿';
pub const ANGLE: char = '∠';

/// A number of fewer figures may be a cube root or a radius by chance.
const CHANCE_FIGURES: usize = 3;

pub fn values(view: &StatementView, name: Name) -> Vec<Offer> {
    let cubics = subjects(view, 3, METHOD);
    let is_long = || {
        view.chain
            .members
            .iter()
            .any(|member| member.figures() >= CHANCE_FIGURES)
    };
    let is_begun = || has_resolvent(view, RECENT);
    let has = |letter: char| view.ledger.named(Name::of(letter)).is_some();
    let free = |letters: &str| is_free(view, name, letters);
    let (doing, quantity): (&str, QuantityRule) = match name.letter {
        _ if cubics.is_empty() => return Vec::new(),
        CUBE => ("Cardan's rule for", |poly, _| {
            Some(either_sign(cubes(poly)?))
        }),
        SQUARE => ("the trigonometric solution of", |poly, _| {
            Some(radii(poly)?.iter().map(|radius| radius * radius).collect())
        }),
        COSINE => ("the trigonometric solution of", cosines),
        ANGLE => ("the trigonometric solution of", angles),
        _ if free("pqGHfg") || (free("r") && has('q') && !has('p')) => {
            ("removing the second term of", coefficients)
        }
        _ if free("RDΔ") => ("the discriminant of", discriminants),
        _ if free("uv") || (free("ABUVmnrkyzαβλρ") && (is_long() || is_begun())) => {
            ("Cardan's rule for", parts)
        }
        _ => return Vec::new(),
    };
    cubics
        .iter()
        .flat_map(|cubic| cubic.offers(doing, |poly: &Poly| quantity(poly, name.letter)))
        .collect()
}

/// As in y³ + py + q, or z³ + 3Hz + G where z is y times the first coefficient.
pub fn coefficient(poly: &Poly, letter: char) -> Option<Rat> {
    let cubic = Reduced::of(poly)?;
    match letter {
        'p' => Some(cubic.p),
        'q' => Some(cubic.q),
        'R' => Some(cubic.radicand()),
        'H' => Some(cubic.p * poly.leading().pow(2) * Rat::new(1, 3)),
        'G' => Some(cubic.q * poly.leading().pow(3)),
        _ => None,
    }
}

/// The cubic may also be written y³ + qy + r, or y³ = fy + g.
fn coefficients(poly: &Poly, letter: char) -> Option<Vec<Number>> {
    let meanings = match letter {
        'q' => vec!['q', 'p'],
        'f' => vec!['p'],
        'g' | 'r' => vec!['q'],
        _ => vec![letter],
    };
    Some(either_sign(meanings.into_iter().filter_map(|usual| {
        coefficient(poly, usual).map(Number::from)
    })))
}

/// q²/4 + p³/27, and the multiples of it that go by the name of discriminant.
fn discriminants(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let (cubic, scale) = (Reduced::of(poly)?, poly.leading().pow(4));
    let fourfold = cubic.radicand() * Rat::from(4) * &scale;
    let all = [
        cubic.radicand(),
        cubic.discriminant(),
        cubic.discriminant() * scale,
        fourfold,
    ];
    Some(either_sign(all.map(Number::from)))
}

/// u³ and v³, real or not.
fn cubes(poly: &Poly) -> Option<[Number; 2]> {
    let cubic = Reduced::of(poly)?;
    let radical = Number::from(cubic.radicand()).nth_root(2)?;
    let half = Number::from(cubic.q * Rat::new(-1, 2));
    Some([&half + &radical, &half - &radical])
}

/// The cubes and their roots, for authors give a letter to either; and the radii.
fn parts(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let cubes = cubes(poly)?;
    let roots: Vec<Number> = cubes.iter().filter_map(|cube| cube.nth_root(3)).collect();
    Some(either_sign(
        roots
            .into_iter()
            .chain(cubes)
            .chain(radii(poly).unwrap_or_default()),
    ))
}

/// The r of y = r cos φ, that of y = 2r cos φ, and the modulus of u³.
fn radii(poly: &Poly) -> Option<Vec<Number>> {
    let radius = Reduced::of(poly)?.radius(BITS)?;
    let half = &radius * Real::from(Rat::new(1, 2));
    Some(
        [radius, &half * &half * &half, half]
            .map(Number::from)
            .into(),
    )
}

/// With sines for cosines the values are the same but for sign.
fn cosines(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let cubic = Reduced::of(poly)?;
    let mut all = vec![cubic.cosine(BITS)?];
    all.extend(cubic.angles()?.iter().filter_map(Real::cos));
    Some(either_sign(all.into_iter().map(Number::from)))
}

/// The triple angle, its supplement or its complement, and the thirds of each.
fn angles(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let triple = Reduced::of(poly)?.cosine(BITS)?.acos()?;
    let mut all: Vec<Real> = Vec::new();
    for whole in [
        Real::from(180) - &triple,
        (Real::from(90) - &triple).abs(),
        triple,
    ] {
        let third = &whole * Real::from(Rat::new(1, 3));
        all.extend([
            &third + Real::from(120),
            &third + Real::from(240),
            Real::from(120) - &third,
            third,
            whole,
        ]);
    }
    Some(all.into_iter().map(Number::from).collect())
}
