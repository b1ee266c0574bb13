//! Judges a quotient expanded as a power series: `1/(1 - 2x - x^2) = 1 + 2x + 5x^2 + &c.`

mod binding;
mod rescaling;

use super::METHOD;
use crate::audit::finding::Cause;
use crate::audit::kind::StepKind;
use crate::audit::methods::blame;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::fit::{Fit, Scaling};
use crate::audit::methods::ledger::{Entry, Series};
use crate::audit::methods::moves::{Candidate, Move};
use crate::audit::methods::opinion::{Opinion, Reservation, Standing, Step};
use crate::audit::methods::thresholds::{DEEP_SOURCES, DERIVED_MISS, EXACT};
use crate::audit::methods::tracked::{Slot, Tracked};
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Slip, SlipKind, Terms};
use crate::prose::Script;
use crate::source::Span;

/// How many coefficients are computed beyond the last that is printed.
pub const BEYOND: usize = 6;
/// The fewest coefficients that are computed.
pub const LENGTH: usize = 14;

/// A quotient that the printed series may expand.
struct Quotient {
    terms: Tracked<Vec<Rat>>,
    source: Option<usize>,
    span: Span,
    /// What is wrong with the printed quotient, if this is the one that was meant.
    faults: Vec<(String, Vec<Slip>)>,
}

/// Takes up the series that a run such as `a_5 = 12, a_6 = 29` quotes, if one opens here, and judges
/// the number by which the words say that it is multiplied.
pub fn quoted(view: &StatementView, script: &Script) -> Option<Opinion> {
    let series = binding::bind(view)?;
    let opinion = rescaling::judge(view, script, &series).unwrap_or_default();
    Some(opinion.with(Entry::Series(series)))
}

/// `None` if the statement is not a series.
pub fn judge(view: &StatementView) -> Option<Opinion> {
    let (quotient, series) = match view.chain.members.as_slice() {
        [quotient, series] => (Some(quotient), series),
        [series] if view.chain.continued => (None, series),
        _ => return None,
    };
    let [unknown] = series.names()[..] else {
        return None;
    };
    let mut printed = Terms::of(series, unknown)
        .filter(|terms| terms.terms.len() > 2 && terms.terms[0].power < terms.terms[1].power)?;
    let quotients = expanded(view, quotient, &printed)?;
    printed.open = true;
    let fitted = |terms: &Vec<Rat>| Fit::of(&printed, &Poly::new(terms.clone()), Scaling::None);
    let fits = quotients.iter().flat_map(|quotient| {
        quotient
            .terms
            .slots()
            .filter_map(move |(slot, terms)| Some((quotient, slot, fitted(terms)?)))
    });
    let order = |(quotient, _, fit): &(&Quotient, Slot, Fit)| {
        (
            fit.closeness == Closeness::Differs,
            quotient.faults.len(),
            (-fit.digits * 10.0) as i64,
        )
    };
    let Some((quotient, slot, fit)) = fits.min_by_key(order).filter(|best| best.2.digits >= EXACT)
    else {
        return Some(Opinion::unchecked(
            view.span(),
            StepKind::Series,
            "it is the expansion of no quotient that the example has stated",
        ));
    };
    let closeness = |slot: Slot| {
        fitted(quotient.terms.get(slot)).map_or(Closeness::Differs, |fit| fit.closeness)
    };
    let (_, standing) = Standing::of(
        closeness(Slot::Rounded),
        quotient
            .terms
            .fault()
            .map(|fault| (closeness(Slot::Printed), fault)),
    );
    let expansion = NearestExpansion {
        printed: &printed,
        unknown,
        quotient,
        slot,
        fit,
        standing,
    };
    expansion.opinion(view, &quotients[0])
}

/// The expansion that comes nearest to the printed series.
struct NearestExpansion<'a> {
    printed: &'a Terms,
    unknown: Name,
    quotient: &'a Quotient,
    slot: Slot,
    fit: Fit,
    standing: Standing,
}

impl NearestExpansion<'_> {
    /// `as_printed` is the quotient with no slip undone.
    fn opinion(&self, view: &StatementView, as_printed: &Quotient) -> Option<Opinion> {
        let NearestExpansion {
            printed,
            quotient,
            fit,
            standing,
            ..
        } = self;
        let computed = Poly::new(quotient.terms.get(self.slot).clone());
        let highest = fit.powers.last().copied()?;
        let text = format!(
            "dividing by the polynomial on line {}",
            view.line(quotient.span)
        );
        let step = Step::new(StepKind::Series, METHOD, text, quotient.span);
        let shown = shown(&computed.truncated(highest + 1), self.unknown);
        let mut terms = match standing.carries() {
            Some(_) => quotient.terms.clone(),
            None => Tracked::plain(quotient.terms.get(self.slot).clone()),
        };
        let mut faults = quotient.faults.clone();
        let letter = self.unknown.to_string();
        faults.extend(fit.faults(printed, &computed, &letter, view.source(), view.point()));
        let opinion = if faults.is_empty() {
            Opinion::follows(
                view.span(),
                step,
                shown,
                fit.closeness,
                *standing,
                fit.digits,
            )
        } else {
            terms.printed = Some((self.miswritten(&terms.right, as_printed), view.id));
            let is_weak = fit.digits < DERIVED_MISS || 2 * faults.len() > printed.terms.len();
            let (headlines, parts): (Vec<String>, Vec<Vec<Slip>>) = faults.into_iter().unzip();
            let mut opinion =
                Opinion::differs(view.span(), step, shown, headlines.join(", and "), &parts);
            if let [at] = fit.wrong[..] {
                blame_author(
                    &mut opinion,
                    &terms.right,
                    fit.powers[at],
                    &printed.terms[at].value(),
                );
            }
            opinion.doubt = is_weak.then_some(Reservation::Witness);
            opinion
        };
        Some(opinion.with(Entry::Series(Series {
            terms,
            source: quotient.source,
            letter: None,
            scale: Rat::one(),
            highest,
            span: view.span(),
        })))
    }

    /// The coefficients that later work has if it goes on from the fault.
    fn miswritten(&self, right: &[Rat], as_printed: &Quotient) -> Vec<Rat> {
        if self.fit.wrong.is_empty() {
            return as_printed.terms.right.clone();
        }
        let mut wrong = right.to_vec();
        for &at in &self.fit.wrong {
            wrong[self.fit.powers[at]] = self.printed.terms[at].value();
        }
        wrong
    }
}

/// What the series may be the expansion of: the quotient beside it, or else one that is implied.
fn expanded(
    view: &StatementView,
    quotient: Option<&Expr>,
    printed: &Terms,
) -> Option<Vec<Quotient>> {
    match quotient.map(|quotient| &quotient.kind) {
        Some(Kind::Quotient(above, below)) if !below.is_numerical() => {
            quotients(view, above, below, length(printed))
        }
        None if printed.open => Some(
            implied(view, length(printed))
                .map(|series| Quotient {
                    terms: series.terms,
                    source: series.source,
                    span: series.span,
                    faults: Vec::new(),
                })
                .collect(),
        ),
        _ => None,
    }
}

/// A wrong coefficient that no slip of the pen explains may be one of calculation.
fn blame_author(opinion: &mut Opinion, series: &[Rat], power: usize, printed: &Rat) {
    if let ([SlipKind::Figures], Some(finding)) = (opinion.slips.as_slice(), &mut opinion.finding)
        && let Some(evidence) = miscalculated(series, power, printed)
    {
        finding.lay_on(Cause::Author, evidence);
    }
}

/// The expansions of 1/f for the latest equations, read from either end.
pub fn implied(view: &StatementView, length: usize) -> impl Iterator<Item = Series> {
    let expand = move |poly: &Poly| Poly::constant(poly.coefficient(0)).series_over(poly, length);
    let both = denominators(view)
        .into_iter()
        .filter(|candidate| candidate.poly.right.degree() > 2);
    both.filter_map(move |candidate| {
        let span = view.ledger.equations.get(candidate.source?)?.span;
        Some(Series {
            terms: candidate.poly.map(expand)?,
            source: candidate.source,
            letter: None,
            scale: Rat::one(),
            highest: 0,
            span,
        })
    })
}

fn length(printed: &Terms) -> usize {
    LENGTH.max(
        printed
            .terms
            .iter()
            .map(|term| term.power)
            .max()
            .unwrap_or(0)
            + BEYOND,
    )
}

fn denominators(view: &StatementView) -> Vec<Candidate> {
    let sources = view
        .ledger
        .recent(4 * DEEP_SOURCES)
        .filter(|pair| pair.1.degree() > 2)
        .take(DEEP_SOURCES);
    let sources = sources.map(|(index, equation)| Candidate::of(index, equation));
    sources
        .flat_map(|source| [source.then(&Move::Reverse), Some(source)])
        .flatten()
        .collect()
}

/// The quotient as printed, and then what it may have been meant for.
fn quotients(
    view: &StatementView,
    above: &Expr,
    below: &Expr,
    length: usize,
) -> Option<Vec<Quotient>> {
    let unknown = *below.names().first()?;
    let polynomial = |expr: &Expr| Ratio::of(expr, unknown, &Scope::EMPTY)?.polynomial();
    let numerator = polynomial(above)?;
    let (denominator, span) = match &below.kind {
        Kind::Call(name, _) => {
            let named = view
                .ledger
                .recent(DEEP_SOURCES)
                .find(|pair| pair.1.name == Some(*name));
            let (_, equation) = named.or_else(|| view.ledger.recent(1).next())?;
            (equation.poly.clone(), equation.span)
        }
        _ => (Tracked::plain(polynomial(below)?), below.span),
    };
    let source = view.ledger.equations.len().checked_sub(1);
    let quotient = |numerator: &Poly,
                    denominator: &Tracked<Poly>,
                    faults: Vec<(String, Vec<Slip>)>|
     -> Option<Quotient> {
        Some(Quotient {
            terms: denominator.map(|denominator| numerator.series_over(denominator, length))?,
            source,
            span,
            faults,
        })
    };
    let mut found: Vec<Quotient> = quotient(&numerator, &denominator, Vec::new())
        .into_iter()
        .collect();
    if let Some(printed) = Terms::of(below, unknown) {
        for candidate in denominators(view) {
            let nearest = candidate
                .poly
                .slots()
                .filter_map(|(_, poly)| Some((poly, Fit::of(&printed, poly, Scaling::Any)?)))
                .max_by(|a, b| a.1.digits.total_cmp(&b.1.digits));
            let Some((poly, fit)) = nearest else { continue };
            let scaled = candidate.poly.map(|poly| Some(poly.times(&fit.scale)))?;
            let faults = fit.faults(
                &printed,
                poly,
                &unknown.to_string(),
                view.source(),
                view.point(),
            );
            let faults: Vec<(String, Vec<Slip>)> = faults
                .into_iter()
                .map(|(headline, slips)| (format!("in the denominator, {headline}"), slips))
                .collect();
            match (faults.len(), quotient(&numerator, &scaled, faults)) {
                (0, Some(same)) if !found.is_empty() => found[0] = same,
                (1, Some(meant)) => found.push(meant),
                _ => {}
            }
        }
    }
    for (meant, slip) in view.neighbours(above).filter(|_| {
        numerator.degree() == 0 && numerator.coefficient(0) != denominator.right.coefficient(0)
    }) {
        if let Some(meant) = polynomial(&meant)
            .filter(|meant| meant.coefficient(0) == denominator.right.coefficient(0))
        {
            found.extend(quotient(
                &meant,
                &denominator,
                vec![(
                    format!("the numerator should be {}", meant.coefficient(0)),
                    vec![slip],
                )],
            ));
        }
    }
    Some(found)
}

/// Each coefficient is a sum of multiples of those before it. Was one of them misplaced?
fn miscalculated(series: &[Rat], power: usize, printed: &Rat) -> Option<String> {
    let divisor = Poly::constant(series.first()?.clone())
        .series_over(&Poly::new(series.to_vec()), power + 1)?;
    let terms: Vec<Rat> = (1..=power)
        .map(|back| -(&divisor[back] * &series[power - back]))
        .collect();
    blame::miscalculation(&(printed - series.get(power)?), &terms)
}

fn shown(series: &Poly, unknown: Name) -> String {
    let term = |(power, c): (usize, &Rat)| {
        Poly::x()
            .pow(power as u32)
            .times(c)
            .show(&unknown.to_string())
    };
    let terms: Vec<String> = series
        .coefficients()
        .iter()
        .enumerate()
        .filter(|pair| !pair.1.is_zero())
        .map(term)
        .collect();
    format!("{} + …", terms.join(" + ").replace("+ -", "- "))
}
