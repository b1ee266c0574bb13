//! A printed polynomial against a computed one, up to a constant factor.
//!
//! Floating point only picks the factor and the pairing of terms. Each term is then compared exactly.

use super::figure::{self, Closeness};
use crate::math::{Poly, Rat};
use crate::notation::{Monomial, Slip, SlipKind, Terms};

/// Which constant factors leave a polynomial the same claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scaling {
    Any,
    Positive,
    None,
}

#[derive(Clone, Debug)]
pub struct Fit {
    pub scale: Rat,
    /// That of the worst term.
    pub closeness: Closeness,
    /// The digits that agree.
    pub digits: f64,
    /// The power that each printed term stands for.
    pub powers: Vec<usize>,
    /// The printed terms whose coefficients are wrong.
    pub wrong: Vec<usize>,
    /// The powers that should have been printed and were not.
    pub missing: Vec<usize>,
}

/// What a sign, or a term with no figures, is worth.
const SIGN_DIGITS: f64 = 0.3;

impl Fit {
    /// `None` if too little agrees for the two to have anything to do with each other.
    pub fn of(printed: &Terms, computed: &Poly, scaling: Scaling) -> Option<Fit> {
        let guide: Vec<f64> = computed.coefficients().iter().map(Rat::to_f64).collect();
        let own: Vec<usize> = printed.terms.iter().map(|term| term.power).collect();
        let distinct = own
            .iter()
            .enumerate()
            .all(|(at, power)| !own[..at].contains(power));
        let realigned = realigned(printed, &own, computed);
        let pairings = distinct.then_some(own).into_iter().chain(realigned);
        pairings
            .filter_map(|powers| Fit::paired(printed, computed, &guide, powers, scaling))
            .max_by(|a, b| a.digits.total_cmp(&b.digits))
    }

    /// What the printed term should be, on the side of the equation where it stands.
    pub fn due(&self, printed: &Terms, computed: &Poly, at: usize) -> Rat {
        let value = &computed.coefficient(self.powers[at]) * &self.scale;
        if printed.terms[at].transposed {
            -value
        } else {
            value
        }
    }

    /// Each thing that is wrong, as a headline and the slips that would explain it.
    pub fn faults(
        &self,
        printed: &Terms,
        computed: &Poly,
        unknown: &str,
        source: &str,
        point: &str,
    ) -> Vec<(String, Vec<Slip>)> {
        let term_name = |power: usize| match power {
            0 => "the constant term".to_owned(),
            1 => format!("the coefficient of {unknown}"),
            _ => format!("the coefficient of {unknown}^{power}"),
        };
        let mut faults: Vec<(String, Vec<Slip>)> = Vec::new();
        for (at, term) in printed.terms.iter().enumerate() {
            let power = self.powers[at];
            if power != term.power {
                let slip = term.exponent.as_ref().map(|exponent| {
                    Slip::new(SlipKind::Exponent, exponent.span, power.to_string())
                });
                faults.push((
                    format!("{unknown}^{} should be {unknown}^{power}", term.power),
                    slip.into_iter().collect(),
                ));
            }
            if self.wrong.contains(&at) {
                let due = self.due(printed, computed, at).into();
                let slip = figure::mend(&term.figure, &due, source, point);
                let lost_point = slip
                    .as_ref()
                    .is_some_and(|slip| slip.kind == SlipKind::LostPoint);
                let shown = if lost_point {
                    due.rounded(term.figure.numeral().map_or(0, |n| n.digits.len() as u32))
                } else {
                    figure::shown(&term.figure, &due)
                };
                faults.push((
                    format!("{} should be {shown}", term_name(power)),
                    slip.into_iter().collect(),
                ));
            }
        }
        faults.extend(
            self.missing
                .iter()
                .map(|&power| (format!("{} is missing", term_name(power)), Vec::new())),
        );
        faults
    }

    /// The printed polynomial with its faults put right.
    pub fn mended(&self, printed: &Terms, computed: &Poly) -> Poly {
        let mut coefficients = computed.times(&self.scale).coefficients().to_vec();
        for (at, term) in printed.terms.iter().enumerate() {
            let Some(coefficient) = coefficients.get_mut(self.powers[at]) else {
                continue;
            };
            let whole = term.figure.numeral().filter(|numeral| numeral.places == 0);
            let pointed = whole.and_then(|numeral| {
                let fits = |places: &u32| {
                    figure::pointed(numeral, *places, &coefficient.abs().into())
                        != Closeness::Differs
                };
                let places = (1..=numeral.digits.len() as u32).find(fits)?;
                Some(term.value() * Rat::pow10(-(places as i32)))
            });
            let pointed = pointed.filter(|value| value.signum() == coefficient.signum());
            *coefficient = if self.wrong.contains(&at) {
                pointed.unwrap_or_else(|| coefficient.clone())
            } else {
                term.value()
            };
        }
        Poly::new(coefficients)
    }

    fn paired(
        printed: &Terms,
        computed: &Poly,
        guide: &[f64],
        powers: Vec<usize>,
        scaling: Scaling,
    ) -> Option<Fit> {
        let (pivot, scale) = choose_scale(printed, computed, guide, &powers, scaling)?;
        let last = powers.iter().copied().max()?;
        let expected = (0..=if printed.open {
            last
        } else {
            computed.degree()
        })
            .filter(|power| !computed.coefficient(*power).is_zero());
        let missing: Vec<usize> = expected.filter(|power| !powers.contains(power)).collect();
        let mut fit = Fit {
            scale,
            closeness: Closeness::Agrees,
            digits: -(missing.len() as f64),
            powers,
            wrong: Vec::new(),
            missing,
        };
        for (at, term) in printed.terms.iter().enumerate() {
            let due = fit.due(printed, computed, at);
            let closeness: Closeness = figure::compare(&term.figure, &due.clone().into());
            fit.closeness = fit.closeness.max(closeness);
            let worth = term.figure.figures() as f64 + SIGN_DIGITS;
            fit.digits += match closeness {
                Closeness::Agrees => worth,
                Closeness::Close => worth - 1.0,
                Closeness::Differs => shared_digits(term, &due),
            };
            if closeness == Closeness::Differs {
                fit.wrong.push(at);
            }
            if fit.powers[at] != term.power {
                (fit.closeness, fit.digits) = (Closeness::Differs, fit.digits - 1.0);
            }
        }
        if !fit.missing.is_empty() {
            fit.closeness = Closeness::Differs;
        }
        // A factor read off one term makes that term no evidence, unless it just clears fractions.
        let scaled = computed.times(&fit.scale);
        if let Some(pivot) =
            pivot.filter(|_| scaled.primitive().leading().abs() != scaled.leading().abs())
        {
            fit.digits -= printed.terms[pivot].figure.figures().saturating_sub(1) as f64;
        }
        Some(fit)
    }
}

/// The powers of the computed terms in the printed order, if just one printed exponent is not theirs.
fn realigned(printed: &Terms, own: &[usize], computed: &Poly) -> Option<Vec<usize>> {
    let rises = own.windows(2).filter(|pair| pair[0] < pair[1]).count();
    let mut powers: Vec<usize> = (0..=computed.degree())
        .filter(|power| !computed.coefficient(*power).is_zero())
        .collect();
    if printed.open {
        powers.truncate(own.len());
    } else if own.last() == Some(&0) || (own.first() != Some(&0) && 2 * rises < own.len()) {
        powers.reverse();
    }
    let changed = powers
        .iter()
        .zip(own)
        .filter(|pair| pair.0 != pair.1)
        .count();
    (powers.len() == own.len() && own.len() > 2 && changed == 1).then_some(powers)
}

/// The factor under which most digits agree, and the term that it was read from.
fn choose_scale(
    printed: &Terms,
    computed: &Poly,
    guide: &[f64],
    powers: &[usize],
    scaling: Scaling,
) -> Option<(Option<usize>, Rat)> {
    let pair = |(term, power): (&Monomial, &usize)| {
        (Outline::of(term), guide.get(*power).copied().unwrap_or(0.0))
    };
    let pairs: Vec<(Outline, f64)> = printed.terms.iter().zip(powers).map(pair).collect();
    let read_off = pairs
        .iter()
        .enumerate()
        .filter(|_| scaling != Scaling::None)
        .map(|(at, pair)| (Some(at), pair.0.value / pair.1));
    let scales = [(None, 1.0)]
        .into_iter()
        .chain(read_off)
        .filter(|(_, scale)| scale.is_normal() && (scaling == Scaling::Any || *scale > 0.0));
    let mut best: Option<(f64, Option<usize>)> = None;
    for (pivot, scale) in scales {
        let mut score: f64 = 0.0;
        let mut alike = 0;
        for (at, (term, due)) in pairs.iter().enumerate() {
            let likeness = term.likeness(due * scale);
            alike += usize::from(likeness > 0.0);
            score += likeness
                * if pivot == Some(at) {
                    0.9
                } else {
                    1.0 + term.figures as f64
                };
        }
        let enough = alike >= (1 + usize::from(pivot.is_some())).min(pairs.len())
            && 3 * alike >= pairs.len();
        if enough && best.is_none_or(|best| score > best.0) {
            best = Some((score, pivot));
        }
    }
    let pivot = best?.1;
    Some((
        pivot,
        pivot.map_or(Some(Rat::one()), |at| {
            printed.terms[at]
                .value()
                .over(&computed.coefficient(powers[at]))
        })?,
    ))
}

/// A printed coefficient in floating point.
struct Outline {
    value: f64,
    /// How far from it a value may lie and still agree.
    margin: f64,
    figures: usize,
}

impl Outline {
    fn of(term: &Monomial) -> Outline {
        let value = term.value().to_f64();
        let rounding: f64 = match term.figure.places() {
            0 => 0.0,
            places => 4.0 * 10_f64.powi(-(places as i32)),
        };
        Outline {
            value,
            margin: rounding.max(value.abs() * 1e-14),
            figures: term.figure.figures(),
        }
    }

    /// Roughly: 1 if the two agree, less if they share their leading digits or all but a point.
    fn likeness(&self, due: f64) -> f64 {
        if (self.value - due).abs() <= self.margin {
            return 1.0;
        }
        let is_whole = |decades: f64| (decades - decades.round()).abs() < 1e-4;
        if self.figures >= 4 && is_whole((self.value / due).abs().log10()) {
            if self.value * due > 0.0 { 0.7 } else { 0.3 }
        } else {
            0.0
        }
    }
}

/// How many digits of a wrong coefficient are still evidence.
fn shared_digits(term: &Monomial, due: &Rat) -> f64 {
    let figures = term.figure.figures() as f64;
    let Some(numeral) = term.figure.numeral() else {
        return 0.0;
    };
    let printed = numeral.digits.trim_start_matches('0');
    let places = if due.is_integer() {
        numeral.places
    } else {
        numeral.digits.len() as u32 + 2
    };
    let mut computed = due.abs().cut(places);
    computed.retain(|c| c != '.');
    let same = printed
        .bytes()
        .zip(computed.trim_start_matches('0').bytes())
        .filter(|pair| pair.0 == pair.1)
        .count();
    // One digit in ten agrees by chance, and the place of the slip is a free choice.
    (same as f64 - figures / 5.0 - 0.5).max(-1.0)
}
