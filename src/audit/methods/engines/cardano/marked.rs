//! Claims on a cubic whose first member is no plain letter, and so would find no offer.

use super::METHOD;
use super::quantities::{ANGLE, COSINE, CUBE, SQUARE, coefficient, values};
use crate::audit::finding::Verdict;
use crate::audit::methods::chain;
use crate::audit::methods::engines::radicals::subjects;
use crate::audit::methods::figure::Closeness;
use crate::audit::methods::ledger::{Entry, Named};
use crate::audit::methods::offers::Offer;
use crate::audit::methods::opinion::{Opinion, Standing};
use crate::audit::methods::thresholds::{CLOSE_UNITS, EXACT};
use crate::audit::methods::tracked::Tracked;
use crate::audit::methods::view::StatementView;
use crate::math::Rat;
use crate::notation::{Expr, Function, Kind, Name, Scope};

/// Judges the value of something that is not a plain letter: u³, r², cos 3φ, an angle, 4p³ + 27q².
pub fn judge(view: &StatementView) -> Option<Opinion> {
    let cubics = subjects(view, 3, METHOD);
    let [first, .., last] = view.chain.members.as_slice() else {
        return None;
    };
    if cubics.is_empty()
        || last.is_zero()
        || last
            .names()
            .iter()
            .any(|name| !view.ledger.is_constant(*name))
    {
        return None;
    }
    if let Some(opinion) = cubics.iter().find_map(|cubic| cubic.confirms(coefficient)) {
        return Some(opinion);
    }
    let [name] = first.names()[..] else {
        return None;
    };
    if view.ledger.value(name).is_some()
        || cubics.iter().any(|cubic| cubic.equation.unknown == name)
    {
        return None;
    }
    let mark = mark(first, last)?;
    if let Kind::Degrees(angle) = &last.kind
        && let Kind::Sum(parts) = &angle.kind
        && angle.fewest_places().is_none()
        && mark == ANGLE
    {
        return sexagesimal(
            view,
            first.name(),
            Scope::EMPTY.rational(angle)?,
            parts.len(),
        );
    }
    let mut marked = view.chain.clone();
    marked.members.first_mut()?.kind = Kind::Symbol(Name::of(mark), None);
    let mut opinion = chain::judge(
        &StatementView {
            chain: &marked,
            ..*view
        },
        values,
    );
    let finding = opinion
        .finding
        .as_mut()
        .filter(|finding| finding.method == Some(METHOD))?;
    // The last figures of an angle depend on the author's tables.
    if mark == ANGLE && finding.verdict == Verdict::Differs {
        return None;
    }
    if let Some(headline) = &mut finding.headline {
        *headline = headline.replace(mark, first.span.of(view.source()));
    }
    opinion.entries.retain_mut(|entry: &mut Entry| match entry {
        Entry::Value(named) => first.name().map(|name| named.name = name).is_some(),
        _ => true,
    });
    Some(opinion)
}

/// Confirms an angle in degrees and minutes, or with seconds too, to the last of its parts.
fn sexagesimal(
    view: &StatementView,
    name: Option<Name>,
    printed: Rat,
    parts: usize,
) -> Option<Opinion> {
    let unit = Rat::new(1, if parts > 2 { 3600 } else { 60 });
    let error = |offer: &Offer| Some((offer.value.right.finite()?.re.middle() - &printed).abs());
    let offer = values(view, Name::of(ANGLE))
        .into_iter()
        .min_by_key(error)?;
    let closeness = match error(&offer)?.over(&unit)? {
        units if units <= Rat::one() => Closeness::Agrees,
        units if units <= Rat::from(i64::from(CLOSE_UNITS)) => Closeness::Close,
        _ => return None,
    };
    let computed = format!("{}°", offer.value.right);
    let mut opinion = Opinion::follows(
        view.span(),
        offer.step,
        computed,
        closeness,
        Standing::Clear,
        EXACT,
    );
    let value = Tracked {
        rounded: Some(printed.into()),
        ..Tracked::plain(offer.value.right)
    };
    let span = view.span();
    opinion
        .entries
        .extend(name.map(|name| Entry::Value(Named { name, value, span })));
    Some(opinion)
}

fn mark(first: &Expr, last: &Expr) -> Option<char> {
    match &first.kind {
        Kind::Function(Function::Cos | Function::Sin, _) => Some(COSINE),
        Kind::Power(base, exponent) if base.name().is_some() => {
            match Scope::EMPTY.rational(exponent)?.to_i64()? {
                2 => Some(SQUARE),
                3 => Some(CUBE),
                _ => None,
            }
        }
        _ => last
            .any(&|kind| matches!(kind, Kind::Degrees(_)))
            .then_some(ANGLE),
    }
}
