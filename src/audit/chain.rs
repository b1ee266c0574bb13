//! Judges a chain of numbers, such as `y = a_9/a_8 = -149203/38781 = -3.8473221`.

use super::case::{Case, Doubt, Ruling, Standing, Step, Trust};
use super::figure::{self, Closeness};
use super::ledger::{Entry, Named};
use super::offers::{self, APPROXIMABLE_ROOT, FORMULA, Offer};
use super::thresholds::{CLOSE_UNITS, TELLING_FIGURES};
use super::tracked::{Slot, Tracked};
use crate::math::{Rat, Real};
use crate::notation::{Expr, Figure, Function, Kind, Name, Relation, Scope, Slip, SlipKind, Value};
use crate::prose::Sense;

/// A member that has a value.
struct Member<'a> {
    expr: &'a Expr,
    value: Tracked<Value>,
    /// Present if it is a plain number.
    figure: Option<Figure>,
    has_letters: bool,
}

/// A value that all the members may have been meant to have, and how near each comes.
struct Trial {
    offer: Offer,
    /// The member that it was taken from, if nothing outside the chain offered it.
    member: Option<usize>,
    slot: Slot,
    nearness: Vec<Closeness>,
}

struct Claim<'a> {
    case: &'a Case<'a>,
    subject: Option<Name>,
    members: Vec<Member<'a>>,
    nearly: bool,
}

pub fn judge(case: &Case) -> Ruling {
    let Some(claim) = Claim::of(case) else {
        return Ruling::default();
    };
    let rooted_alone: bool =
        case.chain.members.len() == 1 && !case.chain.continued && case.context.rooted;
    let offers: Vec<Offer> = if claim.subject.is_some() || rooted_alone {
        offers::offers(case, claim.subject)
    } else {
        Vec::new()
    };
    let trials: Vec<Trial> = claim.trials(offers);
    let whole = trials.iter().filter(|trial| {
        trial.worst() != Closeness::Differs && (trial.member.is_none() || claim.members.len() > 1)
    });
    let whole: Option<&Trial> = whole.min_by_key(|trial| {
        (
            trial.member.is_some() && !claim.has_letters(),
            trial.worst(),
            trial.slot == Slot::Printed,
            trial.member.is_some(),
        )
    });
    let stated = |trial: &&Trial| trial.member.is_none() && trial.offer.trust == Trust::Stated;
    let ruling: Option<Ruling> = match whole {
        Some(trial) if trial.offer.trust == Trust::Stated || trial.member.is_some() => {
            claim.follows(trial, &trials)
        }
        // A root of some other equation does not excuse a wrong root of the one that is meant.
        Some(trial) => claim
            .miss(
                trials
                    .iter()
                    .filter(stated)
                    .filter(|near| near.offer.step.kind == "root" && claim.is_further_on(near)),
            )
            .or_else(|| claim.follows(trial, &trials)),
        None if !case.context.asserts() && claim.members.len() == 1 => claim.misput(&trials),
        None if claim.members.len() == 1 => {
            claim.miss(trials.iter().filter(|trial| trial.member.is_none()))
        }
        None => claim.broken(&trials),
    };
    ruling.unwrap_or_else(|| claim.undecided())
}

impl Trial {
    fn worst(&self) -> Closeness {
        self.nearness
            .iter()
            .copied()
            .max()
            .unwrap_or(Closeness::Differs)
    }

    fn target(&self) -> &Value {
        self.offer.value.get(self.slot)
    }

    fn sound(&self) -> usize {
        self.nearness
            .iter()
            .filter(|nearness| **nearness != Closeness::Differs)
            .count()
    }
}

impl<'a> Claim<'a> {
    fn of(case: &'a Case<'a>) -> Option<Claim<'a>> {
        let all: &'a [Expr] = &case.chain.members;
        let unvalued = all.iter().position(|member| {
            member
                .name()
                .is_some_and(|name| case.ledger.value(name).is_none())
        });
        let position: Option<usize> = unvalued
            .or_else(|| all.iter().position(|member| member.name().is_some()))
            .filter(|_| all.len() > 1 && !case.chain.continued);
        let continues = || {
            case.ledger
                .values
                .last()
                .filter(|last| {
                    case.chain.continued && last.span.end + CONTINUATION > case.span().start
                })
                .map(|last| last.name)
        };
        let subject: Option<Name> = position.map_or_else(continues, |at| all[at].name());
        let member = |expr: &'a Expr| -> Option<Member<'a>> {
            let value: Tracked<Value> = case.ledger.tracked(None, |scope| scope.value(expr))?;
            let has_letters: bool =
                expr.any(&|kind| matches!(kind, Kind::Symbol(..) | Kind::Call(..)));
            Some(Member {
                expr,
                value,
                figure: Figure::of(expr),
                has_letters,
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
        let nearly: bool = case.context.nearly || case.chain.relations.contains(&Relation::Nearly);
        (!members.is_empty()).then_some(Claim {
            case,
            subject,
            members,
            nearly,
        })
    }

    fn has_letters(&self) -> bool {
        self.members.iter().any(|member| member.has_letters)
    }

    fn trials(&self, offers: Vec<Offer>) -> Vec<Trial> {
        let own = self.members.iter().enumerate().map(|(at, member)| {
            let text: String = format!("computing {}", member.expr.span.of(self.case.source()));
            let rests_on = member
                .expr
                .names()
                .into_iter()
                .filter_map(|name| Some(self.case.ledger.named(name)?.span))
                .collect();
            (
                Offer::new(
                    member.value.clone(),
                    Step {
                        kind: "arithmetic",
                        method: None,
                        text,
                        rests_on,
                    },
                    Trust::Guess,
                ),
                Some(at),
            )
        });
        let mut trials: Vec<Trial> = Vec::new();
        for (offer, member) in offers.into_iter().map(|offer| (offer, None)).chain(own) {
            let tracks = || {
                self.members
                    .iter()
                    .map(|member| &member.value)
                    .chain([&offer.value])
            };
            let slots = [
                (Slot::Rounded, tracks().any(|value| value.rounded.is_some())),
                (Slot::Right, true),
                (Slot::Printed, tracks().any(|value| value.printed.is_some())),
            ];
            for (slot, _) in slots.into_iter().filter(|slot| slot.1) {
                let nearness: Vec<Closeness> = self
                    .members
                    .iter()
                    .map(|member| self.nearness(member, slot, offer.value.get(slot)))
                    .collect();
                trials.push(Trial {
                    offer: offer.clone(),
                    member,
                    slot,
                    nearness,
                });
            }
        }
        trials
    }

    fn nearness(&self, member: &Member, slot: Slot, target: &Value) -> Closeness {
        if let Some(figure) = &member.figure {
            let Some(real) = real(target) else {
                return Closeness::Differs;
            };
            let unit: Rat = Rat::pow10(-(figure.places() as i32));
            return if self.nearly
                && figure.numeral().is_some()
                && figure::within(&figure.value, &unit, real)
            {
                Closeness::Agrees
            } else {
                figure::compare(figure, real)
            };
        }
        // An arc is known from its tangent only up to half a turn.
        let turned = || {
            let half_turn = |value: &Real| value + &Real::from(Rat::from(180));
            matches!(member.expr.kind, Kind::Function(Function::Arctan, _))
                && real(member.value.get(slot))
                    .is_some_and(|arc| target.meets(&half_turn(arc).into()))
        };
        if member.value.get(slot).meets(target) || turned() {
            Closeness::Agrees
        } else {
            self.loosely(member.expr, slot, target)
        }
    }

    /// How near an expression comes if its long decimals were rounded.
    fn loosely(&self, expr: &Expr, slot: Slot, target: &Value) -> Closeness {
        let meets = |slack: u32| {
            self.case
                .ledger
                .tracked(None, |scope| Scope { slack, ..*scope }.value(expr))
                .is_some_and(|value| value.get(slot).meets(target))
        };
        let rounded: bool =
            expr.any(&|kind| matches!(kind, Kind::Numeral(numeral) if numeral.places > 0));
        match () {
            () if !rounded || !meets(CLOSE_UNITS) => Closeness::Differs,
            () if meets(1) => Closeness::Agrees,
            () => Closeness::Close,
        }
    }

    fn fault_behind(&self, trial: &Trial) -> Option<usize> {
        self.members
            .iter()
            .filter_map(|member| member.value.fault())
            .chain(trial.offer.value.fault())
            .max()
    }

    fn follows(&self, trial: &Trial, trials: &[Trial]) -> Option<Ruling> {
        // Both signs of a double sign must be among the values offered.
        if let (None, Some(double)) = (
            trial.member,
            self.members
                .iter()
                .find(|member| member.expr.has_double_sign()),
        ) {
            let lower = |slack: u32| {
                self.case.ledger.tracked(None, |scope| {
                    Scope {
                        lower: true,
                        slack,
                        ..*scope
                    }
                    .value(double.expr)
                })
            };
            let lower: Tracked<Value> = lower(CLOSE_UNITS)?;
            trials.iter().find(|other| {
                other.member.is_none() && lower.get(other.slot).meets(other.target())
            })?;
        }
        let same_step = || {
            trials.iter().filter(|other| {
                other.member == trial.member && other.offer.step.text == trial.offer.step.text
            })
        };
        let nearest = |printed: bool| {
            same_step()
                .filter(|other| (other.slot == Slot::Printed) == printed)
                .map(Trial::worst)
                .min()
                .unwrap_or(Closeness::Differs)
        };
        let (closeness, mut standing): (Closeness, Standing) = Standing::of(
            nearest(false),
            self.fault_behind(trial).map(|fault| (nearest(true), fault)),
        );
        if let (Standing::BuildsOn(fault), "restatement" | "assignment", None | Some("beecroft")) =
            (standing, trial.offer.step.kind, trial.offer.step.method)
        {
            standing = Standing::Repeats(fault);
        }
        let last: &Member = self.members.last()?;
        let own: Value = last.value.working().clone();
        let value: Tracked<Value> = match standing.carries() {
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
        let computed: String = self.shown(if standing.carries().is_some() {
            &value.right
        } else {
            trial.target()
        });
        Some(self.entered(
            Ruling::follows(
                self.case.span(),
                step(trial),
                computed,
                closeness,
                standing,
                weight,
            ),
            value,
        ))
    }

    /// Whether the words say that the last equation was solved, and the decimal is nearly its root.
    fn is_further_on(&self, trial: &Trial) -> bool {
        self.case.ledger.quiet <= 1
            && self.case.context.sentence.has(Sense::Solving)
            && self.is_all_but_right(trial)
    }

    /// Whether a long decimal agrees with the target in all but its last figure.
    fn is_all_but_right(&self, trial: &Trial) -> bool {
        let [
            Member {
                figure: Some(figure),
                ..
            },
        ] = self.members.as_slice()
        else {
            return false;
        };
        let margin: Rat = Rat::pow10(1 - figure.places() as i32);
        figure.places() > 0
            && figure.figures() > TELLING_FIGURES
            && real(trial.target()).is_some_and(|real| figure::within(&figure.value, &margin, real))
    }

    /// A chain of one member that agrees with nothing: which of the offers was meant, if any?
    fn miss<'t>(&self, trials: impl Iterator<Item = &'t Trial>) -> Option<Ruling> {
        let member: &Member = self.members.first()?;
        let telling: bool = member.expr.figures() >= TELLING_FIGURES;
        let trials: Vec<&Trial> = trials
            .filter(|trial| {
                trial.offer.trust != Trust::Guess
                    || telling
                    || trial.offer.step.kind == "restatement"
            })
            .collect();
        let slips: Vec<Vec<Slip>> = self.slips(member, &trials);
        let is_single = |slips: &[Slip]| {
            slips
                .first()
                .is_some_and(|slip| slip.kind != SlipKind::Figures)
        };
        let distance =
            |trial: &Trial| match (trial.target().finite(), member.value.working().finite()) {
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
        let (trial, slips): (&Trial, Vec<Slip>) = ranked.min_by(|a, b| {
            rank(a)
                .cmp(&rank(b))
                .then(distance(a.0).total_cmp(&distance(b.0)))
        })?;
        // An approximation is wrong at its end; a slip has right figures after it.
        let last_cells = member
            .figure
            .as_ref()
            .and_then(Figure::numeral)
            .filter(|numeral| numeral.places > 0)
            .map(|numeral| &numeral.cells[numeral.cells.len().saturating_sub(2)..]);
        let at_end: bool = last_cells.is_some_and(|cells| {
            slips
                .iter()
                .flat_map(|slip| &slip.edits)
                .any(|edit| cells.contains(&edit.span))
        });
        let plain_slip: bool = is_single(&slips) && !at_end;
        let doubt: Option<Doubt> = match trial.offer.trust {
            _ if plain_slip && telling => None,
            _ if self.nearly => return None,
            _ if trial.offer.step.kind == APPROXIMABLE_ROOT
                && last_cells.is_some()
                && !plain_slip =>
            {
                return None;
            }
            _ if !is_single(&slips)
                && (trial.offer.trust == Trust::Guess
                    || member.figure.is_none() && self.case.placed.tabular) =>
            {
                return None;
            }
            Trust::Method(_) if self.is_all_but_right(trial) => None,
            _ if member.has_letters && !is_single(&slips) => return None,
            Trust::Method(FORMULA) if !is_single(&slips) => Some(Doubt::Witness),
            trust => trust.doubt(),
        };
        // A near miss of what the right value gives still shows that the right value was used.
        let is_near = |slot: Slot| {
            let other: Trial = Trial {
                slot,
                offer: trial.offer.clone(),
                member: None,
                nearness: Vec::new(),
            };
            self.is_all_but_right(&other)
        };
        let mends: Option<usize> = trial
            .offer
            .value
            .fault()
            .filter(|_| is_near(Slot::Rounded) && !is_near(Slot::Printed));
        Some(Ruling {
            doubt,
            standing: mends.map_or(Standing::Clear, Standing::Mends),
            ..self.differs(trial, vec![slips])
        })
    }

    /// A value that is "taken" or "put", where the method leaves the author no choice.
    fn misput(&self, trials: &[Trial]) -> Option<Ruling> {
        let read_off = |trial: &&Trial| {
            trial.member.is_none()
                && trial.offer.step.kind == "assignment"
                && !matches!(trial.offer.trust, Trust::Guess | Trust::Method(FORMULA))
        };
        let ruling: Ruling = self.miss(trials.iter().filter(read_off))?;
        (!self.case.context.denied && ruling.slips.iter().any(|slip| *slip != SlipKind::Figures))
            .then_some(ruling)
    }

    /// A chain whose members are not all equal.
    fn broken(&self, trials: &[Trial]) -> Option<Ruling> {
        let support = |trial: &Trial| {
            2 * trial.sound() + usize::from(trial.member.is_none() && trial.sound() > 0)
        };
        let most: usize = trials.iter().map(support).max()?;
        let mut readings: Vec<(&Trial, Vec<Vec<Slip>>)> = Vec::new();
        for trial in trials
            .iter()
            .filter(|trial| support(trial) == most && trial.sound() < self.members.len())
            .take(MAX_READINGS)
        {
            let wrong = self
                .members
                .iter()
                .zip(&trial.nearness)
                .filter(|pair| *pair.1 == Closeness::Differs);
            readings.push((
                trial,
                wrong
                    .flat_map(|(member, _)| self.slips(member, &[trial]))
                    .collect(),
            ));
        }
        // No member is right, but each is one slip of reading from a value that is offered.
        for trial in trials
            .iter()
            .filter(|trial| {
                most == 2 && trial.member.is_none() && trial.offer.trust != Trust::Guess
            })
            .take(MAX_READINGS)
        {
            let parts: Vec<Vec<Slip>> = self
                .members
                .iter()
                .flat_map(|member| self.slips(member, &[trial]))
                .collect();
            if parts
                .iter()
                .all(|slips| slips.first().is_some_and(|slip| slip.kind.is_of_reading()))
            {
                return Some(self.differs(trial, parts));
            }
        }
        let worst = |parts: &[Vec<Slip>]| {
            parts
                .iter()
                .map(|slips| {
                    slips
                        .first()
                        .map_or(2, |slip| u8::from(slip.kind == SlipKind::Figures))
                })
                .max()
                .unwrap_or(2)
        };
        let blames_letters = |trial: &Trial| {
            self.members
                .iter()
                .zip(&trial.nearness)
                .any(|(member, nearness)| member.has_letters && *nearness == Closeness::Differs)
        };
        let order = |(trial, parts): &(&Trial, Vec<Vec<Slip>>)| {
            (
                self.quotes_fault(trial, trials).is_none(),
                worst(parts),
                trial.slot == Slot::Printed,
                blames_letters(trial),
            )
        };
        let best = readings.iter().map(order).min()?;
        let mut tied = readings
            .into_iter()
            .filter(|reading| order(reading) == best);
        let (trial, mut parts): (&Trial, Vec<Vec<Slip>>) = tied.next()?;
        // Where either of two members may be the wrong one, both are marked and neither is repaired.
        for (_, other) in tied.filter(|other| other.0.nearness != trial.nearness) {
            parts.first_mut()?.extend(other.into_iter().flatten());
        }
        let vouched: bool = most > 2;
        let lettered: bool = self
            .members
            .iter()
            .any(|member| member.has_letters && !self.is_certain(member.expr));
        let fragment: bool = !vouched
            && (self.case.placed.tabular
                || self.members.iter().all(|member| member.figure.is_some())
                || self.members.last()?.expr.is_zero());
        if fragment
            || self.nearly
            || self.case.context.denied
            || (!vouched && self.is_rounding(trial))
        {
            return None;
        }
        let figures: usize = self
            .members
            .iter()
            .map(|member| member.expr.figures())
            .min()?;
        let doubt: Option<Doubt> = match best.1 {
            0 if vouched || !lettered || figures >= TELLING_FIGURES => None,
            _ if vouched && (!lettered || most > 3) => None,
            1 if !lettered && self.has_letters() => None,
            _ => Some(Doubt::Witness),
        };
        let mut ruling: Ruling = Ruling {
            doubt,
            ..self.differs(trial, parts)
        };
        ruling.quotes = self.quotes_fault(trial, trials);
        if trial.nearness.last() != Some(&Closeness::Differs) && vouched {
            ruling.finding.as_mut()?.evidence = Some("the chain goes on to the right value".into());
        }
        Some(ruling)
    }

    /// The earlier fault whose wrong figure the chain quotes, though it ends in the right value.
    fn quotes_fault(&self, trial: &Trial, trials: &[Trial]) -> Option<usize> {
        let is_twin = |other: &&Trial| {
            other.slot == Slot::Printed
                && other.member == trial.member
                && other.offer.step.text == trial.offer.step.text
        };
        let printed: &Trial = trials.iter().find(is_twin)?;
        let mut pairs = trial.nearness.iter().zip(&printed.nearness);
        let explained: bool = trial.nearness.last() != Some(&Closeness::Differs)
            && pairs.all(|(right, printed)| right.min(printed) != &Closeness::Differs);
        self.fault_behind(printed).filter(|_| explained)
    }

    /// Whether every letter of the expression is a coefficient of the series in hand.
    fn is_certain(&self, expr: &Expr) -> bool {
        let names: Vec<Name> = expr.names();
        !names.is_empty()
            && names.into_iter().all(|name| {
                self.case
                    .ledger
                    .series
                    .as_ref()
                    .is_some_and(|series| series.coefficient(name).is_some())
            })
    }

    /// Whether the only trouble is a whole number or fraction put for something near it.
    fn is_rounding(&self, trial: &Trial) -> bool {
        let values = || {
            self.members
                .iter()
                .filter_map(|member| real(member.value.get(trial.slot)))
        };
        let whole = self
            .members
            .iter()
            .filter_map(|member| member.figure.as_ref())
            .filter(|figure| figure.numeral().is_some_and(|numeral| numeral.places == 0));
        whole.into_iter().any(|figure| {
            values().all(|value| figure::within(&figure.value, &Rat::one(), value))
                && values().any(|value| !value.exact().is_some_and(Rat::is_integer))
        })
    }

    /// For each trial, the likeliest slips that would make the member agree with it.
    fn slips(&self, member: &Member, trials: &[&Trial]) -> Vec<Vec<Slip>> {
        if let Some(figure) = &member.figure {
            let mend = |trial: &&Trial| {
                real(trial.target()).and_then(|real| {
                    figure::mend(figure, real, self.case.source(), self.case.point())
                })
            };
            return trials
                .iter()
                .map(|trial| mend(trial).into_iter().collect())
                .collect();
        }
        let mut found: Vec<Vec<Slip>> = vec![Vec::new(); trials.len()];
        if trials.is_empty() {
            return found;
        }
        for (expr, slip) in self.case.neighbours(member.expr) {
            let Some(value) = self
                .case
                .ledger
                .tracked(None, |scope| Scope { slack: 1, ..*scope }.value(&expr))
            else {
                continue;
            };
            for (slips, _) in found
                .iter_mut()
                .zip(trials)
                .filter(|(_, trial)| self.is_met(value.get(trial.slot), trial))
            {
                slips.push(slip.clone());
            }
        }
        for slips in found.iter_mut().filter(|slips| {
            slips
                .iter()
                .any(|slip| slip.kind.is_of_reading() && slip.kind != SlipKind::Exponent)
        }) {
            slips.retain(|slip| slip.kind.is_of_reading());
        }
        found
    }

    /// Whether a value would agree with the trial, whose target may itself be a rounded figure.
    fn is_met(&self, value: &Value, trial: &Trial) -> bool {
        match (
            trial.member.and_then(|at| self.members[at].figure.as_ref()),
            real(value),
        ) {
            (Some(figure), Some(real)) => figure::compare(figure, real) == Closeness::Agrees,
            _ => value.meets(trial.target()),
        }
    }

    fn differs(&self, trial: &Trial, parts: Vec<Vec<Slip>>) -> Ruling {
        let computed: String = self.shown(trial.target());
        let wrong: Vec<&Member> = self
            .members
            .iter()
            .zip(&trial.nearness)
            .filter(|pair| *pair.1 == Closeness::Differs)
            .map(|pair| pair.0)
            .collect();
        let headline: String = match (self.subject, wrong.as_slice()) {
            (Some(name), _) if self.members.len() == 1 => format!("{name} should be {computed}"),
            (_, [member, ..]) if member.figure.is_some() => format!(
                "{} should be {computed}",
                member.expr.span.of(self.case.source())
            ),
            (_, [member, ..]) => format!(
                "{} makes {}, not {computed}",
                member.expr.span.of(self.case.source()),
                member.value.get(trial.slot)
            ),
            (_, []) => format!("the value should be {computed}"),
        };
        let printed: Option<(Value, usize)> = wrong
            .last()
            .map(|member| (member.value.working().clone(), self.case.id));
        let mut ruling: Ruling =
            Ruling::differs(self.case.span(), step(trial), computed, headline, &parts);
        if let Some(finding) = ruling
            .finding
            .as_mut()
            .filter(|finding| finding.marks.is_empty())
        {
            finding.marks = wrong.iter().map(|member| member.expr.span).collect();
        }
        self.entered(
            ruling,
            Tracked {
                right: trial.target().clone(),
                rounded: None,
                printed,
            },
        )
    }

    fn undecided(&self) -> Ruling {
        let is_claim: bool = self.case.context.asserts()
            && (self.subject.is_some() || self.members.len() > 1 || self.case.context.rooted);
        let numerical: bool = self.members.iter().any(|member| !member.has_letters);
        let reason: &str = if self.members.len() > 1 {
            "its members are not equal as they are read here, but no slip explains it"
        } else {
            "no known step gives this value"
        };
        let ruling: Ruling = if is_claim && numerical {
            Ruling::unchecked(self.case.span(), "value", reason)
        } else {
            Ruling::default()
        };
        match self
            .members
            .last()
            .filter(|last| !last.has_letters || last.expr.name().is_some())
        {
            Some(last) => self.entered(ruling, last.value.clone()),
            None => ruling,
        }
    }

    /// Gives the value to the subject, and to any other letter that the chain ends in.
    fn entered(&self, mut ruling: Ruling, value: Tracked<Value>) -> Ruling {
        let last: Option<Name> = self
            .case
            .chain
            .members
            .get(2..)
            .and_then(<[Expr]>::last)
            .and_then(Expr::name)
            .filter(|name| Some(*name) != self.subject);
        ruling
            .entries
            .extend(self.subject.into_iter().chain(last).map(|name| {
                Entry::Value(Named {
                    name,
                    value: value.clone(),
                    span: self.case.span(),
                })
            }));
        ruling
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
/// The most ways of reading a broken chain that are searched for a slip.
const MAX_READINGS: usize = 4;

fn step(trial: &Trial) -> Step {
    let kind: &'static str = if trial.offer.step.kind == APPROXIMABLE_ROOT {
        "root"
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
