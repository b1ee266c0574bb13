//! Decides which value a lone number was meant for, when it agrees with none.

use super::{ChainClaim, Member, Trial, real};
use crate::audit::kind::StepKind;
use crate::audit::methods::offers::FORMULA;
use crate::audit::methods::opinion::{Opinion, Reservation, Standing, Trust};
use crate::audit::methods::thresholds::TELLING_FIGURES;
use crate::audit::methods::tracked::Slot;
use crate::audit::methods::{fallback, figure};
use crate::math::Rat;
use crate::notation::{Figure, Slip, SlipKind};
use crate::prose::Sense;

impl ChainClaim<'_> {
    /// A chain of one member that agrees with nothing: which of the offers was meant, if any?
    pub(super) fn miss<'t>(&self, trials: impl Iterator<Item = &'t Trial>) -> Option<Opinion> {
        let member = self.members.first()?;
        let telling = member.expr.figures() >= TELLING_FIGURES;
        // A letter may be given a new value at any time, and a lone number may be anything.
        let is_named = self.subject.is_some()
            || (self.view.context.sentence.has(Sense::Answer) && member.expr.figures() > 2);
        let trials: Vec<&Trial> = trials
            .filter(|trial| telling || (is_named && trial.offer.trust != Trust::Guess))
            .collect();
        // One convergent is often a single digit away from a multiple of the last.
        let is_fraction = member
            .figure
            .as_ref()
            .is_some_and(|figure| figure.numeral().is_none());
        let trials: Vec<&Trial> = trials
            .into_iter()
            .filter(|trial| !(is_fraction && trial.offer.step.kind == StepKind::Restatement))
            .collect();
        let slips = self.slips(member, &trials);
        let (trial, slips) = likeliest(member, &trials, slips, telling)?;
        // An approximation is wrong at its end; a slip has right figures after it.
        let last_cells = member
            .figure
            .as_ref()
            .and_then(Figure::numeral)
            .filter(|numeral| numeral.places > 0)
            .map(|numeral| &numeral.cells[numeral.cells.len().saturating_sub(2)..]);
        let at_end = last_cells.is_some_and(|cells| {
            slips
                .iter()
                .flat_map(|slip| &slip.edits)
                .any(|edit| cells.contains(&edit.span))
        });
        let plain_slip = is_single(&slips) && !at_end;
        let doubt = match trial.offer.trust {
            _ if self.may_be_another_root(trial, &slips) => return None,
            _ if plain_slip && telling => None,
            _ if self.subject.is_none() && !is_single(&slips) && !self.is_all_but_right(trial) => {
                return None;
            }
            _ if self.nearly || self.is_cut_whole(trial) => return None,
            _ if trial.offer.step.kind == StepKind::HigherRoot
                && last_cells.is_some()
                && !plain_slip =>
            {
                return None;
            }
            _ if !is_single(&slips)
                && (trial.offer.trust == Trust::Guess
                    || member.figure.is_none() && self.view.placed.tabular) =>
            {
                return None;
            }
            Trust::Method(_) if self.is_all_but_right(trial) => None,
            _ if member.has_letters && !is_single(&slips) => return None,
            Trust::Method(FORMULA) if !is_single(&slips) => Some(Reservation::Witness),
            trust => trust.doubt(),
        };
        // A near miss of what the right value gives still shows that the right value was used.
        let is_near = |slot: Slot| {
            let other = Trial {
                slot,
                offer: trial.offer.clone(),
                member: None,
                nearness: Vec::new(),
            };
            self.is_all_but_right(&other)
        };
        let mends = trial
            .offer
            .value
            .fault()
            .filter(|_| is_near(Slot::Rounded) && !is_near(Slot::Printed));
        Some(Opinion {
            doubt,
            standing: mends.map_or(Standing::Clear, Standing::Mends),
            ..self.differs(trial, vec![slips])
        })
    }

    /// Whether the number may be a root of an equation that is not written out: one with its roots
    /// negated or moved, or one of several that are being tried.
    fn may_be_another_root(&self, trial: &Trial, slips: &[Slip]) -> bool {
        let Some(figure) = self
            .members
            .first()
            .and_then(|member| member.figure.as_ref())
        else {
            return false;
        };
        let point = figure
            .numeral()
            .and_then(|numeral| numeral.point)
            .map_or(usize::MAX, |point| point.start);
        let before_point = slips
            .iter()
            .flat_map(|slip| &slip.edits)
            .all(|edit| edit.span.start < point);
        let moved = [
            Sense::Negative,
            Sense::Change,
            Sense::Shift,
            Sense::Other,
            Sense::Multiply,
            Sense::Divide,
        ];
        let is_short = figure.figures() < TELLING_FIGURES;
        matches!(trial.offer.step.kind, StepKind::Root | StepKind::HigherRoot)
            && trial.offer.step.method.is_none()
            && ((before_point && self.view.context.sentence.has_any(&moved))
                || (is_short && fallback::is_listed(self.view)))
    }

    /// Whether a whole number stands for the first figures of a root that is not whole.
    fn is_cut_whole(&self, trial: &Trial) -> bool {
        let whole = self
            .members
            .first()
            .and_then(|member| member.figure.as_ref())
            .filter(|figure| figure.numeral().is_some_and(|numeral| numeral.places == 0));
        let root = real(trial.target()).filter(|root| root.exact().is_none());
        whole
            .zip(root)
            .is_some_and(|(whole, root)| figure::within(&whole.value, &Rat::one(), root))
    }

    /// A value that is "taken" or "put", where the method leaves the author no choice.
    pub(super) fn misput(&self, trials: &[Trial]) -> Option<Opinion> {
        let read_off = |trial: &&Trial| {
            trial.member.is_none()
                && trial.offer.step.kind == StepKind::Assignment
                && !matches!(trial.offer.trust, Trust::Guess | Trust::Method(FORMULA))
        };
        let opinion = self.miss(trials.iter().filter(read_off))?;
        (!self.view.context.denied && opinion.slips.iter().any(|slip| *slip != SlipKind::Figures))
            .then_some(opinion)
    }

    /// Whether the words say that the last equation was solved, and the decimal is nearly its root.
    pub(super) fn is_further_on(&self, trial: &Trial) -> bool {
        self.view.ledger.quiet <= 1
            && self.view.context.sentence.has(Sense::Solving)
            && self.is_all_but_right(trial)
    }

    /// Whether a long decimal agrees with the target in all but its last figure.
    pub(super) fn is_all_but_right(&self, trial: &Trial) -> bool {
        let [
            Member {
                figure: Some(figure),
                ..
            },
        ] = self.members.as_slice()
        else {
            return false;
        };
        let margin = Rat::pow10(1 - figure.places() as i32);
        figure.places() > 0
            && figure.figures() > TELLING_FIGURES
            && real(trial.target()).is_some_and(|real| figure::within(&figure.value, &margin, real))
    }
}

fn is_single(slips: &[Slip]) -> bool {
    slips
        .first()
        .is_some_and(|slip| slip.kind != SlipKind::Figures)
}

/// The trial that the member was meant for, with the slips that part the two.
fn likeliest<'t>(
    member: &Member,
    trials: &[&'t Trial],
    slips: Vec<Vec<Slip>>,
    telling: bool,
) -> Option<(&'t Trial, Vec<Slip>)> {
    let distance = |trial: &Trial| match (trial.target().finite(), member.value.working().finite())
    {
        (Some(a), Some(b)) => (a - b).norm().middle().to_f64(),
        _ => f64::MAX,
    };
    let rank = |(trial, slips): &(&Trial, Vec<Slip>)| {
        let trust: u8 = match trial.offer.trust {
            Trust::Stated => 0,
            Trust::Method(method) => 1 + u8::from(method == FORMULA),
            Trust::Guess => 3,
        };
        (
            !(is_single(slips) && telling),
            trust,
            !is_single(slips),
            trial.slot == Slot::Printed && !is_single(slips),
        )
    };
    let ranked = trials.iter().copied().zip(slips);
    ranked.min_by(|a, b| {
        rank(a)
            .cmp(&rank(b))
            .then(distance(a.0).total_cmp(&distance(b.0)))
    })
}
