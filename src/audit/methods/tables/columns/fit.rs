//! One printed item against one due: `1865` is a slip from `1856`, and `2465` is right for 24654 with
//! its last figure not yet brought down.

use super::plan::Due;
use crate::audit::methods::figure::{self, Closeness};
use crate::math::Rat;
use crate::methods::scientific::order;
use crate::notation::{ColumnItem, Letters, Multinomial, Numeral, Slip, neighbours};

pub struct ItemFit {
    /// The due as it would be printed in the item's place.
    pub shown: Multinomial,
    /// What the item adds to the due.
    pub error: Multinomial,
    /// How many figures or terms are amiss.
    pub distance: usize,
    pub closeness: Closeness,
    /// How many figures are right, final ciphers apart. A term counts for two.
    pub weight: usize,
    /// It has as many figures or terms as it should.
    pub is_as_long: bool,
    /// Its point stands elsewhere, or it might as well be meant for something else.
    pub is_unsure: bool,
}

/// With so many figures right, an item may have two slips and still be known.
const LONG: usize = 5;

/// The most figures that floating point can be trusted with.
const GLANCED: usize = 11;

impl ItemFit {
    /// `None` if the item is not even like the due.
    pub fn of(item: &ColumnItem, due: &Due) -> Option<ItemFit> {
        let fit = match (item.numeral(), due.value.number()) {
            (Some(numeral), Some(value)) => in_figures(item, numeral, &value, due.cut)?,
            // Two terms too many may belong to a neighbour.
            _ if item.value.terms().len() > due.value.terms().len() + 1 => return None,
            _ => in_terms(item, due),
        };
        let is_known = fit.weight > 0 || item.numeral().is_some_and(|it| it.figures() > 1);
        let most = usize::from(is_known) + usize::from(fit.weight >= LONG);
        (fit.distance <= most).then_some(fit)
    }

    /// False if a glance at the leading figures shows that the item is not right, nor, if it `may_err`,
    /// within a slip or two of that. The glance only spares the exact comparison.
    pub fn is_possible(item: &ColumnItem, due: &Due, may_err: bool) -> bool {
        let (Some(numeral), Some(value)) = (item.numeral(), due.value.number()) else {
            return true;
        };
        let printed = numeral.digits.trim_start_matches('0');
        let (size, count) = (value.to_f64().abs(), printed.len());
        if !(1..=GLANCED).contains(&count) || !size.is_normal() {
            return true;
        }
        let whole = numeral.value.to_f64() * 10_f64.powi(numeral.places as i32);
        let apart = (whole / size).log10();
        if (apart - apart.round()).abs() <= 1e-13 + 2.0 / whole {
            return true;
        }
        let leading = || format!("{size:.14e}").replace('.', "");
        let most = 1 + usize::from(count > LONG);
        let is_like = |leading: String| {
            let mut lengths = count.saturating_sub(most)..=count + most;
            lengths.any(|length| slips(printed, &leading[..length]) <= most)
        };
        may_err && is_like(leading())
    }

    pub fn is_right(&self) -> bool {
        self.distance == 0
    }

    pub fn headline(&self, item: &ColumnItem) -> String {
        let [wrong, right] = [(&item.value, &self.shown), (&self.shown, &item.value)]
            .map(|(own, other)| own.filtered(|letters, it| other.coefficient(letters) != Some(it)));
        match (wrong.terms().len(), right.terms().len()) {
            _ if item.numeral().is_some() => format!("{} should be {}", item.value, self.shown),
            (0, _) => format!("the row lacks {right}"),
            (_, 0) => format!("the row should not have {wrong}"),
            _ => format!("{wrong} should be {right}"),
        }
    }

    /// The edit that makes the item right, if one is known.
    pub fn mend(&self, item: &ColumnItem, source: &str) -> Option<Slip> {
        if self.is_unsure {
            return None;
        }
        if let Some(figure) = item.figure() {
            return figure::mend(&figure, &self.shown.number()?.into(), source, ".");
        }
        let coefficient = || {
            let (letters, _) = self
                .error
                .terms()
                .next()
                .filter(|_| self.error.terms().len() == 1)?;
            let right = self.shown.coefficient(letters)?.clone().into();
            let printed = item.coefficient(letters)?;
            let mut slip = figure::mend(&printed, &right, source, ".")?;
            // A term that opens a cell needs its plus, unless it opens the row.
            for edit in slip
                .edits
                .iter_mut()
                .filter(|it| it.span == printed.sign && it.text.is_empty())
            {
                edit.text += if edit.span.start > item.span().start {
                    "+"
                } else {
                    ""
                };
            }
            Some(slip)
        };
        let is_right = |expr: &_| Multinomial::of(expr).as_ref() == Some(&self.shown);
        coefficient().or_else(|| Some(neighbours(&item.expr, source).find(|it| is_right(&it.0))?.1))
    }
}

/// A due that may be cut is one that is taken away or set aside, and may be printed with either sign.
fn in_figures(
    item: &ColumnItem,
    numeral: &Numeral,
    value: &Rat,
    cut: Option<i32>,
) -> Option<ItemFit> {
    let figure = item.figure()?;
    let own = -(numeral.places as i32);
    let closeness = figure::compare_decimal(&figure.value, numeral.places, &value.clone().into());
    let printed = numeral.digits.trim_start_matches('0');
    let at = |place: i32| {
        let whole = (value.abs() * Rat::pow10(-place)).floor();

        let shown = &whole * Rat::pow10(own) * Rat::from(if figure.minus { -1 } else { 1 });
        let error = (numeral.value.clone() * Rat::pow10(-own) - &whole) * Rat::pow10(place);
        let distance = match closeness {
            Closeness::Differs => slips(printed, whole.to_string().trim_start_matches('0')),
            _ => 0,
        };
        ItemFit {
            error: match cut {
                Some(_) if value.is_negative() => -error,
                Some(_) => error,
                None => &figure.value - value,
            }
            .into(),
            shown: shown.into(),
            distance,
            closeness: if closeness == Closeness::Close {
                closeness
            } else {
                Closeness::Agrees
            },
            weight: printed.trim_end_matches('0').len().saturating_sub(distance),
            is_as_long: whole.to_string().len() == printed.len(),
            is_unsure: own != 0 && place != own,
        }
    };
    let Some(cut) = cut.filter(|_| closeness == Closeness::Differs) else {
        let is_exact = (value * Rat::pow10(-own)).is_integer();
        let is_like = is_exact && value.is_negative() == figure.minus;
        return (is_like || closeness != Closeness::Differs).then(|| at(own));
    };
    let level = order(value) + 1 - printed.len() as i32;
    let places = (level - 1..=level + 1).filter(|place| *place < cut);
    let mut fits: Vec<_> = [cut].into_iter().chain(places).map(at).collect();
    fits.sort_by_key(|fit| fit.distance);
    let is_tied = |next: &ItemFit| next.distance == fits[0].distance && next.shown != fits[0].shown;
    fits[0].is_unsure |= fits.get(1).is_some_and(is_tied);
    Some(fits.swap_remove(0))
}

fn in_terms(item: &ColumnItem, due: &Due) -> ItemFit {
    let is_printed = |letters: &Letters| item.value.coefficient(letters).is_some();
    let shown = due
        .value
        .filtered(|letters, _| is_printed(letters) || due.spare.coefficient(letters).is_none());
    let compare = |(letters, printed): (&Letters, &Rat)| match shown.coefficient(letters) {
        Some(right) if right == printed => Closeness::Agrees,
        Some(right) if !printed.is_integer() => {
            item.coefficient(letters).map_or(Closeness::Differs, |it| {
                figure::compare(&it, &right.clone().into())
            })
        }
        _ => Closeness::Differs,
    };
    // A term that is not due may stand for one that is spare.
    let is_alien = item
        .value
        .terms()
        .any(|it| due.value.coefficient(it.0).is_none());
    let right = Vec::from_iter(
        item.value
            .terms()
            .map(compare)
            .filter(|it| *it != Closeness::Differs),
    );
    let lengths = [shown.terms().len(), item.value.terms().len()];
    let count = lengths[0].max(lengths[1]);
    let error = item.value.minus(&shown);
    // A lone term is known by its letters.
    let is_alike = lengths == [1, 1] && error.terms().len() == 1 && error.number().is_none();
    ItemFit {
        distance: count - right.len() + usize::from(count == 0 && due.value != shown),
        closeness: right.iter().copied().max().unwrap_or(Closeness::Agrees),
        weight: 2 * right.len() + usize::from(is_alike),
        is_as_long: lengths[0] == lengths[1],
        is_unsure: is_alien && shown != due.value,
        error,
        shown,
    }
}

/// How many figures must be changed, added, dropped or swapped to make one number the other.
fn slips(one: &str, other: &str) -> usize {
    if one.len().abs_diff(other.len()) > 2 {
        3
    } else {
        strsim::osa_distance(one, other)
    }
}
