//! Compares the formulas of two witnesses of one text: `2^3 = 8` in one and `2³ = 6` in the other
//! are a variant.

mod align;
mod standing;

use std::hash::{DefaultHasher, Hash, Hasher};

use crate::audit::{Audit, Finding};
use crate::notation::{fingerprints, spelling};
use crate::prose::{Script, Token, TokenKind};
use crate::source::{Document, Span};

/// How many formulas away a translator may have moved one.
const MOVED: usize = 6;
/// How many formulas away a sister formula is looked for.
const NEAR: usize = 8;

/// A text, and what was found in it.
pub type Exemplar<'a> = (&'a Document, &'a Audit);

/// Each array has the first witness, then the second.
#[derive(Default)]
pub struct Collation<'a> {
    /// How many formulas the two have alike.
    pub alike: usize,
    pub variants: Vec<Variant>,
    /// The faults that both have, and which are therefore older than either.
    pub shared: Vec<[&'a Finding; 2]>,
    /// The formulas that the other witness lacks.
    pub only: [Vec<Span>; 2],
}

pub struct Variant {
    pub spans: [Span; 2],
    /// The witness that the mathematics bears out.
    pub right: Option<usize>,
}

/// A statement, or a number in the prose.
struct CollatedFormula {
    span: Span,
    fingerprints: Vec<u64>,
    spelling: Vec<char>,
    is_number: bool,
    /// A number outside a table, which may be a date or a page, and so is not missed.
    is_slight: bool,
}

impl Collation<'_> {
    pub fn differs(&self) -> bool {
        !self.variants.is_empty() || self.only.iter().any(|only| !only.is_empty())
    }
}

impl CollatedFormula {
    fn key(&self) -> u64 {
        let mut hasher = DefaultHasher::new();
        self.spelling.hash(&mut hasher);
        self.fingerprints
            .first()
            .copied()
            .unwrap_or(hasher.finish())
    }

    fn is_same(&self, other: &CollatedFormula) -> bool {
        if self.fingerprints.is_empty() || other.fingerprints.is_empty() {
            return self.spelling == other.spelling;
        }
        (self.fingerprints.iter()).any(|own| other.fingerprints.contains(own))
    }
}

pub fn collate<'a>(witnesses: [Exemplar<'a>; 2]) -> Collation<'a> {
    let [a, b] = witnesses.map(|(document, _)| formulas(document));
    let pairs = align::pairs(&a, &b);
    let (same, unlike): (Vec<_>, Vec<_>) = pairs.iter().partition(|(i, j)| a[*i].is_same(&b[*j]));
    let mut collation = Collation {
        alike: same.len(),
        ..Collation::default()
    };
    let mut is_settled = [vec![false; a.len()], vec![false; b.len()]];
    for &(i, j) in &same {
        (is_settled[0][i], is_settled[1][j]) = (true, true);
    }
    settle_rearranged(&a, &b, &same, &mut is_settled);
    let audits = witnesses.map(|(_, audit)| audit);
    for (i, j) in unlike {
        if !is_settled[0][i] && !is_settled[1][j] {
            (is_settled[0][i], is_settled[1][j]) = (true, true);
            let spans = [a[i].span, b[j].span];
            let right = standing::right(audits, spans, [repeats(&a, i), repeats(&b, j)]);
            collation.variants.push(Variant { spans, right });
        }
    }
    collation.only = [(&a, 0), (&b, 1)].map(|(formulas, side)| {
        let left = formulas.iter().zip(&is_settled[side]);
        let left = left.filter(|(formula, is_settled)| !**is_settled && !formula.is_slight);
        left.map(|(formula, _)| formula.span).collect()
    });
    for (i, j) in same {
        if let Some(faults) = standing::shared(audits, [a[i].span, b[j].span])
            && (collation.shared.last()).is_none_or(|last| last[0].span != faults[0].span)
            && !has_variant(&collation.variants, faults[0].span)
        {
            collation.shared.push(faults);
        }
    }
    collation
}

fn formulas(document: &Document) -> Vec<CollatedFormula> {
    let (text, script) = (&document.tidy, Script::of(document));
    let formula = |token: &Token| {
        let (mut span, printed) = (token.span, token.span.of(text));
        let placed = match token.kind {
            TokenKind::Statement(at) => Some(&script.statements[at]),
            TokenKind::Number(_) if printed.ends_with(char::is_numeric) => None,
            _ => return None,
        };
        // The stop of "no.8" is no decimal point.
        if printed.starts_with('.') && text[..span.start].ends_with(char::is_alphabetic) {
            span.start += 1;
        }
        let spelling: Vec<char> = spelling(text, span).chars().collect();
        let is_number = spelling.iter().all(|c| "0123456789+-.".contains(*c));
        // Whether a letter alone is set as a formula or as a word is a matter of markup.
        let is_letter = !is_number && spelling.len() == 1;
        // A number is the same in prose as in a formula.
        let statement = placed.filter(|_| !is_number).map(|it| &it.statement);
        (!is_letter && spelling.iter().any(|c| c.is_alphanumeric())).then(|| CollatedFormula {
            span,
            fingerprints: statement.map(fingerprints).unwrap_or_default(),
            spelling,
            is_number,
            is_slight: is_number && placed.is_none_or(|it| !it.tabular),
        })
    };
    script.tokens.iter().filter_map(formula).collect()
}

/// Settles what both have, though in another order, or cut into other formulas.
fn settle_rearranged(
    a: &[CollatedFormula],
    b: &[CollatedFormula],
    same: &[(usize, usize)],
    [in_a, in_b]: &mut [Vec<bool>; 2],
) {
    let joined = |formulas: &[CollatedFormula]| -> Vec<char> {
        formulas.iter().flat_map(|it| it.spelling.clone()).collect()
    };
    let mut start = (0, 0);
    for &end in same.iter().chain([&(a.len(), b.len())]) {
        let (old, new) = (start.0..end.0, start.1..end.1);
        if old.len() != new.len() && joined(&a[old.clone()]) == joined(&b[new.clone()]) {
            in_a[old.clone()].fill(true);
            in_b[new].fill(true);
        }
        for i in old {
            let expected = end.1.min(start.1 + (i - start.0));
            let mut near = expected.saturating_sub(MOVED)..b.len().min(expected + MOVED);
            if !in_a[i]
                && !a[i].is_slight
                && let Some(j) = near.find(|j| !in_b[*j] && a[i].is_same(&b[*j]))
            {
                (in_a[i], in_b[j]) = (true, true);
            }
        }
        start = (end.0 + 1, end.1 + 1);
    }
}

fn repeats(formulas: &[CollatedFormula], at: usize) -> bool {
    let mut near = at.saturating_sub(NEAR)..formulas.len().min(at + NEAR + 1);
    near.any(|other| other != at && formulas[other].is_same(&formulas[at]))
}

fn has_variant(variants: &[Variant], span: Span) -> bool {
    let next = variants.partition_point(|variant| variant.spans[0].end <= span.start);
    (variants.get(next)).is_some_and(|variant| variant.spans[0].overlaps(span))
}
