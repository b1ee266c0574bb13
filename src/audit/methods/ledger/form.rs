//! The letters of a general equation, such as the p and q of x³ + px + q = 0, in a worked example.

use crate::math::{Poly, Rat};
use crate::notation::{Expr, Kind, Name, Ratio, Scope};

/// What a formula is as a general equation. It is worked out once, when it is first asked for.
#[derive(Clone, Debug)]
pub struct GeneralForm {
    /// Whether each power has a term.
    terms: Vec<bool>,
    monic: bool,
    /// Each letter that is a coefficient by itself: its power, and its value for a coefficient of 1.
    letters: Vec<(Name, usize, Rat)>,
}

impl GeneralForm {
    pub fn of(general: &Expr) -> Option<GeneralForm> {
        let Kind::Sum(terms) = &general.kind else {
            return None;
        };
        let first = &terms.first()?.expr;
        let unknown = *first.names().last()?;
        let with = |name: Name, value: i64, others: i64| {
            let letter = |letter: Name, _: Option<&Expr>| {
                Some(Rat::from(if letter == name { value } else { others }).into())
            };
            Ratio::of(
                general,
                unknown,
                &Scope {
                    letter: &letter,
                    ..Scope::EMPTY
                },
            )?
            .polynomial()
        };
        let (one, other) = (with(unknown, 0, 7)?, with(unknown, 0, 3)?);
        let place = |name: Name| -> Option<(Name, usize, Rat)> {
            let own = &with(name, 1, 0)? - &with(name, 0, 0)?;
            let alone = &with(name, 3, 2)? - &with(name, 1, 2)? == own.times(&Rat::from(2))
                && own.coefficients().iter().filter(|c| !c.is_zero()).count() == 1;
            Some((name, own.degree(), own.leading().recip().filter(|_| alone)?))
        };
        let has_term = |power: usize| {
            !(one.coefficient(power).is_zero() && other.coefficient(power).is_zero())
        };
        (one.degree() == other.degree()).then(|| GeneralForm {
            terms: (0..=one.degree()).map(has_term).collect(),
            monic: matches!(first.kind, Kind::Power(..)),
            letters: general
                .names()
                .into_iter()
                .filter(|name| *name != unknown)
                .filter_map(place)
                .collect(),
        })
    }

    /// What the letter stands for in an equation of this form.
    pub fn coefficient(&self, poly: &Poly, name: Name) -> Option<Rat> {
        let (_, power, unit) = self.letters.iter().find(|letter| letter.0 == name)?;
        let coefficient = match self.monic {
            true => poly.monic().coefficient(*power),
            false => poly.coefficient(*power),
        };
        Some(&coefficient * unit)
    }

    /// A form that lacks a term is not the form of an equation that has it.
    pub fn fits(&self, poly: &Poly) -> bool {
        let mut pairs = self.terms.iter().zip(poly.coefficients());
        self.terms.len() == poly.degree() + 1
            && pairs.all(|(has, coefficient)| *has || coefficient.is_zero())
    }
}
