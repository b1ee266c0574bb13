//! Pairs the formulas of two witnesses, in order.
//!
//! A diff of their fingerprints pairs nearly all. In each stretch that it leaves, the formulas that
//! are most alike are paired: `x = 2, y = 16` with `x = 2, y = 10`.

use std::collections::BTreeMap;
use std::ops::Range;

use similar::{Algorithm, DiffOp};

use super::CollatedFormula;

/// How many equal formulas are aligned again on each side of a difference. Where a formula is
/// repeated, the diff may have paired the wrong one.
const CONTEXT: usize = 2;
/// How far from the diagonal of a stretch a partner is looked for.
const BAND: usize = 40;
/// Two formulas that are less alike than this are different formulas, and no variants of one.
const LEAST_LIKENESS: f64 = 0.5;
/// Where two spellings differ over more characters than this, all of those count as changed.
const LONGEST_EDIT: usize = 300;

/// The positions of the formulas that answer to each other, ascending on both sides.
pub fn pairs(a: &[CollatedFormula], b: &[CollatedFormula]) -> Vec<(usize, usize)> {
    let keys =
        |side: &[CollatedFormula]| side.iter().map(CollatedFormula::key).collect::<Vec<u64>>();
    let diff = similar::capture_diff_slices(Algorithm::Myers, &keys(a), &keys(b));
    let (mut pairs, mut done) = (Vec::new(), (0, 0));
    for stretch in similar::group_diff_ops(diff, CONTEXT) {
        let extent = |side: fn(&DiffOp) -> Range<usize>| {
            let ranges = stretch.iter().map(side);
            let whole = ranges.reduce(|all, it| all.start.min(it.start)..all.end.max(it.end));
            whole.unwrap_or_default()
        };
        let (old, new) = (extent(DiffOp::old_range), extent(DiffOp::new_range));
        pairs.extend((done.0..old.start).zip(done.1..new.start));
        let within = likest(&a[old.clone()], &b[new.clone()]).into_iter();
        pairs.extend(within.map(|(i, j)| (old.start + i, new.start + j)));
        done = (old.end, new.end);
    }
    pairs.extend((done.0..a.len()).zip(done.1..b.len()));
    pairs
}

/// The ascending pairs with the greatest sum of squared likeness.
fn likest(a: &[CollatedFormula], b: &[CollatedFormula]) -> Vec<(usize, usize)> {
    // Each pair with the one before it, and for each end in `b` the best sum so far, which rises.
    let mut links: Vec<((usize, usize), Option<usize>)> = Vec::new();
    let mut best: BTreeMap<usize, (f64, usize)> = BTreeMap::new();
    let reach = BAND * (1 + b.len() / a.len().max(1));
    for (i, formula) in a.iter().enumerate() {
        let diagonal = i * b.len() / a.len();
        for j in (diagonal.saturating_sub(reach)..b.len().min(diagonal + reach)).rev() {
            let likeness = likeness(formula, &b[j]);
            let before = best.range(..j).next_back().map(|(_, it)| *it);
            let sum = before.map_or(0.0, |it| it.0) + likeness * likeness;
            let rival = best.range(..=j).next_back();
            if likeness >= LEAST_LIKENESS && rival.is_none_or(|(_, it)| it.0 < sum) {
                while let Some((&end, _)) = best.range(j..).next().filter(|(_, it)| it.0 <= sum) {
                    best.remove(&end);
                }
                best.insert(j, (sum, links.len()));
                links.push(((i, j), before.map(|it| it.1)));
            }
        }
    }
    let last = best.last_key_value().map(|(_, it)| it.1);
    let chain = std::iter::successors(last, |at| links[*at].1);
    let mut pairs: Vec<_> = chain.map(|at| links[at].0).collect();
    pairs.reverse();
    pairs
}

/// 1 for the same mathematics, and otherwise about the share of the spelling that is kept.
fn likeness(a: &CollatedFormula, b: &CollatedFormula) -> f64 {
    if a.is_same(b) {
        return 1.0;
    } else if a.is_number != b.is_number {
        return 0.0;
    }
    let (a, b) = (a.spelling.as_slice(), b.spelling.as_slice());
    let longest = a.len().max(b.len());
    let head = a.iter().zip(b).take_while(|(x, y)| x == y).count();
    let (a, b) = (&a[head..], &b[head..]);
    let ends = a.iter().rev().zip(b.iter().rev());
    let tail = ends.take_while(|(x, y)| x == y).count();
    let (a, b) = (a[..a.len() - tail].to_vec(), b[..b.len() - tail].to_vec());
    let most = a.len().max(b.len());
    let changed = if most > LONGEST_EDIT || 2 * a.len().abs_diff(b.len()) > longest + 1 {
        most
    } else {
        strsim::generic_levenshtein(&a, &b)
    };
    1.0 - changed as f64 / (longest + 1) as f64
}
