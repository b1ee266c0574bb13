//! The words of every language, read from the data files in `lexicon/`.
//!
//! A line is `sense: phrase, phrase`. A `*` at the end of a single word stands for any ending.
//! In place of a sense, `3` gives the words for a number and `3th` those for an ordinal.
//! Four heads come before the senses: `common` gives the words that tell the language, `spelling`
//! the letters that count as the same (`th=t`), `distinct` the words whose f is no long s, and
//! `compounding` what joins numerals that are written as one word ("fünfundzwanzig").

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::sense::{Sense, Senses};

/// The most words in a phrase.
pub const LONGEST_PHRASE: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Gloss {
    pub senses: Senses,
    pub number: Option<u32>,
    pub ordinal: Option<u32>,
}

#[derive(Default)]
pub struct Lexicon {
    phrases: FxHashMap<String, Gloss>,
    /// Every opening of a longer phrase, so that a search can stop at the first that is none.
    openings: FxHashSet<String>,
    stems: FxHashMap<String, Gloss>,
    spellings: Vec<(&'static str, &'static str)>,
    distinct: Vec<&'static str>,
    compounding: Option<&'static str>,
}

impl Lexicon {
    pub fn of(files: &'static [&'static str]) -> Lexicon {
        let mut lexicon = Lexicon::default();
        for (head, phrase) in entries(files) {
            match head {
                "common" => {}
                "spelling" => lexicon.spellings.extend(phrase.split_once('=')),
                "distinct" => lexicon.distinct.push(phrase),
                "compounding" => lexicon.compounding = Some(phrase),
                _ => lexicon.learn(head, phrase),
            }
        }
        lexicon
    }

    /// One spelling for all that the word has had in this language.
    pub fn fold<'w>(&self, word: &'w str) -> Cow<'w, str> {
        if let Some(kept) = self
            .distinct
            .iter()
            .find(|kept| kept.eq_ignore_ascii_case(word))
        {
            return (*kept).into();
        }
        let mut folded = fold(word);
        for (old, new) in &self.spellings {
            if folded.contains(old) {
                folded = folded.replace(old, new).into();
            }
        }
        folded
    }

    /// The meaning of the longest phrase that opens the folded `words`, and its length in words.
    pub fn meaning(&self, words: &[&str]) -> (Gloss, usize) {
        let Some(first) = words.first() else {
            return (Gloss::default(), 1);
        };
        let mut phrase: Cow<str> = Cow::Borrowed(first);
        let mut longest: Option<(Gloss, usize)> = None;
        for length in 1..=words.len() {
            if let Some(meaning) = self.phrases.get(phrase.as_ref())
                && *meaning != Gloss::default()
            {
                longest = Some((*meaning, length));
            }
            match words.get(length) {
                Some(next) if self.openings.contains(phrase.as_ref()) => {
                    phrase = [&phrase, *next].join(" ").into();
                }
                _ => break,
            }
        }
        let stem = || {
            (SHORTEST_STEM..=first.len())
                .rev()
                .find_map(|end| self.stems.get(first.get(..end)?))
        };
        let (mut meaning, length) = longest.unwrap_or((Gloss::default(), 1));
        if let Some(stem) = (length == 1).then(stem).flatten() {
            meaning.senses.add(stem.senses);
            meaning.number = meaning.number.or(stem.number);
            meaning.ordinal = meaning.ordinal.or(stem.ordinal);
        }
        if meaning == Gloss::default() {
            meaning.number = self.compound(first);
        }
        (meaning, length)
    }

    /// The number for a word that is made of numerals alone.
    fn compound(&self, mut word: &str) -> Option<u32> {
        let joint = self.compounding?;
        let mut parts = Vec::new();
        while !word.is_empty() {
            // Within a word, the f that ends "fünf" has been folded to s.
            let numeral = |end: usize| {
                let part = word.get(..end)?;
                let unfolded = || self.phrases.get(&format!("{}f", part.strip_suffix('s')?));
                Some((
                    end,
                    self.phrases
                        .get(part)
                        .and_then(|it| it.number)
                        .or_else(|| unfolded()?.number)?,
                ))
            };
            let (end, part) = (1..=word.len().min(LONGEST_NUMERAL))
                .rev()
                .find_map(numeral)?;
            parts.push(part);
            word = word[end..].strip_prefix(joint).unwrap_or(&word[end..]);
        }
        compose(&parts)
    }

    fn learn(&mut self, head: &str, phrase: &str) {
        let words: Vec<Cow<str>> = phrase
            .split(|c: char| !c.is_alphabetic())
            .filter(|word| !word.is_empty())
            .map(|word| self.fold(word))
            .collect();
        self.openings
            .extend((1..words.len()).map(|length| words[..length].join(" ")));
        let table = if phrase.ends_with('*') {
            &mut self.stems
        } else {
            &mut self.phrases
        };
        let meaning = table.entry(words.join(" ")).or_default();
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
const LONGEST_NUMERAL: usize = 12;

/// The number that numerals make together: 3, 100, 20 and 5 make 325.
pub fn compose(parts: &[u32]) -> Option<u32> {
    let (mut total, mut group) = (0_u32, 0_u32);
    for &part in parts {
        match part {
            100 => group = group.max(1).checked_mul(part)?,
            1000.. => {
                total = total.checked_add(group.max(1).checked_mul(part)?)?;
                group = 0;
            }
            _ => group = group.checked_add(part)?,
        }
    }
    total.checked_add(group)
}

/// Every phrase of the files, with the head of its line.
pub fn entries(
    files: &'static [&'static str],
) -> impl Iterator<Item = (&'static str, &'static str)> {
    let lines = files.iter().flat_map(|file| file.lines());
    lines
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(':'))
        .flat_map(|(head, phrases)| phrases.split(',').map(move |phrase| (head, phrase.trim())))
}

/// One spelling for all the ways in which a word is printed or read: no capitals, no accents, and
/// `s` for every `f` but a final one, since the long s is mostly read as f.
fn fold(word: &str) -> Cow<'_, str> {
    let unchanged = |(at, byte): (usize, u8)| {
        byte.is_ascii_lowercase() && (byte != b'f' || at + 1 == word.len())
    };
    if word.bytes().enumerate().all(unchanged) {
        return word.into();
    }
    let mut folded = String::with_capacity(word.len());
    for letter in word.to_lowercase().chars() {
        match letter {
            'à' | 'á' | 'â' | 'ä' => folded.push('a'),
            'è' | 'é' | 'ê' | 'ë' | 'ę' => folded.push('e'),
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
    folded.into()
}
