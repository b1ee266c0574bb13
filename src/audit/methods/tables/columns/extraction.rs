//! Long division, square and cube roots, and Viète's resolution of an equation, which are one process.
//!
//! Each seeks the x that makes f(x) a known quantity, one figure or term at a time. When `a` has been
//! found, the next part `b` takes f(a + b) - f(a) from the remainder. For the square root of 5499025,
//! with 23 found, the 4 takes 464 × 4 from 2090.

use super::plan::{Due, Plan, Worksheet};
use crate::audit::kind::StepKind;
use crate::audit::methods::tables::Tableau;
use crate::audit::methods::thresholds::RECENT;
use crate::math::{self, Poly, Rat};
use crate::methods::scientific::order;
use crate::methods::{horner, viete};
use crate::notation::{ColumnItem, ItemPart, Joining, Multinomial, Working};

/// `factor` × `f`(x) = `known`.
struct Extraction {
    f: Poly,
    factor: Multinomial,
    /// The power of ten of the factor's last figure.
    last: i32,
    known: Multinomial,
    /// The power of ten to which products are rounded, in a contracted division.
    rounding: Option<i32>,
}

/// Where the divisor, the dividend and the quotient may stand among the first items: `d ) n ( q`, the
/// quotient above, `n : d = q`, and the quotient under the divisor.
const DIVISIONS: [[usize; 3]; 4] = [[0, 1, 2], [1, 2, 0], [1, 0, 2], [1, 0, 3]];
/// The same for a number and its root.
const ROOTS: [[usize; 2]; 2] = [[0, 1], [1, 0]];
/// The most figures of the root of an equation that are followed.
const MOST_SIDES: usize = 8;

pub fn division(_: &Tableau, working: &Working) -> Vec<Plan> {
    let ways = DIVISIONS
        .iter()
        .flat_map(|places| [(places, false), (places, true)]);
    let plans = ways.filter_map(|(places, is_contracted)| {
        let plan = plan(working, StepKind::Division, places, move |givens, sheet| {
            let [divisor, dividend, quotient] = givens.as_array()?;
            let last = divisor.parts().last()?.place.unwrap_or(0);
            let mut problem = Extraction::new(Poly::x(), divisor.value.clone(), last, dividend);
            let shift = problem.align(quotient)?;
            if is_contracted {
                let rounding = dividend.parts().last()?.place? + shift;
                let finest = last + quotient.parts().last()?.place?;
                problem.rounding = Some((finest < rounding).then_some(rounding)?);
            }
            problem.work(&quotient.parts(), sheet);
            sheet.answer = problem
                .is_solved_by(quotient, shift)
                .then_some("the division");
            Some(())
        })?;
        // Authors round a contracted product by eye.
        let is_doubtful = plan.is_doubtful || is_contracted;
        Some(Plan {
            is_doubtful,
            ..plan
        })
    });
    plans.collect()
}

pub fn root(_: &Tableau, working: &Working) -> Vec<Plan> {
    let ways = ROOTS.iter().flat_map(|places| [(places, 2), (places, 3)]);
    let plans = ways.filter_map(|(places, degree)| {
        plan(
            working,
            StepKind::Arithmetic,
            places,
            move |givens, sheet| {
                let [number, root] = givens.as_array()?;
                let mut problem =
                    Extraction::new(Poly::x().pow(degree), Rat::one().into(), 0, number);
                let shift = problem.align(root)?;
                problem.work(&root.parts(), sheet);
                sheet.answer = problem
                    .is_solved_by(root, shift)
                    .then_some("extracting the root");
                Some(())
            },
        )
    });
    plans.collect()
}

/// The table holds only solids and remainders. The sides are the figures of a root of the equation.
pub fn resolution(tableau: &Tableau, working: &Working) -> Vec<Plan> {
    let rows = Vec::from_iter(
        working
            .lines
            .iter()
            .filter_map(|it| it.items.last().cloned()),
    );
    let is_long = |item: &ColumnItem| item.numeral().is_some_and(|it| it.figures() > 3);
    let is_apt = working.joining == Joining::Signs
        && rows.iter().all(|item| item.numeral().is_some())
        && rows.iter().filter(|item| is_long(item)).count() > 2;
    let mut plans = Vec::new();
    for (_, equation) in tableau.ledger.recent(RECENT).filter(|_| is_apt) {
        let poly = equation.poly.working();
        let roots = math::real_roots(poly, 64)
            .into_iter()
            .map(|it| it.value.re.middle());
        for root in roots.filter(Rat::is_positive) {
            let known = -poly.coefficient(0);
            let problem = Extraction {
                f: poly + &Poly::constant(known.clone()),
                factor: Rat::one().into(),
                last: 0,
                known: known.into(),
                rounding: None,
            };
            let side = |figure: Rat| ItemPart {
                place: Some(order(&figure)),
                value: figure.into(),
            };
            let sides = Vec::from_iter(horner::figures(&root, MOST_SIDES).into_iter().map(side));
            plans.push(Plan {
                kind: StepKind::Horner,
                givens: Vec::new(),
                rows: rows.clone(),
                is_doubtful: working.lines.iter().any(|line| line.is_partial),
                work: Box::new(move |_, sheet| {
                    problem.work(&sides, sheet);
                    Some(())
                }),
            });
        }
    }
    plans
}

/// The givens are the items at `places`, and the rows are all the others but labels.
fn plan(
    working: &Working,
    kind: StepKind,
    places: &[usize],
    work: impl Fn(&[ColumnItem], &mut Worksheet) -> Option<()> + 'static,
) -> Option<Plan> {
    let head: usize = working.lines.iter().take(2).map(|it| it.items.len()).sum();
    let given = |at: &usize| working.items().take(head).nth(*at).cloned();
    let givens: Vec<_> = places.iter().map(given).collect::<Option<_>>()?;
    let others = working
        .items()
        .enumerate()
        .filter(|it| !places.contains(&it.0) && !it.1.is_label);
    let rows = Vec::from_iter(others.map(|it| it.1.clone()));
    // A quotient may be written as 200 + 20 + 6.
    let is_alike = givens[..givens.len() - 1]
        .iter()
        .all(|it| it.numeral().is_some())
        || givens.iter().all(|it| !it.expr.is_numerical());
    (working.joining > Joining::Signs && is_alike && rows.len() > 1).then(|| Plan {
        kind,
        givens,
        rows,
        is_doubtful: working.lines.iter().any(|line| line.is_partial),
        work: Box::new(work),
    })
}

impl Extraction {
    fn new(f: Poly, factor: Multinomial, last: i32, known: &ColumnItem) -> Extraction {
        Extraction {
            f,
            factor,
            last,
            known: known.value.clone(),
            rounding: None,
        }
    }

    fn at(&self, x: &Multinomial) -> Multinomial {
        x.put_in(&self.f).times(&self.factor)
    }

    /// Moves the point of a known number to suit the answer, and gives by how many places.
    fn align(&mut self, answer: &ColumnItem) -> Option<i32> {
        let Some(known) = self.known.number() else {
            return Some(0);
        };
        let ratio = self.at(&answer.value).number()?.over(&known)?;
        let shift = order(&(Some(ratio).filter(Rat::is_positive)? * Rat::from(4)));
        self.known = (known * Rat::pow10(shift)).into();
        Some(shift)
    }

    /// A number must be the true one, cut, or rounded if it has a point. A polynomial must leave none
    /// of the terms that its own parts were chosen to remove.
    fn is_solved_by(&self, answer: &ColumnItem, shift: i32) -> bool {
        let left = |x: &Multinomial| self.known.minus(&self.at(x));
        let Some(numeral) = answer.numeral() else {
            return left(&answer.value) == Multinomial::default();
        };
        let is_within = |units: Rat| {
            let x = &numeral.value + units * Rat::pow10(-(numeral.places as i32));
            left(&x.into()).number().is_some_and(|it| !it.is_negative())
        };
        let is_pointed = numeral.point.is_some();
        is_within(Rat::new(-i64::from(is_pointed), 2))
            && !is_within(Rat::one())
            && (shift == 0 || !is_pointed)
    }

    fn work(&self, parts: &[ItemPart], sheet: &mut Worksheet) {
        let degree = self.f.degree() as i32;
        let lowest = self
            .f
            .coefficients()
            .iter()
            .take_while(|it| it.is_zero())
            .count() as i32;
        let forms = viete::solids(&self.f, &Rat::one(), &Rat::one());
        // After the last part, the next remainder and divisor may still be set down.
        let next = parts.last().map(|last| ItemPart {
            value: Multinomial::default(),
            place: last.place.map(|place| place - 1),
        });
        let (mut found, mut remainder) = (Multinomial::default(), self.known.clone());
        for ItemPart { value: part, place } in parts.iter().chain(&next) {
            let cut = |power: i32, more: i32| place.map(|it| self.last + power * it + more);
            let spare =
                remainder.filtered(|letters, it| self.known.coefficient(letters) == Some(it));
            let due =
                Due::new(remainder, "the subtraction").cut(cut(degree, degree).max(self.rounding));
            remainder = sheet.write(Due {
                spare,
                is_remainder: true,
                is_minor: found == Multinomial::default(),
                ..due
            });
            let (mut divisor, mut taken) = (Multinomial::default(), Multinomial::default());
            let due = |value, words, cut| Due::new(value, words).by(part, *place).cut(cut);
            let minor = |value, words, cut| Due {
                is_minor: true,
                ..due(value, words, cut)
            };
            for form in &forms {
                let [of_a, of_b] = form.powers;
                let power = (of_a + of_b) as i32;
                let factor = self.factor.times(&form.coefficient.clone().into());
                let mut value = factor.times(&found.pow(of_a)).times(&part.pow(of_b - 1));
                if degree > 1 {
                    let solid = value.times(part);
                    let written = sheet.write(minor(
                        solid.clone(),
                        "expanding the power for {}",
                        cut(power, 0),
                    ));
                    taken = taken.plus(&written.minus(&solid));
                    value = sheet.write(minor(
                        value,
                        "forming the divisor for {}",
                        cut(power - 1, of_a as i32),
                    ));
                }
                divisor = divisor.plus(&value);
            }
            if degree > 1 {
                divisor = sheet.write(due(
                    divisor,
                    "completing the divisor for {}",
                    cut(lowest - 1, 0),
                ));
            }
            // `taken` holds what the author's slips in the solids add to their sum.
            let product = self.rounded(taken.plus(&divisor.times(part)));
            let words = if lowest == degree {
                "multiplying the divisor by {}"
            } else {
                "adding the solids for {}"
            };
            remainder = remainder.minus(&sheet.write(due(
                product,
                words,
                cut(lowest, 0).max(self.rounding),
            )));
            found = found.plus(part);
            sheet.stage += usize::from(*part != Multinomial::default());
        }
        sheet.is_exact = remainder == Multinomial::default();
    }

    fn rounded(&self, product: Multinomial) -> Multinomial {
        match (self.rounding, product.number()) {
            (Some(place), Some(it)) => {
                ((it * Rat::pow10(-place)).round() * Rat::pow10(place)).into()
            }
            _ => product,
        }
    }
}
