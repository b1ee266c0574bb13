//! Finds the one wrong number or sign in an equation that is not written out term by term.

use super::sides::Sides;
use super::{PolynomialClaim, expand};
use crate::audit::kind::StepKind;
use crate::audit::methods::fit::{Fit, Scaling};
use crate::audit::methods::moves::{self, Candidate};
use crate::audit::methods::opinion::{Opinion, Step};
use crate::audit::methods::thresholds::BARE_MISS;
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::audit::methods::{figure, list};
use crate::math::{self, Poly, Rat};
use crate::notation::{Expr, Figure, Kind, Slip, SlipKind, Terms, neighbours};
use crate::prose::{Role, Sense};

pub fn misprinted(view: &StatementView, claim: &PolynomialClaim, role: Role) -> Option<Opinion> {
    let Sides {
        left,
        right,
        unknown,
        ..
    } = *claim.sides;
    let figures = left.figures() + right.map_or(0, Expr::figures);
    let needed: f64 = if role == Role::Derived {
        BARE_MISS
    } else {
        2.0 * BARE_MISS
    };
    if claim.terms.is_some() || view.is_trial || (figures as f64) < needed {
        return None;
    }
    let candidates: Vec<Candidate> = [moves::stated, list::polynomials]
        .iter()
        .flat_map(|stage| stage(view, &claim.wanted))
        .filter(|candidate| {
            candidate.poly.right.degree() > 1
                && candidate.poly.right.degree() <= claim.wanted.degree + 1
        })
        .collect();
    let targets: Vec<Poly> = candidates
        .iter()
        .map(|candidate| candidate.poly.working().monic())
        .collect();
    let mut mended = mendings(view, left, &targets, &|left| {
        expand(view, left, right, unknown)
    });
    if let Some(right) = right {
        mended.extend(mendings(view, right, &targets, &|right| {
            expand(view, left, Some(right), unknown)
        }));
    }
    if mended
        .iter()
        .any(|found| found.slip.kind != SlipKind::Figures)
    {
        mended.retain(|found| found.slip.kind != SlipKind::Figures);
    }
    let first = mended.first()?;
    let candidate = candidates.get(first.target)?;
    let step = candidate.step(view);
    let poly = Tracked {
        right: first.poly.clone(),
        rounded: None,
        printed: Some((claim.poly.clone(), view.id)),
    };
    let entry = claim.entry(view, poly, Some((candidate.clone(), step.kind)));
    let slips: Vec<Slip> = mended.iter().map(|found| found.slip.clone()).collect();
    let mut opinion = Opinion::differs(
        view.span(),
        step,
        claim.shown(&first.poly),
        first.headline.clone(),
        &[slips],
    );
    // "Dividing by 25, this becomes …" says which equation it repeats.
    opinion.finding.as_mut()?.is_stated = candidate.is_restatement()
        && view
            .context
            .sentence
            .has_any(&[Sense::Divide, Sense::Multiply]);
    Some(opinion.with(entry))
}

/// A product set equal to its expansion, with one term of the expansion wrong. No equation worth
/// solving comes down to one term, so an identity was meant.
pub fn identity(view: &StatementView, claim: &PolynomialClaim) -> Option<Opinion> {
    let Sides {
        left,
        right,
        unknown,
        ..
    } = *claim.sides;
    let (product, printed) =
        [(left, right?), (right?, left)]
            .into_iter()
            .find_map(|(product, sum)| {
                let factored = matches!(product.kind, Kind::Product(_) | Kind::Power(..))
                    && Terms::of(product, unknown).is_none();
                Some((
                    product,
                    Terms::of(sum, unknown).filter(|sum| factored && sum.terms.len() > 2)?,
                ))
            })?;
    let due = expand(view, product, None, unknown)?;
    let step = Step {
        kind: StepKind::Identity,
        text: "multiplying out".into(),
        ..Step::default()
    };
    let computed = due.show(&unknown.to_string());
    let one_term = || -> Option<(String, Vec<Slip>)> {
        let fit = Fit::of(&printed, &due, Scaling::None)?;
        fit.wrong
            .first()
            .filter(|at| fit.powers[**at] < due.degree())?;
        let [fault] = fit
            .faults(
                &printed,
                &due,
                &unknown.to_string(),
                view.source(),
                view.point(),
            )
            .try_into()
            .ok()?;
        Some(fault)
    };
    // With a factor wrong it could be a true equation of lower degree, unless it is a deduction.
    let one_factor = || -> Option<(String, Vec<Slip>)> {
        let sum = printed.polynomial();
        (view.context.role == Role::Derived && claim.poly.degree() < sum.degree()).then_some(())?;
        let mends = |(changed, _): &(Expr, Slip)| {
            expand(view, changed, None, unknown).as_ref() == Some(&sum)
        };
        let slips: Vec<Slip> = view
            .neighbours(product)
            .filter(mends)
            .map(|pair| pair.1)
            .collect();
        Some((
            format!("a factor has {}", slips.first()?.kind.described()),
            slips,
        ))
    };
    let (headline, slips) = one_term().or_else(one_factor)?;
    Some(Opinion::differs(
        view.span(),
        step,
        computed,
        headline,
        &[slips],
    ))
}

struct MendedSides {
    target: usize,
    poly: Poly,
    slip: Slip,
    headline: String,
}

/// Every change of one sign, exponent or number in `side` after which `whole` is a target.
fn mendings(
    view: &StatementView,
    side: &Expr,
    targets: &[Poly],
    whole: &dyn Fn(&Expr) -> Option<Poly>,
) -> Vec<MendedSides> {
    let mut found: Vec<MendedSides> = Vec::new();
    if targets.is_empty() {
        return found;
    }
    let mut offer = |changed: &Expr, slip: Slip, headline: String| {
        let Some(poly) = whole(changed) else { return };
        let monic = poly.monic();
        if let Some(target) = targets.iter().position(|target| *target == monic)
            && found.iter().all(|other| other.slip != slip)
        {
            found.push(MendedSides {
                target,
                poly,
                slip,
                headline,
            });
        }
    };
    let of_form = |kind: SlipKind| kind < SlipKind::Digit && kind != SlipKind::LostPoint;
    for (changed, slip) in neighbours(side, view.source()).filter(|pair| of_form(pair.1.kind)) {
        let headline = format!("it holds but for {}", slip.kind.described());
        offer(&changed, slip, headline);
    }
    let mut paths: Vec<(Vec<usize>, &Expr)> = Vec::new();
    numerals(side, &mut Vec::new(), &mut paths);
    for (path, numeral) in paths {
        let with = |value: Rat| replaced(side, &path, value);
        let Some(samples) = (1..=3)
            .map(|value: i64| whole(&with(value.into())?))
            .collect::<Option<Vec<Poly>>>()
        else {
            continue;
        };
        for value in targets
            .iter()
            .flat_map(|target| solutions(&samples, target))
            .filter(|value| value.is_integer() || numeral.numeral().is_none())
        {
            let slip = Figure::of(numeral).and_then(|figure| {
                figure::mend(&figure, &value.clone().into(), view.source(), view.point())
            });
            if let (Some(changed), Some(slip)) = (with(value.clone()), slip) {
                offer(
                    &changed,
                    slip,
                    format!(
                        "for {} read {}",
                        numeral.span.of(view.source()),
                        figure::spelled(&value, true)
                    ),
                );
            }
        }
    }
    found
}

/// The positive t for which a polynomial is a multiple of `target`, given the polynomial at
/// t = 1, 2 and 3. Its coefficients are taken to be at most quadratic in t; the caller verifies.
fn solutions(samples: &[Poly], target: &Poly) -> Vec<Rat> {
    let condition = |power: usize| -> Poly {
        let at = |k: usize| {
            samples[k].coefficient(power)
                - samples[k].coefficient(target.degree()) * target.coefficient(power)
        };
        let (first, second) = (
            at(1) - at(0),
            (at(2) - at(1) - at(1) + at(0)) * Rat::new(1, 2),
        );
        Poly::new(vec![at(0), &first - &second, second])
    };
    let conditions: Vec<Poly> = (0..target.degree())
        .map(condition)
        .filter(|poly| !poly.is_zero())
        .collect();
    // One condition can always be met, so it takes two to show anything.
    let [first, second, ..] = conditions.as_slice() else {
        return Vec::new();
    };
    let common = first.gcd(second);
    let roots = if common.degree() > 0 {
        math::rational_roots(&common)
    } else {
        Vec::new()
    };
    roots
        .into_iter()
        .map(|root| root + Rat::one())
        .filter(Rat::is_positive)
        .collect()
}

/// The whole and mixed numbers of an expression, other than exponents and subscripts, each with its path.
fn numerals<'a>(expr: &'a Expr, path: &mut Vec<usize>, found: &mut Vec<(Vec<usize>, &'a Expr)>) {
    let children = match &expr.kind {
        Kind::Numeral(numeral) if numeral.places == 0 => return found.push((path.clone(), expr)),
        Kind::Mixed(..) => return found.push((path.clone(), expr)),
        Kind::Symbol(..) => 0,
        Kind::Power(..) => 1,
        _ => usize::MAX,
    };
    for (at, child) in expr.children().take(children).enumerate() {
        path.push(at);
        numerals(child, path, found);
        path.pop();
    }
}

fn replaced(expr: &Expr, path: &[usize], value: Rat) -> Option<Expr> {
    let mut changed = expr.clone();
    let node = path
        .iter()
        .try_fold(&mut changed, |node, &at| node.child_mut(at))?;
    if let Kind::Mixed(whole, _) = &node.kind {
        node.kind = whole.kind.clone();
    }
    let Kind::Numeral(numeral) = &mut node.kind else {
        return None;
    };
    std::sync::Arc::make_mut(numeral).value = value;
    Some(changed)
}
