mod texts;

use super::*;
use crate::math::{Poly, Rat};
use crate::source::Span;

fn statements(text: &str) -> Vec<Statement> {
    let pieces = pieces(text, Span::new(0, text.len()), false).into_iter();
    pieces
        .filter_map(|piece| {
            if let Piece::Statement(statement) = piece {
                Some(statement)
            } else {
                None
            }
        })
        .collect()
}

fn chain(text: &str) -> Chain {
    statements(text).remove(0).readings.unwrap().remove(0)
}

fn values(text: &str) -> Vec<Rat> {
    let readings = statements(text).remove(0).readings.unwrap();
    readings
        .iter()
        .map(|chain| Scope::EMPTY.rational(&chain.members[0]).unwrap())
        .collect()
}

#[test]
fn numerals_keep_every_reading() {
    assert_eq!(values(r"3\cdot 14"), [Rat::new(314, 100), Rat::from(42)]);
    assert_eq!(values(r"-\cdot 04"), [Rat::new(-4, 100)]);
    assert_eq!(values(".084"), [Rat::new(84, 1000)]);
    assert_eq!(values("5.11.40"), [Rat::from(2200)]);
    assert_eq!(values("1,414"), [Rat::from(1414), Rat::new(1414, 1000)]);
    assert_eq!(values("4,000,000"), [Rat::from(4_000_000)]);
    assert_eq!(values(r"-8\frac{8}{9}"), [Rat::new(-80, 9)]);
    assert_eq!(values("2½"), [Rat::new(5, 2)]);
}

#[test]
fn every_spelling_gives_the_same_equation() {
    for text in [
        r"x^3 - 2x = 5",
        r"x ^ { 3 } - 2 \, x - 5 = 0 \dots \dots (12).",
        r"\mathrm{x}^{3} - 2 \times x - \mathbf{5} = 0 \tag{7}",
        "x³ − 2x − 5 = 0",
        "*x*<sup>3</sup> - 2*x* - 5 = 0",
        r"xxx - 2x = 5 \quad \text{“Ex. 2.”}",
        r"x^2 - 2 - \frac{5}{x} = 0",
    ] {
        let chain = chain(text);
        let poly = Ratio::equation(
            &chain.members[0],
            &chain.members[1],
            Name::of('x'),
            &Scope::EMPTY,
        );
        assert_eq!(poly, Some(Poly::from_integers(&[-5, -2, 0, 1])), "{text}");
    }
}

#[test]
fn one_formula_holds_several_statements() {
    let text = r"a_5 = -82, \quad a_{10} = 21 \text{ and } b = c = 2";
    let printed: Vec<&str> = statements(text)
        .iter()
        .map(|statement| statement.span.of(text))
        .collect();
    assert_eq!(printed, ["a_5 = -82", "a_{10} = 21", "b = c = 2"]);
}

#[test]
fn surds_angles_and_infinity_have_values() {
    for text in [
        r"\frac{14}{2\sqrt{3}} = \frac{7}{\sqrt{3}}",
        r"\tan 15^{\circ} = 2 - \sqrt{3}",
        r"\tan 90^\circ = \infty",
        r"\frac{7 + \infty}{3 + \infty} = 1",
        r"(1 + \sqrt{-1})^2 = 2\sqrt{-1}",
    ] {
        let sides: Vec<Value> = chain(text)
            .members
            .iter()
            .map(|side| Scope::EMPTY.value(side).unwrap())
            .collect();
        assert!(sides[0].meets(&sides[1]), "{text}");
    }
}

#[test]
fn a_broken_formula_has_a_reason_and_no_reading() {
    for text in ["0 = (x - 1)(x - 4", r"x = \oint y", "x =", &"{".repeat(500)] {
        assert!(
            statements(text)[0]
                .readings
                .as_ref()
                .is_err_and(|reason| !reason.is_empty()),
            "{text}"
        );
    }
}

#[test]
fn a_huge_power_has_no_value() {
    assert_eq!(Scope::EMPTY.value(&chain("9^{9^{9^9}}").members[0]), None);
}

#[test]
fn a_raised_digit_is_among_the_neighbours() {
    let text = "-7^2";
    let expr = chain(text).members.remove(0);
    let mut found = neighbours(&expr, text)
        .filter(|pair| Scope::EMPTY.rational(&pair.0) == Some(Rat::from(-72)));
    assert_eq!(
        found.next().unwrap().1.edits,
        [Edit::new(Span::new(2, 4), "2")]
    );
}
