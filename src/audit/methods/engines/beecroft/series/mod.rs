//! Judges a quotient expanded as a power series.

mod binding;
pub mod rescaling;

pub use binding::bind;

use crate::audit::finding::Cause;
use crate::audit::kind::StepKind;
use crate::audit::methods::blame;
use crate::audit::methods::case::{Case, Opinion, Reservation, Standing, Step};
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::fit::{Fit, Scaling};
use crate::audit::methods::ledger::{Entry, Series};
use crate::audit::methods::moves::{Candidate, Move};
use crate::audit::methods::thresholds::{DEEP_SOURCES, DERIVED_MISS, EXACT};
use crate::audit::methods::tracked::{Slot, Tracked};
use crate::math::{Poly, Rat};
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Slip, SlipKind, Terms};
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

/// `None` if the statement is not a series.
pub fn judge(case: &Case) -> Option<Opinion> {
    let (quotient, series) = match case.chain.members.as_slice() {
        [quotient, series] => (Some(quotient), series),
        [series] if case.chain.continued => (None, series),
        _ => return None,
    };
    let [unknown] = series.names()[..] else {
        return None;
    };
    let mut printed = Terms::of(series, unknown)
        .filter(|terms| terms.terms.len() > 2 && terms.terms[0].power < terms.terms[1].power)?;
    let quotients = expanded(case, quotient, &printed)?;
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
            case.span(),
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
    let computed = Poly::new(quotient.terms.get(slot).clone());
    let highest = fit.powers.last().copied()?;
    let step = Step::new(
        StepKind::Series,
        Some("beecroft"),
        format!(
            "dividing by the polynomial on line {}",
            case.line(quotient.span)
        ),
        quotient.span,
    );
    let shown = shown(&computed.truncated(highest + 1), unknown);
    let mut terms = if standing.carries().is_some() {
        quotient.terms.clone()
    } else {
        Tracked::plain(quotient.terms.get(slot).clone())
    };
    let mut faults = quotient.faults.clone();
    faults.extend(fit.faults(
        &printed,
        &computed,
        &unknown.to_string(),
        case.source(),
        case.point(),
    ));
    let opinion = if faults.is_empty() {
        Opinion::follows(
            case.span(),
            step,
            shown,
            fit.closeness,
            standing,
            fit.digits,
        )
    } else {
        let mut wrong = terms.right.clone();
        fit.wrong
            .iter()
            .for_each(|&at| wrong[fit.powers[at]] = printed.terms[at].value());
        terms.printed = Some((
            if fit.wrong.is_empty() {
                quotients[0].terms.right.clone()
            } else {
                wrong
            },
            case.id,
        ));
        let doubt = (fit.digits < DERIVED_MISS || 2 * faults.len() > printed.terms.len())
            .then_some(Reservation::Witness);
        let (headlines, parts): (Vec<String>, Vec<Vec<Slip>>) = faults.into_iter().unzip();
        let mut opinion =
            Opinion::differs(case.span(), step, shown, headlines.join(", and "), &parts);
        if let [at] = fit.wrong[..] {
            blame_author(
                &mut opinion,
                &terms.right,
                fit.powers[at],
                &printed.terms[at].value(),
            );
        }
        Opinion { doubt, ..opinion }
    };
    Some(opinion.with(Entry::Series(Series {
        terms,
        source: quotient.source,
        letter: None,
        scale: Rat::one(),
        highest,
        span: case.span(),
    })))
}

/// What the series may be the expansion of: the quotient beside it, or else one that is implied.
fn expanded(case: &Case, quotient: Option<&Expr>, printed: &Terms) -> Option<Vec<Quotient>> {
    match quotient.map(|quotient| &quotient.kind) {
        Some(Kind::Quotient(above, below)) if !below.is_numerical() => {
            quotients(case, above, below, length(printed))
        }
        None if printed.open => Some(
            implied(case, length(printed))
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
pub fn implied(case: &Case, length: usize) -> impl Iterator<Item = Series> {
    let expand = move |poly: &Poly| Poly::constant(poly.coefficient(0)).series_over(poly, length);
    let both = denominators(case)
        .into_iter()
        .filter(|candidate| candidate.poly.right.degree() > 2);
    both.filter_map(move |candidate| {
        let span = case.ledger.equations.get(candidate.source?)?.span;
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

fn denominators(case: &Case) -> Vec<Candidate> {
    let sources = case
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
fn quotients(case: &Case, above: &Expr, below: &Expr, length: usize) -> Option<Vec<Quotient>> {
    let unknown = *below.names().first()?;
    let polynomial = |expr: &Expr| Ratio::of(expr, unknown, &Scope::EMPTY)?.polynomial();
    let numerator = polynomial(above)?;
    let (denominator, span) = match &below.kind {
        Kind::Call(name, _) => {
            let named = case
                .ledger
                .recent(DEEP_SOURCES)
                .find(|pair| pair.1.name == Some(*name));
            let (_, equation) = named.or_else(|| case.ledger.recent(1).next())?;
            (equation.poly.clone(), equation.span)
        }
        _ => (Tracked::plain(polynomial(below)?), below.span),
    };
    let source = case.ledger.equations.len().checked_sub(1);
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
        for candidate in denominators(case) {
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
                case.source(),
                case.point(),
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
    for (meant, slip) in case.neighbours(above).filter(|_| {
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
