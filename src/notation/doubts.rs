//! Notation that can be read in two ways, such as `1/2 x`, and notation that only looks like
//! algebra, such as `d/dx`.

use super::commands::{MONEY, PROPORTION};
use super::plain::Plain;
use super::syntax::{Chain, Expr, Kind, Name};
use crate::notation::commands::is_digit;

/// A question that the grammar may meet. It is answered alike throughout one reading.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// `2,000` is two, and not two thousand.
    DecimalComma,
    /// `3·4` is twelve.
    DotMultiplies,
    /// `1.2` is two, as beside `1.2.3`.
    StopMultiplies,
    /// `a + b : c` is the ratio of a sum.
    LooseColon,
    /// `1/2 x` is half of x.
    FractionFirst,
    /// `a ÷ b × c` divides by the product.
    ProductFirst,
    /// `2-1/2` is two and a half.
    HyphenJoins,
    /// `√2a` is the root of the product, or `√ab` is not.
    LongRadical,
    /// `sin a(b + c)` is the sine of the product, and `log 1 : 100` the logarithm of the quotient.
    LongArgument,
    /// The `8^2/3` of plain type is 4.
    LongExponent,
    /// `sin a/2` is half the sine.
    ShortArgument,
    /// `L sin A` and `log sin A` have ten added, as in the tables.
    Tabular,
    /// `g(x)` is a product.
    NoCall,
    /// `6%` is six.
    BarePercent,
    /// `5!` at the end is five.
    Exclamation,
    /// `a + b + c, &c.` is a whole sum, and others like it follow.
    ClosedSum,
    /// `log^3 81` has the base 3.
    RaisedBase,
    /// The `x2` of plain type has a subscript, and not an exponent.
    LoweredFigure,
    /// `2.1(6)` recurs, or `0.1(6)` is a product.
    Period,
}

/// A set of doubts: those that were met, or those answered with yes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Doubts(u32);

impl Doubts {
    pub fn has(self, doubt: Doubt) -> bool {
        self.0 >> doubt as u32 & 1 == 1
    }

    pub fn with(self, doubt: Doubt, yes: bool) -> Doubts {
        Doubts(self.0 | u32::from(yes) << doubt as u32)
    }

    /// These answers with one changed, for each of the doubts `met`.
    pub fn varied(self, met: Doubts) -> impl Iterator<Item = Doubts> {
        (0..u32::BITS)
            .filter(move |bit| met.0 >> bit & 1 == 1)
            .map(move |bit| Doubts(self.0 ^ 1 << bit))
    }

    /// The answers that the look of a statement suggests.
    pub fn likeliest(plain: &Plain) -> Doubts {
        let text = plain.text.as_str();
        let is_value = text.chars().nth(1) == Some('=');
        let halves = text.match_indices('/').any(|(at, _)| {
            let end = text.len() - text[at + 1..].trim_start_matches(is_digit).len();
            text[end..].starts_with(|c: char| c.is_alphabetic() || "(√@".contains(c))
                && plain.touches(at)
                && !plain.touches(end)
        });
        let is_tight_sign = |(at, _): (usize, &str)| {
            let is_hyphen = text[at..].starts_with('-')
                && text[..at].ends_with(is_digit)
                && text[at + 1..].trim_start_matches(is_digit).starts_with('/');
            !is_hyphen && plain.touches(at) && plain.touches(at + 1)
        };
        let is_spaced = || !text.match_indices(['+', '-', '=']).any(is_tight_sign);
        Doubts::default()
            .with(
                Doubt::DotMultiplies,
                plain.dots_multiply || has_dotted_product(text, '·'),
            )
            .with(Doubt::StopMultiplies, has_dotted_product(text, '.'))
            .with(
                Doubt::Tabular,
                text.matches("L@").count() > 1
                    || text.contains("=9.")
                    || (text.contains("L@") && text.contains('°') && text.contains('.')),
            )
            .with(Doubt::LooseColon, true)
            .with(Doubt::RaisedBase, !text.contains("log^2"))
            .with(Doubt::FractionFirst, halves)
            .with(Doubt::HyphenJoins, text.contains('/') && is_spaced())
            .with(Doubt::Exclamation, is_value)
    }
}

/// Whether three numbers stand with this dot between them: `1·2·3`.
fn has_dotted_product(text: &str, dot: char) -> bool {
    text.match_indices(dot).any(|(at, mark)| {
        let after = &text[at + mark.len()..];
        let next = after.trim_start_matches(is_digit).strip_prefix(dot);
        text[..at].ends_with(is_digit) && next.is_some_and(|next| next.starts_with(is_digit))
    })
}

/// Why a statement that parses does not mean what it would in algebra.
pub fn objection(chain: &Chain, plain: &Plain) -> Option<&'static str> {
    let text = plain.text.as_str();
    let members = || chain.members.iter();
    let numerical = || members().filter(|member| member.is_numerical());
    if text.contains('≡') && numerical().count() > usize::from(!chain.continued) {
        return Some("it is a congruence");
    }
    if text.contains('d') && members().any(|member| member.any(&differentiates)) {
        return Some("it holds the sign of differentiation");
    }
    if chain.relations.is_empty() {
        return None;
    }
    if members().any(|member| bracketed(member).is_some_and(|it| it.numeral().is_some())) {
        return Some("a number in brackets may be the label of an equation");
    }
    if members().any(is_residue_symbol) && members().any(is_unit) {
        return Some("a fraction in brackets may be Legendre's symbol");
    }
    let sides = || text.split(['=', '≈', PROPORTION]).zip(members());
    let is_bare = |(side, member): (&str, &Expr)| member.is_numerical() && !side.contains(MONEY);
    if text.contains(MONEY) && !text.contains(PROPORTION) && sides().any(is_bare) {
        return Some("its sides may be in different units");
    }
    None
}

fn bracketed(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        Kind::Group(inner) if inner.span != expr.span => Some(inner),
        _ => None,
    }
}

fn is_residue_symbol(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Product(factors) => factors.iter().all(is_residue_symbol),
        _ => bracketed(expr).is_some_and(|inner| matches!(inner.kind, Kind::Quotient(..))),
    }
}

/// `±1`, or a power of it, but for the plain 1 that fractions often come to.
fn is_unit(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Power(base, _) | Kind::Group(base) => is_unit(base),
        Kind::Sum(terms) => matches!(&terms[..], [term]
            if term.expr.numeral().is_some_and(|numeral| numeral.digits == "1")),
        _ => false,
    }
}

/// `d/dx`, which is no factor of what follows it.
fn differentiates(kind: &Kind) -> bool {
    matches!(kind, Kind::Quotient(above, below) if is_d(above)
        && matches!(&below.kind, Kind::Product(factors) if factors.first().is_some_and(is_d)))
}

fn is_d(expr: &Expr) -> bool {
    match &expr.kind {
        Kind::Power(base, _) => is_d(base),
        _ => expr.name() == Some(Name::of('d')),
    }
}
