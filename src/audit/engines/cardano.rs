//! Cardan's rule: the removal of the second term, the quadratic for the cubes, their roots, and the
//! angles of the irreducible case.

use super::quantities::{
    Quantity, Subject, either_sign, in_powers, is_free, printed, stretched, subjects,
};
use super::{Engine, IDLE};
use crate::audit::case::{Case, Ruling, Standing};
use crate::audit::chain;
use crate::audit::figure::Closeness;
use crate::audit::finding::Verdict;
use crate::audit::ledger::{Entry, Named};
use crate::audit::moves::{Candidate, Wanted};
use crate::audit::offers::Offer;
use crate::audit::thresholds::{CLOSE_UNITS, EXACT, RECENT};
use crate::audit::tracked::Tracked;
use crate::math::{BITS, Number, Poly, Rat, Real};
use crate::methods::cardano::{self, Reduced};
use crate::notation::{Chain, Expr, Function, Kind, Name, Scope, Value};
use crate::source::Span;

pub const ENGINE: Engine = Engine {
    polynomials,
    values,
    ..IDLE
};

/// The kind of an equation whose roots lead to those of a cubic or a quartic.
pub const RESOLVENT: &str = "resolvent";

const METHOD: &str = "cardano";

/// Marks that no text has for letters. Each stands for a first member such as `u³` or `cos 3φ`,
/// while the rest of the chain is judged like that of any letter.
const CUBE: char = '∛';
const SQUARE: char = '□';
const COSINE: char = '∿';
const ANGLE: char = '∠';

/// A number of fewer figures may be a cube root or a radius by chance.
const CHANCE_FIGURES: usize = 3;

/// Judges the value of something that is not a plain letter: u³, r², cos 3φ, an angle, 4p³ + 27q².
pub fn judge(case: &Case) -> Option<Ruling> {
    let cubics: Vec<Subject> = subjects(case, 3, METHOD);
    let [first, .., last] = case.chain.members.as_slice() else {
        return None;
    };
    if cubics.is_empty()
        || last.is_zero()
        || last
            .names()
            .iter()
            .any(|name| !case.ledger.is_constant(*name))
    {
        return None;
    }
    if let Some(ruling) = cubics.iter().find_map(|cubic| cubic.confirms(coefficient)) {
        return Some(ruling);
    }
    let [name] = first.names()[..] else {
        return None;
    };
    if case.ledger.value(name).is_some()
        || cubics.iter().any(|cubic| cubic.equation.unknown == name)
    {
        return None;
    }
    let mark: char = mark(first, last)?;
    if let Kind::Degrees(angle) = &last.kind
        && let Some(numeral) = angle.numeral()
        && let parts @ 2.. = last
            .span
            .of(case.source())
            .split(|c: char| !c.is_ascii_digit())
            .filter(|run| !run.is_empty())
            .count()
        && numeral.places == 0
        && mark == ANGLE
    {
        return sexagesimal(case, first.name(), numeral.value.clone(), parts);
    }
    let mut marked: Chain = case.chain.clone();
    marked.members.first_mut()?.kind = Kind::Symbol(Name::of(mark), None);
    let mut ruling: Ruling = chain::judge(&Case {
        chain: &marked,
        ..*case
    });
    let finding = ruling
        .finding
        .as_mut()
        .filter(|finding| finding.method == Some(METHOD))?;
    // The last figures of an angle depend on the author's tables.
    if mark == ANGLE && finding.verdict == Verdict::Differs {
        return None;
    }
    if let Some(headline) = &mut finding.headline {
        *headline = headline.replace(mark, first.span.of(case.source()));
    }
    ruling.entries.retain_mut(|entry: &mut Entry| match entry {
        Entry::Value(named) => first.name().map(|name| named.name = name).is_some(),
        _ => true,
    });
    Some(ruling)
}

/// Confirms an angle in degrees and minutes, or with seconds too, to the last of its parts.
fn sexagesimal(case: &Case, name: Option<Name>, printed: Rat, parts: usize) -> Option<Ruling> {
    let unit: Rat = Rat::new(1, if parts > 2 { 3600 } else { 60 });
    let error = |offer: &Offer| Some((offer.value.right.finite()?.re.middle() - &printed).abs());
    let offer: Offer = values(case, Name::of(ANGLE))
        .into_iter()
        .min_by_key(error)?;
    let closeness: Closeness = match error(&offer)?.over(&unit)? {
        units if units <= Rat::one() => Closeness::Agrees,
        units if units <= Rat::from(i64::from(CLOSE_UNITS)) => Closeness::Close,
        _ => return None,
    };
    let computed: String = format!("{}°", offer.value.right);
    let mut ruling: Ruling = Ruling::follows(
        case.span(),
        offer.step,
        computed,
        closeness,
        Standing::Clear,
        EXACT,
    );
    let value: Tracked<Value> = Tracked {
        rounded: Some(printed.into()),
        ..Tracked::plain(offer.value.right)
    };
    let span: Span = case.span();
    ruling
        .entries
        .extend(name.map(|name| Entry::Value(Named { name, value, span })));
    Some(ruling)
}

fn mark(first: &Expr, last: &Expr) -> Option<char> {
    match &first.kind {
        Kind::Function(Function::Cos | Function::Sin, _) => Some(COSINE),
        Kind::Power(base, exponent) if base.name().is_some() => {
            match Scope::EMPTY.rational(exponent)?.to_i64()? {
                2 => Some(SQUARE),
                3 => Some(CUBE),
                _ => None,
            }
        }
        _ => last
            .any(&|kind| matches!(kind, Kind::Degrees(_)))
            .then_some(ANGLE),
    }
}

fn polynomials(case: &Case, wanted: &Wanted) -> Vec<Candidate> {
    let is_resolvent: bool = wanted.terms == 3 && matches!(wanted.degree, 2 | 6);
    let is_reduced: bool = matches!(wanted.degree, 3 | 4) && wanted.terms <= wanted.degree;
    let Some(printed) = (wanted.is_equation && (is_resolvent || is_reduced))
        .then(|| printed(case, wanted))
        .flatten()
    else {
        return Vec::new();
    };
    let mut sources: Vec<Subject> =
        subjects(case, if is_reduced { wanted.degree } else { 3 }, METHOD);
    sources.retain(|source| source.equation.unknown != wanted.unknown);
    let mut found: Vec<Candidate> = Vec::new();
    for source in &sources {
        let poly: &Poly = &source.equation.poly.right;
        if is_reduced && (cardano::centre(poly).is_zero() || !cardano::centre(&printed).is_zero()) {
            continue;
        }
        for by in stretches(poly) {
            let candidate: Option<Candidate> = if is_reduced {
                let form = |poly: &Poly| stretched(&cardano::depressed(poly), &by);
                source.candidate(
                    wanted,
                    ("substitution", "removing the second term of"),
                    form,
                )
            } else {
                source.candidate(wanted, (RESOLVENT, "Cardan's rule for"), |poly: &Poly| {
                    let quadratic: Poly = stretched(&Reduced::of(poly)?.resolvent(), &by.pow(3))?;
                    Some(in_powers(&quadratic, wanted.degree as u32 / 2))
                })
            };
            let is_new = |new: &Candidate| found.iter().all(|old| old.poly.right != new.poly.right);
            found.extend(candidate.filter(is_new));
        }
    }
    // Some authors take the roots with the opposite sign, as in y = u - v.
    let is_printed = |poly: &Poly| poly.monic() == printed.monic();
    for found in &mut found {
        if let Some(opposite) = found.poly.map(|poly| stretched(poly, &Rat::from(-1)))
            && is_printed(&opposite.right)
        {
            found.poly = opposite;
        }
    }
    found
}

/// What authors multiply the roots by, to avoid fractions.
fn stretches(poly: &Poly) -> [Rat; 4] {
    let (degree, leading): (Rat, Rat) = (Rat::from(poly.degree() as i64), poly.leading());
    [Rat::one(), &degree * &leading, degree, leading]
}

fn values(case: &Case, name: Name) -> Vec<Offer> {
    let cubics: Vec<Subject> = subjects(case, 3, METHOD);
    let is_long = || {
        case.chain
            .members
            .iter()
            .any(|member| member.figures() >= CHANCE_FIGURES)
    };
    let is_begun = || {
        case.ledger
            .recent(RECENT)
            .any(|(_, equation)| equation.kind == RESOLVENT)
    };
    let free = |letters: &str| is_free(case, name, letters);
    let (doing, quantity): (&str, Quantity) = match name.letter {
        _ if cubics.is_empty() => return Vec::new(),
        CUBE => ("Cardan's rule for", |poly, _| {
            Some(either_sign(cubes(poly)?))
        }),
        SQUARE => ("the trigonometric solution of", |poly, _| {
            Some(radii(poly)?.iter().map(|radius| radius * radius).collect())
        }),
        COSINE => ("the trigonometric solution of", cosines),
        ANGLE => ("the trigonometric solution of", angles),
        _ if free("pqGH") => ("removing the second term of", coefficients),
        _ if free("fg")
            || (free("r")
                && case.ledger.named(Name::of('q')).is_some()
                && case.ledger.named(Name::of('p')).is_none()) =>
        {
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
fn coefficient(poly: &Poly, letter: char) -> Option<Rat> {
    let cubic: Reduced = Reduced::of(poly)?;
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
    let meanings: Vec<char> = match letter {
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
    let (cubic, scale): (Reduced, Rat) = (Reduced::of(poly)?, poly.leading().pow(4));
    let fourfold: Rat = cubic.radicand() * Rat::from(4) * &scale;
    let all: [Rat; 4] = [
        cubic.radicand(),
        cubic.discriminant(),
        cubic.discriminant() * scale,
        fourfold,
    ];
    Some(either_sign(all.map(Number::from)))
}

/// u³ and v³, real or not.
fn cubes(poly: &Poly) -> Option<[Number; 2]> {
    let cubic: Reduced = Reduced::of(poly)?;
    let radical: Number = Number::from(cubic.radicand()).nth_root(2)?;
    let half: Number = Number::from(cubic.q * Rat::new(-1, 2));
    Some([&half + &radical, &half - &radical])
}

/// The cubes and their roots, for authors give a letter to either; and the radii.
fn parts(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let cubes: [Number; 2] = cubes(poly)?;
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
    let radius: Real = Reduced::of(poly)?.radius(BITS)?;
    let half: Real = &radius * Real::from(Rat::new(1, 2));
    Some(
        [radius, &half * &half * &half, half]
            .map(Number::from)
            .into(),
    )
}

/// With sines for cosines the values are the same but for sign.
fn cosines(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let cubic: Reduced = Reduced::of(poly)?;
    let mut all: Vec<Real> = vec![cubic.cosine(BITS)?];
    all.extend(cubic.angles()?.iter().filter_map(Real::cos));
    Some(either_sign(all.into_iter().map(Number::from)))
}

/// The triple angle, its supplement or its complement, and the thirds of each.
fn angles(poly: &Poly, _: char) -> Option<Vec<Number>> {
    let triple: Real = Reduced::of(poly)?.cosine(BITS)?.acos()?;
    let mut all: Vec<Real> = Vec::new();
    for whole in [
        Real::from(180) - &triple,
        (Real::from(90) - &triple).abs(),
        triple,
    ] {
        let third: Real = &whole * Real::from(Rat::new(1, 3));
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
