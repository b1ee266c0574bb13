//! Tests an equation at witnesses: values of the letters at which its neighbours hold.
//!
//! With `x + y = 19` and `xy = 84` taken, the witnesses are (12, 7) and (7, 12), and `x - y = 5`
//! holds at the first. Free letters take generic values, so an identity, a literal equation and a
//! numerical example are one case. The search is in floating point, and what it finds is proved.

mod linear;
mod newton;
mod point;
mod proof;
pub mod series;
#[cfg(test)]
mod tests;

pub use proof::Precision;

use std::rc::Rc;

use super::compare::{Atom, Float, LeafKind, Letter, Program, Rounding, Scalar};
use super::slips::{self, Change};
use crate::math::{Number, budget};
use crate::source::Span;
use point::{Bearing, NOISE, Usage, Witness};
use proof::Proof;

/// The most witnesses that are kept at once.
const MOST_WITNESSES: usize = 6;
/// The most equations that one witness ties.
const MOST_TIES: usize = 8;
/// The most times that a search goes back past an equation which refutes the claim.
const MOST_REFUTATIONS: usize = 4;
/// A claim that more changes than this would mend shows nothing by any of them.
const MOST_MENDS: usize = 16;

/// A search takes no further equation once it has cost this many steps of arithmetic.
const SEARCH_STEPS: u64 = 50_000;

const CLAIM: Usage = Usage::Claim(Rounding::Long);

/// An equation with its number, in each of its readings.
pub type Premise<'a> = (usize, &'a [Program]);

/// A proof that an equation holds where some others do.
#[derive(Clone, Debug)]
pub struct Support {
    /// With none, it holds whatever the letters are.
    pub premises: Vec<usize>,
    pub precision: Precision,
    /// Its two sides, if the premises leave no letter of it free.
    pub sides: Option<[Number; 2]>,
}

/// A proof that an equation fails where some others hold, and the slips that would account for it.
#[derive(Clone, Debug, Default)]
pub struct Refutation {
    /// Which reading of the equation.
    pub reading: usize,
    pub premises: Vec<usize>,
    pub sides: Option<[Number; 2]>,
    pub mends: Vec<Change>,
    /// Coarse rounding could account for the miss.
    pub is_near: bool,
    /// No nearer equations refute it.
    pub is_first: bool,
    /// A letter of it is 0 or ±1 there, at which much holds by accident.
    pub is_trivial: bool,
}

/// The failures that are worth a proof.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Worth {
    Any,
    /// Those that no value of a free letter would cure.
    Settled,
    /// Those that one slip accounts for.
    Mended,
}

pub struct Search<'a> {
    claim: &'a [Program],
    neighbours: &'a [Premise<'a>],
    pub support: Option<Support>,
    /// Where the claim fails, the nearest premises first.
    failures: Vec<Witness<'a>>,
}

impl<'a> Search<'a> {
    /// Takes the neighbours in order, and skips any that contradicts those taken.
    pub fn run(claim: &'a [Program], neighbours: &'a [Premise<'a>]) -> Search<'a> {
        let mut search = Search {
            claim,
            neighbours,
            support: None,
            failures: Vec::new(),
        };
        let mut witnesses = search.seeds();
        if neighbours.is_empty() {
            search.support = search.held(&witnesses);
            search.failures = witnesses;
            return search;
        }
        let mut reached: Vec<Letter> = claim.iter().flat_map(|it| it.letters.clone()).collect();
        let mut pool = relevant(&reached, neighbours);
        let is_known = |letter: &Letter| pool.iter().any(|it| letters(it).contains(letter));
        if !claim.iter().any(|it| it.letters.iter().all(is_known)) {
            return search;
        }
        let subject = claim.first().and_then(Program::subject);
        let (mut refutations, limit) = (0, budget::spent() + SEARCH_STEPS);
        while refutations < MOST_REFUTATIONS
            && budget::spent() < limit
            && witnesses
                .iter()
                .all(|witness| witness.ties.len() < MOST_TIES)
            && let Some(at) = pool
                .iter()
                .position(|it| letters(it).iter().any(|l| reached.contains(l)))
        {
            let premise = pool.remove(at);
            let Some(next) = taken(&witnesses, premise, subject) else {
                continue;
            };
            search.support = search
                .held(&next)
                .or_else(|| search.converse(&witnesses, premise));
            if search.support.is_some() {
                return search;
            }
            // An equation that settles the claim against it may be another root, or another case.
            if next.iter().all(|witness| search.is_settled(witness)) {
                search.failures.extend(next);
                refutations += 1;
            } else {
                reached.extend(letters(&premise));
                witnesses = next;
            }
        }
        search
            .failures
            .extend(witnesses.into_iter().filter(|it| !it.ties.is_empty()));
        search
    }

    /// The failures that are proved, and that settle the claim or that one slip would account for.
    pub fn refutations(&self, source: &str) -> Vec<Refutation> {
        let mut found = Vec::new();
        let known = self.spellings(source);
        for (reading, program) in self
            .claim
            .iter()
            .enumerate()
            .filter(|_| !self.failures.is_empty())
        {
            let changes = slips::changes(program, &known, source);
            for witness in &self.failures {
                let wanted = if found.is_empty() || program.letters.is_empty() {
                    Worth::Settled
                } else {
                    Worth::Mended
                };
                found.extend(self.refute(reading, &changes, witness, wanted));
            }
        }
        found
    }

    /// The first failure, for a claim that is known to be meant for all values of its letters.
    pub fn disproof(&self, source: &str) -> Option<Refutation> {
        let changes = slips::changes(self.claim.first()?, &self.spellings(source), source);
        self.refute(0, &changes, self.failures.first()?, Worth::Any)
    }

    /// Whether the claim is proved to fail, and to hold with these whole numbers for two leaves, which may be one.
    pub fn is_mended_by(&self, changes: [(usize, i64); 2]) -> bool {
        let program = &self.claim[0];
        let is_mended_at = |witness: &Witness| {
            witness.gauge(program, |gauge| {
                let outcome = gauge.run_with(changes.map(|it| (it.0, Float::whole(it.1))))?;
                (outcome.l1_norm() <= NOISE * gauge.size()).then_some(())
            })?;
            let mut mended = program.clone();
            for (leaf, value) in changes {
                mended.leaves[leaf].atom = Atom::number(value.into());
            }
            let (support, ties) = support(&mended, witness)?;
            let fails = matches!(proof::prove(program, witness, &ties).0, Proof::Fails);
            (fails && support.precision == Precision::Exact).then_some(())
        };
        self.failures.iter().any(|it| is_mended_at(it).is_some())
    }

    fn refute(
        &self,
        reading: usize,
        changes: &[Change],
        witness: &Witness,
        wanted: Worth,
    ) -> Option<Refutation> {
        let program = &self.claim[reading];
        let bearing = witness.bearing(&witness.residual(program, CLAIM)?);
        if bearing.holds && !program.letters.is_empty() {
            return None;
        }
        let likely: Vec<&Change> = witness.gauge(program, |gauge| {
            let seems_to_mend = |change: &&Change| {
                let outcome = witness
                    .value(&change.atom)
                    .and_then(|it| gauge.run_with([(change.leaf, it)]));
                outcome.is_some_and(|it| {
                    it.l1_norm() <= 2.0 * bearing.tolerance && it.norm() <= bearing.tolerance
                })
            };
            Some(changes.iter().filter(seems_to_mend).collect())
        })?;
        let (mut mends, mut rests_on) = (Vec::new(), bearing.rests_on);
        for change in likely.iter().filter(|_| likely.len() <= MOST_MENDS) {
            let mended = program
                .with(change.span, &change.atom)
                .filter(|it| !it.is_tautology());
            let Some((support, ties)) = mended.and_then(|mended| support(&mended, witness)) else {
                continue;
            };
            if support.precision < Precision::Close
                && support.premises.is_empty() == witness.ties.is_empty()
            {
                rests_on = if mends.is_empty() { ties } else { rests_on };
                mends.push((*change).clone());
            }
        }
        if mends.is_empty()
            && wanted
                > if bearing.open.is_empty() {
                    Worth::Settled
                } else {
                    Worth::Any
                }
        {
            return None;
        }
        let (Proof::Fails, sides) = proof::prove(program, witness, &rests_on) else {
            return None;
        };
        let premises: Vec<usize> = rests_on.iter().map(|&at| witness.ties[at].link).collect();
        let coarse = witness.residual(program, Usage::Claim(Rounding::Short))?;
        Some(Refutation {
            reading,
            sides: sides.filter(|_| is_fixed(program, witness)),
            is_near: coarse.value.norm()
                < coarse.slack * 0.99
                    + if witness.ties.is_empty() {
                        0.0
                    } else {
                        bearing.tolerance
                    },
            is_first: witness.links().eq(self.failures[0].links()),
            is_trivial: program
                .letters
                .iter()
                .any(|letter| witness.is_trivial(*letter)),
            premises,
            mends,
        })
    }

    fn seeds(&self) -> Vec<Witness<'a>> {
        let others = self.neighbours.iter().flat_map(|premise| premise.1);
        let (mut letters, mut exponents) = (Vec::new(), Vec::new());
        for program in self.claim.iter().chain(others) {
            for letter in &program.letters {
                if !letters.contains(letter) {
                    letters.push(*letter);
                }
            }
            exponents.extend(&program.exponents);
        }
        let letters: Rc<[Letter]> = letters.into();
        // √(a - b)² is a - b only if a is the greater.
        let has_branches = self
            .claim
            .iter()
            .any(|it| it.irrational && it.letters.len() > 1);
        let orders = [false, true]
            .into_iter()
            .take(1 + usize::from(has_branches));
        orders
            .map(|rising| Witness::generic(&letters, &exponents, rising))
            .collect()
    }

    /// It is no support unless each figure of the claim matters at some witness where it holds, or the
    /// text itself has put in the values.
    fn held(&self, witnesses: &[Witness]) -> Option<Support> {
        let held = |program: &Program| {
            let (mut best, mut blind) = (None::<Support>, None::<Vec<usize>>);
            for witness in witnesses {
                let Some((support, _)) = support(program, witness) else {
                    continue;
                };
                let is_put_in = witness
                    .ties
                    .iter()
                    .all(|tie| tie.program.letters.len() == 1 && tie.program.subject().is_some());
                let is_put_in =
                    is_put_in && !program.letters.iter().all(|it| witness.is_trivial(*it));
                let own = if support.premises.is_empty() || is_put_in && program.letters.len() > 1 {
                    Vec::new()
                } else {
                    witness.blind_spots(program)?
                };
                blind
                    .get_or_insert_with(|| own.clone())
                    .retain(|leaf| own.contains(leaf));
                best = best
                    .filter(|best| best.precision <= support.precision)
                    .or(Some(support));
                if blind.as_ref().is_some_and(Vec::is_empty)
                    && best
                        .as_ref()
                        .is_some_and(|it| it.precision == Precision::Exact)
                {
                    break;
                }
            }
            best.filter(|_| blind.is_some_and(|blind| blind.is_empty()))
        };
        self.claim
            .iter()
            .filter_map(held)
            .min_by_key(|support| support.precision)
    }

    /// A value may be a root that Newton's method has missed, so it is also tried in the premise.
    fn converse(&self, witnesses: &[Witness<'a>], premise: Premise<'a>) -> Option<Support> {
        let subject = self.claim.first()?.subject()?;
        let is_curved = |program: &Program| program.irrational || program.degree(|_| true) > 1;
        if !premise.1.iter().any(is_curved) || !letters(&premise).contains(&subject) {
            return None;
        }
        let witnesses = taken(witnesses, (usize::MAX, self.claim), None)?;
        let at = |witness| {
            premise
                .1
                .iter()
                .filter_map(move |it| Some(support(it, witness)?.0))
        };
        let mut found = witnesses
            .iter()
            .flat_map(at)
            .find(|it| it.premises.contains(&usize::MAX))?;
        found.premises.retain(|link| *link != usize::MAX);
        found.premises.push(premise.0);
        Some(Support {
            sides: None,
            ..found
        })
    }

    fn is_settled(&self, witness: &Witness) -> bool {
        let residual = self
            .claim
            .first()
            .and_then(|it| witness.residual(it, CLAIM));
        residual.is_none_or(|residual| witness.bearing(&residual).open.is_empty())
    }

    /// The letters of the claim and of its two nearest neighbours, each with a place that spells it.
    fn spellings(&self, source: &str) -> Vec<(Letter, Span)> {
        let near = self.neighbours.iter().take(2).flat_map(|premise| premise.1);
        let mut known: Vec<(Letter, Span)> = Vec::new();
        for leaf in self
            .claim
            .iter()
            .chain(near)
            .flat_map(|program| &program.leaves)
        {
            if let (Atom::Letter(letter), LeafKind::Letter) = (&leaf.atom, &leaf.part)
                && known.iter().all(|other| other.0 != *letter)
                && !leaf.span.is_empty()
                && !leaf.span.of(source).contains(['{', '}'])
            {
                known.push((*letter, leaf.span));
            }
        }
        known
    }
}

fn letters<'a>(premise: &Premise<'a>) -> &'a [Letter] {
    premise.1.first().map_or(&[], |program| &program.letters)
}

/// Leaves out each equation with a letter that no other has, since it only defines that letter.
fn relevant<'a>(own: &[Letter], neighbours: &[Premise<'a>]) -> Vec<Premise<'a>> {
    let mut pool = neighbours.to_vec();
    loop {
        let is_lone = |letter: &Letter| {
            !own.contains(letter)
                && pool
                    .iter()
                    .filter(|it| letters(it).contains(letter))
                    .count()
                    == 1
        };
        match pool
            .iter()
            .position(|premise| letters(premise).iter().any(is_lone))
        {
            Some(at) => _ = pool.remove(at),
            None => return pool,
        }
    }
}

/// The witnesses once a premise is taken. `None` if it adds nothing to them, or contradicts them.
fn taken<'a>(
    witnesses: &[Witness<'a>],
    (link, readings): Premise<'a>,
    wanted: Option<Letter>,
) -> Option<Vec<Witness<'a>>> {
    let mut next: Vec<Witness> = Vec::new();
    let mut is_new = false;
    for witness in witnesses {
        for program in readings {
            let Some(residual) = witness.residual(program, CLAIM) else {
                continue;
            };
            let Bearing { holds, open, .. } = witness.bearing(&residual);
            let found = match open.is_empty() {
                true => Vec::from_iter(holds.then(|| witness.clone())),
                false => newton::branches(witness, (link, program), &open, wanted),
            };
            is_new |= !open.is_empty() && !found.is_empty();
            for witness in found {
                if next.len() < MOST_WITNESSES && next.iter().all(|other| !other.is_near(&witness))
                {
                    next.push(witness);
                }
            }
        }
    }
    is_new.then_some(next)
}

/// The proof that an equation holds at a witness, and the ties that it needs.
fn support(program: &Program, witness: &Witness) -> Option<(Support, Vec<usize>)> {
    let mut rests_on = Vec::new();
    if !program.letters.is_empty() {
        rests_on = witness.bears(program, CLAIM)?.rests_on;
        // Where every letter vanishes, almost anything holds.
        if program.letters.len() > 1 && program.letters.iter().all(|it| witness.is_zero(*it)) {
            return None;
        }
    }
    let attempt = |ties: Vec<usize>| match proof::prove(program, witness, &ties) {
        (Proof::Holds(precision), sides) => {
            let support = Support {
                premises: ties.iter().map(|&at| witness.ties[at].link).collect(),
                precision,
                sides: sides.filter(|_| is_fixed(program, witness)),
            };
            Some((support, ties))
        }
        _ => None,
    };
    // A derivative does not show what a multiple root rests on.
    let all = || Vec::from_iter(0..witness.ties.len());
    match rests_on.len() {
        0 => attempt(all()),
        count => {
            attempt(rests_on).or_else(|| attempt(Some(all()).filter(|all| all.len() > count)?))
        }
    }
}

/// Whether the premises give each letter of the equation one value.
fn is_fixed(program: &Program, witness: &Witness) -> bool {
    program.letters.iter().all(|letter| {
        let mut unit = point::Residual {
            gradient: vec![Default::default(); witness.values.len()],
            ..Default::default()
        };
        witness.place(*letter).is_some_and(|at| {
            (unit.gradient[at], unit.size) = (1.0.into(), witness.values[at].l1_norm().max(1e-3));
            witness.bearing(&unit).open.is_empty()
        })
    })
}
