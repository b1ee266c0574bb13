//! Words that put the truth of the equations near them in suspense: "in the binary scale", "correct the
//! errors", "hence this root is extraneous".

use crate::prose::{Script, Sense, TokenKind};

/// For how many words another arithmetic may still be in force.
const FOREIGN_WORDS: usize = 200;
/// How many words on either side of an equation may disown it.
const DISOWNING_WORDS: usize = 30;
/// A word so near the start of a passage is in its title, and bears on the whole of it.
const TITLE_WORDS: usize = 6;

/// The places of such words, counted in words.
#[derive(Default)]
pub struct Suspense {
    foreign: Vec<usize>,
    disowning: Vec<usize>,
}

impl Suspense {
    pub fn of(script: &Script) -> Suspense {
        let mut suspense = Suspense::default();
        let words = script.tokens.iter().filter(|it| it.kind == TokenKind::Word);
        for (at, word) in words.enumerate() {
            suspense
                .foreign
                .extend(word.senses.has(Sense::Foreign).then_some(at));
            let disowns = word.senses.has_any(&[Sense::Blunder, Sense::Disowning]);
            suspense.disowning.extend(disowns.then_some(at));
        }
        suspense
    }

    /// For an equation that has `at` words before it, in a passage of these words.
    pub fn covers(&self, at: usize, [start, end]: [usize; 2]) -> bool {
        let any = |places: &[usize], from: usize, to: usize| {
            let first = places.partition_point(|it| *it < from.max(start));
            places.get(first).is_some_and(|it| *it < to.min(end))
        };
        let reaches = |places: &[usize], back: usize| {
            any(places, at.saturating_sub(back), at + DISOWNING_WORDS)
                || any(places, start, start + TITLE_WORDS)
        };
        reaches(&self.foreign, FOREIGN_WORDS) || reaches(&self.disowning, DISOWNING_WORDS)
    }
}
