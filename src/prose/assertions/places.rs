//! Places of roots that are not given one to a clause: "x lies between 4 and 5", "1 is too small and
//! 2 too great", "the roots are in the intervals (0, 1), (2, 3)". None is said outright, since an
//! interval of Fourier's may hold no real root.

use std::cmp::Ordering;
use std::ops::Range;

use super::item::{Item, ItemKind};
use super::roots::between;
use super::sentence::Sentence;
use super::{Assertion, Content, Count, Quantity};
use crate::notation::{Name, Value};
use crate::prose::Sense;
use crate::source::Span;

pub fn read(sentence: &Sentence) -> Vec<Assertion> {
    let mut found: Vec<Assertion> = trials(sentence).unwrap_or_default();
    for (at, item) in sentence.items.iter().enumerate() {
        found.extend(beside(sentence, at));
        found.extend(item.letter.and_then(|letter| unknown(sentence, at, letter)));
        if item.has(Sense::Between) && sentence.any(0..at, &[Sense::Root]) {
            found.extend(intervals(sentence, at));
        }
    }
    found
}

fn root_between(sentence: &Sentence, words: Range<usize>, ends: [&Value; 2]) -> Option<Assertion> {
    let claim = Content::Count(Count::AtLeast(1), between(ends[0], ends[1])?);
    let none = sentence.any(0..words.end, &[Sense::No]);
    (sentence.asserts(&words) && !none).then(|| sentence.assertion(&words, claim, false))
}

fn unknown(sentence: &Sentence, at: usize, letter: Name) -> Option<Assertion> {
    let items = &sentence.items;
    let passed = [Sense::Copula, Sense::Filler];
    let bounds = [Sense::Between, Sense::Greater, Sense::Less];
    let word = sentence.forth(at + 1, &passed)?;
    let one = sentence.forth(word + 1, &[Sense::Filler])?;
    let joint = |at: &usize| {
        items[*at].joins()
            || items[*at].has_any(&bounds)
            || items[*at].has_any(&[Sense::Filler, Sense::Clause])
    };
    let other = (one + 1..items.len()).find(|at| !joint(at))?;
    let both = items[word].has(Sense::Between)
        || (sentence.any(word..other, &[Sense::Greater])
            && sentence.any(word..other, &[Sense::Less]));
    if !both || items[at].is_equation() || !sentence.any(at..word, &[Sense::Copula]) {
        return None;
    }
    let ends = [items[one].value()?, items[other].value()?];
    let mut assertion = root_between(sentence, at..other + 1, ends)?;
    assertion.subject.unknown = Some(letter);
    Some(assertion)
}

fn trials(sentence: &Sentence) -> Option<Vec<Assertion>> {
    let trial = |sense: &'static [Sense]| -> Option<(Range<usize>, &Value)> {
        let at = sentence.find(sense).next()?;
        let number = sentence.back(at, &[Sense::Copula, Sense::Filler])?;
        Some((number..at + 1, sentence.items[number].value()?))
    };
    let (small, great) = (trial(&[Sense::TooSmall])?, trial(&[Sense::TooGreat])?);
    [small.0, great.0]
        .into_iter()
        .map(|words| root_between(sentence, words, [small.1, great.1]))
        .collect()
}

/// "2 is too great", "this value exceeds the root". With no number, it is the last one that was written.
fn beside(sentence: &Sentence, at: usize) -> Option<Assertion> {
    let items = &sentence.items;
    let end = match () {
        _ if items[at].has_any(&[Sense::TooSmall, Sense::TooGreat]) => at,
        _ if items[at].has_any(&[Sense::Greater, Sense::Less]) => {
            let noun =
                sentence.forth(at + 1, &[Sense::Filler, Sense::Definite, Sense::Accurate])?;
            let is_root =
                items[noun].has(Sense::Root) && sentence.any(at..noun, &[Sense::Definite]);
            is_root.then_some(noun)?
        }
        _ => return None,
    };
    let start = (0..at).rfind(|at| {
        !items[*at].has_any(&[Sense::Copula, Sense::Filler]) || items[*at].has(Sense::Outcome)
    })?;
    // "The value" and "the result" are numbers, and "the left side" is not.
    let is_value = items[start].has(Sense::Outcome)
        && items[start].has_any(&[Sense::Filler, Sense::Latter, Sense::Answer]);
    let earlier = || {
        items[..start]
            .iter()
            .rev()
            .find_map(Item::quantity)
            .or(sentence.previous.as_ref())
    };
    let value = items[start]
        .quantity()
        .or_else(|| earlier().filter(|_| is_value))?;
    let side = match items[at].has_any(&[Sense::TooGreat, Sense::Greater]) {
        true => Ordering::Greater,
        false => Ordering::Less,
    };
    let words = start..end + 1;
    let mut assertion = sentence.assertion(&words, Content::Beside(value.clone(), side), false);
    assertion.subject.unknown = value.name.or_else(|| {
        items
            .get(end + 1)?
            .letter
            .filter(|_| items[end + 1].is_operand())
    });
    sentence.asserts(&words).then_some(assertion)
}

/// Pairs in brackets, or several pairs one after another.
fn intervals(sentence: &Sentence, at: usize) -> Vec<Assertion> {
    let items = &sentence.items;
    let run = (at + 1..items.len()).take_while(|at| {
        items[*at].joins() || items[*at].is_operand() || items[*at].has(Sense::Between)
    });
    let bracketed = run.clone().filter_map(|at| {
        let [one, other] = pair(sentence.source, &items[at])?;
        root_between(sentence, at..at + 1, [&one, &other])
    });
    let values: Vec<usize> = run.filter(|at| items[*at].is_value()).collect();
    let several = values.len() > 2 && values.len().is_multiple_of(2);
    let pairs = values
        .chunks_exact(2)
        .filter(|_| several)
        .filter_map(|ends| {
            let values = [items[ends[0]].value()?, items[ends[1]].value()?];
            root_between(sentence, ends[0]..ends[1] + 1, values)
        });
    bracketed.chain(pairs).collect()
}

/// The ends of `(2, 3)`, where it is one formula.
fn pair(source: &str, item: &Item) -> Option<[Value; 2]> {
    let text = item.span.of(source);
    let inner = text.strip_prefix(['(', '['])?.strip_suffix([')', ']'])?;
    let comma = item.span.start + 1 + inner.find([',', ';'])?;
    let end = |span: Span| Quantity::at(source, span)?.value().cloned();
    matches!(item.kind, ItemKind::Formula).then_some(())?;
    Some([
        end(Span::new(item.span.start + 1, comma))?,
        end(Span::new(comma + 1, item.span.end - 1))?,
    ])
}
