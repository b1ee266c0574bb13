//! Judges a chain of numbers, such as `y = a_9/a_8 = -149203/38781 = -3.8473221`.

mod broken;
mod fault;
mod miss;
mod trial;

use std::cell::OnceCell;

use self::trial::Trial;
use crate::audit::finding::Cause;
use crate::audit::kind::StepKind;
use crate::audit::methods::figure::{self, Closeness};
use crate::audit::methods::ledger::{Entry, Named};
use crate::audit::methods::offers::{self, Values};
use crate::audit::methods::opinion::{Opinion, Standing, Step, Trust};
use crate::audit::methods::thresholds::CLOSE_UNITS;
use crate::audit::methods::tracked::{Slot, Tracked};
use crate::audit::methods::view::StatementView;
use crate::math::Real;
use crate::notation::{Expr, Figure, Kind, Name, Relation, Scope, Slip, SlipKind, Value};

/// A member that has a value.
struct Member<'a> {
    expr: &'a Expr,
    value: Tracked<Value>,
    /// Present if it is a plain number.
    figure: Option<Figure>,
    has_letters: bool,
    neighbours: OnceCell<Vec<(Tracked<Value>, Slip)>>,
}

struct ChainClaim<'a> {
    view: &'a StatementView<'a>,
    subject: Option<Name>,
    members: Vec<Member<'a>>,
    nearly: bool,
}

pub fn judge(view: &StatementView, by_method: Values) -> Opinion {
    let Some(claim) = ChainClaim::of(view) else {
        return Opinion::default();
    };
    let alone = view.chain.members.len() == 1 && !view.chain.continued;
    if alone && view.placed.tabular {
        return Opinion::default();
    }
    let rooted_alone = alone && view.context.rooted;
    let offers = if claim.subject.is_some() || rooted_alone {
        offers::offers(view, claim.subject, by_method)
    } else {
        Vec::new()
    };
    let trials = claim.trials(offers);
    let whole = trials.iter().filter(|trial| {
        trial.worst() != Closeness::Differs && (trial.member.is_none() || claim.members.len() > 1)
    });
    let whole = whole.min_by_key(|trial| {
        (
            trial.member.is_some() && !claim.has_letters(),
            trial.worst(),
            trial.slot == Slot::Printed,
            trial.member.is_some(),
        )
    });
    let stated = |trial: &&Trial| trial.member.is_none() && trial.offer.trust == Trust::Stated;
    let opinion =
        match whole {
            Some(trial) if trial.offer.trust == Trust::Stated || trial.member.is_some() => {
                claim.follows(trial, &trials)
            }
            // A root of some other equation does not excuse a wrong root of the one that is meant.
            Some(trial) => claim
                .miss(trials.iter().filter(stated).filter(|near| {
                    near.offer.step.kind == StepKind::Root && claim.is_further_on(near)
                }))
                .map(|opinion| borrowed(opinion, trial))
                .or_else(|| claim.follows(trial, &trials)),
            None if !view.context.asserts() && claim.members.len() == 1 => claim.misput(&trials),
            None if claim.members.len() == 1 => {
                claim.miss(trials.iter().filter(|trial| trial.member.is_none()))
            }
            None => claim.broken(&trials),
        };
    opinion.unwrap_or_else(|| claim.undecided())
}

impl<'a> ChainClaim<'a> {
    fn of(view: &'a StatementView<'a>) -> Option<ChainClaim<'a>> {
        let all = &view.chain.members;
        let unvalued = all.iter().position(|member| {
            member
                .name()
                .is_some_and(|name| view.ledger.value(name).is_none())
        });
        let position = unvalued
            .or_else(|| all.iter().position(|member| member.name().is_some()))
            .filter(|_| all.len() > 1 && !view.chain.continued);
        let continues = || {
            view.ledger
                .values
                .last()
                .filter(|last| {
                    view.chain.continued && last.span.end + CONTINUATION > view.span().start
                })
                .map(|last| last.name)
        };
        let subject = position.map_or_else(continues, |at| all[at].name());
        let member = |expr: &'a Expr| -> Option<Member<'a>> {
            let value = view.ledger.tracked(None, |scope| scope.value(expr))?;
            let has_letters = expr.any(&|kind| match kind {
                Kind::Symbol(name, _) => *name != Name::of('i'),
                _ => matches!(kind, Kind::Call(..)),
            });
            Some(Member {
                expr,
                value,
                figure: Figure::of(expr),
                has_letters,
                neighbours: OnceCell::new(),
            })
        };
        // The letter that ends `z = 17/8 = v` is being given a value, whatever it had before.
        let renamed = |at: usize| at + 1 == all.len() && at > 1 && all[at].name().is_some();
        let members: Vec<Member> = all
            .iter()
            .enumerate()
            .filter(|(at, _)| Some(*at) != position && !renamed(*at))
            .filter_map(|pair| member(pair.1))
            .collect();
        let nearly = view.context.nearly || view.chain.relations.contains(&Relation::Nearly);
        (!members.is_empty()).then_some(ChainClaim {
            view,
            subject,
            members,
            nearly,
        })
    }

    fn has_letters(&self) -> bool {
        self.members.iter().any(|member| member.has_letters)
    }

    fn fault_behind(&self, trial: &Trial) -> Option<usize> {
        self.members
            .iter()
            .filter_map(|member| member.value.fault())
            .chain(trial.offer.value.fault())
            .max()
    }

    fn follows(&self, trial: &Trial, trials: &[Trial]) -> Option<Opinion> {
        // That one infinity equals another shows nothing of two formulas in letters.
        if trial.member.is_some()
            && trial.target().finite().is_none()
            && self.members.iter().all(|member| member.has_letters)
        {
            return None;
        }
        if trial.member.is_none() && !self.offers_both_signs(trials) {
            return None;
        }
        let (closeness, standing) = self.standing(trial, trials);
        let last = self.members.last()?;
        let own = last.value.working().clone();
        let value = match standing.carries() {
            Some(fault) => Tracked {
                right: trial.offer.value.right.clone(),
                rounded: None,
                printed: Some((last.value.get(Slot::Printed).clone(), fault)),
            },
            None if self.nearly || own.meets(trial.target()) => Tracked::plain(own),
            None => Tracked {
                right: trial.target().clone(),
                rounded: Some(own),
                printed: None,
            },
        };
        let weight: f64 = if self.nearly || (trial.member.is_some() && !self.has_letters()) {
            0.0
        } else {
            last.expr.figures().max(1) as f64
        };
        let computed = self.shown(if standing.carries().is_some() {
            &value.right
        } else {
            trial.target()
        });
        // "Computing 400 gives 400" would say nothing, where another member is worked out.
        let is_plain = |at: usize| self.members[at].figure.is_some();
        let worked = trials
            .iter()
            .find(|other| other.member.is_some_and(|at| !is_plain(at)));
        let told = worked
            .filter(|_| trial.member.is_some_and(is_plain))
            .unwrap_or(trial);
        let step = Step {
            text: told.offer.step.text.clone(),
            ..step(trial)
        };
        Some(self.entered(
            Opinion::follows(
                self.view.span(),
                step,
                computed,
                closeness,
                standing,
                weight,
            ),
            value,
        ))
    }

    /// Whether the lower sign of any double sign is among the values offered too.
    fn offers_both_signs(&self, trials: &[Trial]) -> bool {
        let Some(double) = self.members.iter().find(|it| it.expr.has_double_sign()) else {
            return true;
        };
        let lower = self.view.ledger.tracked(None, |scope| {
            let scope = Scope {
                lower: true,
                slack: CLOSE_UNITS,
                ..*scope
            };
            scope.value(double.expr)
        });
        let mut offered = trials.iter().filter(|it| it.member.is_none());
        lower.is_some_and(|lower| offered.any(|it| lower.get(it.slot).meets(it.target())))
    }

    /// How near the step of this trial comes, and how it stands to an earlier fault.
    fn standing(&self, trial: &Trial, trials: &[Trial]) -> (Closeness, Standing) {
        let step = &trial.offer.step;
        let nearest = |printed: bool| {
            trials
                .iter()
                .filter(|other| other.member == trial.member && other.offer.step.text == step.text)
                .filter(|other| (other.slot == Slot::Printed) == printed)
                .map(Trial::worst)
                .min()
                .unwrap_or(Closeness::Differs)
        };
        let printed = self.fault_behind(trial).map(|fault| (nearest(true), fault));
        let only_repeats = matches!(step.kind, StepKind::Restatement | StepKind::Assignment)
            && (step.method.is_none() || trial.offer.trust == Trust::Stated);
        match Standing::of(nearest(false), printed) {
            (closeness, Standing::BuildsOn(fault)) if only_repeats => {
                (closeness, Standing::Repeats(fault))
            }
            found => found,
        }
    }

    fn undecided(&self) -> Opinion {
        let is_claim = self.view.context.asserts()
            && (self.subject.is_some()
                || self.members.len() > 1
                || self.view.context.is_about_root());
        let numerical = self.members.iter().any(|member| !member.has_letters);
        let reason = if self.members.len() > 1 {
            "its members are not equal as they are read here, but no slip explains it"
        } else {
            "no known step gives this value"
        };
        let opinion = if is_claim && numerical {
            Opinion::unchecked(self.view.span(), StepKind::Value, reason)
        } else {
            Opinion::default()
        };
        match self
            .members
            .last()
            .filter(|last| !last.has_letters || last.expr.name().is_some())
        {
            Some(last) => self.entered(opinion, last.value.clone()),
            None => opinion,
        }
    }

    /// Gives the value to the subject, and to any other letter that the chain ends in.
    fn entered(&self, mut opinion: Opinion, value: Tracked<Value>) -> Opinion {
        let last = self
            .view
            .chain
            .members
            .get(2..)
            .and_then(<[Expr]>::last)
            .and_then(Expr::name)
            .filter(|name| Some(*name) != self.subject);
        opinion
            .entries
            .extend(self.subject.into_iter().chain(last).map(|name| {
                Entry::Value(Named {
                    name,
                    value: value.clone(),
                    span: self.view.span(),
                })
            }));
        opinion
    }

    fn shown(&self, value: &Value) -> String {
        let decimal = self
            .members
            .iter()
            .filter_map(|member| member.figure.as_ref())
            .rfind(|figure| figure.places() > 0);
        match (decimal, real(value)) {
            (Some(figure), Some(real)) => figure::shown(figure, real),
            _ => value.to_string(),
        }
    }
}

/// The most bytes between a chain and the `= …` that goes on from it.
const CONTINUATION: usize = 24;

/// A figure that is wrong for the step, but is another value of the example, was not miscopied.
fn borrowed(mut opinion: Opinion, from: &Trial) -> Opinion {
    if let (Some(finding), [SlipKind::Figures]) = (&mut opinion.finding, opinion.slips.as_slice()) {
        let evidence = format!(
            "the printed figure is what {} gives, which no copyist could have hit on",
            from.offer.step.text
        );
        finding.lay_on(Cause::Author, evidence);
        finding.witnesses.clone_from(&from.offer.step.rests_on);
    }
    opinion
}

fn step(trial: &Trial) -> Step {
    let kind = if trial.offer.step.kind == StepKind::HigherRoot {
        StepKind::Root
    } else {
        trial.offer.step.kind
    };
    Step {
        kind,
        ..trial.offer.step.clone()
    }
}

fn real(value: &Value) -> Option<&Real> {
    value.finite()?.real()
}
