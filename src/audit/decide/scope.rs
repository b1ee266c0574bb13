//! Whether a method's opinion belongs where it stands. A cubic of the last chapter may have the root 1,
//! and that says nothing of an `x = 1` here.

use super::Dossier;
use super::opinions::{is_in_letters, is_named};
use crate::audit::finding::{Finding, Verdict, meeting};
use crate::audit::kind::StepKind;
use crate::audit::methods::FORMULA;
use crate::source::Span;

/// How many claims must bear out a statement from far off before it counts.
const BEARERS: usize = 2;
/// So many bytes or links away, a statement is as far off as if it were in another passage.
const FAR_BYTES: usize = 8_000;
const FAR_LINKS: usize = 48;
/// How many bytes away the other work of a method shows whether it is the right one.
const NEAR_BYTES: usize = 2_000;
/// A formula with so many numbers, signs and letters fits no general equation by chance.
const SELF_EVIDENT_SIZE: usize = 12;
/// A number with so many figures, ciphers apart, is not one slip from another by chance.
const TELLING_FIGURES: usize = 5;
/// The size of `a = b^2`.
const TRIFLING_SIZE: usize = 3;

impl Dossier<'_> {
    /// An opinion may rest on what is far off only if its words cite that, or other work near it
    /// bears that out.
    pub(super) fn is_in_scope(&self, own: &Finding, all: &[Finding]) -> bool {
        let is_within_reach = |&ground: &Span| {
            self.is_near(ground, own.span)
                || self.cites(own.span, ground)
                || self.bearers(own, ground, all) >= BEARERS
        };
        (self.is_evident(own) || own.rests_on.iter().all(is_within_reach))
            && !is_unconfirmed(own, all)
    }

    /// Whether it cannot fit its grounds by chance, however far off they are.
    fn is_evident(&self, own: &Finding) -> bool {
        let witnesses = || own.witnesses.iter();
        let is_vouched = || witnesses().any(|it| has_long_number(it.of(self.source)));
        own.kind == StepKind::Identity && self.size(own.span) >= SELF_EVIDENT_SIZE
            || own.is_stated && (own.verdict.is_sound() || is_vouched())
            || is_in_letters(own) && witnesses().any(|it| self.is_near(*it, own.span))
    }

    /// How many numbers, signs and letters the longest link there has.
    pub(super) fn size(&self, span: Span) -> usize {
        let links = self.all.links[self.all.links_in(span)].iter();
        let sizes = links.map(|it| it.program().printed().count());
        sizes.max().unwrap_or(0)
    }

    fn is_near(&self, one: Span, other: Span) -> bool {
        self.all.passage(one.start) == self.all.passage(other.start)
            && one.start.abs_diff(other.start) <= FAR_BYTES
            && self.all.links_in(one.to(other)).len() <= FAR_LINKS
    }

    fn cites(&self, own: Span, ground: Span) -> bool {
        let claim = |span: Span| Some(self.all.claim_of(self.all.links_in(span).next()?));
        let label = claim(ground).and_then(|it| it.label.as_ref());
        label
            .zip(claim(own))
            .is_some_and(|(label, it)| it.stance.cites.contains(label))
    }

    /// How many right steps near an opinion rest on the same ground. A long number is enough alone.
    fn bearers(&self, own: &Finding, ground: Span, all: &[Finding]) -> usize {
        // General formulas come in sets, and the use of one speaks for the others.
        let is_general = own.method == Some(FORMULA) || is_in_letters(own);
        let is_same = |&other: &Span| other == ground || is_general && self.is_near(other, ground);
        let bears = |other: &&Finding| {
            other.verdict.is_sound()
                && (other.method == own.method || !is_named(own))
                && self.is_near(other.span, own.span)
                && other.rests_on.iter().any(is_same)
                && self.is_telling(other.span)
        };
        around(all, own.span, FAR_BYTES)
            .filter(bears)
            .take(BEARERS)
            .map(|it| {
                if has_long_number(it.span.of(self.source)) {
                    BEARERS
                } else {
                    1
                }
            })
            .sum()
    }

    /// Whether there is more to it than to `x = 1`, which many an equation allows by chance.
    fn is_telling(&self, span: Span) -> bool {
        let text = span.of(self.source);
        let is_in_words = self.all.links_in(span).is_empty() && text.contains(' ');
        let digits = text.matches(|c: char| c.is_ascii_digit()).count();
        is_in_words || digits > 1 || self.size(span) > TRIFLING_SIZE
    }
}

/// Whether a named method finds more faults hereabouts than right steps, and so is not the one used.
fn is_unconfirmed(own: &Finding, all: &[Finding]) -> bool {
    let fellows = || around(all, own.span, NEAR_BYTES).filter(|it| it.method == own.method);
    let faults = || {
        fellows()
            .filter(|it| it.verdict == Verdict::Differs)
            .count()
    };
    own.verdict == Verdict::Differs && is_named(own) && 2 * faults() > fellows().count()
}

fn around(all: &[Finding], span: Span, bytes: usize) -> impl Iterator<Item = &Finding> {
    let near = Span::new(span.start.saturating_sub(bytes), span.end + bytes);
    meeting(all, near).map(|at| &all[at])
}

pub fn has_long_number(text: &str) -> bool {
    let figures = |number: &str| number.matches(|c| ('1'..='9').contains(&c)).count();
    text.split(|c: char| !c.is_ascii_digit() && !".·".contains(c))
        .any(|number| figures(number) >= TELLING_FIGURES)
}
