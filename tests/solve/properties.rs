//! Seeded properties of every method.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};
use serde_json::Value;

use super::{methods_for, roots, run, solve};

/// Knuth's linear congruential generator.
struct Dice(u64);

impl Dice {
    fn between(&mut self, low: i64, high: i64) -> i64 {
        self.0 = self
            .0
            .wrapping_mul(6364136223846793005)
            .wrapping_add(1442695040888963407);
        low + (self.0 >> 33) as i64 % (high - low + 1)
    }
}

/// `centre + side √square`, where a negative square makes it imaginary.
struct Known {
    centre: BigRational,
    square: BigRational,
    side: i32,
    multiplicity: usize,
}

fn ten(power: i64) -> BigRational {
    BigRational::from(BigInt::from(10)).pow(power as i32)
}

/// A product of factors with known roots: repeated, close, great, tiny, surd and imaginary.
fn built(dice: &mut Dice, degree: usize) -> (String, Vec<Known>) {
    let (mut equation, mut known, mut left) = (String::new(), Vec::<Known>::new(), degree);
    while left > 0 {
        let fresh = BigRational::new(dice.between(-30, 30).into(), dice.between(1, 4).into());
        let centre = match (dice.between(0, 5), known.last()) {
            (0, Some(last)) => &last.centre + ten(-dice.between(2, 7)),
            (1, _) => fresh * ten(dice.between(-6, 6)),
            _ => fresh,
        };
        if known.iter().any(|root| root.centre == centre) {
            continue;
        }
        let sides: &[i32] = if left > 1 && dice.between(0, 1) == 0 {
            &[-1, 1]
        } else {
            &[0]
        };
        let multiplicity = if left >= 2 * sides.len() && dice.between(0, 4) == 0 {
            2
        } else {
            1
        };
        let square = ten(2 * dice.between(-2, 1))
            * BigInt::from([2, 3, 7, -1, -2, -5][dice.between(0, 5) as usize]);
        equation += &match sides {
            [0] => format!("(x - ({centre}))^{multiplicity}"),
            _ => format!("((x - ({centre}))^2 - ({square}))^{multiplicity}"),
        };
        left -= multiplicity * sides.len();
        known.extend(sides.iter().map(|side| Known {
            centre: centre.clone(),
            square: &square * BigInt::from(side * side),
            side: *side,
            multiplicity,
        }));
    }
    (equation, known)
}

fn decimal(text: &Value) -> BigRational {
    let text = text.as_str().unwrap();
    let places = text.split_once('.').map_or(0, |parts| parts.1.len());
    ten(-(places as i64)) * text.replace('.', "").parse::<BigInt>().unwrap()
}

impl Known {
    /// Whether each part is within half a unit of the last place, by an integer square root.
    fn is_printed_as(&self, root: &Value, digits: u32) -> bool {
        let fine = i64::from(digits) + 30;
        let radical =
            ten(-fine) * ((self.square.abs() * ten(2 * fine)).to_integer().sqrt() * self.side);
        let (re, im) = if self.square.is_negative() {
            (self.centre.clone(), radical)
        } else {
            (&self.centre + radical, BigRational::zero())
        };
        let half = ten(-i64::from(digits)) / BigInt::from(2);
        (decimal(&root["re"]) - re).abs() <= half
            && (decimal(&root["im"]) - im).abs() <= half
            && root["multiplicity"] == self.multiplicity
            && root["real"] != self.square.is_negative()
    }
}

#[test]
fn every_method_finds_the_roots_that_were_built_in() {
    let mut dice = Dice(1799);
    for degree in [1, 2, 3, 3, 3, 4, 5, 6].repeat(4) {
        let (equation, known) = built(&mut dice, degree);
        let digits = dice.between(8, 30) as u32;
        for method in methods_for(degree) {
            let mut found = roots(&equation, method, digits);
            for root in known
                .iter()
                .filter(|root| method == "beecroft" || !root.square.is_negative())
            {
                let at = found
                    .iter()
                    .position(|found| root.is_printed_as(found, digits));
                found.remove(at.unwrap_or_else(|| panic!("{equation} by {method}: {found:?}")));
            }
            assert!(found.is_empty(), "{equation} by {method}: {found:?}");
        }
    }
}

#[test]
fn the_working_passes_check() {
    let mut dice = Dice(1854);
    let mut faults = Vec::new();
    for (round, degree) in [1, 2, 3, 3, 3, 4, 5, 6].repeat(2).into_iter().enumerate() {
        let equation = if round / 8 % 2 == 0 {
            let leading = dice.between(1, 2);
            let lower = (0..degree).map(|power| format!(" + ({})x^{power}", dice.between(-9, 9)));
            format!("{leading}x^{degree}{}", lower.collect::<String>())
        } else {
            built(&mut dice, degree).0
        };
        let digits = dice.between(0, 14) as u32;
        for method in methods_for(degree) {
            let working = solve(&equation, method, digits, "markdown");
            let report: Value =
                serde_json::from_str(&run(&["check", "--format", "json", "-"], &working).1)
                    .unwrap();
            let claims = report["documents"][0]["claims"].as_array().unwrap();
            let context = format!("solve '{equation}' --method {method} --digits {digits}");
            for claim in claims.iter().filter(|claim| claim["verdict"] == "differs") {
                faults.push(format!(
                    "{context}: {} {}",
                    claim["printed"], claim["explanation"]
                ));
            }
            if degree > 2 && !claims.iter().any(|claim| claim["verdict"] == "agrees") {
                faults.push(format!("{context}: nothing is confirmed"));
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
