//! A formula of the working, in LaTeX.

use crate::math::{Poly, Rat};
use crate::methods::solve::Math;

pub fn latex(math: &Math) -> String {
    match math {
        Math::Letters(letters) => letters
            .replace('τ', "\\tau")
            .replace('φ', "\\varphi")
            .replace('≈', "\\approx")
            .replace('×', "\\times")
            .replace('±', "\\pm")
            .replace("cos", "\\cos")
            .replace('Δ', "\\Delta"),
        Math::Words(words) => format!("\\text{{{words}}}"),
        Math::Indexed(letter, index) => format!("{letter}_{{{index}}}"),
        Math::Exact(value) => number(value),
        Math::Rounded(value, places) => value.rounded(*places),
        Math::Infinity(sign) => format!("{}\\infty", if *sign < 0 { '-' } else { '+' }),
        Math::Sign(0) => "0".to_owned(),
        Math::Sign(sign) => if *sign < 0 { "-" } else { "+" }.to_owned(),
        Math::Poly(poly, unknown) => poly.latex(unknown),
        Math::RoundedPoly(poly, unknown, places) => {
            let rounded = poly.coefficients().iter().map(|c| c.to_places(*places));
            rounded.collect::<Poly>().latex(unknown)
        }
        Math::Series(terms, unknown) => ascending(terms, unknown) + " + \\dots",
        Math::Ascending(poly, unknown) => ascending(poly.coefficients(), unknown),
        Math::Over(above, below) => format!("\\frac{{{}}}{{{}}}", latex(above), latex(below)),
        Math::OverSurd(value, radicand) => over_surd(value, radicand),
        Math::Radical(2, radicand) => format!("\\sqrt{{{}}}", latex(radicand)),
        Math::Radical(order, radicand) => format!("\\sqrt[{order}]{{{}}}", latex(radicand)),
        Math::Degrees(angle) => format!("{}^\\circ", latex(angle)),
        Math::Joined(pieces) => pieces.iter().map(latex).collect(),
        Math::Equal(members) => members
            .iter()
            .map(latex)
            .collect::<Vec<String>>()
            .join(" = "),
    }
}

pub fn number(value: &Rat) -> String {
    value.exact_decimal().unwrap_or_else(|| fraction(value, ""))
}

/// `factor` follows the denominator.
fn fraction(value: &Rat, factor: &str) -> String {
    let sign = if value.is_negative() { "-" } else { "" };
    let below = if value.is_integer() {
        String::new()
    } else {
        value.denom().to_string()
    };
    format!("{sign}\\frac{{{}}}{{{below}{factor}}}", value.numer().abs())
}

fn over_surd(value: &Rat, radicand: &Rat) -> String {
    if value.is_zero() || radicand.is_one() {
        return number(value);
    }
    fraction(value, &format!("\\sqrt{{{radicand}}}"))
}

fn ascending(coefficients: &[Rat], unknown: &str) -> String {
    let mut text = String::new();
    for (power, c) in (0..).zip(coefficients).filter(|(_, c)| !c.is_zero()) {
        text += match (text.is_empty(), c.is_negative()) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &Poly::x().pow(power).times(&c.abs()).latex(unknown);
    }
    text
}
