//! Polynomials in one unknown with rational coefficients, and their transformations.

use std::ops::{Add, Mul, Neg, Sub};

use super::memo::Memo;
use super::operators::owned_operators;
use super::{Number, Rat};

/// Coefficients in ascending order of power. The last is never zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly(Vec<Rat>);

impl Poly {
    /// From coefficients in ascending order of power.
    pub fn new(mut coefficients: Vec<Rat>) -> Poly {
        while coefficients.last().is_some_and(Rat::is_zero) {
            coefficients.pop();
        }
        Poly(coefficients)
    }

    /// From coefficients in ascending order of power.
    pub fn from_integers(coefficients: &[i64]) -> Poly {
        coefficients.iter().copied().map(Rat::from).collect()
    }

    pub fn constant(value: Rat) -> Poly {
        Poly::new(vec![value])
    }

    pub fn x() -> Poly {
        Poly::from_integers(&[0, 1])
    }

    /// In ascending order of power. Empty for the zero polynomial.
    pub fn coefficients(&self) -> &[Rat] {
        &self.0
    }

    /// The coefficients from the highest power down, as a tableau sets them out.
    pub fn descending(&self) -> Vec<Rat> {
        self.0.iter().rev().cloned().collect()
    }

    pub fn from_descending(row: &[Rat]) -> Poly {
        row.iter().rev().cloned().collect()
    }

    pub fn coefficient(&self, power: usize) -> Rat {
        self.0.get(power).cloned().unwrap_or_default()
    }

    /// 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn leading(&self) -> Rat {
        self.coefficient(self.degree())
    }

    pub fn at(&self, x: &Rat) -> Rat {
        self.0
            .iter()
            .rfold(Rat::zero(), |sum: Rat, c: &Rat| sum * x + c)
    }

    pub fn at_number(&self, x: &Number) -> Number {
        self.0
            .iter()
            .rfold(Number::default(), |sum: Number, c: &Rat| {
                sum * x + Number::from(c.clone())
            })
    }

    pub fn times(&self, factor: &Rat) -> Poly {
        self.0.iter().map(|c: &Rat| c * factor).collect()
    }

    /// The caller must bound the degree of the result.
    pub fn pow(&self, exponent: u32) -> Poly {
        match exponent {
            0 => Poly::constant(Rat::one()),
            1 => self.clone(),
            _ if matches!(&self.0[..], [zero, one] if zero.is_zero() && one.is_one()) => (0
                ..=exponent)
                .map(|power: u32| Rat::from(i64::from(power == exponent)))
                .collect(),
            _ => {
                let half = self.pow(exponent / 2);
                if exponent % 2 == 1 {
                    &half * &half * self
                } else {
                    &half * &half
                }
            }
        }
    }

    pub fn derivative(&self) -> Poly {
        self.0
            .iter()
            .zip(0_i64..)
            .skip(1)
            .map(|(c, power)| c * Rat::from(power))
            .collect()
    }

    /// p(x + h), by Horner's scheme: the roots are diminished by `h`.
    pub fn shifted(&self, h: &Rat) -> Poly {
        let mut row = self.0.clone();
        if h.is_zero() {
            return Poly(row);
        }
        for settled in 0..self.degree() {
            for k in (settled..self.degree()).rev() {
                row[k] = &row[k] + &row[k + 1] * h;
            }
        }
        Poly(row)
    }

    /// p(kx): the roots are divided by `k`.
    pub fn scaled(&self, k: &Rat) -> Poly {
        let powers = std::iter::successors(Some(Rat::one()), |power: &Rat| Some(power * k));
        self.0
            .iter()
            .zip(powers)
            .map(|(c, power)| c * power)
            .collect()
    }

    /// xⁿ p(1/x): the roots are the reciprocals.
    pub fn reversed(&self) -> Poly {
        self.0.iter().rev().cloned().collect()
    }

    /// p(-x): the roots change sign.
    pub fn negated(&self) -> Poly {
        self.scaled(&Rat::from(-1))
    }

    /// denⁿ p(num / den), where n is the degree.
    pub fn substituted(&self, num: &Poly, den: &Poly) -> Poly {
        if let ([by, factor], [one]) = (num.coefficients(), den.coefficients())
            && one.is_one()
        {
            return self.shifted(by).scaled(factor);
        }
        let mut sum = Poly::constant(self.leading());
        let mut power = Poly::constant(Rat::one());
        for c in self.0.iter().rev().skip(1) {
            power = power * den;
            sum = sum * num + power.times(c);
        }
        sum
    }

    /// Graeffe's step: q(x²) = (-1)ⁿ p(x) p(-x), whose roots are the squares.
    pub fn root_squares(&self) -> Poly {
        let even: Poly = (self * self.negated()).0.into_iter().step_by(2).collect();
        if self.degree() % 2 == 1 { -even } else { even }
    }

    /// The length of the longest coefficient.
    pub fn bits(&self) -> u64 {
        self.0.iter().map(Rat::bits).max().unwrap_or(0)
    }

    /// The terms of degree less than `terms`.
    pub fn truncated(&self, terms: usize) -> Poly {
        self.0.iter().take(terms).cloned().collect()
    }

    /// The changes of sign in the coefficients, as in Descartes' rule.
    pub fn variations(&self) -> usize {
        Poly::sign_changes(self.0.iter().map(Rat::signum))
    }

    /// The changes in a row of signs, zeros being passed over.
    pub fn sign_changes(signs: impl IntoIterator<Item = i32>) -> usize {
        let mut runs: Vec<i32> = signs
            .into_iter()
            .map(i32::signum)
            .filter(|sign: &i32| *sign != 0)
            .collect();
        runs.dedup();
        runs.len().saturating_sub(1)
    }

    /// The first coefficients of `self / den` in ascending powers. `None` if `den(0)` is zero.
    pub fn series_over(&self, den: &Poly, terms: usize) -> Option<Vec<Rat>> {
        thread_local!(static SERIES: Memo<(Poly, Poly, usize), Option<Vec<Rat>>> = Memo::new(64));
        let key = (self.clone(), den.clone(), terms);
        SERIES.with(|series| series.get(key, || self.new_series(den, terms)))
    }

    fn new_series(&self, den: &Poly, terms: usize) -> Option<Vec<Rat>> {
        // With x = ct, where c opens the primitive denominator, the work is in whole numbers.
        let whole = den.primitive();
        let c = whole.coefficient(0);
        let inverse = c.recip()?;
        let (above, below) = (self.scaled(&c), whole.scaled(&c).times(&inverse));
        let mut series: Vec<Rat> = Vec::with_capacity(terms);
        for k in 0..terms {
            let products = below.0.iter().skip(1).zip(series.iter().rev());
            series.push(products.fold(above.coefficient(k), |rest: Rat, (d, s)| rest - d * s));
        }
        let units = std::iter::successors(den.coefficient(0).recip(), |unit| Some(unit * &inverse));
        Some(
            series
                .iter()
                .zip(units)
                .map(|(term, unit)| term * unit)
                .collect(),
        )
    }

    /// As plain text: `x^3 - 2x - 5`.
    pub fn show(&self, unknown: &str) -> String {
        self.written(
            |size: &Rat, power: usize| {
                let figure = match size.exact_decimal() {
                    Some(decimal) => decimal,
                    None if power == 0 => size.to_string(),
                    None => format!("({size})"),
                };
                (figure, format!("^{power}"))
            },
            unknown,
        )
    }

    /// As LaTeX: `x^{3} - 2x - 5`.
    pub fn latex(&self, unknown: &str) -> String {
        self.written(
            |size: &Rat, power: usize| {
                let figure = size
                    .exact_decimal()
                    .unwrap_or_else(|| format!("\\frac{{{}}}{{{}}}", size.numer(), size.denom()));
                (figure, format!("^{{{power}}}"))
            },
            unknown,
        )
    }

    /// `style` writes the size of a coefficient, and the exponent of its term.
    fn written(&self, style: impl Fn(&Rat, usize) -> (String, String), unknown: &str) -> String {
        if self.is_zero() {
            return "0".to_owned();
        }
        let mut text = String::new();
        for (power, c) in self
            .0
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, c)| !c.is_zero())
        {
            text += match (text.is_empty(), c.is_negative()) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let (figure, exponent) = style(&c.abs(), power);
            if power == 0 || !c.abs().is_one() {
                text += &figure;
            }
            if power > 0 {
                text += unknown;
            }
            if power > 1 {
                text += &exponent;
            }
        }
        text
    }

    fn termwise(&self, other: &Poly, operation: impl Fn(Rat, Rat) -> Rat) -> Poly {
        (0..self.0.len().max(other.0.len()))
            .map(|k: usize| operation(self.coefficient(k), other.coefficient(k)))
            .collect()
    }
}

impl FromIterator<Rat> for Poly {
    fn from_iter<I: IntoIterator<Item = Rat>>(ascending: I) -> Poly {
        Poly::new(ascending.into_iter().collect())
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        self.termwise(other, Rat::add)
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        self.termwise(other, Rat::sub)
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        match (self.coefficients(), other.coefficients()) {
            ([factor], _) => return other.times(factor),
            (_, [factor]) => return self.times(factor),
            _ => {}
        }
        let mut product: Vec<Rat> = Vec::new();
        product.resize_with(self.0.len() + other.degree(), Rat::zero);
        for (power, a) in self.0.iter().enumerate().filter(|(_, a)| !a.is_zero()) {
            for (sum, b) in product.iter_mut().skip(power).zip(&other.0) {
                *sum = &*sum + a * b;
            }
        }
        Poly::new(product)
    }
}

impl Neg for &Poly {
    type Output = Poly;
    fn neg(self) -> Poly {
        self.0.iter().map(|c: &Rat| -c).collect()
    }
}

owned_operators!(Poly);
