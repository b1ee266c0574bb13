//! Ivory's search for z as a surd: τ = p/(q√r), the two equations for trial, and z = μ/(ν√r).

use super::METHOD;
use crate::audit::kind::StepKind;
use crate::audit::methods::ledger::Ledger;
use crate::audit::methods::method::Method;
use crate::audit::methods::moves::{Candidate, Wanted};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Opinion, Step, Trust};
use crate::audit::methods::thresholds::EXACT;
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::{Poly, Rat};
use crate::methods::ivory;
use crate::methods::surds::SurdTrials;
use crate::notation::{Expr, Kind, Name, Ratio, Scope, Slip, Value};
use crate::source::Document;

pub struct SurdSearch;

impl Method for SurdSearch {
    /// The square of μ or of ν, which the trial gives before the number itself.
    fn polynomials(&self, view: &StatementView, wanted: &Wanted) -> Vec<Candidate> {
        let Some((at, (search, step))) = place(wanted.unknown)
            .filter(|_| wanted.is_equation && wanted.degree == 2)
            .and_then(|at: usize| {
                Some((
                    at,
                    search(view.ledger, view.document, StepKind::Evaluation)?,
                ))
            })
        else {
            return Vec::new();
        };
        let candidate = |pair: [Rat; 2]| Candidate {
            trust: Trust::Method(METHOD),
            ..Candidate::new(
                Tracked::plain(Poly::x().pow(2) - Poly::constant(pair[at].pow(2))),
                wanted.unknown,
                step.clone(),
            )
        };
        search.right.pairs().into_iter().map(candidate).collect()
    }

    /// These letters are common, and any divisor may be tried, so every offer is only a guess.
    fn values(&self, view: &StatementView, name: Name) -> Vec<Offer> {
        let is_ours = place(name).is_some() || "pqr".chars().map(Name::of).any(|own| own == name);
        let Some((search, step)) = is_ours
            .then(|| search(view.ledger, view.document, StepKind::Assignment))
            .flatten()
        else {
            return Vec::new();
        };
        let values = search.each(|search: &SurdTrials| {
            let all = match (place(name), name.letter) {
                (Some(at), _) => search.pairs().iter().map(|pair| pair[at].clone()).collect(),
                (None, 'p') => vec![search.p.clone()],
                (None, 'q') => vec![search.q.clone()],
                (None, _) => vec![search.r.clone()],
            };
            Some(all.into_iter().map(Value::from).collect())
        });
        let offer = |value: Tracked<Value>| Offer::new(value, step.clone(), Trust::Guess);
        values.into_iter().map(offer).collect()
    }

    /// Judges an equation for trial, which gives ν² in terms of μ or μ² in terms of ν.
    fn statement(&self, view: &StatementView) -> Option<Opinion> {
        let [left, right] = view.chain.members.as_slice() else {
            return None;
        };
        let Kind::Power(base, exponent) = &left.kind else {
            return None;
        };
        let (squared, [other]) = (place(base.name()?)?, right.names().try_into().ok()?);
        if place(other)? == squared || Scope::EMPTY.rational(exponent)? != Rat::from(2) {
            return None;
        }
        let (search, step) = search(view.ledger, view.document, StepKind::Substitution)?;
        let (above, below) = match squared {
            0 => search.right.mu_squared(),
            _ => search.right.nu_squared(),
        };
        let is_right = |expr: &Expr| {
            Ratio::of(expr, other, &Scope::EMPTY)
                .is_some_and(|ratio| ratio.above * &below == ratio.below * &above)
        };
        let letter = other.to_string();
        let computed = format!("({})/({})", above.show(&letter), below.show(&letter));
        if is_right(right) {
            return Some(Opinion::agrees(view.span(), step, computed, EXACT));
        }
        let slips: Vec<Slip> = view
            .neighbours(right)
            .filter(|pair| is_right(&pair.0))
            .map(|pair| pair.1)
            .collect();
        let headline = format!("the square should be {computed}");
        (!slips.is_empty() && search.fault().is_none())
            .then(|| Opinion::differs(view.span(), step, computed, headline, &[slips]))
    }

    fn name(&self) -> Option<&'static str> {
        Some(METHOD)
    }

    fn found_by_trial(&self, ledger: &Ledger, document: &Document) -> Option<(Vec<Rat>, Step)> {
        let (search, step) = search(ledger, document, StepKind::Evaluation)?;
        let found = search.right.pairs().concat();
        (!found.is_empty()).then_some((found, step))
    }
}

/// 0 for μ and 1 for ν, which in italic type cannot be told from v.
fn place(name: Name) -> Option<usize> {
    [('μ', 0), ('ν', 1), ('v', 1)]
        .into_iter()
        .find_map(|(letter, place)| (Name::of(letter) == name).then_some(place))
}

/// The search for the example's cubic, once the text has given τ and so chosen its sign.
fn search(
    ledger: &Ledger,
    document: &Document,
    kind: StepKind,
) -> Option<(Tracked<SurdTrials>, Step)> {
    let cubic = ledger.equations.first().filter(|it| it.degree() == 3)?;
    let tau = ivory::transformed(&cubic.poly.right)?
        .tau
        .filter(|it| it.sign() != Some(0))?;
    let is_tau = |value: &&Value| {
        [-&tau, tau.clone()]
            .into_iter()
            .any(|it| value.meets(&it.into()))
    };
    let stated = ledger
        .values
        .iter()
        .rev()
        .map(|it| &it.value.right)
        .find(is_tau)?;
    let search: Tracked<SurdTrials> = cubic.poly.map(|poly: &Poly| {
        let rule = ivory::resolve(poly)?;
        SurdTrials::of(&rule, stated.meets(&(-rule.tau.as_ref()?).into()))
    })?;
    let text = format!(
        "Ivory's search among divisors, for the equation on line {},",
        document.line(cubic.span.start)
    );
    Some((search, Step::new(kind, Some(METHOD), text, cubic.span)))
}
