//! Judges an equation or polynomial in one unknown: is it proposed, or what does it follow from?

mod factor;
mod product;
mod search;
mod sides;

pub use sides::sides;

use self::search::{Match, binds, search};
use self::sides::Sides;
use super::figure::Closeness;
use super::fit::{Fit, Scaling};
use super::ledger::{Entry, Equation};
use super::moves::{Candidate, Move, Wanted};
use super::opinion::{Opinion, Reservation, Step, Trust};
use super::thresholds::{BARE_MISS, DERIVED_MISS, EXACT, RECENT, STATED_MISS};
use super::tracked::{Slot, Tracked};
use super::view::StatementView;
use crate::audit::kind::StepKind;
use crate::math::{Poly, Rat};
use crate::notation::{Expr, Name, Ratio, Slip, SlipKind, Terms};
use crate::prose::{Role, Sense};

/// A polynomial as printed.
pub struct PolynomialClaim<'a> {
    pub sides: &'a Sides<'a>,
    pub poly: Poly,
    /// Present if it is written out term by term.
    pub terms: Option<Terms>,
    pub wanted: Wanted,
}

/// Whether it is part of the work, however it is introduced: an equation in a letter that the work has
/// brought in, a resolvent, a derivative, or a numbered member of a chain.
fn is_auxiliary(view: &StatementView, sides: &Sides, claim: &PolynomialClaim) -> bool {
    let first = view.ledger.equations.first();
    first.is_some_and(|first| first.unknown != sides.unknown)
        && view.ledger.named(sides.unknown).is_some()
        || sides.name.is_some_and(|name| name != Name::of(name.letter))
        || super::list::is_auxiliary(view, &claim.wanted, &claim.poly)
}

/// `None` if the statement is no polynomial after all.
pub fn judge(view: &StatementView, sides: &Sides) -> Option<Opinion> {
    let claim = PolynomialClaim::of(view, sides)?;
    if claim.poly.is_zero() {
        let step = Step {
            kind: StepKind::Identity,
            text: "multiplying out".into(),
            ..Step::default()
        };
        return Some(Opinion::agrees(
            view.span(),
            step,
            "the same on both sides".into(),
            EXACT,
        ));
    }
    if let Some(opinion) = product::identity(view, &claim) {
        return Some(opinion);
    }
    let alone = view.chain.members.len() == 1;
    // `A_2 = -2B` is a formula in letters, and no polynomial to be solved.
    let is_formula = !claim.wanted.is_equation
        && claim.wanted.terms < 2
        && !view.ledger.is_unknown(sides.unknown);
    if is_formula || (alone && (claim.wanted.terms < 2 || view.placed.tabular)) {
        return Some(Opinion::default());
    }
    let role = role(view, sides);
    let proposed = !alone
        && (view.ledger.equations.is_empty()
            || (role == Role::Proposed && !is_auxiliary(view, sides, &claim)));
    let (best, tried) = search(view, &claim, proposed);
    let needed = match role {
        _ if proposed => BARE_MISS,
        Role::Derived => f64::MIN,
        _ => EXACT,
    };
    let announced = |found: &Match| {
        found.candidate.trust != Trust::Guess || found.fit.digits - tried >= STATED_MISS - EXACT
    };
    let opinion = match best {
        // The `n - 1` of "n - 1 roots" is what enough steps may make of any equation.
        Some(found)
            if alone
                && !view.ledger.is_unknown(sides.unknown)
                && found.candidate.route.len() > 1 =>
        {
            None
        }
        Some(found) if found.fit.closeness != Closeness::Differs => {
            (found.fit.digits - tried >= needed && announced(&found))
                .then(|| claim.follows(view, found))
        }
        Some(found) if proposed && !is_deduced(view, &found) => None,
        Some(found) if alone && role != Role::Derived && found.candidate.trust == Trust::Guess => {
            None
        }
        // The terms in the unknown may be spoken of without the constant.
        Some(found) if alone && found.fit.missing == [0] => None,
        Some(found) if claim.terms.is_some() => claim.differs(view, found, tried, role),
        _ => None,
    };
    let fallback = || {
        if proposed && claim.wanted.degree > 1 && view.ledger.quiet <= 1 {
            return factor::exact(view, &claim).filter(|_| claim.terms.is_none());
        }
        (!proposed && !alone).then(|| {
            factor::exact(view, &claim).or_else(|| product::misprinted(view, &claim, role))
        })?
    };
    Some(
        opinion
            .or_else(fallback)
            .unwrap_or_else(|| claim.underived(view, role, proposed)),
    )
}

/// Whether an equation that the words seem to propose is rather a miscopied step of the work in
/// hand: "putting x = y + 1, we get from the proposed equation …". A near repetition never is.
fn is_deduced(view: &StatementView, found: &Match) -> bool {
    let repetition = found.candidate.is_restatement() && found.fit.scale.is_one();
    view.context.sentence.has(Sense::Derived)
        && !repetition
        && (found.candidate.trust == Trust::Stated
            || (view.ledger.quiet <= 1 && found.fit.digits >= 2.0 * BARE_MISS))
}

/// "Let x³ - 2 = 0" proposes; in "putting x = y + 1, y³ + … = 0" the cue was spent on x.
fn role(view: &StatementView, sides: &Sides) -> Role {
    let is_constant = |name: &Name| *name != sides.unknown && view.ledger.value(*name).is_some();
    if sides.left.names().iter().any(is_constant) && view.context.role != Role::Derived {
        return Role::Unstated;
    }
    let named = view.chain.members.iter().all(|member| !member.is_zero())
        && view.chain.members.iter().any(|member| {
            member.name().is_some() || matches!(member.kind, crate::notation::Kind::Call(..))
        });
    // "If f(x) = x³ - 7x - 7" sets a problem, and "if we take f(x) = …" is a step.
    let sentence = view.context.sentence;
    let is_posed = sides.name == Some(Name::of('f'))
        && sentence.has(Sense::Condition)
        && !sentence.has(Sense::Speaker)
        && !sentence.has(Sense::Operation);
    match (view.context.role, view.context.inherited) {
        (Role::Supposed, true) => Role::Derived,
        (Role::Proposed | Role::Supposed, _)
            if view.context.sentence.has(Sense::Reciprocal) && !view.context.is_task() =>
        {
            Role::Derived
        }
        (Role::Supposed, false) if view.context.in_passing => Role::Derived,

        (Role::Supposed, false) if named && !is_posed => Role::Unstated,
        (Role::Supposed, false) => Role::Proposed,
        (role, _) => role,
    }
}

impl<'a> PolynomialClaim<'a> {
    pub fn of(view: &StatementView, sides: &'a Sides<'a>) -> Option<PolynomialClaim<'a>> {
        let poly = expand(view, sides.left, sides.right, sides.unknown)?;
        let terms = match sides.right {
            Some(right) => Terms::equation(sides.left, right, sides.unknown),
            None => Terms::of(sides.left, sides.unknown),
        };
        let wanted = Wanted {
            unknown: sides.unknown,
            degree: poly.degree(),
            terms: terms.as_ref().map_or_else(
                || poly.coefficients().iter().filter(|c| !c.is_zero()).count(),
                |terms| terms.terms.len(),
            ),
            name: sides.name,
            is_equation: sides.right.is_some(),
            has_decimals: terms
                .iter()
                .flat_map(|terms| &terms.terms)
                .any(|term| term.figure.places() > 0),
        };
        Some(PolynomialClaim {
            sides,
            poly,
            terms,
            wanted,
        })
    }

    fn fit(&self, computed: &Poly, scaling: Scaling) -> Option<Fit> {
        let exact = || -> Option<Fit> {
            let scale = self.factor_of(computed, scaling)?;
            let digits: f64 =
                (self.sides.left.figures() + self.sides.right.map_or(0, Expr::figures)) as f64;
            Some(Fit {
                scale,
                closeness: Closeness::Agrees,
                digits,
                powers: Vec::new(),
                wrong: Vec::new(),
                missing: Vec::new(),
            })
        };
        match self
            .terms
            .as_ref()
            .and_then(|terms| Fit::of(terms, computed, scaling))
        {
            Some(fit) if fit.closeness != Closeness::Differs => Some(fit),
            near => exact().or(near),
        }
    }

    fn factor_of(&self, computed: &Poly, scaling: Scaling) -> Option<Rat> {
        let scale = (self.poly.degree() == computed.degree())
            .then(|| self.poly.leading().over(&computed.leading()))??;
        let allowed = scale.is_one()
            || scaling == Scaling::Any
            || (scaling == Scaling::Positive && scale.is_positive());
        (allowed
            && self.poly.coefficient(0) == &computed.coefficient(0) * &scale
            && self.poly == computed.times(&scale))
        .then_some(scale)
    }

    pub fn shown(&self, poly: &Poly) -> String {
        let places: Option<u32> = self
            .terms
            .iter()
            .flat_map(|terms| &terms.terms)
            .map(|term| term.figure.places().max(1))
            .max();
        let short =
            |c: &Rat| c.is_integer() || (!self.wanted.has_decimals && c.denom().bits() < 20);
        let unit = Rat::pow10(-(places.unwrap_or(0).max(8) as i32 + 1));
        let rounded = |c: &Rat| {
            if short(c) {
                c.clone()
            } else {
                c.over(&unit).unwrap_or_default().round() * unit.clone()
            }
        };
        let text = Poly::new(poly.coefficients().iter().map(rounded).collect())
            .show(&self.sides.unknown.to_string());
        if self.wanted.is_equation {
            format!("{text} = 0")
        } else {
            text
        }
    }

    /// What is known of the polynomial after this match.
    pub fn tracked(&self, found: &Match, id: usize) -> Tracked<Poly> {
        let scaled = |slot: Slot| found.candidate.poly.get(slot).times(&found.fit.scale);
        let distinct = |right: &Poly, other: Poly| (other != *right).then_some(other);
        match (&self.terms, found.standing.carries()) {
            (Some(terms), _) if found.fit.closeness == Closeness::Differs => {
                let right = scaled(found.slot);
                let rounded = distinct(
                    &right,
                    found
                        .fit
                        .mended(terms, found.candidate.poly.get(found.slot)),
                );
                Tracked {
                    right,
                    rounded,
                    printed: Some((self.poly.clone(), id)),
                }
            }
            (_, Some(fault)) => Tracked {
                right: scaled(Slot::Right),
                rounded: None,
                printed: Some((self.poly.clone(), fault)),
            },
            _ if !self.wanted.has_decimals && found.fit.closeness == Closeness::Agrees => {
                Tracked::plain(self.poly.clone())
            }
            _ => {
                let right = scaled(found.slot);
                Tracked {
                    rounded: distinct(&right, self.poly.clone()),
                    right,
                    printed: None,
                }
            }
        }
    }

    fn entry(
        &self,
        view: &StatementView,
        poly: Tracked<Poly>,
        from: Option<(Candidate, StepKind)>,
    ) -> Entry {
        let mut equation = Equation::new(poly, self.sides.unknown, view.span());
        (equation.name, equation.label) = (self.sides.name, view.placed.label.clone());
        if let Some((candidate, kind)) = from {
            (equation.source, equation.route, equation.kind) =
                (candidate.source, candidate.route, kind);
        }
        Entry::Equation(equation)
    }

    fn follows(&self, view: &StatementView, found: Match) -> Opinion {
        let step = found.candidate.step(view);
        let kind = step.kind;
        let poly = self.tracked(&found, view.id);
        let computed = self.shown(&poly.right);
        Opinion::follows(
            view.span(),
            step,
            computed,
            found.fit.closeness,
            found.standing,
            found.fit.digits,
        )
        .with(self.entry(view, poly, Some((found.candidate, kind))))
    }

    fn differs(
        &self,
        view: &StatementView,
        found: Match,
        tried: f64,
        role: Role,
    ) -> Option<Opinion> {
        let terms = self.terms.as_ref()?;
        let faults = found.fit.faults(
            terms,
            found.candidate.poly.get(found.slot),
            &self.sides.unknown.to_string(),
            view.source(),
            view.point(),
        );
        let unexplained = faults
            .iter()
            .filter(|fault| fault.1.iter().all(|slip| slip.kind != SlipKind::LostPoint))
            .count();
        let repetition = found.candidate.is_restatement()
            && found.fit.scale.is_one()
            && self.sides.name.is_none();
        let (needed, allowed) = match (found.candidate.trust, role) {
            (Trust::Stated | Trust::Method(_), _) => (STATED_MISS, terms.terms.len() / 2),
            (_, Role::Derived) if !repetition => (DERIVED_MISS, terms.terms.len() / 3),
            _ => (BARE_MISS, terms.terms.len() / 4),
        };
        let weight = found.fit.digits - tried;
        let is_stated = binds(view, self, &found);
        if !is_stated && (weight < STATED_MISS || unexplained > allowed.max(1)) {
            return None;
        }
        let step = found.candidate.step(view);
        let kind = step.kind;
        let poly = self.tracked(&found, view.id);
        let (headlines, parts): (Vec<String>, Vec<Vec<Slip>>) = faults.into_iter().unzip();
        let mut opinion = Opinion::differs(
            view.span(),
            step,
            self.shown(&poly.right),
            headlines.join(", and "),
            &parts,
        );
        opinion.standing = found.standing;
        opinion.finding.as_mut()?.is_stated = is_stated;
        let dropped_terms = matches!(found.candidate.route.last(), Some(Move::Neglect(_)));
        // An equation that could not itself be checked may be the one at fault.
        let source = found
            .candidate
            .source
            .filter(|at| *at > 0)
            .and_then(|at| view.ledger.equations.get(at));
        let unsure = dropped_terms || source.is_some_and(|source| source.kind == StepKind::Given);
        let plain = !opinion.slips.is_empty() && !opinion.slips.contains(&SlipKind::Figures);
        opinion.doubt = match found.candidate.trust {
            _ if is_stated && !unsure => None,
            Trust::Method(_) if plain && weight >= DERIVED_MISS => None,
            // The roots may have been negated in a step that the text passes over.
            Trust::Guess
                if !repetition
                    && self
                        .factor_of(&poly.right.negated(), Scaling::Any)
                        .is_some()
                    && !found.candidate.route.is_empty() =>
            {
                Some(Reservation::Witness)
            }
            Trust::Method(method) if weight < BARE_MISS => Some(Reservation::Method(method)),
            _ if weight < needed || (unsure && !plain) => Some(Reservation::Witness),
            _ => None,
        };
        Some(opinion.with(self.entry(view, poly, Some((found.candidate, kind)))))
    }

    /// Textbooks go from one equation to the next with no word to say so. If this is not one after
    /// all, a fault is missed; if it were not taken for one, its work would be laid to the last.
    fn opens_example(&self, view: &StatementView, role: Role) -> bool {
        let (Some(first), Some(last)) =
            (view.ledger.equations.first(), view.ledger.equations.last())
        else {
            return false;
        };
        let related = view
            .ledger
            .substitutions
            .iter()
            .rev()
            .take(RECENT)
            .any(|by| by.span > last.span && by.old == first.unknown);
        role == Role::Unstated
            && view.ledger.quiet > 0
            && !related
            && view
                .ledger
                .condition
                .is_none_or(|condition| condition < last.span)
            && self.sides.unknown == first.unknown
            && (self.wanted.is_equation
                || self
                    .sides
                    .name
                    .is_some_and(|name| name == Name::of(name.letter)))
            && self.wanted.terms + usize::from(self.sides.name.is_some()) > 2
            && self.sides.left.names() == [first.unknown]
    }

    /// A polynomial that follows from nothing is taken as it stands.
    fn underived(&self, view: &StatementView, role: Role, proposed: bool) -> Opinion {
        let alone = view.chain.members.len() == 1;
        if alone || self.poly.degree() == 0 {
            return Opinion::default();
        }
        let opinion = match role {
            _ if proposed || self.opens_example(view, role) => Opinion {
                proposes: true,
                ..Opinion::default()
            },
            Role::Derived => Opinion::unchecked(
                view.span(),
                StepKind::Equation,
                "no known step leads to it from the equations before it",
            ),
            _ => Opinion::unchecked(
                view.span(),
                StepKind::Equation,
                "it follows from nothing before it, and may be a new equation",
            ),
        };
        opinion.with(self.entry(view, Tracked::plain(self.poly.clone()), None))
    }
}

/// The two sides as one polynomial, with the example's constants put in.
pub fn expand(
    view: &StatementView,
    left: &Expr,
    right: Option<&Expr>,
    unknown: Name,
) -> Option<Poly> {
    let expanded = view.ledger.tracked(None, |scope| match right {
        Some(right) => Ratio::equation(left, right, unknown, scope),
        None => Ratio::of(left, unknown, scope)?.polynomial(),
    });
    expanded.map(|poly| poly.working().clone())
}
