//! Which lexicon a paragraph is read with. Languages spell many words alike ("also", "die", "sit"),
//! so one lexicon is in force at a time.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::lexicon::{self, Lexicon};

/// The files of each lexicon. English and French share so many terms that they make one.
/// The last is for every other language.
pub const FILES: [&[&str]; 4] = [
    &[
        include_str!("lexicon/english.txt"),
        include_str!("lexicon/french.txt"),
    ],
    &[include_str!("lexicon/german.txt")],
    &[include_str!("lexicon/latin.txt")],
    &[],
];

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Language(usize);

impl Language {
    /// The language in which a whole text begins.
    pub fn of(text: &str) -> Language {
        let (votes, words) = votes(text);
        if votes.iter().all(|votes| (votes + 1) * RARE <= words) {
            return Language(FILES.len() - 1);
        }
        Language::default().after(text)
    }

    /// The language of `text`, or still this one if its common words do not clearly tell of another.
    pub fn after(self, text: &str) -> Language {
        let votes = votes(text).0;
        (0..FILES.len())
            .filter(|index| votes[*index] >= votes[self.0] + LEAD)
            .max_by_key(|index| votes[*index])
            .map_or(self, Language)
    }

    pub fn lexicon(self) -> &'static Lexicon {
        static LEXICONS: [OnceLock<Lexicon>; FILES.len()] =
            [const { OnceLock::new() }; FILES.len()];
        LEXICONS[self.0].get_or_init(|| Lexicon::of(FILES[self.0]))
    }
}

type Votes = [usize; FILES.len()];

/// In its own language, far more than one word in so many is a common one.
const RARE: usize = 20;
/// So many words are enough to tell a language by.
const SAMPLE: usize = 400;
/// One word may be a quotation, or a product of letters.
const LEAD: usize = 2;

static COMMON: LazyLock<FxHashMap<&str, usize>> = LazyLock::new(|| {
    let words = |index: usize| {
        lexicon::entries(FILES[index])
            .filter(|entry| entry.0 == "common")
            .map(move |entry| (entry.1, index))
    };
    (0..FILES.len()).flat_map(words).collect()
});

/// How many of the opening words are common in each language, and how many were read.
fn votes(text: &str) -> (Votes, usize) {
    let (mut votes, mut read): (Votes, usize) = Default::default();
    let mut lower = String::new();
    let words = text
        .split(|c: char| !c.is_alphabetic() && c != '\\')
        .filter(|word| word.len() > 1 && !word.contains('\\'));
    for word in words.take(SAMPLE) {
        lower.clear();
        if word.is_ascii() {
            lower.push_str(word);
            lower.make_ascii_lowercase();
        } else {
            lower = word.to_lowercase().replace('ſ', "s");
        }
        if let Some(index) = COMMON.get(lower.as_str()) {
            votes[*index] += 1;
        }
        read += 1;
    }
    (votes, read)
}
