//! Variations of sign: Descartes' among the coefficients, and Sturm's or Budan's at a place.

use super::Setting;
use super::question::Reply;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Equation;
use crate::audit::methods::opinion::Opinion;
use crate::audit::methods::thresholds::SOURCES;
use crate::math::{self, Poly, Rat};
use crate::methods::sturm::{self, Point};
use crate::notation::Value;
use crate::plural::counted;
use crate::prose::assertions::{Assertion, Variations};

pub fn judge(setting: &Setting, assertion: &Assertion, claim: &Variations) -> Option<Opinion> {
    setting.ask(
        assertion,
        (StepKind::Variations, "counting the signs for"),
        |equation, slot| {
            let poly = equation.poly.get(slot);
            let at = |chain: &[Poly], place: &Value| {
                Some(sturm::variations(&sturm::signs(chain, &point(place)?)))
            };
            let (stated, counts, noun): (usize, Vec<usize>, &str) = match claim {
                Variations::Coefficients(stated) => (*stated, vec![poly.variations()], "variation"),
                // A missing term is counted by some authors and passed over by others.
                Variations::Permanences(stated) => {
                    let terms = poly
                        .coefficients()
                        .iter()
                        .filter(|term| !term.is_zero())
                        .count();
                    let adjacent = terms.saturating_sub(1 + poly.variations());
                    (
                        *stated,
                        vec![
                            adjacent,
                            poly.negated().variations(),
                            poly.degree() - poly.variations(),
                        ],
                        "permanence",
                    )
                }
                Variations::LostIn(stated) => {
                    let proposed = setting
                        .ledger
                        .equations
                        .first()
                        .filter(|it| it.span != equation.span)?;
                    let lost = proposed
                        .poly
                        .right
                        .variations()
                        .checked_sub(poly.variations())?;
                    (*stated, vec![lost], "lost variation")
                }
                Variations::At(place, stated) => {
                    let counts = chains(setting, equation, poly)
                        .into_iter()
                        .map(|chain| at(&chain, place));
                    (*stated, counts.collect::<Option<_>>()?, "variation")
                }
                Variations::Lost(from, to, stated) => {
                    let counts = chains(setting, equation, poly)
                        .into_iter()
                        .map(|chain| Some(at(&chain, from)?.abs_diff(at(&chain, to)?)));
                    (*stated, counts.collect::<Option<_>>()?, "lost variation")
                }
            };
            let holds = counts.contains(&stated);
            Some(Reply {
                holds: Some(holds),
                fact: counted(if holds { stated } else { *counts.first()? }, noun),
            })
        },
    )
}

fn point(value: &Value) -> Option<Point> {
    match value {
        Value::Infinite(times) if times.exact().is_some_and(Rat::is_negative) => {
            Some(Point::MinusInfinity)
        }
        Value::Infinite(_) => Some(Point::PlusInfinity),
        Value::Finite(number) => number.exact().cloned().map(Point::At),
    }
}

/// The functions that the text has named, which may stop early; else Sturm's and Budan's.
fn chains(setting: &Setting, equation: &Equation, poly: &Poly) -> Vec<Vec<Poly>> {
    let mut named = vec![poly.clone()];
    let mut functions: Vec<&Equation> = setting
        .ledger
        .recent(2 * SOURCES)
        .map(|pair| pair.1)
        .filter(|other| {
            other.name.is_some()
                && other.unknown == equation.unknown
                && other.degree() < poly.degree()
        })
        .collect();
    functions.sort_by_key(|function| std::cmp::Reverse(function.degree()));
    functions.dedup_by_key(|function| function.degree());
    named.extend(functions.iter().map(|function| function.poly.right.clone()));
    // The chain may stop at a function that keeps its sign.
    let stops = named[1..]
        .iter()
        .any(|it| math::count_real(it, None, None) == 0);
    if named.len() > 2 || stops {
        vec![named, sturm::chain(poly)]
    } else {
        vec![sturm::chain(poly), sturm::derivatives(poly)]
    }
}
