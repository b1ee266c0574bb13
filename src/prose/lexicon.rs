//! The words of every language, read from the data files in `lexicon/`.
//!
//! A line is `sense: phrase, phrase`. A `*` at the end of a single word stands for any ending.
//! In place of a sense, `3` gives the words for a number and `3th` those for an ordinal.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::sense::{Sense, Senses};

const LANGUAGES: [&str; 2] = [
    include_str!("lexicon/english.txt"),
    include_str!("lexicon/french.txt"),
];

/// The most words in a phrase.
pub const LONGEST_PHRASE: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Meaning {
    pub senses: Senses,
    pub number: Option<u32>,
    pub ordinal: Option<u32>,
}

#[derive(Default)]
pub struct Lexicon {
    phrases: HashMap<String, Meaning>,
    stems: HashMap<String, Meaning>,
}

pub static LEXICON: LazyLock<Lexicon> = LazyLock::new(|| {
    let mut lexicon: Lexicon = Lexicon::default();
    for (head, phrases) in entries() {
        phrases
            .split(',')
            .for_each(|phrase| lexicon.learn(head, phrase.trim()));
    }
    lexicon
});

impl Lexicon {
    /// The meaning of the longest phrase that opens the folded `words`, and its length in words.
    pub fn meaning(&self, words: &[&str]) -> (Meaning, usize) {
        let Some(first) = words.first() else {
            return (Meaning::default(), 1);
        };
        let mut phrase: String = (*first).into();
        let mut longest: Option<(Meaning, usize)> = None;
        for length in 1..=words.len() {
            let Some(meaning) = self.phrases.get(&phrase) else {
                break;
            };
            if *meaning != Meaning::default() {
                longest = Some((*meaning, length));
            }
            phrase.push(' ');
            phrase.push_str(words.get(length).unwrap_or(&""));
        }
        let stem = || {
            (SHORTEST_STEM..=first.len())
                .rev()
                .find_map(|end| self.stems.get(first.get(..end)?))
        };
        let (mut meaning, length): (Meaning, usize) = longest.unwrap_or((Meaning::default(), 1));
        if let Some(stem) = (length == 1).then(stem).flatten() {
            meaning.senses.add(stem.senses);
            meaning.number = meaning.number.or(stem.number);
            meaning.ordinal = meaning.ordinal.or(stem.ordinal);
        }
        (meaning, length)
    }

    fn learn(&mut self, head: &str, phrase: &str) {
        let words: Vec<String> = phrase
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
            .map(fold)
            .collect();
        // Every opening of a phrase is entered, so that a search can stop at the first that is not.
        for length in 1..words.len() {
            self.phrases.entry(words[..length].join(" ")).or_default();
        }
        let table: &mut HashMap<String, Meaning> = if phrase.ends_with('*') {
            &mut self.stems
        } else {
            &mut self.phrases
        };
        let meaning: &mut Meaning = table.entry(words.join(" ")).or_default();
        meaning
            .senses
            .add(Sense::named(head).map(Senses::from).unwrap_or_default());
        meaning.number = meaning.number.or(head.parse().ok());
        meaning.ordinal = meaning.ordinal.or(head
            .strip_suffix("th")
            .and_then(|number| number.parse().ok()));
    }
}

const SHORTEST_STEM: usize = 4;

/// The head and the phrases of every line.
pub fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = LANGUAGES.iter().flat_map(|language| language.lines());
    lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(':'))
}

/// One spelling for all the ways in which a word is printed or read: no capitals, no accents, and
/// `s` for every `f` but a final one, since the long s is mostly read as f.
pub fn fold(word: &str) -> String {
    let mut folded: String = String::with_capacity(word.len());
    for letter in word.chars().flat_map(char::to_lowercase) {
        match letter {
            'à' | 'á' | 'â' | 'ä' => folded.push('a'),
            'è' | 'é' | 'ê' | 'ë' => folded.push('e'),
            'ì' | 'í' | 'î' | 'ï' => folded.push('i'),
            'ò' | 'ó' | 'ô' | 'ö' => folded.push('o'),
            'ù' | 'ú' | 'û' | 'ü' => folded.push('u'),
            'ç' => folded.push('c'),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'ß' | 'ﬀ' => folded.push_str("ss"),
            'ﬁ' => folded.push_str("si"),
            'ﬂ' => folded.push_str("sl"),
            'ſ' | 'f' => folded.push('s'),
            '\u{300}'..='\u{36f}' => {}
            _ => folded.push(letter),
        }
    }
    if word.ends_with(['f', 'F']) {
        folded.pop();
        folded.push('f');
    }
    folded
}
