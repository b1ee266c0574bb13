//! One witness: values of the letters at which some equations hold. Each equation ties one letter
//! to the others, and those that are not tied keep generic values.

use std::cell::RefCell;
use std::rc::Rc;

use super::linear;
use crate::audit::compare::{Atom, CLOSE_UNITS, Float, Gauge, Leaf, Letter, Program, Rounding};
use crate::math::Number;
use crate::notation::ROUNDED_FIGURES;

/// The part of an equation's size within which floating point cannot tell it from zero.
pub const NOISE: f64 = 1e-10;
/// The same for a derivative, which is found less exactly.
const SLOPE_NOISE: f64 = 1e-7;
/// The values of letters that stand in exponents.
const WHOLES: [f64; 6] = [7.0, 5.0, 11.0, 13.0, 9.0, 17.0];

#[derive(Clone)]
pub struct Witness<'a> {
    pub letters: Rc<[Letter]>,
    pub values: Vec<Float>,
    pub ties: Vec<Tie<'a>>,
    pub solved: Solutions,
}

/// The exact or enclosed values at which some sets of the ties hold. One set serves many proofs.
#[derive(Default)]
pub struct Solutions(RefCell<Vec<(Vec<usize>, SolvedValues)>>);

type SolvedValues = Option<Rc<[Number]>>;

impl Solutions {
    pub fn get(&self, ties: &[usize], solve: impl FnOnce() -> Option<Vec<Number>>) -> SolvedValues {
        if let Some(known) = self.0.borrow().iter().find(|it| it.0 == ties) {
            return known.1.clone();
        }
        let solution = solve().map(Rc::from);
        self.0.borrow_mut().push((ties.to_vec(), solution.clone()));
        solution
    }
}

/// A witness is copied to be moved, so the copy starts with none.
impl Clone for Solutions {
    fn clone(&self) -> Solutions {
        Solutions::default()
    }
}

/// An equation that holds at a witness, and the letter that it fixes.
#[derive(Clone)]
pub struct Tie<'a> {
    pub link: usize,
    pub program: &'a Program,
    pub pivot: usize,
    pub residual: Residual,
}

/// An equation's left side less its right, at a witness.
#[derive(Clone, Default)]
pub struct Residual {
    pub value: Float,
    pub size: f64,
    /// Its derivative by each letter.
    pub gradient: Vec<Float>,
    /// How far one unit in the last place of each rounded decimal could move it.
    pub slack: f64,
}

/// How an equation stands to those of a witness.
pub struct Bearing {
    /// How far from zero it may be, and yet hold.
    pub tolerance: f64,
    pub holds: bool,
    /// The letters whose values would still alter it. With none, the witness has settled it.
    pub open: Vec<usize>,
    /// The ties on which its value depends.
    pub rests_on: Vec<usize>,
}

/// Which decimals may be rounded: those from this kind up.
#[derive(Clone, Copy)]
pub enum Usage {
    Premise,
    Claim(Rounding),
}

impl Usage {
    pub fn rounds(self, leaf: &Leaf) -> bool {
        match self {
            Usage::Claim(least) => leaf.rounding >= least.max(Rounding::Short),
            Usage::Premise => {
                leaf.rounding >= Rounding::Long
                    && leaf
                        .numeral()
                        .is_some_and(|it| it.figures() >= ROUNDED_FIGURES)
            }
        }
    }
}

impl<'a> Witness<'a> {
    /// Positive values that depend only on the order of the letters, falling or rising. Positive
    /// numbers are what the old rules for radicals have in mind.
    pub fn generic(letters: &Rc<[Letter]>, exponents: &[Letter], rising: bool) -> Witness<'a> {
        let mut wholes = WHOLES.iter().cycle().skip(usize::from(rising));
        let mut value = |(at, letter): (usize, &Letter)| {
            if let Some(whole) = exponents.contains(letter).then(|| wholes.next()).flatten() {
                return Float::from(*whole);
            }
            let hash = (at as u64 + 1 + 64 * u64::from(rising))
                .pow(3)
                .wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let place = at as f64 + (hash >> 40) as f64 / f64::from(1 << 25);
            let value = if rising {
                0.3 + 0.13 * place
            } else {
                0.25 + 2.1 / (place + 3.0)
            };
            Float::from(f64::from(value as f32))
        };
        Witness {
            letters: letters.clone(),
            values: letters.iter().enumerate().map(&mut value).collect(),
            ties: Vec::new(),
            solved: Solutions::default(),
        }
    }

    pub fn place(&self, letter: Letter) -> Option<usize> {
        self.letters.iter().position(|own| *own == letter)
    }

    pub fn value(&self, atom: &Atom) -> Option<Float> {
        match atom {
            Atom::Letter(letter) => Some(self.values[self.place(*letter)?]),
            Atom::Number(_, near) => Some(Float::from(*near)),
        }
    }

    /// The result of `work` on the program, with its leaves at their values here.
    pub fn gauge<T>(
        &self,
        program: &Program,
        work: impl FnOnce(&mut Gauge) -> Option<T>,
    ) -> Option<T> {
        Gauge::of(program, |atom| self.value(atom), work)
    }

    /// `None` where it has no value.
    pub fn residual(&self, program: &Program, role: Usage) -> Option<Residual> {
        self.gauge(program, |gauge| {
            let mut residual = Residual {
                value: gauge.run()?,
                size: gauge.size(),
                gradient: vec![Float::ZERO; self.values.len()],
                slack: 0.0,
            };
            if gauge.has_pole() {
                return None;
            }
            for (leaf, slope) in program.leaves.iter().zip(gauge.slopes(false)?) {
                match leaf.atom {
                    Atom::Letter(letter) => residual.gradient[self.place(letter)?] += slope,
                    _ if role.rounds(leaf) => {
                        residual.slack += slope.norm() * 0.1_f64.powi(leaf.places())
                    }
                    _ => {}
                }
            }
            Some(residual)
        })
    }

    pub fn bearing(&self, residual: &Residual) -> Bearing {
        let row = |of: &Tie| {
            let (pivot, gradients) = (
                of.pivot,
                self.ties.iter().map(|tie| &tie.residual).chain([residual]),
            );
            gradients.map(move |it| it.gradient[pivot])
        };
        let mut rows = Vec::with_capacity(self.ties.len() * (self.ties.len() + 1));
        rows.extend(self.ties.iter().flat_map(row));
        // At a double root there are no multipliers, and any tie may matter.
        let multipliers = linear::solve(&mut rows, self.ties.len());
        let mut gradient = residual.gradient.clone();
        let (mut slack, mut size, mut rests_on) = (residual.slack, residual.size, Vec::new());
        for (at, tie) in self.ties.iter().enumerate() {
            let multiplier = multipliers.as_ref().map(|all| all[at]);
            let weight = multiplier.map_or(0.0, |it| it.l1_norm());
            if multiplier.is_none() || weight * tie.residual.size > SLOPE_NOISE * residual.size {
                rests_on.push(at);
            }
            slack += weight * tie.residual.slack;
            size += (weight * tie.residual.size).min(1e3 * residual.size);
            let shares = gradient.iter_mut().zip(&tie.residual.gradient);
            shares.for_each(|(own, other)| *own -= multiplier.unwrap_or_default() * other);
        }
        let tolerance = NOISE * size + f64::from(CLOSE_UNITS) * slack;
        let holds = residual.value.norm() <= tolerance;
        let slopes = residual.gradient.iter().zip(&self.values);
        let own: f64 = slopes.map(|(slope, value)| (slope * value).l1_norm()).sum();
        let is_open = |at: &usize| {
            let effect = gradient[*at].l1_norm() * self.values[*at].l1_norm().max(1e-3);
            // Beside a very great number a generic value hardly shows, though the letter may grow.
            let may_grow = !holds && own > 1e-3 && effect > own / 10.0;
            let least = (SLOPE_NOISE * size + 10.0 * slack).min(size / 5.0);
            !self.is_tied(*at) && (effect > least || may_grow)
        };
        Bearing {
            tolerance,
            holds,
            open: (0..gradient.len()).filter(is_open).collect(),
            rests_on,
        }
    }

    /// Whether the equation seems to hold here, whatever values the free letters take.
    pub fn bears(&self, program: &Program, role: Usage) -> Option<Bearing> {
        let bearing = self.bearing(&self.residual(program, role)?);
        (bearing.holds && bearing.open.is_empty()).then_some(bearing)
    }

    /// The printed numbers and signs that could be wrong without its showing here, as an exponent
    /// of 1 could, or a coefficient of 0.
    pub fn blind_spots(&self, program: &Program) -> Option<Vec<usize>> {
        self.gauge(program, |gauge| {
            let (outcome, size) = (gauge.run()?, gauge.size());
            let mut is_blind = |at: &usize| {
                let leaf = &program.leaves[*at];
                let Atom::Number(_, printed) = leaf.atom else {
                    return false;
                };
                let other = if leaf.numeral().is_some() {
                    printed + 2.0
                } else {
                    -printed
                };
                let is_same = |it: Float| (it - outcome).l1_norm() <= 1e-14 * size;
                !leaf.span.is_empty()
                    && printed != 0.0
                    && gauge.run_with([(*at, other.into())]).is_some_and(is_same)
            };
            Some((0..program.leaves.len()).filter(&mut is_blind).collect())
        })
    }

    pub fn links(&self) -> impl Iterator<Item = usize> {
        self.ties.iter().map(|tie| tie.link)
    }

    pub fn is_tied(&self, place: usize) -> bool {
        self.ties.iter().any(|tie| tie.pivot == place)
    }

    pub fn is_zero(&self, letter: Letter) -> bool {
        self.place(letter)
            .is_some_and(|at| self.values[at].l1_norm() < 1e-7)
    }

    pub fn is_trivial(&self, letter: Letter) -> bool {
        self.is_zero(letter)
            || self
                .place(letter)
                .is_some_and(|at| (self.values[at].norm() - 1.0).abs() < 1e-7)
    }

    pub fn is_near(&self, other: &Witness) -> bool {
        let mut pairs = self.values.iter().zip(&other.values);
        pairs.all(|(a, b)| (a - b).l1_norm() <= 1e-6 * (1.0 + a.l1_norm()))
    }
}
