//! What an example has stated of its equation, its substitutions and its trials.

use std::cell::OnceCell;
use std::collections::HashMap;

use super::CONTINUED;
use crate::audit::kind::StepKind;
use crate::audit::methods::opinion::{Standing, Step};
use crate::math::{self, Poly, Rat, Real};
use crate::methods::continued;
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Value};
use crate::source::Span;

#[derive(Default)]
pub struct Progress {
    /// The equation itself, and then one for each substitution. Empty where no equation is known.
    pub levels: Vec<Level>,
    /// The number on the right of the equation, with which trials are compared.
    pub given: Rat,
    /// The latest values that were tried or found, the newest last.
    pub points: Vec<TrialPoint>,
    /// The latest numbers of the prose, which may be trials too.
    pub mentioned: Vec<TrialPoint>,
    pub values: HashMap<Name, Rat>,
    pub rule: Option<Refinement>,
    /// The latest recurrent series.
    pub series: Option<RecurrentTerms>,
    /// A misprinted scale of relation, by its index in the record.
    pub faulty_scale: Option<usize>,
    /// The statement after the latest linear equation, and the letter that it should give.
    pub solved: Option<(usize, Name)>,
    /// The methods that have confirmed a claim.
    pub methods: Vec<&'static str>,
    roots: OnceCell<Vec<Real>>,
    expansions: OnceCell<Vec<Expansion>>,
}

pub struct Level {
    pub unknown: Name,
    /// The exact equation, and then those that the author may have gone on from.
    pub forms: Vec<(Poly, Standing)>,
    /// The level whose unknown was replaced, and what was put for it.
    pub link: Option<(usize, Ratio)>,
    /// The latest value that the text gave to the unknown.
    pub value: Option<(Rat, Standing)>,
    pub span: Span,
}

#[derive(Clone)]
pub struct TrialPoint {
    pub value: Rat,
    pub name: Option<Name>,
    pub span: Span,
    pub standing: Standing,
}

/// The text's formula for the next approximation.
pub struct Refinement {
    pub expr: Expr,
    pub letter: Name,
    /// It is Newton's, or has given a printed value.
    pub trusted: bool,
}

pub struct RecurrentTerms {
    pub terms: Vec<Rat>,
    pub level: usize,
    pub span: Span,
}

/// The continued fraction of the size of one real root.
pub struct Expansion {
    pub quotients: Vec<Rat>,
    pub convergents: Vec<[Rat; 2]>,
}

pub const EXPANSION: &str = "the continued fraction of the root";

/// How many points are kept of each sort.
const POINTS: usize = 5;
/// A longer number was never an approximation made by hand.
const POINT_BITS: u64 = 128;
/// The greatest of Newton's corrections to a number that is taken for a trial.
const REACH: f64 = 1.5;
const ROOT_BITS: u32 = 128;
const QUOTIENTS: usize = 30;

impl Progress {
    pub fn of(unknown: Name, poly: Poly, given: Rat, span: Span) -> Progress {
        let level = Level {
            unknown,
            forms: vec![(poly, Standing::Clear)],
            link: None,
            value: None,
            span,
        };
        Progress {
            levels: vec![level],
            given,
            ..Progress::default()
        }
    }

    /// A new example may go on with the equation, but not with its substitutions.
    pub fn begin_again(&mut self) {
        self.levels.truncate(1);
        self.series = None;
    }

    pub fn equation(&self) -> Option<&Poly> {
        self.levels.first().map(Level::poly)
    }

    pub fn level_of(&self, unknown: Name) -> Option<usize> {
        let mut levels = self.levels.iter();
        levels.rposition(|level| level.unknown == unknown)
    }

    pub fn uses(&self, method: &str) -> bool {
        self.methods.contains(&method)
    }

    pub fn try_at(&mut self, point: TrialPoint) {
        keep(&mut self.points, point);
    }

    pub fn mention(&mut self, point: TrialPoint) {
        if self.is_near_root(&point.value) {
            keep(&mut self.mentioned, point);
        }
    }

    /// Whether a root seems to lie within about a unit. This only chooses what is worth trying.
    pub fn is_near_root(&self, value: &Rat) -> bool {
        let x = value.to_f64();
        let coefficients = self
            .equation()
            .into_iter()
            .flat_map(|f| f.coefficients().iter().rev());
        let (error, slope) = coefficients.fold((0.0, 0.0), |(error, slope), c| {
            (error * x + c.to_f64(), slope * x + error)
        });
        error.abs() <= slope.abs() * REACH
    }

    /// The points of both sorts, the newest first.
    pub fn trials(&self) -> Vec<&TrialPoint> {
        let is_new =
            |point: &&TrialPoint| self.points.iter().all(|other| other.value != point.value);
        let mentioned = self.mentioned.iter().filter(is_new);
        let mut all: Vec<&TrialPoint> = mentioned.chain(&self.points).collect();
        all.sort_by_key(|point| point.span.start);
        all.reverse();
        all
    }

    /// The value of an expression in known letters, where f, f′ and f″ are those of the equation.
    pub fn evaluate(&self, expr: &Expr) -> Option<Rat> {
        let scope = Scope {
            letter: &|name, _| {
                // In f(c) / f′(c), a letter that was given no value is the latest approximation.
                let latest = || Some(self.trials().first()?.value.clone());
                let is_argument =
                    |kind: &Kind| matches!(kind, Kind::Call(_, at) if at.name() == Some(name));
                let value = self.values.get(&name).cloned();
                value
                    .or_else(|| latest().filter(|_| expr.any(&is_argument)))
                    .map(Value::from)
            },
            call: &|name, at| {
                let order = u32::from(name.primes).max(name.number().unwrap_or(0));
                let f = self.equation().filter(|f| order as usize <= f.degree())?;
                Some(
                    (0..order)
                        .fold(f.clone(), |f, _| f.derivative())
                        .at_number(at),
                )
            },
            ..Scope::EMPTY
        };
        scope.rational(expr)
    }

    pub fn roots(&self) -> &[Real] {
        self.roots.get_or_init(|| {
            let roots = self.equation().map(|f| math::real_roots(f, ROOT_BITS));
            roots
                .into_iter()
                .flatten()
                .map(|root| root.value.re)
                .collect()
        })
    }

    pub fn expansions(&self) -> &[Expansion] {
        let expand = |root: &Real| {
            let quotients = continued::quotients(&root.abs(), QUOTIENTS);
            Expansion {
                convergents: continued::convergents(&quotients),
                quotients,
            }
        };
        self.expansions
            .get_or_init(|| self.roots().iter().map(expand).collect())
    }

    pub fn expansion_step(&self) -> Step {
        Step::new(
            StepKind::Iteration,
            Some(CONTINUED),
            EXPANSION,
            self.levels[0].span,
        )
    }
}

impl Level {
    pub fn poly(&self) -> &Poly {
        &self.forms[0].0
    }

    /// Whether it comes of putting a + p or a - p.
    pub fn is_shift(&self) -> bool {
        self.link
            .as_ref()
            .is_some_and(|link| link.1.below.degree() == 0)
    }

    /// Whether it comes of putting a + 1/y.
    pub fn is_reciprocal(&self) -> bool {
        self.link.is_some() && !self.is_shift()
    }
}

impl TrialPoint {
    pub fn new(value: Rat, name: Option<Name>, span: Span) -> TrialPoint {
        TrialPoint {
            value,
            name,
            span,
            standing: Standing::Clear,
        }
    }
}

/// What each = of a chain says, with the powers above `degree` neglected, if it then says anything.
pub fn links(members: &[Poly], degree: usize) -> Vec<Poly> {
    let all = members
        .windows(2)
        .map(|pair| (&pair[0] - &pair[1]).truncated(degree + 1));
    all.filter(|link| !link.is_zero()).collect()
}

pub fn proportional(one: &Poly, other: &Poly) -> bool {
    !one.is_zero()
        && !other.is_zero()
        && one.degree() == other.degree()
        && one.times(&other.leading()) == other.times(&one.leading())
}

fn keep(points: &mut Vec<TrialPoint>, mut point: TrialPoint) {
    if point.value.bits() > POINT_BITS {
        return;
    }
    if let Some(at) = points.iter().position(|other| other.value == point.value) {
        let earlier = points.remove(at);
        point.name = point.name.or(earlier.name);
        if point.standing == Standing::Clear {
            point.standing = earlier.standing;
        }
    }
    if points.len() == POINTS {
        points.remove(0);
    }
    points.push(point);
}
