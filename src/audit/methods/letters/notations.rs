//! The values of notations that need more than arithmetic: sums over the roots, differential
//! coefficients and circular functions.

use super::point::SamplePoint;
use super::tree;
use super::world::Meaning;
use crate::math::Residue;
use crate::methods::general;
use crate::notation::{Expr, Function, Kind, Name, Term};

/// A cosine and a sine.
type Turn = (Residue, Residue);

/// Every angle is sampled as this multiple of another, so that its aliquot parts exist.
const PARTS: i64 = 60;

impl SamplePoint<'_> {
    /// What "&c." adds to `αβ + αγ + βγ`: the first term, over the roots that are not printed.
    pub fn other_roots(&mut self, terms: &[Term]) -> Option<Residue> {
        let world = self.world;
        let roots_in = |term: &Term| -> Vec<(Name, usize)> {
            let placed = |name: Name| match world.rule(name) {
                Some(Meaning::Root(_, place)) => Some((name, *place)),
                _ => None,
            };
            term.expr.names().into_iter().filter_map(placed).collect()
        };
        let first = terms.first()?;
        let is_root = |kind: &Kind| matches!(kind, Kind::Symbol(name, _) if matches!(world.rule(*name), Some(Meaning::Root(..))));
        let own = if self.defined && first.expr.any(&is_root) {
            roots_in(first)
        } else {
            Vec::new()
        };
        let Some(Meaning::Root(base, _)) = own.first().and_then(|root| world.rule(root.0)) else {
            return Some(Residue::ZERO);
        };
        let roots = self.roots(base)?;
        let set = |term: &Term| {
            roots_in(term)
                .iter()
                .fold(0_u32, |set, root| set | 1 << root.1)
        };
        let printed: Vec<u32> = terms.iter().map(set).collect();
        let mut sum = Residue::ZERO;
        for set in (0..1_u32 << roots.len())
            .filter(|set| set.count_ones() as usize == own.len() && !printed.contains(set))
        {
            let chosen = (0..roots.len())
                .filter(|at| set >> at & 1 == 1)
                .map(|at| roots[at]);
            let paired = |roots: &mut dyn Iterator<Item = Residue>| -> Vec<(Name, Residue)> {
                own.iter().map(|root| root.0).zip(roots).collect()
            };
            let value = self.with(&paired(&mut chosen.clone()), &first.expr)?;
            // If the order of the roots matters, the printed terms do not show what follows.
            if own.len() > 1 && value != self.with(&paired(&mut chosen.rev()), &first.expr)? {
                return None;
            }
            sum = sum + value;
        }
        Some(sum.negated_if(first.sign.is_minus(false)))
    }

    /// The value of `d²X / 2dx²`, if the fraction has that form and X is a defined letter.
    pub fn differential(&mut self, above: &Expr, below: &Expr) -> Option<Option<Residue>> {
        let d = Name::of('d');
        let [mark, function] = tree::factors(above) else {
            return None;
        };
        let (_, order) = tree::power(mark).filter(|found| found.0 == d)?;
        let variable = match below.names().as_slice() {
            &[first, variable] if first == d => variable,
            _ => return None,
        };
        let mut derivative = || -> Option<Residue> {
            self.world.rule(function.name()?).filter(|_| self.defined)?;
            let order = order.map_or(Some(1), |order| self.whole(order))?;
            let (one, two) = (Residue::ONE, Residue::from(2));
            let divisor = self.with(&[(d, one), (variable, one)], below)?;
            if self.with(&[(d, one), (variable, two)], below)? != divisor * two.pow(order)? {
                return None;
            }
            let poly = self.whole_run(variable, function)?.coefficients()?;
            let shifted = general::shifted(poly, self.letter(variable)?);
            let share = *shifted.get(usize::try_from(order).ok()?)?;
            (1..=order)
                .fold(share, |product, factor| product * factor.into())
                .over(divisor)
        };
        Some(derivative())
    }

    /// The angle must be linear in its letters, and its constant part a multiple of 30°.
    pub fn circular(&mut self, function: Function, angle: &Expr) -> Option<Residue> {
        let mut values: Vec<(Name, Residue)> = angle
            .names()
            .into_iter()
            .map(|name| (name, Residue::ZERO))
            .collect();
        let degrees = self.with(&values, angle)?.whole()?;
        if degrees % 30 != 0
            || (degrees != 0 && !angle.any(&|kind| matches!(kind, Kind::Degrees(_))))
        {
            return None;
        }
        let half: Residue = Residue::ONE.over(2.into())?;
        let mut turn = turned(
            (Residue::ONE, Residue::ZERO),
            (Residue::from(3).root(2)? * half, half),
            degrees / 30,
        );
        let mut total = degrees;
        for at in 0..values.len() {
            values[at].1 = PARTS.into();
            let multiple = self.with(&values, angle)?.whole()? - degrees;
            values[at].1 = Residue::ZERO;
            let t = self.scattered(values[at].0);
            let norm = Residue::ONE + t * t;
            turn = turned(
                turn,
                ((Residue::ONE - t * t).over(norm)?, (t + t).over(norm)?),
                multiple,
            );
            total += 2 * multiple;
        }
        values
            .iter_mut()
            .for_each(|pair| pair.1 = (2 * PARTS).into());
        if self.with(&values, angle)? != total.into() {
            return None;
        }
        match function {
            Function::Cos => Some(turn.0),
            Function::Sin => Some(turn.1),
            Function::Tan => turn.1.over(turn.0),
            Function::Cot => turn.0.over(turn.1),
            _ => None,
        }
    }
}

fn turned(mut turn: Turn, mut by: Turn, times: i64) -> Turn {
    let added = |a: Turn, b: Turn| (a.0 * b.0 - a.1 * b.1, a.0 * b.1 + a.1 * b.0);
    by.1 = by.1.negated_if(times < 0);
    let mut times = times.unsigned_abs();
    while times > 0 {
        if times & 1 == 1 {
            turn = added(turn, by);
        }
        (by, times) = (added(by, by), times >> 1);
    }
    turn
}
